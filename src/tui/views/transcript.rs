//! The part of the sheet that is in view. Only that is turned into lines.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, VecDeque};
use std::ops::Range;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::entry::{self, Inline, Look, OTHER_ROWS, part_of};
use crate::report::{Layout, Line};
use crate::tui::keys::Action;
use crate::tui::paint::Memo;
use crate::workbench::{Item, Log, LogEntry, Origin, ResultKind, RunId, Workbench};

#[derive(Default)]
pub struct Transcript {
    /// The entries of earlier runs were cleared away.
    first_run: Option<RunId>,
    /// While scrolled: how many lines lie below the view, and where the log ended at the start.
    lines_below: Cell<usize>,
    end: usize,
    /// The number of the input that is being fixed, and whether the view is at that input.
    fixing: Option<usize>,
    is_at_fixed: bool,
    page: Cell<usize>,
    /// The view has been moved since it was last drawn.
    has_moved: Cell<bool>,
    /// What the panes are to show, the last in front.
    reached: RefCell<Vec<(ResultKind, Origin)>>,
    /// By serial, for one revision of the log.
    drawn: RefCell<HashMap<u64, Memo<Look>>>,
    revision: u64,
}

/// An entry's index in the log, and its lines.
type Block = (usize, Rc<[Line]>);

impl Transcript {
    pub fn is_untouched(&self, log: &Log) -> bool {
        self.first_run.is_none() && log.entries().is_empty()
    }

    pub fn is_scrolled(&self) -> bool {
        self.lines_below.get() > 0
    }

    pub fn clear(&mut self, first_run: RunId) {
        *self = Self { first_run: Some(first_run), ..Self::default() };
    }

    pub fn follow(&mut self, bench: &Workbench) {
        if std::mem::replace(&mut self.revision, bench.log.revision) != bench.log.revision {
            self.drawn.take();
        }
        if !self.is_scrolled() {
            self.end = bench.log.entries().len();
        }
        let fixing = bench.fixing.as_ref().map(|fixing| fixing.number);
        if std::mem::replace(&mut self.fixing, fixing) != fixing {
            self.is_at_fixed = fixing.is_some();
            self.has_moved.set(self.is_at_fixed);
        }
    }

    /// A correction that has failed has its error there.
    pub fn stay_at_end(&mut self, bench: &Workbench) {
        self.fixing = bench.fixing.as_ref().map(|fixing| fixing.number);
        self.is_at_fixed = false;
    }

    pub fn act(&mut self, action: Action) {
        let down = match action {
            Action::Vertical(lines) => lines,
            Action::Page(pages) => pages * self.page.get().max(1) as isize,
            Action::End(side) => side * (isize::MAX / 2),
            _ => 0,
        };
        let below = self.lines_below.get().saturating_add_signed(-down);
        if self.lines_below.replace(below) != below {
            self.has_moved.set(true);
        }
    }

    pub fn take_reached(&self) -> Vec<(ResultKind, Origin)> {
        self.reached.take()
    }

    fn shown(&self, log: &Log) -> Range<usize> {
        log.of_run(self.first_run.unwrap_or(0)).start..log.entries().len()
    }

    fn block(&self, index: usize, bench: &Workbench, layout: Layout, inline: Inline) -> Block {
        let entry = &bench.log.entries()[index];
        let look = Look::of(entry, bench, layout, inline);
        let mut drawn = self.drawn.borrow_mut();
        let memo = drawn.entry(entry.serial).or_default();
        (index, memo.get(look, || entry::lines(&entry.item, bench, look)))
    }

    /// After a move, notes the last table and the last chart among these entries. If they have
    /// none, the next one below is what they lead up to.
    fn reach(&self, indices: Range<usize>, log: &Log) {
        if !self.has_moved.take() {
            return;
        }
        let result = |entry: &LogEntry| match &entry.item {
            Item::Shelved(shelved) => Some((shelved.kind, shelved.origin)),
            _ => None,
        };
        let mut reached = Vec::new();
        for (kind, origin) in log.entries().range(indices.clone()).filter_map(result) {
            reached.retain(|(earlier, _)| *earlier != kind);
            reached.push((kind, origin));
        }
        if reached.is_empty() {
            let below = log.entries().range(indices.end..);
            let above = log.entries().range(..indices.start).rev();
            reached.extend(below.chain(above).find_map(result));
        }
        self.reached.replace(reached);
    }

