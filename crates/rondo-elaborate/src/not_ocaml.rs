//! The checks that OCaml makes of the module language, and that safety does not need.
//!
//! Each follows a check that has passed, and ends in a warning at most. None may warn of a program
//! that OCaml might accept.

use std::sync::Arc;

use rondo_diagnostics::{Range, with_stack};
use rondo_infer::Difference;
use rondo_names::Linkage;
use rondo_normalize::locate;
use rondo_resolve::hir::{
    BindingId, Block, Hir, Item, ModuleExprId, ReferenceId, RowField, Scope, Type, TypeDeclId,
    TypeId, TypeKind,
};
use rondo_types::{DeclId, Key, Path, Scoped};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::CyclePolicy;
use crate::checker::Checker;
use crate::errors::NotOcaml;

impl Checker<'_> {
    /// Lets a component match in spite of a difference that only OCaml's layouts make.
    pub(crate) fn excuse(&mut self, key: Key, difference: Option<Difference>, at: Option<Range>) {
        if let Some((difference, range)) = difference.zip(at) {
            self.warn(range, NotOcaml::Mismatch(key, difference));
        }
    }

    /// How OCaml would call an `external`. The built-in library's need not be declared as OCaml's.
    pub(crate) fn linkage(
        &mut self,
        external: BindingId,
        ty: rondo_types::Type,
    ) -> Option<Arc<Linkage>> {
        if self.program.is_built_in(self.files[self.context.file].source.file) {
            return None;
        }
        let call = self.hir().native_calls.get(&external);
        Some(Arc::new(call.map(|it| self.infer().linkage(it, ty)).unwrap_or_default()))
    }

    /// Decides which records of one `type … and …` OCaml lays out as arrays of floats.
    pub(crate) fn decide_flatness(&mut self, written: &[TypeDeclId], declared: &[DeclId]) {
        let decls = &self.hir().type_decls;
        if written.iter().any(|&id| matches!(decls[id].kind, TypeKind::Record(_))) {
            let path_of = |&id: &TypeDeclId| Some(self.location(decls[id].binding)?.1);
            let group: FxHashSet<Path> = written.iter().filter_map(path_of).collect();
            declared.iter().for_each(|&id| self.infer().decide_flatness(id, &group));
        }
    }

    /// OCaml looks at a group of abbreviations without expanding the group's own. So it takes every
    /// argument of those to count, and none of them to equal a parameter.
    pub(crate) fn check_arguments_in_group(&mut self, decls: &[TypeDeclId]) {
        let hir = self.hir();
        let abbreviations = decls.iter().map(|&id| &hir.type_decls[id]);
        let abbreviations: Vec<_> = abbreviations.filter(|it| it.manifest.is_some()).collect();
        if self.options.cycles == CyclePolicy::All
            || abbreviations.iter().all(|decl| decl.params.is_empty())
        {
            return;
        }
        let manifests = abbreviations.iter().filter_map(|it| Some((it.binding, it.manifest?)));
        let mut group = Group { hir, manifests: manifests.collect(), is_open: <_>::default() };
        for decl in abbreviations {
            let (name, range) = (hir.bindings[decl.binding].name, hir.bindings.range(decl.binding));
            if group.leads_to_cycle(decl.binding) {
                return self.warn(range, NotOcaml::CycleThroughArgument(name));
            } else if decl.constraints.is_empty()
                && group.is_applied_to_member(decl.binding, group.manifests[&decl.binding])
            {
                return self.warn(range, NotOcaml::IrregularArgument(name));
            }
        }
    }

    /// OCaml removes a type with constraints only for another constructor at the same parameters.
    pub(crate) fn check_removed_type(&mut self, written: TypeDeclId, old: DeclId, range: Range) {
        let hir = self.hir();
        let decl = &hir.type_decls[written];
        let is_renaming = match decl.manifest.map(|manifest| &hir.types[manifest]) {
            Some(Type::Named(_, arguments)) => {
                let variables = arguments.iter().map(|&argument| match hir.types[argument] {
                    Type::Var(name) => Some(name),
                    _ => None,
                });
                variables.eq(decl.params.iter().map(|param| param.name))
            }
            _ => false,
        };
        if !is_renaming && self.store.is_constrained(self.store.decl(old).params) {
            self.warn(range, NotOcaml::RemovedConstrainedType(hir.bindings[decl.binding].name));
        }
    }

    /// As for a type, no `include` may bring an extension constructor that is written before it.
    pub(crate) fn check_included_extensions(&mut self, block: &Block) {
        let (hir, mut written) = (self.hir(), Vec::new());
        for &item in &block.items {
            match &hir.items[item] {
                Item::Exception(constructor) => written.push(constructor.binding()),
                Item::Extension(it) => {
                    written.extend(it.constructors.iter().map(|it| it.binding()))
                }
                &Item::Include { scope, .. } if !written.is_empty() => {
                    let Ok(module) = self.opened(scope) else { continue };
                    let mut names = written.iter().map(|&binding| hir.bindings[binding].name);
                    let again =
                        names.find(|&it| locate(self, module, Key::extension(it)).is_found());
                    if let Some(name) = again {
                        self.warn(hir.items.range(item), NotOcaml::ExtensionIncludedAgain(name));
                    }
                }
                _ => {}
            }
        }
    }

    /// Whether OCaml would build a new block to pack the module, and so read all that it holds.
    pub(crate) fn is_copied_to_be_packed(&mut self, module: ModuleExprId) -> bool {
        let Some(&(actual, signature)) = self.file().packed.get(&module) else { return false };
        let (is_copied, fault) = self.speculate(|this| {
            let expected = this.instance_of(signature);
            !this.has_same_layout(actual, expected)
        });
        is_copied && fault.is_none()
    }
}

