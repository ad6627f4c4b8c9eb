//! What each name in the text is, and where it was declared.

use std::collections::HashMap;
use std::ops::Range;

use super::outline::Outline;
use crate::script::UserFunction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Not a name, or one that needs no declaration.
    Other,
    Declaration,
    Variable,
    /// The name in `fn name(…)`.
    Definition,
    Function,
    Method,
    Property,
    Key,
    /// Before `::`.
    Module,
    /// After `::`.
    Imported,
}

/// Where a variable gets its value, in tokens.
#[derive(Clone)]
pub enum Source {
    Expression(Range<usize>),
    ItemOf(Range<usize>),
    /// The first parameter of the closure that starts at this token.
    Closure(usize),
    Unknown,
}

pub struct Binding {
    pub token: usize,
    pub source: Source,
    visible: Range<usize>,
}

#[derive(Clone)]
pub struct Function {
    pub head: UserFunction,
    /// The comment above it.
    pub summary: String,
    /// The bytes of its name.
    pub span: Option<Range<usize>>,
}

impl Function {
    /// One that the session holds.
    pub fn earlier(head: &UserFunction) -> Self {
        Self { head: head.clone(), summary: String::new(), span: None }
    }
}

#[derive(Default)]
pub struct Scopes<'a> {
    pub bindings: Vec<Binding>,
    pub functions: HashMap<&'a str, Vec<Function>>,
    /// The token before each `as`, by the name after it.
    pub imports: HashMap<&'a str, usize>,
    uses: Vec<Use>,
    /// The binding that each name refers to or declares.
    referents: Vec<Option<usize>>,
    /// The tokens of each `fn`, in order.
    bodies: Vec<Range<usize>>,
}

impl<'a> Scopes<'a> {
    pub fn new(outline: &Outline<'a>) -> Self {
        let count = outline.tokens.len();
        let uses = (0..count).map(|at| use_by_neighbours(outline, at)).collect();
        let mut scopes = Self { uses, referents: vec![None; count], ..Self::default() };
        for at in 0..count {
            match outline.word(at) {
                "let" | "const" => scopes.declare_variable(outline, at + 1),
                "for" => scopes.declare_loop(outline, at + 1),
                "fn" => scopes.declare_function(outline, at),
                "catch" if outline.word(at + 1) == "(" => {
                    let visible = at + 2..outline.close(Some(outline.after(at + 1)));
                    scopes.declare(outline, at + 2, Source::Unknown, visible);
                }
                "as" if outline.is_name(at + 1) => {
                    scopes.imports.insert(outline.word(at + 1), at.wrapping_sub(1));
                }
                _ => {}
            }
        }
        for bars in &outline.closures {
            for at in bars.clone() {
                let is_first = at == bars.start + 1;
                let source = if is_first { Source::Closure(bars.start) } else { Source::Unknown };
                scopes.declare(outline, at, source, bars.end..outline.end(bars.end));
            }
        }
        scopes.resolve(outline);
        scopes
    }

    fn declare(&mut self, outline: &Outline, token: usize, source: Source, visible: Range<usize>) {
        if outline.is_name(token) {
            self.uses[token] = Use::Declaration;
            self.referents[token] = Some(self.bindings.len());
            self.bindings.push(Binding { token, source, visible });
        }
    }

    fn declare_variable(&mut self, outline: &Outline, name: usize) {
        let end = outline.end(name);
        // A line that starts with a sign may continue this one or be a statement of its own.
        let mut start = name;
        while start < end && !outline.may_start_line(start) {
            start = outline.after(start);
        }
        let visible = start..outline.close(outline.seat(name).opener);
        self.declare(outline, name, Source::Expression(name + 2..end), visible);
    }

    fn declare_loop(&mut self, outline: &Outline, first: usize) {
        let (keyword, end) = (outline.after(first), outline.end(first));
        let mut body = keyword;
        while body < end && !matches!(outline.word(body), "{" | "for") {
            body = outline.after(body);
        }
        // The first block may belong to an `if` or a `switch` that gives the items.
        let is_body = !matches!(outline.word(keyword + 1), "if" | "switch" | "{");
        let visible = body..if is_body { outline.close(Some(body)) } else { end };
        let has_counter = outline.word(first) == "(";
        let item = first + usize::from(has_counter);
        self.declare(outline, item, Source::ItemOf(keyword + 1..body), visible.clone());
        if has_counter {
            self.declare(outline, item + 2, Source::Unknown, visible);
        }
    }

