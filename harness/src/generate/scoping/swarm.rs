//! The configuration of one program, itself drawn at random.
//!
//! A program that may use everything uses little of each thing. One with a random few features
//! and names uses them on each other.

use scad_reference::Quirk;

use super::names::{Entry, FUNCTIONS, MODULES, VARIABLES, Word};
use super::plant::Plant;
use crate::generate::{Choices, Feature, Setting};

/// What a program needs for its scoping to show in its tree.
const FOR_SHAPES: [Feature; 3] =
    [Feature::ModuleParameters, Feature::BuiltinModules, Feature::BuiltinVariables];

/// Depths and sizes. For the time that it takes a small program shows as many faults as a large one,
/// and it hides fewer behind each other.
const SIZES: &[(u8, (u8, usize))] = &[
    (14, (2, 12)),
    (8, (3, 12)),
    (3, (2, 24)),
    (3, (3, 24)),
    (1, (2, 40)),
    (1, (3, 40)),
    (1, (3, 70)),
    (1, (4, 50)),
];

pub struct Swarm {
    is_on: [bool; Feature::ALL.len()],
    pub variables: Vec<(u8, Word)>,
    pub functions: Vec<(u8, Word)>,
    pub modules: Vec<(u8, Word)>,
    pub plant: Option<Plant>,
    /// For a tool: it is to have libraries, if they are allowed.
    pub wants_libraries: bool,
    /// How deeply expressions and statements nest.
    pub depth: u8,
    /// Roughly how many nodes the program has.
    pub size: usize,
}

impl Swarm {
    pub fn draw(choices: &mut Choices, setting: &Setting) -> Self {
        let plant = Plant::draw(choices, setting);
        let wants_libraries = setting.for_tools && choices.percent(50);
        let wants_shapes = setting.allows(Feature::ModuleParameters) && choices.percent(80);
        let mut is_on = [false; Feature::ALL.len()];
        for &feature in Feature::ALL {
            let is_needed = plant.is_some_and(|plant| plant.needs().contains(&feature))
                || wants_libraries && matches!(feature, Feature::Use | Feature::Include)
                || wants_shapes && FOR_SHAPES.contains(&feature);
            let is_drawn =
                feature != Feature::ModuleParameters && choices.percent(chance(feature, setting));
            is_on[feature as usize] = setting.allows(feature) && (is_drawn || is_needed);
        }
        let mut words = |entries: &[Entry]| {
            let mut words = Vec::new();
            for &(weight, word, needs) in entries {
                if needs.iter().all(|&feature| is_on[feature as usize]) {
                    let emphasis = choices.pick(&[1, 1, 1, 3, 0]);
                    let weight =
                        if wants_shapes && word.stem == "$fn" { 4 * weight } else { weight };
                    words.push((weight * emphasis, word));
                }
            }
            words
        };
        let (variables, functions, modules) = (words(VARIABLES), words(FUNCTIONS), words(MODULES));
        let (depth, size) = choices.weighted(SIZES);
        // A plant needs room to come up in.
        let (depth, size) = if plant.is_some() { (3, size.max(40)) } else { (depth, size) };
        Self { is_on, variables, functions, modules, plant, wants_libraries, depth, size }
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.is_on[feature as usize]
    }
}

/// In how many programs of a hundred the feature is on.
fn chance(feature: Feature, setting: &Setting) -> u8 {
    let any = |quirks: &[Quirk]| quirks.iter().any(|&quirk| setting.quirks.has(quirk));
    let unknown_is_error = [
        Quirk::UNKNOWN_VARIABLE_IS_ERROR,
        Quirk::UNKNOWN_FUNCTION_IS_ERROR,
        Quirk::UNKNOWN_MODULE_IS_ERROR,
    ];
    match feature {
        // A program that ends early tests little, and costs a run of its own.
        Feature::UnknownNames if any(&unknown_is_error) => 2,
        Feature::Reassignment if any(&[Quirk::REASSIGNMENT_IS_ERROR]) => 2,
        Feature::BlockAssignments if any(&[Quirk::NO_ASSIGNMENTS_IN_BLOCKS]) => 1,
        Feature::Closures if any(&[Quirk::NO_FUNCTION_LITERALS]) => 1,
        Feature::OddLibraries if any(&[Quirk::MISSING_INCLUDE_IS_ERROR]) => 2,
        // These come only as a `Plant`.
        Feature::FailingAsserts | Feature::DisputedSyntax | Feature::DeepRecursion => 0,
        Feature::Functions
        | Feature::Modules
        | Feature::Children
        | Feature::Specials
        | Feature::EchoExpressions => 80,
        Feature::Closures
        | Feature::Defaults
        | Feature::NamedArguments
        | Feature::BlockAssignments
        | Feature::Let => 65,
        // These give warnings, and a warning costs 2021.01 far more than an echo.
        Feature::OddArguments | Feature::OddBindings | Feature::UnknownNames => 20,
        Feature::Operators
        | Feature::Deprecated
        | Feature::Overrides
        | Feature::BuiltinVariables => 30,
        Feature::Use
        | Feature::Include
        | Feature::Modifiers
        | Feature::BareBraces
        | Feature::PrintedFunctions
        | Feature::ParentModules
        | Feature::OddLibraries => 20,
        Feature::Defines => setting.is_in_season(0, 400).map_or(10, |is_in| 100 * u8::from(is_in)),
        _ => 45,
    }
}
