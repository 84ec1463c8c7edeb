//! The parts of the language that the generator can leave out.

use std::fmt;
use std::str::FromStr;

use scad_reference::Rule;

macro_rules! features {
    ($($name:ident = $id:literal, $summary:literal, [$($rule:ident),*];)*) => {
        /// A part of the language that programs may use.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Feature {
            $(#[doc = $summary] $name,)*
        }

        impl Feature {
            /// Every feature.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The stable id, as `--without` takes it.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$name => $id,)*
                }
            }

            /// What it puts into programs.
            pub fn summary(self) -> &'static str {
                match self {
                    $(Self::$name => $summary,)*
                }
            }

            /// The rules that it is there to reach. A target that lacks one must do without it.
            pub fn rules(self) -> &'static [Rule] {
                match self {
                    $(Self::$name => &[$(Rule::$rule),*],)*
                }
            }
        }
    };
}

features! {
    Functions = "functions", "Function declarations and calls.", [];
    Modules = "modules", "Module declarations and calls.", [];
    NestedDeclarations = "nested-declarations", "Declarations in a module's body.",
        [DeclarationNested];
    Closures = "closures", "Function literals, and calls of variables and expressions.",
        [ClosureCapturesScope, ClosureInLoop, ClosureNoSpecials, NamespaceCallExpression,
        NamespaceCallResolution];
    PrintedFunctions = "printed-functions", "Function values echoed on purpose.", [ValueFunction];
    Recursion = "recursion", "Recursion with fuel, in tail position or not.",
        [TailCallFreshScope, TailCallResolution, TailCallArguments, TailCallKeepsSpecials];
    Defaults = "defaults", "Defaults of parameters.",
        [ParameterDefaultScope, ParameterDefaultWhenGiven];
    NamedArguments = "named-arguments", "Arguments given by name.", [];
    OddArguments = "odd-arguments", "Repeated, undeclared, surplus and misplaced arguments.",
        [ArgumentPositionalAfterNamed, ArgumentRepeated, ArgumentUndeclared, ArgumentSurplus];
    OddBindings = "odd-bindings", "Repeated parameters, and repeated or unnamed bindings.",
        [ParameterDuplicate, LetDuplicate];
    Reassignment = "reassignment", "A name assigned or declared twice in one block.",
        [AssignmentLastWins, AssignmentFirstPosition, DeclarationLastWins, IncludeOverride];
    BlockAssignments = "block-assignments", "Assignments in the block of a statement.",
        [AssignmentInBlock, ChildrenBlockAssignments];
    BareBraces = "bare-braces", "Braces that belong to no statement.", [ScopeBareBraces];
    UnknownNames = "unknown-names", "Names used on purpose where nothing binds them.",
        [ScopeUnknownVariable, NamespaceUnknownFunction, NamespaceUnknownModule];
    Specials = "specials", "`$` variables.",
        [SpecialDynamic, SpecialArgument, SpecialParameter, SpecialChildren, SpecialOnBuiltin,
        SpecialOnChildren, ComprehensionCForSpecial, UseSpecialTopLevel];
    SpecialFunctions = "special-functions", "Functions in `$` variables, and `$` declarations.",
        [SpecialFunctionValue];
    BuiltinVariables = "builtin-variables", "`$fn`, `$vpr`, `PI` and the like, read and bound.",
        [SpecialDefaults];
    ChildrenCount = "children-count", "`$children`, read and bound.", [ChildrenCount];
    ParentModules = "parent-modules", "`$parent_modules` and `parent_module`.",
        [SpecialParentModules];
    Overrides = "overrides", "Declarations that hide a built-in.", [DeclarationOverridesBuiltin];
    Children = "children", "Child blocks of user modules, and `children`.",
        [ChildrenLexical, ChildrenSelection, ChildrenOutsideModule];
    Deprecated = "deprecated", "`assign`, `child` and ranges that run backwards.",
        [LetAssignModule, ChildrenChildModule];
    Let = "let", "`let` as an expression, a statement and a list element.",
        [LetSequential, LetBody, ComprehensionLet];
    If = "if", "`if` statements.", [ScopeIfBranch];
    For = "for", "`for` statements.", [ForNested, ForBody, ForValues];
    IntersectionFor = "intersection-for", "`intersection_for`.", [ForIntersection];
    Comprehensions = "comprehensions", "`for`, `if` and `each` in lists.",
        [ComprehensionFor, ComprehensionIf, ComprehensionEach];
    CStyleFor = "c-style-for", "The C-style `for` in lists.", [ComprehensionCFor];
    EchoExpressions = "echo-expressions", "`echo` inside expressions.", [EchoExpression];
    Asserts = "asserts", "Asserts that hold.", [AssertPasses];
    Operators = "operators", "Arithmetic, comparisons and logic on variables.",
        [OperatorArithmetic, OperatorLogical];
    BuiltinFunctions = "builtin-functions", "Calls of built-in functions.",
        [BuiltinFunctionArguments, BuiltinFunctions];
    BuiltinModules = "builtin-modules", "Transforms, operations and shapes.",
        [BuiltinModuleOrder, BuiltinLeafChildren];
    Modifiers = "modifiers", "`!`, `#`, `%` and `*`.", [ModifierDisable, ModifierDisplay];
    Use = "use", "`use`.", [UseDeclarationsOnly, UseNotTransitive, UseOrder, UseReevaluated];
    Include = "include", "`include`.", [IncludeTextual];
    OddLibraries = "odd-libraries", "Libraries that are missing or name themselves.",
        [IncludeCycle, LibraryMissing];
    LibraryPath = "library-path", "Libraries found through `OPENSCADPATH`.", [LibrarySearchPath];
    Defines = "defines", "`-D`.", [AssignmentCommandLine];
    FailingAsserts = "failing-asserts", "Rarely, an assert that fails.", [AssertStops];
    DisputedSyntax = "disputed-syntax", "Rarely, a line that dialects refuse or read differently.",
        [DeclarationPlacement, ForCStyleStatement, SyntaxHexLiteral, SyntaxTrailingComma,
        OperatorBitwise];
    DeepRecursion = "deep-recursion", "Rarely, endless recursion or a long chain of tail calls.",
        [RecursionRunaway, TailCallUnbounded];
    ModuleParameters = "module-parameters", "With `--tree`, all parameters of built-in modules.",
        [TreeParameters, TreeFragments];
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl FromStr for Feature {
    type Err = UnknownName;

    fn from_str(id: &str) -> Result<Self, UnknownName> {
        UnknownName::find("feature", id, Self::ALL, Self::id)
    }
}

/// A feature or mode that does not exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {kind} {id:?}; the closest is `{closest}`")]
pub struct UnknownName {
    kind: &'static str,
    id: String,
    closest: &'static str,
}

impl UnknownName {
    pub(super) fn find<T: Copy>(
        kind: &'static str,
        id: &str,
        all: &[T],
        id_of: fn(T) -> &'static str,
    ) -> Result<T, Self> {
        all.iter().copied().find(|&known| id_of(known) == id).ok_or_else(|| {
            let ids = all.iter().copied().map(id_of);
            let closest = ids.min_by_key(|known| strsim::levenshtein(known, id));
            Self { kind, id: id.to_owned(), closest: closest.unwrap_or_default() }
        })
    }
}
