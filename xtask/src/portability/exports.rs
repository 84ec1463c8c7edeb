//! Whether two real CSG exports say the same. It shares no code with `portability`.

use std::collections::BTreeMap;
use std::path::Path;

use scad_reference::Location;

use super::releases::Export;

/// What either release leaves out, or shows for "not given".
const DEFAULTS: [&str; 16] = [
    "center=false",
    "twist=0",
    "scale=1",
    "scale=[1,1]",
    "v=[0,0,1]",
    "segments=0",
    "layer=\"\"",
    "origin=[0,0]",
    "dpi=72",
    "halign=\"left\"",
    "valign=\"baseline\"",
    "halign=\"default\"",
    "valign=\"default\"",
    "script=\"Latn\"",
    "direction=\"ltr\"",
    "direction=\"\"",
];
const SHAPES: [&str; 10] = [
    "cube",
    "sphere",
    "cylinder",
    "polyhedron",
    "square",
    "circle",
    "polygon",
    "text",
    "import",
    "surface",
];

/// `None` if neither release runs the model to its end. Otherwise the first difference, if any.
pub fn difference(both: &[Export; 2], folder: &Path) -> Option<Option<String>> {
    let stops = both.each_ref().map(|export| {
        let fatal = ["ERROR: Assertion", "ERROR: Recursion", "ERROR: Parser", "ERROR: for loop"];
        let mut lines = export.messages.lines();
        export.has_aborted || lines.any(|line| fatal.iter().any(|it| line.starts_with(it)))
    });
    let echoes = both.each_ref().map(|export| {
        const VERSIONS: [&str; 4] = ["2021, 1, 0", "2025, 7, 18", "2.02101e+7", "2.02507e+7"];
        let messages =
            VERSIONS.iter().fold(export.messages.clone(), |text, it| text.replace(it, "version"));
        // 2021.01's lexer can print stray characters before the first record.
        messages.lines().filter_map(|line| Some(rounded(line.split_once("ECHO:")?.1))).collect()
    });
    match stops {
        [false, false] => {
            let shapes = both.each_ref().map(|export| shapes(&export.file, folder));
            Some(first_difference(echoes).or_else(|| first_difference(shapes)))
        }
        [true, true] => first_difference(echoes).map(Some),
        _ => Some(Some("only one release stops".to_owned())),
    }
}

fn first_difference([old, new]: [Vec<String>; 2]) -> Option<String> {
    let at = (0..old.len().max(new.len())).find(|&at| old.get(at) != new.get(at))?;
    let [old, new] = [old, new].map(|side| side.get(at).cloned().unwrap_or_default());
    let shared = old.chars().zip(new.chars()).take_while(|(one, other)| one == other).count();
    let [old, new] = [old, new]
        .map(|it| it.chars().skip(shared.saturating_sub(50)).take(150).collect::<String>());
    Some(format!("{old:?} against {new:?}"))
}

/// Each shape with the operations above it, sorted.
fn shapes(export: &str, folder: &Path) -> Vec<String> {
    // For each open node: its name, its text, and how many children it has had.
    let (mut open, mut shapes) = (Vec::<(&str, String, usize)>::new(), Vec::new());
    for line in export.lines() {
        let line = line.trim_start_matches('\t');
        let Some((head, rest)) = line.split_once('(') else {
            open.truncate(open.len() - usize::from(line == "}" && !open.is_empty()));
            continue;
        };
        let name = head.trim_start_matches(['%', '#', '\t']);
        let mut text: String = head.chars().filter(|it| "%#".contains(*it)).collect();
        if let Some((parent, _, count)) = open.last_mut().filter(|_| !head.contains('%')) {
            text += if *parent == "difference" && *count > 0 { "-" } else { "" };
            *count += 1;
        }
        let arguments = rest.rsplit_once(')').map_or(rest, |(arguments, _)| arguments);
        if !matches!(name, "group" | "union" | "render") {
            text += &format!("{name}({})", parameters(name, arguments, folder));
        }
        if line.ends_with('{') {
            open.push((name, text, 0));
        } else if SHAPES.contains(&name) || arguments.contains("file =") {
            shapes.push(open.iter().map(|(_, text, _)| text.as_str()).chain([&*text]).collect());
        }
    }
    shapes.sort();
    shapes
}

