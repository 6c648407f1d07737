//! The language server: the Language Server Protocol on one side, [`rondo_driver::editor`] on the
//! other. It knows nothing of syntax or types.
//!
//! Invariants:
//!
//! - A waiting message is read before any file is checked, so a burst of edits costs one check.
//! - After an edit, the edited file's diagnostics go out first, then those of each other open file.
//! - Every request is answered, whatever its parameters.

mod convert;
mod requests;
mod server;
mod settings;
mod uri;

use std::error::Error;

use lsp_server::Connection;
use rondo_driver::Options;
use serde_json::json;

use crate::server::Server;

/// Why the server stopped before the client had it shut down.
pub type Failure = Box<dyn Error + Send + Sync>;

/// Serves one client on standard input and output. Its initialization options override `options`.
pub fn serve_stdio(options: Options) -> Result<(), Failure> {
    let (connection, threads) = Connection::stdio();
    serve(&connection, options)?;
    drop(connection);
    Ok(threads.join()?)
}

/// Serves the client at the other end of a connection, until it says `exit`.
pub fn serve(connection: &Connection, options: Options) -> Result<(), Failure> {
    let (id, parameters) = connection.initialize_start()?;
    let info = json!({ "name": "rondo", "version": env!("CARGO_PKG_VERSION") });
    let answer = json!({ "capabilities": requests::capabilities(), "serverInfo": info });
    connection.initialize_finish(id, answer)?;
    let (options, mistakes) = settings::read(&parameters, options);
    let server = Server::new(connection, options);
    mistakes.iter().for_each(|mistake| server.show_error(mistake));
    server.run()
}
