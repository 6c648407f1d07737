//! The loop that answers messages, and between them keeps the diagnostics up to date.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rondo_driver::{Options, Session, editor};
use serde_json::{Value, json};

use crate::capabilities::{self, Client};
use crate::checking::{Agenda, PUBLISH};
use crate::documents::{Document, Documents};
use crate::inbox::Inbox;
use crate::settings::{self, Settings};
use crate::uri;
use crate::wire::{Code, Message, Outbox};

pub(crate) struct Server<'a> {
    pub(crate) inbox: &'a Inbox,
    pub(crate) outbox: Outbox<'a>,
    pub(crate) client: Client,
    pub(crate) settings: Settings,
    pub(crate) session: Session,
    pub(crate) documents: Documents,
    pub(crate) agenda: Agenda,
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
        let (documents, agenda) = Default::default();
        Some(Server { inbox, outbox, client, settings, session, documents, agenda })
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
                    self.check_all();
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

    /// A notification that lacks its parameters, or that the server does not know, is ignored.
    fn take_note(&mut self, method: &str, params: &Value) -> Option<()> {
        let path = params["textDocument"]["uri"].as_str().map(uri::to_path);
        match method {
            "initialized" if self.client.watches_files => {
                self.outbox.request("client/registerCapability", capabilities::watchers());
                return None;
            }
            "workspace/didChangeWatchedFiles" | "textDocument/didSave" => self.agenda.note_disk(),
            "textDocument/didOpen" => {
                let document = Document::open(path.as_ref()?, &params["textDocument"])?;
                self.documents.0.insert(path.clone()?, document);
                self.agenda.note_disk();
            }
            "textDocument/didChange" => {
                self.documents.0.get_mut(path.as_ref()?)?.change(params);
                self.agenda.note_edit();
            }
            "textDocument/didClose" => {
                let document = self.documents.0.remove(path.as_ref()?)?;
                self.outbox.notify(PUBLISH, json!({ "uri": document.uri, "diagnostics": [] }));
                self.session.unset_file(path.as_ref()?);
            }
            _ => return None,
        }
        self.agenda.renew(&self.documents, path);
        Some(())
    }
}
