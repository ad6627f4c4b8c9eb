//! Messages as bytes. A malformed one is answered, and the server reads on; the reader of
//! `lsp-server` cannot tell it from a broken stream.

use std::io::{self, BufRead, Read, Write};

use anyhow::{Context, bail};
use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const MAX_HEADER_BYTES: u64 = 4096;
const MAX_CONTENT_BYTES: u64 = 64 << 20;

/// The content of the next message, or `None` at the end of the input.
pub fn read_content(input: &mut impl BufRead) -> anyhow::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.take(MAX_HEADER_BYTES).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            _ if !line.ends_with("\r\n") => bail!("a header does not end in CR LF"),
            _ if line.trim().is_empty() => break,
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse::<u64>().ok();
            }
            Some(_) => {}
            None => bail!("a header has no colon"),
        }
    }
    let length = length.context("a message has no Content-Length")?;
    if length > MAX_CONTENT_BYTES {
        bail!("a message is longer than {} MiB", MAX_CONTENT_BYTES >> 20);
    }
    let mut content = vec![0; length as usize];
    input.read_exact(&mut content)?;
    Ok(Some(content))
}

/// The message, or the refusal that JSON-RPC 2.0 asks for.
pub fn message(content: &[u8]) -> Result<Message, Value> {
    let value: Value = serde_json::from_slice(content)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, &error.to_string()))?;
    let has = |key| value.get(key).is_some();
    let message = match value["jsonrpc"].as_str() {
        Some("2.0") if has("method") && has("id") => parse(&value).map(Message::Request),
        Some("2.0") if has("method") => parse(&value).map(Message::Notification),
        // A response is never answered, however odd its id.
        Some("2.0") if has("result") || has("error") => {
            Some(lsp_server::Response::new_ok(0.into(), ()).into())
        }
        _ => None,
    };
    let id = Some(&value["id"]).filter(|id| id.is_number() || id.is_string());
    let reason = "this is no request or notification of JSON-RPC 2.0";
    message.ok_or_else(|| refusal(id.unwrap_or(&Value::Null), ErrorCode::InvalidRequest, reason))
}

fn parse<T: serde::de::DeserializeOwned>(value: &Value) -> Option<T> {
    T::deserialize(value).ok()
}

fn refusal(id: &Value, code: ErrorCode, message: &str) -> Value {
    json!({"id": id, "error": {"code": code as i32, "message": message}})
}

pub fn write(output: &mut impl Write, mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let text = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}
