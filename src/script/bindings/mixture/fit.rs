//! Fits to measurements, and deviations from them.

use std::rc::Rc;

use super::diagram::line;
use super::{measurements, this};
use crate::report::{Axis, Cell, Chart, Column, Mark, Record, Series, Table, Value};
use crate::script::native::{Binder, Call, Object, Result, fail};
use crate::thermo::flash::Split;
use crate::thermo::mixture::{
    Comparison, FitReport, Measurement, Mixture, MixtureModel, Provenance,
};
use crate::units::Unit;

/// An example that starts from `d`, a table of measurements: 1-propanol in benzene at 40 °C, from
/// doi:10.1016/j.fluid.2005.11.014.
macro_rules! with_data {
    ($call:literal) => {
        concat!(
            r#"let d = table("x1", [0.2002, 0.5003, 0.8015]).col("P", [25.811 kPa, 24.119 kPa, 18.211 kPa]).col("T", |x| 40 °C); "#,
            r#"mixture(["1-propanol", "benzene"], "#,
            $call
        )
    };
}

#[derive(Clone)]
struct Deviation {
    p: f64,
    p_rel: f64,
    y: Option<f64>,
}

impl Object for Deviation {
    const NAME: &'static str = "Deviation";

    fn value(&self) -> Value {
        let record = Record::new("Mean absolute deviations").field("p", Unit::BAR.show(self.p));
        let y = self.y.map_or(Value::Nothing, Value::from);
        record.field("p_rel", self.p_rel).field("y", y).into()
    }
}

