//! The way in: checks a feed, and keeps the latest sets of substances prepared for the next.

use super::beaker::Beaker;
use super::contents::Contents;
use super::portion::Portion;
use super::{Solution, SolutionOptions, WaterError, cautions};
use crate::thermo::Context;
use crate::thermo::feed::Amount;
use crate::thermo::species::Library;

const KEPT_BEAKERS: usize = 8;
/// Of the entries of a feed, and of solids, gases and reactions.
pub const MAX_ENTRIES: usize = 50;
/// Of an entry, mol.
const AMOUNT_LIMITS: (f64, f64) = (1e-100, 1e4);
/// Past 0 to 100 °C the data are extrapolated, this far, K.
const T_LIMITS: (f64, f64) = (248.0, 423.15);
const PH_LIMITS: (f64, f64) = (-2.0, 16.0);
/// The net charge of a neutral feed, beside all its charges.
const CHARGE_RTOL: f64 = 1e-12;
/// A litre is taken to hold 1 kg of water, m³/kg.
pub const VOLUME_OF_WATER: f64 = 1e-3;

/// Earlier problems make later ones quicker, and change no answer beyond its tolerance.
#[derive(Debug, Default)]
pub struct WaterSolver {
    /// The latest first.
    prepared: Vec<Prepared>,
}

#[derive(Debug)]
struct Prepared {
    generation: u64,
    /// Each name, and whether any of it is fed.
    names: Vec<(String, bool)>,
    setup: SolutionOptions,
    beaker: Beaker,
}

impl WaterSolver {
    /// The equilibrium of a feed with 1 kg of water.
    pub fn solve(
        &mut self,
        feed: &[(String, Amount)],
        t: f64,
        setup: &SolutionOptions,
        library: &Library,
        context: &Context,
    ) -> Result<Solution, WaterError> {
        if !(T_LIMITS.0..=T_LIMITS.1).contains(&t) {
            return Err(WaterError::Temperature(t));
        } else if let Some(ph) = setup.ph.filter(|ph| !(PH_LIMITS.0..=PH_LIMITS.1).contains(ph)) {
            return Err(WaterError::Ph(ph));
        }
        let beaker = self.prepare(feed, setup, library)?;
        let entries = || feed.iter().filter(|entry| is_fed(entry));
        let read = entries().zip(&beaker.portions).map(|(entry, portion)| moles(entry, portion));
        let amounts = read.collect::<Result<Vec<f64>, _>>()?;
        check_neutral(&amounts, &beaker.portions)?;
        let solution = beaker.solve(&amounts, t, setup, context)?;
        let is_by_volume = entries().any(|entry| matches!(entry.1, Amount::Concentration(_)));
        cautions::warn(&solution, is_by_volume, library, context);
        cautions::warn_of_pressure(&setup.gases, context);
        Ok(solution)
    }

    fn prepare(
        &mut self,
        feed: &[(String, Amount)],
        setup: &SolutionOptions,
        library: &Library,
    ) -> Result<&mut Beaker, WaterError> {
        let generation = library.generation();
        let names = || feed.iter().map(|entry| (entry.0.as_str(), is_fed(entry)));
        let fits = |kept: &Prepared| {
            let is_same =
                |(old, new): (&(String, bool), (&str, bool))| old.0 == new.0 && old.1 == new.1;
            let has_names =
                kept.names.len() == feed.len() && kept.names.iter().zip(names()).all(is_same);
            kept.generation == generation && has_names && kept.setup.is_like(setup)
        };
        if let Some(place) = self.prepared.iter().position(fits) {
            self.prepared[..=place].rotate_right(1);
        } else {
            let beaker = new_beaker(feed, setup, library)?;
            let names = names().map(|(name, is_fed)| (name.to_owned(), is_fed)).collect();
            self.prepared.truncate(KEPT_BEAKERS - 1);
            self.prepared.insert(0, Prepared { generation, names, setup: setup.clone(), beaker });
        }
        Ok(&mut self.prepared[0].beaker)
    }
}

fn is_fed(entry: &(String, Amount)) -> bool {
    entry.1.value() > 0.0
}

fn new_beaker(
    feed: &[(String, Amount)],
    setup: &SolutionOptions,
    library: &Library,
) -> Result<Beaker, WaterError> {
    let sizes = [feed.len(), setup.gases.len(), setup.solids.as_ref().map_or(0, Vec::len)];
    if sizes.iter().any(|&size| size > MAX_ENTRIES) {
        return Err(WaterError::TooMany(MAX_ENTRIES));
    }
    let chemistry = setup.chemistry.clone().unwrap_or_default();
    let mut portions = Vec::new();
    for entry in feed {
        let portion = Portion::read(&entry.0, &chemistry, library)?;
        portions.extend(is_fed(entry).then_some(portion));
    }
    let contents = Contents::new(&portions, setup, chemistry, library)?;
    Ok(Beaker::new(portions, contents, setup))
}

fn moles((name, amount): &(String, Amount), portion: &Portion) -> Result<f64, WaterError> {
    let moles = match *amount {
        Amount::Plain(moles) | Amount::Moles(moles) | Amount::Molality(moles) => moles,
        Amount::Concentration(concentration) => concentration * VOLUME_OF_WATER,
        Amount::Kilograms(mass) => {
            mass / portion.molar_mass.ok_or_else(|| WaterError::NoMass(name.clone()))?
        }
        Amount::Pressure(_) => return Err(WaterError::PressureFed(name.clone())),
    };
    match (AMOUNT_LIMITS.0..=AMOUNT_LIMITS.1).contains(&moles) {
        true => Ok(moles),
        false => Err(WaterError::Amount { name: name.clone(), moles, limits: AMOUNT_LIMITS }),
    }
}

fn check_neutral(amounts: &[f64], portions: &[Portion]) -> Result<(), WaterError> {
    let charges = || amounts.iter().zip(portions).map(|(moles, portion)| moles * portion.charge);
    let net: f64 = charges().sum();
    match net.abs() <= CHARGE_RTOL * charges().map(f64::abs).sum::<f64>() {
        true => Ok(()),
        false => Err(WaterError::Charged(net)),
    }
}
