//! What is separated by commas: arguments, parameters, and lists with their comprehensions.

use super::{GaveUp, Parsed, Parser};
use crate::syntax::{Argument, CForHeader, Comprehension, Expr, ExprKind, Parameter};
use crate::{Quirk, Rule};

impl Parser<'_> {
    /// `(arguments)`
    pub(super) fn arguments(&mut self) -> Parsed<Vec<Argument>> {
        self.expect("(")?;
        let arguments = self.arguments_until(&[")"])?;
        self.expect(")")?;
        Ok(arguments)
    }

    pub(super) fn let_bindings(&mut self) -> Parsed<Vec<Argument>> {
        let bindings = self.arguments()?;
        match bindings.iter().find(|binding| binding.name.is_none()) {
            Some(unnamed) if self.quirks.has(Quirk::LET_BINDING_NEEDS_NAME) => {
                self.refuse("a binding needs a name", unnamed.value.span)
            }
            _ => Ok(bindings),
        }
    }

    pub(super) fn arguments_until(&mut self, closers: &[&str]) -> Parsed<Vec<Argument>> {
        let mut arguments = Vec::new();
        let mut after_comma = self.spare_commas()?;
        while !closers.contains(&self.peek_fixed()?) {
            arguments.push(Argument { name: self.label()?, value: self.expr()? });
            after_comma = self.comma()?;
            if !after_comma {
                break;
            }
        }
        if after_comma && self.quirks.has(Quirk::NO_TRAILING_COMMA_IN_CALLS) {
            let closer = self.next_span()?;
            self.tokens.gave_up(GaveUp::At(closer));
            return self.refuse("this dialect allows no comma after the last argument", self.last);
        }
        Ok(arguments)
    }

    /// `(parameters)`
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        self.expect("(")?;
        self.spare_commas()?;
        let mut parameters = Vec::new();
        while !self.peek()?.is(")") {
            let (name, default) = (self.name()?, self.eat("=")?.then(|| self.expr()).transpose()?);
            parameters.push(Parameter { name, default });
            if !self.comma()? {
                break;
            }
        }
        self.expect(")")?;
        Ok(parameters)
    }

    fn comma(&mut self) -> Parsed<bool> {
        if !self.eat(",")? {
            return Ok(false);
        }
        self.spare_commas()?;
        if matches!(self.peek_fixed()?, ")" | "]" | ",") {
            self.tokens.reach(Rule::SyntaxTrailingComma);
        }
        Ok(true)
    }

    /// Skips commas that separate nothing, where that is legal, and says whether there were any.
    fn spare_commas(&mut self) -> Parsed<bool> {
        let mut skipped = false;
        while self.quirks.has(Quirk::COMMAS_REPEAT) && self.eat(",")? {
            skipped = true;
        }
        Ok(skipped)
    }

    /// What follows `[`.
    pub(super) fn list_or_range(&mut self) -> Parsed<ExprKind> {
        if self.spare_commas()? || self.peek()?.is("]") {
            self.expect("]")?;
            return Ok(ExprKind::List(Vec::new()));
        }
        let first = self.element(!self.quirks.has(Quirk::NO_PARENTHESISED_FIRST_COMPREHENSION))?;
        if !first.is_comprehension() && self.eat(":")? {
            let (begin, second) = (Box::new(first), Box::new(self.expr()?));
            let range = match self.eat(":")? {
                true => ExprKind::Range { begin, step: Some(second), end: Box::new(self.expr()?) },
                false => ExprKind::Range { begin, step: None, end: second },
            };
            self.expect("]")?;
            return Ok(range);
        }
        let mut items = vec![first];
        while self.comma()? && !self.peek()?.is("]") {
            items.push(self.element(true)?);
        }
        if !self.eat("]")? {
            return self.unexpected("`,` or `]`");
        }
        Ok(ExprKind::List(items))
    }

    /// An expression or a comprehension. The latter may stand in one pair of parentheses.
    fn element(&mut self, may_be_parenthesised: bool) -> Parsed<Expr> {
        self.nested(|this| match this.peek_fixed()? {
            "for" | "if" | "each" | "let" => this.comprehension(),
            "(" if may_be_parenthesised => {
                this.take()?;
                let inner = this.element(false)?;
                this.expect(")")?;
                if inner.is_comprehension() {
                    return Ok(inner);
                }
                this.parenthesised = Some(inner);
                this.expr_at_this_level()
            }
            _ => this.expr_at_this_level(),
        })
    }

    fn comprehension(&mut self) -> Parsed<Expr> {
        let (start, keyword) = (self.next_span()?, self.take()?);
        let comprehension = if keyword.is("let") {
            let kind = ExprKind::Let(self.let_bindings()?, Box::new(self.element(true)?));
            return Ok(self.node(start, kind));
        } else if keyword.is("each") {
            Comprehension::Each(self.element(true)?)
        } else if keyword.is("if") {
            let (condition, then) = (self.condition()?, self.element(true)?);
            let otherwise = self.eat("else")?.then(|| self.element(true)).transpose()?;
            Comprehension::If { condition, then, otherwise }
        } else {
            self.expect("(")?;
            let bindings = self.arguments_until(&[")", ";"])?;
            match self.eat(")")? {
                true => Comprehension::For(bindings, self.element(true)?),
                false => Comprehension::CFor(self.c_for_header(bindings)?, self.element(true)?),
            }
        };
        Ok(self.node(start, ExprKind::Comprehension(Box::new(comprehension))))
    }

    /// `; condition; update)`
    pub(super) fn c_for_header(&mut self, initial: Vec<Argument>) -> Parsed<CForHeader> {
        if !self.eat(";")? {
            return self.unexpected("`)` or `;`");
        }
        let condition = self.expr()?;
        self.expect(";")?;
        let update = self.arguments_until(&[")"])?;
        self.expect(")")?;
        Ok(CForHeader { initial, condition, update })
    }
}
