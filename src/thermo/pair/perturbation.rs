//! Second-order perturbation theory: Barker and Henderson, J. Chem. Phys. 47, 2856 and 4714 (1967).
//!
//! With hard spheres of diameter d and packing fraction η = πρd³/6 as the reference, and
//! Jₙ(η, d) = ∫₁^∞ g(x/d) uⁿ x² dx,
//!
//! A_res/NkT = a₀ + a₁/T* + a₂/T*², a₁ = 2πρJ₁, a₂ = −πρK ∂(ηJ₂)/∂η,
//!
//! where K is the compressibility of the spheres. The integrals are tabulated as Chebyshev series.

use std::f64::consts::{FRAC_PI_6, PI, TAU};
use std::sync::OnceLock;

use num_dual::DualNum;

use super::chebyshev;
use super::error::PairError;
use super::hard_spheres::{CLOSE_PACKED, HardSpheres};
use super::panels::{between, integrate, nodes};
use super::potential::Potential;
use super::soft_core::SoftCore;

/// Below this T* the series in 1/T* cannot be cut at the second order.
pub const COLDEST_RELIABLE: f64 = 0.5;
/// The densest reference fluid, as ρd³. Hard spheres freeze between 0.94 and 1.04.
pub(super) const DENSEST_FLUID: f64 = 1.04;
/// Terms of the series in η, and in d.
const PACKING_TERMS: usize = 28;
const DIAMETER_TERMS: usize = 18;

/// The approximation for the second-order term.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Compressibility {
    #[default]
    Local,
    /// J₂ in place of ∂(ηJ₂)/∂η.
    Macroscopic,
}

/// A potential, prepared for perturbation theory.
#[derive(Debug)]
pub struct Perturbation {
    potential: Potential,
    core: SoftCore,
    /// For d up to ½, and from there to 1.
    tables: [OnceLock<Table>; 2],
}

/// For each term in d, the series in η.
type Surface = Vec<[f64; PACKING_TERMS]>;

#[derive(Debug)]
struct Table {
    first: Surface,
    local: Surface,
    macroscopic: Surface,
}

/// The theory at one temperature.
pub(super) struct Isotherm<D> {
    t: D,
    /// The packing fraction at unit density.
    pub volume: D,
    first: [D; PACKING_TERMS],
    second: [D; PACKING_TERMS],
}

impl Perturbation {
    pub fn new(potential: Potential) -> Result<Self, PairError> {
        let core = SoftCore::new(&potential.require_spherical()?);
        Ok(Self { potential, core, tables: Default::default() })
    }

    pub fn potential(&self) -> Potential {
        self.potential
    }

    /// A_res/NkT, for densities up to `max_density`.
    pub fn a_res<D: DualNum<f64> + Copy>(&self, t: D, rho: D) -> D {
        self.isotherm(t, Compressibility::Local).a_res(rho)
    }

    /// The density at which the reference spheres are close-packed.
    pub fn max_density(&self, t: f64) -> f64 {
        CLOSE_PACKED / (FRAC_PI_6 * self.core.diameter(t).powi(3))
    }

    /// The density above which the reference spheres are a solid.
    pub fn fluid_density(&self, t: f64) -> f64 {
        DENSEST_FLUID / self.core.diameter(t).powi(3)
    }

    pub(super) fn isotherm<D: DualNum<f64> + Copy>(
        &self,
        t: D,
        a2: Compressibility,
    ) -> Isotherm<D> {
        let d = self.core.diameter(t);
        let half = usize::from(d.re() > 0.5);
        let middle = 0.25 + 0.5 * half as f64;
        let table = self.tables[half].get_or_init(|| Table::new(&self.potential, middle));
        let second = match a2 {
            Compressibility::Local => &table.local,
            Compressibility::Macroscopic => &table.macroscopic,
        };
        let at_diameter = |surface: &Surface| {
            let mut series = [D::zero(); PACKING_TERMS];
            for (row, weight) in surface.iter().zip(chebyshev::polynomials((d - middle) * 4.0)) {
                series.iter_mut().zip(row).for_each(|(sum, &c)| *sum += weight * c);
            }
            series
        };
        let volume = d * d * d * FRAC_PI_6;
        Isotherm { t, volume, first: at_diameter(&table.first), second: at_diameter(second) }
    }
}

