//! Writing the type of a variable at its definition.

use rondo_diagnostics::{FileId, Range, Span};
use rondo_elaborate::Request;
use rondo_resolve::hir::{Pattern, Type};
use rondo_syntax::{Node, Parse, SyntaxKind};

use crate::Host;
use crate::syntax::{Splice, ancestors, empty_at, is_in_word, slice};

/// For the variable that is bound at an offset, its name and the annotation that was inferred.
pub(super) fn inferred(
    host: &mut dyn Host,
    file: FileId,
    offset: u32,
) -> Option<(String, Vec<Splice>)> {
    let (hir, place) = (host.file(file).hir, empty_at(host.as_read(file, offset)?));
    let (id, binding) = hir.patterns.iter().find_map(|(id, pattern)| match *pattern {
        Pattern::Var(binding) if hir.patterns.range(id).contains(place) => Some((id, binding)),
        _ => None,
    })?;
    let range = hir.patterns.range(id);
    // A type variable with a name stands for one type throughout its item.
    let item = hir.bindings[binding].item.map(|item| hir.items.range(item));
    let may_name_variables = item.is_some_and(|item| {
        !hir.types
            .iter()
            .any(|(id, ty)| matches!(ty, Type::Var(_)) && item.contains(hir.types.range(id)))
    });
    let (parse, name) = (host.file(file).parse(), host.as_written(Span { file, range }));
    let mut later = holder(&parse, name)?.child_nodes().skip(1);
    if later.next().is_some_and(|it| it.kind() == SyntaxKind::Annotation) {
        return None;
    }
    let ty = host.ask_one(file, vec![Request::Binding(binding)]).pop()?.typing?.text;
    let ty = ty.split_whitespace().collect::<Vec<_>>().join(" ");
    // These are how a message shows what has no name, or is cut short.
    if ["...", "/", "_.", "$", "…"].iter().any(|mark| ty.contains(mark)) || ty == "_" {
        return None;
    }
    let ty = if may_name_variables { ty } else { anonymous(&ty)? };
    Some((slice(parse.source().text(), name).to_owned(), write(&parse, name, &ty)?))
}

/// The type with `_` for each variable. None if it binds one itself, or would say nothing.
fn anonymous(ty: &str) -> Option<String> {
    let (mut result, mut rest) = (String::new(), ty);
    while let Some(at) = rest.find('\'') {
        result += &rest[..at];
        if result.ends_with(is_in_word) {
            (result, rest) = (result + "'", &rest[at + 1..]);
            continue;
        }
        rest = rest[at..].trim_start_matches(is_in_word);
        (!result.ends_with(" as ") && !rest.starts_with('.')).then_some(())?;
        result += "_";
    }
    Some(result + rest).filter(|it| it != "_")
}

/// The node whose pattern is the variable at `name`.
fn holder(parse: &Parse, name: Range) -> Option<Node<'_>> {
    let nodes = ancestors(parse, name.start);
    let is_name = |node: &Node<'_>| matches!(node.kind(), SyntaxKind::VarPat | SyntaxKind::Path);
    let variable = nodes.iter().position(is_name)?;
    nodes.get(variable.checked_sub(1)?).copied()
}

pub(super) fn write(parse: &Parse, name: Range, ty: &str) -> Option<Vec<Splice>> {
    use SyntaxKind::{Equal, LParen, LabelledParam, LetBinding, ParenPat, RecordPatField};
    let (holder, text) = (holder(parse, name)?, parse.source().text());
    let is_first = holder.child_nodes().next()?.range().contains(name);
    let has = |kind| holder.tokens().any(|token| token.kind() == kind);
    let is_pun = is_first && matches!(holder.kind(), RecordPatField | LetBinding) && !has(Equal);
    let after = |suffix: String| Some(vec![(empty_at(name.end), suffix)]);
    match holder.kind() {
        LetBinding if is_pun => None,
        LetBinding if is_first && !is_in_let_operator(parse, name) => {
            of_definition(text, holder, ty)
        }
        RecordPatField if is_pun => after(format!(" : {ty}")),
        ParenPat | LabelledParam if has(LParen) => after(format!(" : {ty}")),
        _ => Some(vec![(name, format!("({} : {ty})", slice(text, name)))]),
    }
}

fn is_in_let_operator(parse: &Parse, name: Range) -> bool {
    let mut outwards = ancestors(parse, name.start).into_iter().rev().map(Node::kind);
    outwards.find(|&kind| kind == SyntaxKind::LetBinding).and(outwards.next())
        == Some(SyntaxKind::LetOpExpr)
}

/// `let f x = e` becomes `let f : ty = fun x -> e`.
fn of_definition(text: &str, binding: Node<'_>, ty: &str) -> Option<Vec<Splice>> {
    let equal = binding.tokens().find(|it| it.kind() == SyntaxKind::Equal)?.range();
    let head: Vec<Node<'_>> =
        binding.child_nodes().filter(|it| it.range().end <= equal.start).collect();
    let (name, rest) = head.split_first()?;
    rest.iter().all(|it| it.kind() != SyntaxKind::Coercion).then_some(())?;
    let (result, params) = match rest.split_last() {
        Some((last, params)) if last.kind() == SyntaxKind::Annotation => {
            (last.child_nodes().next(), params)
        }
        _ => (None, rest),
    };
    let mut new = format!(" : {ty} =");
    if let Some((first, last)) = params.first().zip(params.last()) {
        let result = match result.map(|it| (it.kind(), slice(text, it.range()))) {
            Some((SyntaxKind::PathType | SyntaxKind::VarType, ty)) => format!(" : {ty}"),
            Some((_, ty)) => format!(" : ({ty})"),
            None => String::new(),
        };
        new += &format!(" fun {}{result} ->", slice(text, first.range().cover(last.range())));
    }
    Some(vec![(Range { start: name.range().end, end: equal.end }, new)])
}
