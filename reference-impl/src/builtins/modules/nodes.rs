//! The nodes that a run has made so far, in the order in which they began.
//!
//! The list is flat, so nothing that walks or drops it recurses, however deep the tree is.

use rustc_hash::FxHashMap;

use super::parameter::Parameter;
use crate::Location;
use crate::base::Charge;
use crate::syntax::Span;
use crate::syntax::sources::Sources;

/// The modifiers that stand before a statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    /// `!`
    pub root: bool,
    /// `#`
    pub highlight: bool,
    /// `%`
    pub background: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub module: &'static str,
    pub parameters: Vec<Parameter>,
    pub modifiers: Modifiers,
    pub is_user_module: bool,
    pub depth: u32,
    /// A position among the [`Maker`]s.
    pub maker: u32,
}

/// A statement that has made a node.
#[derive(Clone, Debug)]
pub(crate) struct Maker {
    pub name: String,
    pub span: Span,
    pub location: Location,
}

/// What a statement says about the node that it opens.
pub(crate) struct Opening<'o> {
    pub module: &'static str,
    pub parameters: Vec<Parameter>,
    pub written: &'o str,
    pub is_user_module: bool,
    pub span: Span,
}

/// By default the nodes are only counted, which the warning of a second `!` needs.
#[derive(Default)]
pub(crate) struct Nodes {
    count: usize,
    /// How many are open.
    pub depth: u32,
    /// The position of the latest node at the top level.
    latest_top: usize,
    /// The first two statements marked `!` that have made a node, with its position.
    roots: Vec<(usize, Span)>,
    /// The statement that has just run, if it passed a child on with no node of its own.
    pub passed_on: Option<Span>,
    kept: Option<Box<Kept>>,
}

#[derive(Default)]
struct Kept {
    entries: Vec<Entry>,
    makers: Vec<Maker>,
    positions_of_makers: FxHashMap<Span, u32>,
    /// Nodes count as values, so that their memory has a limit.
    charges: Vec<Charge>,
}

impl Nodes {
    pub fn kept() -> Self {
        Self { kept: Some(Box::default()), ..Self::default() }
    }

    pub fn are_kept(&self) -> bool {
        self.kept.is_some()
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a node, which is the parent of those that follow until `depth` is set back.
    #[inline]
    pub fn open<'o>(&mut self, opening: impl FnOnce() -> Opening<'o>, sources: &Sources) {
        if let Some(kept) = &mut self.kept {
            kept.push(opening(), self.depth, sources);
        }
        if self.depth == 0 {
            self.latest_top = self.count;
        }
        self.count += 1;
        self.depth += 1;
    }

    /// Forgets the nodes from `position` on.
    pub fn truncate(&mut self, position: usize) {
        self.count = position;
        self.roots.retain(|&(root, _)| root < position);
        if let Some(kept) = &mut self.kept {
            kept.entries.truncate(position);
            kept.charges.truncate(position);
        }
    }

    /// Forgets the top-level node that is open, if one is.
    pub fn drop_unfinished(&mut self) {
        if self.depth > 0 {
            self.truncate(self.latest_top);
        }
    }

    /// Gives the node at `position` the modifiers of the statement at `span`.
    pub fn mark(&mut self, position: usize, modifiers: Modifiers, span: Span) {
        if let Some(entry) = self.kept.as_mut().and_then(|kept| kept.entries.get_mut(position)) {
            entry.modifiers = modifiers;
        }
        if modifiers.root {
            self.roots.push((position, span));
            self.roots.sort_unstable();
            let first = self.roots[0];
            self.roots.retain(|&root| root == first || root.1 != first.1);
            self.roots.truncate(2);
        }
    }

    /// The export indents up to two lines for each node, and so grows with the square of the depth.
    pub fn indentation(&self) -> usize {
        let entries = self.kept.iter().flat_map(|kept| &kept.entries);
        entries.fold(0, |bytes: usize, entry| bytes.saturating_add(2 * entry.depth as usize))
    }

    pub fn second_root(&self) -> Option<Span> {
        self.roots.get(1).map(|&(_, span)| span)
    }

    pub fn into_parts(self) -> (Vec<Entry>, Vec<Maker>) {
        self.kept.map(|kept| (kept.entries, kept.makers)).unwrap_or_default()
    }
}

impl Kept {
    #[inline(never)]
    fn push(&mut self, opening: Opening<'_>, depth: u32, sources: &Sources) {
        let Opening { module, mut parameters, written, is_user_module, span } = opening;
        let maker = *self.positions_of_makers.entry(span).or_insert_with(|| {
            let location = sources.location(span);
            self.makers.push(Maker { name: written.to_owned(), span, location });
            self.makers.len() as u32 - 1
        });
        parameters.shrink_to_fit();
        let bytes = parameters.iter().map(Parameter::bytes).sum::<usize>();
        self.charges.push(Charge::new(size_of::<Entry>() + bytes));
        let modifiers = Modifiers::default();
        self.entries.push(Entry { module, parameters, modifiers, is_user_module, depth, maker });
    }
}
