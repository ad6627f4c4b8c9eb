//! A state of a fluid, and its properties.

use super::error::{bar, kelvin};
use super::ideal_gas::{CpOrigin, IdealValues};
use super::{Fluid, FluidError};
use crate::numeric::brief;
use crate::thermo::Context;
use crate::thermo::constants::R;

/// How well the model must reproduce the Z of a state, beyond what rounding ρ explains.
const Z_RTOL: f64 = 1e-6;
const DENSITY_NOISE: f64 = 1e-10;
/// The stiffness at a critical point is zero to within this.
const STIFFNESS_NOISE: f64 = 1e-6;
/// How well a state must meet the h/RT or s/R that is wanted of it.
const MISMATCH_ATOL: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FluidPhase {
    Gas,
    Liquid,
    /// Above both the critical temperature and the critical pressure.
    Supercritical,
    TwoPhase,
}

#[derive(Clone)]
pub struct FluidState {
    fluid: Fluid,
    t: f64,
    p: f64,
    rho: f64,
    phase: FluidPhase,
    vapor_fraction: f64,
    ideal: IdealValues,
    /// A_res/RT and U_res/RT.
    a_res: f64,
    u_res: f64,
    /// `None` for two phases.
    response: Option<Response>,
}

/// The second derivatives of one phase, reduced as in `Isothermal` and `ThermalSlopes`.
#[derive(Clone, Copy)]
struct Response {
    cv: f64,
    stiffness: f64,
    thermal_pressure: f64,
}

/// A molar enthalpy or entropy that a state is to have.
#[derive(Clone, Copy, Debug)]
pub enum Caloric {
    Enthalpy(f64),
    Entropy(f64),
}

impl Caloric {
    /// By how much the state exceeds the value, as an energy.
    pub(super) fn excess(self, state: &FluidState) -> f64 {
        match self {
            Self::Enthalpy(h) => state.h() - h,
            Self::Entropy(s) => state.t() * (state.s() - s),
        }
    }

    pub(super) fn is_met(self, state: &FluidState) -> bool {
        self.excess(state).abs() <= MISMATCH_ATOL * R * state.t
    }

    pub(super) fn words(self) -> String {
        match self {
            Self::Enthalpy(h) => format!("h = {} kJ/mol", brief(h / 1e3)),
            Self::Entropy(s) => format!("s = {} J/(mol·K)", brief(s)),
        }
    }
}

impl FluidPhase {
    pub fn name(self) -> &'static str {
        match self {
            Self::Gas => "gas",
            Self::Liquid => "liquid",
            Self::Supercritical => "supercritical",
            Self::TwoPhase => "two-phase",
        }
    }
}

impl FluidState {
    /// One phase. Every state passes here, and is refused unless it is stable and the model
    /// gives back its pressure.
    pub(super) fn new(
        fluid: &Fluid,
        (t, p, rho): (f64, f64, f64),
        phase: FluidPhase,
    ) -> Result<Self, FluidError> {
        let (isothermal, thermal) = fluid.model().derivatives(t, rho);
        let ideal = fluid.ideal_gas().at(t, rho);
        let z = p / (rho * fluid.model().gas_constant() * t);
        let stiffness = isothermal.stiffness;
        let is_solved = (z - isothermal.z).abs() <= Z_RTOL * (1.0 + z) + DENSITY_NOISE * stiffness;
        let sum = isothermal.a_res + ideal.a + thermal.cv_res + ideal.cv + stiffness + z.ln();
        if !(is_solved && stiffness > -STIFFNESS_NOISE && (sum * t).is_finite()) {
            let given = format!("{} and {}", kelvin(t), bar(p));
            return Err(FluidError::NoState { fluid: fluid.label(), given });
        }
        let (cv, thermal_pressure) = (ideal.cv + thermal.cv_res, thermal.thermal_pressure);
        Ok(Self {
            fluid: fluid.clone(),
            t,
            p,
            rho,
            phase,
            vapor_fraction: if phase == FluidPhase::Liquid { 0.0 } else { 1.0 },
            ideal,
            a_res: isothermal.a_res,
            u_res: thermal.u_res,
            response: Some(Response { cv, stiffness, thermal_pressure }),
        })
    }

    /// The two saturated phases together, by the lever rule; at either end, that phase alone.
    pub(super) fn mixed([liquid, vapor]: [Self; 2], vapor_fraction: f64) -> Self {
        if vapor_fraction <= 0.0 || vapor_fraction >= 1.0 {
            return if vapor_fraction <= 0.0 { liquid } else { vapor };
        }
        let mean = |f: &dyn Fn(&Self) -> f64| {
            (1.0 - vapor_fraction) * f(&liquid) + vapor_fraction * f(&vapor)
        };
        let rho = mean(&|phase| phase.rho.recip()).recip();
        Self {
            rho,
            phase: FluidPhase::TwoPhase,
            vapor_fraction,
            ideal: vapor.fluid.ideal_gas().at(vapor.t, rho),
            a_res: mean(&|phase| phase.a_res + (phase.rho / rho).ln()),
            u_res: mean(&|phase| phase.u_res),
            response: None,
            ..vapor
        }
    }

    /// Several phases of a blend, with the A_res/RT and U_res/RT of the whole.
    pub(super) fn of_several(
        fluid: &Fluid,
        (t, p, rho): (f64, f64, f64),
        vapor_fraction: f64,
        [a_res, u_res]: [f64; 2],
    ) -> Self {
        let ideal = fluid.ideal_gas().at(t, rho);
        let phase = FluidPhase::TwoPhase;
        Self {
            fluid: fluid.clone(),
            t,
            p,
            rho,
            phase,
            vapor_fraction,
            ideal,
            a_res,
            u_res,
            response: None,
        }
    }

