//! From a species to its substance, and back.

use super::{Origin, Phase, Species, database};
use crate::thermo::compound::Compound;
use crate::thermo::formula::Element;
use crate::thermo::substance::{self, Need, Reading, Substance};

impl Species {
    /// The built-in species of a substance in one phase.
    pub fn of(substance: Substance, phase: Phase) -> Option<Self> {
        database::family(substance).select(Some(phase)).ok()
    }

    /// The substance that this is a phase of. For a user's own species, its name tells.
    pub fn substance(&self) -> Option<Substance> {
        self.built_in_substance()
            .or_else(|| self.substance_by_name())
            .or_else(|| self.only_isomer())
    }

    /// The substance, if these are its built-in data.
    pub fn built_in_substance(&self) -> Option<Substance> {
        match self.parts.origin {
            Origin::Nasa(substance) | Origin::Added(substance) => Some(substance),
            Origin::Own => None,
        }
    }

    /// The critical constants, vapour pressure and groups of its substance.
    pub fn compound(&self) -> Option<Compound> {
        Compound::of(self.substance()?)
    }

    /// Whether it is built in, but not of NASA's set.
    pub fn is_added(&self) -> bool {
        matches!(self.parts.origin, Origin::Added(_))
    }

    fn substance_by_name(&self) -> Option<Substance> {
        let found = substance::find(self.name(), Need::Species).ok()?;
        let is_sure = found.reading != Reading::Guess && found.doubt.is_none();
        (is_sure && found.substance.formula() == self.formula().key()).then_some(found.substance)
    }

    /// Files write `AR` and `HCL`, whose formulas leave no doubt.
    fn only_isomer(&self) -> Option<Substance> {
        let is_small = self.formula().count(Element::CARBON) == 0.0;
        match substance::isomers(&self.formula().key())[..] {
            [only] if is_small => Some(only),
            _ => None,
        }
    }
}