    fn declare_function(&mut self, outline: &Outline<'a>, keyword: usize) {
        // `fn Reaction.name()` is a method of that type only.
        let name = keyword + if outline.word(keyword + 2) == "." { 3 } else { 1 };
        if !outline.is_name(name) {
            return;
        }
        self.uses[keyword + 1] = Use::Other;
        self.uses[name] = Use::Definition;
        if outline.word(name + 1) != "(" {
            return;
        }
        let body = outline.after(name + 1);
        let end = if outline.word(body) == "{" { outline.after(body) } else { body };
        self.bodies.push(keyword..end + usize::from(outline.partner(body).is_none()));
        let starts: Vec<_> = outline.items(name + 1).iter().map(|item| item.start).collect();
        for start in &starts {
            self.declare(outline, *start, Source::Unknown, body..outline.close(Some(body)));
        }
        let parameters = starts.iter().map(|start| outline.word(*start).to_owned()).collect();
        let first = keyword - usize::from(outline.word_before(keyword) == "private");
        self.functions.entry(outline.word(name)).or_default().push(Function {
            head: UserFunction { name: outline.word(name).to_owned(), parameters },
            summary: comment_above(&outline.text[..outline.span(first).start]),
            span: Some(outline.span(name)),
        });
    }

    fn resolve(&mut self, outline: &Outline) {
        let mut waiting: Vec<_> = (0..self.bindings.len()).collect();
        waiting.sort_by_key(|index| std::cmp::Reverse(self.bindings[*index].visible.start));
        let mut open: HashMap<&str, Vec<usize>> = HashMap::new();
        for at in 0..self.uses.len() {
            while let Some(index) = waiting.pop_if(|i| self.bindings[*i].visible.start <= at) {
                open.entry(outline.word(self.bindings[index].token)).or_default().push(index);
            }
            if let (Use::Variable, Some(namesakes)) =
                (self.uses[at], open.get_mut(outline.word(at)))
            {
                while namesakes.pop_if(|i| self.bindings[*i].visible.end <= at).is_some() {}
                let innermost = namesakes.last().copied();
                self.referents[at] = innermost.filter(|i| self.sees(at, &self.bindings[*i]));
            }
        }
    }

    /// A `fn` sees no variable outside it.
    fn sees(&self, at: usize, binding: &Binding) -> bool {
        self.body_around(at).is_none_or(|body| body.contains(&binding.token))
    }

    fn body_around(&self, at: usize) -> Option<&Range<usize>> {
        let before = self.bodies.partition_point(|body| body.start < at);
        self.bodies[..before].last().filter(|body| body.contains(&at))
    }

    pub fn is_in_function(&self, at: usize) -> bool {
        self.body_around(at).is_some()
    }

    pub fn usage(&self, at: usize) -> Use {
        self.uses.get(at).copied().unwrap_or(Use::Other)
    }

    pub fn referent(&self, at: usize) -> Option<usize> {
        *self.referents.get(at)?
    }

    /// The bindings that a name put before this token could mean, the latest first.
    pub fn visible(&self, at: usize) -> Vec<usize> {
        let is_visible = |binding: &Binding| {
            (binding.visible.start..=binding.visible.end).contains(&at) && self.sees(at, binding)
        };
        let mut found: Vec<_> =
            (0..self.bindings.len()).filter(|i| is_visible(&self.bindings[*i])).collect();
        found.sort_by_key(|index| std::cmp::Reverse(self.bindings[*index].token));
        found
    }
}

fn use_by_neighbours(outline: &Outline, at: usize) -> Use {
    let is_called = outline.word(at + 1) == "(" && outline.is_postfix(at + 1);
    match (outline.word_before(at), outline.word(at + 1)) {
        _ if !outline.is_name(at) || outline.word(at) == "_" => Use::Other,
        ("." | "?.", _) if is_called => Use::Method,
        ("." | "?.", _) => Use::Property,
        ("::", _) => Use::Imported,
        (_, "::") => Use::Module,
        ("as", _) => Use::Declaration,
        (_, "!") if outline.word(at + 2) == "(" => Use::Other,
        _ if outline.is_key(at) => Use::Key,
        _ if is_called => Use::Function,
        _ => Use::Variable,
    }
}

/// The comment lines that this text ends with, as one line.
fn comment_above(before: &str) -> String {
    let Some(above) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
        return String::new();
    };
    let comments = above.rsplit('\n').map_while(|line| line.trim().strip_prefix("//"));
    let mut lines: Vec<_> = comments.map(|line| line.trim_start_matches('/').trim()).collect();
    lines.reverse();
    lines.join(" ")
}
