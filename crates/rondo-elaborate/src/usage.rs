//! What the warnings about unused definitions and initialisation cycles need to know of types.

use rondo_diagnostics::{Code, with_stack};
use rondo_infer::{Counted, Facts};
use rondo_names::Namespace;
use rondo_normalize::{head, locate};
use rondo_resolve::hir::{
    BindingId, Block, Export, Item, ModuleExpr, ModuleExprId, ModuleSource, ReferenceId,
};
use rondo_typed::Uses;
use rondo_types::{
    self as types, Component, Key, Lookup, ModType, Path, Predefined, Scoped, Type, TypeKind,
};

use crate::checker::{Checker, File};
use crate::resolve::Meaning;
use crate::{Program, Source};

/// Tells the facts of a new file which warnings they are to serve.
pub(crate) fn choose_warnings(facts: &mut Facts, program: &dyn Program, source: &Source<'_>) {
    (facts.typed.wanted, facts.alerts) = program.wanted(source);
    if facts.typed.wanted.has_any(&Code::UNUSED_DECLARATIONS) && !source.is_interface {
        facts.counted = Counted::In(source.file);
    }
}

impl Checker<'_> {
    pub(crate) fn count_uses_across_files(&mut self) {
        if self.files.len() > 1 && self.files.iter().any(|it| it.facts.counted != Counted::None) {
            self.files.iter_mut().for_each(|file| file.facts.counted = Counted::All);
        }
    }

    /// Counts a use of what a name has turned out to mean, and raises its alerts.
    #[inline]
    pub(crate) fn note_use(&mut self, id: ReferenceId, meaning: &Meaning) {
        let hir = self.hir();
        let alerts = match *meaning {
            Meaning::Binding(binding) => hir.alerts_at(hir.bindings.range(binding)),
            Meaning::Component(_, Component { span, alerts, .. }) => {
                let namespace = hir.references[id].namespace;
                if matches!(namespace, Namespace::Type | Namespace::Class | Namespace::ClassType) {
                    self.file().facts.count_use(span, Uses::READ);
                }
                alerts
            }
            Meaning::Unit(_) | Meaning::Missing | Meaning::Broken(_) => None,
        };
        if let Some(alerts) = alerts {
            self.alert_at(id, alerts);
        }
    }

    /// A signature that asks for a component uses it, and those of its members that it repeats.
    pub(crate) fn count_export(&mut self, actual: &Component, expected: &types::Item) {
        let Some(File { facts, .. }) = self.files.get_mut(self.context.file) else { return };
        match (&actual.item, expected) {
            (&Some(types::Item::Type(ours)), &types::Item::Type(theirs)) => {
                facts.count_use(actual.span, Uses::READ);
                let (ours, theirs) = (self.store.decl(ours), self.store.decl(theirs));
                if theirs.has_cases() {
                    facts.count_members(&ours.datatype, Uses::exported(theirs.is_private));
                }
            }
            (Some(types::Item::Extension(ours)), types::Item::Extension(theirs)) => {
                facts.count_use(ours.constructor.span, Uses::exported(theirs.is_private))
            }
            _ => {}
        }
    }

    /// Notes a value of a recursive group, if no signature could make it a function or lazy.
    pub(crate) fn record_constant(&mut self, binding: BindingId, ty: Type) {
        if self.context.group.is_none() {
            return;
        }
        // Looking at a type here is no use of it.
        let (ty, _) = self.speculate(|this| head(this, ty));
        let is_constant = match self.store.kind(ty) {
            TypeKind::Con(path, _) => path != Predefined::Lazy.path(),
            TypeKind::Tuple(_) | TypeKind::Row(_) | TypeKind::Package(..) => true,
            TypeKind::Var(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..) => false,
        };
        self.file().facts.typed.constants.extend(is_constant.then_some(binding));
    }

    /// Notes what `signature` leaves out of a module expression, or with none, of the file.
    pub(crate) fn record_unexported(&mut self, module: Option<ModuleExprId>, signature: ModType) {
        if !self.file().facts.typed.wanted.has(Code::UnusedValue) {
            return;
        }
        let hir = self.hir();
        let block = match module.map(|module| &hir.module_exprs[module]) {
            Some(ModuleExpr::Structure(block)) => block,
            Some(_) => return,
            None => &hir.root,
        };
        let outside = self.store.fresh_module(signature);
        self.speculate(|this| this.compare_exports(block, outside));
    }

    fn compare_exports(&mut self, block: &Block, outside: Path) {
        let hir = self.hir();
        for &export in &block.exports {
            let Export::Binding(id) = export else { continue };
            let binding = &hir.bindings[id];
            if !matches!(binding.namespace, Namespace::Value | Namespace::Module) {
                continue;
            }
            let key = Key::new(binding.namespace, binding.name);
            if matches!(locate(self, outside, key), Lookup::Missing) {
                self.file().facts.typed.unexported.insert(id);
            } else if let Some(Item::Module(definition)) = binding.item.map(|it| &hir.items[it])
                && let ModuleSource::Expr(module) = definition.source
                && let ModuleExpr::Structure(inner) = &hir.module_exprs[module]
            {
                let submodule = self.store.dot(outside, key);
                with_stack(|| self.compare_exports(inner, submodule));
            }
        }
    }
}
