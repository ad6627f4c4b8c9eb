//! The Pitzer parameters among a set of solutes, and the ion pairs that they stand for.

use crate::thermo::constants::T_STANDARD;
use crate::thermo::solute::{Parts, WaterComponent, solute_record};
use crate::thermo::water::constituent::Constituent;

const TEXT: &str = include_str!("../../../../data/water/pitzer.tsv");
/// The most anions in a weak pair, as in MnCl₃⁻.
const MOST_ANIONS: u32 = 3;
/// A solute matters from this share of a component, and a salt from this share of all salt.
const MATTERS: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interaction {
    Beta0,
    Beta1,
    Beta2,
    C,
    /// θ and λ, which enter alike.
    Double,
    /// ψ and ζ, which enter alike.
    Triple,
}

#[derive(Debug)]
pub struct PitzerTerm {
    pub kind: Interaction,
    pub solutes: Vec<usize>,
    coefficients: [f64; 6],
}

impl PitzerTerm {
    /// PHREEQC's function of temperature.
    pub fn at(&self, t: f64) -> f64 {
        let t0 = T_STANDARD;
        let squares = t * t - t0 * t0;
        let terms =
            [1.0, 1.0 / t - 1.0 / t0, (t / t0).ln(), t - t0, squares, -squares / (t * t0).powi(2)];
        terms.iter().zip(self.coefficients).map(|(term, a)| term * a).sum()
    }
}

#[derive(Debug)]
pub struct WeakPair {
    pub solute: usize,
    cation: usize,
    anion: usize,
    anions: f64,
}

#[derive(Debug)]
pub struct Parameters {
    pub all: Vec<PitzerTerm>,
    pub charges: Vec<f64>,
    pub chloride: usize,
    /// β⁰, β¹ and Cφ of KCl, whose two ions are taken to have one coefficient.
    pub of_kcl: Vec<PitzerTerm>,
    /// The solutes whose coefficients the equations give.
    pub covered: Vec<usize>,
    pub pairs: Vec<WeakPair>,
    /// Each cation and anion that have parameters together.
    salts: Vec<[usize; 2]>,
}

impl Parameters {
    /// Chloride sets the scale, so it is added after the solutes if it is not among them.
    pub fn new(given: &[Constituent]) -> Self {
        let mut solutes = given.to_vec();
        let chloride = given.iter().position(|solute| solute.name == "Cl-").unwrap_or(given.len());
        if chloride == given.len() {
            solutes.extend(solute_record("Cl-").map(Constituent::built_in));
        }
        let solutes = &solutes[..];
        let all = among(solutes);
        let charges: Vec<f64> = solutes.iter().map(|solute| solute.charge).collect();
        let cation_first = |pair: &[usize]| match charges[pair[0]] > 0.0 {
            true => [pair[0], pair[1]],
            false => [pair[1], pair[0]],
        };
        let of_salts = all.iter().filter(|parameter| parameter.kind == Interaction::Beta0);
        let salts: Vec<_> = of_salts.map(|parameter| cation_first(&parameter.solutes)).collect();
        let is_covered = |solute: &usize| all.iter().any(|p| p.solutes.contains(solute));
        let covered: Vec<usize> = (0..given.len()).filter(is_covered).collect();
        let others = (0..given.len()).filter(|solute| !covered.contains(solute));
        let pairs = others.filter_map(|solute| as_pair(solute, solutes, &salts)).collect();
        let kcl = ["K+", "Cl-"].into_iter().filter_map(solute_record).map(Constituent::built_in);
        let of_kcl = among(&kcl.collect::<Vec<_>>());
        Self { all, charges, chloride, of_kcl, covered, pairs, salts }
    }

    /// The molalities with the weak pairs split into their ions.
    pub fn apart(&self, molalities: &[f64]) -> Vec<f64> {
        let mut apart = molalities.to_vec();
        apart.resize(self.charges.len(), 0.0);
        for pair in &self.pairs {
            let molality = std::mem::take(&mut apart[pair.solute]);
            apart[pair.cation] += molality;
            apart[pair.anion] += molality * pair.anions;
        }
        apart
    }

