use proptest::prelude::*;

use super::*;
use crate::report::tests::seeded;
use crate::report::{Cell, save_table, to_csv};

/// The table as CSV with its warnings below, or the error.
fn outcome(bytes: &[u8], options: &ReadOptions) -> String {
    let context = Context::default();
    match parse(bytes.to_vec(), &Job { name: "f".into(), options, context: &context }) {
        Err(error) => format!("error: {error}"),
        Ok(table) => {
            let warnings = context.take_warnings().into_iter();
            let said: String = warnings.map(|w| format!("warning: {}", w.message)).collect();
            to_csv(&table) + said.as_str()
        }
    }
}

fn read(text: &str) -> String {
    outcome(text.as_bytes(), &ReadOptions::default())
}

#[track_caller]
fn assert_all(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, start)| !read(text).starts_with(start));
    let wrong: Vec<_> = wrong.map(|(text, _)| format!("{text:?} gave {:?}", read(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_layout_gives_the_clean_table() {
    let clean = "T [°C],P [kPa],x1\n25.5,1013.25,0.1\n30.0,99.125,0.25\n";
    let layouts = [
        clean,
        "T (°C);P (kPa);x1\r\n25,5;1.013,25;0,1\r\n30,0;99,125;0,25\r\n;;\r\n",
        "sep=;\nT/°C;P/kPa;x1;\n25,5;1 013,25;0,1;\n30,0;99,125;0,25;\n",
        "T / °C\tP / kPa\tx1\r25,5\t1013,25\t0,1\r30,0\t99,125\t0,25",
        "Run 12, 3 May 2020\n\nT [°C], P [kPa], x1\n\n25.5, 1013.25, 0.1\n30.0, 99.125, .25\n",
        "Title,,\nPressure,101.3,\n,,\nT,P,x1\n°C,kPa,-\n25.5,\"1,013.25\",0.1\n30.0,99.125,0.25\n",
        "\"T, °C\",\"P, kPa\",\"x1\"\n\"25,5\",\"1013,25\",\"0,1\"\n\"30,0\",\"99,125\",\"0,25\"\n",
        "  T (°C)   P (kPa)   x1\n  ------   -------   ----\n  25.5  1.01325D+03  0.1\n  30.0 99.125 0.25 ! ok\n",
        "T [°C] P [kPa] x1\n25,5 1013,25 0,1\n30,0 99,125 0,25\n",
        "# my data\n# T(°C) P(kPa) x1\n25.5 1013.25 0.1\n# 1 2 3\n30.0 99.125 0.25\n",
        "% T  P  x1\n% [°C] [kPa] [-]\n25.5 1013.25 0.1\n30.0 99.125 0.25\n",
        "#T [°C],P [kPa],x1\n25.5,1013.25,0.1\n30.0,99.125,0.25\n",
        "T [°C]\tP [kPa]\tx1\n25.5\t\t1013.25\t0.1\n30.0\t\t99.125\t\t0.25\n",
        "T\tP\tx1\n(°C)\t(kPa)\t\n25.5\t1013.25\t0.1\n30.0\t99.125\t0.25\n",
        "T       P        x1\n°C      kPa\n25.5    1013.25  0.1\n30.0    99.125   0.25\n",
        "T,P,x1\n25.5 °C,1013.25 kPa,0.1\n30.0 °C,99.125 kPa,0.25\n",
        ",T_C,P_kPa,x1,\n,25.5,1013.25,0.1,\n,T_C,P_kPa,x1,\n,30.0,99.125,0.25,\n",
        "| **T [°C]** | P [KPa] | x1 |\n|---|--:|:-:|\n| 25.5 | 1013.25 | 0.1 |\n| 30.0 | 99.125 | 2.5×10⁻¹ |\n",
        r#"[{"T [°C]": 25.5, "P [kPa]": 1013.25, "x1": 0.1}, {"T [°C]": 30.0, "P [kPa]": 99.125, "x1": 0.25}]"#,
    ];
    let wrong: Vec<_> =
        layouts.iter().map(|text| (text, read(text))).filter(|r| r.1 != clean).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn headings_part_into_name_and_unit() {
    let with_units = [
        ("P(mmHg)", "P", "mmHg"),
        ("Cp/J/(mol K)", "Cp", "J/(mol·K)"),
        ("Cp (J/(mol K))", "Cp", "J/(mol·K)"),
        ("ρ/(kg m-3)", "ρ", "kg/m³"),
        ("1000/T (1/K)", "1000/T", "K⁻¹"),
        ("Temp. (deg C)", "Temp.", "°C"),
        ("p in bar", "p", "bar"),
        ("mass (g)", "mass", "g"),
        ("t(s)", "t", "s"),
        ("x1 [mol%]", "x1", "%"),
        ("T/K", "T", "K"),
        ("Density (l, kg/m3)", "Density (l)", "kg/m³"),
        ("Cp (v, Btu/lb-mole*R)", "Cp (v)", "Btu/(lbmol·°R)"),
        ("Therm. Cond. (l, W/m*K)", "Therm. Cond. (l)", "W/(m·K)"),
        ("T [calc; K]", "T (calc)", "K"),
        ("time (d)", "time", "d"),
    ];
    for (heading, name, label) in with_units {
        let (found, unit) = split_heading(heading);
        assert_eq!((&*found, unit.as_ref().map(Unit::label)), (name, Some(label)));
    }
    let whole = "X(1) x(N2) y(C) H2O(g) MgO(s) Ti(s) ln(K) S(k) C/N dP/dV kJ/mol Cp/R w(wt%) [A] c(t) m(t) m/t f(x,K)";
    for heading in whole.split(' ') {
        assert_eq!(split_heading(heading), (heading.into(), None));
    }
}

#[test]
fn odd_tables_keep_their_cells() {
    assert_all(&[
        ("1 2\n3 4\n", "column1,column2\n1,2\n3,4\n"),
        ("x\n0,5\n1,25\n", "x\n0.5\n1.25\n"),
        ("a,b\n", "a,b\n"),
        ("a,b\n-,-\n２.５,1\0\n", "a,b\n2.5,1\n"),
        ("gas T\nCO2 303,70\nargon 308,5\n", "gas,T\nCO2,303.7\n"),
        ("run,n\nrun 1,300\nrun 2,400\n", "run,n\nrun 1,300\n"),
        ("# a;b\n1;2;\n3;4;\n", "a,b\n1,2\n"),
        ("P, n\n453.305, 7\n", "P,n\n453.305,7\n"),
        ("a      1\nb      2\nc d\ne      3\n", "column1,column2\na,1\nb,2\nc d,\ne,3\n"),
        ("T P\n300,1.5\n", "T,P\n300,1.5\n"),
        ("T  P\n1 000  2,5\n1 100  3,5\n", "T,P\n1000,2.5\n"),
        ("T P\n300 101.325\n", "T,P\n300,101.325\n"),
        (
            "gas Tc\nargon 151\ncarbon dioxide 304\nneon 44\n",
            "gas,Tc\nargon,151\ncarbon dioxide,304\n",
        ),
        ("name,kind\nargon,gas\nNA,solid\n", "name,kind\nargon,gas\n\"'NA\",solid\n"),
        ("a,b,c\n1,,3\nNA,5,-\n", "a,b,c\n1,,3\n,5,\n"),
        ("a    b    c\n1.0  2.0  3.0\n4.0       6.0\n", "a,b,c\n1.0,2.0,3.0\n4.0,,6.0\n"),
        (
            "gas             Tc\ncarbon dioxide  304.1\nargon           150.7\n",
            "gas,Tc\ncarbon dioxide,304.1\n",
        ),
        ("\"a\" \"b\"\n\"1\" 5.5 6\n\"2\" 7.5 8\n", "column1,a,b\n1,5.5,6\n"),
        ("T,1,10\n300,0.5,0.2\n400,0.6,0.3\n", "T,\"'1\",\"'10\"\n300,"),
        ("Temperature,298\nname,x\nargon,1\nneon,2\n", "name,x\nargon,1\nneon,2\n"),
        ("a,note\n1,\"two\nlines\"\n2,5\" pipe\n", "a,note\n1,\"two\nlines\"\n2,\"5\"\" pipe\"\n"),
    ]);
}

#[test]
fn doubts_name_the_line_and_the_option() {
    assert_all(&[
        ("a\tb\n1\t1,234\n", "error: f, line 2: '1,234' could be 1.234 or 1234\ngive the decimal"),
        ("a,b\n1,2\n0,5,0,6\n3,4\n", "error: f, line 3: the row has 4 cells"),
        ("a,b\n0,5,0,6\n1,5,1,6\n", "error: f, line 2: the row has 4 cells"),
        ("a b c\n1 2 3\n4 6\n7 8 9\n", "error: f, line 3: the row has 2 cells"),
        (
            "a,b\n1,0.O5\n2,3\n4,5\n",
            "a,b\n1,\"'0.O5\"\n2,3\n4,5\nwarning: f, line 2: '0.O5' is not a",
        ),
        ("a;b\n0,5;1.013\n", "a,b\n0.5,1013\nwarning: f, line 2: '1.013' is read as 1013"),
        ("a,b\n1,2\nSource: me\n", "a,b\n1,2\nwarning: f, line 3: 'Source: me' is not data"),
        ("a,b\n1,2\n\nc,d\n3,4\n", "a,b\n1,2\nwarning: f, line 4: another table"),
        ("a,b\n1,2.5 ± 0.1\n", "a,b\n1,2.5\nwarning: f, line 2: '2.5 ± 0.1' is read without"),
        ("id,b\nx,1\n#1,2\n", "id,b\nx,1\nwarning: f, line 3: '#1,2' is taken for a comment"),
        (
            "a,b\n1,\"x\n2,y\n",
            "a,b\n1,\"'\"\"x\"\n2,y\nwarning: f, line 2: a quote is never closed",
        ),
        ("a,b\n1,\"x\n2,5\"\n", "a,b\n1,\"x\n2,5\"\nwarning: f, line 2: a quoted text runs over"),
        ("a,a\n1,2\n", "a,a_2\n1,2\nwarning: f: column names repeat"),
        ("a [furlong]\n1\n", "\"a [furlong] [-]\"\n1\nwarning: f, line 1: the unit 'furlong'"),
        ("", "error: f: the file holds no table"),
        ("<!DOCTYPE html>", "error: f: the file is a web page"),
        ("PK\x03\x04", "error: f: the file is not a workbook"),
    ]);
}

#[test]
fn options_settle_the_doubts() {
    let with = |text: &str, options| outcome(text.as_bytes(), &options);
    let plain = ReadOptions::default;
    assert_eq!(
        with("a\n1,234\n", ReadOptions { decimal: Some(b'.'), separator: Some(b';'), ..plain() }),
        "a\n1234\n"
    );
    assert_eq!(
        with("a\tb\n1\t1,234\n", ReadOptions { decimal: Some(b','), ..plain() }),
        "a,b\n1,1.234\n"
    );
    assert_eq!(
        with("a,b\n1,2\n\nc,d\n3,4\n", ReadOptions { header: Header::Line(4), ..plain() }),
        "c,d\n3,4\n"
    );
    assert_eq!(
        with("id,b\n#1,2\n", ReadOptions { comment: Some(String::new()), ..plain() }),
        "id,b\n\"'#1\",2\n"
    );
    let (columns, units) = (Some(vec!["T [K]".into(), "p".into()]), vec![("p".into(), Unit::BAR)]);
    assert_eq!(
        with("300 2\n", ReadOptions { columns, units, ..plain() }),
        "T [K],p [bar]\n300,2\n"
    );
}

fn any_text() -> impl Strategy<Value = String> {
    let traps =
        ["1", "1,5", "K", "NA", "true", "=1+1", "# x", "---", "25 °C", "f(K)", "a b", "sep=;"];
    prop_oneof![
        "[a-cα]{1,3}",
        "[ -~]{1,6}",
        "[a1 ,;|\"'.]{1,5}",
        prop::sample::select(traps.to_vec()).prop_map(String::from)
    ]
    .prop_map(|text| format!("{}{}", text.trim(), if text.trim().is_empty() { "z" } else { "" }))
}

fn any_table() -> impl Strategy<Value = Table> {
    let finite = prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL | prop::num::f64::NEGATIVE;
    let number = move || {
        prop_oneof![
            finite.prop_map(Cell::Number),
            (-9999..9999).prop_map(|n| Cell::Number(f64::from(n) / 1e3)),
            (-5..2000_i64).prop_map(Cell::Integer),
        ]
    };
    let text = || any_text().prop_map(|text| Cell::Text(text.into()));
    let any = move || {
        prop_oneof![number(), text(), Just(Cell::Empty), any::<bool>().prop_map(Cell::Bool)]
    };
    let units = prop::sample::select(vec![Unit::ONE, Unit::ONE, Unit::KELVIN, Unit::J_PER_MOL_K]);
    (0..4_usize).prop_flat_map(move |rows| {
        use prop::collection::vec;
        let cells = prop_oneof![vec(number(), rows), vec(text(), rows), vec(any(), rows)];
        prop::collection::btree_map(any_text(), (units.clone(), cells), 1..4).prop_map(|columns| {
            Table::new(
                columns
                    .into_iter()
                    .map(|(name, (unit, cells))| Column::new(name, unit, cells))
                    .collect(),
            )
        })
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn what_is_saved_is_read_back(table in any_table()) {
        let folder = tempfile::tempdir().unwrap();
        for name in ["t.csv", "t.tsv", "t.json", "t.md"] {
            let (path, context) = (folder.path().join(name), Context::default());
            save_table(&table, &path).unwrap();
            let text = std::fs::read_to_string(&path).unwrap();
            let read = read_table(&path, &ReadOptions::default(), &context);
            prop_assert_eq!(read.as_ref().ok(), Some(&table), "{:?} {:?}", text, read.as_ref().err());
            prop_assert_eq!(context.take_warnings(), [], "{:?}", text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_bytes_make_the_reader_panic(
        bytes in prop_oneof![
            any::<Vec<u8>>(),
            "([0-9]{1,4}|[,;.\t\n\n\" |#'()\\[\\]/%−°ΔeK-]|  |\n){0,60}".prop_map(String::into_bytes),
        ],
        header in prop_oneof![Just(Header::Find), Just(Header::Absent), (0..4_usize).prop_map(Header::Line)],
    ) {
        let (options, context) = (ReadOptions { header, ..ReadOptions::default() }, Context::default());
        if let Ok(table) = parse(bytes, &Job { name: "f".into(), options: &options, context: &context }) {
            prop_assert!(table.columns.iter().all(|column| column.cells.len() == table.rows()));
        }
    }
}
