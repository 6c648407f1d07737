//! `with` constraints.

use rondo_diagnostics::Range;
use rondo_infer::compare_types;
use rondo_names::Namespace;
use rondo_normalize::{canonical, component, decl, locate, names_in_type, substitute_item};
use rondo_resolve::hir::{self, ConstraintDefinition, ModuleType, ModuleTypeId, TypeDeclId};
use rondo_types::{
    Constraint, Item, Key, Lookup, ModType, ModTypeKind, Path, Slot, SlotId, SlotState, Subst,
};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::errors::Problem;
use crate::inquiry::Pairing;
use crate::mentions::Mention;
use crate::recursion::{Policy, Safety};

/// A constraint that is to be compared with what it constrains.
#[derive(Clone)]
pub(crate) struct Refinement {
    constraint: Constraint,
    /// Modules of the type before the constraint, and after it but with nothing removed.
    before: Path,
    after: Path,
    /// What `:=` puts in the place of a type.
    replacement: Option<TypeDeclId>,
}

/// A component that `:=` has taken from the submodule `changed` of `module`.
#[derive(Clone, Copy)]
pub(crate) struct Removal {
    module: Path,
    changed: Path,
    is_of_type: bool,
}

impl Checker<'_> {
    pub(crate) fn constrained(
        &mut self,
        id: ModuleTypeId,
        base: ModuleTypeId,
        written: &hir::Constraint,
        home: Path,
    ) -> ModType {
        let before = self.store.signature_root();
        let base = self.module_type(base, before);
        let (namespace, arity) = match written.definition {
            ConstraintDefinition::Type(decl) => {
                (Namespace::Type, self.hir().type_decls[decl].params.len() as u32)
            }
            ConstraintDefinition::Module(_) => (Namespace::Module, 0),
            ConstraintDefinition::ModuleType(_) => (Namespace::ModuleType, 0),
        };
        let slot = Slot { state: SlotState::Pending, span: self.span(written.range), arity };
        let (definition, modules) = (self.store.new_slot(slot), written.modules[..].into());
        let constraint = Constraint {
            modules,
            key: Key::new(namespace, written.name),
            definition,
            renamed: None,
            earlier: (namespace == Namespace::Module).then(|| self.store.names().hidden()),
        };
        if self.context.group.is_some() {
            self.offer_constraint(definition, id);
        } else {
            self.define_constraint(definition, id);
        }
        let mut ty = self.store.constrain(base, constraint.clone());
        let mut after = home;
        if written.is_destructive {
            after = self.store.fresh_module(ty);
            if namespace == Namespace::ModuleType {
                self.oblige_once_defined(home, Policy::NamedPackages(home), written.range);
            }
            if !written.modules.is_empty() || self.store.has_recursive_signatures() {
                let changed = written
                    .modules
                    .iter()
                    .fold(home, |path, &name| self.store.dot(path, Key::module(name)));
                self.oblige_once_defined(
                    home,
                    Safety::Removable(Removal {
                        module: home,
                        changed,
                        is_of_type: namespace == Namespace::Type,
                    }),
                    written.range,
                );
            }
            let renamed = Some(self.store.names().hidden());
            ty = self.store.constrain(base, Constraint { renamed, ..constraint.clone() });
        }
        let replacement = match written.definition {
            ConstraintDefinition::Type(decl) if written.is_destructive => Some(decl),
            _ => None,
        };
        self.oblige_once_defined(
            home,
            Safety::Refines(Refinement { constraint, before, after, replacement }),
            written.range,
        );
        ty
    }

    /// Works out the right side of the constraint in the module type `id`.
    pub(crate) fn define_constraint(&mut self, slot: SlotId, id: ModuleTypeId) {
        let ModuleType::With { constraint, .. } = &self.hir().module_types[id] else { return };
        let item = match constraint.definition {
            ConstraintDefinition::Type(written) => {
                let decl = self.declare_type(written, crate::block::BlockKind::Signature);
                self.require_well_formed(written, decl);
                Item::Type(decl)
            }
            ConstraintDefinition::Module(path) => Item::Module(match self.resolve_module(path) {
                Ok(path) if constraint.is_destructive => {
                    self.store.mod_type(ModTypeKind::Alias(path))
                }
                Ok(path) => self.type_of_copy(path),
                Err(reported) => self.store.error_module(reported),
            }),
            ConstraintDefinition::ModuleType(ty) => {
                let home = self.store.signature_root();
                Item::ModuleType(Some(self.module_type(ty, home)))
            }
        };
        self.store.fill(slot, item);
    }

    /// The new definition must be an instance of the old one, read in the constrained signature.
    pub(crate) fn check_refinement(&mut self, refinement: &Refinement, range: Range) {
        let Refinement { constraint, before, after, replacement } = refinement;
        let (mut old_owner, mut new_owner) = (*before, *after);
        for key in constraint.modules.iter().map(|&name| Key::module(name)).chain([constraint.key])
        {
            self.notice_pairing(Pairing::Constraint { owner: old_owner, key, range });
            match locate(self, old_owner, key) {
                Lookup::Missing => return self.report(range, Problem::NothingToConstrain(key)),
                Lookup::Broken(_) => return,
                Lookup::Found(_) => {
                    (old_owner, new_owner) =
                        (self.store.dot(old_owner, key), self.store.dot(new_owner, key))
                }
            }
        }
        let (path, Some(old_owner), Some(new_owner)) =
            (new_owner, self.store.parent(old_owner), self.store.parent(new_owner))
        else {
            return;
        };
        let Some(found) = component(self, old_owner, constraint.key).found() else { return };
        // The type of a class's objects is a part of that class.
        let class = Key::new(Namespace::ClassType, constraint.key.name);
        if constraint.key.namespace == Namespace::Type && locate(self, old_owner, class).is_found()
        {
            return self.report(range, Problem::NothingToConstrain(constraint.key));
        }
        let reading = self.store.bind(*before, *after, Subst::IDENTITY);
        // An alias on the way keeps its own definition, with which the constraint must agree.
        let written = self.slot_item(constraint.definition);
        let difference =
            match (found.item.map(|item| substitute_item(self, reading, item)), written) {
                (Some(Item::Type(old)), Some(Item::Type(written))) => {
                    let difference = self.compare_refined_type(path, old, written, range);
                    if let Some(replacement) = replacement.filter(|_| difference.is_none()) {
                        self.check_removed_type(replacement, old, range);
                    }
                    difference
                }
                (Some(Item::Module(expected)), Some(Item::Module(written))) => {
                    let actual = match self.store.peel(written).0 {
                        ModTypeKind::Alias(actual) | ModTypeKind::Strengthen(_, actual, _) => {
                            actual
                        }
                        _ => return self.pass_over("a constraint by no module"),
                    };
                    return self.check_match(actual, expected, range);
                }
                (Some(Item::ModuleType(Some(old))), Some(Item::ModuleType(Some(new)))) => {
                    (!self.are_equivalent(old, new)).then_some(rondo_infer::Difference::Manifest)
                }
                (Some(Item::ModuleType(None)), Some(_)) => None,
                _ => return self.pass_over("a constraint on an unfinished component"),
            };
        if let Some(difference) = difference {
            self.report(
                range,
                Problem::BadConstraint {
                    owners: [new_owner, old_owner],
                    key: constraint.key,
                    declared: found.span,
                    difference,
                },
            );
        }
    }

    /// A submodule that has lost a component may have no alias, and must still fit the functors
    /// that the signature applies to it.
    pub(crate) fn check_removal(&mut self, removal: Removal, range: Range) {
        let Removal { module, changed, .. } = removal;
        let is_changed = |this: &Self, path| {
            this.store.starts_with(path, module) && this.store.starts_with(changed, path)
        };
        self.survey_mentions(module, &mut |this, mention| {
            if let Mention::Alias { alias, target } = mention
                && target != module
                && is_changed(this, target)
            {
                this.report(range, Problem::AliasOfChanged { alias, changed: target });
            }
            let is_expanded = this.is_expanded(removal, &mention);
            for (functor, argument) in this.applications_in(&mention) {
                let application = this.store.apply(functor, argument);
                if this.store.mentions(application, module) && !is_expanded {
                    this.check_application_path(functor, argument, range);
                }
            }
            true
        });
    }

    /// OCaml expands `include F(M).S` at once, and so lets `M` lose a type afterwards. That comes to
    /// the same if the signature itself has the include, and no other functor can take `F`'s place.
    fn is_expanded(&mut self, removal: Removal, mention: &Mention<'_>) -> bool {
        let &Mention::Included { name, module } = mention else { return false };
        let is_expanded = module == removal.module
            && removal.is_of_type
            && self.store.has_application(name)
            && self.has_fixed_functors(name, module);
        if is_expanded {
            self.store.note_local_application();
        }
        is_expanded
    }

    /// Whether the module type `name`, and those that it is made of, come from no functor that a
    /// parameter or an unfinished signature only describes.
    fn has_fixed_functors(&mut self, name: Path, signature: Path) -> bool {
        let (mut pending, mut seen) = (vec![name], FxHashSet::default());
        while let Some(name) = pending.pop() {
            let name = canonical(self, name);
            let is_described = |&(functor, _): &(Path, Path)| {
                let around =
                    self.store.enclosing().iter().filter(|it| self.signatures.contains(it));
                self.parameters.contains(&self.store.root_of(functor))
                    || around.chain([&signature]).any(|&it| self.store.starts_with(functor, it))
            };
            if self.store.applications_within(name).iter().any(is_described) {
                return false;
            } else if seen.insert(name)
                && let Some((owner, key)) = self.store.parent(name).zip(self.store.last_key(name))
                && let Some(Item::ModuleType(Some(ty))) = component(self, owner, key).item()
            {
                let instance = self.store.fresh_module(ty);
                pending.extend(names_in_type(self, instance).into_iter().map(|it| it.0));
            }
        }
        true
    }

    fn compare_refined_type(
        &mut self,
        path: Path,
        old: rondo_types::DeclId,
        written: rondo_types::DeclId,
        range: Range,
    ) -> Option<rondo_infer::Difference> {
        let (theirs, ours) = (self.store.decl(old).clone(), self.store.decl(written).clone());
        if theirs.params.len() != ours.params.len() {
            return Some(rondo_infer::Difference::Arity);
        }
        let Some(refined) = decl(self, path) else {
            self.pass_over("a constraint without its type");
            return None;
        };
        if self.store.decl(refined).definition != ours.definition {
            let alone = self.store.anonymous_root();
            self.store.define_type(alone, ours);
            let old = rondo_types::Decl {
                datatype: rondo_types::Datatype::None,
                is_private: theirs.is_private && !theirs.is_datatype(),
                ..theirs
            };
            let old = self.store.new_decl(old);
            return compare_types(self, alone, written, old).err();
        }
        self.infer().check_reexport(refined, range);
        compare_types(self, path, refined, old).err()
    }
}
