//! Original UNIFAC: Fredenslund, Jones and Prausnitz, AIChE J. 21, 1086 (1975).

use super::LnGamma;
use super::unifac_groups::{Group, group};
use crate::thermo::mixture::error::{MixtureError, Result};
use crate::thermo::mixture::{Component, dot};

/// Half the lattice's coordination number.
const HALF_Z: f64 = 5.0;

#[derive(Debug)]
pub struct Unifac {
    molecules: Vec<Molecule>,
    /// aₘₙ in K between the groups of the mixture, row by row.
    interactions: Vec<f64>,
    group_count: usize,
}

#[derive(Debug)]
struct Molecule {
    /// r = Σ νₖRₖ and q = Σ νₖQₖ.
    volume: f64,
    surface: f64,
    /// νₖQₖ for each group of the mixture.
    surfaces: Vec<f64>,
}

impl Unifac {
    pub fn new(components: &[Component]) -> Result<Self> {
        let mut groups: Vec<(&Group, &str)> = Vec::new();
        for component in components {
            if component.groups.is_empty() {
                return Err(component.lacks("UNIFAC groups", "groups: #{CH3: 1, CH2: 1, OH: 1}"));
            }
            for found in component.groups.iter().filter_map(|entry| group(entry.0)) {
                if groups.iter().all(|entry| entry.0.number != found.number) {
                    groups.push((found, &component.name));
                }
            }
        }
        let describe = |(group, owner): &(&Group, &str)| format!("{} (in {owner})", group.name);
        let pairs = groups.iter().flat_map(|m| groups.iter().map(move |n| (m, n)));
        let interactions = pairs.map(|(m, n)| {
            let missing =
                || MixtureError::NoInteraction { first: describe(m), second: describe(n) };
            m.0.interaction(n.0).ok_or_else(missing)
        });
        let interactions = interactions.collect::<Result<_>>()?;
        let groups: Vec<&Group> = groups.iter().map(|entry| entry.0).collect();
        let molecules = components.iter().map(|c| Molecule::new(c, &groups)).collect();
        Ok(Self { molecules, interactions, group_count: groups.len() })
    }

    pub fn at(&self, t: f64) -> LnGamma<'_> {
        let psi: Vec<f64> = self.interactions.iter().map(|a| (-a / t).exp()).collect();
        let in_itself = |m: &Molecule| dot(&m.surfaces, &group_terms(&psi, &m.surfaces));
        let pure: Vec<f64> = self.molecules.iter().map(in_itself).collect();
        Box::new(move |x| {
            let (mut volume, mut surface) = (0.0, 0.0);
            let mut surfaces = vec![0.0; self.group_count];
            for (molecule, x) in self.molecules.iter().zip(x) {
                volume += x * molecule.volume;
                surface += x * molecule.surface;
                surfaces.iter_mut().zip(&molecule.surfaces).for_each(|(sum, s)| *sum += x * s);
            }
            let terms = group_terms(&psi, &surfaces);
            let ln_gamma = |(molecule, pure): (&Molecule, &f64)| {
                molecule.combinatorial(volume, surface) + (dot(&molecule.surfaces, &terms) - pure)
            };
            self.molecules.iter().zip(&pure).map(ln_gamma).collect()
        })
    }
}

impl Molecule {
    fn new(component: &Component, groups: &[&Group]) -> Self {
        let count = |group: &Group| -> f64 {
            let own = component.groups.iter().filter(|entry| entry.0 == group.number);
            own.map(|entry| f64::from(entry.1)).sum()
        };
        let surfaces: Vec<f64> = groups.iter().map(|group| count(group) * group.surface).collect();
        let volume = groups.iter().map(|group| count(group) * group.volume).sum();
        Self { volume, surface: surfaces.iter().sum(), surfaces }
    }

    /// The Staverman–Guggenheim term, in a liquid of this mean volume and surface.
    fn combinatorial(&self, mean_volume: f64, mean_surface: f64) -> f64 {
        let size = self.volume / mean_volume;
        let shape = size * mean_surface / self.surface;
        1.0 - size + size.ln() - HALF_Z * self.surface * (1.0 - shape + shape.ln())
    }
}

/// ln Γₖ/Qₖ = 1 − ln Σₘ θₘψₘₖ − Σₘ θₘψₖₘ/Σₙ θₙψₙₘ, where θ is each group's share of `surfaces`.
fn group_terms(psi: &[f64], surfaces: &[f64]) -> Vec<f64> {
    let (count, total) = (surfaces.len(), surfaces.iter().sum::<f64>());
    let around = |k: usize| (0..count).map(|m| surfaces[m] * psi[m * count + k]).sum::<f64>();
    let sums: Vec<f64> = (0..count).map(around).collect();
    let term = |k: usize| {
        let back: f64 = (0..count).map(|m| surfaces[m] * psi[k * count + m] / sums[m]).sum();
        1.0 - (sums[k] / total).ln() - back
    };
    (0..count).map(term).collect()
}
