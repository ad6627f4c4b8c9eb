//! The text of an equation: arrows, terms and coefficients.

use std::ops::Range;

use super::ReactionError;
use crate::numeric::brief;

/// Every arrow holds one of these; `<` and `-` may lead up to it.
const ARROW_MARKS: &str = "=>⇌⇋⇄⇆⇔⇒→⟶↔⟷";
const FRACTIONS: [(char, &str); 5] =
    [('½', "1/2"), ('⅓', "1/3"), ('⅔', "2/3"), ('¼', "1/4"), ('¾', "3/4")];
const PHASE_TAGS: [&str; 8] = ["(g)", "(l)", "(s)", "(G)", "(L)", "(S)", "(cr)", "(aq)"];
const MAX_TERMS: usize = 200;
const MAX_COEFFICIENT: f64 = 1e9;
/// A computed coefficient is written as a fraction up to this denominator.
const MAX_DENOMINATOR: u8 = 12;
const FRACTION_RTOL: f64 = 1e-14;

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub name: String,
    /// Negative for a reactant.
    pub coefficient: f64,
    /// The coefficient as it was written, if it was.
    pub written: Option<String>,
}

impl Term {
    /// A term whose coefficient comes from arithmetic, if that is a usable one.
    pub fn computed(name: &str, coefficient: f64) -> Option<Self> {
        let size = Some(coefficient.abs()).filter(is_usable)?;
        let as_fraction = |under: u8| {
            let over = (size * f64::from(under)).round();
            let is_exact = (over / f64::from(under) - size).abs() <= FRACTION_RTOL * size;
            is_exact.then_some((over, under))
        };
        let (size, written) = match (1..=MAX_DENOMINATOR).find_map(as_fraction) {
            Some((whole, 1)) => (whole, whole.to_string()),
            Some((over, under)) => (over / f64::from(under), format!("{over}/{under}")),
            None => (size, brief(size)),
        };
        let coefficient = size.copysign(coefficient);
        Some(Self { name: name.into(), coefficient, written: Some(written) })
    }

    /// The term with its coefficient, under another name.
    fn text(&self, name: &str) -> String {
        match &self.written {
            _ if self.coefficient.abs() == 1.0 => name.into(),
            Some(written) => format!("{written} {name}"),
            None => format!("{} {name}", self.coefficient.abs()),
        }
    }
}

/// `is_known` tells names that start with a digit, such as `2-propanol`, from coefficients.
pub fn parse(text: &str, is_known: impl Fn(&str) -> bool) -> Result<Vec<Term>, ReactionError> {
    let (left, right) = sides(text)?;
    let mut terms = Vec::new();
    for (side, sign, role) in [(left, -1.0, "reactants"), (right, 1.0, "products")] {
        for term in parse_side(side, sign, &is_known)? {
            if term.name.is_empty() {
                return Err(ReactionError::EmptyTerm(role));
            } else if terms.len() == MAX_TERMS {
                return Err(ReactionError::TooManyTerms(MAX_TERMS));
            }
            terms.push(term);
        }
    }
    Ok(terms)
}

/// The equation with these names for its terms.
pub fn write(terms: &[Term], names: impl Iterator<Item = String>) -> String {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for (term, name) in terms.iter().zip(names) {
        let side = if term.coefficient < 0.0 { &mut left } else { &mut right };
        side.push(term.text(&name));
    }
    format!("{} = {}", left.join(" + "), right.join(" + "))
}

fn sides(text: &str) -> Result<(&str, &str), ReactionError> {
    let mut arrows = arrows(text);
    let is_double_bond = |arrow: &Range<usize>| {
        &text[arrow.clone()] == "="
            && text[..arrow.start].ends_with(|c: char| !c.is_whitespace())
            && text[arrow.end..].starts_with(['C', 'N', 'O', 'S'])
    };
    if !arrows.iter().all(is_double_bond) {
        arrows.retain(|arrow| !is_double_bond(arrow));
    }
    match &arrows[..] {
        [] => Err(ReactionError::NoArrow),
        [arrow] => Ok((&text[..arrow.start], &text[arrow.end..])),
        _ => Err(ReactionError::ManyArrows),
    }
}

