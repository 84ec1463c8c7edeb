//! The tree of shapes that a script makes, and upstream's CSG export of it.

mod export;
mod node;

use std::path::Path;

pub use crate::builtins::modules::fragment_count;
pub use crate::builtins::modules::nodes::Modifiers;
use crate::builtins::modules::nodes::{Entry, Maker, Nodes};
pub use crate::builtins::modules::parameter::{Parameter, Setting};
use crate::message::Reporter;
use crate::{Loader, Options, Outcome, RuleSet, Run, Sink, eval, program};
pub use node::Node;

/// What a script builds: each module that makes geometry, with its parameters and its children.
#[derive(Clone, Debug)]
pub struct Tree {
    /// Each is followed by its descendants.
    entries: Vec<Entry>,
    links: Vec<Links>,
    makers: Vec<Maker>,
}

#[derive(Clone, Copy, Debug)]
struct Links {
    parent: Option<usize>,
    /// The position after the last descendant.
    end: usize,
}

/// Runs the script as [`evaluate`](crate::evaluate) does, and also gives its tree.
///
/// There is none if the script did not run or reached a limit, and none in the dialect `openscad2`.
/// After an error in the script it holds what the release exports then. Until the run ends, the
/// tree counts towards [`Limits::value_bytes`](crate::Limits::value_bytes).
///
/// ```
/// use scad_reference::{Dialect, MemoryLoader, Options, evaluate_tree};
///
/// let loader = MemoryLoader::from_iter([("main.scad", "$fn = 6; #circle(d = 4);")]);
/// let options = Options::new(Dialect::V2021_01);
/// let (_, tree) = evaluate_tree("main.scad".as_ref(), &loader, &options, &mut Vec::new());
/// assert_eq!(tree.unwrap().to_csg(), b"#circle($fn = 6, $fa = 12, $fs = 2, r = 2);\n\n");
/// ```
pub fn evaluate_tree(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
) -> (Run, Option<Tree>) {
    if options.accepts_openscad2 {
        return (crate::openscad2::evaluate(main, loader, options, sink), None);
    }
    let (mut rules, mut reporter) = (RuleSet::default(), Reporter::new(sink, options));
    let script = match program::load(main, loader, &mut reporter, &mut rules) {
        Ok(script) => script,
        Err(outcome) => return (Run { outcome, rules }, None),
    };
    let (run, nodes) = eval::run_with(&script, loader, reporter, rules, None, Nodes::kept());
    let tree = Tree::of(nodes, &run.outcome);
    (run, tree)
}

impl Tree {
    /// The tree of a run that was given [`Nodes::kept`].
    pub(crate) fn of(nodes: Nodes, outcome: &Outcome) -> Option<Self> {
        if !matches!(outcome, Outcome::Completed | Outcome::Stopped) {
            return None;
        }
        let (entries, makers) = nodes.into_parts();
        let mut links: Vec<Links> = Vec::with_capacity(entries.len());
        let mut open: Vec<usize> = Vec::new();
        for (position, entry) in entries.iter().enumerate() {
            while open.len() > entry.depth as usize {
                open.pop().into_iter().for_each(|closed| links[closed].end = position);
            }
            links.push(Links { parent: open.last().copied(), end: entries.len() });
            open.push(position);
        }
        Some(Self { entries, links, makers })
    }

    /// The nodes at the top level, or else the first that is marked `!`.
    #[doc(hidden)]
    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        let shown = self.shown();
        self.siblings(shown.start, shown.end)
    }

    /// The positions of the nodes that the export shows.
    fn shown(&self) -> std::ops::Range<usize> {
        let root = self.entries.iter().position(|entry| entry.modifiers.root);
        root.map_or(0..self.entries.len(), |root| root..self.links[root].end)
    }

    fn siblings(&self, first: usize, end: usize) -> impl Iterator<Item = Node<'_>> {
        let before_end = move |position: usize| (position < end).then_some(position);
        std::iter::successors(before_end(first), move |&at| before_end(self.links[at].end))
            .map(|position| Node { tree: self, position })
    }
}
