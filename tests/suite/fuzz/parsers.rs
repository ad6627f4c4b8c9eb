//! Sound texts and files are damaged at random and handed to each reader.

use std::fs;

use gibbs::script::examples::EXAMPLES;

use super::runner::{Case, binary, run};
use crate::random::Random;

const PIECES: &str = "0~1~9~.~,~;~:~-~+~ ~  ~\t~\n~\r~(~)~[~]~{~}~\"~'~`~${~^~*~/~=~|~#~!~&~%~e~E~é~温~₂~\
                      ⁻~³~·~°~−~½~\u{301}~\u{feff}~\x1b~\0~1e308~1e-320~1e999~99999999999999999999~(l)";

/// A name, the code that reads `TEXT` or `FILE`, and sound samples.
type Reader = (&'static str, &'static str, Vec<&'static [u8]>);

const SPECIES: &str = "load_species(FILE).map(|s| { show(s); show(s.table(s.range)); s.gf(600) })";

fn readers() -> Vec<Reader> {
    let texts = |samples: &'static str| samples.split('~').map(str::as_bytes).collect();
    let formulas = "K4[Fe(CN)6]·3H2O~SO₄²⁻~Fe0.95O~CaSO4*1/2H2O~Cr2O7^2-~C2H2,acetylene~H2O(l)";
    let names = "CO2~C2H2,acetylene~H2O(l)~Fe2O3(cr)~iron(III) oxide~NO+~COCl₂~Carbon Dioxide (g)";
    let equations = "CH4 + 2(O2 + 3.76 N2) = CO2 + 2 H2O(l) + 7.52 N2~½ N2 + 1½ H2 ⇌ NH3~\
                     NO+ + e- -> NO~2-propanol = acetone + H2~KMnO4+HCl=KCl+MnCl2+H2O+Cl2";
    let feeds = "N2:1, H2:3, Ar:0.5~nitrogen: 28 g; H2:3/2 mol NH3:1e-3~N2:1,H2:2,C4H10,n-butane:1";
    let solutes = "SO42-(aq)~[Cu(NH3)4]2+(aq)~SO₄²⁻(aq)~iron(III) chloride(aq)~(NH4)2SO4(aq)";
    let dissolved = "CH3COONa:0.1, citric acid:2 g~K4[Fe(CN)6]·3H2O:0.1 M, Fe+3:1, Cl-:3~\
                     disodium hydrogen phosphate dodecahydrate:1, calcite:2";
    let units = "33.9 J/(mol·K)~1e3 kg m^-3~25 °C~2.5 cm⁻¹~1 kcal/mol/K~3 (L*atm)^0.5~5 µPa s";
    let tables = "T [K],P (kPa),note\n300,1.5e3,\"a, \"\"b\"\"\"\n310.5,,c\n~\
                  # run 2\nT;p\n°C;bar\n25,5;1.013,25\n30;1 200,5\n~\
                  Title\n\n  T / K   x1     y1\n  300.1   0.10   1.52(3)\n  310.2   -      2.5×10⁻³\n~\
                  | T [K] | x [%] |\n| --: | --: |\n| 300 | 5 |\n| 400 | 7 |\n~\
                  [{\"T [K]\": 300, \"x\": 0.5}, {\"T [K]\": 310, \"x\": null}]";
    let show_table = "let t = read_table(FILE); show(t); t.columns.map(|name| t[name])";
    vec![
        ("formula", "molar_mass(TEXT)", texts(formulas)),
        ("species name", "species(TEXT)", texts(names)),
        ("equation", "print(balance(TEXT)); reaction(TEXT)", texts(equations)),
        ("feed", "reaction(\"N2 + 3 H2 = 2 NH3\").alpha(700, 9.bar, TEXT)", texts(feeds)),
        ("solute", "species(TEXT)", texts(solutes)),
        ("solution", "solution(TEXT, 300)", texts(dissolved)),
        ("unit", "let q = qty(TEXT); [q, q.si, q.to(q.unit)]", texts(units)),
        ("table", show_table, texts(tables)),
        ("workbook", show_table, vec![include_bytes!("../../data/workbook.xlsx")]),
        ("CHEMKIN", SPECIES, vec![include_bytes!("../../data/species/chemkin.dat")]),
        ("NASA-9", SPECIES, vec![include_bytes!("../../data/species/nasa9.inp")]),
        ("Cantera", SPECIES, vec![include_bytes!("../../data/species/cantera.yaml")]),
        ("JANAF", SPECIES, vec![include_bytes!("../../data/species/janaf.txt")]),
    ]
}

/// Up to four edits. Some keep the length, since several formats are read by column.
pub fn damaged(samples: &[&[u8]], random: &mut Random) -> Vec<u8> {
    let mut bytes = random.pick(samples).to_vec();
    for _ in 0..=random.below(3) + random.below(2) {
        let (start, other) = (random.below(bytes.len() + 1), random.pick(samples));
        let piece = random.pick(&Vec::from_iter(PIECES.split('~'))).as_bytes();
        let borrowed = other[random.below(other.len())..].iter().take(1 << random.below(8));
        let (removed, added) = match random.below(8) {
            0 => (1 << random.below(7), Vec::new()),
            1 => (0, borrowed.copied().collect()),
            2 => (0, piece.repeat(1 << random.below(9))),
            3 => (1, vec![random.below(256) as u8]),
            4 => (0, piece.to_vec()),
            5 => (1, vec![b'0' + random.below(10) as u8]),
            _ => (piece.len(), piece.to_vec()),
        };
        bytes.splice(start..bytes.len().min(start + removed), added);
    }
    bytes
}

fn literal(bytes: &[u8]) -> String {
    let escaped = |c: char| match c.is_control() || "\"\\".contains(c) {
        true => format!("\\u{:04x}", u32::from(c)),
        false => c.to_string(),
    };
    format!("\"{}\"", String::from_utf8_lossy(bytes).chars().map(escaped).collect::<String>())
}

fn case(code: &str, bytes: Vec<u8>) -> Case {
    match code.contains("FILE") {
        true => Case { code: code.to_owned(), file: bytes },
        false => code.replace("TEXT", &literal(&bytes)).into(),
    }
}

/// `gibbs check` takes a script through the lexer, the rewriter, the parser and the analysis.
fn check_damaged_scripts(count: usize, random: &mut Random) {
    let folder = tempfile::tempdir().unwrap();
    let samples = Vec::from_iter(EXAMPLES.iter().map(|example| example.text.as_bytes()));
    let names = Vec::from_iter((0..count).map(|index| format!("{index}.rhai")));
    for name in &names {
        fs::write(folder.path().join(name), damaged(&samples, random)).unwrap();
    }
    let output = binary(folder.path()).arg("check").args(names).output().unwrap();
    let (said, complaints) = (String::from_utf8(output.stdout).unwrap(), output.stderr);
    let complaints = String::from_utf8_lossy(&complaints);
    assert_eq!(output.status.code(), Some(1), "{complaints}");
    assert!(complaints.lines().all(|line| line.contains("text")), "{complaints}");
    assert!(!said.contains(|c: char| c.is_control() && c != '\n'));
}

fn damage_everything(rounds: usize, count: usize) {
    let (random, mut faults) = (&mut Random(1), Vec::new());
    for reader in readers() {
        let (name, code, samples) = reader;
        let read = |inputs: Vec<Vec<u8>>| {
            run(&Vec::from_iter(inputs.into_iter().map(|bytes| case(code, bytes))))
        };
        assert!(
            read(samples.iter().map(|sample| sample.to_vec()).collect()).answered > 0,
            "no sound {name} was read"
        );
        let mut round = |_| read((0..count).map(|_| damaged(&samples, random)).collect());
        let tallies = Vec::from_iter((0..rounds).map(&mut round));
        let answered: usize = tallies.iter().map(|tally| tally.answered).sum();
        println!("{name}: {} inputs, of which {answered} gave a value", rounds * count);
        faults.extend(tallies.into_iter().flat_map(|tally| tally.faults));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_sample_of_damaged_inputs() {
    damage_everything(1, 100);
    check_damaged_scripts(20, &mut Random(1));
}

#[test]
#[ignore = "takes minutes"]
fn many_damaged_inputs() {
    damage_everything(25, 2000);
}

#[test]
#[ignore = "takes minutes"]
fn many_damaged_scripts() {
    let random = &mut Random(2);
    (0..25).for_each(|_| check_damaged_scripts(2000, random));
}
