use super::*;

fn tree(export: &str) -> Tree {
    Tree::read(export.as_bytes()).unwrap()
}

fn agree(one: &str, other: &str) -> bool {
    let verdicts = [(one, other), (other, one)].map(|(a, b)| differ(&tree(a), &tree(b)).is_none());
    assert_eq!(verdicts[0], verdicts[1], "{one} beside {other}");
    verdicts[0]
}

#[test]
fn spelling_does_not_count() {
    let upstream = "multmatrix([[1, -0], [1e-05, -nan]]) {\n%#\tcube(size = [1e+06, inf], \
        center = false);\n\tgroup();\n}\n\n";
    let other = "\u{FEFF}// made by us\r\nmultmatrix(m=[[1.0,0],[.00001,NaN],]) /* two */ \
        {#%cube(center=false,size=[1000000,Infinity]);group(){}};\r\n";
    assert_eq!(tree(upstream), tree(other));
    let utf16: Vec<u8> = other.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Tree::read(&utf16), Ok(tree(upstream)));
    assert_eq!(tree("a() b() { c(); } d();"), tree("a() { b() { c(); } } d();"));
    assert_eq!(
        tree(upstream).to_string(),
        "multmatrix(m = [[1, 0], [0.00001, nan]])\n  %#cube(center = false, size = [1000000, inf])\
         \n  group()\n"
    );
}

#[test]
fn what_a_script_cannot_tell_apart_agrees() {
    for (one, other) in [
        ("a(r = 0.333333);", "a(r = 0.3333333333333333);"),
        ("a(r = 100000);", "a(r = 100001);"),
        ("multmatrix([[0]]);", "multmatrix([[6.1e-17]]);"),
        ("import(file = \"a.stl\", timestamp = 1);", "import(file = \"/b/./a.stl\");"),
        ("import(file = \"../a.stl\");", "import(file = \"C:\\\\b\\\\a.stl\");"),
        ("text(text = \"\"a\", b\n\", size = 1);", r#"text(text = "\"a\", b\n", size = 1);"#),
    ] {
        assert!(agree(one, other), "{one} beside {other}");
    }
}

#[test]
fn any_other_change_differs() {
    for (one, other) in [
        ("a(r = 0.333333);", "a(r = 0.333335);"),
        ("a(r = 0);", "a(r = 1e-17);"),
        ("a(r = inf);", "a(r = 1e308);"),
        ("a(r = inf);", "a(r = -inf);"),
        ("multmatrix([[nan]]);", "multmatrix([[0]]);"),
        ("a(faces = [[100000]]);", "a(faces = [[100001]]);"),
        ("a(r = 1);", "a(d = 1);"),
        ("a(r = 1);", "a(r = 1, d = 1);"),
        ("a(r = [1, [2]]);", "a(r = [[1], 2]);"),
        ("a(r = \"1\");", "a(r = 1);"),
        ("import(file = \"a.stl\");", "import(file = \"lib/a.stl\");"),
        ("import(file = \"\");", "import(file = \"/a.stl\");"),
        ("a();", "#a();"),
        ("#a();", "%a();"),
        ("a(); b();", "b(); a();"),
        ("a(); b();", "a() b();"),
        ("a();", "a(); a();"),
        ("a();", ""),
    ] {
        assert!(!agree(one, other), "{one} beside {other}");
    }
}

#[test]
fn a_difference_is_shown_below_its_ancestors() {
    let expected = tree("x(); a() { y(); b() { c($fn = 3); z(); } }");
    let changed = tree("x(); a() { y(); b() { c($fn = 4); z(); } }");
    let diff = "  a()\n    b()\n-     c($fn = 3)\n+     c($fn = 4)\n";
    assert_eq!(differ(&expected, &changed).unwrap(), diff);
    let shorter = tree("x(); a() { b() { c($fn = 3); z(); } }");
    assert_eq!(differ(&expected, &shorter).unwrap(), "  a()\n-   y()\n");

    let points = |last| tree(&format!("polygon(points = [{}[{last}]]);", "[0], ".repeat(999)));
    let diff = differ(&points(7), &points(8)).unwrap();
    assert!(diff.len() < 800 && diff.contains("[7]]") && diff.contains("[8]]"), "{diff}");
    assert!(!tree("text(text = \"\x1b[2J\");").to_string().contains('\x1b'));
}

#[test]
fn a_faulty_export_is_refused_with_its_line() {
    for (export, line, cause) in [
        ("a() {\nb();\n", 3, "expected `}`, found the end"),
        ("a();\nb()", 2, "expected `;`, found the end"),
        ("a();\n}", 2, "expected the name of a module, found `}`"),
        ("a();\nsolid part", 2, "expected `(` after `solid`, found `part`"),
        ("a(r = );", 1, "expected a value, found `);`"),
        ("a(r = 1;", 1, "expected `)`, found `;`"),
        ("a(r = [1", 1, "expected `]`, found the end"),
        ("a(r = \"1);", 1, "a string is not closed"),
    ] {
        let error = Tree::read(export.as_bytes()).unwrap_err();
        assert_eq!((error.line, &*error.cause), (line, cause), "{export}");
    }
}

#[test]
fn no_export_makes_the_reader_panic() {
    let export = "%#a(b = [1e-5, \"é\"], file = \"\\\"\") { /* c */ text(text = \"\"\"); }\n";
    for start in 0..export.len() {
        for end in start..=export.len() {
            let cut = [&export.as_bytes()[..start], &export.as_bytes()[end..]].concat();
            let Ok(read) = Tree::read(&cut) else { continue };
            assert_eq!(differ(&read, &read), None);
        }
    }
    let deep = tree(&format!("{}a();", "group() ".repeat(100_000)));
    assert_eq!((deep.len(), deep.simplified()), (100_001, tree("a();")));
}

#[test]
fn a_batch_is_shared_out_only_if_every_marker_is_there() {
    let [first, second, last] = [0, 1, 2].map(marker);
    let batch = tree(&format!("{first} a() b(); {second} {last}"));
    assert_eq!(share(&batch, 2), Some(vec![tree("a() b();"), tree("")]));
    assert_eq!(share(&batch, 3), None);
    for faulty in
        ["a();".to_owned(), format!("{first} {last}"), format!("{first} {second} {last} a();")]
    {
        assert_eq!(share(&tree(&faulty), 2), None, "{faulty}");
    }
}

#[test]
fn only_groups_that_change_nothing_are_simplified_away() {
    let full = "group() { group(); a(convexity = 2); difference() { group() { b(); union(); } \
        union() { c(); group() { d(); e(); } } #group() f(); } }";
    let simple = "a(); difference() { b(); group() { c(); d(); e(); } #group() f(); }";
    assert_eq!(tree(full).simplified(), tree(simple));
}
