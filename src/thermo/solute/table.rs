//! The rows of `data/water`, indexed on first use. The files' headers explain their layout.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{Phase, Species};

const SOLUTES: &str = include_str!("../../../data/water/solutes.tsv");
const SOLIDS: &str = include_str!("../../../data/water/solids.tsv");

/// The temperatures that the data are for, K.
pub const RANGE: (f64, f64) = (273.15, 373.15);

static TABLE: LazyLock<Table> = LazyLock::new(Table::read);

struct Table {
    /// The components first, and of those water and then the proton.
    solutes: Vec<WaterRecord>,
    solids: Vec<WaterRecord>,
}

/// Something that reactions in water conserve. Those past the table's are a user's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WaterComponent(pub usize);

impl WaterComponent {
    pub const WATER: Self = Self(0);
    pub const PROTON: Self = Self(1);

    /// Of a built-in component.
    pub fn record(self) -> &'static WaterRecord {
        &solutes()[self.0]
    }

    /// Whether water itself supplies it.
    pub fn is_of_water(self) -> bool {
        self <= Self::PROTON
    }
}

/// Counts of components, in their order and without zeros.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parts(Vec<(WaterComponent, f64)>);

impl Parts {
    pub fn one(component: WaterComponent) -> Self {
        Self(vec![(component, 1.0)])
    }

    pub fn iter(&self) -> impl Iterator<Item = (WaterComponent, f64)> {
        self.0.iter().copied()
    }

    /// All but water and the proton.
    pub fn solutes(&self) -> impl Iterator<Item = (WaterComponent, f64)> {
        self.iter().filter(|(component, _)| !component.is_of_water())
    }

    pub fn count(&self, component: WaterComponent) -> f64 {
        self.iter().find(|part| part.0 == component).map_or(0.0, |part| part.1)
    }

    pub fn add(&mut self, component: WaterComponent, count: f64) {
        match self.0.binary_search_by_key(&component, |part| part.0) {
            Ok(place) => self.0[place].1 += count,
            Err(place) => self.0.insert(place, (component, count)),
        }
        self.0.retain(|part| part.1 != 0.0);
    }

    pub fn add_all(&mut self, other: &Self, times: f64) {
        other.iter().for_each(|(component, count)| self.add(component, count * times));
    }

    /// Of built-in components.
    pub fn formula(&self) -> Formula {
        Formula::from_counts(self.iter().flat_map(|(component, times)| {
            let counts = component.record().formula().counts().iter();
            counts.map(move |&(element, count)| (element, count * times))
        }))
    }

    /// Whether the two differ by water at most, as CO₂ and H₂CO₃ do.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_dry = |part: &(WaterComponent, f64)| part.0 != WaterComponent::WATER;
        self.iter().filter(is_dry).eq(other.iter().filter(is_dry))
    }
}

/// When a solid takes part in a solution without being asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Habit {
    /// It precipitates in a beaker.
    Forms,
    /// It is slow to form, but remains if it is fed.
    Stays,
    Never,
}

#[derive(Clone, Copy, Debug)]
struct Flags {
    habit: Habit,
    is_component: bool,
    is_sum: bool,
    is_pair: bool,
    is_for_room_only: bool,
    is_relative: bool,
}

impl Flags {
    fn read(words: &str) -> Self {
        let habits = [("forms", Habit::Forms), ("stays", Habit::Stays)];
        let habit = habits.into_iter().find(|habit| words.contains(habit.0));
        Self {
            habit: habit.map_or(Habit::Never, |habit| habit.1),
            is_component: words.contains("component"),
            is_pair: words.contains("pair"),
            is_sum: words.contains("sum"),
            is_for_room_only: words.contains("room"),
            is_relative: words.contains("relative"),
        }
    }
}

