//! The loop that answers messages, and between them keeps the diagnostics up to date.

use std::collections::VecDeque;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rondo_driver::{Options, Session, editor};
use serde_json::{Value, json};

use crate::capabilities::{self, Client};
use crate::documents::{Document, Documents};
use crate::inbox::Inbox;
use crate::settings::{self, Settings};
use crate::wire::{Code, Message, Outbox};
use crate::{convert, uri};

const PUBLISH: &str = "textDocument/publishDiagnostics";

/// When edits come faster than they are checked, how long they must pause before the next check.
const PAUSE: Duration = Duration::from_millis(20);

/// An editor does not report every change on disk, so the server looks too. It waits this many times
/// as long as its last look took.
const REST_BETWEEN_LOOKS: u32 = 100;

pub(crate) struct Server<'a> {
    pub(crate) inbox: &'a Inbox,
    pub(crate) outbox: Outbox<'a>,
    pub(crate) client: Client,
    pub(crate) settings: Settings,
    pub(crate) session: Session,
    pub(crate) documents: Documents,
    /// The open files whose diagnostics may be out of date, the most urgent first.
    stale: VecDeque<PathBuf>,
    /// The edits that have been read since the last check began.
    edits: usize,
    /// Whether a message came while the last edit was being checked.
    was_overtaken: bool,
    /// When to look at the disk again. None if it is known to have changed.
    next_look: Option<Instant>,
}

