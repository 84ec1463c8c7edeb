//! The sources of the reference, and the tables that they include.

use anyhow::Context;

/// Each file's path in `src/`, with `/` between its parts, and its text. In the order of the paths.
pub type Sources = Vec<(String, String)>;

pub fn of_reference() -> anyhow::Result<Sources> {
    let (mut sources, mut folders) = (Sources::new(), vec![String::new()]);
    while let Some(folder) = folders.pop() {
        let whole = crate::root().join("reference-impl/src").join(&folder);
        for entry in whole.read_dir().with_context(|| format!("cannot list {}", whole.display()))? {
            let entry = entry?;
            let path = format!("{folder}{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                folders.push(path + "/");
            } else if path.ends_with(".rs") || path.ends_with(".txt") {
                let text = std::fs::read_to_string(entry.path());
                sources.push((path.clone(), text.with_context(|| format!("cannot read {path}"))?));
            }
        }
    }
    sources.sort();
    Ok(sources)
}
