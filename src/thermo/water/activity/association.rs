//! The activity coefficients that go with ion pairs, as in PHREEQC.
//!
//! log γ = −A z² √I / (1 + B a √I) + b I, after Truesdell and Jones, where the ion's size a is
//! known. Other ions follow Davies, with B a = 1 and b = 0.3 A z², and molecules have b = 0.1.

use std::f64::consts::LN_10;

use crate::thermo::water::constituent::Constituent;
use crate::thermo::water::solvent::DebyeHueckel;

const DAVIES: f64 = 0.3;
const SALTING_OUT: f64 = 0.1;
/// The ionic strengths at which the linear terms stop growing, far past their range, mol/kg.
const DAVIES_END: f64 = 2.0;
const LINEAR_END: f64 = 6.0;
/// No weak pair stands for more ionic strength than Mg(SO₄)₂²⁻ does.
const STRONGEST_PAIR: f64 = 6.0;
/// A solute below this molality does nothing to water's activity.
const NEGLIGIBLE: f64 = 1e-15;

pub const COUNTER_ION: Ion = Ion { charge: 1.0, size: None, linear: 0.0, most_strength: 0.5 };

#[derive(Clone, Copy, Debug)]
pub struct Ion {
    pub charge: f64,
    /// Å.
    size: Option<f64>,
    /// b ln 10.
    linear: f64,
    /// A bound on what a mole of it adds to the ionic strength, even if it falls apart.
    pub most_strength: f64,
}

impl Ion {
    pub fn new(solute: &Constituent) -> Self {
        let terms = solute.record().and_then(|record| record.activity_terms());
        let is_molecule = solute.charge == 0.0;
        let linear = terms.map_or(if is_molecule { SALTING_OUT } else { 0.0 }, |terms| terms[1]);
        let own_strength = 0.5 * solute.charge * solute.charge;
        let is_simple = solute.record().is_none_or(|record| record.is_component());
        Self {
            charge: solute.charge,
            size: terms.map(|terms| terms[0]),
            linear: LN_10 * linear,
            most_strength: if is_simple { own_strength } else { own_strength.max(STRONGEST_PAIR) },
        }
    }
}

pub struct IonCloud {
    constants: DebyeHueckel,
    strength: f64,
    root: f64,
}

impl IonCloud {
    pub fn new(constants: DebyeHueckel, strength: f64) -> Self {
        Self { constants, strength, root: strength.sqrt() }
    }

    /// The limiting slope, B a, the linear term, and where that ends.
    fn terms(&self, ion: &Ion) -> [f64; 4] {
        let slope = self.constants.slope * ion.charge * ion.charge;
        match ion.size {
            None if ion.charge != 0.0 => [slope, 1.0, DAVIES * slope, DAVIES_END],
            size => [slope, self.constants.screening * size.unwrap_or(0.0), ion.linear, LINEAR_END],
        }
    }

    pub fn ln_gamma(&self, ion: &Ion) -> f64 {
        let [slope, screening, linear, end] = self.terms(ion);
        linear * self.strength.min(end) - slope * self.root / (1.0 + screening * self.root)
    }

    /// A solute's part of (φ − 1) Σm, from Gibbs and Duhem along a dilution: m times ln γ less
    /// its mean from I = 0.
    pub fn osmotic_excess(&self, ion: &Ion, molality: f64) -> f64 {
        if molality < NEGLIGIBLE || self.strength == 0.0 {
            return 0.0;
        }
        let [slope, screening, linear, end] = self.terms(ion);
        let of_linear = 0.5 * linear * self.strength.min(end).powi(2) / self.strength;
        molality * (of_linear - slope * self.root * sigma(screening * self.root) / 3.0)
    }
}

fn sigma(x: f64) -> f64 {
    match x < 1e-3 {
        true => 1.0 - x * (1.5 - x * 1.8),
        false => 3.0 * (x + x / (1.0 + x) - 2.0 * x.ln_1p()) / (x * x * x),
    }
}
