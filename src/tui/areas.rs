//! The panes, and where they were last drawn.

use ratatui::layout::{Position, Rect};

use crate::workbench::ResultKind;

/// The pane that has the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Session,
    Result(ResultKind),
    Answers,
    Controls,
    Variables,
    Help,
}

#[derive(Clone, Default)]
pub struct Areas {
    pub panes: Vec<(Focus, Rect)>,
    pub status: Rect,
    /// Tables and charts are written into the session, which has the screen to itself.
    pub is_inline: bool,
}

impl Areas {
    pub fn pane_at(&self, position: Position) -> Option<Focus> {
        self.panes.iter().find(|(_, area)| area.contains(position)).map(|(pane, _)| *pane)
    }

    pub fn is_above_session(&self, area: Rect) -> bool {
        self.pane_at(Position::new(area.x, area.bottom())) == Some(Focus::Session)
    }
}
