//! The general solvers on seeded problems whose answers are closed forms.

use gibbs::numeric::{
    NumericError, fit_from_afar, integrate, limits_with_values, minimize, root_between,
    solve_from_afar,
};

use crate::random::Random;
use crate::support::{assert_close, error, number, printed};

/// `SOLVER_CASES=1000` runs more.
fn cases(seed: u64) -> impl Iterator<Item = Random> {
    let count = std::env::var("SOLVER_CASES").map_or(40, |count| count.parse().unwrap());
    (0..count).map(move |index: u64| Random(seed << 32 | index))
}

fn area(f: impl Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    integrate(|x| Ok::<_, NumericError>(f(x)), a, b).unwrap()
}

fn fitted(model: impl Fn(f64, &[f64]) -> f64, xs: &[f64], truth: &[f64]) -> Vec<f64> {
    let ys: Vec<f64> = xs.iter().map(|x| model(*x, truth)).collect();
    let mut residuals = |p: &[f64]| {
        let values: Vec<f64> = xs.iter().zip(&ys).map(|(x, y)| model(*x, p) - y).collect();
        Ok::<_, NumericError>(values.iter().all(|value| value.is_finite()).then_some(values))
    };
    let good_rms = 0.002 * (ys[0] - ys[ys.len() - 1]).abs();
    fit_from_afar(&mut residuals, &vec![1.0; truth.len()], xs.len(), good_rms).unwrap().parameters
}

fn system_root(f: impl Fn(&[f64]) -> Vec<f64>) -> Result<Vec<f64>, NumericError> {
    let finite = |values: &Vec<f64>| values.iter().all(|value| value.is_finite());
    solve_from_afar(&mut |x| Ok(Some(f(x)).filter(finite)), &[1.0, 1.0])
}

#[track_caller]
fn assert_all_close(found: &[f64], expected: &[f64], rtol: f64) {
    let is_close = |(f, e): (&f64, &f64)| (f - e).abs() <= rtol * e.abs();
    assert!(found.iter().zip(expected).all(is_close), "got {found:?}, wanted {expected:?}");
}

#[test]
fn integrals_see_steps_kinks_and_pulses() {
    for mut random in cases(1) {
        let at = random.unit();
        let tiny = random.log_uniform(1e-12, 1e-2);
        assert_close(area(|x| f64::from(x < at), 0.0, 1.0), at, 1e-9);
        assert_close(area(|x| f64::from(x < tiny), 0.0, 1.0), tiny, 1e-9);
        assert_close(
            area(|x| x.exp() + tiny * f64::from(x > at), 0.0, 1.0),
            1f64.exp_m1() + tiny * (1.0 - at),
            1e-10,
        );
        assert_close(area(|x| (x - at).abs(), 0.0, 1.0), 0.5 - at + at * at, 1e-10);
        let width = random.log_uniform(0.005, 0.2);
        assert_close(area(|x| f64::from((x - at).abs() < width), -0.5, 1.5), 2.0 * width, 1e-9);
    }
    for steps in [7.0, 30.0, 100.0] {
        assert_close(area(f64::floor, 0.0, steps), 0.5 * steps * (steps - 1.0), 1e-9);
    }
    // Debye's integral, whose integrand is 0/0 at one end.
    assert_close(number("integrate(|x| x^3 / (exp(x) - 1), 0, 60)"), 6.493_939_402_266_829, 1e-10);
}

#[test]
fn the_integral_of_v_dp_through_boiling_is_the_change_of_g() {
    let script = r#"let w = fluid("water"); let g = |P| w.state(348, P).g;
        integrate(|P| w.state(348, P).v, 0.3.bar, 3.bar) / (g.call(3.bar) - g.call(0.3.bar))"#;
    assert_close(number(script), 1.0, 1e-6);
}

#[test]
fn fits_do_not_depend_on_scale() {
    for mut random in cases(2) {
        let size = random.log_uniform(1e-20, 1e25);
        let span = random.log_uniform(1e-6, 1e8);
        let xs: Vec<f64> = (0..8).map(|i| span * f64::from(i)).collect();
        let line = [size, size / span * random.log_uniform(0.1, 10.0)];
        assert_all_close(&fitted(|x, p| p[0] + p[1] * x, &xs, &line), &line, 1e-6);
        let decay = [size, random.log_uniform(0.03, 1.0) / span];
        assert_all_close(&fitted(|x, p| p[0] * (-p[1] * x).exp(), &xs, &decay), &decay, 1e-6);
        let saturation = [size, span * random.log_uniform(0.3, 10.0)];
        assert_all_close(
            &fitted(|x, p| p[0] * x / (p[1] + x), &xs, &saturation),
            &saturation,
            1e-6,
        );
    }
}

