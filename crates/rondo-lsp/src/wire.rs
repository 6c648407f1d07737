//! JSON-RPC messages, and the headers that part them.

use std::io::{BufRead, Read, Write};

use serde_json::{Value, json};

/// A message that claims to be longer is taken for a mistake. No file that Rondo reads needs more.
const MAX_BODY_BYTES: u64 = 256 << 20;
const MAX_LINE_BYTES: u64 = 8 << 10;
const LENGTH: &str = "content-length:";

pub(crate) enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The answer to a request of the server's, none of which needs one.
    Response,
    /// One that is malformed or cancelled, and is to be answered with this error.
    Refused {
        id: Value,
        error: Error,
    },
}

pub(crate) struct Error {
    code: Code,
    message: String,
}

#[derive(Clone, Copy)]
pub(crate) enum Code {
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    Cancelled = -32800,
    Failed = -32803,
}

impl Code {
    pub(crate) fn because(self, reason: impl ToString) -> Error {
        Error { code: self, message: reason.to_string() }
    }
}

/// The next message, unless the input has ended.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Message> {
    let length = match read_header(input)? {
        Ok(length) => length,
        Err(reason) => return Some(malformed(Value::Null, Code::Parse, reason)),
    };
    let mut body = Vec::new();
    (input.take(length).read_to_end(&mut body).ok()? as u64 == length).then_some(())?;
    let text = String::from_utf8_lossy(&body);
    let value = serde_json::from_str(&text).or_else(|_| serde_json::from_str(&paired(&text)));
    Some(value.map_or_else(|error| malformed(Value::Null, Code::Parse, error), classify))
}

/// The length of the body. Whatever comes before the field that gives it is skipped, which is how
/// the start of a message is found again after one whose length was wrong.
fn read_header(input: &mut impl BufRead) -> Option<Result<u64, &'static str>> {
    let (mut line, mut length, mut has_text) = (Vec::new(), None, false);
    loop {
        (input.take(MAX_LINE_BYTES).read_until(b'\n', &mut line).ok()? > 0).then_some(())?;
        if !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(4 * LENGTH.len()));
            continue;
        }
        let text = String::from_utf8_lossy(&std::mem::take(&mut line)).to_lowercase();
        match text.rsplit_once(LENGTH) {
            Some((_, number)) => length = Some(number.trim().parse::<u64>()),
            None if text.trim().is_empty() && has_text => break,
            None => {}
        }
        has_text |= !text.trim().is_empty();
    }
    Some(match length {
        Some(Ok(length)) if length <= MAX_BODY_BYTES => Ok(length),
        Some(_) => Err("the `Content-Length` is too large, or no number"),
        None => Err("the header has no `Content-Length`"),
    })
}

/// JSON text with U+FFFD for each escaped surrogate that lacks its partner. An editor may hold such
/// text, and the replacement leaves its columns as they were.
fn paired(text: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut result, mut rest) = (String::new(), text);
    while let Some(start) = rest.find('\\') {
        result += &rest[..start];
        rest = &rest[start..];
        let (length, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        result += if is_lone { "\\ufffd" } else { &rest[..length] };
        rest = &rest[length..];
    }
    result + rest
}

fn classify(value: Value) -> Message {
    let Value::Object(mut fields) = value else {
        return malformed(Value::Null, Code::InvalidRequest, "a message must be an object");
    };
    let params = fields.remove("params").unwrap_or_default();
    match (fields.remove("id"), fields.remove("method")) {
        (None | Some(Value::Null), Some(Value::String(method))) => {
            Message::Notification { method, params }
        }
        (Some(id), Some(Value::String(method))) => Message::Request { id, method, params },
        (_, None) if fields.contains_key("result") || fields.contains_key("error") => {
            Message::Response
        }
        (id, _) => {
            malformed(id.unwrap_or_default(), Code::InvalidRequest, "the message has no method")
        }
    }
}

fn malformed(id: Value, code: Code, reason: impl ToString) -> Message {
    Message::Refused { id, error: code.because(reason) }
}

/// The way to the client. If that has gone, the server finds out when it next reads.
pub(crate) struct Outbox<'a> {
    output: &'a mut dyn Write,
    requests: u32,
}

impl<'a> Outbox<'a> {
    pub(crate) fn new(output: &'a mut dyn Write) -> Outbox<'a> {
        Outbox { output, requests: 0 }
    }

    pub(crate) fn respond(&mut self, id: Value, outcome: Result<Value, Error>) {
        let (field, value) = match outcome {
            Ok(result) => ("result", result),
            Err(Error { code, message }) => {
                ("error", json!({ "code": code as i32, "message": message }))
            }
        };
        self.send([("id", id), (field, value)]);
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send([("method", method.into()), ("params", params)]);
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) {
        self.requests += 1;
        self.send([("id", self.requests.into()), ("method", method.into()), ("params", params)]);
    }

    fn send(&mut self, fields: impl IntoIterator<Item = (&'static str, Value)>) {
        let body =
            Value::from_iter([("jsonrpc", "2.0".into())].into_iter().chain(fields)).to_string();
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        _ = self.output.write_all(message.as_bytes()).and_then(|()| self.output.flush());
    }
}
