//! What a script does that a user can see: its echoes, and what reaches the built-in modules.

use std::path::Path;

use super::observe;
use crate::program::Files;
use crate::runtime::observer::Observer;
use crate::scopes::Unresolved;
use crate::syntax::{Name, Span};
use crate::value::Charge;
use crate::{Event, Loader, Location, Options, Outcome, Severity, Sink};

/// One echo, or one call of a built-in module with its arguments, `$fn`, `$fa` and `$fs`.
/// If an error ends the run, that is the last effect.
#[derive(Clone, Debug)]
pub struct Effect {
    /// Equal for two effects that a user could not tell apart.
    pub text: String,
    /// Where it happens.
    pub location: Option<Location>,
    /// The innermost call of a user module under way that is written in the main file.
    pub called_from: Option<Location>,
}

/// Runs `main`, and returns its effects in order with how it ended.
pub fn effects(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
) -> Result<(Vec<Effect>, Outcome), Unresolved> {
    let mut last_error = LastError(None, sink);
    let (mut effects, outcome) =
        match observe(main, loader, options, &mut last_error, |_| Recorder(Vec::new())) {
            Ok((script, Recorder(recorded), outcome)) => {
                let locate = |span| script.sources.location(span);
                let effects =
                    recorded.into_iter().map(|Recorded { text, span, called_from, .. }| Effect {
                        text,
                        location: Some(locate(span)),
                        called_from: called_from.map(locate),
                    });
                (effects.collect(), outcome)
            }
            Err(Unresolved::NotLoaded(outcome)) => (Vec::new(), outcome),
            Err(other) => return Err(other),
        };
    // The releases word an error differently, so only the fact of it counts.
    let ending = match outcome {
        Outcome::Stopped => Some("stops with an error"),
        Outcome::Refused(_) => Some("is refused as a syntax error"),
        _ => None,
    };
    effects.extend(ending.map(|text| Effect {
        text: text.to_owned(),
        location: last_error.0,
        called_from: None,
    }));
    Ok((effects, outcome))
}

struct LastError<'s>(Option<Location>, &'s mut dyn Sink);

impl Sink for LastError<'_> {
    fn emit(&mut self, event: Event) {
        if event.severity == Severity::Error {
            self.0.clone_from(&event.location);
        }
        self.1.emit(event);
    }
}

struct Recorder(Vec<Recorded>);

struct Recorded {
    text: String,
    span: Span,
    called_from: Option<Span>,
    /// Records count as values, so that their memory has a limit.
    _charge: Charge,
}

impl Observer for Recorder {
    fn wants_effects(&self) -> bool {
        true
    }

    fn effect(&mut self, text: String, span: Span, callers: &[Name]) {
        let called_from =
            callers.iter().rev().map(|caller| caller.span).find(|call| call.file == Files::MAIN);
        let _charge = Charge::new(text.len() + size_of::<Recorded>() + size_of::<Effect>());
        self.0.push(Recorded { text, span, called_from, _charge });
    }
}
