//! The table of keys. It feeds their dispatch, the help and the status line.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::prompt::{Edit, Motion};

/// Where a key applies. The first scope in force that has it wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Everywhere,
    Prompt,
    Menu,
    Search,
    /// The prompt, while it holds an earlier input.
    Fix,
    /// The prompt, and every other place where text is typed.
    Text,
    Table,
    Chart,
    Answers,
    Controls,
    Lookup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Help,
    Variables,
    Zoom,
    WhatIf,
    Pane(isize),
    /// To an earlier or a later result of either kind.
    Walk(isize),
    /// To one of the pane's own kind.
    Turn(isize),
    Step(isize),
    /// To an earlier or a later input of the sheet, to correct it.
    Fix(isize),
    Default,
    Interrupt,
    DeleteOrQuit,
    Suspend,
    Redraw,
    Back,
    Accept,
    NewLine,
    Complete,
    Search,
    Edit(Edit),
    Vertical(isize),
    Horizontal(isize),
    Page(isize),
    End(isize),
}

/// Keys that are explained together.
pub struct KeyBinding {
    /// Names that do the same are joined by a space; the first is the one to learn.
    pub keys: &'static [(&'static str, Action)],
    pub help: &'static str,
    /// For the status line; empty for none.
    pub hint: &'static str,
}

pub struct KeyGroup {
    pub scope: Scope,
    pub title: &'static str,
    pub bindings: &'static [KeyBinding],
}

const fn bind(
    keys: &'static [(&'static str, Action)],
    help: &'static str,
    hint: &'static str,
) -> KeyBinding {
    KeyBinding { keys, help, hint }
}

const fn go(motion: Motion) -> Action {
    Action::Edit(Edit::Move(motion))
}

const fn cut(motion: Motion) -> Action {
    Action::Edit(Edit::Cut(motion))
}

use Action::*;

const UP_DOWN: &[(&str, Action)] = &[("Up Ctrl-P", Vertical(-1)), ("Down Ctrl-N", Vertical(1))];
const LEFT_RIGHT: &[(&str, Action)] = &[("Left", Horizontal(-1)), ("Right", Horizontal(1))];
const PAGES: &[(&str, Action)] = &[("PgUp", Page(-1)), ("PgDn", Page(1))];
const ENDS: &[(&str, Action)] = &[("Home", End(-1)), ("End", End(1))];
const TURNS: &[(&str, Action)] = &[("[", Turn(-1)), ("]", Turn(1))];
const FIXES: &[(&str, Action)] = &[("Alt-Up", Fix(-1)), ("Alt-Down", Fix(1))];
const ENTER: &[(&str, Action)] = &[("Enter", Accept)];

