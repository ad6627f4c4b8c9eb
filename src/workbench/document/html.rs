//! The document as one HTML file, which loads nothing and runs nothing.

use pulldown_cmark::html::push_html;

use super::blocks::{Block, Handout};
use super::prose::{parser, tamed};
use crate::assist::{Analysis, Known};
use crate::report::{Problem, Role, Span, WrittenTable, inline_svg, markup_text};
use crate::script::Input;
use crate::workbench::worksheet::Worksheet;

const STYLE: &str = include_str!("style.css");

pub fn html(sheet: &Worksheet, digits: usize) -> String {
    let handout = Handout::of(sheet, digits);
    let title = markup_text(&handout.title);
    let body: Vec<String> = handout.blocks.iter().map(block).collect();
    format!(
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n\
         {}\n<footer>Calculated with gibbs {}.</footer>\n</main>\n</body>\n</html>\n",
        body.join("\n"),
        env!("CARGO_PKG_VERSION")
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(heading) => format!("<h2>{heading}</h2>"),
        Block::Prose(prose) => {
            let mut html = String::new();
            push_html(&mut html, parser(&tamed(prose)));
            html
        }
        Block::Code(code) => format!("<pre class=\"code\">{}</pre>", highlighted(code)),
        Block::Printed(lines) => {
            format!("<pre class=\"result\">\n{}</pre>", multiline(&lines.join("\n")))
        }
        Block::Values(title, rows) => values(title, rows),
        Block::Value(line) => format!("<p class=\"result\">{}</p>", spans(line)),
        Block::Table(written) => table(written),
        Block::Chart(chart) => format!("<figure>{}</figure>", inline_svg(chart)),
        Block::Note(note) => format!("<p class=\"note\">{}</p>", markup_text(note)),
        Block::Problem(kind, found) => problem(kind, found),
        Block::Sources(sources) => {
            let item = |source: &String| format!("<li>{}</li>\n", markup_text(source));
            format!("<ul class=\"sources\">\n{}</ul>", sources.iter().map(item).collect::<String>())
        }
    }
}

fn multiline(text: &str) -> String {
    let line = |line: &str| markup_text(line.trim_end_matches('\r'));
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

fn highlighted(code: &str) -> String {
    let input = Input::typed(code);
    let known = Known::default();
    let mut html = String::new();
    let mut done = 0;
    for (span, role) in Analysis::new(&input, &known).highlight() {
        let class = match role {
            Role::Keyword => "keyword",
            Role::Number | Role::Unit => "number",
            Role::Text => "text",
            Role::Comment => "comment",
            _ => continue,
        };
        let (Some(before), Some(marked)) = (code.get(done..span.start), code.get(span.clone()))
        else {
            continue;
        };
        html +=
            &format!("{}<span class=\"{class}\">{}</span>", multiline(before), multiline(marked));
        done = span.end;
    }
    html + multiline(&code[done..]).as_str()
}

fn spans(line: &[Span]) -> String {
    line.iter().map(span).collect()
}

fn span(span: &Span) -> String {
    let text = markup_text(&span.text);
    let power = span
        .text
        .split_once('e')
        .and_then(|(number, power)| Some((number, power.parse::<i32>().ok()?)));
    match (span.role, power) {
        (Role::Number, Some((number, power))) => {
            format!("{} × 10<sup>{power}</sup>", markup_text(number))
        }
        (Role::Faint, _) => format!("<span class=\"note\">{text}</span>"),
        _ => text,
    }
}

fn caption(title: &str) -> String {
    if title.is_empty() {
        String::new()
    } else {
        format!("<p class=\"caption\">{}</p>", markup_text(title))
    }
}

fn values(title: &str, rows: &[(String, Vec<Span>)]) -> String {
    let row = |(label, value): &(String, Vec<Span>)| {
        format!("<tr><th>{}</th><td>{}</td></tr>\n", markup_text(label), spans(value))
    };
    let rows: String = rows.iter().map(row).collect();
    format!(
        "<div class=\"result\">{}<table class=\"values\">\n{rows}</table></div>",
        caption(title)
    )
}

fn table(table: &WrittenTable) -> String {
    let row = |tag: &str, cells: &mut dyn Iterator<Item = String>| {
        let cell = |(content, is_text): (String, &bool)| {
            let class = if *is_text { " class=\"words\"" } else { "" };
            format!("<{tag}{class}>{content}</{tag}>")
        };
        format!("<tr>{}</tr>\n", cells.zip(&table.are_texts).map(cell).collect::<String>())
    };
    let head = row("th", &mut table.headings.iter().map(|heading| spans(heading)));
    let body: String =
        table.rows.iter().map(|cells| row("td", &mut cells.iter().map(span))).collect();
    let note = table.note.iter().map(|note| format!("<p class=\"note\">{}</p>", markup_text(note)));
    format!(
        "<div class=\"data\">{}<table>\n<thead>{head}</thead>\n<tbody>\n{body}</tbody></table>{}</div>",
        caption(table.title.as_deref().unwrap_or_default()),
        note.collect::<String>()
    )
}

fn problem(kind: &str, problem: &Problem) -> String {
    let hints: String =
        problem.hints.iter().map(|hint| format!("<br>{}", markup_text(hint))).collect();
    format!(
        "<p class=\"{kind}\"><strong>{kind}:</strong> {}{hints}</p>",
        markup_text(&problem.message)
    )
}
