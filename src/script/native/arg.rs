//! Reading an argument as the type that a function needs.

use std::any::Any;
use std::borrow::Cow;

use rhai::{Array, Dynamic, ImmutableString, Map};

use super::{Failure, IntoScript, Object, Result, describe, fail, kind_of, quantity_of, to_value};
use crate::report::{Value, format_number, inline_text};
use crate::script::advice::{PRESSURE_UNITS, choose, needs_unit};
use crate::script::catalogue::Entry;
use crate::script::limits::MAX_ARGUMENT_BYTES;
use crate::units::{Dimension, Quantity, Unit};

/// Whole numbers up to here are exact as floats.
const LARGEST_WHOLE: f64 = 9e15;

/// A value, and what to call it in a message.
#[derive(Clone)]
pub struct Arg<'a> {
    entry: &'static Entry,
    name: Cow<'static, str>,
    index: Option<usize>,
    value: Cow<'a, Dynamic>,
}

impl<'a> Arg<'a> {
    pub(super) fn new(
        entry: &'static Entry,
        name: &'static str,
        value: Option<&'a Dynamic>,
    ) -> Self {
        let value = value.map_or(Cow::Owned(Dynamic::UNIT), Cow::Borrowed);
        Self { entry, name: name.into(), index: None, value }
    }

    pub(super) fn owned(entry: &'static Entry, name: &'static str, value: Dynamic) -> Self {
        Self { value: Cow::Owned(value.flatten()), ..Self::new(entry, name, None) }
    }

    pub fn dynamic(&self) -> &Dynamic {
        &self.value
    }

