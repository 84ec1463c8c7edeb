//! Reads the folders of findings, of this version or an earlier one.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use serde_json::{Map, Value};

use super::finding::{HEADER, Occurs};
use super::store::{AGAIN, FORMAT, METADATA, RECORDS, REPLAY, REPLAY_START};
use crate::Program;
use crate::text::read_input;

/// A finding on disk.
pub(crate) struct Saved {
    pub folder: PathBuf,
    pub keys: Map<String, Value>,
    /// As it was run, without the header.
    pub program: Program,
}

/// The findings in `parent`, by name, or `parent` itself if it is one.
pub(crate) fn folders(parent: &Path) -> std::io::Result<Vec<PathBuf>> {
    if parent.join(METADATA).is_file() {
        return Ok(vec![parent.to_owned()]);
    }
    let mut folders = Vec::new();
    for entry in fs::read_dir(parent)? {
        folders.extend(Some(entry?.path()).filter(|path| path.join(METADATA).is_file()));
    }
    folders.sort();
    Ok(folders)
}

impl Saved {
    pub fn read(folder: &Path) -> anyhow::Result<Self> {
        let path = folder.join(METADATA);
        let keys: Map<String, Value> = serde_json::from_str(&read_input(&path)?)
            .with_context(|| format!("{} is not a finding", path.display()))?;
        match keys.get("format").and_then(Value::as_u64) {
            Some(format) if format <= FORMAT.into() => {}
            Some(format) => bail!("{} has format {format}, of a later version", path.display()),
            None => bail!("{} has no `format`", path.display()),
        }
        let mut saved = Self { folder: folder.to_owned(), keys, program: Program::default() };
        saved.program.defines = saved.texts("defines").map(String::from).collect();
        saved.program.library_path = saved.texts("library_path").map(String::from).collect();
        read_files(folder, "", &mut saved.program)
            .with_context(|| format!("cannot read {}", folder.display()))?;
        let main = saved.program.files.get_mut(Program::MAIN);
        let main =
            main.with_context(|| format!("{} has no {}", folder.display(), Program::MAIN))?;
        main.drain(..header_length(main));
        Ok(saved)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.keys.get(key)?.as_str()
    }

    pub fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        let all = self.keys.get(key).and_then(Value::as_array);
        all.into_iter().flatten().filter_map(Value::as_str)
    }

    pub fn occurs(&self) -> Occurs {
        self.text("occurs").and_then(Occurs::from_id).unwrap_or(Occurs::Always)
    }

    /// The options that its script gives to `diff`, less those that make up the program.
    pub fn replay_options(&self) -> anyhow::Result<Vec<String>> {
        let path = self.folder.join(REPLAY);
        let script = read_input(&path)?.replace("\r\n", "\n");
        let words = script.split_once(REPLAY_START).and_then(|(_, rest)| shlex::split(rest));
        let mut words = words.unwrap_or_default();
        // Two words each, then the main file and "$@".
        let program_words = 2 * (self.program.defines.len() + self.program.library_path.len()) + 2;
        ensure!(
            words.len() > program_words && words[words.len() - 2].ends_with(Program::MAIN),
            "{} does not end in the `diff` command that a campaign writes",
            path.display()
        );
        words.truncate(words.len() - program_words);
        Ok(words)
    }
}

fn read_files(folder: &Path, prefix: &str, program: &mut Program) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if RECORDS.contains(&name.as_str()) || name == AGAIN {
            continue;
        } else if entry.file_type()?.is_dir() {
            read_files(&entry.path(), &format!("{name}/"), program)?;
        } else if entry.path().is_file() {
            program.files.insert(name, fs::read(entry.path())?);
        }
    }
    Ok(())
}

fn header_length(main: &[u8]) -> usize {
    let starts = [HEADER, "// rules: ", "// define: ", "// library-path: "];
    let is_header = |line: &&[u8]| starts.iter().any(|start| line.starts_with(start.as_bytes()));
    let lines = main.split_inclusive(|&byte| byte == b'\n');
    let length = lines.take_while(is_header).map(<[u8]>::len).sum();
    // A blank line keeps the program's own comments out of the header.
    length + usize::from(length > 0 && main[length..].starts_with(b"\n//"))
}
