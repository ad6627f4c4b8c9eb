//! The terminal interface.
//!
//! Keys, the worker's outputs and signals arrive on one channel. [`Screen`] is the state that they
//! change, and `panes` draws it.

mod actions;
mod areas;
mod formulas;
mod keyboard;
mod keys;
mod layout;
mod paint;
mod panes;
mod prompt;
mod screen;
pub mod signals;
mod terminal;
#[cfg(test)]
mod tests;
mod views;

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::Builder;
use std::time::{Duration, Instant};

use anyhow::Context;

use crate::workbench::{Message, Start, Workbench, edit_text};
use keyboard::Keyboard;
use screen::{Request, Screen};
use signals::Signal;
use terminal::Terminal;

/// Events that a script may be ahead of the screen.
pub const QUEUE: usize = 256;
/// The longest that a stream of events keeps a frame waiting.
const BATCH: Duration = Duration::from_millis(30);
/// Outputs this close together share a frame, so that a quick answer is drawn once.
const GATHER: Duration = Duration::from_millis(5);

enum Event {
    Terminal(crossterm::event::Event),
    Bench(Message),
    Signal(Signal),
    /// What the user's editor made of the sheet.
    Edited(Result<String, String>),
}

pub fn run(start: Start) -> anyhow::Result<()> {
    let (sender, events) = mpsc::sync_channel(QUEUE);
    let (for_signals, for_bench) = (sender.clone(), sender.clone());
    signals::forward(move |signal| _ = for_signals.send(Event::Signal(signal)))?;
    let mut terminal = Terminal::open(start.appearance.mouse)
        .context("cannot take over the terminal; gibbs --plain needs less of it")?;
    let bench =
        Workbench::new(start, true, move |message| _ = for_bench.send(Event::Bench(message)))?;
    let keyboard = read_terminal(sender)?;
    Builder::new().spawn(crate::assist::warm_up)?;
    match serve(&mut Screen::new(bench), &mut terminal, &keyboard, &events) {
        Err(error) if io::stdout().is_terminal() => Err(error).context("cannot draw the screen"),
        _ => Ok(()),
    }
}

fn read_terminal(sender: SyncSender<Event>) -> io::Result<Keyboard> {
    let for_hang_up = sender.clone();
    signals::on_hang_up(move || _ = for_hang_up.send(Event::Signal(Signal::End)))?;
    Keyboard::read(move |event| {
        _ = sender.send(event.map_or(Event::Signal(Signal::End), Event::Terminal))
    })
}

fn edit(
    text: &str,
    screen: &mut Screen,
    terminal: &mut Terminal,
    keyboard: &Keyboard,
    events: &Receiver<Event>,
) -> io::Result<()> {
    let edited = keyboard.paused(|| terminal.lent(|| edit_text(text)))?;
    // A Ctrl-C in the meantime was meant for the editor.
    let others =
        events.try_iter().filter(|event| !matches!(event, Event::Signal(Signal::Interrupt)));
    others.chain([Event::Edited(edited)]).for_each(|event| screen.handle(event));
    Ok(())
}

fn serve(
    screen: &mut Screen,
    terminal: &mut Terminal,
    keyboard: &Keyboard,
    events: &Receiver<Event>,
) -> io::Result<()> {
    loop {
        screen.prepare(Instant::now());
        terminal.draw(|frame| panes::draw(screen, frame))?;
        let mut next = match screen.next_change() {
            Some(when) => events.recv_timeout(when.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        let started = Instant::now();
        while let Some(event) = next {
            screen.handle(event);
            while !screen.requests.is_empty() {
                match screen.requests.remove(0) {
                    Request::Quit => return Ok(()),
                    Request::Suspend => terminal.suspend()?,
                    Request::Resume => terminal.enter()?,
                    Request::Redraw => terminal.forget_screen()?,
                    Request::Edit(text) => edit(&text, screen, terminal, keyboard, events)?,
                    Request::Send(text) => terminal.send(text.as_bytes())?,
                }
            }
            let is_answering = screen.bench.busy_since().is_some_and(|at| at.elapsed() < BATCH);
            next = match started.elapsed() < BATCH {
                true if is_answering => events.recv_timeout(GATHER).ok(),
                true => events.try_recv().ok(),
                false => None,
            };
        }
    }
}
