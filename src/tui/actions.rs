//! What keys, pastes and the mouse do.

use std::time::Instant;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::areas::Focus;
use super::keys::{self, Action, Scope};
use super::prompt::{Edit, Motion, topic};
use super::screen::{Notice, Request, Screen};
use crate::workbench::ResultKind;

const RING: [Focus; 5] = [
    Focus::Session,
    Focus::Result(ResultKind::Table),
    Focus::Result(ResultKind::Chart),
    Focus::Answers,
    Focus::Controls,
];
const WHEEL_LINES: isize = 3;

impl Screen {
    pub(super) fn on_terminal(&mut self, event: Event) {
        match event {
            Event::Key(key) if !key.is_release() => self.on_key(key),
            Event::Paste(text) => self.paste(&text.replace("\r\n", "\n").replace('\r', "\n")),
            Event::Mouse(mouse) => self.on_mouse(mouse),
            // A terminal may have cut the screen, even if it is back at its old size by now.
            Event::Resize(..) => self.requests.push(Request::Redraw),
            _ => {}
        }
    }

    /// The scopes in force, the narrowest first.
    pub fn scopes(&self) -> Vec<Scope> {
        let own = match self.focus {
            Focus::Session => self.prompt.scopes(self.bench.fixing.is_some()),
            Focus::Answers => &[Scope::Answers],
            Focus::Result(ResultKind::Table) => &[Scope::Table],
            Focus::Result(ResultKind::Chart) => &[Scope::Chart],
            Focus::Controls if self.controls.typed.is_empty() => &[Scope::Controls],
            Focus::Controls => &[Scope::Text, Scope::Controls],
            Focus::Help | Focus::Variables => &[Scope::Lookup, Scope::Text],
        };
        [own, &[Scope::Everywhere]].concat()
    }

    fn on_key(&mut self, key: KeyEvent) {
        self.notice = None;
        let typed = keys::typed(key);
        if typed.is_none() {
            // What this key does can depend on whether the keys before it opened the menu.
            self.prepare(Instant::now());
        }
        match (keys::action(key, &self.scopes()), typed, key.code) {
            (Some(action), ..) => self.act(action),
            (None, Some(c), _) => self.type_char(c),
            // Esc and a quick letter look like Alt and that letter.
            (None, None, KeyCode::Char(c)) if key.modifiers.contains(KeyModifiers::ALT) => {
                self.act(Action::Back);
                self.type_char(c);
            }
            _ => {}
        }
    }

    fn type_char(&mut self, c: char) {
        match self.focus {
            Focus::Help | Focus::Variables => self.lookup.write(|query| query.type_char(c)),
            // A colon starts a command from anywhere, as in `:export`.
            Focus::Controls if c != ':' || !self.controls.typed.is_empty() => {
                self.controls.typed.type_char(c);
            }
            _ => {
                self.return_to_prompt();
                self.prompt.type_char(c);
            }
        }
    }

    fn paste(&mut self, text: &str) {
        match self.focus {
            Focus::Help | Focus::Variables => self.lookup.write(|query| query.insert(text.trim())),
            Focus::Controls => self.controls.typed.insert(text.trim()),
            _ => {
                self.return_to_prompt();
                self.prompt.write(|buffer| buffer.insert(text));
            }
        }
    }

    fn return_to_prompt(&mut self) {
        if self.focus != Focus::Session {
            self.go_to(Focus::Session);
        }
        self.transcript.act(Action::End(1));
    }

    fn on_mouse(&mut self, mouse: MouseEvent) {
        let pane = self.areas.borrow().pane_at(Position::new(mouse.column, mouse.row));
        let Some(pane) = pane else { return };
        let steps = match mouse.kind {
            MouseEventKind::Down(_) if pane != self.focus => return self.go_to(pane),
            MouseEventKind::ScrollUp => -1,
            MouseEventKind::ScrollDown => 1,
            _ => return,
        };
        match pane {
            Focus::Session => self.transcript.act(Action::Vertical(steps * WHEEL_LINES)),
            Focus::Result(ResultKind::Chart) => self.turn(ResultKind::Chart, steps),
            Focus::Controls => self.act(Action::Step(-steps)),
            _ => self.act_in(pane, Action::Vertical(steps * WHEEL_LINES)),
        }
    }

