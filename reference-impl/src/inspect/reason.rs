//! Which rule best explains that a use reached a binding.

use rustc_hash::FxHashMap;

use super::unknown;
use crate::Rule;
use crate::program::Script;
use crate::scopes::{Binding, BindingKind, Namespace, ScopeKind, ScopeTable, Use};
use crate::syntax::Site;

pub(super) struct Reasons<'t> {
    table: &'t ScopeTable,
    script: &'t Script,
    by_site: FxHashMap<Site, &'t Binding>,
    /// By scope and name.
    namesakes: FxHashMap<(usize, &'t str), Vec<&'t Binding>>,
}

impl<'t> Reasons<'t> {
    pub fn new(table: &'t ScopeTable, script: &'t Script) -> Self {
        let mut namesakes = FxHashMap::<_, Vec<_>>::default();
        for binding in table.bindings.iter().filter(|binding| binding.kind != BindingKind::Argument)
        {
            namesakes.entry((binding.scope, binding.name.as_str())).or_default().push(binding);
        }
        Self {
            table,
            script,
            by_site: table.bindings.iter().map(|binding| (binding.site, binding)).collect(),
            namesakes,
        }
    }

    /// Where the binding is, in words, and the rule.
    pub fn of(&self, read: &Use, bound_at: Option<Site>) -> (String, Rule) {
        let Some(site) = bound_at else {
            let rule = match read.namespace {
                Namespace::Variable => Rule::ScopeUnknownVariable,
                Namespace::Function => Rule::NamespaceUnknownFunction,
                Namespace::Module => Rule::NamespaceUnknownModule,
            };
            return match unknown::out_of_reach(read, self.table, self.script) {
                Some((words, rule)) => (format!("unknown here: {words}"), rule),
                None => ("unknown here".to_owned(), rule),
            };
        };
        let Some(&binding) = self.by_site.get(&site) else {
            let rule = match (read.namespace, read.name.as_str()) {
                (Namespace::Variable, "$children") => Rule::ChildrenCount,
                (Namespace::Variable, "$parent_modules") => Rule::SpecialParentModules,
                (Namespace::Variable, name) if name.starts_with('$') => Rule::SpecialDefaults,
                (Namespace::Variable, _) => Rule::DeclarationOverridesBuiltin,
                _ => Rule::NamespaceCallResolution,
            };
            return ("built in".to_owned(), rule);
        };
        let rule = match (read.namespace, binding.namespace) {
            _ if read.is_special() => self.for_special(read, binding),
            (Namespace::Variable, _) => self.for_variable(read, binding),
            (_, Namespace::Variable) => Rule::NamespaceCallResolution,
            _ => self.for_declaration(read, binding),
        };
        let kind = binding.kind.to_string().replace("let", "`let`").replace('-', " ");
        (format!("from the {kind} at {}", self.table.describe(binding.place)), rule)
    }

    fn for_special(&self, read: &Use, binding: &Binding) -> Rule {
        match (binding.kind, self.table.scopes[binding.scope].kind) {
            _ if read.namespace != Namespace::Variable => Rule::SpecialFunctionValue,
            (BindingKind::Argument, _) => Rule::SpecialArgument,
            (BindingKind::Parameter, _) => Rule::SpecialParameter,
            (_, ScopeKind::File) if binding.scope != 0 => Rule::UseSpecialTopLevel,
            _ => Rule::SpecialDynamic,
        }
    }

    fn for_declaration(&self, read: &Use, binding: &Binding) -> Rule {
        let beside = self.beside(binding.scope, &binding.name);
        if !self.outwards(read).any(|scope| scope == binding.scope) {
            let is_rival = |other: &Binding| {
                (&other.name, other.namespace) == (&binding.name, binding.namespace)
                    && other.scope != binding.scope
                    && self.table.scopes[other.scope].kind == ScopeKind::File
            };
            match self.table.bindings.iter().any(is_rival) {
                true => Rule::UseOrder,
                false => Rule::UseDeclarationsOnly,
            }
        } else if beside.iter().any(|other| other.replaced && other.namespace == binding.namespace)
        {
            Rule::DeclarationLastWins
        } else if read.targets.len() > 1
            || beside.iter().any(|other| other.namespace == Namespace::Variable)
        {
            if read.namespace == Namespace::Function {
                Rule::NamespaceCallResolution
            } else {
                Rule::NamespaceSeparate
            }
        } else if self.table.scopes[binding.scope].kind == ScopeKind::File {
            Rule::DeclarationHoisted
        } else {
            Rule::DeclarationNested
        }
    }

