//! A mixture of fixed composition as a fluid. One phase is like a pure fluid's; a flash finds
//! whether there are more.

use super::ideal_gas::IdealGas;
use super::limits::Limits;
use super::state::{Caloric, FluidPhase, FluidState};
use super::{Definition, Fluid, FluidError, FluidModel};
use crate::thermo::constants::{BAR, R, T_STANDARD};
use crate::thermo::flash::{
    Condition, Envelope, FlashError, Split, flash, flash_holding, partly_boiled,
};
use crate::thermo::model::{Isopleth, Residual};
use crate::thermo::phase::{Branch, PhaseModel};
use crate::thermo::species::{check_pressure, check_temperature};
use crate::thermo::{Context, WarningKind};

/// Bubble and dew pressures that differ by less are one vapour pressure.
const NOTABLE_GLIDE: f64 = 0.01;

/// Gives the warnings about a state.
pub type Review = Box<dyn Fn(&Split, &Context) + Send + Sync>;

pub struct Blend {
    pub phases: PhaseModel,
    pub z: Vec<f64>,
    pub review: Review,
}

/// What a blend shows of itself.
pub struct BlendLabel {
    pub name: String,
    pub kind: FluidModel,
    pub source: String,
    pub molar_mass: f64,
}

impl Fluid {
    /// `gases` are those of the components.
    pub fn of_blend(blend: Blend, gases: &[IdealGas], label: BlendLabel) -> Self {
        let BlendLabel { name, kind, source, molar_mass } = label;
        let residual = blend.phases.residual().filter(|_| kind != FluidModel::Ideal);
        let definition = Definition {
            name,
            kind,
            model: Isopleth::new(residual.unwrap_or(Residual::Ideal), &blend.z),
            ideal_gas: IdealGas::mixed(gases, &blend.z),
            molar_mass: Some(molar_mass),
            limits: Limits::default(),
            source,
        };
        Self::with_blend(definition, (kind != FluidModel::Ideal).then_some(blend))
    }
}

impl Blend {
    pub(super) fn state(
        &self,
        fluid: &Fluid,
        t: f64,
        p: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        self.reviewed(fluid, &flash(&self.phases, t, p, &self.z, cx)?, cx)
    }

    pub(super) fn at_density(
        &self,
        fluid: &Fluid,
        t: f64,
        rho: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        let excess = |split: &Split| {
            let z: f64 = split.phases.iter().map(|phase| phase.fraction * phase.root.z).sum();
            Ok(1.0 - rho * z * R * t / split.p)
        };
        let is_phase = fluid.model().isothermal(t, rho).stiffness > 0.0;
        let start = Some(fluid.model().pressure(t, rho)).filter(|p| is_phase && *p > 0.0);
        let at = Condition::Temperature(t);
        let split = flash_holding(&self.phases, at, &self.z, start.unwrap_or(BAR), &excess, cx)?;
        self.reviewed(fluid, &split, cx)
    }

    pub(super) fn flash(
        &self,
        fluid: &Fluid,
        p: f64,
        wanted: Caloric,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        let at = Condition::Pressure(p);
        let excess = |split: &Split| {
            let state = self.state_of(fluid, split).map_err(|_| FlashError::OutOfReach(at))?;
            Ok(wanted.excess(&state) / (R * split.t))
        };
        let state = self.reviewed(
            fluid,
            &flash_holding(&self.phases, at, &self.z, T_STANDARD, &excess, cx)?,
            cx,
        )?;
        state.warn_of_heat_capacity(cx);
        Ok(state)
    }

    /// `quality` is the share of the moles that is vapour.
    pub(super) fn saturated(
        &self,
        fluid: &Fluid,
        at: Condition,
        quality: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        match at {
            Condition::Temperature(t) => check_temperature(t).map(drop)?,
            Condition::Pressure(p) => check_pressure(p).map(drop)?,
        }
        self.reviewed(fluid, &partly_boiled(&self.phases, at, &self.z, quality, cx)?, cx)
    }

    /// The bubble point, with a warning if the dew point is another.
    pub(super) fn boiling(
        &self,
        fluid: &Fluid,
        at: Condition,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        let bubble = self.saturated(fluid, at, 0.0, cx)?;
        let dew = self.saturated(fluid, at, 1.0, &cx.quiet()).ok();
        // The vapour pressure changes some ten times as fast as the temperature.
        let glide =
            |dew: &FluidState| (bubble.p() / dew.p()).ln() + 10.0 * (dew.t() / bubble.t()).ln();
        if dew.is_none_or(|dew| glide(&dew) > NOTABLE_GLIDE) {
            cx.warn(WarningKind::Assumed, &format!("boiling {}", fluid.name()), || {
                format!(
                    "{} boils over a range, and this is its bubble point\n\
                     .saturated(T or P, 0) is the bubble point, and .saturated(T or P, 1) the dew point",
                    fluid.name()
                )
            });
        }
        Ok(bubble)
    }

    pub(super) fn critical(&self, fluid: &Fluid, cx: &Context) -> Result<FluidState, FluidError> {
        let envelope = Envelope::trace(&self.phases, &self.z, cx)?;
        let (t, p) =
            envelope.critical().ok_or_else(|| FluidError::NoCriticalPoint(fluid.label()))?;
        let z = self.phases.correction(t, p, &self.z, Branch::Stable).map_err(FlashError::from)?.z;
        FluidState::new(fluid, (t, p, p / (z * R * t)), FluidPhase::Supercritical)
    }

    fn reviewed(
        &self,
        fluid: &Fluid,
        split: &Split,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        (self.review)(split, cx);
        self.state_of(fluid, split)
    }

    fn state_of(&self, fluid: &Fluid, split: &Split) -> Result<FluidState, FluidError> {
        let Split { t, p, .. } = *split;
        let held: Vec<usize> =
            (0..split.phases.len()).filter(|&k| split.phases[k].fraction > 0.0).collect();
        if let [only] = held[..] {
            let rho = p / (split.phases[only].root.z * R * t);
            return FluidState::new(
                fluid,
                (t, p, rho),
                FluidPhase::of_portion(split, only, &self.phases),
            );
        }
        let z: f64 = split.phases.iter().map(|phase| phase.fraction * phase.root.z).sum();
        let mut a_res = -self.z.iter().map(|z| z * z.ln()).sum::<f64>();
        let mut u_res = 0.0;
        for phase in &split.phases {
            let own = Isopleth::new(self.phases.residual().unwrap_or(Residual::Ideal), &phase.x);
            let (isothermal, thermal) = own.derivatives(t, p / (phase.root.z * R * t));
            a_res += phase.fraction * (isothermal.a_res + (z / phase.root.z).ln() + phase.mixing());
            u_res += phase.fraction * thermal.u_res;
        }
        let point = (t, p, p / (z * R * t));
        Ok(FluidState::of_several(fluid, point, split.vapor_fraction(), [a_res, u_res]))
    }
}

impl FluidPhase {
    /// What the phase at this place in a mixture's split is.
    pub fn of_portion(split: &Split, index: usize, model: &PhaseModel) -> Self {
        let critical = model.estimate_critical(&split.phases[index].x);
        let is_beyond = critical.is_some_and(|(tc, pc)| split.t >= tc && split.p >= pc);
        match index == 0 && split.has_vapor {
            true if is_beyond && split.phases.len() == 1 => Self::Supercritical,
            true => Self::Gas,
            false => Self::Liquid,
        }
    }
}
