//! Warnings by kind and name, so that wording, quoting and paths do not count.

use std::fmt;
use std::sync::LazyLock;

/// What a warning is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Warning {
    /// Such as `unknown-variable`. Wording that neither release uses is `other`.
    pub kind: &'static str,
    /// The variable, function, module or file that it names, or nothing.
    pub name: String,
}

/// Each kind with its wordings: `{}` stands for the name and `*` for anything. The first match
/// counts, and a wording need only match the start of the message.
const KINDS: &[(&str, &[&str])] = &[
    ("unknown-variable", &["Ignoring unknown variable {}"]),
    ("unknown-function", &["Ignoring unknown function {}"]),
    ("unknown-module", &["Ignoring unknown module {}"]),
    ("duplicate-binding", &["Ignoring duplicate variable assignment {} ="]),
    ("overwritten-binding", &["Duplicate variable assignment {} ="]),
    ("unnamed-binding", &["Assignment without variable name"]),
    ("reassigned", &["{} was assigned on line"]),
    ("parameter-overwritten", &["Parameter {} is overw", "Module *: Parameter {} is overw"]),
    ("undeclared-argument", &["variable {} not specified as parameter"]),
    ("repeated-argument", &["argument {} supplied more than", "argument {} overrides positional"]),
    ("too-many-arguments", &["Too many unnamed arguments"]),
    ("not-callable", &["Can't call function on"]),
    ("missing-include", &["Can't open include file {}", "Can't find include file {}"]),
    ("missing-library", &["Can't open library {}"]),
    ("child-index", &["Children index", "Child index", "Negative child"]),
    ("child-index-type", &["Bad parameter type (*) for child"]),
    ("children-ignored", &["module {}() does not support child modules"]),
    ("parent-module-index", &["Parent module index", "Negative parent module index"]),
    ("several-roots", &["More than one Root Modifier"]),
    ("deprecated", &["The {}() module will be removed", "{}() will be removed"]),
    ("deprecated-range", &["Using ranges of the form"]),
    ("empty-range", &["begin is * than the end"]),
    ("range-too-long", &["Bad range parameter"]),
    ("undefined-operation", &["undefined operation", "operation undefined"]),
    ("vector-size", &["vector*requires", "matrix*requires", "Matrix must be rectangular"]),
    ("vector-empty", &["Multiplication is undefined on empty"]),
    ("vector-type", &["Vector must contain", "Matrix must contain", "undefined vector*multipl"]),
    ("shift-range", &["shift too large", "negative shift"]),
    (
        "argument-count",
        &["{}() number of param", "{}() called with", "Invalid number of * for {}("],
    ),
    ("argument-type", &["{}() parameter could not", "{}() argument", "Invalid type of * for {}("]),
    ("argument-value", &["Invalid v* for {}(", "Incorrect arguments to {}("]),
    ("lookup-key", &["lookup(*first argument is not a number"]),
    ("argument-unsupported", &["{}(..., "]),
    ("random-count", &["rands() cannot create an infinite number", "resetting number of results"]),
    ("search-entry", &["Invalid entry in search vector"]),
    ("search-miss", &["search term not found"]),
    ("missing-dxf", &["Can't open DXF file {}"]),
    ("missing-dxf-entity", &["Can't find dimension", "Can't find cross"]),
    (
        "experimental",
        &[
            "Experimental builtin function {} is not enabled",
            "Experimental builtin module {} is not enabled",
        ],
    ),
    ("digit-name", &["Variable names starting with digits ({})"]),
    ("range-bound", &["Unable to convert [*] to a range", "Unable to convert [*] to a step value"]),
    ("undefined-escape", &["Undefined escape sequence"]),
];

