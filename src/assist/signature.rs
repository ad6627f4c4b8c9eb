//! The forms of the call around the cursor, with the argument that is being written.

use std::ops::Range;

use super::Analysis;
use super::calls::Call;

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

impl<'a> Analysis<'a> {
    pub fn signature(&self, cursor: usize) -> Option<Signature> {
        let (call, argument) = self.call_around(self.outline.count_before(cursor))?;
        let users = self.user_functions(call.at).into_iter().map(|function| {
            let fits = call.arguments.len() <= function.head.parameters.len();
            (Form::new(function.head.usage(), Some(argument), &function.summary), fits)
        });
        let bound = self.usual_forms(&call).into_iter().map(|entry| {
            let form = Form::new(entry.usage(), call.position(entry, argument), entry.summary);
            let last = call.parameter(entry, call.arguments.len().saturating_sub(1));
            (form, last.is_some() && self.misfits(&call, entry).is_empty())
        });
        let (forms, fits): (Vec<_>, Vec<_>) = users.chain(bound).unzip();
        let merit = |index: &usize| (forms[*index].argument.is_some(), fits[*index]);
        let active = (0..forms.len()).rev().max_by_key(merit)?;
        Some(Signature { forms, active })
    }

    /// The innermost call that this token is an argument of, short of a block, and which one.
    fn call_around(&self, mut at: usize) -> Option<(Call<'a>, usize)> {
        loop {
            let seat = self.outline.seat(at);
            at = seat.opener.filter(|open| self.outline.word(*open) != "{")?;
            if let Some(call) = self.call(at.wrapping_sub(1)) {
                return Some((call, seat.index));
            }
        }
    }
}
