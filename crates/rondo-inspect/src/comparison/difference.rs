//! What sets apart two heads that offer different steps.

use rondo_diagnostics::Span;
use rondo_normalize::decl;
use rondo_types::{Path, Predefined, Row, Type, TypeKind};

use super::Comparison;

const ONE_DECLARATION: &str = "\
One declaration gives both, through different modules. Two applications of a functor share a type
only if the functor is applicative, and their arguments are the same named module.";

impl Comparison<'_, '_> {
    /// A line for each head, and then the reason, if those lines do not show it.
    pub(super) fn difference(&mut self, heads: [Type; 2]) -> String {
        let [left, right] = heads.map(|ty| self.describe(ty));
        let reason = self.contrast(heads).map(|reason| format!("\n{reason}\n"));
        format!("There they part:\n  {left}\n  {right}\n{}", reason.unwrap_or_default())
    }

    fn describe(&mut self, ty: Type) -> String {
        let what = match self.cx.kind(ty) {
            TypeKind::Con(path, _) => {
                return format!("`{}` is {}", self.printer.path(self.cx, path), self.named(path));
            }
            TypeKind::Arrow(..) => "a function type".to_owned(),
            TypeKind::Tuple(parts) => format!("a tuple of {}", parts.len()),
            TypeKind::Row(row) if self.cx.row(row).is_object() => "an object type".to_owned(),
            TypeKind::Row(_) => "a polymorphic variant".to_owned(),
            TypeKind::Package(..) => "a package type".to_owned(),
            _ => "a type variable".to_owned(),
        };
        format!("`{}` is {what}", self.text(ty))
    }

    /// Why the type at `path` takes no silent step.
    fn named(&mut self, path: Path) -> String {
        if Predefined::of(path).is_some() {
            return "predefined".to_owned();
        }
        let decl = decl(self.cx, path).map(|id| self.cx.decl(id).clone());
        let Some((span, decl)) = decl.and_then(|decl| Some((decl.span?, decl))) else {
            return "abstract".to_owned();
        };
        let kind = match (decl.is_datatype(), decl.manifest, self.sealing_above(path)) {
            (true, ..) => "a datatype",
            (false, None, Some(sealing)) => {
                let sealing = (self.position)(sealing);
                return format!("abstract here: the sealing at {sealing} hides its definition");
            }
            (false, None, None) => "abstract",
            (false, Some(_), _) if decl.is_private => "private",
            (false, Some(_), _) => "on a cycle that reaches no definition",
        };
        format!("{kind}, declared at {}", (self.position)(span))
    }

    fn sealing_above(&self, path: Path) -> Option<Span> {
        std::iter::successors(self.cx.parent(path), |&path| self.cx.parent(path))
            .find_map(|module| self.sealings.get(&module).copied())
    }

    fn contrast(&mut self, heads: [Type; 2]) -> Option<String> {
        match heads.map(|ty| self.cx.kind(ty)) {
            [TypeKind::Arrow(..), TypeKind::Arrow(..)] => {
                Some("Their parameters have different labels.".to_owned())
            }
            [TypeKind::Row(left), TypeKind::Row(right)]
                if self.cx.row(left).sort == self.cx.row(right).sort =>
            {
                Some(self.contrast_rows(self.cx.row(left), self.cx.row(right)))
            }
            [TypeKind::Con(left, _), TypeKind::Con(right, _)] => {
                let [left, right] = [left, right].map(|path| self.declared_at(path));
                (left? == right?).then(|| ONE_DECLARATION.to_owned())
            }
            _ => None,
        }
    }

    fn contrast_rows(&self, left: &Row, right: &Row) -> String {
        for (side, ours, theirs) in [("first", left, right), ("second", right, left)] {
            for field in &ours.fields {
                let tag = self.cx.names().text(field.tag);
                match theirs.field(field.hash) {
                    None if ours.is_object() => {
                        return format!("Only the {side} has the method `{tag}`.");
                    }
                    None => return format!("Only the {side} has the tag `{tag}."),
                    Some(other) if other.is_constant != field.is_constant => {
                        return format!("Only one gives the tag `{tag} an argument.");
                    }
                    Some(_) => {}
                }
            }
        }
        if left.is_object() {
            return "They have the same methods, but each `..` stands for a variable of its own."
                .into();
        }
        "They have the same tags, but `[<` and `[>` each stand for a variable of its own.".into()
    }
}
