//! A dissolved salt as textbooks mean it: `NaCl(aq)` is the sum of its ions.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::curve::SoluteModel;
use super::table::{Parts, RANGE, WaterComponent, WaterRecord, solutes};
use crate::thermo::constants::BAR;
use crate::thermo::species::{Definition, Phase, Species};

type Ions = Vec<(&'static WaterRecord, f64)>;

/// Species are equal only if they are the same object, so each salt is made once.
static MADE: LazyLock<Mutex<HashMap<String, Species>>> = LazyLock::new(Mutex::default);

/// The solute of this name, or else the salt as the sum of its ions.
pub fn dissolved(stem: &str) -> Option<Species> {
    if let Some(solute) = super::find(stem) {
        return Some(solute);
    }
    let salt = super::parts_of(stem)?;
    let ions = split(&salt)?;
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    Some(made.entry(stem.into()).or_insert_with(|| sum_of(stem, salt, &ions)).clone())
}

/// The ions of a strong electrolyte: of `HCl(aq)`, `NaCl(aq)` or the weak pair `CuSO4(aq)`.
pub fn ions(species: &Species) -> Option<Vec<(Species, f64)>> {
    let curve = species.model::<SoluteModel>().filter(|_| species.phase() == Phase::Aqueous)?;
    let ions = split(&curve.parts)?;
    if curve.record.is_some_and(|record| !record.is_sum() && !record.is_pair()) {
        return None;
    }
    Some(ions.into_iter().map(|(ion, count)| (ion.species().clone(), count)).collect())
}

/// A solute as those that a solution lists: H₃O⁺ is H⁺ and water, and `NaCl(aq)` is its ions.
pub fn real_terms(species: &Species) -> Option<Ions> {
    let curve = species.model::<SoluteModel>()?;
    let Some(record) = curve.record else { return split(&curve.parts) };
    let is_real = |other: &&WaterRecord| !other.is_sum() && other.parts.is_like(&record.parts);
    let Some(real) = solutes().iter().find(is_real) else { return split(&curve.parts) };
    let water = record.parts.count(WaterComponent::WATER) - real.parts.count(WaterComponent::WATER);
    let terms = [(real, 1.0), (WaterComponent::WATER.record(), water)];
    Some(terms.into_iter().filter(|term| term.1 != 0.0).collect())
}

fn with_protons(
    component: WaterComponent,
    count: f64,
    protons: f64,
) -> Option<&'static WaterRecord> {
    let mut parts = Parts::default();
    parts.add(component, count);
    parts.add(WaterComponent::PROTON, protons);
    solutes().iter().find(|record| record.parts.is_like(&parts) && record.key.contains('^'))
}

/// Neutral bases take protons first, then anions; the rest is H⁺ or OH⁻. No water may be left.
fn split(parts: &Parts) -> Option<Ions> {
    let mut left = parts.clone();
    let mut ions = Ions::new();
    let mut components: Vec<_> = parts.solutes().collect();
    components.sort_by_key(|(component, _)| component.record().charge() != 0.0);
    let is_acid = components.iter().all(|(component, _)| component.record().charge() < 0.0);
    for (component, count) in components {
        let own = component.record();
        let protons = left.count(WaterComponent::PROTON);
        let protonated = match own.charge() {
            0.0 => Some((with_protons(component, 1.0, 1.0)?, count)),
            _ if own.charge() > 0.0 || is_acid => None,
            _ if left.count(WaterComponent::WATER) < 0.0 => {
                Some((with_protons(component, count, protons)?, 1.0))
            }
            _ => with_protons(component, 1.0, protons / count).map(|ion| (ion, count)),
        };
        let (ion, count) = protonated.unwrap_or((own, count));
        left.add_all(&ion.parts, -count);
        ions.push((ion, count));
    }
    let protons = left.count(WaterComponent::PROTON);
    if protons != 0.0 {
        let ion = super::solute_record(if protons > 0.0 { "H+" } else { "OH-" })?;
        left.add_all(&ion.parts, -protons.abs());
        ions.push((ion, protons.abs()));
    }
    let charge: f64 = ions.iter().map(|(ion, count)| ion.charge() * count).sum();
    (left == Parts::default() && charge == 0.0 && ions.len() > 1).then_some(ions)
}

fn sum_of(name: &str, salt: Parts, ions: &Ions) -> Species {
    let figure = |k: usize| ions.iter().map(|(ion, count)| count * ion.figures()[k]).sum();
    let term = |(ion, count): &(&WaterRecord, f64)| match count {
        1.0 => ion.name.to_owned(),
        _ => format!("{count} {}", ion.name),
    };
    let definition = Definition {
        name: format!("{name}(aq)"),
        formula: salt.formula(),
        phase: Phase::Aqueous,
        range: RANGE,
        p_ref: BAR,
        source: format!("as {}", ions.iter().map(term).collect::<Vec<_>>().join(" + ")),
    };
    let curve = SoluteModel { figures: std::array::from_fn(figure), parts: salt, record: None };
    Species::new(definition, curve)
}
