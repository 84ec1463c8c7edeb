//! Rule `tree.parameters`: what all modules use to turn their arguments into parameters.

use std::path::PathBuf;

use super::parameter::{Parameter, Setting, Spelling};
use crate::language::Wording;
use crate::message::Flow;
use crate::value::host::Host;
use crate::value::{Overflow, Value, print};
use crate::{Quirk, QuirkSet, Severity};

/// The evaluator, at one call of a built-in module.
pub(crate) trait Site {
    fn host(&mut self) -> &mut dyn Host;

    fn complain(&mut self, severity: Severity, message: String, place: Place) -> Flow<()>;

    /// `$fn`, `$fa` and `$fs`. One that is no number counts as 0.
    fn resolution(&self) -> [f64; 3];

    /// The file that holds the call, as messages name it.
    fn file_name(&self) -> &str;

    fn find_file(&self, name: &str) -> DataFile;
}

/// Whether a message says where it arose.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Given,
    Omitted,
}

/// A file that a module names. It need not exist.
pub(crate) struct DataFile {
    pub path: PathBuf,
    pub main_folder: PathBuf,
    /// Seconds since 1970, or 0.
    pub modified: u64,
    /// Whether it is beside the main file, and not where it belongs.
    pub is_misplaced: bool,
}

/// One call's arguments on their way to being parameters.
pub(crate) struct Conversion<'c> {
    pub(super) site: &'c mut dyn Site,
    pub(super) quirks: QuirkSet,
    pub(super) module: &'static str,
    given: &'c [(&'static str, Value)],
    /// `None` in a run that wants no tree, which converts only for the sake of the warnings.
    parameters: Option<Vec<Parameter>>,
}

