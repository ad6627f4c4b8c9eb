//! Species from the coefficients that handbooks print.

use crate::numeric::brief;
use crate::script::native::{Arg, Binder, Call, Options, Result, fail};
use crate::thermo::WarningKind;
use crate::thermo::constants::{R, T_STANDARD};
use crate::thermo::species::{Definition, Interval, Polynomial, Species};
use crate::units::{Dimension, Unit};

/// A bare enthalpy of formation this small, with decimals, was probably read in kJ/mol.
const LIKELY_KILOJOULES: f64 = 1e4;
/// Four times the limit of Dulong and Petit, J/(mol·K) for each atom.
const MOST_CP_PER_ATOM: f64 = 12.0 * R;

pub fn bind(b: &mut Binder) {
    b.def(
        "maier_kelley(formula: formula, data: #{hf: quantity, s: quantity, a: quantity, \
         b: quantity, c: quantity, d: quantity, t_ref: temperature, p_ref: pressure, \
         range: [temperature]}) -> Species",
        "A species with Cp = a + bT + c/T² + dT², and hf and s at t_ref. Bare numbers are in SI \
         and missing ones are 0; the reference state defaults to 298.15 K and 1 bar.",
        r#"maier_kelley("CO", #{hf: -110530, s: 197.55, a: 28.41, b: 0.0041, c: -46000}).cp(800)"#,
        maier_kelley,
    );
    b.def(
        "shomate(formula: formula, data: #{a: number, b: number, c: number, d: number, \
         e: number, f: number, g: number, range: [temperature]}) -> Species",
        "A species from A to G of the NIST Chemistry WebBook, in its units.",
        r#"shomate("Ar", #{a: 20.786, f: -6.19735, g: 179.999, range: [298, 6000]}).s(1000)"#,
        shomate,
    );
}

fn maier_kelley(call: &Call) -> Result<Species> {
    let options = call.options("data")?;
    let mut definition = definition(call, &options, "own Maier–Kelley coefficients")?;
    definition.p_ref = options.read("p_ref", Arg::pressure)?.unwrap_or(definition.p_ref);
    let t_ref = options.read("t_ref", Arg::temperature)?.unwrap_or(T_STANDARD);
    let si = |key, dimension| -> Result<f64> {
        Ok(options.read(key, |value| value.si_or(&Unit::new("", dimension, 1.0)))?.unwrap_or(0.0))
    };
    let (energy, entropy) = (Dimension::MOLAR_ENERGY, Dimension::MOLAR_ENTROPY);
    let kelvin = Dimension::TEMPERATURE;
    let coefficients = [
        si("a", entropy)?,
        si("b", entropy.per(kelvin))?,
        si("c", energy.times(kelvin))?,
        si("d", entropy.per(kelvin).per(kelvin))?,
    ];
    let (hf, s) = (si("hf", energy)?, si("s", entropy)?);
    if let Some(hf) = options.get("hf") {
        warn_of_kilojoules(hf, &definition.name, call);
    }
    Ok(checked(call, definition, Interval::maier_kelley(t_ref, hf, s, coefficients)))
}

fn shomate(call: &Call) -> Result<Species> {
    let options = call.options("data")?;
    let definition = definition(call, &options, "own Shomate coefficients")?;
    let mut coefficients = [0.0; 7];
    for (value, key) in coefficients.iter_mut().zip(["a", "b", "c", "d", "e", "f", "g"]) {
        *value = options.read(key, Arg::number)?.unwrap_or(0.0);
    }
    let (low, high) = definition.range;
    Ok(checked(call, definition, Interval::shomate(low, high, coefficients)))
}

fn definition(call: &Call, options: &Options, source: &str) -> Result<Definition> {
    let mut definition = call.arg("formula").definition(source, call)?;
    let name = &definition.name;
    if call.library().try_find(name).is_ok_and(|known| known.species.phase() != definition.phase) {
        call.warn(WarningKind::Assumed, name, || {
            format!("your {name} is taken as a gas; write {name}(s), {name}(l) or {name}(g)")
        });
    }
    if let Some(range) = options.get("range") {
        definition.range = match range.each(|limit| limit.si_or(&Unit::KELVIN))?[..] {
            [low, high] if 0.0 <= low && low < high => (low, high),
            _ => fail!(
                "{} must be two temperatures, the lower one first\nwrite range: [298, 1200]",
                range.label()
            ),
        };
    }
    Ok(definition)
}

/// Handbooks print kJ/mol, and a bare number is J/mol.
pub fn warn_of_kilojoules(hf: &Arg, name: &str, call: &Call) {
    if let Ok(bare) = hf.number()
        && bare.abs() < LIKELY_KILOJOULES
        && bare.fract() != 0.0
    {
        call.warn(WarningKind::Data, &format!("hf of {name}"), || {
            format!("hf of {name} is taken as {bare} J/mol; for kJ/mol write {bare} kJ/mol")
        });
    }
}

/// Handbooks print b × 10³ and c × 10⁻⁵, which are easily copied without their factors.
fn checked(call: &Call, definition: Definition, interval: Interval) -> Species {
    let t = T_STANDARD.clamp(definition.range.0, definition.range.1);
    let atoms: f64 = definition.formula.counts().iter().map(|count| count.1.abs()).sum();
    let (name, cp) = (&definition.name, interval.properties(t).cp);
    if !(0.0..=MOST_CP_PER_ATOM * atoms).contains(&cp) {
        call.warn(WarningKind::Data, &format!("Cp of {name}"), || {
            let (cp, t) = (brief(cp), brief(t));
            format!(
                "{name} has Cp = {cp} J/(mol·K) at {t} K; check the coefficients' powers of ten"
            )
        });
    }
    Species::new(definition, Polynomial(vec![interval]))
}
