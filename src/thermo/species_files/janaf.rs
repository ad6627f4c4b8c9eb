//! A table of the NIST-JANAF Thermochemical Tables, as text.
//!
//! Between two rows Cp is the parabola that meets both and gives their difference in H.

use super::notes::{Notes, Remark};
use super::phase::is_too_ordered_for_a_gas;
use super::record::{Data, Record};
use crate::numeric::brief;
use crate::thermo::constants::{R, T_STANDARD};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Interval, Phase};

/// The tables round H to 1 J/mol. Rows this close, in K, would turn that into a bend in Cp.
const NARROW: f64 = 20.0;
const ENTHALPY_ROUNDING: f64 = 1.0;
/// How far S may stray from the integral of Cp/T over one step: in J/(mol·K), or as a fraction.
const ENTROPY_TOLERANCE: f64 = 0.3;
const ENTROPY_RTOL: f64 = 0.025;
/// How far log Kf may stray from the Gibbs energy of formation.
const LOG_K_TOLERANCE: f64 = 0.05;
/// The header is among this many lines at the top.
const TOP_LINES: usize = 40;

struct Row<'a> {
    line: usize,
    t: f64,
    cp: f64,
    s: f64,
    /// H − H(298.15 K), J/mol.
    h: f64,
    /// The enthalpy and Gibbs energy of formation, and log Kf, where the row has them.
    formation: Vec<f64>,
    text: &'a str,
}

pub(super) fn is_table(text: &str) -> bool {
    header(text).is_some()
}

fn header(text: &str) -> Option<usize> {
    let is_header = |line: &str| {
        let line = line.to_lowercase().replace([' ', '°', '"'], "");
        line.starts_with('t')
            && line.contains("cp")
            && line.contains("h-h(t")
            && line.contains("g-h")
    };
    text.lines().take(TOP_LINES).position(is_header)
}

pub(super) fn records(text: &str, notes: &mut Notes) -> Result<Vec<Record>, String> {
    let header = header(text).unwrap_or(0);
    let titles: Vec<_> = text.lines().take(header).collect();
    let (name, formula, state) = titles.iter().rev().find_map(|line| title(line)).ok_or(
        "the JANAF table does not name its substance\n\
         above the header, give the formula and the phase, as in Cl1H1(g)",
    )?;
    let rows = rows(text, header, notes);
    let standard = rows.iter().find(|row| (row.t - T_STANDARD).abs() < 0.2);
    let standard = standard.ok_or("the JANAF table has no row for 298.15 K")?;
    let hf = formation_enthalpy(standard)?;
    let ends_phase = |row: &Row, next: &Row| {
        let melts = row.text.contains("> LIQ") && !row.text.contains("GLASS");
        row.t == next.t && row.h != next.h && (melts || row.text.contains(" GAS"))
    };
    let melts = rows
        .windows(2)
        .any(|pair| ends_phase(&pair[0], &pair[1]) && !pair[0].text.contains(" GAS"));
    let mut phase = match state {
        "g" => Phase::Gas,
        "l" if melts => Phase::Solid,
        "l" | "l,g" => Phase::Liquid,
        "ref" if !is_too_ordered_for_a_gas(&formula, standard.t, standard.s) => Phase::Gas,
        "cr" | "cr,l" | "ref" => Phase::Solid,
        _ => {
            return Err(format!(
                "the JANAF table is for the state ({state})\nonly (g), (l), (cr), (cr,l) and (ref) are read"
            ));
        }
    };

    let mut records = Vec::new();
    for part in rows.chunk_by(|row, next| !ends_phase(row, next)) {
        let name = match phase {
            Phase::Gas => name.clone(),
            Phase::Liquid => format!("{name}(l)"),
            Phase::Solid | Phase::Aqueous => format!("{name}(cr)"),
        };
        let steps = part.windows(2).filter(|pair| pair[0].t < pair[1].t);
        let intervals = steps.map(|pair| between(&pair[0], &pair[1], hf, notes)).collect();
        records.push(Record::new(
            part[0].line,
            &name,
            formula.clone(),
            phase,
            Data::Table(intervals),
        ));
        // What boils off is a real gas, or a fraction of another molecule.
        if let Some(last) = part.last().filter(|last| last.text.contains(" GAS")) {
            notes.remark(Remark::GasPart, last.line, &format!("{} K", brief(last.t)));
            break;
        }
        phase = Phase::Liquid;
    }
    Ok(records)
}

