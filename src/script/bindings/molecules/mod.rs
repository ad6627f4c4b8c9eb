//! Gases from molecular constants.

mod partition;

use super::species::warn_of_kilojoules;
use crate::report::{Column, Table};
use crate::script::native::{Arg, Binder, Call, Result, fail};
use crate::thermo::constants::{AVOGADRO, DALTON, PLANCK, R};
use crate::thermo::molecule::{
    DiatomicOptions, Gas, Method, MoleculeOptions, PART_NAMES, Shape, WAVENUMBER, Well, diatomic,
    molecule,
};
use crate::thermo::species::{Properties, Species};
use crate::units::{Dimension, Quantity, Unit};

const MODELS: [(&str, Shape); 5] = [
    ("tietz", Shape::Tietz),
    ("manning-rosen", Shape::ManningRosen),
    ("rosen-morse", Shape::RosenMorse),
    ("morse", Shape::Morse),
    ("harmonic", Shape::Harmonic),
];
const METHODS: [(&str, Method); 3] =
    [("rovib", Method::Rovib), ("sum", Method::Sum), ("closed", Method::Closed)];

const FREQUENCY: Dimension = Dimension::NONE.per(Dimension::TIME);
const J_PER_MOL: Unit = Unit::new("J/mol", Dimension::MOLAR_ENERGY, 1.0);

pub fn bind(b: &mut Binder) {
    b.topic(
        "Molecules",
        "Ideal gases from spectroscopic constants. They are species like any other. Bare numbers \
         are cm⁻¹, Å for lengths and u for masses.",
    );
    b.def(
        "diatomic(formula: formula, options?: #{\
         model: \"tietz\"|\"manning-rosen\"|\"rosen-morse\"|\"morse\"|\"harmonic\", \
         method: \"rovib\"|\"sum\"|\"closed\", de: quantity, we: quantity, alpha_e: quantity, \
         re: quantity, masses: [quantity], electronic: array}) -> Species",
        "A diatomic gas from the levels of its potential well, with built-in or own constants.",
        r#"diatomic("HCl", #{model: "morse"}).s(1000)"#,
        make_diatomic,
    );
    b.def(
        "molecule(formula: formula, options?: #{frequencies: [quantity], \
         rotational: [quantity]|quantity, symmetry: integer, degeneracy: integer, hf: quantity}) \
         -> Species",
        "A rigid rotor with harmonic vibrations; hf is at 298.15 K, and in J/mol when bare.",
        "molecule(\"CO2\", #{frequencies: [1333, 667, 667, 2349], rotational: 0.3902,\n    \
         symmetry: 2, hf: -393510}).s(298.15)",
        make_molecule,
    );
    b.def(
        "Species.parts(T: temperature) -> Table",
        "The translational, rotational, vibrational and electronic shares, with energies from 0 K.",
        r#"diatomic("NO").parts(300)"#,
        parts,
    );
    b.def(
        "Species.q_vib(T: temperature) -> number",
        "The vibrational partition function, with its zero at the bottom of the well; .partition counts from the lowest level, as most textbooks do.",
        r#"diatomic("HCl").q_vib(1000)"#,
        |call| Ok(gas(&call.this()?)?.q_vib(call.arg("T").temperature()?, call.context())),
    );
    b.def(
        "Species.levels() -> [number]",
        "The bound vibrational energies of a diatomic, in cm⁻¹ from the bottom of the well.",
        r#"diatomic("HCl").levels()[0]"#,
        |call| Ok(well(call)?.levels()),
    );
    b.def(
        "Species.potential(r: length) -> quantity",
        "The well of a diatomic in cm⁻¹. For a bare r, in Å, it is a plain number as the levels are.",
        r#"diatomic("HCl").potential(1.5 Å)"#,
        potential,
    );
    partition::bind(b);
}

fn make_diatomic(call: &Call) -> Result<Species> {
    let given = call.options("options")?;
    let masses = |arg: &Arg| {
        let [first, second] = two(arg, "the masses of two atoms, such as [1.008, 34.97]")?;
        Ok([mass(&first)?, mass(&second)?])
    };
    let options = DiatomicOptions {
        shape: given.read("model", |arg| arg.choice(&MODELS))?.unwrap_or_default(),
        method: given.read("method", |arg| arg.choice(&METHODS))?.unwrap_or_default(),
        de: given.read("de", wavenumber)?,
        we: given.read("we", wavenumber)?,
        alpha_e: given.read("alpha_e", wavenumber)?,
        re: given.read("re", length)?,
        masses: given.read("masses", masses)?,
        electronic: given.read("electronic", |arg| arg.each(level))?,
    };
    Ok(diatomic(&call.arg("formula").text()?, &options, &call.library(), call.context())?)
}

