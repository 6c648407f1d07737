//! The meaning of each binding, for one copy of a piece of source.

use la_arena::Idx;
use rondo_diagnostics::with_stack;
use rondo_ir::Predefined;
use rondo_names::Namespace;
use rondo_plan::Forwarder;
use rondo_resolve::hir::{
    BindingId, Item, ModuleExpr, ModulePath, ModulePathId, OpenId, ReferenceId, Scope,
};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use super::{External, Value};
use crate::Unit;
use crate::error::Problem;
use crate::input::Packages;
use crate::lowering::Lowering;
use crate::modules::{ApplicationId, ModuleId};

pub(crate) type InstanceId = Idx<Instance<'static>>;

/// A file, or the body of a functor in one application. No two nodes of the HIR share a binding,
/// so one table serves for all the scopes inside it.
pub(crate) struct Instance<'a> {
    pub(crate) unit: Unit<'a>,
    /// The instance that lexically surrounds this one.
    parent: Option<InstanceId>,
    /// The applications whose specialisation led here.
    pub(crate) application: Option<ApplicationId>,
    /// Whether it is a file of the library, whose definitions may run at any time.
    pub(crate) is_library: bool,
    pub(crate) bindings: FxHashMap<BindingId, Entry<'a>>,
    pub(crate) opens: FxHashMap<OpenId, ModuleId>,
}

