//! The places in the source where a switch could make a difference, each with words that fit it.

use std::collections::HashMap;

use scad_reference::Quirk;
use scad_reference::syntax::{
    self, Argument, Comprehension, Expr, ExprKind, Name, Parameter, Span, Stmt, StmtKind,
};

use super::advice::{ADVICE, Words};
use super::assessment::brief;
use super::grammar;
use super::meaning::with_room;
use super::sources::{Source, Sources};
use super::switch::{Releases, Switch};
use crate::text;

pub(super) struct Suspect {
    pub switch: Switch,
    pub place: Span,
    /// The statement whose arguments it is, or is in.
    pub statement: Option<u32>,
    /// The `$` variable that it sets.
    pub special: Option<String>,
    /// What it evaluates. A name that has other values there shows that it acts.
    pub extent: Span,
    pub words: Words,
}

/// `used_specials` are the `$` names that are assigned at the top of used files.
pub(super) fn suspects(
    sources: &Sources,
    used_specials: &[Span],
    releases: Releases,
) -> Vec<Suspect> {
    // Without hexadecimal literals they are names, which keep their spelling.
    let mut quirks = grammar::tolerant(releases.0[1].quirks(), releases);
    quirks.set(Quirk::NO_HEX_LITERALS, true);
    let files = sources.all();
    let parse =
        |file: &Source| syntax::parse(&text::encode(&file.text), quirks).unwrap_or_default();
    let trees: Vec<_> = files.iter().map(|file| parse(file)).collect();
    let mut declared = Declared::default();
    trees.iter().for_each(|tree| declared.add(tree));
    let mut found = Vec::new();
    for (file, tree) in files.iter().zip(&trees) {
        let (declared, found) = (&declared, &mut found);
        let mut finder =
            Finder { file, releases, declared, used_specials, found, statement: None, loops: 0 };
        finder.statements(tree);
    }
    found
}

/// The parameters of each module and function, by name. The last declaration stands for all.
#[derive(Default)]
struct Declared<'t> {
    modules: HashMap<&'t str, &'t [Parameter]>,
    functions: HashMap<&'t str, &'t [Parameter]>,
}

impl<'t> Declared<'t> {
    fn add(&mut self, statements: &'t [Stmt]) {
        for statement in statements {
            match &statement.kind {
                StmtKind::Function(name, function) => {
                    self.functions.insert(name.as_str(), &function.parameters);
                }
                StmtKind::Module { name, parameters, body } => {
                    self.modules.insert(name.as_str(), parameters);
                    with_room(|| self.add(body));
                }
                StmtKind::Braces(inner) => with_room(|| self.add(inner)),
                _ => {}
            }
        }
    }
}

struct Finder<'f> {
    file: &'f Source,
    releases: Releases,
    declared: &'f Declared<'f>,
    used_specials: &'f [Span],
    found: &'f mut Vec<Suspect>,
    statement: Option<u32>,
    /// How many loops in lists are around the expression at hand.
    loops: usize,
}

