//! A place in the tree, and the ways from it to others.

use std::iter::successors;
use std::ops::Range;

use super::tree::{NodeData, NodeId, Syntax, Tree};

#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree<'t>,
    pub id: NodeId,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Tree<'_> {
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, id }
    }

    pub fn root(&self) -> Node<'_> {
        self.node(NodeId::new(self.nodes.len() - 1))
    }

    /// From left to right, and children before their parent.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
        (0..self.nodes.len()).map(|index| self.node(NodeId::new(index)))
    }

    pub fn all(&self, syntax: Syntax) -> impl Iterator<Item = Node<'_>> + Clone {
        self.nodes().filter(move |node| node.is(syntax))
    }

    /// The smallest node that holds this byte.
    pub fn at(&self, byte: usize) -> Node<'_> {
        let mut node = self.root();
        while let Some(child) = node.children().find(|child| child.span().contains(&byte)) {
            node = child;
        }
        node
    }
}

impl<'t> Node<'t> {
    pub(super) fn data(self) -> &'t NodeData {
        &self.tree.nodes[self.id.index()]
    }

    pub fn syntax(self) -> Syntax {
        self.data().syntax
    }

    pub fn is(self, syntax: Syntax) -> bool {
        self.syntax() == syntax
    }

    pub fn span(self) -> Range<usize> {
        self.tree.span(self.tokens())
    }

    pub fn text(self) -> &'t str {
        self.tree.text_of(self.tokens())
    }

    pub(super) fn tokens(self) -> Range<usize> {
        self.data().tokens.clone()
    }

    /// Its text in pieces, without spaces and comments.
    pub fn words(self) -> impl Iterator<Item = &'t str> {
        self.tree.tokens[self.tokens()].iter().map(|token| token.text)
    }

    /// The bytes of the `,` or `;` that follows it.
    pub fn separator(self) -> Option<Range<usize>> {
        let next = self.tree.tokens.get(self.tokens().end)?;
        matches!(next.word(), "," | ";").then(|| next.span.clone())
    }

    /// The bytes of the keyword or the mark that follows one of its children.
    pub fn word_after(self, child: usize) -> Option<Range<usize>> {
        let next = self.child(child).tokens().end;
        (next < self.tokens().end).then(|| self.tree.span(next..next + 1))
    }

    /// Whether the bracket that it starts with has its end.
    pub fn is_closed(self) -> bool {
        let tokens = self.tokens();
        self.tree.partner(tokens.start).is_some_and(|closer| closer + 1 == tokens.end)
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let ids = &self.tree.children[self.data().children.clone()];
        ids.iter().map(move |id| self.tree.node(*id))
    }

    /// One of the children that its `Syntax` lists. A node stands in for those it lacks.
    pub fn child(self, index: usize) -> Self {
        let ids = &self.tree.children[self.data().children.clone()];
        ids.get(index).map_or(self, |id| self.tree.node(*id))
    }

    pub fn parent(self) -> Option<Self> {
        self.data().parent.map(|id| self.tree.node(id))
    }

    /// Its parent, if that is such a node.
    pub fn inside(self, syntax: Syntax) -> Option<Self> {
        self.parent().filter(|parent| parent.is(syntax))
    }

    /// Which of its parent's children it is.
    pub fn position(self) -> usize {
        let siblings = self.parent().map_or(0..0, |parent| parent.data().children.clone());
        self.tree.children[siblings].partition_point(|sibling| *sibling < self.id)
    }

    /// Itself, its parent, and so on.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(Some(self), |node| node.parent())
    }

    /// All below it, then itself.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let first = successors(Some(self), |node| node.children().next()).last().unwrap_or(self);
        (first.id.index()..=self.id.index()).map(move |index| self.tree.node(NodeId::new(index)))
    }

    /// The method call, property or index that is applied to it.
    pub fn next_link(self) -> Option<Self> {
        let parent = self.parent()?;
        let is_link = matches!(parent.syntax(), Syntax::Method | Syntax::Property | Syntax::Index);
        (is_link && parent.child(0) == self).then_some(parent)
    }

    /// The `Arguments` of a call or a method call.
    pub fn argument_list(self) -> Option<Self> {
        self.children().next_back().filter(|last| last.is(Syntax::Arguments))
    }

    /// The call that it names, if it is the name of a function or a method.
    pub fn call(self) -> Option<Self> {
        let callee = self.inside(Syntax::Path).filter(|_| self.is(Syntax::Imported));
        let callee = callee.unwrap_or(self);
        let method = callee.inside(Syntax::Method).filter(|method| method.child(1) == callee);
        method.or(callee.inside(Syntax::Call).filter(|call| call.child(0) == callee))
    }

    pub fn arguments(self) -> impl Iterator<Item = Self> {
        let items = self.argument_list().into_iter().flat_map(Self::children);
        items.filter(|item| !item.is(Syntax::Broken))
    }

    /// Whether it is a text in double quotes, closed or not.
    pub fn is_quoted(self) -> bool {
        matches!(self.syntax(), Syntax::Text | Syntax::Key) && self.text().starts_with('"')
    }

    /// What a closed text says, unless it has escapes.
    pub fn literal(self) -> Option<&'t str> {
        let inside = self.text().strip_prefix('"')?.strip_suffix('"')?;
        (self.is_quoted() && !inside.contains(['\\', '"'])).then_some(inside)
    }

    /// The value of a decimal number, with its sign.
    pub fn number(self) -> Option<f64> {
        let is_signed = self.is(Syntax::Unary) && self.child(1).is(Syntax::Number);
        let digits =
            (self.is(Syntax::Number) || is_signed).then(|| String::from_iter(self.words()));
        digits?.replace('_', "").parse().ok()
    }

    /// Whether a whole value stands just before it on its line.
    pub fn follows_value(self) -> bool {
        let first = self.tokens().start;
        self.tree.continues_line(first)
            && self.tree.tokens[first - 1].ends_value()
            && self.tree.word(first - 1) != "}"
    }

    /// A key of a map, without its quotes.
    pub fn key(self) -> Option<&'t str> {
        if self.is_quoted() { self.literal() } else { self.is(Syntax::Key).then(|| self.text()) }
    }

    /// Whether a name is that of a variable, of the text or of the session.
    pub fn is_variable(self) -> bool {
        self.data().binding.is_some()
    }

    /// Whether a name is that of a variable which plainly starts as a function.
    pub fn holds_function(self) -> bool {
        self.data().binding.is_some_and(|binding| binding.holds_function)
    }

    /// Where the text declares the variable of this name.
    pub fn declaration(self) -> Option<Self> {
        self.data().binding?.declaration.map(|id| self.tree.node(id))
    }

    /// The `Parameters` of the function that a `Declaration` is given.
    pub fn own_parameters(self) -> Option<Self> {
        let statement = self.parent()?;
        let value = statement.child(1);
        match statement.syntax() {
            Syntax::Definition => Some(value),
            Syntax::Let if value.is(Syntax::Closure) => Some(value.child(0)),
            _ => None,
        }
    }

    /// The declarations that a name could mean here, the latest first.
    pub fn visible(self) -> impl Iterator<Item = Self> {
        let earlier = |node: &Self| node.data().scope.map(|id| node.tree.node(id));
        successors(earlier(&self), earlier)
    }

    /// Whether it lies in a `fn`, which sees no variable outside it.
    pub fn is_in_function(self) -> bool {
        self.data().is_in_function
    }

    /// Whether, as a statement, it needs no semicolon.
    pub(super) fn ends_with_its_block(self) -> bool {
        use Syntax::*;
        matches!(self.syntax(), Block | If | Switch | While | Loop | For | Try | Function)
    }

    /// Whether it lacks its end.
    pub(super) fn is_cut_short(self) -> bool {
        let last = || successors(Some(self), |node| node.children().next_back()).last();
        self.tree.is_broken() && last().is_some_and(|leaf| leaf.is(Syntax::Missing))
    }

    pub(super) fn is_arm_with_block(self) -> bool {
        self.is(Syntax::Arm) && self.child(2).ends_with_its_block()
    }

    /// Whether it is a `Let` without its keyword.
    pub(super) fn is_bare_let(self) -> bool {
        self.is(Syntax::Let) && self.child(0).tokens().start == self.tokens().start
    }
}
