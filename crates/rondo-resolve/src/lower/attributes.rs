//! The few attributes and extension nodes that mean something.

use std::cmp::Reverse;

use rondo_diagnostics::Range;
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, Parse, SyntaxKind};

use super::Lowerer;
use crate::error::Feature;
use crate::hir::{ExprId, LetGroup, ModuleExprId, WarningScope};

/// Whether `name` is `wanted` or `ocaml.wanted`.
pub(super) fn is_named(name: Option<ast::AttributeName>, wanted: &str) -> bool {
    let Some(name) = name else { return false };
    let words = || name.node().tokens().map(|token| token.text());
    words().eq([wanted]) || words().eq(["ocaml", ".", wanted])
}

pub(super) fn has_attribute(node: Node, wanted: &str) -> bool {
    node.children::<ast::Attribute>().any(|attribute| is_named(attribute.attribute_name(), wanted))
}

/// The expression that is all of a payload.
pub(super) fn payload_expr(payload: Option<ast::Payload>) -> Option<ast::Expr> {
    let mut items = payload?.items();
    match (items.next()?, items.next()) {
        (ast::Item::ExprItem(item), None) => item.expr(),
        _ => None,
    }
}

fn says(attribute: ast::Attribute, word: &str) -> bool {
    payload_expr(attribute.payload()).is_some_and(|it| it.node().text() == word)
}

impl<'a> Lowerer<'a> {
    pub(super) fn attributed(&mut self, expr: ast::AttributedExpr<'a>) -> ExprId {
        let inner = self.expr(expr.expr());
        if let Some(hint) = expr.attribute().filter(|it| is_named(it.attribute_name(), "tailcall"))
        {
            self.hir.tail_calls.insert(inner, !says(hint, "false"));
        }
        inner
    }

    /// The operand of `module type of`.
    pub(super) fn typed_module(&mut self, written: Option<ast::ModuleExpr<'a>>) -> ModuleExprId {
        let module = self.module_expr(written);
        if let Some(ast::ModuleExpr::AttributedModule(it)) = written
            && it.attribute().is_some_and(|it| is_named(it.attribute_name(), "remove_aliases"))
        {
            self.hir.without_aliases.insert(module);
        }
        module
    }

    pub(super) fn note_attributed_let(&mut self, node: Node, group: &LetGroup) {
        let has_any = |node: Node| node.children::<ast::Attribute>().next().is_some();
        if self.parse.may_contain(SyntaxKind::Attribute)
            && let [only] = &group.definitions[..]
            && (has_any(node) || node.children::<ast::LetBinding>().any(|it| has_any(it.node())))
        {
            self.hir.attributed_lets.insert(only.pattern);
        }
    }

    /// Reads the attributes before or after each member of a `let`, and on its function.
    pub(super) fn note_function_attributes(&mut self, node: Node, group: &LetGroup) {
        if !self.parse.may_contain(SyntaxKind::Attribute) {
            return;
        }
        let (mut definitions, mut before) = (group.definitions.iter(), Vec::new());
        for child in node.child_nodes() {
            before.extend(ast::Attribute::cast(child));
            let Some(member) = ast::LetBinding::cast(child) else { continue };
            let Some(definition) = definitions.next() else { return };
            let on_value = member.expr().into_iter().flat_map(|value| value.node().children());
            for attribute in before.drain(..).chain(child.children()).chain(on_value) {
                let name = attribute.attribute_name();
                if is_named(name, "tail_mod_cons") {
                    self.hir.tail_mod_cons.extend(&definition.bindings);
                } else if is_named(name, "inline") && says(attribute, "never") {
                    self.hir.never_inlined.extend(&definition.bindings);
                }
            }
        }
    }

    /// Reports the `%name` after the keyword of `node`, and says whether there is one.
    #[inline]
    pub(super) fn refuse_keyword_extension(&mut self, node: Node) -> bool {
        self.parse.may_contain(SyntaxKind::KeywordExtension)
            && (node.children::<ast::KeywordExtension>().next())
                .map(|extension| self.refuse(extension.range(), Feature::ExtensionNodes))
                .is_some()
    }
}

pub(super) fn warning_scopes(parse: &Parse) -> Vec<WarningScope> {
    let mut scopes = Vec::new();
    let mentions = |word| parse.source().text().contains(word);
    if !parse.may_contain(SyntaxKind::Attribute) || !mentions("warning") && !mentions("alert") {
        return scopes;
    }
    let mut pending = vec![(parse.root(), parse.root().range())];
    while let Some((parent, place)) = pending.pop() {
        // In `let[@warning "…"] x = e`, the attribute precedes the member that it is about.
        let mut awaiting_member = scopes.len();
        // In `{ x : t; [@warning "…"] }`, it follows the field's semicolon.
        let mut last_field = None;
        for child in parent.child_nodes() {
            let (attribute, range) = match child.kind() {
                SyntaxKind::Attribute => (ast::Attribute::cast(child), last_field.unwrap_or(place)),
                SyntaxKind::AttributeItem => {
                    let rest_of_block = Range { start: child.range().start, ..parent.range() };
                    (child.children().next(), rest_of_block)
                }
                kind => {
                    if is_member(kind) {
                        scopes[awaiting_member..]
                            .iter_mut()
                            .for_each(|it| it.range = child.range());
                    }
                    awaiting_member = scopes.len();
                    last_field = (kind == SyntaxKind::FieldDecl).then(|| child.range());
                    // The place of an expression takes in the brackets around it.
                    let is_bracketed = parent.kind() == SyntaxKind::ParenExpr;
                    pending.push((child, if is_bracketed { place } else { child.range() }));
                    continue;
                }
            };
            scopes.extend(attribute.and_then(|attribute| warning_scope(parse, attribute, range)));
        }
    }
    scopes.sort_by_key(|scope| (scope.range.start, Reverse(scope.range.end)));
    scopes
}

/// Whether the node is one of those that `and` joins.
pub(super) fn is_member(kind: SyntaxKind) -> bool {
    use SyntaxKind::{ClassBinding, LetBinding, ModuleBinding, TypeDecl};
    matches!(kind, LetBinding | TypeDecl | ModuleBinding | ClassBinding)
}

fn warning_scope(parse: &Parse, attribute: ast::Attribute, range: Range) -> Option<WarningScope> {
    let name = attribute.attribute_name();
    let is_for_alerts = is_named(name, "alert");
    let payload = attribute.payload().filter(|_| is_for_alerts || is_named(name, "warning"));
    let setting = string_literal(parse, payload_expr(payload)?)?;
    Some(WarningScope { range, setting, is_for_alerts })
}

pub(super) fn string_literal(parse: &Parse, expr: ast::Expr) -> Option<String> {
    let ast::Expr::LiteralExpr(literal) = expr else { return None };
    let string = literal.value().filter(|token| token.kind() == SyntaxKind::String)?;
    String::from_utf8(parse.literal_bytes(string)).ok()
}
