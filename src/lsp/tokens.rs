//! Highlighting as semantic tokens, for editors that have no grammar of Rhai.

use lsp_types::{SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend};

use super::document::{Document, columns};
use crate::assist::Analysis;
use crate::report::Role;

const TYPES: [(Role, SemanticTokenType); 7] = [
    (Role::Keyword, SemanticTokenType::KEYWORD),
    (Role::Number, SemanticTokenType::NUMBER),
    (Role::Text, SemanticTokenType::STRING),
    (Role::Comment, SemanticTokenType::COMMENT),
    (Role::Function, SemanticTokenType::FUNCTION),
    (Role::Unit, SemanticTokenType::TYPE),
    (Role::Label, SemanticTokenType::PROPERTY),
];

pub fn legend() -> SemanticTokensLegend {
    let token_types = TYPES.map(|(_, token_type)| token_type).into();
    SemanticTokensLegend { token_types, token_modifiers: Vec::new() }
}

/// Each token lies on one line, and is placed relative to the one before it.
pub fn semantic_tokens(document: &Document, analysis: &Analysis) -> SemanticTokens {
    let (text, lines) = (&document.input.text, &document.lines);
    let (mut data, mut last_line, mut last_start) = (Vec::new(), 0, 0);
    for (span, role) in analysis.highlight() {
        let Some(token_type) = TYPES.iter().position(|(known, _)| *known == role) else { continue };
        let mut start = span.start;
        for piece in text[span].split(['\n', '\r']) {
            if !piece.is_empty() {
                let line = lines.partition_point(|first| *first <= start) - 1;
                data.push(SemanticToken {
                    delta_line: (line - last_line) as u32,
                    delta_start: columns(&text[lines[line].max(last_start)..start]),
                    length: columns(piece),
                    token_type: token_type as u32,
                    token_modifiers_bitset: 0,
                });
                (last_line, last_start) = (line, start);
            }
            start += piece.len() + 1;
        }
    }
    SemanticTokens { result_id: None, data }
}
