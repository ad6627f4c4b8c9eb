//! The options of `equilibrate`.

use crate::script::native::{Arg, Call, Options, Result, fail};
use crate::thermo::equilibrium::{Conditions, Hold, Selection, Vessel};
use crate::thermo::model::CubicKind;
use crate::thermo::species::{DataSet, Species, SpeciesError};
use crate::units::Dimension;

/// Each is a row of the matrix, whose solution takes the cube of their number.
const MAX_INERT: usize = 200;
const DATA_SETS: [(&str, DataSet); 2] = [("all", DataSet::All), ("nasa", DataSet::Nasa)];
const GAS_MODELS: [(&str, Option<CubicKind>); 3] = [
    ("ideal", None),
    ("pr", Some(CubicKind::PengRobinson)),
    ("srk", Some(CubicKind::SoaveRedlichKwong)),
];

impl Arg<'_> {
    /// The option `gas`: `None` for the ideal gas.
    pub fn gas_model(&self) -> Result<Option<CubicKind>> {
        self.choice(&GAS_MODELS)
    }
}

pub fn read(call: &Call) -> Result<Conditions> {
    let given = call.options("options")?;
    let (hold, to) = held(&given)?;
    let species = |list: &Arg| list.each(|item| item.species(call));
    let selection = Selection {
        only: given.read("only", species)?,
        unnamed: given.read("only", |list| unnamed_phases(list, call))?.unwrap_or_default(),
        omit: given.read("omit", species)?.unwrap_or_default(),
        ions: given.read("ions", Arg::bool)?,
        add: given.read("add", species)?.unwrap_or_default(),
        inert: given.read("inert", |list| inert_phases(list, call))?.unwrap_or_default(),
        data: given.read("data", |arg| arg.choice(&DATA_SETS))?.unwrap_or_default(),
        gas: given.read("gas", Arg::gas_model)?.flatten(),
    };
    Ok(Conditions { hold: hold.unwrap_or_default(), to, selection })
}

/// The options `hold` and `to`.
pub fn held(given: &Options) -> Result<(Option<Hold>, Option<Vessel>)> {
    let holds = Hold::ALL.map(|hold| (hold.name(), hold));
    let hold = given.read("hold", |arg| arg.choice(&holds))?;
    Ok((hold, given.read("to", |arg| vessel(arg, hold.unwrap_or_default()))?))
}

fn vessel(arg: &Arg, hold: Hold) -> Result<Vessel> {
    Ok(match (arg.quantity()?.dimension(), hold.keeps_volume()) {
        (Dimension::PRESSURE, _) => Vessel::Pressure(arg.pressure()?),
        (Dimension::VOLUME, _) | (_, true) => {
            Vessel::Volume(arg.si(Dimension::VOLUME, &["L", "m3"])?)
        }
        (_, false) => Vessel::Pressure(arg.pressure()?),
    })
}

/// The phases that the names of a list cover and do not mean.
fn unnamed_phases(list: &Arg, call: &Call) -> Result<Vec<Species>> {
    let mut phases = Vec::new();
    for name in list.items()?.iter().filter(|item| item.kind() == "text") {
        let found = call.library().find(&name.text()?)?;
        phases.extend(found.phases.into_iter().filter(|s| !found.species.forms().contains(s)));
    }
    Ok(phases)
}

/// For each substance of a list, the phases that it may be in: all of them for a name without one.
fn inert_phases(list: &Arg, call: &Call) -> Result<Vec<Vec<Species>>> {
    let mut substances: Vec<Vec<Species>> = Vec::new();
    let items = list.items()?;
    if items.len() > MAX_INERT {
        fail!("{} is too long: the limit is {MAX_INERT} substances", list.label());
    }
    for item in items {
        let species = item.species(call)?;
        let mut phases = match item.kind() {
            "text" => call.library().find(&item.text()?)?.phases,
            _ => species.forms().to_vec(),
        };
        phases.retain(Species::has_entropy);
        if !species.has_entropy() {
            let t = species.range().0;
            return Err(SpeciesError::OnlyEnthalpy { name: species.label(), t }.into());
        }
        match substances.iter_mut().find(|known| known.iter().any(|s| phases.contains(s))) {
            Some(known) => {
                phases.retain(|phase| !known.contains(phase));
                known.extend(phases);
            }
            None => substances.push(phases),
        }
    }
    Ok(substances)
}
