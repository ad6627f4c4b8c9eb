//! The closures of the Ornstein–Zernike equation.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Closure {
    PercusYevick,
    HypernettedChain,
    /// For a soft core, in the form of Madden and Rice, J. Chem. Phys. 72, 4208 (1980).
    MeanSpherical,
}

impl Closure {
    /// g from the Boltzmann factor of the repulsion, −βu of the attraction, and γ = h − c.
    pub(super) fn g(self, openness: f64, attraction: f64, gamma: f64) -> f64 {
        match self {
            _ if openness == 0.0 => 0.0,
            Self::PercusYevick => openness * attraction.exp() * (1.0 + gamma),
            Self::HypernettedChain => openness * (attraction + gamma).exp(),
            Self::MeanSpherical => openness * (1.0 + gamma + attraction),
        }
    }
}

impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::PercusYevick => "Percus–Yevick",
            Self::HypernettedChain => "hypernetted-chain",
            Self::MeanSpherical => "mean spherical",
        })
    }
}