impl Finder<'_> {
    fn own(&self, span: Span) -> Span {
        Span { file: self.file.number, ..span }
    }

    fn text(&self, span: Span) -> String {
        brief(&self.file.slice(span).split_whitespace().collect::<Vec<_>>().join(" "))
    }

    fn push(&mut self, switch: Switch, place: Span, words: Words) -> Option<&mut Suspect> {
        let (place, statement) = (self.own(place), self.statement);
        self.found.push(Suspect { switch, place, statement, special: None, extent: place, words });
        self.found.last_mut()
    }

    /// With the general words for `quirk`, or a `rewrite` of its own.
    fn add(&mut self, quirk: Quirk, place: Span, rewrite: Option<String>) -> Option<&mut Suspect> {
        self.releases.differ_in(quirk).then_some(())?;
        let words = Words::general(quirk.id(), self.releases);
        let words = Words { rewrite: rewrite.unwrap_or(words.rewrite), ..words };
        self.push(Switch::Quirk(quirk), place, words)
    }

    fn statements(&mut self, statements: &[Stmt]) {
        statements.iter().for_each(|statement| with_room(|| self.statement(statement)));
    }

    fn statement(&mut self, statement: &Stmt) {
        let is_call = matches!(statement.kind, StmtKind::Call { .. } | StmtKind::If { .. });
        self.statement = is_call.then_some(statement.span.start);
        match &statement.kind {
            StmtKind::Braces(inner) => self.statements(inner),
            StmtKind::Modified(_, inner) => self.statements(std::slice::from_ref(inner)),
            StmtKind::Assign(name, value) => {
                self.top_level_special(name, statement.span);
                self.expr(value);
            }
            StmtKind::Function(_, function) => {
                self.defaults(&function.parameters);
                self.expr(&function.body);
            }
            StmtKind::Module { parameters, body, .. } => {
                self.defaults(parameters);
                self.statements(body);
            }
            StmtKind::If { condition, then, otherwise } => {
                self.expr(condition);
                self.statements(then);
                self.statements(otherwise.as_deref().unwrap_or_default());
            }
            StmtKind::Call { name, arguments, children } => {
                let end = arguments.last().map_or(name.span.end, |last| last.value.span.end);
                let declared = self.declared.modules.get(name.as_str()).copied();
                self.call(name, arguments, Span { end, ..name.span }, declared);
                self.module_call(name, arguments, children, declared.is_some());
                arguments.iter().for_each(|argument| self.expr(&argument.value));
                self.statements(children);
            }
            _ => {}
        }
    }

    fn defaults(&mut self, parameters: &[Parameter]) {
        parameters.iter().flat_map(|parameter| &parameter.default).for_each(|it| self.expr(it));
    }

    fn top_level_special(&mut self, name: &Name, statement: Span) {
        if self.used_specials.contains(&self.own(name.span)) {
            let rewrite = format!(
                "Delete `{}` to let the caller decide, or move it into the modules that need it.",
                self.text(statement)
            );
            let suspect = self.add(Quirk::USED_FILE_SPECIALS_WIN, statement, Some(rewrite));
            suspect.into_iter().for_each(|suspect| suspect.special = Some(name.to_string()));
        }
    }

    /// What calls of modules and of functions have in common.
    fn call(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        span: Span,
        declared: Option<&[Parameter]>,
    ) {
        if let Some(parameters) = declared {
            return self.positional_after_named(arguments, parameters);
        }
        let (positional, mut ids) =
            (arguments.iter().filter(|it| it.name.is_none()).count(), Vec::new());
        for row in ADVICE.iter().filter(|row| row.calls.iter().any(|it| it == name.as_str())) {
            let is_wanted =
                |it: &&Argument| it.name.as_ref().map(Name::as_str) == row.argument.as_deref();
            let has_argument = row.argument.is_none() || arguments.iter().any(|it| is_wanted(&it));
            if has_argument && positional >= row.positional && !ids.contains(&&row.id) {
                ids.push(&row.id);
                let switch = row.id.parse().map_or(Switch::Version, Switch::Quirk);
                let words = Words::of(row, switch.id(), self.releases);
                let cause = words.cause.replace("{name}", name.as_str());
                self.push(switch, span, Words { cause, ..words });
            }
        }
        let takes_positions = !matches!(name.as_str(), "echo" | "let" | "for" | "assert");
        let mut after_named =
            arguments.iter().skip_while(|it| it.name.as_ref().is_none_or(is_special));
        if let Some(late) = after_named.find(|it| it.name.is_none() && takes_positions) {
            self.add(Quirk::POSITIONAL_OVERWRITES_NAMED, late.value.span, None);
        }
    }

    fn positional_after_named(&mut self, arguments: &[Argument], parameters: &[Parameter]) {
        let (mut taken, mut position) = (Vec::new(), 0);
        let names = || parameters.iter().map(|parameter| parameter.name.as_str());
        for argument in arguments {
            if let Some(name) = &argument.name {
                taken.push(name.as_str());
                continue;
            }
            let (counted, free) = (names().nth(position), names().find(|it| !taken.contains(it)));
            position += 1;
            taken.extend(free);
            if let Some(counted) = counted.filter(|_| counted != free) {
                let quirk = Quirk::POSITIONAL_OVERWRITES_NAMED;
                let ([has, lacks], value) =
                    (self.releases.by(quirk), self.text(argument.value.span));
                let rewrite = free.map(|free| format!("Name it: `{free} = {value}`."));
                let next = free.map_or("is surplus".to_owned(), |free| format!("goes to `{free}`"));
                if let Some(suspect) = self.add(quirk, argument.value.span, rewrite) {
                    suspect.words.cause = format!(
                        "`{value}` has no name and follows a named argument. In {has} it goes to \
                         `{counted}`, and in {lacks} it {next}."
                    );
                }
            }
        }
    }

    fn module_call(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        children: &[Stmt],
        is_user: bool,
    ) {
        let specials = arguments.iter().filter_map(|it| Some((it.name.as_ref()?, &it.value)));
        let specials: Vec<_> = specials.filter(|(name, _)| is_special(name) && !is_user).collect();
        for (special, value) in &specials {
            let binding = format!("{special} = {}", self.text(value.span));
            let quirk = match name.as_str() {
                "union" | "difference" | "intersection" | "group" => {
                    Quirk::SPECIAL_IGNORED_ON_GROUPING
                }
                "children" => Quirk::CHILDREN_ARGUMENT_IS_INDEX,
                _ => continue,
            };
            let rewrite = format!("Move it before the call: `let ({binding}) {name}(...)`.");
            let suspect = self.add(quirk, special.span, Some(rewrite));
            suspect.into_iter().for_each(|suspect| suspect.special = Some(special.to_string()));
        }
        for child in children {
            let StmtKind::Assign(assigned, value) = &child.kind else { continue };
            let binding = format!("{assigned} = {}", self.text(value.span));
            let is_argument = specials.iter().any(|(special, _)| *special == assigned);
            let (quirk, rewrite) = match name.as_str() {
                _ if is_user => {
                    let rewrite = format!(
                        "Write `let ({binding})` in its place before each child that needs it, to \
                         have it evaluated there in both; or before `{name}`, to have it evaluated first."
                    );
                    (Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST, Some(rewrite))
                }
                "let" | "assign" => (Quirk::LET_BLOCK_SHARES_SCOPE, None),
                _ if is_argument => (Quirk::BUILTIN_ARGUMENT_SPECIALS_WIN, None),
                _ if is_special(assigned) => (Quirk::BLOCK_ASSIGNED_BEFORE_PARAMETERS, None),
                _ => continue,
            };
            let mentions = self.file.slice(Span { end: children[0].span.start, ..name.span });
            let is_mentioned = mentions
                .split(|it: char| !it.is_alphanumeric() && !"_$".contains(it))
                .any(|word| word == assigned.as_str());
            if let Some(suspect) = self.add(quirk, child.span, rewrite) {
                suspect.special = is_special(assigned).then(|| assigned.to_string());
                // The call's arguments see the assignment in one release only.
                suspect.extent.start =
                    if is_mentioned { name.span.start } else { child.span.start };
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let loops = self.loops;
        match &expr.kind {
            ExprKind::Range { begin, step: None, end } => {
                let [begin, end] = self.bounds(expr.span, begin.span, end.span);
                let rewrite = format!(
                    "Write `[{begin} : 1 : {end}]`, which is empty in both, or \
                     `[min({begin}, {end}) : max({begin}, {end})]`, which counts up in both."
                );
                self.add(Quirk::REVERSED_RANGE_COUNTS_UP, expr.span, Some(rewrite));
            }
            ExprKind::Variable(name) => self.variable(name),
            ExprKind::Member(_, member) if !matches!(member.as_str(), "x" | "y" | "z") => {
                self.add(Quirk::ONLY_XYZ_MEMBERS, expr.span, None);
            }
            ExprKind::Call(callee, arguments) => {
                if let ExprKind::Variable(name) = &callee.kind {
                    let declared = self.declared.functions.get(name.as_str()).copied();
                    self.call(name, arguments, expr.span, declared);
                    if is_special(name) {
                        let rewrite =
                            format!("Call it through a plain variable: `let (f = {name}) f(...)`.");
                        self.add(Quirk::SPECIAL_FUNCTION_REFUSED, expr.span, Some(rewrite));
                    }
                }
            }
            ExprKind::Function(_) if loops > 0 => {
                self.add(Quirk::LOOP_REUSES_SCOPE, expr.span, None);
            }
            ExprKind::Comprehension(comprehension) => match &**comprehension {
                Comprehension::For(..) => self.loops += 1,
                Comprehension::CFor(header, _) => {
                    self.loops += 1;
                    if header.update.iter().flat_map(|it| &it.name).any(is_special) {
                        self.add(Quirk::C_FOR_SPECIALS_FROZEN, expr.span, None);
                    }
                }
                _ => {}
            },
            _ => {}
        }
        expr.parts().into_iter().for_each(|part| with_room(|| self.expr(part)));
        self.loops = loops;
    }

    /// The two bounds of a range as they are written. A span leaves out outer parentheses.
    fn bounds(&self, range: Span, begin: Span, end: Span) -> [String; 2] {
        let between = self.file.slice(Span { start: begin.end, end: end.start, ..range });
        let colon = begin.end + between.find(':').unwrap_or_default() as u32;
        [(range.start + 1, colon), (colon + 1, range.end - 1)]
            .map(|(start, end)| self.text(Span { start, end, ..range }))
    }

    fn variable(&mut self, name: &Name) {
        let digits = name.as_str().strip_prefix("0x");
        if let Some(number) = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok()) {
            self.add(Quirk::NO_HEX_LITERALS, name.span, Some(format!("Write `{number}`.")));
        } else if matches!(name.as_str(), "$vpr" | "$vpd") {
            self.add(Quirk::OLD_VIEWPORT_DEFAULTS, name.span, None);
        }
    }
}

fn is_special(name: &Name) -> bool {
    name.as_str().starts_with('$')
}
