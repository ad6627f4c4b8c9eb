//! How outputs reach the log, the shelves and the answers.

use super::answers::single;
use super::listing::StepListing;
use super::log::Item;
use super::recorder::Placed;
use super::sheet::{RunId, Step};
use super::{Update, Workbench};
use crate::report::{Output, Problem, sanitize};
use crate::thermo::WarningKind;

const LEFT_FILES: &str = "files were left as they are; :rerun writes them";
const OLD_SWEEP: &str = "the sheet has changed since this sweep; :sweep runs it again";

impl Workbench {
    pub(super) fn next_run(&mut self) -> RunId {
        self.last_run += 1;
        self.last_run
    }

    /// Starts an entry.
    pub(super) fn say(&mut self, item: Item) {
        let run = self.next_run();
        self.add(run, item);
    }

    pub(super) fn note(&mut self, text: String) {
        self.say(Item::Note(text));
    }

    pub(super) fn notice(&mut self, text: String) {
        self.updates.push(Update::Notice(text));
    }

    pub(super) fn warn(&mut self, kind: WarningKind, text: &str) {
        self.say(Item::Output(Output::warning(kind, text)));
    }

    pub(super) fn fail(&mut self, text: &str) {
        self.say(Item::Output(Output::Error(Problem::new(text))));
    }

    pub(super) fn add(&mut self, run: RunId, item: Item) {
        let item = self.filed(run, item);
        self.log.add(run, item);
        self.free_memory();
    }

    /// Passes an item on to all that follow it, and gives what the log keeps of it.
    fn filed(&mut self, run: RunId, item: Item) -> Item {
        match &item {
            _ if self.has_panes => {}
            Item::Output(output) => self.updates.push(Update::Said(output.clone())),
            Item::Note(text) => {
                self.updates.push(Update::Said(Output::Print(sanitize(text, false))))
            }
            _ => {}
        }
        if let Item::Output(Output::Answer(label, value)) = &item {
            self.results.is_fresh = true;
            self.answers.add(run, label, single(value, self.appearance.digits));
        }
        let Item::Output(Output::Shown(value) | Output::Last(value) | Output::Answer(_, value)) =
            &item
        else {
            return item;
        };
        self.last_value = Some(value.clone());
        self.results.shelve(run, value).map_or(item, Item::Shelved)
    }

    fn free_memory(&mut self) {
        while let Some(item) = self.log.let_go() {
            if let Item::Shelved(shelved) = item {
                self.results.let_go(&shelved);
            }
        }
    }

    /// Adds prose or code of the step that is next on the sheet.
    pub(super) fn list(&mut self, run: RunId, item: Item) {
        let is_of_script = || matches!(self.first_item(run), Some(Item::Script(_)));
        match &item {
            _ if self.has_panes || !is_of_script() => {}
            Item::Prose(text) => self.updates.push(Update::Listed(None, text.clone())),
            Item::Code(part, text) => {
                self.updates
                    .push(Update::Listed(Some(self.sheet.count() + part + 1), text.clone()));
            }
            _ => {}
        }
        self.log.add(run, item);
    }

    fn first_item(&self, run: RunId) -> Option<&Item> {
        self.log.entries().range(self.log.of_run(run)).next().map(|entry| &entry.item)
    }

    pub(super) fn list_up_to(&mut self, line: usize) {
        let Some(job) = &mut self.job else { return };
        let run = job.run;
        for item in job.listing.as_mut().map(|listing| listing.up_to(line)).unwrap_or_default() {
            self.list(run, item);
        }
    }

    /// An output of the step that is running.
    pub(super) fn show_placed(&mut self, (line, output): Placed) {
        self.list_up_to(line);
        let run = self.job.as_ref().map_or(self.last_run, |job| job.run);
        self.add(run, Item::Output(output));
    }

    pub(super) fn note_left_files(&mut self, step: &Step) {
        if step.last_run.left_files {
            self.add(step.run, Item::Note(LEFT_FILES.to_owned()));
        }
    }

    /// Puts the outputs of a replay in place of the old ones, and takes away those of `removed`.
    pub(super) fn show_again(&mut self, steps: Vec<(Step, Vec<Placed>)>, removed: &[RunId]) {
        let mut runs: Vec<_> = steps.iter().map(|(step, _)| step.run).collect();
        runs.extend(removed);
        runs.sort_unstable();
        let results = self.results.take(&runs);
        let answers = self.answers.take(&runs);
        let mut entries: Vec<_> = removed.iter().map(|run| (*run, Vec::new())).collect();
        for (step, outputs) in steps {
            let items = items_of(&step, outputs).into_iter().map(|item| self.filed(step.run, item));
            entries.push((step.run, items.collect()));
        }
        entries.sort_by_key(|(run, _)| *run);
        self.log.replace(entries);
        self.results.compare_with(results);
        self.answers.compare_with(&answers);
        self.free_memory();
        self.mark_sweeps_as_old();
        if !self.has_panes && self.answers.is_pinned() {
            self.say_changes();
        }
    }

    /// A sweep can be long, so it does not run again by itself.
    fn mark_sweeps_as_old(&mut self) {
        for run in std::mem::take(&mut self.current_sweeps) {
            if self.has_panes && !self.log.of_run(run).is_empty() {
                self.add(run, Item::Note(OLD_SWEEP.to_owned()));
            }
        }
    }

    fn say_changes(&mut self) {
        for answer in self.answers.all() {
            if let Some(change) = answer.change(self.appearance.digits) {
                let text = format!("{}, against the pin: {change}", answer.label);
                self.updates.push(Update::Said(Output::Print(sanitize(&text, false))));
            }
        }
    }
}

/// A step that failed is listed as far as it came.
fn items_of(step: &Step, outputs: Vec<Placed>) -> Vec<Item> {
    let mut listing = StepListing::new(step);
    let mut items = listing.up_to(0);
    for (line, output) in outputs {
        items.extend(listing.up_to(line));
        items.push(Item::Output(output));
    }
    if step.last_run.succeeded {
        items.extend(listing.up_to(usize::MAX));
    }
    items.extend(step.last_run.left_files.then(|| Item::Note(LEFT_FILES.to_owned())));
    items
}
