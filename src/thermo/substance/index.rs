//! From a name to its substance, by hash. Each index is built when it is first asked.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::LazyLock;

use super::identity::Substance;
use super::spelling::name_key;
use super::tables::{Compilation, fields, lines};

/// A substance and, for the name of one of NASA's phases, the place of that phase in it.
type Listed = (Substance, Option<usize>);

type ByName<T> = HashMap<&'static str, T, BuildHasherDefault<Fnv>>;

static LISTED: LazyLock<ByName<Substance>> = LazyLock::new(listed_names);
static PHASES: LazyLock<ByName<Listed>> = LazyLock::new(phase_names);
static SPELLED: LazyLock<HashMap<&'static str, Substance>> = LazyLock::new(spellings);
static NAMED: LazyLock<HashMap<String, Substance>> = LazyLock::new(name_keys);

/// Where two tables give one name to different substances, the earlier one has it.
const NAMING_TABLES: [Compilation; 3] =
    [Compilation::Reference, Compilation::Compounds, Compilation::Added];

impl Substance {
    /// Finds NASA's own name for a substance or one of its phases, with `Cl` and `Al` spelled
    /// either way, or the formula under which an inorganic substance is listed.
    pub fn listed_as(name: &str) -> Option<(Self, Option<usize>)> {
        let in_capitals = || listed(&name.replace("Cl", "CL").replace("Al", "AL"));
        listed(name).or_else(in_capitals)
    }

    /// By CAS number or structural formula, in which letter case counts.
    pub(super) fn spelled(text: &str) -> Option<Self> {
        SPELLED.get(text).copied()
    }

    pub(super) fn with_name_key(key: &str) -> Option<Self> {
        NAMED.get(key).copied()
    }

    /// Its names in one table. A formula that an inorganic substance is listed under is no name,
    /// since letter case counts in it.
    pub(super) fn names_in(self, table: Compilation) -> impl Iterator<Item = &'static str> {
        let is_formula =
            move |name: &&str| table == Compilation::Added && LISTED.contains_key(name);
        let names = self.listing(table).into_iter().flat_map(|listing| listing.names());
        names.filter(move |name| !is_formula(name))
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        NAMING_TABLES.into_iter().flat_map(move |table| self.names_in(table))
    }

    pub(super) fn spellings(self) -> impl Iterator<Item = &'static str> {
        let listings = NAMING_TABLES.into_iter().filter_map(move |table| self.listing(table));
        listings.flat_map(|listing| listing.spellings())
    }
}

fn listed(name: &str) -> Option<Listed> {
    let substance = LISTED.get(name).map(|substance| (*substance, None));
    // A phase's name is that of its substance, or has a bracket.
    substance.or_else(|| name.contains('(').then(|| PHASES.get(name).copied()).flatten())
}

fn listed_names() -> ByName<Substance> {
    let name = |substance: Substance| (substance.first_listing().name, substance);
    Substance::core().map(name).collect()
}

fn phase_names() -> ByName<Listed> {
    let mut names = ByName::default();
    for substance in Substance::core() {
        let phase_lines = lines(substance.figures(Compilation::Nasa).unwrap_or_default());
        for (place, line) in phase_lines.enumerate() {
            let [_, name, _] = fields(line, '\t');
            if name.contains('(') {
                names.insert(name, (substance, Some(place)));
            }
        }
    }
    names
}

fn spellings() -> HashMap<&'static str, Substance> {
    let mut spelled = HashMap::new();
    for substance in Substance::all() {
        spelled.extend(substance.spellings().map(|spelling| (spelling, substance)));
        spelled.insert(substance.cas(), substance);
    }
    spelled.remove("");
    spelled
}

fn name_keys() -> HashMap<String, Substance> {
    let mut named = HashMap::new();
    for table in NAMING_TABLES {
        for substance in Substance::all() {
            for name in substance.names_in(table) {
                named.entry(name_key(name)).or_insert(substance);
            }
        }
    }
    named
}

/// The Fowler–Noll–Vo hash. The keys are built in, and with the default hash their index would
/// cost more than a flame.
struct Fnv(u64);

impl Default for Fnv {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