impl<'a> Server<'a> {
    /// Waits for `initialize`, and answers it. None if the client leaves first.
    pub(crate) fn initialize(
        inbox: &'a Inbox,
        output: &'a mut dyn Write,
        options: Options,
    ) -> Option<Server<'a>> {
        let mut outbox = Outbox::new(output);
        let (id, params) = loop {
            match inbox.take()? {
                Message::Request { id, method, params } if method == "initialize" => {
                    break (id, params);
                }
                Message::Request { id, .. } => outbox
                    .respond(id, Err(Code::NotInitialized.because("`initialize` must come first"))),
                Message::Refused { id, error } => outbox.respond(id, Err(error)),
                Message::Notification { method, .. } if method == "exit" => return None,
                Message::Notification { .. } | Message::Response => {}
            }
        };
        let (client, settings) =
            (Client::new(&params["capabilities"]), settings::read(&params, options));
        let info = json!({ "name": "rondo", "version": env!("CARGO_PKG_VERSION") });
        outbox.respond(id, Ok(json!({ "capabilities": client.offer(), "serverInfo": info })));
        for mistake in &settings.mistakes {
            let params = json!({ "type": 1, "message": format!("rondo: {mistake}") });
            outbox.notify("window/showMessage", params);
        }
        let mut session = Session::new(settings.options.clone());
        editor::interrupt_with(&mut session, inbox.interruption.clone());
        let (documents, stale, edits, was_overtaken, next_look) = Default::default();
        Some(Server {
            inbox,
            outbox,
            client,
            settings,
            session,
            documents,
            stale,
            edits,
            was_overtaken,
            next_look,
        })
    }

    /// Says whether the client had the server shut down before it left.
    pub(crate) fn run(mut self) -> bool {
        let mut is_shut_down = false;
        loop {
            self.check_while_idle();
            match self.inbox.take() {
                Some(Message::Request { id, .. }) if is_shut_down => {
                    self.outbox
                        .respond(id, Err(Code::InvalidRequest.because("the server has shut down")));
                }
                Some(Message::Request { id, method, .. }) if method == "shutdown" => {
                    is_shut_down = true;
                    for path in std::mem::take(&mut self.stale) {
                        self.check(&path).into_iter().for_each(|it| self.publish(&path, it));
                    }
                    self.outbox.respond(id, Ok(Value::Null));
                }
                Some(Message::Request { id, method, params }) => {
                    let outcome = self.answer(&method, &params);
                    self.outbox.respond(id, outcome);
                }
                Some(Message::Refused { id, error }) => self.outbox.respond(id, Err(error)),
                Some(Message::Notification { method, params }) if method != "exit" => {
                    _ = catch_unwind(AssertUnwindSafe(|| self.take_note(&method, &params)));
                }
                Some(Message::Response) => {}
                Some(Message::Notification { .. }) | None => return is_shut_down,
            }
        }
    }

    fn check_while_idle(&mut self) {
        while let Some(path) = self.stale.front().cloned() {
            let is_burst = self.edits > usize::from(!self.was_overtaken);
            if !self.inbox.stays_empty(if is_burst { PAUSE } else { Duration::ZERO }) {
                return;
            }
            let follows_edit = std::mem::take(&mut self.edits) > 0;
            let diagnostics = self.check(&path);
            self.was_overtaken = follows_edit && self.inbox.interruption.is_raised();
            if let Some(diagnostics) = diagnostics {
                self.publish(&path, diagnostics);
                self.stale.pop_front();
            }
        }
    }

    /// A notification that lacks its parameters, or that the server does not know, is ignored.
    fn take_note(&mut self, method: &str, params: &Value) -> Option<()> {
        let path = params["textDocument"]["uri"].as_str().map(uri::to_path);
        match method {
            "initialized" if self.client.watches_files => {
                self.outbox.request("client/registerCapability", capabilities::watchers());
                return None;
            }
            "workspace/didChangeWatchedFiles" | "textDocument/didSave" => self.next_look = None,
            "textDocument/didOpen" => {
                let document = Document::open(path.as_ref()?, &params["textDocument"])?;
                self.documents.0.insert(path.clone()?, document);
                self.next_look = None;
            }
            "textDocument/didChange" => {
                self.documents.0.get_mut(path.as_ref()?)?.change(params);
                self.edits += 1;
            }
            "textDocument/didClose" => {
                let document = self.documents.0.remove(path.as_ref()?)?;
                self.outbox.notify(PUBLISH, json!({ "uri": document.uri, "diagnostics": [] }));
                self.session.unset_file(path.as_ref()?);
            }
            _ => return None,
        }
        let (edited, others): (Vec<_>, _) =
            self.documents.0.keys().cloned().partition(|it| Some(it) == path.as_ref());
        self.stale = [edited, others].concat().into();
        Some(())
    }

    /// Brings the session up to date with the editor, and with the disk if that is known to differ.
    pub(crate) fn catch_up(&mut self) {
        self.documents.hand_over(&mut self.session);
        if self.next_look.is_none() {
            let start = Instant::now();
            self.session.refresh();
            self.next_look = Some(Instant::now() + start.elapsed() * REST_BETWEEN_LOOKS);
        }
    }

    /// The diagnostics of an open file, unless the check is cut short.
    fn check(&mut self, path: &Path) -> Option<Vec<Value>> {
        // All the open files are to be checked against the same disk.
        if self.stale.len() == self.documents.0.len() {
            self.next_look.take_if(|time| *time <= Instant::now());
        }
        let check = || {
            self.catch_up();
            match self.documents.0[path].is_ocaml {
                true => editor::problems_unless_interrupted(&mut self.session, path)
                    .map_err(|it| it.to_string()),
                false => Ok(Some(Vec::new())),
            }
        };
        let outcome = catch_unwind(AssertUnwindSafe(check));
        match outcome.unwrap_or_else(|_| Err("a bug in Rondo; please report it".into())) {
            Ok(problems) => {
                Some(problems?.iter().map(|problem| self.diagnostic(problem)).collect())
            }
            Err(reason) => Some(vec![convert::unreadable(&reason)]),
        }
    }

    fn publish(&mut self, path: &Path, diagnostics: Vec<Value>) {
        let Document { uri, version, .. } = &self.documents.0[path];
        let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(version) = *version {
            params["version"] = version.into();
        }
        self.outbox.notify(PUBLISH, params);
    }
}
