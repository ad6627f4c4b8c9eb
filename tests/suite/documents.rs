//! Sheets as Markdown and as HTML.

use gibbs::workbench::document::{html, markdown};
use gibbs::workbench::{Passage, Worksheet};
use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::random::Random;
use crate::support::with_session;

fn sheet(prose: &str, code: &str) -> Worksheet {
    let outputs = with_session(|recorded| recorded.enter(code));
    let passage = Passage { number: Some(1), prose: prose.into(), code: code.into(), outputs };
    Worksheet { passages: vec![passage], ..Worksheet::default() }
}

/// The text that a reader of this Markdown sees. It must hold no HTML and no picture.
fn seen(markdown: &str) -> String {
    let text = |event| match event {
        Event::Text(text) | Event::Code(text) => text.into_string(),
        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => {
            panic!("{markdown}")
        }
        _ => String::new(),
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).map(text).collect()
}

#[test]
fn a_document_has_every_part_of_the_sheet() {
    let code = r#"show("third", 1 bar / 3); show(table("T", [300 K]).col("K", [1.5e-9]));
        show(plot(|x| x^2, 0, 1).mark(0.5)); [1, 2] + [3, 4]"#;
    let mut sheet = sheet("A title\n\nSome *prose*.", code);
    sheet.sources.push("A handbook".into());
    let page = html(&sheet, 4);
    for part in [
        "<h1>A title</h1>",
        "<em>prose</em>",
        "<th>third</th><td>0.3333 bar</td>",
        "<th>T [K]</th>",
        "1.5 × 10<sup>-9</sup>",
        "<svg ",
        "f = 0.25",
        "<strong>warning:</strong>",
        "<li>A handbook</li>",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(
        ["http", "src=", "href=", "<script", "url("]
            .iter()
            .all(|load| !page.replace("http-equiv", "").contains(load))
    );
    let text = markdown(&sheet, 4);
    for part in
        ["# A title", "- third: 0.3333 bar", "| T [K] | K |", "> **warning:**", "- A handbook"]
    {
        assert!(text.contains(part), "{part}\n{text}");
    }
}

#[test]
fn the_users_text_stays_text() {
    for text in [
        "<script>alert(1)</script>",
        "a <img src=x onerror=y> b",
        "![a](a.png)",
        "[a](javascript:b)",
        "2*a*b | c",
        "[1]: Smith",
        "``` open",
    ] {
        let code = format!(
            "let s = {text:?}; print(s); show(s, [s]); show(table(s, [s])); \
             show(plot(|x| x, 0, 1).title(s).labels(s, s).mark(0)); throw s"
        );
        let sheet = sheet(&format!("Title\n\n{text}"), &code);
        let page = html(&sheet, 6);
        assert!(["<script", "<img", "<a ", "<em>"].iter().all(|tag| !page.contains(tag)), "{text}");
        let shown = seen(&markdown(&sheet, 6));
        assert!(shown.starts_with(&format!("Title{text}let s")), "{shown}");
        assert!(shown.matches(text).count() >= 8, "{shown}");
    }
}

#[test]
fn no_prose_becomes_html() {
    let pieces = [
        "<b>", "<", ">", "`", "```", "\\", "\n", "\n\n", "    ", "![", "](", ")", "[", "]:", "a",
        "> ", "- ", "|",
    ];
    let random = &mut Random(7);
    for _ in 0..2000 {
        let prose: String =
            (0..random.below(12)).map(|_| random.pick(&pieces).to_owned()).collect();
        let passage = Passage { prose, ..Passage::default() };
        let sheet = Worksheet { passages: vec![passage], ..Worksheet::default() };
        assert!(seen(&markdown(&sheet, 6)).contains("Calculated with gibbs"));
        assert!(!html(&sheet, 6).contains("<b>"));
    }
}
