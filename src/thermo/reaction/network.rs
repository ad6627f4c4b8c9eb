//! The algebra of several reactions: which are independent, and what they all conserve.

use super::exact_sum;

/// The reactions in reduced echelon form. Each independent one then forms one species, its key,
/// from species that are the key of none: the components.
#[derive(Debug)]
pub struct Network {
    formations: Vec<Formation>,
    /// For each reaction that follows from those before it: its place, and factors of all the
    /// reactions that add up to nothing. Its own is 1.
    pub cycles: Vec<(usize, Vec<f64>)>,
    reactions: usize,
}

#[derive(Debug)]
struct Formation {
    key: usize,
    /// Of each species; 1 for the key.
    coefficients: Vec<f64>,
    /// Of each reaction as written.
    factors: Vec<f64>,
}

impl Network {
    /// From the coefficient of each species in each reaction, all equally many.
    pub fn new(reactions: &[Vec<f64>]) -> Self {
        let mut network =
            Self { formations: Vec::new(), cycles: Vec::new(), reactions: reactions.len() };
        for (place, coefficients) in reactions.iter().enumerate() {
            let factors = (0..reactions.len()).map(|other| f64::from(other == place)).collect();
            let mut new = Formation { key: 0, coefficients: coefficients.clone(), factors };
            network.formations.iter().for_each(|earlier| new.eliminate(earlier));
            // The last species is the likeliest to be a product, whose amount keeps its digits.
            let Some(key) = new.coefficients.iter().rposition(|&nu| nu != 0.0) else {
                network.cycles.push((place, new.factors));
                continue;
            };
            let scale = new.coefficients[key];
            new.coefficients.iter_mut().chain(&mut new.factors).for_each(|value| *value /= scale);
            new.key = key;
            network.formations.iter_mut().for_each(|earlier| earlier.eliminate(&new));
            network.formations.push(new);
        }
        network
    }

    /// Whether no species can be formed from nothing, nor vanish together with others.
    pub fn conserves_matter(&self) -> bool {
        self.formations.iter().all(|formation| formation.coefficients.iter().any(|&nu| nu < 0.0))
    }

    pub fn is_component(&self, species: usize) -> bool {
        self.formation(species).is_none()
    }

    /// How much of a component one mole of a species stands for.
    pub fn count(&self, component: usize, species: usize) -> f64 {
        match self.formation(species) {
            Some(formation) => 0.0 - formation.coefficients.get(component).unwrap_or(&0.0),
            None => f64::from(component == species),
        }
    }

    /// G/RT of a species, if the components have none, from ln K of each reaction.
    pub fn cost(&self, species: usize, ln_ks: &[f64]) -> f64 {
        self.formation(species).map_or(0.0, |formation| -weighted(&formation.factors, ln_ks))
    }

    /// Extents of the reactions that change the amounts so. A dependent reaction stands still.
    pub fn extents(&self, change: impl Fn(usize) -> f64) -> Vec<f64> {
        let extent = |reaction: usize| {
            self.formations.iter().map(|f| f.factors[reaction] * change(f.key)).sum()
        };
        (0..self.reactions).map(extent).collect()
    }

    fn formation(&self, species: usize) -> Option<&Formation> {
        self.formations.iter().find(|formation| formation.key == species)
    }
}

impl Formation {
    /// Takes the key of `other` out of this one.
    fn eliminate(&mut self, other: &Self) {
        let times = self.coefficients[other.key];
        let own = self.coefficients.iter_mut().chain(&mut self.factors);
        for (value, other) in own.zip(other.coefficients.iter().chain(&other.factors)) {
            *value = exact_sum([*value, -times * other].into_iter());
        }
    }
}

pub fn weighted(factors: &[f64], values: &[f64]) -> f64 {
    factors.iter().zip(values).map(|(factor, value)| factor * value).sum()
}
