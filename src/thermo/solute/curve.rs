//! The properties of a solute against temperature.

use super::table::{Parts, RANGE, WaterRecord};
use crate::numeric::brief;
use crate::thermo::constants::{BAR, T_STANDARD};
use crate::thermo::species::{Definition, Model, Properties, Species};
use crate::thermo::{Context, WarningKind};

/// How far from 25 °C a constant with no ΔH is used without a word, K.
const NEAR_ROOM: f64 = 15.0;

/// Cp = c₀ + c₁ x + c₂ x², with x = T − 298.15 K.
#[derive(Debug)]
pub struct SoluteModel {
    /// H and S at 25 °C, then c₀, c₁ and c₂.
    pub figures: [f64; 5],
    pub parts: Parts,
    pub record: Option<&'static WaterRecord>,
}

impl WaterRecord {
    pub fn species(&'static self) -> &'static Species {
        self.species.get_or_init(|| {
            let definition = Definition {
                name: format!("{}{}", self.name, self.phase.tag()),
                formula: self.formula().clone(),
                phase: self.phase,
                range: RANGE,
                p_ref: BAR,
                source: self.source.into(),
            };
            let curve = SoluteModel {
                figures: self.figures(),
                parts: self.parts.clone(),
                record: Some(self),
            };
            Species::new(definition, curve)
        })
    }
}

impl Model for SoluteModel {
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