    /// The charge of all cations, or of all anions.
    fn equivalents(&self, apart: &[f64], sign: f64) -> f64 {
        apart.iter().zip(&self.charges).map(|(m, z)| m * (z * sign).max(0.0)).sum()
    }

    /// The share of all meetings of a cation and an anion that have parameters.
    pub fn coverage(&self, apart: &[f64]) -> f64 {
        let charge = |solute: usize| apart[solute] * self.charges[solute].abs();
        let met: f64 =
            self.salts.iter().map(|&[cation, anion]| charge(cation) * charge(anion)).sum();
        let all = self.equivalents(apart, 1.0).max(self.equivalents(apart, -1.0)).powi(2);
        if all > 0.0 { met / all } else { 0.0 }
    }

    /// The most abundant ion that holds much of a component and has no parameters, or none with
    /// the main ion of the other sign.
    pub fn lacking(&self, solutes: &[Constituent], apart: &[f64]) -> Option<usize> {
        let total = |component: WaterComponent| {
            solutes.iter().zip(apart).map(|(s, m)| m * s.parts.count(component)).sum::<f64>()
        };
        let matters = |&ion: &usize| {
            let holds = |(component, count): (WaterComponent, f64)| {
                count * apart[ion] > MATTERS * total(component)
            };
            let is_much = apart[ion] > MATTERS * self.equivalents(apart, 1.0);
            self.charges[ion] != 0.0 && (is_much || solutes[ion].parts.solutes().any(holds))
        };
        let by_amount = |a: &usize, b: &usize| apart[*a].total_cmp(&apart[*b]);
        let has_no_partner = |&ion: &usize| {
            let opposite =
                (0..solutes.len()).filter(|&other| self.charges[other] * self.charges[ion] < 0.0);
            let main = opposite.max_by(by_amount).unwrap_or(ion);
            let is_much =
                apart[ion] * self.charges[ion].abs() > MATTERS * self.equivalents(apart, 1.0);
            let has_salt = self.salts.contains(&[ion, main]) || self.salts.contains(&[main, ion]);
            !self.covered.contains(&ion) || (is_much && !has_salt && self.covered.contains(&main))
        };
        let is_unknown =
            |ion: &usize| !TEXT.split(['\t', ' ']).any(|word| word == solutes[*ion].name);
        let lacking = (0..solutes.len()).filter(matters).filter(has_no_partner);
        lacking.max_by(|a, b| is_unknown(a).cmp(&is_unknown(b)).then(by_amount(a, b)))
    }
}

fn among(solutes: &[Constituent]) -> Vec<PitzerTerm> {
    TEXT.lines().filter_map(|line| read(line, solutes)).collect()
}

fn read(line: &str, solutes: &[Constituent]) -> Option<PitzerTerm> {
    let mut cells = line.split('\t');
    let kind = match cells.next()? {
        "b0" => Interaction::Beta0,
        "b1" => Interaction::Beta1,
        "b2" => Interaction::Beta2,
        "c0" => Interaction::C,
        "theta" | "lambda" => Interaction::Double,
        "psi" | "zeta" => Interaction::Triple,
        _ => return None,
    };
    let place = |name: &str| solutes.iter().position(|solute| solute.name == name);
    let solutes = cells.next()?.split(' ').map(place).collect::<Option<_>>()?;
    let mut numbers = cells.next()?.split(' ').filter_map(|word| word.parse().ok());
    let coefficients = std::array::from_fn(|_| numbers.next().unwrap_or(0.0));
    Some(PitzerTerm { kind, solutes, coefficients })
}

fn as_pair(solute: usize, solutes: &[Constituent], salts: &[[usize; 2]]) -> Option<WeakPair> {
    let of_salt = |&[cation, anion]: &[usize; 2]| {
        let mut parts: Parts = solutes[cation].parts.clone();
        // An acid is no weak pair: HSO₄⁻ stays beside H⁺ and SO₄²⁻.
        parts.solutes().next()?;
        let is_whole = |_: &u32| {
            parts.add_all(&solutes[anion].parts, 1.0);
            parts.is_like(&solutes[solute].parts)
        };
        let anions = (1..=MOST_ANIONS).find(is_whole)?;
        Some(WeakPair { solute, cation, anion, anions: f64::from(anions) })
    };
    salts.iter().find_map(of_salt)
}
