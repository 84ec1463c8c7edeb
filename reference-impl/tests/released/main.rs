//! The flags of an earlier release still work. The list of them is never edited.

use std::process::Command;

#[test]
fn every_flag_is_still_taken() {
    let is_taken = |command: &str, flag: &str| {
        let mut tool = Command::new(env!("CARGO_BIN_EXE_scad-ref"));
        let output = tool.args(command.split_whitespace()).args([flag, "--help"]).output().unwrap();
        !String::from_utf8_lossy(&output.stderr).contains(&format!("unexpected argument '{flag}'"))
    };
    for line in include_str!("flags-1.txt").lines() {
        let (command, flags) = line.split_once(": ").unwrap();
        flags.split(' ').for_each(|flag| assert!(is_taken(command, flag), "{command} {flag}"));
    }
    assert!(!is_taken("", "--gone"));
}
