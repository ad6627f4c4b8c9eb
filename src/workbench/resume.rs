//! Bringing back a session that has ended.

use std::path::Path;

use super::Workbench;
use super::journal::{Kept, last_kept};
use super::sheet::{Step, StepKind};
use super::waiting::Waiting;
use crate::thermo::WarningKind;

impl Workbench {
    fn find_kept(&self) -> (Option<Kept>, Vec<String>) {
        let folder = self.folders.journals();
        folder.map(|folder| last_kept(&folder, self.journal.path())).unwrap_or_default()
    }

    /// A line for the first screen.
    pub(super) fn offer_to_resume(&self) -> Option<String> {
        let kept = self.find_kept().0?;
        let size = match kept.inputs.as_slice() {
            [(only, _)] => only.file.clone().unwrap_or_else(|| "1 input".to_owned()),
            several => format!("{} inputs", several.len()),
        };
        Some(format!(":resume brings back your last session: {size}, in {}", kept.folder.display()))
    }

    /// The present session ends, and can be resumed in its turn.
    pub(super) fn resume(&mut self) -> Result<(), String> {
        let (kept, passed) = self.find_kept();
        let Some(kept) = kept else {
            let usual = "a session is kept from its first input on".to_owned();
            return Err(format!(
                "there is no session to resume\n{}",
                passed.first().unwrap_or(&usual)
            ));
        };
        let folder_error = std::env::set_current_dir(&kept.folder).err();
        self.watch = None;
        self.start_over();
        if let Some(reason) = passed.first() {
            self.warn(WarningKind::Setup, &format!("a later session was passed over: {reason}"));
        }
        if let Some(error) = folder_error {
            let folder = kept.folder.display();
            let text =
                format!("cannot go to {folder}: {error}\nfiles are looked for in this folder");
            self.warn(WarningKind::Setup, &text);
        }
        if kept.damaged_lines > 0 {
            let text = "the journal was cut off or damaged, so an input may be missing\n\
                        Up and Ctrl-R find it in the history";
            self.warn(WarningKind::Setup, text);
        }
        self.take_over(kept);
        self.queue_first_scripts(None);
        Ok(())
    }

    fn take_over(&mut self, kept: Kept) {
        let mut steps = Vec::new();
        for (input, kind) in kept.inputs {
            if let Some(file) = input.file.as_ref().filter(|_| kind == StepKind::Watched) {
                self.watch_again(Path::new(file), &input);
            }
            steps.push(Step::new(self.next_run(), input, kind));
        }
        match self.journal.start(&steps, &kept.settings) {
            Ok(()) if self.journal.path().is_some() => _ = std::fs::remove_file(&kept.path),
            Ok(()) => {}
            Err(warning) => self.warn(WarningKind::Setup, &warning),
        }
        self.what_if.start_with(kept.settings);
        steps.into_iter().rev().for_each(|step| self.waiting.push_front(Waiting::Resumed(step)));
        self.notice(format!("resumed the session that ran in {}", kept.folder.display()));
    }
}
