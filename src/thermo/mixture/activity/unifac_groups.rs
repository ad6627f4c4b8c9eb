//! The groups and interactions of original UNIFAC, from `data/unifac.tsv`.

use std::sync::LazyLock;

use crate::thermo::mixture::error::{MixtureError, Result};

const TEXT: &str = include_str!("../../../../data/unifac.tsv");

/// COOH and HCOOH.
pub const ACIDS: [u16; 2] = [42, 43];
/// Groups with a hydrogen on oxygen or nitrogen: alcohols, water, phenols, amines, acids, glycol.
pub const HYDROGEN_DONORS: [u16; 14] = [14, 15, 16, 17, 28, 29, 30, 31, 32, 33, 36, 42, 43, 62];

static GROUPS: LazyLock<Vec<Group>> =
    LazyLock::new(|| records("group\t").filter_map(Group::parse).collect());
static INTERACTIONS: LazyLock<Vec<(u16, u16, f64)>> = LazyLock::new(|| {
    let parse = |line: &str| {
        let mut fields = line.split('\t');
        let (m, n, a) = (fields.next()?, fields.next()?, fields.next()?);
        Some((m.parse().ok()?, n.parse().ok()?, a.parse().ok()?))
    };
    records("a\t").filter_map(parse).collect()
});

#[derive(Debug)]
pub struct Group {
    pub number: u16,
    pub name: &'static str,
    main: u16,
    /// Relative volume R and surface Q.
    pub volume: f64,
    pub surface: f64,
}

fn records(kind: &'static str) -> impl Iterator<Item = &'static str> {
    TEXT.lines().filter_map(move |line| line.strip_prefix(kind))
}

impl Group {
    fn parse(line: &'static str) -> Option<Self> {
        let fields: Vec<&str> = line.split('\t').collect();
        let [number, name, main, _, volume, surface] = fields[..] else { return None };
        let (number, main) = (number.parse().ok()?, main.parse().ok()?);
        Some(Self {
            number,
            name,
            main,
            volume: volume.parse().ok()?,
            surface: surface.parse().ok()?,
        })
    }

    /// aₘₙ in K, if it has been published.
    pub fn interaction(&self, other: &Self) -> Option<f64> {
        let pair = (self.main, other.main);
        let published = || INTERACTIONS.iter().find(|entry| (entry.0, entry.1) == pair);
        if self.main == other.main { Some(0.0) } else { published().map(|entry| entry.2) }
    }
}

pub fn group(number: u16) -> Option<&'static Group> {
    GROUPS.iter().find(|group| group.number == number)
}

/// Counts by a group's name, in any letter case, or by its published number.
pub fn numbered(counts: &[(String, u32)]) -> Result<Vec<(u16, u32)>> {
    let find = |(name, count): &(String, u32)| {
        let named = GROUPS.iter().find(|group| group.name.eq_ignore_ascii_case(name));
        let found = named.or_else(|| group(name.parse().ok()?)).ok_or_else(|| {
            let known = GROUPS.iter().map(|group| group.name).collect::<Vec<_>>().join(", ");
            MixtureError::UnknownGroup { name: name.clone(), known }
        })?;
        Ok((found, *count))
    };
    let found = counts.iter().filter(|entry| entry.1 > 0).map(find).collect::<Result<Vec<_>>>()?;
    if !found.iter().any(|(group, _)| group.surface > 0.0) {
        return Err(MixtureError::BadCompound(
            "these groups make no molecule\nethanol is groups: #{CH3: 1, CH2: 1, OH: 1}",
        ));
    }
    Ok(found.into_iter().map(|(group, count)| (group.number, count)).collect())
}
