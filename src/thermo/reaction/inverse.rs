//! The temperature or the pressure at which a conversion is reached.
//!
//! α fixes the composition, so both solve K(T, P) = Q. For an ideal gas that is a closed form in
//! P, and in T a search of the stretches on which ln K is monotonic, which end where ΔH changes
//! sign (van 't Hoff). With given constants, real phases or volumes, a finer scan takes its place.

use super::course::{Course, Point};
use super::given::ConstantsError;
use super::{Given, Measure, ReactionError, sign_change};
use crate::numeric::brief;
use crate::thermo::constants::{BAR, R};
use crate::thermo::equilibrium::Vessel;
use crate::thermo::species::{Species, check_pressure};
use crate::thermo::{Context, WarningKind};

/// Searched first for species without limits, whose formulas turn wild far outside it, K.
const USUAL_RANGE: (f64, f64) = (100.0, 6000.0);
/// Searched, by extrapolation, when the range of the data holds no answer, K.
const WIDEST_RANGE: (f64, f64) = (20.0, 20_000.0);
const SCAN_STEPS: i32 = 24;
const FINE_SCAN_STEPS: i32 = 120;
/// How far ln K may be from 0 where the fits of two phases meet.
const TRANSITION_GAP: f64 = 1e-3;
/// Above this pressure no gas is near ideal, and solids and liquids shrink, Pa.
const EXTREME_PRESSURE: f64 = 1e9;
/// The step in ln P of the search for the pressure of a real gas.
const LN_PRESSURE_STEP: f64 = 0.125;

/// A temperature, and the ideal ln Q that is in equilibrium there.
type Sample = (f64, f64);

/// The search for a temperature at one composition and pressure.
struct Search<'a> {
    course: &'a Course<'a>,
    point: Point<'a>,
    p: f64,
    /// Trial temperatures warn of nothing.
    quiet: Context,
}

