//! A diagnostic as one line of JSON.

use rondo_diagnostics::{Diagnostic, Span};
use serde_json::{Value, json};

use super::{Report, is_unprintable};

pub(super) fn render(report: &Report, diagnostic: &Diagnostic) -> String {
    let labels: Vec<Value> = diagnostic
        .labels
        .iter()
        .map(|label| json!({ "place": place(report, label.span), "message": label.text }))
        .collect();
    let object = json!({
        "severity": report.severity(diagnostic),
        "code": diagnostic.code.name(),
        "message": diagnostic.message,
        "place": place(report, diagnostic.span),
        "labels": labels,
        "notes": diagnostic.notes,
        "help": diagnostic.help,
    });
    // JSON demands escapes only below the space, but a terminal acts on other characters too.
    let mut line = String::new();
    for c in object.to_string().chars() {
        if is_unprintable(c) {
            line += &format!("\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    line
}

fn place(report: &Report, span: Span) -> Value {
    let (start, end) = (report.start(span), report.files[&span.file].position(span.range.end));
    json!({
        "file": start.file,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
    })
}
