//! Fluids of fixed composition. Each is one Helmholtz function: an ideal gas, and a `Residual` for the rest.
//!
//! Values are per mole, and densities in mol/m³.

mod blend;
mod critical;
mod curve;
mod database;
mod density;
mod direct;
mod error;
mod flash;
mod ideal_gas;
mod kind;
mod limits;
mod lookup;
mod named;
mod noble;
mod own;
mod saturation;
mod state;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub use blend::{Blend, BlendLabel};
pub use database::Reference;
pub use error::FluidError;
pub use ideal_gas::{CpOrigin, IdealGas};
pub use kind::FluidModel;
pub use lookup::{find, reference_names};
pub use own::MolecularData;
pub use state::{Caloric, FluidPhase, FluidState};

use crate::thermo::Context;
use crate::thermo::constants::AVOGADRO;
use crate::thermo::model::{CriticalPoint, Isopleth, PairScale, Residual};
use crate::thermo::species::check_temperature;
use curve::SaturationCurve;
use limits::Limits;

/// A substance under one model. Cheap to clone.
#[derive(Clone)]
pub struct Fluid(Arc<Parts>);

struct Parts {
    definition: Definition,
    /// What finds the phases, if the fluid is a mixture.
    blend: Option<Blend>,
    critical: OnceLock<Option<CriticalPoint>>,
    curve: OnceLock<Option<SaturationCurve>>,
}

struct Definition {
    name: String,
    kind: FluidModel,
    model: Isopleth,
    ideal_gas: IdealGas,
    molar_mass: Option<f64>,
    limits: Limits,
    source: String,
}

impl Fluid {
    fn new(definition: Definition) -> Self {
        Self::with_blend(definition, None)
    }

    fn with_blend(definition: Definition, blend: Option<Blend>) -> Self {
        Self(Arc::new(Parts {
            definition,
            blend,
            critical: OnceLock::new(),
            curve: OnceLock::new(),
        }))
    }

    fn blend(&self) -> Option<&Blend> {
        self.0.blend.as_ref()
    }

    pub fn name(&self) -> &str {
        &self.0.definition.name
    }

    /// The name with the model, such as `water (Peng-Robinson)`.
    pub fn label(&self) -> String {
        format!("{} ({})", self.name(), self.kind().title())
    }

    pub fn kind(&self) -> FluidModel {
        self.0.definition.kind
    }

    pub fn source(&self) -> &str {
        &self.0.definition.source
    }

    /// kg/mol.
    pub fn molar_mass(&self) -> Result<f64, FluidError> {
        self.0.definition.molar_mass.ok_or(FluidError::NoMolarMass)
    }

    /// The temperatures at which the model holds.
    pub fn range(&self) -> (f64, f64) {
        let limits = self.limits();
        (limits.t_min.max(limits.t_freezing), limits.t_max)
    }

    pub fn highest_pressure(&self) -> f64 {
        self.limits().p_max
    }

    /// Where enthalpy and entropy are zero, in words.
    pub fn zero(&self) -> &str {
        self.ideal_gas().zero
    }

    /// The second virial coefficient, in m³/mol.
    pub fn b2(&self, t: f64, cx: &Context) -> Result<f64, FluidError> {
        check_temperature(t)?;
        // The potential's own B₂ is exact, and that of the theory only to the second order.
        if let (FluidModel::Perturbation, Residual::Particles(particles)) =
            (self.kind(), self.model().residual())
        {
            let PairScale { sigma, epsilon } = particles.scale;
            return Ok(particles.theory.potential().b2(t / epsilon)? * AVOGADRO * sigma.powi(3));
        }
        self.warn_of_temperature(t, cx);
        let b2 = self.model().second_virial(t);
        if b2.is_finite() { Ok(b2) } else { Err(FluidError::NotFinite("B₂")) }
    }

    /// σ and ε of the Sutherland model at this temperature.
    pub fn effective(&self, t: f64, cx: &Context) -> Result<PairScale, FluidError> {
        check_temperature(t)?;
        let Residual::Particles(particles) = self.model().residual() else {
            return Err(FluidError::NoEffectiveParameters(self.label()));
        };
        self.warn_of_temperature(t, cx);
        Ok(particles.scale_at(t))
    }

    fn model(&self) -> &Isopleth {
        &self.0.definition.model
    }

    fn ideal_gas(&self) -> &IdealGas {
        &self.0.definition.ideal_gas
    }

    fn limits(&self) -> &Limits {
        &self.0.definition.limits
    }

    fn critical_point(&self) -> Option<CriticalPoint> {
        *self.0.critical.get_or_init(|| critical::locate(self.model()))
    }

    fn curve(&self) -> Option<&SaturationCurve> {
        let trace =
            || SaturationCurve::trace(self.model(), self.critical_point()?, self.lowest_liquid());
        self.0.curve.get_or_init(trace).as_ref()
    }
}
