//! A model put together for a list of components.

use std::sync::{Arc, OnceLock};

use super::component::Component;
use super::error::{MixtureError, Result};
use super::model::MixtureModel;
use super::parameters::{ModelParameters, ParameterValue};
use crate::thermo::fluid::{IdealGas, Reference};
use crate::thermo::model::{
    Cubic, CubicComponent, CubicKind, Excess, GroupMethod, Lattice, MixingRule, Multifluid,
};
use crate::thermo::phase::PhaseModel;

#[derive(Debug)]
pub struct BuiltModel {
    pub model: MixtureModel,
    /// An activity model has a vapour only if every component has a vapour pressure.
    pub phases: PhaseModel,
    /// The reference equations, if the model is made of them.
    pub references: Vec<Reference>,
    /// What is lacking, if this was chosen for want of a better one.
    pub lack: Option<String>,
    /// PSRK as a second opinion, if this was chosen before it.
    pub rival: Option<PhaseModel>,
    pub ideal_gases: OnceLock<Vec<IdealGas>>,
}

impl BuiltModel {
    pub fn new(of: &[Component], parameters: &ModelParameters) -> Result<Self> {
        let model = parameters.model();
        let mut references = Vec::new();
        let phases = match model {
            MixtureModel::PengRobinson => textbook(CubicKind::PengRobinson, of, parameters)?,
            MixtureModel::Srk => textbook(CubicKind::SoaveRedlichKwong, of, parameters)?,
            MixtureModel::Psrk => {
                let rule = MixingRule::Psrk(by_groups(GroupMethod::Psrk, of)?);
                PhaseModel::Cubic(Arc::new(Cubic {
                    rule,
                    ..matched(CubicKind::SoaveRedlichKwong, of)?
                }))
            }
            MixtureModel::Reference => {
                references = of.iter().map(Component::reference).collect::<Result<_>>()?;
                joined(of, &references)?
            }
            _ => {
                let excess = Arc::new(excess(of, parameters)?);
                match of.iter().map(|component| component.vapor_pressure.clone()).collect() {
                    Some(curves) => PhaseModel::Raoult(excess, curves),
                    None => PhaseModel::Liquid(excess),
                }
            }
        };
        Ok(Self { references, ..Self::of(model, phases) })
    }

    /// A model that takes no parameters.
    pub fn plain(model: MixtureModel, of: &[Component]) -> Result<Self> {
        Self::new(of, &ModelParameters::new(model, of.len(), &[])?)
    }

    /// Peng–Robinson with every kᵢⱼ zero, matched to the pure liquids.
    pub fn matched(of: &[Component]) -> Result<Self> {
        let cubic = matched(CubicKind::PengRobinson, of)?;
        Ok(Self::of(MixtureModel::PengRobinson, PhaseModel::Cubic(Arc::new(cubic))))
    }

    pub fn of(model: MixtureModel, phases: PhaseModel) -> Self {
        Self {
            model,
            phases,
            references: Vec::new(),
            lack: None,
            rival: None,
            ideal_gases: OnceLock::new(),
        }
    }

    /// The phases, if a vapour is among them.
    pub fn with_vapor(&self, of: &[Component]) -> Result<&PhaseModel> {
        if !self.phases.has_vapor() {
            of.iter().try_for_each(|component| component.curve().map(drop))?;
        }
        Ok(&self.phases)
    }
}

/// Gives UNIQUAC the r and q of the groups, where they are not given.
pub fn complete(parameters: &mut ModelParameters, of: &[Component]) -> Result<()> {
    for name in ["r", "q"] {
        if parameters.model() == MixtureModel::Uniquac && !parameters.has(name) {
            let size = |component: &Component| {
                let (r, q) = GroupMethod::Unifac.volume_and_surface(&component.groups);
                let lacking = || MixtureError::NoSize { name: component.name.clone(), size: name };
                Some(if name == "r" { r } else { q }).filter(|size| *size > 0.0).ok_or_else(lacking)
            };
            parameters.set(name, ParameterValue::List(of.iter().map(size).collect::<Result<_>>()?));
        }
    }
    Ok(())
}

