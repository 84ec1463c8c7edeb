//! Puts a probe to a target, without taking a passing fault for a trait of its build.

use crate::{Observation, Program, Subject, TargetError};

/// A probe that a target has answered in two ways. That is a fault, whichever answer is right.
#[derive(Clone, Debug)]
pub(crate) struct Unsteady {
    pub program: Program,
    pub answers: [Observation; 2],
}

/// The answer to `program`. Unless it `is_plain` it has to be given twice; if it is not, there is
/// none, and the two are added to `unsteady`.
pub(super) fn ask(
    subject: &Subject,
    program: &Program,
    is_plain: impl FnOnce(&Observation) -> bool,
    unsteady: &mut Vec<Unsteady>,
) -> Result<Option<Observation>, TargetError> {
    let first = subject.run(program)?;
    if is_plain(&first) {
        return Ok(Some(first));
    }
    let second = subject.run(program)?;
    if second.transcript == first.transcript {
        return Ok(Some(first));
    }
    unsteady.push(Unsteady { program: program.clone(), answers: [first, second] });
    Ok(None)
}
