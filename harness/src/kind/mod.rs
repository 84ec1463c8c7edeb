//! The kinds of target, each with its question and its comparison.

use crate::target::Manner;
use crate::{Kind, Subject, TargetError};

/// Makes `subject` a target of `kind`.
pub(crate) fn adapt(subject: Subject, kind: Kind, manner: Manner) -> Result<Subject, TargetError> {
    let _ = (subject.launch, manner);
    Err(TargetError::new(format!("there is no {kind} yet")))
}
