//! What the editor says that it can show. Whatever it leaves out, it cannot.

use lsp_types::CompletionItemKind;
use serde_json::Value;

#[derive(Default)]
pub struct Client {
    pub has_markdown: bool,
    pub has_label_offsets: bool,
    /// Beyond those of the protocol's first version.
    completion_kinds: Vec<CompletionItemKind>,
}

impl Client {
    /// From the parameters of `initialize`.
    pub fn new(params: &Value) -> Self {
        let able = &params["capabilities"]["textDocument"];
        let formats = able["hover"]["contentFormat"].as_array().into_iter().flatten();
        let preferred =
            formats.filter_map(Value::as_str).find(|f| matches!(*f, "markdown" | "plaintext"));
        let parameters = &able["signatureHelp"]["signatureInformation"]["parameterInformation"];
        let kinds = able["completion"]["completionItemKind"]["valueSet"].clone();
        Self {
            has_markdown: preferred == Some("markdown"),
            has_label_offsets: parameters["labelOffsetSupport"] == true,
            completion_kinds: serde_json::from_value(kinds).unwrap_or_default(),
        }
    }

    pub fn kind_or(
        &self,
        late: CompletionItemKind,
        early: CompletionItemKind,
    ) -> CompletionItemKind {
        if self.completion_kinds.contains(&late) { late } else { early }
    }
}
