//! Splits any text, however broken, into tokens with their byte ranges.
//!
//! Rhai's own lexer stops at an error and gives no ends, which an editor needs.

use std::collections::HashMap;
use std::ops::Range;

pub const KEYWORDS: [&str; 25] = [
    "let", "const", "fn", "if", "else", "switch", "for", "in", "while", "loop", "do", "until",
    "break", "continue", "return", "throw", "try", "catch", "import", "export", "as", "private",
    "true", "false", "this",
];
pub const LINE_ENDS: [char; 2] = ['\n', '\r'];
const LONG_SYMBOLS: [&str; 26] = [
    "**=", "..=", "<<=", ">>=", "**", "..", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=", "*=",
    "/=", "%=", "^=", "&=", "|=", "=>", "::", "??", "?.", "<<", ">>",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Keyword,
    Number,
    /// A quoted text with its quotes, or a literal part of a back-ticked one.
    Text,
    Comment,
    /// `(`, `[`, `?[`, `{`, `#{`, `${`, or the back-tick that starts a text.
    Open,
    Close,
    Symbol,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Range<usize>,
    /// A text or a block comment that lacks its end.
    pub is_unclosed: bool,
}

impl<'a> Token<'a> {
    /// Its text; empty for a quoted text, which could pass for anything.
    pub fn word(&self) -> &'a str {
        if self.kind == TokenKind::Text { "" } else { self.text }
    }

    /// How it changes the depth of brackets.
    pub fn nesting(&self) -> isize {
        isize::from(self.kind == TokenKind::Open) - isize::from(self.kind == TokenKind::Close)
    }

    /// Whether an operator after this token has something on its left.
    pub fn ends_value(&self) -> bool {
        use TokenKind::*;
        matches!(self.kind, Name | Number | Text | Close)
            || matches!(self.text, "true" | "false" | "this")
    }
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut found, mut open, mut start) = (Vec::new(), Vec::new(), 0);
    loop {
        let in_template = open.last() == Some(&"`");
        if !in_template {
            start = text.len() - text[start..].trim_start().len();
        }
        let rest = &text[start..];
        let (kind, length, is_unclosed) = match rest.chars().next() {
            None => return found,
            Some(_) if in_template => template_part(rest),
            Some(_) if start == 0 && rest.starts_with("#!") => line_comment(rest),
            Some(first) => next_token(rest, first),
        };
        match kind {
            TokenKind::Open => open.push(&rest[..length]),
            TokenKind::Close => _ = open.pop(),
            _ => {}
        }
        found.push(Token { kind, text: &rest[..length], span: start..start + length, is_unclosed });
        start += length;
    }
}

/// For each bracket, the index of the one that goes with it, whatever their shapes.
pub fn partners(tokens: &[Token]) -> HashMap<usize, usize> {
    let mut partners = HashMap::new();
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == TokenKind::Open {
            open.push(index);
        } else if let Some(opener) = open.pop_if(|_| token.kind == TokenKind::Close) {
            partners.extend([(opener, index), (index, opener)]);
        }
    }
    partners
}

/// Whether this can be written without quotes, as a key or a variable.
pub fn is_name(text: &str) -> bool {
    matches!(&tokens(text)[..], [token] if token.kind == TokenKind::Name && token.text == text)
}

/// The tokens without the comments.
pub fn code_tokens(text: &str) -> Vec<Token<'_>> {
    let mut found = tokens(text);
    found.retain(|token| token.kind != TokenKind::Comment);
    found
}

/// Kind, length in bytes, and whether the end is missing.
type Scanned = (TokenKind, usize, bool);

fn next_token(rest: &str, first: char) -> Scanned {
    let (kind, length) = match first {
        '/' if rest.starts_with("//") => return line_comment(rest),
        '/' if rest.starts_with("/*") => return block_comment(rest),
        '"' | '\'' => return quoted(rest, first),
        '#' if rest.trim_start_matches('#').starts_with('"') => return raw_text(rest),
        '#' if rest.starts_with("#{") => (TokenKind::Open, 2),
        '?' if rest.starts_with("?[") => (TokenKind::Open, 2),
        '!' if rest.starts_with("!in") && !rest[3..].starts_with(continues_name) => {
            (TokenKind::Symbol, 3)
        }
        '%' if rest.starts_with("%==") || rest.starts_with("%=>") => (TokenKind::Symbol, 1),
        '(' | '[' | '{' | '`' => (TokenKind::Open, 1),
        ')' | ']' | '}' => (TokenKind::Close, 1),
        '0'..='9' => (TokenKind::Number, number_length(rest)),
        _ if starts_name(first) => {
            let length = run(rest, continues_name);
            let is_keyword = KEYWORDS.contains(&&rest[..length]);
            (if is_keyword { TokenKind::Keyword } else { TokenKind::Name }, length)
        }
        _ => {
            let long = LONG_SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol));
            (TokenKind::Symbol, long.map_or(first.len_utf8(), |symbol| symbol.len()))
        }
    };
    (kind, length, false)
}

