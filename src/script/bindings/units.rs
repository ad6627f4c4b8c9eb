//! Making quantities, and reading them.

use crate::script::native::{Binder, IntoScript, fail};
use crate::units::{Quantity, Unit};

/// What may follow a number and a dot, by what it measures.
const SUFFIXES: [(&str, &str); 10] = [
    ("A temperature.", "K rankine"),
    ("A temperature reading. Write intervals in K.", "C F"),
    ("A pressure.", "Pa hPa kPa MPa GPa mbar bar kbar atm mmHg Torr torr psi psia"),
    ("An amount.", "mol mmol kmol lbmol"),
    ("A mass.", "mg g kg tonne lb u"),
    ("A volume.", "mL ml L l cm3 dm3 m3 ft3"),
    ("An energy.", "J kJ MJ GJ cal kcal eV meV kWh Btu hartree"),
    ("A length.", "pm angstrom Å nm mm cm m inch ft"),
    ("A time, a power, a force or a voltage.", "s min h W kW MW N V mV"),
    ("A plain fraction.", "percent ppm"),
];

pub fn bind(b: &mut Binder) {
    b.topic(
        "Units",
        "Quantities are numbers with a dimension, which arithmetic checks. Write `800.K`, `25.C`, \
         `1.atm` or `qty(5, \"kJ/mol\")`. A bare temperature is kelvin; a pressure always needs its \
         unit. `25.C` is a reading and counts as 298.15 K in a product, so write intervals in `.K`.",
    );
    for (summary, names) in SUFFIXES {
        for (name, unit) in
            names.split(' ').filter_map(|name| Some((name, Unit::parse(name).ok()?)))
        {
            let body = move |call: &crate::script::native::Call| {
                unit.clone().of(call.receiver().number()?).into_script()
            };
            b.unit(name, summary, Box::new(body));
        }
    }
    b.def(
        "qty(value: number, unit: unit) -> quantity",
        "A quantity in any product, quotient or power of units.",
        r#"qty(-219.5, "kJ/mol")"#,
        |call| Ok(Unit::parse(&call.arg("unit").text()?)?.of(call.arg("value").number()?)),
    );
    b.def(
        "qty(text: text) -> quantity",
        "A quantity from a number and its unit in one text.",
        r#"qty("33.9 J/(mol K)")"#,
        |call| Ok(Quantity::parse(&call.arg("text").text()?)?),
    );
    b.def("quantity.si -> number", "The number in SI units.", "1.atm.si", |call| {
        Ok(call.receiver().quantity()?.si())
    });
    b.def("quantity.value -> number", "The number in the unit shown.", "25.C.value", |call| {
        Ok(call.receiver().quantity()?.value())
    });
    b.def("quantity.unit -> text", "The unit shown.", "R.unit", |call| {
        Ok(call.receiver().quantity()?.unit().label().to_owned())
    });
    b.def(
        "quantity.to(unit: unit) -> quantity",
        "The same quantity, shown in another unit.",
        r#"300.K.to("°C")"#,
        |call| {
            let unit = Unit::parse(&call.arg("unit").text()?)?;
            if unit != Unit::ONE && unit.dimension() == Unit::ONE.dimension() {
                fail!(
                    "a plain number is not shown in {}\nmultiply it by 100 for a percentage",
                    unit.label()
                );
            }
            Ok(call.receiver().quantity()?.to(&unit)?)
        },
    );
}
