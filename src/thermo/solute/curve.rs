//! The properties of a solute against temperature.

use super::table::{Parts, Record};
use crate::numeric::brief;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::species::{Model, Properties};
use crate::thermo::{Context, WarningKind};

/// How far from 25 °C a constant with no ΔH is used without a word, K.
const NEAR_ROOM: f64 = 15.0;

/// Cp = c₀ + c₁ x + c₂ x², with x = T − 298.15 K.
#[derive(Debug)]
pub struct Curve {
    /// H and S at 25 °C, then c₀, c₁ and c₂.
    pub figures: [f64; 5],
    pub parts: Parts,
    pub record: Option<&'static Record>,
}

impl Model for Curve {
    fn properties(&self, t: f64, context: &Context) -> Properties {
        let [h, s, c0, c1, c2] = self.figures;
        let t0 = T_STANDARD;
        let x = t - t0;
        let ln = (t / t0).ln();
        if x.abs() > NEAR_ROOM + 1e-9
            && let Some(record) = self.record.filter(|record| record.is_for_room_only())
        {
            context.warn(WarningKind::OutOfRange, record.name, || {
                format!(
                    "the constant of {}{} is known at 25 °C only, and is kept at {} K\n\
                     reaction(text, #{{k: …}}) takes one of your own",
                    record.name,
                    record.phase.tag(),
                    brief(t)
                )
            });
        }
        Properties {
            cp: c0 + x * (c1 + x * c2),
            h: h + x * (c0 + x * (c1 / 2.0 + x * c2 / 3.0)),
            s: s + c0 * ln + c1 * (x - t0 * ln) + c2 * (x * x / 2.0 - t0 * x + t0 * t0 * ln),
        }
    }
}
