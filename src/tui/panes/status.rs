//! The status line: progress, a notice, or the keys that apply.

use ratatui::layout::Rect;

use crate::report::{Line, Role, line_width};
use crate::settings::Part;
use crate::tui::areas::Focus;
use crate::tui::keys::{Action, KeyBinding, Scope, bindings};
use crate::tui::paint::Canvas;
use crate::tui::screen::{Notice, PATIENCE, Screen, TICK};

const SPINNER: [&str; 4] = ["|", "/", "-", "\\"];
const BAR_WIDTH: usize = 20;

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect) {
    let message = |text: &String, role| {
        let sentences = text.lines().collect::<Vec<_>>().join("; ");
        vec![canvas.span(&format!(" {sentences}"), role)]
    };
    let notice = screen.notice.as_ref();
    let said = |notice: &Notice| message(&notice.text, notice.role);
    let line = progress(screen, canvas)
        .or_else(|| notice.filter(|notice| notice.role == Role::Warning).map(said))
        .or_else(|| screen.bench.what_if.trouble.as_ref().map(|text| message(text, Role::Error)))
        .or_else(|| notice.map(said))
        .unwrap_or_else(|| keys(screen, canvas, area.width.into()));
    canvas.tint(area, Part::Status);
    canvas.line(area, 0, &line);
}

fn progress(screen: &Screen, canvas: &Canvas) -> Option<Line> {
    let elapsed = Some(screen.bench.busy_since()?.elapsed()).filter(|time| *time >= PATIENCE)?;
    let spinner = SPINNER[(elapsed.as_millis() / TICK.as_millis()) as usize % SPINNER.len()];
    let steps = screen.bench.progress().steps().map(|(done, total)| {
        format!("  [{:BAR_WIDTH$}] {done} of {total}", "#".repeat(BAR_WIDTH * done / total))
    });
    Some(vec![
        canvas.span(&format!(" {spinner} running for {:.1} s", elapsed.as_secs_f64()), Role::Hint),
        canvas.span("  Ctrl-C", Role::Label),
        canvas.span(" stops", Role::Faint),
        canvas.span(&steps.unwrap_or_default(), Role::Plain),
    ])
}

fn hints(screen: &Screen) -> Vec<&'static str> {
    let has_results = screen.bench.results.leading().is_some() || screen.exists(Focus::Answers);
    let is_of_use = |binding: &&KeyBinding| match binding.keys[0].1 {
        Action::Walk(_) => screen.bench.results.has_several(),
        Action::Fix(_) => screen.bench.sheet.count() > 0,
        Action::WhatIf => screen.exists(Focus::Controls),
        Action::Pane(_) | Action::Zoom if screen.focus == Focus::Session => has_results,
        Action::Vertical(_) if screen.focus == Focus::Controls => {
            screen.bench.what_if.params.len() > 1
        }
        _ => true,
    };
    let of = |scope| bindings(scope).filter(is_of_use).map(|binding| binding.hint);
    let mut hints: Vec<_> = match screen.scopes()[0] {
        Scope::Prompt => of(Scope::Everywhere).collect(),
        Scope::Text => vec!["Enter take the value", "Esc cancel"],
        scope @ (Scope::Menu | Scope::Search | Scope::Fix) => {
            of(scope).chain(["F1 help"]).collect()
        }
        scope => ["Esc back"].into_iter().chain(of(scope)).chain(["F6 pane", "F1 help"]).collect(),
    };
    hints.retain(|hint| !hint.is_empty());
    hints
}

/// As many whole hints as fit.
fn keys(screen: &Screen, canvas: &Canvas, width: usize) -> Line {
    let mut line = Line::new();
    for hint in hints(screen) {
        let hint = match canvas.look.ascii {
            true => {
                hint.replace("↑↓←→", "Arrows").replace("↑↓", "Up/Down").replace("←→", "Left/Right")
            }
            false => hint.to_owned(),
        };
        let is_word = |word: &&str| word.starts_with(char::is_lowercase);
        let (meaning, key): (Vec<_>, Vec<_>) = hint.split(' ').partition(is_word);
        let key = key.iter().map(|key| format!(" {key}")).collect::<String>();
        let meaning = format!(" {} ", meaning.join(" "));
        let spans = [canvas.span(&key, Role::Label), canvas.span(&meaning, Role::Faint)];
        if line_width(&line) + line_width(&spans) <= width + 1 {
            line.extend(spans);
        }
    }
    if let Some(last) = line.last_mut() {
        last.text.pop();
    }
    line
}