fn make_molecule(call: &Call) -> Result<Species> {
    let given = call.options("options")?;
    let wavenumbers = |arg: &Arg| match arg.kind() {
        "array" => arg.each(wavenumber),
        _ => Ok(vec![wavenumber(arg)?]),
    };
    let options = MoleculeOptions {
        frequencies: given.read("frequencies", wavenumbers)?.unwrap_or_default(),
        rotational: given.read("rotational", wavenumbers)?.unwrap_or_default(),
        symmetry: given.read("symmetry", Arg::number)?,
        degeneracy: given.read("degeneracy", Arg::number)?,
        hf: given.read("hf", |arg| arg.si_or(&J_PER_MOL))?,
    };
    let formula = call.arg("formula").text()?;
    let species = molecule(&formula, &options, &call.library(), call.context())?;
    if let Some(hf) = given.get("hf") {
        warn_of_kilojoules(hf, &formula, call);
    }
    Ok(species)
}

fn parts(call: &Call) -> Result<Table> {
    let (species, t) = (call.this::<Species>()?, call.arg("T").temperature()?);
    let parts = gas(&species)?.parts(t, call.context());
    // This refuses a temperature at which the shares are not finite.
    species.properties(t, call.context())?;
    // Only translation does work against the pressure.
    let pv_over_t = [R, 0.0, 0.0, 0.0];
    let column = |name, unit, value: &dyn Fn(Properties, f64) -> f64| {
        Column::from_si(name, unit, parts.into_iter().zip(pv_over_t).map(|(p, r)| value(p, r)))
    };
    let columns = vec![
        Column::texts("part", PART_NAMES),
        column("Cp", Unit::J_PER_MOL_K, &|part, _| part.cp),
        column("S", Unit::J_PER_MOL_K, &|part, _| part.s),
        column("H", Unit::KJ_PER_MOL, &|part, _| part.h),
        column("G", Unit::KJ_PER_MOL, &|part, _| part.g(t)),
        column("Cv", Unit::J_PER_MOL_K, &|part, r| part.cp - r),
        column("U", Unit::KJ_PER_MOL, &|part, r| part.h - r * t),
        column("A", Unit::KJ_PER_MOL, &|part, r| part.g(t) - r * t),
    ];
    Ok(Table::new(columns))
}

fn potential(call: &Call) -> Result<Quantity> {
    let r = call.arg("r");
    let distance = length(&r)?;
    if distance <= 0.0 {
        return Err(r.mismatch("a positive distance"));
    }
    match well(call)?.potential(distance) {
        u if !u.is_finite() => {
            fail!("the potential is infinite at this r\nchoose one nearer to re")
        }
        u if r.kind() == "number" => Ok(Unit::ONE.of(u)),
        u => Ok(Unit::PER_CM.of(u)),
    }
}

fn gas(species: &Species) -> Result<&Gas> {
    let Some(gas) = species.model() else {
        fail!(
            "{} comes from fitted data, which say nothing of its energy levels\n\
             diatomic(formula) and molecule(formula, options) make species that do",
            species.label()
        );
    };
    Ok(gas)
}

fn well(call: &Call) -> Result<Well> {
    let species = call.this::<Species>()?;
    let Some(&well) = gas(&species)?.well() else {
        fail!("{} has no potential well\nonly diatomic(formula) gives one", species.label());
    };
    Ok(well)
}

fn level(arg: &Arg) -> Result<(f64, f64)> {
    let [energy, degeneracy] = two(arg, "a pair [energy, degeneracy], as in [[0, 2], [120, 2]]")?;
    Ok((wavenumber(&energy)?, degeneracy.number()?))
}

fn two(arg: &Arg, expected: &str) -> Result<[Arg<'static>; 2]> {
    arg.items().ok().and_then(|items| items.try_into().ok()).ok_or_else(|| arg.mismatch(expected))
}

/// In cm⁻¹, from any way of stating an energy level.
fn wavenumber(arg: &Arg) -> Result<f64> {
    match arg.quantity().map(|quantity| (quantity.dimension(), quantity.si())) {
        Ok((Dimension::NONE, bare)) => Ok(bare),
        Ok((Dimension::WAVENUMBER, si)) => Ok(Unit::PER_CM.value_of(si)),
        Ok((Dimension::MOLAR_ENERGY, si)) => Ok(si / WAVENUMBER),
        Ok((Dimension::ENERGY, si)) => Ok(si * AVOGADRO / WAVENUMBER),
        Ok((Dimension::TEMPERATURE, si)) => Ok(si * R / WAVENUMBER),
        Ok((FREQUENCY, si)) => Ok(si * PLANCK * AVOGADRO / WAVENUMBER),
        _ => Err(arg.mismatch("a number in cm⁻¹, an energy or a frequency")),
    }
}

/// In Å.
fn length(arg: &Arg) -> Result<f64> {
    arg.number().or_else(|_| Ok(Unit::ANGSTROM.value_of(arg.si_or(&Unit::ANGSTROM)?)))
}

/// In u.
fn mass(arg: &Arg) -> Result<f64> {
    match arg.quantity().map(|quantity| (quantity.dimension(), quantity.si())) {
        Ok((Dimension::NONE, bare)) => Ok(bare),
        Ok((Dimension::MASS, si)) => Ok(si / DALTON),
        Ok((Dimension::MOLAR_MASS, si)) => Ok(Unit::G_PER_MOL.value_of(si)),
        _ => Err(arg.mismatch("a number in u, a mass or a molar mass")),
    }
}
