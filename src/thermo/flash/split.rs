//! The phases of a mixture at one temperature and pressure.

use std::fmt;

use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::phase::{Branch, Root};

/// Beside a denser phase, one below this denseness is the vapour, however cold.
const DENSEST_VAPOR: f64 = 1.3;
/// The largest difference of ln f between the phases at a bubble or dew point.
const EQUAL_FUGACITY: f64 = 1e-7;

/// What is held fixed, in K or Pa.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    Temperature(f64),
    Pressure(f64),
}

/// Where a new phase first appears.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Bubble,
    Dew,
}

/// One phase.
#[derive(Clone, Debug, PartialEq)]
pub struct PhaseShare {
    /// Its share of all moles; 0 for the first bubble or drop.
    pub fraction: f64,
    pub x: Vec<f64>,
    pub ln_phi: Vec<f64>,
    pub root: Root,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    pub t: f64,
    pub p: f64,
    /// From the thinnest to the densest.
    pub phases: Vec<PhaseShare>,
    /// Whether the first phase is a vapour. All others are liquids.
    pub has_vapor: bool,
}

impl PhaseShare {
    /// ln(fᵢ/P) of each component; −∞ of one that is absent.
    pub fn ln_fugacities(&self) -> Vec<f64> {
        self.x.iter().zip(&self.ln_phi).map(|(x, ln_phi)| x.ln() + ln_phi).collect()
    }

    /// Σ xᵢ ln xᵢ, the ideal entropy of mixing over −R.
    pub fn mixing(&self) -> f64 {
        self.x.iter().filter(|x| **x > 0.0).map(|x| x * x.ln()).sum()
    }

    /// The branch on which a model finds this phase again.
    pub fn branch(&self) -> Branch {
        if self.root.denseness > 1.0 { Branch::Liquid } else { Branch::Vapor }
    }

    pub(super) fn is_light(&self) -> bool {
        !self.root.is_liquid || self.root.denseness < DENSEST_VAPOR
    }

    /// The largest difference of a mole fraction or of the denseness.
    pub(super) fn distance_to(&self, other: &Self) -> f64 {
        let gaps = self.x.iter().zip(&other.x).map(|(a, b)| (a - b).abs());
        gaps.fold((self.root.denseness - other.root.denseness).abs(), f64::max)
    }
}

impl Split {
    pub(super) fn new(t: f64, p: f64, mut phases: Vec<PhaseShare>) -> Self {
        phases.sort_by(|a, b| {
            a.root.denseness.total_cmp(&b.root.denseness).then_with(|| b.x[0].total_cmp(&a.x[0]))
        });
        let has_vapor = match &phases[..] {
            [only] => !only.root.is_liquid,
            several => several.first().is_some_and(PhaseShare::is_light),
        };
        Self { t, p, phases, has_vapor }
    }

    pub(super) fn has_equal_fugacities(&self) -> bool {
        let agree = |first: &PhaseShare, second: &PhaseShare, i: usize| {
            let gap = (first.x[i] / second.x[i]).ln() + first.ln_phi[i] - second.ln_phi[i];
            !(first.x[i].is_normal() && second.x[i].is_normal()) || gap.abs() <= EQUAL_FUGACITY
        };
        self.phases
            .windows(2)
            .all(|pair| (0..pair[0].x.len()).all(|i| agree(&pair[0], &pair[1], i)))
    }

    pub fn vapor(&self) -> Option<&PhaseShare> {
        self.phases.first().filter(|_| self.has_vapor)
    }

    pub fn liquids(&self) -> &[PhaseShare] {
        &self.phases[usize::from(self.has_vapor)..]
    }

    pub fn vapor_fraction(&self) -> f64 {
        self.vapor().map_or(0.0, |vapor| vapor.fraction)
    }

    /// The mole fractions of all phases together.
    pub fn feed(&self) -> Vec<f64> {
        let amount = |i: usize| self.phases.iter().map(|phase| phase.fraction * phase.x[i]).sum();
        (0..self.phases[0].x.len()).map(amount).collect()
    }

    /// The mole fractions of all liquids together.
    pub fn mean_liquid(&self) -> Option<Vec<f64>> {
        match self.liquids() {
            [] => None,
            [only] => Some(only.x.clone()),
            several => {
                let total: f64 = several.iter().map(|liquid| liquid.fraction).sum();
                let amount = |i: usize| several.iter().map(|l| l.fraction * l.x[i]).sum::<f64>();
                Some((0..several[0].x.len()).map(|i| amount(i) / total).collect())
            }
        }
    }
}

impl Condition {
    /// T and P, where the one that is not held has this value.
    pub(super) fn with(self, free: f64) -> (f64, f64) {
        match self {
            Self::Temperature(t) => (t, free),
            Self::Pressure(p) => (free, p),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Temperature(t) => write!(f, "{} K", brief(t)),
            Self::Pressure(p) => write!(f, "{} bar", brief(p / BAR)),
        }
    }
}

impl Edge {
    pub fn name(self) -> &'static str {
        match self {
            Self::Bubble => "bubble",
            Self::Dew => "dew",
        }
    }

    /// +1 if the new phase grows as the value that is not held rises, and otherwise −1.
    pub(super) fn inwards(self, at: Condition) -> f64 {
        if (self == Self::Bubble) == matches!(at, Condition::Pressure(_)) { 1.0 } else { -1.0 }
    }
}
