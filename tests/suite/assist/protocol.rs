//! `gibbs lsp`, through its standard input and output.

use std::fs;
use std::path::Path;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::gibbs;

const URI: &str = "file:///nowhere/a.rhai";

fn request(method: &str, params: Value) -> Message {
    Request::new(1.into(), method.into(), params).into()
}

fn note(method: &str, params: Value) -> Message {
    Notification::new(method.into(), params).into()
}

fn open(uri: &str, text: &str) -> Message {
    let item = json!({"uri": uri, "languageId": "rhai", "version": 1, "text": text});
    note("textDocument/didOpen", json!({"textDocument": item}))
}

fn at(feature: &str, uri: &str, line: u32, character: u32) -> Message {
    let position = json!({"line": line, "character": character});
    let params = json!({"textDocument": {"uri": uri}, "position": position});
    request(&format!("textDocument/{feature}"), params)
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

/// The exit status, and all that the server sent.
fn exchange(messages: &[Message]) -> (i32, Vec<Value>) {
    let mut input = Vec::new();
    messages.iter().for_each(|message| message.write(&mut input).unwrap());
    let output = gibbs(Path::new("/")).arg("lsp").write_stdin(input).output().unwrap();
    let mut sent = &output.stdout[..];
    let replies = std::iter::from_fn(|| Message::read(&mut sent).unwrap());
    (output.status.code().unwrap(), replies.map(|reply| json!(reply)).collect())
}

fn initialize() -> Message {
    let offsets = json!({"parameterInformation": {"labelOffsetSupport": true}});
    let able = json!({
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "signatureHelp": {"signatureInformation": offsets},
        "completion": {"completionItemKind": {"valueSet": Vec::from_iter(1..=25)}},
    });
    request("initialize", json!({"capabilities": {"textDocument": able}}))
}

/// The replies to these messages in a well-formed session.
fn session(messages: &[Message]) -> Vec<Value> {
    let start = [initialize(), note("initialized", json!({}))];
    let end = [request("shutdown", Value::Null), note("exit", Value::Null)];
    let (status, replies) = exchange(&[&start, messages, &end].concat());
    assert_eq!(status, 0);
    assert_eq!(replies[0]["result"]["serverInfo"]["name"], "gibbs");
    replies[1..replies.len() - 1].to_vec()
}

#[test]
fn columns_count_utf16_units() {
    // The emoji is two units and four bytes; each Greek letter is one unit and two bytes.
    let text = "/* 😀 */ let ρ = reaction(\"N2O4 ⇌ 2 NO2\");\r\n/* 😀 */ ρ.t_for_alpha(0.5, β);";
    let replies = session(&[
        open(URI, text),
        at("completion", URI, 1, 14),
        at("hover", URI, 1, 11),
        at("signatureHelp", URI, 1, 28),
        at("definition", URI, 1, 9),
    ]);
    let diagnostic = &replies[0]["params"]["diagnostics"][0];
    assert_eq!(diagnostic["range"], range(1, 28, 29));
    assert!(diagnostic["message"].as_str().unwrap().starts_with("unknown variable 'β'"));
    let edit = json!({"range": range(1, 11, 14), "newText": "t_for_alpha"});
    assert_eq!(replies[1]["result"]["items"][0]["textEdit"], edit);
    assert_eq!(replies[2]["result"]["range"], range(1, 11, 22));
    let signature = &replies[3]["result"]["signatures"][0];
    assert_eq!(signature["label"], "t_for_alpha(α, P [, feed])");
    assert_eq!(signature["parameters"][0]["label"], json!([15, 16]));
    assert_eq!(replies[4]["result"], json!({"uri": URI, "range": range(0, 13, 14)}));
}

#[test]
fn diagnostics_follow_changes_and_go_with_the_document() {
    let change = |version: i32, change: Value| {
        let document = json!({"uri": URI, "version": version});
        note(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        )
    };
    let replies = session(&[
        open(URI, "α + β"),
        change(2, json!({"text": "let α = 1; β"})),
        change(3, json!({"range": range(0, 11, 99), "text": "α"})),
        change(4, json!({"text": "("})),
        note("textDocument/didClose", json!({"textDocument": {"uri": URI}})),
    ]);
    let count = |reply: &Value| reply["params"]["diagnostics"].as_array().unwrap().len();
    assert_eq!(replies.iter().map(count).collect::<Vec<_>>(), [2, 1, 0, 1, 0]);
    assert_eq!(replies[2]["params"]["version"], 3);
}

#[cfg(unix)]
#[test]
fn a_definition_may_lie_in_an_imported_file() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("my Δ")).unwrap();
    fs::write(home.path().join("my Δ/lib.rhai"), "\nfn twice(x) { 2 * x }").unwrap();
    let uri = |name| format!("file://{}/my%20%CE%94/{name}.rhai", home.path().display());
    let text = "import \"lib\" as m;\nm::twice(1)";
    let replies = session(&[open(&uri("a"), text), at("definition", &uri("a"), 1, 4)]);
    assert_eq!(replies[1]["result"], json!({"uri": uri("lib"), "range": range(1, 3, 8)}));
}

