//! All that can be in a solution of given substances: the columns and rows of its problem.

use std::ops::Range;
use std::rc::Rc;

use super::activity::Activity;
use super::constituent::Constituent;
use super::portion::{self, Portion};
use super::{Chemistry, SolidChoice, SolutionOptions, WaterError};
use crate::thermo::solute::{self, Habit, Parts, WaterComponent};
use crate::thermo::species::{Library, Phase};

#[derive(Debug)]
pub struct Contents {
    /// Water, the proton and the other solutes; the solids; the held gases.
    pub columns: Vec<Constituent>,
    pub solids: Range<usize>,
    /// Those that are in the solution, in order.
    pub present: Vec<WaterComponent>,
    /// Those that are conserved.
    pub rows: Vec<WaterComponent>,
    /// Solids that are fed and would all dissolve, for want of a solubility product.
    pub unlisted: Vec<Constituent>,
    pub activity: Activity,
    pub chemistry: Rc<Chemistry>,
}

impl Contents {
    pub fn new(
        portions: &[Portion],
        setup: &SolutionOptions,
        chemistry: Rc<Chemistry>,
        library: &Library,
    ) -> Result<Self, WaterError> {
        let read_gas = |(name, _): &(String, f64)| portion::gas(name, &chemistry, library);
        let gases = setup.gases.iter().map(read_gas).collect::<Result<Vec<_>, _>>()?;
        for (place, gas) in gases.iter().enumerate() {
            if gases[..place].iter().any(|other| other.is(gas)) {
                return Err(WaterError::HeldTwice(gas.name.to_string()));
            }
        }
        let fed = portions.iter().map(|portion| &portion.parts);
        let given = fed.chain(gases.iter().map(|gas| &gas.parts)).flat_map(Parts::iter);
        let mut present = vec![WaterComponent::WATER, WaterComponent::PROTON];
        present.extend(given.map(|part| part.0));
        present.sort_unstable();
        present.dedup();
        chemistry.spread(&mut present);
        let is_possible = |parts: &Parts| parts.iter().all(|part| present.contains(&part.0));

        let records = solute::solutes().iter().filter(|r| is_possible(&r.parts) && !r.is_sum());
        let mut columns: Vec<Constituent> = records.map(Constituent::built_in).collect();
        if setup.is_ideal {
            let is_named =
                |pair: &Constituent| chemistry.named(Phase::Aqueous).any(|own| own.is(pair));
            columns
                .retain(|solute| !solute.record().is_some_and(|r| r.is_pair()) || is_named(solute));
        }
        let own = chemistry.own.iter().filter(|own| own.phase == Phase::Aqueous);
        columns.extend(own.filter(|own| is_possible(&own.parts)).cloned());
        let activity = Activity::new(&columns[1..], setup.is_ideal);
        let first_solid = columns.len();
        let solids = match &setup.solids {
            Some(chosen) => chosen_solids(chosen, &chemistry, library)?,
            None => usual_solids(portions, &chemistry, is_possible),
        };
        for solid in solids {
            if is_possible(&solid.parts) && !columns[first_solid..].iter().any(|s| s.is(&solid)) {
                columns.push(solid);
            }
        }
        let solids = first_solid..columns.len();
        columns.extend(gases);

        let reduced = present.iter().map(|&component| chemistry.reduced(&Parts::one(component)));
        let mut rows: Vec<WaterComponent> = Vec::new();
        reduced.for_each(|parts| rows.extend(parts.iter().map(|part| part.0)));
        rows.sort_unstable();
        rows.dedup();
        let doubtful =
            portions.iter().filter(|portion| setup.solids.is_none() && portion.solid.is_none());
        let unlisted = doubtful.filter_map(|portion| portion.dry_solid(library)).collect();
        Ok(Self { columns, solids, present, rows, unlisted, activity, chemistry })
    }

    /// The columns of the solutes.
    pub fn solutes(&self) -> Range<usize> {
        1..self.solids.start
    }

    pub fn gases(&self) -> Range<usize> {
        self.solids.end..self.columns.len()
    }

    /// The count for each row.
    pub fn counts(&self, parts: &Parts) -> Vec<f64> {
        let reduced = self.chemistry.reduced(parts);
        self.rows.iter().map(|&row| reduced.count(row)).collect()
    }
}

fn chosen_solids(
    chosen: &[SolidChoice],
    chemistry: &Chemistry,
    library: &Library,
) -> Result<Vec<Constituent>, WaterError> {
    let read = |choice: &SolidChoice| match choice {
        SolidChoice::Named(name) => portion::solid(name, chemistry, library),
        SolidChoice::Own(species) => Constituent::dry(species)
            .filter(|solid| solid.phase == Phase::Solid)
            .ok_or_else(|| WaterError::NoSolid(species.label())),
    };
    chosen.iter().map(read).collect()
}

/// Those that precipitate in a beaker. A form that is fed or in a given reaction takes the place
/// of the usual one.
fn usual_solids(
    portions: &[Portion],
    chemistry: &Chemistry,
    is_possible: impl Fn(&Parts) -> bool,
) -> Vec<Constituent> {
    let fed = portions.iter().filter_map(|portion| portion.solid);
    let lasting = fed.filter(|solid| solid.habit() != Habit::Never).map(Constituent::built_in);
    let mut solids: Vec<Constituent> =
        chemistry.named(Phase::Solid).cloned().chain(lasting).collect();
    for record in solute::solids() {
        let is_new = || solids.iter().all(|solid| solid.parts != record.parts);
        if is_possible(&record.parts) && record.habit() == Habit::Forms && is_new() {
            solids.push(Constituent::built_in(record));
        }
    }
    solids
}
