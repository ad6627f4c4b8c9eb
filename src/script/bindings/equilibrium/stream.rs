//! Unreacted streams, and feeds of fuel and air.

use rhai::Map;

use super::result::{table, title};
use super::totals::TotalUnits;
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, IntoScript, Object, Result};
use crate::thermo::equilibrium::{Equilibrium, Stream};
use crate::thermo::feed::{Feed, fuel_air};
use crate::thermo::species::{Phase, Species};
use crate::units::{Quantity, Unit};

const AIR: &str = "O2:1, N2:3.76";
/// A species is shown from this share of all moles on.
const SHOWN_SHARE: f64 = 1e-6;

impl Object for Stream {
    const NAME: &'static str = "Stream";

    fn value(&self) -> Value {
        let state = &self.state;
        let units = TotalUnits::new(state.is_flow);
        let all = state.by_amount();
        let rows = &all[..all.partition_point(|row| row.1 >= SHOWN_SHARE * self.moles())];
        let mut record = Record::new(title("Stream", rows))
            .field("T", Unit::KELVIN.show(state.t))
            .field("P", Unit::BAR.show(state.p))
            .field("V", units.volume.show(state.volume))
            .field("mass", units.mass.show(self.mass()));
        for (name, unit, value) in [("h", units.energy, state.h), ("s", units.entropy, state.s)] {
            if let Some(value) = value {
                record = record.field(name, unit.show(value));
            }
        }
        record.table = Some(table(state, rows));
        if rows.len() < all.len() {
            record.whole_table = Some(table(state, &all));
            record.notes.push(format!("and {} more, each below 1 ppm", all.len() - rows.len()));
        }
        record.into()
    }
}

/// Declares a property with an example on one stream.
macro_rules! property {
    ($b:ident, $name:literal, $kind:literal, $summary:literal, $read:expr) => {
        $b.def(
            concat!("Stream.", $name, " -> ", $kind),
            $summary,
            concat!(r#"stream("CH4:90 kmol/h, N2:10 kmol/h", 25 °C, 2 bar)."#, $name),
            |call| {
                let stream = call.this::<Stream>()?;
                let read: fn(&Stream, TotalUnits, &Call) -> Result<Quantity> = $read;
                read(&stream, TotalUnits::new(stream.state.is_flow), call)
            },
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.object::<Stream>();
    b.def(
        "stream(feed: feed, T: temperature, P: pressure) -> Stream",
        "A feed as it is, unreacted. The feed may be in flows, or be another stream or a result; \
         a duty is the difference of two `.h`.",
        r#"stream(#{CH4: 100 kmol/h, H2O: 5 t/h}, 500 °C, 25 bar)"#,
        |call| {
            let feed = call.arg("feed");
            let state = (call.arg("T").temperature()?, call.arg("P").pressure()?);
            let gas = feed.state().and_then(|state: Equilibrium| state.gas);
            Ok(Stream::new(&feed.feed()?, state, gas, &call.library(), call.context())?)
        },
    );
    b.def(
        "Stream.plus(other: Stream|Equilibrium) -> Stream",
        "`a + b`: both mixed without heat, at the lower pressure. Nothing reacts.",
        r#"stream("CO2:1", 900 K, 2 bar).plus(stream("N2:2", 300 K, 1 bar))"#,
        |call| {
            let other = call.arg("other");
            let state = other.state().ok_or_else(|| other.mismatch("a stream or a result"))?;
            Ok(call.this::<Stream>()?.mixed(&Stream { state }, call.context())?)
        },
    );
    property!(
        b,
        "T",
        "temperature",
        "The temperature.",
        |s, _, _| Ok(Unit::KELVIN.show(s.state.t))
    );
    property!(b, "P", "pressure", "The pressure.", |s, _, _| Ok(Unit::BAR.show(s.state.p)));
    property!(b, "V", "volume", "The volume of the gas, or its flow.", |s, units, _| {
        Ok(units.volume.show(s.state.volume))
    });
    property!(b, "h", "energy", "The total enthalpy: a power, for flows.", |s, units, _| {
        Ok(units.energy.show(s.state.enthalpy()?))
    });
    property!(b, "s", "quantity", "The total entropy, with that of mixing.", |s, units, _| {
        Ok(units.entropy.show(s.state.entropy()?))
    });
    property!(b, "cp", "quantity", "The total heat capacity.", |s, units, call| {
        Ok(units.entropy.show(s.heat_capacity(call.context())?))
    });
    property!(b, "hhv", "energy", "The higher heating value, as a total.", |s, units, call| {
        Ok(units.energy.show(s.heating_value(Phase::Liquid, call.context())?))
    });
    property!(b, "lhv", "energy", "The lower heating value, as a total.", |s, units, call| {
        Ok(units.energy.show(s.heating_value(Phase::Gas, call.context())?))
    });
    property!(b, "mass", "quantity", "The total mass, or its flow.", |s, units, _| {
        Ok(units.mass.show(s.mass()))
    });
    property!(b, "molar_mass", "quantity", "The mean molar mass.", |s, _, _| {
        Ok(Unit::G_PER_MOL.show(s.mass() / s.moles()))
    });
    b.def(
        "fuel_air(fuel: feed|substance, φ: number, oxidiser?: feed) -> map",
        "A feed of one mole of fuel, or of a blend, at the equivalence ratio φ: 1 is \
         stoichiometric and less is lean. The oxidiser is \"O2:1, N2:3.76\" unless given.",
        r#"fuel_air("CH4:0.9, C2H6:0.1", 0.8)"#,
        |call| {
            let oxidiser = match call.optional("oxidiser") {
                Some(oxidiser) => oxidiser.feed()?,
                None => Feed::parse(AIR)?,
            };
            let fuel = fuel(&call.arg("fuel"), call)?;
            let amounts = fuel_air(&fuel, call.arg("φ").number()?, &oxidiser, &call.library())?;
            let entries = amounts
                .into_iter()
                .map(|(name, moles)| Ok((name.into(), Unit::MOLE.show(moles).into_script()?)));
            entries.collect::<Result<Map>>()
        },
    );
}

fn fuel(arg: &Arg, call: &Call) -> Result<Feed> {
    if !matches!(arg.kind(), "Species" | "Fluid" | "Compound") {
        return arg.feed();
    }
    let species: Species = arg.species(call)?;
    Ok(Feed::of_species([(&species, 1.0)].into_iter(), false)?)
}
