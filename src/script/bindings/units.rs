//! Making quantities, and reading them.

use std::cell::RefCell;
use std::collections::HashMap;

use rhai::ImmutableString;

use crate::report::format_number;
use crate::script::native::{Binder, Call, IntoScript, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Quantity, Unit};

/// How many parsed units are kept, since a loop reads the same few again and again.
const KEPT_UNITS: usize = 256;

/// What may follow a number and a dot, by what it measures.
const SUFFIXES: [(&str, &str); 13] = [
    ("A temperature.", "K rankine"),
    ("A temperature reading. Write intervals in K.", "C F"),
    ("A pressure.", "Pa hPa kPa MPa GPa mbar bar kbar atm mmHg Torr torr psi psia mmH2O inH2O"),
    ("A gauge pressure: 1 atm is added.", "barg psig kPag MPag"),
    ("An amount.", "mol mmol kmol lbmol"),
    ("An amount of ideal gas at 1 atm, and 0 °C, 15 °C or 60 °F.", "Nm3 Sm3 scf MMscf"),
    ("A concentration.", "M mM"),
    ("A mass.", "mg g kg t tonne lb u"),
    ("A volume.", "mL ml L l cm3 dm3 m3 ft3 gal"),
    ("An energy.", "J kJ MJ GJ cal kcal eV meV kWh Btu MMBtu hartree"),
    ("A length.", "pm angstrom Å nm mm cm m inch ft"),
    ("A time, a power, a force or a voltage.", "s min h d W kW MW hp N V mV"),
    ("A plain fraction.", "percent ppm ppb"),
];

pub fn bind(b: &mut Binder) {
    b.topic(
        "Units",
        "Quantities are numbers with a dimension, which arithmetic checks. Write `800 K`, `25 °C` or \
         `5 kJ/mol`, and `x to kPa` to convert. A bare temperature is kelvin; a pressure always \
         needs its unit. `25 °C` and `2 barg` are readings, which count from absolute zero in a \
         product: write an interval in K, or as a difference of readings.",
    );
    for (summary, names) in SUFFIXES {
        for (name, unit) in
            names.split(' ').filter_map(|name| Some((name, Unit::parse(name).ok()?)))
        {
            let body = move |call: &Call| unit.clone().of(call.receiver().number()?).into_script();
            b.unit(name, summary, Box::new(body));
        }
    }
    b.def(
        "qty(value: number, unit: unit) -> quantity",
        "A quantity in any product, quotient or power of units.",
        r#"qty(-219.5, "kJ/mol")"#,
        |call| Ok(named_unit(call)?.written(call.arg("value").number()?)),
    );
    b.def(
        "qty(text: text) -> quantity",
        "A quantity from a number and its unit in one text.",
        r#"qty("33.9 J/(mol K)")"#,
        |call| Ok(Quantity::parse(&call.arg("text").text()?)?),
    );
    b.def("quantity.si -> number", "The number in SI units.", "(1 atm).si", |call| {
        Ok(call.receiver().quantity()?.si())
    });
    b.def("quantity.value -> number", "The number in the unit shown.", "(25 °C).value", |call| {
        Ok(call.receiver().quantity()?.value())
    });
    b.def("quantity.unit -> text", "The unit shown.", "R.unit", |call| {
        Ok(call.receiver().quantity()?.unit().label().to_owned())
    });
    b.def(
        "quantity.to(unit: unit) -> quantity",
        "The same quantity in a unit that is given as a text; `x to kPa` is short for it.",
        r#"(300 K).to("°C")"#,
        converted,
    );
}

fn named_unit(call: &Call) -> Result<Unit> {
    thread_local!(static PARSED: RefCell<HashMap<ImmutableString, Unit>> = RefCell::default());
    let text = call.arg("unit").text()?;
    PARSED.with_borrow_mut(|parsed| {
        if let Some(unit) = parsed.get(&text) {
            return Ok(unit.clone());
        }
        let unit = Unit::parse(&text)?;
        if parsed.len() < KEPT_UNITS {
            parsed.insert(text, unit.clone());
        }
        Ok(unit)
    })
}

fn converted(call: &Call) -> Result<Quantity> {
    let unit = named_unit(call)?;
    let label = unit.label();
    if unit != Unit::ONE && unit.dimension() == Unit::ONE.dimension() {
        let scale = format_number(1.0 / unit.interval(), 6);
        let name = if label == "%" { "a percentage" } else { label };
        fail!("a plain number is not shown in {label}\nmultiply it by {scale} for {name}");
    }
    let given = call.receiver().quantity()?;
    if unit.is_interval() && given.unit().is_reading() {
        fail!("a reading is no interval\nsubtract another reading from it, or write {label}");
    }
    let shown = given.shown_in(&unit)?;
    if unit.is_reading() && given.seems_an_interval() {
        call.warn(WarningKind::Ambiguous, "interval as a reading", || {
            format!(
                "{} K is shown as a temperature, but an interval was perhaps meant\n\
                 as an interval it is {} {label}, which converting to Δ{label} gives",
                format_number(given.si(), 6),
                format_number(given.si() / unit.interval(), 6)
            )
        });
    }
    Ok(shown)
}