impl Course<'_> {
    /// Of several answers, gives the lowest within the range of the data, and warns.
    pub fn t_for_alpha(&self, alpha: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        check_pressure(p)?;
        let reaction = self.law.reaction;
        if let Some(measure @ (Measure::K | Measure::Kc)) = reaction.given().and_then(Given::fixed)
        {
            return Err(ConstantsError::Fixed(measure).into());
        }
        let (point, ln_q) = self.point_for(alpha, p)?;
        let search = Search { course: self, point, p, quiet: context.quiet() };
        let (low, high) = search.fitted_range();
        let widest = (low.min(WIDEST_RANGE.0), high.max(WIDEST_RANGE.1));
        let mut stretches = search.stretches((low, high)).unwrap_or_default();
        let holds_answer = |[a, b]: &[Sample; 2]| (a.1.min(b.1)..=a.1.max(b.1)).contains(&ln_q);
        if !stretches.iter().any(holds_answer) {
            stretches = search.stretches(widest)?;
        }
        let excess = |t| Ok(search.ln_q(t)? - ln_q);
        let holding = stretches.iter().filter(|stretch| holds_answer(stretch));
        let roots = holding.map(|[a, b]| sign_change(excess, a.0, b.0));
        let mut roots = roots.collect::<Result<Vec<f64>, _>>()?;
        // The data of a solid and its liquid meet only at the melting point.
        if low == high && excess(low).is_ok_and(|excess| excess.abs() < TRANSITION_GAP) {
            roots = vec![low];
        }
        roots.dedup();
        let outside = |t: f64| (low / t).max(t / high).max(1.0);
        roots.sort_by(|a, b| outside(*a).total_cmp(&outside(*b)));
        let Some(&t) = roots.first() else { return Err(search.no_temperature(alpha, &stretches)?) };
        // Only now may an extrapolation warn.
        self.ln_q_at(point, t, p, context)?;
        self.warn_of_doubts(point, t, p, context)?;
        if let Some(&other) = roots.get(1).filter(|&&other| outside(other) == 1.0) {
            context.warn(WarningKind::Assumed, &format!("α of {reaction}"), || {
                let (alpha, t, other) = (brief(alpha), brief(t), brief(other));
                format!("α is {alpha} at {t} K and again at {other} K; the lower one is taken")
            });
        }
        Ok(t)
    }

    pub fn p_for_alpha(&self, alpha: f64, t: f64, context: &Context) -> Result<f64, ReactionError> {
        let ln_k = self.charge.ln_k(self.law, t, Vessel::Pressure(BAR), context)?;
        let gas_change = self.law.reaction.0.gas_change;
        let volume = self.law.is_condensed().then(|| self.law.volume_change(t, context).ok());
        let volume = volume.flatten().filter(|&volume| volume != 0.0);
        let is_real = self.charge.mixing.gas.is_some() && !self.law.is_condensed();
        let at_one_bar = || self.alpha(t, BAR, &context.quiet());
        if gas_change == 0.0 && volume.is_none() && !is_real {
            return Err(ReactionError::PressureHasNoEffect { t, alpha: at_one_bar()? });
        }
        let (point, ln_q) = self.point_for(alpha, BAR)?;
        let found = match volume {
            Some(volume) => Some(BAR + R * t * ln_k / volume).filter(|&p| p > 0.0),
            None if is_real => self.real_pressure(point, ln_q, t, context)?,
            None => {
                let ln_p = BAR.ln() + (self.ln_q_at(point, t, BAR, context)? - ln_q) / gas_change;
                if !ln_p.exp().is_normal() {
                    let log10 = ln_p / std::f64::consts::LN_10;
                    return Err(ReactionError::NoPressure { log10, alpha: at_one_bar()? });
                }
                Some(ln_p.exp())
            }
        };
        let p = found.ok_or(ReactionError::NoSuchPressure { alpha, t })?;
        if p > EXTREME_PRESSURE {
            context.warn(WarningKind::PoorModel, "extreme pressure", || {
                let bars = brief(p / BAR);
                let (what, taken) =
                    if volume.is_some() { ("volumes", "constant") } else { ("gases", "ideal") };
                format!("the {what} are taken as {taken}, which at {bars} bar they are not")
            });
        }
        self.warn_of_doubts(point, t, p, context)?;
        Ok(p)
    }

    /// The lowest pressure at which a real gas of this composition is in equilibrium.
    fn real_pressure(
        &self,
        point: Point,
        ln_q: f64,
        t: f64,
        context: &Context,
    ) -> Result<Option<f64>, ReactionError> {
        let quiet = context.quiet();
        let excess = |ln_p: f64| Ok(self.ln_q_at(point, t, ln_p.exp(), &quiet)? - ln_q);
        // Below 1 Pa the gas is ideal, and ln Q is linear in ln P.
        let as_ideal = excess(0.0)? / self.law.reaction.0.gas_change;
        if as_ideal <= 0.0 && as_ideal.exp().is_normal() {
            return Ok(Some(as_ideal.exp()));
        }
        let is_short = excess(0.0)? > 0.0;
        let mut from = 0.0;
        while from < EXTREME_PRESSURE.ln() {
            let to = from + LN_PRESSURE_STEP;
            match excess(to) {
                Ok(next) if (next > 0.0) == is_short => from = to,
                Ok(_) => return Ok(Some(sign_change(excess, from, to)?.exp())),
                Err(_) => break,
            }
        }
        Ok(None)
    }

    /// The ideal ln Q with which the composition of `point` is in equilibrium.
    fn ln_q_at(&self, point: Point, t: f64, p: f64, cx: &Context) -> Result<f64, ReactionError> {
        let vessel = Vessel::Pressure(p);
        Ok(self.charge.ln_k(self.law, t, vessel, cx)? - self.ln_correction(point, t, vessel)?)
    }
}

