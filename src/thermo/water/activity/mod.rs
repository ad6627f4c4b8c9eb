//! Activity coefficients: ion association, which gives way smoothly to Pitzer's equations in the
//! brines that have parameters.
//!
//! Pitzer's parameters already hold the weak ion pairs, so those fade as his share grows. The
//! share follows the ions with such pairs counted apart, which the fading itself does not move.

mod association;
mod parameters;
mod pitzer;

use std::cell::OnceCell;

use super::constituent::Constituent;
use super::solvent::{DebyeHueckel, MOLAR_MASS};
use association::Ion;
use parameters::Parameters;

/// The ionic strengths between which Pitzer's equations take over, mol/kg.
const HANDOVER: (f64, f64) = (0.5, 1.0);
/// The same for the share of all salt that has parameters.
const COVERAGE: (f64, f64) = (0.5, 0.9);
/// What is left of a pair that has faded.
const VESTIGE: f64 = 1e-4;

/// What the solutes make of the solution as a whole.
#[derive(Clone, Copy, Debug)]
pub struct Bulk {
    /// mol/kg.
    pub ionic_strength: f64,
    /// ln of the activity of water.
    pub ln_water: f64,
    pub pitzer_share: f64,
}

#[derive(Debug)]
pub struct Activity {
    ions: Vec<Ion>,
    is_ideal: bool,
    solutes: Vec<Constituent>,
    /// Read when a solution is first strong enough.
    parameters: OnceCell<Parameters>,
}

/// Kept between evaluations, which then allocate nothing.
#[derive(Debug, Default)]
pub struct ActivityWorkspace {
    t: f64,
    constants: DebyeHueckel,
    ln_gammas: Vec<f64>,
    pitzer: pitzer::PitzerWorkspace,
}

impl ActivityWorkspace {
    /// Of each solute, from the last evaluation.
    pub fn ln_gammas(&self) -> &[f64] {
        &self.ln_gammas
    }
}

impl Activity {
    pub fn new(solutes: &[Constituent], is_ideal: bool) -> Self {
        let ions = solutes.iter().map(Ion::new).collect();
        Self { ions, is_ideal, solutes: solutes.to_vec(), parameters: OnceCell::new() }
    }

    pub fn is_ideal(&self) -> bool {
        self.is_ideal
    }

    fn parameters(&self) -> &Parameters {
        self.parameters.get_or_init(|| Parameters::new(&self.solutes))
    }

    /// A net charge, which a held pH leaves, is balanced by an ion of one charge that does
    /// nothing else.
    pub fn evaluate(&self, molalities: &[f64], t: f64, workspace: &mut ActivityWorkspace) -> Bulk {
        let mut net = 0.0;
        let mut squares = 0.0;
        let mut particles = 0.0;
        let mut at_most = 0.0;
        for (ion, m) in self.ions.iter().zip(molalities) {
            net += m * ion.charge;
            squares += m * ion.charge * ion.charge;
            particles += m;
            at_most += m * ion.most_strength;
        }
        let counter = f64::abs(net);
        let ionic_strength = 0.5 * (squares + counter);
        if self.is_ideal {
            let ln_water = -MOLAR_MASS * (particles + counter);
            return Bulk { ionic_strength, ln_water, pitzer_share: 0.0 };
        }
        if workspace.t != t {
            workspace.constants = DebyeHueckel::at(t);
            workspace.t = t;
        }
        let ActivityWorkspace { constants, ln_gammas, pitzer, .. } = workspace;
        let state = association::IonCloud::new(*constants, ionic_strength);
        ln_gammas.clear();
        ln_gammas.extend(self.ions.iter().map(|ion| state.ln_gamma(ion)));
        let ions = self.ions.iter().zip(molalities).chain([(&association::COUNTER_ION, &counter)]);
        let mut excess: f64 = ions.map(|(ion, &m)| state.osmotic_excess(ion, m)).sum();

        let is_strong = at_most + 0.5 * counter > HANDOVER.0;
        let share = if is_strong { self.pitzer_share(molalities, counter) } else { 0.0 };
        if share > 0.0 {
            let parameters = self.parameters();
            let state = pitzer::Brine { t, slope: constants.slope / 3.0, ionic_strength };
            excess += share * (pitzer.evaluate(parameters, state, molalities) - excess);
            for &solute in &parameters.covered {
                ln_gammas[solute] += share * (pitzer.ln_gammas[solute] - ln_gammas[solute]);
            }
            let fading = -(1.0 - share * (1.0 - VESTIGE)).ln();
            parameters.pairs.iter().for_each(|pair| ln_gammas[pair.solute] += fading);
        }
        // Far past its range a model may turn over, and water's activity must stay below 1.
        let osmolality = (particles + counter + excess).max(0.1 * particles);
        Bulk { ionic_strength, ln_water: -MOLAR_MASS * osmolality, pitzer_share: share }
    }

    fn pitzer_share(&self, molalities: &[f64], counter: f64) -> f64 {
        let parameters = self.parameters();
        let apart = parameters.apart(molalities);
        let squares: f64 = apart.iter().zip(&self.ions).map(|(m, i)| m * i.charge.powi(2)).sum();
        ramp(0.5 * (squares + counter), HANDOVER) * ramp(parameters.coverage(&apart), COVERAGE)
    }

    /// The most abundant ion that Pitzer's equations lack, of those that matter to their element.
    pub fn without_parameters(&self, molalities: &[f64]) -> Option<String> {
        let parameters = self.parameters();
        let solute = parameters.lacking(&self.solutes, &parameters.apart(molalities))?;
        Some(self.solutes[solute].name.to_string())
    }
}

/// From 0 to 1 between two limits, with no kink.
fn ramp(value: f64, (low, high): (f64, f64)) -> f64 {
    let x = ((value - low) / (high - low)).clamp(0.0, 1.0);
    x * x * (3.0 - 2.0 * x)
}
