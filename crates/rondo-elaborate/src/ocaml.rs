//! What is recorded only for a program that is printed as OCaml.

use std::sync::Arc;

use rondo_names::{Name, UnitId};
use rondo_normalize::canonical;
use rondo_resolve::hir::{self, BindingId, ModuleExprId, TypeDeclId};
use rondo_typed::{AliasTarget, ForOcaml, Outline, Start};
use rondo_types::{DeclId, Key, Path, PathKind, Root, Scoped, Type, within_work_limit};
use rustc_hash::FxHashSet;

use crate::Program;
use crate::checker::Checker;

/// The layout of the module that `names` lead to in a checked unit, past any alias.
pub fn outline_of(program: &dyn Program, unit: UnitId, names: &[Name]) -> Outline {
    let mut checker = Checker::new(program, &[]);
    let layout = || {
        let root = checker.store.root(Root::Unit(unit));
        let module = names.iter().fold(root, |at, &name| checker.store.dot(at, Key::module(name)));
        let module = canonical(&mut checker, module);
        let (layout, fault) = checker.speculate(|checker| checker.layout(module));
        // A part of a layout would pass for the whole.
        fault.map_or(layout, |_| Outline::Opaque)
    };
    within_work_limit(layout).unwrap_or(Outline::Opaque)
}

impl Checker<'_> {
    fn for_ocaml(&mut self) -> Option<&mut ForOcaml> {
        self.file().facts.typed.ocaml.as_deref_mut()
    }

    pub(crate) fn record_linkage(
        &mut self,
        external: BindingId,
        ty: Type,
    ) -> Option<Arc<rondo_names::Linkage>> {
        let linkage = self.linkage(external, ty)?;
        if let Some(facts) = self.for_ocaml() {
            facts.linkages.insert(external, linkage.clone());
        }
        Some(linkage)
    }

    pub(crate) fn record_unpacked(&mut self, expr: ModuleExprId, signature: Path) {
        let outline = self.package_outline(signature);
        if let Some(facts) = self.for_ocaml() {
            facts.unpacked.insert(expr, outline);
        }
    }

    pub(crate) fn record_unpacked_pattern(&mut self, module: BindingId, signature: Path) {
        let outline = self.package_outline(signature);
        if let Some(facts) = self.for_ocaml() {
            facts.unpacked_patterns.insert(module, outline);
        }
    }

    pub(crate) fn record_flatness(&mut self, written: TypeDeclId, decl: DeclId) {
        let hir = self.hir();
        if !matches!(hir.type_decls[written].kind, hir::TypeKind::Record(_)) {
            return;
        }
        let item = hir.bindings[hir.type_decls[written].binding].item.map(|it| &hir.items[it]);
        let group = match item {
            Some(hir::Item::Types { decls, .. }) => &decls[..],
            _ => &[],
        };
        let path_of = |&member: &TypeDeclId| Some(self.location(hir.type_decls[member].binding)?.1);
        let group: FxHashSet<Path> = group.iter().filter_map(path_of).collect();
        self.infer().decide_flatness(decl, &group);
    }

    /// The way to the module at `target`, from a unit or from one of the `enclosing` structures.
    pub(crate) fn alias_target(&mut self, target: Path, enclosing: &[Path]) -> Option<AliasTarget> {
        self.route(target, enclosing).or_else(|| {
            let target = canonical(self, target);
            self.route(target, enclosing)
        })
    }

    fn route(&mut self, mut path: Path, enclosing: &[Path]) -> Option<AliasTarget> {
        let mut names = Vec::new();
        let start = loop {
            if let Some(levels) = enclosing.iter().rev().position(|&it| it == path) {
                break Start::Enclosing(levels as u32);
            }
            match self.store.path_kind(path) {
                PathKind::Root(Root::Unit(unit)) => break Start::Unit(unit),
                // The inner name of an implementation that has an interface.
                PathKind::Root(_) if self.store.enclosing().first() == Some(&path) => {
                    break Start::Unit(self.file().source.unit);
                }
                PathKind::Dot(module, key) if !key.name.is_hidden() => {
                    names.push(key.name);
                    path = module;
                }
                PathKind::Root(_) | PathKind::Dot(..) | PathKind::Apply(..) => return None,
            }
        };
        names.reverse();
        Some(AliasTarget { start, names })
    }
}
