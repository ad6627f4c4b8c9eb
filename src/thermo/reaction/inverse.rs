//! The temperature or the pressure at which a conversion is reached.
//!
//! α fixes Qx, so both solve Kx(T, P) = Qx: in closed form for P, and for T by a search of the
//! stretches on which ln K is monotonic, which end where ΔH changes sign (van 't Hoff).

use super::course::Course;
use super::{Reaction, ReactionError, sign_change};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::species::{Species, check_pressure};
use crate::thermo::{Context, WarningKind};

/// Searched first for species without limits, whose formulas turn wild far outside it, K.
const USUAL_RANGE: (f64, f64) = (100.0, 6000.0);
/// Searched, by extrapolation, when the range of the data holds no answer, K.
const WIDEST_RANGE: (f64, f64) = (20.0, 20_000.0);
const SCAN_STEPS: i32 = 24;
/// How far ln K may be from 0 where the fits of two phases meet.
const TRANSITION_GAP: f64 = 1e-3;
/// No gas is anywhere near ideal above this pressure, Pa.
const EXTREME_PRESSURE: f64 = 1e9;

/// A temperature, and ln Kx there.
type Sample = (f64, f64);

impl Course {
    /// Of several answers, gives the lowest within the range of the data, and warns.
    pub fn t_for_alpha(&self, alpha: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        check_pressure(p)?;
        let ln_qx = self.ln_quotient(self.point_for(alpha)?);
        let (reaction, quiet) = (&self.reaction, context.quiet());
        let (low, high) = reaction.fitted_range();
        let widest = (low.min(WIDEST_RANGE.0), high.max(WIDEST_RANGE.1));
        let mut stretches = reaction.monotonic_stretches((low, high), p, &quiet)?;
        let holds_answer = |[a, b]: &[Sample; 2]| (a.1.min(b.1)..=a.1.max(b.1)).contains(&ln_qx);
        if !stretches.iter().any(holds_answer) {
            stretches = reaction.monotonic_stretches(widest, p, &quiet)?;
        }
        let excess = |t| Ok(reaction.ln_k(t, p, &quiet)? - ln_qx);
        let roots = stretches
            .iter()
            .filter(|s| holds_answer(s))
            .map(|[a, b]| sign_change(excess, a.0, b.0));
        let mut roots = roots.collect::<Result<Vec<f64>, _>>()?;
        // The data of a solid and its liquid meet only at the melting point.
        if low == high && excess(low).is_ok_and(|excess| excess.abs() < TRANSITION_GAP) {
            roots = vec![low];
        }
        roots.dedup();
        let outside = |t: f64| (low / t).max(t / high).max(1.0);
        roots.sort_by(|a, b| outside(*a).total_cmp(&outside(*b)));
        let Some(&t) = roots.first() else { return Err(self.no_temperature(alpha, &stretches)?) };
        // Only now may an extrapolation warn.
        self.ln_kx(t, p, context)?;
        if let Some(&other) = roots.get(1).filter(|&&other| outside(other) == 1.0) {
            context.warn(WarningKind::Assumed, &format!("α of {reaction}"), || {
                let (alpha, t, other) = (brief(alpha), brief(t), brief(other));
                format!("α is {alpha} at {t} K and again at {other} K; the lower one is taken")
            });
        }
        Ok(t)
    }

    pub fn p_for_alpha(&self, alpha: f64, t: f64, context: &Context) -> Result<f64, ReactionError> {
        let ln_kx = self.reaction.ln_k(t, BAR, context)?;
        let gas_change = self.reaction.0.gas_change;
        if gas_change == 0.0 {
            return Err(ReactionError::PressureHasNoEffect { t, alpha: self.alpha_for(ln_kx)? });
        }
        let ln_p = BAR.ln() + (ln_kx - self.ln_quotient(self.point_for(alpha)?)) / gas_change;
        let p = ln_p.exp();
        if !p.is_normal() {
            let log10 = ln_p / std::f64::consts::LN_10;
            return Err(ReactionError::NoPressure { log10, alpha: self.alpha_for(ln_kx)? });
        } else if p > EXTREME_PRESSURE {
            context.warn(WarningKind::PoorModel, &format!("pressure of {}", self.reaction), || {
                format!(
                    "the gases are taken as ideal, which at {} bar they are not",
                    brief(p / BAR)
                )
            });
        }
        self.reaction.warn_if_boiling(t, p, context);
        Ok(p)
    }

    fn no_temperature(
        &self,
        alpha: f64,
        stretches: &[[Sample; 2]],
    ) -> Result<ReactionError, ReactionError> {
        let (Some([first, _]), Some([_, last])) = (stretches.first(), stretches.last()) else {
            return Ok(ReactionError::NoCommonRange);
        };
        let ln_ks = || stretches.iter().flatten().map(|sample| sample.1);
        let least = self.alpha_for(ln_ks().fold(first.1, f64::min))?;
        let most = self.alpha_for(ln_ks().fold(first.1, f64::max))?;
        let t = (first.0, last.0);
        Ok(match least == most {
            true => ReactionError::TemperatureHasNoEffect { alpha: least, t },
            false => ReactionError::NoTemperature { alpha, t, covered: (least, most) },
        })
    }
}

impl Reaction {
    /// The temperatures at which every species has data. It is inverted if there are none.
    fn fitted_range(&self) -> (f64, f64) {
        let ranges = || self.changing().map(|(species, _)| species.range());
        let low = ranges().map(|range| range.0).fold(0.0, f64::max);
        let high = ranges().map(|range| range.1).fold(f64::INFINITY, f64::min);
        (
            if low > 0.0 { low } else { USUAL_RANGE.0 },
            if high.is_finite() { high } else { USUAL_RANGE.1 },
        )
    }

    /// Cuts a range into stretches on which every species exists and ln K is monotonic.
    fn monotonic_stretches(
        &self,
        (low, high): (f64, f64),
        p: f64,
        context: &Context,
    ) -> Result<Vec<[Sample; 2]>, ReactionError> {
        if let Some((lacking, _)) = self.changing().find(|(species, _)| !species.has_entropy()) {
            lacking.properties(lacking.range().0, context)?;
        }
        let forms = self.changing().flat_map(|(species, _)| species.forms());
        let limits = forms.map(Species::range).flat_map(|range| [range.0, range.1]);
        let share = |step| f64::from(step) / f64::from(SCAN_STEPS);
        let grid = (1..SCAN_STEPS).map(|step| low.powf(1.0 - share(step)) * high.powf(share(step)));
        let exists = |t: &f64| self.changing().all(|(species, _)| species.exists_at(*t));
        let nodes = grid.chain(limits).chain([low, high]);
        let mut nodes: Vec<f64> = nodes.filter(|t| (low..=high).contains(t) && exists(t)).collect();
        nodes.sort_by(f64::total_cmp);
        nodes.dedup();
        let sample =
            |t| Ok::<_, ReactionError>(((t, self.ln_k(t, p, context)?), self.dh(t, context)?));
        let samples = nodes.into_iter().map(sample).collect::<Result<Vec<_>, _>>()?;
        let mut stretches = Vec::new();
        for &[(a, dh_a), (b, dh_b)] in samples.array_windows() {
            if !exists(&a.0.midpoint(b.0)) {
                continue;
            } else if (dh_a > 0.0) == (dh_b > 0.0) {
                stretches.push([a, b]);
            } else {
                let (turn, _) = sample(sign_change(|t| self.dh(t, context), a.0, b.0)?)?;
                stretches.extend([[a, turn], [turn, b]]);
            }
        }
        Ok(stretches)
    }
}