    /// The most surprising rule that had a part in it.
    fn for_variable(&self, read: &Use, binding: &Binding) -> Rule {
        let scopes = &self.table.scopes;
        let crosses = |kinds: &[ScopeKind]| {
            let mut between = self.outwards(read).take_while(|&scope| scope != binding.scope);
            between.any(|scope| kinds.contains(&scopes[scope].kind))
        };
        let beside = self.beside(binding.scope, &binding.name);
        let replaced =
            beside.iter().find(|other| other.replaced && other.namespace == Namespace::Variable);
        let is_assignment = binding.kind == BindingKind::Assignment;
        if binding.kind == BindingKind::Argument {
            Rule::ArgumentUndeclared
        } else if !self.outwards(read).any(|scope| scope == binding.scope) {
            let scope = &scopes[binding.scope];
            match (scope.kind, scope.parent.map(|parent| scopes[parent].kind)) {
                (ScopeKind::Block, Some(ScopeKind::Let))
                    if scopes[read.scope].kind == ScopeKind::FunctionLiteral =>
                {
                    Rule::LetBody
                }
                (ScopeKind::Block, _) => Rule::ChildrenBlockAssignments,
                (ScopeKind::ForUpdate, _) => Rule::ClosureInLoop,
                _ => Rule::ParameterDefaultScope,
            }
        } else if self.table.files[binding.place.file].split(' ').next() == Some("-D") {
            Rule::AssignmentCommandLine
        } else if self.passed_over(read, binding.scope) {
            if scopes[read.scope].kind == ScopeKind::Let {
                Rule::LetSequential
            } else {
                Rule::AssignmentSequential
            }
        } else if let Some(replaced) = replaced {
            match (is_assignment, replaced.place.file == binding.place.file) {
                (false, _) => Rule::LetDuplicate,
                (true, true) => Rule::AssignmentLastWins,
                (true, false) => Rule::IncludeOverride,
            }
        } else if is_assignment && beside.iter().any(|other| other.kind == BindingKind::Parameter) {
            Rule::AssignmentOverridesParameter
        } else if read.is_in_default && read.scope == binding.scope {
            Rule::ParameterDefaultScope
        } else if crosses(&[ScopeKind::FunctionLiteral]) {
            Rule::ClosureCapturesScope
        } else if crosses(&[ScopeKind::Function, ScopeKind::Module]) {
            Rule::ScopeLexical
        } else if is_assignment && read.site < binding.site {
            Rule::AssignmentHoisted
        } else {
            match (binding.kind, scopes[binding.scope].kind) {
                (BindingKind::Let, _) => Rule::LetSequential,
                (BindingKind::LoopVariable, ScopeKind::ForUpdate) => Rule::ComprehensionCFor,
                (BindingKind::LoopVariable, _) => Rule::ForValues,
                _ if self.hides_another(binding) => Rule::ScopeShadowing,
                (BindingKind::Parameter, _) => Rule::ScopeLexical,
                _ if read.is_in_assignment && !crosses(&[ScopeKind::Block, ScopeKind::Branch]) => {
                    Rule::AssignmentSequential
                }
                (_, ScopeKind::Branch) => Rule::ScopeIfBranch,
                (_, ScopeKind::Block) => Rule::AssignmentInBlock,
                _ => Rule::AssignmentHoisted,
            }
        }
    }

    fn hides_another(&self, binding: &'t Binding) -> bool {
        let around = self.table.outwards(binding.scope).skip(1);
        let mut namesakes = around.flat_map(|scope| self.beside(scope, &binding.name));
        binding.name == "PI" || namesakes.any(|other| other.namespace == Namespace::Variable)
    }

    fn outwards(&self, read: &Use) -> impl Iterator<Item = usize> {
        self.table.outwards(read.scope)
    }

    fn beside(&self, scope: usize, name: &'t str) -> &[&'t Binding] {
        self.namesakes.get(&(scope, name)).map_or(&[], Vec::as_slice)
    }

    /// Whether a scope nearer than `found_in` binds the name, but had not yet done so.
    fn passed_over(&self, read: &Use, found_in: usize) -> bool {
        let mut nearer = self.outwards(read).take_while(|&scope| scope != found_in);
        nearer.any(|scope| {
            let mut namesakes =
                self.namesakes.get(&(scope, read.name.as_str())).into_iter().flatten();
            self.table.scopes[scope].kind != ScopeKind::ForUpdate
                && namesakes.any(|other| other.namespace == Namespace::Variable)
        })
    }
}
