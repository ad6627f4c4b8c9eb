//! The line of compositions that a feed can reach, n = n₀ + νξ, and the equilibrium on it.
//!
//! The line ends where a product or a reactant runs out. A point on it is held as the logarithm
//! of its distance from the nearer end, so that a conversion of 1e-30 and a residue of 1e-30
//! both keep their digits. The equilibrium has Qx = Kx, and Qx rises steadily along the line.

use super::{Reaction, ReactionError, exact_sum, sign_change};
use crate::thermo::feed::Feed;
use crate::thermo::species::{Library, Species};
use crate::thermo::{Context, WarningKind};

/// A reaction with its feed.
pub struct Course {
    pub(super) reaction: Reaction,
    /// The reaction's species, the first reactant first, then the inerts of the feed.
    pub(super) parts: Vec<Part>,
    /// Where the reaction has gone back as far as it can, and where forward.
    pub(super) ends: [End; 2],
}

pub(super) struct Part {
    pub species: Species,
    pub nu: f64,
    pub fed: f64,
}

pub(super) struct End {
    pub extent: f64,
    /// The sign of a change of extent that leads away from this end.
    pub direction: f64,
    /// Exactly zero for whatever has run out.
    pub amounts: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub end: &'a End,
    pub ln_distance: f64,
}

impl End {
    fn new(parts: &[Part], direction: f64) -> Self {
        let scarce = parts.iter().filter(|part| part.nu * direction > 0.0);
        let reach = scarce.map(|part| part.fed / part.nu.abs()).fold(f64::INFINITY, f64::min);
        let extent = -direction * reach;
        let amounts = parts.iter().map(|p| exact_sum([p.fed, p.nu * extent].into_iter()));
        Self { extent, direction, amounts: amounts.collect() }
    }
}

impl Reaction {
    /// The course from a feed, or from the reactants in their written amounts.
    pub fn course(
        &self,
        feed: Option<&Feed>,
        library: &Library,
        context: &Context,
    ) -> Result<Course, ReactionError> {
        let written = self.species().iter().cloned().zip(self.coefficients());
        let amounts = match feed {
            Some(feed) => self.fed(feed, library, context)?,
            None => written.map(|(species, nu)| (species, (-nu).max(0.0))).collect(),
        };
        let empty =
            |(species, nu): &(Species, f64)| Part { species: species.clone(), nu: *nu, fed: 0.0 };
        let mut parts: Vec<Part> = self.0.net.iter().map(empty).collect();
        for (species, fed) in amounts {
            match parts.iter_mut().find(|part| part.species == species) {
                Some(part) => part.fed += fed,
                None => parts.push(Part { species, nu: 0.0, fed }),
            }
        }
        let ends = [1.0, -1.0].map(|direction| End::new(&parts, direction));
        if ends[0].extent == ends[1].extent {
            warn_of_standstill(&parts, context);
        }
        Ok(Course { reaction: self.clone(), parts, ends })
    }
}

fn warn_of_standstill(parts: &[Part], context: &Context) {
    let lacks = |part: &&Part| part.nu < 0.0 && part.fed == 0.0;
    if let Some(lacking) = parts.iter().find(lacks).map(|part| part.species.label()) {
        context.warn(WarningKind::Data, &format!("feed without {lacking}"), || {
            format!("nothing can react: the feed has no {lacking}, and lacks a product too")
        });
    }
}

impl Course {
    pub(super) fn amounts(&self, point: Point) -> impl Iterator<Item = f64> {
        let step = point.end.direction * point.ln_distance.exp();
        self.parts.iter().zip(&point.end.amounts).map(move |(part, base)| base + part.nu * step)
    }

    /// ln Qx = Σ ν ln x over the gases. It is infinite at an end where one of several runs out.
    pub(super) fn ln_quotient(&self, point: Point) -> f64 {
        let gas_change = self.reaction.0.gas_change;
        // A gas that is absent at the end has ln n = ln |ν| + ln distance.
        let (mut sum, mut order, mut total, mut total_at_end) = (0.0, 0.0, 0.0, 0.0);
        for ((part, base), n) in self.parts.iter().zip(&point.end.amounts).zip(self.amounts(point))
        {
            if !part.species.is_gas() {
                continue;
            }
            (total, total_at_end) = (total + n, total_at_end + base);
            if part.nu != 0.0 {
                sum += part.nu * if *base == 0.0 { part.nu.abs().ln() } else { n.ln() };
                order += if *base == 0.0 { part.nu } else { 0.0 };
            }
        }
        if total_at_end == 0.0 {
            // All of the gas is made here, so its composition is the same at any distance.
            (order, total) = (0.0, gas_change.abs());
        }
        let of_total = if gas_change == 0.0 { 0.0 } else { gas_change * total.ln() };
        sum - of_total + if order == 0.0 { 0.0 } else { order * point.ln_distance }
    }

    /// The equilibrium: where Qx = Kx, or the end at which a condensed phase is gone first.
    pub(super) fn settle(&self, ln_kx: f64) -> Result<Point<'_>, ReactionError> {
        let [back, forward] = &self.ends;
        let middle = ((forward.extent - back.extent) / 2.0).ln();
        if middle == f64::NEG_INFINITY {
            return Ok(Point { end: back, ln_distance: middle });
        }
        let is_back_nearer = self.ln_quotient(Point { end: back, ln_distance: middle }) > ln_kx;
        let end = if is_back_nearer { back } else { forward };
        let at = |ln_distance| Point { end, ln_distance };
        let overshoot = |ln_distance| end.direction * (self.ln_quotient(at(ln_distance)) - ln_kx);
        if overshoot(f64::NEG_INFINITY) >= 0.0 {
            return Ok(at(f64::NEG_INFINITY));
        } else if overshoot(middle) <= 0.0 {
            return Ok(at(middle));
        }
        let (mut near, mut far) = (middle - 1.0, middle);
        while overshoot(near) > 0.0 {
            (near, far) = (near - 2.0 * (far - near), near);
        }
        match near.is_finite() {
            true => Ok(at(sign_change(|x| Ok(overshoot(x)), near, far)?)),
            false => Ok(at(near)),
        }
    }
}
