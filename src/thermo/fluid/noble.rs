//! Argon, krypton and xenon as Sutherland and SAFT-VR Mie fluids. `tools/noble_gases.rhai` fits
//! the parameters to the reference equations.

use std::sync::Arc;

use super::FluidModel;
use super::limits::Limits;
use crate::thermo::model::{Drift, LONDON, PairScale, Particles, Residual, SaftMie};
use crate::thermo::pair::{Perturbation, Potential};

const DATA: &str = include_str!("../../../data/fluids/noble_gases.txt");

/// The model and the limits of its fit, if there is one for this gas.
pub fn model(name: &str, kind: FluidModel, limits: Limits) -> Option<(Residual, Limits)> {
    let start = format!("{name} {} ", kind.name());
    let line = DATA.lines().find_map(|line| line.strip_prefix(&start))?;
    let numbers: Vec<f64> = line.split(' ').map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (&[t_min, t_max, p_max, sigma, epsilon], shape) = numbers.split_first_chunk()?;
    let scale = PairScale { sigma: sigma * 1e-10, epsilon };
    let model = match *shape {
        [repulsive] => Residual::Mie(Box::new(SaftMie::new(scale, repulsive)?)),
        [t, sigma, epsilon] => {
            let theory = Arc::new(Perturbation::new(Potential::sutherland(LONDON).ok()?).ok()?);
            Residual::Particles(Particles { theory, scale, drift: Drift { t, sigma, epsilon } })
        }
        _ => return None,
    };
    Some((model, Limits { t_min, t_max, p_max, ..limits }))
}
