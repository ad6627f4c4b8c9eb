//! Adaptive Gauss–Legendre quadrature.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

use super::{NumericError, finite};

/// Both are relative to the integral of |f|. The looser one is for noisy functions.
const TOLERANCE: f64 = 1e-12;
const TOLERANCE_AT_LIMIT: f64 = 1e-7;
const MAX_PANELS: usize = 1500;
/// First cuts, as fractions of the interval. They are uneven, so that a pole cannot cancel by
/// symmetry, and crowd to the ends, so that a narrow peak there is seen.
const FIRST_CUTS: [f64; 11] =
    [1e-7, 1e-5, 1e-3, 0.03, 0.21, 0.43, 0.62, 0.81, 0.96, 0.999, 0.999_99];

static RULE: LazyLock<GaussLegendre> =
    LazyLock::new(|| GaussLegendre::new(const { NonZeroUsize::new(8).unwrap() }));

struct Panel {
    ends: (f64, f64),
    halves: (f64, f64),
    error: f64,
}

pub fn integrate<E: From<NumericError>>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    a: f64,
    b: f64,
) -> Result<f64, E> {
    if a == b {
        return Ok(0.0);
    }
    let f = &mut |x| finite::<E>(x, f(x)?);
    let mut panels = Vec::new();
    for ends in first_cuts(a.min(b), a.max(b)).windows(2) {
        let whole = gauss(f, ends[0], ends[1])?;
        panels.push(panel(f, (ends[0], ends[1]), whole)?);
    }
    loop {
        let size: f64 = panels.iter().map(|p| p.halves.0.abs() + p.halves.1.abs()).sum();
        let error: f64 = panels.iter().map(|p| p.error).sum();
        let by_error = |i: &usize, j: &usize| panels[*i].error.total_cmp(&panels[*j].error);
        let worst = (0..panels.len()).max_by(by_error).unwrap_or(0);
        let (lo, hi) = panels[worst].ends;
        let too_fine = hi - lo < 256.0 * f64::EPSILON * lo.abs().max(hi.abs()).max(1e-200);
        let at_limit = panels.len() >= MAX_PANELS || too_fine;
        if error <= size * if at_limit { TOLERANCE_AT_LIMIT } else { TOLERANCE } {
            let total: f64 = panels.iter().map(|p| p.halves.0 + p.halves.1).sum();
            return finite(b, if a < b { total } else { -total });
        }
        if at_limit {
            let cause = "the integral diverges, or the function is too rough\n\
                         split the interval at a singular point, or leave the point out";
            return Err(NumericError::NoConvergence(cause).into());
        }
        let halves = panels.swap_remove(worst).halves;
        let middle = lo.midpoint(hi);
        panels.push(panel(f, (lo, middle), halves.0)?);
        panels.push(panel(f, (middle, hi), halves.1)?);
    }
}

fn first_cuts(lo: f64, hi: f64) -> Vec<f64> {
    let width = hi - lo;
    let mut cuts: Vec<f64> = FIRST_CUTS.iter().map(|share| lo + share * width).collect();
    if lo < 0.0 && hi > 0.0 {
        cuts.extend([-1e-3, -1e-5, -1e-7, 0.0, 2e-7, 2e-5, 2e-3].map(|share| share * width));
    }
    cuts.retain(|x| lo < *x && *x < hi);
    cuts.extend([lo, hi]);
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    cuts
}

type Integrand<'a, E> = dyn FnMut(f64) -> Result<f64, E> + 'a;

fn panel<E>(f: &mut Integrand<E>, ends: (f64, f64), whole: f64) -> Result<Panel, E> {
    let middle = ends.0.midpoint(ends.1);
    let halves = (gauss(f, ends.0, middle)?, gauss(f, middle, ends.1)?);
    Ok(Panel { ends, halves, error: (halves.0 + halves.1 - whole).abs() })
}

fn gauss<E>(f: &mut Integrand<E>, lo: f64, hi: f64) -> Result<f64, E> {
    let (middle, half) = (lo.midpoint(hi), 0.5 * (hi - lo));
    let terms = RULE.as_node_weight_pairs().iter();
    terms.map(|(node, weight)| Ok(half * weight * f(middle + half * node)?)).sum()
}