    /// Gives the response of a critical point its limits, which rounding hides.
    pub(super) fn into_critical(self) -> Self {
        let is_singular = self.fluid.model().residual().is_singular();
        let limit = |r: Response| Response {
            stiffness: 0.0,
            cv: if is_singular { f64::INFINITY } else { r.cv },
            ..r
        };
        Self { response: self.response.map(limit), ..self }
    }

    pub fn fluid(&self) -> &Fluid {
        &self.fluid
    }

    pub fn t(&self) -> f64 {
        self.t
    }

    pub fn p(&self) -> f64 {
        self.p
    }

    pub fn rho(&self) -> f64 {
        self.rho
    }

    pub fn phase(&self) -> FluidPhase {
        self.phase
    }

    pub fn vapor_fraction(&self) -> Result<f64, FluidError> {
        match self.phase {
            FluidPhase::Supercritical => Err(FluidError::NoVaporFraction),
            _ => Ok(self.vapor_fraction),
        }
    }

    pub fn z(&self) -> f64 {
        self.p / (self.rho * self.rt())
    }

    /// The fugacity coefficient.
    pub fn phi(&self) -> Result<f64, FluidError> {
        let phi = (self.a_res + self.z() - 1.0 - self.z().ln()).exp();
        if phi.is_finite() { Ok(phi) } else { Err(FluidError::NotFinite("phi")) }
    }

    pub fn u_res(&self) -> f64 {
        self.u_res * self.rt()
    }

    pub fn a_res(&self) -> f64 {
        self.a_res * self.rt()
    }

    /// Less that of the ideal gas at the same T and P, as are the next two.
    pub fn h_dep(&self) -> f64 {
        (self.u_res + self.z() - 1.0) * self.rt()
    }

    pub fn s_dep(&self) -> f64 {
        (self.u_res - self.a_res + self.z().ln()) * self.rt() / self.t
    }

    pub fn g_dep(&self) -> f64 {
        self.h_dep() - self.t * self.s_dep()
    }

    /// (∂ln V/∂T) at constant P, in 1/K.
    pub fn expansivity(&self) -> Result<f64, FluidError> {
        let response = self.finite_response("the expansivity")?;
        Ok(response.thermal_pressure / (response.stiffness * self.t))
    }

    /// −(∂ln V/∂P) at constant T, in 1/Pa.
    pub fn compressibility(&self) -> Result<f64, FluidError> {
        Ok((self.finite_response("the compressibility")?.stiffness * self.rho * self.rt()).recip())
    }

    /// Whether there are data for the ideal gas, on which the properties below rest.
    pub fn has_heat_capacity(&self) -> bool {
        !matches!(self.fluid.ideal_gas().origin, CpOrigin::Missing)
    }

    /// To be called when one of the properties below is handed to the user.
    pub fn warn_of_heat_capacity(&self, cx: &Context) {
        self.fluid.ideal_gas().warn_if_doubtful(self.fluid.name(), self.t, cx);
    }

    pub fn u(&self) -> f64 {
        (self.ideal.u + self.u_res) * self.rt()
    }

    pub fn a(&self) -> f64 {
        (self.ideal.a + self.a_res) * self.rt()
    }

    pub fn h(&self) -> f64 {
        self.u() + self.p / self.rho
    }

    pub fn g(&self) -> f64 {
        self.a() + self.p / self.rho
    }

    pub fn s(&self) -> f64 {
        (self.u() - self.a()) / self.t
    }

    pub fn cv(&self) -> Result<f64, FluidError> {
        let cv = self.response("cv")?.cv * self.rt() / self.t;
        if cv.is_finite() { Ok(cv) } else { Err(FluidError::Critical("cv")) }
    }

    pub fn cp(&self) -> Result<f64, FluidError> {
        let Response { cv, stiffness, thermal_pressure } = self.finite_response("cp")?;
        Ok((cv + thermal_pressure.powi(2) / stiffness) * self.rt() / self.t)
    }

    /// (∂T/∂P) at constant h, in K/Pa. In this form it is finite at the critical point too.
    pub fn joule_thomson(&self) -> Result<f64, FluidError> {
        let Response { cv, stiffness, thermal_pressure } =
            self.response("the Joule-Thomson coefficient")?;
        let storing = if stiffness > 0.0 { cv * stiffness } else { 0.0 };
        let cooling = (thermal_pressure - stiffness) / (storing + thermal_pressure.powi(2));
        Ok(cooling * self.t / (self.rho * self.rt()))
    }

    /// The speed of sound, in m/s.
    pub fn sound(&self) -> Result<f64, FluidError> {
        let Response { cv, stiffness, thermal_pressure } = self.response("the speed of sound")?;
        let isentropic = stiffness.max(0.0) + thermal_pressure.powi(2) / cv;
        Ok((isentropic * self.rt() / self.fluid.molar_mass()?).sqrt())
    }

    fn response(&self, wanted: &'static str) -> Result<Response, FluidError> {
        let response = self.response.ok_or(FluidError::TwoPhase(wanted))?;
        match response.cv > 0.0 {
            true => Ok(response),
            false => Err(FluidError::NegativeHeatCapacity(self.fluid.label())),
        }
    }

    /// For what diverges at the critical point.
    fn finite_response(&self, wanted: &'static str) -> Result<Response, FluidError> {
        let response = self.response(wanted)?;
        if response.stiffness > 0.0 { Ok(response) } else { Err(FluidError::Critical(wanted)) }
    }

    fn rt(&self) -> f64 {
        self.fluid.model().gas_constant() * self.t
    }
}
