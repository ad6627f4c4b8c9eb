//! The state of the interface, and how it follows the session.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use super::Event;
use super::areas::{Areas, Focus};
use super::prompt::Prompt;
use super::signals::Signal;
use super::views::{ChartPane, Controls, Lookup, Scroll, TablePane, Transcript};
use crate::report::Role;
use crate::workbench::{Message, ResultKind, Update, Workbench};

/// How long a computation runs before its progress shows.
pub const PATIENCE: Duration = Duration::from_millis(500);
pub const TICK: Duration = Duration::from_millis(100);

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Resume,
    Redraw,
    Send(String),
    /// Hands the terminal and this text to the user's editor.
    Edit(String),
}

/// In the status line until the next key.
pub struct Notice {
    pub text: String,
    pub role: Role,
}

impl Notice {
    pub fn refusal(text: impl Into<String>) -> Self {
        Self { text: text.into(), role: Role::Warning }
    }
}

pub struct Screen {
    pub bench: Workbench,
    pub focus: Focus,
    pub is_zoomed: bool,
    pub prompt: Prompt,
    pub transcript: Transcript,
    pub table: TablePane,
    pub chart: ChartPane,
    pub answers: Scroll,
    pub controls: Controls,
    /// The help or the variables.
    pub lookup: Lookup,
    pub notice: Option<Notice>,
    pub requests: Vec<Request>,
    /// As last drawn, for the mouse.
    pub areas: RefCell<Areas>,
}

impl Screen {
    pub fn new(bench: Workbench) -> Self {
        let mut screen = Self {
            bench,
            focus: Focus::Session,
            is_zoomed: false,
            answers: Scroll::default(),
            prompt: Prompt::default(),
            transcript: Transcript::default(),
            table: TablePane::default(),
            chart: ChartPane::default(),
            controls: Controls::default(),
            lookup: Lookup::default(),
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
            Event::Edited(text) => self.bench.edited(text),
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
                Update::Said(_) | Update::Listed(..) => {}
                Update::Notice(text) => self.notice = Some(Notice { text, role: Role::Hint }),
                Update::Fix(_, text) => self.prompt.bring_back(&text),
                Update::Unfixed(text) => self.take_back(&text),
                Update::Edit(text) => self.requests.push(Request::Edit(text)),
                Update::Help(word) => self.open_lookup(Focus::Help, &word),
                Update::Variables => self.open_lookup(Focus::Variables, ""),
                Update::Copy(sequence) => self.requests.push(Request::Send(sequence)),
                Update::Clear(first_run) => self.transcript.clear(first_run),
                Update::Quit => self.requests.push(Request::Quit),
            }
        }
        if self.bench.fixing.is_none() {
            self.prompt.end_fixing();
        }
        self.transcript.follow(&self.bench);
        self.table.follow(&self.bench.results);
        self.controls.follow(&self.bench.what_if.params);
        if !self.exists(self.focus) {
            self.go_to(Focus::Session);
        }
    }

    /// Text that failed comes back to the prompt, unless something else is being typed there.
    fn take_back(&mut self, text: &str) {
        if self.bench.fixing.is_some() {
            self.prompt.bring_back(text);
            self.transcript.stay_at_end(&self.bench);
        } else if self.prompt.buffer.is_empty() {
            self.prompt.write(|buffer| buffer.set(text));
        }
    }

    /// Brings to its pane what the sheet has been moved to. Says whether to draw again.
    pub fn follow_view(&mut self) -> bool {
        let reached = self.transcript.take_reached();
        for (kind, origin) in &reached {
            self.bench.results.choose(*kind, *origin);
            self.look_at(*kind);
        }
        self.table.follow(&self.bench.results);
        !reached.is_empty()
    }

    pub fn exists(&self, pane: Focus) -> bool {
        match pane {
            Focus::Result(kind) => self.bench.results.has(kind),
            Focus::Answers => !self.bench.answers.all().is_empty(),
            Focus::Controls => !self.bench.what_if.params.is_empty(),
            _ => true,
        }
    }

    pub fn go_to(&mut self, pane: Focus) {
        match pane {
            Focus::Result(kind) => self.look_at(kind),
            Focus::Answers => self.bench.bring_answers_forward(),
            _ => {}
        }
        self.is_zoomed &= pane != Focus::Session;
        self.controls.typed.take();
        self.lookup = Lookup::default();
        self.focus = pane;
    }

    pub fn look_at(&mut self, kind: ResultKind) {
        self.bench.bring_forward(kind);
    }

    pub fn open_lookup(&mut self, pane: Focus, query: &str) {
        self.go_to(pane);
        self.lookup = Lookup::about(query);
    }
}
