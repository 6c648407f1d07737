//! The checks that OCaml makes of the core language, and that safety does not need.
//!
//! Each follows a check that has passed, and ends in a warning at most. None may solve a variable,
//! or warn of a program that OCaml might accept.

use rondo_diagnostics::Range;
use rondo_names::Passing;
use rondo_normalize::{Cx, datatype, decl, head};
use rondo_resolve::hir::{LetGroup, Raw, ReferenceId, Scope, TypeId};
use rondo_typed::Resolution;
use rondo_types::{Datatype, DeclId, Scoped, Type, TypeKind, Value};

use crate::constructors::is_private;
use crate::errors::NotOcaml;
use crate::records::RecordType;
use crate::{Difference, Infer, Meanings, Member};

/// How OCaml tells apart two values, of which one matches the other here.
pub fn ocaml_value_difference(actual: &Value, expected: &Value) -> Option<Difference> {
    let (ours, theirs) = actual.primitive.as_ref().zip(expected.primitive.as_ref())?;
    (!ours.is_linked_like(theirs)).then_some(Difference::Linkage)
}

/// How OCaml tells apart two declarations, of which one matches the other here.
pub fn ocaml_type_difference(
    cx: &mut Cx<'_>,
    actual: DeclId,
    expected: DeclId,
) -> Option<Difference> {
    if let (Datatype::Record(ours), Datatype::Record(theirs)) =
        (&cx.decl(actual).datatype, &cx.decl(expected).datatype)
    {
        let (ours, theirs) = ours.is_flat.get().zip(theirs.is_flat.get())?;
        return (ours != theirs).then_some(Difference::Flatness);
    }
    let theirs = cx.decl(expected);
    let is_claimed = theirs.is_immediate && !theirs.is_immediate64 && theirs.manifest.is_none();
    (is_claimed && needs_64_bits(cx, actual)).then_some(Difference::Immediacy64)
}

/// Whether a type is immediate only by an `[@@immediate64]`.
pub(crate) fn needs_64_bits(cx: &mut Cx<'_>, id: DeclId) -> bool {
    let original = match cx.decl(id).manifest.map(|manifest| head(cx, manifest)) {
        Some(manifest) => cx.path_of(manifest).and_then(|path| decl(cx, path)),
        None => Some(id),
    };
    original.is_some_and(|id| {
        let is_abstract = cx.decl(id).manifest.is_none();
        cx.decl(id).is_immediate64 && is_abstract && matches!(datatype(cx, id), Datatype::None)
    })
}

