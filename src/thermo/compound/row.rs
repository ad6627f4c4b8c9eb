//! The lines of `data/compounds.tsv`. Numbers are parsed only for the compounds that are used.

use super::{Compound, Equation, IdealGasCp, VaporPressure};
use crate::thermo::substance::{Compilation, Substance};

impl Compound {
    pub fn of(substance: Substance) -> Option<Self> {
        let (name, formula) = substance.heading(Compilation::Compounds)?;
        let fields: Vec<&str> = substance.figures(Compilation::Compounds)?.split('\t').collect();
        let [grams, tc, pc, omega, vapor, cp, groups, t_melt] = fields[..] else { return None };
        Some(Compound {
            substance,
            name,
            formula,
            cas: substance.cas(),
            molar_mass: grams.parse::<f64>().ok()? / 1000.0,
            tc: tc.parse().ok()?,
            pc: pc.parse().ok()?,
            omega: omega.parse().ok()?,
            t_melt: t_melt.parse().ok(),
            vapor_pressure: vapor_pressure(vapor),
            cp: heat_capacity(cp),
            groups: pairs(groups.split_terminator(' '))?,
        })
    }
}

fn pairs<'a, A: std::str::FromStr, B: std::str::FromStr>(
    words: impl Iterator<Item = &'a str>,
) -> Option<Vec<(A, B)>> {
    let pair = |word: &str| {
        let (first, second) = word.split_once(':')?;
        Some((first.parse().ok()?, second.parse().ok()?))
    };
    words.map(pair).collect()
}

/// `source form t_min t_max coefficients...`
fn vapor_pressure(text: &'static str) -> Option<VaporPressure> {
    let mut words = text.split(' ');
    let (source, form) = (words.next()?, words.next()?);
    let numbers: Vec<f64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (&[t_min, t_max], coefficients) = numbers.split_first_chunk()?;
    let equation = match (form, coefficients) {
        ("wagner", &[tc, pc, ref a @ ..]) => Equation::Wagner { tc, pc, a: a.try_into().ok()? },
        ("riedel", c) => Equation::Riedel(c.try_into().ok()?),
        ("antoine", &[a, b, c]) => Equation::Antoine { a, b, c },
        _ => return None,
    };
    Some(VaporPressure { equation, range: (t_min, t_max), source: credit(source) })
}

/// `source t_min t_max constant theta:weight...`
fn heat_capacity(text: &'static str) -> Option<IdealGasCp> {
    let mut words = text.split(' ');
    let source = words.next()?;
    let mut number = || words.next()?.parse().ok();
    let (range, constant) = ((number()?, number()?), number()?);
    let (modes, is_estimate) = (pairs(words)?, source == "joback");
    Some(IdealGasCp { constant, modes, range, is_estimate, source: credit(source) })
}

fn credit(source: &'static str) -> &'static str {
    match source {
        "coolprop" => "reference equation of state, through CoolProp",
        "thermo" => "reference equation of state, through thermo",
        "mcgarry" => "McGarry (1983)",
        "poling" => "Poling, Prausnitz and O'Connell (2001)",
        "perry" => "Perry's Handbook, 8th edition",
        "vdi" => "VDI Heat Atlas (2010)",
        "landolt" => "Landolt-Börnstein IV/20",
        "trc" => "TRC (Frenkel and others, 1994)",
        "janaf" => "NIST-JANAF (1998)",
        "joback" => "Joback's group estimate",
        other => other,
    }
}
