//! The reference prints the same with its fast paths as without, under any quirks.
#![cfg(test)]

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use scad_conformance::generate::Generator;
use scad_corpus::Program;
use scad_reference::{Dialect, FastPath, Options, Outcome, Quirk, Run};

/// Programs that lead into the fast paths that small ones never meet.
const LARGE: &[&str] = &[
    "for (v = [[3, -1, 0], [[1, 2], \"a\", undef], \"añb\", [0 : 2], [0 : 1e6], 2, undef], k = [1, [1], \"a\"])
         echo([for (x = v) x * k], [for (i = [-1 : 3]) if (v[i] < k) v[i]], [for (k = v) if (k) k[0] - v[k]],
              [for (x = v) if (x != 0) u], [for (x = v) if (x % 2) v[x] == x]);",
    "function grown(n, v = []) = n == 0 ? v : grown(n - 1, concat(n % 3 ? [] : [v[0]], v, [n]));
     v = grown(200); w = [each v, 0, each v, for (x = [v, v]) each x];
     echo(v, w, len(w), w[300], concat(w, 1, v) == concat(w, [1], v), concat([7], v)[0], concat(v, 8)[len(v)]);",
    "for (seed = [0, 1, -2.5, 1e9], count = [0, 1, 3, 112, 113, 114, 320])
         echo(rands(0, 1, count, seed) * 1e6, rands(-1, 1, 2));",
    "for (a = [0, -0, 7, -7, 2^32, 2^32 - 1, 0.5], b = [0, 3, -3, 2^32, 2.5]) echo(a % b, 1 / (a % b));",
    "for (s = [\"abc\", \"añb\", \"\"], i = [-1 : 0.5 : 4]) echo(s[i], str(s, s)[i], len(str(s, i)));",
    "echo([for (n = [1 : 300]) [n * 3331, 1 / n, 1.000005 * n, 10 ^ (n / 9 - 12)]]);",
    "v = [[1, 2], [3, [4]], \"ab\", [0 : 2]];
     for (i = [-1, -0.5, 0, 1.5, 2, 3, 4, 0 / 0, \"0\"], j = [0, 1, 2]) echo(v[i], v[i][j], v[i] == v[j], v[j].y);",
];

/// Scopes large enough for an index, in which the hints tell nothing.
fn many_variables() -> Program {
    let bindings: Vec<_> = (1..100).map(|n| format!("v{n} = v{} + {n}", n * 7 % 100)).collect();
    let (block, list) = (bindings.join("; "), bindings.join(", "));
    Program::new(format!(
        "{}; module m(v7) {{ {block}; echo(v1, v99); }} m(1); echo(let ({list}) v98);",
        (0..100).map(|n| format!("v{n} = {n}")).collect::<Vec<_>>().join("; ")
    ))
}

/// One of the dialects, with none, a few or many of its quirks flipped.
fn random_options(random: &mut ChaCha8Rng) -> (Dialect, Options) {
    let dialect = Dialect::ALL[random.next_u32() as usize % Dialect::ALL.len()];
    let mut options = Options::new(dialect);
    let odds = [u32::MAX, 30, 10, 3][random.next_u32() as usize % 4];
    for quirk in Quirk::all().filter(|_| random.next_u32().is_multiple_of(odds)) {
        options.quirks = options.quirks.flipped(quirk);
    }
    (options.limits.steps, options.limits.call_depth) = (2_000_000, 500);
    (dialect, options)
}

/// Returns whether the runs could be compared. They differ in their work, so one may meet a limit.
fn check(program: &Program, options: &Options, off: &[FastPath]) -> bool {
    let (fast_output, fast) = program.evaluate(options);
    let (plain_output, plain) = FastPath::without(off, || program.evaluate(options));
    if [&fast, &plain].iter().any(|run| matches!(run.outcome, Outcome::Exhausted(_))) {
        return false;
    }
    let text = |bytes: &[u8]| bytes.escape_ascii().to_string();
    // A shortcut may mark the rule of an operand that an error then keeps from its turn.
    let ending = |run: Run| ((run.outcome == Outcome::Completed).then_some(run.rules), run.outcome);
    assert_eq!(
        (text(&fast_output), ending(fast)),
        (text(&plain_output), ending(plain)),
        "without {off:?}, under {:?}:\n{}",
        options.quirks,
        String::from_utf8_lossy(&program.files[Program::MAIN])
    );
    true
}

/// Checks `count` programs, half with every fast path off and half with some.
fn check_many(count: usize, mut program: impl FnMut(usize, Dialect, &Options) -> Program) {
    let mut compared = 0;
    for seed in 0..count {
        let random = &mut ChaCha8Rng::seed_from_u64(seed as u64);
        let (dialect, options) = random_options(random);
        let mut off = FastPath::ALL.to_vec();
        if random.next_u32().is_multiple_of(2) {
            off.retain(|_| random.next_u32().is_multiple_of(2));
        }
        compared += usize::from(check(&program(seed, dialect, &options), &options, &off));
    }
    assert!(compared > count * 4 / 5, "only {compared} of {count} stayed within the limits");
}

#[test]
fn generated_programs() {
    check_many(4000, |seed, dialect, options| {
        Generator::new(dialect).with_quirks(options.quirks).program(seed as u64)
    });
}

#[test]
fn the_corpus() {
    let cases = scad_corpus::cases().unwrap();
    check_many(4 * cases.len(), |seed, _, _| cases[seed % cases.len()].program.clone());
}

#[test]
fn large_values_and_scopes() {
    let programs: Vec<_> =
        LARGE.iter().copied().map(Program::new).chain([many_variables()]).collect();
    for program in &programs {
        assert_eq!(program.evaluate(&Options::default()).1.outcome, Outcome::Completed);
        assert!(check(program, &Options::default(), FastPath::ALL));
    }
    check_many(10 * programs.len(), |seed, _, _| programs[seed % programs.len()].clone());
}

#[test]
fn a_used_file_that_is_evaluated_once_hides_a_built_in_from_the_first_read() {
    let mut program = Program::new("use <lib.scad>\necho(f());");
    program
        .files
        .insert("lib.scad".into(), b"PI = 3; function f() = [PI, is_undef(PI), PI];".into());
    let mut options = Options::default();
    options.quirks.set(Quirk::USED_FILE_EVALUATED_ONCE, true);
    assert_eq!(program.evaluate(&options).0, b"ECHO: [3, false, 3]\n");
    assert!(check(&program, &options, FastPath::ALL));
}
