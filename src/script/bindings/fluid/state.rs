//! The properties of a fluid's state.

use crate::numeric::brief;
use crate::report::{Record, Value};
use crate::script::native::{Binder, Object, Result};
use crate::thermo::Context;
use crate::thermo::fluid::{FluidError, FluidModel, FluidPhase, FluidState};
use crate::units::{Quantity, Unit};

/// What a state shows of itself, where it has them.
const SHOWN: [&str; 13] =
    ["T", "P", "rho", "rho_mass", "z", "phi", "h", "h_mass", "s", "s_mass", "cp", "cv", "sound"];

struct Property {
    name: &'static str,
    signature: &'static str,
    summary: &'static str,
    example: &'static str,
    unit: Unit,
    /// Whether it rests on the heat capacity of the ideal gas.
    is_caloric: bool,
    read: fn(&FluidState) -> Result<f64, FluidError>,
}

macro_rules! properties {
    ($($name:ident: $kind:ident in $unit:ident, $summary:literal, $read:expr;)+ => $caloric:literal) => {
        [$(Property {
            name: stringify!($name),
            signature: concat!("State.", stringify!($name), " -> ", stringify!($kind)),
            summary: $summary,
            example: concat!(r#"fluid("water").state(200 °C, 10 bar)."#, stringify!($name)),
            unit: Unit::$unit,
            is_caloric: $caloric,
            read: $read,
        }),+]
    };
}

static VOLUMETRIC: [Property; 16] = properties! {
    T: temperature in KELVIN, "The temperature.", |s| Ok(s.t());
    P: pressure in BAR, "The pressure.", |s| Ok(s.p());
    rho: quantity in MOL_PER_L, "The molar density.", |s| Ok(s.rho());
    rho_mass: quantity in KG_PER_M3, "The mass density.", |s| Ok(s.rho() * s.fluid().molar_mass()?);
    v: quantity in L_PER_MOL, "The molar volume.", |s| Ok(1.0 / s.rho());
    v_mass: quantity in M3_PER_KG, "The specific volume.", |s| per_mass(s, 1.0 / s.rho());
    z: number in ONE, "The compressibility factor, P/ρRT.", |s| Ok(s.z());
    phi: number in ONE, "The fugacity coefficient.", FluidState::phi;
    vapor_fraction: number in ONE, "The quality: 0 for a liquid, and 1 for a gas.", FluidState::vapor_fraction;
    u_res: quantity in KJ_PER_MOL, "U less that of the ideal gas at the same T and density.", |s| Ok(s.u_res());
    a_res: quantity in KJ_PER_MOL, "A less that of the ideal gas at the same T and density.", |s| Ok(s.a_res());
    h_dep: quantity in KJ_PER_MOL, "H less that of the ideal gas at the same T and P.", |s| Ok(s.h_dep());
    s_dep: quantity in J_PER_MOL_K, "S less that of the ideal gas at the same T and P.", |s| Ok(s.s_dep());
    g_dep: quantity in KJ_PER_MOL, "G less that of the ideal gas at the same T and P.", |s| Ok(s.g_dep());
    expansivity: quantity in PER_KELVIN, "The thermal expansivity, (∂ln V/∂T) at constant P.", FluidState::expansivity;
    compressibility: quantity in PER_BAR, "The isothermal compressibility, −(∂ln V/∂P) at constant T. The factor Z is .z.", FluidState::compressibility;
    => false
};

static CALORIC: [Property; 14] = properties! {
    u: quantity in KJ_PER_MOL, "The molar internal energy.", |s| Ok(s.u());
    h: quantity in KJ_PER_MOL, "The molar enthalpy. Showing the fluid tells where it is zero.", |s| Ok(s.h());
    s: quantity in J_PER_MOL_K, "The molar entropy. Showing the fluid tells where it is zero.", |s| Ok(s.s());
    g: quantity in KJ_PER_MOL, "The molar Gibbs energy.", |s| Ok(s.g());
    a: quantity in KJ_PER_MOL, "The molar Helmholtz energy.", |s| Ok(s.a());
    cp: quantity in J_PER_MOL_K, "The molar heat capacity at constant pressure.", FluidState::cp;
    cv: quantity in J_PER_MOL_K, "The molar heat capacity at constant volume.", FluidState::cv;
    sound: quantity in M_PER_S, "The speed of sound.", FluidState::sound;
    joule_thomson: quantity in K_PER_BAR, "The Joule-Thomson coefficient, (∂T/∂P) at constant h.", FluidState::joule_thomson;
    u_mass: quantity in KJ_PER_KG, "The internal energy per mass.", |s| per_mass(s, s.u());
    h_mass: quantity in KJ_PER_KG, "The enthalpy per mass.", |s| per_mass(s, s.h());
    s_mass: quantity in KJ_PER_KG_K, "The entropy per mass.", |s| per_mass(s, s.s());
    cp_mass: quantity in KJ_PER_KG_K, "Cp per mass.", |s| per_mass(s, s.cp()?);
    cv_mass: quantity in KJ_PER_KG_K, "Cv per mass.", |s| per_mass(s, s.cv()?);
    => true
};

pub fn bind(b: &mut Binder) {
    b.object::<FluidState>();
    b.def(
        "State.phase -> text",
        r#""gas", "liquid", "two-phase", or "supercritical" above both Tc and Pc."#,
        r#"fluid("water").state(200 °C, 10 bar).phase"#,
        |call| Ok(call.this::<FluidState>()?.phase().name()),
    );
    for property in properties() {
        b.def(property.signature, property.summary, property.example, move |call| {
            Ok(property.of(&call.this()?, call.context())?)
        });
    }
}

fn properties() -> impl Iterator<Item = &'static Property> {
    VOLUMETRIC.iter().chain(&CALORIC)
}

