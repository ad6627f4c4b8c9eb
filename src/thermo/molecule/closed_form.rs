//! The vibrational partition function of Jia et al., Chem. Phys. Lett. (2018).
//!
//! It is the lowest order of Poisson's summation: ½[f(0) − f(v_max + 1)] + ∫ f dv for
//! f = e^(−E/kT). Its erfi terms overflow as published. With b = λ/kT and Dawson's integral D,
//! each end of the range gives f · {½ + [D(√b p) − D(√b m)]/√b} instead.

use errorfunctions::RealErrorFunctions;
use num_dual::{Dual2_64, DualNum};

use super::ladder::Ladder;
use super::share::{FROZEN, Share};

/// Beyond this the derivatives of D cancel badly, and its asymptotic series is exact.
const ASYMPTOTIC: f64 = 7.0;
const ASYMPTOTIC_TERMS: u32 = 24;
/// Beyond this D is nothing beside the other terms.
const NEGLIGIBLE: f64 = 1e30;

pub(super) fn share(ladder: &Ladder, kt: f64) -> Share {
    let beyond = ladder.count();
    let gap = ((ladder.energy(beyond) - ladder.energy(0.0)) / kt).min(FROZEN);
    Share::of_function(|scale| {
        let root_b = scale.sqrt() * (ladder.lambda / kt).sqrt();
        let end = |v| (dawson(root_b * ladder.p(v)) - dawson(root_b * ladder.m(v))) / root_b + 0.5;
        end(0.0) - (scale * -gap).exp() * end(beyond)
    })
}

fn dawson(x: Dual2_64) -> Dual2_64 {
    if x.re.abs() > NEGLIGIBLE {
        return 0.0.into();
    }
    if x.re.abs() > ASYMPTOTIC {
        let step = (x * x * 2.0).recip();
        let nest = |sum: Dual2_64, k| sum * step * f64::from(2 * k + 1) + 1.0;
        return (0..ASYMPTOTIC_TERMS).rev().fold(1.0.into(), nest) / (x * 2.0);
    }
    let value = x.re.dawson();
    let slope = 1.0 - 2.0 * x.re * value;
    let curvature = -2.0 * (value + x.re * slope);
    Dual2_64::new(value, slope * x.v1, curvature * x.v1 * x.v1 + slope * x.v2)
}