#[derive(Debug)]
pub struct WaterRecord {
    /// Without a phase.
    pub name: &'static str,
    /// As `Formula::key` writes it.
    pub key: &'static str,
    pub parts: Parts,
    pub phase: Phase,
    flags: Flags,
    figures: &'static str,
    gamma: &'static str,
    pub source: &'static str,
    other_names: &'static str,
    formula: OnceLock<Formula>,
    pub(super) species: OnceLock<Species>,
}

/// Water is the first.
pub fn solutes() -> &'static [WaterRecord] {
    &TABLE.solutes
}

pub fn solids() -> &'static [WaterRecord] {
    &TABLE.solids
}

impl Table {
    fn read() -> Self {
        let names = rows(SOLUTES).map(|row| row.split('\t').next().unwrap_or_default());
        let components: HashMap<&str, WaterComponent> =
            names.zip((0..).map(WaterComponent)).collect();
        let read =
            |text, phase| rows(text).map(|row| WaterRecord::new(row, phase, &components)).collect();
        Self { solutes: read(SOLUTES, Phase::Aqueous), solids: read(SOLIDS, Phase::Solid) }
    }
}

fn rows(text: &'static str) -> impl Iterator<Item = &'static str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let read: Vec<f64> = text.split(' ').filter_map(|word| word.parse().ok()).collect();
    read.try_into().ok()
}

impl WaterRecord {
    fn new(row: &'static str, phase: Phase, components: &HashMap<&str, WaterComponent>) -> Self {
        let mut cells = row.split('\t');
        let [name, key, listed, flags, figures, gamma, source, other_names] =
            std::array::from_fn(|_| cells.next().unwrap_or_default());
        let mut parts = Parts::default();
        for (component, count) in listed.split(' ').filter_map(|part| part.split_once(':')) {
            parts.add(components[component], count.parse().unwrap_or(f64::NAN));
        }
        let species = OnceLock::new();
        let formula = OnceLock::new();
        let flags = Flags::read(flags);
        Self {
            name,
            key,
            parts,
            phase,
            flags,
            figures,
            gamma,
            source,
            other_names,
            formula,
            species,
        }
    }

    pub(super) fn figures(&self) -> [f64; 5] {
        numbers(self.figures).unwrap_or([f64::NAN; 5])
    }

    pub fn formula(&'static self) -> &'static Formula {
        self.formula.get_or_init(|| Formula::parse(self.key).unwrap_or_default())
    }

    pub fn charge(&'static self) -> f64 {
        self.formula().charge()
    }

    pub fn other_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.other_names.split("; ").filter(|name| !name.is_empty())
    }

    pub fn common_name(&self) -> Option<&'static str> {
        self.other_names().find(|name| name.starts_with(|c: char| c.is_ascii_lowercase()))
    }

    /// The ion size in Å and the linear term of log γ, where they are known.
    pub fn activity_terms(&self) -> Option<[f64; 2]> {
        numbers(self.gamma)
    }

    /// Whether it is a component with no data of formation, whose zero is arbitrary.
    pub fn is_relative(&self) -> bool {
        self.flags.is_relative
    }

    pub fn is_component(&self) -> bool {
        self.flags.is_component
    }

    /// Whether it only writes other solutes in another way, as H₃O⁺ and HCl(aq) do.
    pub fn is_sum(&self) -> bool {
        self.flags.is_sum
    }

    /// Whether it is a weak pair of ions, which textbooks leave out.
    pub fn is_pair(&self) -> bool {
        self.flags.is_pair
    }

    /// Whether its constant has no known ΔH.
    pub fn is_for_room_only(&self) -> bool {
        self.flags.is_for_room_only
    }

    pub fn habit(&self) -> Habit {
        self.flags.habit
    }

    /// Whether it is built on a carbon skeleton, and so can have isomers.
    pub(super) fn is_organic(&'static self) -> bool {
        let carbon = self.formula().count(Element::CARBON);
        let hydrogen = self.formula().count(Element::HYDROGEN);
        carbon > 0.0 && (hydrogen > 0.0 || self.name.contains("COO"))
    }
}
