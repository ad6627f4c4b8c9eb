//! A substance, and its listings in the tables, which are joined by CAS number.
//!
//! The identities come in two parts, so that an equilibrium of NASA's species and inorganic
//! solids never reads the organic compounds.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::common_names;
use super::spelling::respelled;
use super::tables::{
    ADDED_INORGANIC, ADDED_ORGANIC, ADDED_TO_NASA, COMPOUND_ROWS, Compilation, Listing, NASA,
    REFERENCES,
};

static CORE: LazyLock<Vec<Identity>> = LazyLock::new(core);
static REST: LazyLock<Vec<Identity>> = LazyLock::new(rest);

type ByCas = LazyLock<HashMap<&'static str, &'static Listing>>;

static COMPOUND_BY_CAS: ByCas = LazyLock::new(|| by_cas(&COMPOUND_ROWS));
static REFERENCE_BY_CAS: ByCas = LazyLock::new(|| by_cas(&REFERENCES));

/// What a function wants of a substance. It decides among the isomers of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Species,
    Compound,
    Fluid,
}

#[derive(Clone, Copy)]
pub struct Substance(&'static Identity);

struct Identity {
    place: usize,
    /// The first table that lists it.
    table: Compilation,
    listing: &'static Listing,
    added: Option<&'static Listing>,
}

impl Substance {
    /// NASA's substances in its order, and then the added inorganic ones.
    pub fn core() -> impl Iterator<Item = Self> {
        CORE.iter().map(Self)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        Self::core().chain(REST.iter().map(Self))
    }

    /// The name that its first table gives it, such as `COCl2` or `ethyl acetate`.
    pub fn listed_name(self) -> String {
        match self.0.table {
            Compilation::Nasa => respelled(self.0.listing.name),
            _ => self.0.listing.name.into(),
        }
    }

    /// The name that people use, if there is one.
    pub fn common_name(self) -> Option<&'static str> {
        let in_table = |table| Some(self.listing(table)?.name);
        let listed = || match self.0.table {
            Compilation::Nasa => self.0.added?.aliases().next(),
            _ if self.0.place < CORE.len() => self.0.listing.aliases().next(),
            _ => Some(self.0.listing.name),
        };
        let of_nasa =
            self.has(Compilation::Nasa).then(|| common_names::first_for(&self.listed_name()));
        of_nasa.flatten().or_else(|| in_table(Compilation::Compounds)).or_else(listed)
    }

    /// A name that finds this substance in every function.
    pub fn name(self) -> Cow<'static, str> {
        self.common_name().map_or_else(|| self.listed_name().into(), Cow::from)
    }

    /// As `Formula::key` writes it. Empty for blends and spin isomers.
    pub fn formula(self) -> &'static str {
        self.0.listing.formula
    }

    /// Empty where it is not known.
    pub fn cas(self) -> &'static str {
        self.0.added.unwrap_or(self.0.listing).cas
    }

    pub fn has(self, table: Compilation) -> bool {
        self.figures(table).is_some()
    }

    /// What a table holds of this substance, unparsed.
    pub fn figures(self, table: Compilation) -> Option<&'static str> {
        Some(self.listing(table)?.figures).filter(|figures| !figures.is_empty())
    }

    /// Its name in a table, and the formula as a chemist writes it.
    pub fn heading(self, table: Compilation) -> Option<(&'static str, &'static str)> {
        let listing = self.listing(table)?;
        Some((listing.name, listing.spellings().next().unwrap_or(listing.formula)))
    }

    pub fn serves(self, need: Need) -> bool {
        match need {
            Need::Species => self.has(Compilation::Nasa) || self.has(Compilation::Added),
            Need::Compound => self.has(Compilation::Compounds),
            Need::Fluid => self.has(Compilation::Compounds) || self.has(Compilation::Reference),
        }
    }

    /// The functions that have data for it, as the way out of an error.
    pub fn what_there_is(self) -> String {
        let name = self.name();
        let offers = [
            (Need::Species, format!("species(\"{name}\") has its enthalpy of formation")),
            (Need::Fluid, format!("fluid(\"{name}\") has its equation of state")),
            (Need::Compound, format!("compound(\"{name}\") has its critical constants")),
        ];
        let served = offers.into_iter().filter(|offer| self.serves(offer.0));
        served.map(|offer| offer.1).collect::<Vec<_>>().join("\n")
    }

    /// Whether its name without a phase means the solid or liquid.
    pub fn is_condensed_by_default(self) -> bool {
        self.has_flag('c')
    }

    /// Whether this is the isomer that its formula means.
    pub fn is_usual_isomer(self) -> bool {
        self.has_flag('p')
    }

    fn has_flag(self, flag: char) -> bool {
        let mut listings = std::iter::once(self.0.listing).chain(self.0.added);
        listings.any(|listing| listing.flags.contains(flag))
    }

    pub(super) fn first_listing(self) -> &'static Listing {
        self.0.listing
    }

    pub(super) fn listing(self, table: Compilation) -> Option<&'static Listing> {
        let is_namesake = |other: &&Listing| other.name.eq_ignore_ascii_case(self.0.listing.name);
        match table {
            _ if table == self.0.table => Some(self.0.listing),
            Compilation::Nasa => None,
            Compilation::Added => self.0.added,
            Compilation::Compounds => COMPOUND_BY_CAS.get(self.cas()).copied(),
            // Air has no number.
            Compilation::Reference if self.cas().is_empty() => REFERENCES.iter().find(is_namesake),
            Compilation::Reference => REFERENCE_BY_CAS.get(self.cas()).copied(),
        }
    }
}

fn by_cas(listings: &'static [Listing]) -> HashMap<&'static str, &'static Listing> {
    let numbered = listings.iter().filter(|listing| !listing.cas.is_empty());
    numbered.map(|listing| (listing.cas, listing)).collect()
}

fn core() -> Vec<Identity> {
    let mut identities = Vec::with_capacity(NASA.len() + ADDED_INORGANIC.len());
    // The additions are in NASA's order.
    let mut additions = ADDED_TO_NASA.iter().peekable();
    for listing in NASA.iter() {
        let added = additions.next_if(|added| added.name == listing.name);
        identities.push(Identity {
            place: identities.len(),
            table: Compilation::Nasa,
            listing,
            added,
        });
    }
    for listing in ADDED_INORGANIC.iter() {
        let place = identities.len();
        identities.push(Identity { place, table: Compilation::Added, listing, added: None });
    }
    identities
}

fn rest() -> Vec<Identity> {
    let mut numbers: HashSet<&str> = Substance::core().map(Substance::cas).collect();
    let mut identities = Vec::new();
    let tables = [
        (Compilation::Added, &ADDED_ORGANIC),
        (Compilation::Compounds, &COMPOUND_ROWS),
        (Compilation::Reference, &REFERENCES),
    ];
    for (table, listings) in tables {
        for listing in listings.iter() {
            let is_new = match listing.cas {
                "" => !NASA.iter().any(|other| other.name.eq_ignore_ascii_case(listing.name)),
                cas => numbers.insert(cas),
            };
            if is_new {
                let place = CORE.len() + identities.len();
                identities.push(Identity { place, table, listing, added: None });
            }
        }
    }
    identities
}

impl std::fmt::Debug for Substance {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.0.listing.name)
    }
}

impl PartialEq for Substance {
    fn eq(&self, other: &Self) -> bool {
        self.0.place == other.0.place
    }
}

impl Eq for Substance {}

impl Ord for Substance {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.place.cmp(&other.0.place)
    }
}

impl PartialOrd for Substance {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl std::hash::Hash for Substance {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.place.hash(state);
    }
}
