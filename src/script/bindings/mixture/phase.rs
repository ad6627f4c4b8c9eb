//! One of the phases of a mixture.

use std::rc::Rc;

use crate::report::{Column, Record, Table, Value};
use crate::script::native::{Binder, Call, Object};
use crate::thermo::flash::PhaseShare;
use crate::thermo::mixture::MixtureState;
use crate::units::Unit;

/// An example that ends at the first phase of a wet gas.
macro_rules! of_wet_gas {
    ($property:literal) => {
        concat!(
            r#"mixture(["methane", "pentane"], "pr").flash(300 K, 30 bar, 0.6).phases[0]."#,
            $property
        )
    };
}

#[derive(Clone)]
pub struct MixturePhase {
    pub state: Rc<MixtureState>,
    pub index: usize,
}

impl MixturePhase {
    fn portion(&self) -> &PhaseShare {
        &self.state.split.phases[self.index]
    }

    fn kind(&self) -> &'static str {
        self.state.kind(self.index).name()
    }
}

impl Object for MixturePhase {
    const NAME: &'static str = "Phase";

    fn value(&self) -> Value {
        let PhaseShare { fraction, x, .. } = self.portion().clone();
        let mut record =
            Record::new(format!("{}, {:.1} % of the moles", self.kind(), 100.0 * fraction))
                .field("phase", self.kind())
                .field("fraction", fraction)
                .field("x", x);
        if let (Ok(z), Ok(rho)) =
            (self.state.compressibility(self.index), self.state.density(self.index))
        {
            record = record.field("z", z).field("rho", Unit::MOL_PER_L.show(rho));
        }
        record.into()
    }
}

/// A column for each phase: its share of the moles, and then its mole fractions.
pub fn side_by_side(state: &MixtureState) -> Table {
    let names = state.components().iter().map(|component| component.name.as_str());
    let mut columns = vec![Column::texts("phases", ["(fraction)"].into_iter().chain(names))];
    let first_liquid = usize::from(state.split.has_vapor);
    for (index, phase) in state.split.phases.iter().enumerate() {
        let name = if index < first_liquid {
            "gas".into()
        } else {
            format!("liquid {}", index + 1 - first_liquid)
        };
        let values = [phase.fraction].into_iter().chain(phase.x.iter().copied());
        columns.push(Column::from_si(name, Unit::ONE, values));
    }
    Table::new(columns)
}

pub fn bind(b: &mut Binder) {
    b.object::<MixturePhase>();
    let this = |call: &Call| call.this::<MixturePhase>();
    b.def(
        "Phase.x -> [number]",
        "The mole fractions in the phase.",
        of_wet_gas!("x"),
        move |call| Ok(this(call)?.portion().x.clone()),
    );
    b.def(
        "Phase.fraction -> number",
        "Its share of all the moles; 0 for the first bubble or drop.",
        of_wet_gas!("fraction"),
        move |call| Ok(this(call)?.portion().fraction),
    );
    b.def(
        "Phase.z -> number",
        "The compressibility factor, P/ρRT.",
        of_wet_gas!("z"),
        move |call| {
            let phase = this(call)?;
            Ok(phase.state.compressibility(phase.index)?)
        },
    );
    b.def("Phase.rho -> quantity", "The molar density.", of_wet_gas!("rho"), move |call| {
        let phase = this(call)?;
        Ok(Unit::MOL_PER_L.show(phase.state.density(phase.index)?))
    });
    b.def(
        "Phase.phase -> text",
        r#""gas" or "liquid"; "supercritical" for a single phase beyond the critical point."#,
        of_wet_gas!("phase"),
        move |call| Ok(this(call)?.kind()),
    );
}
