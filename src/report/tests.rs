use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::styled::line_width;
use super::*;
use crate::units::Unit;

/// The same cases on every run.
pub(super) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

fn screen(lines: &[Line]) -> String {
    lines.iter().map(|line| plain_text(line) + "\n").collect()
}

fn curve(name: &str, mark: Mark, count: u32, f: impl Fn(f64) -> f64) -> Series {
    let xs = (0..=count).map(|i| 300.0 + 900.0 * f64::from(i) / f64::from(count));
    Series { name: name.into(), mark, points: xs.map(|x| Some((x, f(x)))).collect() }
}

fn chart(y: &str, series: Vec<Series>) -> Chart {
    Chart { title: None, x: Axis::new("T", Unit::KELVIN), y: Axis::new(y, Unit::ONE), series }
}

fn step(middle: f64) -> impl Fn(f64) -> f64 {
    move |x| 1.0 / (1.0 + ((middle - x) / 70.0).exp())
}

fn family() -> Chart {
    let series = vec![
        curve("1 bar", Mark::Line, 60, step(650.0)),
        curve("10 bar", Mark::Line, 60, step(850.0)),
        curve("measured", Mark::Points, 6, step(660.0)),
    ];
    Chart { title: Some("Dissociation".into()), ..chart("α", series) }
}

fn table(rows: u32) -> Table {
    let t = || (0..rows).map(|row| 300.0 + 25.0 * f64::from(row));
    Table::new(vec![
        Column::from_si("T", Unit::KELVIN, t()),
        Column::from_si("ΔG", Unit::KJ_PER_MOL, t().map(|t| 109_012.3 - 137.217 * t)),
        Column::from_si("Kp", Unit::ONE, t().map(|t| (16.5 - 13_111.0 / t).exp())),
        Column::texts("phase", t().map(|t| if t < 350.0 { "liquid" } else { "gas" })),
    ])
}

#[test]
fn printed_charts() {
    let mut log = chart("Kp", vec![curve("Kp", Mark::Line, 60, |t| (16.5 - 13_111.0 / t).exp())]);
    (log.x.log, log.y.log) = (true, true);
    let draw = |chart: Chart, ascii| {
        screen(&render_value(
            &Value::Chart(Arc::new(chart)),
            &Layout { ascii, ..Layout::default() },
        ))
    };
    insta::assert_snapshot!(
        [draw(family(), false), draw(family(), true), draw(log, false)].concat()
    );
}

#[test]
fn charts_in_a_small_pane() {
    let layout = Layout { width: 40, ..Layout::default() };
    let [now, before] =
        [750.0, 650.0].map(|t| chart("α", vec![curve("α", Mark::Line, 36, step(t))]));
    let plain = ChartView { height: 10, ..ChartView::default() };
    let trace = Some(Trace::start(&now).moved(&now, 2));
    let traced = ChartView { earlier: Some(&before), trace, ..plain };
    let views = [(&now, plain), (&now, traced), (&family(), plain)];
    insta::assert_snapshot!(views.map(|(c, view)| screen(&chart_view(c, view, &layout))).concat());
}

#[test]
fn a_point_lies_on_the_row_and_column_of_its_ticks() {
    let points = [(0.0, 0.0), (40.0, 0.6), (100.0, 1.0)].map(Some).to_vec();
    let chart = chart("y", vec![Series { name: "y".into(), mark: Mark::Points, points }]);
    let layout = Layout { ascii: true, ..Layout::default() };
    let text = screen(&render_value(&Value::Chart(Arc::new(chart)), &layout));
    let row = text.lines().find(|line| line.starts_with("0.6+")).unwrap();
    let labels = text.lines().find(|line| line.contains(" 40 ")).unwrap();
    assert_eq!(row.find('o'), labels.find(" 40 ").map(|at| at + 2), "{text}");
}

#[test]
fn tables_whole_and_windowed() {
    let narrow = Layout { width: 26, ..Layout::default() };
    let view = |column| table_view(&table(1000), Window { height: 3, row: 20, column }, &narrow);
    assert!(view(0).more_columns && !view(2).more_columns);
    let whole = |layout| render_value(&Value::Table(table(3)), &layout);
    let parts = [whole(Layout::default()), whole(narrow), view(0).lines, view(1).lines];
    insta::assert_snapshot!(parts.map(|lines| screen(&lines)).join("\n"));
}

#[test]
fn an_error_marks_its_place() {
    let text = "\tlet ΔH = rx.dhh(300);".to_owned();
    let place = Place { file: Some("a.rhai".into()), line: 3, span: 14..17, text };
    let problem =
        Problem { place: Some(place.into()), ..Problem::new("no method dhh\ndid you mean dh?") };
    assert_eq!(
        screen(&render(&Output::Error(problem), &Layout::default())),
        "error: no method dhh\n  at a.rhai:3:14\n    let ΔH = rx.dhh(300);\n                ^^^\n  \
         hint: did you mean dh?\n"
    );
}

#[test]
fn markup_in_a_title_stays_text() {
    let svg = plot::svg(&Chart { title: Some("<script>&\x1b".into()), ..family() });
    assert!(svg.contains(">&lt;script&gt;&amp;�</text>"));
}

fn any_number() -> impl Strategy<Value = f64> {
    let edges = [0.0, 1.0, 1.0 + 1e-15, 1.0 + 1e-10, f64::MAX, f64::MIN, 5e-324, 1e-300, f64::NAN];
    prop_oneof![any::<f64>(), -1e3..1e3, prop::sample::select(edges.to_vec())]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_chart_fits_any_pane(
        points in prop::collection::vec(prop::option::of((any_number(), any_number())), 0..5),
        name in ".{0,40}",
        (width, height) in (0..60_usize, 0..20_usize),
        (log_x, log_y, ascii) in any::<(bool, bool, bool)>(),
    ) {
        let series = |mark| Series { name: name.clone(), mark, points: points.clone() };
        let mut chart = chart(&name, [Mark::Line, Mark::Line, Mark::Points].map(series).to_vec());
        (chart.x.log, chart.y.log, chart.x.name) = (log_x, log_y, name.clone());
        let trace = Some(Trace::start(&chart).moved(&chart, -9).switched(&chart, -1));
        let view = ChartView { height, earlier: Some(&chart), trace };
        let lines = chart_view(&chart, view, &Layout { width, ascii, digits: 6 });
        prop_assert!(lines.len() <= height && lines.iter().all(|line| line_width(line) <= width));
        prop_assert!(!ascii || screen(&lines).is_ascii());
        prop_assert!(!plot::svg(&chart).contains("NaN"));
    }

    #[test]
    fn a_shown_number_is_close_to_the_true_one(
        numbers in prop::collection::vec(prop_oneof![-1e3..1e3, -1e-3..1e-3, -1e9..1e9], 1..8),
        sampled in 1..8_usize,
    ) {
        let notation = number::Notation::common_to(&numbers[..sampled.min(numbers.len())], 6);
        for number in numbers {
            let shown: f64 = notation.write(number).parse().unwrap();
            prop_assert!((shown - number).abs() <= 5.1e-3 * f64::abs(number), "{number} as {shown}");
        }
    }
}