/// What a name can stand for. An extension constructor is a value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entity<'a> {
    Value(Value<'a>),
    Module(ModuleId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Entry<'a> {
    Known(Entity<'a>),
    /// Another name for a value, which is looked up when it is first used.
    Alias(ReferenceId, Option<Forwarder>),
    /// An alias that is being looked up.
    Resolving,
}

impl<'a> Instance<'a> {
    pub(crate) fn new(unit: Unit<'a>) -> Self {
        let (bindings, opens) = Default::default();
        Instance { unit, parent: None, application: None, is_library: false, bindings, opens }
    }
}

impl<'a> Lowering<'a> {
    pub(crate) fn nested_instance(&mut self, parent: InstanceId) -> InstanceId {
        let Instance { unit, application, .. } = self.instances[parent];
        self.instances.alloc(Instance { parent: Some(parent), application, ..Instance::new(unit) })
    }

    pub(crate) fn bind(&mut self, instance: InstanceId, binding: BindingId, entity: Entity<'a>) {
        self.instances[instance].bindings.insert(binding, Entry::Known(entity));
    }

    /// Binds a variable, or the module of a pattern `(module M)`.
    pub(crate) fn bind_value(
        &mut self,
        instance: InstanceId,
        binding: BindingId,
        value: Value<'a>,
    ) {
        let entity = match self.instances[instance].unit.hir.bindings[binding].namespace {
            Namespace::Module => {
                let unit = self.instances[instance].unit;
                let facts =
                    unit.typed.ocaml.as_ref().filter(|_| self.packages != Packages::Records);
                let outline = facts.and_then(|it| it.unpacked_patterns.get(&binding));
                let span = unit.span(unit.hir.bindings.range(binding));
                Entity::Module(self.unpacked(value, outline.map(|it| &**it), span))
            }
            _ => Entity::Value(value),
        };
        self.bind(instance, binding, entity);
    }

    /// Binds a variable of the expression that is being lowered.
    pub(crate) fn bind_local(&mut self, binding: BindingId, value: Value<'a>) {
        self.bind_value(self.frame.instance(), binding, value);
    }

    pub(crate) fn ancestry(&self, instance: InstanceId) -> impl Iterator<Item = InstanceId> {
        std::iter::successors(Some(instance), |&instance| self.instances[instance].parent)
    }

    pub(crate) fn binding(&mut self, from: InstanceId, binding: BindingId) -> Option<Entity<'a>> {
        let (instance, entry) = self.ancestry(from).find_map(|instance| {
            Some((instance, *self.instances[instance].bindings.get(&binding)?))
        })?;
        let unit = self.instances[instance].unit;
        let span = unit.span(unit.hir.bindings.range(binding));
        let value = match entry {
            Entry::Known(entity) => return Some(entity),
            Entry::Resolving => Value::Undefined(span),
            Entry::Alias(original, forwarder) => {
                self.instances[instance].bindings.insert(binding, Entry::Resolving);
                let value = with_stack(|| self.value_in(instance, original));
                let value = self.early(forwarder, value, span);
                self.bind(instance, binding, Entity::Value(value));
                value
            }
        };
        Some(Entity::Value(value))
    }

    /// The module that an `open` or an `include` brought into scope.
    pub(crate) fn opened(&mut self, from: InstanceId, open: OpenId) -> Option<ModuleId> {
        let known = |instance| self.instances[instance].opens.get(&open).copied();
        if let Some(module) = self.ancestry(from).find_map(known) {
            return Some(module);
        }
        // An open in a pattern has no code, and so has not been met.
        let hir = self.instances[from].unit.hir;
        let Item::Open { module, .. } = hir.items[hir.opens[open].item] else { return None };
        let ModuleExpr::Path(path) = hir.module_exprs[module] else { return None };
        Some(self.module_path(from, path))
    }

    fn entity(&mut self, instance: InstanceId, id: ReferenceId) -> Option<Entity<'a>> {
        let unit = self.instances[instance].unit;
        let reference = unit.hir.references[id];
        let span = unit.span(unit.hir.references.range(id));
        let module = match reference.scope {
            Scope::Module(path) => self.module_path(instance, path),
            Scope::Lexical { .. } => match *unit.typed.resolutions.get(id)? {
                Resolution::Binding(binding) => return self.binding(instance, binding),
                Resolution::Opened(open) => self.opened(instance, open)?,
                Resolution::Prelude => {
                    self.unit_module(self.units.prelude()?, reference.name, span)
                }
                Resolution::Unit(other) => {
                    return Some(Entity::Module(self.unit_module(other, reference.name, span)));
                }
                Resolution::Predefined => {
                    let exception = Predefined::from_name(self.names.text(reference.name))?;
                    return Some(Entity::Value(Value::Predefined(exception)));
                }
            },
        };
        self.component(module, reference.namespace, reference.name)
    }

    /// The value or extension constructor that a reference of the current instance names.
    pub(crate) fn value(&mut self, reference: ReferenceId) -> Value<'a> {
        self.value_in(self.frame.instance(), reference)
    }

    fn value_in(&mut self, instance: InstanceId, reference: ReferenceId) -> Value<'a> {
        let unit = self.instances[instance].unit;
        // OCaml must be given the declaration of any other external, or else its path.
        if let Some(external) = unit.typed.externals.get(&reference)
            && self.is_self_contained(&external.primitive, external.operand)
        {
            return Value::External(External {
                primitive: &external.primitive,
                arity: external.arity,
                linkage: None,
                operand: external.operand,
                span: unit.span(unit.hir.references.range(reference)),
            });
        }
        match self.entity(instance, reference) {
            Some(Entity::Value(value)) => value,
            _ => self.unresolved(unit, reference),
        }
    }

    pub(crate) fn module_path(&mut self, instance: InstanceId, path: ModulePathId) -> ModuleId {
        let unit = self.instances[instance].unit;
        let missing = match unit.hir.module_paths[path] {
            ModulePath::Name(reference) => match with_stack(|| self.entity(instance, reference)) {
                Some(Entity::Module(module)) => return module,
                _ => self.unresolved(unit, reference),
            },
            // Such a path only leads to types.
            ModulePath::Apply(..) => Value::Undefined(unit.span(unit.hir.module_paths.range(path))),
        };
        self.dynamic_module(missing)
    }

    fn unresolved(&mut self, unit: Unit<'a>, reference: ReferenceId) -> Value<'a> {
        let span = unit.span(unit.hir.references.range(reference));
        self.report(Problem::Unresolved(unit.hir.references[reference].name), span);
        Value::Undefined(span)
    }
}
