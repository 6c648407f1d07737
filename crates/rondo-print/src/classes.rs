//! Classes and class types.

use rondo_names::Namespace;
use rondo_normalize::{Cx, component};
use rondo_types::{Class, Entry, Item, Key, Member, Path, Type};

use crate::spelling::bare;
use crate::text::{block, word};
use crate::{Position, Printer};

impl Printer {
    /// `class a : … and b : …`, or the same for class types.
    pub(crate) fn class_group(&mut self, cx: &mut Cx<'_>, module: Path, group: &[Entry]) -> String {
        for entry in group {
            let key = Key::ty(entry.key.name);
            self.scope.define(key, cx.dot(module, key));
        }
        let mut lines = Vec::new();
        for &Entry { key, .. } in group {
            let Some(Item::Class(class)) = component(cx, module, key).item() else { continue };
            let keyword = if lines.is_empty() { key.namespace.noun() } else { "and" };
            let anchor = self.item_anchor(cx, module, key, Position::AfterItem);
            lines.push(format!("{keyword} {}{anchor}", self.class(cx, key, &class)));
        }
        lines.join("\n")
    }

    fn class(&mut self, cx: &mut Cx<'_>, key: Key, class: &Class) -> String {
        let (self_type, ty) = (cx.repr(class.ty.self_type), &class.ty);
        let held: Vec<Type> =
            ty.parameters.iter().map(|it| it.1).chain(ty.members().map(|it| it.ty)).collect();
        let (params, constraints) =
            self.parameters_within(cx, class.params, &held, Some(self_type));
        let mut text = if class.is_virtual { "virtual " } else { "" }.to_owned();
        if !params.is_empty() {
            text += &format!("[{}] ", params.join(", "));
        }
        text += &bare(cx, key);
        text += if key.namespace == Namespace::Class { " : " } else { " = " };
        for &(label, parameter) in &ty.parameters {
            text += &format!("{} -> ", self.labelled_parameter(cx, label, parameter));
        }
        let mut fields = constraints;
        let (variables, methods) = (ty.variables.sorted(cx), ty.methods.sorted(cx));
        fields.extend(self.listed(&variables, |this, &it| this.class_member(cx, "val", it)));
        fields.extend(self.listed(&methods, |this, &it| this.class_member(cx, "method", it)));
        let opening = match self.variables.has_name(self_type) {
            true => format!("object ({})", self.variables.name(cx, self_type)),
            false => "object".to_owned(),
        };
        text + &block(&opening, &fields, "end")
    }

    fn class_member(&mut self, cx: &mut Cx<'_>, keyword: &str, member: Member) -> String {
        let marks = [
            (member.is_mutable, " mutable"),
            (member.is_private, " private"),
            (member.is_virtual, " virtual"),
        ];
        let marks: String =
            marks.into_iter().filter_map(|(is_set, mark)| is_set.then_some(mark)).collect();
        format!(
            "{keyword}{marks} {} : {}",
            word(cx.names(), member.name),
            self.whole_type(cx, member.ty)
        )
    }
}