/// The name, formula and state in `Hydrogen Chloride (HCl)   Cl1H1(g)`.
fn title(line: &str) -> Option<(String, Formula, &str)> {
    let line = line.trim_end_matches(['\t', ' ', ',', ';', '"']);
    let (rest, state) = line.strip_suffix(')')?.rsplit_once('(')?;
    let (words, key) = rest.rsplit_once(['\t', ' ', ',', ';', '"']).unwrap_or(("", rest));
    let formula = match key.strip_suffix(['+', '-']) {
        _ if key == "e1-" => Formula::parse("e-"),
        Some(atoms) => Formula::parse(&format!("{atoms}^{}", &key[atoms.len()..])),
        None => Formula::parse(key),
    };
    let formula = formula.ok()?;
    let written =
        words.split_once(" (").map(|(_, rest)| rest.trim_end_matches(['\t', ' ', ',', ';', '"']));
    let written = written.and_then(|rest| rest.strip_suffix(')'));
    let name = written.filter(|name| Formula::parse(name).as_ref() == Ok(&formula));
    Some((name.map_or_else(|| formula.to_string(), str::to_owned), formula, state))
}

fn rows<'a>(text: &'a str, header: usize, notes: &mut Notes) -> Vec<Row<'a>> {
    let mut rows: Vec<Row> = Vec::new();
    for (text, line) in text.lines().zip(1..).skip(header + 1) {
        // A comma parts the cells only where nothing else does.
        let has_cells = text.contains(['\t', ';']) || text.matches('.').count() == 0;
        let plain = text.replace(',', if has_cells { "." } else { " " }).replace(['−', '–'], "-");
        let words = plain.split([' ', '\t', ';', '"']).filter(|word| !word.is_empty());
        let numbers: Vec<f64> = words.map_while(|word| word.parse().ok()).collect();
        let is_rising = |t: f64| rows.last().is_none_or(|last| last.t <= t);
        match numbers[..] {
            [] | [0.0, ..] => {}
            [_] if !plain.trim().contains(char::is_alphabetic) => {}
            [t, cp, s, _, h, ref formation @ ..]
                if t > 0.0 && is_rising(t) && (t + cp + s + h).is_finite() =>
            {
                rows.push(Row { line, t, cp, s, h: h * 1e3, formation: formation.to_vec(), text });
            }
            [_, _, _, _, _, ..] => notes.broken(line, "a row", "its temperature is out of order"),
            _ => notes.broken(line, "a row", "it does not hold T, Cp, S, -[G-H(Tr)]/T and H-H(Tr)"),
        }
    }
    rows
}

/// Checked against log Kf, since older editions are in calories.
fn formation_enthalpy(row: &Row) -> Result<f64, String> {
    let line = row.line;
    let [hf, gf, log_k] = row.formation[..] else {
        return Err(format!("line {line} does not give the properties of formation at 298.15 K"));
    };
    if (gf * 1e3 / (R * row.t * std::f64::consts::LN_10) + log_k).abs()
        > LOG_K_TOLERANCE + 1e-3 * log_k.abs()
    {
        return Err(format!(
            "on line {line}, log Kf does not follow from the Gibbs energy of formation\n\
             the table must be in J/(mol·K) and kJ/mol; check its signs too"
        ));
    }
    Ok(hf * 1e3)
}

/// Anchored on the hotter row, whose temperature belongs to this interval.
fn between(cold: &Row, hot: &Row, hf: f64, notes: &mut Notes) -> Interval {
    let width = hot.t - cold.t;
    let mut excess = hot.h - cold.h - width * (cold.cp + hot.cp) / 2.0;
    if width < NARROW {
        excess -= excess.clamp(-ENTHALPY_ROUNDING, ENTHALPY_ROUNDING);
    }
    // Cp = the straight line − d (T − T₁)(T₂ − T)
    let (slope, d) = ((hot.cp - cold.cp) / width, -6.0 * excess / width.powi(3));
    let cp = [cold.cp - slope * cold.t + d * cold.t * hot.t, slope - d * (cold.t + hot.t), 0.0, d];
    let interval = Interval::maier_kelley(hot.t, hf + hot.h, hot.s, cp);
    let is_bent = excess.abs() > 0.1 * width * (cold.cp + hot.cp);
    if is_bent
        || (interval.properties(cold.t).s - cold.s).abs()
            > ENTROPY_TOLERANCE.max(ENTROPY_RTOL * (hot.s - cold.s))
    {
        notes.remark(
            Remark::Inconsistent,
            hot.line,
            &format!("{} to {} K", brief(cold.t), brief(hot.t)),
        );
    }
    Interval { t_min: cold.t, t_max: hot.t, ..interval }
}
