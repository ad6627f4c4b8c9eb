//! The line-by-line REPL. The terminal itself does the editing, and the screen is left alone.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;

use super::arguments::Format;
use super::printer::{Printer, write_out};
use crate::files::{self, FileError};
use crate::report::{Output, Problem, plain_text, sanitize};
use crate::script::catalogue;
use crate::script::limits::MAX_SCRIPT_BYTES;
use crate::settings::{ColorDepth, History};
use crate::tui::QUEUE;
use crate::tui::signals::{self, Signal};
use crate::workbench::commands::{self, COMMANDS};
use crate::workbench::{Message, Start, TRY_FIRST, Update, Workbench};
use crate::workbench::{edit_text, needs_more, variable_lines};

/// Lines that follow each other this closely were pasted.
const PASTE_GAP: Duration = Duration::from_millis(10);

enum Event {
    /// `None` at the end of the input.
    Line(Option<String>),
    Unreadable(FileError),
    Bench(Message),
    Signal(Signal),
}

struct Plain {
    bench: Workbench,
    events: Receiver<Event>,
    /// Lets the reader go on after it has left the keyboard to an editor.
    read_on: SyncSender<()>,
    is_reader_waiting: bool,
    has_keyboard: bool,
    /// Read, and waiting their turn.
    lines: VecDeque<Option<String>>,
    /// The lines so far of an unfinished input.
    text: String,
    /// The cursor stands after a prompt.
    is_prompting: bool,
    is_done: bool,
    /// Why the input ended early.
    failure: Option<FileError>,
}

pub fn run(start: Start) -> anyhow::Result<()> {
    let (sender, events) = mpsc::sync_channel(QUEUE);
    let (for_signals, for_bench) = (sender.clone(), sender.clone());
    let has_keyboard = io::stdin().is_terminal();
    if has_keyboard {
        signals::forward(move |signal| _ = for_signals.send(Event::Signal(signal)))?;
    }
    let is_new = start.script.is_none() && !start.resumes;
    let mut bench =
        Workbench::new(start, false, move |message| _ = for_bench.send(Event::Bench(message)))?;
    if has_keyboard && is_new {
        let version = env!("CARGO_PKG_VERSION");
        let offer: String = bench
            .offer
            .iter()
            .map(|offer| sanitize(offer, bench.appearance.ascii) + "\n")
            .collect();
        let example = sanitize(TRY_FIRST[0], bench.appearance.ascii);
        write_out(
            format!("gibbs {version}. :help explains, :quit leaves.\n{offer}Try:\n{example}\n")
                .as_bytes(),
        );
    }
    if !has_keyboard {
        // Piped lines were not typed, and are not kept.
        bench.history = History::default();
    }
    let (read_on, may_read) = mpsc::sync_channel(0);
    std::thread::Builder::new().spawn(move || {
        let last =
            read_lines(&sender, &may_read).map_or_else(Event::Unreadable, |()| Event::Line(None));
        sender.send(last).ok()
    })?;
    let (lines, text, is_prompting, is_done, failure) = Default::default();
    let mut plain = Plain {
        bench,
        events,
        read_on,
        is_reader_waiting: false,
        has_keyboard,
        lines,
        text,
        is_prompting,
        is_done,
        failure,
    };
    plain.serve();
    plain.failure.map_or(Ok(()), |failure| Err(failure.into()))
}

fn may_open_editor(line: &str) -> bool {
    let command = line.trim().strip_prefix(':').and_then(commands::called);
    command == Some("edit") && io::stdin().is_terminal()
}

fn read_lines(sender: &SyncSender<Event>, may_read: &Receiver<()>) -> Result<(), FileError> {
    let send = |bytes: &[u8]| {
        let text = files::decode(bytes);
        for line in text.strip_suffix('\n').unwrap_or(&text).split('\n') {
            let _ = sender.send(Event::Line(Some(line.to_owned())));
            if may_open_editor(line) {
                let _ = may_read.recv();
            }
        }
    };
    let (mut input, name) = (files::piped_script().lock(), Path::new("the input"));
    // A file in UTF-16 cannot be cut into lines before it is decoded.
    if !input.is_terminal() && matches!(input.fill_buf(), Ok([0xff, 0xfe, ..] | [0xfe, 0xff, ..])) {
        return files::read_limited(input, name, MAX_SCRIPT_BYTES).map(|bytes| send(&bytes));
    }
    let mut line = Vec::new();
    // A terminal that has gone gives an error in place of an end.
    while input.by_ref().take(MAX_SCRIPT_BYTES + 1).read_until(b'\n', &mut line).unwrap_or(0) > 0 {
        if line.len() as u64 > MAX_SCRIPT_BYTES {
            return Err(FileError::TooLarge { path: name.into(), limit: MAX_SCRIPT_BYTES });
        }
        send(&std::mem::take(&mut line));
    }
    Ok(())
}

impl Plain {
    fn serve(&mut self) {
        loop {
            self.show_updates();
            let is_idle = self.bench.busy_since().is_none();
            if self.is_done {
                return self.end_prompt();
            } else if is_idle && let Some(line) = self.lines.pop_front() {
                self.take(line);
                continue;
            } else if is_idle && self.has_keyboard && !self.is_prompting {
                write_out(self.prompt().as_bytes());
                self.is_prompting = true;
            }
            if self.lines.is_empty() && std::mem::take(&mut self.is_reader_waiting) {
                let _ = self.read_on.send(());
            }
            let Ok(event) = self.events.recv() else { return };
            self.handle(event);
        }
    }

