//! The language server: the time to its first diagnostics, the times of edits and of questions, and
//! its memory as those go on.

use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::table::{Table, megabytes, milliseconds};
use super::workloads::{self, File, INT};
use super::{Bench, Outcome, projects};

/// Enough for 100,000 lines.
const LAYERS: usize = 512;
const ROUNDS: usize = 4;
const EDITS_IN_A_ROUND: usize = 250;

struct Open<'a> {
    uri: String,
    text: &'a str,
}

pub(super) fn edits(bench: &Bench) -> Outcome {
    if bench.wants("editor", "project") {
        let (_, libraries, modules) = projects::LARGE;
        let name = |library, module| format!("lib{library}/m{module}.ml");
        let open = [name(libraries - 1, modules - 1), name(libraries / 2, modules / 2), name(0, 0)];
        measure(bench, "Editing a dune project", &projects::project(libraries, modules), open)?;
    }
    if bench.wants("editor", "layers") {
        let files = workloads::layered_files(LAYERS);
        let open = [LAYERS - 1, LAYERS / 2, 0].map(|index| files[index].name.clone());
        measure(bench, "Editing a chain of files", &files, open)?;
    }
    Ok(())
}

/// Of the files to be opened, the first needs the most others, and all need the last, which is edited.
fn measure(bench: &Bench, title: &'static str, files: &[File], names: [String; 3]) -> Outcome {
    let folder = bench.folder("editor", files)?;
    let open = names.iter().filter_map(|name| files.iter().find(|file| file.name == *name));
    let uri = |file: &File| format!("file://{}", folder.join(&file.name).display());
    let open: Vec<Open<'_>> = open.map(|file| Open { uri: uri(file), text: &file.text }).collect();
    let mut table = Table::new(title, &["median ms", "worst ms", "MB"]);
    let mut row = |name: &str, times: &mut [f64], server: &Server| {
        times.sort_by(f64::total_cmp);
        let [median, worst] = [times[times.len() / 2], times[times.len() - 1]].map(milliseconds);
        table.row(name, &[median, worst, server.memory()]);
    };

    let start = Instant::now();
    let mut server = Server::start(bench)?;
    for (index, Open { uri, text }) in open.iter().enumerate() {
        let document = json!({ "uri": uri, "languageId": "ocaml", "version": 0, "text": text });
        server.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
        server.errors(index + 1)?;
        if index == 0 {
            row("first diagnostics", &mut [start.elapsed().as_secs_f64()], &server);
        }
    }
    let (mut hovers, mut completions) = (Vec::new(), Vec::new());
    for round in 0..ROUNDS {
        let mut edits = Vec::new();
        for version in round * EDITS_IN_A_ROUND + 1..=(round + 1) * EDITS_IN_A_ROUND {
            edits.push(timed(|| edit(&mut server, &open, version))?);
            hovers.push(timed(|| server.ask("hover", &open[0], "String.len", "string -> int"))?);
            completions.push(timed(|| server.ask("completion", &open[0], "List.", "fold_left"))?);
        }
        row(&format!("edits to {}", (round + 1) * EDITS_IN_A_ROUND), &mut edits, &server);
    }
    row("hover", &mut hovers, &server);
    row("completion", &mut completions, &server);
    let lines: usize = files.iter().map(|file| file.text.lines().count()).sum();
    println!("\nIt has {} files and {lines} lines.", files.len());
    Ok(())
}

fn timed(work: impl FnOnce() -> Outcome) -> Outcome<f64> {
    let start = Instant::now();
    work().map(|()| start.elapsed().as_secs_f64())
}

/// Changes a body, which moves what follows, and waits for the diagnostics of every open file.
fn edit(server: &mut Server, open: &[Open<'_>], version: usize) -> Outcome {
    let (Open { uri, text }, is_wrong) = (&open[open.len() - 1], version.is_multiple_of(10));
    let value = if is_wrong { "()".into() } else { version.to_string() };
    let text = "\n".repeat(version % 2) + &text.replace(INT, &value);
    let document = json!({ "uri": uri, "version": version });
    let edit = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
    server.notify("textDocument/didChange", edit)?;
    match (server.errors(open.len())? > 0) == is_wrong {
        true => Ok(()),
        false => Err(format!("edit {version} got the wrong diagnostics"))?,
    }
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

    /// Makes a request at the end of the first `word` in a file, whose answer must have `expected`.
    fn ask(&mut self, method: &str, file: &Open<'_>, word: &str, expected: &str) -> Outcome {
        let (before, _) = file.text.split_once(word).ok_or("the workload lacks the word")?;
        let column = before.rsplit('\n').next().unwrap_or_default().len() + word.len();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        let parameters = json!({ "textDocument": { "uri": file.uri }, "position": position });
        let request = Request::new(1.into(), format!("textDocument/{method}"), parameters);
        Message::from(request).write(&mut self.input)?;
        match Message::read(&mut self.output)? {
            Some(Message::Response(Response { response_result: Ok(answer), .. }))
                if answer.to_string().contains(expected) =>
            {
                Ok(())
            }
            other => Err(format!("`{method}` got the wrong answer: {other:?}"))?,
        }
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
