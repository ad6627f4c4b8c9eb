//! Users' species files, on made-up data with closed forms.

use std::path::Path;

use gibbs::thermo::Context;
use gibbs::thermo::constants::{ATM, BAR, R};
use gibbs::thermo::species::{Library, Phase, Species};
use gibbs::thermo::species_files::parse_species;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Made-up data: Cp/R = 3.5 below 1000 K, and 3.5 + (T − 1000 K)/100000 K above.
const CHEMKIN: &str = "\
CO(X)             T 7/88C   1O   1          G   200.000  3500.000  1000.000    1
 3.49000000E+00 1.00000000E-05 0.00000000E+00 0.00000000E+00 0.00000000E+00    2
-1.39950000E+04 4.05907755E+00 3.50000000E+00 0.00000000E+00 0.00000000E+00    3
 0.00000000E+00 0.00000000E+00-1.40000000E+04 4.00000000E+00                   4
";
const NASA9: &str = "\
CO(X)             Made up.
 1 g 7/88 C   1.00O   1.00    0.00    0.00    0.00 0   28.0101000    -107726.100
    200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8671.104
 0.000000000D+00 0.000000000D+00 3.500000000D+00 0.000000000D+00 0.000000000D+00
 0.000000000D+00 0.000000000D+00                -1.400000000D+04 4.000000000D+00
";
const YAML: &str = "\
species:
- name: NO
  composition: {N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1000]
    data:
    - [3.5, 0, 0, 0, 0, -1.4e4, 4]
";

