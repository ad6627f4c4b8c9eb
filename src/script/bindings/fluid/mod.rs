//! `fluid`: built-in and own fluids.

mod methods;
mod state;

use super::pair::Pair;
use crate::numeric::brief;
use crate::report::{Column, Record, Table, Value};
use crate::script::native::{Arg, Binder, Call, Object, Options, Result, fail};
use crate::thermo::Context;
use crate::thermo::constants::{BOLTZMANN, R};
use crate::thermo::fluid::{Fluid, FluidModel, FluidState, MolecularData, reference_names};
use crate::thermo::mixture::{blend, is_blend};
use crate::thermo::model::PairScale;
use crate::units::{Dimension, Unit};

pub fn bind(b: &mut Binder) {
    b.topic("Fluids", "Real gases and liquids, and steam tables.");
    b.object::<Fluid>();
    b.def(
        r#"fluid(name: compound, model?: "reference"|"matched"|"pr"|"srk"|"psrk"|"rk"|"vdw"|"ideal"|"sutherland"|"mie") -> Fluid"#,
        "A pure fluid by name or formula, or a blend such as \"R454B\" or \"CH4:0.9, N2:0.1\". The model is the reference equation where there is one, \
         and otherwise a cubic that is matched to the vapour pressure and the liquid's density.",
        r#"fluid("CO2").state(40 °C, 100 bar)"#,
        |call| {
            if call.arg("name").kind() == Pair::NAME {
                fail!("a potential needs its σ and ε\nadd #{{sigma: 3.4 Å, epsilon: 120 K}}");
            }
            if let Ok(text) = call.arg("name").text() && is_blend(&text) {
                let model = call.optional("model").map(|model| model.text()).transpose()?;
                return Ok(blend(&text, model.as_deref())?);
            }
            let fluid = Fluid::named(&call.arg("name").substance_name(call)?, model(call)?)?;
            call.context().cite(&format!("{}: {}", fluid.name(), fluid.source()));
            Ok(fluid)
        },
    );
    b.def(
        r#"fluid(constants: #{tc?: temperature, pc?: pressure, omega?: number, sigma?: length, epsilon?: temperature, n?: number, molar_mass?: quantity, cp?: quantity}, model?: "pr"|"srk"|"rk"|"vdw"|"mie") -> Fluid"#,
        "Your own fluid: a cubic equation from tc, pc and omega, or \"mie\" from sigma, epsilon \
         and the exponent n. Add molar_mass and the ideal-gas cp for the properties that need them.",
        r#"fluid(#{tc: 369.83 K, pc: 42.48 bar, omega: 0.152}, "pr").psat(300)"#,
        from_constants,
    );
    b.def(
        "fluid(potential: Potential, constants: #{sigma: length, epsilon: temperature, \
         molar_mass?: quantity, cp?: quantity}) -> Fluid",
        "The Barker-Henderson fluid of a pair potential, in real units; epsilon is ε/k.",
        "fluid(lennard_jones(), #{sigma: 3.405 Å, epsilon: 119.8 K}).state(300, 100 bar).z",
        |call| {
            let (theory, constants) =
                (call.arg("potential").object::<Pair>()?.theory()?, call.options("constants")?);
            Ok(Fluid::of_potential(theory, scale(&constants)?, molecule(&constants)?)?)
        },
    );
    b.def(
        "fluids() -> Table",
        "The fluids that have a reference equation, with their critical points and limits.",
        "fluids().len",
        |_| listing(),
    );
    methods::bind(b);
    state::bind(b);
}

fn model(call: &Call) -> Result<Option<FluidModel>> {
    call.optional("model").map(|model| Ok(model.text()?.parse()?)).transpose()
}

