//! The built-in species of a substance, read when it is first asked for. The headers of
//! `data/nasa_glenn.txt` and `data/substances/inorganic.txt` explain their layout.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::caveat::Caveat;
use super::family::{Family, Member};
use super::{Data, Definition, Interval, Origin, Phase, Polynomial, Species};
use crate::thermo::constants::BAR;
use crate::thermo::formula::{Element, ElementSet, Formula};
use crate::thermo::substance::{Compilation, Substance, respelled};

/// Two limits and nine coefficients.
const ROW_LENGTH: usize = 11;

static FAMILIES: Mutex<BTreeMap<Substance, &'static Family>> = Mutex::new(BTreeMap::new());

/// Every call gives the same objects, since species are told apart by identity.
pub fn family(substance: Substance) -> &'static Family {
    let mut families = FAMILIES.lock().unwrap_or_else(PoisonError::into_inner);
    families.entry(substance).or_insert_with(|| Box::leak(Box::new(read_family(substance))))
}

fn read_family(substance: Substance) -> Family {
    let lines = |table| substance.figures(table).unwrap_or_default().lines();
    let of_nasa = lines(Compilation::Nasa).filter_map(|line| nasa_member(substance, line));
    let added = lines(Compilation::Added).filter_map(|line| added_member(substance, line));
    let added: Vec<Member> = added.collect();
    // An added phase beside one of NASA's has its lone enthalpy, and an entropy too.
    let is_kept = |old: &Member| added.iter().all(|new| new.species.phase() != old.species.phase());
    let mut members: Vec<Member> = of_nasa.filter(is_kept).collect();
    members.extend(added);
    Family::new(substance.listed_name(), substance.is_condensed_by_default(), members)
}

/// H(298.15 K) − H(0) of NASA's first phase, J/mol.
pub fn enthalpy_content(substance: Substance) -> Option<f64> {
    substance.figures(Compilation::Nasa)?.split('\t').nth(4)?.parse().ok()
}

/// Whether a phase of it may form in an equilibrium of these elements, without parsing any.
pub fn may_form(substance: Substance, elements: ElementSet) -> bool {
    let key = substance.formula();
    let bytes = key.as_bytes();
    let element_at = |place: usize| match bytes[place] {
        b'^' => Some(Element::ELECTRON),
        b'A'..=b'Z' => {
            let has_two_letters = bytes.get(place + 1).is_some_and(u8::is_ascii_lowercase);
            Element::from_symbol(&key[place..=place + usize::from(has_two_letters)])
        }
        _ => None,
    };
    let is_offered = |element| ElementSet::from_iter([element]).is_subset_of(elements);
    (0..bytes.len()).filter_map(element_at).all(is_offered)
}

/// The state and name of one of NASA's phases of a substance, by its place among them.
pub fn nasa_phase(substance: Substance, place: usize) -> Option<(Phase, String)> {
    nasa_heading(substance, substance.figures(Compilation::Nasa)?.lines().nth(place)?)
}

fn nasa_heading(substance: Substance, line: &str) -> Option<(Phase, String)> {
    let mut fields = line.split('\t').skip(1);
    let name = fields.next()?;
    Some(match phase_of(fields.next()?) {
        Phase::Solid => (Phase::Solid, respelled(name)),
        phase => (phase, phase_name(substance, phase)),
    })
}

fn phase_of(state: &str) -> Phase {
    match state {
        "s" => Phase::Solid,
        "l" => Phase::Liquid,
        _ => Phase::Gas,
    }
}

fn nasa_member(substance: Substance, line: &str) -> Option<Member> {
    let fields: Vec<&str> = line.split('\t').collect();
    let ["", _, _, role, _, reference, rows @ ..] = fields.as_slice() else { return None };
    let (phase, name) = nasa_heading(substance, line)?;
    let rows: Vec<Vec<f64>> = rows.iter().map(|row| numbers(row)).collect::<Option<_>>()?;
    let definition = Definition {
        name,
        formula: Formula::parse(substance.formula()).ok()?,
        phase,
        range: (*rows.first()?.first()?, *rows.last()?.get(1)?),
        p_ref: BAR,
        source: format!("NASA Glenn: {reference}"),
    };
    let species = match rows[0][..] {
        [t, h] => Species::from_enthalpy(definition, t, h),
        _ => {
            let intervals = rows.iter().map(|row| interval(row)).collect::<Option<_>>()?;
            Species::new(definition, Polynomial(intervals))
        }
    };
    let species = species.with_origin(Origin::Nasa(substance));
    Some(Member { species, is_product: *role == "p" })
}

fn added_member(substance: Substance, line: &str) -> Option<Member> {
    let fields: Vec<&str> = line.split('\t').collect();
    let ["", state, flags, trusted, sources, rows @ ..] = fields.as_slice() else { return None };
    let phase = phase_of(state);
    let rows: Vec<Vec<f64>> = rows.iter().map(|row| numbers(row)).collect::<Option<_>>()?;
    let definition = Definition {
        name: phase_name(substance, phase),
        formula: Formula::parse(substance.formula()).ok()?,
        phase,
        range: (*rows.first()?.first()?, *rows.last()?.get(1)?),
        p_ref: BAR,
        source: (*sources).into(),
    };
    let species = match rows[0][..] {
        [_, _, h, cp] => Species::from_data(definition, Data::NearRoom { h, cp }),
        _ => {
            let intervals = rows.iter().map(|row| interval(row)).collect::<Option<_>>()?;
            Species::new(definition, Polynomial(intervals))
        }
    };
    let temperatures = numbers(trusted)?;
    let [low, high, ref t_boil @ ..] = temperatures[..] else { return None };
    let caveat = Caveat {
        trusted: (low, high),
        t_boil: t_boil.first().copied(),
        is_cp_estimated: flags.contains('c'),
        is_s_estimated: flags.contains('s'),
        is_hf_estimated: flags.contains('h'),
    };
    let species = species.with_origin(Origin::Added(substance)).with_caveat(caveat);
    Some(Member { species, is_product: flags.contains('p') })
}

/// The gas needs no tag if the name means it, and neither does `C(diamond)`.
fn phase_name(substance: Substance, phase: Phase) -> String {
    let name = substance.listed_name();
    let is_plain = match phase {
        Phase::Gas => !substance.is_condensed_by_default(),
        Phase::Solid => name.ends_with(')') && Formula::parse(&name).is_err(),
        _ => false,
    };
    if is_plain { name } else { name + phase.tag() }
}

fn numbers(row: &str) -> Option<Vec<f64>> {
    let mut numbers = Vec::with_capacity(ROW_LENGTH);
    for number in row.split_ascii_whitespace() {
        numbers.push(number.parse().ok()?);
    }
    Some(numbers)
}

fn interval(row: &[f64]) -> Option<Interval> {
    let (&[t_min, t_max], coefficients) = row.split_first_chunk()?;
    Some(Interval { t_min, t_max, coefficients: coefficients.try_into().ok()? })
}
