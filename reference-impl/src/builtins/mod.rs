//! The built-in functions: rule `builtin.functions`.

mod arguments;
mod call;
mod context;
mod dxf;
mod lists;
mod maths;
pub(crate) mod modules;
mod random;
mod search;
mod strings;
mod trigonometry;
mod twister;
pub(crate) mod variables;

use crate::message::Flow;
use crate::value::Value;
use crate::value::host::Host;
use crate::{Quirk, QuirkSet, Version};
pub(crate) use call::{Beside, Call};
use maths::{of_one, of_two};
use trigonometry::{Degrees, of_one_number};

pub(crate) type Builtin = fn(&mut dyn Call) -> Flow<Value>;

#[derive(Clone, Copy)]
pub(crate) enum BuiltinFunction {
    Plain(Builtin),
    IsUndef,
}

impl BuiltinFunction {
    pub fn named(name: &str, quirks: QuirkSet) -> Option<Self> {
        if name == "is_undef" {
            Some(Self::IsUndef)
        } else {
            function(name, quirks).map(Self::Plain)
        }
    }
}

/// What built-in functions keep from one call to the next.
pub(crate) struct State {
    /// What `version()` gives.
    pub version: Version,
    random: random::Stream,
    is_seeded: bool,
    recent_seeds: twister::RecentSeeds,
    dxf: dxf::History,
}

impl State {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            random: random::Stream::default(),
            is_seeded: false,
            recent_seeds: twister::RecentSeeds::default(),
            dxf: dxf::History::default(),
        }
    }
}

/// The built-in function called `name`. Evaluators ask once per name and keep the answer.
pub(crate) fn function(name: &str, _quirks: QuirkSet) -> Option<Builtin> {
    Some(match name {
        "abs" => |call| of_one(call, "abs", f64::abs),
        "sign" => |call| of_one(call, "sign", maths::sign),
        "floor" => |call| of_one(call, "floor", f64::floor),
        "ceil" => |call| of_one(call, "ceil", f64::ceil),
        "round" => |call| of_one(call, "round", f64::round),
        "sqrt" => |call| of_one(call, "sqrt", f64::sqrt),
        "exp" => |call| of_one(call, "exp", f64::exp),
        "ln" => |call| of_one(call, "ln", f64::ln),
        "log" => maths::log,
        "pow" => |call| of_two(call, "pow", f64::powf),
        "min" => |call| maths::extreme(call, maths::Extreme::Least),
        "max" => |call| maths::extreme(call, maths::Extreme::Greatest),
        "rands" => random::rands,

        "sin" => |call| of_one_number(call, "sin", Degrees::sin),
        "cos" => |call| of_one_number(call, "cos", Degrees::cos),
        "tan" => |call| of_one_number(call, "tan", Degrees::tan),
        "asin" => |call| of_one_number(call, "asin", Degrees::asin),
        "acos" => |call| of_one_number(call, "acos", Degrees::acos),
        "atan" => |call| of_one_number(call, "atan", Degrees::atan),
        "atan2" => trigonometry::atan2,

        "len" => lists::len,
        "concat" => lists::concat,
        "norm" => lists::norm,
        "cross" => lists::cross,
        "lookup" => lists::lookup,
        "search" => search::search,

        "str" => strings::str,
        "chr" => strings::chr,
        "ord" => strings::ord,

        "is_num" => |call| is(call, "is_num", |v| v.number().is_some_and(|n| !n.is_nan())),
        "is_bool" => |call| is(call, "is_bool", |v| matches!(v, Value::Bool(_))),
        "is_string" => |call| is(call, "is_string", |v| matches!(v, Value::Text(_))),
        "is_list" => |call| is(call, "is_list", |v| matches!(v, Value::List(_))),
        "is_function" => |call| is(call, "is_function", |v| v.type_name() == "function"),

        "version" => context::version,
        "version_num" => context::version_num,
        "parent_module" => context::parent_module,
        "dxf_dim" => dxf::dxf_dim,
        "dxf_cross" => dxf::dxf_cross,
        _ => return None,
    })
}

/// Warns if the unknown function `name` is one that upstream has behind a switch.
pub(crate) fn warn_if_experimental(name: &str, host: &mut dyn Host) -> Flow<()> {
    const EXPERIMENTAL: [&str; 6] =
        ["object", "is_object", "has_key", "import", "textmetrics", "fontmetrics"];
    if EXPERIMENTAL.contains(&name) && !host.quirks().has(Quirk::NO_EXPERIMENTAL_FUNCTIONS) {
        host.warn(format!("Experimental builtin function '{name}' is not enabled"))?;
    }
    Ok(())
}

#[inline]
fn is(call: &mut dyn Call, name: &str, test: impl Fn(&Value) -> bool) -> Flow<Value> {
    if call.argument_count() != 1 {
        return arguments::wrong_count(call, name, "1");
    }
    Ok(test(&call.argument(0)?).into())
}
