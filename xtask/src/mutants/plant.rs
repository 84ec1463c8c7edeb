//! Finds the places in a Rust file where it could be wrong, and puts a switch at each.

use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Lit, Pat, Stmt};

/// Code that names one of these keeps the books, and cannot change what a script prints.
const BOOKKEEPING: [&str; 14] = [
    "reach",
    "Rule::",
    "rules",
    "coverage",
    "observe",
    "budget",
    "Charge",
    "charge",
    "FastPath",
    "open_group",
    "open_c_for",
    "close_nodes",
    "inert",
    "is_captured",
];

/// `source` with its switches. A description of each new mutant is added to `mutants`, at the
/// position that is its number.
pub fn plant(file: &str, source: &str, mutants: &mut Vec<String>) -> syn::Result<String> {
    let (function, insertions, decided) = Default::default();
    let mut planter = Planter { file, source, function, mutants, insertions, decided };
    planter.visit_file(&syn::parse_file(source)?);
    let mut insertions = planter.insertions;
    insertions.sort();
    let (mut planted, mut copied) = (String::new(), 0);
    for (at, _, text) in insertions {
        planted.extend([&source[copied..at], &text]);
        copied = at;
    }
    Ok(planted + &source[copied..])
}

struct Planter<'a> {
    file: &'a str,
    source: &'a str,
    function: String,
    mutants: &'a mut Vec<String>,
    /// The place, the order among those of one place, and the text.
    insertions: Vec<(usize, isize, String)>,
    /// The conditions that have their switch.
    decided: Vec<Range<usize>>,
}

impl Planter<'_> {
    fn text(&self, node: &impl Spanned) -> &str {
        &self.source[node.span().byte_range()]
    }

    /// Adds a mutant for each of `changes`, and puts `node` between `before` and `after`. In
    /// `before`, `#` is the number of the first.
    fn wrap(&mut self, node: &impl Spanned, changes: &[&str], before: &str, after: &str) {
        let before = before.replace('#', &self.mutants.len().to_string());
        let words: Vec<_> = self.text(node).split_whitespace().collect();
        let code: String = words.join(" ").replace(" .", ".").chars().take(70).collect();
        for change in changes {
            let first = format!("{} {}: {change}: {code}", self.file, self.function);
            let mut names = (2..).map(|count| format!("{first} ({count})"));
            let mut name = first.clone();
            while self.mutants.contains(&name) {
                name = names.next().unwrap_or_default();
            }
            self.mutants.push(name);
        }
        // Outer nodes come first here, so they open first and close last.
        let (Range { start, end }, order) =
            (node.span().byte_range(), self.insertions.len() as isize);
        self.insertions.extend([(start, order, before), (end, -order - 1, after.to_owned())]);
    }

    fn condition(&mut self, expr: &Expr) {
        match expr {
            Expr::Binary(both) if matches!(both.op, BinOp::And(_) | BinOp::Or(_)) => {
                self.condition(&both.left);
                self.condition(&both.right);
            }
            Expr::Paren(inner) => self.condition(&inner.expr),
            Expr::Let(_) => {}
            _ if self.names_bookkeeping(expr)
                || self.decided.contains(&expr.span().byte_range()) => {}
            _ => {
                self.decided.push(expr.span().byte_range());
                self.wrap(expr, &["true", "false"], "crate::mutant::decided(#, ", ")");
            }
        }
    }

    fn names_bookkeeping(&self, node: &impl Spanned) -> bool {
        let head = self.text(node).split(['(', '{']).next().unwrap_or_default();
        BOOKKEEPING.iter().any(|name| head.contains(name))
    }

    fn is_bookkeeping(&self, statement: &Stmt) -> bool {
        let all = |block: &syn::Block| block.stmts.iter().all(|inner| self.is_bookkeeping(inner));
        match statement {
            Stmt::Expr(Expr::If(branch), _) => {
                branch.else_branch.is_none() && all(&branch.then_branch)
            }
            Stmt::Expr(Expr::ForLoop(turns), _) => all(&turns.body),
            Stmt::Expr(expr, Some(_)) => self.names_bookkeeping(expr),
            _ => false,
        }
    }

    fn function(&mut self, signature: &syn::Signature, body: &syn::Block) {
        if signature.constness.is_none() && !self.names_bookkeeping(&signature.ident) {
            self.function = signature.ident.to_string();
            self.visit_block(body);
        }
    }
}

