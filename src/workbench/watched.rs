//! Keeps the sheet in step with the script whose file is watched.

use std::path::Path;

use super::Workbench;
use super::correct::{Cause, SheetCorrection};
use super::sheet::{Change, Step, StepKind};
use super::watch::Watch;
use crate::script::Input;
use crate::thermo::WarningKind;

impl Workbench {
    pub(super) fn start_watching(&mut self, path: &Path, saved: Input) {
        match Watch::new(path, saved, self.post.clone()) {
            Ok(watch) => self.watch = Some(watch),
            Err(error) => {
                let text = format!("the script is not watched for changes: {error}");
                self.warn(WarningKind::Setup, &text);
            }
        }
    }

    /// For a resumed session, whose text of the script may no longer be the file's.
    pub(super) fn watch_again(&mut self, path: &Path, on_sheet: &Input) {
        let saved = Input::read(path).unwrap_or_else(|_| on_sheet.clone());
        if saved.text != on_sheet.text {
            let path = path.display();
            let text = format!(
                "the sheet has the session's text of {path}, and the file has another\n\
                 :save! {path} writes the sheet's; :reset takes the file's"
            );
            self.warn(WarningKind::Setup, &text);
        }
        self.start_watching(path, saved);
    }

    pub(super) fn script_saved(&mut self) {
        let Some(watch) = &mut self.watch else { return };
        let input = match Input::read(&watch.path) {
            Ok(input) => input,
            Err(problem) => return self.complain(problem),
        };
        // As after a `:save` over the file, which is heard of while its text is on its way in.
        let is_under_way = watch.is_broken() && input.text == watch.saved.text;
        watch.saved = input;
        watch.is_due = true;
        // The old text may never end, which can be why it was edited.
        if !is_under_way && self.job.as_ref().is_some_and(|job| job.runs_watched) {
            self.setup.interrupt.raise();
        }
    }

    /// A save that leaves the text as it was runs the sheet's own again, corrections and all.
    pub(super) fn due_save(&mut self) -> Option<SheetCorrection> {
        let watch = self.watch.as_mut().filter(|watch| watch.is_due)?;
        watch.is_due = false;
        let old = self.sheet.watched();
        if !watch.is_broken() {
            return Some(SheetCorrection::new(Change::putting(old?.clone()), Cause::Refresh));
        }
        let input = watch.saved.clone();
        let loses_corrections =
            old.is_none_or(|old| old.input.text != watch.taken && old.input.text != input.text);
        let run = old.map(|old| old.run).unwrap_or_else(|| self.next_run());
        let cause = Cause::Saved { text: input.text.clone(), loses_corrections };
        Some(SheetCorrection::new(Change::putting(Step::new(run, input, StepKind::Watched)), cause))
    }

    /// The whole sheet has been written over the watched file, so that is all there is to run.
    pub(super) fn fold_into_watched(&mut self, text: &str) -> Option<SheetCorrection> {
        let watch = self.watch.as_mut()?;
        watch.saved.text = text.into();
        let steps = self.sheet.steps().iter().filter(|step| step.kind != StepKind::Init);
        let mut runs = steps.map(|step| step.run);
        let step = Step::new(runs.next()?, watch.saved.clone(), StepKind::Watched);
        let change = Change { remove: runs.collect(), insert: vec![step] };
        Some(SheetCorrection::new(
            change,
            Cause::Saved { text: text.into(), loses_corrections: false },
        ))
    }

    /// The watched file, if the sheet has corrections that it lacks.
    pub fn unsaved_file(&self) -> Option<&Path> {
        let watch = self.watch.as_ref()?;
        let is_corrected = self.sheet.watched()?.input.text != watch.taken;
        is_corrected.then_some(&watch.path)
    }
}
