//! `equilibrate`, for one state or a sweep.

mod feed;
mod options;
mod result;
mod sweep;
mod totals;

use std::cell::RefCell;

use crate::script::native::{Binder, Call, Result};
use crate::thermo::equilibrium::{Batch, Conditions, Equilibrium, Solver};
use crate::thermo::feed::Feed;

macro_rules! signature {
    ($state:literal, $result:literal) => {
        concat!(
            "equilibrate(feed: feed, ",
            $state,
            r#", options?: #{hold: "TP"|"HP"|"SP"|"TV"|"UV"|"SV", to: pressure|volume, "#,
            "only: [substance], omit: [substance], ions: bool}) -> ",
            $result
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "equilibrium",
        "Equilibrium among all species of a feed's elements. \
         The gas is ideal, and solids and liquids are pure.",
    );
    b.def(
        signature!("T: temperature, P: pressure", "Equilibrium"),
        "The state of least Gibbs energy. `hold` keeps two values of the unreacted feed at T and \
         P (\"HP\" is an adiabatic flame), `to` gives another final pressure or volume, `only` and `omit` choose the species, \
         and `ions` adds ions.",
        r#"equilibrate("CH4:1, O2:2, N2:7.52", 300, 1.atm, #{hold: "HP"})"#,
        |call| {
            let request = Request::read(call)?;
            request.solve(call, call.arg("T").temperature()?, call.arg("P").pressure()?)
        },
    );
    b.def(
        signature!("Ts: [temperature], P: pressure", "Table"),
        "The amounts of the species that matter, against temperature.",
        r#"equilibrate("H2O:1", steps(2000, 4000, 500), 1.bar)"#,
        sweep::over_temperature,
    );
    b.def(
        signature!("T: temperature, Ps: [pressure]", "Table"),
        "The amounts of the species that matter, against pressure.",
        r#"equilibrate("N2:1, H2:3", 700, [1.bar, 10.bar, 100.bar])"#,
        sweep::over_pressure,
    );
    result::bind(b);
}

/// The arguments that all points of a sweep share.
struct Request {
    feed: Feed,
    options: Conditions,
}

impl Request {
    fn read(call: &Call) -> Result<Self> {
        Ok(Self { feed: call.arg("feed").feed()?, options: options::read(call)? })
    }

    fn solve(&self, call: &Call, t: f64, p: f64) -> Result<Equilibrium> {
        let (library, context) = (call.library(), call.context());
        let problem = Batch::of_feed(&self.feed, (t, p), &self.options, &library, context)?;
        let solver = call.stored::<RefCell<Solver>>();
        let state = solver.borrow_mut().solve(&problem, &self.options.selection, &library, context);
        let mut state = state?;
        state.is_flow = self.feed.is_flow();
        Ok(state)
    }
}
