//! Customizer sets: upstream's `-p FILE -P SET`.
//!
//! A set's value replaces the expression of a top-level assignment, after `-D` has had its turn.
//! Which assignments take one, and which values they take, differs between the releases.

mod by_type;
mod by_widget;
mod file;
mod notation;

use std::path::Path;

pub use file::{BadParameterFile, ParameterFile};

use crate::language::Wording;
use crate::message::Reporter;
use crate::program::{Files, Script};
use crate::scopes::{self, Unresolved};
use crate::syntax::Span;
use crate::{Event, Loader, Options, Severity};
use notation::Given;

/// One named set of a [`ParameterFile`].
#[derive(Clone, Debug)]
pub struct ParameterSet {
    /// As `-P` takes it.
    pub name: String,
    /// Each parameter with its value as the file spells it.
    values: Vec<(String, String)>,
}

/// What a release makes of a set.
#[derive(Debug, Default)]
pub struct Applied {
    /// For [`Options::parameter_values`]: each name with its value as source text.
    pub values: Vec<(String, String)>,
    /// The values that it does not take as they are. Upstream says nothing of them.
    pub ignored: Vec<Ignored>,
    /// Upstream's message, if it gave up part of the way.
    pub error: Option<&'static str>,
}

/// A value of a set that does not reach the model as it is.
#[derive(Debug)]
pub struct Ignored {
    /// The parameter.
    pub name: String,
    /// Such as `is limited to 100 by the parameter's comment`.
    pub reason: String,
    /// Its name, if it is assigned in the main file.
    pub at: Option<Span>,
}

impl ParameterSet {
    /// Works out what the release of `options` takes from the set, and adds that to `options`.
    pub fn apply(
        &self,
        main: &Path,
        loader: &dyn Loader,
        options: &mut Options,
    ) -> Result<Applied, Unresolved> {
        // The run itself will say what is wrong with the script.
        let mut messages = Vec::new();
        let script = match scopes::load_for_analysis(
            main,
            loader,
            &mut Reporter::new(&mut messages, options),
        ) {
            Ok(script) => script,
            Err(Unresolved::NotLoaded(_)) => return Ok(Applied::default()),
            Err(other) => return Err(other),
        };
        let mut applied = Applied::default();
        let assignments = &script.units[Script::MAIN].block.assignments;
        let widgets = (options.wording != Wording::BareNames).then(|| by_widget::Form::of(&script));
        for assignment in assignments {
            let name = assignment.name.as_str();
            let Some((_, text)) = self.values.iter().find(|(given, _)| given == name) else {
                continue;
            };
            let taken = match (&widgets, applied.error) {
                (Some(form), _) => form.take(assignment, text),
                (None, None) => by_type::take(&assignment.value, text, &mut applied.error),
                (None, Some(_)) => Taken::Not("comes after a value that stopped the set".into()),
            };
            let (value, reason) = match taken {
                Taken::Whole(value) => (Some(value), None),
                Taken::Limited(value) => {
                    let reason = format!("is limited to {value} by the parameter's comment");
                    (Some(value), Some(reason))
                }
                Taken::Not(reason) => (None, Some(format!("is not used: it {reason}"))),
            };
            applied.values.extend(value.map(|value| (name.to_owned(), value.to_string())));
            let at = Some(assignment.name.span).filter(|span| span.file == Files::MAIN);
            applied.ignored.extend(reason.map(|reason| Ignored {
                name: name.to_owned(),
                reason,
                at,
            }));
        }
        for (name, _) in &self.values {
            if assignments.iter().all(|assignment| assignment.name.as_str() != name) {
                let reason = "is not used: the model assigns no such variable".to_owned();
                applied.ignored.push(Ignored { name: name.clone(), reason, at: None });
            }
        }
        let assignments = applied.values.iter().map(|(name, value)| format!("{name}={value}"));
        options.parameter_values = assignments.collect();
        Ok(applied)
    }
}

impl Applied {
    /// Upstream's error, and a note for each value that is not taken as it is.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        let event = |severity, message| Event { severity, message, location: None };
        let notes = self.ignored.iter().map(move |Ignored { name, reason, .. }| {
            event(Severity::Note, format!("the set's value for `{name}` {reason}"))
        });
        self.error
            .map(|message| event(Severity::Error, message.to_owned()))
            .into_iter()
            .chain(notes)
    }
}

/// What becomes of one value.
enum Taken {
    Whole(Given),
    Limited(Given),
    /// With the reason, as words that follow "it".
    Not(String),
}

impl Taken {
    fn not_a(kind: &str, text: &str) -> Self {
        Self::Not(format!("should be {kind}, as the default is, but is {text:?}"))
    }
}
