//! How tokens hang together: brackets, lists, closures and the ends of expressions.

use std::ops::Range;

use crate::script::Input;
use crate::script::syntax::{Token, TokenKind, tokens};

/// Where a token stands in the list between two brackets. A closing bracket counts as inside.
#[derive(Clone, Copy, Default)]
pub struct Seat {
    pub opener: Option<usize>,
    /// How many items come before this one.
    pub index: usize,
    /// The item's first token.
    pub start: usize,
}

/// Tokens are named by their index, and any index may be asked about.
pub struct Outline<'a> {
    pub text: &'a str,
    /// Without the comments.
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Token<'a>>,
    /// The parameter list of each closure, with its bars.
    pub closures: Vec<Range<usize>>,
    is_typed: bool,
    partners: Vec<Option<usize>>,
    seats: Vec<Seat>,
    ends: Vec<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(input: &'a Input) -> Self {
        let (text, is_typed) = (&*input.text, input.file.is_none());
        let (comments, tokens): (_, Vec<_>) =
            tokens(text).into_iter().partition(|token| token.kind == TokenKind::Comment);
        let partners = vec![None; tokens.len()];
        let (closures, seats, ends) = Default::default();
        let mut outline =
            Self { text, tokens, comments, closures, is_typed, partners, seats, ends };
        outline.find_seats();
        outline.find_ends();
        outline
    }

    fn find_seats(&mut self) {
        let (mut seat, mut outer, mut after_bars) = (Seat::default(), Vec::new(), 0);
        for at in 0..self.tokens.len() {
            self.seats.push(seat);
            match (self.tokens[at].kind, self.word(at)) {
                _ if at < after_bars => {}
                (TokenKind::Open, _) => {
                    outer.push(seat);
                    seat = Seat { opener: Some(at), index: 0, start: at + 1 };
                }
                (TokenKind::Close, _) => {
                    if let Some((opener, around)) = seat.opener.zip(outer.pop()) {
                        (self.partners[opener], self.partners[at]) = (Some(at), Some(opener));
                        seat = around;
                    }
                }
                (_, ",") => seat = Seat { index: seat.index + 1, start: at + 1, ..seat },
                _ => {
                    if let Some(end) = self.end_of_bars(at) {
                        self.closures.push(at..end);
                        after_bars = end;
                    }
                }
            }
        }
        self.seats.push(seat);
    }

    /// The token after `|a, b|`, if a closure starts here.
    fn end_of_bars(&self, at: usize) -> Option<usize> {
        let may_start =
            || !self.follows_value(at) || self.word_before(at) == "}" || self.may_start_line(at);
        match self.word(at) {
            "||" if !self.follows_value(at) => Some(at + 1),
            "|" if may_start() => {
                let is_listed = |next: &usize| self.is_name(*next) || self.word(*next) == ",";
                let end = (at + 1..).find(|next| !is_listed(next))?;
                match self.word(end) {
                    "|" => Some(end + 1),
                    _ => (!self.follows_value(at)).then_some(end),
                }
            }
            _ => None,
        }
    }

    fn find_ends(&mut self) {
        let count = self.tokens.len();
        self.ends = vec![count; count + 1];
        for at in (0..count).rev() {
            let kind = self.tokens[at].kind;
            let goes_on = kind == TokenKind::Symbol || self.is_postfix(at);
            let is_end = kind == TokenKind::Close
                || matches!(self.word(at), ";" | "let" | "const" | "fn")
                || self.is_separator(at)
                || (self.may_start_line(at) && !goes_on);
            self.ends[at] = if is_end { at } else { self.ends[self.after(at)] };
        }
    }

    fn is_separator(&self, at: usize) -> bool {
        self.word(at) == "," && self.seat(at + 1).start == at + 1
    }

    /// A token's text; empty for a quoted text, which could pass for anything.
    pub fn word(&self, at: usize) -> &'a str {
        self.tokens.get(at).filter(|token| token.kind != TokenKind::Text).map_or("", |t| t.text)
    }

    pub fn word_before(&self, at: usize) -> &'a str {
        self.word(at.wrapping_sub(1))
    }

    pub fn kind(&self, at: usize) -> Option<TokenKind> {
        self.tokens.get(at).map(|token| token.kind)
    }

    pub fn is_name(&self, at: usize) -> bool {
        self.kind(at) == Some(TokenKind::Name)
    }

    pub fn span(&self, at: usize) -> Range<usize> {
        self.tokens.get(at).map_or(self.text.len()..self.text.len(), |token| token.span.clone())
    }

    pub fn partner(&self, at: usize) -> Option<usize> {
        *self.partners.get(at)?
    }

    pub fn seat(&self, at: usize) -> Seat {
        self.seats.get(at).copied().unwrap_or_default()
    }

    /// The next token, or the one after the brackets that open here.
    pub fn after(&self, at: usize) -> usize {
        match self.kind(at) {
            Some(TokenKind::Open) => self.partner(at).map_or(self.tokens.len(), |close| close + 1),
            _ => at + 1,
        }
    }

    /// The token after the expression that starts here.
    pub fn end(&self, at: usize) -> usize {
        self.ends.get(at).copied().unwrap_or(self.tokens.len())
    }

    /// The closing bracket, or the end of the text.
    pub fn close(&self, opener: Option<usize>) -> usize {
        opener.and_then(|opener| self.partner(opener)).unwrap_or(self.tokens.len())
    }

    fn follows_value(&self, at: usize) -> bool {
        self.tokens.get(at.wrapping_sub(1)).is_some_and(Token::ends_value)
    }

    pub fn follows_dot(&self, at: usize) -> bool {
        matches!(self.word_before(at), "." | "?.")
    }

    /// Whether a statement without a semicolon could end on the line before this token.
    pub fn may_start_line(&self, at: usize) -> bool {
        self.follows_value(at)
            && !matches!(self.word(at), "." | "?." | "else" | "catch" | "{")
            && self.text[self.span(at - 1).end..self.span(at).start].contains('\n')
    }

    /// Whether this bracket calls or indexes what stands before it.
    pub fn is_postfix(&self, at: usize) -> bool {
        matches!(self.word(at), "(" | "[")
            && self.follows_value(at)
            && !(self.is_typed && self.seat(at).opener.is_none() && self.may_start_line(at))
    }

    /// Whether a map's key belongs here.
    pub fn is_key(&self, at: usize) -> bool {
        let seat = self.seat(at);
        seat.start == at && seat.opener.is_some_and(|opener| self.word(opener) == "#{")
    }

    /// The tokens of each item in these brackets.
    pub fn items(&self, opener: usize) -> Vec<Range<usize>> {
        let (mut items, mut start, mut at) = (Vec::new(), opener + 1, opener + 1);
        let close = self.close(Some(opener));
        while at < close {
            if self.is_separator(at) {
                items.push(start..at);
                start = at + 1;
            }
            at = self.after(at);
        }
        items.extend((start < close).then_some(start..close));
        items
    }

    /// Whether this is a text in double quotes, closed or not.
    pub fn is_quoted(&self, at: usize) -> bool {
        let is_in_template = self.seat(at).opener.is_some_and(|opener| self.word(opener) == "`");
        !is_in_template && self.tokens.get(at).is_some_and(|token| token.text.starts_with('"'))
    }

    /// What a closed text says, unless it has escapes.
    pub fn literal(&self, at: usize) -> Option<&'a str> {
        let token = self.tokens.get(at).filter(|token| self.is_quoted(at) && !token.is_unclosed)?;
        token.text.get(1..token.text.len() - 1).filter(|inside| !inside.contains(['\\', '"']))
    }

    /// A name, or the same in quotes.
    pub fn key(&self, at: usize) -> Option<&'a str> {
        if self.is_name(at) { Some(self.word(at)) } else { self.literal(at) }
    }

    /// How many tokens start before this byte.
    pub fn count_before(&self, byte: usize) -> usize {
        self.tokens.partition_point(|token| token.span.start < byte)
    }
}
