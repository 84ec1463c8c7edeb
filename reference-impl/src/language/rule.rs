//! The ids of the rules. Their words are in the catalogue, `corpus/rules/`.

use std::fmt;
use std::str::FromStr;

use crate::UnknownId;

macro_rules! rules {
    ($($name:ident = $id:literal,)*) => {
        /// One statement about the language. `docs/rules.md` has the words of each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!("`", $id, "`")] $name,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The stable id, such as `assignment.last-wins`.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$name => $id,)*
                }
            }
        }
    };
}

rules! {
    AssignmentHoisted = "assignment.hoisted",
    AssignmentLastWins = "assignment.last-wins",
    AssignmentFirstPosition = "assignment.first-position",
    AssignmentSequential = "assignment.sequential",
    AssignmentInBlock = "assignment.in-block",
    AssignmentOverridesParameter = "assignment.overrides-parameter",
    AssignmentCommandLine = "assignment.command-line",
    ScopeLexical = "scope.lexical",
    ScopeShadowing = "scope.shadowing",
    ScopeBareBraces = "scope.bare-braces",
    ScopeIfBranch = "scope.if-branch",
    ScopeUnknownVariable = "scope.unknown-variable",
    DeclarationHoisted = "declaration.hoisted",
    DeclarationLastWins = "declaration.last-wins",
    DeclarationNested = "declaration.nested",
    DeclarationPlacement = "declaration.placement",
    DeclarationOverridesBuiltin = "declaration.overrides-builtin",
    NamespaceSeparate = "namespace.separate",
    NamespaceCallResolution = "namespace.call-resolution",
    NamespaceCallExpression = "namespace.call-expression",
    NamespaceUnknownFunction = "namespace.unknown-function",
    NamespaceUnknownModule = "namespace.unknown-module",
    ParameterDefaultScope = "parameter.default-scope",
    ParameterDefaultWhenGiven = "parameter.default-when-given",
    ParameterMissing = "parameter.missing",
    ParameterDuplicate = "parameter.duplicate",
    ArgumentOrder = "argument.order",
    ArgumentScope = "argument.scope",
    ArgumentPositionalAfterNamed = "argument.positional-after-named",
    ArgumentRepeated = "argument.repeated",
    ArgumentUndeclared = "argument.undeclared",
    ArgumentSurplus = "argument.surplus",
    ClosureCapturesScope = "closure.captures-scope",
    ClosureInLoop = "closure.in-loop",
    ClosureNoSpecials = "closure.no-specials",
    TailCallUnbounded = "tail-call.unbounded",
    TailCallFreshScope = "tail-call.fresh-scope",
    TailCallResolution = "tail-call.resolution",
    TailCallArguments = "tail-call.arguments",
    TailCallKeepsSpecials = "tail-call.keeps-specials",
    RecursionRunaway = "recursion.runaway",
    SpecialDynamic = "special.dynamic",
    SpecialArgument = "special.argument",
    SpecialParameter = "special.parameter",
    SpecialChildren = "special.children",
    SpecialOnBuiltin = "special.on-builtin",
    SpecialOnChildren = "special.on-children",
    SpecialFunctionValue = "special.function-value",
    SpecialDefaults = "special.defaults",
    SpecialParentModules = "special.parent-modules",
    ChildrenLexical = "children.lexical",
    ChildrenBlockAssignments = "children.block-assignments",
    ChildrenCount = "children.count",
    ChildrenSelection = "children.selection",
    ChildrenOutsideModule = "children.outside-module",
    ChildrenChildModule = "children.child-module",
    LetSequential = "let.sequential",
    LetDuplicate = "let.duplicate",
    LetBody = "let.body",
    LetAssignModule = "let.assign-module",
    ForNested = "for.nested",
    ForBody = "for.body",
    ForValues = "for.values",
    ForIntersection = "for.intersection",
    ForCStyleStatement = "for.c-style-statement",
    ComprehensionFor = "comprehension.for",
    ComprehensionCFor = "comprehension.c-for",
    ComprehensionCForSpecial = "comprehension.c-for-special",
    ComprehensionIf = "comprehension.if",
    ComprehensionLet = "comprehension.let",
    ComprehensionEach = "comprehension.each",
    UseDeclarationsOnly = "use.declarations-only",
    UseNotTransitive = "use.not-transitive",
    UseOrder = "use.order",
    UseReevaluated = "use.reevaluated",
    UseSpecialTopLevel = "use.special-top-level",
    IncludeTextual = "include.textual",
    IncludeOverride = "include.override",
    IncludeCycle = "include.cycle",
    LibrarySearchPath = "library.search-path",
    LibraryMissing = "library.missing",
    EchoStatement = "echo.statement",
    EchoExpression = "echo.expression",
    AssertPasses = "assert.passes",
    AssertStops = "assert.stops",
    ModifierDisable = "modifier.disable",
    ModifierDisplay = "modifier.display",
    BuiltinModuleOrder = "builtin.module-order",
    BuiltinLeafChildren = "builtin.leaf-children",
    BuiltinFunctionArguments = "builtin.function-arguments",
    BuiltinFunctions = "builtin.functions",
    ValueNumber = "value.number",
    ValueString = "value.string",
    ValueList = "value.list",
    ValueRange = "value.range",
    ValueFunction = "value.function",
    ValueTruth = "value.truth",
    OperatorArithmetic = "operator.arithmetic",
    OperatorComparison = "operator.comparison",
    OperatorLogical = "operator.logical",
    OperatorIndex = "operator.index",
    OperatorBitwise = "operator.bitwise",
    SyntaxGrammar = "syntax.grammar",
    SyntaxHexLiteral = "syntax.hex-literal",
    SyntaxTrailingComma = "syntax.trailing-comma",
    Openscad2Mode = "openscad2.mode",
    Openscad2Compatibility = "openscad2.compatibility",
    Openscad2OneNamespace = "openscad2.one-namespace",
    Openscad2FunctionDefinition = "openscad2.function-definition",
    Openscad2Modules = "openscad2.modules",
    Openscad2Lexical = "openscad2.lexical",
    Openscad2ScriptScope = "openscad2.script-scope",
    Openscad2Sequential = "openscad2.sequential",
    Openscad2Lazy = "openscad2.lazy",
    Openscad2Cycle = "openscad2.cycle",
    Openscad2Duplicate = "openscad2.duplicate",
    Openscad2Missing = "openscad2.missing",
    Openscad2Labels = "openscad2.labels",
    Openscad2Dynamic = "openscad2.dynamic",
    Openscad2Object = "openscad2.object",
    Openscad2Script = "openscad2.script",
    Openscad2Customisation = "openscad2.customisation",
    Openscad2Composition = "openscad2.composition",
    Openscad2Include = "openscad2.include",
    Openscad2Use = "openscad2.use",
    Openscad2Using = "openscad2.using",
    TreeNodes = "tree.nodes",
    TreeParameters = "tree.parameters",
    TreeFragments = "tree.fragments",
    TreeModifiers = "tree.modifiers",
    TreeExport = "tree.export",
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl FromStr for Rule {
    type Err = UnknownId;

    fn from_str(id: &str) -> Result<Self, UnknownId> {
        UnknownId::find("rule", id, Self::ALL.iter().map(|&rule| (rule.id(), rule)))
    }
}

/// A set of rules.
#[derive(Clone, PartialEq, Eq)]
pub struct RuleSet([bool; Rule::ALL.len()]);

impl RuleSet {
    /// Adds `rule`.
    #[inline]
    pub fn insert(&mut self, rule: Rule) {
        self.0[rule as usize] = true;
    }

    /// Whether `rule` is in the set.
    pub fn has(&self, rule: Rule) -> bool {
        self.0[rule as usize]
    }

    /// The members, in the order of [`Rule::ALL`].
    pub fn iter(&self) -> impl Iterator<Item = Rule> + '_ {
        Rule::ALL.iter().copied().filter(|&rule| self.has(rule))
    }
}

impl Default for RuleSet {
    fn default() -> Self {
        Self([false; Rule::ALL.len()])
    }
}

impl Extend<Rule> for RuleSet {
    fn extend<I: IntoIterator<Item = Rule>>(&mut self, rules: I) {
        rules.into_iter().for_each(|rule| self.insert(rule));
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Rule::id)).finish()
    }
}
