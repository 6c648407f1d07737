//! From a line and a column to a place where a declaration can stand.

use rondo_diagnostics::Range;
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, Parse, SyntaxKind, Token};

use crate::report::SourceFile;
use crate::syntax::tokens;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) offset: u32,
    pub(super) form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Between the items of a structure or a signature.
    Item,
    /// Just before the body of a function, a case or a `let`.
    Expression,
}

/// The place that is meant, and another for types that mean nothing there. Without a column, they
/// lie before and after the `end`s that finish the line. None if there is no such line.
pub(super) fn candidates(
    parse: &Parse,
    text: &SourceFile,
    line: u32,
    column: Option<u32>,
) -> Option<[Place; 2]> {
    let source = text.source.text();
    let line = (line as usize).checked_sub(1).filter(|&it| it < source.lines().count().max(1))?;
    let range = text.line_range(line);
    let within = column.and_then(|it| source[range.clone()].char_indices().nth(it as usize - 1));
    let end = within.map_or(range.end, |(offset, _)| range.start + offset + 1) as u32;
    let before: Vec<Token<'_>> =
        tokens(parse).take_while(|token| token.range().start < end).collect();
    let start = range.start as u32;
    let own = before.iter().filter(|token| column.is_none() && token.range().start >= start);
    let inner = own.rev().find(|token| !matches!(token.text(), "end" | ")" | ";;"));
    let place = |token: Option<&Token<'_>>| match token {
        Some(token) => after(parse.root(), token.range(), start),
        None => Place { offset: 0, form: Form::Item },
    };
    Some([place(inner.or(before.last())), place(before.last())])
}

/// The place in the innermost scope that holds `token`, and has not ended before `line_start`.
fn after(root: Node<'_>, token: Range, line_start: u32) -> Place {
    let holds =
        |node: &Node<'_>| node.range().start <= token.start && token.end <= node.range().end;
    let (mut place, mut next) = (Place { offset: token.end, form: Form::Item }, Some(root));
    while let Some(node) = next {
        next = node.child_nodes().find(holds);
        match node.kind() {
            SyntaxKind::StructModule | SyntaxKind::SigModuleType
                if node.range().end == token.end => {}
            SyntaxKind::SourceFile | SyntaxKind::StructModule | SyntaxKind::SigModuleType => {
                place = Place { offset: next.map_or(token, Node::range).end, form: Form::Item };
            }
            _ if node.range().end <= line_start => {}
            _ => {
                let offset = body(node).map(|body| body.range().start);
                place = offset.map_or(place, |offset| Place { offset, form: Form::Expression });
            }
        }
    }
    place
}

/// The expression in whose scope are all the names that `node` binds.
fn body(node: Node<'_>) -> Option<ast::Expr<'_>> {
    use SyntaxKind as K;
    let has_body = matches!(
        node.kind(),
        K::Case | K::FunExpr | K::LetExpr | K::LetModuleExpr | K::LetOpenExpr | K::LetOpExpr
    );
    // A definition without parameters or an annotation binds nothing, and a probe could change
    // what its `let rec` allows.
    let binds = node.kind() == K::LetBinding && node.child_nodes().count() > 2;
    node.children().last().filter(|_| has_body || binds)
}
