//! Which panes are on the screen, and where.

use ratatui::layout::{Constraint, Layout, Rect};

use super::areas::{Areas, Focus};
use super::panes::{answers_width, table_width};
use super::screen::Screen;
use crate::workbench::ResultKind;

/// Below this, one pane at a time.
const LEAST_SHARED: (u16, u16) = (60, 20);
/// From this width on, results stand beside the session, not above it.
const WIDE: u16 = 120;
/// From this height on, a wide screen keeps the variables in view.
const TALL: u16 = 44;
/// Scripts write lines of 80 columns.
const SESSION_WIDTHS: (u16, u16) = (68, 100);
const LEAST_CHART_WIDTH: u16 = 38;
/// Beside a wide table, the session gives up columns down to this.
const LEAST_SESSION_WIDTH: u16 = 60;
/// Its title, four lines, the prompt and its advice.
const LEAST_SESSION_HEIGHT: u16 = 7;
const LEAST_FOR_THREE: u16 = 30;
const BORDERS: u16 = 2;

pub fn arrange(screen: &Screen, whole: Rect) -> Areas {
    let has_controls = !screen.bench.what_if.params.is_empty() && whole.height >= 5;
    let rows =
        [Constraint::Fill(1), length(has_controls.into()), length((whole.height > 2).into())];
    let [body, controls, status] = Layout::vertical(rows).areas(whole);
    let is_small = whole.width < LEAST_SHARED.0 || whole.height < LEAST_SHARED.1;
    let is_lookup = matches!(screen.focus, Focus::Help | Focus::Variables);
    let is_inline = is_small || screen.is_zoomed;
    let mut panes = match screen.focus {
        // The controls are no use without what they change.
        Focus::Controls if is_inline => {
            let answers = screen.exists(Focus::Answers).then_some(Focus::Answers);
            let result = screen.bench.results.leading().map(Focus::Result);
            vec![(result.or(answers).unwrap_or(Focus::Session), body)]
        }
        focus if is_inline || (is_lookup && whole.width < WIDE) => vec![(focus, body)],
        _ if whole.width < WIDE => stacked(screen, body),
        _ => side_by_side(screen, body),
    };
    panes.push((Focus::Controls, controls));
    Areas { panes, status, is_inline }
}

fn length(cells: u16) -> Constraint {
    Constraint::Length(cells)
}

/// The height of a framed pane for so many rows.
fn fitted(rows: usize, most: u16) -> u16 {
    rows.clamp(3, most.max(3).into()) as u16 + BORDERS
}

/// The width of a framed pane that shows every column of the table on show, if that is in `room`.
fn whole_table(screen: &Screen, room: u16) -> Option<u16> {
    let held = screen.bench.results.tables.current()?;
    Some(table_width(&held.value, room.saturating_sub(BORDERS), screen)? + BORDERS)
}

fn stacked(screen: &Screen, body: Rect) -> Vec<(Focus, Rect)> {
    let results = &screen.bench.results;
    let answers = screen.bench.answers.all().len();
    let height = match results.leading() {
        None => fitted(answers, body.height / 3),
        // Who reads or corrects the sheet needs more of it.
        Some(_) if screen.transcript.is_scrolled() || screen.bench.fixing.is_some() => {
            body.height / 2
        }
        Some(ResultKind::Chart) => {
            (body.height * 2 / 3 + 1).min(body.height - LEAST_SESSION_HEIGHT)
        }
        Some(ResultKind::Table) => {
            let most = body.height * 11 / 20 + 1;
            let rows = results.tables.current().map_or(0, |held| held.value.rows() + 1);
            let is_alone = answers == 0 && !results.has(ResultKind::Chart);
            if is_alone { fitted(rows, most - BORDERS) } else { most }
        }
    };
    let [top, session] = Layout::vertical([length(height), Constraint::Fill(1)]).areas(body);
    let is_crowded = screen.focus == Focus::Session
        && !results.is_fresh
        && screen.transcript.outgrows(session, &screen.bench);
    let mut panes = if is_crowded { Vec::new() } else { above(screen, top) };
    panes.push((Focus::Session, if panes.is_empty() { body } else { session }));
    panes
}

