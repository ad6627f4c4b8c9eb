//! Syntax errors in a scientist's words, with the form that works.

use std::ops::Range;

use rhai::{LexError, ParseErrorType as Error};

use super::lexer::{LINE_ENDS, Token, TokenKind};
use crate::units::Unit;

pub const TOO_DEEP: &str = "the expression is too long or nested too deeply: the limit is \
                            about 250 brackets or 1000 operators\nsplit it up with let";
const ARROW: &str = "a conversion is written with to, not with an arrow\nas in 1 atm to kPa";

/// The text of the error, and the bytes to mark.
type Explained = (String, Range<usize>);

/// `index` is the token at which Rhai stopped.
pub fn explain(error: &Error, text: &str, tokens: &[Token], index: usize) -> Explained {
    let end = tokens.last().map_or(0, |last| last.span.end);
    let span = tokens.get(index).map_or(end..end, |token| token.span.clone());
    let nearby = (index.saturating_sub(1)..=index + 1).filter(|near| *near < tokens.len());
    let habit = || nearby.clone().find_map(|near| foreign_habit(text, tokens, near));
    let specific = match error {
        Error::ExprTooDeep | Error::Reserved(_) if !text[span.clone()].starts_with('#') => None,
        _ => habit().or_else(|| missing_end(error, text, tokens, index)),
    };
    specific.unwrap_or_else(|| (general(error), span))
}

fn general(error: &Error) -> String {
    match error {
        Error::ExprTooDeep => TOO_DEEP.to_owned(),
        Error::Reserved(word) if word.starts_with(char::is_alphabetic) => {
            format!("'{word}' is a reserved word\nchoose another name; variables are made with let")
        }
        Error::AssignmentToInvalidLHS(_) => "cannot assign to this\nwrite a variable as \
            let x = 1, a function as f(x) = x^2, and a comparison with =="
            .to_owned(),
        Error::BadInput(LexError::UnterminatedString) => {
            "the text has no closing quote\nend it with \" on the same line".to_owned()
        }
        Error::BadInput(LexError::MalformedEscapeSequence(escape)) => format!(
            "unknown escape {escape} in a text\nwrite a backslash as \\\\, or use / in paths"
        ),
        Error::BadInput(LexError::UnexpectedInput(input)) if input.trim().is_empty() => {
            "a no-break space or another special one stands before this\nretype the space"
                .to_owned()
        }
        Error::UnexpectedEOF => "the input ends too early\nfinish the expression".to_owned(),
        other => format!("syntax error: {other}"),
    }
}

