//! The state of a model fluid.

use super::{Pair, reduced};
use crate::report::{Record, Value};
use crate::script::native::{Binder, Object, fail};
use crate::thermo::pair::{Compressibility, PairState};

const APPROXIMATIONS: [(&str, Compressibility); 2] =
    [("local", Compressibility::Local), ("macroscopic", Compressibility::Macroscopic)];

/// Declares properties, and lists them in the order in which a state shows them.
macro_rules! properties {
    ($($name:ident: $summary:literal, $read:expr;)+) => {
        const PROPERTIES: &[(&str, fn(&PairState) -> f64)] = &[$((stringify!($name), $read)),+];

        fn bind_properties(b: &mut Binder) {$(
            b.def(
                concat!("PairState.", stringify!($name), " -> number"),
                $summary,
                concat!("sutherland(6).state(2, 0.5).", stringify!($name)),
                |call| {
                    let read: fn(&PairState) -> f64 = $read;
                    Ok(read(&call.this()?))
                },
            );
        )+}
    };
}

properties! {
    z: "The compressibility factor, P/ρkT.", |state| state.z;
    a_res: "The residual Helmholtz energy, A/NkT = a0 + a1/t + a2/t².", |state| state.a_res;
    u_res: "The residual internal energy, U/Nε.", |state| state.u_res;
    a0: "The hard-sphere term of a_res.", |state| state.terms[0];
    a1: "The first-order term of a_res.", |state| state.terms[1];
    a2: "The second-order term of a_res.", |state| state.terms[2];
}

impl Object for PairState {
    const NAME: &'static str = "PairState";

    fn value(&self) -> Value {
        let title = super::title(self.potential, self.t, self.rho);
        let field = |record: Record, (name, read): &(&str, fn(&Self) -> f64)| {
            record.field(name, read(self))
        };
        let mut record = PROPERTIES.iter().fold(Record::new(title), field);
        if self.kappa.is_finite() {
            record = record.field("kappa", self.kappa);
        }
        if self.is_two_phase {
            record.notes.push("two-phase: these are the values of the uniform fluid".into());
        }
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<PairState>();
    b.def(
        r#"Potential.state(t: number, rho: number, options?: #{a2: "local"|"macroscopic"}) -> PairState"#,
        "The fluid by second-order Barker–Henderson theory; a2 picks the compressibility approximation.",
        "sutherland(6).state(2, 0.5)",
        |call| {
            let (t, rho) = (reduced(call, "t")?, reduced(call, "rho")?);
            let a2 = call.options("options")?.read("a2", |arg| arg.choice(&APPROXIMATIONS))?;
            Ok(call.this::<Pair>()?.theory()?.state(t, rho, a2.unwrap_or_default(), call.context())?)
        },
    );
    bind_properties(b);
    b.def(
        "PairState.kappa -> number",
        "The isothermal compressibility, κε/σ³.",
        "sutherland(6).state(2, 0.5).kappa",
        |call| match call.this::<PairState>()?.kappa {
            kappa if kappa.is_finite() => Ok(kappa),
            _ => fail!("the compressibility is infinite at zero density\nstart from a rho above 0"),
        },
    );
}
