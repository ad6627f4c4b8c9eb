//! The search and the scrolling of the help and the variables.

use super::scroll::Scroll;
use crate::report::Layout;
use crate::tui::keys::Action;
use crate::tui::paint::Memo;
use crate::tui::prompt::Buffer;

#[derive(Default)]
pub struct Lookup {
    pub query: Buffer,
    pub scroll: Scroll,
    pub help: Memo<(String, Layout)>,
}

impl Lookup {
    pub fn about(query: &str) -> Self {
        let mut lookup = Self::default();
        lookup.query.insert(query);
        lookup
    }

    pub fn write(&mut self, change: impl FnOnce(&mut Buffer)) {
        change(&mut self.query);
        self.scroll = Scroll::default();
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.write(|query| query.edit(edit)),
            _ => self.scroll.act(action),
        }
    }
}
