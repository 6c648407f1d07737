//! Ways to mend the item around a name that is being typed. A broken item loses its expressions on
//! the way to the HIR, and the name with them.

use std::ops::Range;

use rondo_syntax::{Element, FileKind, Node, Parse, SyntaxKind};

use crate::syntax::ancestors;

/// From a file and the range of the name in it, to a text that may parse better.
pub(super) type Mend = fn(&Parse, Range<usize>) -> Option<String>;

pub(super) fn unchanged(parse: &Parse, _: Range<usize>) -> Option<String> {
    Some(parse.source().text().to_owned())
}

/// Finishes the forms around the name that lack their ends, and drops what the parser skipped.
pub(super) fn close_open_forms(parse: &Parse, name: Range<usize>) -> Option<String> {
    let text = parse.source().text();
    let (mut mended, mut copied) = (String::new(), 0);
    for node in ancestors(parse, name.start as u32).into_iter().rev() {
        let skipped = node.child_nodes().find(|child| child.kind() == SyntaxKind::Error);
        let skipped = skipped.map(span).filter(|skipped| skipped.start >= copied.max(name.end));
        let rest = skipped.unwrap_or(span(node).end..span(node).end);
        mended += text.get(copied..rest.start)?;
        // A node that was cut short reaches up to the next word, which must not join the ending.
        mended.extend([missing_end(node), " "]);
        copied = rest.end;
    }
    Some(mended + &text[copied..])
}

/// Replaces the whole item around the name by one that holds only the name, with its modules.
pub(super) fn isolate_path(parse: &Parse, name: Range<usize>) -> Option<String> {
    use SyntaxKind::{SigModuleType, SourceFile, StructModule};
    let (text, ancestors) = (parse.source().text(), ancestors(parse, name.start as u32));
    let is_block =
        |node: &Node<'_>| matches!(node.kind(), SourceFile | StructModule | SigModuleType);
    let block = ancestors.iter().rposition(is_block)?;
    let item = *ancestors.get(block + 1)?;
    let holds_name = |token: &Element<'_>| matches!(token, Element::Token(it) if it.range().start as usize == name.start);
    // In a comment or a string, the name is no token.
    item.descendants().find(|(_, element)| holds_name(element))?;

    let is_in_path = |c: char| c.is_alphanumeric() || "_'.".contains(c);
    let path = &text[text[..name.start].trim_end_matches(is_in_path).len()..name.end];
    let is_signature = match ancestors[block].kind() {
        SourceFile => parse.kind() == FileKind::Interface,
        kind => kind == SigModuleType,
    };
    let start = if is_signature { "val x :" } else { "let _ =" };
    Some(format!("{}{start} {path}\n{}", &text[..span(item).start], &text[span(item).end..]))
}

fn span(node: Node<'_>) -> Range<usize> {
    node.range().start as usize..node.range().end as usize
}

/// The least text that would finish a node.
fn missing_end(node: Node<'_>) -> &'static str {
    use SyntaxKind::*;
    let has = |kind| node.tokens().any(|token| token.kind() == kind);
    let ends = [
        (LParen, RParen, ")"),
        (LBracket, RBracket, "]"),
        (LBracketBar, BarRBracket, "|]"),
        (LBrace, RBrace, "}"),
        (BeginKw, EndKw, " end"),
        (StructKw, EndKw, " end"),
        (SigKw, EndKw, " end"),
        (ObjectKw, EndKw, " end"),
        (DoKw, DoneKw, " done"),
        (IfKw, ThenKw, " then assert false"),
        (MatchKw, WithKw, " with _ -> assert false"),
        (TryKw, WithKw, " with _ -> assert false"),
        (ForKw, ToKw, " to 0 do () done"),
        (ForKw, DoKw, " do () done"),
        (WhileKw, DoKw, " do () done"),
    ];
    match node.kind() {
        LetExpr | LetOpExpr | LetModuleExpr | LetOpenExpr if !has(InKw) => " in assert false",
        Case | FunExpr if !has(Arrow) => " -> assert false",
        LetBinding if !has(Equal) => " = assert false",
        ForExpr if has(DowntoKw) && !has(DoKw) => " do () done",
        ForExpr if has(DoneKw) => "",
        _ => {
            ends.into_iter().find(|&(start, end, _)| has(start) && !has(end)).map_or("", |it| it.2)
        }
    }
}
