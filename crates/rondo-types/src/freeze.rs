//! Finishing a group: all that other groups can reach of it is validated, and never changes again.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::UnitId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::copy::{Copier, Purpose};
use crate::findings::Findings;
use crate::slots::RunId;
use crate::work::Account;
use crate::{
    Datatype, Fault, GENERIC, Item, ModType, ModTypeKind, SigId, SlotState, Store, Type, TypeKind,
    Types,
};

/// The module types of a checked group of files. Any number of threads can import from it.
pub struct Frozen {
    pub(crate) store: Store,
    pub(crate) units: FxHashMap<UnitId, ModType>,
    pub(crate) findings: Findings,
}

impl Frozen {
    /// Whether the group, or one that it imports, has met a package type in a compiled interface.
    pub fn has_compiled_packages(&self) -> bool {
        self.store.arenas.features.compiled_packages
    }

    /// Whether the group's module types reach a package type, or those of a group that it imports.
    pub fn has_exported_packages(&self) -> bool {
        self.store.arenas.features.exported_packages
    }

    /// The same group, in a new store that has only what its units and findings reach.
    fn evacuated(self) -> Frozen {
        let mut store = Store::empty(self.store.names().clone());
        store.account = Account::new(usize::MAX);
        store.inherit_from(&self.store);
        let (copies, purpose) = (Box::default(), Purpose::Evacuate(Vec::new()));
        let mut copier = Copier { from: &self.store, to: &mut store, copies, purpose };
        let units = self.units.iter().map(|(&unit, &ty)| (unit, copier.mod_type(ty))).collect();
        let mut findings = self.findings;
        for finding in findings.values_mut().flat_map(|about| about.values_mut()) {
            *finding = copier.finding(finding);
        }
        copier.finish();
        Frozen { store, units, findings }
    }
}

impl Store {
    /// Ends the check of a group, and gives its diagnostics by file. A fault that is still owed is
    /// worded by `word`, with the file to blame.
    pub fn freeze(
        mut self,
        units: FxHashMap<UnitId, ModType>,
        word: impl FnOnce(Fault) -> (FileId, Diagnostic),
    ) -> (Frozen, FxHashMap<FileId, Vec<Diagnostic>>) {
        self.account = Account::new(usize::MAX);
        let reached = self.validate(units.values().copied().collect());
        if let Some((file, error)) = self.owed_fault().cloned().map(word) {
            self.report(file, error);
        }
        let diagnostics = self.take_diagnostics();
        // Most of what an implementation has made served only to infer its bodies.
        let is_mostly_dead = reached < self.type_count() / 4;
        let findings = self.take_findings(&units);
        let mut frozen = Frozen { store: self, units, findings };
        if is_mostly_dead {
            frozen = frozen.evacuated();
        }
        frozen.store.shrink();
        (frozen, diagnostics)
    }

    /// Without an error, no stand-in and no pending definition may be in reach. Nor may a weak
    /// variable, which each importer would solve anew: one that no program can name, and so was
    /// not reported, becomes a type of its own, or if it is a row, an exact one. Gives the number
    /// of type nodes in reach.
    fn validate(&mut self, modules: Vec<ModType>) -> usize {
        let mut reach = Reach { modules, ..Reach::default() };
        while let Some(ty) = reach.modules.pop() {
            reach.enter_module(self, ty);
        }
        let nodes = self.reachable(&reach.types, |_, _| true);
        for &node in &nodes {
            self.arenas.features.exported_packages |=
                matches!(self.kind(node), TypeKind::Package(..));
            if self.is_error(node) {
                self.expect_error("the error type in an interface");
            } else if !self.is_variable(node) || self.level_of(node) == GENERIC {
                continue;
            } else if let Some(row) = self.row_of(node) {
                self.fix_row(node, row.settled(|_, _| false));
            } else {
                let own = self.nameless_type();
                self.link(node, own);
            }
        }
        nodes.len()
    }

