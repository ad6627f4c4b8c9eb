//! Rewrites what Rhai would misread or refuse, such as `x^2`, `-x^2` and `1E5`.

use std::ops::Range;

use super::lexer::{Token, TokenKind, code_tokens};
use crate::script::catalogue::catalogue;
use crate::units::Unit;

/// Rhai's methods that leave their receiver as it is, as all of the catalogue's do.
const READING_METHODS: [&str; 12] = [
    "map", "filter", "reduce", "some", "all", "find", "find_map", "index_of", "zip", "keys",
    "values", "extract",
];

/// Bytes of the user's text, and what Rhai gets in their place.
type Edit = (Range<usize>, String);

pub struct Rewritten {
    pub text: String,
    edits: Vec<Edit>,
    pub warnings: Vec<String>,
}

/// Fails with the bytes of a number that is too large to hold.
pub fn rewrite(text: &str) -> Result<Rewritten, Range<usize>> {
    let tokens = code_tokens(text);
    let closers = closers(&tokens);
    let power_ends = power_ends(&tokens, &closers);
    let (mut edits, mut warnings) = (Vec::new(), Vec::new());
    if text.starts_with("#!") {
        edits.push((0..2, "//".to_owned()));
    }
    for (index, token) in tokens.iter().enumerate() {
        let Token { kind, span, .. } = token.clone();
        match (kind, token.text) {
            (TokenKind::Symbol, "^") => edits.push((span, "**".to_owned())),
            (TokenKind::Symbol, "^=") => edits.push((span, "**=".to_owned())),
            (TokenKind::Symbol, "-") if is_sign(&tokens, index) => {
                if let Some(end) = power_ends[index + 1] {
                    edits.extend([(span, "-(".to_owned()), (end..end, ")".to_owned())]);
                }
            }
            (TokenKind::Name, name) if is_locked_by_own_method(&tokens, &closers, index) => {
                edits.push((span, format!("[{name}][0]")));
            }
            (TokenKind::Number, number) => {
                let value = number.replace('_', "").parse::<f64>();
                if value.as_ref().is_ok_and(|value| value.is_infinite()) {
                    return Err(span);
                } else if value.is_ok() && number.contains('E') {
                    edits.push((span, number.replace('E', "e")));
                }
                warnings.extend(raised_unit(&tokens[index..]));
            }
            _ => {}
        }
    }
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    Ok(Rewritten { text: apply(text, &edits), edits, warnings })
}

fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (span, replacement) in edits {
        result.extend([&text[done..span.start], replacement]);
        done = span.end;
    }
    result + &text[done..]
}

impl Rewritten {
    /// The byte of the user's text that became this one.
    pub fn original(&self, mut byte: usize) -> usize {
        for (span, replacement) in &self.edits {
            if byte < span.start + replacement.len() {
                return byte.min(span.start);
            }
            byte = byte + span.len() - replacement.len();
        }
        byte
    }
}

/// For each token that opens a bracket, the one that closes it.
fn closers(tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut closers, mut open) = (vec![None; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open => open.push(index),
            TokenKind::Close => _ = open.pop().map(|opener| closers[opener] = Some(index)),
            _ => {}
        }
    }
    closers
}

/// After a block a minus may start a statement; brackets do no harm there if it does not.
fn is_sign(tokens: &[Token], index: usize) -> bool {
    index == 0 || !tokens[index - 1].ends_value() || tokens[index - 1].text == "}"
}

fn is_power(token: Option<&Token>) -> bool {
    token.is_some_and(|token| token.kind == TokenKind::Symbol && matches!(token.text, "^" | "**"))
}

/// For each token after a sign or a power, the byte after the `a^b^…` that starts there.
fn power_ends(tokens: &[Token], closers: &[Option<usize>]) -> Vec<Option<usize>> {
    let is_signed = |token: &Token| matches!(token.text, "-" | "+");
    let mut ends = vec![None; tokens.len() + 1];
    for start in (1..tokens.len()).rev() {
        let before = &tokens[start - 1];
        let operand = (is_signed(before) || is_power(Some(before)))
            .then(|| after_operand(tokens, closers, start));
        if let Some(power) = operand.flatten().filter(|next| is_power(tokens.get(*next))) {
            let exponent =
                power + 1 + tokens[power + 1..].iter().take_while(|t| is_signed(t)).count();
            let own_end = || Some(tokens[after_operand(tokens, closers, exponent)? - 1].span.end);
            ends[start] = ends[exponent].or_else(own_end);
        }
    }
    ends
}

/// The token after a value with its calls, indices and properties.
fn after_operand(tokens: &[Token], closers: &[Option<usize>], start: usize) -> Option<usize> {
    let mut last = match tokens.get(start)? {
        token if token.kind == TokenKind::Open => closers[start]?,
        token if token.ends_value() && token.kind != TokenKind::Close => start,
        _ => return None,
    };
    loop {
        last = match tokens.get(last + 1).map(|token| token.text) {
            Some("(" | "[") => closers[last + 1]?,
            Some("." | "?." | "::") => tokens.get(last + 2).map(|_| last + 2)?,
            _ => return Some(last + 1),
        };
    }
}

/// In `xs.map(|x| x / xs[0])` Rhai locks `xs` against its own closure. A copy is not locked, and
/// will do when the method changes nothing.
fn is_locked_by_own_method(tokens: &[Token], closers: &[Option<usize>], index: usize) -> bool {
    if index > 0 && matches!(tokens[index - 1].text, "." | "?." | "::") {
        return false;
    }
    let only_reads =
        |method| READING_METHODS.contains(&method) || catalogue().named(method).count() > 0;
    let is_in_closure = |arguments: &[Token]| {
        let closure = arguments.iter().skip_while(|token| !token.text.starts_with('|'));
        closure.map(|token| token.text).any(|text| text == tokens[index].text)
    };
    let mut next = index + 1;
    loop {
        let text = |ahead: usize| tokens.get(next + ahead).map_or("", |token| token.text);
        let last = match (text(0), text(2)) {
            ("[", _) => closers[next],
            (".", "(") => closers[next + 2].filter(|_| only_reads(text(1))),
            (".", _) => Some(next + 1),
            _ => None,
        };
        match last {
            None => return false,
            Some(last)
                if text(0) == "." && text(2) == "(" && is_in_closure(&tokens[next..last]) =>
            {
                return true;
            }
            Some(last) => next = last + 1,
        }
    }
}

/// `10.cm^3` is a thousand cubic centimetres, which is seldom what was meant.
fn raised_unit(tokens: &[Token]) -> Option<String> {
    let [number, dot, unit, power, rest @ ..] = tokens else { return None };
    if dot.text != "." || !is_power(Some(power)) || number.text.parse() == Ok(1.0) {
        return None;
    }
    Unit::parse(unit.text).ok()?;
    let length = 1 + usize::from(rest.first()?.text == "-");
    let exponent: String = rest.iter().take(length).map(|token| token.text).collect();
    exponent.parse::<f64>().ok()?;
    let (number, unit) = (number.text, unit.text);
    Some(format!(
        "{number}.{unit}^{exponent} raises the number too: write ({number}.{unit})^{exponent} \
         for that, or qty({number}, \"{unit}^{exponent}\") for the unit alone"
    ))
}
