//! A program as a flat list of its constructs, each with its place in the text.

use std::ops::Range;

use super::construct::{Construct, Role};
use crate::{Program, text};

pub(super) struct Outline {
    /// Each file's path and text, the main file first.
    pub files: Vec<(String, String)>,
    /// A node comes after its parent.
    pub nodes: Vec<Node>,
    /// Why the main file is in no dialect's syntax.
    pub refusal: Option<String>,
}

pub(super) struct Node {
    pub construct: Construct,
    /// Which one it is: the built-in, the operator, the kind of literal, and so on.
    pub word: &'static str,
    /// What it binds, reads or calls.
    pub name: Option<String>,
    pub role: Role,
    pub parent: Option<usize>,
    pub is_statement: bool,
    pub file: usize,
    pub bytes: Range<usize>,
}

impl Node {
    pub fn noun(&self) -> String {
        self.construct.noun(self.word)
    }

    /// Its noun, but the same for what implementations tend to treat alike.
    pub fn kind(&self) -> String {
        match self.construct {
            Construct::BuiltinModule if !self.word.starts_with("child") => {
                "a built-in module".to_owned()
            }
            Construct::BuiltinFunction => "a built-in function".to_owned(),
            Construct::Call if self.word == "an expression" => "a call of a function".to_owned(),
            Construct::Let => "`let`".to_owned(),
            Construct::Assert => "`assert`".to_owned(),
            Construct::Echo => "`echo`".to_owned(),
            Construct::Loop => "a loop".to_owned(),
            _ => self.noun(),
        }
    }

    pub fn is_special(&self) -> bool {
        self.name.as_ref().is_some_and(|name| name.starts_with('$'))
    }
}

impl Outline {
    pub fn parent(&self, node: usize) -> Option<&Node> {
        self.nodes[node].parent.map(|parent| &self.nodes[parent])
    }

    /// `node`, its parent, and so on outwards.
    pub fn outwards(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub fn children(&self, node: usize, role: Role) -> impl Iterator<Item = usize> + '_ {
        self.all(move |child| child.parent == Some(node) && child.role == role)
    }

    pub fn all<'a>(
        &'a self,
        is_meant: impl Fn(&Node) -> bool + 'a,
    ) -> impl Iterator<Item = usize> + 'a {
        (0..self.nodes.len()).filter(move |&node| is_meant(&self.nodes[node]))
    }

    pub fn text(&self, node: usize) -> &str {
        let Node { file, bytes, .. } = &self.nodes[node];
        self.files[*file].1.get(bytes.clone()).unwrap_or_default()
    }

    /// Such as `line 2 of lib.scad`.
    pub fn line(&self, node: usize) -> String {
        let Node { file, bytes, role, .. } = &self.nodes[node];
        let (path, source) = &self.files[*file];
        let line = 1 + source.bytes().take(bytes.start).filter(|&byte| byte == b'\n').count();
        match file {
            _ if *role == Role::Define => "`-D`".to_owned(),
            0 => format!("line {line}"),
            _ => format!("line {line} of {path}"),
        }
    }

    /// `program` with each node's text replaced. A node inside a replaced one is passed over.
    pub fn replaced(&self, program: &Program, edits: &[(usize, String)]) -> Program {
        let stretches = edits.iter().map(|(node, new)| {
            (self.nodes[*node].file, self.nodes[*node].bytes.clone(), new.as_str())
        });
        self.spliced(program, stretches.collect())
    }

    /// What has to go if `node` is to. A spelling goes with the construct that it is in, a statement
    /// with its modifiers, and what steers a C-style loop with the loop, which might otherwise never end.
    pub fn whole_around(&self, node: usize) -> usize {
        let goes_with_parent = |&inner: &usize| {
            let is_in_loop =
                self.parent(inner).is_some_and(|it| it.construct == Construct::CStyleLoop);
            is_in_loop && matches!(self.nodes[inner].role, Role::Condition | Role::Update)
                || inner == node && self.nodes[node].construct == Construct::Spelling
        };
        let outermost = self.outwards(node).filter(goes_with_parent).last();
        let whole = outermost.and_then(|it| self.nodes[it].parent).unwrap_or(node);
        let is_modifier = |&it: &usize| self.nodes[it].construct == Construct::Modifier;
        self.outwards(whole).skip(1).take_while(is_modifier).last().unwrap_or(whole)
    }

    /// `program` without these nodes. An expression gives way to a number that no other has.
    pub fn without(&self, program: &Program, nodes: &[usize]) -> Program {
        let numbers: Vec<_> = (0..nodes.len()).map(|it| (901 + it).to_string()).collect();
        let cut = |(&node, number): (&usize, &String)| {
            let node = &self.nodes[node];
            match node.role {
                Role::Header | Role::Update => (node.file, self.with_comma(node), String::new()),
                _ if node.is_statement => (node.file, node.bytes.clone(), "{}".to_owned()),
                _ => (node.file, node.bytes.clone(), number.clone()),
            }
        };
        let cuts: Vec<_> = nodes.iter().zip(&numbers).map(cut).collect();
        let cuts = cuts.iter().map(|(file, bytes, new)| (*file, bytes.clone(), new.as_str()));
        let mut without = self.spliced(program, cuts.collect());
        if nodes.iter().any(|&node| self.nodes[node].role == Role::Define) {
            without.defines.clear();
        }
        without
    }

    fn with_comma(&self, item: &Node) -> Range<usize> {
        let (source, Range { start, end }) = (&self.files[item.file].1, item.bytes.clone());
        let before = source.get(..start).unwrap_or_default().trim_end().strip_suffix(',');
        let after = source.get(end..).unwrap_or_default().trim_start().strip_prefix(',');
        match (before, after) {
            (_, Some(after)) => start..source.len() - after.len(),
            (Some(before), None) => before.len()..end,
            (None, None) => start..end,
        }
    }

    fn spliced(&self, program: &Program, mut edits: Vec<(usize, Range<usize>, &str)>) -> Program {
        edits.sort_by_key(|(file, bytes, _)| (*file, bytes.start, usize::MAX - bytes.end));
        let mut spliced = program.clone();
        for edits in edits.chunk_by(|one, other| one.0 == other.0) {
            let (path, source) = &self.files[edits[0].0];
            let (mut new, mut done) = (String::new(), 0);
            for (_, bytes, text) in edits.iter().filter(|edit| !edit.1.is_empty()) {
                if let Some(kept) = source.get(done..bytes.start) {
                    new.extend([kept, text]);
                    done = bytes.end;
                }
            }
            new.push_str(source.get(done..).unwrap_or_default());
            spliced.files.insert(path.clone(), text::encode(&new));
        }
        spliced
    }
}