pub fn bind(b: &mut Binder) {
    b.def(
        "Mixture.fit(data: Table) -> Mixture",
        "The mixture with its parameters fitted to the columns T, P, x1 and perhaps y1, by least squares on relative pressure. No guess is needed.",
        with_data!(r#""wilson").fit(d)"#),
        |call| {
            let mixture = this(call)?;
            Ok(Rc::new(mixture.fit(measurements::read(call, &mixture)?, call.context())?))
        },
    );
    b.def(
        "Mixture.errors -> map|nothing",
        "The standard errors of the fitted parameters, or () when the data do not fix them.",
        with_data!(r#""wilson").fit(d).errors"#),
        |call| of_fit(call, errors),
    );
    b.def(
        "Mixture.residuals -> Table",
        "Each fitted point, and how far the model lies above it.",
        with_data!(r#""wilson").fit(d).residuals"#),
        |call| of_fit(call, |_, report| residuals(&report.comparison)),
    );
    b.def(
        "Mixture.rms -> number",
        "The root-mean-square relative error of the fitted pressures.",
        with_data!(r#""wilson").fit(d).rms"#),
        |call| of_fit(call, |_, report| report.comparison.rms()),
    );
    b.def(
        "Mixture.outliers -> [integer]",
        "The rows, counted from 1, that lie far off the fit. They still count in it.",
        with_data!(r#""wilson").fit(d).outliers"#),
        |call| of_fit(call, |_, report| report.outliers.clone()),
    );
    bind_deviation(b);
}

fn bind_deviation(b: &mut Binder) {
    b.object::<Deviation>();
    b.def(
        "Mixture.deviation(data: Table) -> Deviation",
        "How far the bubble points at the measured T and x lie from the measured P and y.",
        with_data!(r#""unifac").deviation(d)"#),
        |call| {
            let mixture = this(call)?;
            let found = mixture.compare(measurements::read(call, &mixture)?, call.context())?;
            Ok(Deviation { p: found.mean_p(), p_rel: found.mean_p_relative(), y: found.mean_y() })
        },
    );
    b.def(
        "Deviation.p -> pressure",
        "The mean of |ΔP|.",
        with_data!(r#""unifac").deviation(d).p"#),
        |call| Ok(Unit::BAR.show(call.this::<Deviation>()?.p)),
    );
    b.def(
        "Deviation.p_rel -> number",
        "The mean of |ΔP|/P; 0.01 is 1 %.",
        with_data!(r#""unifac").deviation(d).p_rel"#),
        |call| Ok(call.this::<Deviation>()?.p_rel),
    );
    b.def(
        "Deviation.y -> number|nothing",
        "The mean of |Δy|, or () when no vapour was measured.",
        with_data!(r#""unifac").deviation(d).y"#),
        |call| Ok(call.this::<Deviation>()?.y),
    );
}

fn of_fit<T>(call: &Call, read: impl Fn(&Mixture, &FitReport) -> T) -> Result<T> {
    let mixture = this(call)?;
    match mixture.provenance() {
        Provenance::Fitted(report) => Ok(read(&mixture, report)),
        _ => fail!(
            "this mixture has not been fitted\nfit returns a new one: let fitted = m.fit(table)"
        ),
    }
}

fn adjustable(mixture: &Mixture) -> &'static [&'static str] {
    mixture.model().map_or(&[], MixtureModel::adjustable)
}

fn errors(mixture: &Mixture, report: &FitReport) -> Value {
    let names = adjustable(mixture).iter().map(|name| (*name).to_owned());
    report.errors.clone().map_or(Value::Nothing, |errors| {
        Value::Map(names.zip(errors.into_iter().map(Value::from)).collect())
    })
}

pub fn describe(mut record: Record, mixture: &Mixture, report: &FitReport) -> Record {
    let (comparison, count) = (&report.comparison, report.comparison.0.len());
    let is_fitted = !adjustable(mixture).is_empty();
    if is_fitted {
        record = record.field("errors", errors(mixture, report));
    }
    record = record.field("rms", comparison.rms());
    if !report.outliers.is_empty() {
        let rows = report.outliers.iter().map(|&row| Value::Integer(row as i64));
        record = record.field("outliers", rows.collect::<Vec<_>>());
    }
    let how = if is_fitted { "fitted to" } else { "nothing to fit; predicted for" };
    let in_y = comparison.mean_y().map(|y| format!(" and {y:.4} in y")).unwrap_or_default();
    let in_p = 100.0 * comparison.mean_p_relative();
    record.notes.push(format!("{how} {count} points: mean deviation {in_p:.2} % in P{in_y}"));
    record
}

fn residuals(Comparison(pairs): &Comparison) -> Table {
    let column = |name, unit, si: fn(&Measurement, &Split) -> Option<f64>| {
        let values = pairs.iter().map(|(point, model)| si(point, model).unwrap_or(f64::NAN));
        Column::from_si(name, unit, values)
    };
    let rows = pairs.iter().map(|(point, _)| Cell::Integer(point.row as i64)).collect();
    let mut columns = vec![
        column("x1", Unit::ONE, |point, _| Some(point.x[0])),
        Column::new("row", Unit::ONE, rows),
        column("T", Unit::KELVIN, |point, _| Some(point.t)),
        column("P", Unit::BAR, |point, _| Some(point.p)),
        column("ΔP/P", Unit::ONE, |point, model| Some(model.p / point.p - 1.0)),
    ];
    let mut drawn = vec![4];
    if pairs.iter().any(|(point, _)| point.y.is_some()) {
        columns.push(column("y1", Unit::ONE, |point, _| Some(point.y.as_ref()?[0])));
        columns.push(column("Δy1", Unit::ONE, |point, m| {
            Some(m.phases[0].x[0] - point.y.as_ref()?[0])
        }));
        drawn.push(6);
    }
    let dots = |&i: &usize| Series {
        mark: Mark::Points,
        ..line(&columns[i].name, &columns[0], &columns[i])
    };
    let (x, y) = (Axis::new("x1", Unit::ONE), Axis::new("model − measured", Unit::ONE));
    let chart = Chart { title: None, x, y, series: drawn.iter().map(dots).collect() };
    columns.swap(0, 1);
    Table { chart: Some(chart.into()), ..Table::new(columns) }
}
