//! The end of a search for a temperature.

use super::HELD_RTOL;
use crate::thermo::equilibrium::Equilibrium;

/// One verified state, or two at the same temperature with the share of the second.
pub enum Reached {
    State(Equilibrium),
    Jump(Box<[Equilibrium; 2]>, f64),
}

impl Reached {
    pub fn into_equilibrium(self) -> Equilibrium {
        let ([cold, hot], share) = match self {
            Self::State(state) => return state,
            Self::Jump(sides, share) => (*sides, share),
        };
        let blend = |a: f64, b: f64| if a == b { a } else { (1.0 - share) * a + share * b };
        let blend_known = |a: Option<f64>, b: Option<f64>| Some(blend(a?, b?));
        // A melting point is the limit of two ranges, and both phases exist only exactly there.
        let mut limits = cold.species.iter().flat_map(|s| [s.range().0, s.range().1]);
        let limit = limits.find(|limit| (limit - cold.t).abs() < HELD_RTOL * cold.t);
        Equilibrium {
            t: limit.unwrap_or(cold.t),
            p: blend(cold.p, hot.p),
            volume: blend(cold.volume, hot.volume),
            h: blend_known(cold.h, hot.h),
            s: blend_known(cold.s, hot.s),
            extent: blend_known(cold.extent, hot.extent),
            moles: cold.moles.iter().zip(&hot.moles).map(|(&a, &b)| blend(a, b)).collect(),
            potentials: Vec::new(),
            ..cold
        }
    }
}
