//! The edits of a tree, in passes from the coarse to the fine.

use scad_corpus::Program;
use scad_reference::QuirkSet;
use scad_reference::syntax::{Argument, Expr, ExprKind, Name, Stmt, StmtKind};

use super::tokens::{self, Kind};
use super::trees::{Part, Trees, parts_of_statement};
use super::{Search, cut_stretches, file_name, values};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    CutStatements,
    Surroundings,
    ReplaceStatements,
    Expressions,
}

impl Pass {
    pub const ALL: [Self; 4] =
        [Self::CutStatements, Self::Surroundings, Self::ReplaceStatements, Self::Expressions];
}

pub(super) fn run(pass: Pass, trees: &mut Trees, search: &mut Search) {
    // Not during the pass, where it would renumber the parts.
    trees.files.retain(|(path, _)| search.best.files.contains_key(path));
    let mut editor = Editor { trees, search, site: 0 };
    if pass == Pass::Surroundings {
        return editor.simplify_surroundings();
    }
    while let Some(shape) = editor.at_site(pass, Shape::of).filter(|_| !editor.search.has_given_up)
    {
        match (pass, shape) {
            (Pass::ReplaceStatements, Shape::Items(_)) => editor.replace_statements(),
            (_, Shape::Items(count)) => editor.cut_items(pass, count),
            (_, Shape::Expr(expr)) => {
                if editor.replace_expression(expr) {
                    continue;
                }
            }
        }
        editor.site += 1;
    }
}

/// Replaces computed expressions by their values, which frees what computed them. True if any went.
pub(super) fn put_in_values(trees: &mut Trees, search: &mut Search, quirks: QuirkSet) -> bool {
    let (pass, before) = (Pass::Expressions, search.best.clone());
    trees.files.retain(|(path, _)| before.files.contains_key(path));
    for site in 0.. {
        let Some(shape) = at(trees, pass, site, Shape::of).filter(|_| !search.has_given_up) else {
            break;
        };
        let Shape::Expr(old) = shape else { continue };
        let with = |new: Expr| {
            let mut edited = trees.clone();
            at(&mut edited, pass, site, |part| {
                if let Part::Expr(expr) = part {
                    **expr = new;
                }
            });
            edited
        };
        let value = values::is_computed(&old).then(|| with(values::watched(&old)).print());
        let edited = value.and_then(|watched| values::watched_value(&watched, quirks)).map(with);
        if let Some(edited) = edited.filter(|edited| search.adopt(edited.print())) {
            *trees = edited;
        }
    }
    search.best != before
}

/// Tries an `echo` of one expression as the whole program, since a wrong value may show only in what
/// it lets be evaluated. True if one will do.
pub(super) fn echo_alone(trees: &mut Trees, search: &mut Search) -> bool {
    let mut computed = Vec::new();
    trees.visit(&mut |part| match part {
        Part::Expr(expr) if matches!(expr.kind, ExprKind::Variable(_)) => {}
        Part::Expr(expr)
            if values::is_computed(expr) || matches!(expr.kind, ExprKind::Range { .. }) =>
        {
            computed.push(expr.clone());
        }
        _ => {}
    });
    let mut candidates = computed.into_iter().map(|value| {
        let files = vec![(Program::MAIN.to_owned(), echo(value))];
        Trees { files, defines: Vec::new(), rest: Program::default() }
    });
    let alone = candidates.find(|alone| search.adopt_if_smaller(alone.print()));
    alone.map(|alone| *trees = alone).is_some()
}

enum Shape {
    Items(usize),
    Expr(Expr),
}

impl Shape {
    fn of(part: &mut Part) -> Self {
        match part {
            Part::Block(all) => Self::Items(all.len()),
            Part::Arguments(all) => Self::Items(all.len()),
            Part::Parameters(all) => Self::Items(all.len()),
            Part::Expr(expr) => Self::Expr(expr.clone()),
        }
    }
}

struct Editor<'a, 'test> {
    trees: &'a mut Trees,
    search: &'a mut Search<'test>,
    /// Which of the parts that the pass is about is being edited.
    site: usize,
}

