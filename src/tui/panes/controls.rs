//! The what-if controls: one for each `param`, on one line.

use ratatui::layout::Rect;

use super::input::field;
use crate::report::{Line, Role, Value, inline_text, line_width};
use crate::script::Param;
use crate::settings::Part;
use crate::tui::keys::Action;
use crate::tui::paint::Canvas;
use crate::tui::prompt::Buffer;
use crate::tui::screen::{Focus, Screen};
use crate::workbench::{Workbench, limits};

const PAGE_STEPS: isize = 10;
const GAP: u16 = 1;

#[derive(Default)]
pub struct Controls {
    pub chosen: usize,
    /// A value on its way in.
    pub typed: Buffer,
}

impl Controls {
    pub fn follow(&mut self, params: &[Param]) {
        self.chosen = self.chosen.min(params.len().saturating_sub(1));
    }

    pub fn act(&mut self, action: Action, bench: &mut Workbench) -> Result<(), String> {
        let params = &bench.what_if.params;
        let Some(name) = params.get(self.chosen).map(|param| param.name.clone()) else {
            return Ok(());
        };
        match action {
            Action::Edit(edit) => self.typed.edit(edit),
            Action::Vertical(steps) => {
                self.typed.take();
                self.chosen =
                    (self.chosen + params.len()).saturating_add_signed(steps) % params.len();
            }
            Action::Horizontal(steps) => bench.step_param(self.chosen, steps)?,
            Action::Page(pages) => bench.step_param(self.chosen, pages * PAGE_STEPS)?,
            Action::Default => bench.set_param(&name, None)?,
            Action::Accept if !self.typed.is_empty() => {
                bench
                    .set_param(&name, Some(&with_unit(self.typed.text(), &params[self.chosen])))?;
                self.typed.take();
            }
            _ => {}
        }
        Ok(())
    }
}

/// The unit that the control shows beside a bare number as it is typed, and so is no guess.
fn implied_unit<'a>(typed: &str, param: &'a Param) -> Option<&'a str> {
    let Value::Quantity(quantity) = &param.value else { return None };
    typed.trim().parse::<f64>().is_ok().then(|| quantity.unit().label())
}

fn with_unit(typed: &str, param: &Param) -> String {
    implied_unit(typed, param).map_or(typed.to_owned(), |unit| format!("{typed} {unit}"))
}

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
