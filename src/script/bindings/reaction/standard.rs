//! Standard changes and equilibrium constants.

use crate::report::Table;
use crate::script::native::{Arg, Binder, Call, Result, fail};
use crate::thermo::Context;
use crate::thermo::reaction::{Reaction, ReactionError};
use crate::units::{Dimension, Unit};

/// A function of a reaction and a temperature, in SI.
type Change = fn(&Reaction, f64, &Context) -> Result<f64, ReactionError>;

const ENERGY: Unit = Unit::KJ_PER_MOL;
const ENTROPY: Unit = Unit::J_PER_MOL_K;

pub fn bind(b: &mut Binder) {
    bind_changes(b);
    b.def(
        "Reaction.kp(T: temperature, options?: #{p_ref: pressure}) -> number",
        "The equilibrium constant, by partial pressures relative to the reference pressure.",
        r#"reaction("COCl2 = CO + Cl2").kp(800, #{p_ref: 1.atm})"#,
        |call| {
            let (reaction, t, p_ref) = standard_state(call)?;
            Ok(reaction.kp(t, p_ref, call.context())?)
        },
    );
    b.def(
        "Reaction.ln_kp(T: temperature, options?: #{p_ref: pressure}) -> number",
        "The logarithm of Kp, −ΔG/RT, also where Kp is beyond the range of a float.",
        r#"reaction("octane + O2 = CO2 + H2O").ln_kp(300)"#,
        |call| {
            let (reaction, t, p_ref) = standard_state(call)?;
            Ok(reaction.ln_k(t, p_ref, call.context())?)
        },
    );
    b.def(
        "Reaction.kx(T: temperature, P: pressure) -> number",
        "The equilibrium constant by mole fractions in the gas.",
        r#"reaction("N2O4 = 2 NO2").kx(300, 2.atm)"#,
        |call| {
            let (t, p) = (call.arg("T").temperature()?, call.arg("P").pressure()?);
            Ok(call.this::<Reaction>()?.kx(t, p, call.context())?)
        },
    );
    b.def(
        "Reaction.kc(T: temperature) -> number",
        "The equilibrium constant by concentrations relative to 1 mol/L.",
        r#"reaction("N2O4 = 2 NO2").kc(25.C)"#,
        |call| Ok(call.this::<Reaction>()?.kc(call.arg("T").temperature()?, call.context())?),
    );
    b.def(
        "Reaction.table(Ts: [temperature]) -> Table",
        "ΔCp, ΔH, ΔS, ΔG and Kp at each temperature, and ln Kp if a Kp is beyond a float.",
        r#"reaction("COCl2 = CO + Cl2").table(steps(300, 1200, 300))"#,
        table,
    );
}

fn bind_changes(b: &mut Binder) {
    let mut def = |signature, summary, example, unit: Unit, change: Change| {
        b.def(signature, summary, example, move |call| {
            let t = call.arg("T").temperature()?;
            Ok(unit.clone().show(change(&call.this()?, t, call.context())?))
        });
    };
    def(
        "Reaction.dh(T: temperature) -> quantity",
        "The standard enthalpy of reaction, ΔH.",
        r#"reaction("CH4 + O2 = CO2 + H2O(l)").dh(25.C)"#,
        ENERGY,
        Reaction::dh,
    );
    def(
        "Reaction.ds(T: temperature) -> quantity",
        "The standard entropy of reaction, ΔS.",
        r#"reaction("N2O4 = 2 NO2").ds(300)"#,
        ENTROPY,
        |reaction, t, context| Ok(reaction.change(t, context)?.s),
    );
    def(
        "Reaction.dg(T: temperature) -> quantity",
        "The standard Gibbs energy of reaction, ΔG.",
        r#"reaction("N2O4 = 2 NO2").dg(300)"#,
        ENERGY,
        |reaction, t, context| Ok(reaction.change(t, context)?.g(t)),
    );
    def(
        "Reaction.du(T: temperature) -> quantity",
        "The standard internal energy of reaction, ΔH − Δn RT.",
        r#"reaction("N2O4 = 2 NO2").du(300)"#,
        ENERGY,
        |reaction, t, context| Ok(reaction.dh(t, context)? - reaction.dpv(t)),
    );
    def(
        "Reaction.da(T: temperature) -> quantity",
        "The standard Helmholtz energy of reaction, ΔG − Δn RT.",
        r#"reaction("N2O4 = 2 NO2").da(300)"#,
        ENERGY,
        |reaction, t, context| Ok(reaction.change(t, context)?.g(t) - reaction.dpv(t)),
    );
    def(
        "Reaction.dcp(T: temperature) -> quantity",
        "The change of heat capacity, ΔCp.",
        r#"reaction("N2O4 = 2 NO2").dcp(300)"#,
        ENTROPY,
        |reaction, t, context| Ok(reaction.change(t, context)?.cp),
    );
}

fn standard_state(call: &Call) -> Result<(Reaction, f64, f64)> {
    let (reaction, t) = (call.this::<Reaction>()?, call.arg("T").temperature()?);
    let second = call.optional("options").and_then(|options| options.quantity().ok());
    if second.is_some_and(|second| second.is_plain() || second.dimension() == Dimension::PRESSURE) {
        fail!(
            "Kp does not depend on the pressure\n\
             .kx(T, P) is the constant by mole fractions at a pressure\n\
             .kp(T, #{{p_ref: 1.atm}}) picks another reference pressure"
        );
    }
    let p_ref = call.options("options")?.read("p_ref", Arg::pressure)?.unwrap_or(reaction.p_ref());
    Ok((reaction, t, p_ref))
}

fn table(call: &Call) -> Result<Table> {
    let (reaction, context) = (call.this::<Reaction>()?, call.context());
    let headers = [
        ("ΔCp", ENTROPY),
        ("ΔH", ENERGY),
        ("ΔS", ENTROPY),
        ("ΔG", ENERGY),
        ("Kp", Unit::ONE),
        ("ln Kp", Unit::ONE),
    ];
    let mut table = call.arg("Ts").table_by_temperature(call, headers, |t| {
        let change = reaction.change(t, context)?;
        let ln_kp = reaction.ln_k(t, reaction.p_ref(), context)?;
        let kp = reaction.kp(t, reaction.p_ref(), context).unwrap_or(f64::NAN);
        Ok([change.cp, change.h, change.s, change.g(t), kp, ln_kp])
    })?;
    if table.column("Kp").is_some_and(|kp| kp.cells.iter().all(|cell| cell.number().is_some())) {
        table.columns.pop();
    }
    Ok(Table { title: Some(reaction.to_string()), ..table })
}
