//! What a comparison can come to.

use std::fmt;

/// The result of one comparison. Only `Pass` is a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Everything that was compared agrees.
    Pass,
    /// The ECHO records differ.
    WrongEcho,
    /// One completed, was stopped or was refused, and the other was not.
    WrongOutcome,
    /// Only the warnings differ.
    WrongWarnings,
    /// The implementation crashed.
    Crash,
    /// The implementation was still running at the time-out.
    Timeout,
    /// One side reached a resource limit, such as the cap on output.
    Limit,
    /// The program uses something that the implementation does not claim to offer.
    Unsupported,
    /// The release could not run the case, so there is nothing to compare with.
    Unconfirmed,
    /// The run was given up before this case.
    NotRun,
    /// Only the tree of shapes differs.
    WrongTree,
    /// A resolver named a declaration that the use cannot mean.
    WrongBinding,
    /// A resolver was silent about a use that reaches a binding.
    NoAnswer,
    /// A transformer refused a valid program.
    Refusal,
    /// A transformer changed the meaning, and warned.
    WarnedChange,
    /// A transformer changed the meaning without a word.
    SilentChange,
    /// A tool said nothing of a program in which nothing had to be said.
    Vacuous,
}

impl Verdict {
    /// Every verdict that counts against an implementation that was run.
    pub(crate) const FAILURES: [Self; 12] = [
        Self::WrongEcho,
        Self::WrongOutcome,
        Self::WrongWarnings,
        Self::Crash,
        Self::Timeout,
        Self::Limit,
        Self::WrongTree,
        Self::WrongBinding,
        Self::NoAnswer,
        Self::Refusal,
        Self::WarnedChange,
        Self::SilentChange,
    ];

    /// The stable id, as reports spell it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::WrongEcho => "wrong-echo",
            Self::WrongOutcome => "wrong-outcome",
            Self::WrongWarnings => "wrong-warnings",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Limit => "limit",
            Self::Unsupported => "unsupported",
            Self::Unconfirmed => "unconfirmed",
            Self::NotRun => "not-run",
            Self::WrongTree => "wrong-tree",
            Self::WrongBinding => "wrong-binding",
            Self::NoAnswer => "no-answer",
            Self::Refusal => "refusal",
            Self::WarnedChange => "warned-change",
            Self::SilentChange => "silent-change",
            Self::Vacuous => "vacuous",
        }
    }

    /// Whether both sides gave an answer, and the answers differ.
    pub fn is_wrong_answer(self) -> bool {
        self.is_failure() && !self.is_breakdown() && self != Self::NotRun
    }

    /// Whether the implementation crashed, hung or reached a limit.
    pub(crate) fn is_breakdown(self) -> bool {
        matches!(self, Self::Crash | Self::Timeout | Self::Limit)
    }

    /// Whether the case counts neither for nor against the implementation.
    pub fn is_skip(self) -> bool {
        matches!(self, Self::Unsupported | Self::Unconfirmed | Self::Vacuous)
    }

    /// Whether the case counts against the implementation.
    pub fn is_failure(self) -> bool {
        self != Self::Pass && !self.is_skip()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}
