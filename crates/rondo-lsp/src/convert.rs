//! The driver's answers, in the protocol's terms.

use rondo_driver::editor::{
    Call, Completion, Documentation, Edit, Extent, Found, Hint, Hover, Location, Position, Problem,
    Symbol, SymbolKind,
};
use serde_json::{Map, Value, json};

use crate::server::Server;

const ERROR: u8 = 1;
const WARNING: u8 = 2;
/// The tag with which an editor fades text out.
const UNNECESSARY: u8 = 1;
const TYPE_HINT: u8 = 1;

pub(crate) fn position(value: &Value) -> Option<Position> {
    let number = |name| Some(u32::try_from(value[name].as_u64()?).unwrap_or(u32::MAX));
    Some(Position { line: number("line")?, column: number("character")? })
}

pub(crate) fn extent(value: &Value) -> Option<Extent> {
    Some(position(&value["start"])?..position(&value["end"])?)
}

fn point(position: Position) -> Value {
    json!({ "line": position.line, "character": position.column })
}

pub(crate) fn range(extent: &Extent) -> Value {
    json!({ "start": point(extent.start), "end": point(extent.end) })
}

pub(crate) fn text_edit(edit: &Edit) -> Value {
    json!({ "range": range(&edit.location.extent), "newText": edit.text })
}

impl Server<'_> {
    fn location(&self, location: &Location) -> Value {
        json!({ "uri": self.documents.uri(&location.path), "range": range(&location.extent) })
    }

    pub(crate) fn locations(&self, locations: &[Location]) -> Value {
        locations.iter().map(|location| self.location(location)).collect()
    }

    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> Value {
        let of_file = |edits: &[Edit]| {
            (self.documents.uri(&edits[0].location.path), edits.iter().map(text_edit).collect())
        };
        let files = edits.chunk_by(|a, b| a.location.path == b.location.path);
        json!({ "changes": files.map(of_file).collect::<Map<_, _>>() })
    }

    pub(crate) fn diagnostic(&self, problem: &Problem) -> Value {
        let mut diagnostic = json!({
            "range": range(&problem.extent),
            "severity": if problem.is_error { ERROR } else { WARNING },
            "code": problem.code,
            "source": "rondo",
            "message": problem.message,
        });
        let related = problem.related.iter();
        if self.client.shows_related {
            let related =
                related.map(|(at, text)| json!({ "location": self.location(at), "message": text }));
            diagnostic["relatedInformation"] = related.collect();
        } else {
            let lines = related.map(|(Location { path, extent }, text)| {
                let name = path.file_name().unwrap_or_default().display();
                format!("\n{name}:{}: {text}", extent.start.line + 1)
            });
            diagnostic["message"] = (problem.message.clone() + &lines.collect::<String>()).into();
        }
        if self.client.fades_unused {
            diagnostic["tags"] =
                problem.code.starts_with("unused-").then_some(UNNECESSARY).into_iter().collect();
        }
        diagnostic
    }

    pub(crate) fn found(&self, it: &Found) -> Value {
        let (kind, location) = (kind_numbers(it.kind).0, self.location(&it.location));
        json!({ "name": it.name, "kind": kind, "location": location, "containerName": it.container })
    }

    pub(crate) fn hover(&self, it: Hover) -> Value {
        let in_markdown = self.client.hovers_in_markdown;
        let code =
            |text: &str| if in_markdown { format!("```ocaml\n{text}\n```") } else { text.into() };
        let mut text = code(&it.description);
        for (abstract_type, definition) in &it.equations {
            text += &format!("\n\nHere `{abstract_type}` is\n{}", code(definition));
        }
        if let Some(documentation) = &it.documentation {
            text += &format!("\n\n{}", prose(documentation, in_markdown));
        }
        json!({ "contents": markup(text, in_markdown), "range": range(&it.extent) })
    }

    pub(crate) fn completion(&self, rank: usize, it: Completion) -> Value {
        let mut item = json!({
            "label": it.name,
            "kind": kind_numbers(it.kind).1,
            "detail": it.description,
            "sortText": format!("{rank:06}"),
        });
        document(&mut item, it.documentation, self.client.completes_in_markdown);
        if let Some(replaced) = &it.replaced {
            item["textEdit"] =
                json!({ "range": range(replaced), "newText": format!("{}:", it.name) });
        }
        item
    }

    pub(crate) fn call(&self, it: Call) -> Value {
        let units = |end: usize| it.text[..end].encode_utf16().count();
        let parameter = |part: &std::ops::Range<usize>| match self.client.takes_parameter_offsets {
            true => json!({ "label": [units(part.start), units(part.end)] }),
            false => json!({ "label": it.text[part.clone()] }),
        };
        let parameters: Value = it.parameters.iter().map(parameter).collect();
        let mut signature = json!({ "label": it.text, "parameters": parameters });
        document(&mut signature, it.documentation, self.client.helps_in_markdown);
        let active = it.active.unwrap_or(it.parameters.len());
        json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": active })
    }
}

fn prose(documentation: &Documentation, in_markdown: bool) -> String {
    if in_markdown { documentation.to_markdown() } else { documentation.as_written().into() }
}

fn markup(text: String, in_markdown: bool) -> Value {
    json!({ "kind": if in_markdown { "markdown" } else { "plaintext" }, "value": text })
}

fn document(item: &mut Value, documentation: Option<Documentation>, in_markdown: bool) {
    if let Some(text) = documentation.map(|it| prose(&it, in_markdown)) {
        item["documentation"] = if in_markdown { markup(text, true) } else { text.into() };
    }
}

/// A fault of the files, shown at the start of the one that ran into it.
pub(crate) fn unreadable(message: &str) -> Value {
    let range = range(&Extent::default());
    json!({ "range": range, "severity": ERROR, "source": "rondo", "message": message })
}

pub(crate) fn hint(it: &Hint) -> Value {
    let label = format!(": {}", it.ty);
    json!({ "position": point(it.position), "label": label, "kind": TYPE_HINT, "paddingLeft": true })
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
