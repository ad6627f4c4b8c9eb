//! Which panes are on the screen, and where.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::panes::table_width;
use super::screen::{Focus, Screen};
use crate::workbench::Kind;

/// Below this, one pane at a time.
const LEAST_SHARED: (u16, u16) = (60, 20);
/// From this width on, results stand beside the session, not above it.
const WIDE: u16 = 120;
/// From this height on, a wide screen keeps the variables in view.
const TALL: u16 = 44;
/// Scripts write lines of 80 columns.
const SESSION_WIDTHS: (u16, u16) = (68, 100);
const LEAST_CHART_WIDTH: u16 = 38;
const BORDERS: u16 = 2;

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
}

pub fn arrange(screen: &Screen, whole: Rect) -> Areas {
    let has_controls = !screen.bench.what_if.params.is_empty() && whole.height >= 5;
    let rows =
        [Constraint::Fill(1), length(has_controls.into()), length((whole.height > 2).into())];
    let [body, controls, status] = Layout::vertical(rows).areas(whole);
    let is_small = whole.width < LEAST_SHARED.0 || whole.height < LEAST_SHARED.1;
    let is_sheet = matches!(screen.focus, Focus::Help | Focus::Variables);
    let is_inline = is_small || screen.is_zoomed;
    let mut panes = match screen.focus {
        // The controls are no use without what they change.
        Focus::Controls if is_inline => {
            vec![(screen.bench.results.leading().map_or(Focus::Session, Focus::Result), body)]
        }
        focus if is_inline || (is_sheet && whole.width < WIDE) => vec![(focus, body)],
        _ if whole.width < WIDE => stacked(screen, body),
        _ => side_by_side(screen, body),
    };
    panes.push((Focus::Controls, controls));
    Areas { panes, status, is_inline }
}

fn length(cells: u16) -> Constraint {
    Constraint::Length(cells)
}

fn stacked(screen: &Screen, body: Rect) -> Vec<(Focus, Rect)> {
    let results = &screen.bench.results;
    let [top, session] =
        Layout::vertical([length(body.height * 11 / 20 + 1), Constraint::Fill(1)]).areas(body);
    let is_crowded = screen.focus == Focus::Session
        && !screen.has_fresh_result
        && screen.transcript.outgrows(session, screen);
    let Some(leading) = results.leading().filter(|_| !is_crowded) else {
        return vec![(Focus::Session, body)];
    };
    let table = results.tables.current().filter(|_| results.has(Kind::Chart));
    let room = top.width - LEAST_CHART_WIDTH - BORDERS;
    let mut panes = match table.and_then(|held| table_width(&held.value, room, screen)) {
        Some(width) => {
            let columns = [length(width + BORDERS), Constraint::Fill(1)];
            let [table, chart] = Layout::horizontal(columns).areas(top);
            vec![(Focus::Result(Kind::Table), table), (Focus::Result(Kind::Chart), chart)]
        }
        None => vec![(Focus::Result(leading), top)],
    };
    panes.push((Focus::Session, session));
    panes
}

fn side_by_side(screen: &Screen, body: Rect) -> Vec<(Focus, Rect)> {
    let results = &screen.bench.results;
    let width = (body.width / 2 + 2).clamp(SESSION_WIDTHS.0, SESSION_WIDTHS.1);
    let [session, side] =
        Layout::horizontal([length(width), Constraint::Fill(1)]).spacing(1).areas(body);
    if matches!(screen.focus, Focus::Help | Focus::Variables) || results.leading().is_none() {
        let sheet = if screen.focus == Focus::Help { Focus::Help } else { Focus::Variables };
        return vec![(Focus::Session, session), (sheet, side)];
    }
    let fitted = |rows: usize, most: u16| rows.clamp(3, most.max(3).into()) as u16 + BORDERS;
    let mut wanted = Vec::new();
    if body.height >= TALL {
        let count = screen.bench.known.variables.len();
        wanted.push((Focus::Variables, length(fitted(count, body.height / 7))));
    }
    if let Some(held) = results.tables.current() {
        let height = match results.has(Kind::Chart) {
            true => length(fitted(held.value.rows() + 1, body.height * 3 / 10)),
            false => Constraint::Fill(1),
        };
        wanted.push((Focus::Result(Kind::Table), height));
    }
    if results.has(Kind::Chart) {
        wanted.push((Focus::Result(Kind::Chart), Constraint::Fill(1)));
    }
    let areas = Layout::vertical(wanted.iter().map(|(_, height)| *height)).split(side);
    let panes = wanted.iter().map(|(pane, _)| *pane).zip(areas.iter().copied());
    panes.chain([(Focus::Session, session)]).collect()
}
