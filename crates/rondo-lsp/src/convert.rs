//! The driver's answers, in the protocol's terms.

use rondo_driver::PathError;
use rondo_driver::editor::{
    Completion, Extent, Hover, Location, Position, Problem, Symbol, SymbolKind,
};
use serde_json::{Value, json};

use crate::server::Server;

const ERROR: u8 = 1;
const WARNING: u8 = 2;
/// The tag with which an editor fades text out.
const UNNECESSARY: u8 = 1;

pub(crate) fn position(value: &Value) -> Option<Position> {
    let number = |name| u32::try_from(value[name].as_u64()?).ok();
    Some(Position { line: number("line")?, column: number("character")? })
}

pub(crate) fn range(extent: &Extent) -> Value {
    let position = |it: Position| json!({ "line": it.line, "character": it.column });
    json!({ "start": position(extent.start), "end": position(extent.end) })
}

impl Server<'_> {
    pub(crate) fn location(&self, location: &Location) -> Value {
        json!({ "uri": self.uri(&location.path), "range": range(&location.extent) })
    }

    pub(crate) fn diagnostic(&self, problem: &Problem) -> Value {
        let related = problem.related.iter();
        let related =
            related.map(|(at, text)| json!({ "location": self.location(at), "message": text }));
        json!({
            "range": range(&problem.extent),
            "severity": if problem.is_error { ERROR } else { WARNING },
            "code": problem.code,
            "source": "rondo",
            "message": problem.message,
            "relatedInformation": related.collect::<Value>(),
            "tags": Vec::from_iter(problem.code.starts_with("unused-").then_some(UNNECESSARY)),
        })
    }
}

/// A fault of the files, shown at the start of the one that ran into it.
pub(crate) fn unreadable(error: &PathError) -> Value {
    let start = Position { line: 0, column: 0 };
    let (range, message) = (range(&(start..start)), error.to_string());
    json!({ "range": range, "severity": ERROR, "source": "rondo", "message": message })
}

pub(crate) fn symbol(it: &Symbol) -> Value {
    json!({
        "name": it.name,
        "kind": kind_numbers(it.kind).0,
        "range": range(&it.extent),
        "selectionRange": range(&it.name_extent),
        "children": it.children.iter().map(symbol).collect::<Value>(),
    })
}

pub(crate) fn hover(it: Hover) -> Value {
    let mut text = format!("```ocaml\n{}\n```", it.description);
    for (abstract_type, definition) in &it.equations {
        text += &format!("\n\nHere `{abstract_type}` is\n```ocaml\n{definition}\n```");
    }
    json!({ "contents": { "kind": "markdown", "value": text }, "range": range(&it.extent) })
}

pub(crate) fn completion((rank, it): (usize, &Completion)) -> Value {
    json!({
        "label": it.name,
        "kind": kind_numbers(it.kind).1,
        "detail": it.description,
        "sortText": format!("{rank:06}"),
    })
}

/// The protocol's `SymbolKind` and `CompletionItemKind`, which number the same things differently.
fn kind_numbers(kind: SymbolKind) -> (u8, u8) {
    match kind {
        SymbolKind::Value => (13, 6),
        SymbolKind::Function => (12, 3),
        SymbolKind::Type => (23, 22),
        SymbolKind::Constructor => (22, 20),
        SymbolKind::Field => (8, 5),
        SymbolKind::Module => (2, 9),
        SymbolKind::ModuleType => (11, 8),
    }
}
