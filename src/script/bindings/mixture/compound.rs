//! Pure compounds: the built-in table, and users' own.

use std::f64::consts::LN_10;

use crate::report::{Column, Record, Table, Value};
use crate::script::bindings::species::summary;
use crate::script::native::{Arg, Binder, Call, Failure, Object, Options, Result, fail};
use crate::thermo::compound::{self, Compound};
use crate::thermo::mixture::{Antoine, Component};
use crate::thermo::model::GroupMethod;
use crate::units::{Dimension, Unit};

const MAX_GROUP_COUNT: usize = 100_000;
const ANTOINE_KEYS: [&str; 3] = ["log", "p_unit", "t_unit"];
const ANTOINE_FORM: &str = "write #{antoine: [A, B, C], log: \"log10\", p_unit: \"mmHg\", t_unit: \"C\"} \
                            for log P = A − B/(T + C); log may also be \"ln\"";

impl Object for Component {
    const NAME: &'static str = "Compound";

    fn value(&self) -> Value {
        let mut record = Record::new(&self.name);
        if let Some((tc, pc)) = self.critical {
            record = record.field("tc", Unit::KELVIN.show(tc)).field("pc", Unit::BAR.show(pc));
        }
        if !self.groups.is_empty() {
            record = record.field("groups", groups(self));
        }
        record.notes.push(self.vapor_pressure.as_ref().map_or(
            "no vapour pressure".into(),
            |curve| {
                let range = match curve.range {
                    (_, f64::INFINITY) => String::new(),
                    (lo, hi) => format!(" from {lo:.0} to {hi:.0} K"),
                };
                format!("vapour pressure{range}: {}", curve.source)
            },
        ));
        let built_in = self.built_in.as_deref().cloned();
        if let Some(compound) = built_in.filter(|known| Component::from(known.clone()) == *self) {
            record.table = summary::phase_table(compound.substance);
            record.notes.extend(summary::notes(compound.substance, None));
        }
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<Component>();
    b.def(
        r#"compound(name: compound, options?: #{antoine: [number], log: "log10"|"ln", p_unit: unit, t_unit: unit, range: [temperature], tc: temperature, pc: pressure, omega: number, groups: map}) -> Compound"#,
        "A built-in compound, or with options your own, for a mixture. Antoine's log P = A − B/(T + C) needs its logarithm and units. A built-in name keeps what the options leave out.",
        r#"compound("solvent", #{antoine: [7.2, 1250, 230], log: "log10", p_unit: "mmHg", t_unit: "C"})"#,
        new_compound,
    );
    b.def(
        "compounds(text?: text) -> Table",
        "The built-in compounds of fluid and mixture with this formula, or this text in a name.",
        r#"compounds("butanol")"#,
        search,
    );
    b.def(
        "Compound.psat(T: temperature) -> pressure",
        "The vapour pressure that mixtures use.",
        r#"compound("acetone").psat(25 °C)"#,
        |call| {
            let t = call.arg("T").temperature()?;
            Ok(Unit::BAR.show(call.this::<Component>()?.psat(t, call.context())?))
        },
    );
    b.def(
        "Compound.tsat(P: pressure) -> temperature",
        "The boiling point by that vapour pressure.",
        r#"compound("acetone").tsat(1 atm)"#,
        |call| {
            let p = call.arg("P").pressure()?;
            Ok(Unit::KELVIN.show(call.this::<Component>()?.tsat(p, call.context())?))
        },
    );
    b.def("Compound.name -> text", "The name.", r#"compound("C6H6").name"#, |call| {
        Ok(call.this::<Component>()?.name)
    });
    b.def(
        "Compound.tc -> temperature|nothing",
        "The critical temperature.",
        r#"compound("acetone").tc"#,
        |call| Ok(call.this::<Component>()?.critical.map(|(tc, _)| Unit::KELVIN.show(tc))),
    );
    b.def(
        "Compound.pc -> pressure|nothing",
        "The critical pressure.",
        r#"compound("acetone").pc"#,
        |call| Ok(call.this::<Component>()?.critical.map(|(_, pc)| Unit::BAR.show(pc))),
    );
    b.def(
        "Compound.groups -> map",
        "The count of each UNIFAC group.",
        r#"compound("acetone").groups"#,
        |call| Ok(groups(&call.this()?)),
    );
}

