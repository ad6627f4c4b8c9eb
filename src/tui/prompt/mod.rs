//! The state of the prompt: its text, its completions and the way back to earlier inputs.

mod buffer;
mod insight;
mod menu;
mod recall;

use std::time::{Duration, Instant};

pub use buffer::{Buffer, Edit, Motion};
pub use insight::{Insight, highlight, topic};
pub use menu::Menu;

use super::keys::{Action, Scope};
use crate::workbench::{Workbench, needs_more};
use recall::Recall;

/// The pause in typing after which faults are pointed out.
const REST: Duration = Duration::from_millis(350);
const INDENT: &str = "  ";

/// What the list of completions does at the next refresh.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Offer {
    #[default]
    Stay,
    IfWelcome,
}

#[derive(Default)]
pub struct Prompt {
    pub buffer: Buffer,
    /// What is searched for among the earlier inputs.
    pub query: Option<Buffer>,
    /// Completions, or the matches of the search.
    pub menu: Option<Menu>,
    pub insight: Insight,
    /// What was typed when an earlier input took its place.
    waiting: Option<String>,
    recall: Recall,
    offer: Offer,
    is_changed: bool,
    /// When faults are to be looked for.
    pub rests_at: Option<Instant>,
}

impl Prompt {
    pub fn scopes(&self, is_fixing: bool) -> &'static [Scope] {
        match (&self.query, &self.menu) {
            (Some(_), _) => &[Scope::Search, Scope::Text],
            (None, Some(_)) => &[Scope::Menu, Scope::Prompt, Scope::Text],
            (None, None) if is_fixing => &[Scope::Fix, Scope::Prompt, Scope::Text],
            (None, None) => &[Scope::Prompt, Scope::Text],
        }
    }

    /// Changes the text that has the cursor.
    pub fn write(&mut self, change: impl FnOnce(&mut Buffer)) {
        change(self.query.as_mut().unwrap_or(&mut self.buffer));
        (self.menu, self.offer, self.is_changed) = (None, Offer::Stay, true);
    }

    /// Puts an earlier input at the prompt. What was being typed waits for the end of that.
    pub fn bring_back(&mut self, text: &str) {
        self.query = None;
        self.waiting.get_or_insert_with(|| self.buffer.text().to_owned());
        self.write(|buffer| buffer.set(text));
    }

    pub fn end_fixing(&mut self) {
        if let Some(typed) = self.waiting.take() {
            self.write(|buffer| buffer.set(&typed));
        }
    }

    pub fn type_char(&mut self, c: char) {
        self.write(|buffer| buffer.type_char(c));
        self.offer = Offer::IfWelcome;
    }

    /// The analysis must look again, as the session's variables have changed.
    pub fn touch(&mut self) {
        self.is_changed |= self.query.is_none();
    }

    /// Catches up with the keys so far. Many keys at once are analysed once.
    pub fn refresh(&mut self, bench: &Workbench, now: Instant) {
        let is_changed = std::mem::take(&mut self.is_changed);
        if is_changed {
            self.rests_at = (!self.buffer.is_empty()).then_some(now + REST);
        }
        let (text, cursor) = (self.buffer.text(), self.buffer.cursor());
        let at_rest = self.rests_at.take_if(|when| *when <= now).is_some();
        if is_changed || at_rest {
            self.insight = Insight::new(text, cursor, &bench.known, at_rest);
        }
        let offer = std::mem::take(&mut self.offer);
        match &self.query {
            Some(query) if is_changed => {
                self.menu = recall::search(query.text(), bench.history.entries());
            }
            None if offer == Offer::IfWelcome => {
                self.menu = Menu::at(&self.buffer, bench).filter(|menu| menu.is_welcome(text));
            }
            _ => {}
        }
    }

    pub fn act(&mut self, action: Action, bench: &mut Workbench) {
        match (action, &mut self.menu) {
            (Action::Edit(edit), menu) => {
                let stays_open = menu.is_some() && edit == Edit::Cut(Motion::Left);
                self.write(|buffer| buffer.edit(edit));
                self.offer = if stays_open { Offer::IfWelcome } else { Offer::Stay };
            }
            (Action::Vertical(steps), Some(menu)) => menu.mark(steps),
            _ if self.query.is_some() => self.end_search(action == Action::Accept),
            (Action::Vertical(steps), None) => self.go(steps < 0, bench.history.entries()),
            (Action::Accept, _) => self.enter(bench),
            (Action::NewLine, _) => self.write(|buffer| buffer.insert("\n")),
            (Action::Complete, _) => self.complete(bench),
            (Action::Search, _) => {
                self.query = Some(Buffer::default());
                self.write(|_| {});
            }
            (Action::Interrupt, _) => {
                self.recall = Recall::default();
                self.write(|buffer| buffer.set(""));
            }
            _ => self.menu = None,
        }
    }

    fn go(&mut self, up: bool, entries: &[String]) {
        let mut recall = std::mem::take(&mut self.recall);
        self.write(|buffer| {
            // Up passes over a long earlier input in one step, until the cursor is moved into it.
            let is_at_end = buffer.cursor() == buffer.text().len();
            if (is_at_end && recall.is_unedited(entries, buffer)) || !buffer.change_line(up) {
                recall.go(up, entries, buffer);
            }
        });
        self.recall = recall;
    }

    fn end_search(&mut self, take: bool) {
        let found = self.menu.take().filter(|_| take);
        self.query = None;
        self.write(|buffer| {
            if let Some(choice) = found.as_ref().and_then(|menu| menu.choices.get(menu.marked)) {
                buffer.set(&choice.insert);
            }
        });
    }

    fn enter(&mut self, bench: &mut Workbench) {
        self.write(|buffer| {
            if needs_more(buffer.text()) {
                buffer.edit(Edit::Move(Motion::LineEnd));
                buffer.insert("\n");
            } else {
                bench.submit(&buffer.take());
            }
        });
        self.recall = Recall::default();
    }

    fn complete(&mut self, bench: &Workbench) {
        let (before, after) = self.buffer.text().split_at(self.buffer.cursor());
        if before.rsplit_once('\n').is_some_and(|(_, line)| line.trim().is_empty()) {
            return self.write(|buffer| buffer.insert(INDENT));
        }
        let has_bracket = after.starts_with('(');
        let was_open = self.menu.is_some();
        self.menu = self.menu.take().or_else(|| Menu::at(&self.buffer, bench));
        let Some(menu) = self.menu.take_if(|menu| was_open || menu.choices.len() == 1) else {
            return;
        };
        let insert = menu.choices[menu.marked].insert.as_str();
        let insert = insert.strip_suffix('(').filter(|_| has_bracket).unwrap_or(insert);
        self.write(|buffer| buffer.replace(menu.span.clone(), insert));
        if insert.ends_with(['/', ' ']) {
            self.offer = Offer::IfWelcome;
        }
    }
}
