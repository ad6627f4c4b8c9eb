//! Fits to bubble points whose parameters are known.

use gibbs::thermo::flash::{Condition, one_liquid_bubble};
use gibbs::thermo::mixture::{
    FitReport, Measurement, Mixture, MixtureError, MixtureModel, ParameterValue, Provenance,
};
use gibbs::thermo::{Context, WarningKind};

use super::{assert_close, mixture, warnings};
use crate::support::number;

const PAIR: [&str; 2] = ["methanol", "acetone"];

/// Bubble points of a known mixture, with pressures that are `scatter` high and low in turn.
fn points(mixture: &Mixture, scatter: f64) -> Vec<Measurement> {
    let cx = Context::default();
    let state = mixture.flash(323.0, 1.0, &[0.5], &cx).unwrap();
    let point = |row: usize| {
        let x1 = (row - 1) as f64 / 14.0;
        let x = vec![x1, 1.0 - x1];
        let bubble =
            one_liquid_bubble(state.phase_model(), Condition::Temperature(323.0), &x, None, &cx)
                .unwrap();
        let p = bubble.p * (1.0 + if row.is_multiple_of(2) { scatter } else { -scatter });
        Measurement { row, t: bubble.t, p, x, y: Some(bubble.phases[0].x.clone()) }
    };
    (1..=15).map(point).collect()
}

fn fit(model: &str, points: Vec<Measurement>, cx: &Context) -> (Vec<f64>, FitReport) {
    let fitted = mixture(&PAIR, model, &[]).fit(points, cx).unwrap();
    let Provenance::Fitted(report) = fitted.provenance() else { panic!("no report") };
    let number = |(_, setting): &(&str, ParameterValue)| {
        if let ParameterValue::Number(value) = setting { Some(*value) } else { None }
    };
    (fitted.parameters().iter().filter_map(number).collect(), FitReport::clone(report))
}

#[test]
fn kij_and_uniquac_are_fitted() {
    for (names, model, given, read, wanted) in [
        (r#"["CO2", "butane"]"#, "pr", "kij: 0.13", "kij", 0.13),
        (r#"["methanol", "acetone"]"#, "uniquac", "a: [[0, 0.2], [-0.7, 0]]", "a[1][0]", -0.7),
    ] {
        let script = format!(
            r#"let d = mixture({names}, "{model}", #{{{given}}}).pxy(300 K, 7).col("T", |x| 300 K);
            mixture({names}, "{model}").fit(d).parameters.{read}"#
        );
        assert_close(number(&script), wanted, 1e-6);
    }
}

#[test]
fn known_parameters_are_recovered_without_a_guess() {
    for (model, values) in [
        ("associated", &[1.258][..]),
        ("associated", &[0.98]),
        ("margules", &[-1.2, 0.4]),
        ("van-laar", &[3.1, 0.6]),
        ("van-laar", &[-0.3, -0.9]),
        ("wilson", &[0.02, 0.4]),
        ("wilson", &[2.6, 0.9]),
        ("nrtl", &[2.4, -0.7]),
        ("nrtl", &[-1.0, -0.3]),
    ] {
        let names = MixtureModel::named(model).unwrap().adjustable().iter().copied();
        let truth = mixture(&PAIR, model, &names.zip(values.to_vec()).collect::<Vec<_>>());
        let (found, report) = fit(model, points(&truth, 0.0), &Context::default());
        found.iter().zip(values).for_each(|(got, wanted)| assert_close(*got, *wanted, 1e-6));
        assert!(report.comparison.mean_y().unwrap() < 1e-7 && report.outliers.is_empty());
    }
}

/// With one parameter, a step of one standard error raises the sum of squares by the variance.
#[test]
fn the_standard_error_matches_the_curvature_of_the_squares() {
    let (model, cx) =
        (|gamma| mixture(&PAIR, "associated", &[("gamma", gamma)]), Context::default());
    let data = points(&model(1.26), 0.003);
    let (gamma, report) = fit("associated", data.clone(), &cx);
    let error = report.errors.unwrap()[0];
    let squares = |gamma| model(gamma).compare(data.clone(), &cx).unwrap().rms().powi(2);
    let ratio = (squares(gamma[0] + error) + squares(gamma[0] - error)) / (2.0 * squares(gamma[0]));
    assert_close((ratio - 1.0) * (data.len() - 1) as f64, 1.0, 0.01);
    assert_close(report.comparison.mean_p_relative(), 0.003, 1e-4);
    assert_eq!(cx.take_warnings(), []);
}

#[test]
fn typing_errors_are_pointed_out_even_when_one_hides_another() {
    let mut data = points(&mixture(&PAIR, "unifac", &[]), 0.002);
    data[4].p /= 10.0;
    data[9].p *= 1.04;
    data[11].y = Some(vec![0.2, 0.8]);
    let cx = Context::default();
    assert_eq!(fit("wilson", data, &cx).1.outliers, [5, 10, 12]);
    assert!(warnings(WarningKind::Data, &cx)[0].starts_with("row 5 "));
}

/// Margules cannot follow this liquid at its dilute ends, which is no fault of those rows.
#[test]
fn a_model_of_the_wrong_shape_blames_no_row() {
    let data = points(&mixture(&PAIR, "wilson", &[("l12", 0.06), ("l21", 0.25)]), 0.001);
    let report = fit("margules", data, &Context::default()).1;
    assert!(report.comparison.rms() > 0.01 && report.outliers.is_empty(), "{:?}", report.outliers);
}

#[test]
fn a_wrong_pressure_unit_is_refused_with_its_factor() {
    let mut data = points(&mixture(&PAIR, "ideal", &[]), 0.0);
    data.iter_mut().for_each(|point| point.p /= 10.0);
    let error = mixture(&PAIR, "wilson", &[]).fit(data, &Context::default()).unwrap_err();
    assert!(error.to_string().contains("about 0.1 times"), "{error}");
}

#[test]
fn components_in_the_wrong_order_are_noticed() {
    let (data, cx) =
        (points(&mixture(&["acetone", "methanol"], "unifac", &[]), 0.002), Context::default());
    fit("wilson", data, &cx);
    assert!(warnings(WarningKind::Data, &cx)[0].contains("order of the components"));
}

#[test]
fn pure_and_repeated_points_fix_no_parameter() {
    let data = points(&mixture(&PAIR, "unifac", &[]), 0.0);
    let few = [0, 7, 7, 14].map(|i| data[i].clone()).to_vec();
    let error = mixture(&PAIR, "wilson", &[]).fit(few, &Context::default()).unwrap_err();
    assert!(matches!(error, MixtureError::TooFewPoints { points: 1, parameters: 2, .. }));
}
