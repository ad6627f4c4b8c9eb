//! `solution` and `titration`.

mod options;
mod result;

use std::cell::RefCell;

use crate::report::{Column, Table};
use crate::script::native::{Arg, Binder, Call, Result};
use crate::thermo::constants::T_STANDARD;
use crate::thermo::feed::{Amount, Recipe};
use crate::thermo::water::{Solution, SolutionOptions, Titration, WaterError, WaterSolver};
use crate::units::{Dimension, Unit};

const SOURCES: &str = "Solutes: the databases of PHREEQC (USGS), and the CRC Handbook";

macro_rules! with_options {
    ($head:literal, $more:literal, $result:literal) => {
        concat!(
            $head,
            ", options?: #{",
            $more,
            r#"solids: [substance], gases: map, ph: number, activity: "ideal"|"real", "#,
            "reactions: [Reaction]}) -> ",
            $result
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "water",
        "Salts, acids, bases and gases in water, from 0 to 100 °C. Each element keeps its valence.",
    );
    b.def(
        with_options!("solution(feed: feed, T: temperature", "", "Solution"),
        "The equilibrium of what is put into 1 kg of water. `solids` may form or remain, `gases` \
         and `ph` are held, `activity: \"ideal\"` gives the textbook's answer, and `reactions` \
         add or replace constants.",
        r#"solution("CH3COOH:0.1, CH3COONa:0.1", 25 °C)"#,
        |call| {
            let t = call.arg("T").temperature()?;
            let setup = options::read(&call.options("options")?, t, call)?;
            solve(recipe(&call.arg("feed"))?.entries(), t, &setup, call)
        },
    );
    b.def(
        with_options!(
            "titration(sample: feed, V: volume, titrant: feed, Vs: [volume]",
            "T: temperature, ",
            "Table"
        ),
        "The pH against the volume of titrant, at 25 °C or the option `T`. Both feeds are in \
         mol/L, and the other options are those of `solution`.",
        r#"titration("CH3COOH:0.1", 25 mL, "NaOH:0.1", [0, 12.5, 25, 30] mL)"#,
        titration,
    );
    result::bind(b);
}

fn recipe(arg: &Arg) -> Result<Recipe> {
    let recipe = arg.recipe()?;
    if recipe.is_flow() { Err(WaterError::Flow.into()) } else { Ok(recipe) }
}

fn solve(
    feed: &[(String, Amount)],
    t: f64,
    setup: &SolutionOptions,
    call: &Call,
) -> Result<Solution> {
    call.context().cite(SOURCES);
    let solver = call.stored::<RefCell<WaterSolver>>();
    let solved = solver.borrow_mut().solve(feed, t, setup, &call.library(), call.context());
    Ok(solved?)
}

fn volume(arg: &Arg) -> Result<f64> {
    arg.si(Dimension::VOLUME, &["mL", "L"])
}

fn titration(call: &Call) -> Result<Table> {
    let given = call.options("options")?;
    let t = given.read("T", Arg::temperature)?.unwrap_or(T_STANDARD);
    let setup = options::read(&given, t, call)?;
    let sample = recipe(&call.arg("sample"))?;
    let titrant = recipe(&call.arg("titrant"))?;
    let titration = Titration {
        sample: sample.entries(),
        volume: volume(&call.arg("V"))?,
        titrant: titrant.entries(),
    };
    let items = call.arg("Vs").items()?;
    let volumes = items.iter().map(added_volume).collect::<Result<Vec<f64>>>()?;
    let mut phs = Vec::with_capacity(volumes.len());
    for (done, &added) in volumes.iter().enumerate() {
        call.step(done, volumes.len())?;
        phs.push(solve(&titration.feed(added)?, t, &setup, call)?.ph());
    }
    let with_unit = items.iter().filter_map(|item| item.quantity().ok()).find(|v| !v.is_plain());
    let unit = with_unit.map_or(call.arg("V").quantity(), Ok)?.unit().clone();
    Ok(Table::new(vec![Column::from_si("V", unit, volumes), Column::from_si("pH", Unit::ONE, phs)]))
}

/// Zero needs no unit.
fn added_volume(arg: &Arg<'static>) -> Result<f64> {
    if arg.number().is_ok_and(|number| number == 0.0) { Ok(0.0) } else { volume(arg) }
}
