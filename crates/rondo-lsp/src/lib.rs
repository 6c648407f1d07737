//! The language server: the Language Server Protocol on one side, [`rondo_driver::editor`] on the
//! other. It knows nothing of syntax or types.
//!
//! One thread reads messages into a queue. The other answers them, and checks files while there is
//! none.
//!
//! Invariants:
//!
//! - A waiting message is read before any file is checked, and one that arrives meanwhile cuts the
//!   check short. So a burst of edits costs two checks, and a request waits for at most one file.
//! - After an edit, the edited file's diagnostics go out first, then those of each other open file.
//! - Every request is answered, and no bytes on the input end the server.

mod actions;
mod capabilities;
mod convert;
mod documents;
mod inbox;
mod requests;
mod server;
mod settings;
mod uri;
mod wire;

use std::error::Error;
use std::io::{self, Read, Write};

use rondo_driver::Options;

use crate::inbox::Inbox;
use crate::server::Server;

/// Why the server stopped before the client had it shut down.
pub type Failure = Box<dyn Error + Send + Sync>;

/// Serves one client on standard input and output. Its initialization options override `options`.
pub fn serve_stdio(options: Options) -> Result<(), Failure> {
    serve(io::stdin(), &mut io::stdout().lock(), options)
}

/// Serves the client at the other end of two streams, until it says `exit`.
pub fn serve(
    input: impl Read + Send + 'static,
    output: &mut dyn Write,
    options: Options,
) -> Result<(), Failure> {
    let inbox = Inbox::listen(input)?;
    match Server::initialize(&inbox, output, options).is_some_and(Server::run) {
        true => Ok(()),
        false => Err("the client left without asking the server to shut down".into()),
    }
}
