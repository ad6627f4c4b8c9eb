//! The interface with a real session, driven by keys and drawn into memory.

mod commands;
mod editing;
mod screens;
mod what_if;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyModifiers};
use ratatui::backend::TestBackend;
use tempfile::TempDir;

use super::screen::Screen;
use super::{Event, Start, panes};
use crate::settings::{Appearance, ColorDepth, Folders, Theme};
use crate::workbench::{Message, Workbench};

const PATIENCE: Duration = Duration::from_secs(60);

struct User {
    screen: Screen,
    messages: Receiver<Message>,
    size: (u16, u16),
    home: TempDir,
}

impl User {
    fn new() -> Self {
        Self::starting(|_, _| {})
    }

    fn starting(prepare: impl FnOnce(&mut Start, &std::path::Path)) -> Self {
        let (home, colors) = (TempDir::new().unwrap(), ColorDepth::None);
        let theme = Theme::standard(colors);
        let mut start = Start {
            appearance: Appearance {
                theme,
                ascii: false,
                braille: true,
                mouse: false,
                digits: 6,
                colors,
            },
            folders: Folders::inside(home.path()),
            warnings: Vec::new(),
            script: None,
            watch: None,
            settings: Default::default(),
            is_strict: false,
            resumes: false,
        };
        prepare(&mut start, home.path());
        let (sender, messages) = mpsc::channel();
        let bench = Workbench::new(start, true, move |message| _ = sender.send(message)).unwrap();
        let mut user = Self { screen: Screen::new(bench), messages, size: (80, 24), home };
        user.wait();
        user
    }

    fn receive(&mut self) {
        self.screen.handle(Event::Bench(self.messages.recv_timeout(PATIENCE).unwrap()));
    }

    fn wait(&mut self) -> &mut Self {
        while self.screen.bench.busy_since().is_some() {
            self.receive();
        }
        self
    }

    fn send(&mut self, input: Input) -> &mut Self {
        self.screen.handle(Event::Terminal(input));
        self
    }

    fn types(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|c| _ = self.send(Input::Key(KeyCode::Char(c).into())));
        self
    }

    /// Keys as the help names them, with spaces between. It does not wait for the session.
    fn hits(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').for_each(|name| _ = self.send(Input::Key(key(name))));
        self
    }

    fn presses(&mut self, keys: &str) -> &mut Self {
        self.hits(keys).wait()
    }

    fn enters(&mut self, text: &str) -> &mut Self {
        self.send(Input::Paste(text.to_owned())).presses("Enter")
    }

    fn typed(&self) -> &str {
        self.screen.prompt.buffer.text()
    }

    /// The screen after a pause.
    fn sees(&mut self) -> String {
        self.screen.prepare(Instant::now());
        self.screen.prepare(Instant::now() + PATIENCE);
        let mut terminal =
            ratatui::Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| panes::draw(&mut self.screen, frame)).unwrap();
        let rows = terminal.backend().buffer().content.chunks(self.size.0.max(1).into());
        let text =
            |row: &[ratatui::buffer::Cell]| row.iter().map(|c| c.symbol()).collect::<String>();
        rows.map(|row| format!("{}\n", text(row).trim_end())).collect()
    }

    #[track_caller]
    fn finds(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn misses(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(!screen.contains(text), "{text:?} is in\n{screen}");
        self
    }

    fn path(&self, name: &str) -> String {
        self.home.path().join(name).display().to_string()
    }
}

fn key(name: &str) -> KeyEvent {
    use KeyCode::*;
    let (modifiers, base) = match name.split_once('-') {
        Some(("Ctrl", base)) => (KeyModifiers::CONTROL, base),
        Some(("Alt", base)) => (KeyModifiers::ALT, base),
        Some((_, base)) => (KeyModifiers::SHIFT, base),
        None => (KeyModifiers::NONE, name),
    };
    let named = [Enter, Tab, Esc, Up, Down, Left, Right, Home, End, Backspace, Delete];
    let code = match base {
        "PgUp" => PageUp,
        "PgDn" => PageDown,
        _ if base.len() == 1 => Char(base.to_lowercase().parse().unwrap()),
        _ if base.starts_with('F') => F(base[1..].parse().unwrap()),
        _ => named.into_iter().find(|code| format!("{code:?}") == base).expect(name),
    };
    KeyEvent::new(code, modifiers)
}
