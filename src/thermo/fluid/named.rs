//! Built-in fluids: a substance and a model, put together when first asked for.

use std::cell::RefCell;
use std::collections::HashMap;

use super::database::Reference;
use super::ideal_gas::{CpOrigin, IdealGas};
use super::limits::Limits;
use super::lookup::{self, FluidData};
use super::own::describe_cubic;
use super::{Definition, Fluid, FluidError, FluidModel, noble};
use crate::thermo::compound::{Compound, CompoundError};
use crate::thermo::model::{CriticalConstants, CubicComponent, CubicKind, Isopleth, Residual};

thread_local! {
    /// A script may name its fluid inside a loop, and tracing its curve costs many states.
    static KNOWN: RefCell<HashMap<(String, Option<FluidModel>), Fluid>> = RefCell::default();
}

impl Fluid {
    /// Without a model: the reference equation where there is one, and otherwise the matched cubic.
    pub fn named(text: &str, kind: Option<FluidModel>) -> Result<Self, FluidError> {
        let key = (text.to_owned(), kind);
        if let Some(fluid) = KNOWN.with_borrow(|known| known.get(&key).cloned()) {
            return Ok(fluid);
        }
        let fluid = Self::new(define(text, kind)?);
        KNOWN.with_borrow_mut(|known| known.insert(key, fluid.clone()));
        Ok(fluid)
    }
}

fn define(text: &str, kind: Option<FluidModel>) -> Result<Definition, FluidError> {
    let FluidData { compound, entry } = lookup::find(text)?;
    let tabulated = match (entry.and_then(|entry| entry.parse()), &compound) {
        (Some(reference), _) if matches!(kind, None | Some(FluidModel::Reference)) => {
            return Ok(reference_definition(reference));
        }
        (Some(reference), compound) => Tabulated::of_reference(reference, compound.as_ref()),
        (None, Some(compound)) => Tabulated::of_compound(compound),
        (None, None) => Err(CompoundError::Unknown { name: text.into(), near: Vec::new() })?,
    };
    tabulated.under(kind.unwrap_or(FluidModel::Matched))
}

fn reference_definition(reference: Reference) -> Definition {
    Definition {
        name: reference.name.into(),
        kind: FluidModel::Reference,
        model: Isopleth::pure(Residual::pure_reference(reference.residual)),
        ideal_gas: reference.ideal_gas,
        molar_mass: Some(reference.molar_mass),
        limits: reference.limits,
        source: reference.source.into(),
    }
}

/// What the simpler models need to know of a substance.
struct Tabulated {
    name: &'static str,
    molar_mass: f64,
    constants: CriticalConstants,
    ideal_gas: IdealGas,
    /// Those of the substance, whatever its model.
    limits: Limits,
    compound: Option<Compound>,
}

impl Tabulated {
    fn of_compound(compound: &Compound) -> Self {
        let Compound { name, molar_mass, tc, pc, omega, t_melt, .. } = *compound;
        Self {
            name,
            molar_mass,
            constants: CriticalConstants { tc, pc, omega },
            ideal_gas: IdealGas::of_table(compound.cp.as_ref()),
            limits: Limits { t_freezing: t_melt.unwrap_or(0.0), ..Limits::default() },
            compound: Some(compound.clone()),
        }
    }

    /// The table's heat capacity is preferred, since it holds to higher temperatures.
    fn of_reference(reference: Reference, compound: Option<&Compound>) -> Self {
        let Reference { name, molar_mass, limits, ideal_gas, residual, .. } = reference;
        let ideal_gas = match compound.and_then(|c| c.cp.as_ref()).filter(|cp| !cp.is_estimate) {
            Some(cp) => IdealGas::from_table(cp).with_zero_of(&ideal_gas),
            None => {
                let origin = CpOrigin::Borrowed(limits.t_min, limits.t_max);
                IdealGas { origin, zero: IdealGas::SHARED_ZERO, ..ideal_gas }
            }
        };
        let Limits { t_freezing, melting, glide, .. } = limits;
        Self {
            name,
            molar_mass,
            constants: residual.constants(),
            ideal_gas,
            limits: Limits { t_freezing, melting, glide, ..Limits::default() },
            compound: compound.cloned(),
        }
    }

    fn under(self, kind: FluidModel) -> Result<Definition, FluidError> {
        let Self { name, molar_mass, constants, ideal_gas, mut limits, compound } = self;
        let associating = compound.as_ref().filter(|compound| compound.associates_as_vapor());
        limits.associates_at = associating.and_then(|compound| compound.vapor_pressure.clone());
        let (model, limits, source) = match kind {
            FluidModel::Reference => return Err(FluidError::NoReference(name.into())),
            FluidModel::Ideal => (Residual::Ideal, Limits::default(), "PV = nRT".into()),
            FluidModel::Matched | FluidModel::Psrk => matched(constants, compound.as_ref(), limits),
            FluidModel::Cubic(cubic) => {
                let cubic = CubicComponent::new(cubic, constants);
                let limits = Limits { t_max: cubic.highest_temperature(), ..limits };
                (Residual::pure_cubic(cubic), limits, describe_cubic(&cubic))
            }
            FluidModel::Sutherland | FluidModel::Mie | FluidModel::Perturbation => {
                let not_noble = || FluidError::NotNoble { name: name.into(), kind };
                let poor_near =
                    (kind == FluidModel::Sutherland).then_some([constants.tc, constants.pc]);
                let limits = Limits { poor_near, ..limits };
                let (model, limits) = noble::model(name, kind, limits).ok_or_else(not_noble)?;
                (model, limits, "parameters fitted to the reference equation".into())
            }
        };
        let (name, molar_mass) = (name.into(), Some(molar_mass));
        let model = Isopleth::pure(model);
        Ok(Definition { name, kind, model, ideal_gas, molar_mass, limits, source })
    }
}

fn matched(
    constants: CriticalConstants,
    compound: Option<&Compound>,
    mut limits: Limits,
) -> (Residual, Limits, String) {
    let kind = CubicKind::PengRobinson;
    let mut cubic = CubicComponent::new(kind, constants);
    let mut source = format!("Peng-Robinson with {}", describe_cubic(&cubic));
    if let Some(curve) = compound.and_then(|compound| compound.vapor_pressure.as_ref()) {
        cubic = CubicComponent::matched(kind, constants, curve);
        limits.vapor_pressure = Some(curve.clone());
        source += &format!("; vapour pressure: {}", curve.source);
    }
    let liquid = compound.and_then(Compound::liquid_volume);
    if let Some(liquid) = liquid {
        cubic = cubic.shifted_to(liquid);
        source += &format!("; liquid density: {}", liquid.source);
    }
    limits.lacks_liquid_volume = liquid.is_none();
    limits.t_max = cubic.highest_temperature();
    (Residual::pure_cubic(cubic), limits, source)
}
