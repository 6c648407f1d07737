//! The language server: the time from an edit of a body to the diagnostics of every open file, and
//! the server's memory as edits go on.

use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use super::table::{Table, megabytes, milliseconds};
use super::workloads::{self, INT};
use super::{Bench, Outcome};

/// Enough for 100,000 lines.
const FILES: usize = 512;
const EDITS: usize = 1000;
const EDITS_IN_A_ROW: usize = 250;

pub(super) fn edits(bench: &Bench) -> Outcome {
    if !bench.wants("editor", "edits") {
        return Ok(());
    }
    let files = workloads::layered_files(FILES);
    let folder = bench.folder("editor", &files)?;
    // Every other file depends on the first, and the last on every other.
    let open = [&files[0], &files[FILES / 2], &files[FILES - 1]];
    let uris = open.map(|file| format!("file://{}", folder.join(&file.name).display()));
    let mut server = Server::start(bench)?;
    let mut table = Table::new("Editing a body", &["median ms", "worst ms", "MB"]);

    let start = Instant::now();
    for (index, (file, uri)) in open.iter().zip(&uris).enumerate() {
        let document =
            json!({ "uri": uri, "languageId": "ocaml", "version": 0, "text": file.text });
        server.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
        server.errors(index + 1)?;
    }
    let opening = milliseconds(start.elapsed().as_secs_f64());
    table.row("opening", &[opening.clone(), opening, server.memory()]);

    let mut times = Vec::new();
    for version in 1..=EDITS {
        let is_wrong = version % 10 == 0;
        let value = if is_wrong { "()".into() } else { version.to_string() };
        let changes = json!([{ "text": open[0].text.replace(INT, &value) }]);
        let document = json!({ "uri": uris[0], "version": version });
        let start = Instant::now();
        let edit = json!({ "textDocument": document, "contentChanges": changes });
        server.notify("textDocument/didChange", edit)?;
        if (server.errors(open.len())? > 0) != is_wrong {
            Err(format!("edit {version} got the wrong diagnostics"))?;
        }
        times.push(start.elapsed().as_secs_f64());
        if times.len() == EDITS_IN_A_ROW {
            times.sort_by(f64::total_cmp);
            let [median, worst] =
                [times[times.len() / 2], times[times.len() - 1]].map(milliseconds);
            table.row(&format!("edits to {version}"), &[median, worst, server.memory()]);
            times.clear();
        }
    }
    let lines: usize = files.iter().map(|file| file.text.lines().count()).sum();
    println!("\nThe project has {FILES} files and {lines} lines.");
    Ok(())
}

struct Server {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn start(bench: &Bench) -> Outcome<Server> {
        let mut command = Command::new(&bench.rondo);
        let mut process =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = process.stdin.take().zip(process.stdout.take()).ok_or("no pipes")?;
        let mut server = Server { process, input, output: BufReader::new(output) };
        let request = Request::new(0.into(), "initialize".into(), json!({ "capabilities": {} }));
        Message::from(request).write(&mut server.input)?;
        server.notify("initialized", json!({}))?;
        Ok(server)
    }

    fn notify(&mut self, method: &str, parameters: Value) -> Outcome {
        Ok(Message::from(Notification::new(method.into(), parameters)).write(&mut self.input)?)
    }

    /// Waits for the diagnostics of so many files, and counts the errors among them.
    fn errors(&mut self, mut files: usize) -> Outcome<usize> {
        let mut errors = 0;
        while files > 0 {
            let message = Message::read(&mut self.output)?.ok_or("the server has stopped")?;
            if let Message::Notification(note) = message
                && let Some(diagnostics) = note.params["diagnostics"].as_array()
            {
                errors += diagnostics.iter().filter(|it| it["severity"] == 1).count();
                files -= 1;
            }
        }
        Ok(errors)
    }

    /// The resident size now, on a system that tells it.
    fn memory(&self) -> String {
        let kilobytes = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", self.process.id()));
            status.ok()?.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<f64>().ok()
        };
        kilobytes().map(|size| megabytes(size * 1024.0)).unwrap_or_default()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
