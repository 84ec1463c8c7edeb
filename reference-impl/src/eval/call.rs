//! Calls: find the callee, bind its parameters in a new scope, and run its body there.

use std::rc::Rc;

use super::Evaluator;
use super::argument::{Invocation, Pending};
use super::namespace::{Callee, ModuleCallee};
use crate::message::Flow;
use crate::program::{Module, ModuleCall};
use crate::runtime::env::{Env, OwnerKind};
use crate::runtime::push_in_place;
use crate::runtime::specials::Level;
use crate::syntax::{Argument, EchoForm, Expr, ExprKind, Function, Span};
use crate::value::Value;
use crate::{QuirkSet, Rule};

/// A call expression.
#[derive(Clone, Copy)]
pub(super) struct CallSite<'c> {
    pub callee: &'c Expr,
    pub arguments: &'c [Argument],
    pub span: Span,
}

/// A function whose parameters are bound.
pub(super) struct Activation {
    pub function: Rc<Function>,
    pub declared_in: Env,
    pub parameters: Env,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn call_function(&mut self, site: CallSite<'_>, caller: &Env) -> Flow<Value> {
        self.budget.tick()?;
        let level = self.specials.open();
        let result = match self.find_function(site.callee, caller)? {
            Callee::User(function, declared_in) => {
                self.call_user_function(site, function, declared_in, caller)
            }
            Callee::Builtin(builtin) => self.call_builtin(builtin, site, caller),
            Callee::Missing => self.call_missing_function(site.arguments, caller),
        };
        self.specials.close(level);
        if let Err(halt) = result {
            let quirks = self.quirks;
            self.trace(halt, || callee_text(site.callee, quirks), site.span);
        }
        result
    }

    fn call_user_function(
        &mut self,
        site: CallSite<'_>,
        function: Rc<Function>,
        declared_in: Env,
        caller: &Env,
    ) -> Flow<Value> {
        self.check_depth("function", |quirks| callee_text(site.callee, quirks), site.span)?;
        self.reach_if(Rule::ScopeLexical, |_| !caller.is_as(&declared_in));
        let level = self.specials.open();
        let first = self.activate(site, function, declared_in, caller)?;
        self.run_function(first, site.callee, level)
    }

    /// Rule `scope.lexical`: the parameters' scope is inside the callee's, and not the caller's.
    #[inline(always)]
    pub(super) fn activate(
        &mut self,
        site: CallSite<'_>,
        function: Rc<Function>,
        declared_in: Env,
        caller: &Env,
    ) -> Flow<Activation> {
        let (parameters, mut pending) = (declared_in.inner(), Pending::new());
        let call = site.invoking(&function, caller, self.defaults_scope(caller, &declared_in));
        self.pass_arguments(&call, &parameters, &mut pending)?;
        self.bind_pending(pending, &parameters);
        Ok(Activation { function, declared_in, parameters })
    }

    pub(super) fn call_module(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        let level = self.specials.open();
        let result = self.find_module(&call.name, env).and_then(|callee| match callee {
            ModuleCallee::User(module, declared_in) => {
                self.call_user_module(call, &module, &declared_in, level, env)
            }
            ModuleCallee::Builtin(builtin) => self.call_builtin_module(call, builtin, level, env),
            ModuleCallee::Missing => self.call_missing_module(&call.arguments, env),
        });
        self.specials.close(level);
        result.map_err(|halt| self.trace(halt, || call.name.to_string(), call.span))
    }

    fn call_user_module(
        &mut self,
        call: &ModuleCall,
        module: &Module,
        declared_in: &Env,
        call_level: Level,
        env: &Env,
    ) -> Flow<()> {
        self.check_depth("module", |_| call.name.to_string(), module.span)?;
        self.reach_if(Rule::ScopeLexical, |_| !env.is_as(declared_in));
        self.open_group(Some(&call.name), true, call.span);
        let children = self.children_of(call, call_level, env)?;
        let caller = children.env.clone();
        let body = declared_in.inner_for(&module.body, OwnerKind::Module(children));
        push_in_place(&mut self.modules_under_way, || call.name.clone());
        let level = self.specials.open();
        self.bind_module_parameters(call, module, &caller, declared_in, &body)?;
        if module.body.declares_specials {
            self.specials.declare(&body);
        }
        self.assign_in_body(module, level, &body)?;
        self.run_statements(&module.body, &body)?;
        self.modules_under_way.pop();
        Ok(())
    }

    /// `$children` and `$parent_modules` are passed ahead of the arguments, which can replace them.
    fn bind_module_parameters(
        &mut self,
        call: &ModuleCall,
        module: &Module,
        caller: &Env,
        declared_in: &Env,
        body: &Env,
    ) -> Flow<()> {
        let (known, mut pending) = (self.known, Pending::new());
        let (count, depth) = (call.children.statements.len() as f64, self.parent_modules()?);
        self.pass(&known.children, count.into(), body, &mut pending);
        self.pass(&known.parent_modules, depth, body, &mut pending);
        let invocation = Invocation {
            arguments: &call.arguments,
            parameters: &module.parameters,
            is_function: false,
            span: call.span,
            caller,
            defaults_scope: self.defaults_scope(caller, declared_in),
        };
        self.pass_arguments(&invocation, body, &mut pending)?;
        self.bind_pending(pending, body);
        Ok(())
    }
}

impl<'c> CallSite<'c> {
    pub fn invoking(
        self,
        function: &'c Function,
        caller: &'c Env,
        defaults_scope: &'c Env,
    ) -> Invocation<'c> {
        let (Self { arguments, span, .. }, parameters) = (self, &function.parameters);
        Invocation { arguments, parameters, is_function: true, span, caller, defaults_scope }
    }
}

/// As upstream's messages name the callee.
pub(super) fn callee_text(callee: &Expr, quirks: QuirkSet) -> String {
    match &callee.kind {
        ExprKind::Variable(name) => name.to_string(),
        _ => format!("({})", EchoForm::of_expr(callee, quirks)),
    }
}
