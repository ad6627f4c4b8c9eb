//! The molar volumes of solids and liquids, from `data/substances/molar_volumes.tsv`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::{Origin, Species};

const TEXT: &str = include_str!("../../../data/substances/molar_volumes.tsv");
const CUBIC_CENTIMETRE: f64 = 1e-6;

static VOLUMES: LazyLock<HashMap<&str, f64>> =
    LazyLock::new(|| TEXT.lines().filter_map(entry).collect());

fn entry(line: &str) -> Option<(&str, f64)> {
    let mut fields = line.split('\t');
    Some((fields.next()?, fields.next()?.parse().ok()?))
}

impl Species {
    /// m³/mol of a built-in single phase, where it is known. A solid and its liquid both have one
    /// only if both are for the melting point, so that their difference is that of melting.
    pub fn molar_volume(&self) -> Option<f64> {
        let volume = VOLUMES.get(self.name()).filter(|_| self.parts.origin != Origin::Own)?;
        Some(volume * CUBIC_CENTIMETRE)
    }
}
