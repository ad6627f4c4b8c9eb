//! Adaptive Gauss–Legendre quadrature, checked by a rule that also sees the ends of each panel.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

use super::{NumericError, finite};

/// Both are relative to the integral of |f|. The looser one is for noisy functions.
const TOLERANCE: f64 = 1e-12;
const TOLERANCE_AT_LIMIT: f64 = 1e-7;
const MAX_PANELS: usize = 5000;
/// The first cuts are uneven, so that a pole cannot cancel by symmetry.
const FIRST_PANELS: usize = 16;
const UNEVENNESS: f64 = 0.618_033_988_749_895;
/// More cuts, as fractions of the interval, so that a narrow peak at an end is seen.
const END_CUTS: [f64; 7] = [1e-7, 1e-5, 1e-3, 0.03, 0.97, 0.999, 0.999_99];
/// Where a panel from −1 to 1 is split. Symmetric rules all misjudge two mirrored jumps alike.
const SPLIT: f64 = 0.0731;
/// Halving a panel of a smooth function lowers its error by about 2⁻¹⁶. A far greater fall
/// means that the halves have lost sight of something.
const SUSPICIOUS_FALL: f64 = 1e-9;
/// The nine-point Lobatto rule (Abramowitz and Stegun, table 25.6): nodes and weights.
const LOBATTO: [(f64, f64); 9] = [
    (-1.0, 1.0 / 36.0),
    (-0.899_757_995_411_460_2, 0.165_495_361_560_805_53),
    (-0.677_186_279_510_737_7, 0.274_538_712_500_161_7),
    (-0.363_117_463_826_178_16, 0.346_428_510_973_046_35),
    (0.0, 4096.0 / 11025.0),
    (0.363_117_463_826_178_16, 0.346_428_510_973_046_35),
    (0.677_186_279_510_737_7, 0.274_538_712_500_161_7),
    (0.899_757_995_411_460_2, 0.165_495_361_560_805_53),
    (1.0, 1.0 / 36.0),
];

static RULE: LazyLock<GaussLegendre> =
    LazyLock::new(|| GaussLegendre::new(const { NonZeroUsize::new(8).unwrap() }));

type Integrand<'a, E> = dyn FnMut(f64) -> Result<f64, E> + 'a;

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
    let total = adapt(&mut |x| finite::<E>(x, f(x)?), a.min(b), a.max(b))?;
    finite(b, if a < b { total } else { -total })
}

fn adapt<E: From<NumericError>>(f: &mut Integrand<E>, lo: f64, hi: f64) -> Result<f64, E> {
    let mut panels = panels_between(f, &first_cuts(lo, hi))?;
    loop {
        let total: f64 = panels.iter().map(|p| p.halves.0 + p.halves.1).sum();
        let size: f64 = panels.iter().map(|p| p.halves.0.abs() + p.halves.1.abs()).sum();
        let error: f64 = panels.iter().map(|p| p.error).sum();
        if error <= TOLERANCE * size {
            return Ok(total);
        }
        let by_error = |i: &usize, j: &usize| panels[*i].error.total_cmp(&panels[*j].error);
        let worst = (0..panels.len()).max_by(by_error).unwrap_or(0);
        let worst = panels.swap_remove(worst);
        let parts = if panels.len() >= MAX_PANELS || is_too_fine(worst.ends) {
            let cause = "the integral diverges, or the function is too rough\n\
                         split the interval at a singular point, or leave the point out";
            Err(NumericError::NoConvergence(cause).into())
        } else {
            split(f, &worst, TOLERANCE * size)
        };
        match parts {
            Ok(parts) => panels.extend(parts),
            // A function may have no value right at its jump, as a fluid has none where it boils.
            Err(_) if error <= TOLERANCE_AT_LIMIT * size => return Ok(total),
            Err(failure) => return Err(failure),
        }
    }
}

fn is_too_fine((lo, hi): (f64, f64)) -> bool {
    hi - lo < 256.0 * f64::EPSILON * lo.abs().max(hi.abs()).max(1e-200)
}

fn first_cuts(lo: f64, hi: f64) -> Vec<f64> {
    let width = hi - lo;
    let inner = |i: usize| (i as f64 + 0.4 * (i as f64 * UNEVENNESS).fract()) / FIRST_PANELS as f64;
    let shares = (1..FIRST_PANELS).map(inner).chain(END_CUTS);
    let mut cuts: Vec<f64> = shares.map(|share| lo + share * width).collect();
    if lo < 0.0 && hi > 0.0 {
        cuts.extend([-1e-3, -1e-5, -1e-7, 0.0, 2e-7, 2e-5, 2e-3].map(|share| share * width));
    }
    in_order(cuts, (lo, hi))
}

fn in_order(mut cuts: Vec<f64>, (lo, hi): (f64, f64)) -> Vec<f64> {
    cuts.retain(|x| lo < *x && *x < hi);
    cuts.extend([lo, hi]);
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    cuts
}

fn panels_between<E>(f: &mut Integrand<E>, cuts: &[f64]) -> Result<Vec<Panel>, E> {
    let mut panels = Vec::new();
    for ends in cuts.windows(2) {
        let whole = gauss(f, ends[0], ends[1])?;
        panels.push(panel(f, (ends[0], ends[1]), whole)?);
    }
    Ok(panels)
}

fn split<E>(f: &mut Integrand<E>, parent: &Panel, negligible: f64) -> Result<Vec<Panel>, E> {
    let (lo, hi) = parent.ends;
    let middle = at_node(SPLIT, lo, hi);
    let left = panel(f, (lo, middle), parent.halves.0)?;
    let right = panel(f, (middle, hi), parent.halves.1)?;
    if parent.error <= negligible || left.error + right.error > SUSPICIOUS_FALL * parent.error {
        return Ok(vec![left, right]);
    }
    // The point that saw it becomes an end of a panel, and ends are never lost.
    let nodes = RULE.as_node_weight_pairs().iter().chain(&LOBATTO);
    let cuts = nodes.map(|(node, _)| at_node(*node, lo, hi)).collect();
    panels_between(f, &in_order(cuts, parent.ends))
}

fn panel<E>(f: &mut Integrand<E>, (lo, hi): (f64, f64), whole: f64) -> Result<Panel, E> {
    let middle = at_node(SPLIT, lo, hi);
    let halves = (gauss(f, lo, middle)?, gauss(f, middle, hi)?);
    let area = halves.0 + halves.1;
    // Gauss's nodes miss a jump next to an end. An end may be singular, though.
    let closed = sum(f, &LOBATTO, lo, hi).unwrap_or(area);
    Ok(Panel { ends: (lo, hi), halves, error: (area - whole).abs().max((area - closed).abs()) })
}

fn gauss<E>(f: &mut Integrand<E>, lo: f64, hi: f64) -> Result<f64, E> {
    sum(f, RULE.as_node_weight_pairs(), lo, hi)
}

fn sum<E>(f: &mut Integrand<E>, rule: &[(f64, f64)], lo: f64, hi: f64) -> Result<f64, E> {
    let half = 0.5 * (hi - lo);
    rule.iter().map(|(node, weight)| Ok(half * weight * f(at_node(*node, lo, hi))?)).sum()
}

fn at_node(node: f64, lo: f64, hi: f64) -> f64 {
    match node {
        -1.0 => lo,
        1.0 => hi,
        _ => lo.midpoint(hi) + 0.5 * (hi - lo) * node,
    }
}
