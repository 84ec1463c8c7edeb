//! What a language's runtime prints when a program dies in it.
//!
//! Such a death often has an `Error:` line and exit code 1, just as a script's own error has.

use super::messages::{Label, Message};

/// Lines that only a runtime prints, by how they begin and what they then hold.
const SIGNS: &[(&str, &str, &str)] = &[
    ("Python", "Traceback (most recent call last):", ""),
    ("Python", "Fatal Python error:", ""),
    ("Node.js", "Node.js v", "."),
    ("Node.js", "FATAL ERROR:", "JavaScript heap"),
    ("Java", "Exception in thread \"", ""),
    ("Java", "at ", ".java:"),
    ("Java", "# A fatal error has been detected by the Java", ""),
    ("Go", "goroutine ", "]:"),
    ("Go", "panic: runtime error", ""),
    ("Rust", "thread '", " panicked at "),
    ("Rust", "thread '", " has overflowed its stack"),
    ("Rust", "fatal runtime error:", ""),
    ("Rust", "memory allocation of ", " bytes failed"),
    ("C++", "terminate called ", ""),
    ("C++", "libc++abi: terminating", ""),
    ("C++", "==", "Sanitizer: "),
    (".NET", "Unhandled exception.", ""),
];

/// Which runtime died, with its most telling line. The text of a script's strings is never taken.
pub(super) fn find(messages: &[Message]) -> Option<String> {
    let others = messages.iter().filter(|message| message.label == Label::None);
    let lines: Vec<&str> = others.map(|message| message.text.as_str()).collect();
    let (runtime, sign) = lines.iter().find_map(|&line| Some((runtime_of(line)?, line)))?;
    let names_error = |line: &&&str| {
        let name = line.split([':', ' ']).next().unwrap_or_default();
        name.ends_with("Error") || name.ends_with("Exception") || name == "panic"
    };
    let words = lines.iter().rev().find(names_error).unwrap_or(&sign);
    Some(format!("{runtime} died: {}", words.trim().chars().take(200).collect::<String>()))
}

fn runtime_of(line: &str) -> Option<&'static str> {
    let text = line.trim_start();
    let is_sign =
        |start, middle| text.strip_prefix(start).is_some_and(|rest: &str| rest.contains(middle));
    let found = SIGNS.iter().find(|&&(_, start, middle)| is_sign(start, middle));
    found.map(|sign| sign.0).or_else(|| is_javascript_frame(line).then_some("Node.js"))
}

/// Such as `    at f (/src/main.js:3:7)`. A script's own trace names a `.scad` file.
fn is_javascript_frame(line: &str) -> bool {
    let mut parts = line.trim_end_matches([' ', '{', ')']).rsplitn(3, ':');
    let is_placed = parts.by_ref().take(2).all(|number| number.parse::<u32>().is_ok());
    let is_source = |path: &str| {
        path.contains("node:") || [".js", ".mjs", ".cjs", ".ts"].iter().any(|it| path.ends_with(it))
    };
    line.starts_with("    at ") && is_placed && parts.next().is_some_and(is_source)
}