fn textbook(kind: CubicKind, of: &[Component], parameters: &ModelParameters) -> Result<PhaseModel> {
    let component = |c: &Component| Ok(CubicComponent::new(kind, c.constants()?));
    let components = of.iter().map(component).collect::<Result<_>>()?;
    let rule = MixingRule::Quadratic(parameters.kij()?);
    Ok(PhaseModel::Cubic(Arc::new(Cubic { kind, components, rule })))
}

fn matched(kind: CubicKind, of: &[Component]) -> Result<Cubic> {
    let component = |component: &Component| {
        let constants = component.constants()?;
        let cubic = match &component.vapor_pressure {
            Some(curve) => CubicComponent::matched(kind, constants, curve),
            None => CubicComponent::new(kind, constants),
        };
        let liquid = component.built_in.as_ref().and_then(|compound| compound.liquid_volume());
        Ok(liquid
            .filter(|liquid| liquid.t < constants.tc)
            .map_or(cubic, |liquid| cubic.shifted_to(liquid)))
    };
    Ok(Cubic::new(kind, of.iter().map(component).collect::<Result<_>>()?))
}

fn joined(of: &[Component], references: &[Reference]) -> Result<PhaseModel> {
    let names: Vec<[&str; 2]> = of.iter().map(|c| [c.name.as_str(), c.cas()]).collect();
    let equations = references.iter().map(|reference| reference.residual.clone()).collect();
    Ok(PhaseModel::Reference(Arc::new(Multifluid::new(equations, &names)?)))
}

fn by_groups(method: GroupMethod, of: &[Component]) -> Result<Excess> {
    let molecules: Vec<_> = of.iter().map(|c| (c.name.as_str(), c.groups_by(method))).collect();
    Ok(Excess::Lattice(Lattice::unifac(method, &molecules)?))
}

fn excess(of: &[Component], parameters: &ModelParameters) -> Result<Excess> {
    Ok(match parameters.model() {
        MixtureModel::VanDerWaals => van_der_waals(of, 1.0)?,
        MixtureModel::Associated => van_der_waals(of, parameters.number("gamma")?)?,
        MixtureModel::Margules => Excess::Margules(parameters.pair()?),
        MixtureModel::VanLaar => van_laar(parameters.pair()?)?,
        MixtureModel::Wilson => Excess::Wilson(parameters.terms(ln_lambdas)?),
        MixtureModel::Nrtl => {
            Excess::Nrtl { tau: parameters.terms(Ok)?, alpha: parameters.alpha()? }
        }
        MixtureModel::Uniquac => {
            let terms = parameters.terms(Ok)?;
            let (r, q) = (parameters.sizes("r")?, parameters.sizes("q")?);
            Excess::Lattice(Lattice::uniquac(r, q, &terms.a, &terms.b))
        }
        MixtureModel::Unifac => by_groups(GroupMethod::Unifac, of)?,
        MixtureModel::Dortmund => by_groups(GroupMethod::Dortmund, of)?,
        _ => Excess::Ideal,
    })
}

fn van_der_waals(of: &[Component], gamma: f64) -> Result<Excess> {
    if gamma <= 0.0 {
        return Err(MixtureError::BadParameters(
            "gamma must be positive\n1 is the plain van der Waals model; alcohols have 1.2 to 1.5",
        ));
    }
    let critical = of.iter().map(Component::critical_point).collect::<Result<Vec<_>>>()?;
    Ok(Excess::van_der_waals(&critical, gamma))
}

fn van_laar([a12, a21]: [f64; 2]) -> Result<Excess> {
    if a12 * a21 <= 0.0 && a12 != a21 {
        return Err(MixtureError::BadParameters(
            "van Laar's a12 and a21 must have the same sign, or both be zero\n\
             the \"margules\" model takes any pair",
        ));
    }
    Ok(Excess::VanLaar([a12, a21]))
}

fn ln_lambdas([l12, l21]: [f64; 2]) -> Result<[f64; 2]> {
    if l12 <= 0.0 || l21 <= 0.0 {
        return Err(MixtureError::BadParameters(
            "Wilson's l12 and l21 must be positive\n\
             they are Λ₁₂ and Λ₂₁ themselves, not energies; both are 1 in an ideal mixture",
        ));
    }
    Ok([l12.ln(), l21.ln()])
}
