//! The language server protocol. What is said of a text comes from `assist`.

mod client;
mod document;
mod features;
mod tokens;
mod wire;

use std::collections::HashMap;
use std::io;

use anyhow::{Context, bail};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notes, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{PublishDiagnosticsParams, TextDocumentPositionParams, Uri};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::assist::{Analysis, Known};
use crate::script::syntax::Tree;
use client::Client;
use document::Document;
use features::Query;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    client: Client,
    known: Known,
    documents: HashMap<String, Document>,
}

type Refusal = (ErrorCode, String);

/// Answers each message before it reads the next, until the editor leaves.
pub fn serve() -> anyhow::Result<()> {
    let known = Known::for_files();
    let mut server = Server {
        stage: Stage::Starting,
        client: Client::default(),
        known,
        documents: HashMap::new(),
    };
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let not_protocol = "the input is not the Language Server Protocol; an editor starts gibbs lsp";
    while let Some(content) = wire::read_content(&mut input).context(not_protocol)? {
        let replies = match wire::message(&content) {
            Ok(Message::Request(request)) => vec![json!(server.respond(request))],
            Ok(Message::Notification(note)) if note.method == notes::Exit::METHOD => {
                if server.stage != Stage::ShutDown {
                    bail!("the editor sent exit without shutdown");
                }
                break;
            }
            Ok(Message::Notification(note)) => server.notice(note).unwrap_or_default(),
            Ok(Message::Response(_)) => Vec::new(),
            Err(refusal) => vec![refusal],
        };
        match replies.into_iter().try_for_each(|reply| wire::write(&mut output, reply)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(())
}

fn capabilities() -> Value {
    json!({
        "serverInfo": {"name": "gibbs", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::FULL,
                "save": true,
            },
            "completionProvider": {"triggerCharacters": [".", "\"", "\\"]},
            "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
            "hoverProvider": true,
            "definitionProvider": true,
            "semanticTokensProvider": {"legend": tokens::legend(), "full": true},
        },
    })
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        match self.answer(&method, params) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (self.stage, method) {
            (Stage::Starting, requests::Initialize::METHOD) => {
                self.stage = Stage::Serving;
                self.client = Client::new(&params);
                Ok(capabilities())
            }
            (Stage::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "initialize comes first".into()))
            }
            (Stage::ShutDown, _) | (_, requests::Initialize::METHOD) => {
                Err((ErrorCode::InvalidRequest, format!("it is too late for {method}")))
            }
            (_, requests::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, requests::Completion::METHOD) => self.at_cursor(params, features::completion),
            (_, requests::SignatureHelpRequest::METHOD) => {
                self.at_cursor(params, features::signature_help)
            }
            (_, requests::HoverRequest::METHOD) => self.at_cursor(params, features::hover),
            (_, requests::GotoDefinition::METHOD) => self.at_cursor(params, features::definition),
            (_, requests::SemanticTokensFullRequest::METHOD) => {
                let params: lsp_types::SemanticTokensParams = parse(params)?;
                Ok(self.about(&params.text_document.uri, tokens::semantic_tokens))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("{method} is not supported"))),
        }
    }

    fn at_cursor<T: serde::Serialize>(
        &self,
        params: Value,
        feature: fn(&Query) -> T,
    ) -> Result<Value, Refusal> {
        let TextDocumentPositionParams { text_document, position } = parse(params)?;
        Ok(self.about(&text_document.uri, |document, analysis| {
            feature(&Query {
                client: &self.client,
                document,
                analysis,
                cursor: document.byte(position),
            })
        }))
    }

    /// Null for a document that is not open.
    fn about<T: serde::Serialize>(
        &self,
        uri: &Uri,
        feature: impl FnOnce(&Document, &Analysis) -> T,
    ) -> Value {
        let document = self.documents.get(uri.as_str());
        json!(document.map(|open| feature(open, &Analysis::new(&open.input, &self.known))))
    }

    /// A notification cannot be refused, so one that makes no sense is dropped.
    fn notice(&mut self, Notification { method, params }: Notification) -> Option<Vec<Value>> {
        let document = match method.as_str() {
            _ if self.stage != Stage::Serving => return None,
            notes::DidOpenTextDocument::METHOD => {
                let opened = parse::<lsp_types::DidOpenTextDocumentParams>(params).ok()?;
                let item = opened.text_document;
                Document::new(item.uri, &item.text, Some(item.version))
            }
            notes::DidChangeTextDocument::METHOD => {
                let changed = parse::<lsp_types::DidChangeTextDocumentParams>(params).ok()?;
                let old = self.documents.remove(changed.text_document.uri.as_str())?;
                let new = changed.content_changes.iter().fold(old, Document::changed);
                Document { version: Some(changed.text_document.version), ..new }
            }
            // Other scripts may import the one that was saved.
            notes::DidSaveTextDocument::METHOD => {
                return Some(self.documents.values().map(|open| self.diagnose(open)).collect());
            }
            notes::DidCloseTextDocument::METHOD => {
                let closed = parse::<lsp_types::DidCloseTextDocumentParams>(params).ok()?;
                let document = self.documents.remove(closed.text_document.uri.as_str())?;
                self.known.unsaved.close(&document.input);
                let cleared = publish(&document, Vec::new());
                return Some([cleared].into_iter().chain(self.recheck_importers()).collect());
            }
            _ => return None,
        };
        self.known.unsaved.open(&document.input);
        self.documents.remove(document.uri.as_str());
        let own = self.diagnose(&document);
        let diagnostics = [own].into_iter().chain(self.recheck_importers()).collect();
        self.documents.insert(document.uri.as_str().to_owned(), document);
        Some(diagnostics)
    }

    fn recheck_importers(&self) -> impl Iterator<Item = Value> {
        let imports = |open: &&Document| Tree::of(&open.input).imports().next().is_some();
        self.documents.values().filter(imports).map(|open| self.diagnose(open))
    }

    fn diagnose(&self, document: &Document) -> Value {
        let analysis = Analysis::new(&document.input, &self.known);
        publish(document, features::diagnostics(document, &analysis))
    }
}

fn publish(document: &Document, diagnostics: Vec<lsp_types::Diagnostic>) -> Value {
    let params = PublishDiagnosticsParams::new(document.uri.clone(), diagnostics, document.version);
    json!(Notification::new(notes::PublishDiagnostics::METHOD.to_owned(), params))
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}