fn per_mass(state: &FluidState, molar: f64) -> Result<f64, FluidError> {
    Ok(molar / state.fluid().molar_mass()?)
}

impl Property {
    fn of(&self, state: &FluidState, cx: &Context) -> Result<Quantity, FluidError> {
        let value = (self.read)(state)?;
        if self.is_caloric {
            state.warn_of_heat_capacity(cx);
        }
        match (self.name, state.phase()) {
            ("T" | "P", _) => {}
            ("rho" | "rho_mass" | "v" | "v_mass", FluidPhase::Liquid) => {
                state.fluid().warn_of_liquid_volume(cx);
            }
            (_, FluidPhase::Liquid) => {}
            _ => state.fluid().warn_of_dimers(state.t(), state.p(), cx),
        }
        Ok(self.unit.clone().show(value))
    }
}

impl Object for FluidState {
    const NAME: &'static str = "State";

    fn value(&self) -> Value {
        let (fluid, t, p) = (self.fluid().label(), brief(self.t()), brief(self.p() / 1e5));
        let title = format!("{fluid} at {t} K, {p} bar");
        let mut record = Record::new(title).field("phase", self.phase().name());
        let cx = Context::default();
        let quality = (self.phase() == FluidPhase::TwoPhase).then_some("vapor_fraction");
        for name in quality.into_iter().chain(SHOWN) {
            let property = properties().find(|property| property.name == name);
            let known =
                property.filter(|property| !property.is_caloric || self.has_heat_capacity());
            if let Some(Ok(value)) = known.map(|property| property.of(self, &cx)) {
                record = record.field(name, value);
            }
        }
        record.notes.extend(cx.take_warnings().into_iter().map(|warning| warning.message));
        if matches!(self.fluid().kind(), FluidModel::Cubic(_)) && self.phase() == FluidPhase::Liquid
        {
            record.notes.push("a cubic equation gives only a rough density for a liquid".into());
        }
        record.into()
    }
}