impl Infer<'_> {
    /// In `val x : 'a 'b. t`, each of those must still be a variable of its own.
    pub(crate) fn check_quantified_value(&mut self, written: TypeId) {
        let mut seen = Vec::new();
        for &name in self.hir.value_universals.get(&written).into_iter().flatten() {
            let Some(ty) = self.type_variables.get(&name).map(|&it| self.cx.repr(it)) else {
                continue;
            };
            let is_shared = seen.iter().any(|&(other, it)| it == ty && other != name);
            if (is_shared || !self.cx.is_variable(ty)) && self.errors == 0 {
                return self.warn(self.hir.types.range(written), NotOcaml::NotUniversal(name));
            }
            seen.push((name, ty));
        }
    }

    /// `ty` is that of a marked parameter or result, which could be passed to C as `passing`.
    pub(crate) fn check_raw(&mut self, raw: Raw, ty: Type, passing: Passing, range: Range) {
        let head = self.head(ty);
        let fits = match raw {
            Raw::Float => true,
            Raw::Unboxed => !matches!(passing, Passing::Value | Passing::Untagged),
            Raw::Untagged => {
                passing == Passing::Untagged && matches!(self.cx.kind(head), TypeKind::Con(..))
            }
        };
        if !fits && !self.cx.is_error(head) {
            self.warn(range, NotOcaml::CannotPassRaw(raw));
        }
    }

    /// Where no type is known, OCaml chooses a record for each qualified field by itself.
    pub(crate) fn check_mixed_fields(
        &mut self,
        chosen: &RecordType,
        labels: &[ReferenceId],
        is_complete: bool,
    ) {
        let hir = self.hir;
        let is_qualified = |it: &ReferenceId| matches!(hir.references[*it].scope, Scope::Module(_));
        for label in labels.iter().copied().filter(is_qualified).skip(1) {
            let Some(Member::Of(innermost)) = self.cx.members(label, Meanings::Innermost).pop()
            else {
                continue;
            };
            if innermost == chosen.owner {
                continue;
            }
            let Some(own) = self.best_fit(innermost, label, labels, is_complete) else { continue };
            let params = self.cx.to_vec(self.cx.decl(own.decl).params);
            let ty = self.cx.con(own.owner, &params);
            let head = self.known_datatype(ty).map_or(own.owner, |(path, _)| path);
            let (name, range) = (hir.references[label].name, hir.references.range(label));
            if !self.is_same_datatype(chosen.owner, head) {
                return self.warn(range, NotOcaml::FieldOfAnotherRecord(name));
            } else if is_complete
                && self.cx.decl(own.decl).is_private
                && self.speculate(|this| is_private(this.cx, own.owner)).0
            {
                return self.warn(range, NotOcaml::FieldOfAPrivateRecord(name));
            }
        }
    }

    /// A repeated definition must also be laid out like the original.
    pub(crate) fn check_repeated_layout(
        &mut self,
        original: DeclId,
        id: DeclId,
        range: Range,
    ) -> Result<(), Difference> {
        let Some(difference) = ocaml_type_difference(self.cx, original, id) else { return Ok(()) };
        if self.for_ocaml().is_some() && difference != Difference::Immediacy64 {
            return Err(difference);
        }
        self.warn(range, NotOcaml::Reexport(difference));
        Ok(())
    }

    /// OCaml copies a module whose components are not just those of its package type. That counts
    /// as reading all that the module mentions, even under a function.
    pub(crate) fn check_early_packages(&mut self, group: &LetGroup) {
        let hir = self.hir;
        let values: Vec<_> = group.definitions.iter().map(|it| hir.exprs.range(it.value)).collect();
        let packages: Vec<_> = self.typed().early_packages.keys().copied().collect();
        for module in packages {
            let range = hir.module_exprs.range(module);
            if !values.iter().any(|value| value.contains(range)) || !self.cx.is_copied(module) {
                continue;
            }
            let is_member = |it| group.definitions.iter().any(|own| own.bindings.contains(it));
            let read = self.typed().resolutions.iter().find_map(|(id, meaning)| match meaning {
                Resolution::Binding(it) if range.contains(hir.references.range(id)) => {
                    is_member(it).then_some(hir.bindings[*it].name)
                }
                _ => None,
            });
            read.into_iter().for_each(|name| self.warn(range, NotOcaml::CopiedPackage(name)));
        }
    }

    /// A tag's argument that is inferred under an equation, in a node that can be watched.
    pub(crate) fn watched(&mut self, ty: Type) -> Type {
        let kind = self.cx.kind(ty);
        if self.cx.equations().is_empty()
            || !matches!(kind, TypeKind::Con(..))
            || self.cx.may_be_ambivalent(self.cx.repr(ty))
        {
            return ty;
        }
        let level = self.cx.level();
        let node = self.cx.node(kind, level);
        self.cx.set_original(node, Some(node));
        node
    }

    /// OCaml copies the type of a variable from outside a case at each use, however late it is known.
    pub(crate) fn unwatch_outer_variable(&mut self, ty: Type) {
        if self.cx.equations().last().is_some_and(|equation| !equation.precedes(ty)) {
            self.unwatch(ty);
        }
    }

    /// For a type that OCaml copies here, so that no later use tells on the original.
    pub(crate) fn unwatch(&mut self, ty: Type) {
        let Some(equation) = self.cx.equations().last().copied() else { return };
        if equation.precedes(self.cx.repr(ty)) {
            for node in self.cx.reachable(&[ty], |_, node| equation.precedes(node)) {
                self.cx.set_original(node, None);
            }
        }
    }
}
