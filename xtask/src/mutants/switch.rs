//! Copied into the reference as `crate::mutant`, so that one build holds every mutant.
//!
//! `SCAD_MUTANT` names the one that is on. Each that would have changed something is appended to
//! the file `SCAD_MUTANT_LOG`, once.

use std::cell::RefCell;
use std::fs::File;
use std::io::Write;

struct Switch {
    chosen: Option<usize>,
    log: Option<File>,
    logged: Vec<bool>,
}

thread_local! {
    static SWITCH: RefCell<Switch> = RefCell::new(Switch {
        chosen: std::env::var("SCAD_MUTANT").ok().and_then(|number| number.parse().ok()),
        log: std::env::var_os("SCAD_MUTANT_LOG").and_then(|path| File::create(path).ok()),
        logged: Vec::new(),
    });
}

pub fn is_on(mutant: usize) -> bool {
    // This fails only while the thread ends.
    let is_on = SWITCH.try_with(|switch| {
        let Switch { chosen, log, logged } = &mut *switch.borrow_mut();
        if let Some(log) = log {
            logged.resize(logged.len().max(mutant + 1), false);
            if !std::mem::replace(&mut logged[mutant], true) {
                let _ = log.write_all(format!("{mutant}\n").as_bytes());
            }
        }
        *chosen == Some(mutant)
    });
    is_on.unwrap_or(false)
}

/// Under `mutant` the condition is always true, and under the next always false.
pub fn decided(mutant: usize, condition: bool) -> bool {
    condition != is_on(mutant + usize::from(condition))
}

pub fn reversed<T>(mutant: usize, items: impl IntoIterator<Item = T>) -> std::vec::IntoIter<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > 1 && is_on(mutant) {
        items.reverse();
    }
    items.into_iter()
}
