//! `equilibrate`, for one state or a sweep.

mod feed;
mod options;
mod result;
mod stream;
mod sweep;
mod totals;

pub(super) use options::held;

use std::cell::RefCell;
use std::rc::Rc;

use rhai::ImmutableString;

use crate::script::native::{Binder, Call, Result};
use crate::thermo::equilibrium::{Conditions, ElementProblem, Equilibrium, Solver};
use crate::thermo::feed::Feed;

macro_rules! signature {
    ($state:literal, $result:literal) => {
        concat!(
            "equilibrate(feed: feed, ",
            $state,
            r#", options?: #{hold: "TP"|"HP"|"SP"|"TV"|"UV"|"SV", to: pressure|volume, "#,
            "only: [substance], omit: [substance], add: [substance], inert: [substance], ",
            r#"ions: bool, data: "all"|"nasa", gas: "ideal"|"pr"|"srk"}) -> "#,
            $result
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "equilibrium",
        "Equilibrium among all species of a feed's elements, and the streams of a heat balance.",
    );
    b.def(
        signature!("T: temperature, P: pressure", "Equilibrium"),
        "The state of least Gibbs energy. `hold` keeps two values of the unreacted feed at T and \
         P (\"HP\" is an adiabatic flame), `to` gives another final pressure or volume. \
         `only`, `omit`, `add`, `ions` and `data` choose the species, `inert` ones take no part, \
         and `gas` makes the gas real.",
        r#"equilibrate("CH4:1, O2:2, N2:7.52", 300 K, 1 atm, #{hold: "HP"})"#,
        |call| {
            let request = Request::read(call)?;
            request.solve(call, call.arg("T").temperature()?, call.arg("P").pressure()?)
        },
    );
    b.def(
        signature!("Ts: [temperature], P: pressure", "Table"),
        "The amounts of the species that matter, against temperature.",
        r#"equilibrate("H2O:1", steps(2000, 4000, 500), 1 bar)"#,
        sweep::over_temperature,
    );
    b.def(
        signature!("T: temperature, Ps: [pressure]", "Table"),
        "The amounts of the species that matter, against pressure.",
        r#"equilibrate("N2:1, H2:3", 700 K, [1, 10, 100] bar, #{gas: "pr"})"#,
        sweep::over_pressure,
    );
    result::bind(b);
    stream::bind(b);
}

/// The arguments that all points of a sweep share.
struct Request {
    feed: Rc<Feed>,
    options: Conditions,
}

impl Request {
    fn read(call: &Call) -> Result<Self> {
        Ok(Self { feed: read_feed(call)?, options: options::read(call)? })
    }

    fn solve(&self, call: &Call, t: f64, p: f64) -> Result<Equilibrium> {
        let (library, context) = (call.library(), call.context());
        let problem =
            ElementProblem::of_feed(&self.feed, (t, p), &self.options, &library, context)?;
        let solver = call.stored::<RefCell<Solver>>();
        let state = solver.borrow_mut().solve(&problem, &self.options.selection, &library, context);
        let mut state = state?;
        state.is_flow = self.feed.is_flow();
        Ok(state)
    }
}

/// A loop gives the same text each time, and reading it would be a tenth of the work.
fn read_feed(call: &Call) -> Result<Rc<Feed>> {
    let arg = call.arg("feed");
    if arg.kind() != "text" {
        return Ok(Rc::new(arg.feed()?));
    }
    let text = arg.text()?;
    let last = call.stored::<RefCell<Option<(ImmutableString, Rc<Feed>)>>>();
    if let Some((_, feed)) = last.borrow().as_ref().filter(|last| last.0 == text) {
        return Ok(Rc::clone(feed));
    }
    let feed = Rc::new(arg.feed()?);
    last.replace(Some((text, Rc::clone(&feed))));
    Ok(feed)
}
