//! Standard changes and equilibrium constants.

use std::f64::consts::LN_10;

use crate::report::Table;
use crate::script::native::{Arg, Binder, Call, Result, fail};
use crate::thermo::Context;
use crate::thermo::reaction::{Law, Reaction, ReactionError};
use crate::units::{Dimension, Unit};

/// A function of a reaction and a temperature, in SI.
type Change = fn(Law, f64, &Context) -> Result<f64, ReactionError>;

const ENERGY: Unit = Unit::KJ_PER_MOL;
const ENTROPY: Unit = Unit::J_PER_MOL_K;

pub fn bind(b: &mut Binder) {
    bind_changes(b);
    b.def(
        "Reaction.k(T: temperature) -> number",
        "The equilibrium constant in the standard states of the equation: gases by pressure, \
         solutes by concentration, and solids and liquids pure.",
        r#"reaction("N2O4 = 2 NO2").k(25 °C)"#,
        |call| {
            let (reaction, t) = reaction_at(call)?;
            Ok(reaction.law(call).k("K", t, reaction.p_ref(), call.context())?)
        },
    );
    b.def(
        "Reaction.log_k(T: temperature) -> number",
        "log₁₀ K, also where K is beyond the range of a float.",
        r#"reaction("H2O(l) = H+ + OH-").log_k(25 °C)"#,
        |call| {
            let (reaction, t) = reaction_at(call)?;
            Ok(reaction.law(call).ln_k(t, reaction.p_ref(), call.context())? / LN_10)
        },
    );
    b.def(
        "Reaction.kp(T: temperature, options?: #{p_ref: pressure}) -> number",
        "The equilibrium constant, by partial pressures relative to the reference pressure.",
        r#"reaction("COCl2 = CO + Cl2").kp(800 K, #{p_ref: 1 atm})"#,
        |call| {
            let (reaction, t, p_ref) = standard_state(call)?;
            Ok(reaction.law(call).k("Kp", t, p_ref, call.context())?)
        },
    );
    b.def(
        "Reaction.ln_kp(T: temperature, options?: #{p_ref: pressure}) -> number",
        "The logarithm of Kp, −ΔG/RT, also where Kp is beyond the range of a float.",
        r#"reaction("octane(l) + 25/2 O2 = 8 CO2 + 9 H2O").ln_kp(300 K)"#,
        |call| {
            let (reaction, t, p_ref) = standard_state(call)?;
            Ok(reaction.law(call).ln_k(t, p_ref, call.context())?)
        },
    );
    b.def(
        "Reaction.kx(T: temperature, P: pressure) -> number",
        "The equilibrium constant by mole fractions in the gas.",
        r#"reaction("N2O4 = 2 NO2").kx(300 K, 2 atm)"#,
        |call| {
            let (reaction, t) = reaction_at(call)?;
            Ok(reaction.law(call).k("Kx", t, call.arg("P").pressure()?, call.context())?)
        },
    );
    b.def(
        "Reaction.kc(T: temperature) -> number",
        "The equilibrium constant by concentrations relative to 1 mol/L.",
        r#"reaction("N2O4 = 2 NO2").kc(25 °C)"#,
        |call| {
            let (reaction, t) = reaction_at(call)?;
            Ok(reaction.law(call).kc(t, call.context())?)
        },
    );
    b.def(
        "Reaction.table(Ts: [temperature]) -> Table",
        "ΔCp, ΔH, ΔS, ΔG and Kp at each temperature, and ln Kp if a Kp is beyond a float.",
        r#"reaction("COCl2 = CO + Cl2").table(steps(300 K, 1200 K, 300 K))"#,
        table,
    );
}

