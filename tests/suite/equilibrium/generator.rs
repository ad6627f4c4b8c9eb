//! Random problems, each fixed by its seed.

use gibbs::thermo::constants::R;
use gibbs::thermo::equilibrium::{Hold, Selection, Vessel};
use gibbs::thermo::formula::{Element, ElementSet, Formula};
use gibbs::thermo::model::CubicKind;
use gibbs::thermo::species::{DataSet, Library, Species};

use crate::random::Random;

/// These are in most compounds, so they are drawn more often than the rest.
const COMMON: [&str; 7] = ["H", "C", "N", "O", "F", "S", "Cl"];
/// K.
const COLDEST: f64 = 200.0;
const HOTTEST: f64 = 20_000.0;
/// Each has a gas, so it can be held at any temperature.
const INERT: [&str; 5] = ["N2", "CH4", "H2O", "NaCl", "SiO2"];
/// A real gas is drawn up to here, Pa and K.
const HIGHEST_REAL_PRESSURE: f64 = 1e8;
const HOTTEST_REAL: f64 = 4000.0;

#[derive(Debug)]
pub struct Case {
    pub atoms: Vec<(Formula, f64)>,
    pub inert: Vec<f64>,
    pub hold: Hold,
    pub vessel: Vessel,
    pub selection: Selection,
    /// A held enthalpy or entropy is `share` of the way between its values at these two
    /// temperatures: so there is an answer, and it often lies on a plateau.
    pub temperatures: [f64; 2],
    pub share: f64,
    pub t_feed: f64,
}

pub struct Generator {
    library: Library,
    elements: Vec<Element>,
    /// Built-in species that form only when they are added.
    extra: Vec<Species>,
}

impl Generator {
    pub fn new() -> Self {
        let library = Library::default();
        let all = library.all();
        let counts = all.iter().flat_map(|species| species.formula().counts());
        let mut elements: Vec<Element> = counts.map(|count| count.0).collect();
        elements.sort_unstable();
        elements.dedup();
        let products = library.products(elements.iter().copied().collect(), DataSet::All);
        elements
            .retain(|&e| e != Element::ELECTRON && hottest(&library, e, DataSet::All) > COLDEST);
        let is_extra = |s: &Species| s.is_added() && s.has_entropy() && !products.contains(s);
        Self { library, elements, extra: all.into_iter().filter(is_extra).collect() }
    }

    pub fn case(&self, seed: u64) -> Case {
        let random = &mut Random(seed.wrapping_mul(0x2545_f491_4f6c_dd1d));
        let elements = self.elements(random);
        let coolest = |data| {
            elements.iter().map(|&e| hottest(&self.library, e, data)).fold(HOTTEST, f64::min)
        };
        let is_nasa = seed.is_multiple_of(5) && coolest(DataSet::Nasa) > COLDEST;
        let data = if is_nasa { DataSet::Nasa } else { DataSet::All };
        let hottest = coolest(data);
        let (t, p) = (random.log_uniform(COLDEST, hottest), random.log_uniform(1e-3, 1e9));
        let mut products = self.library.products(elements.iter().copied().collect(), data);
        products.retain(|species| species.exists_at(t));
        let (atoms, compounds) = feed(random, &elements, &products);
        let fed: ElementSet =
            atoms.iter().flat_map(|a| a.0.counts()).map(|count| count.0).collect();
        let is_lone_gas = |s: &Species| s.is_gas() && s.formula().counts().len() == 1;
        let has_no_gas =
            !products.iter().any(|s| is_lone_gas(s) && s.formula().elements().is_subset_of(fed));
        let hold =
            if random.chance(0.4) || has_no_gas { Hold::TP } else { random.pick(&Hold::ALL) };
        let moles: f64 = atoms.iter().map(|entry| entry.1).sum();
        let mut selection =
            Selection { ions: Some(random.chance(0.2)), data, ..Selection::default() };
        if hold == Hold::TP && !compounds.is_empty() && random.chance(0.4) {
            // The feed itself is one way to hold the elements, so there is an answer.
            let kept = random.unit().powi(2);
            products.retain(|species| random.chance(kept) || compounds.contains(species));
            selection.only = Some(products);
        }
        let temperatures = [t, (t * random.log_uniform(1.0, 1.5)).min(hottest)];
        let (share, t_feed) = (random.unit(), random.log_uniform(200.0, 20_000.0));
        let inert = match seed.is_multiple_of(3) {
            true => self.options(random, &mut selection, (t, p), moles),
            false => Vec::new(),
        };
        let vessel = match hold.keeps_volume() {
            true => Vessel::Volume((moles + inert.iter().sum::<f64>()) * R * t / p),
            false => Vessel::Pressure(p),
        };
        Case { atoms, inert, hold, vessel, selection, temperatures, share, t_feed }
    }