#[rustfmt::skip]
pub const KEYS: &[KeyGroup] = &[
    KeyGroup { scope: Scope::Everywhere, title: "Everywhere", bindings: &[
        bind(&[("F1", Help)], "Help, on the name at the cursor if there is one", "F1 help"),
        bind(&[("F2", Variables)], "The variables", "F2 variables"),
        bind(&[("F3", Zoom)], "This pane on the whole screen, and back", "F3 zoom"),
        bind(&[("F4", WhatIf)], "The what-if controls", "F4 what-if"),
        bind(&[("F6 Ctrl-O Tab", Pane(1)), ("Shift-F6 Shift-Tab", Pane(-1))], "The next or the previous pane", "F6 pane"),
        bind(&[("F7", Walk(-1)), ("F8", Walk(1))], "Through the tables and charts, back or forth", "F7 F8 results"),
        bind(&[("Shift-Left", Step(-1)), ("Shift-Right", Step(1))], "Step the chosen parameter", ""),
        bind(FIXES, "Bring back an earlier or a later input, to correct it", "Alt-Up fix"),
        bind(&[("Esc", Back)], "Close, or go back to the prompt", ""),
        bind(&[("Ctrl-C", Interrupt)], "Stop the computation, or clear the input", ""),
        bind(&[("Ctrl-D", DeleteOrQuit)], "Quit, when nothing is typed", "Ctrl-D quit"),
        bind(&[("Ctrl-Z", Suspend)], "Suspend; fg in the shell comes back", ""),
        bind(&[("Ctrl-L", Redraw)], "Draw the screen afresh", ""),
    ] },
    KeyGroup { scope: Scope::Prompt, title: "At the prompt", bindings: &[
        bind(ENTER, "Run the input; an unfinished one gets a new line", ""),
        bind(&[("Alt-Enter", NewLine)], "A new line", ""),
        bind(&[("Tab", Complete)], "Complete a name, a unit, a species, a path or \\alpha", ""),
        bind(UP_DOWN, "Earlier and later inputs", ""),
        bind(&[("Ctrl-R", Search)], "Search the earlier inputs", ""),
        bind(PAGES, "Scroll the sheet, which brings its tables and charts to their panes", ""),
        bind(&[("Ctrl-Home", End(-1)), ("Ctrl-End", End(1))], "To its start or end", ""),
    ] },
    KeyGroup { scope: Scope::Fix, title: "With an earlier input at the prompt", bindings: &[
        bind(ENTER, "Replace it, and run the later inputs again", "Enter replace"),
        bind(&[("Esc", Back)], "Leave it as it was", "Esc leave"),
        bind(FIXES, "Another input", "Alt-Up Alt-Down other inputs"),
    ] },
    KeyGroup { scope: Scope::Text, title: "Editing", bindings: &[
        bind(&[("Left Ctrl-B", go(Motion::Left)), ("Right Ctrl-F", go(Motion::Right))], "Move by a character", ""),
        bind(&[("Alt-B Ctrl-Left Alt-Left", go(Motion::WordLeft)), ("Alt-F Ctrl-Right Alt-Right", go(Motion::WordRight))], "Move by a word", ""),
        bind(&[("Ctrl-A Home", go(Motion::LineStart)), ("Ctrl-E End", go(Motion::LineEnd))], "To the line's start or end", ""),
        bind(&[("Backspace", cut(Motion::Left)), ("Delete", cut(Motion::Right))], "Delete a character", ""),
        bind(&[("Alt-Backspace", cut(Motion::WordLeft)), ("Alt-D Ctrl-Delete", cut(Motion::WordRight))], "Cut a word", ""),
        bind(&[("Ctrl-W", cut(Motion::BlankLeft))], "Cut back to a space", ""),
        bind(&[("Ctrl-U", cut(Motion::LineStart)), ("Ctrl-K", cut(Motion::LineEnd))], "Cut to the line's start or end", ""),
        bind(&[("Ctrl-Y", Action::Edit(Edit::Yank))], "Put back what was cut", ""),
        bind(&[("Ctrl-T", Action::Edit(Edit::Swap))], "Swap two characters", ""),
        bind(&[("Ctrl-_", Action::Edit(Edit::Undo)), ("Alt-_", Action::Edit(Edit::Redo))], "Undo and redo", ""),
    ] },
    KeyGroup { scope: Scope::Menu, title: "In the list of completions", bindings: &[
        bind(&[("Tab", Complete)], "Take the marked one; Enter runs what is typed", "Tab take"),
        bind(&[("Up Ctrl-P Shift-Tab", Vertical(-1)), ("Down Ctrl-N", Vertical(1))], "Mark another", "↑↓ choose"),
        bind(&[("Esc", Back)], "Close the list", "Esc close"),
    ] },
    KeyGroup { scope: Scope::Search, title: "In the search of earlier inputs", bindings: &[
        bind(&[("Ctrl-R Down", Vertical(1)), ("Ctrl-S Up", Vertical(-1))], "An older or a newer match", "↑↓ choose"),
        bind(&[("Enter Tab", Accept)], "Put it at the prompt", "Enter take"),
        bind(&[("Esc Ctrl-G", Back)], "Give up", "Esc cancel"),
    ] },
    KeyGroup { scope: Scope::Table, title: "In a table", bindings: &[
        bind(UP_DOWN, "Scroll the rows", "↑↓←→ scroll"),
        bind(LEFT_RIGHT, "Scroll the columns", ""),
        bind(PAGES, "Scroll by a page", ""),
        bind(ENDS, "To the first or last row", ""),
        bind(TURNS, "An earlier or a later table", "[ ] other tables"),
        bind(&[("Enter", Zoom)], "Zoom", "Enter zoom"),
    ] },
    KeyGroup { scope: Scope::Chart, title: "In a chart", bindings: &[
        bind(LEFT_RIGHT, "Trace the curve, reading off x and y", "←→ trace"),
        bind(UP_DOWN, "Trace another curve", "↑↓ curve"),
        bind(PAGES, "Trace in long steps", ""),
        bind(ENDS, "To the curve's ends", ""),
        bind(TURNS, "An earlier or a later chart", "[ ] other charts"),
        bind(&[("Enter", Zoom)], "Zoom", "Enter zoom"),
    ] },
    KeyGroup { scope: Scope::Answers, title: "In the answers", bindings: &[
        bind(UP_DOWN, "Scroll", "↑↓ scroll"),
        bind(PAGES, "Scroll by a page", ""),
        bind(ENDS, "To the first or last", ""),
        bind(&[("Enter", Zoom)], "Zoom", "Enter zoom"),
    ] },
    KeyGroup { scope: Scope::Controls, title: "In the what-if controls", bindings: &[
        bind(LEFT_RIGHT, "Step the parameter", "←→ step"),
        bind(&[("PgDn", Page(-1)), ("PgUp", Page(1))], "Step it ten times", ""),
        bind(UP_DOWN, "Choose another parameter", "↑↓ choose"),
        bind(ENTER, "Take a value that you have typed", "or type a value"),
        bind(&[("Delete", Action::Default)], "Back to the default", "Del default"),
    ] },
    KeyGroup { scope: Scope::Lookup, title: "In the help and the variables", bindings: &[
        bind(UP_DOWN, "Scroll; typing searches", "↑↓ scroll"),
        bind(PAGES, "Scroll by a page", "type to search"),
        bind(ENDS, "To the start or end", ""),
    ] },
];