fn bind_changes(b: &mut Binder) {
    let mut def = |signature, summary, example, unit: Unit, change: Change| {
        b.def(signature, summary, example, move |call| {
            let (reaction, t) = reaction_at(call)?;
            Ok(unit.clone().show(change(reaction.law(call), t, call.context())?))
        });
    };
    def(
        "Reaction.dh(T: temperature) -> quantity",
        "The standard enthalpy of reaction, ΔH.",
        r#"reaction("CH4 + 2 O2 = CO2 + 2 H2O(l)").dh(25 °C)"#,
        ENERGY,
        |law, t, context| law.dh(t, context),
    );
    def(
        "Reaction.ds(T: temperature) -> quantity",
        "The standard entropy of reaction, ΔS.",
        r#"reaction("N2O4 = 2 NO2").ds(300 K)"#,
        ENTROPY,
        |law, t, context| law.ds(t, context),
    );
    def(
        "Reaction.dg(T: temperature) -> quantity",
        "The standard Gibbs energy of reaction, ΔG.",
        r#"reaction("N2O4 = 2 NO2").dg(300 K)"#,
        ENERGY,
        |law, t, context| law.dg(t, context),
    );
    def(
        "Reaction.du(T: temperature) -> quantity",
        "The standard internal energy of reaction, ΔH − Δn RT.",
        r#"reaction("N2O4 = 2 NO2").du(300 K)"#,
        ENERGY,
        |law, t, context| Ok(law.dh(t, context)? - law.reaction.dpv(t)),
    );
    def(
        "Reaction.da(T: temperature) -> quantity",
        "The standard Helmholtz energy of reaction, ΔG − Δn RT.",
        r#"reaction("N2O4 = 2 NO2").da(300 K)"#,
        ENERGY,
        |law, t, context| Ok(law.dg(t, context)? - law.reaction.dpv(t)),
    );
    def(
        "Reaction.dcp(T: temperature) -> quantity",
        "The change of heat capacity, ΔCp.",
        r#"reaction("N2O4 = 2 NO2").dcp(300 K)"#,
        ENTROPY,
        |law, t, context| law.dcp(t, context),
    );
}

/// The arguments of a result that is per mole of reaction.
pub fn reaction_at(call: &Call) -> Result<(Reaction, f64)> {
    let reaction = call.this::<Reaction>()?;
    let t = call.arg("T").temperature()?;
    reaction.warn_of_scale(call.context());
    Ok((reaction, t))
}

fn standard_state(call: &Call) -> Result<(Reaction, f64, f64)> {
    let (reaction, t) = reaction_at(call)?;
    let second = call.optional("options").and_then(|options| options.quantity().ok());
    if second.is_some_and(|second| second.is_plain() || second.dimension() == Dimension::PRESSURE) {
        fail!(
            "Kp does not depend on the pressure\n\
             .kx(T, P) is the constant by mole fractions at a pressure\n\
             .kp(T, #{{p_ref: 1 atm}}) picks another reference pressure"
        );
    }
    let p_ref = call.options("options")?.read("p_ref", Arg::pressure)?.unwrap_or(reaction.p_ref());
    Ok((reaction, t, p_ref))
}

fn table(call: &Call) -> Result<Table> {
    let (reaction, context) = (call.this::<Reaction>()?, call.context());
    reaction.warn_of_scale(context);
    let law = reaction.law(call);
    let [k, ln_k] = if reaction.is_in_water() { ["K", "ln K"] } else { ["Kp", "ln Kp"] };
    let headers = [
        ("ΔCp", ENTROPY),
        ("ΔH", ENERGY),
        ("ΔS", ENTROPY),
        ("ΔG", ENERGY),
        (k, Unit::ONE),
        (ln_k, Unit::ONE),
    ];
    let mut table = call.arg("Ts").table_by_temperature(call, headers, |t| {
        let ln_k = law.ln_k(t, reaction.p_ref(), context)?;
        let k = law.k(k, t, reaction.p_ref(), context);
        // A given constant may come without a ΔH.
        let changes = [law.dcp(t, context), law.dh(t, context), law.ds(t, context), k];
        let [dcp, dh, ds, k] = changes.map(|change| change.unwrap_or(f64::NAN));
        Ok([dcp, dh, ds, law.dg(t, context)?, k, ln_k])
    })?;
    if table.column(k).is_some_and(|kp| kp.cells.iter().all(|cell| cell.number().is_some())) {
        table.columns.pop();
    }
    Ok(Table { title: Some(reaction.to_string()), ..table })
}