fn at<T>(
    trees: &mut Trees,
    pass: Pass,
    site: usize,
    act: impl FnOnce(&mut Part) -> T,
) -> Option<T> {
    let (mut act, mut skipped) = (Some(act), 0..site);
    trees.find(&mut |part| {
        let is_of_pass = matches!(part, Part::Block(_)) != (pass == Pass::Expressions);
        if is_of_pass && skipped.next().is_none() { Some(act.take()?(part)) } else { None }
    })
}

impl Editor<'_, '_> {
    fn at_site<T>(&mut self, pass: Pass, look: impl FnOnce(&mut Part) -> T) -> Option<T> {
        at(self.trees, pass, self.site, look)
    }

    fn attempt(&mut self, edit: impl FnOnce(&mut Trees)) -> bool {
        if self.search.has_given_up {
            return false;
        }
        let mut edited = self.trees.clone();
        edit(&mut edited);
        let is_adopted = self.search.adopt_if_smaller(edited.print());
        if is_adopted {
            *self.trees = edited;
        }
        is_adopted
    }

    fn attempt_at_site(&mut self, pass: Pass, edit: impl FnOnce(&mut Part)) -> bool {
        let site = self.site;
        self.attempt(|trees| _ = at(trees, pass, site, edit))
    }

    fn cut_items(&mut self, pass: Pass, count: usize) {
        let mut cut = |stretch: std::ops::Range<usize>| {
            self.attempt_at_site(pass, |part| match part {
                Part::Block(all) => drop(all.drain(stretch)),
                Part::Arguments(all) => drop(all.drain(stretch)),
                Part::Parameters(all) => drop(all.drain(stretch)),
                Part::Expr(_) => {}
            })
        };
        if count == 0 || cut(0..count) {
            return;
        }
        cut_stretches(count, cut);
        for index in (0..count).filter(|_| pass == Pass::Expressions) {
            self.attempt_at_site(pass, |part| match part {
                Part::Arguments(all) if index < all.len() => all[index].name = None,
                Part::Parameters(all) if index < all.len() => all[index].default = None,
                _ => {}
            });
        }
    }

    fn replace_statements(&mut self) {
        let pass = Pass::ReplaceStatements;
        let statement = |this: &mut Self, index: usize| {
            this.at_site(pass, |part| match part {
                Part::Block(all) => all.get(index).cloned(),
                _ => None,
            })?
        };
        let mut index = 0;
        while let Some(old) = statement(self, index) {
            if self.inline(&old, index) {
                continue;
            }
            let is_replaced = simpler_statements(old, self.trees).into_iter().any(|new| {
                self.attempt_at_site(pass, |part| {
                    if let Part::Block(all) = part {
                        all.splice(index..=index, new);
                    }
                })
            });
            index += usize::from(!is_replaced);
        }
    }

    /// Puts an assignment's expression in the place of the one read of its name.
    fn inline(&mut self, assignment: &Stmt, index: usize) -> bool {
        let StmtKind::Assign(name, value) = &assignment.kind else { return false };
        let all = self.search.best.files.values().flat_map(|source| tokens::scan(source));
        if all.filter(|token| token.bytes == name.as_str().as_bytes()).count() != 2 {
            return false;
        }
        let (site, read) = (self.site, ExprKind::Variable(name.clone()));
        self.attempt(|trees| {
            at(trees, Pass::ReplaceStatements, site, |part| {
                if let Part::Block(all) = part {
                    all.remove(index);
                }
            });
            trees.find(&mut |part| match part {
                Part::Expr(expr) if expr.kind == read => {
                    **expr = value.clone();
                    Some(())
                }
                _ => None,
            });
        })
    }

    fn replace_expression(&mut self, mut old: Expr) -> bool {
        let mut simpler = Vec::new();
        if !matches!(old.kind, ExprKind::Number(_)) {
            simpler.push(ExprKind::Number(self.unused_number()).into());
        }
        if matches!(&old.kind, ExprKind::Text(text) if !text.as_bytes().iter().all(is_plain)) {
            simpler.push(ExprKind::Text("ab".into()).into());
        }
        let inner = expressions_among(Part::Expr(&mut old).parts());
        // What is called, indexed or listed is often of no use without this node.
        if matches!(old.kind, ExprKind::Call(..) | ExprKind::Index(..) | ExprKind::List(_)) {
            let first = inner.first().cloned();
            simpler.extend(
                first.map_or(vec![], |mut it| expressions_among(Part::Expr(&mut it).parts())),
            );
        }
        simpler.splice(1.min(simpler.len())..1.min(simpler.len()), inner);
        if let ExprKind::List(elements) = &old.kind {
            let without = |index| [&elements[..index], &elements[index + 1..]].concat();
            let halves = elements.chunks(elements.len() / 2 + 1).map(<[Expr]>::to_vec);
            let shorter = halves.chain((0..elements.len()).map(without)).take(32);
            simpler.extend(shorter.map(|elements| ExprKind::List(elements).into()));
        }
        simpler.into_iter().any(|new| {
            self.attempt_at_site(Pass::Expressions, |part| {
                if let Part::Expr(expr) = part {
                    **expr = new;
                }
            })
        })
    }

