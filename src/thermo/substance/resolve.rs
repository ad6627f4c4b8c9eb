//! How a name is read: as a table's own name, a common name, a CAS number or structural
//! formula, any other name, and last as a sum formula.

use super::common_names;
use super::identity::{Need, Substance};
use super::isomers::{better_known_than, contenders, isomers, isomers_in};
use super::phase::Phase;
use super::spelling::{name_key, spells_a_structure, without_bonds};
use super::tables::Compilation;
use crate::thermo::formula::{Element, Formula, plain_digits};

/// What a name means.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub substance: Substance,
    /// The phase that is written, or that the name implies, as `ice` does.
    pub phase: Option<Phase>,
    pub reading: Reading,
    /// Why this may not be the substance that was meant.
    pub doubt: Option<String>,
}

/// How a text led to its substance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// A table's own name, or a structural formula that it lists.
    Exact,
    /// A name in words, or a CAS number.
    Name,
    SumFormula,
    /// The text spells out a structure, and only its sum formula was matched.
    Guess,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Miss {
    Unknown,
    Ambiguous(Vec<Substance>),
    /// A structural formula that is not listed, and the substances that have its atoms.
    Structure(Vec<Substance>),
}

/// The substance of a name, formula or CAS number, with or without a phase. It may lack what is
/// needed of it.
pub fn find(text: &str, need: Need) -> Result<Meaning, Miss> {
    let text = text.trim();
    let (stem, written) = Phase::split(text);
    let found = match Substance::listed_as(&plain_digits(text)) {
        Some((substance, Some(_))) => Meaning::new(substance, Reading::Exact),
        _ => Text::new(stem, need).read()?,
    };
    Ok(Meaning { phase: written.or(found.phase), ..found })
}

impl Meaning {
    fn new(substance: Substance, reading: Reading) -> Self {
        Self { substance, phase: None, reading, doubt: None }
    }
}

/// A name without its phase.
struct Text<'a> {
    written: &'a str,
    plain: String,
    formula: Option<Formula>,
    need: Need,
}

impl<'a> Text<'a> {
    fn new(written: &'a str, need: Need) -> Self {
        let plain = plain_digits(written).replace('⁺', "+").replace('⁻', "-");
        Self { written, plain, formula: Formula::parse(written).ok(), need }
    }

    fn read(&self) -> Result<Meaning, Miss> {
        if let Some(found) = self.exact().or_else(|| self.in_words()) {
            return Ok(self.fluid_of_its_formula(&found).unwrap_or(found));
        }
        match &self.formula {
            Some(formula) => self.by_formula(formula),
            None => Text::new(&without_bonds(self.written).ok_or(Miss::Unknown)?, self.need).read(),
        }
    }

    /// `fluid` reads `hydrogen isocyanide` as it reads `HNC`.
    fn fluid_of_its_formula(&self, found: &Meaning) -> Option<Meaning> {
        let is_lacking = self.need == Need::Fluid && !found.substance.serves(self.need);
        let listed = found.substance.listed_name();
        let is_named_nasa =
            found.reading == Reading::Name && found.substance.has(Compilation::Nasa);
        if !is_lacking || !is_named_nasa || listed == self.plain {
            return None;
        }
        Text::new(&listed, self.need).read().ok().filter(|other| other.substance.serves(self.need))
    }

    fn exact(&self) -> Option<Meaning> {
        let (substance, None) = Substance::listed_as(&self.plain)? else { return None };
        let is_sum_of_compounds = || {
            self.formula.as_ref().is_some_and(|formula| {
                !spells_a_structure(&self.plain, formula)
                    && !isomers_in(Compilation::Compounds, &formula.key()).is_empty()
            })
        };
        let holds = substance.serves(self.need) || !is_sum_of_compounds();
        holds.then(|| Meaning::new(substance, Reading::Exact))
    }

    fn in_words(&self) -> Option<Meaning> {
        // A sum formula is no name, and a final dash is a charge but in `ethene, chloro-`.
        let is_sum = self.formula.as_ref().is_some_and(|formula| {
            formula.to_string() == self.plain && contenders(&formula.key(), self.need).is_some()
        });
        if is_sum || (self.plain.ends_with('-') && !self.plain.contains(',')) {
            return None;
        }
        let found = by_name(&self.plain).or_else(|| after_formula(&self.plain))?;
        let Some(key) = self.formula.as_ref().map(Formula::key) else { return Some(found) };
        match found.substance.formula() == key {
            true => self
                .is_own_structure(found.substance)
                .then_some(Meaning { reading: Reading::Exact, ..found }),
            // `THF` is a name, since nothing is made of tritium, hydrogen and fluorine.
            false => isomers(&key).is_empty().then_some(found),
        }
    }

