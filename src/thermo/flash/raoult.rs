//! Bubble and dew points under an ideal vapour. The liquid does not feel the pressure, so at a
//! given temperature they follow without a search for it.

use super::error::{FlashError, Result, attempt};
use super::isothermal::{flash, would_split};
use super::landscape::Landscape;
use super::linear::fractions;
use super::split::{Condition, Edge, PhaseShare, Split};
use super::stability::TangentPlane;
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::model::ModelError;
use crate::thermo::phase::{Branch, PhaseModel};

const FIRST_T: f64 = 350.0;
const T_LIMITS: (f64, f64) = (1.0, 1e4);
/// ΔHvap/RT by Trouton's rule, less a margin so that the first step passes the root.
const TROUTON: f64 = 8.0;
/// The limits of a step in ln T.
const STEP_LIMITS: (f64, f64) = (1e-6, 0.2);

/// ln(P/Pa), and the phases as they are at 1 Pa, the vapour first.
type Onset = (f64, Vec<PhaseShare>);

pub(super) fn saturation(
    model: &PhaseModel,
    edge: Edge,
    at: Condition,
    z: &[f64],
    cx: &Context,
) -> Result<Split> {
    if edge == Edge::Dew {
        return saturate(at, None, &|t| first_drop(model, t, z, cx));
    }
    let liquid = model.liquid_alone();
    let single = attempt(one_liquid_bubble(model, at, z, None, cx))?;
    match single {
        Some(state) if !would_split(&liquid, state.t, state.p, z, Branch::Liquid, cx)? => Ok(state),
        _ => saturate(at, single.map(|state| state.t), &|t| {
            first_bubble(
                model,
                t,
                flash(&liquid, t, 1.0, z, cx)?.phases.iter().map(|l| (l.fraction, &l.x[..])),
                cx,
            )
        }),
    }
}

/// The bubble point of a liquid that is taken to be stable. `guess` is a temperature.
pub fn one_liquid_bubble(
    model: &PhaseModel,
    at: Condition,
    x: &[f64],
    guess: Option<f64>,
    cx: &Context,
) -> Result<Split> {
    saturate(at, guess, &|t| first_bubble(model, t, [(1.0, x)].into_iter(), cx))
}

/// The temperature at which ln(P/Pa), a function that rises with it, meets a pressure.
pub fn boiling_temperature(
    ln_p: &dyn Fn(f64) -> Result<f64>,
    p: f64,
    guess: Option<f64>,
) -> Result<f64> {
    let excess = |t| Ok::<_, FlashError>(ln_p(t)? - p.ln());
    let mut t = guess.unwrap_or(FIRST_T);
    let first = excess(t)?;
    let mut last = first;
    let mut step = (first.abs() / TROUTON).clamp(STEP_LIMITS.0, STEP_LIMITS.1);
    while (T_LIMITS.0..T_LIMITS.1).contains(&t) {
        let next = t * step.copysign(-first).exp();
        let found = excess(next)?;
        if found * first <= 0.0 {
            let known = |at: f64| {
                if at == t {
                    Ok(last)
                } else if at == next {
                    Ok(found)
                } else {
                    excess(at)
                }
            };
            return root_between(known, t, next);
        }
        t = next;
        last = found;
        step = (2.0 * step).min(STEP_LIMITS.1);
    }
    Err(FlashError::NeverBoils(p))
}

/// Over liquids in equilibrium, each given by its share and its composition.
fn first_bubble<'a>(
    model: &PhaseModel,
    t: f64,
    liquids: impl Iterator<Item = (f64, &'a [f64])>,
    cx: &Context,
) -> Result<Onset> {
    let landscape = Landscape::new(model, (t, 1.0), cx);
    let liquids = liquids.map(|(share, x)| landscape.portion(share, x.to_vec(), Branch::Liquid));
    let mut phases = liquids.collect::<Result<Vec<_>>>()?;
    let (ln_p, y) = fractions(phases[0].ln_fugacities());
    phases.insert(0, landscape.portion(0.0, y, Branch::Vapor)?);
    Ok((ln_p, phases))
}

/// ln P is the least value of Σ xᵢ ln(xᵢγᵢPᵢˢᵃᵗ/yᵢ) over all liquids, so the liquid is stable.
fn first_drop(model: &PhaseModel, t: f64, y: &[f64], cx: &Context) -> Result<Onset> {
    let landscape = Landscape::new(model, (t, 1.0), cx);
    let mut phases = vec![landscape.portion(1.0, y.to_vec(), Branch::Vapor)?];
    landscape.portion(0.0, y.to_vec(), Branch::Liquid)?;
    let drop = TangentPlane::new(&landscape, &phases).lowest_liquid()?;
    phases.push(drop.phase);
    Ok((drop.distance, phases))
}

fn saturate(
    at: Condition,
    guess: Option<f64>,
    onset: &dyn Fn(f64) -> Result<Onset>,
) -> Result<Split> {
    let t = match at {
        Condition::Temperature(t) => t,
        Condition::Pressure(p) => boiling_temperature(&|t| Ok(onset(t)?.0), p, guess)?,
    };
    let (ln_p, mut phases) = onset(t)?;
    let p = if let Condition::Pressure(p) = at { p } else { ln_p.exp() };
    if !p.is_normal() {
        return Err(ModelError::Overflow(t).into());
    }
    for liquid in &mut phases[1..] {
        liquid.ln_phi.iter_mut().for_each(|ln_phi| *ln_phi -= ln_p);
    }
    Ok(Split { t, p, phases, has_vapor: true })
}