/// The abbreviations of one `type … and …`.
struct Group<'a> {
    hir: &'a Hir,
    manifests: FxHashMap<BindingId, TypeId>,
    /// For those that have been met, whether they are still being followed.
    is_open: FxHashMap<BindingId, bool>,
}

impl Group<'_> {
    fn member(&self, name: ReferenceId) -> Option<BindingId> {
        let Scope::Lexical { binding, .. } = self.hir.references[name].scope else { return None };
        binding.filter(|binding| self.manifests.contains_key(binding))
    }

    fn leads_to_cycle(&mut self, member: BindingId) -> bool {
        if let Some(&is_open) = self.is_open.get(&member) {
            return is_open;
        }
        self.is_open.insert(member, true);
        let is_cyclic = self.holds_cycle(self.manifests[&member]);
        self.is_open.insert(member, false);
        is_cyclic
    }

    fn holds_cycle(&mut self, ty: TypeId) -> bool {
        with_stack(|| match &self.hir.types[ty] {
            &Type::Arrow(_, from, to) => self.holds_cycle(from) || self.holds_cycle(to),
            Type::Tuple(parts) => parts.iter().any(|&part| self.holds_cycle(part)),
            Type::Named(name, arguments) => self.member(*name).is_some_and(|member| {
                self.leads_to_cycle(member) || arguments.iter().any(|&it| self.holds_cycle(it))
            }),
            _ => false,
        })
    }

    /// Whether `own` is applied to a type of the group, somewhere in `ty`.
    fn is_applied_to_member(&self, own: BindingId, ty: TypeId) -> bool {
        let (types, mut pending) = (&self.hir.types, vec![ty]);
        let is_member =
            |&ty: &TypeId| matches!(types[ty], Type::Named(name, _) if self.member(name).is_some());
        while let Some(ty) = pending.pop() {
            match &types[ty] {
                Type::Named(name, arguments) => {
                    if self.member(*name) == Some(own) && arguments.iter().any(is_member) {
                        return true;
                    }
                    pending.extend_from_slice(arguments);
                }
                &Type::Arrow(_, from, to) => pending.extend([from, to]),
                Type::Tuple(parts) => pending.extend_from_slice(parts),
                &Type::Alias(inner, _) => pending.push(inner),
                Type::Variant(variant) => {
                    for field in &variant.fields {
                        if let RowField::Tag { arguments, .. } = field {
                            pending.extend_from_slice(arguments);
                        }
                    }
                }
                _ => {}
            }
        }
        false
    }
}
