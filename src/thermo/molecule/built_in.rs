//! The diatomic molecules of `data/diatomics.tsv`, and their isotopic forms.

use std::sync::{LazyLock, OnceLock};

use super::levels::Level;
use crate::thermo::formula::Element;

static TABLE: LazyLock<Vec<Row>> =
    LazyLock::new(|| include_str!("../../../data/diatomics.tsv").lines().filter_map(row).collect());

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub name: &'static str,
    pub atoms: [Element; 2],
    pub masses: [f64; 2],
    pub we: f64,
    wexe: f64,
    pub alpha_e: f64,
    pub re: f64,
    pub d0: f64,
    pub electronic: Vec<Level>,
    /// What the database's enthalpy of formation adds to the one from D0, once it is known.
    pub correction: OnceLock<f64>,
}

pub(super) fn rows() -> &'static [Row] {
    &TABLE
}

/// The row for these atoms, or one made from that with plain hydrogen in place of D and T.
pub(super) fn find(atoms: [Element; 2]) -> Option<Row> {
    let light = |atom: Element| match atom.symbol() {
        "D" | "T" => Element::HYDROGEN,
        _ => atom,
    };
    let exactly = |atoms| TABLE.iter().find(|row| row.has_atoms(atoms));
    exactly(atoms).cloned().or_else(|| {
        let parent = exactly(atoms.map(light))?;
        let mass = |atom| match parent.atoms.iter().position(|&own| own == atom) {
            Some(place) => parent.masses[place],
            None => mean_mass(atom),
        };
        Some(parent.with_masses(atoms.map(mass)))
    })
}

impl Row {
    pub fn has_atoms(&self, [a, b]: [Element; 2]) -> bool {
        [[a, b], [b, a]].contains(&self.atoms)
    }

    pub fn de(&self) -> f64 {
        self.d0 + self.we / 2.0 - self.wexe / 4.0
    }

    /// The same well with other nuclei, by Dunham's scaling with the reduced mass.
    pub fn with_masses(&self, masses: [f64; 2]) -> Self {
        let ratio = (reduced(self.masses) / reduced(masses)).sqrt();
        let (we, wexe) = (self.we * ratio, self.wexe * ratio.powi(2));
        let (alpha_e, d0) = (self.alpha_e * ratio.powi(3), self.de() - we / 2.0 + wexe / 4.0);
        Self { masses, we, wexe, alpha_e, d0, ..self.clone() }
    }
}

pub(super) fn reduced([a, b]: [f64; 2]) -> f64 {
    a * b / (a + b)
}

pub(super) fn mean_mass(atom: Element) -> f64 {
    1e3 * atom.molar_mass()
}

fn row(line: &'static str) -> Option<Row> {
    let fields: Vec<&str> = line.split('\t').collect();
    let number = |place: usize| fields.get(place)?.parse::<f64>().ok();
    let atom = |place: usize| Element::from_symbol(fields.get(place)?);
    let level = |text: &str| {
        let (energy, degeneracy) = text.split_once(':')?;
        Some((energy.parse().ok()?, degeneracy.parse().ok()?))
    };
    Some(Row {
        name: fields[0],
        atoms: [atom(1)?, atom(3)?],
        masses: [number(2)?, number(4)?],
        we: number(5)?,
        wexe: number(6)?,
        alpha_e: number(7)?,
        re: number(8)?,
        d0: number(9)?,
        correction: OnceLock::new(),
        electronic: fields.get(10)?.split(' ').map(level).collect::<Option<_>>()?,
    })
}