/// Notation from paper or from other languages that starts at this token.
fn foreign_habit(text: &str, tokens: &[Token], index: usize) -> Option<Explained> {
    let (token, before) = (&tokens[index], index.checked_sub(1).map(|i| &tokens[i]));
    let on_line = |next: &&Token| !text[token.span.end..next.span.start].contains(LINE_ENDS);
    let next = tokens.get(index + 1).filter(on_line);
    let ahead = |count: usize| tokens.get(index + count).map_or("", |token| token.text);
    let (this, follows_value) = (token.text, before.is_some_and(Token::ends_value));
    let alone = |message: &str| Some((message.to_owned(), token.span.clone()));
    let pair = |message: String| Some((message, token.span.start..next?.span.end));
    match (token.kind, this, next.map(|next| next.kind)) {
        (_, ".", Some(TokenKind::Number)) if !follows_value => {
            pair(format!("a number starts with a digit\nwrite 0.{}", ahead(1)))
        }
        (TokenKind::Number, _, Some(TokenKind::Number)) if ahead(1).len() == 3 => {
            pair(format!("a number has no spaces\nwrite {this}{0} or {this}_{0}", ahead(1)))
        }
        (TokenKind::Number, ..) if next?.text == "(" => {
            pair(format!("a product needs its sign\nwrite {this} * (…)"))
        }
        (_, ")", _) if next?.text == "(" => {
            pair("a product needs its sign\nwrite (…) * (…)".to_owned())
        }
        (_, "-", _) if ahead(1) == ">" && is_unit(ahead(2)) => pair(ARROW.to_owned()),
        (_, "→", _) if is_unit(ahead(1)) => alone(ARROW),
        (_, "×" | "·" | "⋅", _) if ahead(1) == "10" && before?.kind == TokenKind::Number => {
            let number = before?.text;
            alone(&format!(
                "unknown operator\nwrite a power of ten as in {number}e23 or {number}e-5"
            ))
        }
        (_, "_", _)
            if !matches!(before.map(Token::word), Some("let" | "for" | "|" | "{" | "," | "}")) =>
        {
            alone("_ is the last value, at the prompt only\nin a script, name a value with let")
        }
        (_, "?", _) if next.is_none_or(|next| next.text == ";") => {
            alone("? asks for help after one name, at the prompt\nelsewhere write help(\"word\")")
        }
        (_, "−" | "–", _) => alone("this is a dash, not the minus sign\ntype -"),
        (_, "×" | "·" | "⋅" | "÷", _) => {
            alone("unknown operator\nmultiply with * and divide with /")
        }
        (_, "²" | "³", _) => alone("unknown operator\nwrite a power as x^2"),
        (_, "“" | "”" | "‘" | "’", _) => alone("these are curly quotes\ntype a plain \""),
        (_, "#", _) => alone("a comment starts with //\nand a map is written #{key: value}"),
        (TokenKind::Name, "and" | "or", _) if follows_value => {
            alone("unknown operator\nwrite && for and, || for or, and ! for not")
        }
        (TokenKind::Text, ..) if this.starts_with('\'') && this.chars().count() > 3 => {
            alone(&format!("a text takes double quotes\nwrite \"{}\"", this.trim_matches('\'')))
        }
        (TokenKind::Name | TokenKind::Text, ..) if before?.text == "{" && ahead(1) == ":" => {
            alone(&format!("a map starts with #{{\nwrite #{{{this}: …}}"))
        }
        (TokenKind::Name, ..) if matches!(before?.text, "(" | ",") && ahead(1) == "=" => {
            pair(format!(
                "arguments have no names\ngive the value alone, or an option as #{{{this}: …}}"
            ))
        }
        (TokenKind::Name, _, Some(TokenKind::Name)) if !follows_value && is_unit(ahead(1)) => {
            pair(unit_after_name(this, ahead(1)))
        }
        (TokenKind::Name, ..) if next?.text == "°" => {
            pair(unit_after_name(this, &format!("°{}", ahead(2))))
        }
        _ => None,
    }
}

pub fn implied_product(value: &str, word: &str) -> String {
    let rankine = if word == "R" { ", or °R for degrees Rankine" } else { "" };
    format!("a product needs its sign\nwrite {value} * {word}{rankine}")
}

fn is_unit(word: &str) -> bool {
    word == "°" || (word.starts_with(char::is_alphabetic) && Unit::parse(word).is_ok())
}

fn unit_after_name(name: &str, unit: &str) -> String {
    format!(
        "a unit follows a number or a bracket, not a name\n\
         write ({name}) {unit} to give it that unit, or {name} to {unit} to convert it"
    )
}

/// What Rhai takes for a missing semicolon or closing bracket before this token.
fn missing_end(error: &Error, text: &str, tokens: &[Token], index: usize) -> Option<Explained> {
    let last = tokens.get(index.checked_sub(1)?)?;
    let Some(token) = tokens.get(index) else {
        let mut open = Vec::new();
        for token in tokens {
            match token.kind {
                TokenKind::Open => open.push(token),
                TokenKind::Close => _ = open.pop(),
                _ => {}
            }
        }
        return open
            .pop()
            .map(|open| (format!("this {} is never closed", open.text), open.span.clone()));
    };
    let lacks_semicolon = matches!(error, Error::MissingToken(token, _) if token == ";");
    let decimals = tokens.get(index + 1).filter(|next| next.span.start == last.span.end + 1);
    if let Some(decimals) = decimals.filter(|_| lacks_semicolon && token.text == ",")
        && [last.kind, decimals.kind] == [TokenKind::Number; 2]
    {
        let text = format!(
            "a number has no comma\nwrite {0}.{1} for decimals, or {0}{1} for thousands",
            last.text, decimals.text
        );
        return Some((text, last.span.start..decimals.span.end));
    }
    let message =
        "a semicolon is missing\nin a script file, and inside { }, each statement ends with ;";
    (lacks_semicolon && text[last.span.end..token.span.start].contains(LINE_ENDS))
        .then(|| (message.to_owned(), last.span.end..last.span.end))
}
