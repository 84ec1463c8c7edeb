//! OpenSCAD's version numbers, which are dates.

use std::fmt;

/// A version of OpenSCAD, as `version()` gives it. Versions are ordered by date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    /// The year.
    pub year: u16,
    /// The month, from 1.
    pub month: u8,
    /// The day of a development build. A release has 0, or the number of its patch.
    pub day: u8,
}

impl Version {
    /// The version of this date.
    pub const fn new(year: u16, month: u8, day: u8) -> Self {
        Self { year, month, day }
    }

    /// Reads the date that `text` starts with, as `openscad --version` or `echo(version())` writes
    /// it: `2021.01`, `2019.05-2`, `2025.07.18.ai26000` or `[2025, 7, 18]`.
    pub fn read(text: &str) -> Option<Self> {
        const FIRST_YEAR: u16 = 2010;
        let mut parts = text.trim_start().trim_start_matches('[').split(['.', ',']).map(|part| {
            part.trim_start().split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default()
        });
        let (year, month) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        let day = parts.next().and_then(|day| day.parse().ok()).filter(|&day| day <= 31);
        let is_date = (FIRST_YEAR..=9999).contains(&year) && (1..=12).contains(&month);
        is_date.then(|| Self::new(year, month, day.unwrap_or(0)))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:02}", self.year, self.month)?;
        if self.day == 0 { Ok(()) } else { write!(f, ".{:02}", self.day) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_forms_that_builds_print_and_no_other_number() {
        for (text, expected) in [
            ("2021.01\n", Some("2021.01")),
            ("2019.05-2", Some("2019.05")),
            ("2025.07.18.ai26000 (git 1a2b)", Some("2025.07.18")),
            ("2026.03.01-snapshot", Some("2026.03.01")),
            ("2024.12.nightly", Some("2024.12")),
            ("[2025, 7, 18]", Some("2025.07.18")),
            ("[2025,7]", Some("2025.07")),
            ("[1, 1, 2]", None),
            ("2025.13.01", None),
            ("undef", None),
            ("", None),
        ] {
            assert_eq!(Version::read(text).map(|it| it.to_string()).as_deref(), expected, "{text}");
        }
    }
}
