//! `search`: what is known of each substance that a text fits.

use crate::report::{Column, Table};
use crate::script::native::{Call, Result};
use crate::thermo::solute;
use crate::thermo::species::{Hit, Species};
use crate::thermo::substance::{Need, Substance};
use crate::units::Unit;

pub fn search(call: &Call) -> Result<Table> {
    let text = call.arg("text").text()?;
    let hits = call.library().search(&text);
    let texts = |name, read: fn(&Hit) -> String| Column::texts(name, hits.iter().map(read));
    let mut table = Table::new(vec![
        texts("name", name),
        texts("common name", common_name),
        texts("phase", phase),
        Column::from_si("from", Unit::KELVIN, hits.iter().map(|hit| range(hit).0)),
        Column::from_si("to", Unit::KELVIN, hits.iter().map(|hit| range(hit).1)),
        texts("also", other_functions),
        texts("source", |hit| hit.species.as_ref().map_or("", Species::source).into()),
    ]);
    table.title = hits.is_empty().then(|| format!("No substance matches \"{text}\""));
    Ok(table)
}

fn name(hit: &Hit) -> String {
    let of_species = hit.species.as_ref().map(|species| species.name().to_owned());
    of_species.or(hit.substance.map(Substance::listed_name)).unwrap_or_default()
}

fn common_name(hit: &Hit) -> String {
    let of_solute = || solute::record_of(hit.species.as_ref()?)?.common_name();
    let common = hit.substance.and_then(Substance::common_name).or_else(of_solute);
    common.filter(|common| !name(hit).starts_with(common)).unwrap_or_default().into()
}

fn phase(hit: &Hit) -> String {
    hit.species.as_ref().map_or(String::new(), |species| species.phase().to_string())
}

/// Not numbers, and so empty cells, for a substance that is no species.
fn range(hit: &Hit) -> (f64, f64) {
    hit.species.as_ref().map_or((f64::NAN, f64::NAN), Species::range)
}

/// The functions beside `species` that take the name.
fn other_functions(hit: &Hit) -> String {
    let serves = |need| hit.substance.is_some_and(|substance| substance.serves(need));
    let functions = [(Need::Fluid, "fluid"), (Need::Compound, "mixture")];
    let served = functions.into_iter().filter(|function| serves(function.0));
    served.map(|function| function.1).collect::<Vec<_>>().join(", ")
}