fn arrows(text: &str) -> Vec<Range<usize>> {
    let is_mark = |c| ARROW_MARKS.contains(c);
    let (mut arrows, mut end) = (Vec::new(), 0);
    while let Some(found) = text[end..].find(is_mark) {
        let (before, rest) = text.split_at(end + found);
        let mut start = match rest.starts_with('>') {
            true => before.trim_end_matches(['<', '-', '–', '—']).len(),
            false => before.trim_end_matches('<').len(),
        };
        // In `Cl + e-->Cl-`, the first dash is the electron's.
        let stem = before[..start].strip_suffix('e');
        let is_electron = stem.is_some_and(|stem| !stem.ends_with(char::is_alphabetic));
        start += usize::from(is_electron && before[start..].starts_with("--"));
        end = text.len() - rest.trim_start_matches(is_mark).len();
        arrows.push(start..end);
    }
    arrows
}

/// The terms of one side, with a group such as `2 (O2 + 3.76 N2)` multiplied out.
fn parse_side(
    side: &str,
    sign: f64,
    is_known: impl Fn(&str) -> bool,
) -> Result<Vec<Term>, ReactionError> {
    let mut terms = Vec::new();
    for text in split_terms(side) {
        let term = parse_term(text, sign, &is_known)?;
        let inside = term.name.strip_prefix('(').and_then(|name| name.strip_suffix(')'));
        let Some(group) = inside.map(split_terms).filter(|group| group.len() > 1) else {
            terms.push(term);
            continue;
        };
        for text in group {
            let Term { name, coefficient, .. } = parse_term(text, term.coefficient, &is_known)?;
            terms.push(Term { name, coefficient, written: Some(brief(coefficient.abs())) });
        }
    }
    Ok(terms)
}

fn split_terms(side: &str) -> Vec<&str> {
    let mut terms = Vec::new();
    let (mut start, mut depth) = (0, 0);
    for (place, mark) in side.match_indices(['+', '(', ')']) {
        depth += isize::from(mark == "(") - isize::from(mark == ")");
        if mark == "+" && depth <= 0 && !is_charge(&side[start..place], &side[place + 1..]) {
            terms.push(side[start..place].trim());
            start = place + 1;
        }
    }
    terms.push(side[start..].trim());
    terms
}

/// A `+` that touches a name is its charge if no other term starts after it.
fn is_charge(before: &str, after: &str) -> bool {
    let after = after.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    before.ends_with(|c: char| !c.is_whitespace())
        && (after.is_empty()
            || after.starts_with(['+', '}'])
            || PHASE_TAGS.iter().any(|tag| after.starts_with(tag)))
}

/// `factor` is the sign of the side, times the coefficient of any group.
fn parse_term(
    text: &str,
    factor: f64,
    is_known: impl Fn(&str) -> bool,
) -> Result<Term, ReactionError> {
    let (written, name) = split_coefficient(text);
    // The digits of `1,3-pentadiene` number its atoms.
    let is_locant = name.starts_with(['-', ',']);
    if written.is_empty() || is_known(text) || is_locant {
        return Ok(Term { name: text.into(), coefficient: factor, written: None });
    }
    let size = number(written).filter(is_usable);
    Ok(Term {
        name: name.trim_start_matches(['*', '×', '·']).trim_start().into(),
        coefficient: factor * size.ok_or_else(|| ReactionError::Coefficient(written.into()))?,
        written: Some(written.into()),
    })
}

fn is_usable(size: &f64) -> bool {
    (1.0 / MAX_COEFFICIENT..=MAX_COEFFICIENT).contains(size)
}

/// What looks like a number at the start of a term, and the rest.
fn split_coefficient(text: &str) -> (&str, &str) {
    let is_numeric =
        |c: char| c.is_ascii_digit() || "./".contains(c) || FRACTIONS.iter().any(|f| f.0 == c);
    let is_number = |word: &str| word.chars().all(|c| is_numeric(c) || "-,eE".contains(c));
    if let Some((inside, rest)) = text.strip_prefix('(').and_then(|text| text.split_once(')'))
        && inside.chars().all(is_numeric)
    {
        return (inside, rest.trim_start());
    }
    match text.split_once(char::is_whitespace) {
        Some((word, rest)) if is_number(word) && word.ends_with(is_numeric) => {
            (word, rest.trim_start())
        }
        _ => {
            let (number, rest) =
                text.split_at(text.len() - text.trim_start_matches(is_numeric).len());
            (number, rest.trim_start())
        }
    }
}

fn number(text: &str) -> Option<f64> {
    if let Some((sign, fraction)) = FRACTIONS.iter().find(|entry| text.ends_with(entry.0)) {
        let whole: u32 = format!("0{}", text.strip_suffix(*sign)?).parse().ok()?;
        return Some(f64::from(whole) + number(fraction)?);
    }
    match text.split_once('/') {
        Some((over, under)) => Some(over.parse::<f64>().ok()? / under.parse::<f64>().ok()?),
        None => text.parse().ok(),
    }
}
