//! Random problems, each fixed by its seed.

use gibbs::thermo::constants::R;
use gibbs::thermo::equilibrium::{Hold, Selection, Vessel};
use gibbs::thermo::formula::{Element, ElementSet, Formula};
use gibbs::thermo::species::{Library, Species};

use crate::random::Random;

/// These are in most compounds, so they are drawn more often than the rest.
const COMMON: [&str; 7] = ["H", "C", "N", "O", "F", "S", "Cl"];

#[derive(Debug)]
pub struct Case {
    pub atoms: Vec<(Formula, f64)>,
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
}

impl Generator {
    pub fn new() -> Self {
        let (library, all) = (Library::default(), Library::default().all());
        let counts = all.iter().flat_map(|species| species.formula().counts());
        let mut elements: Vec<Element> = counts.map(|count| count.0).collect();
        elements.sort_unstable();
        elements.dedup();
        elements.retain(|&element| element != Element::ELECTRON);
        Self { library, elements }
    }

    pub fn case(&self, seed: u64) -> Case {
        let random = &mut Random(seed.wrapping_mul(0x2545_f491_4f6c_dd1d));
        let elements = self.elements(random);
        // Thorium has no gas, and no liquid above 6000 K.
        let hottest = if elements.iter().any(|e| e.symbol() == "Th") { 6000.0 } else { 20_000.0 };
        let (t, p) = (random.log_uniform(200.0, hottest), random.log_uniform(1e-3, 1e9));
        let mut products = self
            .library
            .products(elements.iter().copied().collect::<ElementSet>(), Default::default());
        products.retain(|species| species.exists_at(t));
        let (atoms, compounds) = feed(random, &elements, &products);
        let has_no_gas = atoms.iter().all(|entry| entry.0.to_string() == "Th");
        let hold =
            if random.chance(0.4) || has_no_gas { Hold::TP } else { random.pick(&Hold::ALL) };
        let moles: f64 = atoms.iter().map(|entry| entry.1).sum();
        let vessel = match hold.keeps_volume() {
            true => Vessel::Volume(moles * R * t / p),
            false => Vessel::Pressure(p),
        };
        let mut selection = Selection { ions: Some(random.chance(0.2)), ..Selection::default() };
        if hold == Hold::TP && !compounds.is_empty() && random.chance(0.4) {
            // The feed itself is one way to hold the elements, so there is an answer.
            let kept = random.unit().powi(2);
            products.retain(|species| random.chance(kept) || compounds.contains(species));
            selection.only = Some(products);
        }
        let temperatures = [t, (t * random.log_uniform(1.0, 1.5)).min(hottest)];
        let (share, t_feed) = (random.unit(), random.log_uniform(200.0, 20_000.0));
        Case { atoms, hold, vessel, selection, temperatures, share, t_feed }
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
