//! The groups and interactions of the three UNIFAC methods, from `data/unifac.tsv`,
//! `data/dortmund.tsv` and `data/psrk.tsv`. Each is read when first needed.

use std::sync::LazyLock;

use super::error::ModelError;
use crate::thermo::compound::Compound;

static ORIGINAL: LazyLock<GroupTable> =
    LazyLock::new(|| GroupTable::read(include_str!("../../../data/unifac.tsv")));
static DORTMUND: LazyLock<GroupTable> =
    LazyLock::new(|| GroupTable::read(include_str!("../../../data/dortmund.tsv")));
static PSRK: LazyLock<GroupTable> =
    LazyLock::new(|| GroupTable::read(include_str!("../../../data/psrk.tsv")));

/// Subgroups as (number, count). Each method numbers its own.
pub type GroupCounts = Vec<(u16, u32)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GroupMethod {
    Unifac,
    /// Modified UNIFAC: Weidlich and Gmehling, Ind. Eng. Chem. Res. 26, 1372 (1987).
    Dortmund,
    /// The original with gases added, for use in a cubic equation.
    Psrk,
}

#[derive(Debug)]
pub struct Subgroup {
    pub number: u16,
    pub name: &'static str,
    pub main: u16,
    /// Relative volume R and surface Q.
    pub volume: f64,
    pub surface: f64,
}

#[derive(Default)]
struct GroupTable {
    groups: Vec<Subgroup>,
    /// Each ordered pair of main groups, and the text of its figures.
    interactions: Vec<((u16, u16), &'static str)>,
    /// Each CAS number, and the text of its groups.
    compounds: Vec<(&'static str, &'static str)>,
}

impl GroupTable {
    fn read(text: &'static str) -> Self {
        let mut table = Self::default();
        for (kind, record) in text.lines().filter_map(|line| line.split_once('\t')) {
            match kind {
                "group" => table.groups.extend(Subgroup::parse(record)),
                "a" => table.interactions.extend(split_pair(record)),
                "compound" => table.compounds.extend(record.split_once('\t')),
                _ => {}
            }
        }
        table
    }
}

fn split_pair(record: &'static str) -> Option<((u16, u16), &'static str)> {
    let (m, rest) = record.split_once('\t')?;
    let (n, figures) = rest.split_once('\t')?;
    Some(((m.parse().ok()?, n.parse().ok()?), figures))
}

fn parse_count(word: &str) -> Option<(u16, u32)> {
    let (number, count) = word.split_once(':')?;
    Some((number.parse().ok()?, count.parse().ok()?))
}

impl Subgroup {
    fn parse(record: &'static str) -> Option<Self> {
        let fields: Vec<&str> = record.split('\t').collect();
        let [number, name, main, _, volume, surface] = fields[..] else { return None };
        Some(Self {
            number: number.parse().ok()?,
            name,
            main: main.parse().ok()?,
            volume: volume.parse().ok()?,
            surface: surface.parse().ok()?,
        })
    }
}

impl GroupMethod {
    pub fn title(self) -> &'static str {
        match self {
            Self::Unifac => "UNIFAC",
            Self::Dortmund => "Dortmund UNIFAC",
            Self::Psrk => "PSRK",
        }
    }

    fn table(self) -> &'static GroupTable {
        match self {
            Self::Unifac => &ORIGINAL,
            Self::Dortmund => &DORTMUND,
            Self::Psrk => &PSRK,
        }
    }

    pub fn group(self, number: u16) -> Option<&'static Subgroup> {
        self.table().groups.iter().find(|group| group.number == number)
    }

    pub fn groups_of(
        self,
        counts: &[(u16, u32)],
    ) -> impl Iterator<Item = (&'static Subgroup, f64)> {
        counts.iter().filter_map(move |&(number, count)| Some((self.group(number)?, count.into())))
    }

    /// r = Σ νₖRₖ and q = Σ νₖQₖ.
    pub fn volume_and_surface(self, counts: &[(u16, u32)]) -> (f64, f64) {
        let volume = self.groups_of(counts).map(|(group, count)| count * group.volume).sum();
        let surface = self.groups_of(counts).map(|(group, count)| count * group.surface).sum();
        (volume, surface)
    }

    /// The groups of a built-in compound; none when the method cannot build it.
    pub fn counts_of(self, compound: &Compound) -> GroupCounts {
        match self {
            Self::Unifac => compound.groups.clone(),
            Self::Dortmund | Self::Psrk => self.listed(compound.cas),
        }
    }

    /// The groups that the method's own table gives to a CAS number.
    pub fn listed(self, cas: &str) -> GroupCounts {
        let found = self.table().compounds.iter().find(|entry| entry.0 == cas);
        found.iter().flat_map(|entry| entry.1.split(' ')).filter_map(parse_count).collect()
    }

    /// a, b and c of the energy a + bT + cT², in K, if they have been published.
    pub fn interaction(self, m: &Subgroup, n: &Subgroup) -> Option<[f64; 3]> {
        let mut figures = [0.0; 3];
        if m.main != n.main {
            let found = self.table().interactions.iter().find(|entry| entry.0 == (m.main, n.main));
            for (figure, text) in figures.iter_mut().zip(found?.1.split('\t')) {
                *figure = text.parse().ok()?;
            }
        }
        Some(figures)
    }

    pub(super) fn lacking(self, name: &str) -> ModelError {
        let own = format!("compound(\"{name}\", #{{groups: #{{CH3: 1, CH2: 1, OH: 1}}}})");
        let advice = match self {
            Self::Unifac | Self::Psrk => format!("give your own figures, in the form {own}"),
            Self::Dortmund => format!("choose another model; \"unifac\" takes your own: {own}"),
        };
        ModelError::NoGroups { name: name.into(), method: self.title(), advice }
    }

    /// Counts by a group's name, in any letter case, or by its published number.
    pub fn numbered(self, counts: &[(String, u32)]) -> Result<GroupCounts, ModelError> {
        let mut numbered = Vec::new();
        for (name, count) in counts.iter().filter(|entry| entry.1 > 0) {
            numbered.push((self.named(name)?.number, *count));
        }
        let has_surface = self.volume_and_surface(&numbered).1 > 0.0;
        if has_surface { Ok(numbered) } else { Err(ModelError::NoMolecule) }
    }

    fn named(self, name: &str) -> Result<&'static Subgroup, ModelError> {
        let groups = &self.table().groups;
        let named = groups.iter().find(|group| group.name.eq_ignore_ascii_case(name));
        named.or_else(|| self.group(name.parse().ok()?)).ok_or_else(|| {
            let known = groups.iter().map(|group| group.name).collect::<Vec<_>>().join(", ");
            ModelError::UnknownGroup { name: name.into(), known }
        })
    }
}
