//! What is left of a title once all that the fault does not depend on is taken out.
//!
//! Two failures with one gist are one fault, so a gist that says too much gives repeats, and one that
//! says too little hides a fault in another.

use super::Scene;
use super::reading::Origin;
use crate::faults::construct::{Construct, Role};
use crate::faults::outline::Node;
use crate::faults::traits::Trait;

/// A title without the names, values and lines of one program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::faults) enum Gist {
    /// The built-in, and the trait of having it.
    Lacks(&'static str, Trait),
    LosesEchoes,
    /// The last digit or bits of what.
    Rounds(&'static str),
    /// An operation on constants, and the types of operand that have code of their own.
    Computes(String, [bool; 2]),
    Other(String),
}

impl Gist {
    /// Whether a failure with this gist and one with `other` cannot be the same fault.
    pub fn excludes(&self, other: Option<&Self>) -> bool {
        match (self, other) {
            (Self::Computes(_, own), Some(Self::Computes(_, others))) => own != others,
            (Self::Computes(..) | Self::Other(_), _) => false,
            (Self::Lacks(..) | Self::LosesEchoes | Self::Rounds(_), _) => other != Some(self),
        }
    }
}

impl Scene<'_> {
    /// What else ties it to other failures.
    pub(super) fn further_gists(&self) -> Vec<Gist> {
        // They mean nothing, so reduction leaves them only if the target gives them a meaning.
        let braces = self.outline.all(|it| it.construct == Construct::Braces).next();
        let braces = braces.map(|node| self.outline.nodes[node].noun());
        // What a call of a module sets by itself is one special case, however a script binds it too.
        let of_modules = self.outline.nodes.iter().filter(|it| {
            let owner = it.parent.map(|it| self.outline.nodes[it].word);
            it.construct.binds() && matches!(owner, Some("module" | "a module"))
        });
        let bound = of_modules.filter_map(|it| it.name.as_deref());
        let overridden = bound.filter(|name| matches!(*name, "$children" | "$parent_modules"));
        let overridden = overridden.map(|name| format!("the script's own {name}"));
        let all = self.miscounts().into_iter().chain(braces).chain(overridden);
        all.chain(self.text_from_elsewhere()).map(Gist::Other).collect()
    }

    /// An `include` in a block and a `-D` only stand for text, which reduction puts in their place
    /// unless the target treats them otherwise.
    fn text_from_elsewhere(&self) -> impl Iterator<Item = String> {
        self.outline.nodes.iter().filter_map(|node| match (node.construct, node.role) {
            (_, Role::Define) => Some(format!("-D, {}", node.is_special())),
            (Construct::Library, _) if node.word == "include" && node.parent.is_some() => {
                Some(format!("an include in a block, {}", node.file > 0))
            }
            _ => None,
        })
    }

    pub(super) fn gist_of_misreading(
        &self,
        read: usize,
        expected: Option<Origin>,
        actual: Origin,
    ) -> String {
        use Construct::{Argument, Assignment, Declaration, Parameter, Variable};
        let nodes = &self.outline.nodes;
        let (setting, is_special) = (self.setting(read), nodes[read].is_special());
        let [taken, right] = [Some(actual), expected].map(|origin| match origin {
            Some(Origin::Binding(binding)) => Some(binding),
            _ => None,
        });
        // Functions and modules are mostly looked up by the same code.
        let kind = |binding: Option<usize>| {
            binding.map(|it| self.binding(it).general.replacen("module in", "function in", 1))
        };
        let mut bindings = taken.into_iter().chain(right);
        let is_call_of_variable = nodes[read].construct != Variable
            && bindings.any(|it| nodes[it].construct != Declaration);
        // A binding that should be out of sight is the fault, whichever one it hides.
        let intruder = taken.filter(|_| right.is_none_or(|it| !self.is_as_without(it)));
        let parameter =
            self.outline.all(|it| it.construct == Parameter && it.name == nodes[read].name).next();
        let is_passed = |it: usize| matches!(nodes[it].construct, Argument | Parameter);
        let is_missed = is_special && right.is_none_or(is_passed) && !taken.is_some_and(is_passed);
        let missed = parameter.filter(|_| is_missed).map(|it| self.gist_of_missed(it));
        match intruder.map(|it| &nodes[it]) {
            Some(own) if own.file == 0 && nodes[read].file > 0 && !is_special => {
                format!("a library sees {:?}", kind(taken))
            }
            // Reduction leaves a default only if the fault is in what defaults see.
            _ if setting == Some(Parameter) => format!("in a default, {is_special}"),
            // With or without a value, it should have hidden what is further out.
            _ if missed.is_some() => missed.unwrap_or_default(),
            // Which of two namespaces a call looks in does not depend on where the bindings are.
            _ if is_call_of_variable && (right.is_some() || intruder.is_none()) => {
                let namespace = |it: usize| {
                    (nodes[it].construct == Declaration, nodes[it].file, nodes[it].is_special())
                };
                format!("calls {:?}", [taken, right].map(|it| it.map(namespace)))
            }
            Some(own) if own.construct == Assignment && self.comes_before(read, own) => {
                "sees a later assignment".to_owned()
            }
            Some(own) if own.construct == Argument => {
                format!("{setting:?} sees an argument, {is_special}")
            }
            Some(_) => format!("{setting:?} sees {:?}", kind(taken)),
            // What is bound in some special place is missed wherever it is read.
            None if taken.is_none() && right.is_some_and(|it| nodes[it].parent.is_some()) => {
                format!("misses {:?}", kind(right))
            }
            None => format!("{setting:?} takes {:?} for {:?}", kind(taken), kind(right)),
        }
    }

    /// Whether `read` is in an earlier assignment of the block that `assignment` is in.
    fn comes_before(&self, read: usize, assignment: &Node) -> bool {
        self.outline.outwards(read).map(|it| &self.outline.nodes[it]).any(|around| {
            around.construct == Construct::Assignment
                && (around.parent, around.file) == (assignment.parent, assignment.file)
                && around.bytes.start < assignment.bytes.start
        })
    }

    pub(super) fn gist_of_missed(&self, parameter: usize) -> String {
        let is_of_module = self.outline.parent(parameter).is_some_and(|it| it.word == "module");
        format!("misses a `$` parameter, {is_of_module}")
    }
}
