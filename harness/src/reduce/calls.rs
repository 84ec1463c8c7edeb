//! Edits of a declaration together with its calls, which no edit of one place can make.
//!
//! Without them one fault ends in many programs, as each keeps a helper or a parameter of its own.

use std::rc::Rc;

use scad_reference::syntax::{Argument, Expr, ExprKind, Name, Parameter, Stmt, StmtKind};

use super::trees::{Part, Trees};
use super::{Search, size};

/// Putting bodies in the place of calls can multiply a program's size.
const MOST_TOKENS: usize = 200;

/// Takes the first such edit that the search keeps. False if there is none.
pub(super) fn simplify(trees: &mut Trees, search: &mut Search) -> bool {
    if size(&search.best).tokens > MOST_TOKENS {
        return false;
    }
    for declaration in declarations(trees) {
        let Some((name, parameters)) = signature(&declaration) else { continue };
        let shorter =
            (0..parameters.len()).map(|at| without_parameter(trees, name, parameters, at));
        let mut edits = inlined(trees, &declaration).into_iter().chain(shorter);
        if let Some(edited) = edits.find(|edited| search.adopt_if_smaller(edited.print())) {
            *trees = edited;
            return true;
        }
    }
    false
}

fn declarations(trees: &mut Trees) -> Vec<Stmt> {
    let mut all = Vec::new();
    trees.visit(&mut |part| {
        if let Part::Block(block) = part {
            all.extend(block.iter().filter(|it| signature(it).is_some()).cloned());
        }
    });
    all
}

/// Of a module, a function, or a variable that is given a function literal.
fn signature(statement: &Stmt) -> Option<(&Name, &[Parameter])> {
    match &statement.kind {
        StmtKind::Module { name, parameters, .. } => Some((name, parameters)),
        StmtKind::Function(name, function)
        | StmtKind::Assign(name, Expr { kind: ExprKind::Function(function), .. }) => {
            Some((name, &function.parameters))
        }
        _ => None,
    }
}

fn is_name(expr: &Expr, name: &Name) -> bool {
    matches!(&expr.kind, ExprKind::Variable(own) if own == name)
}

/// Which of `arguments` gives the parameter at `at` its value.
fn argument_for(arguments: &[Argument], parameters: &[Parameter], at: usize) -> Option<usize> {
    let named = arguments.iter().position(|it| it.name.as_ref() == Some(&parameters[at].name));
    named.or_else(|| (0..arguments.len()).filter(|&it| arguments[it].name.is_none()).nth(at))
}

fn without_parameter(trees: &Trees, name: &Name, parameters: &[Parameter], at: usize) -> Trees {
    let cut = |arguments: &mut Vec<Argument>| {
        argument_for(arguments, parameters, at).map(|argument| arguments.remove(argument));
    };
    let mut edited = trees.clone();
    edited.visit(&mut |part| match part {
        Part::Block(block) => {
            for statement in block.iter_mut() {
                let is_declaration = signature(statement) == Some((name, parameters));
                match &mut statement.kind {
                    StmtKind::Call { name: own, arguments, .. } if own == name => cut(arguments),
                    _ if !is_declaration => {}
                    StmtKind::Module { parameters, .. } => drop(parameters.remove(at)),
                    StmtKind::Function(_, function)
                    | StmtKind::Assign(_, Expr { kind: ExprKind::Function(function), .. }) => {
                        Rc::make_mut(function).parameters.remove(at);
                    }
                    _ => {}
                }
            }
        }
        Part::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. })
            if is_name(callee, name) =>
        {
            cut(arguments);
        }
        _ => {}
    });
    edited
}

/// Without `declaration`, and with its body in the place of each call. Names may be captured on the
/// way, which does no harm: the result is only a candidate.
fn inlined(trees: &Trees, declaration: &Stmt) -> Option<Trees> {
    let (name, parameters) = signature(declaration)?;
    let (mut edited, mut calls) = (trees.clone(), 0);
    edited.visit(&mut |part| {
        if let Part::Block(block) = part {
            block.retain(|statement| statement != declaration);
        }
    });
    // A body that calls itself would be put in for ever.
    let mut has_room = || {
        calls += 1;
        calls <= 4
    };
    edited.visit(&mut |part| match (&declaration.kind, part) {
        (StmtKind::Module { body, .. }, Part::Block(block)) => {
            let replaced = block.drain(..).flat_map(|statement| match &statement.kind {
                StmtKind::Call { name: own, arguments, children } if own == name && has_room() => {
                    let mut body = body.clone();
                    put_in_arguments(Part::Block(&mut body), parameters, arguments);
                    put_in_children(Part::Block(&mut body), children);
                    body
                }
                _ => vec![statement],
            });
            **block = replaced.collect();
        }
        (
            StmtKind::Function(_, function)
            | StmtKind::Assign(_, Expr { kind: ExprKind::Function(function), .. }),
            Part::Expr(expr),
        ) => {
            while let ExprKind::Call(callee, arguments) = &expr.kind
                && is_name(callee, name)
                && has_room()
            {
                let mut body = function.body.clone();
                put_in_arguments(Part::Expr(&mut body), parameters, arguments);
                **expr = body;
            }
        }
        _ => {}
    });
    (1..=4).contains(&calls).then_some(edited)
}

fn put_in_arguments(mut part: Part, parameters: &[Parameter], arguments: &[Argument]) {
    if let Part::Expr(expr) = &mut part
        && let Some(at) = parameters.iter().position(|it| is_name(expr, &it.name))
    {
        let given = argument_for(arguments, parameters, at).map(|it| &arguments[it].value);
        **expr = given.or(parameters[at].default.as_ref()).cloned().unwrap_or_default();
        return;
    }
    part.parts().into_iter().for_each(|inner| put_in_arguments(inner, parameters, arguments));
}

fn put_in_children(mut part: Part, children: &[Stmt]) {
    let is_call =
        |it: &Stmt| matches!(&it.kind, StmtKind::Call { name, .. } if &**name == "children");
    if let Part::Block(block) = &mut part
        && let Some(at) = block.iter().position(is_call)
    {
        block.splice(at..=at, children.iter().cloned());
        return;
    }
    part.parts().into_iter().for_each(|inner| put_in_children(inner, children));
}
