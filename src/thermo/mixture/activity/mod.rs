//! From a model's name and parameters to its excess Gibbs energy.

mod published;

use std::sync::Arc;

use super::error::Result;
use super::{Component, Model};
use crate::thermo::model::{
    CriticalConstants, Excess, GroupMethod, Lattice, PairTerms, SquareMatrix,
};
use crate::thermo::phase::PhaseModel;
pub(super) use published::published_gamma;

/// `parameters` are those of [`Model::adjustable`].
pub(super) fn activity(
    model: Model,
    of: &[Component],
    parameters: &[f64],
    alpha: f64,
) -> Result<PhaseModel> {
    model.check(parameters)?;
    let pair = || [parameters[0], parameters[1]];
    let terms = |[a12, a21]: [f64; 2]| PairTerms {
        a: SquareMatrix::binary(a12, a21),
        b: SquareMatrix::zeros(2),
    };
    let excess = match model {
        Model::Ideal => Excess::Ideal,
        Model::VanDerWaals => van_der_waals(of, 1.0)?,
        Model::Associated => van_der_waals(of, parameters[0])?,
        Model::Margules => Excess::Margules(pair()),
        Model::VanLaar => Excess::VanLaar(pair()),
        Model::Wilson => Excess::Wilson(terms(pair().map(f64::ln))),
        Model::Nrtl => {
            Excess::Nrtl { tau: terms(pair()), alpha: SquareMatrix::binary(alpha, alpha) }
        }
        Model::Unifac => {
            let molecules: Vec<_> =
                of.iter().map(|c| (c.name.as_str(), c.groups.clone())).collect();
            Excess::Lattice(Lattice::unifac(GroupMethod::Unifac, &molecules)?)
        }
    };
    Ok(PhaseModel::Liquid(Arc::new(excess)))
}

fn van_der_waals(components: &[Component], gamma: f64) -> Result<Excess> {
    let constants = |component: &Component| {
        let lacking = || component.lacks("critical point", "tc: 500.K, pc: 40.bar");
        let (tc, pc) = component.critical.ok_or_else(lacking)?;
        Ok(CriticalConstants { tc, pc, omega: 0.0 })
    };
    Ok(Excess::van_der_waals(&components.iter().map(constants).collect::<Result<Vec<_>>>()?, gamma))
}
