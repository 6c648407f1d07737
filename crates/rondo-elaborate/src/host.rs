//! The checker, as the core language and the algorithms on types see it.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_infer::{Facts, Meanings, Member, Modules, Secrecy};
use rondo_names::{Name, UnitId};
use rondo_normalize::decl;
use rondo_resolve::hir::{BindingId, ItemId, ModuleExprId, OpenId, ReferenceId};
use rondo_types::{
    Class, ClassType, Definitions, InjectivityBasis, Item, Key, Members, ModType, Path, PathKind,
    Reported, Root, SlotId, Type, Value,
};

use crate::CyclePolicy;
use crate::checker::{Checker, Entity};

impl Definitions for Checker<'_> {
    fn force(&mut self, slot: SlotId) -> Option<Item> {
        self.demand(slot)
    }

    fn assume_absent(&mut self, slot: SlotId, included: Path, key: Option<Key>) {
        self.note_absence(slot, included, key);
    }

    fn provisional_type(&mut self, path: Path, arguments: &[Type]) -> Option<Type> {
        self.provisional_object(path, arguments)
    }

    fn is_parameter(&self, root: Path) -> bool {
        self.parameters.contains(&root)
    }

    fn unify(&mut self, left: Type, right: Type) -> bool {
        rondo_infer::compare_values(self, &Value::new(left), &Value::new(right)).is_ok()
    }

    fn unit_type(&mut self, unit: UnitId) -> Option<ModType> {
        if let Some(frozen) = self.earlier.frozen.get(&unit) {
            return self.store.import_unit(frozen, unit);
        }
        let compiled = self.program.import_compiled(&mut self.store, unit);
        compiled.or_else(|| self.store.import_unit(&self.program.interface(unit)?, unit))
    }

    fn wrapper_of(&self, unit: UnitId) -> Option<(UnitId, Name)> {
        self.program.wrapper_of(unit)
    }

    fn allows_cycles(&self) -> bool {
        self.options.cycles == CyclePolicy::All
    }

    fn ignores_labels(&self) -> bool {
        self.options.no_labels
    }

    fn unit_name(&self, unit: UnitId) -> Name {
        self.program.unit_name(unit)
    }

    fn earlier_holders(&mut self, key: Key) -> Vec<Path> {
        self.earlier.holders_of(&mut self.store, key)
    }

    fn is_phrase(&self, module: Path) -> bool {
        self.earlier.phrase_at(&self.store, module).is_some()
    }

    fn is_new_in_phrase(&self, path: Path) -> bool {
        self.earlier.has_new_type(&self.store, path)
    }

    fn same_module_type(&mut self, left: Path, right: Path) -> bool {
        self.are_equivalent_names(left, right)
    }

    fn match_packages(&mut self, left: Type, right: Type) -> Option<Vec<(Type, Type)>> {
        self.package_equalities([left, right])
    }

    fn match_parameters(
        &mut self,
        params: &[Type],
        arguments: &[Type],
    ) -> Option<Vec<(Type, Type)>> {
        rondo_bisim::match_parameters(self, params, arguments)
    }

    fn injectivity_basis(&mut self, path: Path) -> InjectivityBasis {
        self.basis_of(path)
    }

    fn same_argument(&mut self, functor: Path, left: Path, right: Path) -> bool {
        self.are_statically_equivalent(functor, left, right)
    }
}

