//! Judges a flash without the solver's code: its own Peng–Robinson and SRK equations, from the
//! textbook formulas, and its own search for a phase below the tangent plane.

use gibbs::thermo::constants::R;
use gibbs::thermo::flash::{PhaseShare, Split};
use gibbs::thermo::mixture::Component;

use crate::random::Random;

const BALANCE_RTOL: f64 = 1e-9;
const FUGACITY_ATOL: f64 = 2e-7;
/// A phase further below the plane than this was missed.
const MISSED: f64 = -1e-6;
const RANDOM_STARTS: usize = 6;
const SUBSTITUTIONS: usize = 25;

/// Each ln φ of every phase that a model has at a composition.
pub type Coefficients<'a> = dyn Fn(&[f64]) -> Vec<Vec<f64>> + 'a;

pub struct TextbookCubic {
    /// aᵢⱼP/(RT)² and bᵢP/RT.
    a: Vec<Vec<f64>>,
    b: Vec<f64>,
    deltas: [f64; 2],
}

impl TextbookCubic {
    pub fn new(is_srk: bool, of: &[Component], kij: &[Vec<f64>], t: f64, p: f64) -> Self {
        let (omega_a, omega_b, slope, deltas) = match is_srk {
            true => {
                (0.427_480_233_540_341, 0.086_640_349_964_958, [0.48, 1.574, -0.176], [1.0, 0.0])
            }
            false => (
                0.457_235_528_921_382,
                0.077_796_073_903_888,
                [0.37464, 1.54226, -0.26992],
                [1.0 + 2_f64.sqrt(), 1.0 - 2_f64.sqrt()],
            ),
        };
        let pure = |component: &Component| {
            let (tc, pc) = component.critical.unwrap();
            let omega = component.omega.unwrap();
            let m = slope[0] + slope[1] * omega + slope[2] * omega * omega;
            let a = omega_a * (R * tc).powi(2) / pc * (1.0 + m * (1.0 - (t / tc).sqrt())).powi(2);
            (a * p / (R * t).powi(2), omega_b * tc * p / (pc * t))
        };
        let (a, b): (Vec<f64>, Vec<f64>) = of.iter().map(pure).unzip();
        let row =
            |i: usize| (0..a.len()).map(|j| (a[i] * a[j]).sqrt() * (1.0 - kij[i][j])).collect();
        Self { a: (0..a.len()).map(row).collect(), b, deltas }
    }

    pub fn coefficients(&self, x: &[f64]) -> Vec<Vec<f64>> {
        let sums: Vec<f64> = self.a.iter().map(|row| dot(row, x)).collect();
        let a = dot(&sums, x);
        let b = dot(&self.b, x);
        let [d1, d2] = self.deltas;
        let c2 = (d1 + d2 - 1.0) * b - 1.0;
        let c1 = a + d1 * d2 * b * b - (d1 + d2) * b * (b + 1.0);
        let c0 = -(a * b + d1 * d2 * b * b * (b + 1.0));
        let of_root = |z: f64| {
            let attraction = ((z + d1 * b) / (z + d2 * b)).ln() / ((d1 - d2) * b);
            let repulsion = (z - b).ln();
            let own = |i: usize| {
                self.b[i] / b * (z - 1.0)
                    - repulsion
                    - (2.0 * sums[i] - a * self.b[i] / b) * attraction
            };
            (0..x.len()).map(own).collect()
        };
        outer_roots([c2, c1, c0]).into_iter().filter(|z| *z > b).map(of_root).collect()
    }
}