#[test]
fn semantic_tokens_are_cut_at_line_ends() {
    let tokens = request("textDocument/semanticTokens/full", json!({"textDocument": {"uri": URI}}));
    let replies = session(&[open(URI, "let α = 1; /* a\r\nβ */ 2"), tokens]);
    let expected =
        [[0, 0, 3, 0, 0], [0, 8, 1, 1, 0], [0, 3, 4, 3, 0], [1, 0, 4, 3, 0], [0, 5, 1, 1, 0]];
    assert_eq!(replies[1]["result"]["data"], json!(expected.concat()));
}

#[test]
fn a_request_that_cannot_be_met_does_not_end_the_server() {
    let replies = session(&[
        request("textDocument/rename", json!({})),
        request("textDocument/hover", json!({})),
        note("textDocument/didOpen", json!({})),
        at("hover", URI, 0, 0),
        open("untitled:1", "pi"),
        at("hover", "untitled:1", 99, 99),
    ]);
    assert_eq!([&replies[0]["error"]["code"], &replies[1]["error"]["code"]], [-32601, -32602]);
    assert_eq!(replies[2].get("result"), Some(&Value::Null));
    assert_eq!(replies[4]["result"]["range"], range(0, 0, 2));
}

#[test]
fn the_life_cycle_is_that_of_the_specification() {
    let (hover, shutdown) = (at("hover", URI, 0, 0), request("shutdown", Value::Null));
    let (_, replies) = exchange(&[hover.clone(), initialize(), shutdown, hover]);
    assert_eq!([&replies[0]["error"]["code"], &replies[3]["error"]["code"]], [-32002, -32600]);
    assert_eq!(exchange(&[initialize(), note("exit", Value::Null)]).0, 1);
    assert_eq!(exchange(&[initialize()]).0, 0);
    gibbs(Path::new("/")).arg("lsp").write_stdin("hello\n").assert().code(1).stdout("");
}

#[test]
fn an_editor_gets_only_what_it_asked_for() {
    let asked = [
        open(URI, "log(pi, 2)"),
        at("hover", URI, 0, 1),
        at("signatureHelp", URI, 0, 5),
        at("completion", URI, 0, 6),
    ];
    let shown = |replies: &[Value]| {
        let pi =
            replies[3]["result"]["items"].as_array().unwrap().iter().find(|i| i["label"] == "pi");
        json!([
            replies[1]["result"]["contents"]["kind"],
            replies[2]["result"]["signatures"][0]["parameters"][0]["label"],
            pi.unwrap()["kind"],
        ])
    };
    assert_eq!(shown(&session(&asked)), json!(["markdown", [4, 5], 21]));
    let plain = [request("initialize", json!({"capabilities": {}}))];
    assert_eq!(
        shown(&exchange(&[&plain[..], &asked].concat()).1[1..]),
        json!(["plaintext", "x", 6])
    );
}

#[test]
fn no_range_ends_between_cr_and_lf() {
    let replies = session(&[open(URI, "let a = \"open\r\nlet b = 1;\r\n")]);
    assert_eq!(replies[0]["params"]["diagnostics"][0]["range"]["end"], range(0, 0, 13)["end"]);
}

#[test]
fn a_malformed_message_is_refused_and_the_server_reads_on() {
    let contents: [&[u8]; 7] = [
        b"{not json",
        b"\xff\xfe",
        b"[]",
        br#"{"jsonrpc": "2.0", "id": 7}"#,
        br#"{"jsonrpc": "2.0", "id": 8, "method": 5}"#,
        br#"{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}"#,
        br#"{"jsonrpc": "2.0", "id": 9, "method": "shutdown"}"#,
    ];
    let framed = |content: &[u8]| {
        [format!("Content-Length: {}\r\n\r\n", content.len()).as_bytes(), content].concat()
    };
    let output =
        gibbs(Path::new("/")).arg("lsp").write_stdin(contents.map(framed).concat()).output();
    let sent = String::from_utf8(output.unwrap().stdout).unwrap();
    let reply =
        |part: &str| serde_json::from_str::<Value>(part.split_once("\r\n\r\n").unwrap().1).unwrap();
    let replies = sent.split("Content-Length").skip(1).map(reply);
    let found: Vec<_> = replies.map(|reply| json!([reply["id"], reply["error"]["code"]])).collect();
    let expected = json!([
        [null, -32700],
        [null, -32700],
        [null, -32600],
        [7, -32600],
        [8, -32600],
        [null, -32600],
        [9, -32002]
    ]);
    assert_eq!(json!(found), expected);
}

#[test]
fn an_import_is_read_from_its_open_document_and_rechecked_with_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("saved.rhai"), "fn old() { 1 }").unwrap();
    let uri = |name: &str| format!("file://{}/{name}.rhai", folder.path().display());
    let change = json!({
        "textDocument": {"uri": uri("saved"), "version": 2},
        "contentChanges": [{"text": "fn other() { 1 }"}],
    });
    let main = r#"import "saved" as a; import "unsaved" as b; a::fresh() + b::f()"#;
    let replies = session(&[
        open(&uri("main"), main),
        open(&uri("unsaved"), "fn f() { 1 }"),
        open(&uri("saved"), "fn fresh() { 1 }"),
        note("textDocument/didChange", change),
        note("textDocument/didClose", json!({"textDocument": {"uri": uri("unsaved")}})),
    ]);
    let of_main = replies.iter().map(|reply| &reply["params"]).filter(|p| p["uri"] == uri("main"));
    let counts = of_main.map(|params| params["diagnostics"].as_array().unwrap().len());
    assert_eq!(counts.collect::<Vec<_>>(), [2, 1, 0, 1, 2]);
}
