//! Rust values to a script's, and a script's to those of a report.

use rhai::{Array, Dynamic, FnPtr, ImmutableString, Map};

use super::{Object, Result, fail};
use crate::report::{Record, Value, inline_text};
use crate::script::catalogue::catalogue;
use crate::script::limits::MAX_VALUE_DEPTH;
use crate::units::{Quantity, Unit};

const LONGEST_QUOTED: usize = 30;

/// A result of a bound function. No infinity or NaN gets through.
pub trait IntoScript {
    fn into_script(self) -> Result<Dynamic>;
}

macro_rules! as_it_is {
    ($($kind:ty),+) => {$(
        impl IntoScript for $kind {
            fn into_script(self) -> Result<Dynamic> {
                Ok(self.into())
            }
        }
    )+};
}
as_it_is!(Dynamic, (), bool, i64, String, &str, ImmutableString, Map);

impl IntoScript for usize {
    fn into_script(self) -> Result<Dynamic> {
        Ok((self as i64).into())
    }
}

impl IntoScript for f64 {
    fn into_script(self) -> Result<Dynamic> {
        if self.is_nan() {
            fail!("the result is not a number\nan argument is outside the function's domain");
        } else if self.is_infinite() {
            fail!(
                "the result is too large for a number, whose limit is 1.8e308\nuse its logarithm"
            );
        }
        Ok(self.into())
    }
}

impl IntoScript for Quantity {
    fn into_script(self) -> Result<Dynamic> {
        let (si, _) = (self.si().into_script()?, self.value().into_script()?);
        Ok(if self.is_plain() { si } else { Dynamic::from(self) })
    }
}

impl<T: Object> IntoScript for T {
    fn into_script(self) -> Result<Dynamic> {
        Ok(Dynamic::from(self))
    }
}

impl<T: IntoScript> IntoScript for Option<T> {
    fn into_script(self) -> Result<Dynamic> {
        self.map_or(Ok(Dynamic::UNIT), T::into_script)
    }
}

impl<T: IntoScript> IntoScript for Vec<T> {
    fn into_script(self) -> Result<Dynamic> {
        Ok(self.into_iter().map(T::into_script).collect::<Result<Array>>()?.into())
    }
}

impl IntoScript for Value {
    fn into_script(self) -> Result<Dynamic> {
        let map = |pairs: Vec<(String, Self)>| {
            let pair = |(key, value): (String, Self)| Ok((key.into(), value.into_script()?));
            pairs.into_iter().map(pair).collect::<Result<Map>>()?.into_script()
        };
        match self {
            Self::Nothing => ().into_script(),
            Self::Bool(value) => value.into_script(),
            Self::Integer(value) => value.into_script(),
            Self::Number(value) => value.into_script(),
            Self::Quantity(value) => value.into_script(),
            Self::Text(value) => value.into_script(),
            Self::List(items) => items.into_script(),
            Self::Map(pairs) => map(pairs),
            Self::Record(record) => map(record.fields),
            Self::Table(table) => table.into_script(),
            Self::Chart(chart) => chart.into_script(),
        }
    }
}

/// A quantity, or a plain number as one.
pub fn quantity_of(value: &Dynamic) -> Option<Quantity> {
    match value.as_float().or_else(|_| value.as_int().map(|whole| whole as f64)) {
        Ok(number) => Some(Unit::ONE.of(number)),
        Err(_) => value.read_lock::<Quantity>().map(|quantity| quantity.clone()),
    }
}

/// The value's type as signatures name it.
pub fn kind_of(value: &Dynamic) -> &'static str {
    match value {
        _ if value.is_float() || value.is_int() => "number",
        _ if value.is_string() || value.is_char() => "text",
        _ if value.is_array() => "array",
        _ if value.is_map() => "map",
        _ if value.is_fnptr() => "function",
        _ if value.is_bool() => "bool",
        _ if value.is_unit() => "nothing",
        _ if value.is::<Quantity>() => "quantity",
        _ => {
            let object = catalogue().objects.iter().find(|object| object.id == value.type_id());
            object.map_or(value.type_name(), |object| object.name)
        }
    }
}

/// Such as "a pressure (1 atm)" or "an array", for messages.
pub fn describe(value: &Dynamic) -> String {
    let written = || to_value(value).map(|value| inline_text(&value, 6)).unwrap_or_default();
    match (kind_of(value), quantity_of(value)) {
        ("number", _) | ("bool", _) => written(),
        (_, Some(quantity)) if quantity.unit().is_interval() => {
            format!("an interval ({})", written())
        }
        (_, Some(quantity)) => format!("{} ({})", quantity.dimension().name(), written()),
        ("text", _) => {
            let start: String = value.to_string().chars().take(LONGEST_QUOTED).collect();
            format!("the text {start:?}")
        }
        ("nothing", _) => "(), which is no value".to_owned(),
        (kind, _) if kind.starts_with(['a', 'A', 'E', 'I', 'O']) => format!("an {kind}"),
        (kind, _) => format!("a {kind}"),
    }
}

pub fn to_value(value: &Dynamic) -> Result<Value> {
    nested_value(value, 0)
}

fn nested_value(value: &Dynamic, depth: usize) -> Result<Value> {
    if depth > MAX_VALUE_DEPTH {
        fail!("the value is nested too deeply to show: the limit is {MAX_VALUE_DEPTH} levels");
    }
    let inner = |item: &Dynamic| nested_value(item, depth + 1);
    Ok(if let Ok(whole) = value.as_int() {
        Value::Integer(whole)
    } else if let Some(quantity) = quantity_of(value) {
        let _finite = quantity.si().into_script()?;
        quantity.into()
    } else if let Ok(truth) = value.as_bool() {
        Value::Bool(truth)
    } else if let Some(items) = value.read_lock::<Array>() {
        Value::List(items.iter().map(inner).collect::<Result<_>>()?)
    } else if let Some(map) = value.read_lock::<Map>() {
        let pairs = map.iter().map(|(key, item)| Ok((key.to_string(), inner(item)?)));
        Value::Map(pairs.collect::<Result<_>>()?)
    } else if let Some(function) = value.read_lock::<FnPtr>() {
        let name = if function.is_anonymous() { "closure" } else { function.fn_name() };
        Record::new(format!("<{name}>")).into()
    } else if value.is_unit() {
        Value::Nothing
    } else {
        let object = catalogue().objects.iter().find_map(|object| (object.value)(value));
        if let Some(Value::Record(record)) = &object
            && let Some((name, _)) = record.fields.iter().find(|(_, field)| !is_finite(field))
        {
            fail!(
                "{name} of this result is beyond the range of numbers\ncheck the sizes and units of the inputs"
            );
        }
        object.unwrap_or_else(|| Value::Text(value.to_string()))
    })
}

fn is_finite(value: &Value) -> bool {
    match value {
        Value::Number(number) => number.is_finite(),
        Value::Quantity(quantity) => quantity.is_finite(),
        Value::List(items) => items.iter().all(is_finite),
        _ => true,
    }
}
