//! The what-if controls: one for each `param`, on one line.

use ratatui::layout::Rect;

use super::input::field;
use crate::report::{Line, Role, Value, inline_text, line_width};
use crate::script::Param;
use crate::settings::Part;
use crate::tui::areas::Focus;
use crate::tui::paint::Canvas;
use crate::tui::screen::Screen;
use crate::tui::views::{Controls, implied_unit};
use crate::workbench::limits;

const GAP: u16 = 1;

fn control(param: &Param, overriding: Option<&Value>, canvas: &Canvas) -> Line {
    let (left, right) =
        if matches!(param.value, Value::Text(_)) { ("=", "") } else { ("◂", "▸") };
    let later = overriding.map(|value| format!(" then {}", inline_text(value, canvas.look.digits)));
    vec![
        canvas.span(&format!(" {} ", param.name), Role::Label),
        canvas.span(left, Role::Hint),
        canvas.span(&format!(" {} ", inline_text(&param.value, canvas.look.digits)), Role::Number),
        canvas.span(right, Role::Hint),
        canvas.span(&later.unwrap_or_default(), Role::Warning),
        canvas.span(" ", Role::Plain),
    ]
}

fn after(area: Rect, columns: u16) -> Rect {
    let columns = columns.min(area.width);
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect) {
    let (params, Controls { chosen, typed }) = (&screen.bench.what_if.params, &screen.controls);
    let Some(param) = params.get(*chosen) else { return };
    let has_focus = screen.focus == Focus::Controls;
    let limits = limits(param, canvas.look.digits).map(|limits| format!("  ({limits})"));
    let limits = limits.filter(|_| has_focus).unwrap_or_default();
    if !typed.is_empty() {
        let unit = implied_unit(typed.text(), param).unwrap_or_default();
        let lead = format!(" {} = ", param.name);
        return field(canvas, area, &lead, typed, &format!(" {unit}{limits}"));
    }
    let controls: Vec<_> = params
        .iter()
        .map(|param| control(param, screen.bench.what_if.overriding(param), canvas))
        .collect();
    let width = |control: &Line| (line_width(control).min(area.width.into()) as u16) + GAP;
    let mut rest = area;
    if controls.iter().map(|control| usize::from(width(control))).sum::<usize>() > area.width.into()
    {
        let place = vec![canvas.span(&format!(" {}/{}", chosen + 1, params.len()), Role::Faint)];
        canvas.line(rest, 0, &place);
        rest = after(rest, width(&place));
    }
    let room = usize::from(rest.width);
    let fits_from = |first: &usize| {
        let widths = controls[*first..=*chosen].iter().map(|control| usize::from(width(control)));
        widths.sum::<usize>() <= room
    };
    for (index, control) in
        controls.iter().enumerate().skip((0..*chosen).find(fits_from).unwrap_or(*chosen))
    {
        canvas.line(rest, 0, control);
        let used = width(control).min(rest.width);
        if has_focus && index == *chosen {
            canvas.tint(Rect { width: used.saturating_sub(GAP), ..rest }, Part::Selection);
        }
        rest = after(rest, used);
    }
    let limits = canvas.span(limits.trim_start(), Role::Faint);
    canvas.line(rest, 0, &[limits]);
}
