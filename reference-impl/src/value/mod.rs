//! Values, how they print, and the operators on them.

pub(crate) mod compare;
pub(crate) mod host;
mod list;
pub(crate) mod operators;
mod overflow;
pub(crate) mod print;
mod product;
mod turns;
pub(crate) mod work;

use std::any::Any;
use std::rc::Rc;

pub(crate) use list::List;
pub(crate) use overflow::Overflow;
pub(crate) use turns::{Numbers, Turns};

use crate::QuirkSet;
pub(crate) use crate::base::{Charge, Text, characters, live_bytes};

/// A value of the language. Cloning never copies contents.
#[derive(Default)]
// A tag of a whole word lets a value move as two words, not as a byte and fifteen more.
#[repr(u64)]
pub(crate) enum Value {
    #[default]
    Undef,
    Bool(bool),
    Number(f64),
    Text(Text),
    List(List),
    Range(Rc<Range>),
    /// A function, or one of the OpenSCAD2 proposal's objects and modules.
    /// Boxed twice to keep a value at two words.
    Opaque(Rc<Box<dyn Opaque>>),
}

/// A value that only the evaluator which made it can look into. It equals only itself.
pub(crate) trait Opaque: Any {
    /// As warnings name it: `function` for a function.
    fn type_name(&self) -> &'static str;

    /// As `echo` prints it.
    fn printed(&self) -> String;
}

/// `[begin : step : end]`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub begin: f64,
    pub step: f64,
    pub end: f64,
}

impl Range {
    /// How many numbers a loop over it gives; `u32::MAX` for that many or more.
    pub fn count(&self, quirks: QuirkSet) -> u32 {
        let Self { begin, step, end } = *self;
        let is_empty = if step < 0.0 { begin < end } else { begin > end };
        if is_empty || begin.is_nan() || step.is_nan() || end.is_nan() {
            0
        } else if begin == end || step.is_infinite() {
            1
        } else if begin.is_infinite() || end.is_infinite() || step == 0.0 {
            u32::MAX
        } else {
            // The quotient is nudged towards `u32::MAX`, so that `[0 : 0.1 : 0.3]` has four numbers.
            let steps = (end - begin) / step;
            let steps =
                if steps > f64::from(u32::MAX) { steps.next_down() } else { steps.next_up() };
            Overflow::of(quirks).unsigned(steps).saturating_add(1)
        }
    }

    pub fn numbers(self, quirks: QuirkSet) -> Numbers {
        let count = if self.step == 0.0 { 0 } else { self.count(quirks) };
        Numbers { range: self, turns: 0..count }
    }
}

impl Value {
    /// Rule `value.truth`.
    #[inline]
    pub fn is_true(&self) -> bool {
        match self {
            Self::Undef => false,
            Self::Bool(truth) => *truth,
            Self::Number(number) => *number != 0.0,
            Self::Text(text) => !text.is_empty(),
            Self::List(list) => !list.is_empty(),
            Self::Range(_) | Self::Opaque(_) => true,
        }
    }

    /// As upstream's warnings name the type.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Undef => "undefined",
            Self::Bool(_) => "bool",
            Self::Number(_) => "number",
            Self::Text(_) => "string",
            Self::List(_) => "vector",
            Self::Range(_) => "range",
            Self::Opaque(opaque) => opaque.type_name(),
        }
    }

    #[inline]
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The elements of a list. Any other value has none.
    #[inline]
    pub fn elements(&self) -> &[Self] {
        match self {
            Self::List(list) => list,
            _ => &[],
        }
    }

    /// `self[position]`, if this is a list that has such an element and is not still in parts.
    #[inline(always)]
    pub fn element_at_hand(&self, position: f64) -> Option<&Self> {
        let Self::List(list) = self else { return None };
        list.gathered().filter(|_| (0.0..2e9).contains(&position))?.get(position as u32 as usize)
    }

    pub fn opaque(value: impl Opaque) -> Self {
        Self::Opaque(Rc::new(Box::new(value)))
    }

    pub fn downcast<T: Opaque>(&self) -> Option<&T> {
        let Self::Opaque(opaque) = self else {
            return None;
        };
        let any: &dyn Any = &***opaque;
        any.downcast_ref()
    }
}

impl Clone for Value {
    // The most frequent operation of all, so the two usual cases are inlined.
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn any(value: &Value) -> Value {
            match value {
                Value::Undef => Value::Undef,
                Value::Bool(truth) => Value::Bool(*truth),
                Value::Number(number) => Value::Number(*number),
                Value::Text(text) => Value::Text(text.clone()),
                Value::List(list) => Value::List(list.clone()),
                Value::Range(range) => Value::Range(range.clone()),
                Value::Opaque(opaque) => Value::Opaque(opaque.clone()),
            }
        }
        match self {
            Self::Number(number) => Self::Number(*number),
            Self::List(list) => Self::List(list.clone()),
            _ => any(self),
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Self {
        Self::List(items.into())
    }
}
