//! The models by name.

use crate::thermo::model::CubicKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FluidModel {
    Reference,
    /// Peng–Robinson, matched to the vapour pressure and the liquid's volume.
    Matched,
    Cubic(CubicKind),
    /// For a blend alone.
    Psrk,
    Ideal,
    Sutherland,
    Mie,
    /// Barker–Henderson theory for the user's own potential, which no name selects.
    Perturbation,
}

impl FluidModel {
    pub const PENG_ROBINSON: Self = Self::Cubic(CubicKind::PengRobinson);
    pub const NAMED: [Self; 9] = [
        Self::Reference,
        Self::Matched,
        Self::PENG_ROBINSON,
        Self::Cubic(CubicKind::SoaveRedlichKwong),
        Self::Cubic(CubicKind::RedlichKwong),
        Self::Cubic(CubicKind::VanDerWaals),
        Self::Ideal,
        Self::Sutherland,
        Self::Mie,
    ];

    /// As a script writes it.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Reference => ("reference", "reference equation"),
            Self::Matched => ("matched", "matched cubic"),
            Self::Cubic(CubicKind::PengRobinson) => ("pr", "Peng-Robinson"),
            Self::Cubic(CubicKind::SoaveRedlichKwong) => ("srk", "Soave-Redlich-Kwong"),
            Self::Cubic(CubicKind::RedlichKwong) => ("rk", "Redlich-Kwong"),
            Self::Cubic(CubicKind::VanDerWaals) => ("vdw", "van der Waals"),
            Self::Psrk => ("psrk", "PSRK"),
            Self::Ideal => ("ideal", "ideal gas"),
            Self::Sutherland => ("sutherland", "Sutherland"),
            Self::Mie => ("mie", "SAFT-VR Mie"),
            Self::Perturbation => ("barker-henderson", "Barker-Henderson"),
        }
    }
}
