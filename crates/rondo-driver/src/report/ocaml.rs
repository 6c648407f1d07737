//! Diagnostics in the form of OCaml's own.

use rondo_diagnostics::{Diagnostic, Span};

use super::{Report, printable, printable_lines};

pub(super) fn render(report: &Report, diagnostic: &Diagnostic) -> String {
    let Diagnostic { code, span, message, labels, notes, help, .. } = diagnostic;
    let severity = if report.is_error(diagnostic) { "Error" } else { "Warning" };
    let mut text = format!(
        "{}:\n{severity}: {} [{}]\n",
        place(report, *span),
        printable(message),
        code.name()
    );
    let labels = labels.iter().filter(|label| !label.text.is_empty()).map(|label| {
        match label.span == *span {
            true => label.text.clone(),
            false => format!("{}: {}", report.start(label.span), label.text),
        }
    });
    for detail in
        labels.chain(notes.iter().cloned()).chain(help.iter().map(|it| format!("Hint: {it}")))
    {
        text.extend(printable_lines(&detail).lines().map(|line| format!("       {line}\n")));
    }
    text
}

fn place(report: &Report, span: Span) -> String {
    let (start, end) = (report.start(span), report.files[&span.file].position(span.range.end));
    let lines = match end.line > start.line {
        true => format!("lines {}-{}", start.line, end.line),
        false => format!("line {}", start.line),
    };
    format!(
        "File \"{}\", {lines}, characters {}-{}",
        printable(&start.file),
        start.column - 1,
        end.column - 1
    )
}