/// Beyond ASCII, Rhai says what a name may hold: accents and `·`, but no subscript digits.
fn starts_name(c: char) -> bool {
    match c.is_ascii() {
        true => c.is_ascii_alphabetic() || c == '_',
        false => rhai::is_valid_identifier(c.encode_utf8(&mut [0; 4])),
    }
}

fn continues_name(c: char) -> bool {
    match c.is_ascii() {
        true => c.is_ascii_alphanumeric() || c == '_',
        false => rhai::is_valid_identifier(&format!("a{c}")),
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(rest: &str) -> usize {
    // `0b1` is binary, and `0bar` a pressure.
    if let [b'0', b'x' | b'X', b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F' | b'_', ..]
    | [b'0', b'o' | b'O' | b'b' | b'B', b'0'..=b'9' | b'_', ..] = rest.as_bytes()
    {
        return run(rest, |c| c.is_ascii_alphanumeric() || c == '_');
    }
    let digits = |from: usize| from + run(&rest[from..], |c| c.is_ascii_digit() || c == '_');
    let mut end = digits(0);
    if rest[end..].strip_prefix('.').is_some_and(|r| !r.starts_with(|c| c == '.' || starts_name(c)))
    {
        end = digits(end + 1);
    }
    let exponent =
        rest[end..].strip_prefix(['e', 'E']).map(|r| r.strip_prefix(['+', '-']).unwrap_or(r));
    match exponent.filter(|r| r.starts_with(|c: char| c.is_ascii_digit())) {
        Some(exponent) => digits(rest.len() - exponent.len()),
        None => end,
    }
}

fn line_comment(rest: &str) -> Scanned {
    (TokenKind::Comment, run(rest, |c| !LINE_ENDS.contains(&c)), false)
}

fn block_comment(rest: &str) -> Scanned {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = rest.as_bytes().get(at..at + 2) {
        let change = i32::from(pair == b"/*") - i32::from(pair == b"*/");
        depth += change;
        at += if change == 0 { 1 } else { 2 };
        if depth == 0 {
            return (TokenKind::Comment, at, false);
        }
    }
    (TokenKind::Comment, rest.len(), true)
}

fn quoted(rest: &str, quote: char) -> Scanned {
    let mut letters = rest.char_indices().skip(1).peekable();
    while let Some((at, c)) = letters.next() {
        match c {
            '\\' if rest[at..].starts_with("\\\r\n") => _ = letters.nth(1),
            '\\' => _ = letters.next(),
            '\n' => return (TokenKind::Text, at, true),
            _ if c != quote || letters.next_if(|(_, next)| *next == quote).is_some() => {}
            _ => return (TokenKind::Text, at + 1, false),
        }
    }
    (TokenKind::Text, rest.len(), true)
}

fn raw_text(rest: &str) -> Scanned {
    let opening = run(rest, |c| c == '#') + 1;
    let closing = format!("\"{}", &rest[..opening - 1]);
    let end = rest[opening..].find(&closing).map(|at| 2 * opening + at);
    (TokenKind::Text, end.unwrap_or(rest.len()), end.is_none())
}

fn template_part(rest: &str) -> Scanned {
    let mut at = 0;
    loop {
        match &rest.as_bytes()[at..] {
            [b'`', b'`', ..] => at += 2,
            [b'\\', b'$', b'{', ..] => at += 3,
            [b'`', ..] if at == 0 => return (TokenKind::Close, 1, false),
            [b'$', b'{', ..] if at == 0 => return (TokenKind::Open, 2, false),
            [] | [b'`', ..] | [b'$', b'{', ..] => return (TokenKind::Text, at, false),
            _ => at += 1,
        }
    }
}
