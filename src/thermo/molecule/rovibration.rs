//! Every bound and quasi-bound level (v, J) of a well, by semiclassical quantisation.
//!
//! In V = U + ħ²(J + ½)²/2μr², a level lies where the action n(E) = ∮ p dr/h is v + ½. For each
//! J the action and its slope are found at a few energies up to the top of the centrifugal
//! barrier. E(n) is nearly a parabola, so cubics between those points give the levels.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::MoleculeError;
use super::levels::Level;
use super::well::Well;
use crate::numeric::{NumericError, minimize, root_between};
use crate::thermo::Context;

/// Energies at which the action is found for one J.
const ORBITS: usize = 12;
/// Points of the Gauss–Chebyshev rule across an orbit.
const POINTS: usize = 24;
/// In decay lengths 1/α beyond re: limits on the last barrier, and on the first.
const LAST_BARRIER: f64 = 4.0;
const FIRST_BARRIER: f64 = 60.0;
/// The relative step for the curvature at the bottom.
const CURVATURE_STEP: f64 = 1e-6;
/// The heaviest real molecules have some 100,000 levels, and J up to 1,000.
const MOST_LEVELS: usize = 2_000_000;
const HIGHEST_J: u32 = 20_000;

/// The sine and cosine at each point of the rule.
static ANGLES: LazyLock<[(f64, f64); POINTS]> =
    LazyLock::new(|| std::array::from_fn(|i| (PI * (i as f64 + 0.5) / POINTS as f64).sin_cos()));

/// The levels from the bottom of the well, by J and then by v.
pub(super) fn levels(well: &Well, context: &Context) -> Result<Vec<Level>, MoleculeError> {
    // V is stationary where r³U′ = 2·centrifugal, so the peak of r³U′ parts bottom from barrier.
    let far = well.re + LAST_BARRIER / well.alpha;
    let divide = minimize::<NumericError>(|r| Ok(-r.powi(3) * well.slope(r)), well.re, far)?;
    let mut levels = Vec::new();
    for j in (0..HIGHEST_J).map(f64::from) {
        context.check_interrupt()?;
        let rotor = Rotor { well, centrifugal: well.kinetic * (j + 0.5).powi(2) };
        let energies = if rotor.slope(divide) > 0.0 { rotor.energies(divide)? } else { Vec::new() };
        match energies.is_empty() {
            true if j == 0.0 => {
                return Err(MoleculeError::NoBoundLevel { de: well.de, we: well.we });
            }
            true => return Ok(levels),
            false if levels.len() > MOST_LEVELS => break,
            false => levels.extend(energies.into_iter().map(|energy| (energy, 2.0 * j + 1.0))),
        }
    }
    Err(MoleculeError::TooManyLevels)
}

/// The well at one J.
struct Rotor<'a> {
    well: &'a Well,
    /// The centrifugal energy times r².
    centrifugal: f64,
}

#[derive(Clone, Copy)]
struct Orbit {
    energy: f64,
    action: f64,
    /// dE/dn, the classical frequency.
    spacing: f64,
}

impl Rotor<'_> {
    fn potential(&self, r: f64) -> f64 {
        self.well.potential(r) + self.centrifugal / (r * r)
    }

    fn slope(&self, r: f64) -> f64 {
        self.well.slope(r) - 2.0 * self.centrifugal / (r * r * r)
    }

    fn energies(&self, divide: f64) -> Result<Vec<f64>, NumericError> {
        let orbits = self.orbits(divide)?;
        let mut energies = Vec::new();
        for pair in orbits.windows(2) {
            while energies.len() as f64 + 0.5 < pair[1].action {
                energies.push(between(pair[0], pair[1], energies.len() as f64 + 0.5));
            }
        }
        Ok(energies)
    }

    /// Orbits from the bottom to the top of the barrier, about evenly spaced in action.
    fn orbits(&self, divide: f64) -> Result<Vec<Orbit>, NumericError> {
        let far = self.well.re + FIRST_BARRIER / self.well.alpha;
        let bottom = root_between(|r| Ok(self.slope(r)), self.well.re, divide)?;
        let barrier = root_between(|r| Ok(self.slope(r)), divide, far)?;
        let (lowest, highest) = (self.potential(bottom), self.potential(barrier));

        let step = CURVATURE_STEP * bottom;
        let curvature = (self.slope(bottom + step) - self.slope(bottom - step)) / (2.0 * step);
        let spacing = (2.0 * self.well.kinetic * curvature).sqrt();
        let mut orbits = vec![Orbit { energy: lowest, action: 0.0, spacing }];
        let mut outer = bottom;
        for i in (1..ORBITS).rev() {
            let energy = highest - (highest - lowest) * (i as f64 / ORBITS as f64).powi(2);
            outer = root_between(|r| Ok(self.potential(r) - energy), outer, barrier)?;
            orbits.push(self.orbit(energy, bottom, outer)?);
        }
        orbits.push(Orbit { spacing: 0.0, ..self.orbit(highest, bottom, barrier)? });
        Ok(orbits)
    }

    fn orbit(&self, energy: f64, bottom: f64, outer: f64) -> Result<Orbit, NumericError> {
        // Either part of V alone reaches the energy closer in than their sum does.
        let closest = (self.centrifugal / energy).sqrt();
        let closest = closest.max(self.well.inner_turn(energy).unwrap_or(0.0));
        let inner = root_between(|r| Ok(self.potential(r) - energy), closest, bottom)?;

        let (middle, half) = (inner.midpoint(outer), (outer - inner) / 2.0);
        let (mut action, mut period) = (0.0, 0.0);
        for &(sin, cos) in ANGLES.iter() {
            let speed = (energy - self.potential(middle + half * cos)).max(0.0).sqrt();
            action += sin * speed;
            period += sin / (2.0 * speed);
        }
        let scale = half / (POINTS as f64 * self.well.kinetic.sqrt());
        Ok(Orbit { energy, action: scale * action, spacing: (scale * period).recip() })
    }
}

/// Hermite's cubic for the energy at an action between those of two orbits.
fn between(low: Orbit, high: Orbit, action: f64) -> f64 {
    let (width, rise) = (high.action - low.action, high.energy - low.energy);
    let s = (action - low.action) / width;
    let bend = (1.0 - s) * (low.spacing * width - rise) - s * (high.spacing * width - rise);
    low.energy + s * (rise + (1.0 - s) * bend)
}