/// The kinds about built-in modules' arguments and the view, which are compared only along with trees.
const MODULE_KINDS: &[(&str, &[&str])] = &[
    (
        "module-points",
        &[
            "Unable to convert points",
            "Unable to convert paths",
            "Unable to convert faces",
            "Point index ",
        ],
    ),
    ("viewport", &["Unable to convert $vp", "Viewall and autocenter disabled"]),
    ("module-colour", &["Unable to parse color", "color() expects"]),
    ("module-fragments", &["{} too small - clamping", "{} negative - setting to 0"]),
    (
        "module-conflict",
        &[
            "Ignoring radius variable",
            "Ignoring \"delta\" argument",
            "Cylinder parameters ambiguous",
            "Specified both",
            "When parameter a is supplied as vector",
            "text: \"size\" ignored",
        ],
    ),
    (
        "module-deprecated",
        &[
            "In future releases, rotational extrusion",
            "polyhedron(triangles=[]) will be removed",
            "filename= is deprecated",
            "layername= is deprecated",
        ],
    ),
    (
        "module-argument",
        &[
            "Unable to convert {}(",
            "Problem converting {}(",
            "text(..., ",
            "linear_extrude(..., ",
            "rotate_extrude(..., ",
            "v when specified should be",
            "height when specified should be",
            "Invalid dpi value",
        ],
    ),
];

fn kinds() -> impl Iterator<Item = &'static (&'static str, &'static [&'static str])> {
    MODULE_KINDS.iter().chain(KINDS)
}

impl Warning {
    /// Whether it is about the arguments of a built-in module, which an implementation that builds
    /// no tree has no reason to look at.
    pub fn is_about_modules(&self) -> bool {
        MODULE_KINDS.iter().any(|&(kind, _)| kind == self.kind)
    }

    pub(super) fn read(message: &str) -> Option<Self> {
        let message = message.trim_start();
        let message = message.rsplit_once(" in file ").map_or(message, |(message, _)| message);
        let found = WORDINGS.iter().find_map(|wording| {
            let name = wording.name_in(message)?;
            let name = name.trim_end_matches(['.', ',', '!']).trim_matches(['"', '\'', '`']);
            Some(Self { kind: wording.kind, name: name.to_owned() })
        });
        Some(found.unwrap_or(Self { kind: "other", name: String::new() }))
    }

    /// The inverse of `to_string`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (kind, name) = text.split_once(' ').unwrap_or((text, ""));
        let mut kinds = kinds().map(|&(kind, _)| kind).chain(["other"]);
        Some(Self { kind: kinds.find(|known| *known == kind)?, name: name.to_owned() })
    }
}

/// One wording, taken apart once, since a runaway script warns thousands of times.
struct Wording {
    kind: &'static str,
    /// What stands between the `*`s before the name.
    literals: Vec<&'static str>,
    after_name: Option<&'static str>,
}

static WORDINGS: LazyLock<Vec<Wording>> = LazyLock::new(|| {
    let all = kinds().flat_map(|&(kind, texts)| texts.iter().map(move |text| (kind, text)));
    all.map(|(kind, text)| Wording::new(kind, text)).collect()
});

impl Wording {
    fn new(kind: &'static str, text: &'static str) -> Self {
        let mut halves = text.splitn(2, "{}");
        let literals = halves.next().unwrap_or_default().split('*').collect();
        Self { kind, literals, after_name: halves.next() }
    }

    /// The name in `message` if it has this wording. It is empty if the wording has none.
    fn name_in<'a>(&self, message: &'a str) -> Option<&'a str> {
        let (first, others) = self.literals.split_first()?;
        let mut rest = message.strip_prefix(first)?;
        for literal in others {
            rest = rest.split_once(literal)?.1;
        }
        match self.after_name {
            None => Some(""),
            Some("") => Some(rest),
            Some(after) => {
                // A name has no space, so it ends in the first word.
                let word = rest.find(' ').unwrap_or(rest.len());
                let end =
                    (0..=word).find(|&at| rest.as_bytes()[at..].starts_with(after.as_bytes()));
                // A printed value is no name, though it may hold what follows one.
                rest.get(..end?).filter(|name| !name.starts_with('['))
            }
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.name.is_empty() { "" } else { " " };
        write!(f, "{}{gap}{}", self.kind, self.name)
    }
}
