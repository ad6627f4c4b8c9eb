//! A component of a mixture: a built-in compound, or the user's own.

use std::sync::Arc;

use super::error::{MixtureError, Result};
use crate::numeric::roughly;
use crate::thermo::compound::{self, Compound, Equation, VaporPressure};
use crate::thermo::flash::boiling_temperature;
use crate::thermo::model::GroupMethod;
use crate::thermo::{Context, WarningKind};

/// ln(P/Pa) at which an Antoine equation without a range is left, well short of its pole.
const LN_P_LOWEST: f64 = -20.0;
/// A user's vapour pressure that is further than this from the built-in one has a wrong unit.
const DOUBTFUL_RATIO: f64 = 1.2;
const LN_P_COMPARED: f64 = 11.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub name: String,
    /// The built-in compound of that name, when there is one.
    pub built_in: Option<Arc<Compound>>,
    /// Tc and Pc.
    pub critical: Option<(f64, f64)>,
    /// The acentric factor.
    pub omega: Option<f64>,
    pub vapor_pressure: Option<VaporPressure>,
    /// Original UNIFAC subgroups as (number, count).
    pub groups: Vec<(u16, u32)>,
}

/// log(P/unit) = A − B/(t + C) as a handbook prints it, with t = T/degree − zero.
pub struct Antoine {
    pub constants: [f64; 3],
    /// ln of the logarithm's base.
    pub ln_base: f64,
    /// The pressure unit in Pa.
    pub pascals: f64,
    /// The size of a degree, and the scale's zero, both in K.
    pub degree: f64,
    pub zero: f64,
    pub range: Option<(f64, f64)>,
}

impl From<Compound> for Component {
    fn from(compound: Compound) -> Self {
        Self {
            name: compound.name.into(),
            critical: Some((compound.tc, compound.pc)),
            omega: Some(compound.omega),
            vapor_pressure: compound.vapor_pressure.clone(),
            groups: compound.groups.clone(),
            built_in: Some(Arc::new(compound)),
        }
    }
}

impl Component {
    pub fn find(name: &str) -> Result<Self> {
        Ok(compound::find(name)?.into())
    }

    /// The start of a user's own compound. One with a built-in name keeps what is not replaced.
    pub fn own(name: &str) -> Self {
        let name = name.to_owned();
        match Self::find(&name) {
            Ok(known) => Self { name, ..known },
            Err(_) => Self {
                name,
                built_in: None,
                omega: None,
                critical: None,
                vapor_pressure: None,
                groups: vec![],
            },
        }
    }

    pub fn set_groups(&mut self, counts: &[(String, u32)]) -> Result<()> {
        self.groups = GroupMethod::Unifac.numbered(counts)?;
        Ok(())
    }

    pub fn set_antoine(&mut self, antoine: &Antoine, cx: &Context) -> Result<()> {
        let own = antoine.in_si()?;
        if let (Some(known), Equation::Antoine { a, b, c }) = (&self.vapor_pressure, &own.equation)
        {
            let t = (b / (a - LN_P_COMPARED) - c).clamp(known.range.0, known.range.1);
            let t = t.clamp(own.range.0, own.range.1);
            let ratio = (own.ln_p(t) - known.ln_p(t)).exp();
            if !(1.0 / DOUBTFUL_RATIO..DOUBTFUL_RATIO).contains(&ratio) {
                cx.warn(WarningKind::Data, &self.name, || {
                    format!(
                        "these Antoine constants give {} times the known vapour pressure of {} \
                         at {t:.0} K: check their logarithm and units",
                        roughly(ratio),
                        self.name
                    )
                });
            }
        }
        self.vapor_pressure = Some(own);
        Ok(())
    }

    pub(super) fn curve(&self) -> Result<&VaporPressure> {
        let options = "antoine: [A, B, C], log: \"log10\", p_unit: \"bar\", t_unit: \"K\"";
        self.vapor_pressure.as_ref().ok_or_else(|| self.lacks("vapour pressure", options))
    }

    pub(super) fn lacks(&self, what: &'static str, options: &'static str) -> MixtureError {
        MixtureError::NoData { name: self.name.clone(), what, options }
    }

    /// The boiling point of the pure liquid.
    pub fn tsat(&self, p: f64, cx: &Context) -> Result<f64> {
        let curve = self.curve()?;
        let t = boiling_temperature(&|t| Ok(curve.ln_p(t)), positive(p, "pressure")?, None)?;
        self.psat(t, cx).map(|_| t)
    }

    /// The vapour pressure of the pure liquid.
    pub fn psat(&self, t: f64, cx: &Context) -> Result<f64> {
        let ln_p = self.curve()?.ln_p(positive(t, "temperature")?);
        if let Some((tc, _)) = self.critical.filter(|(tc, _)| t > *tc) {
            return Err(MixtureError::Supercritical { t, tc, name: self.name.clone() });
        }
        self.warn_if_extrapolated(t, cx);
        Ok(ln_p.exp())
    }

    pub(super) fn warn_if_extrapolated(&self, t: f64, cx: &Context) {
        let Some(VaporPressure { range: (lo, hi), .. }) = self.vapor_pressure else { return };
        let name = &self.name;
        if let Some((tc, _)) = self.critical.filter(|(tc, _)| t > *tc) {
            cx.warn(WarningKind::PoorModel, name, || {
                format!(
                    "{name} is above its critical temperature ({tc:.1} K) at {t:.1} K: its vapour \
                     pressure is extrapolated, and its solubility is only a rough guess"
                )
            });
        } else if !(lo..=hi).contains(&t) {
            cx.warn(WarningKind::OutOfRange, &format!("vapour pressure of {name}"), || {
                let (side, edge) = if t < lo { ("start", lo) } else { ("end", hi) };
                format!(
                    "the vapour pressure of {name} is extrapolated to {t:.1} K; \
                     its data {side} at {edge:.1} K"
                )
            });
        }
    }
}

impl Antoine {
    fn in_si(&self) -> Result<VaporPressure> {
        let [a, b, c] = self.constants;
        let a = a * self.ln_base + self.pascals.ln();
        let (b, c) = (b * self.ln_base * self.degree, c * self.degree - self.zero);
        if b <= 0.0 || a <= 0.0 {
            return Err(MixtureError::BadCompound(
                "these Antoine constants give no vapour pressure that rises with T\n\
                 the form is log P = A − B/(T + C), with B positive",
            ));
        }
        let lowest = (b / (a - LN_P_LOWEST) - c).max(1.0);
        let (lo, hi) = self.range.unwrap_or((lowest, f64::INFINITY));
        if !(lo < hi && lo > 0.0 && lo + c > 0.0) {
            return Err(MixtureError::BadCompound(
                "the range must run from a lower to a higher temperature, with T + C positive\n\
                 write it with units, as in range: [20 °C, 90 °C]",
            ));
        }
        let equation = Equation::Antoine { a, b, c };
        Ok(VaporPressure { equation, range: (lo, hi), source: "your Antoine constants" })
    }
}

pub(super) fn positive(value: f64, what: &'static str) -> Result<f64> {
    if value > 0.0 { Ok(value) } else { Err(MixtureError::NotPositive(what)) }
}