#[test]
fn arrhenius_constants_are_found_from_ones() {
    let temperatures = [500.0, 520.0, 540.0, 560.0, 580.0, 600.0];
    for mut random in cases(3) {
        let truth = [random.log_uniform(1e6, 1e15), random.log_uniform(4e3, 2e4)];
        assert_all_close(
            &fitted(|t, p| p[0] * (-p[1] / t).exp(), &temperatures, &truth),
            &truth,
            1e-5,
        );
    }
}

#[test]
fn systems_do_not_depend_on_scale() {
    for mut random in cases(4) {
        let x = random.log_uniform(1e-20, 1e25);
        let y = x * random.log_uniform(0.01, 100.0);
        let linear =
            system_root(|v| vec![v[0] + v[1] - (x + y), v[0] - 2.0 * v[1] - (x - 2.0 * y)]);
        assert_all_close(&linear.unwrap(), &[x, y], 1e-9);
        let product = system_root(|v| vec![v[0] * v[1] - x * y, v[0] * y - v[1] * x]).unwrap();
        assert_all_close(&[product[0].abs(), product[1].abs()], &[x, y], 1e-9);
    }
}

#[test]
fn no_start_turns_a_tail_or_a_ripple_into_a_root() {
    assert!(system_root(|v| vec![v[0] * v[0] + 1.0, v[1] - 1e20]).is_err());
    assert!(system_root(|v| vec![v[0].sin() + 2.0, v[1] - 1.0]).is_err());
    assert!(system_root(|v| vec![(-v[0] * v[0]).exp(), v[1] - 1.0]).is_err());
}

#[test]
fn roots_and_minima_need_no_value_on_a_limit() {
    for mut random in cases(5) {
        let k = random.log_uniform(1e-60, 1e10);
        let end = random.log_uniform(0.01, 1.0);
        let f = |x: f64| (x / (end - x)).ln() - k.ln();
        let mut partial = |x| Ok::<_, NumericError>(Some(f(x)).filter(|y| y.is_finite()));
        let (lo, hi) = limits_with_values(&mut partial, 0.0, 1.0).unwrap().unwrap();
        let root = root_between(|x| Ok::<_, NumericError>(f(x)), lo, hi).unwrap();
        assert_close(root, end * k / (1.0 + k), 1e-12);

        let slope = 16.0 * random.unit() - 8.0;
        let g = |x: f64| Ok::<_, NumericError>(x * x.ln() + (1.0 - x) * (1.0 - x).ln() + slope * x);
        assert_close(minimize(g, 0.0, 1.0).unwrap(), 1.0 / (1.0 + slope.exp()), 1e-6);
    }
}

#[test]
fn scripts_are_told_what_an_open_limit_hides() {
    assert_close(number("solve(|x| x^2 / (1 - x^2) - 0.5, 0, 1)"), 3f64.sqrt().recip(), 1e-14);
    assert!(printed("minimize(|x| ln(x), 0, 1)").contains("no value"));
    assert!(error("solve(|x| 1 / x + 1 / (1 - x), 0, 1)").contains("no sign change"));
    assert!(error("solve(|x| ln(-1 - x), 0, 1)").contains("negative"));
    assert!(error("minimize(|x| ln(-1 - x), 0, 1)").contains("negative"));
    assert!(error("fit(|x, p| ln(-1 - x), [1, 2], [1, 2], [1])").contains("negative"));
}

#[test]
fn a_fit_leaves_out_empty_cells_and_gets_past_an_overflowing_guess() {
    let said = printed("fit(|x, p| p[0] * x, [1, 2, (), 3], [2, (), 5, 6], [1]).parameters");
    assert_eq!(said, "warning: fit leaves out 2 of 4 points for an empty cell\n[2]");
    let growth = "let t = [0, 1000, 2000, 3000];
        fit(|t, p| p[0] * exp(p[1] * t), t, t.map(|t| 2 * exp(t / 800)), [1, 1]).parameters[1]";
    assert_close(number(growth), 1.0 / 800.0, 1e-8);
}
