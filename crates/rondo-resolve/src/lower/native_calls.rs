//! The names and the attributes of an `external`, and the rules that OCaml has for them.

use rondo_diagnostics::Range;
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Element, Node};

use super::attributes::is_named;
use super::items::Place;
use super::{Lowerer, built_ins};
use crate::error::NotOcaml;
use crate::hir::{BindingId, NativeCall, Raw};

/// A parameter or the result of an `external`.
struct Position<'a> {
    range: Range,
    marks: Vec<ast::Attribute<'a>>,
    /// Without the brackets and attributes around it.
    ty: Option<ast::Type<'a>>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn note_native_call(
        &mut self,
        item: ast::ValItem<'a>,
        binding: BindingId,
        place: Place,
    ) {
        let text = |token| String::from_utf8_lossy(&self.parse.literal_bytes(token)).into();
        let mut names: Vec<Box<str>> =
            item.literals().filter_map(ast::Literal::value).map(text).collect();
        let positions = self.positions(item.ty());
        if let Some(first) = names.drain(..names.len().min(1)).next()
            && let Some(built_in) = first.strip_prefix('%').filter(|_| place == Place::Structure)
        {
            self.check_built_in(built_in, positions.len().saturating_sub(1), item.range());
        }
        // Before there were attributes, the words `noalloc` and `float` stood among the names.
        let says_noalloc = names.first().is_some_and(|it| &**it == "noalloc");
        names.drain(..usize::from(says_noalloc));
        let says_float = names.get(1).is_some_and(|it| &**it == "float");

        let mut noalloc = item.node().children::<ast::Attribute>().collect::<Vec<_>>();
        noalloc.retain(|it| is_named(it.attribute_name(), "noalloc"));
        self.check_attributes(&noalloc, says_noalloc);
        let whole = raw_marks(item.node());
        self.check_attributes(&whole, says_float);
        let of_whole = says_float.then_some(Raw::Float).or(whole.first().copied().and_then(raw));
        let raw_at = |position: Position<'a>| {
            self.check_attributes(&position.marks, of_whole.is_some());
            self.forbid_inner_marks(position.ty);
            let own = position.marks.first().copied().and_then(raw);
            of_whole.or(own).map(|raw| (raw, position.range))
        };
        let raw: Vec<_> = positions.into_iter().map(raw_at).collect();
        let (name, has_raw) = (names.into_iter().next(), raw.iter().any(Option::is_some));
        if has_raw && name.is_none() {
            self.warn(item.range(), NotOcaml::RawWithoutNativeName);
        }
        let is_noalloc = says_noalloc || says_float || !noalloc.is_empty();
        if is_noalloc || name.is_some() || has_raw {
            self.hir.native_calls.insert(binding, NativeCall { name, is_noalloc, raw });
        }
    }

    fn check_built_in(&mut self, name: &str, arity: usize, range: Range) {
        match built_ins::arities(name) {
            None => self.warn(range, NotOcaml::UnknownBuiltIn),
            Some(allowed) if allowed.contains(&arity) => {}
            Some(allowed) => self.warn(range, NotOcaml::BuiltInArity(*allowed.end())),
        }
    }

    /// Each parameter of a function type, and then its result.
    fn positions(&mut self, ty: Option<ast::Type<'a>>) -> Vec<Position<'a>> {
        let (mut positions, mut next) = (Vec::new(), ty);
        while let Some(written) = next.take() {
            let position = peeled(written);
            match position.ty {
                Some(ast::Type::PolyType(poly)) => next = poly.ty(),
                Some(ast::Type::AliasType(alias)) => next = alias.inner(),
                Some(ast::Type::ArrowType(arrow)) => {
                    if let Some(mark) = position.marks.first() {
                        self.warn(mark.range(), NotOcaml::MisplacedRawMark);
                    }
                    let mut sides = arrow.node().children();
                    positions.extend(sides.next().map(peeled));
                    next = sides.next();
                }
                _ => positions.push(position),
            }
        }
        positions
    }

    /// Of attributes that say the same sort of thing there may be one, unless that `is_said`.
    fn check_attributes(&mut self, attributes: &[ast::Attribute<'a>], is_said: bool) {
        if let Some(extra) = attributes.get(usize::from(!is_said)) {
            self.warn(extra.range(), NotOcaml::RepeatedAttribute);
        } else if let Some(only) = attributes.first()
            && only.payload().is_some_and(|payload| payload.node().elements().next().is_some())
        {
            self.warn(only.range(), NotOcaml::AttributeWithPayload);
        }
    }

    fn forbid_inner_marks(&mut self, ty: Option<ast::Type<'a>>) {
        let parts = ty.into_iter().flat_map(|ty| ty.node().descendants());
        let mut marks = parts.filter_map(|(_, part)| match part {
            Element::Node(node) => raw_marks(ast::AttributedType::cast(node)?.node()).pop(),
            Element::Token(_) => None,
        });
        if let Some(mark) = marks.next() {
            self.warn(mark.range(), NotOcaml::MisplacedRawMark);
        }
    }
}

fn raw(attribute: ast::Attribute) -> Option<Raw> {
    let names = [("unboxed", Raw::Unboxed), ("untagged", Raw::Untagged)];
    names.into_iter().find(|(name, _)| is_named(attribute.attribute_name(), name)).map(|it| it.1)
}

fn raw_marks(node: Node<'_>) -> Vec<ast::Attribute<'_>> {
    node.children().filter(|&attribute| raw(attribute).is_some()).collect()
}

fn peeled(written: ast::Type<'_>) -> Position<'_> {
    let mut position = Position { range: written.range(), marks: Vec::new(), ty: Some(written) };
    loop {
        position.ty = match position.ty {
            Some(ast::Type::ParenType(it)) => it.ty(),
            Some(ast::Type::AttributedType(it)) => {
                position.marks.extend(raw_marks(it.node()));
                it.ty()
            }
            _ => return position,
        }
    }
}
