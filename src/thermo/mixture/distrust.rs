//! Where a model of gibbs's own choice is expected to be far off: known weaknesses of the group
//! methods, and states on which two of them disagree.

use super::component::Component;
use super::doubts::main_in_liquid;
use super::model::MixtureModel;
use super::state::MixtureState;
use crate::numeric::roughly;
use crate::thermo::constants::BAR;
use crate::thermo::phase::Branch;
use crate::thermo::{Context, WarningKind};

/// UNIFAC's OH.
const HYDROXYL: u16 = 14;
/// PSRK's mixing rule is derived at 1 bar. It drifts above this pressure, and for a gas in a
/// liquid with this many times its covolume.
const PSRK_PRESSURE: f64 = 100.0 * BAR;
const PSRK_SIZE_RATIO: f64 = 8.0;
/// A difference of ln P between two methods beyond which neither is trusted. Against the
/// reference equations, which are mostly right, it must be twice as large.
const DISAGREEMENT: f64 = 0.2;
const WAY_OUT: &str = "check it against a measurement, or fit a model to some with .fit(table)";

pub fn warn_if_unreliable(state: &MixtureState, cx: &Context) {
    if state.split.phases.len() < 2 {
        return;
    }
    if let Some(reason) = weakness(state).or_else(|| disagreement(state)) {
        let names: Vec<&str> = state.components().iter().map(|c| c.name.as_str()).collect();
        cx.warn(WarningKind::PoorModel, &format!("prediction for {}", names.join(" + ")), || {
            format!("the {} model may be 20 % or more off here: {reason}\n{WAY_OUT}", state.model())
        });
    }
}

fn weakness(state: &MixtureState) -> Option<String> {
    if !matches!(state.model(), MixtureModel::Dortmund | MixtureModel::Unifac | MixtureModel::Psrk)
    {
        return None;
    }
    let is_polyol =
        |c: &Component| c.groups.iter().any(|&(group, count)| group == HYDROXYL && count > 1);
    if let Some(Component { name, .. }) = main_in_liquid(state, is_polyol) {
        return Some(format!(
            "the OH groups of {name} bond to each other, which no group method knows"
        ));
    }
    if state.model() != MixtureModel::Psrk || !state.split.has_vapor {
        return None;
    }
    if state.split.p > PSRK_PRESSURE {
        return Some(format!("solubilities are rough above {} bar", PSRK_PRESSURE / BAR));
    }
    // The covolume is in proportion to Tc/Pc.
    let size = |x: &[f64]| -> f64 {
        let sizes = state.components().iter().map(|c| c.critical.map_or(0.0, |(tc, pc)| tc / pc));
        sizes.zip(x).map(|(size, x)| size * x).sum()
    };
    let gas = size(&state.split.phases[0].x);
    let is_lopsided =
        state.split.liquids().iter().any(|liquid| size(&liquid.x) > PSRK_SIZE_RATIO * gas);
    is_lopsided.then(|| "the liquid's molecules are far larger than those of the gas".into())
}

/// Over one boiling liquid, Σ xᵢKᵢ is 1. By another model it is the ratio of the pressures.
fn disagreement(state: &MixtureState) -> Option<String> {
    let split = &state.split;
    let ([liquid], Some(vapor)) = (split.liquids(), split.vapor()) else { return None };
    let rival = state.method.rival.as_ref().filter(|_| liquid.fraction > 0.0)?;
    let limit =
        if state.model() == MixtureModel::Reference { 2.0 * DISAGREEMENT } else { DISAGREEMENT };
    let of_liquid = rival.ln_coefficients(split.t, split.p, &liquid.x, Branch::Liquid).ok()?;
    let of_vapor = rival.ln_coefficients(split.t, split.p, &vapor.x, Branch::Vapor).ok()?;
    let ratio: f64 =
        (0..vapor.x.len()).map(|i| liquid.x[i] * (of_liquid[i] - of_vapor[i]).exp()).sum();
    (ratio.ln().abs() > limit)
        .then(|| format!("\"psrk\" gives this liquid {} times the vapour pressure", roughly(ratio)))
}
