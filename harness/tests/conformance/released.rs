//! What an earlier release wrote or offered still works. `tests/released/` is never edited.

use std::path::{Path, PathBuf};
use std::process::Command;

use scad_conformance::generate::{Feature, Mode};
use scad_conformance::{Dialect, Quirk};
use scad_reference::Rule;
use serde_json::Value;

use crate::sandbox::Sandbox;

#[allow(unused_imports, clippy::type_complexity)]
mod api {
    include!("../released/1/api.rs");
}

const CASES: [&str; 4] = [
    "library/on-search-path",
    "assignment/define-overrides",
    "parameter/default-from-declaration",
    "declaration/module-in-if",
];
const FINDING: &str = "findings/default-in-caller-scope-b468bf42";

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/1").join(name)
}

fn read(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap()
}

fn printed(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

/// Every key of `old` is in `new`, with the same value unless it is one of `free`.
#[track_caller]
fn assert_kept(old: &Value, new: &Value, free: &[&str], place: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let place = format!("{place}.{key}");
                let kept = new.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                if !free.contains(&key.as_str()) {
                    assert_kept(value, kept, free, &place);
                }
                assert_eq!(std::mem::discriminant(value), std::mem::discriminant(kept), "{place}");
            }
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, new, free, place));
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn every_id_is_still_known() {
    let cases = scad_corpus::cases().unwrap();
    let (_, presets) = printed(&mut Sandbox::new().command(&["peers", "--list"]));
    for line in read("ids.txt").lines() {
        let is_known = match line.split_once(' ').unwrap() {
            ("case", id) => cases.iter().any(|case| case.id == id),
            ("rule", id) => id.parse::<Rule>().is_ok_and(|it| it.id() == id),
            ("quirk", id) => id.parse::<Quirk>().is_ok_and(|it| it.id() == id),
            ("feature", id) => id.parse::<Feature>().is_ok(),
            ("mode", id) => id.parse::<Mode>().is_ok(),
            ("dialect", id) => id.parse::<Dialect>().is_ok(),
            (_, preset) => presets.lines().any(|it| it.split(' ').next() == Some(preset)),
        };
        assert!(is_known, "{line}");
    }
    assert_eq!(Dialect::default().id(), "2021.01");
}

#[test]
fn every_flag_is_still_taken() {
    let sandbox = Sandbox::new();
    for line in read("flags.txt").lines() {
        let (command, flags) = line.split_once(": ").unwrap();
        for flag in flags.split(' ') {
            let (_, text) = printed(&mut sandbox.command(&[command, flag, "--help"]));
            assert!(!text.contains(&format!("unexpected argument '{flag}'")), "{command} {flag}");
        }
    }
    let (_, text) = printed(&mut sandbox.command(&["run", "--gone", "--help"]));
    assert!(text.contains("unexpected argument '--gone'"), "{text}");
}

#[test]
fn its_targets_and_known_failures_give_the_same_report() {
    let sandbox = Sandbox::new();
    sandbox.write("known.toml", read("known-failures.toml"));
    let targets = format!("--targets={}", path("scad-targets.toml").display());
    let arguments =
        [&[&targets, "--target=mine", "--known-failures=known.toml"], &CASES[..]].concat();
    for more in [&[][..], &["--update-known-failures"], &[]] {
        let ran = sandbox.run(&[&arguments, more].concat());
        ran.assert(0, "1 passed, 3 failed (3 known, 1 crashed)");
        let [old, new] =
            [read("report.json"), sandbox.read("out.json")].map(|it| it.parse().unwrap());
        assert_kept(&old, &new, &["rules"], "report");
    }
}

#[test]
fn its_finding_replays() {
    let sandbox = Sandbox::new();
    let tool = Path::new(env!("CARGO_BIN_EXE_scad-conformance")).parent().unwrap();
    let system = std::env::var("PATH").unwrap();
    let search = format!("{}:{}:{system}", sandbox.path("bin").display(), tool.display());
    for (answer, code, phrase) in [("actual.echo", 1, "wrong-echo"), ("expected.echo", 0, "agrees")]
    {
        sandbox.write("answer", read(&format!("{FINDING}/{answer}")));
        sandbox.write(
            "bin/source",
            format!("#!/bin/sh\ncat '{}'\n", sandbox.path("answer").display()),
        );
        // A file that this process has had open for writing can be busy when it is run.
        let mut install = Command::new("install");
        assert!(
            install
                .args(["bin/source", "bin/scad-ref"])
                .current_dir(sandbox.path("."))
                .status()
                .unwrap()
                .success()
        );
        let mut replay = Command::new("sh");
        let (seen, text) =
            printed(replay.arg(path(FINDING).join("replay.sh")).env("PATH", &search));
        assert!(seen == code && text.contains(phrase), "exit {seen}\n{text}");
    }
}

#[test]
fn a_campaign_and_its_findings_keep_their_keys() {
    let sandbox = Sandbox::new();
    let mut fuzz =
        sandbox.command(&["fuzz", sandbox.mock("true"), "--dialect=2025.07", "--json=out.json"]);
    let (code, text) = printed(fuzz.args(["--seed=1", "--programs=4", "--max-findings=1"]));
    assert_eq!(code, 1, "{text}");
    let campaign: Value = sandbox.read("out.json").parse().unwrap();
    let folder = Path::new(campaign["findings"][0]["path"].as_str().unwrap()).parent().unwrap();
    let finding: Value =
        sandbox.read(folder.join("finding.json").to_str().unwrap()).parse().unwrap();
    let old_campaign: Value = read("campaign.json").parse().unwrap();
    let old_finding: Value = read(&format!("{FINDING}/finding.json")).parse().unwrap();
    let listed = (&old_campaign["findings"][0], &campaign["findings"][0]);
    for (old, new) in [(&old_campaign, &campaign), (&old_finding, &finding), listed] {
        let keys: Vec<_> = old.as_object().unwrap().keys().map(String::as_str).collect();
        assert_kept(old, new, &keys, "campaign");
    }
    for file in path(FINDING).read_dir().unwrap() {
        assert!(sandbox.path(".").join(folder).join(file.unwrap().file_name()).is_file());
    }
}

#[test]
fn an_exported_case_and_its_scope_tables_say_the_same() {
    let sandbox = Sandbox::new();
    let case = format!("exported/{}", CASES[2]);
    assert_eq!(printed(&mut sandbox.command(&["export", "exported", CASES[2]])).0, 0);
    for file in path(&case).read_dir().unwrap() {
        let name = format!("{case}/{}", file.unwrap().file_name().display());
        let (old, new) = (read(&name), sandbox.read(&name));
        match old.parse() {
            Ok(old) => assert_kept(&old, &new.parse().unwrap(), &[], &name),
            Err(_) => assert_eq!(old, new, "{name}"),
        }
    }
}
