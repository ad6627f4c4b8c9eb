//! The results of the analysis in the protocol's types.

use std::path::Path;

use lsp_types::{
    CompletionItem, CompletionItemKind as Icon, CompletionList, Diagnostic, DiagnosticSeverity,
    Documentation, Hover, HoverContents, Location, MarkupContent, MarkupKind, ParameterInformation,
    ParameterLabel, SignatureHelp, SignatureInformation, TextEdit,
};

use super::client::Client;
use super::document::{Document, columns, uri_of};
use crate::assist::{self, Analysis, Completion, CompletionKind, Completions, Doc, Form};

/// A request about one place of a document.
pub struct Query<'a, 'text> {
    pub client: &'a Client,
    pub document: &'a Document,
    pub analysis: &'a Analysis<'text>,
    pub cursor: usize,
}

pub fn diagnostics(document: &Document, analysis: &Analysis) -> Vec<Diagnostic> {
    let convert = |found: assist::Diagnostic| Diagnostic {
        range: document.range(&found.span),
        severity: Some(match found.is_warning {
            true => DiagnosticSeverity::WARNING,
            false => DiagnosticSeverity::ERROR,
        }),
        source: Some("gibbs".to_owned()),
        message: [vec![found.message], found.hints].concat().join("\n"),
        ..Diagnostic::default()
    };
    analysis.diagnostics(None).into_iter().map(convert).collect()
}

pub fn completion(&Query { client, document, analysis, cursor }: &Query) -> CompletionList {
    let Completions { span, items } = analysis.complete(cursor);
    let range = document.range(&span);
    let convert = |(rank, item): (usize, Completion)| {
        // Editors pair brackets themselves, and show the signature when one is typed.
        let is_called = matches!(item.kind, CompletionKind::Function | CompletionKind::Method);
        let text = if is_called { item.label.clone() } else { item.insert };
        CompletionItem {
            filter_text: Some(item.label.clone()),
            label: item.label,
            kind: Some(icon(item.kind, client)),
            detail: Some(item.detail),
            documentation: Some(Documentation::String(item.summary)),
            sort_text: Some(format!("{rank:03}")),
            text_edit: Some(TextEdit::new(range, text).into()),
            ..CompletionItem::default()
        }
    };
    // Long lists are cut, so the editor must ask again as the word grows.
    CompletionList {
        is_incomplete: true,
        items: items.into_iter().enumerate().map(convert).collect(),
    }
}

fn icon(kind: CompletionKind, client: &Client) -> Icon {
    match kind {
        CompletionKind::Function => Icon::FUNCTION,
        CompletionKind::Method => Icon::METHOD,
        CompletionKind::Property => Icon::PROPERTY,
        CompletionKind::Variable => Icon::VARIABLE,
        CompletionKind::Constant => client.kind_or(Icon::CONSTANT, Icon::VARIABLE),
        CompletionKind::Keyword => Icon::KEYWORD,
        CompletionKind::Module => Icon::MODULE,
        CompletionKind::Unit => Icon::UNIT,
        CompletionKind::Key => Icon::FIELD,
        CompletionKind::Choice => client.kind_or(Icon::ENUM_MEMBER, Icon::VALUE),
        CompletionKind::Species => Icon::VALUE,
        CompletionKind::File => Icon::FILE,
        CompletionKind::Folder => client.kind_or(Icon::FOLDER, Icon::FILE),
        CompletionKind::Symbol => Icon::TEXT,
    }
}

pub fn signature_help(&Query { client, analysis, cursor, .. }: &Query) -> Option<SignatureHelp> {
    let signature = analysis.signature(cursor)?;
    // Only the current parameter is listed, which is all that an editor marks.
    let convert = |Form { label, argument, summary }| {
        let current = argument.map(|name| ParameterInformation {
            label: match client.has_label_offsets {
                true => ParameterLabel::LabelOffsets(
                    [name.start, name.end].map(|n| columns(&label[..n])),
                ),
                false => ParameterLabel::Simple(label[name].to_owned()),
            },
            documentation: None,
        });
        SignatureInformation {
            label,
            documentation: Some(Documentation::String(summary)),
            parameters: Some(Vec::from_iter(current)),
            active_parameter: None,
        }
    };
    Some(SignatureHelp {
        signatures: signature.forms.into_iter().map(convert).collect(),
        active_signature: Some(signature.active as u32),
        active_parameter: Some(0),
    })
}

pub fn hover(&Query { client, document, analysis, cursor }: &Query) -> Option<Hover> {
    let hover = analysis.hover(cursor)?;
    let joined = |text: fn(&Doc) -> String, rule| {
        hover.parts.iter().map(text).collect::<Vec<_>>().join(rule)
    };
    let (kind, value) = match client.has_markdown {
        true => (MarkupKind::Markdown, joined(markdown, "\n\n---\n\n")),
        false => (MarkupKind::PlainText, joined(plain, "\n\n")),
    };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(document.range(&hover.span)),
    })
}

fn plain(Doc { heading, summary, example }: &Doc) -> String {
    let text = format!("{heading}\n{summary}");
    if example.is_empty() { text } else { format!("{text}\nExample: {example}") }
}

fn markdown(Doc { heading, summary, example }: &Doc) -> String {
    let text = format!("```rhai\n{heading}\n```\n{summary}");
    if example.is_empty() { text } else { format!("{text}\n\nExample:\n```rhai\n{example}\n```") }
}

pub fn definition(&Query { document, analysis, cursor, .. }: &Query) -> Option<Location> {
    let found = analysis.definition(cursor)?;
    let Some(module) = found.module else {
        return Some(Location::new(document.uri.clone(), document.range(&found.span)));
    };
    let other = Document::new(uri_of(Path::new(&module.file?))?, &module.text, None);
    Some(Location::new(other.uri.clone(), other.range(&found.span)))
}
