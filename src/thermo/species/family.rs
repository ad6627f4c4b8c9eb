//! The phases of one substance, and which of them a name means.

use std::sync::OnceLock;

use super::{Data, Definition, Phase, Species, SpeciesError};
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Formula;

#[derive(Debug)]
pub struct Family {
    pub name: String,
    pub is_condensed_by_default: bool,
    /// The gas first, then the condensed phases in order of temperature.
    pub members: Vec<Member>,
    solid: OnceLock<Option<Species>>,
    liquid: OnceLock<Option<Species>>,
    condensed: OnceLock<Option<Species>>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub species: Species,
    /// Fuels and oxidants that the database lists as reactants never form in an equilibrium.
    pub is_product: bool,
}

/// Splits `SiO2(a-qz)` into `SiO2` and `a-qz`, but leaves `K(HF2)` whole.
pub fn split_form<'a>(name: &'a str, formula: &Formula) -> Option<(&'a str, &'a str)> {
    let split = name.strip_suffix(')')?.rsplit_once('(')?;
    (Formula::parse(name).as_ref() != Ok(formula)).then_some(split)
}

impl Family {
    pub fn new(name: String, is_condensed_by_default: bool, mut members: Vec<Member>) -> Self {
        let order = |m: &Member| if m.species.is_gas() { -1.0 } else { m.species.range().0 };
        members.sort_by(|a, b| order(a).total_cmp(&order(b)));
        let coldest = members.iter().position(|member| member.species.phase() == Phase::Solid);
        let members = members.into_iter().enumerate().map(|(place, member)| Member {
            species: member.species.with_coldest_solid(Some(place) == coldest),
            ..member
        });
        let [solid, liquid, condensed] = Default::default();
        Self { name, is_condensed_by_default, members: members.collect(), solid, liquid, condensed }
    }

    pub fn phases(&self) -> impl Iterator<Item = &Species> {
        self.members.iter().map(|member| &member.species)
    }

    /// The species for a written phase, or for none.
    pub fn select(&self, phase: Option<Phase>) -> Result<Species, SpeciesError> {
        let default = (!self.is_condensed_by_default).then_some(Phase::Gas);
        let found = match phase.or(default) {
            Some(Phase::Gas) => self.phases().find(|species| species.is_gas()).cloned(),
            Some(Phase::Liquid) => self.liquid.get_or_init(|| self.in_turn(phase)).clone(),
            Some(Phase::Solid) => self.solid.get_or_init(|| self.in_turn(phase)).clone(),
            Some(Phase::Aqueous) => None,
            None => self.condensed(),
        };
        found.ok_or_else(|| SpeciesError::NoSuchPhase {
            name: self.name.clone(),
            phase: phase.unwrap_or(Phase::Gas),
            known: self.phases().map(Species::label).collect(),
        })
    }

    /// The species that is the stable solid or liquid at each temperature.
    pub fn condensed(&self) -> Option<Species> {
        self.condensed.get_or_init(|| self.in_turn(None)).clone()
    }

    /// The condensed forms in `phase`, or all of them, as one species.
    fn in_turn(&self, phase: Option<Phase>) -> Option<Species> {
        let is_wanted = |form: &&Species| !form.is_gas() && phase.is_none_or(|p| p == form.phase());
        let forms: Vec<Species> = self.phases().filter(is_wanted).cloned().collect();
        let [coldest, _, ..] = forms.as_slice() else { return forms.first().cloned() };
        let at_room = forms.iter().find(|form| form.covers(T_STANDARD)).unwrap_or(coldest);
        let t_max = forms.iter().map(|form| form.range().1).fold(0.0, f64::max);
        let definition = Definition {
            name: format!("{}{}", self.name, phase.map_or("", Phase::tag)),
            range: (coldest.range().0, t_max),
            ..at_room.parts.definition.clone()
        };
        let is_coldest_solid = coldest.is_coldest_solid();
        let origin = at_room.parts.origin;
        let species = Species::from_data(definition, Data::Forms(forms));
        Some(species.with_origin(origin).with_coldest_solid(is_coldest_solid))
    }
}
