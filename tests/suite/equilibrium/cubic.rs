//! The equations of Peng and Robinson and of Soave as textbooks print them, for the judge.

use gibbs::thermo::constants::R;
use gibbs::thermo::equilibrium::Equilibrium;
use gibbs::thermo::model::CubicKind;
use gibbs::thermo::species::Species;

/// The gas of a state, at the volume that the state claims.
pub struct Gas {
    kind: CubicKind,
    t: f64,
    z: f64,
    /// √a, T d√a/dT and b of the mixture.
    mean: [f64; 3],
    /// ln[(v + δ₁b)/(v + δ₂b)]/((δ₁ − δ₂)bRT).
    cohesion: f64,
    /// v/((v + δ₁b)(v + δ₂b)RT), and 1/(v − b). By these, Z − 1 keeps its digits when b is tiny.
    stretch: f64,
    crowding: f64,
    /// ln(Z − B).
    ln_free: f64,
    /// What the equation gives at that volume, Pa.
    pub pressure: f64,
}

/// √a, T d√a/dT and b of one species.
fn constants(kind: CubicKind, species: &Species, t: f64) -> [f64; 3] {
    let Some(compound) = species.compound() else { return [0.0; 3] };
    let w = compound.omega;
    let (omega_a, omega_b, m) = match kind {
        CubicKind::PengRobinson => {
            (0.457_235_528_921, 0.077_796_073_904, 0.37464 + 1.54226 * w - 0.26992 * w * w)
        }
        _ => (0.427_480_233_540, 0.086_640_349_965, 0.480 + 1.574 * w - 0.176 * w * w),
    };
    let root_t = (t / compound.tc).sqrt();
    let alpha = 1.0 + m * (1.0 - root_t);
    let scale = alpha.signum() * R * compound.tc * (omega_a / compound.pc).sqrt();
    [scale * alpha, -scale * m * root_t / 2.0, omega_b * R * compound.tc / compound.pc]
}

impl Gas {
    pub fn of(state: &Equilibrium, kind: CubicKind) -> Self {
        let moles = state.gas_moles();
        let t = state.t;
        let mut mean = [0.0; 3];
        for (species, n) in state.amounts().filter(|(species, n)| species.is_gas() && *n > 0.0) {
            for (sum, value) in mean.iter_mut().zip(constants(kind, species, t)) {
                *sum += n / moles * value;
            }
        }
        mean[2] = mean[2].max(1e-18);
        let [root_a, _, b] = mean;
        let v = state.volume / moles;
        let [d1, d2] = match kind {
            CubicKind::PengRobinson => [1.0 + 2f64.sqrt(), 1.0 - 2f64.sqrt()],
            _ => [1.0, 0.0],
        };
        Self {
            kind,
            t,
            z: state.p * v / (R * t),
            mean,
            cohesion: ((d1 - d2) * b / (v + d2 * b)).ln_1p() / ((d1 - d2) * b * R * t),
            stretch: v / ((v + d1 * b) * (v + d2 * b) * R * t),
            crowding: (v - b).recip(),
            ln_free: (state.p * (v - b) / (R * t)).ln(),
            pressure: R * t / (v - b) - root_a * root_a / ((v + d1 * b) * (v + d2 * b)),
        }
    }

    /// A liquid's pressure is a small difference of two large terms.
    pub fn has_pressure(&self, p: f64) -> bool {
        (self.pressure - p).abs() < 1e-8 * R * self.t * self.crowding
    }

    pub fn ln_phi(&self, species: &Species) -> f64 {
        let [own_a, _, own_b] = constants(self.kind, species, self.t);
        let [root_a, _, b] = self.mean;
        let pull = root_a * root_a * (self.cohesion - self.stretch) / b;
        let of_size = own_b * (self.crowding + pull);
        of_size - self.ln_free - 2.0 * own_a * root_a * self.cohesion
    }

    /// The departures of H/RT and S/R.
    pub fn departures(&self) -> (f64, f64) {
        let [root_a, slope, _] = self.mean;
        let warming = 2.0 * root_a * slope * self.cohesion;
        (self.z - 1.0 + warming - root_a * root_a * self.cohesion, self.ln_free + warming)
    }
}
