//! The second name and the attributes of an `external`.

use rondo_syntax::Node;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use super::attributes::has_attribute;
use crate::hir::{BindingId, NativeCall};

impl<'a> Lowerer<'a> {
    pub(super) fn note_native_call(&mut self, item: ast::ValItem<'a>, binding: BindingId) {
        let text = |token| String::from_utf8_lossy(&self.parse.literal_bytes(token)).into();
        let mut names: Vec<Box<str>> =
            item.literals().filter_map(ast::Literal::value).skip(1).map(text).collect();
        // Before there were attributes, the words `noalloc` and `float` stood among the names.
        let says_noalloc = names.first().is_some_and(|it| &**it == "noalloc");
        names.drain(..usize::from(says_noalloc));
        let says_float = names.get(1).is_some_and(|it| &**it == "float");

        let is_noalloc = says_noalloc || says_float || has_attribute(item.node(), "noalloc");
        let is_all_raw = says_float || is_marked_raw(item.node());
        let is_raw: Vec<bool> = raw_positions(item.ty()).map(|it| it || is_all_raw).collect();
        if is_noalloc || !names.is_empty() || is_raw.contains(&true) {
            let call = NativeCall { name: names.into_iter().next(), is_noalloc, is_raw };
            self.hir.native_calls.insert(binding, call);
        }
    }
}

fn is_marked_raw(node: Node) -> bool {
    has_attribute(node, "unboxed") || has_attribute(node, "untagged")
}

/// A type without the brackets and attributes around it, and whether one of those marks it.
fn peeled(mut ty: Option<ast::Type>) -> (Option<ast::Type>, bool) {
    let mut is_raw = false;
    loop {
        ty = match ty {
            Some(ast::Type::ParenType(it)) => it.ty(),
            Some(ast::Type::AttributedType(it)) => {
                is_raw |= is_marked_raw(it.node());
                it.ty()
            }
            _ => return (ty, is_raw),
        }
    }
}

/// Whether each parameter of a function type is marked, and then whether its result is.
fn raw_positions(mut rest: Option<ast::Type>) -> impl Iterator<Item = bool> {
    std::iter::from_fn(move || match peeled(Some(rest.take()?)) {
        (Some(ast::Type::ArrowType(arrow)), _) => {
            let mut sides = arrow.node().children();
            let (_, is_raw) = peeled(sides.next());
            rest = sides.next();
            Some(is_raw)
        }
        (_, is_raw) => Some(is_raw),
    })
}