    fn shrink(&mut self) {
        (self.memo, self.marks, self.queries, self.trail, self.origins) = Default::default();
        let arenas = &mut self.arenas;
        arenas.path_ids = FxHashMap::default();
        arenas.substs.shrink();
        arenas.types.shrink_to_fit();
        arenas.lists.shrink_to_fit();
        arenas.paths.shrink_to_fit();
        arenas.decls.shrink_to_fit();
        arenas.mod_types.shrink_to_fit();
        arenas.sigs.shrink_to_fit();
        arenas.slots.runs.shrink_to_fit();
    }
}

/// The parts of module types that an importer may copy.
#[derive(Default)]
struct Reach {
    /// Those that are left to enter.
    modules: Vec<ModType>,
    entered: FxHashSet<ModType>,
    sigs: FxHashSet<SigId>,
    types: Vec<Type>,
}

impl Reach {
    fn enter_module(&mut self, store: &mut Store, ty: ModType) {
        if !self.entered.insert(ty) {
            return;
        }
        match store.mod_kind(ty) {
            ModTypeKind::Error(_) => _ = store.expect_error("a broken module in an interface"),
            ModTypeKind::Named(_) | ModTypeKind::Alias(_) => {}
            ModTypeKind::TypeOf { declared, .. } => self.modules.extend(declared),
            ModTypeKind::Sig(id) => {
                if self.sigs.insert(id) {
                    self.enter_slots(store, store.sig(id).run);
                }
            }
            ModTypeKind::Functor(functor) => {
                self.modules.extend(functor.param.map(|(_, ty)| ty));
                self.modules.push(functor.result);
            }
            ModTypeKind::Subst(body, _)
            | ModTypeKind::Strengthen(body, ..)
            | ModTypeKind::Included { body, .. } => self.modules.push(body),
            ModTypeKind::With { base, constraint, .. } => {
                self.modules.push(base);
                self.enter_slots(store, store.constraint(constraint).definition.run);
            }
            ModTypeKind::Bound { hidden, body, .. } => {
                self.modules.extend(hidden.map(|(_, ty)| ty));
                self.modules.push(body);
            }
        }
    }

    /// What is still borrowed has been validated in its own group, or each importer converts it.
    fn enter_slots(&mut self, store: &mut Store, run: RunId) {
        let mut is_complete = true;
        for slot in store.arenas.slots.runs[run].held() {
            match &slot.state {
                SlotState::Ready(item) => self.enter_item(store, item),
                SlotState::Pending | SlotState::Borrowed => is_complete = false,
            }
        }
        if !is_complete {
            store.expect_error("a component without a definition");
        }
    }

    fn enter_item(&mut self, store: &Store, item: &Item) {
        match item {
            Item::Value(value) => self.types.push(value.ty),
            Item::Class(class) => self.types.extend(class.types(store)),
            Item::Type(id) => {
                let decl = store.decl(*id);
                self.types.extend(store.list(decl.params).iter().chain(&decl.manifest));
                self.types.extend(case_types(store, &decl.datatype));
            }
            Item::Extension(extension) => {
                self.types.extend(store.list(extension.params));
                self.types.extend(store.argument_types(&extension.constructor));
                self.types.extend(extension.constructor.result);
            }
            Item::Module(ty) | Item::ModuleType(Some(ty)) => self.modules.push(*ty),
            Item::Member(_) | Item::ModuleType(None) => {}
        }
    }
}

fn case_types(store: &Store, datatype: &Datatype) -> Types {
    match datatype {
        Datatype::Variant(variants) => {
            let constructors = variants.constructors.iter();
            constructors
                .flat_map(|it| store.argument_types(it).into_iter().chain(it.result))
                .collect()
        }
        Datatype::Record(record) => record.types(),
        Datatype::None | Datatype::Extensible => Types::new(),
    }
}
