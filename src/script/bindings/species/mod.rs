//! Finding species, and what they say of themselves.

mod arguments;
mod load;
mod own;
mod properties;
mod search;
pub(super) mod summary;

pub(super) use own::warn_of_kilojoules;

use crate::numeric::brief;
use crate::report::{Record, Value, format_number};
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::constants::{ATM, T_STANDARD};
use crate::thermo::formula::Element;
use crate::thermo::species::{Phase, Species, UNLIMITED};
use crate::thermo::{Context, solute};
use crate::units::{Dimension, Quantity, Unit};

/// A property's signature, sentence and example, and how it is read.
type Field = (&'static str, &'static str, &'static str, fn(&Species) -> Value);

const FIELDS: [Field; 7] = [
    (
        "Species.name -> text",
        "A name that finds the species again.",
        r#"species("water").name"#,
        |species| species.name().into(),
    ),
    ("Species.formula -> text", "The formula.", r#"species("phosgene").formula"#, |species| {
        species.written_formula().into()
    }),
    (
        "Species.phase -> text",
        r#""gas", "liquid", "solid" or "solute"; at 25 °C for a species that follows the stable phase."#,
        r#"species("Fe").phase"#,
        |species| species.phase().to_string().into(),
    ),
    (
        "Species.molar_mass -> quantity",
        "The molar mass.",
        r#"species("CO2").molar_mass"#,
        |species| Unit::G_PER_MOL.show(species.molar_mass()).into(),
    ),
    (
        "Species.range -> array",
        "The lowest and highest temperature of the data; () without limits.",
        r#"species("H2O(l)").range"#,
        range,
    ),
    (
        "Species.p_ref -> pressure",
        "The reference pressure.",
        r#"species("CO2").p_ref"#,
        |species| reference_pressure(species.p_ref()),
    ),
    (
        "Species.source -> text",
        "Where the data come from.",
        r#"species("CO2").source"#,
        |species| species.source().into(),
    ),
];

impl Object for Species {
    const NAME: &'static str = "Species";

    fn value(&self) -> Value {
        let mut record = Record::new(self.label());
        for (signature, _, _, read) in FIELDS {
            let name = signature.split(['.', ' ']).nth(1).unwrap_or_default();
            record = match read(self) {
                Value::Nothing => record.field(name, "no limits"),
                value => record.field(name, value),
            };
        }
        record.notes.extend(succession(self));
        if let Some((low, high)) = self.reliable_range() {
            let (low, high) = (brief(low), brief(high));
            record.notes.push(format!("reliable from {low} to {high} K, and estimated beyond"));
        }
        if let Some(substance) = self.built_in_substance() {
            record.table = summary::phase_table(substance);
            record.notes.extend(summary::notes(substance, Some(self.phase())));
        }
        record.notes.extend(of_solute(self).into_iter().flatten());
        record.into()
    }
}

/// A built-in solute's figures at 25 °C, and its other names.
fn of_solute(species: &Species) -> [Option<String>; 2] {
    let context = Context::default();
    let figures = || {
        let hf = format_number((species.hf(T_STANDARD, &context).ok()?.round() + 0.0) / 1e3, 5);
        let gf = format_number((species.gf(T_STANDARD, &context).ok()?.round() + 0.0) / 1e3, 5);
        let s = format_number(species.properties(T_STANDARD, &context).ok()?.s, 4);
        Some(format!("ΔfH° {hf} kJ/mol, ΔfG° {gf} kJ/mol, S° {s} J/(mol·K), at 25 °C"))
    };
    let names = solute::record_of(species).map(|record| Vec::from_iter(record.other_names()));
    let is_solute = species.phase() == Phase::Aqueous;
    [is_solute.then(figures).flatten(), names.filter(|n| !n.is_empty()).map(|n| n.join(", "))]
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "Species",
        "Ideal gases, pure liquids and solids, and solutes. A name is a formula (`COCl2`), a common \
         name (`phosgene`) or the database's own, with or without `(g)`, `(l)`, `(s)` or `(aq)`. Without a \
         phase it means the gas, unless the substance is involatile, as `C`, `Fe` and `CaO` are.",
    );
    b.object::<Species>();
    b.def(
        "species(name: substance) -> Species",
        "A species from the built-in database or a loaded file.",
        r#"species("H2O(l)")"#,
        |call| call.arg("name").species(call),
    );
    b.def(
        "search(text: text) -> Table",
        "The species, compounds and fluids that have this formula, or this text in a name.",
        r#"search("carbonate")"#,
        search::search,
    );
    b.def(
        "molar_mass(formula: formula) -> quantity",
        "The molar mass of any formula, with brackets, hydrates or a charge, or of a known name.",
        r#"molar_mass("CuSO4*5H2O")"#,
        molar_mass,
    );
    b.def(
        "Species.elements -> map",
        "The number of atoms of each element.",
        r#"species("ethanol(l)").elements"#,
        |call| Ok(elements(&call.this()?)),
    );
    load::bind(b);
    own::bind(b);
    properties::bind(b);
    for (signature, summary, example, read) in FIELDS {
        b.def(signature, summary, example, move |call| Ok(read(&call.this()?)));
    }
}

/// In atm if it is that, and otherwise in bar.
pub fn reference_pressure(p: f64) -> Value {
    const ATMOSPHERE: Unit = Unit::new("atm", Dimension::PRESSURE, ATM);
    if p == ATM { ATMOSPHERE.show(p) } else { Unit::BAR.show(p) }.into()
}

/// The phases that a species goes through, if there are several.
pub fn succession(species: &Species) -> Option<String> {
    let until = |form: &Species| format!("{} to {} K", form.label(), brief(form.range().1));
    let forms: Vec<_> = species.forms().iter().map(until).collect();
    (forms.len() > 1).then(|| format!("{} is {}", species.name(), forms.join(", ")))
}

fn range(species: &Species) -> Value {
    let limit = |t: f64| if t.is_finite() { Unit::KELVIN.show(t).into() } else { Value::Nothing };
    match species.range() {
        UNLIMITED => Value::Nothing,
        (low, high) => Value::List(vec![limit(low), limit(high)]),
    }
}

fn elements(species: &Species) -> Value {
    let atoms = species.formula().counts().iter().filter(|entry| entry.0 != Element::ELECTRON);
    let number = |n: f64| if n.fract() == 0.0 { Value::Integer(n as i64) } else { n.into() };
    Value::Map(atoms.map(|(element, count)| (element.to_string(), number(*count))).collect())
}

fn molar_mass(call: &Call) -> Result<Quantity> {
    let formula = call.arg("formula");
    let mass = match (formula.as_object::<Species>(), formula.name_of_object()) {
        (Some(species), _) => species.molar_mass(),
        (None, Some(name)) => call.library().formula(&name)?.molar_mass(),
        (None, None) => call.library().formula(&formula.text()?)?.molar_mass(),
    };
    Ok(Unit::G_PER_MOL.show(mass))
}
