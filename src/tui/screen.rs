//! The state of the interface, and how it follows the session.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use super::Event;
use super::layout::Areas;
use super::panes::{ChartPane, Controls, Sheet, TablePane, Transcript};
use super::prompt::Prompt;
use super::signals::Signal;
use crate::workbench::{Item, Kind, Message, Update, Workbench};

/// How long a computation runs before its progress shows.
pub const PATIENCE: Duration = Duration::from_millis(500);
pub const TICK: Duration = Duration::from_millis(100);

/// The pane that has the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Session,
    Result(Kind),
    Controls,
    Variables,
    Help,
}

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Resume,
    Redraw,
    Send(String),
}

pub struct Screen {
    pub bench: Workbench,
    pub focus: Focus,
    pub is_zoomed: bool,
    /// The last input made or changed a table or a chart, or the user went to one.
    pub has_fresh_result: bool,
    pub prompt: Prompt,
    pub transcript: Transcript,
    pub table: TablePane,
    pub chart: ChartPane,
    pub controls: Controls,
    /// The help or the variables.
    pub sheet: Sheet,
    /// In the status line until the next key.
    pub notice: Option<String>,
    pub requests: Vec<Request>,
    /// As last drawn, for the mouse.
    pub areas: RefCell<Areas>,
}

impl Screen {
    pub fn new(mut bench: Workbench) -> Self {
        bench.has_panes = true;
        let mut screen = Self {
            bench,
            focus: Focus::Session,
            is_zoomed: false,
            has_fresh_result: false,
            prompt: Prompt::default(),
            transcript: Transcript::default(),
            table: TablePane::default(),
            chart: ChartPane::default(),
            controls: Controls::default(),
            sheet: Sheet::default(),
            notice: None,
            requests: Vec::new(),
            areas: RefCell::default(),
        };
        screen.follow_bench();
        screen
    }

    pub(super) fn handle(&mut self, event: Event) {
        match event {
            Event::Terminal(event) => self.on_terminal(event),
            Event::Bench(message) => {
                if matches!(message, Message::Done(_)) {
                    self.prompt.touch();
                }
                self.bench.receive(message);
            }
            Event::Signal(Signal::Interrupt) => self.bench.interrupt(),
            Event::Signal(Signal::Resume) => self.requests.push(Request::Resume),
            Event::Signal(Signal::End) => self.requests.push(Request::Quit),
        }
        self.follow_bench();
    }

    /// Brings up to date what is worked out once a frame.
    pub fn prepare(&mut self, now: Instant) {
        self.prompt.refresh(&self.bench, now);
    }

    /// When the screen changes with no event. Never, once it is idle.
    pub fn next_change(&self) -> Option<Instant> {
        let progress = self.bench.busy_since().map(|at| (at + PATIENCE).max(Instant::now() + TICK));
        progress.into_iter().chain(self.prompt.rests_at).min()
    }

    fn follow_bench(&mut self) {
        for update in std::mem::take(&mut self.bench.updates) {
            match update {
                Update::Add(run, item) => {
                    match item {
                        Item::Input(_) => self.has_fresh_result = false,
                        Item::Shelved(..) => self.has_fresh_result = true,
                        _ => {}
                    }
                    self.transcript.add(run, item);
                }
                Update::Replace(run, items) => {
                    self.has_fresh_result |= items.iter().any(|i| matches!(i, Item::Shelved(..)));
                    self.transcript.replace(run, items);
                }
                Update::Help(word) => self.open_sheet(Focus::Help, &word),
                Update::Variables => self.open_sheet(Focus::Variables, ""),
                Update::Copy(sequence) => self.requests.push(Request::Send(sequence)),
                Update::Clear => self.transcript.clear(),
                Update::Quit => self.requests.push(Request::Quit),
            }
        }
        self.table.follow(&self.bench.results);
        self.controls.follow(&self.bench.what_if.params);
        if !self.exists(self.focus) {
            self.go_to(Focus::Session);
        }
    }

    pub fn exists(&self, pane: Focus) -> bool {
        match pane {
            Focus::Result(kind) => self.bench.results.has(kind),
            Focus::Controls => !self.bench.what_if.params.is_empty(),
            _ => true,
        }
    }

    pub fn go_to(&mut self, pane: Focus) {
        if let Focus::Result(kind) = pane {
            self.look_at(kind);
        }
        self.is_zoomed &= pane != Focus::Session;
        self.controls.typed.take();
        self.sheet = Sheet::default();
        self.focus = pane;
    }

    pub fn look_at(&mut self, kind: Kind) {
        self.bench.bring_forward(kind);
        self.has_fresh_result = true;
    }

    pub fn open_sheet(&mut self, pane: Focus, query: &str) {
        self.go_to(pane);
        self.sheet = Sheet::about(query);
    }
}