fn load(text: &(impl AsRef<[u8]> + ?Sized)) -> (Vec<Species>, String) {
    let context = Context::default();
    match parse_species(text.as_ref(), Path::new("f"), &context) {
        Ok(species) => {
            (species, context.take_warnings().iter().map(|w| format!("{}\n", w.message)).collect())
        }
        Err(error) => (Vec::new(), format!("error: {error}")),
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// The closed forms of the made-up gas at 500 K.
#[track_caller]
fn assert_is_the_gas(species: &Species, p_ref: f64) {
    let found = species.properties_at(500.0, p_ref, &Context::default()).unwrap();
    assert_close(found.h / R, 3.5 * 500.0 - 14_000.0, 1e-6);
    assert_close(found.s / R, 3.5 * 500_f64.ln() + 4.0, 1e-9);
}

#[test]
fn chemkin_is_read_however_it_is_spelled() {
    let unnumbered: String = CHEMKIN.lines().map(|line| format!("{}\n", &line[..79])).collect();
    let spellings = [
        CHEMKIN.to_owned(),
        CHEMKIN.replace('E', "e"),
        CHEMKIN.replace('E', "D"),
        CHEMKIN.replace("E+", "E "),
        CHEMKIN.replace(" 3.50000000E+00", "3.500000000E+00"),
        CHEMKIN.replace("    2\n", "    2 ! Müller\n\n! between\n"),
        CHEMKIN.replace("  1000.000    1", "  B  28.01040 1"),
        CHEMKIN.replace("O   1 ", "      ").replace("  1000.000    1", " 1000.00O   1 1"),
        CHEMKIN.replace("C   1O   1", "          ").replace("    1\n", "    1&\nC 1 O 1\n"),
        CHEMKIN.replace("O   1          G", "O   10   0   00G"),
        format!(
            "THERMO ALL\n200. 1000. 3500.\n{}END",
            CHEMKIN.replace("200.000  3500.000  1000.000", &" ".repeat(27))
        ),
        format!(
            "ELEM C O END\nSPECIES\nCO(X)\nEND\nthermo\n{CHEMKIN}end\nREACTIONS\n2 A = B 1.0E+13 0.0 0.0\n 1.0E+1 2.0E+1 3.0E+1 4.0E+1\nEND"
        ),
        unnumbered,
    ];
    for text in spellings {
        let (species, said) = load(&text);
        assert_eq!((species.len(), said.as_str()), (1, ""), "{text}");
        assert_eq!(
            (species[0].name(), species[0].formula().key().as_str()),
            ("CO(X)", "CO"),
            "{text}"
        );
        assert_is_the_gas(&species[0], ATM);
        let hot = species[0].properties(3000.0, &Context::default()).unwrap();
        assert_close(hot.cp / R, 3.52, 1e-12);
    }
}

#[test]
fn chemkin_out_of_its_columns_is_read_with_a_warning() {
    let collapsed =
        CHEMKIN.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join("\t") + "\n");
    let spellings = [
        collapsed.collect(),
        CHEMKIN.replace("CO(X) ", "CO(X)"),
        CHEMKIN.replace("CO(X) ", "CO(X)  "),
        CHEMKIN.replace("E+00 4.0", "E+00  4.0").replace("E+04 4.0", "E+04  4.0"),
    ];
    for text in spellings {
        let (species, said) = load(&text);
        assert!(said.contains("out of their columns"), "{text}{said}");
        assert_eq!(species[0].formula().key(), "CO");
        assert_is_the_gas(&species[0], ATM);
    }
}

#[test]
fn a_broken_record_is_named_and_spares_its_neighbour() {
    let sound = CHEMKIN.replace("CO(X)", "CO(Y)");
    let first_lines = |count: usize| CHEMKIN.split_inclusive('\n').take(count).collect::<String>();
    let faults = [
        (first_lines(3), "line 1: CO(X) is skipped: it has 2 lines of coefficients"),
        (first_lines(1), "line 1: CO(X) is skipped: it has 0 lines"),
        (format!("!{CHEMKIN}"), "line 2: a record is skipped: its first line is missing"),
        (CHEMKIN.replace("4.059", "4.O59"), "line 3 does not hold 5 numbers"),
        (CHEMKIN.replace("4.00000000E+00                   4", "4.000"), "line 4 does not hold 4"),
        (CHEMKIN.replace("C   1", "XX  1"), "'XX' is not an element"),
        (CHEMKIN.replace("3500.000", " 100.000"), "is no range of temperature"),
    ];
    for (text, fault) in faults {
        let (species, said) = load(&format!("{text}THERMO\n{sound}"));
        assert!(said.contains(fault), "{text}{said}");
        assert_eq!(species.iter().map(Species::name).collect::<Vec<_>>(), ["CO(Y)"]);
    }
}

#[test]
fn a_fit_that_overflows_is_broken() {
    let huge = CHEMKIN.replace("CO(X) ", "CO(Y) ").replace("1.00000000E-05", "1.00000000E305");
    let (species, said) = load(&format!("{CHEMKIN}{huge}"));
    assert!(species.len() == 1 && said.contains("a number in it is too large"), "{said}");
}

#[test]
fn doubtful_records_are_summed_up() {
    let other = CHEMKIN.replace("-1.40000000E+04", "-1.50000000E+04");
    assert!(
        load(&other)
            .1
            .contains("do not meet, so values jump there: CO(X) by 8.3 kJ/mol in H (line 1)")
    );
    let (species, said) = load(&format!("{CHEMKIN}{other}{other}"));
    assert_is_the_gas(&species[0], ATM);
    assert!(
        said.ends_with("skipped: CO(X) (line 5), CO(X) (line 9)\n") && said.lines().count() == 1
    );
    assert!(load(&format!("THERMO\n{CHEMKIN}END\n{other}")).1.contains("after END"));
    assert!(load("# Notes\nSome words.").1.contains("CHEMKIN"));
}

fn names(species: &[Species]) -> Vec<&str> {
    species.iter().map(Species::name).collect()
}

#[test]
fn notes_between_records_change_nothing() {
    let blank = CHEMKIN.replace("  1000.000    1", "              1");
    let mistyped_mass = CHEMKIN.replace("  1000.000    1", "     82.01041 1");
    let notes = [
        "Wavenumbers\n3020.5,1535,306,1306\n",
        "Wavenumbers\n1595.0 3657.0 3756.0\n",
        "REACTIONS of this gas are many\n",
        "Site of the work\n",
        "After Burcat &\n",
        "Fitted at\n 6 points 1.5 2.5 3.5\n",
    ];
    for text in notes.iter().flat_map(|note| [&blank, &mistyped_mass].map(|r| format!("{note}{r}")))
    {
        let (species, said) = load(&text);
        assert_eq!((species.len(), said.as_str()), (1, ""), "{text}");
        assert_is_the_gas(&species[0], ATM);
    }
    let later = format!("{}Notes\n200.0 300.0 400.0\n{blank}", CHEMKIN.replace("(X)", "(Y)"));
    assert_is_the_gas(&load(&later).0[1], ATM);
}

#[test]
fn elements_and_limits_are_read_by_their_columns() {
    let formula = |text: String| load(&text).0[0].formula().key();
    assert_eq!(formula(CHEMKIN.replace("T 7/88C   1O   1 ", "NOTE/AC  1 O  1  ")), "CO");
    assert_eq!(formula(CHEMKIN.replace("    1\n", "    1C      420S        1\n")), "C420OS");
    assert_eq!(formula(CHEMKIN.replace("    1\n", "    1&\nC 2 &\nH 4\n")), "C2H4O");
    let no_high = CHEMKIN.replace("3500.000  1000.000", "        1000.000  ");
    assert_eq!(load(&format!("THERMO\n300. 1000. 5000.\n{no_high}")).0[0].range(), (200.0, 5000.0));
}

#[test]
fn namesakes_are_isomers_phases_or_further_ranges() {
    let labelled = |label: &str| CHEMKIN.replace("CO(X)             ", &format!("{label:18}"));
    let shifted = |text: String| text.replace("E+04 4.0", "E+04 5.0");
    let (species, said) = load(
        &[
            labelled("CO one"),
            shifted(labelled("CO other one")),
            labelled("CO copy"),
            shifted(labelled("CO    8/12/15")),
            labelled("CO liquid").replace(" G ", " C "),
        ]
        .concat(),
    );
    assert_eq!(names(&species), ["CO", "CO,other_one", "CO(l)"]);
    assert!(
        said.contains("skipped: CO (line 9), CO (line 13)") && said.contains("CO(l) (line 17)")
    );

    let solid = CHEMKIN.replace(" G ", " S ");
    let hotter = solid.replace(" 200.000  3500.000", "3500.000  4000.000");
    for text in [format!("{solid}{hotter}"), format!("{hotter}{solid}")] {
        let (species, said) = load(&text);
        assert_eq!((species.len(), species[0].range(), said.as_str()), (1, (200.0, 4000.0), ""));
    }
}

#[test]
fn isomers_keep_their_own_data() {
    let isomer =
        |name: &str| CHEMKIN.replace("CO(X)", name).replace("O   1          ", "O   1H   1N   1");
    let mut library = Library::default();
    library.load(load(&[isomer("HCNO "), isomer("HOCN "), isomer("HNCO ")].concat()).0);
    for (name, line) in [("HCNO", 1), ("HOCN", 5), ("HNCO", 9)] {
        assert_eq!(library.find(name).unwrap().species.source(), format!("f, line {line}"));
    }
    let mut library = Library::default();
    library.load(load(&isomer("HCNO ").replace("-1.4", " 1.9")).0);
    assert!(library.find("HNCO").unwrap().species.source().contains("NASA"));
}

#[test]
fn nasa9_is_at_one_bar_and_its_reactants_never_form() {
    let collapsed =
        NASA9.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n");
    for text in [
        format!("thermo\n 200.0 1000.0 6000.0 20000. 9/8/21\n{NASA9}END PRODUCTS"),
        collapsed.collect(),
    ] {
        let (species, said) = load(&text);
        assert_eq!(said, "");
        assert_is_the_gas(&species[0], BAR);
    }
    let forms = |text: &str| {
        let mut library = Library::default();
        let loaded = library.load(load(text).0);
        library.products(loaded[0].formula().elements(), Default::default()).contains(&loaded[0])
    };
    assert!(forms(NASA9) && !forms(&format!("END PRODUCTS\n{NASA9}")));
}

#[test]
fn yaml_models_and_units() {
    let (species, said) = load(YAML);
    assert_eq!((species[0].name(), species[0].source(), said.as_str()), ("NO", "f, line 2", ""));
    assert_is_the_gas(&species[0], ATM);
    assert_is_the_gas(&load(&format!("{YAML}    reference-pressure: 2 bar")).0[0], 2e5);

    let constant = |units: &str, values: &str| {
        let thermo = format!("{{model: constant-cp, T0: 300 K, {values}}}");
        let text =
            format!("{units}\nspecies:\n- {{name: Y, composition: {{Y: 1}}, thermo: {thermo}}}");
        load(&text).0[0].h(400.0, &Context::default()).unwrap()
    };
    assert_close(constant("", "h0: 1 kcal/mol, cp0: 20 J/mol/K"), 6184.0, 1e-9);
    assert_close(constant("", "h0: 4184000, cp0: 20000"), 6184.0, 1e-9);
    assert_close(
        constant("units: {quantity: mol, energy: kJ}", "h0: 4.184, cp0: 0.02"),
        6184.0,
        1e-9,
    );
}

#[test]
fn yaml_phases_decide_the_state() {
    let phase = |phases: &str, name: &str| {
        let (species, _) = load(&format!("{phases}\n{}", YAML.replace("NO", name)));
        species.first().map(Species::phase)
    };
    assert_eq!(phase("", "NO(S)"), Some(Phase::Gas));
    assert_eq!(phase("", "NO(L)"), Some(Phase::Liquid));
    assert_eq!(phase("phases: [{thermo: ideal-gas}]", "NO(L)"), Some(Phase::Gas));
    assert_eq!(
        phase("phases: [{thermo: fixed-stoichiometry, species: [NO]}]", "NO"),
        Some(Phase::Solid)
    );
    assert_eq!(phase("phases: [{thermo: ideal-surface, species: all}]", "NO(S)"), None);
}

#[test]
fn yaml_follows_the_section_units_and_model_that_a_phase_names() {
    let entry = |h: &str| {
        format!("- {{name: Y, composition: {{Y: 1}}, thermo: {{model: constant-cp, h0: {h}}}}}")
    };
    let enthalpy = |text: &str| {
        let (species, _) = load(text);
        assert_eq!((species.len(), species[0].phase()), (1, Phase::Gas), "{text}");
        species[0].h(400.0, &Context::default()).unwrap()
    };
    let units = "- units: {energy: kcal, quantity: gmol}";
    for model in ["ideal-gas", "RedlichKwongMFTP", "PureFluid", "ideal-gas-VPSS"] {
        let phases = format!("phases: [{{thermo: {model}, species: [{{new: all}}]}}]");
        let text = format!("{phases}\nspecies:\n{}\nnew:\n{units}\n{}", entry("5"), entry("1"));
        assert_close(enthalpy(&text), 4184.0, 1e-9);
    }
    for h in ["4184 kJ/kgmol", "4.184e10 dyn*cm/gmol", "0.04336410424 eV/molec"] {
        assert_close(enthalpy(&format!("species:\n{}", entry(h))), 4184.0, 1e-5);
    }
    let heavy = format!("elements: [{{symbol: N, atomic-weight: 15.0}}]\n{YAML}");
    assert!(load(&heavy).1.contains("atomic weights"));
}

/// Cp = 20 + 0.01 T, and 5 kJ/mol of melting at 600 K.
fn janaf_table() -> String {
    let row = |t: f64, melted: f64, rest: &str| {
        let h = (20.0 * (t - 298.15) + 0.005 * (t * t - 298.15 * 298.15)) / 1e3 + 5.0 * melted;
        let s = janaf_entropy(t) + 5e3 / 600.0 * melted;
        format!("{t}\t{:.3}\t{s:.3}\t+inf\t{h:.3}\t{rest}\n", 20.0 + 0.01 * t)
    };
    let rows = [
        row(298.15, 0.0, "-100.000\t-57.080\t10.000"),
        row(400.0, 0.0, ""),
        row(600.0, 0.0, "CRYSTAL <--> LIQUID"),
        row(600.0, 1.0, "TRANSITION"),
        row(800.0, 1.0, ""),
    ];
    let top = "Salt (NaCl)\tCl1Na1(cr,l)\nT(K)\tCp\tS\t-[G-H(Tr)]/T\tH-H(Tr)\tdelta-f H\n0\t0.\t0.\tINFINITE\t-9.\n100\t\t\n";
    format!("{top}{}", rows.concat())
}

fn janaf_entropy(t: f64) -> f64 {
    50.0 + 20.0 * (t / 298.15).ln() + 0.01 * (t - 298.15)
}

#[test]
fn a_janaf_table_is_interpolated_and_parted_where_it_melts() {
    let (species, said) = load(&janaf_table());
    assert_eq!((species[0].name(), species[1].name(), said.as_str()), ("NaCl(cr)", "NaCl(l)", ""));
    let at = |index: usize, t| species[index].properties(t, &Context::default()).unwrap();
    assert_close(at(0, 298.15).h, -100_000.0, 1e-6);
    assert_close(at(0, 500.0).cp, 25.0, 0.01);
    assert_close(at(0, 500.0).s, janaf_entropy(500.0), 0.002);
    assert_close(at(1, 600.0).h - at(0, 600.0).h, 5000.0, 1e-6);
    assert!(load(&janaf_table().replace("-57.080", "-13.642")).1.contains("kJ/mol"));
    assert!(load(&janaf_table().replace("\t56.896", "\t65.896")).1.contains("typing error"));
}

proptest! {
    #![proptest_config(Config {
        cases: 800,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn no_damage_makes_a_reader_panic(
        sound in prop::sample::select(vec![CHEMKIN.into(), NASA9.into(), YAML.into(), janaf_table(), String::new()]),
        edits in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..12_usize, prop_oneof![
                prop::collection::vec(any::<u8>(), 0..6),
                "[-0-9 .EG&!\n\té:(]{0,4}".prop_map(String::into_bytes),
            ]),
            1..5,
        ),
    ) {
        let mut bytes = sound.into_bytes();
        for (place, length, new) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), new);
        }
        for species in load(&bytes).0 {
            let (low, high) = species.range();
            prop_assert!(0.0 <= low && low <= high);
        }
    }
}
