//! Fluids from the user's own constants.

use std::sync::Arc;

use super::error::{bar, kelvin, require};
use super::ideal_gas::{CpOrigin, IdealGas, MONATOMIC};
use super::limits::Limits;
use super::{Definition, Fluid, FluidError, FluidModel};
use crate::numeric::brief;
use crate::thermo::constants::R;
use crate::thermo::model::{
    CriticalConstants, CubicComponent, CubicKind, Drift, Isopleth, LONDON, PairScale, Particles,
    Residual, SaftMie,
};
use crate::thermo::pair::{COLDEST_RELIABLE, Perturbation, Potential};

const NAME: &str = "the fluid";

/// What an equation of state leaves open.
#[derive(Clone, Copy, Debug, Default)]
pub struct MolecularData {
    /// kg/mol.
    pub molar_mass: Option<f64>,
    /// Of the ideal gas, taken as constant, in J/(mol·K).
    pub cp: Option<f64>,
}

impl Fluid {
    pub fn cubic(
        kind: CubicKind,
        [tc, pc, omega]: [f64; 3],
        molecule: MolecularData,
    ) -> Result<Self, FluidError> {
        require((tc, " K"), (1e-3..1e6).contains(&tc), "tc", "from 0.001 K to 1e6 K")?;
        require((pc, " Pa"), (1e-3..1e15).contains(&pc), "pc", "from 0.001 Pa to 1e15 Pa")?;
        require((omega, ""), (-0.5..=2.0).contains(&omega), "omega", "from -0.5 to 2")?;
        let cubic = CubicComponent::new(kind, CriticalConstants { tc, pc, omega });
        let limits = Limits { t_max: cubic.highest_temperature(), ..Limits::default() };
        molecule.fluid(
            FluidModel::Cubic(kind),
            Residual::pure_cubic(cubic),
            limits,
            describe_cubic(&cubic),
        )
    }

    pub fn of_potential(
        theory: Arc<Perturbation>,
        scale: PairScale,
        molecule: MolecularData,
    ) -> Result<Self, FluidError> {
        let potential = theory.potential();
        let (limits, source) = describe(scale, potential)?;
        let model = Residual::Particles(Particles { theory, scale, drift: Drift::NONE });
        molecule.fluid(FluidModel::Perturbation, model, limits, source)
    }

    /// SAFT-VR Mie for the n-6 potential.
    pub fn saft_mie(n: f64, scale: PairScale, molecule: MolecularData) -> Result<Self, FluidError> {
        let allowed = "from 8 to 50, where SAFT-VR Mie holds";
        let mie = SaftMie::new(scale, n).filter(|_| (8.0..=50.0).contains(&n));
        let mie = mie.ok_or(FluidError::Argument { name: "n", allowed, value: brief(n) })?;
        let (limits, source) = describe(scale, Potential::mie(n, LONDON)?)?;
        molecule.fluid(FluidModel::Mie, Residual::Mie(Box::new(mie)), limits, source)
    }
}

/// The constants, in words.
pub(super) fn describe_cubic(cubic: &CubicComponent) -> String {
    let CriticalConstants { tc, pc, omega } = cubic.constants;
    let omega = cubic.kind.uses_omega().then(|| format!(", ω = {}", brief(omega)));
    format!("Tc = {}, Pc = {}{}", kelvin(tc), bar(pc), omega.unwrap_or_default())
}

/// The limits of a perturbation theory, and its parameters in words.
fn describe(scale: PairScale, potential: Potential) -> Result<(Limits, String), FluidError> {
    let (sigma, epsilon) = (scale.sigma * 1e10, scale.epsilon);
    require((sigma, " Å"), (0.01..1e6).contains(&sigma), "sigma", "from 0.01 Å to 0.1 mm")?;
    require((epsilon, " K"), (1e-3..1e6).contains(&epsilon), "epsilon", "from 0.001 K to 1e6 K")?;
    let is_athermal = potential == Potential::hard_sphere();
    let t_min = if is_athermal { 0.0 } else { COLDEST_RELIABLE * epsilon };
    let source = format!("{potential} with σ = {} Å, ε/k = {}", brief(sigma), kelvin(epsilon));
    Ok((Limits { t_min, ..Limits::default() }, source))
}

impl MolecularData {
    fn fluid(
        self,
        kind: FluidModel,
        model: Residual,
        limits: Limits,
        source: String,
    ) -> Result<Fluid, FluidError> {
        let Self { molar_mass, cp } = self;
        if let Some(mass) = molar_mass {
            require((mass * 1e3, " g/mol"), mass > 0.0, "molar_mass", "above zero")?;
        }
        if let Some(cp) = cp {
            require((cp, " J/(mol·K)"), cp > R, "the ideal-gas cp", "above R, 8.314 J/(mol·K)")?;
        }
        // The particles of a pair potential really are monatomic.
        let is_missing = cp.is_none() && matches!(kind, FluidModel::Cubic(_));
        let origin = if is_missing { CpOrigin::Missing } else { CpOrigin::Model };
        let ideal_gas = IdealGas::constant(cp.map_or(MONATOMIC, |cp| cp / R), origin);
        let model = Isopleth::pure(model);
        let name = NAME.into();
        Ok(Fluid::new(Definition { name, kind, model, ideal_gas, molar_mass, limits, source }))
    }
}