    /// Chooses `add`, `inert` and `gas`, and gives the amounts of what is inert.
    fn options(
        &self,
        random: &mut Random,
        selection: &mut Selection,
        (t, p): (f64, f64),
        moles: f64,
    ) -> Vec<f64> {
        if random.chance(0.4) {
            selection.add = self.extra.iter().filter(|_| random.chance(0.2)).cloned().collect();
        }
        if p <= HIGHEST_REAL_PRESSURE && t < HOTTEST_REAL && random.chance(0.5) {
            selection.gas =
                Some(random.pick(&[CubicKind::PengRobinson, CubicKind::SoaveRedlichKwong]));
        }
        // With a short list, an inert species could take away the only way to hold an element.
        let is_open = selection.only.is_none();
        for name in INERT.into_iter().filter(|_| is_open && random.chance(0.1)) {
            let mut phases = self.library.find(name).unwrap().phases;
            phases.retain(Species::has_entropy);
            selection.inert.push(phases);
        }
        selection.inert.iter().map(|_| moles * random.log_uniform(1e-6, 10.0)).collect()
    }

    fn elements(&self, random: &mut Random) -> Vec<Element> {
        let count = random.pick(&[1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 9, 14]);
        let mut elements: Vec<Element> = (0..count)
            .map(|_| match random.chance(0.5) {
                true => Element::from_symbol(random.pick(&COMMON)).unwrap(),
                false => random.pick(&self.elements),
            })
            .collect();
        elements.sort_unstable();
        elements.dedup();
        elements
    }
}

/// Up to where an element alone has a phase. Thorium has no gas, and no liquid above 6000 K.
fn hottest(library: &Library, element: Element, data: DataSet) -> f64 {
    let mut phases = library.products([element].into_iter().collect(), data);
    phases.sort_by(|a, b| a.range().0.total_cmp(&b.range().0));
    phases.iter().fold(COLDEST, |reached, phase| match phase.exists_at(reached) {
        true if phase.is_gas() => HOTTEST,
        true => reached.max(phase.range().1),
        false => reached,
    })
}

/// Atoms in any amounts, or compounds, which are exactly stoichiometric and are also returned.
fn feed(
    random: &mut Random,
    elements: &[Element],
    products: &[Species],
) -> (Vec<(Formula, f64)>, Vec<Species>) {
    let decades = random.pick(&[0.0, 3.0, 12.0]);
    let scale = if random.chance(0.5) { 1.0 } else { random.log_uniform(1e-6, 1e6) };
    let amount = |random: &mut Random| match decades {
        0.0 => scale * random.pick(&[1.0, 2.0, 3.0, 4.0]),
        _ => scale * random.log_uniform(10f64.powf(-decades), 1.0),
    };
    if random.chance(0.5) {
        let atom = |&element: &Element| (Formula::from_counts([(element, 1.0)]), amount(random));
        return (elements.iter().map(atom).collect(), Vec::new());
    }
    let count = random.pick(&[1, 1, 2, 2, 3, 4, 6]);
    let compounds: Vec<Species> = (0..count).map(|_| random.pick(products)).collect();
    (compounds.iter().map(|s| (s.formula().clone(), amount(random))).collect(), compounds)
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { hold, vessel, temperatures, t_feed, inert, .. } = self;
        let Selection { gas, ions, data, .. } = &self.selection;
        self.atoms.iter().try_for_each(|(formula, n)| write!(f, "{formula}:{n:e}, "))?;
        write!(f, "{hold:?} {vessel:?} {temperatures:?} from {t_feed}, inert {inert:?}, ")?;
        write!(f, "gas {gas:?}, ions {ions:?}, {data:?}, only {}", self.selection.only.is_some())
    }
}
