//! The list of completions.

use std::ops::Range;
use std::path::Path;

use super::Buffer;
use crate::assist::{self, Analysis, Completion};
use crate::script::Input;
use crate::script::examples::EXAMPLES;
use crate::settings::Theme;
use crate::workbench::TRY_FIRST;
use crate::workbench::Workbench;
use crate::workbench::commands::{self, COMMANDS, Takes};

pub struct MenuChoice {
    pub insert: String,
    pub detail: String,
    pub summary: String,
}

pub struct Menu {
    /// The bytes that a choice replaces.
    pub span: Range<usize>,
    pub choices: Vec<MenuChoice>,
    pub marked: usize,
}

impl MenuChoice {
    pub fn word(word: &str, summary: &str) -> Self {
        Self { insert: word.to_owned(), detail: word.to_owned(), summary: summary.to_owned() }
    }
}

impl From<Completion> for MenuChoice {
    fn from(Completion { label, insert, detail, summary, .. }: Completion) -> Self {
        Self { insert, detail: if detail.is_empty() { label } else { detail }, summary }
    }
}

impl Menu {
    /// Everything that fits at the cursor.
    pub fn at(buffer: &Buffer, bench: &Workbench) -> Option<Self> {
        let (text, cursor) = (buffer.text(), buffer.cursor());
        let (span, choices) = if text.is_empty() {
            (0..0, TRY_FIRST.iter().map(|code| MenuChoice::word(code, "")).collect())
        } else if text.starts_with(':') {
            for_command(&text[..cursor], bench)
        } else {
            let found = Analysis::new(&Input::typed(text), &bench.known).complete(cursor);
            (found.span, found.items.into_iter().map(MenuChoice::from).collect())
        };
        (!choices.is_empty()).then_some(Self { span, choices, marked: 0 })
    }

    /// Whether it helps enough to open without Tab. Single letters are mostly whole names.
    pub fn is_welcome(&self, text: &str) -> bool {
        let (Some(before), Some(word)) = (text.get(..self.span.start), text.get(self.span.clone()))
        else {
            return false;
        };
        let follows_name =
            before.strip_suffix('.').is_some_and(|rest| !word.is_empty() || !ends_in_number(rest));
        let is_begun = word.chars().count() > 1 || follows_name || text.starts_with(':');
        is_begun && self.choices.first().is_some_and(|best| best.insert.trim_end() != word)
    }

    pub fn mark(&mut self, steps: isize) {
        let count = self.choices.len().max(1) as isize;
        self.marked = (self.marked as isize + steps).rem_euclid(count) as usize;
    }
}

/// After `1.` come digits more often than a unit.
fn ends_in_number(text: &str) -> bool {
    let rest = text.trim_end_matches(|c: char| c.is_ascii_digit());
    rest.len() < text.len() && !rest.ends_with(|c: char| c.is_alphabetic() || c == '_')
}

fn for_command(typed: &str, bench: &Workbench) -> (Range<usize>, Vec<MenuChoice>) {
    let Some((name, argument)) = typed.split_once(' ') else {
        let fitting = COMMANDS.iter().filter(|command| command.usage.starts_with(typed));
        let choice = |command: &commands::Command| {
            let space = if command.takes == Takes::Nothing { "" } else { " " };
            let insert = format!(":{}{space}", command.name());
            MenuChoice { insert, ..MenuChoice::word(command.usage, command.summary) }
        };
        return (0..typed.len(), fitting.map(choice).collect());
    };
    let argument = argument.trim_start();
    let paths = || assist::complete_path(argument, Path::new("")).into_iter().map(MenuChoice::from);
    let word = |word: &str| MenuChoice::word(word, "");
    let mut choices: Vec<_> = match commands::find(&name[1..]).map(|command| command.takes) {
        Ok(Takes::Path) => paths().collect(),
        Ok(Takes::Script) => {
            paths().chain(EXAMPLES.iter().map(|e| MenuChoice::word(e.name, e.summary()))).collect()
        }
        Ok(Takes::Param) => bench.what_if.params.iter().map(|param| word(&param.name)).collect(),
        Ok(Takes::Theme) => Theme::names(&bench.folders).iter().map(|name| word(name)).collect(),
        Ok(Takes::Words(words)) => words.iter().copied().map(word).collect(),
        Ok(Takes::Nothing | Takes::Anything) | Err(_) => Vec::new(),
    };
    choices.retain(|choice| choice.insert.starts_with(argument));
    (typed.len() - argument.len()..typed.len(), choices)
}
