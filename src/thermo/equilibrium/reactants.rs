//! The unreacted feed: its atoms, and the values that the equilibrium is to hold.

use super::gas::{is_plainly_ideal, warn_if_feed_is_dense};
use super::result::is_own;
use super::{
    Conditions, ElementProblem, Equilibrium, EquilibriumError, Hold, RealGas, Selection, Thermal,
    Vessel,
};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::feed::{Feed, with_air_apart};
use crate::thermo::formula::Element;
use crate::thermo::species::{
    DataSet, Definition, Library, Phase, Species, SpeciesError, UNLIMITED, check_pressure,
    check_temperature,
};
use crate::thermo::{Context, WarningKind};

/// Below this share of all moles, a reactant gives no warnings on its data.
pub const TRACE: f64 = 1e-6;

impl ElementProblem {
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
        if feed.is_flow() && matches!(options.to, Some(Vessel::Volume(_))) {
            return Err(EquilibriumError::FlowIntoVolume);
        }
        let selection = &options.selection;
        let find = |name: &str, own: Option<&Species>| match own {
            Some(own) => Ok(same_phase_at(own, t)),
            None => reactant(name, options, library, context),
        };
        let mut reactants = feed.resolve_with(find)?;
        if let Some((solute, _)) = reactants.iter().find(|entry| entry.0.phase() == Phase::Aqueous)
        {
            return Err(EquilibriumError::Solute(solute.label()));
        }
        if !selection.inert.is_empty() {
            reactants = with_air_apart(reactants, |name| find(name, None))?;
            check_inert_are_fed(feed, &reactants, selection)?;
        }
        reactants.retain(|entry| entry.1 > 0.0);
        let (thermal, volume) = held_values(&reactants, (t, p), options, context)?;
        let atoms = Vec::with_capacity(reactants.len());
        let mut problem = Self::new(atoms, thermal, options.hold.vessel(options.to, p, volume)?, t);
        problem.inert.resize(selection.inert.len(), 0.0);
        for (species, moles) in &reactants {
            match selection.inert_place(species) {
                Some(place) => problem.inert[place] += moles,
                None => {
                    problem.atoms.push((species.formula().clone(), *moles));
                    let mut phases = joining_phases(species, selection, library);
                    phases.retain(|phase| !problem.joining.contains(phase));
                    problem.joining.extend(phases);
                }
            }
        }
        Ok(problem)
    }
}

/// A solid that was fed in one crystal form takes the one that holds at `t`.
pub fn same_phase_at(species: &Species, t: f64) -> Species {
    let all_forms = || Species::of(species.substance()?, species.phase());
    let widened = (!species.exists_at(t)).then(all_forms).flatten();
    widened.filter(|all| all.forms().contains(species)).unwrap_or_else(|| species.clone())
}

/// A stream or a result has lost what is used up, so only a written feed is held to this.
fn check_inert_are_fed(
    feed: &Feed,
    reactants: &[(Species, f64)],
    selection: &Selection,
) -> Result<(), EquilibriumError> {
    let is_fed =
        |place| reactants.iter().any(|entry| selection.inert_place(&entry.0) == Some(place));
    match (0..selection.inert.len()).find(|&place| feed.is_written() && !is_fed(place)) {
        Some(place) => Err(EquilibriumError::InertNotFed(selection.inert[place][0].label())),
        None => Ok(()),
    }
}

/// A species from beyond NASA's set brings the other phases of its substance along.
fn joining_phases(species: &Species, selection: &Selection, library: &Library) -> Vec<Species> {
    if !species.is_added() || selection.only.is_some() || selection.data == DataSet::Nasa {
        return Vec::new();
    }
    let of_phase = |phase| Species::of(species.substance()?, phase);
    let phases = [Phase::Gas, Phase::Liquid, Phase::Solid].into_iter().filter_map(of_phase);
    let forms = phases.flat_map(|phase| phase.forms().to_vec());
    forms.filter(|form| form.is_added() && form.has_entropy() && !is_own(form, library)).collect()
}

