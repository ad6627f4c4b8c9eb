//! Builds the Rhai engine.

use std::any::TypeId;
use std::rc::Rc;
use std::sync::LazyLock;

use rhai::packages::{
    BasicArrayPackage, BasicMapPackage, BasicMathPackage, BasicTimePackage, CorePackage,
    LogicPackage, MoreStringPackage, Package,
};
use rhai::{Array, Dynamic, Engine, EvalAltResult, FnPtr, ImmutableString, Map, OptimizationLevel};

use super::catalogue::catalogue;
use super::host::Host;
use super::limits::{MAX_CALL_DEPTH, MAX_EXPRESSION_DEPTH};
use super::native::{IntoScript, to_value};
use super::{Constant, guards, operators};
use crate::report::{Layout, Output, Table, Value, inline_text, plain_text, render_value};
use crate::units::Quantity;

/// An engine that can parse, but has no functions.
pub(super) fn parser() -> Engine {
    let mut engine = Engine::new_raw();
    // Folding constants, or taking shortcuts, would use Rhai's arithmetic in place of ours.
    engine.set_optimization_level(OptimizationLevel::None).set_fast_operators(false);
    engine.set_max_expr_depths(MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_DEPTH);
    // Evaluated text would not be rewritten, so that 10^3 would be 9 in it.
    engine.disable_symbol("eval");
    engine
}

fn standard() -> Engine {
    let mut engine = parser();
    let mut library = rhai::Module::new();
    let packages: [fn(&mut rhai::Module); 7] = [
        CorePackage::init,
        LogicPackage::init,
        BasicMathPackage::init,
        BasicArrayPackage::init,
        BasicMapPackage::init,
        BasicTimePackage::init,
        MoreStringPackage::init,
    ];
    packages.iter().for_each(|add| add(&mut library));
    library.set_iter_result(TypeId::of::<Table>(), rows);
    // Left lazy, every look-up that misses would hash each of these functions again.
    library.register_lazy_functions();
    engine.register_global_module(library.into());
    engine
}

/// For `for row in table`.
fn rows(table: Dynamic) -> Box<dyn Iterator<Item = Result<Dynamic, Box<EvalAltResult>>>> {
    let table: Table = table.try_cast().unwrap_or_default();
    let indices = 0..table.rows();
    Box::new(indices.map(move |index| table.row(index).into_script().map_err(|failure| failure.0)))
}

/// An engine with all but the catalogue's functions, which its session adds as they are needed.
pub(super) fn engine(host: &Rc<Host>) -> Engine {
    let mut engine = standard();
    engine.set_max_call_levels(MAX_CALL_DEPTH).set_fail_on_invalid_map_property(true);
    operators::register(&mut engine, host);
    guards::register(&mut engine);
    super::syntax::register(&mut engine);
    register_types(&mut engine, host);
    let [printer, debugger, watcher] = [(); 3].map(|()| Rc::clone(host));
    engine.on_print(move |text| printer.emit(Output::Print(text.to_owned())));
    engine.on_debug(move |text, _, _| debugger.emit(Output::Print(text.to_owned())));
    engine.on_progress(move |_| watcher.reason_to_stop());
    #[allow(deprecated, reason = "Rhai marks this callback as volatile, not as going away")]
    engine.on_var(|name, index, context| {
        let constant =
            Constant::named(name).filter(|_| index == 0 && !context.scope().contains(name));
        Ok(constant.and_then(|constant| constant.value().into_script().ok()))
    });
    engine
}

/// Names the types, and says how they read as text and compare with `()`.
fn register_types(engine: &mut Engine, host: &Rc<Host>) {
    engine.register_type_with_name::<Quantity>("quantity");
    catalogue().objects.iter().for_each(|object| (object.register)(engine));
    let nothing = TypeId::of::<()>();
    for id in catalogue().objects.iter().map(|object| object.id).chain([TypeId::of::<Quantity>()]) {
        for (name, is_whole) in [("to_string", true), ("to_debug", false)] {
            let host = Rc::clone(host);
            engine.register_raw_fn(name, [id], move |_, arguments| {
                let value = to_value(arguments[0]).map_err(|failure| failure.0)?;
                Ok(as_text(&value, host.digits.get(), is_whole))
            });
        }
        for (operator, answer) in [("==", false), ("!=", true)] {
            for types in [[id, nothing], [nothing, id]] {
                engine.register_raw_fn(operator, types, move |_, _| Ok(answer));
            }
        }
    }
}

fn as_text(value: &Value, digits: usize, is_whole: bool) -> String {
    if !is_whole || !matches!(value, Value::Table(_) | Value::Chart(_)) {
        return inline_text(value, digits);
    }
    let lines = render_value(value, &Layout { digits, ..Layout::default() });
    lines.iter().map(|line| plain_text(line)).collect::<Vec<_>>().join("\n")
}

/// A function, method or property of Rhai's own library.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StandardFunction {
    pub name: String,
    /// The type of the first argument as signatures name it, or `any`.
    pub receiver: &'static str,
    /// With the receiver.
    pub arity: usize,
    pub is_property: bool,
}

/// The functions that are part of the language and not of its library, with an arity of each.
const KEYWORD_FUNCTIONS: [(&str, usize); 7] = [
    ("type_of", 1),
    ("Fn", 1),
    ("call", 1),
    ("call", 2),
    ("is_shared", 1),
    ("is_def_var", 1),
    ("is_def_fn", 2),
];

pub fn standard_functions() -> &'static [StandardFunction] {
    static FUNCTIONS: LazyLock<Vec<StandardFunction>> = LazyLock::new(|| {
        let describe = |function: rhai::FuncInfo| {
            let metadata = function.metadata;
            let property = metadata.name.strip_prefix("get$");
            let name = property.unwrap_or(&metadata.name);
            name.chars().all(|c| c.is_alphanumeric() || c == '_').then(|| StandardFunction {
                name: name.to_owned(),
                receiver: metadata.param_types.first().map_or("any", |id| type_word(*id)),
                arity: metadata.num_params,
                is_property: property.is_some(),
            })
        };
        let mut engine = standard();
        guards::register(&mut engine);
        let mut functions = engine.collect_fn_metadata(None, describe, true);
        functions.extend(KEYWORD_FUNCTIONS.map(|(name, arity)| StandardFunction {
            name: name.to_owned(),
            receiver: "any",
            arity,
            is_property: false,
        }));
        functions.sort();
        functions.dedup();
        functions
    });
    &FUNCTIONS
}

fn type_word(id: TypeId) -> &'static str {
    let words = [
        (TypeId::of::<i64>(), "number"),
        (TypeId::of::<f64>(), "number"),
        (TypeId::of::<ImmutableString>(), "text"),
        (TypeId::of::<char>(), "text"),
        (TypeId::of::<Array>(), "array"),
        (TypeId::of::<Map>(), "map"),
        (TypeId::of::<FnPtr>(), "function"),
        (TypeId::of::<Dynamic>(), "any"),
    ];
    words.into_iter().find(|(known, _)| *known == id).map_or("other", |(_, word)| word)
}
