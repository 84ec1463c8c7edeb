//! Holding the resolver's predictions against what the evaluator really reads.

use std::path::Path;

use super::{Discard, observe};
use crate::message::Reporter;
use crate::runtime::observer::{Observer, Read};
use crate::scopes::{self, ScopeTable, Target, Unresolved};
use crate::syntax::{Site, token};
use crate::{Loader, Options};

/// How the resolver did on one or more programs.
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// Names read or called in the source.
    pub uses: u64,
    /// Those of them that are predicted to be dynamic.
    pub dynamic: u64,
    /// Those with one prediction, which is not "dynamic".
    pub single: u64,
    /// Lookups at run time that were held against a prediction other than "dynamic".
    pub checked: u64,
    /// Lookups that reached something that was not predicted.
    pub misses: Vec<String>,
}

/// Runs `main` and adds to `totals`.
pub fn audit(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    totals: &mut Audit,
) -> Result<(), Unresolved> {
    let script =
        scopes::load_for_analysis(main, loader, &mut Reporter::new(&mut Discard, options))?;
    let mut auditor = Auditor { table: scopes::table_of(&script, options.quirks), totals };
    observe(&script, loader, options, &mut Discard, &mut auditor);
    let Auditor { table, totals } = auditor;
    for each in &table.uses {
        totals.uses += 1;
        match each.targets[..] {
            [Target::Dynamic] => totals.dynamic += 1,
            [_] => totals.single += 1,
            _ => {}
        }
    }
    Ok(())
}

struct Auditor<'t> {
    table: ScopeTable,
    totals: &'t mut Audit,
}

impl Auditor<'_> {
    const MOST_MISSES: usize = 100;
}

impl Observer for Auditor<'_> {
    fn read(&mut self, Read { name, namespace, bound_at, .. }: Read<'_>) {
        let predicted = self.table.use_at(name.site).filter(|each| each.namespace == namespace);
        let targets = predicted.map_or(&[][..], |each| &each.targets);
        if targets.contains(&Target::Dynamic) || token::keyword(name.as_str()).is_some() {
            return;
        }
        self.totals.checked += 1;
        let is_hit = targets.iter().any(|&target| match target {
            Target::Binding(binding) => bound_at == Some(self.table.bindings[binding].site),
            Target::BuiltIn => bound_at == Some(Site::BUILT_IN),
            Target::Unknown | Target::Dynamic => bound_at.is_none(),
        });
        if !is_hit && self.totals.misses.len() < Self::MOST_MISSES {
            let place = predicted.map(|each| self.table.describe(each.place));
            let binding = self.table.bindings.iter().find(|binding| Some(binding.site) == bound_at);
            let reached = binding
                .map_or(format!("{bound_at:?}"), |binding| self.table.describe(binding.place));
            self.totals.misses.push(format!(
                "{namespace} `{name}` at {place:?} reached {reached}, not one of {targets:?}"
            ));
        }
    }
}
