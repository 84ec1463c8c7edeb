//! The exports that the releases wrote for the cases under `tree/`.
//!
//! A file has a header of comments, an empty line, and the export as it was written:
//!
//! ```text
//! // format 1
//! // 2025.07: recorded by OpenSCAD 2025.07.18
//!
//! circle($fn = 4, $fa = 12, $fs = 2, r = 1);
//! ```

use scad_reference::Dialect;

/// How the id of each case with a recorded tree begins.
pub const TOPIC: &str = "tree/";
const FORMAT: &str = "// format 1\n";

/// What the release of `dialect` exported for the case, if that has been recorded.
pub fn recorded(case: &str, dialect: Dialect) -> Option<&'static [u8]> {
    let name = case.strip_prefix(TOPIC)?;
    let is_of_case = |file: &str| file.split_once('@').is_some_and(|(stem, _)| stem == name);
    let mut files = scad_snapshots::trees().filter(|(file, _)| is_of_case(file));
    files.find_map(|(_, contents)| export_in(contents, dialect))
}

fn export_in(contents: &[u8], dialect: Dialect) -> Option<&[u8]> {
    let contents = contents.strip_prefix(FORMAT.as_bytes())?;
    let end = contents.windows(2).position(|pair| pair == b"\n\n")?;
    let label = format!("// {dialect}:");
    let mut header = contents[..end].split(|&byte| byte == b'\n');
    header.any(|line| line.starts_with(label.as_bytes())).then(|| &contents[end + 2..])
}

/// The files for one case, by name, from each dialect's recorder and export. Dialects that agree
/// share one.
pub fn render(case: &str, exports: &[(Dialect, &str, Vec<u8>)]) -> Vec<(String, Vec<u8>)> {
    let name = case.strip_prefix(TOPIC).unwrap_or(case);
    let mut files = Vec::new();
    for (position, (first, _, export)) in exports.iter().enumerate() {
        if exports[..position].iter().all(|(.., earlier)| earlier != export) {
            let mut header = FORMAT.to_owned();
            for (dialect, recorder, _) in exports.iter().filter(|(.., other)| other == export) {
                header += &format!("// {dialect}: recorded by {recorder}\n");
            }
            files
                .push((format!("{name}@{first}.csg"), [header.as_bytes(), b"\n", export].concat()));
        }
    }
    files
}
