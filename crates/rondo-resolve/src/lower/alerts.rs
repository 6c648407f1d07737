//! `[@deprecated]` and `[@alert category "message"]`, and the declarations that they are about.

use rondo_names::{Alerts, Names};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, Parse, SyntaxKind};
use rustc_hash::FxHashMap;

use super::attributes::{is_member, is_named, payload_expr, string_literal};

/// A category and a message.
type Alert = (String, String);

/// See [`Hir::alerts`](crate::hir::Hir::alerts).
pub(super) fn of_declarations(names: &Names, parse: &Parse) -> FxHashMap<u32, Alerts> {
    let mentions = |word| parse.source().text().contains(word);
    if !parse.may_contain(SyntaxKind::Attribute) || !mentions("deprecated") && !mentions("alert") {
        return FxHashMap::default();
    }
    let mut found: FxHashMap<u32, Vec<Alert>> = FxHashMap::default();
    let mut attach = |declaration: Node, alert: Alert| {
        if let Some(start) = start(declaration) {
            found.entry(start).or_default().push(alert);
        }
    };
    let mut pending = vec![parse.root()];
    while let Some(parent) = pending.pop() {
        // In `type[@deprecated] t`, the attribute precedes the member that it is about.
        let (mut awaiting_member, mut last_field) = (Vec::new(), None);
        for child in parent.child_nodes() {
            if let Some(attribute) = ast::Attribute::cast(child) {
                let Some(alert) = alert(parse, attribute) else { continue };
                attach(last_field.unwrap_or(parent), alert.clone());
                awaiting_member.push(alert);
                continue;
            }
            let is_awaited = is_member(child.kind());
            awaiting_member.drain(..).filter(|_| is_awaited).for_each(|it| attach(child, it));
            last_field = (child.kind() == SyntaxKind::FieldDecl).then_some(child);
            pending.push(child);
        }
    }
    found.into_iter().filter_map(|(start, all)| Some((start, Alerts::new(names, all)?))).collect()
}

/// Those of the attributes that come before a file's first item.
pub(super) fn of_unit(names: &Names, parse: &Parse) -> Option<Alerts> {
    let items = parse.root().child_nodes().take_while(|it| it.kind() == SyntaxKind::AttributeItem);
    Alerts::new(names, items.filter_map(|item| alert(parse, item.children().next()?)))
}

/// Where that starts which the node declares, if anything.
fn start(node: Node) -> Option<u32> {
    let name = match node.kind() {
        SyntaxKind::ConstructorDecl | SyntaxKind::FieldDecl => return Some(node.range().start),
        // As in OCaml, an attribute of a `let` marks nothing: it must be on the variable itself.
        SyntaxKind::ValItem | SyntaxKind::AttributedPat => {
            return node.children::<ast::VarPat>().next().map(|it| it.range().start);
        }
        SyntaxKind::TypeDecl => ast::TypeDecl::cast(node).and_then(ast::TypeDecl::name),
        SyntaxKind::ModuleBinding => {
            ast::ModuleBinding::cast(node).and_then(ast::ModuleBinding::name)
        }
        SyntaxKind::ModuleTypeItem => {
            ast::ModuleTypeItem::cast(node).and_then(ast::ModuleTypeItem::name)
        }
        SyntaxKind::ClassBinding => ast::ClassBinding::cast(node).and_then(ast::ClassBinding::name),
        _ => None,
    };
    name.map(|name| name.range().start)
}

fn alert(parse: &Parse, attribute: ast::Attribute) -> Option<Alert> {
    let name = attribute.attribute_name();
    let message = |expr: Option<ast::Expr>| expr.and_then(|it| string_literal(parse, it));
    let built_in = ["deprecated", "deprecated_mutable"].into_iter().find(|it| is_named(name, it));
    if let Some(category) = built_in {
        let message = message(payload_expr(attribute.payload()));
        return Some((category.to_owned(), message.unwrap_or_default()));
    }
    let (category, text) =
        match payload_expr(attribute.payload().filter(|_| is_named(name, "alert")))? {
            ast::Expr::ApplyExpr(application) => {
                let mut parts = application.node().children();
                (parts.next()?, parts.next())
            }
            category => (category, None),
        };
    let ast::Expr::ValuePath(category) = category else { return None };
    Some((category.lident()?.text().to_owned(), message(text).unwrap_or_default()))
}