impl<'c> Conversion<'c> {
    pub(super) fn new(
        site: &'c mut dyn Site,
        module: &'static str,
        given: &'c [(&'static str, Value)],
        wants_tree: bool,
    ) -> Self {
        let quirks = site.host().quirks();
        Self { site, quirks, module, given, parameters: wants_tree.then(Vec::new) }
    }

    pub(super) fn finish(self) -> Vec<Parameter> {
        self.parameters.unwrap_or_default()
    }

    pub(super) fn wants_tree(&self) -> bool {
        self.parameters.is_some()
    }

    pub(super) fn has(&self, quirk: Quirk) -> bool {
        self.quirks.has(quirk)
    }

    pub(super) fn wording(&mut self) -> Wording {
        self.site.host().wording()
    }

    /// The argument, or `undef`.
    pub(super) fn get(&self, name: &str) -> &'c Value {
        let found = self.given.iter().rfind(|(given, _)| *given == name);
        found.map_or(&Value::Undef, |(_, value)| value)
    }

    pub(super) fn defined(&self, name: &str) -> Option<&'c Value> {
        Some(self.get(name)).filter(|value| !matches!(value, Value::Undef))
    }

    pub(super) fn number(&self, name: &str) -> Option<f64> {
        self.get(name).number()
    }

    pub(super) fn finite(&self, name: &str) -> Option<f64> {
        self.number(name).filter(|number| number.is_finite())
    }

    /// Only `true` is true here: `center = 1` does not centre.
    pub(super) fn flag(&self, name: &str) -> bool {
        matches!(self.get(name), Value::Bool(true))
    }

    /// Cut towards zero.
    pub(super) fn integer(&self, name: &str) -> Option<i32> {
        self.number(name).map(|number| Overflow::of(self.quirks).signed(number))
    }

    /// The argument as `str` would give it.
    pub(super) fn label(&mut self, name: &str) -> Flow<Option<String>> {
        let Some(value) = self.defined(name) else { return Ok(None) };
        let mut text = String::new();
        print::write_unquoted(&mut text, value, self.site.host())?;
        Ok(Some(text))
    }

    /// The argument `name`, or else its other name.
    pub(super) fn either(&mut self, name: &str, other: &str) -> Flow<Option<&'c Value>> {
        if self.defined(name).is_some() && self.defined(other).is_some() {
            self.warn(format!("Specified both \"{name}\" and \"{other}\""))?;
        }
        Ok(self.defined(name).or(self.defined(other)))
    }

    /// Whether the argument is of the type. Any other but `undef` draws a warning.
    pub(super) fn check_type(&mut self, name: &str, expected: &str) -> Flow<bool> {
        let Some(value) = self.defined(name) else { return Ok(false) };
        let found = value.type_name();
        if found != expected && self.wording() != Wording::BareNames {
            self.refuse(name, &format!("Invalid type: expected {expected}, found {found}"))?;
        }
        Ok(found == expected)
    }

    /// Warns in the form `text(..., size="a") FAULT`.
    #[cold]
    pub(super) fn refuse(&mut self, name: &str, fault: &str) -> Flow<()> {
        let printed = self.printed(self.get(name))?;
        self.warn(format!("{}(..., {name}={printed}) {fault}", self.module))
    }

    #[cold]
    pub(super) fn printed(&mut self, value: &Value) -> Flow<String> {
        let mut text = String::new();
        print::write_value(&mut text, value, self.site.host())?;
        Ok(text)
    }

    #[cold]
    pub(super) fn warn(&mut self, message: String) -> Flow<()> {
        self.site.complain(Severity::Warning, message, Place::Given)
    }

    #[cold]
    pub(super) fn deprecate(&mut self, message: &str, place: Place) -> Flow<()> {
        self.site.complain(Severity::Deprecated, message.to_owned(), place)
    }

    /// Adds a parameter, and lets `adjust` say how it is exported.
    #[inline]
    pub(super) fn set_with(
        &mut self,
        name: &'static str,
        value: impl Into<Setting>,
        adjust: impl FnOnce(&mut Parameter) -> &mut Parameter,
    ) {
        if let Some(parameters) = &mut self.parameters {
            let mut parameter = Parameter::new(name, value.into());
            adjust(&mut parameter);
            parameters.push(parameter);
        }
    }

    #[inline]
    pub(super) fn set(&mut self, name: &'static str, value: impl Into<Setting>) {
        self.set_with(name, value, |parameter| parameter);
    }

    /// Adds a parameter that the export shows only at times.
    #[inline]
    pub(super) fn set_if(&mut self, shows: bool, name: &'static str, value: impl Into<Setting>) {
        self.set_with(name, value, |parameter| parameter.exported_if(shows));
    }

    #[inline]
    pub(super) fn set_integer(&mut self, shows: bool, name: &'static str, value: Option<f64>) {
        self.set_with(name, value, |it| it.exported_if(shows).spelt(Spelling::Integer));
    }

    /// `convexity`, where anything below 1 is `default`.
    pub(super) fn set_convexity(&mut self, default: i32) {
        let convexity = self.integer("convexity").filter(|&given| given > 0).unwrap_or(default);
        self.set_integer(true, "convexity", Some(convexity.into()));
    }
}

pub(super) fn pair(value: &Value) -> Option<[f64; 2]> {
    match *value.elements() {
        [Value::Number(x), Value::Number(y)] => Some([x, y]),
        _ => None,
    }
}

/// Reads three numbers into `vector`. Those before a faulty one are taken all the same, so
/// `cube([2, "a", 4])` is 2 wide.
pub(super) fn read_triple(value: &Value, vector: &mut [f64; 3]) -> bool {
    let elements = value.elements();
    elements.len() == 3
        && elements
            .iter()
            .zip(vector)
            .all(|(element, slot)| element.number().map(|number| *slot = number).is_some())
}

/// Also reads two, with `z` for the third. Any list of two passes, though only numbers are taken.
pub(crate) fn read_vector(value: &Value, vector: &mut [f64; 3], z: f64) -> bool {
    if value.elements().len() != 2 {
        return read_triple(value, vector);
    }
    let [x, y] = pair(value).unwrap_or([vector[0], vector[1]]);
    *vector = [x, y, z];
    true
}

pub(super) fn are_finite(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}

pub(super) fn squared_length([x, y, z]: [f64; 3]) -> f64 {
    x * x + y * y + z * z
}

/// Of length 1, unless it has none.
pub(super) fn normalized(vector: [f64; 3]) -> [f64; 3] {
    let squared = squared_length(vector);
    if squared > 0.0 { vector.map(|part| part / squared.sqrt()) } else { vector }
}
