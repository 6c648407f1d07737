//! Adding cases to a match.

use rondo_diagnostics::Range;
use rondo_syntax::{Node, Parse, SyntaxKind};

use crate::syntax::{Splice, ancestors, empty_at, line_end};

/// They go after the last case of the innermost match around `place`, and are laid out like it.
pub(super) fn add(parse: &Parse, place: Range, patterns: &[String]) -> Option<Vec<Splice>> {
    let text = parse.source().text();
    let nodes = ancestors(parse, place.start);
    // The place of a match may take in the brackets around it.
    let inner = std::iter::successors(nodes.last().copied(), |node| {
        node.child_nodes().next().filter(|_| node.kind() == SyntaxKind::ParenExpr)
    });
    let around = nodes.iter().rev().copied().filter(|node| node.range().contains(place));
    let node = inner.chain(around).find(|&node| last_case(node).is_some())?;
    let last = last_case(node)?;

    let line = text[..last.range().start as usize].rsplit(['\n', '\r']).next()?;
    let margin = &line[..line.len() - line.trim_start().len()];
    let separator = match line.trim() {
        "|" => format!("{}{margin}", line_end(text)),
        "" => format!("{}{}", line_end(text), margin.get(2..).unwrap_or_default()),
        _ => " ".to_owned(),
    };
    let cases =
        patterns.iter().map(|pattern| format!("{separator}| {pattern} -> failwith \"TODO\""));
    let (end, cases) = (empty_at(last.range().end), cases.collect::<String>());
    Some(match last.child_nodes().last().filter(|&body| ends_in_cases(body)) {
        Some(body) => vec![(empty_at(body.range().start), "(".into()), (end, format!("){cases}"))],
        None => vec![(end, cases)],
    })
}

fn last_case(node: Node<'_>) -> Option<Node<'_>> {
    node.child_nodes().filter(|child| child.kind() == SyntaxKind::Case).last()
}

/// Whether a match at the end of an expression would take the new cases for its own.
fn ends_in_cases(body: Node<'_>) -> bool {
    let mut rightmost = std::iter::successors(Some(body), |node| {
        node.child_nodes().last().filter(|child| child.range().end == node.range().end)
    });
    rightmost.any(|node| node.kind() == SyntaxKind::Case)
}
