//! Which parameter is chosen, and what its keys do.

use crate::report::Value;
use crate::script::Param;
use crate::tui::keys::Action;
use crate::tui::prompt::Buffer;
use crate::workbench::Workbench;

const PAGE_STEPS: isize = 10;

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
pub fn implied_unit<'a>(typed: &str, param: &'a Param) -> Option<&'a str> {
    let Value::Quantity(quantity) = &param.value else { return None };
    typed.trim().parse::<f64>().is_ok().then(|| quantity.unit().label())
}

fn with_unit(typed: &str, param: &Param) -> String {
    implied_unit(typed, param).map_or(typed.to_owned(), |unit| format!("{typed} {unit}"))
}
