//! An editor, as far as the tests need one. It speaks to the server through real pipes.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, BufRead, BufReader, PipeWriter, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use rondo_driver::Options;
use rondo_driver::editor::{Lines, Position};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Only stops a hang from holding up the whole suite.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Client {
    input: PipeWriter,
    output: Receiver<Value>,
    server: JoinHandle<bool>,
    folder: TempDir,
    pub(crate) open: BTreeMap<String, String>,
    /// All that the server has sent so far.
    pub(crate) received: Vec<Value>,
}

pub(crate) fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let header: Vec<String> = input.lines().take(2).collect::<Result<_, _>>().ok()?;
    let mut body = vec![0; header.first()?.strip_prefix("Content-Length: ")?.parse().ok()?];
    input.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

impl Client {
    /// Starts a server in a folder that has these files.
    pub(crate) fn start(files: &[(&str, &str)], options: Value) -> Client {
        Client::connect(files).initialized(options, json!({}))
    }

    pub(crate) fn connect(files: &[(&str, &str)]) -> Client {
        let ((requests, input), (answers, mut sink)) = (io::pipe().unwrap(), io::pipe().unwrap());
        let serve = move || rondo_lsp::serve(requests, &mut sink, Options::default()).is_ok();
        let ((sender, output), mut answers) = (mpsc::channel(), BufReader::new(answers));
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut answers)).try_for_each(|it| sender.send(it))
        });
        let (folder, (open, received)) = (tempfile::tempdir().unwrap(), Default::default());
        let client = Client { input, output, server: thread::spawn(serve), folder, open, received };
        files.iter().for_each(|(name, text)| client.write(name, text));
        client
    }

    pub(crate) fn initialized(mut self, options: Value, capabilities: Value) -> Client {
        let params = json!({
            "rootUri": self.uri(""),
            "initializationOptions": options,
            "capabilities": capabilities,
        });
        assert!(self.request("initialize", params).unwrap()["capabilities"].is_object());
        self.notify("initialized", json!({}));
        self
    }

    /// Whether the server ends well.
    pub(crate) fn exit(self) -> bool {
        self.notify("exit", Value::Null);
        self.server.join().unwrap()
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display())
    }

    pub(crate) fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    pub(crate) fn send_bytes(&self, bytes: impl AsRef<[u8]>) {
        (&self.input).write_all(bytes.as_ref()).unwrap();
    }

    /// Sends all these in one write.
    pub(crate) fn send(&self, messages: &[Value]) {
        self.send_bytes(messages.iter().map(|it| framed(&it.to_string())).collect::<String>());
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.send(&[json!({ "jsonrpc": "2.0", "method": method, "params": params })]);
    }

    /// Waits for a message of which this is true.
    pub(crate) fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.output.recv_timeout(PATIENCE).unwrap();
            self.received.push(message.clone());
            if is_wanted(&message) {
                return message;
            }
        }
    }

    /// The result of the next response, or its error.
    pub(crate) fn response(&mut self) -> Result<Value, Value> {
        let response = self.receive(|it| it["method"].is_null());
        response.get("result").cloned().ok_or_else(|| response["error"].clone())
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.send(&[json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params })]);
        self.response()
    }

    /// The message that opens or changes a file.
    pub(crate) fn change(&mut self, name: &str, text: &str, version: usize) -> Value {
        let document = json!({ "uri": self.uri(name), "version": version, "text": text });
        let is_open = self.open.insert(name.into(), text.into()).is_some();
        json!({
            "method": if is_open { "textDocument/didChange" } else { "textDocument/didOpen" },
            "params": { "textDocument": document, "contentChanges": [{ "text": text }] },
        })
    }

    /// Opens or changes a file, and gives the diagnostics that follow.
    pub(crate) fn edit(&mut self, name: &str, text: &str) -> Vec<String> {
        let change = self.change(name, text, 1);
        self.send(&[change]);
        self.diagnostics()
    }

    /// Closes a file, and gives the diagnostics that follow for the others.
    pub(crate) fn close(&mut self, name: &str) -> Vec<String> {
        self.open.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
        assert_eq!(self.published()["diagnostics"], json!([]));
        self.diagnostics()
    }

    pub(crate) fn published(&mut self) -> Value {
        self.receive(|it| it["method"] == "textDocument/publishDiagnostics")["params"].take()
    }

    /// The place and the code of the next diagnostics of every open file.
    pub(crate) fn diagnostics(&mut self) -> Vec<String> {
        let mut found = Vec::new();
        for _ in 0..self.open.len() {
            let published = self.published();
            found.extend(published["diagnostics"].as_array().unwrap().iter().map(|diagnostic| {
                let place = self.place(&published["uri"], &diagnostic["range"]);
                format!("{place} {}", diagnostic["code"].as_str().unwrap())
            }));
        }
        found
    }

    pub(crate) fn place(&self, uri: &Value, range: &Value) -> String {
        let (name, start, end) = (self.name(uri.as_str().unwrap()), &range["start"], &range["end"]);
        format!("{name}:{}:{}-{}", start["line"], start["character"], end["character"])
    }

    /// Opens a file without the `$` that marks the cursor, and gives the parameters of a request there.
    pub(crate) fn at(&mut self, name: &str, marked: &str) -> Value {
        let (before, after) = marked.split_once('$').unwrap();
        self.edit(name, &format!("{before}{after}"));
        let character = before.rsplit(['\n', '\r']).next().unwrap().encode_utf16().count();
        let line = before.replace("\r\n", "\n").matches(['\n', '\r']).count();
        let position = json!({ "line": line, "character": character });
        json!({
            "textDocument": { "uri": self.uri(name) },
            "position": position,
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true },
        })
    }

    pub(crate) fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let params = self.at(name, marked);
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }

    /// The texts that a `WorkspaceEdit` would give, by the names of their files.
    pub(crate) fn edited(&self, edit: &Value) -> BTreeMap<String, String> {
        let text = |(uri, edits): (&String, &Value)| {
            let name = self.name(uri);
            let on_disk = || fs::read_to_string(self.path(&name)).unwrap();
            let text = applied(&self.open.get(&name).cloned().unwrap_or_else(on_disk), edits);
            (name, text)
        };
        edit["changes"].as_object().unwrap().iter().map(text).collect()
    }
}

/// A text after some `TextEdit`s, which are in order.
pub(crate) fn applied(text: &str, edits: &Value) -> String {
    let (lines, mut result) = (Lines::new(text), text.to_owned());
    for edit in edits.as_array().unwrap().iter().rev() {
        let [start, end] = ["start", "end"].map(|end| {
            let number = |name: &str| edit["range"][end][name].as_u64().unwrap() as u32;
            lines.offset(Position { line: number("line"), column: number("character") }) as usize
        });
        result.replace_range(start..end, edit["newText"].as_str().unwrap());
    }
    result
}