impl Visit<'_> for Planter<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Fn(item) => self.function(&item.sig, &item.block),
            syn::Item::Impl(item) => visit::visit_item_impl(self, item),
            _ => {}
        }
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        if let syn::ImplItem::Fn(item) = item {
            self.function(&item.sig, &item.block);
        }
    }

    // Literals in these must stay constant.
    fn visit_pat(&mut self, _: &Pat) {}
    fn visit_type(&mut self, _: &syn::Type) {}

    fn visit_stmt(&mut self, statement: &Stmt) {
        if self.is_bookkeeping(statement) {
            return;
        }
        if let Stmt::Expr(expr, Some(_)) = statement
            && matches!(
                expr,
                Expr::MethodCall(_) | Expr::Try(_) | Expr::Assign(_) | Expr::Binary(_)
            )
        {
            self.wrap(statement, &["skipped"], "if !crate::mutant::is_on(#) { ", " }");
        }
        visit::visit_stmt(self, statement);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let backwards = "crate::mutant::reversed(#, ";
        match expr {
            Expr::If(branch) => self.condition(&branch.cond),
            Expr::Match(choice) => {
                if choice.arms.iter().any(|arm| self.text(&arm.pat) == "true") {
                    self.condition(&choice.expr);
                }
                choice
                    .arms
                    .iter()
                    .flat_map(|arm| &arm.guard)
                    .for_each(|(_, it)| self.condition(it));
            }
            Expr::Binary(both) => {
                use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
                if matches!(both.op, And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
                {
                    self.condition(expr);
                }
            }
            Expr::ForLoop(turns) if !self.text(&turns.expr).contains(".rev()") => {
                self.wrap(&turns.expr, &["backwards"], backwards, ")");
            }
            Expr::MethodCall(call) if call.method == "rev" => {
                self.wrap(expr, &["backwards"], backwards, ")");
            }
            Expr::Lit(literal) => {
                let (change, other) = match &literal.lit {
                    Lit::Bool(truth) => ("negated", (!truth.value).to_string()),
                    Lit::Int(number) => ("one more", format!("{number} + 1")),
                    Lit::Float(number) => ("one more", format!("{number} + 1.0")),
                    _ => return,
                };
                let before = format!("(if crate::mutant::is_on(#) {{ {other} }} else {{ ");
                self.wrap(expr, &[change], &before, " })");
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }
}

#[cfg(test)]
mod tests {
    use super::plant;

    #[test]
    fn switches_nest_and_leave_the_bookkeeping_alone() {
        let source = "fn f() { if a && let Some(1) = b { self.reach(x == y); g(true)?; } }";
        let mut mutants = vec!["of an earlier file".to_owned()];
        assert_eq!(
            plant("a.rs", source, &mut mutants).unwrap(),
            "fn f() { if crate::mutant::decided(1, a) && let Some(1) = b { self.reach(x == y); \
             if !crate::mutant::is_on(3) { \
             g((if crate::mutant::is_on(4) { false } else { true }))?; } } }"
        );
        let expected = ["true: a", "false: a", "skipped: g(true)?;", "negated: true"];
        assert_eq!(mutants[1..], expected.map(|change| format!("a.rs f: {change}")));
    }

    #[test]
    fn like_mutants_get_names_of_their_own() {
        let mut mutants = Vec::new();
        plant("a.rs", "fn f() { v.pop(); v.pop(); }", &mut mutants).unwrap();
        assert_eq!(mutants, ["a.rs f: skipped: v.pop();", "a.rs f: skipped: v.pop(); (2)"]);
    }
}
