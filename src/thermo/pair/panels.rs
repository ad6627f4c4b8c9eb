//! Gauss–Legendre nodes on panels. Unlike an adaptive rule, they make an integral a smooth
//! function of its parameters.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

const POINTS: NonZeroUsize = NonZeroUsize::new(10).unwrap();

static RULE: LazyLock<GaussLegendre> = LazyLock::new(|| GaussLegendre::new(POINTS));

/// The points and weights of one panel.
pub(super) fn panel(from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let half = (to - from) / 2.0;
    let pairs = RULE.as_node_weight_pairs().iter();
    pairs.map(move |&(x, weight)| (from + half * (1.0 + x), half * weight))
}

/// The points and weights of the panels between rising knots.
pub(super) fn nodes(knots: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    knots.windows(2).flat_map(|ends| panel(ends[0], ends[1]))
}

pub(super) fn integrate(knots: &[f64], f: impl Fn(f64) -> f64) -> f64 {
    nodes(knots).map(|(x, weight)| weight * f(x)).sum()
}

/// The knots that lie between `from` and `to`, in order and with both ends.
pub(super) fn between(from: f64, to: f64, knots: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut knots: Vec<f64> = knots.filter(|&x| from < x && x < to).chain([from, to]).collect();
    knots.sort_by(f64::total_cmp);
    knots
}

/// sin(x)/x.
pub(super) fn sinc(x: f64) -> f64 {
    match x {
        0.0 => 1.0,
        x if x.is_infinite() => 0.0,
        x => x.sin() / x,
    }
}