pub fn bindings(scope: Scope) -> impl Iterator<Item = &'static KeyBinding> {
    KEYS.iter().filter(move |group| group.scope == scope).flat_map(|group| group.bindings)
}

pub fn action(key: KeyEvent, scopes: &[Scope]) -> Option<Action> {
    let name = name(key);
    let mut keys = scopes.iter().flat_map(|scope| bindings(*scope)).flat_map(|b| b.keys);
    keys.find(|(names, _)| names.split(' ').any(|known| known == name)).map(|(_, action)| *action)
}

/// The character that a key types. On Windows, AltGr arrives as Ctrl and Alt together.
pub fn typed(key: KeyEvent) -> Option<char> {
    let has = |modifier| key.modifiers.contains(modifier);
    key.code.as_char().filter(|_| has(KeyModifiers::CONTROL) == has(KeyModifiers::ALT))
}

/// As the table spells it.
fn name(key: KeyEvent) -> String {
    let has = |modifier| key.modifiers.contains(modifier);
    if let Some(c) = typed(key) {
        return c.to_string();
    }
    let base = match key.code {
        // These control codes are other keys' too.
        KeyCode::Char('j' | 'm') if has(KeyModifiers::CONTROL) => return "Enter".into(),
        KeyCode::Char('h') if has(KeyModifiers::CONTROL) => return "Backspace".into(),
        KeyCode::Char('7' | '/') if has(KeyModifiers::CONTROL) => "_".to_owned(),
        KeyCode::Char(c) => c.to_ascii_uppercase().to_string(),
        KeyCode::BackTab => return "Shift-Tab".into(),
        KeyCode::Enter if !key.modifiers.is_empty() => return "Alt-Enter".into(),
        KeyCode::F(number) => format!("F{number}"),
        KeyCode::PageUp => "PgUp".to_owned(),
        KeyCode::PageDown => "PgDn".to_owned(),
        other => format!("{other:?}"),
    };
    let prefix = match () {
        () if has(KeyModifiers::CONTROL) => "Ctrl-",
        () if has(KeyModifiers::ALT) => "Alt-",
        () if has(KeyModifiers::SHIFT) && key.code != KeyCode::Backspace => "Shift-",
        () => "",
    };
    format!("{prefix}{base}")
}

impl KeyBinding {
    /// Such as `Ctrl-A, Ctrl-E`.
    pub fn label(&self) -> String {
        let first = self.keys.iter().filter_map(|(names, _)| names.split(' ').next());
        first.collect::<Vec<_>>().join(", ")
    }

    /// With the other keys that do the same.
    pub fn explanation(&self) -> String {
        let others: Vec<_> = self.keys.iter().flat_map(|(all, _)| all.split(' ').skip(1)).collect();
        match others.is_empty() {
            true => self.help.to_owned(),
            false => format!("{} (also {})", self.help, others.join(", ")),
        }
    }
}
