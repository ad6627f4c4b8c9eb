//! The session pane: what was typed and answered, then the prompt and a line of advice.

use ratatui::layout::Rect;
use ratatui::widgets::Borders;

use super::input::{Rows, field};
use super::popup;
use crate::report::{Layout, Line, Role};
use crate::tui::areas::Focus;
use crate::tui::paint::{Canvas, wrap_indented};
use crate::tui::screen::Screen;
use crate::tui::views::{Gutter, Inline};
use crate::workbench::TRY_FIRST;

const PURPOSES: [&str; 3] = [
    "How far does phosgene dissociate?",
    "How hot is a methane flame, and what is in it?",
    "A worked example, with charts and a pressure to vary",
];
const MAX_WAITING_SHOWN: usize = 3;

pub fn draw(screen: &Screen, canvas: &mut Canvas, pane: Rect, is_inline: bool) {
    let (prompt, has_focus) = (&screen.prompt, screen.focus == Focus::Session);
    let area = canvas.frame(pane, Borders::TOP, &title(screen), has_focus);
    let (height, layout) = (usize::from(area.height), canvas.layout(area.width));
    let inline = is_inline.then_some(pane.height.into());
    if let Some(lines) = screen.transcript.scrolled(height, &screen.bench, layout, inline) {
        canvas.corner(pane, 0, "PgDn or Esc returns");
        return canvas.lines(area, &lines);
    }
    let count = screen.bench.sheet.count();
    let number = screen.bench.fixing.as_ref().map_or(count + 1, |fixing| fixing.number);
    // Which number is next is not known while an input runs.
    let is_known = screen.bench.fixing.is_some() || screen.bench.busy_since().is_none();
    let gutter = Gutter::new(count, is_known.then_some(number));
    let rows = Rows::new(prompt.buffer.text(), gutter, area.width, layout.ascii);
    let hint_height = usize::from(height > 3);
    let input_height = match prompt.query {
        Some(_) => 1,
        None => rows.count().min(height - hint_height),
    };
    let before = before_prompt(screen, height - hint_height - input_height, layout, inline);
    canvas.lines(area, &before);
    let input = Rect { y: area.y + before.len() as u16, height: input_height as u16, ..area };
    if let Some(query) = &prompt.query {
        let note = if prompt.menu.is_some() { "" } else { "  no earlier input matches" };
        field(canvas, input, "Search: ", query, note);
    } else {
        let (column, row) = rows.place(prompt.buffer.cursor());
        let first = (row + 1).saturating_sub(input_height);
        rows.draw(canvas, input, first, &prompt.insight);
        if has_focus {
            canvas.place_cursor(input, (column, row - first));
        }
        let hint = prompt.insight.hint.iter().map(|(text, role)| canvas.span(text, *role));
        let hint: Line = [crate::report::blank(gutter.width())].into_iter().chain(hint).collect();
        canvas.line(area, before.len() + input_height, &hint);
    }
    if let Some(menu) = prompt.menu.as_ref().filter(|_| has_focus) {
        let has_hint = !prompt.insight.hint.is_empty() && prompt.query.is_none();
        let kept = Rect { height: input.height + u16::from(has_hint), ..input };
        popup::draw(menu, canvas, area, kept, rows.place(menu.span.start).0 as u16);
    }
}

fn title(screen: &Screen) -> String {
    match (&screen.bench.fixing, screen.bench.unsaved_file()) {
        (Some(fixing), _) => format!("Session: fixing input {}", fixing.number),
        (None, Some(path)) => format!("Session: corrected; :save! {} writes that", path.display()),
        (None, None) => "Session".to_owned(),
    }
}

/// The last `room` lines above the prompt.
fn before_prompt(screen: &Screen, room: usize, layout: Layout, inline: Inline) -> Vec<Line> {
    if screen.transcript.is_untouched(&screen.bench.log) {
        let mut forms = [true, false]
            .into_iter()
            .map(|is_roomy| welcome(is_roomy, screen.bench.offer.as_deref(), &layout));
        return forms.find(|lines| lines.len() <= room).unwrap_or_default();
    }
    let mut lines = screen.transcript.tail(room, &screen.bench, layout, inline);
    let lead = Gutter::new(screen.bench.sheet.count(), None).lead(true);
    let waiting = screen.bench.waiting_inputs().take(MAX_WAITING_SHOWN);
    lines.extend(waiting.map(|text| vec![layout.span(&format!("{lead}{text}"), Role::Faint)]));
    lines.split_off(lines.len().saturating_sub(room))
}

fn welcome(is_roomy: bool, offer: Option<&str>, layout: &Layout) -> Vec<Line> {
    let line = |text: &str, role| vec![layout.span(text, role)];
    let name = layout.span(concat!("gibbs ", env!("CARGO_PKG_VERSION")), Role::Title);
    let mut lines = vec![vec![name]];
    if is_roomy {
        lines[0].push(layout.span(", a chemical thermodynamics workbench", Role::Plain));
        lines.push(Line::new());
    }
    if let Some(offer) = offer {
        lines.push(line(
            if is_roomy { offer } else { ":resume brings back the last session" },
            Role::Hint,
        ));
        lines.extend(is_roomy.then(Line::new));
    }
    lines.push(line("Three things to try (Tab types them):", Role::Plain));
    for (code, purpose) in TRY_FIRST.iter().zip(PURPOSES) {
        if is_roomy {
            lines.extend([Line::new(), line(&format!("  {purpose}"), Role::Faint)]);
        }
        lines.push(line(&format!("  {code}"), Role::Hint));
    }
    lines.extend(is_roomy.then(Line::new));
    lines.into_iter().flat_map(|line| wrap_indented(line, layout.width)).collect()
}