    /// As a species, a structure that NASA's set has another isomer of means that isomer.
    fn is_own_structure(&self, substance: Substance) -> bool {
        self.need != Need::Species
            || substance.has(Compilation::Nasa)
            || chosen(Compilation::Nasa, &isomers_in(Compilation::Nasa, substance.formula()))
                .is_none()
    }

    fn by_formula(&self, formula: &Formula) -> Result<Meaning, Miss> {
        let key = formula.key();
        let (table, contenders) = contenders(&key, self.need).ok_or(Miss::Unknown)?;
        let is_sum = formula.to_string() == self.plain;
        let spelled = if is_sum { None } else { Substance::spelled(&self.plain) };
        if let Some(substance) = spelled.filter(|spelled| self.is_own_structure(*spelled)) {
            return Ok(Meaning::new(substance, Reading::Exact));
        }
        let is_structure = spells_a_structure(&self.plain, formula) && !is_salt(formula);
        if is_structure && (table != Compilation::Nasa || self.need != Need::Species) {
            return Err(Miss::Structure(contenders));
        }
        let Some(substance) = chosen(table, &contenders) else {
            return Err(Miss::Ambiguous(contenders));
        };
        let listed = Substance::listed_as(&self.plain).map(|listed| listed.0);
        let meant = spelled.or(listed).filter(|meant| *meant != substance);
        let reading = match is_structure || meant.is_some() {
            true => Reading::Guess,
            false => Reading::SumFormula,
        };
        let doubt = self.doubt(substance, reading, meant);
        Ok(Meaning { substance, phase: None, reading, doubt })
    }

    fn doubt(&self, taken: Substance, how: Reading, meant: Option<Substance>) -> Option<String> {
        let text = self.written;
        let name = || match self.need {
            Need::Species => taken.listed_name(),
            _ => taken.name().into(),
        };
        let guess = || format!("{text} is taken as {}, of the same sum formula", name());
        match (how, meant) {
            (_, Some(meant)) => Some(format!("{}\nwrite \"{}\" for that", guess(), meant.name())),
            (Reading::Guess, None) => Some(guess()),
            _ => better_known_than(taken).map(|others| {
                let others = others.join(" or ");
                format!("{text} is taken as {}, not as {others}\nwrite the name", taken.name())
            }),
        }
    }
}

fn chosen(table: Compilation, contenders: &[Substance]) -> Option<Substance> {
    match (contenders, table) {
        ([only], _) => Some(*only),
        (_, Compilation::Compounds | Compilation::Reference) => None,
        _ => contenders.iter().copied().find(|isomer| isomer.is_usual_isomer()),
    }
}

/// `CH3COONa` repeats its carbon, but has no isomers to be taken for.
fn is_salt(formula: &Formula) -> bool {
    const OF_MOLECULES: [&str; 15] =
        ["E", "H", "D", "B", "C", "N", "O", "F", "Si", "P", "S", "Cl", "Se", "Br", "I"];
    let is_metal = |element: Element| !OF_MOLECULES.contains(&element.symbol());
    formula.counts().iter().any(|(element, _)| is_metal(*element))
}

fn by_name(text: &str) -> Option<Meaning> {
    let key = name_key(text);
    if let Some((listed, phase)) = common_names::meaning(&key) {
        return Some(Meaning {
            phase,
            ..Meaning::new(Substance::listed_as(listed)?.0, Reading::Name)
        });
    }
    let by_number = || text.contains('-').then(|| Substance::spelled(text)).flatten();
    let substance = Substance::with_name_key(&key).or_else(by_number).or_else(|| unbranched(text));
    Some(Meaning::new(substance?, Reading::Name))
}

/// `n-` marks a straight chain, but `N-` can be an atom of nitrogen: N-methylaniline.
fn unbranched(text: &str) -> Option<Substance> {
    let rest = text.strip_prefix("n-").or_else(|| text.strip_prefix("N-"))?;
    let substance = Substance::with_name_key(&name_key(rest))?;
    let is_amine = text.starts_with('n') && substance.name().ends_with("ylamine");
    (is_amine || !substance.formula().contains('N')).then_some(substance)
}

/// A name after its formula, as in `C10H8,naphthalene` and `C(graphite)`.
fn after_formula(text: &str) -> Option<Meaning> {
    let bracketed = || text.strip_suffix(')')?.rsplit_once('(');
    let (formula, name) = text.split_once(',').or_else(bracketed)?;
    let key = Formula::parse(formula.trim()).ok()?.key();
    by_name(name).filter(|found| found.substance.formula() == key)
}