impl<D: DualNum<f64> + Copy> Isotherm<D> {
    pub fn a_res(&self, rho: D) -> D {
        let [a0, a1, a2] = self.terms(rho);
        a0 + (a1 + a2 / self.t) / self.t
    }

    /// a₀, a₁ and a₂, with Carnahan and Starling's hard spheres.
    pub fn terms(&self, rho: D) -> [D; 3] {
        let eta = self.volume * rho;
        let free = (D::one() - eta) * (D::one() - eta);
        let a0 = eta * (eta * -3.0 + 4.0) / free;
        let compressibility = free * free / (free * free + eta * (eta * -2.0 + 8.0));
        let x = eta * (2.0 / CLOSE_PACKED) - 1.0;
        let a1 = rho * TAU * chebyshev::evaluate(&self.first, x);
        let a2 = rho * -PI * compressibility * chebyshev::evaluate(&self.second, x);
        [a0, a1, a2]
    }
}

impl Table {
    /// The table for diameters within ¼ of `middle`.
    fn new(potential: &Potential, middle: f64) -> Self {
        let count = if potential.has_hard_core() { 1 } else { DIAMETER_TERMS };
        let packings: Vec<f64> =
            chebyshev::points(PACKING_TERMS).map(|x| CLOSE_PACKED * (1.0 + x) / 2.0).collect();
        let fluids: Vec<HardSpheres> = packings.iter().map(|&eta| HardSpheres::new(eta)).collect();
        let (mut first, mut local, mut macroscopic) = (Vec::new(), Vec::new(), Vec::new());
        for d in chebyshev::points(count).map(|x| middle + x / 4.0) {
            let (j1, j2): (Vec<f64>, Vec<f64>) =
                fluids.iter().map(|fluid| integrals(potential, fluid, d)).unzip();
            let weighted: Vec<f64> =
                j2.iter().zip(&packings).map(|(j2, eta)| j2 * eta * 2.0 / CLOSE_PACKED).collect();
            first.push(chebyshev::fit(&j1));
            local.push(chebyshev::derivative(&chebyshev::fit(&weighted)));
            macroscopic.push(chebyshev::fit(&j2));
        }
        Self { first: surface(&first), local: surface(&local), macroscopic: surface(&macroscopic) }
    }
}

/// Fits, term by term, the series in η that were found at each diameter.
fn surface(rows: &[Vec<f64>]) -> Surface {
    let column = |i: usize| chebyshev::fit(&rows.iter().map(|row| row[i]).collect::<Vec<_>>());
    let columns: Vec<Vec<f64>> = (0..PACKING_TERMS).map(column).collect();
    (0..rows.len()).map(|j| std::array::from_fn(|i| columns[i][j])).collect()
}

/// J₁ and J₂ among spheres of diameter `d`.
pub(super) fn integrals(potential: &Potential, fluid: &HardSpheres, d: f64) -> (f64, f64) {
    let tail = potential.tail_knots();
    let end = tail[tail.len() - 1];
    let mut j1 = potential.tail_integral(1.0);
    let mut j2 = integrate(&tail, |x| (x * potential.energy(x)).powi(2));
    let knots = between(1.0, end, fluid.knots().map(|x| x * d).chain(tail));
    for (x, weight) in nodes(&knots) {
        let h = fluid.h(x / d);
        if h != 0.0 {
            let u = potential.energy(x);
            j1 += weight * h * u * x * x;
            j2 += weight * h * (u * x).powi(2);
        }
    }
    (j1, j2)
}
