//! Finding the definition of every name, before anything runs.

mod imports;
mod outline;

use rustc_hash::FxHashMap;

use super::eval::built_in;
use super::tree::{Address, MentionId, Namespace, NodeId, Origin, ScopeId, ScopeKind, Tree};
use super::{Parsed, refuse};
use crate::runtime::budget::Budget;
use crate::syntax::parser::ParseError;
use crate::syntax::sources::Sources;
use crate::syntax::{Span, Symbol};
use crate::value::{Charge, Value};
use crate::{Limit, QuirkSet, Rule, RuleSet};
use outline::Outline;

/// What looking into one scope counts for.
const STEPS_PER_SCOPE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    UnderWay,
    Done,
}

struct Resolver<'a> {
    tree: &'a mut Tree,
    sources: &'a Sources,
    quirks: QuirkSet,
    budget: &'a mut Budget,
    rules: &'a mut RuleSet,
    /// Of each scope's imports.
    progress: Vec<Progress>,
    /// `None` while it is being worked out.
    outlines: FxHashMap<NodeId, Option<Outline>>,
    /// One value for each, so that `cos == cos`.
    built_ins: FxHashMap<(Symbol, Option<Namespace>), Option<Value>>,
    /// Imported names count towards the limit on values.
    charges: Vec<Charge>,
}

pub(super) fn all(
    tree: &mut Tree,
    sources: &Sources,
    quirks: QuirkSet,
    budget: &mut Budget,
    rules: &mut RuleSet,
) -> Parsed<()> {
    let progress = vec![Progress::Waiting; tree.scopes.len()];
    let (outlines, built_ins, charges) = Default::default();
    let mut resolver =
        Resolver { tree, sources, quirks, budget, rules, progress, outlines, built_ins, charges };
    resolver.all_imports()?;
    for mention in (0..resolver.tree.mentions.len()).map(MentionId) {
        resolver.tree[mention].address = resolver.defined(mention)?;
    }
    let tree = resolver.tree;
    for reference in tree.references.iter().filter(|reference| reference.script.is_none()) {
        if reference.by.is_some_and(|by| matches!(tree[by].address, Address::Missing)) {
            return no_such_script(&reference.path, reference.span);
        }
    }
    Ok(())
}

fn no_such_script<T>(path: &str, span: Span) -> Parsed<T> {
    refuse(format!("there is no script {path:?} beside this file or along OPENSCADPATH"), span)
}

impl Resolver<'_> {
    fn spend(&mut self, steps: usize, span: Span) -> Parsed<()> {
        self.budget.spend(steps).map_err(|_| ParseError::Limit(Limit::Steps, span))?;
        self.budget.make_room(0).map_err(|_| ParseError::Limit(Limit::ValueBytes, span))
    }

    /// Rule `openscad2.missing`: it is an error whether or not the name would ever be read.
    fn defined(&mut self, id: MentionId) -> Parsed<Address> {
        let (address, mention) = (self.address(id)?, &self.tree[id]);
        let is_excused = mention.is_optional || self.tree[mention.at.scope].is_old;
        if is_excused || !matches!(address, Address::Missing) {
            return Ok(address);
        }
        self.rules.insert(Rule::Openscad2Missing);
        let cause = match mention.name.as_str() {
            "script" => "`script` must be called with a file name in quotes".to_owned(),
            name => format!("`{name}` is not defined"),
        };
        refuse(cause, mention.name.span)
    }

    fn address(&mut self, id: MentionId) -> Parsed<Address> {
        let namespace = self.tree[id].namespace;
        // To an old script, a new script's function is a function, a module and a variable.
        match self.address_in(id, namespace)? {
            Address::Missing if namespace != Namespace::Value && !self.tree[id].is_optional => {
                self.address_in(id, Namespace::Value)
            }
            address => Ok(address),
        }
    }

    /// Rule `openscad2.lexical`.
    fn address_in(&mut self, id: MentionId, namespace: Namespace) -> Parsed<Address> {
        let (name, start) = (self.tree[id].name.clone(), self.tree[id].at);
        if name.has_dollar && namespace == Namespace::Value {
            return Ok(Address::Dynamic);
        }
        let (mut next, mut hops, mut is_in_function, mut provisional) =
            (Some(start), 0, false, None);
        while let Some(at) = next {
            self.spend(STEPS_PER_SCOPE * (1 + self.tree[at.scope].libraries.len()), name.span)?;
            let scope = &self.tree[at.scope];
            let found = scope.find(name.symbol, namespace).or_else(|| {
                let entry = scope.find(name.symbol, Namespace::Value);
                entry.filter(|&entry| matches!(scope.entries[entry].origin, Origin::Imported(_)))
            });
            // Rule `openscad2.sequential`: a function's body may look ahead, and so can recurse.
            if let Some(entry) = found.filter(|&e| is_in_function || scope.is_visible(e, at.item)) {
                let address = Address::Lexical { hops, scope: at.scope, entry };
                let is_imported = matches!(scope.entries[entry].origin, Origin::Imported(_));
                if !is_imported || self.progress[at.scope.0] == Progress::Done {
                    self.rules.extend((hops > 0).then_some(Rule::Openscad2Lexical));
                    return Ok(address);
                }
                // While a scope's imports are being worked out, they come last, so that their
                // order cannot matter.
                provisional.get_or_insert(address);
            }
            if let Some(address) = self.in_libraries(at.scope, name.symbol, namespace) {
                return Ok(address);
            }
            is_in_function |= scope.kind == ScopeKind::Parameters;
            (next, hops) = (scope.outer, hops + 1);
        }
        let only = Some(namespace).filter(|_| self.tree[start.scope].is_old);
        let built_in = self.built_ins.entry((name.symbol, only));
        let built_in =
            built_in.or_insert_with(|| built_in::named(&name, only, self.quirks)).clone();
        Ok(provisional.or(built_in.map(Address::BuiltIn)).unwrap_or(Address::Missing))
    }

    /// `use <path>` gives an old script's declarations, or a new script's definitions to be called.
    fn in_libraries(&self, user: ScopeId, symbol: Symbol, namespace: Namespace) -> Option<Address> {
        let libraries = self.tree[user].libraries.iter().rev();
        libraries.filter(|_| namespace != Namespace::Value).find_map(|&library| {
            let scope = self.tree[library].script?;
            let entry = match &self.tree[scope] {
                script if script.is_old => script.find(symbol, namespace),
                script => script.fields_named(symbol).next(),
            };
            entry.map(|entry| Address::Library { scope, entry })
        })
    }
}