fn groups(component: &Component) -> Value {
    let entry = |&(number, count): &(u16, u32)| {
        Some((GroupMethod::Unifac.group(number)?.name.to_owned(), Value::Integer(count.into())))
    };
    Value::Map(component.groups.iter().filter_map(entry).collect())
}

fn new_compound(call: &Call) -> Result<Component> {
    let (name, options) = (call.arg("name").substance_name(call)?, call.options("options")?);
    if call.optional("options").is_none() {
        let component = Component::find(&name)?;
        if let Some(curve) = &component.vapor_pressure {
            call.context().cite(&format!("vapour pressure: {}", curve.source));
        }
        return Ok(component);
    }
    let mut own = Component::own(&name);
    let (tc, pc) = (options.read("tc", Arg::temperature)?, options.read("pc", Arg::pressure)?);
    own.critical = match (tc.or(own.critical.map(|c| c.0)), pc.or(own.critical.map(|c| c.1))) {
        (Some(_), None) | (None, Some(_)) => fail!("a critical point needs both tc and pc"),
        (tc, pc) => tc.zip(pc),
    };
    own.omega = options.read("omega", Arg::number)?.or(own.omega);
    if let Some(groups) = options.get("groups") {
        let count =
            |(name, count): (String, Arg)| Ok((name, count.count(0..=MAX_GROUP_COUNT)? as u32));
        own.set_groups(&groups.entries()?.into_iter().map(count).collect::<Result<Vec<_>>>()?)?;
    }
    let mut of_antoine = ANTOINE_KEYS.into_iter().chain(["range"]);
    match (options.get("antoine"), of_antoine.find(|key| options.get(key).is_some())) {
        (Some(constants), _) => own.set_antoine(&antoine(constants, &options)?, call.context())?,
        (None, Some(key)) => {
            fail!("{key} belongs to Antoine constants, and there are none\n{ANTOINE_FORM}")
        }
        (None, None) => {}
    }
    Ok(own)
}

fn antoine(constants: &Arg, options: &Options) -> Result<Antoine> {
    let unstated: Vec<&str> =
        ANTOINE_KEYS.into_iter().filter(|key| options.get(key).is_none()).collect();
    if !unstated.is_empty() {
        let unstated = unstated.join(", ");
        fail!(
            "Antoine constants need their logarithm and units stated; missing: {unstated}\n{ANTOINE_FORM}"
        );
    }
    let unit = |key: &str, dimension: Dimension| {
        let arg = options.required(key)?;
        let unit = Some(Unit::parse(&arg.text()?)?).filter(|unit| unit.dimension() == dimension);
        unit.ok_or_else(|| arg.mismatch(&format!("the unit of {}", dimension.name())))
    };
    let scale = unit("t_unit", Dimension::TEMPERATURE)?;
    let range = options.read("range", |range| match range.each(Arg::temperature)?[..] {
        [lo, hi] => Ok((lo, hi)),
        _ => Err(range.mismatch("two temperatures")),
    })?;
    let not_three = |_| Failure::new(format!("there are three Antoine constants\n{ANTOINE_FORM}"));
    Ok(Antoine {
        constants: constants.each(Arg::number)?.try_into().map_err(not_three)?,
        ln_base: options.required("log")?.choice(&[("log10", LN_10), ("ln", 1.0)])?,
        pascals: unit("p_unit", Dimension::PRESSURE)?.to_si(1.0),
        degree: scale.to_si(1.0) - scale.to_si(0.0),
        zero: scale.to_si(0.0),
        range,
    })
}

fn search(call: &Call) -> Result<Table> {
    let text = call.optional("text").map(|text| text.text()).transpose()?.unwrap_or_default();
    let found = compound::search(&text);
    let texts = |name, read: fn(&Compound) -> &str| Column::texts(name, found.iter().map(read));
    Ok(Table::new(vec![
        texts("name", |c| c.name),
        texts("formula", |c| c.formula),
        Column::from_si("Tc", Unit::KELVIN, found.iter().map(|c| c.tc)),
        Column::from_si("Pc", Unit::BAR, found.iter().map(|c| c.pc)),
        texts("psat", |c| if c.vapor_pressure.is_some() { "yes" } else { "no" }),
        texts("UNIFAC", |c| if c.groups.is_empty() { "no" } else { "yes" }),
    ]))
}
