//! The forms of the call around the cursor, with the argument that is being written.

use std::ops::Range;

use super::Analysis;
use super::calls::WrittenCall;
use crate::script::syntax::{Node, Syntax};

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub forms: Vec<Form>,
    /// The form that fits best.
    pub active: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    /// Such as `alpha(T, P [, feed])`.
    pub label: String,
    /// The bytes of the label that name the current argument.
    pub argument: Option<Range<usize>>,
    pub summary: String,
}

impl Form {
    fn new(label: String, position: Option<usize>, summary: &str) -> Self {
        let list = label.find('(').map_or(label.len(), |open| open + 1);
        let mut names = label[list..].split([',', ' ', '[', ']', ')']).scan(list, |start, name| {
            let span = *start..*start + name.len();
            *start = span.end + 1;
            Some(span)
        });
        let argument = position.and_then(|n| names.by_ref().filter(|name| !name.is_empty()).nth(n));
        Self { label, argument, summary: summary.to_owned() }
    }
}

impl Analysis<'_> {
    pub fn signature(&self, cursor: usize) -> Option<Signature> {
        let (call, argument) = self.call_around(cursor)?;
        let own = self.user_functions(call.at).into_iter().chain(self.closure(call.at));
        let users = own.map(|function| {
            let fits = call.arguments.len() <= function.head.parameters.len();
            (Form::new(function.head.usage(), Some(argument), &function.summary), (fits, fits))
        });
        let bound = self.usual_forms(&call).into_iter().map(|entry| {
            let form = Form::new(entry.usage(), call.position(entry, argument), entry.summary);
            let last = call.parameter(entry, call.arguments.len().saturating_sub(1));
            (form, last.map(|_| self.fit(&call, entry)).unwrap_or_default())
        });
        let (forms, fits): (Vec<_>, Vec<_>) = users.chain(bound).unzip();
        let merit = |index: &usize| (forms[*index].argument.is_some(), fits[*index]);
        let active = (0..forms.len()).rev().max_by_key(merit)?;
        Some(Signature { forms, active })
    }

    /// The innermost call that the cursor is in, short of a block, and at which argument.
    fn call_around(&self, cursor: usize) -> Option<(WrittenCall<'_>, usize)> {
        let before = self.tree.tokens().get(self.tree.count_before(cursor).checked_sub(1)?)?;
        let is_open = |node: &Node| !node.is_closed() || node.span().end > before.span.end;
        let is_statements = |node: &Node| node.is(Syntax::Block) && node.text().starts_with('{');
        let around = self.tree.at(before.span.start).ancestors().filter(is_open);
        let list =
            around.take_while(|node| !is_statements(node)).find(|n| n.is(Syntax::Arguments))?;
        let commas = list.children().filter_map(Node::separator);
        let argument = commas.filter(|comma| comma.start < cursor).count();
        Some((self.call(list.parent()?)?, argument))
    }
}
