//! The ids of the rules. Their full statements are in the catalogue, `corpus/rules/`.

use std::fmt;
use std::str::FromStr;

use crate::UnknownId;

macro_rules! rules {
    ($($(#[$doc:meta])* $name:ident = $id:literal,)*) => {
        /// One statement about the language.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[$doc])* $name,)*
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
    /// A block's assignments are all evaluated before any of its module calls.
    AssignmentHoisted = "assignment.hoisted",
    /// Of several assignments to a name in one block, the last counts.
    AssignmentLastWins = "assignment.last-wins",
    /// The winning expression is evaluated at the place of the first; the others never are.
    AssignmentFirstPosition = "assignment.first-position",
    /// An assignment's expression sees the earlier assignments, and outer scopes for the rest.
    AssignmentSequential = "assignment.sequential",
    /// Assignments are legal in the block of any statement, and local to it.
    AssignmentInBlock = "assignment.in-block",
    /// An assignment in a module's body replaces a parameter of that name.
    AssignmentOverridesParameter = "assignment.overrides-parameter",
    /// `-D` appends an assignment to the script.
    AssignmentCommandLine = "assignment.command-line",
    /// A body sees the variables of the place where it was declared.
    ScopeLexical = "scope.lexical",
    /// The nearest binding of a name hides the outer ones.
    ScopeShadowing = "scope.shadowing",
    /// Braces that belong to no statement make no scope.
    ScopeBareBraces = "scope.bare-braces",
    /// Each branch of an `if` statement is a scope.
    ScopeIfBranch = "scope.if-branch",
    /// An unknown variable is `undef`, with a warning.
    ScopeUnknownVariable = "scope.unknown-variable",
    /// Functions and modules are visible in their whole scope, to themselves too.
    DeclarationHoisted = "declaration.hoisted",
    /// Of two declarations of a name in one scope, the last counts.
    DeclarationLastWins = "declaration.last-wins",
    /// A declaration in a module's body is local to it and sees its variables.
    DeclarationNested = "declaration.nested",
    /// Declarations are legal only in a file and in a module's body.
    DeclarationPlacement = "declaration.placement",
    /// A declaration or assignment hides a built-in of the same name.
    DeclarationOverridesBuiltin = "declaration.overrides-builtin",
    /// Variables, functions and modules have a namespace each.
    NamespaceSeparate = "namespace.separate",
    /// `f()` looks scope by scope, for a function first and then for a variable that holds one.
    NamespaceCallResolution = "namespace.call-resolution",
    /// Any expression that gives a function can be called.
    NamespaceCallExpression = "namespace.call-expression",
    /// A call to an unknown function is `undef`, with a warning.
    NamespaceUnknownFunction = "namespace.unknown-function",
    /// A call to an unknown module is skipped, with a warning.
    NamespaceUnknownModule = "namespace.unknown-module",
    /// A default is evaluated where the callee was declared.
    ParameterDefaultScope = "parameter.default-scope",
    /// The default of a parameter that was given is not evaluated.
    ParameterDefaultWhenGiven = "parameter.default-when-given",
    /// A parameter with neither argument nor default is `undef`.
    ParameterMissing = "parameter.missing",
    /// A parameter may be declared twice.
    ParameterDuplicate = "parameter.duplicate",
    /// Arguments are evaluated in source order.
    ArgumentOrder = "argument.order",
    /// Arguments are evaluated in the caller's scope, and do not see each other.
    ArgumentScope = "argument.scope",
    /// A positional argument takes the next parameter that no earlier argument has named.
    ArgumentPositionalAfterNamed = "argument.positional-after-named",
    /// Of two arguments for one parameter, the last counts.
    ArgumentRepeated = "argument.repeated",
    /// A named argument that is no parameter becomes a variable of the body.
    ArgumentUndeclared = "argument.undeclared",
    /// Positional arguments beyond the parameters are evaluated and dropped.
    ArgumentSurplus = "argument.surplus",
    /// A function literal keeps the scope that it was made in, with bindings added later.
    ClosureCapturesScope = "closure.captures-scope",
    /// Each turn of a loop has a scope of its own.
    ClosureInLoop = "closure.in-loop",
    /// A function literal does not keep `$` variables.
    ClosureNoSpecials = "closure.no-specials",
    /// A call in tail position takes no stack.
    TailCallUnbounded = "tail-call.unbounded",
    /// A tail call binds its parameters in a new scope.
    TailCallFreshScope = "tail-call.fresh-scope",
    /// The callee of a tail call is looked up as any other.
    TailCallResolution = "tail-call.resolution",
    /// A tail call binds arguments and defaults as any other call.
    TailCallArguments = "tail-call.arguments",
    /// A tail call keeps the caller's `$` variables.
    TailCallKeepsSpecials = "tail-call.keeps-specials",
    /// Endless recursion is an error that stops the script.
    RecursionRunaway = "recursion.runaway",
    /// A `$` variable is looked up along the calls under way.
    SpecialDynamic = "special.dynamic",
    /// A `$` argument sets the variable for the call.
    SpecialArgument = "special.argument",
    /// A `$` parameter sets the variable for the call, even when it is not given.
    SpecialParameter = "special.parameter",
    /// Children see the `$` variables of the place that calls `children()`.
    SpecialChildren = "special.children",
    /// A `$` argument of a built-in module sets the variable for its children.
    SpecialOnBuiltin = "special.on-builtin",
    /// A `$` argument of `children()` sets the variable for the children.
    SpecialOnChildren = "special.on-children",
    /// A `$` variable that holds a function can be called.
    SpecialFunctionValue = "special.function-value",
    /// Some `$` variables have built-in values.
    SpecialDefaults = "special.defaults",
    /// `$parent_modules` counts the user modules under way, and `parent_module` names them.
    SpecialParentModules = "special.parent-modules",
    /// Children see the plain variables, and the children, of the place where they are written.
    ChildrenLexical = "children.lexical",
    /// A child block's assignments are evaluated at each `children()`.
    ChildrenBlockAssignments = "children.block-assignments",
    /// `$children` is a plain variable of a module's body: the number of its child statements.
    ChildrenCount = "children.count",
    /// `children` takes an index, a list or a range.
    ChildrenSelection = "children.selection",
    /// `children()` outside a module does nothing.
    ChildrenOutsideModule = "children.outside-module",
    /// `child` is a deprecated form of `children`.
    ChildrenChildModule = "children.child-module",
    /// Each binding of a `let` sees the earlier ones.
    LetSequential = "let.sequential",
    /// Of two bindings of a name in one `let`, the first counts.
    LetDuplicate = "let.duplicate",
    /// The block of a `let` statement is a scope inside the bindings.
    LetBody = "let.body",
    /// The bindings of `assign` do not see each other.
    LetAssignModule = "let.assign-module",
    /// Several loop variables nest, the first outermost.
    ForNested = "for.nested",
    /// The block of a loop is a scope inside the loop variables.
    ForBody = "for.body",
    /// A loop goes through a range, a list or a string, or takes any other value once.
    ForValues = "for.values",
    /// `intersection_for` binds as `for` does.
    ForIntersection = "for.intersection",
    /// There is no C-style `for` statement.
    ForCStyleStatement = "for.c-style-statement",
    /// `for` in a list binds its variables for its element.
    ComprehensionFor = "comprehension.for",
    /// A C-style `for` in a list updates its variables in order.
    ComprehensionCFor = "comprehension.c-for",
    /// A C-style `for` updates `$` variables too.
    ComprehensionCForSpecial = "comprehension.c-for-special",
    /// `if` in a list filters, and makes no scope.
    ComprehensionIf = "comprehension.if",
    /// `let` in a list binds for its element.
    ComprehensionLet = "comprehension.let",
    /// `each` splices a value into the list.
    ComprehensionEach = "comprehension.each",
    /// `use` imports functions and modules, and neither variables nor statements.
    UseDeclarationsOnly = "use.declarations-only",
    /// What a used file uses is not imported.
    UseNotTransitive = "use.not-transitive",
    /// A file's own declarations come first, then the used files, the last first.
    UseOrder = "use.order",
    /// A used file's assignments are evaluated at every call into it.
    UseReevaluated = "use.reevaluated",
    /// A used file's top-level `$` variables are gone by the time of the call.
    UseSpecialTopLevel = "use.special-top-level",
    /// `include` stands for the text of the file.
    IncludeTextual = "include.textual",
    /// An assignment after an `include` replaces the included one.
    IncludeOverride = "include.override",
    /// A file that is being included is not included again.
    IncludeCycle = "include.cycle",
    /// A library is looked for beside the file that names it, then along `OPENSCADPATH`.
    LibrarySearchPath = "library.search-path",
    /// A missing library is a warning.
    LibraryMissing = "library.missing",
    /// `echo` prints its arguments, then runs its children.
    EchoStatement = "echo.statement",
    /// `echo` in an expression prints, then gives the value after it.
    EchoExpression = "echo.expression",
    /// An `assert` that holds goes on to its children or its expression.
    AssertPasses = "assert.passes",
    /// An `assert` that fails stops the script.
    AssertStops = "assert.stops",
    /// `*` removes a statement.
    ModifierDisable = "modifier.disable",
    /// `!`, `#` and `%` do not change what is evaluated.
    ModifierDisplay = "modifier.display",
    /// A built-in module evaluates its arguments, then its block.
    BuiltinModuleOrder = "builtin.module-order",
    /// A built-in shape does not run its children.
    BuiltinLeafChildren = "builtin.leaf-children",
    /// A built-in function evaluates all of its arguments, in order.
    BuiltinFunctionArguments = "builtin.function-arguments",
    /// What each built-in function gives.
    BuiltinFunctions = "builtin.functions",
    /// Numbers are doubles, and print with six significant digits.
    ValueNumber = "value.number",
    /// Strings are sequences of code points, and print without escapes.
    ValueString = "value.string",
    /// Lists hold any values.
    ValueList = "value.list",
    /// A range is a value of three numbers.
    ValueRange = "value.range",
    /// A function value prints as its source.
    ValueFunction = "value.function",
    /// Every value counts as true or false.
    ValueTruth = "value.truth",
    /// Arithmetic on numbers, vectors and matrices.
    OperatorArithmetic = "operator.arithmetic",
    /// Equality and order.
    OperatorComparison = "operator.comparison",
    /// `&&`, `||` and `?:` evaluate only what they need.
    OperatorLogical = "operator.logical",
    /// Indexing and `.x`, `.y`, `.z`.
    OperatorIndex = "operator.index",
    /// Bitwise operators on whole numbers.
    OperatorBitwise = "operator.bitwise",
    /// Tokens, comments and precedence; a script with a syntax error does not run at all.
    SyntaxGrammar = "syntax.grammar",
    /// `0x10` is a number.
    SyntaxHexLiteral = "syntax.hex-literal",
    /// A list of arguments, parameters or elements may end in a comma.
    SyntaxTrailingComma = "syntax.trailing-comma",
    /// In OpenSCAD2, a file is old or new by its syntax, and new if it shows neither.
    Openscad2Mode = "openscad2.mode",
    /// In OpenSCAD2, an old script keeps its three namespaces and its warnings.
    Openscad2Compatibility = "openscad2.compatibility",
    /// In OpenSCAD2, there is one namespace, and functions are values.
    Openscad2OneNamespace = "openscad2.one-namespace",
    /// In OpenSCAD2, `f(x) = e` is `f = function(x) e`, wherever `name = e` is legal.
    Openscad2FunctionDefinition = "openscad2.function-definition",
    /// In OpenSCAD2, modules are functions, and geometry is a value.
    Openscad2Modules = "openscad2.modules",
    /// In OpenSCAD2, a binding is visible in its block alone, where it hides outer ones.
    Openscad2Lexical = "openscad2.lexical",
    /// In OpenSCAD2, a definition's scope is its whole script.
    Openscad2ScriptScope = "openscad2.script-scope",
    /// In OpenSCAD2, a `let` binding or a parameter begins at the next one.
    Openscad2Sequential = "openscad2.sequential",
    /// In OpenSCAD2, a script's definition is evaluated when it is first needed, and once.
    Openscad2Lazy = "openscad2.lazy",
    /// In OpenSCAD2, a definition that needs its own value is an error.
    Openscad2Cycle = "openscad2.cycle",
    /// In OpenSCAD2, defining a name twice in one scope is an error.
    Openscad2Duplicate = "openscad2.duplicate",
    /// In OpenSCAD2, using a name that is not defined is an error.
    Openscad2Missing = "openscad2.missing",
    /// In OpenSCAD2, a labelled argument must be declared.
    Openscad2Labels = "openscad2.labels",
    /// In OpenSCAD2, only `$` variables are dynamic.
    Openscad2Dynamic = "openscad2.dynamic",
    /// In OpenSCAD2, braces make an object, whose definitions are its fields.
    Openscad2Object = "openscad2.object",
    /// In OpenSCAD2, `script("file")` is the object of a file, compiled on its own.
    Openscad2Script = "openscad2.script",
    /// In OpenSCAD2, `object(name = value)` is the object with a definition replaced.
    Openscad2Customisation = "openscad2.customisation",
    /// In OpenSCAD2, `base <+ extension` overrides and extends an object.
    Openscad2Composition = "openscad2.composition",
    /// In OpenSCAD2, `include object` adds its fields and geometry.
    Openscad2Include = "openscad2.include",
    /// In OpenSCAD2, `use object` imports its public fields.
    Openscad2Use = "openscad2.use",
    /// In OpenSCAD2, `using (names) object` imports the fields that it names.
    Openscad2Using = "openscad2.using",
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