    /// A new constant must not pass for one that the program already has.
    fn unused_number(&self) -> f64 {
        let all = self.search.best.files.values().flat_map(|source| tokens::scan(source));
        let numbers = all.filter(|token| token.kind == Kind::Number);
        let numbers = numbers.filter_map(|it| str::from_utf8(it.bytes).ok()?.parse::<u16>().ok());
        f64::from(numbers.max().unwrap_or(0).max(9)) + 1.0
    }

    /// Tries to do without `-D` and the library path.
    fn simplify_surroundings(&mut self) {
        self.attempt(|trees| {
            let defines = std::mem::take(&mut trees.defines);
            trees.files[0].1.extend(defines);
        });
        self.attempt(|trees| trees.rest.defines.clear());
        self.attempt(|trees| {
            for folder in std::mem::take(&mut trees.rest.library_path) {
                let far = format!("{folder}/");
                let near: Vec<_> = trees.files.iter().map(|(path, _)| path.clone()).collect();
                trees.files.retain_mut(|(path, _)| {
                    let Some(name) = path.strip_prefix(&far) else { return true };
                    *path = name.to_owned();
                    !near.contains(path)
                });
            }
        });
    }
}

/// Whether every implementation reads and prints it alike in a string.
fn is_plain(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b' '
}

/// The expressions among `parts`, and those that are their arguments and defaults.
fn expressions_among(parts: Vec<Part>) -> Vec<Expr> {
    let expressions = parts.into_iter().flat_map(|part| match part {
        Part::Expr(expr) => vec![expr.clone()],
        Part::Block(_) => Vec::new(),
        list => expressions_among(list.parts()),
    });
    expressions.collect()
}

fn call(name: &str, arguments: Vec<Argument>, children: Vec<Stmt>) -> Vec<Stmt> {
    vec![StmtKind::Call { name: Name::new(name), arguments, children }.into()]
}

fn echo(value: Expr) -> Vec<Stmt> {
    call("echo", vec![Argument { name: None, value }], Vec::new())
}

/// What could stand in the place of `old`.
fn simpler_statements(mut old: Stmt, trees: &Trees) -> Vec<Vec<Stmt>> {
    let mut simpler = Vec::new();
    let mut blocks = Vec::new();
    for part in parts_of_statement(&mut old) {
        if let Part::Block(block) = part {
            blocks.extend(Some(block.clone()).filter(|block| !block.is_empty()));
        }
    }
    simpler.extend(blocks.iter().cloned());
    match &old.kind {
        StmtKind::Modified(_, inner) => simpler.push(vec![(**inner).clone()]),
        StmtKind::Use(path) | StmtKind::Include(path) => {
            let files = trees.files.iter().filter(|(known, _)| file_name(known) == file_name(path));
            simpler.extend(files.map(|(_, statements)| statements.clone()));
        }
        StmtKind::If { condition, then, otherwise: Some(_) } => {
            let (condition, then) = (condition.clone(), then.clone());
            simpler.push(vec![StmtKind::If { condition, then, otherwise: None }.into()]);
        }
        StmtKind::Call { arguments, children, .. } if !children.is_empty() => {
            let assignments = arguments.iter().filter_map(|argument| {
                Some(StmtKind::Assign(argument.name.clone()?, argument.value.clone()).into())
            });
            simpler.push(assignments.chain(children.iter().cloned()).collect());
            simpler.push(call("union", arguments.clone(), children.clone()));
        }
        _ => {}
    }
    simpler.extend(expressions_among(parts_of_statement(&mut old)).into_iter().map(echo));
    simpler.extend(blocks.into_iter().map(|block| call("union", Vec::new(), block)));
    simpler
}