/// The result in front, and beside it the answers or else the other kind, if they fit whole.
fn above(screen: &Screen, top: Rect) -> Vec<(Focus, Rect)> {
    let results = &screen.bench.results;
    let has_answers = screen.exists(Focus::Answers);
    let Some(leading) = results.leading() else {
        return Vec::from_iter(has_answers.then_some((Focus::Answers, top)));
    };
    let beside = |left: Focus, width: u16, right: ResultKind| {
        let [first, second] = Layout::horizontal([length(width), Constraint::Fill(1)]).areas(top);
        vec![(left, first), (Focus::Result(right), second)]
    };
    let room = top.width - LEAST_CHART_WIDTH;
    if has_answers {
        let most = (top.width * 9 / 20).min(room) - BORDERS;
        let width = answers_width(screen, most, top.height - 1) + BORDERS;
        if leading == ResultKind::Chart || whole_table(screen, top.width - width).is_some() {
            return beside(Focus::Answers, width, leading);
        }
        // A wide table needs its columns more than its rows.
        let rows = results.tables.current().map_or(0, |held| held.value.rows() + 1);
        let least = fitted(screen.bench.answers.all().len(), 4);
        let height = fitted(rows, top.height.saturating_sub(least + BORDERS));
        let [table, answers] = Layout::vertical([length(height), Constraint::Fill(1)]).areas(top);
        vec![(Focus::Result(leading), table), (Focus::Answers, answers)]
    } else if let Some(width) = whole_table(screen, room).filter(|_| results.has(ResultKind::Chart))
    {
        beside(Focus::Result(ResultKind::Table), width, ResultKind::Chart)
    } else {
        vec![(Focus::Result(leading), top)]
    }
}

fn side_by_side(screen: &Screen, mut body: Rect) -> Vec<(Focus, Rect)> {
    let results = &screen.bench.results;
    let is_lookup = matches!(screen.focus, Focus::Help | Focus::Variables);
    let mut width = (body.width / 2 + 2).clamp(SESSION_WIDTHS.0, SESSION_WIDTHS.1);
    let mut table = results.tables.current().filter(|_| !is_lookup).map(|held| &held.value);
    let mut panes = Vec::new();
    if let Some(needed) =
        whole_table(screen, body.width - LEAST_SESSION_WIDTH - 1).filter(|_| !is_lookup)
    {
        width = width.min(body.width - needed - 1);
    } else if results.leading() != Some(ResultKind::Table) {
        table = None;
    } else if let Some(wide) = table.take() {
        // It goes across the top, where more of its columns fit.
        let height = length(fitted(wide.rows() + 1, body.height * 3 / 10));
        let [top, rest] = Layout::vertical([height, Constraint::Fill(1)]).areas(body);
        panes.push((Focus::Result(ResultKind::Table), top));
        body = rest;
    }
    let [session, side] =
        Layout::horizontal([length(width), Constraint::Fill(1)]).spacing(1).areas(body);
    let wanted = match is_lookup {
        true => vec![(screen.focus, Constraint::Fill(1))],
        false => column(screen, table.map(|table| table.rows()), side.height),
    };
    let areas = Layout::vertical(wanted.iter().map(|(_, height)| *height)).split(side);
    panes.extend(wanted.iter().map(|(pane, _)| *pane).zip(areas.iter().copied()));
    panes.push((Focus::Session, session));
    panes
}

/// The panes beside the session, from the top. The last takes the room that is left.
fn column(screen: &Screen, table_rows: Option<usize>, height: u16) -> Vec<(Focus, Constraint)> {
    let bench = &screen.bench;
    let answers = bench.answers.all().len();
    let has_chart = bench.results.has(ResultKind::Chart);
    let is_full = answers > 0 && has_chart && table_rows.is_some();
    let mut panes = Vec::new();
    if answers > 0 {
        panes.push((Focus::Answers, length(fitted(answers, height / 4))));
    }
    if (height >= TALL && !is_full) || (!has_chart && table_rows.is_none() && answers == 0) {
        panes.push((Focus::Variables, length(fitted(bench.known.variables.len(), height / 7))));
    }
    let most = if is_full { height / 5 } else { height * 3 / 10 };
    // In a low screen, three panes would leave none of them readable.
    let is_hidden =
        |kind| is_full && height < LEAST_FOR_THREE && bench.results.leading() != Some(kind);
    if let Some(rows) = table_rows.filter(|_| !is_hidden(ResultKind::Table)) {
        panes.push((Focus::Result(ResultKind::Table), length(fitted(rows + 1, most))));
    }
    if has_chart && !is_hidden(ResultKind::Chart) {
        panes.push((Focus::Result(ResultKind::Chart), Constraint::Fill(1)));
    }
    if let Some((_, last)) = panes.last_mut() {
        *last = Constraint::Fill(1);
    }
    panes
}
