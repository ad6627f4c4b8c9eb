//! Shows `COCl2` as `COCl₂` in results. Code, texts and files keep what was written.

use crate::report::{Line, Role};
use crate::settings::Appearance;
use crate::thermo::formula::Formula;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const MAX_FORMULA_BYTES: usize = 60;

/// The widths stay as they are. A font without Braille, as the Linux console's, lacks these too.
pub fn with_formulas(mut lines: Vec<Line>, look: &Appearance) -> Vec<Line> {
    for span in lines.iter_mut().flatten().filter(|_| look.braille) {
        if matches!(span.role, Role::Plain | Role::Label | Role::Title) {
            let is_between = |c: char| c.is_whitespace() || ",:;=·/".contains(c);
            span.text = span.text.split_inclusive(is_between).map(word).collect();
        }
    }
    lines
}

/// `text` may end in what parts it from the next word.
fn word(text: &str) -> String {
    let bare = text.trim_end_matches(|c: char| c.is_whitespace() || ",:;=·/.".contains(c));
    let stem = without_phase(bare.trim_start_matches(|c: char| c.is_ascii_digit()));
    let start = bare.len() - bare.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    if !is_formula(stem) {
        return text.to_owned();
    }
    let lowered =
        stem.chars().map(|c| c.to_digit(10).map_or(c, |digit| SUBSCRIPTS[digit as usize]));
    format!("{}{}{}", &text[..start], lowered.collect::<String>(), &text[start + stem.len()..])
}

fn without_phase(word: &str) -> &str {
    let tagged = word.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let is_tag =
        |tag: &str| tag.starts_with(char::is_lowercase) || ["L", "I", "II", "III"].contains(&tag);
    tagged.filter(|(_, tag)| is_tag(tag)).map_or(word, |(stem, _)| stem)
}

/// An ion is left alone, as its digits may be its charge. So are names like `P1` and `V2`: of the
/// elements by themselves, only the usual molecules count.
fn is_formula(stem: &str) -> bool {
    const MOLECULES: [&str; 14] =
        ["H2", "D2", "N2", "O2", "O3", "F2", "P4", "S2", "S8", "I2", "C2", "C3", "Cl2", "Br2"];
    let is_plain = stem.len() <= MAX_FORMULA_BYTES
        && stem.contains(|c: char| c.is_ascii_digit())
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || "()".contains(c));
    let is_compound = stem.chars().filter(char::is_ascii_uppercase).count() > 1;
    is_plain && (MOLECULES.contains(&stem) || (is_compound && Formula::parse(stem).is_ok()))
}