    fn act(&mut self, action: Action) {
        let is_typing = self.scopes().contains(&Scope::Text) && self.has_text();
        match action {
            Action::Help | Action::Variables | Action::WhatIf => self.toggle(action),
            Action::Zoom => self.is_zoomed = !self.is_zoomed,
            Action::Pane(steps) => self.change_pane(steps),
            Action::Walk(side) => self.walk(side),
            Action::Fix(side) => {
                self.return_to_prompt();
                self.bench.move_fix(side);
            }
            Action::Step(steps) => {
                let stepped = self.bench.step_param(self.controls.chosen, steps);
                self.notice = stepped.err().map(Notice::refusal);
            }
            Action::Interrupt if self.bench.busy_since().is_some() => self.bench.interrupt(),
            Action::Interrupt if self.focus != Focus::Session => self.go_to(Focus::Session),
            Action::Interrupt if self.bench.fixing.is_some() => self.bench.fixing = None,
            Action::Interrupt if !is_typing && self.prompt.query.is_none() => {
                self.notice = Some(Notice::refusal("Ctrl-D quits"));
            }
            Action::DeleteOrQuit if is_typing => self.act(Action::Edit(Edit::Cut(Motion::Right))),
            Action::DeleteOrQuit => self.requests.push(Request::Quit),
            Action::Suspend => self.requests.push(Request::Suspend),
            Action::Redraw => self.requests.push(Request::Redraw),
            Action::Back => self.back(),
            _ => self.act_in(self.focus, action),
        }
    }

    fn has_text(&self) -> bool {
        match self.focus {
            Focus::Session => !self.prompt.query.as_ref().unwrap_or(&self.prompt.buffer).is_empty(),
            Focus::Controls => !self.controls.typed.is_empty(),
            _ => !self.lookup.query.is_empty(),
        }
    }

    fn act_in(&mut self, pane: Focus, action: Action) {
        match (pane, action) {
            (Focus::Session, Action::Page(_) | Action::End(_)) => self.transcript.act(action),
            (Focus::Session, _) => {
                self.transcript.act(Action::End(1));
                self.prompt.act(action, &mut self.bench);
            }
            (Focus::Result(kind), Action::Turn(steps)) => self.turn(kind, steps),
            (Focus::Result(ResultKind::Table), _) => self.table.act(action),
            (Focus::Result(ResultKind::Chart), _) => self.chart.act(action, &self.bench.results),
            (Focus::Answers, _) => self.answers.act(action),
            (Focus::Controls, _) => {
                self.notice = self.controls.act(action, &mut self.bench).err().map(Notice::refusal)
            }
            (Focus::Help | Focus::Variables, _) => self.lookup.act(action),
        }
    }

    fn back(&mut self) {
        match self.focus {
            Focus::Session if self.prompt.menu.is_some() || self.prompt.query.is_some() => {
                self.prompt.act(Action::Back, &mut self.bench);
            }
            Focus::Session if self.bench.fixing.is_some() && !self.transcript.is_scrolled() => {
                self.bench.fixing = None;
            }
            Focus::Controls if !self.controls.typed.is_empty() => _ = self.controls.typed.take(),
            _ => {
                self.go_to(Focus::Session);
                self.transcript.act(Action::End(1));
            }
        }
    }

    fn toggle(&mut self, action: Action) {
        let (buffer, known) = (&self.prompt.buffer, &self.bench.known);
        let (pane, query) = match action {
            Action::Help => (Focus::Help, topic(buffer.text(), buffer.cursor(), known)),
            Action::Variables => (Focus::Variables, None),
            _ => (Focus::Controls, None),
        };
        if self.focus == pane {
            self.go_to(Focus::Session);
        } else if self.exists(pane) {
            self.open_lookup(pane, &query.unwrap_or_default());
        } else {
            self.notice =
                Some(Notice::refusal("nothing to vary yet: try let P = param(\"P\", 1 atm)"));
        }
    }

    fn change_pane(&mut self, steps: isize) {
        let ring: Vec<_> = RING.into_iter().filter(|pane| self.exists(*pane)).collect();
        match ring.iter().position(|pane| *pane == self.focus) {
            Some(_) if ring.len() == 1 => {
                self.notice =
                    Some(Notice::refusal("no other pane yet: a table or a chart opens one"));
            }
            Some(at) => {
                self.go_to(ring[(at + ring.len()).saturating_add_signed(steps) % ring.len()])
            }
            None => self.go_to(Focus::Session),
        }
    }

    fn turn(&mut self, kind: ResultKind, steps: isize) {
        self.bench.results.turn(kind, steps);
        self.look_at(kind);
    }

    fn walk(&mut self, side: isize) {
        self.bench.results.walk(side);
        match (self.bench.results.leading(), self.focus) {
            (Some(kind), Focus::Result(_)) => self.go_to(Focus::Result(kind)),
            // A session that has the screen to itself would not show the change.
            (Some(kind), Focus::Session) if self.areas.borrow().is_inline => {
                self.go_to(Focus::Result(kind));
            }
            (Some(kind), _) => self.look_at(kind),
            (None, _) => {}
        }
    }
}
