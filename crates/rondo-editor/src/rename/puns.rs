//! Writing a new name in the place of an old one.

use rondo_diagnostics::Range;
use rondo_syntax::{Node, Parse, SyntaxKind};

use crate::syntax::{Splice, ancestors, empty_at, slice};

#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) old: &'a str,
    pub(super) new: &'a str,
    pub(super) is_field: bool,
}

impl Change<'_> {
    /// In order, and one for each place. Each place comes with whether it defines the name.
    pub(super) fn splices(&self, parse: &Parse, mut places: Vec<(Range, bool)>) -> Vec<Splice> {
        places.sort_unstable();
        places.dedup_by_key(|place| place.0);
        places
            .into_iter()
            .map(|(range, is_definition)| self.splice(parse, range, is_definition))
            .collect()
    }

    /// A pun is one word for two names, and has to be written out.
    fn splice(&self, parse: &Parse, name: Range, is_definition: bool) -> Splice {
        use SyntaxKind::*;
        let (Change { old, new, is_field }, text) = (*self, parse.source().text());
        let nodes = ancestors(parse, name.start);
        let is_leaf =
            |node: &Node<'_>| matches!(node.kind(), Path | VarPat | ValuePath | ParenExpr);
        let holder = nodes.iter().rposition(|node| !is_leaf(node)).unwrap_or(0);
        let (node, inner) = (nodes[holder], nodes.get(holder + 1));
        let is_first = inner.map(|it| it.range()) == node.child_nodes().next().map(Node::range);
        let is_bare = is_first && !node.tokens().any(|it| it.kind() == Equal);
        let is_in_let_operator = holder > 0 && nodes[holder - 1].kind() == LetOpExpr;
        let written_out = |is_left: bool| {
            let rest = slice(text, Range { start: name.end, end: node.range().end });
            let (left, right) = if is_left { (new, old) } else { (old, new) };
            (name.cover(empty_at(node.range().end)), format!("{left}{rest} = {right}"))
        };
        match (node.kind(), node.tokens().next()) {
            (RecordExprField | RecordPatField, _) if is_bare => written_out(is_field),
            (LetBinding, _) if is_bare && is_in_let_operator => written_out(is_definition),
            (LabelledArg | LabelledParam, Some(sigil))
                if is_first && matches!(sigil.text(), "~" | "?") =>
            {
                let opening = slice(text, Range { start: sigil.range().end, end: name.start });
                (name.cover(empty_at(sigil.range().end)), format!("{old}:{opening}{new}"))
            }
            _ => (name, new.to_owned()),
        }
    }
}
