//! `read_table` and its options.

use crate::report::{Header, ReadOptions, Table, read_table};
use crate::script::native::{Arg, Binder, Call, Result};
use crate::units::Unit;

pub fn bind(b: &mut Binder) {
    b.def(
        "read_table(path: path, options?: #{units: map, columns: [text], header: integer|bool, \
         separator: text, decimal: \".\"|\",\", comment: text, encoding: text, sheet: text|integer}) -> Table",
        "Reads CSV, TSV, aligned text, Markdown, JSON or a workbook. Units in headers make quantities. \
         \"-\" is standard input.",
        "table(\"p\", [1.5, 2.5]).save(\"example.csv\");\n\
         read_table(\"example.csv\", #{units: #{p: \"bar\"}})",
        read,
    );
}

fn read(call: &Call) -> Result<Table> {
    let given = call.options("options")?;
    let text = |arg: &Arg| Ok(arg.text()?.to_string());
    let options = ReadOptions {
        separator: given.read("separator", separator)?,
        decimal: given.read("decimal", |arg| arg.choice(&[(".", b'.'), (",", b',')]))?,
        header: given.read("header", header)?.unwrap_or_default(),
        comment: given.read("comment", text)?,
        encoding: given.read("encoding", text)?,
        sheet: given
            .read("sheet", |arg| arg.integer().map(|n| n.to_string()).or_else(|_| text(arg)))?,
        columns: given.read("columns", |arg| arg.each(text))?,
        units: given.read("units", units)?.unwrap_or_default(),
    };
    let path = if call.arg("path").text()? == "-" { "-".into() } else { call.path("path")? };
    Ok(read_table(&path, &options, call.context())?)
}

fn separator(arg: &Arg) -> Result<u8> {
    match arg.text()?.as_bytes() {
        &[mark] if !mark.is_ascii_alphanumeric() && !b"\"\n\r.".contains(&mark) => Ok(mark),
        _ => Err(arg.mismatch("one character, such as \",\", \";\", \"\\t\" or \" \"")),
    }
}

fn header(arg: &Arg) -> Result<Header> {
    match arg.bool() {
        Ok(true) => Ok(Header::First),
        Ok(false) => Ok(Header::Absent),
        Err(_) => Ok(Header::Line(arg.count(1..=u32::MAX as usize)?)),
    }
}

fn units(arg: &Arg) -> Result<Vec<(String, Unit)>> {
    let unit = |label: &str| if label.is_empty() { Ok(Unit::ONE) } else { Unit::parse(label) };
    arg.entries()?.into_iter().map(|(name, label)| Ok((name, unit(&label.text()?)?))).collect()
}
