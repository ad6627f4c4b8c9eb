//! Corrections of the sheet: `:fix`, `:drop`, what comes back from `:edit`, and `:undo`.
//!
//! A correction is tried on a copy of the sheet. If the input that it brings fails, nothing changes.

use std::ops::Range;
use std::sync::Arc;

use super::editor::{change_from, editable_text};
use super::log::Item;
use super::sheet::{Change, Step};
use super::transcribe::in_script_form;
use super::waiting::{Fixing, Waiting};
use super::worker::{Replay, Task, Writes};
use super::{Settings, Update, Workbench};
use crate::report::Problem;
use crate::thermo::WarningKind;

const MAX_UNDONE: usize = 100;

pub enum Cause {
    /// With the text that was typed.
    Fix(Fixing, String),
    Drop(usize),
    Edit,
    Undo,
    /// The watched file has this new text.
    Saved {
        text: Arc<str>,
        loses_corrections: bool,
    },
    /// It was saved as it was, or one of its imports was.
    Refresh,
}

pub struct SheetCorrection {
    pub change: Change,
    pub cause: Cause,
}

/// What takes a correction back.
pub struct Undo {
    change: Change,
    /// Those that the correction made void.
    settings: Settings,
}

impl SheetCorrection {
    pub fn new(change: Change, cause: Cause) -> Self {
        Self { change, cause }
    }
}

/// The bytes that a number stands for. The prose of a script is not among them.
fn span(step: &Step, part: usize) -> Range<usize> {
    if step.is_typed() { 0..step.input.text.len() } else { step.parts[part].code.clone() }
}

fn spliced(step: &Step, span: Range<usize>, text: &str) -> Step {
    let old = &step.input.text;
    step.with_text(&format!("{}{text}{}", &old[..span.start], &old[span.end..]))
}

impl Workbench {
    /// As a command writes it; empty for the last.
    fn numbered(&self, text: &str) -> Result<usize, String> {
        let count = self.sheet.count();
        if count == 0 {
            return Err(
                "the sheet has no input yet\nan input gets its number when it succeeds".into()
            );
        }
        let number = if text.is_empty() { Ok(count) } else { text.parse() };
        let number = number.ok().filter(|number| (1..=count).contains(number));
        number.ok_or(format!("there is no input {text}\nthey are numbered from 1 to {count}"))
    }

    pub(super) fn fix(&mut self, text: &str) -> Result<(), String> {
        match self.failed.take().filter(|_| text.is_empty()) {
            Some(failed) => self.updates.push(Update::Unfixed(failed)),
            None => self.bring_back(self.numbered(text)?),
        }
        Ok(())
    }

    fn bring_back(&mut self, number: usize) {
        let Some((step, part)) = self.sheet.numbered(number) else { return };
        let text = Arc::clone(&step.input.text);
        self.updates.push(Update::Fix(number, text[span(step, part)].to_owned()));
        self.fixing = Some(Fixing { number, run: step.run, part, text });
    }

    /// Brings back the input before or after the one at the prompt. After the last comes none.
    pub fn move_fix(&mut self, side: isize) {
        let from = self.fixing.take().map_or(self.sheet.count() + 1, |fixing| fixing.number);
        self.bring_back(from.saturating_add_signed(side).max(1));
    }

    pub(super) fn replacement(&mut self, fixing: Fixing, text: String) -> Option<SheetCorrection> {
        let Some(step) = self.sheet.step(fixing.run).filter(|step| step.input.text == fixing.text)
        else {
            self.fail("that input has changed meanwhile\nbring it back again with :fix");
            self.updates.push(Update::Unfixed(text));
            return None;
        };
        let span = span(step, fixing.part);
        let new = match step.is_typed() {
            true => step.with_text(&text),
            false => {
                spliced(step, span.clone(), &in_script_form(&text, &fixing.text[..span.start]))
            }
        };
        Some(SheetCorrection::new(Change::putting(new), Cause::Fix(fixing, text)))
    }

    pub(super) fn drop_input(&mut self, text: &str) -> Result<(), String> {
        let number = self.numbered(text)?;
        let Some((step, part)) = self.sheet.numbered(number) else { return Ok(()) };
        let change = if step.is_typed() {
            Change { remove: vec![step.run], insert: Vec::new() }
        } else {
            let Range { start, end } = span(step, part);
            let line_end = usize::from(step.input.text[end..].starts_with('\n'));
            Change::putting(spliced(step, start..end + line_end, ""))
        };
        self.correct(SheetCorrection::new(change, Cause::Drop(number)));
        Ok(())
    }

