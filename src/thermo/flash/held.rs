//! Flashes that hold an enthalpy, an entropy or a volume in place of T or P.

use std::cell::RefCell;

use super::error::{FlashError, Result, attempt};
use super::isothermal::flash;
use super::split::{Condition, Split};
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::phase::PhaseModel;

/// An excess below this is zero.
const MET: f64 = 1e-10;
/// The limits of a step in ln T or ln P, and of the whole search.
const STEP_LIMITS: (f64, f64) = (0.01, 0.25);
const MAX_STEPS: usize = 40;
/// On both sides of a jump, phases closer than this are the same one.
const SAME_PHASE: f64 = 1e-5;
const JUMP_WIDTH: f64 = 1e-9;

/// The state at which `excess` is zero. It must rise with the T or P that is not held, roughly
/// as its logarithm does, and be linear in the amounts of the phases.
///
/// Where a pure liquid boils, or a binary has three phases, it jumps. The states on both sides
/// are then mixed.
pub fn flash_holding(
    model: &PhaseModel,
    at: Condition,
    z: &[f64],
    start: f64,
    excess: &dyn Fn(&Split) -> Result<f64>,
    cx: &Context,
) -> Result<Split> {
    // The nearest states below and above the root, each with its ln T or ln P and its excess.
    let sides: RefCell<[Option<(f64, f64, Split)>; 2]> = RefCell::default();
    let probe = |ln_free: f64| {
        let known =
            sides.borrow().iter().flatten().find(|side| side.0 == ln_free).map(|side| side.1);
        if let Some(known) = known {
            return Ok(known);
        }
        let (t, p) = at.with(ln_free.exp());
        let split = flash(model, t, p, z, cx)?;
        let found = Some(excess(&split)?).filter(|found| found.abs() > MET).unwrap_or(0.0);
        let side = &mut sides.borrow_mut()[usize::from(found > 0.0)];
        let is_nearer =
            |known: &(f64, f64, Split)| known.1 != 0.0 && (known.0 - ln_free) * found >= 0.0;
        if side.as_ref().is_none_or(is_nearer) {
            *side = Some((ln_free, found, split));
        }
        Ok::<_, FlashError>(found)
    };
    let scale = if matches!(at, Condition::Temperature(_)) { 8.0 } else { 1.0 };
    let mut ln_free = start.ln();
    let first = probe(ln_free)?;
    let mut step = (0.1 * first.abs()).clamp(STEP_LIMITS.0, STEP_LIMITS.1);
    for _ in (0..MAX_STEPS).take_while(|_| first != 0.0) {
        let next = ln_free - scale * step.copysign(first);
        match attempt(probe(next))? {
            Some(found) if found * first <= 0.0 => {
                attempt(root_between(probe, ln_free, next))?;
                break;
            }
            Some(_) => (ln_free, step) = (next, (2.0 * step).min(STEP_LIMITS.1)),
            None => step *= 0.3,
        }
    }
    match sides.take() {
        [Some((_, 0.0, split)), _] => Ok(split),
        [Some(below), Some(above)] if (above.0 - below.0).abs() < JUMP_WIDTH => {
            Ok(mix(below.2, above.2, below.1 / (below.1 - above.1)))
        }
        _ => Err(FlashError::OutOfReach(at)),
    }
}

/// Two states at the same T and P together, with `share` of the second.
fn mix(mut first: Split, second: Split, share: f64) -> Split {
    first.phases.iter_mut().for_each(|phase| phase.fraction *= 1.0 - share);
    for mut phase in second.phases {
        phase.fraction *= share;
        match first.phases.iter_mut().find(|known| known.distance_to(&phase) < SAME_PHASE) {
            Some(known) => known.fraction += phase.fraction,
            None => first.phases.push(phase),
        }
    }
    if first.phases.len() == 1 { first } else { Split::new(first.t, first.p, first.phases) }
}
