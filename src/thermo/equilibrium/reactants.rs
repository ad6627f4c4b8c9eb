//! The unreacted feed: its atoms, and the values that the equilibrium is to hold.

use super::{Batch, Conditions, Equilibrium, EquilibriumError, Hold, Thermal, Vessel};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::feed::Feed;
use crate::thermo::formula::Element;
use crate::thermo::species::{
    Definition, Library, Phase, Species, SpeciesError, UNLIMITED, check_pressure, check_temperature,
};
use crate::thermo::{Context, WarningKind};

impl Batch {
    /// The problem of a feed at `t` and `p`.
    pub fn of_feed(
        feed: &Feed,
        (t, p): (f64, f64),
        options: &Conditions,
        library: &Library,
        context: &Context,
    ) -> Result<Self, EquilibriumError> {
        check_temperature(t)?;
        check_pressure(p)?;
        let mut reactants = feed.resolve(|name| reactant(name, options, library, context))?;
        reactants.retain(|entry| entry.1 > 0.0);
        let pv: f64 = reactants.iter().map(|(species, n)| n * species.pv_over_t() * t).sum();
        let thermal = match options.hold {
            Hold::TP | Hold::TV => Thermal::Temperature(t),
            Hold::HP => Thermal::Enthalpy(enthalpy(&reactants, t, context)?),
            Hold::UV => Thermal::Energy(enthalpy(&reactants, t, context)? - pv),
            Hold::SP | Hold::SV => {
                Thermal::Entropy(Equilibrium::new(t, p, &reactants, context)?.entropy()?)
            }
        };
        let atoms = reactants.iter().map(|(species, n)| (species.formula().clone(), *n)).collect();
        Ok(Self { atoms, thermal, vessel: vessel(options, p, pv / p)?, t_feed: t })
    }
}

fn vessel(options: &Conditions, p: f64, volume: f64) -> Result<Vessel, EquilibriumError> {
    let hold = options.hold.name();
    let wrong = |wanted, example| Err(EquilibriumError::WrongTarget { hold, wanted, example });
    match (options.hold.keeps_volume(), options.to) {
        (false, None) => Ok(Vessel::Pressure(p)),
        (true, None) if volume == 0.0 => Err(EquilibriumError::NoVolume),
        (true, None) => Ok(Vessel::Volume(volume)),
        (false, Some(Vessel::Volume(_))) => wrong("pressure", "1.bar"),
        (true, Some(Vessel::Pressure(_))) => wrong("volume", "2.L"),
        (_, Some(vessel)) => Ok(vessel),
    }
}

/// The species of a name in the feed. The user's own ones in `only` come first, so that the
/// feed and the products have the same data.
fn reactant(
    name: &str,
    options: &Conditions,
    library: &Library,
    context: &Context,
) -> Result<Species, SpeciesError> {
    let found = library.try_find(name).map(|found| found.species);
    let may_stand_in = |own: &&Species| {
        let is_alike =
            |known: &Species| known.formula() == own.formula() && known.is_gas() == own.is_gas();
        let is_known = || library.try_find(own.name()).is_ok_and(|known| known.species == **own);
        (own.is_named(name) || found.as_ref().map_or(true, is_alike)) && !is_known()
    };
    let own: Vec<_> =
        options.selection.only.iter().flatten().filter(may_stand_in).cloned().collect();
    if !own.is_empty()
        && let Some(species) = library.stand_in(name, &own)?
    {
        return Ok(species);
    }
    match found {
        // Only the elements count, so no doubt about the phase or the isomer matters.
        Ok(species) if options.hold == Hold::TP => Ok(species),
        Err(error) if options.hold == Hold::TP => match bare_formula(name, library) {
            Some(species) => {
                warn_if_unknown(&error, &species, context);
                Ok(species)
            }
            None => library.species(name, context),
        },
        _ => library.species(name, context),
    }
}

/// A species that has a formula and no data.
fn bare_formula(name: &str, library: &Library) -> Option<Species> {
    let formula = library.formula(name).ok().filter(|_| !name.ends_with("(aq)"))?;
    let (name, source) = (name.into(), String::new());
    let definition =
        Definition { name, formula, phase: Phase::Solid, range: UNLIMITED, p_ref: BAR, source };
    Some(Species::from_enthalpy(definition, 0.0, 0.0))
}

/// `H20` is a formula too, but hardly the one that was meant.
fn warn_if_unknown(error: &SpeciesError, species: &Species, context: &Context) {
    if matches!(error, SpeciesError::Unknown { .. })
        && Element::from_symbol(species.name()).is_none()
    {
        context.warn(WarningKind::Assumed, species.name(), || {
            let counts = species.formula().counts().iter();
            let atoms: Vec<_> = counts.map(|(element, n)| format!("{n} {element}")).collect();
            format!("{} is no known species; it is fed as {}", species.name(), atoms.join(" + "))
        });
    }
}

/// Propellants such as H2(l) and O2(l) each have data at one temperature. When `t` is that of
/// one of them, the others enter at their own.
fn enthalpy(reactants: &[(Species, f64)], t: f64, context: &Context) -> Result<f64, SpeciesError> {
    let mut propellants = reactants.iter().filter(|entry| !entry.0.has_entropy());
    let suits_one = propellants.any(|entry| entry.0.h(t, context).is_ok());
    let molar = |species: &Species| match species.h(t, context) {
        Err(SpeciesError::OnlyEnthalpy { name, t: own }) if suits_one => {
            context.warn(WarningKind::Assumed, &name, || {
                format!("{name} is fed at {} K, the one temperature of its data", brief(own))
            });
            species.h(own, context)
        }
        outcome => outcome,
    };
    reactants.iter().map(|(species, n)| Ok(n * molar(species)?)).sum()
}
