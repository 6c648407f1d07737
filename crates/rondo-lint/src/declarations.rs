//! Unused types, constructors and fields: OCaml's warnings 34, 37, 38 and 69.
//!
//! The checker has counted each use, and a signature that asks for a declaration uses it. What is
//! left to do here is to spare what a file without an interface exports.

mod hidden;
mod named;

use rondo_diagnostics::{Code, Range, Span};
use rondo_names::Names;
use rondo_plan::File;
use rondo_resolve::hir::{
    Annotation, BindingId, Expr, ExtensionConstructor, Item, ObjectField, Param, TypeDecl, TypeKind,
};
use rondo_typed::Uses;
use rustc_hash::{FxHashMap, FxHashSet};

use self::hidden::{Hidden, hidden_items};
use crate::warning::{Lack, Warning};

/// The uses that any of the files makes, by the place of what is used.
pub(crate) fn all_uses(files: &[File<'_>]) -> FxHashMap<Span, Uses> {
    let mut all: FxHashMap<Span, Uses> = FxHashMap::default();
    for (&span, &uses) in files.iter().flat_map(|file| &file.typed.uses) {
        *all.entry(span).or_default() |= uses;
    }
    all
}

pub(crate) fn find(
    names: &Names,
    file: File<'_>,
    uses: &FxHashMap<Span, Uses>,
    out: &mut Vec<Warning>,
) {
    let (hir, hidden) = (file.hir, hidden_items(file));
    let mut search = Search { names, file, uses, out };
    let mut types =
        if file.typed.wanted.has(Code::UnusedType) { local_types(file) } else { Vec::new() };
    for Hidden { item, is_in_signature } in hidden {
        match &hir.items[item] {
            Item::Types { decls, .. } => {
                for decl in decls.iter().map(|&decl| &hir.type_decls[decl]) {
                    types.extend((!search.is_used_by_members(decl)).then_some(decl.binding));
                    if !is_in_signature {
                        search.members(decl);
                    }
                }
            }
            Item::Classes(classes) => types.extend(classes.iter().map(|&it| hir.classes[it].ty)),
            Item::Exception(constructor) if !is_in_signature => {
                search.extension(constructor, false)
            }
            Item::Extension(it) if !is_in_signature => it
                .constructors
                .iter()
                .for_each(|constructor| search.extension(constructor, it.is_private)),
            _ => {}
        }
    }
    if file.typed.wanted.has(Code::UnusedType) {
        search.types(types);
    }
}

/// The names of `(type a)` and of `type a. t`.
fn local_types(File { hir, .. }: File<'_>) -> Vec<BindingId> {
    let functions = hir.exprs.iter().filter_map(|(_, expr)| match expr {
        Expr::Function(function) => Some(&function.params),
        _ => None,
    });
    let parameters = functions.flatten().filter_map(|param| match *param {
        Param::Type(binding) => Some(binding),
        Param::Value { .. } => None,
    });
    let fields = hir.objects.iter().flat_map(|(_, object)| &object.fields);
    let of_methods = fields.filter_map(|(field, _)| match field {
        ObjectField::Method(method) => method.annotation.as_ref(),
        _ => None,
    });
    let of_values = hir.let_groups().flat_map(|it| &it.definitions).flat_map(|it| &it.annotation);
    let quantified = of_values.chain(of_methods).flat_map(|annotation| match annotation {
        Annotation::LocallyAbstract(names, _) => &names[..],
        Annotation::Type(_) => &[],
    });
    parameters.chain(quantified.copied()).collect()
}

struct Search<'a> {
    names: &'a Names,
    file: File<'a>,
    uses: &'a FxHashMap<Span, Uses>,
    out: &'a mut Vec<Warning>,
}

impl Search<'_> {
    fn uses_at(&self, declared: Range) -> Uses {
        self.uses.get(&self.file.span(declared)).copied().unwrap_or_default()
    }

    fn is_meant(&self, binding: BindingId) -> bool {
        self.names.text(self.file.hir.bindings[binding].name).starts_with('_')
    }

    fn warn(&mut self, code: Code, binding: BindingId, lack: Option<Lack>) {
        let (bindings, is_wanted) = (&self.file.hir.bindings, self.file.typed.wanted.has(code));
        if let Some(lack) = lack.filter(|_| is_wanted && !self.is_meant(binding)) {
            let (name, span) = (bindings[binding].name, self.file.span(bindings.range(binding)));
            self.out.push(Warning::UnusedDeclaration { code, name, span, lack });
        }
    }

    fn is_used_by_members(&self, decl: &TypeDecl) -> bool {
        let is_used = |range| self.uses_at(range) != Uses::NONE;
        match &decl.kind {
            TypeKind::Variant(constructors) => constructors.iter().any(|it| is_used(it.range)),
            TypeKind::Record(fields) => fields.iter().any(|(_, field)| is_used(field.range)),
            TypeKind::Abstract | TypeKind::Extensible => false,
        }
    }

    /// Warns of those `candidates` that neither the checker nor the text shows to be used.
    fn types(&mut self, mut candidates: Vec<BindingId>) {
        let hir = self.file.hir;
        candidates.retain(|&it| self.uses_at(hir.bindings.range(it)) == Uses::NONE);
        let mut unused: FxHashSet<Range> =
            candidates.iter().map(|&it| hir.bindings.range(it)).collect();
        if !unused.is_empty() {
            named::remove_named(self.file, &mut unused);
        }
        for binding in candidates.into_iter().filter(|&it| unused.contains(&hir.bindings.range(it)))
        {
            self.warn(Code::UnusedType, binding, Some(Lack::Use));
        }
    }

    fn members(&mut self, decl: &TypeDecl) {
        // A definition that repeats another has no choice of members.
        if decl.manifest.is_some() || self.is_meant(decl.binding) {
            return;
        }
        match &decl.kind {
            TypeKind::Variant(constructors) => {
                for constructor in constructors {
                    let lack = constructor_lack(self.uses_at(constructor.range), !decl.is_private);
                    self.warn(Code::UnusedConstructor, constructor.binding, lack);
                }
            }
            TypeKind::Record(fields) => {
                for (binding, field) in fields {
                    let lack =
                        field_lack(self.uses_at(field.range), field.is_mutable && !decl.is_private);
                    self.warn(Code::UnusedField, *binding, lack);
                }
            }
            TypeKind::Abstract | TypeKind::Extensible => {}
        }
    }

    fn extension(&mut self, constructor: &ExtensionConstructor, is_private: bool) {
        let (range, must_build) = match *constructor {
            ExtensionConstructor::New(ref decl) => (decl.range, !is_private),
            // Its values may be built under the other name.
            ExtensionConstructor::Rebind { range, .. } => (range, false),
        };
        let lack = constructor_lack(self.uses_at(range), must_build);
        self.warn(Code::UnusedExtension, constructor.binding(), lack);
    }
}

fn constructor_lack(uses: Uses, must_build: bool) -> Option<Lack> {
    match uses {
        Uses::NONE => Some(Lack::Use),
        Uses { builds: false, .. } if must_build => Some(Lack::Building),
        _ => None,
    }
}

fn field_lack(uses: Uses, must_assign: bool) -> Option<Lack> {
    match uses {
        Uses::NONE => Some(Lack::Use),
        Uses { reads: false, .. } => Some(Lack::Reading),
        Uses { assigns: false, .. } if must_assign => Some(Lack::Assignment),
        _ => None,
    }
}