    /// `number`, `quantity`, `text`, `bool`, `array`, `map`, `function`, `nothing` or an object's name.
    pub fn kind(&self) -> &'static str {
        kind_of(&self.value)
    }

    /// Such as "P of alpha".
    pub fn label(&self) -> String {
        let index = self.index.map(|index| format!("[{index}]")).unwrap_or_default();
        let joint = if self.name.starts_with("the ") { "in" } else { "of" };
        format!("{}{index} {joint} {}", self.name, self.entry.name)
    }

    /// "… must be {expected}, not …", with the function's usage as the hint.
    pub fn mismatch(&self, expected: &str) -> Failure {
        let (label, found, usage) = (self.label(), describe(&self.value), self.entry.usage());
        let help = format!("help(\"{}\") has an example of {usage}", self.entry.name);
        Failure::new(format!("{label} must be {expected}, not {found}\n{help}"))
    }

    pub(super) fn cast<T: Any + Clone>(&self, expected: &str) -> Result<T> {
        self.value.read_lock::<T>().map(|held| held.clone()).ok_or_else(|| self.mismatch(expected))
    }

    pub fn object<T: Object>(&self) -> Result<T> {
        self.as_object().ok_or_else(|| self.mismatch(&format!("a {}", T::NAME)))
    }

    pub fn as_object<T: Object>(&self) -> Option<T> {
        self.value.read_lock::<T>().map(|held| held.clone())
    }

    pub fn value(&self) -> Result<Value> {
        to_value(&self.value)
    }

    pub fn bool(&self) -> Result<bool> {
        self.cast("true or false")
    }

    pub fn text(&self) -> Result<ImmutableString> {
        let letter = self.value.as_char().map(|letter| letter.to_string().into());
        let text: ImmutableString = letter.or_else(|_| self.cast("a text in double quotes"))?;
        if text.len() > MAX_ARGUMENT_BYTES {
            fail!("{} is too long: the limit is {MAX_ARGUMENT_BYTES} bytes", self.label());
        }
        Ok(text)
    }

    /// The value that goes with one of these texts, in any letter case.
    pub fn choice<T: Clone>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text()?;
        if let Some((_, value)) = choices.iter().find(|(name, _)| *name == text) {
            return Ok(value.clone());
        }
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        let index = choose(&text, &self.label(), &names).map_err(Failure::new)?;
        Ok(choices[index].1.clone())
    }

    /// A plain number; always finite.
    pub fn number(&self) -> Result<f64> {
        let plain = quantity_of(&self.value).filter(|q| q.is_plain() && q.is_finite());
        plain.map(|q| q.si()).ok_or_else(|| self.mismatch("a plain number"))
    }

    pub fn integer(&self) -> Result<i64> {
        let is_whole = |x: &f64| x.fract() == 0.0 && x.abs() <= LARGEST_WHOLE;
        let whole = self.number().ok().filter(is_whole);
        whole.map(|x| x as i64).ok_or_else(|| self.mismatch("a whole number"))
    }

    /// A whole number within limits.
    pub fn count(&self, limits: std::ops::RangeInclusive<usize>) -> Result<usize> {
        let (label, number) = (|| self.label(), self.number()?);
        if number > *limits.end() as f64 {
            fail!("{} is too large: the limit is {}", label(), limits.end());
        } else if number < *limits.start() as f64 {
            fail!("{} must be at least {}, not {number}", label(), limits.start());
        }
        Ok(self.integer()? as usize)
    }

    /// A quantity of any dimension, or a plain number.
    pub fn quantity(&self) -> Result<Quantity> {
        let finite = quantity_of(&self.value).filter(Quantity::is_finite);
        finite.ok_or_else(|| self.mismatch("a number or a quantity"))
    }

    /// The SI value of a quantity of `bare`'s dimension; a bare number is taken in that unit.
    pub fn si_or(&self, bare: &Unit) -> Result<f64> {
        match quantity_of(&self.value).filter(Quantity::is_finite) {
            Some(quantity) if quantity.is_plain() => Ok(bare.to_si(quantity.si())),
            Some(quantity) if quantity.dimension() == bare.dimension() => {
                self.refuse_interval().map(|()| quantity.si())
            }
            _ => Err(self.mismatch(&bare.dimension().name())),
        }
    }

    /// Fails for a difference of two readings, which is no temperature and no pressure.
    pub fn refuse_interval(&self) -> Result<()> {
        let held = self.value.read_lock::<Quantity>();
        let Some(interval) = held.filter(|quantity| quantity.unit().is_interval()) else {
            return Ok(());
        };
        let advice = match interval.subtracted_reading() {
            _ if interval.dimension() == Dimension::PRESSURE => {
                "to lower a gauge pressure, subtract an absolute unit: 5 barg - 1 bar".to_owned()
            }
            Some(reading) => format!(
                "to lower a temperature, subtract kelvins: {}.K",
                format_number(reading.as_interval(), 6)
            ),
            None => "add it to a temperature; to lower one, subtract kelvins: 850 °C - 15 K".into(),
        };
        fail!(
            "{} must be {}, not an interval of {}\n\
             what is left when a reading is subtracted is an interval\n{advice}",
            self.label(),
            interval.dimension().name(),
            inline_text(&interval.clone().into(), 6)
        )
    }

    /// The SI value of a quantity that must have its unit. The hint shows it with `units`.
    pub fn si(&self, dimension: Dimension, units: &[&str]) -> Result<f64> {
        if let Some(bare) = quantity_of(&self.value).filter(Quantity::is_plain) {
            let number = format_number(bare.si(), 6);
            return Err(Failure::new(needs_unit(&self.label(), &number, dimension, units)));
        }
        self.si_or(&Unit::usual(dimension))
    }

    /// In kelvin, above zero. A bare number is kelvin.
    pub fn temperature(&self) -> Result<f64> {
        match self.si_or(&Unit::KELVIN)? {
            t if t > 0.0 => Ok(t),
            t => fail!(
                "{} must be a temperature above absolute zero, not {} K\n\
                 a bare number is kelvin; write Celsius as 25 °C",
                self.label(),
                format_number(t, 6)
            ),
        }
    }

    /// In pascals, above zero. A bare number is refused.
    pub fn pressure(&self) -> Result<f64> {
        let p = self.si(Dimension::PRESSURE, &PRESSURE_UNITS)?;
        if p > 0.0 { Ok(p) } else { Err(self.mismatch("a positive pressure")) }
    }

    /// The items of an array.
    pub fn items(&self) -> Result<Vec<Arg<'static>>> {
        let item = |(index, value): (usize, Dynamic)| Arg {
            entry: self.entry,
            name: self.name.clone(),
            index: Some(index),
            value: Cow::Owned(value.flatten()),
        };
        Ok(self.cast::<Array>("an array")?.into_iter().enumerate().map(item).collect())
    }

    /// Each item of an array, read the same way: `arg.each(Arg::temperature)`.
    pub fn each<T>(&self, read: impl Fn(&Arg<'static>) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    /// The entries of a map, or the fields that an object shows.
    pub fn fields(&self) -> Result<Vec<(String, Arg<'static>)>> {
        if self.kind() == "map" {
            return self.entries();
        }
        let field = |(key, value): (String, Value)| {
            let field = Arg::owned(self.entry, "", value.into_script()?);
            Ok((key.clone(), Arg { name: key.into(), ..field }))
        };
        match self.value()? {
            Value::Record(record) if !record.fields.is_empty() => {
                record.fields.into_iter().map(field).collect()
            }
            _ => Err(self.mismatch("a map, written #{key: value}")),
        }
    }

    /// The same, called the item with this index.
    pub fn at_index(self, index: usize) -> Self {
        Self { index: Some(index), ..self }
    }

    /// An empty cell in its place.
    pub fn emptied(&self) -> Arg<'static> {
        Arg::new(self.entry, "", None)
    }

    /// The keys and values of a map, in the order of the keys.
    pub fn entries(&self) -> Result<Vec<(String, Arg<'static>)>> {
        let entry = |(key, value): (rhai::Identifier, Dynamic)| {
            let name = Cow::Owned(key.to_string());
            (key.to_string(), Arg { name, ..Arg::owned(self.entry, "", value) })
        };
        Ok(self.cast::<Map>("a map, written #{key: value}")?.into_iter().map(entry).collect())
    }
}
