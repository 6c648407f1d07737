//! Asking whether two types are equal at a place in a file.
//!
//! A declaration that holds the two types is put into a copy of the file. The checker reads it in
//! the scope, and under the substitutions and equations, of that place, and hands the types over.

mod place;

use std::path::PathBuf;
use std::sync::Mutex;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_elaborate::{PROBE, Probed};
use rondo_inspect::Comparison;
use rondo_normalize::Cx;
use rondo_syntax::{FileKind, Source};

use self::place::{Form, Place};
use crate::check::Goal;
use crate::report::{SourceFile, printable_lines};
use crate::syntax::line_directive;
use crate::workspace::{Workspace, kind_of, read_source};
use crate::{Options, PathError, Report, Session};

/// What errors in the two types call them.
const TYPE_NAMES: [&str; 2] = ["<first type>", "<second type>"];

/// Whether two types are equal at a place.
#[derive(Clone, Debug)]
pub struct Question {
    pub file: PathBuf,
    /// From 1.
    pub line: u32,
    /// In characters, from 1. Without one, the question is asked after the line's last phrase.
    pub column: Option<u32>,
    pub types: [String; 2],
    /// Whether to answer with a graph for Graphviz, rather than in words.
    pub wants_drawing: bool,
}

/// A question on its way through the checker.
pub(crate) struct Probe {
    place: String,
    written: [String; 2],
    wants_drawing: bool,
    answer: Mutex<Option<Answer>>,
}

/// The answer to a [`Question`].
#[derive(Clone, Debug)]
pub struct Answer {
    pub text: String,
    /// False if the text only says why the types could not be compared.
    pub is_decided: bool,
}

/// Answers a question about a file on disk, even if that has errors elsewhere. Without an answer,
/// the report says what stood in its way.
pub fn why(options: Options, question: &Question) -> Result<(Report, Option<Answer>), PathError> {
    if let Some(report) = (0..2).find_map(|index| syntax_errors(question, index)) {
        return Ok((report, None));
    }
    let source = read_source(&question.file)?;
    let parse = rondo_syntax::parse(&source, kind_of(&question.file));
    let text = SourceFile::new(question.file.clone(), source);
    let places =
        place::candidates(&parse, &text, question.line, question.column).ok_or_else(|| {
            PathError::NoSuchLine { path: question.file.clone(), line: question.line }
        })?;
    let mut session = Session::new(options);
    let mut result = ask(&mut session, question, &text, places[0])?;
    if result.1.is_none() && places[1] != places[0] {
        result = Some(ask(&mut session, question, &text, places[1])?)
            .filter(|(_, answer)| answer.is_some())
            .unwrap_or(result);
    }
    Ok(result)
}

/// The report on a type that is not one, taken alone.
fn syntax_errors(question: &Question, index: usize) -> Option<Report> {
    let (file, ty) = (FileId(0), &question.types[index]);
    let opening = format!("val x : ({}", line_directive(TYPE_NAMES[index], 1, 1));
    let source = Source::decode(format!("{opening}{ty}\n)"));
    let parse = rondo_syntax::parse(&source, FileKind::Interface);
    if !parse.has_errors() && parse.root().child_nodes().count() == 1 {
        return None;
    }
    let range = Range { start: opening.len() as u32, end: (opening.len() + ty.len()) as u32 };
    let error = Diagnostic::new(Code::Syntax, Span { file, range }, "this is not a type")
        .help("write it as in an annotation, and quote it for the shell: \"'a list -> A.t\"");
    let text = std::sync::Arc::new(SourceFile::new(question.file.clone(), source));
    Some(Report::new(vec![error], |_| text.clone()))
}

fn ask(
    session: &mut Session,
    question: &Question,
    text: &SourceFile,
    place: Place,
) -> Result<(Report, Option<Answer>), PathError> {
    let (source, position) = (&text.source, text.position(place.offset));
    let mut bytes = source.encode(source.text());
    let at = source.encode(&source.text()[..place.offset as usize]).len();
    let inserted =
        declaration(question, place.form, &position.file, position.line, position.column);
    let within = place.offset..place.offset + inserted.len() as u32;
    bytes.splice(at..at, inserted.into_bytes());
    session.set_file(&question.file, bytes);

    let column = question.column.map(|column| format!(":{column}")).unwrap_or_default();
    session.probe = Some(Probe {
        place: format!("{}:{}{column}", question.file.display(), question.line),
        written: question.types.clone(),
        wants_drawing: question.wants_drawing,
        answer: Mutex::default(),
    });
    session.after_check(&[&question.file], Goal::Check, |check| {
        let (file, mut report) = (check.roots[0], check.report(Vec::new())?);
        let answer = check.probe.and_then(|probe| probe.answer.lock().ok()?.take());
        let answer = answer.filter(|_| !check.workspace.parsed(file).is_provisional);
        let is_own =
            |it: &Diagnostic| it.span.file == file && within.contains(&it.span.range.start);
        let is_in_type = |it: &Diagnostic| {
            let position =
                check.workspace.parsed(file).text.written().position(it.span.range.start);
            it.is_error() && is_own(it) && TYPE_NAMES.contains(&position.file.as_str())
        };
        if answer.is_some() {
            report.diagnostics.retain(is_in_type);
        } else if !report.diagnostics.iter().any(Diagnostic::is_error) {
            let span = Span { file, range: Range { start: within.end, end: within.end } };
            let message = "no question can be asked at this place; try the line before or after";
            report = check.report(vec![Diagnostic::new(Code::Unsupported, span, message)])?;
        }
        let answer = answer.filter(|_| report.diagnostics.is_empty());
        Ok((report, answer))
    })
}

/// The probe, with line directives that leave the rest of the file at its own lines and columns.
fn declaration(question: &Question, form: Form, file: &str, line: usize, column: usize) -> String {
    let written = |index: usize| line_directive(TYPE_NAMES[index], 1, 1) + &question.types[index];
    let [left, right] = [0, 1].map(written);
    let (opening, closing) = match form {
        Form::Item => ("", ";;"),
        Form::Expression => ("let module _ = struct", "end in"),
    };
    let (start, rest) = (line_directive(file, line, 1), line_directive(file, line, column));
    format!(
        " {opening} external __probe__ : ({left}\n) * ({right}\n) = \"{PROBE}\"{start}{closing}{rest}"
    )
}

impl Probe {
    pub(crate) fn answer(&self, workspace: &Workspace, cx: &mut Cx<'_>, probed: Probed) {
        let Probed { types, visible, sealings } = probed;
        let position =
            |span: Span| workspace.parsed(span.file).text.position(span.range.start).to_string();
        let comparison = Comparison::new(cx, visible, sealings, &position, types);
        let is_decided = comparison.is_decided();
        let text = match self.wants_drawing {
            true => comparison.drawing(&self.place),
            false => comparison.prose(&self.place, &self.written),
        };
        if let Ok(mut answer) = self.answer.lock() {
            *answer = Some(Answer { text: printable_lines(&text), is_decided });
        }
    }
}
