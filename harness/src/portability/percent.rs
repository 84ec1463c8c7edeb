//! 2021.01 takes a `%` before a digit in an ECHO record for a formatting directive.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Damage {
    /// The directive is well formed, and is left out of the record.
    Garbles,
    /// It is not, and the program ends with a C++ exception.
    Aborts,
}

pub(super) fn damage(record: &str) -> Option<Damage> {
    let is_digit = |character: char| character.is_ascii_digit();
    let (mut pieces, mut worst) = (record.split('%').skip(1), None);
    while let Some(piece) = pieces.next() {
        let rest = piece.trim_start_matches(is_digit);
        worst = worst.max(match rest.strip_prefix('$') {
            _ if rest.len() == piece.len() => None,
            Some(rest) => Some(of_conversion(rest.trim_start_matches(FLAGS))),
            None if !rest.is_empty() => Some(of_conversion(rest)),
            // `%1%` is whole. Before anything but a digit, that `%` has been doubled to escape it.
            None => Some(match pieces.next() {
                Some(next) if next.starts_with(is_digit) => Damage::Garbles,
                next => of_conversion(next.unwrap_or_default()),
            }),
        });
    }
    worst
}

const FLAGS: [char; 7] = ['-', '+', ' ', '#', '=', '_', '\''];

fn of_conversion(rest: &str) -> Damage {
    let rest = rest.trim_start_matches(|it: char| it.is_ascii_digit() || ".hljzL".contains(it));
    if rest.starts_with(|it| "aAbcCdeEfFgGinopsStTuxX".contains(it)) {
        Damage::Garbles
    } else {
        Damage::Aborts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As the real 2021.01 treats them.
    #[test]
    fn only_a_digit_after_the_sign_does_damage() {
        for harmless in ["\"20%\"", "\"5% of\"", "\"%d %%\""] {
            assert_eq!(damage(harmless), None, "{harmless}");
        }
        for garbled in ["\"%1d\"", "\"%10$s\"", "\"%1.5f\"", "\"%1%2\""] {
            assert_eq!(damage(garbled), Some(Damage::Garbles), "{garbled}");
        }
        for fatal in ["\"20%1\"", "\"%5 of\"", "\"%1%\"", "\"%1$\"", "\"%1d %9\""] {
            assert_eq!(damage(fatal), Some(Damage::Aborts), "{fatal}");
        }
    }
}