    pub(super) fn undo(&mut self) -> Result<(), String> {
        let none = "there is nothing to undo\n:undo takes back a :fix, a :drop or an :edit";
        let Undo { change, settings } = self.undos.last().ok_or(none)?;
        self.what_if.wanted.extend(settings.clone());
        self.correct(SheetCorrection::new(change.clone(), Cause::Undo));
        Ok(())
    }

    pub(super) fn edit(&mut self) {
        let text = self.draft.clone().unwrap_or_else(|| editable_text(&self.sheet));
        self.updates.push(Update::Edit(text));
        self.is_editing = true;
    }

    /// Takes what the user's editor made of [`Update::Edit`].
    pub fn edited(&mut self, text: Result<String, String>) {
        self.is_editing = false;
        match text {
            Ok(text) => self.waiting.push_front(Waiting::Edited(text)),
            Err(error) => self.fail(&error),
        }
        self.advance();
    }

    pub(super) fn revision(&mut self, text: String) -> Option<SheetCorrection> {
        let change = change_from(&text, &self.sheet, &mut self.last_run);
        self.draft = change.runs().next().map(|_| text);
        if self.draft.is_none() {
            self.notice("the sheet is as it was".to_owned());
        }
        self.draft.as_ref().map(|_| SheetCorrection::new(change, Cause::Edit))
    }

    pub(super) fn correct(&mut self, correction: SheetCorrection) {
        let SheetCorrection { change, cause } = &correction;
        let Some(from) = change.runs().min() else { return };
        if !matches!(cause, Cause::Undo) {
            change.insert.iter().for_each(|step| self.heed_new_declarations(&step.input));
        }
        // With no good result to keep, a new error may take the place of the old one.
        let has_failed = |run| self.sheet.step(run).is_some_and(|old| !old.last_run.succeeded);
        let needed = change.insert.iter().map(|step| step.run);
        let needed = needed.filter(|run| !has_failed(*run) && !matches!(cause, Cause::Undo));
        let writes = match (cause, change.insert.as_slice()) {
            (Cause::Fix(..), [step]) if step.is_typed() => Writes::Of(step.run),
            _ => Writes::None,
        };
        let mut sheet = self.sheet.clone();
        sheet.apply(change);
        let replay = Replay { sheet, from, needed: needed.collect(), writes };
        self.start(Task::Replay(replay), Some(correction));
    }

    /// `sheet` does not have the change yet.
    pub(super) fn note_correction(&mut self, correction: &SheetCorrection, set_before: &Settings) {
        let SheetCorrection { change, cause } = correction;
        if matches!(cause, Cause::Undo) {
            self.undos.pop();
        } else if !matches!(cause, Cause::Refresh) {
            let mut settings = set_before.clone();
            settings.retain(|name, _| !self.what_if.applied.contains_key(name));
            self.undos.push(Undo { change: self.sheet.inverse(change), settings });
            self.undos.drain(..self.undos.len().saturating_sub(MAX_UNDONE));
        }
        self.draft = None;
        if let (Cause::Saved { text, .. }, Some(watch)) = (cause, &mut self.watch) {
            watch.taken = Arc::clone(text);
        }
    }

    pub(super) fn announce(&mut self, cause: &Cause) {
        let done = match cause {
            Cause::Fix(fixing, _) => format!("replaced input {}", fixing.number),
            Cause::Drop(number) => format!("dropped input {number}"),
            Cause::Edit => "took the edited sheet".to_owned(),
            Cause::Undo => return self.notice("undid the last correction".to_owned()),
            Cause::Saved { loses_corrections: true, .. } => {
                let text = "the saved file has taken the place of your corrections to it\n\
                            :undo brings them back";
                return self.warn(WarningKind::Setup, text);
            }
            Cause::Saved { .. } | Cause::Refresh => return,
        };
        self.notice(format!("{done}; :undo takes that back"));
    }

    pub(super) fn correction_failed(&mut self, cause: Cause, mut problem: Problem) {
        match cause {
            Cause::Fix(fixing, text) => {
                // Only a prompt that can hold the text goes on with it.
                self.fixing = Some(fixing).filter(|_| self.has_panes && self.waiting.is_empty());
                self.updates.extend(self.fixing.as_ref().map(|_| Update::Unfixed(text)));
            }
            Cause::Edit => problem.hints.push(":edit opens your text again".to_owned()),
            _ => {}
        }
        self.complain(problem);
        if !self.has_panes {
            self.say(Item::Note("the sheet is as it was".to_owned()));
        }
    }
}
