//! The built-in tables, cut into listings. No figure is parsed here.

use std::sync::LazyLock;

const NASA_GLENN: &str = include_str!("../../../data/nasa_glenn.txt");
const NASA_ADDITIONS: &str = include_str!("../../../data/substances/nasa_additions.txt");
const INORGANIC: &str = include_str!("../../../data/substances/inorganic.txt");
const ORGANIC: &str = include_str!("../../../data/substances/organic.txt");
const COMPOUNDS: &str = include_str!("../../../data/compounds.tsv");
const REFERENCE_EQUATIONS: &str = include_str!("../../../data/fluids/reference.txt");

/// A kind of data that a substance may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compilation {
    /// Standard states from NASA Glenn.
    Nasa,
    /// Standard states from other sources.
    Added,
    /// Critical constants, vapour pressure and groups.
    Compounds,
    /// A reference equation of state.
    Reference,
}

/// A substance as one table has it.
#[derive(Debug, Default)]
pub struct Listing {
    pub name: &'static str,
    /// As `Formula::key` writes it. Empty for blends and spin isomers.
    pub formula: &'static str,
    pub cas: &'static str,
    /// `c`: condensed by default. `p`: the isomer that its formula means.
    pub flags: &'static str,
    /// The aliases, and after a tab the spellings.
    other_names: &'static str,
    pub figures: &'static str,
}

type Listings = LazyLock<Vec<Listing>>;

pub static NASA: Listings = LazyLock::new(|| with_phase_lines(NASA_GLENN));
/// The CAS numbers, further names and further phases of NASA's substances.
pub static ADDED_TO_NASA: Listings = LazyLock::new(|| with_phase_lines(NASA_ADDITIONS));
pub static ADDED_INORGANIC: Listings = LazyLock::new(|| with_phase_lines(INORGANIC));
pub static ADDED_ORGANIC: Listings = LazyLock::new(|| with_phase_lines(ORGANIC));
pub static COMPOUND_ROWS: Listings = LazyLock::new(|| {
    COMPOUNDS.lines().filter(|line| !line.starts_with('#')).map(compound_row).collect()
});
pub static REFERENCES: Listings =
    LazyLock::new(|| REFERENCE_EQUATIONS.split("\nfluid ").skip(1).map(reference_record).collect());

impl Listing {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.name).chain(self.aliases())
    }

    pub fn aliases(&self) -> impl Iterator<Item = &'static str> + use<> {
        let [aliases, _] = fields(self.other_names, '\t');
        aliases.split_terminator('|')
    }

    /// Formulas that mean this isomer and no other.
    pub fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        let [_, spellings] = fields(self.other_names, '\t');
        spellings.split_terminator(' ')
    }
}

/// The last field takes the rest. The separator is ASCII.
pub fn fields<const N: usize>(text: &str, separator: char) -> [&str; N] {
    let mut rest = text;
    std::array::from_fn(|number| {
        let is_separator = |byte| byte == separator as u8;
        let end = if number + 1 < N { rest.bytes().position(is_separator) } else { None };
        let field = &rest[..end.unwrap_or(rest.len())];
        rest = end.map_or("", |end| &rest[end + 1..]);
        field
    })
}

/// With their line ends. The lines are long, and `str` looks for their ends far more slowly.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let end = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |place| place + 1);
        let (line, after) = rest.split_at(end);
        rest = after;
        (end > 0).then_some(line)
    })
}

/// A line of names for each substance, and under it an indented line for each phase.
fn with_phase_lines(text: &'static str) -> Vec<Listing> {
    // Room for all at once: growing would copy them several times.
    let mut listings: Vec<Listing> = Vec::with_capacity(2048);
    let mut start = 0;
    let mut end = 0;
    for line in lines(text) {
        end += line.len();
        if let (true, Some(listing)) = (line.starts_with('\t'), listings.last_mut()) {
            listing.figures = &text[start..end];
        } else if !line.starts_with('#') {
            let [name, formula, flags, cas, other_names] = fields(line.trim_ascii_end(), '\t');
            listings.push(Listing { name, formula, cas, flags, other_names, figures: "" });
            start = end;
        }
    }
    listings
}

fn compound_row(line: &'static str) -> Listing {
    let [name, aliases, spellings, formula, cas, figures] = fields(line, '\t');
    let other_names = &line[name.len() + 1..][..aliases.len() + 1 + spellings.len()];
    Listing { name, formula, cas, flags: "", other_names, figures }
}

fn reference_record(record: &'static str) -> Listing {
    let [head, figures] = fields(record, '\n');
    let [cas, formula, name, other_names] = fields(head, '|');
    Listing { name, formula, cas, other_names, figures, ..Listing::default() }
}
