//! UNIQUAC (Abrams and Prausnitz, AIChE J. 21, 116, 1975), and UNIFAC (Fredenslund, Jones and
//! Prausnitz, AIChE J. 21, 1086, 1975), which is the same with molecules made of groups.

use num_dual::DualNum;

use super::error::ModelError;
use super::groups::{GroupCounts, GroupMethod, Subgroup};
use super::jet::{Jet, constants, weighted};
use super::matrix::SquareMatrix;

/// Half the lattice's coordination number.
const HALF_Z: f64 = 5.0;
/// The power of r in the Flory–Huggins term of Dortmund UNIFAC.
const DORTMUND_POWER: f64 = 0.75;

#[derive(Clone, Debug)]
pub struct Lattice {
    molecules: Vec<Shape>,
    /// ln ψₘₙ = −(a/T + b + cT) between the kinds of surface, row by row.
    energies: Vec<[f64; 3]>,
}

#[derive(Clone, Debug)]
struct Shape {
    /// r, q, and r as the Flory–Huggins term takes it.
    volume: f64,
    surface: f64,
    size: f64,
    /// The part of q that is of each kind.
    surfaces: Vec<f64>,
}

impl Lattice {
    /// With ln τ = a + b/T.
    pub fn uniquac(r: &[f64], q: &[f64], a: &SquareMatrix, b: &SquareMatrix) -> Self {
        let shape = |i: usize| {
            let surfaces = (0..q.len()).map(|kind| if kind == i { q[i] } else { 0.0 }).collect();
            Shape { volume: r[i], surface: q[i], size: r[i], surfaces }
        };
        let energies = a.cells().iter().zip(b.cells()).map(|(a, b)| [-b, -a, 0.0]).collect();
        Self { molecules: (0..r.len()).map(shape).collect(), energies }
    }

    /// From each molecule's name and its groups by that method.
    pub fn unifac(
        method: GroupMethod,
        molecules: &[(&str, GroupCounts)],
    ) -> Result<Self, ModelError> {
        // One group stands for each main group, with the molecule in which it was met.
        let mut kinds: Vec<(&Subgroup, &str)> = Vec::new();
        for (name, counts) in molecules {
            if counts.is_empty() {
                return Err(method.lacking(name));
            }
            for (group, _) in method.groups_of(counts) {
                if kinds.iter().all(|(known, _)| known.main != group.main) {
                    kinds.push((group, name));
                }
            }
        }
        let mut energies = Vec::new();
        for (m, owner) in &kinds {
            for (n, other) in &kinds {
                energies.push(method.interaction(m, n).ok_or_else(|| {
                    ModelError::NoInteraction {
                        method: method.title(),
                        first: format!("{} (in {owner})", m.name),
                        second: format!("{} (in {other})", n.name),
                    }
                })?);
            }
        }
        let mains: Vec<u16> = kinds.iter().map(|(group, _)| group.main).collect();
        let shapes = molecules.iter().map(|(_, counts)| Shape::of(method, counts, &mains));
        Ok(Self { molecules: shapes.collect(), energies })
    }

    /// Every ψ, and then the value of `gibbs` that each pure liquid would have without it.
    pub(super) fn coefficients(&self, t: Jet) -> Vec<Jet> {
        let inverse = t.recip();
        let psi = |&[a, b, c]: &[f64; 3]| (-(inverse * a + t * c + b)).exp();
        let mut coefficients: Vec<Jet> = self.energies.iter().map(psi).collect();
        for shape in &self.molecules {
            let contacts = contacts(&coefficients, &constants(&shape.surfaces));
            let packing = HALF_Z * shape.surface * (shape.volume / shape.surface).ln();
            coefficients.push(contacts + (packing - shape.size.ln()));
        }
        coefficients
    }

    /// Gᴱ/RT: a function of the mean molecule, less its mean over the pure liquids.
    pub(super) fn gibbs(&self, coefficients: &[Jet], x: &[Jet]) -> Jet {
        let (psi, pure) = coefficients.split_at(self.energies.len());
        let shapes = || self.molecules.iter();
        let volume = weighted(x, shapes().map(|shape| shape.volume));
        let surface = weighted(x, shapes().map(|shape| shape.surface));
        let size = weighted(x, shapes().map(|shape| shape.size));
        let of_kind = |kind| weighted(x, shapes().map(|shape| shape.surfaces[kind]));
        let surfaces: Vec<Jet> = (0..self.molecules[0].surfaces.len()).map(of_kind).collect();
        let mixed = contacts(psi, &surfaces) + surface * (volume / surface).ln() * HALF_Z;
        mixed - size.ln() - x.iter().zip(pure).map(|(x, pure)| x * pure).sum::<Jet>()
    }
}

impl Shape {
    fn of(method: GroupMethod, counts: &GroupCounts, mains: &[u16]) -> Self {
        let (volume, surface) = method.volume_and_surface(counts);
        let of_main = |&main: &u16| {
            let groups = method.groups_of(counts).filter(|(group, _)| group.main == main);
            groups.map(|(group, count)| count * group.surface).sum()
        };
        let size =
            if method == GroupMethod::Dortmund { volume.powf(DORTMUND_POWER) } else { volume };
        Self { volume, surface, size, surfaces: mains.iter().map(of_main).collect() }
    }
}

/// −Σₖ sₖ ln Σₘ θₘψₘₖ, where θ is each kind's share of the `surfaces` s.
fn contacts(psi: &[Jet], surfaces: &[Jet]) -> Jet {
    let count = surfaces.len();
    let per_total = surfaces.iter().copied().sum::<Jet>().recip();
    let mut sum = Jet::from(0.0);
    for (k, own) in surfaces.iter().enumerate().filter(|(_, own)| own.re != 0.0 || own.v1 != 0.0) {
        let around: Jet = (0..count).map(|m| surfaces[m] * psi[m * count + k]).sum();
        sum -= (around * per_total).ln() * own;
    }
    sum
}
