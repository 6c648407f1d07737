//! The requests that the server answers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Request, Response};
use rondo_driver::editor;
use serde_json::{Value, json};

use crate::server::Server;
use crate::{convert, uri};

pub(crate) fn capabilities() -> Value {
    const WHOLE_TEXT: u8 = 1;
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "completionProvider": { "triggerCharacters": [".", "#"] },
    })
}

impl Server<'_> {
    pub(crate) fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let result = catch_unwind(AssertUnwindSafe(|| self.result(&method, &params)));
        let (code, reason) = match result.unwrap_or(Err(ErrorCode::InternalError)) {
            Ok(result) => return Response::new_ok(id, result),
            Err(code @ ErrorCode::MethodNotFound) => (code, "is not supported"),
            Err(code @ ErrorCode::InvalidParams) => (code, "lacks a parameter"),
            Err(code) => (code, "met a bug in Rondo; please report it"),
        };
        Response::new_err(id, code as i32, format!("`{method}` {reason}"))
    }

    fn result(&mut self, method: &str, params: &Value) -> Result<Value, ErrorCode> {
        let path = params["textDocument"]["uri"].as_str().map(uri::to_path);
        let path = path.ok_or(ErrorCode::InvalidParams);
        let position = convert::position(&params["position"]).ok_or(ErrorCode::InvalidParams);
        let session = &mut self.session;
        Ok(match method {
            "textDocument/documentSymbol" => {
                editor::symbols(session, &path?).iter().map(convert::symbol).collect()
            }
            "textDocument/hover" => {
                editor::hover(session, &path?, position?).map(convert::hover).into()
            }
            "textDocument/definition" => {
                let found = editor::definition(session, &path?, position?);
                found.iter().map(|location| self.location(location)).collect()
            }
            "textDocument/references" => {
                let with_definitions = params["context"]["includeDeclaration"] == true;
                let found = editor::references(session, &path?, position?, with_definitions);
                found.iter().map(|location| self.location(location)).collect()
            }
            "textDocument/completion" => {
                let found = editor::completions(session, &path?, position?);
                found.iter().enumerate().map(convert::completion).collect()
            }
            _ => return Err(ErrorCode::MethodNotFound),
        })
    }
}