impl Search<'_> {
    fn ln_q(&self, t: f64) -> Result<f64, ReactionError> {
        self.course.ln_q_at(self.point, t, self.p, &self.quiet)
    }

    /// The species whose data decide how K moves.
    fn deciding(&self) -> impl Iterator<Item = &Species> {
        let reaction = self.course.law.reaction;
        let by_data = reaction.is_of_data() || reaction.given().is_some_and(Given::moves_by_data);
        reaction.changing().map(|term| term.0).filter(move |_| by_data)
    }

    /// The temperatures at which every species has data. It is inverted if there are none.
    fn fitted_range(&self) -> (f64, f64) {
        let ranges = || self.deciding().map(Species::range);
        let low = ranges().map(|range| range.0).fold(0.0, f64::max);
        let high = ranges().map(|range| range.1).fold(f64::INFINITY, f64::min);
        (
            if low > 0.0 { low } else { USUAL_RANGE.0 },
            if high.is_finite() { high } else { USUAL_RANGE.1 },
        )
    }

    /// Cuts a range into stretches on which K exists and is monotonic.
    fn stretches(&self, range: (f64, f64)) -> Result<Vec<[Sample; 2]>, ReactionError> {
        let Course { law, charge, .. } = self.course;
        if law.reaction.is_of_data() && charge.mixing.is_ideal() && !law.is_compressed(self.p) {
            return self.between_turns(range);
        }
        let nodes = self.nodes(range, FINE_SCAN_STEPS);
        let samples: Vec<_> = nodes.into_iter().map(|t| Ok((t, self.ln_q(t)?))).collect();
        self.quiet.check_interrupt()?;
        if let Some(Err(error)) = samples.get(samples.len() / 2)
            && samples.iter().all(Result::is_err)
        {
            return Err(ReactionError::clone(error));
        }
        let whole = |[a, b]: &[Result<Sample, _>; 2]| Some([*a.as_ref().ok()?, *b.as_ref().ok()?]);
        Ok(samples.array_windows().filter_map(whole).collect())
    }

    fn between_turns(&self, range: (f64, f64)) -> Result<Vec<[Sample; 2]>, ReactionError> {
        if let Some(lacking) = self.deciding().find(|species| !species.has_entropy()) {
            lacking.properties(lacking.range().0, &self.quiet)?;
        }
        let exists = |t: &f64| self.deciding().all(|species| species.exists_at(*t));
        let dh = |t| self.course.law.dh(t, &self.quiet);
        let sample = |t| Ok::<_, ReactionError>(((t, self.ln_q(t)?), dh(t)?));
        let nodes = self.nodes(range, SCAN_STEPS).into_iter().filter(exists);
        let samples = nodes.map(sample).collect::<Result<Vec<_>, _>>()?;
        let mut stretches = Vec::new();
        for &[(a, dh_a), (b, dh_b)] in samples.array_windows() {
            if !exists(&a.0.midpoint(b.0)) {
                continue;
            } else if (dh_a > 0.0) == (dh_b > 0.0) {
                stretches.push([a, b]);
            } else {
                let (turn, _) = sample(sign_change(dh, a.0, b.0)?)?;
                stretches.extend([[a, turn], [turn, b]]);
            }
        }
        Ok(stretches)
    }

    /// Even steps in ln T, and the limits of every phase.
    fn nodes(&self, (low, high): (f64, f64), steps: i32) -> Vec<f64> {
        let forms = self.deciding().flat_map(Species::forms);
        let limits = forms.map(Species::range).flat_map(|range| [range.0, range.1]);
        let share = |step| f64::from(step) / f64::from(steps);
        let grid = (1..steps).map(|step| low.powf(1.0 - share(step)) * high.powf(share(step)));
        let nodes = grid.chain(limits).chain([low, high]);
        let mut nodes: Vec<f64> = nodes.filter(|t| (low..=high).contains(t)).collect();
        nodes.sort_by(f64::total_cmp);
        nodes.dedup();
        nodes
    }

    fn no_temperature(
        &self,
        alpha: f64,
        stretches: &[[Sample; 2]],
    ) -> Result<ReactionError, ReactionError> {
        let (Some([first, _]), Some([_, last])) = (stretches.first(), stretches.last()) else {
            return Ok(ReactionError::NoCommonRange);
        };
        let ln_qs = || stretches.iter().flatten().map(|sample| sample.1);
        let least = self.course.alpha_for(ln_qs().fold(first.1, f64::min), self.p)?;
        let most = self.course.alpha_for(ln_qs().fold(first.1, f64::max), self.p)?;
        let t = (first.0, last.0);
        Ok(match least == most {
            true => ReactionError::TemperatureHasNoEffect { alpha: least, t },
            false => ReactionError::NoTemperature { alpha, t, covered: (least, most) },
        })
    }
}