/// Files are named from `folder`.
fn parameters(module: &str, arguments: &str, folder: &Path) -> String {
    let (mut all, mut depth, mut is_quoted) = (vec![String::new()], 0, false);
    for character in arguments.chars() {
        is_quoted ^= character == '"';
        depth +=
            i32::from(character == '[' && !is_quoted) - i32::from(character == ']' && !is_quoted);
        match (character, all.last_mut()) {
            (',', _) if depth == 0 && !is_quoted => all.push(String::new()),
            (' ', _) if !is_quoted => {}
            (_, last) => last.into_iter().for_each(|last| last.push(character)),
        }
    }
    let given = all.iter().filter(|it| !DEFAULTS.contains(&it.as_str()));
    let mut named: BTreeMap<_, _> = given
        .map(|it| it.split_once('=').unwrap_or(("", it)))
        .map(|(name, value)| (name, rounded(value)))
        .collect();
    let number = |name: &str| named.get(name).and_then(|value| value.parse::<f64>().ok());
    let radius =
        number("r").map(f64::abs).or(number("r1").zip(number("r2")).map(|(a, b)| a.max(b)));
    let [count, angle, size] = ["$fn", "$fa", "$fs"].map(|name| number(name).unwrap_or_default());
    let sides = match radius {
        _ if count > 0.0 => Some(count.max(3.0).floor()),
        Some(radius) => {
            Some((360.0 / angle).min(radius * std::f64::consts::TAU / size).max(5.0).ceil())
        }
        None => None,
    };
    let is_full_turn = number("angle") == Some(360.0);
    let start = number("start").unwrap_or(if is_full_turn { 180.0 } else { 0.0 });
    let is_uneven = named
        .get("scale")
        .and_then(|it| it.trim_matches(['[', ']']).split_once(','))
        .map(|(x, y)| (x != y, x.to_owned()));
    if let Some((false, both)) = &is_uneven {
        named.insert("scale", both.clone());
    }
    let is_warped =
        named.contains_key("twist") || is_uneven.is_some_and(|(is_uneven, _)| is_uneven);
    let has_sides = match module {
        "linear_extrude" => is_warped && !named.contains_key("slices"),
        _ => radius.is_some() || matches!(module, "rotate_extrude" | "text"),
    };
    named.retain(|name, _| {
        !name.starts_with('$') && !matches!(*name, "convexity" | "timestamp" | "start")
    });
    if has_sides {
        named.insert("sides", sides.map_or_else(|| format!("{angle}/{size}"), |it| it.to_string()));
    }
    if module == "rotate_extrude" {
        let is_symmetric = is_full_turn && sides.is_some_and(|sides| sides % 2.0 == 0.0);
        named.insert(
            "start",
            start.rem_euclid(if is_symmetric { 180.0 } else { 360.0 }).to_string(),
        );
    }
    // Vertical text is aligned otherwise by default than horizontal text.
    if named.get("direction").is_some_and(|it| it.contains("tb") || it.contains("bt")) {
        named.insert("defaults", arguments.matches("\"default\"").count().to_string());
    }
    if let Some(file) = named.get_mut("file") {
        *file = Location::path_from(folder, &folder.join(file.trim_matches('"')));
    }
    // Both mean that no colour is set.
    named.retain(|_, value| !matches!(value.as_str(), "[-1,-1,-1,1]" | "[-1,-1,-1,-1]"));
    if module == "linear_extrude" && !is_warped {
        named.remove("slices");
    }
    named.iter().map(|(name, value)| format!("{name}={value} ")).collect()
}

/// `text` with each number to five digits, and rounding residue as 0.
fn rounded(text: &str) -> String {
    const MARKS: [char; 4] = [',', '[', ']', ' '];
    let words = text.split_inclusive(MARKS).map(|word| {
        let bare = word.trim_end_matches(MARKS);
        match bare.parse::<f64>().map(|it| format!("{it:.4e}").parse().unwrap_or(it)) {
            Ok(number) => format!(
                "{}{}",
                if number.abs() < 1e-12 { 0.0 } else { number },
                &word[bare.len()..]
            ),
            Err(_) => word.to_owned(),
        }
    });
    words.collect()
}
