//! Which fields an expression's object will have, worked out without running it.
//!
//! Rule `openscad2.include`: the proposal wants the object of an import to be a compile-time
//! constant. Only its names need to be.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Resolver, no_such_script};
use crate::base::stack::with_room;
use crate::openscad2::tree::{Address, Argument, Expr, ImportKind, NodeId, Origin, ScopeId};
use crate::syntax::parser::ParseError;
use crate::syntax::{Name, Span, Symbol};
use crate::value::Charge;

/// What copying one field counts for.
const STEPS_PER_FIELD: usize = 16;

#[derive(Clone)]
pub(super) enum Outline {
    Object(Rc<Fields>),
    /// A function, with its body.
    Function(NodeId),
}

pub(super) struct Fields {
    pub fields: FxHashMap<Symbol, (Name, Source)>,
    _charge: Charge,
}

/// Where a field's value will come from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Entry(ScopeId, usize),
    Argument(NodeId),
}

pub(super) enum Failure {
    /// It may succeed once other imports have been resolved.
    NotYet(ParseError),
    Final(ParseError),
}

pub(super) type Attempt<T> = Result<T, Failure>;

impl Failure {
    pub fn unknown(span: Span) -> Self {
        let cause = "an import needs an object whose fields are known before the script runs";
        Self::NotYet(ParseError::Syntax { cause: cause.to_owned(), span })
    }

    fn circular(span: Span) -> Self {
        let cause = "the fields of this object depend on themselves";
        Self::NotYet(ParseError::Syntax { cause: cause.to_owned(), span })
    }

    pub fn into_error(self) -> ParseError {
        let (Self::NotYet(error) | Self::Final(error)) = self;
        error
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Self::Final(error)
    }
}

impl Resolver<'_> {
    pub(super) fn outline(&mut self, node: NodeId) -> Attempt<Outline> {
        let span = self.tree[node].span;
        if let Some(known) = self.outlines.get(&node) {
            return known.clone().ok_or_else(|| Failure::circular(span));
        }
        self.spend(super::STEPS_PER_SCOPE * 8, span)?;
        self.outlines.insert(node, None);
        let outline = with_room(|| self.work_out(node, span));
        match &outline {
            Ok(known) => self.outlines.insert(node, Some(known.clone())),
            Err(_) => self.outlines.remove(&node),
        };
        outline
    }

    fn work_out(&mut self, node: NodeId, span: Span) -> Attempt<Outline> {
        match self.tree[node].expr {
            Expr::Object(scope) => self.of_script(scope, span),
            Expr::Function { body, .. } => Ok(Outline::Function(body)),
            Expr::Echo(_, Some(body)) | Expr::Assert(_, Some(body)) => self.outline(body),
            Expr::Let(scope, body) => self.complete(scope).and_then(|()| self.outline(body)),
            Expr::Variable(mention) => match self.defined(mention).map_err(not_yet)? {
                Address::Lexical { scope, entry, .. } => self.of(Source::Entry(scope, entry), span),
                _ => Err(Failure::unknown(span)),
            },
            Expr::Script { file, call } => {
                let by = self.tree[file].by.map(|by| self.address(by)).transpose()?;
                match (by, call, self.tree[file].script) {
                    (Some(Address::Lexical { .. }), Some(call), _) => self.outline(call),
                    (.., Some(script)) => self.of_script(script, span),
                    _ => Ok(no_such_script(&self.tree[file].path, span)?),
                }
            }
            Expr::Field { object, ref name, .. } => self.of_field(object, name.symbol, span),
            Expr::Compose(base, extension) => {
                let (base, extension) = (self.fields_of(base)?, self.fields_of(extension)?);
                self.object(base.fields.values().chain(extension.fields.values()).cloned(), span)
            }
            Expr::Call(callee, ref lists) => {
                let labels = |argument: &Argument| match argument {
                    Argument::Labelled(name, value) => {
                        Some((name.clone(), Source::Argument(*value)))
                    }
                    _ => None,
                };
                let lists = lists.iter().map(|list| list.given.iter().filter_map(labels).collect());
                let lists: Vec<Vec<_>> = lists.collect();
                let callee = self.outline(callee)?;
                lists.into_iter().try_fold(callee, |callee, labelled| match callee {
                    Outline::Function(body) => self.outline(body),
                    Outline::Object(base) => {
                        let exists = |(name, _): &(Name, _)| base.fields.contains_key(&name.symbol);
                        let replaced = labelled.into_iter().filter(exists);
                        self.object(base.fields.values().cloned().chain(replaced), span)
                    }
                })
            }
            _ => Err(Failure::unknown(span)),
        }
    }

    fn of(&mut self, source: Source, span: Span) -> Attempt<Outline> {
        let (scope, entry) = match source {
            Source::Argument(value) => return self.outline(value),
            Source::Entry(scope, entry) => (&self.tree[scope], entry),
        };
        match scope.entries[entry].origin {
            Origin::Defined(value) => self.outline(value),
            Origin::Imported(import) => {
                let (object, symbol) =
                    (scope.imports[import].object, scope.entries[entry].name.symbol);
                self.of_field(object, symbol, span)
            }
            Origin::Parameter(_) | Origin::Source(_) => Err(Failure::unknown(span)),
        }
    }

    fn of_field(&mut self, object: NodeId, symbol: Symbol, span: Span) -> Attempt<Outline> {
        let source = self.fields_of(object)?.fields.get(&symbol).map(|field| field.1);
        with_room(|| self.of(source.ok_or_else(|| Failure::unknown(span))?, span))
    }

    fn fields_of(&mut self, node: NodeId) -> Attempt<Rc<Fields>> {
        match self.outline(node)? {
            Outline::Object(fields) => Ok(fields),
            Outline::Function(_) => Err(Failure::unknown(self.tree[node].span)),
        }
    }

    fn of_script(&mut self, id: ScopeId, span: Span) -> Attempt<Outline> {
        let (completed, scope) = (self.complete(id), &self.tree[id]);
        // What a script uses is no field of it, so two scripts can use each other.
        let mut includes = scope.imports.iter().filter(|import| import.kind != ImportKind::Use);
        if matches!(completed, Err(Failure::Final(_))) || includes.any(|i| i.bound.is_none()) {
            return completed.and(Err(Failure::circular(span)));
        }
        let fields = scope.fields().map(|(entry, name)| (name.clone(), Source::Entry(id, entry)));
        self.object(fields.collect::<Vec<_>>(), span)
    }

    /// Of two fields with one name, the later counts.
    fn object(
        &mut self,
        fields: impl IntoIterator<Item = (Name, Source)>,
        span: Span,
    ) -> Attempt<Outline> {
        let fields: FxHashMap<_, _> = fields.into_iter().map(|f| (f.0.symbol, f)).collect();
        let _charge = Charge::new(fields.capacity() * size_of::<(Symbol, Name, Source)>());
        self.spend(fields.len() * STEPS_PER_FIELD, span)?;
        Ok(Outline::Object(Rc::new(Fields { fields, _charge })))
    }
}

/// A name that is missing now may still be imported.
fn not_yet(error: ParseError) -> Failure {
    match error {
        ParseError::Syntax { .. } => Failure::NotYet(error),
        ParseError::Limit(..) => Failure::Final(error),
    }
}
