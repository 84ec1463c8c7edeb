//! Why a name is unknown where it is read, though the program binds it somewhere.

use crate::Rule;
use crate::program::Script;
use crate::scopes::{Binding, BindingKind, Namespace, ScopeKind, ScopeTable, Use};

/// What the program has under that name, why `read` does not reach it, and the rule.
pub(super) fn out_of_reach(
    read: &Use,
    table: &ScopeTable,
    script: &Script,
) -> Option<(String, Rule)> {
    let namesakes = table.bindings.iter().filter(|binding| {
        binding.name == read.name && (binding.kind != BindingKind::Argument || read.is_special())
    });
    let reach = Reach { read, table, script };
    let causes = namesakes.filter_map(|binding| Some((reach.cause(binding)?, binding)));
    let ((_, words, rule), binding) = causes.min_by_key(|((rank, ..), _)| *rank)?;
    let verb = match (binding.kind, binding.namespace) {
        (BindingKind::Declaration, Namespace::Function) => "a function of that name is declared",
        (BindingKind::Declaration, _) => "a module of that name is declared",
        (BindingKind::Assignment, _) => "it is assigned",
        _ => "it is bound",
    };
    Some((format!("{verb} at {}, {words}", table.describe(binding.place)), rule))
}

struct Reach<'a> {
    read: &'a Use,
    table: &'a ScopeTable,
    script: &'a Script,
}

impl Reach<'_> {
    /// With a rank: the likeliest to be what the author meant comes first.
    fn cause(&self, binding: &Binding) -> Option<(u8, String, Rule)> {
        let (read, table) = (self.read, self.table);
        let kind = table.scopes[binding.scope].kind;
        let (here, there) = (self.file_around(read.scope), self.file_around(binding.scope));
        let is_callable_variable =
            (read.namespace, binding.namespace) == (Namespace::Function, Namespace::Variable);
        let (rank, words, rule) = if binding.namespace != read.namespace {
            let is_in_sight = kind == ScopeKind::File
                || table.outwards(read.scope).any(|scope| scope == binding.scope);
            let words = match read.namespace {
                _ if !is_in_sight => return None,
                _ if is_callable_variable => "but as a variable that holds no function here",
                Namespace::Variable => "but a bare name is a variable",
                Namespace::Function => "but an expression calls functions",
                Namespace::Module => "but a statement calls modules",
            };
            (3, words.to_owned(), Rule::NamespaceSeparate)
        } else if kind == ScopeKind::File && here != there {
            let (words, rule) = self.across_files(binding, here, there);
            (1, words, rule)
        } else if read.is_special() {
            let words = "but not by any call that is under way here";
            (2, words.to_owned(), Rule::SpecialDynamic)
        } else if read.is_in_default && read.scope == binding.scope {
            let words = "but a default sees neither the parameters nor the body";
            (0, words.to_owned(), Rule::ParameterDefaultScope)
        } else if table.outwards(read.scope).any(|scope| scope == binding.scope) {
            let words = "but that has not been evaluated yet";
            (0, words.to_owned(), Rule::AssignmentSequential)
        } else {
            let (scope, rule) = match (binding.kind, kind) {
                (BindingKind::Declaration, _) => ("the module around it", Rule::DeclarationNested),
                (BindingKind::Assignment, ScopeKind::Branch) => {
                    ("that branch", Rule::ScopeIfBranch)
                }
                (BindingKind::Assignment, ScopeKind::Block) => {
                    ("that block", Rule::AssignmentInBlock)
                }
                // A library's own local names are no business of its user.
                _ if binding.place.file != read.place.file => return None,
                _ => ("the scope around it", Rule::ScopeLexical),
            };
            if binding.kind != BindingKind::Declaration && binding.place.file != read.place.file {
                return None;
            }
            (4, format!("but is local to {scope}"), rule)
        };
        Some((rank, words, rule))
    }

    /// `binding` is at the top of the unit of file `there`, and the read in that of `here`.
    fn across_files(&self, binding: &Binding, here: usize, there: usize) -> (String, Rule) {
        let (units, files) = (&self.script.units, &self.table.files);
        let uses = |user: usize, used: usize| {
            let mut of_user = units.iter().filter(|unit| unit.file as usize == user);
            of_user.any(|unit| unit.uses.iter().any(|&other| units[other].file as usize == used))
        };
        let (reader, owner) = (&files[here], &files[there]);
        if there == 0 || uses(there, here) && !uses(here, there) {
            let words = format!("but {reader} is used, and sees only its user's `$` variables");
            (words, Rule::UseDeclarationsOnly)
        } else if self.read.is_special() {
            let words = "but a `$` variable at the top of a used file ends with its assignments";
            (words.to_owned(), Rule::UseSpecialTopLevel)
        } else if binding.namespace == Namespace::Variable {
            let words = format!(
                "but `use` imports no variables; include {owner}, or give it a function that returns the value"
            );
            (words, Rule::UseDeclarationsOnly)
        } else {
            let user = (0..files.len()).find(|&user| uses(user, there));
            let user = user.map_or("another file", |user| &files[user]);
            let words = format!(
                "but it is {user} that uses {owner}, and `use` passes nothing on; use it in {reader} too"
            );
            (words, Rule::UseNotTransitive)
        }
    }

    /// The main or used file that `scope` belongs to.
    fn file_around(&self, scope: usize) -> usize {
        let outermost = self.table.outwards(scope).last().unwrap_or(scope);
        self.table.scopes[outermost].place.file
    }
}
