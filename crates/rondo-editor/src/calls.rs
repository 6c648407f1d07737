//! The function that is being applied at the cursor, and the parameter that is being given.

use std::path::Path;

use rondo_diagnostics::{FileId, Range};
use rondo_elaborate::Request;
use rondo_names::{ArgLabel, Names};
use rondo_resolve::hir::{Expr, ExprId, Hir, ReferenceId};

use crate::completion::marker::{Marker, mark, word_at};
use crate::docs::Docs;
use crate::places::read_offset;
use crate::syntax::empty_at;
use crate::{Documentation, Host, Lines, Position};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The function's name and type, on one line.
    pub text: String,
    /// Where each parameter lies in that, in bytes.
    pub parameters: Vec<std::ops::Range<usize>>,
    /// The parameter that the cursor is at.
    pub active: Option<usize>,
    pub documentation: Option<Documentation>,
}

pub fn call_at(host: &mut dyn Host, path: &Path, position: Position) -> Option<Call> {
    let file = host.file_at(path)?;
    let source = host.file(file);
    let word = word_at(source.written.text(), Lines::of(source).offset(position));
    host.trying(|host| {
        let place = match mark(host, file, word) {
            Some(Marker::Reference(id)) => host.file(file).hir.references.range(id),
            Some(Marker::Method(range)) => range,
            // The cursor is in a literal.
            None => empty_at(read_offset(host, file, position)?),
        };
        describe(host, file, place)
    })
}

fn describe(host: &mut dyn Host, file: FileId, place: Range) -> Option<Call> {
    let call = Application::around(host.file(file).hir, place)?;
    let finding = host.ask_one(file, vec![Request::Reference(call.function)]).pop()?;
    let typing = finding.typing.as_ref().filter(|it| !it.parameters.is_empty())?;
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (mut text, mut parameters) =
        (format!("{} : ", host.names().text(finding.name)), Vec::new());
    for (label, ty) in &typing.parameters {
        let start = text.len();
        if label.name().is_some() {
            text += label_text(host.names(), *label).trim_start_matches('~');
            text += ":";
        }
        text += &one_line(ty);
        parameters.push(start..text.len());
        text += " -> ";
    }
    text += &one_line(&typing.result);
    let labels: Vec<ArgLabel> = typing.parameters.iter().map(|it| it.0).collect();
    let (active, documentation) = (call.parameter(&labels), Docs::new(host).of(&finding));
    Some(Call { text, parameters, active, documentation })
}

pub(crate) fn label_text(names: &Names, label: ArgLabel) -> String {
    let sigil = if label.is_optional() { '?' } else { '~' };
    label.name().map(|name| format!("{sigil}{}", names.text(name))).unwrap_or_default()
}

/// A named function with its arguments.
pub(crate) struct Application {
    pub(crate) function: ReferenceId,
    arguments: Vec<(ArgLabel, ExprId)>,
    /// The argument that the cursor is in.
    current: usize,
}

impl Application {
    /// The innermost with an argument that holds the place. Operators do not count.
    pub(crate) fn around(hir: &Hir, place: Range) -> Option<Application> {
        let found = hir.exprs.iter().filter_map(|(id, expr)| {
            let Expr::Apply(callee, arguments) = expr else { return None };
            let Expr::Name(function) = hir.exprs[*callee] else { return None };
            let range = |&(_, argument): &(ArgLabel, ExprId)| hir.exprs.range(argument);
            let is_prefix = hir.references.range(function).end <= range(arguments.first()?).start;
            let current = arguments.iter().position(|it| range(it).contains(place));
            Some((hir.exprs.range(id), function, arguments, current.filter(|_| is_prefix)?))
        });
        let (_, function, arguments, current) = found.min_by_key(|it| it.0.end - it.0.start)?;
        Some(Application { function, arguments: arguments.to_vec(), current })
    }

    /// Whether the name at the place is a whole argument, and no label has been written before it.
    pub(crate) fn is_argument(&self, hir: &Hir, place: Range) -> bool {
        let (label, argument) = self.arguments[self.current];
        matches!(hir.exprs[argument], Expr::Name(id) if hir.references.range(id) == place
            && label.name().is_none_or(|name| name == hir.references[id].name))
    }

    pub(crate) fn has_label(&self, label: ArgLabel) -> bool {
        self.arguments.iter().any(|(given, _)| given.name() == label.name())
    }

    /// The parameter that the current argument is for; or else the first label that is left.
    fn parameter(&self, parameters: &[ArgLabel]) -> Option<usize> {
        let name = self.arguments[self.current].0.name();
        let earlier =
            self.arguments[..self.current].iter().filter(|it| it.0.name() == name).count();
        let alike = (0..parameters.len()).filter(|&at| parameters[at].name() == name);
        let is_left = |&label: &ArgLabel| label.name().is_some() && !self.has_label(label);
        { alike }.nth(earlier).or_else(|| parameters.iter().position(is_left))
    }
}
