// The public items of the release, from its rustdoc output. The check is that this compiles.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use {scad_conformance as c, scad_corpus as k, scad_reference as r};

const _: fn() = || {
    let _: fn(r::scopes::Binding) -> String = |it| it.name;
    let _: fn(r::scopes::Binding) -> r::scopes::Namespace = |it| it.namespace;
    let _: fn(r::scopes::Binding) -> r::scopes::BindingKind = |it| it.kind;
    let _: fn(r::scopes::Binding) -> usize = |it| it.scope;
    let _: fn(r::scopes::Binding) -> bool = |it| it.replaced;
    let _: fn(r::scopes::Binding) -> r::scopes::Place = |it| it.place;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<r::scopes::Binding>(); }
    let _ = |it: r::scopes::BindingKind| { use r::scopes::BindingKind::*;
        matches!(it, Assignment | Declaration | Parameter | Argument | Let | LoopVariable) };
    { fn has<T: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync>() {}
        has::<r::scopes::BindingKind>(); }
    let _ = |it: r::scopes::Namespace| { use r::scopes::Namespace::*; matches!(it,
        Variable | Function | Module) };
    { fn has<T: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::scopes::Namespace>(); }
    let _: fn(r::scopes::Place) -> usize = |it| it.file;
    let _: fn(r::scopes::Place) -> usize = |it| it.line;
    let _: fn(r::scopes::Place) -> usize = |it| it.column;
    let _: fn(r::scopes::Place) -> usize = |it| it.end_line;
    let _: fn(r::scopes::Place) -> usize = |it| it.end_column;
    { fn has<T: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + Send + Sync>() {}
        has::<r::scopes::Place>(); }
    let _: fn(r::scopes::Scope) -> r::scopes::ScopeKind = |it| it.kind;
    let _: fn(r::scopes::Scope) -> Option<usize> = |it| it.parent;
    let _: fn(r::scopes::Scope) -> r::scopes::Place = |it| it.place;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<r::scopes::Scope>(); }
    let _ = |it: r::scopes::ScopeKind| { use r::scopes::ScopeKind::*; matches!(it,
        File | Module | Function | FunctionLiteral | Block | Branch | Let | For | ForUpdate) };
    { fn has<T: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync>() {}
        has::<r::scopes::ScopeKind>(); }
    let _: fn(r::scopes::ScopeTable) -> u32 = |it| it.format;
    let _: fn(r::scopes::ScopeTable) -> Vec<String> = |it| it.files;
    let _: fn(r::scopes::ScopeTable) -> Vec<r::scopes::Scope> = |it| it.scopes;
    let _: fn(r::scopes::ScopeTable) -> Vec<r::scopes::Binding> = |it| it.bindings;
    let _: fn(r::scopes::ScopeTable) -> Vec<r::scopes::Use> = |it| it.uses;
    let _: fn(&r::scopes::ScopeTable, r::scopes::Place) -> String =
        r::scopes::ScopeTable::describe;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {}
        has::<r::scopes::ScopeTable>(); }
    let _ = |it: r::scopes::Target| { use r::scopes::Target::*; matches!(it, Binding
        { .. } | Dynamic | BuiltIn | Unknown) };
    { fn has<T: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::scopes::Target>(); }
    let _: fn(r::scopes::Use) -> String = |it| it.name;
    let _: fn(r::scopes::Use) -> r::scopes::Namespace = |it| it.namespace;
    let _: fn(r::scopes::Use) -> usize = |it| it.scope;
    let _: fn(r::scopes::Use) -> r::scopes::Place = |it| it.place;
    let _: fn(r::scopes::Use) -> Vec<r::scopes::Target> = |it| it.targets;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<r::scopes::Use>(); }
    let _ = |it: r::scopes::Unresolved| { use r::scopes::Unresolved::*; matches!(it,
        NotLoaded { .. } | UnsupportedDialect) };
    { fn has<T: Clone + Debug + Display + Eq + Error + PartialEq + Send + Sync>() {}
        has::<r::scopes::Unresolved>(); }
    let _: fn(&std::path::Path, &dyn r::Loader, &r::Options, &mut dyn
        r::Sink) -> Result<r::scopes::ScopeTable,
        r::scopes::Unresolved> = r::scopes::resolve;
    let _ = |it: r::Dialect| { use r::Dialect::*; matches!(it, V2021_01 | V2025_07 |
        Openscad2) };
    let _: fn(r::Dialect) -> &'static str = r::Dialect::id;
    let _: fn(r::Dialect) -> r::QuirkSet = r::Dialect::quirks;
    let _ = r::Dialect::ALL;
    let _ = r::Dialect::RELEASES;
    { fn has<T: Clone + Copy + Debug + Default + Display + Eq + FromStr + Hash + Ord + PartialEq + Send +
        Sync>() {} has::<r::Dialect>(); }
    let _: fn(&std::path::Path, &dyn r::Loader, &r::Options, &mut dyn
        r::Sink) -> r::Run = r::evaluate;
    let _: fn(r::EchoExport) -> Vec<u8> = r::EchoExport::into_bytes;
    let _: fn(&mut r::EchoExport) -> Vec<u8> = r::EchoExport::take_bytes;
    { fn has<T: Clone + Debug + Default + Send + Sync>() {} has::<r::EchoExport>(); }
    let _: fn(r::Event) -> r::Severity = |it| it.severity;
    let _: fn(r::Event) -> String = |it| it.message;
    let _: fn(r::Event) -> Option<r::Location> = |it| it.location;
    { fn has<T: Clone + Debug + Display + Eq + PartialEq + Send + Sync>() {} has::<r::Event>(); }
    let _: fn(r::Location) -> String = |it| it.file;
    let _: fn(r::Location) -> usize = |it| it.line;
    { fn has<T: Clone + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::Location>(); }
    let _ = |it: r::Severity| { use r::Severity::*; matches!(it, Echo | Warning |
        Deprecated | Error | Trace | Plain | Note) };
    { fn has<T: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::Severity>(); }
    use r::Sink as _;
    let _ = |it: r::Limit| { use r::Limit::*; matches!(it, Nesting | SourceBytes |
        Steps | ValueBytes | OutputBytes) };
    { fn has<T: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::Limit>(); }
    let _: fn(r::Limits) -> usize = |it| it.nesting;
    let _: fn(r::Limits) -> usize = |it| it.source_bytes;
    let _: fn(r::Limits) -> usize = |it| it.call_depth;
    let _: fn(r::Limits) -> u64 = |it| it.steps;
    let _: fn(r::Limits) -> usize = |it| it.value_bytes;
    let _: fn(r::Limits) -> usize = |it| it.output_bytes;
    { fn has<T: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync>() {}
        has::<r::Limits>(); }
    let _: fn() -> Vec<std::path::PathBuf> = r::FileLoader::library_path;
    { fn has<T: Clone + Copy + Debug + Default + Send + Sync>() {} has::<r::FileLoader>(); }
    use r::Loader as _;
    { fn has<T: Clone + Debug + Default + Send + Sync>() {} has::<r::MemoryLoader>(); }
    let _: fn(r::Options) -> r::QuirkSet = |it| it.quirks;
    let _: fn(r::Options) -> Vec<String> = |it| it.defines;
    let _: fn(r::Options) -> Vec<std::path::PathBuf> = |it| it.library_path;
    let _: fn(r::Options) -> r::Limits = |it| it.limits;
    let _: fn(r::Dialect) -> r::Options = r::Options::new;
    { fn has<T: Clone + Debug + Default + Send + Sync>() {} has::<r::Options>(); }
    { fn has<T: Clone + Debug + Display + Eq + Error + PartialEq + Send + Sync>() {}
        has::<r::UnknownId>(); }
    let _ = |it: r::Outcome| { use r::Outcome::*; matches!(it, Completed | Stopped |
        Refused { .. } | Exhausted { .. } | Unreadable { .. }) };
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<r::Outcome>(); }
    let _: fn(r::Run) -> r::Outcome = |it| it.outcome;
    let _: fn(r::Run) -> r::RuleSet = |it| it.rules;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<r::Run>(); }
    let _: fn(r::SyntaxError) -> String = |it| it.cause;
    let _: fn(r::SyntaxError) -> r::Location = |it| it.location;
    let _: fn(r::SyntaxError) -> String = |it| it.line_text;
    let _: fn(r::SyntaxError) -> std::ops::Range<usize> = |it| it.highlight;
    { fn has<T: Clone + Debug + Display + Eq + Error + PartialEq + Send + Sync>() {}
        has::<r::SyntaxError>(); }
    let _ = |it: r::Origin| { use r::Origin::*; matches!(it, Release | Document |
        Implementation | Proposal) };
    { fn has<T: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::Origin>(); }
    let _ = r::Quirk::all;
    let _: fn(r::Quirk) -> &'static str = r::Quirk::id;
    let _: fn(r::Quirk) -> r::Origin = r::Quirk::origin;
    let _: fn(r::Quirk) -> r::Rule = r::Quirk::rule;
    let _: fn(r::Quirk) -> &'static str = r::Quirk::summary;
    let _ = r::Quirk::REASSIGNMENT_IS_ERROR;
    let _ = r::Quirk::EVERY_ASSIGNMENT_EVALUATED;
    let _ = r::Quirk::ASSIGNMENTS_SEE_LATER_ONES;
    let _ = r::Quirk::NO_ASSIGNMENTS_IN_BLOCKS;
    let _ = r::Quirk::C_STYLE_FOR_STATEMENT;
    let _ = r::Quirk::DECLARATIONS_IN_BLOCKS;
    let _ = r::Quirk::UNKNOWN_VARIABLE_IS_ERROR;
    let _ = r::Quirk::UNKNOWN_FUNCTION_IS_ERROR;
    let _ = r::Quirk::UNKNOWN_MODULE_IS_ERROR;
    let _ = r::Quirk::DEFAULT_IN_CALLER_SCOPE;
    let _ = r::Quirk::DYNAMIC_CHILDREN_COUNT;
    let _ = r::Quirk::CHILDREN_COUNT_DEFAULTS_TO_ZERO;
    let _ = r::Quirk::PARENT_MODULES_IS_LIST;
    let _ = r::Quirk::USED_FILE_SEES_USER_DECLARATIONS;
    let _ = r::Quirk::NO_FUNCTION_LITERALS;
    let _ = r::Quirk::DECLARED_FUNCTIONS_FIRST;
    let _ = r::Quirk::UNKNOWN_FUNCTION_ARGUMENTS_EVALUATED;
    let _ = r::Quirk::UNKNOWN_MODULE_ARGUMENTS_EVALUATED;
    let _ = r::Quirk::DEFAULTS_SEE_SPECIAL_ARGUMENTS;
    let _ = r::Quirk::DUPLICATE_PARAMETER_LAST_DEFAULT;
    let _ = r::Quirk::SURPLUS_ARGUMENTS_NOT_EVALUATED;
    let _ = r::Quirk::FUNCTIONS_DROP_UNDECLARED_ARGUMENTS;
    let _ = r::Quirk::CLOSURE_COPIES_VARIABLES;
    let _ = r::Quirk::CHILDREN_COUNT_FOLLOWS_CALLS;
    let _ = r::Quirk::EMPTY_SELECTION_SKIPS_BLOCK;
    let _ = r::Quirk::LIST_SELECTION_SKIPS_ASSIGNMENTS;
    let _ = r::Quirk::UNDEF_INDEX_SELECTS_ALL;
    let _ = r::Quirk::DISABLED_CHILDREN_COUNTED;
    let _ = r::Quirk::NO_CHILD_MODULE;
    let _ = r::Quirk::NO_ASSIGN_MODULE;
    let _ = r::Quirk::NO_GROUP_MODULE;
    let _ = r::Quirk::LET_DUPLICATE_LAST_WINS;
    let _ = r::Quirk::LET_BINDING_NEEDS_NAME;
    let _ = r::Quirk::C_FOR_DUPLICATE_LAST_WINS;
    let _ = r::Quirk::LOOP_SPECIALS_LEXICAL;
    let _ = r::Quirk::FOR_WITHOUT_VARIABLES_RUNS_ONCE;
    let _ = r::Quirk::ASSERT_MESSAGE_ON_FAILURE;
    let _ = r::Quirk::ASSERT_WITHOUT_CONDITION_PASSES;
    let _ = r::Quirk::PARENT_MODULES_ZERO_AT_TOP;
    let _ = r::Quirk::NO_VIEWPORT_VARIABLES;
    let _ = r::Quirk::PREVIEW_IS_FALSE;
    let _ = r::Quirk::USED_FILE_EVALUATED_ONCE;
    let _ = r::Quirk::FILE_INCLUDED_ONCE;
    let _ = r::Quirk::INCLUDE_ONLY_AT_TOP;
    let _ = r::Quirk::MISSING_INCLUDE_IS_ERROR;
    let _ = r::Quirk::SCOPE_BEGINS_AT_NEXT_STATEMENT;
    let _ = r::Quirk::DEFINITIONS_EVALUATED_FIRST;
    let _ = r::Quirk::UNDECLARED_ARGUMENT_DROPPED;
    let _ = r::Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST;
    let _ = r::Quirk::USED_FILE_SPECIALS_WIN;
    let _ = r::Quirk::DEFAULT_ALWAYS_EVALUATED;
    let _ = r::Quirk::ARGUMENTS_IN_HASH_ORDER;
    let _ = r::Quirk::ARGUMENTS_SEE_CALLEE_SPECIALS;
    let _ = r::Quirk::POSITIONAL_OVERWRITES_NAMED;
    let _ = r::Quirk::NEAREST_VARIABLE_CALLED;
    let _ = r::Quirk::SPECIAL_FUNCTION_REFUSED;
    let _ = r::Quirk::LOOP_REUSES_SCOPE;
    let _ = r::Quirk::TAIL_CALL_REUSES_SCOPE;
    let _ = r::Quirk::TAIL_CALL_BY_NAME;
    let _ = r::Quirk::C_FOR_SPECIALS_FROZEN;
    let _ = r::Quirk::SPECIAL_IGNORED_ON_GROUPING;
    let _ = r::Quirk::CHILDREN_ARGUMENT_IS_INDEX;
    let _ = r::Quirk::BUILTIN_ARGUMENTS_ON_DEMAND;
    let _ = r::Quirk::OLD_VIEWPORT_DEFAULTS;
    let _ = r::Quirk::REVERSED_RANGE_COUNTS_UP;
    let _ = r::Quirk::NO_HEX_LITERALS;
    let _ = r::Quirk::NO_TRAILING_COMMA_IN_CALLS;
    let _ = r::Quirk::NO_BITWISE_OPERATORS;
    let _ = r::Quirk::UNUSED_ARGUMENTS_NOT_EVALUATED;
    let _ = r::Quirk::TAIL_CALL_DEFAULTS_IN_CALLER_SCOPE;
    let _ = r::Quirk::TAIL_CALL_LET_SPECIALS_WIN;
    let _ = r::Quirk::SPECIAL_DECLARATIONS_LEXICAL;
    let _ = r::Quirk::BUILTIN_ARGUMENT_SPECIALS_WIN;
    let _ = r::Quirk::LET_BLOCK_SHARES_SCOPE;
    let _ = r::Quirk::ASSIGN_SPECIALS_SEQUENTIAL;
    let _ = r::Quirk::ASSERT_EVALUATES_BY_PARAMETER;
    let _ = r::Quirk::ASSERT_READS_VARIABLES;
    let _ = r::Quirk::CHILD_IGNORES_BAD_INDEX;
    let _ = r::Quirk::CHILDREN_OUTSIDE_MODULE_NOT_EVALUATED;
    let _ = r::Quirk::OLD_BUILTIN_MODULES;
    let _ = r::Quirk::FOR_STATEMENT_LIMIT_10000;
    let _ = r::Quirk::FOR_PRINTS_NESTED;
    let _ = r::Quirk::NEGATION_PRINTS_UNFOLDED;
    let _ = r::Quirk::COMMAS_REPEAT;
    let _ = r::Quirk::NO_BARE_DOLLAR;
    let _ = r::Quirk::NO_PARENTHESISED_FIRST_COMPREHENSION;
    let _ = r::Quirk::TINY_LITERAL_IS_ZERO;
    let _ = r::Quirk::CHILD_INDEX_NAN_IS_NEGATIVE;
    let _ = r::Quirk::RIGHT_OPERAND_FIRST;
    let _ = r::Quirk::TAIL_CALL_DEFAULTS_CACHED;
    let _ = r::Quirk::VERSION_IS_2021;
    let _ = r::Quirk::ONLY_XYZ_MEMBERS;
    let _ = r::Quirk::EXTREMES_OF_ANY_LIST;
    let _ = r::Quirk::SOME_BAD_ARGUMENTS_UNREPORTED;
    let _ = r::Quirk::SEARCH_IGNORES_EXTRA_ARGUMENTS;
    let _ = r::Quirk::SEARCH_WARNS_WHEN_MISSING;
    let _ = r::Quirk::OVERSIZED_INTEGERS_WRAP;
    let _ = r::Quirk::DXF_ARGUMENTS_BY_NAME_ONLY;
    let _ = r::Quirk::DXF_LABELS_OF_ANY_TYPE;
    let _ = r::Quirk::DXF_BESIDE_MAIN_FILE;
    let _ = r::Quirk::NO_EXPERIMENTAL_FUNCTIONS;
    let _ = r::Quirk::SYSTEM_TRIGONOMETRY;
    let _ = r::Quirk::ILLEGAL_COMPARISON_IS_FALSE;
    let _ = r::Quirk::NEGATIVE_ZERO_PRINTED;
    { fn has<T: Clone + Copy + Debug + Display + Eq + FromStr + Hash + Ord + PartialEq + Send + Sync>() {}
        has::<r::Quirk>(); }
    let _: fn(&r::QuirkSet, r::Quirk) -> bool = r::QuirkSet::has;
    let _: fn(&mut r::QuirkSet, r::Quirk, bool) = r::QuirkSet::set;
    let _: fn(r::QuirkSet, r::Quirk) -> r::QuirkSet =
        r::QuirkSet::flipped;
    let _ = r::QuirkSet::iter;
    { fn has<T: Clone + Copy + Debug + Default + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<r::QuirkSet>(); }
    let _ = |it: r::Rule| { use r::Rule::*; matches!(it, AssignmentHoisted |
        AssignmentLastWins | AssignmentFirstPosition | AssignmentSequential | AssignmentInBlock |
        AssignmentOverridesParameter | AssignmentCommandLine | ScopeLexical | ScopeShadowing | ScopeBareBraces
        | ScopeIfBranch | ScopeUnknownVariable | DeclarationHoisted | DeclarationLastWins | DeclarationNested
        | DeclarationPlacement | DeclarationOverridesBuiltin | NamespaceSeparate | NamespaceCallResolution |
        NamespaceCallExpression | NamespaceUnknownFunction | NamespaceUnknownModule | ParameterDefaultScope |
        ParameterDefaultWhenGiven | ParameterMissing | ParameterDuplicate | ArgumentOrder | ArgumentScope |
        ArgumentPositionalAfterNamed | ArgumentRepeated | ArgumentUndeclared | ArgumentSurplus |
        ClosureCapturesScope | ClosureInLoop | ClosureNoSpecials | TailCallUnbounded | TailCallFreshScope |
        TailCallResolution | TailCallArguments | TailCallKeepsSpecials | RecursionRunaway | SpecialDynamic |
        SpecialArgument | SpecialParameter | SpecialChildren | SpecialOnBuiltin | SpecialOnChildren |
        SpecialFunctionValue | SpecialDefaults | SpecialParentModules | ChildrenLexical |
        ChildrenBlockAssignments | ChildrenCount | ChildrenSelection | ChildrenOutsideModule |
        ChildrenChildModule | LetSequential | LetDuplicate | LetBody | LetAssignModule | ForNested | ForBody |
        ForValues | ForIntersection | ForCStyleStatement | ComprehensionFor | ComprehensionCFor |
        ComprehensionCForSpecial | ComprehensionIf | ComprehensionLet | ComprehensionEach |
        UseDeclarationsOnly | UseNotTransitive | UseOrder | UseReevaluated | UseSpecialTopLevel |
        IncludeTextual | IncludeOverride | IncludeCycle | LibrarySearchPath | LibraryMissing | EchoStatement |
        EchoExpression | AssertPasses | AssertStops | ModifierDisable | ModifierDisplay | BuiltinModuleOrder |
        BuiltinLeafChildren | BuiltinFunctionArguments | BuiltinFunctions | ValueNumber | ValueString |
        ValueList | ValueRange | ValueFunction | ValueTruth | OperatorArithmetic | OperatorComparison |
        OperatorLogical | OperatorIndex | OperatorBitwise | SyntaxGrammar | SyntaxHexLiteral |
        SyntaxTrailingComma | Openscad2Mode | Openscad2Compatibility | Openscad2OneNamespace |
        Openscad2FunctionDefinition | Openscad2Modules | Openscad2Lexical | Openscad2ScriptScope |
        Openscad2Sequential | Openscad2Lazy | Openscad2Cycle | Openscad2Duplicate | Openscad2Missing |
        Openscad2Labels | Openscad2Dynamic | Openscad2Object | Openscad2Script | Openscad2Customisation |
        Openscad2Composition | Openscad2Include | Openscad2Use | Openscad2Using) };
    let _: fn(r::Rule) -> &'static str = r::Rule::id;
    let _ = r::Rule::ALL;
    { fn has<T: Clone + Copy + Debug + Display + Eq + FromStr + Hash + Ord + PartialEq + Send + Sync>() {}
        has::<r::Rule>(); }
    let _: fn(&mut r::RuleSet, r::Rule) = r::RuleSet::insert;
    let _: fn(&r::RuleSet, r::Rule) -> bool = r::RuleSet::has;
    let _ = r::RuleSet::iter;
    { fn has<T: Clone + Debug + Default + Eq + PartialEq + Send + Sync>() {} has::<r::RuleSet>();
        }
    let _: fn(k::Case) -> String = |it| it.id;
    let _: fn(k::Case) -> String = |it| it.summary;
    let _: fn(k::Case) -> Vec<r::Rule> = |it| it.rules;
    let _: fn(k::Case) -> Vec<r::Dialect> = |it| it.dialects;
    let _: fn(k::Case) -> k::Program = |it| it.program;
    let _: fn(&k::Case) -> &str = k::Case::topic;
    let _: fn(&k::Case, r::Dialect) -> bool = k::Case::applies_to;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<k::Case>(); }
    let _: fn() -> Result<Vec<k::Case>, k::Error> = k::cases;
    let _: fn(k::Catalogue) -> Vec<k::Topic> = |it| it.topics;
    let _ = k::Catalogue::entries;
    let _: fn(&k::Catalogue, r::Rule) -> Option<&k::RuleEntry> =
        k::Catalogue::entry;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<k::Catalogue>(); }
    let _: fn(k::RuleEntry) -> r::Rule = |it| it.rule;
    let _: fn(k::RuleEntry) -> String = |it| it.statement;
    let _: fn(k::RuleEntry) -> Vec<String> = |it| it.details;
    let _: fn(k::RuleEntry) -> String = |it| it.example;
    let _: fn(k::RuleEntry) -> Vec<r::Quirk> = |it| it.quirks;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<k::RuleEntry>(); }
    let _: fn(k::Topic) -> String = |it| it.id;
    let _: fn(k::Topic) -> String = |it| it.title;
    let _: fn(k::Topic) -> String = |it| it.introduction;
    let _: fn(k::Topic) -> Vec<k::RuleEntry> = |it| it.rules;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<k::Topic>(); }
    let _: fn() -> Result<k::Catalogue, k::Error> = k::catalogue;
    { fn has<T: Clone + Debug + Display + Eq + Error + PartialEq + Send + Sync>() {}
        has::<k::Error>(); }
    let _: fn(k::Program) -> std::collections::BTreeMap<String, Vec<u8>> = |it| it.files;
    let _: fn(k::Program) -> Vec<String> = |it| it.defines;
    let _: fn(k::Program) -> Vec<String> = |it| it.library_path;
    let _: fn(&k::Program) -> r::MemoryLoader = k::Program::loader;
    let _: fn(&k::Program, &r::Options) -> r::Options =
        k::Program::options;
    let _: fn(&k::Program, &r::Options) -> (Vec<u8>, r::Run) =
        k::Program::evaluate;
    let _ = k::Program::MAIN;
    { fn has<T: Clone + Debug + Default + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<k::Program>(); }
    let _: fn(c::fuzz::Campaign) -> r::Options = |it| it.options;
    let _: fn(c::fuzz::Campaign) -> c::generate::Generator = |it| it.generator;
    let _: fn(c::fuzz::Campaign) -> c::Compared = |it| it.compared;
    let _: fn(c::fuzz::Campaign) -> u64 = |it| it.seed;
    let _: fn(c::fuzz::Campaign) -> std::ops::Range<u64> = |it| it.programs;
    let _: fn(c::fuzz::Campaign) -> Option<std::time::Duration> = |it| it.duration;
    let _: fn(c::fuzz::Campaign) -> usize = |it| it.batch;
    let _: fn(c::fuzz::Campaign) -> usize = |it| it.jobs;
    let _: fn(c::fuzz::Campaign) -> usize = |it| it.most_findings;
    let _: fn(c::fuzz::Campaign) -> bool = |it| it.groups_similar;
    let _: fn(c::fuzz::Campaign) -> Option<std::path::PathBuf> = |it| it.out;
    let _: fn(r::Dialect) -> c::fuzz::Campaign =
        c::fuzz::Campaign::new;
    let _: fn(r::Dialect, r::QuirkSet) -> c::fuzz::Campaign =
        c::fuzz::Campaign::with_quirks;
    let _: fn(&c::fuzz::Campaign, &c::Subject) ->
        Result<c::fuzz::Summary, c::fuzz::FuzzError> =
        c::fuzz::Campaign::run;
    let _ = c::fuzz::Campaign::LARGEST_BATCH;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::fuzz::Campaign>(); }
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.programs;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.inconclusive;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.disagreements;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.duplicates;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.unexamined;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.unconfirmed;
    let _: fn(c::fuzz::Summary) -> u64 = |it| it.runs;
    let _: fn(c::fuzz::Summary) -> r::RuleSet = |it| it.rules;
    let _: fn(c::fuzz::Summary) -> Vec<c::fuzz::Finding> = |it| it.findings;
    let _: fn(c::fuzz::Summary) -> std::time::Duration = |it| it.elapsed;
    { fn has<T: Clone + Debug + Default + Send + Sync>() {} has::<c::fuzz::Summary>(); }
    let _: fn(c::fuzz::Finding) -> k::Program = |it| it.program;
    let _: fn(c::fuzz::Finding) -> c::Verdict = |it| it.verdict;
    let _: fn(c::fuzz::Finding) -> c::Observation = |it| it.expected;
    let _: fn(c::fuzz::Finding) -> c::Observation = |it| it.actual;
    let _: fn(c::fuzz::Finding) -> Vec<r::Quirk> = |it| it.quirks;
    let _: fn(c::fuzz::Finding) -> Vec<r::Rule> = |it| it.rules;
    let _: fn(c::fuzz::Finding) -> u64 = |it| it.index;
    let _: fn(c::fuzz::Finding) -> bool = |it| it.is_reduced;
    let _: fn(c::fuzz::Finding) -> Option<std::path::PathBuf> = |it| it.path;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::fuzz::Finding>(); }
    let _ = |it: c::fuzz::FuzzError| { use c::fuzz::FuzzError::*; matches!(it,
        Target { .. } | Write { .. }) };
    { fn has<T: Debug + Display + Error + Send + Sync>() {} has::<c::fuzz::FuzzError>(); }
    let _ = |it: c::generate::Feature| { use c::generate::Feature::*;
        matches!(it, Functions | Modules | NestedDeclarations | Closures | PrintedFunctions | Recursion |
        Defaults | NamedArguments | OddArguments | OddBindings | Reassignment | BlockAssignments | BareBraces
        | UnknownNames | Specials | SpecialFunctions | BuiltinVariables | ChildrenCount | ParentModules |
        Overrides | Children | Deprecated | Let | If | For | IntersectionFor | Comprehensions | CStyleFor |
        EchoExpressions | Asserts | Operators | BuiltinFunctions | BuiltinModules | Modifiers | Use | Include
        | OddLibraries | LibraryPath | Defines | FailingAsserts | DisputedSyntax | DeepRecursion) };
    let _: fn(c::generate::Feature) -> &'static str = c::generate::Feature::id;
    let _: fn(c::generate::Feature) -> &'static str =
        c::generate::Feature::summary;
    let _: fn(c::generate::Feature) -> &'static [r::Rule] =
        c::generate::Feature::rules;
    let _ = c::generate::Feature::ALL;
    { fn has<T: Clone + Copy + Debug + Display + Eq + FromStr + Hash + Ord + PartialEq + Send + Sync>() {}
        has::<c::generate::Feature>(); }
    { fn has<T: Clone + Debug + Display + Eq + Error + PartialEq + Send + Sync>() {}
        has::<c::generate::UnknownName>(); }
    let _ = |it: c::generate::Mode| { use c::generate::Mode::*; matches!(it,
        Scoping | Values | Openscad2 | Orderly) };
    let _: fn(c::generate::Mode) -> &'static str = c::generate::Mode::id;
    let _ = c::generate::Mode::ALL;
    { fn has<T: Clone + Copy + Debug + Display + Eq + FromStr + Hash + PartialEq + Send + Sync>() {}
        has::<c::generate::Mode>(); }
    let _: fn(r::Dialect) -> c::generate::Generator =
        c::generate::Generator::new;
    let _: fn(c::generate::Generator, r::QuirkSet) ->
        c::generate::Generator = c::generate::Generator::with_quirks;
    let _: fn(c::generate::Generator, c::generate::Mode) ->
        c::generate::Generator = c::generate::Generator::only;
    let _: fn(c::generate::Generator, c::generate::Feature) ->
        c::generate::Generator = c::generate::Generator::without;
    let _: fn(c::generate::Generator, &str) -> c::generate::Generator =
        c::generate::Generator::avoiding;
    let _: fn(&c::generate::Generator, u64) -> k::Program =
        c::generate::Generator::program;
    let _: fn(&c::generate::Generator, &mut arbitrary::Unstructured) -> k::Program =
        c::generate::Generator::program_from;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::generate::Generator>(); }
    let _ = |it: c::Compared| { use c::Compared::*; matches!(it, Echoes |
        EchoesAndWarnings) };
    { fn has<T: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync>() {}
        has::<c::Compared>(); }
    let _ = |it: c::Verdict| { use c::Verdict::*; matches!(it, Pass | WrongEcho
        | WrongOutcome | WrongWarnings | Crash | Timeout | Limit | Unsupported | Unconfirmed | NotRun) };
    let _: fn(c::Verdict) -> &'static str = c::Verdict::id;
    let _: fn(c::Verdict) -> bool = c::Verdict::is_wrong_answer;
    let _: fn(c::Verdict) -> bool = c::Verdict::is_skip;
    let _: fn(c::Verdict) -> bool = c::Verdict::is_failure;
    { fn has<T: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + Send + Sync>() {}
        has::<c::Verdict>(); }
    let _: fn(&c::Transcript, &c::Transcript, c::Compared) ->
        c::Verdict = c::compare;
    let _: fn(c::CaseResult) -> String = |it| it.id;
    let _: fn(c::CaseResult) -> c::Verdict = |it| it.verdict;
    let _: fn(c::CaseResult) -> Vec<r::Quirk> = |it| it.causes;
    let _: fn(c::CaseResult) -> bool = |it| it.is_known;
    let _: fn(c::CaseResult) -> Option<c::Transcript> = |it| it.expected;
    let _: fn(c::CaseResult) -> Option<c::Observation> = |it| it.observation;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::CaseResult>(); }
    let _: fn(c::FoundQuirk) -> r::Quirk = |it| it.quirk;
    let _: fn(c::FoundQuirk) -> bool = |it| it.is_on;
    let _: fn(c::FoundQuirk) -> bool = |it| it.is_in_warnings_only;
    let _: fn(c::FoundQuirk) -> Vec<String> = |it| it.explains;
    let _: fn(c::FoundQuirk) -> String = |it| it.smallest_case;
    let _: fn(c::FoundQuirk) -> Vec<String> = |it| it.contradicted_by;
    let _: fn(&c::FoundQuirk) -> String = c::FoundQuirk::sentence;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::FoundQuirk>(); }
    let _: fn(c::Report) -> String = |it| it.name;
    let _: fn(c::Report) -> r::Dialect = |it| it.dialect;
    let _: fn(c::Report) -> bool = |it| it.is_dialect_guessed;
    let _: fn(c::Report) -> Vec<c::CaseResult> = |it| it.cases;
    let _: fn(c::Report) -> Vec<c::FoundQuirk> = |it| it.quirks;
    let _: fn(c::Report) -> Option<String> = |it| it.problem;
    let _: fn(&c::Report) -> usize = c::Report::passed;
    let _: fn(&c::Report) -> usize = c::Report::failed;
    let _: fn(&c::Report) -> bool = c::Report::is_success;
    let _ = c::Report::unexplained;
    { fn has<T: Clone + Debug + Display + Send + Sync>() {} has::<c::Report>(); }
    use c::Program as _;
    use c::Dialect as _;
    use c::Quirk as _;
    use c::QuirkSet as _;
    let _: fn(c::Suite) -> c::Compared = |it| it.compared;
    let _: fn(c::Suite) -> usize = |it| it.jobs;
    let _: fn(c::Suite) -> bool = |it| it.diagnoses;
    let _: fn(c::Suite) -> bool = |it| it.shows_progress;
    let _: fn() -> Result<c::Suite, c::SuiteError> =
        c::Suite::new;
    let _: fn(&c::Suite, &c::Subject) -> Result<c::Report,
        c::SuiteError> = c::Suite::run;
    { fn has<T: Send + Sync>() {} has::<c::Suite>(); }
    let _ = |it: c::SuiteError| { use c::SuiteError::*; matches!(it, Target { ..
        } | Selection { .. } | Corpus { .. }) };
    { fn has<T: Debug + Display + Error + Send + Sync>() {} has::<c::SuiteError>(); }
    let _: fn(r::Options) -> c::Reference = c::Reference::new;
    let _: fn(&c::Reference, &k::Program) -> c::Observation =
        c::Reference::observe;
    { fn has<T: Clone + Debug + Send + Sync>() {} has::<c::Reference>(); }
    let _: fn(c::SourceFile) -> std::path::PathBuf = |it| it.path;
    let _: fn(c::SourceFile) -> Vec<String> = |it| it.defines;
    let _: fn(c::SourceFile) -> Vec<std::path::PathBuf> = |it| it.library_path;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<c::SourceFile>(); }
    let _: fn(c::Subject) -> String = |it| it.name;
    let _: fn(c::Subject) -> Option<r::Dialect> = |it| it.dialect;
    let _: fn(c::Subject) -> r::QuirkSet = |it| it.quirks;
    let _: fn(c::Subject) -> Vec<String> = |it| it.unsupported;
    let _: fn(r::Dialect) -> c::Subject = c::Subject::reference;
    let _: fn(&c::Subject, &k::Program) -> Result<c::Observation,
        c::TargetError> = c::Subject::run;
    let _: fn(&c::Subject, &c::SourceFile) ->
        Result<c::Observation, c::TargetError> =
        c::Subject::run_file;
    { fn has<T: Clone + Send + Sync>() {} has::<c::Subject>(); }
    use c::Target as _;
    let _ = |it: c::TargetError| { use c::TargetError::*; matches!(it, Missing {
        .. } | Interrupted | Other { .. }) };
    { fn has<T: Debug + Display + Error + Send + Sync>() {} has::<c::TargetError>(); }
    let _: fn(c::Observation) -> c::Transcript = |it| it.transcript;
    let _: fn(c::Observation) -> Vec<u8> = |it| it.output;
    let _: fn(c::Observation) -> Vec<u8> = |it| it.log;
    let _: fn(c::Observation) -> Option<String> = |it| it.cause;
    { fn has<T: Clone + Debug + Eq + PartialEq + Send + Sync>() {} has::<c::Observation>(); }
    let _ = |it: c::Outcome| { use c::Outcome::*; matches!(it, Completed |
        Stopped | Refused | Crashed | TimedOut | Exhausted | Unsupported) };
    let _: fn(c::Outcome) -> &'static str = c::Outcome::id;
    let _: fn(c::Outcome) -> bool = c::Outcome::is_conclusive;
    { fn has<T: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<c::Outcome>(); }
    let _: fn(c::Transcript) -> Vec<String> = |it| it.echoes;
    let _: fn(c::Transcript) -> Vec<c::Warning> = |it| it.warnings;
    let _: fn(c::Transcript) -> c::Outcome = |it| it.outcome;
    let _: fn(&[u8], c::Outcome) -> c::Transcript =
        c::Transcript::read;
    { fn has<T: Clone + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<c::Transcript>(); }
    let _: fn(c::Warning) -> &'static str = |it| it.kind;
    let _: fn(c::Warning) -> String = |it| it.name;
    { fn has<T: Clone + Debug + Display + Eq + Hash + PartialEq + Send + Sync>() {}
        has::<c::Warning>(); }
};
