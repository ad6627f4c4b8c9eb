//! The syntax tree of any text, however broken.

use std::collections::HashMap;
use std::ops::Range;

use super::lexer::{LINE_ENDS, Token};

/// What a node is. The brackets list its children, which are always there, if only as `Missing`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `[statement…]`
    Program,
    /// `[statement…]`
    Block,
    /// `[Declaration, value]`. At the prompt the keyword may be left out.
    Let,
    /// `[target, Operator, value]`
    Assignment,
    /// `f(x) = …`: `[Declaration, Parameters, value]`
    Definition,
    /// `fn f(x) { … }`: `[FunctionName, Parameters, Block]`
    Function,
    /// `[Declaration…]`
    Parameters,
    /// `[file, Alias or Omitted]`
    Import,
    /// `[Let]`, or `[Name, Alias or Omitted]`
    Export,
    /// `return`, `throw`, `break` or `continue`: `[value]`
    Jump,
    /// `[condition, Block, …]`, and one more `Block` for an `else`
    If,
    /// `[value, Arm…]`
    Switch,
    /// `[Patterns, condition, statement]`
    Arm,
    /// `[pattern…]`
    Patterns,
    /// `[condition, Block]`
    While,
    /// `[Block]`
    Loop,
    /// `[Block, condition]`
    Do,
    /// `[Parameters, items, Block]`
    For,
    /// `[Block, Parameters, Block]`
    Try,

    /// `x to kPa`: `[value, Unit or Text]`
    Conversion,
    /// `[left, Operator, right]`
    Binary,
    /// `[Operator, value]`
    Unary,
    /// `[Callee, Arguments]`. A `Path` or a `Group` may stand for the callee.
    Call,
    /// `f!(x)`: `[Callee, Arguments]`
    CallInScope,
    /// `[owner, Member, Arguments]`
    Method,
    /// `[owner, Member]`
    Property,
    /// `[owner, index]`
    Index,
    /// `[value…]`
    Arguments,
    /// `25 °C`, `50%`: `[Number or Array or Group, Unit]`
    Quantity,
    /// `[value]`
    Group,
    /// `[value…]`
    Array,
    /// `[Pair…]`
    Map,
    /// `[Key, value]`
    Pair,
    /// A back-ticked text: `[Piece or Block…]`
    Template,
    /// `[Parameters, statement]`
    Closure,
    /// `m::name`: `[Module…, Imported]`
    Path,
    /// `rx?`: `[Name or Species or Topic or Omitted]`
    Help,

    /// `[Operator]` where the sign is part of it, as in `-20 °C`.
    Number,
    Text,
    Piece,
    /// `true`, `false`, `this`, or the `_` of a switch.
    Keyword,
    Operator,
    Unit,
    /// A variable that is read or assigned to.
    Name,
    /// `_` at the prompt.
    Answer,
    Declaration,
    FunctionName,
    Callee,
    Member,
    Key,
    Module,
    Imported,
    Alias,
    Topic,
    /// A chemical equation without quotes.
    Equation,
    /// The name of a species, alone on its line.
    Species,
    /// What may be left out, and was.
    Omitted,
    /// What may not.
    Missing,
    /// Tokens that fit nowhere.
    Broken,
}

/// Children have lower numbers than their parent, and a node's descendants follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The variable that a name means.
#[derive(Clone, Copy, Debug)]
pub(super) struct Binding {
    /// `None` for one of the session's.
    pub declaration: Option<NodeId>,
    /// It is plain to see that it starts as a function.
    pub holds_function: bool,
}

pub(super) struct NodeData {
    pub syntax: Syntax,
    pub tokens: Range<usize>,
    /// In `Tree::children`.
    pub children: Range<usize>,
    pub parent: Option<NodeId>,
    pub binding: Option<Binding>,
    /// The last declaration that is in scope here. Its own `scope` is the one before it.
    pub scope: Option<NodeId>,
    pub is_in_function: bool,
}

/// An error or a warning about the notation. The first line is the cause.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub span: Range<usize>,
    pub text: String,
    pub is_warning: bool,
}

impl Remark {
    pub(super) fn error(span: Range<usize>, text: impl Into<String>) -> Self {
        Self { span, text: text.into(), is_warning: false }
    }

    pub(super) fn warning(span: Range<usize>, text: impl Into<String>) -> Self {
        Self { span, text: text.into(), is_warning: true }
    }
}

/// How line ends are read, outside brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    /// They are spaces.
    Whole,
    /// They end a complete statement.
    Lines,
    /// And a `50%` before one is complete.
    LinesAfterPercent,
}

pub struct Tree<'a> {
    pub(super) text: &'a str,
    /// Without the comments.
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) comments: Vec<Token<'a>>,
    pub(super) partners: HashMap<usize, usize>,
    pub(super) nodes: Vec<NodeData>,
    pub(super) children: Vec<NodeId>,
    pub(super) remarks: Vec<Remark>,
    pub(super) reading: Reading,
    /// Whether the text breaks the grammar anywhere.
    pub(super) is_broken: bool,
    /// Whether it ends where a value must follow.
    pub(super) wants_more: bool,
}

impl<'a> Tree<'a> {
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The leaves' words and the punctuation between them, for what goes by looks alone.
    pub fn tokens(&self) -> &[Token<'a>] {
        &self.tokens
    }

    pub fn comments(&self) -> &[Token<'a>] {
        &self.comments
    }

    pub fn is_broken(&self) -> bool {
        self.is_broken
    }

    /// The index of the bracket that goes with the token at this one.
    pub fn partner(&self, token: usize) -> Option<usize> {
        self.partners.get(&token).copied()
    }

    /// How many tokens start before this byte.
    pub fn count_before(&self, byte: usize) -> usize {
        self.tokens.partition_point(|token| token.span.start < byte)
    }

    /// The text of a token; empty for a quoted text, and past the end.
    pub(super) fn word(&self, token: usize) -> &'a str {
        self.tokens.get(token).map_or("", Token::word)
    }

    /// The bytes of these tokens. No tokens lie at the end of the one before.
    pub(super) fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let end = tokens.end.checked_sub(1).map_or(0, |last| self.tokens[last].span.end);
        if tokens.is_empty() { end..end } else { self.tokens[tokens.start].span.start..end }
    }

    pub(super) fn text_of(&self, tokens: Range<usize>) -> &'a str {
        &self.text[self.span(tokens)]
    }

    /// What lies between a token and the one before it.
    fn gap(&self, token: usize) -> Option<&'a str> {
        let before = self.tokens.get(token.checked_sub(1)?)?;
        Some(&self.text[before.span.end..self.tokens.get(token)?.span.start])
    }

    /// Whether a token touches the one before it.
    pub(super) fn touches(&self, token: usize) -> bool {
        self.gap(token) == Some("")
    }

    /// Whether a token is there, and on the line of the one before it.
    pub(super) fn continues_line(&self, token: usize) -> bool {
        self.gap(token).is_some_and(|gap| !gap.contains(LINE_ENDS))
    }
}
