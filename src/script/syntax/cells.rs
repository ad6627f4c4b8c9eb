//! `t["x"][i]` and `t.x.len`, without making the whole column an array each time.

use std::any::TypeId;
use std::iter::successors;

use rhai::{Dynamic, Engine};

use super::node::Node;
use super::tree::Syntax;
use crate::report::{Table, Value};
use crate::script::catalogue::catalogue;
use crate::script::native::IntoScript;

/// `t.CELL(name, i)` is `[cell]`, and `t.CELL(name)` is `[length]`. Both are `()` unless `t` is a
/// table that has them, so that all else, mistakes included, goes the way that it is written.
const CELL: &str = "__cell";
/// A longer index is not written twice.
const MAX_INDEX_BYTES: usize = 60;

pub fn register(engine: &mut Engine) {
    for count in [2, 3] {
        let types = vec![TypeId::of::<Dynamic>(); count];
        engine.register_raw_fn(CELL, types, |_, arguments| {
            Ok(cell(arguments).map_or(Dynamic::UNIT, |found| vec![found].into()))
        });
    }
}

fn cell(arguments: &[&mut Dynamic]) -> Option<Dynamic> {
    let table = arguments[0].read_lock::<Table>()?;
    let column = table.column(&arguments[1].as_immutable_string_ref().ok()?)?;
    let value = match arguments.get(2) {
        Some(index) => {
            let row = usize::try_from(index.as_int().ok()?).ok().filter(|row| *row < table.rows());
            column.value(row?)
        }
        None => Value::Integer(table.rows() as i64),
    };
    value.into_script().ok()
}

/// The texts to put before and after a node that may read one cell, or the length of a column.
pub fn shortcut(node: Node, only_reads: fn(&str) -> bool) -> Option<(String, &'static str)> {
    let index = match node.syntax() {
        Syntax::Index if is_repeatable(node.child(1)) => node.child(1).text(),
        Syntax::Property if node.child(1).text() == "len" => "",
        _ => return None,
    };
    let column = node.child(0);
    let key = match (column.syntax(), column.child(1)) {
        (Syntax::Index, key) if key.literal().is_some() || is_name(key) => key.text().to_owned(),
        (Syntax::Property, key) if catalogue().members("Table").all(|m| m.name != key.text()) => {
            format!("\"{}\"", key.text())
        }
        _ => return None,
    };
    let table = column.child(0);
    let chain = || successors(Some(node), |link| link.next_link());
    let changes = |link: Node| link.is(Syntax::Method) && !only_reads(link.child(1).text());
    let whole = chain().last()?;
    let is_assigned = whole.inside(Syntax::Assignment).is_some_and(|to| to.child(0) == whole);
    let is_plain = !node.text().contains('?') && !node.tree.is_broken();
    if !is_name(table) || !is_plain || is_assigned || chain().any(changes) {
        return None;
    }
    let comma = if index.is_empty() { "" } else { ", " };
    Some((format!("({}.{CELL}({key}{comma}{index}) ?? [", table.text()), "])[0]"))
}

fn is_name(node: Node) -> bool {
    node.is(Syntax::Name) && node.is_variable()
}

/// Whether it is Rhai as it stands, and can be worked out twice with no effect.
fn is_repeatable(index: Node) -> bool {
    let is_plain = |node: Node| match node.syntax() {
        Syntax::Name => node.is_variable(),
        Syntax::Operator => ["+", "-", "*", "%"].contains(&node.text()),
        Syntax::Number | Syntax::Binary | Syntax::Group | Syntax::Index => true,
        Syntax::Property | Syntax::Member => true,
        _ => false,
    };
    index.text().len() <= MAX_INDEX_BYTES
        && !index.text().contains(['\n', '\r', '/'])
        && is_plain(index)
        && index.descendants().all(is_plain)
}