/// The held value of the unreacted feed, and its volume in m³.
fn held_values(
    reactants: &[(Species, f64)],
    (t, p): (f64, f64),
    options: &Conditions,
    context: &Context,
) -> Result<(Thermal, f64), EquilibriumError> {
    let mut pv: f64 = reactants.iter().map(|(species, n)| n * species.pv_over_t() * t).sum();
    let (mut h_real, mut s_real) = (0.0, 0.0);
    if options.hold != Hold::TP && (options.selection.gas.is_some() || !is_plainly_ideal(t, p)) {
        let mut state = Equilibrium::of_amounts(t, p, reactants);
        match options.selection.gas {
            Some(kind) => {
                state.h = Some(0.0);
                state.s = Some(0.0);
                let gas = RealGas::new(kind, &state.species);
                gas.correct(&mut state, Vessel::Pressure(p))?;
                gas.warn_of_doubts(&state, context)?;
                (h_real, s_real, pv) = (state.enthalpy()?, state.entropy()?, p * state.volume);
            }
            None => warn_if_feed_is_dense(&state, context),
        }
    }
    let thermal = match options.hold {
        Hold::TP | Hold::TV => Thermal::Temperature(t),
        Hold::HP => Thermal::Enthalpy(enthalpy(reactants, t, context)? + h_real),
        Hold::UV => Thermal::Energy(enthalpy(reactants, t, context)? + h_real - pv),
        Hold::SP | Hold::SV => {
            Thermal::Entropy(Equilibrium::new(t, p, reactants, context)?.entropy()? + s_real)
        }
    };
    Ok((thermal, pv / p))
}

/// The species of a name in the feed. The user's own ones in the options come first, so that the
/// feed and the products have the same data.
fn reactant(
    name: &str,
    options: &Conditions,
    library: &Library,
    context: &Context,
) -> Result<Species, SpeciesError> {
    let selection = &options.selection;
    let is_plain =
        selection.only.is_none() && selection.add.is_empty() && selection.inert.is_empty();
    if is_plain && options.hold != Hold::TP {
        return library.species(name, context);
    }
    let found = library.try_find(name).map(|found| found.species);
    let may_stand_in = |own: &&Species| {
        let is_alike =
            |known: &Species| known.formula() == own.formula() && known.is_gas() == own.is_gas();
        let is_known = || library.try_find(own.name()).is_ok_and(|known| known.species == **own);
        (own.is_named(name) || found.as_ref().map_or(true, is_alike)) && !is_known()
    };
    let own: Vec<_> = selection
        .listed()
        .chain(selection.inert.iter().flatten())
        .filter(may_stand_in)
        .cloned()
        .collect();
    if !own.is_empty()
        && let Some(species) = library.stand_in(name, &own)?
    {
        return Ok(species);
    }
    match found {
        // Without a tag, an ion that is known only in water is fed as its formula.
        Ok(ion) if options.hold == Hold::TP && ion.phase() == Phase::Aqueous => {
            Ok(bare_formula(name, library).unwrap_or(ion))
        }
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
pub fn enthalpy(
    reactants: &[(Species, f64)],
    t: f64,
    context: &Context,
) -> Result<f64, SpeciesError> {
    let mut propellants = reactants.iter().filter(|entry| !entry.0.has_entropy());
    let suits_one = propellants.any(|entry| entry.0.h(t, context).is_ok());
    let least = TRACE * reactants.iter().map(|entry| entry.1).sum::<f64>();
    let molar = |species: &Species, context: &Context| match species.h(t, context) {
        Err(SpeciesError::OnlyEnthalpy { name, t: own }) if suits_one => {
            context.warn(WarningKind::Assumed, &name, || {
                format!("{name} is fed at {} K, the one temperature of its data", brief(own))
            });
            species.h(own, context)
        }
        outcome => outcome,
    };
    let total = |(species, n): &(Species, f64)| match *n < least {
        true => Ok(n * molar(species, &context.quiet())?),
        false => Ok(n * molar(species, context)?),
    };
    reactants.iter().map(total).sum()
}
