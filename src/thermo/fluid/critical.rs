//! The critical point: where the last unstable stretch of an isotherm vanishes.

use std::cell::Cell;
use std::sync::Arc;

use crate::numeric::{NumericError, minimize, root_between};
use crate::thermo::model::{CriticalPoint, Drift, Isopleth, PairScale, Particles, Residual};
use crate::thermo::pair::Potential;

/// The densities that are searched, as shares of close packing. Denser particles are a solid.
const SEARCHED: (f64, f64) = (0.01, 0.65);
/// The search doubles or halves the temperature from ε/k, at most so many times.
const DOUBLINGS: usize = 40;
const HALVINGS: usize = 2;
const UNIT: PairScale = PairScale { sigma: 1e-10, epsilon: 1.0 };

thread_local! {
    /// The last potential's critical point at the `UNIT` scale. A fit of σ and ε makes a new fluid
    /// of the same potential for every datum.
    static LAST: Cell<Option<(Potential, Option<CriticalPoint>)>> = const { Cell::new(None) };
}

/// That of a pure fluid; `None` if it does not condense.
pub fn locate(model: &Isopleth) -> Option<CriticalPoint> {
    match model.residual() {
        Residual::Ideal => None,
        Residual::Reference(equations) => Some(equations.components().first()?.critical),
        Residual::Cubic(cubic) => Some(cubic.components.first()?.critical_point()),
        Residual::Particles(particles) if particles.drift == Drift::NONE => rescaled(particles),
        Residual::Particles(particles) => search(model, particles.scale.epsilon),
        Residual::Mie(mie) => search(model, mie.scale.epsilon),
    }
}

fn rescaled(particles: &Particles) -> Option<CriticalPoint> {
    let potential = particles.theory.potential();
    let remembered = LAST.get().filter(|last| last.0 == potential).map(|last| last.1);
    let unit = remembered.unwrap_or_else(|| {
        let theory = Arc::clone(&particles.theory);
        let unit = Particles { theory, scale: UNIT, drift: Drift::NONE };
        search(&Isopleth::pure(Residual::Particles(unit)), UNIT.epsilon)
    });
    LAST.set(Some((potential, unit)));
    let CriticalPoint { t, p, rho } = unit?;
    let (hotter, denser) = (particles.scale.epsilon, (UNIT.sigma / particles.scale.sigma).powi(3));
    Some(CriticalPoint { t: t * hotter, p: p * hotter * denser, rho: rho * denser })
}

fn search(model: &Isopleth, start: f64) -> Option<CriticalPoint> {
    let least_stiffness =
        |t| Ok::<_, NumericError>(model.isothermal(t, softest(model, t)?).stiffness);
    let is_stable = |t| least_stiffness(t).is_ok_and(|stiffness| stiffness > 0.0);
    let starts_stable = is_stable(start);
    let (factor, steps) = if starts_stable { (0.5, HALVINGS) } else { (2.0, DOUBLINGS) };
    let mut trials = std::iter::successors(Some(start * factor), |t| Some(t * factor)).take(steps);
    let beyond = trials.find(|&t| is_stable(t) != starts_stable)?;
    let t = root_between(least_stiffness, beyond / factor, beyond).ok()?;
    let rho = softest(model, t).ok()?;
    let p = model.pressure(t, rho);
    (p > 0.0 && rho < SEARCHED.1 * model.max_density(t)).then_some(CriticalPoint { t, p, rho })
}

/// The density at which the isotherm is flattest.
fn softest(model: &Isopleth, t: f64) -> Result<f64, NumericError> {
    let limit = model.max_density(t);
    minimize(|rho| Ok(model.isothermal(t, rho).stiffness), SEARCHED.0 * limit, SEARCHED.1 * limit)
}
