//! The commands that take something out of the session: `:save`, `:export` and `:copy`.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::argument::Argument;
use super::transcribe::transcribe;
use super::{Update, Workbench, document};
use crate::files::write_whole;
use crate::report::{
    Chart, Layout, Table, Value, inline_text, plain_text, render_value, save_chart, save_table,
    to_csv,
};
use crate::thermo::WarningKind;

/// Terminals drop a longer OSC 52 sequence, or its end, without a word.
const MAX_COPIED_BYTES: usize = 74_000;

fn free_path(file: Argument, command: &str) -> Result<PathBuf, String> {
    let path = file.path();
    if !file.is_forced && path.symlink_metadata().is_ok() {
        return Err(format!("{} exists\n:{command}! {} overwrites it", path.display(), file.text));
    }
    Ok(path)
}

pub(super) fn save(bench: &mut Workbench, file: Argument) -> Result<(), String> {
    if !bench.sheet.steps().iter().any(|step| step.last_run.succeeded) {
        return Err("nothing to save: no input has succeeded yet".to_owned());
    }
    let path = free_path(file, "save")?;
    let (script, warnings) = transcribe(&bench.sheet, &bench.what_if.params);
    write_whole(&path, script.as_bytes()).map_err(|error| error.to_string())?;
    warnings.iter().for_each(|text| bench.warn(WarningKind::Data, text));
    bench.note(format!("wrote {}", path.display()));
    if bench.watch.as_ref().is_some_and(|watch| watch.is_of(&path))
        && let Some(correction) = bench.fold_into_watched(&script)
    {
        bench.correct(correction);
    }
    Ok(())
}

fn table(bench: &Workbench) -> Result<Table, &'static str> {
    // An equilibrium shows as a table, so it is one to the user.
    if let Some(Value::Record(record)) = &bench.last_value
        && let Some(table) = &record.table
    {
        return Ok(table.clone());
    }
    let none = "there is no table yet\nmake one with table(name, values); a chart goes to .svg";
    let answers = || (!bench.answers.all().is_empty()).then(|| bench.answers.table());
    bench.results.tables.current().map(|held| held.value.clone()).or_else(answers).ok_or(none)
}

fn chart(bench: &Workbench) -> Result<&std::sync::Arc<Chart>, &'static str> {
    let none = "there is no chart yet\nmake one with plot(table)";
    bench.results.charts.current().map(|held| &held.value).ok_or(none)
}

fn export_sheet(bench: &mut Workbench, path: &Path) -> Result<(), String> {
    let worksheet = bench.worksheet();
    if worksheet.passages.is_empty() {
        return Err("nothing to export: no input has succeeded yet".to_owned());
    }
    let page = document::html(&worksheet, bench.appearance.digits);
    write_whole(path, page.as_bytes()).map_err(|error| error.to_string())?;
    bench.note(format!("wrote {} (the whole sheet)", path.display()));
    Ok(())
}

pub(super) fn export(bench: &mut Workbench, file: Argument) -> Result<(), String> {
    let path = free_path(file, "export")?;
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if ["html", "htm"].contains(&ending.as_str()) {
        return export_sheet(bench, &path);
    }
    let is_picture = ["svg", "png", "pdf", "jpg"].contains(&ending.as_str());
    let (saved, value) = match is_picture {
        true => chart(bench).map(|c| (save_chart(c, &path), Value::Chart(c.clone())))?,
        false => table(bench).map(|t| (save_table(&t, &path), Value::Table(t)))?,
    };
    saved.map_err(|error| error.to_string())?;
    bench.note(format!("wrote {} ({})", path.display(), inline_text(&value, 1)));
    Ok(())
}

pub(super) fn copy(bench: &mut Workbench, what: Argument) -> Result<(), String> {
    let value = match what.text {
        "" => bench.last_value.clone().ok_or("there is no value to copy yet")?,
        "table" => Value::Table(table(bench)?),
        "chart" => Value::Chart(chart(bench)?.clone()),
        other => {
            return Err(format!("cannot copy '{other}'\nwrite :copy, :copy table or :copy chart"));
        }
    };
    let digits = bench.appearance.digits;
    let text = match &value {
        Value::Table(table) => to_csv(table),
        Value::Chart(_) | Value::Record(_) => {
            let layout = Layout { digits, ascii: bench.appearance.ascii, ..Layout::default() };
            render_value(&value, &layout).iter().map(|line| plain_text(line) + "\n").collect()
        }
        _ => inline_text(&value, digits),
    };
    if text.len() > MAX_COPIED_BYTES {
        return Err("this is too long for a terminal's clipboard\n:export writes a file".to_owned());
    }
    bench.updates.push(Update::Copy(format!("\x1b]52;c;{}\x07", STANDARD.encode(&text))));
    let count = text.chars().count();
    bench.note(format!("sent {count} characters to the terminal's clipboard"));
    Ok(())
}
