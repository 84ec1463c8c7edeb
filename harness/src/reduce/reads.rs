//! Moves a program's echoes to the read that goes wrong, which frees all that passed its value on.

use scad_reference::syntax::{Argument, Expr, ExprKind, Stmt, StmtKind};

use super::trees::{Part, Trees};
use super::{Search, size};

const MOST_READS: usize = 6;

/// Tries each read of a variable as the only thing that is echoed. True if one was kept.
pub(super) fn echo_at_source(trees: &mut Trees, search: &mut Search) -> bool {
    let mut silent = trees.clone();
    silent.visit(&mut silence);
    let longest = size(&search.best).tokens;
    for edited in (0..MOST_READS).map_while(|read| with_echo_of(&silent, read)) {
        let program = edited.print();
        if program != search.best && size(&program).tokens <= longest && search.adopt(program) {
            *trees = edited;
            return true;
        }
    }
    false
}

/// Takes out each `echo` that has only constants and names to print.
fn silence(part: &mut Part) {
    let is_idle = |arguments: &[Argument]| arguments.iter().all(|it| it.value.parts().is_empty());
    match part {
        Part::Block(block) => block.retain(|Stmt { kind, .. }| {
            !matches!(kind, StmtKind::Call { name, arguments, children }
                if name.as_str() == "echo" && is_idle(arguments) && children.is_empty())
        }),
        Part::Expr(expr) => {
            while let ExprKind::Echo(arguments, Some(body)) = &expr.kind
                && is_idle(arguments)
            {
                **expr = (**body).clone();
            }
        }
        Part::Arguments(_) | Part::Parameters(_) => {}
    }
}

/// `None` if there are not that many reads.
fn with_echo_of(trees: &Trees, read: usize) -> Option<Trees> {
    let (mut edited, mut earlier) = (trees.clone(), 0..read);
    edited.find(&mut |part| match part {
        Part::Expr(expr @ Expr { kind: ExprKind::Variable(_), .. }) if earlier.next().is_none() => {
            let argument = Argument { name: None, value: expr.clone() };
            **expr = ExprKind::Echo(vec![argument], Some(Box::new(expr.clone()))).into();
            Some(())
        }
        _ => None,
    })?;
    Some(edited)
}