impl Modules for Checker<'_> {
    fn facts(&mut self) -> &mut Facts {
        &mut self.file().facts
    }

    fn has_strict_sequences(&self) -> bool {
        self.options.strict_sequence
    }

    fn has_static_functors(&self) -> bool {
        self.options.functors == crate::FunctorEquality::Static
    }

    fn value(&mut self, reference: ReferenceId) -> Result<Value, Reported> {
        self.resolve_value(reference)
    }

    fn type_path(&mut self, reference: ReferenceId) -> Result<(Path, usize), Reported> {
        self.resolve_static(reference)
    }

    fn module_type_path(&mut self, reference: ReferenceId) -> Result<Path, Reported> {
        self.resolve_package_name(reference)
    }

    fn class(&mut self, reference: ReferenceId, is_parent: bool) -> Result<Arc<Class>, Reported> {
        self.resolve_class(reference, is_parent)
    }

    fn awaits_inference(&mut self, path: Path) -> bool {
        self.is_pending_class(path)
    }

    fn bind_inherited(&mut self, scope: OpenId, variables: Result<&Members, Reported>) {
        self.open_inherited(scope, variables);
    }

    fn members(&mut self, reference: ReferenceId, wanted: Meanings<'_>) -> Vec<Member> {
        self.resolve_members(reference, wanted)
    }

    fn is_plainly_of(&mut self, field: ReferenceId, owner: Path) -> bool {
        self.qualifies_member_of(field, owner)
    }

    fn choose_owner(&mut self, reference: ReferenceId, owner: Path) {
        self.notice(reference, Some(owner));
    }

    fn is_observed(&mut self) -> bool {
        self.file().sightings.is_some()
    }

    fn notice_method(&mut self, name: Name, range: Range, class: ClassType) {
        self.add_method_sighting(name, range, class);
    }

    fn report_unbound(&mut self, reference: ReferenceId) -> Reported {
        self.unbound(reference)
    }

    fn bind_type(&mut self, binding: BindingId, path: Path) {
        self.file().entities.insert(binding, Entity::Path(path));
    }

    fn bind_package(&mut self, binding: BindingId, package: Type) {
        let (name, level) = (self.hir().bindings[binding].name, self.store.level());
        let home = self.store.fresh_root(name, level);
        let fact = |signature| crate::recursion::Record::UnpackedPattern(binding, signature);
        let ty = self.unpack(home, package, fact, self.hir().bindings.range(binding));
        self.store.define_module(home, ty);
        self.file().entities.insert(binding, Entity::Path(home));
    }

    fn note_recursive_package(&mut self, binding: BindingId) {
        if let Some(&Entity::Path(home)) = self.file().entities.get(binding) {
            self.note_undecided(home);
        }
    }

    fn local_item(&mut self, item: ItemId) {
        self.check_local_item(item);
    }

    fn pack(&mut self, module: ModuleExprId, package: Type) {
        self.check_pack(module, package);
    }

    fn is_copied(&mut self, module: ModuleExprId) -> bool {
        self.is_copied_to_be_packed(module)
    }

    fn check_package(&mut self, package: Type, range: Range) {
        self.require_package_constraints(package, range);
    }

    fn is_sub_package(&mut self, sub: Type, sup: Type) -> bool {
        self.is_package_subtype(sub, sup)
    }

    fn defer_constraints(&mut self, ty: Type, range: Range) {
        self.unchecked_uses.push((ty, range));
    }

    fn format6(&mut self) -> Option<Path> {
        let (unit, name) = (self.program.format_basics()?, self.store.names().intern("format6"));
        let module = self.store.root(Root::Unit(unit));
        Some(self.store.dot(module, Key::ty(name)))
    }

    fn visible_modules(&mut self) -> Vec<Path> {
        self.modules_in_scope()
    }

    fn secrecy_of(&mut self, path: Path) -> Option<Secrecy> {
        let root = self.store.root_of(path);
        if let Some((signature, _)) = self.sealing_above(path) {
            return Some(Secrecy::Sealing(signature));
        } else if self.parameters.contains(&root) {
            return Some(Secrecy::Parameter);
        }
        let span = decl(self, path).and_then(|id| self.store.decl(id).span)?;
        let is_foreign = span.file != self.file().source.file
            && !self.store.has_application(path)
            && !self.is_phrase(root);
        let formats = self.program.format_basics().map(|unit| self.store.root(Root::Unit(unit)));
        let wrapper = match self.store.path_kind(root) {
            PathKind::Root(Root::Unit(unit)) => self.program.wrapper_of(unit),
            _ => None,
        };
        let outermost = wrapper.map_or(root, |(unit, _)| self.store.root(Root::Unit(unit)));
        let is_library = [self.file().prelude, formats].contains(&Some(outermost))
            || self.is_library_module(root);
        (is_foreign
            && !is_library
            && matches!(self.store.path_kind(root), PathKind::Root(Root::Unit(_))))
        .then_some(Secrecy::Interface(span))
    }
}