/// Of z³ + c₂z² + c₁z + c₀, by Viète or Cardano, and then polished.
fn outer_roots([c2, c1, c0]: [f64; 3]) -> Vec<f64> {
    let q = (c2 * c2 - 3.0 * c1) / 9.0;
    let r = (2.0 * c2.powi(3) - 9.0 * c2 * c1 + 27.0 * c0) / 54.0;
    let mut roots = if r * r < q.powi(3) {
        let angle = (r / q.powf(1.5)).acos();
        [0.0, std::f64::consts::TAU]
            .map(|turn| -2.0 * q.sqrt() * ((angle + turn) / 3.0).cos())
            .to_vec()
    } else {
        let first = -r.signum() * (r.abs() + (r * r - q.powi(3)).sqrt()).cbrt();
        vec![first + q / first]
    };
    for z in &mut roots {
        *z -= c2 / 3.0;
        for _ in 0..3 {
            *z -= (((*z + c2) * *z + c1) * *z + c0) / ((3.0 * *z + 2.0 * c2) * *z + c1);
        }
    }
    // At a very low pressure the two small roots are lost beside the vapour's, so it is divided out.
    let vapor = roots[roots.len() - 1];
    if vapor > 0.9 {
        let product = -c0 / vapor;
        let half_sum = 0.5 * (c1 - product) / vapor;
        let liquid = product / (half_sum + (half_sum * half_sum - product).sqrt());
        roots = vec![liquid, vapor];
    }
    roots
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn stable(coefficients: &Coefficients, x: &[f64]) -> Vec<f64> {
    coefficients(x).into_iter().min_by(|a, b| dot(a, x).total_cmp(&dot(b, x))).unwrap()
}

/// What is wrong with the split of `z`, if anything.
pub fn fault(
    split: &Split,
    z: &[f64],
    coefficients: &Coefficients,
    random: &mut Random,
) -> Option<String> {
    for (i, (fed, found)) in z.iter().zip(split.feed()).enumerate() {
        if (found - fed).abs() > BALANCE_RTOL * fed || split.phases.iter().any(|p| p.fraction < 0.0)
        {
            return Some(format!("component {i} is not conserved: {found} for {fed}"));
        }
    }
    // A nearly pure phase at its boiling point has two roots of one energy, and either will do.
    let of_phase = |phase: &PhaseShare| -> Vec<f64> {
        let lowest = dot(&stable(coefficients, &phase.x), &phase.x);
        let miss = |ln_phi: &[f64]| -> f64 {
            ln_phi.iter().zip(&phase.ln_phi).map(|(a, b)| (a - b).abs()).sum()
        };
        let roots =
            coefficients(&phase.x).into_iter().filter(|root| dot(root, &phase.x) < lowest + 1e-8);
        let root = roots.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap();
        root.iter().zip(&phase.x).map(|(ln_phi, x)| ln_phi + x.ln()).collect()
    };
    let all: Vec<Vec<f64>> = split.phases.iter().map(of_phase).collect();
    let mut plane = Vec::new();
    for i in 0..z.len() {
        let held = all.iter().zip(&split.phases).filter(|(_, phase)| phase.x[i] > 1e-100);
        let values: Vec<f64> = held.map(|(ln_f, _)| ln_f[i]).collect();
        if values.iter().any(|value| (value - values[0]).abs() > FUGACITY_ATOL) {
            return Some(format!("the fugacities of component {i} differ: {values:?}"));
        }
        plane.push(values[0]);
    }
    let is_twin = |k: usize| split.phases[..k].iter().any(|other| other.x == split.phases[k].x);
    if (1..split.phases.len()).any(is_twin) {
        return Some("two phases are the same".into());
    }
    let near_pure =
        (0..z.len()).map(|k| (0..z.len()).map(|i| if i == k { 1.0 } else { 1e-4 }).collect());
    let mut starts: Vec<Vec<f64>> = near_pure.collect();
    for start in 0..RANDOM_STARTS {
        let near = &split.phases[start % split.phases.len()].x;
        let spread = random.log_uniform(1.1, 100.0);
        starts.push(near.iter().map(|x| x * random.log_uniform(1.0 / spread, spread)).collect());
    }
    starts.into_iter().find_map(|start| below(&plane, coefficients, start))
}

/// Plain substitution, with a look at every composition on the way.
fn below(plane: &[f64], coefficients: &Coefficients, mut w: Vec<f64>) -> Option<String> {
    for _ in 0..SUBSTITUTIONS {
        let total: f64 = w.iter().sum();
        w.iter_mut().for_each(|w| *w = (*w / total).max(1e-300));
        let ln_phi = stable(coefficients, &w);
        let distance: f64 = (0..w.len()).map(|i| w[i] * (w[i].ln() + ln_phi[i] - plane[i])).sum();
        if distance < MISSED {
            return Some(format!("a phase {w:?} lies {distance} below the plane"));
        }
        w = plane
            .iter()
            .zip(&ln_phi)
            .map(|(ln_f, ln_phi)| (ln_f - ln_phi).min(600.0).exp())
            .collect();
    }
    None
}