fn from_constants(call: &Call) -> Result<Fluid> {
    let (constants, kind) = (call.options("constants")?, model(call)?);
    let kind = kind.unwrap_or(FluidModel::PENG_ROBINSON);
    let refuse = |keys: [&str; 3]| match keys.iter().find(|key| constants.get(key).is_some()) {
        Some(key) => fail!(
            "the {} model has no constant '{key}'\n\
             a cubic equation takes tc, pc and omega; \"mie\" takes sigma, epsilon and n",
            kind.title()
        ),
        None => Ok(()),
    };
    match kind {
        FluidModel::Cubic(cubic) => {
            refuse(["sigma", "epsilon", "n"])?;
            let tc = constants.required("tc")?.temperature()?;
            let pc = constants.required("pc")?.pressure()?;
            let omega =
                if cubic.uses_omega() { constants.required("omega")?.number()? } else { 0.0 };
            Ok(Fluid::cubic(cubic, [tc, pc, omega], molecule(&constants)?)?)
        }
        FluidModel::Mie => {
            refuse(["tc", "pc", "omega"])?;
            let n = constants.required("n")?.number()?;
            Ok(Fluid::saft_mie(n, scale(&constants)?, molecule(&constants)?)?)
        }
        _ => fail!(
            "the {} model is for built-in fluids, by name\n\
             own constants go with \"pr\", \"srk\", \"rk\", \"vdw\" or \"mie\", or after a potential",
            kind.title()
        ),
    }
}

/// ε is given as ε/k, or as an energy of a pair or of a mole of pairs.
fn scale(constants: &Options) -> Result<PairScale> {
    let sigma = constants.required("sigma")?.si(Dimension::LENGTH, &["angstrom"])?;
    let depth = constants.required("epsilon")?;
    let quantity = depth.quantity()?;
    let epsilon = match quantity.dimension() {
        Dimension::ENERGY => quantity.si() / BOLTZMANN,
        Dimension::MOLAR_ENERGY => quantity.si() / R,
        _ => depth.temperature()?,
    };
    Ok(PairScale { sigma, epsilon })
}

fn molecule(constants: &Options) -> Result<MolecularData> {
    let mass = |arg: &Arg| arg.si(Dimension::MOLAR_MASS, &["g/mol"]);
    let cp = |arg: &Arg| arg.si(Dimension::MOLAR_ENTROPY, &["J/(mol K)"]);
    Ok(MolecularData {
        molar_mass: constants.read("molar_mass", mass)?,
        cp: constants.read("cp", cp)?,
    })
}

fn listing() -> Result<Table> {
    let critical = |name| Fluid::named(name, None)?.critical(&Context::default());
    let points = reference_names().map(critical).collect::<Result<Vec<_>, _>>()?;
    let column = |name, unit, value: fn(&FluidState) -> f64| {
        Column::from_si(name, unit, points.iter().map(value))
    };
    Ok(Table::new(vec![
        Column::texts("name", reference_names()),
        column("Tc", Unit::KELVIN, FluidState::t),
        column("Pc", Unit::BAR, FluidState::p),
        column("T_min", Unit::KELVIN, |point| point.fluid().range().0),
        column("T_max", Unit::KELVIN, |point| point.fluid().range().1),
        column("P_max", Unit::BAR, |point| point.fluid().highest_pressure()),
    ]))
}

impl Object for Fluid {
    const NAME: &'static str = "Fluid";

    fn value(&self) -> Value {
        let mut record = Record::new(self.label()).field("model", self.kind().name());
        if let Ok(mass) = self.molar_mass() {
            record = record.field("molar_mass", Unit::G_PER_MOL.show(mass));
        }
        record = record.field("source", self.source());
        if let Ok(point) = self.critical(&Context::default()) {
            let (t, p) = (brief(point.t()), brief(point.p() / 1e5));
            record.notes.push(format!("critical point: {t} K, {p} bar"));
        }
        record.notes.extend(self.range_in_words().map(|range| format!("range: {range}")));
        record.notes.push(format!("zero: {}", self.zero()));
        record.into()
    }
}
