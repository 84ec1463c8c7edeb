//! A program as printable text.

use crate::{Program, text};

/// One line of a listing, with its number if it is a line of a file.
pub(super) type Line = (Option<usize>, String);

/// The main file without the header of a case, then the libraries. Data files are only named.
pub(super) fn lines(program: &Program) -> Vec<Line> {
    let Program { files, defines, library_path, .. } = program;
    let remark = |text: String| (None, text::printable(format!("// {text}")).replace('\n', " "));
    let mut all: Vec<_> = defines.iter().map(|define| remark(format!("-D {define}"))).collect();
    all.extend(library_path.iter().map(|folder| remark(format!("OPENSCADPATH: {folder}"))));
    let (main, others) = files.iter().partition::<Vec<_>, _>(|file| file.0 == Program::MAIN);
    for (path, contents) in main.into_iter().chain(others) {
        if [".dxf", ".dat", ".svg", ".stl", ".png"].iter().any(|ending| path.ends_with(ending)) {
            all.push(remark(format!("{path}: {} bytes of data", contents.len())));
            continue;
        } else if path != Program::MAIN {
            all.push(remark(path.clone()));
        }
        let contents = text::excerpt(contents, 60);
        let is_header =
            |line: &str| path == Program::MAIN && (line.starts_with("//") || line.is_empty());
        let numbered = (1..).zip(contents.lines()).skip_while(|(_, line)| is_header(line));
        all.extend(numbered.map(|(number, line)| (Some(number), line.to_owned())));
    }
    all
}

pub(super) fn plain(program: &Program) -> String {
    lines(program).into_iter().map(|(_, line)| line + "\n").collect()
}

/// Each line after its number, to which a fault's title refers.
pub(super) fn numbered(program: &Program) -> Vec<String> {
    let show = |(number, line): Line| {
        format!("{:>3} | {line}", number.map(|number| number.to_string()).unwrap_or_default())
    };
    lines(program).into_iter().map(show).collect()
}
