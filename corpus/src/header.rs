//! The comment at the top of a case.

use std::fmt::Display;
use std::str::FromStr;

use scad_reference::{Dialect, Quirk, Rule};

/// What the `//` lines at the top of a main file say.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub summary: String,
    pub rules: Vec<Rule>,
    pub dialects: Vec<Dialect>,
    pub accidents: Vec<Quirk>,
    pub defines: Vec<String>,
    pub library_path: Vec<String>,
}

impl Header {
    /// Reads the header of `source`, which need not be UTF-8: some cases are about encodings.
    pub fn parse(source: &[u8]) -> Result<Self, String> {
        let source = String::from_utf8_lossy(source);
        let lines = source.trim_start_matches('\u{feff}').lines();
        let mut header = Self::default();
        for (number, line) in (1..).zip(lines.map_while(|line| line.strip_prefix("//"))) {
            header.add(line.trim()).map_err(|cause| format!("line {number}: {cause}"))?;
        }
        if header.summary.is_empty() {
            return Err("line 1: a case starts with a `//` comment that sums it up".to_owned());
        }
        if header.rules.is_empty() {
            return Err("the comment at the top has no `// rules: ...` line".to_owned());
        }
        if header.dialects.is_empty() {
            header.dialects = Dialect::RELEASES.to_vec();
        }
        Ok(header)
    }

    fn add(&mut self, line: &str) -> Result<(), String> {
        match line.split_once(':').map(|(key, value)| (key, value.trim())) {
            Some(("rules", ids)) => self.rules.extend(parse_ids::<Rule>(ids)?),
            Some(("dialects", ids)) => self.dialects.extend(parse_ids::<Dialect>(ids)?),
            Some(("accidents", ids)) => {
                self.accidents.extend(parse_ids::<Quirk>(ids)?);
                if let Some(quirk) = self.accidents.iter().find(|quirk| !quirk.is_accident()) {
                    return Err(format!("`{quirk}` is a quirk, but no accident of a build"));
                }
            }
            Some(("define", define)) => self.defines.push(define.to_owned()),
            Some(("library-path", folder)) => self.library_path.push(folder.to_owned()),
            Some((key, _)) if key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'-' | b'_')) => {
                return Err(format!(
                    "unknown key `{key}`; the keys are rules, dialects, accidents, define and library-path"
                ));
            }
            _ if !self.rules.is_empty() => {
                return Err("the summary comes before `rules`; a blank line ends the header".into());
            }
            _ => self.summary = format!("{} {line}", self.summary).trim().to_owned(),
        }
        Ok(())
    }
}

fn parse_ids<T: FromStr<Err: Display>>(ids: &str) -> Result<Vec<T>, String> {
    ids.split(',').map(|id| id.trim().parse().map_err(|error| format!("{error}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_key_and_stops_at_the_first_other_line() {
        let source = "\u{feff}// One sentence\r\n// on two lines: this.\r\n\
            // rules: scope.lexical, let.body\n// dialects: openscad2\n\
            // accidents: tiny-literal-is-zero\n\
            // define: v=[1:2]\n// define: w=2\n// library-path: libs\n\n// define: not=1\n";
        let expected = Header {
            summary: "One sentence on two lines: this.".into(),
            rules: vec![Rule::ScopeLexical, Rule::LetBody],
            dialects: vec![Dialect::Openscad2],
            accidents: vec![Quirk::TINY_LITERAL_IS_ZERO],
            defines: vec!["v=[1:2]".into(), "w=2".into()],
            library_path: vec!["libs".into()],
        };
        assert_eq!(Header::parse(source.as_bytes()), Ok(expected));
    }

    #[test]
    fn a_case_applies_to_every_release_unless_it_says_otherwise() {
        let header = Header::parse(b"// A.\n// rules: let.body\n\xff").unwrap();
        assert_eq!(header.dialects, Dialect::RELEASES);
    }

    #[test]
    fn faults_name_the_line_and_the_cause() {
        for (source, expected) in [
            ("echo(1);", "line 1: a case starts with"),
            ("// A.\necho(1);", "no `// rules: ...` line"),
            ("// A.\n// rule: let.body", "line 2: unknown key `rule`"),
            ("// A.\n// accidents: commas-repeat", "no accident of a build"),
            ("// A.\n// rules: let.bdy", "the closest is `let.body`"),
            ("// A.\n// rules: let.body\n// More.", "line 3: the summary comes before"),
        ] {
            let error = Header::parse(source.as_bytes()).unwrap_err();
            assert!(error.contains(expected), "{source:?} gave {error:?}");
        }
    }
}