    /// `height` lines for above the prompt: the last, or those from the input that is being fixed.
    pub fn tail(
        &self,
        height: usize,
        bench: &Workbench,
        layout: Layout,
        inline: Inline,
    ) -> Vec<Line> {
        self.page.set(height.saturating_sub(1));
        let block = |index| self.block(index, bench, layout, inline);
        if let Some(own) = self.fixed_entries(bench) {
            self.reach(own.clone(), &bench.log);
            let blocks = (own.start..bench.log.entries().len()).map(block);
            let lines = blocks
                .flat_map(|(_, lines)| lines.iter().take(height + 1).cloned().collect::<Vec<_>>());
            let lines: Vec<_> = lines.skip_while(Vec::is_empty).take(height).collect();
            if lines.len() == height || own.start < self.shown(&bench.log).start {
                return lines;
            }
        }
        let view = window(self.shown(&bench.log).rev().map(block), 0, height);
        self.reach(view.entries, &bench.log);
        view.lines
    }

    /// The code of the input that the view is at, and its results.
    fn fixed_entries(&self, bench: &Workbench) -> Option<Range<usize>> {
        let fixing = bench.fixing.as_ref().filter(|_| self.is_at_fixed)?;
        let mut run = bench.log.of_run(fixing.run);
        let part_at = |index: &usize| part_of(&bench.log.entries()[*index].item);
        let end = run.end;
        let start = run.find(|index| part_at(index) == Some(fixing.part))?;
        Some(start..run.find(|index| part_at(index).is_some()).unwrap_or(end))
    }

    /// The lines in view, if the view has left the end.
    pub fn scrolled(
        &self,
        height: usize,
        bench: &Workbench,
        layout: Layout,
        inline: Inline,
    ) -> Option<Vec<Line>> {
        let below = Some(self.lines_below.get()).filter(|below| *below > 0)?;
        let Range { start, end } = self.shown(&bench.log);
        let blocks =
            (start..end.min(self.end)).rev().map(|index| self.block(index, bench, layout, inline));
        let view = window(blocks, below, height);
        // With only a line or two out of view above the prompt, it must still be possible to scroll.
        let is_needed = view.below + view.lines.len() > self.page.get() + 1;
        self.lines_below.set(view.below.max(is_needed.into()));
        self.reach(view.entries, &bench.log);
        is_needed.then_some(view.lines)
    }

    /// Whether the last answer would not be seen whole in a pane of this size.
    pub fn outgrows(&self, pane: Rect, bench: &Workbench) -> bool {
        let layout = bench.appearance.layout(pane.width.into());
        let Some(last) = bench.log.entries().back().filter(|_| self.fixing.is_none()) else {
            return false;
        };
        let mut height = 0;
        for index in bench.log.of_run(last.run).rev() {
            height += self.block(index, bench, layout, None).1.len();
            if height > pane.height.saturating_sub(OTHER_ROWS).into() {
                return true;
            } else if part_of(&bench.log.entries()[index].item).is_some() {
                break;
            }
        }
        false
    }
}

struct View {
    lines: Vec<Line>,
    /// How many lines lie below them.
    below: usize,
    /// The entries that they are of.
    entries: Range<usize>,
}

/// `height` lines that end `below` lines before the last, or the first lines if those are too few.
/// The blocks come last first.
fn window(blocks: impl Iterator<Item = Block>, below: usize, height: usize) -> View {
    let mut kept = VecDeque::<Block>::new();
    let mut kept_lines = 0;
    let mut seen = 0;
    let end = below.saturating_add(height);
    for block in blocks {
        if seen >= end {
            break;
        }
        seen += block.1.len();
        kept_lines += block.1.len();
        kept.push_front(block);
        let above = seen.saturating_sub(end);
        while let Some((_, passed)) =
            kept.pop_back_if(|(_, last)| kept_lines - last.len() >= above + height)
        {
            kept_lines -= passed.len();
        }
    }
    let above = seen.saturating_sub(end);
    let lines = kept.iter().flat_map(|(_, lines)| lines.iter()).skip(above).take(height);
    let entries = kept.front().zip(kept.back()).map_or(0..0, |(first, last)| first.0..last.0 + 1);
    View { lines: lines.cloned().collect(), below: seen.saturating_sub(above + height), entries }
}
