//! One node of a tree, for the tools that compare trees by what they mean.

use super::{Modifiers, Parameter, Setting, Tree};
use crate::Location;
use crate::builtins::modules::fragment_count;
use crate::builtins::modules::nodes::{Entry, Maker};
use crate::syntax::Span;

/// One node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree,
    pub(super) position: usize,
}

impl<'t> Node<'t> {
    /// Its name in the export, such as `group`, `multmatrix` or `cube`.
    pub fn module(self) -> &'static str {
        self.entry().module
    }

    /// The name in the source, such as `translate`, `for`, `if` or that of a user module.
    pub fn written(self) -> &'t str {
        &self.maker().name
    }

    /// Whether it is the group of a call of a user module.
    pub fn is_user_module(self) -> bool {
        self.entry().is_user_module
    }

    /// In the order of the export, with those that it leaves out.
    pub fn parameters(self) -> &'t [Parameter] {
        &self.entry().parameters
    }

    /// The value of one parameter.
    pub fn get(self, name: &str) -> Option<&'t Setting> {
        self.parameters().iter().find(|it| it.name == name).map(|parameter| &parameter.value)
    }

    /// Those that stand before its statement.
    pub fn modifiers(self) -> Modifiers {
        self.entry().modifiers
    }

    /// The nodes directly below it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.tree.siblings(self.position + 1, self.tree.links[self.position].end)
    }

    /// The chain of parents is that of the statements which were under way.
    pub fn parent(self) -> Option<Self> {
        self.tree.links[self.position].parent.map(|position| Self { position, ..self })
    }

    /// The line of the statement that made it.
    pub fn location(self) -> &'t Location {
        &self.maker().location
    }

    /// The statement that made it.
    pub fn span(self) -> Span {
        self.maker().span
    }

    /// How many sides `$fn`, `$fa` and `$fs` give a full circle of its radius. `None` if it has no
    /// radius, so that the count depends on its children's geometry or on a file.
    pub fn fragments(self) -> Option<f64> {
        let number = |name| self.get(name)?.number();
        let radius = match self.module() {
            "circle" | "sphere" => number("r")?,
            "offset" => number("r")?.abs(),
            "cylinder" => number("r1")?.max(number("r2")?),
            "text" => number("size")?,
            _ => return None,
        };
        Some(fragment_count(radius, [number("$fn")?, number("$fa")?, number("$fs")?]))
    }

    fn entry(self) -> &'t Entry {
        &self.tree.entries[self.position]
    }

    fn maker(self) -> &'t Maker {
        &self.tree.makers[self.entry().maker as usize]
    }
}
