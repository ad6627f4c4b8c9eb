//! Every expected value is a closed form.

use std::f64::consts::PI;

use super::*;

fn total(f: impl Fn(f64) -> f64) -> impl Fn(f64) -> Result<f64, NumericError> {
    move |x| Ok(f(x))
}

fn partial(f: impl Fn(f64) -> f64) -> impl Fn(f64) -> Result<Option<f64>, NumericError> {
    move |x| Ok(Some(f(x)).filter(|y| y.is_finite()))
}

#[track_caller]
fn close(got: Result<f64, NumericError>, want: f64, tolerance: f64) {
    let got = got.unwrap();
    assert!((got - want).abs() <= tolerance * want.abs().max(1e-300), "{got} is not {want}");
}

#[test]
fn roots_keep_their_digits() {
    close(root_between(total(|x| x * x - 2.0), 0.0, 2.0), 2f64.sqrt(), 1e-15);
    close(root_between(total(|x| x * x - 1e-60), 0.0, 1.0), 1e-30, 1e-15);
    close(root_between(total(|x| (x - 0.3).cbrt()), 0.0, 1.0), 0.3, 1e-15);
    close(root_near(partial(|x| x.ln() + 50.0), 1.0), (-50f64).exp(), 1e-13);
    close(root_near(partial(|x| 1.0 / x - 1e6), 1.0), 1e-6, 1e-14);
}

#[test]
fn poles_jumps_and_tails_are_not_roots() {
    let is_jump = |result| matches!(result, Err(NumericError::Discontinuity(_)));
    assert!(is_jump(root_between(total(f64::tan), 1.0, 2.0)));
    assert!(is_jump(root_between(total(|x| if x < 0.4 { -1.0 } else { x }), 0.0, 1.0)));
    assert!(root_near(partial(f64::exp), 0.0).is_err());
}

#[test]
fn integrals_match_closed_forms() {
    close(integrate(total(f64::sin), PI, 0.0), -2.0, 1e-12);
    close(integrate(total(|x| 1.0 / x.sqrt()), 0.0, 1.0), 2.0, 1e-10);
    close(integrate(total(|x| (-x * x).exp()), -1e6, 1e6), PI.sqrt(), 1e-10);
    close(integrate(total(|x| 1.0 / (1.0 - x * x).sqrt()), 0.0, 1.0), PI / 2.0, 1e-6);
    assert!(integrate(total(f64::recip), -1.0, 1.0).is_err());
    assert!(integrate(total(f64::recip), 0.0, 1.0).is_err());
}

#[test]
fn slopes_match_closed_forms() {
    close(derivative(partial(f64::exp), 1e-20), 1.0, 1e-9);
    close(derivative(partial(f64::ln), 1e-20), 1e20, 1e-9);
    close(derivative(partial(f64::sin), 1e4), 1e4f64.cos(), 1e-8);
    close(derivative(partial(|x| if x < 2.0 { f64::NAN } else { x * x }), 2.0), 4.0, 1e-9);
    assert!(derivative(partial(f64::cos), 0.0).unwrap().abs() < 1e-12);
    assert_eq!(derivative(partial(|_| 5.0), 3.0), Ok(0.0));
    assert!(derivative(partial(f64::floor), 1.0).is_err());
    assert!(derivative(partial(f64::abs), 0.0).is_err());
    assert!(derivative(partial(|x| x.max(2.0 * x - 3.0)), 3.0).is_err());
    close(derivative(partial(f64::abs), 1e-3), 1.0, 1e-9);
}

#[test]
fn the_deepest_well_is_found() {
    close(minimize(total(|x| x.cos() + 0.01 * (x - 5.0 * PI).powi(2)), 0.0, 30.0), 5.0 * PI, 1e-7);
    assert_eq!(minimize(total(|x| x), 1.0, 2.0), Ok(1.0));
}

#[test]
fn a_straight_line_has_the_textbook_errors() {
    let points = [(0.0, 1.0), (1.0, 2.0), (2.0, 2.0), (3.0, 5.0)];
    let line = |p: &[f64]| Ok(Some(points.iter().map(|(x, y)| p[0] + p[1] * x - y).collect()));
    let fit = least_squares::<NumericError>(line, &[0.0, 0.0]).unwrap();
    // Sxx = 5, Sxy = 6, and the squared residuals add up to 1.8.
    close(Ok(fit.parameters[1]), 1.2, 1e-8);
    close(Ok(fit.errors.unwrap()[1]), (1.8f64 / 2.0 / 5.0).sqrt(), 1e-7);
}

#[test]
fn systems_are_solved_whatever_their_scale() {
    let solve =
        |f: fn(&[f64]) -> Vec<f64>, guess| solve_system::<NumericError>(|x| Ok(Some(f(x))), guess);
    let water = solve(|v| vec![v[0] * v[1] - 1e-14, v[0] - v[1] - 0.1], &[1.0, 1e-3]).unwrap();
    close(Ok(water[1]), 1e-13, 1e-9);
    let circle = solve(|v| vec![v[0] * v[0] + v[1] * v[1] - 2.0, v[0] - v[1]], &[0.0, 0.0]);
    close(Ok(circle.unwrap()[0].abs()), 1.0, 1e-12);
    assert!(solve(|v| vec![v[0] * v[0] + 1.0, v[1]], &[1.0, 1.0]).is_err());
}
