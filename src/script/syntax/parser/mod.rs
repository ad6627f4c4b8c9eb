//! Reads any text into a tree. The grammar is Rhai's, and the notation of the textbook:
//!
//! ```text
//! program     = { listed [";"] }
//! block       = "{" { listed [";"] } "}"
//! listed      = prompt | definition | statement
//! prompt      = EQUATION | SPECIES | [name {"." name}] "?" | "?" name | new-name "=" value
//! definition  = name "(" [names] ")" "=" expression
//! statement   = let | function | import | export | jump | try | control | assignment
//! let         = ("let" | "const") name ["=" value]
//! function    = ["private"] "fn" [type "."] name "(" [names] ")" block
//! import      = "import" expression ["as" name]
//! export      = "export" (let | name ["as" name])
//! jump        = ("return" | "throw" | "break" | "continue") [expression]
//! try         = "try" block "catch" ["(" name ")"] block
//! assignment  = expression [("=" | "+=" | "-=" | …) value]
//! value       = EQUATION | expression
//!
//! control     = block | if | switch | while | loop | do | for
//! if          = "if" expression block {"else" "if" expression block} ["else" block]
//! switch      = "switch" expression "{" {arm [","]} "}"
//! arm         = ("_" | expression {"|" expression}) ["if" expression] "=>" statement
//! while       = "while" expression block
//! loop        = "loop" block
//! do          = "do" block ("while" | "until") expression
//! for         = "for" (name | "(" names ")") "in" expression block
//!
//! expression  = binary {"to" (unit | TEXT)}
//! binary      = unary {OPERATOR unary}          by the table in expressions.rs
//! unary       = "-" raised | ("+" | "!") unary | chain
//! raised      = unary ["^" raised]
//! chain       = primary {("." | "?.") name [arguments] | ("[" | "?[") expression "]"}
//! primary     = (NUMBER | array | group) [unit] | reference | TEXT | template | map
//!             | closure | control | "true" | "false" | "this" | "_"
//! reference   = name {"::" name} [["!"] arguments]
//! arguments   = "(" [expression {"," expression}] ")"
//! group       = "(" [expression] ")"
//! array       = "[" [expression {"," expression}] "]"
//! map         = "#{" [key ":" expression {"," key ":" expression}] "}"
//! template    = "`" {PIECE | "$" block} "`"
//! closure     = "|" [names] "|" statement
//!
//! unit        = "%" | factor {("/" | "*" | "·" | ".") factor}      without spaces
//! factor      = (["°"] name | "(" units ")") [power]
//! ```
//!
//! A statement ends with `;`, or with its block. In typed text that does not parse so, a complete
//! one also ends with its line: `Parser::is_cut` decides that. `prompt` is for typed text only.
//!
//! The parser takes all that Rhai takes, and Rhai words the errors of its own grammar.

mod building;
mod control;
mod equations;
mod expressions;
mod percent;
mod primaries;
mod prompt;
mod scopes;
mod statements;
mod unit_words;
mod units;

use std::collections::HashSet;

use super::lexer::{LINE_ENDS, TokenKind, partners, tokens};
use super::surroundings::Surroundings;
use super::tree::{NodeId, Reading, Syntax, Tree};
use crate::script::{Constant, Input};
use percent::Percents;
use scopes::Scopes;
pub use unit_words::is_unit_name;

struct Parser<'a, 's> {
    tree: Tree<'a>,
    surroundings: &'s Surroundings,
    is_typed: bool,
    /// The next token.
    at: usize,
    /// The nodes that have no parent yet.
    orphans: Vec<NodeId>,
    depth: usize,
    setting: Setting,
    scopes: Scopes<'a>,
    /// The names of all functions made with `fn`, further on too.
    functions: HashSet<String>,
    percents: Percents,
}

/// What surrounds the rule that is being read.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// In brackets or a head, where a line end is a space.
    is_enclosed: bool,
    /// Between a keyword and its block.
    is_head: bool,
    /// Before a `=>`, where `|` separates.
    is_pattern: bool,
    is_in_function: bool,
    /// In a closure, a `fn` or a `try`, where an unknown name need not be an error.
    is_deferred: bool,
}

impl<'a> Tree<'a> {
    /// The tree of an input in a new session.
    pub fn of(input: &'a Input) -> Self {
        Self::new(input, &Surroundings::default())
    }

    pub fn new(input: &'a Input, surroundings: &Surroundings) -> Self {
        let whole = Parser::run(input, surroundings, Reading::Whole);
        let has_lines = input.file.is_none() && input.text.contains(LINE_ENDS);
        if has_lines && whole.tree.is_broken {
            return Self::by_lines(input, surroundings);
        }
        whole.settled(input)
    }

    pub(super) fn by_lines(input: &'a Input, surroundings: &Surroundings) -> Self {
        Parser::run(input, surroundings, Reading::Lines).settled(input)
    }
}

/// Whether typed text plainly goes on: a bracket is open, or an operator lacks its right side.
pub fn is_unfinished(text: &str) -> bool {
    let input = Input::typed(text);
    let tree = Tree::of(&input);
    let is_single = |kind| {
        let mut tokens = tree.tokens.iter().enumerate();
        tokens.any(|(index, token)| token.kind == kind && tree.partner(index).is_none())
    };
    let unclosed = tree.tokens.iter().chain(&tree.comments).find(|token| token.is_unclosed);
    match unclosed {
        _ if is_single(TokenKind::Close) => false,
        Some(token) => !token.text.starts_with(['"', '\'']),
        None => is_single(TokenKind::Open) || tree.wants_more,
    }
}

impl<'a, 's> Parser<'a, 's> {
    fn run(input: &'a Input, surroundings: &'s Surroundings, reading: Reading) -> Self {
        let mut code = tokens(&input.text);
        let comments = code.extract_if(.., |token| token.kind == TokenKind::Comment).collect();
        let after_fn = code.windows(2).filter(|pair| pair[0].word() == "fn");
        let earlier = surroundings.functions.iter().map(|(name, _)| name.clone());
        let functions = after_fn.map(|pair| pair[1].text.to_owned()).chain(earlier).collect();
        let tree = Tree {
            text: &input.text,
            partners: partners(&code),
            tokens: code,
            comments,
            nodes: Vec::new(),
            children: Vec::new(),
            remarks: Vec::new(),
            reading,
            is_broken: false,
            wants_more: false,
        };
        let mut parser = Self {
            tree,
            surroundings,
            is_typed: input.file.is_none(),
            at: 0,
            orphans: Vec::new(),
            depth: 0,
            setting: Setting::default(),
            scopes: Scopes::default(),
            functions,
            percents: Percents::default(),
        };
        parser.program();
        parser
    }

    /// A `%` at a line's end takes the next line as its divisor only in text that is plain Rhai.
    fn settled(self, input: &'a Input) -> Tree<'a> {
        if self.percents.joins_lines && !self.is_plain_rhai() {
            return Self::run(input, self.surroundings, Reading::LinesAfterPercent).tree;
        }
        self.tree
    }

    fn is_plain_rhai(&self) -> bool {
        use Syntax::*;
        let is_plain = self.tree.nodes().all(|node| match node.syntax() {
            Quantity | Conversion | Definition | Equation | Species | Help | Answer => false,
            Name => node.is_variable() || self.is_fixed_name(node.text()),
            _ => !node.is_bare_let(),
        });
        is_plain && !self.tree.is_broken
    }

    /// Whether this is a constant, or a function made with `fn`.
    fn is_fixed_name(&self, name: &str) -> bool {
        Constant::named(name).is_some() || self.functions.contains(name)
    }
}
