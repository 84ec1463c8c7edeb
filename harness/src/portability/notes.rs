//! What an author should know that changes neither the shapes nor the results.

use std::collections::{HashMap, HashSet};

use scad_reference::{Behaviour, Dialect, Event, Severity};

use super::assessment::{Note, Place, brief};
use super::sources::Sources;

/// Notes with the same words are one, with all their places.
#[derive(Default)]
pub(super) struct Notes {
    pub all: Vec<Note>,
    by_text: HashMap<String, usize>,
    placed: HashSet<(usize, Place)>,
}

impl Notes {
    pub fn add(&mut self, kind: &'static str, text: String, place: Option<Place>) {
        let position = *self.by_text.entry(text.clone()).or_insert(self.all.len());
        if position == self.all.len() {
            self.all.push(Note { kind, text, places: Vec::new() });
        }
        let place = place.filter(|place| self.placed.insert((position, place.clone())));
        self.all[position].places.extend(place);
    }

    /// Adds what only the second release complains of, and the calls that both skip.
    pub fn add_complaints(&mut self, runs: [&Behaviour; 2], to: Dialect, sources: &Sources) {
        let [before, after] = runs.map(|run| {
            run.complaints
                .iter()
                .filter(|event| run.ending.first() != Some(event))
                .collect::<Vec<_>>()
        });
        let line = |event: &Event| event.location.as_ref().map(|at| (at.file.clone(), at.line));
        let known: HashSet<_> = before.iter().map(|event| (gist(event), line(event))).collect();
        let kept: HashSet<_> = after.iter().map(|event| (gist(event), line(event))).collect();
        // A complaint that is gone from a line where another has come was only put in other words.
        let reworded: HashSet<_> = before
            .iter()
            .filter(|event| !kept.contains(&(gist(event), line(event))))
            .map(|event| (event.severity, line(event)))
            .collect();
        for event in after {
            let (message, place) =
                (brief(&event.message), event.location.as_ref().map(|at| sources.place_of(at)));
            let is_known =
                [line(event), None].into_iter().any(|line| known.contains(&(gist(event), line)));
            if is_known
                && (message.contains("unknown module") || message.contains("unknown function"))
            {
                self.add(
                    "unknown-name",
                    format!("Both releases warn, so that call is not compared: {message}"),
                    place,
                );
            } else if !is_known && !reworded.contains(&(event.severity, line(event))) {
                let (kind, verb) = match event.severity {
                    Severity::Deprecated => ("deprecation", "prints a deprecation"),
                    _ => ("warning", "warns"),
                };
                self.add(kind, format!("Only {to} {verb}: {message}"), place);
            }
        }
    }
}

/// The start of a message, without the punctuation in which the releases differ.
fn gist(event: &Event) -> String {
    const ENOUGH: usize = 48;
    let letters = event.message.chars().filter(|it| it.is_alphanumeric());
    letters.take(ENOUGH).flat_map(char::to_lowercase).collect()
}