    fn prompt(&self) -> String {
        match &self.bench.fixing {
            _ if !self.text.is_empty() => "... ".to_owned(),
            Some(fixing) => format!("fix {}> ", fixing.number),
            None => format!("{}> ", self.bench.sheet.count() + 1),
        }
    }

    /// Leaves the terminal to the user's editor.
    fn edit(&mut self, text: &str) {
        let edited = edit_text(text);
        // A Ctrl-C in the meantime was meant for the editor.
        while let Ok(event) = self.events.try_recv() {
            if !matches!(event, Event::Signal(Signal::Interrupt)) {
                self.handle(event);
            }
        }
        self.bench.edited(edited);
        self.show_updates();
    }

    fn handle(&mut self, event: Event) {
        match event {
            Event::Line(line) => {
                self.is_prompting &= line.is_none();
                self.is_reader_waiting |= line.as_deref().is_some_and(may_open_editor);
                self.lines.push_back(line);
            }
            Event::Unreadable(error) => {
                self.failure = Some(error);
                self.lines.push_back(None);
            }
            Event::Bench(message) => self.bench.receive(message),
            Event::Signal(Signal::Interrupt) => {
                self.bench.interrupt();
                self.lines.retain(Option::is_none);
                self.text.clear();
                self.bench.fixing = None;
                // The terminal has echoed ^C.
                self.is_prompting = true;
                self.end_prompt();
            }
            Event::Signal(Signal::Resume) => self.is_prompting = false,
            Event::Signal(Signal::End) => (self.is_done, self.is_prompting) = (true, false),
        }
    }

    fn take(&mut self, line: Option<String>) {
        let Some(line) = line else {
            self.is_done = self.text.is_empty();
            self.lines.push_front(None);
            return self.bench.submit(&std::mem::take(&mut self.text));
        };
        self.text.push_str(&line);
        if needs_more(&self.text) || self.next_line_continues() {
            self.text.push('\n');
        } else {
            self.bench.submit(&std::mem::take(&mut self.text));
        }
    }

    fn next_line_continues(&mut self) -> bool {
        if self.lines.is_empty()
            && let Ok(event) = self.events.recv_timeout(PASTE_GAP)
        {
            self.handle(event);
        }
        let next = self.lines.front().and_then(Option::as_deref).unwrap_or_default().trim_start();
        next.starts_with('.') || next.split([' ', '{']).next() == Some("else")
    }

    fn end_prompt(&mut self) {
        if std::mem::take(&mut self.is_prompting) {
            write_out(b"\n");
        }
    }

    fn show_updates(&mut self) {
        if self.bench.updates.is_empty() {
            return;
        }
        self.end_prompt();
        let appearance = &self.bench.appearance;
        let color = (appearance.colors == ColorDepth::None).then_some(false);
        let printer = Printer::new(appearance, Format::Text, color);
        for update in std::mem::take(&mut self.bench.updates) {
            match update {
                Update::Said(output) => printer.print(&output),
                Update::Notice(text) => printer.print(&Output::Print(text)),
                Update::Listed(number, text) if self.has_keyboard => {
                    let lead = number.map(|number| format!("{number}> ")).unwrap_or_default();
                    printer.print(&Output::Print(format!("{lead}{text}")));
                }
                Update::Fix(number, text) if self.has_keyboard => {
                    let advice = "type what replaces it, or an empty line to leave it";
                    printer.print(&Output::Print(format!("{number}> {text}\n{advice}")));
                }
                Update::Listed(..) | Update::Fix(..) => {}
                Update::Unfixed(text) => {
                    printer.print(&Output::Print(format!(
                        "this is not on the sheet; type it anew:\n{text}"
                    )));
                }
                Update::Edit(text) => self.edit(&text),
                Update::Help(word) => printer.print(&help(&word)),
                Update::Variables => {
                    let lines = variable_lines(&self.bench, "", &printer.layout);
                    let lines: Vec<_> = lines.iter().map(|line| plain_text(line)).collect();
                    let text =
                        if lines.is_empty() { "no variables yet".into() } else { lines.join("\n") };
                    printer.print(&Output::Print(text));
                }
                Update::Copy(sequence) if io::stdout().is_terminal() => {
                    write_out(sequence.as_bytes())
                }
                Update::Copy(_) | Update::Clear(_) => {}
                Update::Quit => self.is_done = true,
            }
        }
    }
}

fn help(word: &str) -> Output {
    let asked =
        COMMANDS.iter().filter(|c| word.is_empty() || c.name() == word.trim_start_matches(':'));
    let commands: String = asked.map(|c| format!("\n  {:20} {}", c.usage, c.summary)).collect();
    let functions = if word.is_empty() { Ok(catalogue::overview()) } else { catalogue::help(word) };
    match functions {
        Ok(text) if commands.is_empty() => Output::Print(text),
        Ok(text) => Output::Print(format!("{text}\nCommands:{commands}")),
        Err(none) if commands.is_empty() => Output::Error(Problem::new(&none)),
        Err(_) => Output::Print(format!("Commands:{commands}")),
    }
}
