//! Finding the components of a module by name.

use std::rc::Rc;

use rondo_diagnostics::{Span, with_stack};
use rondo_names::{Name, Namespace};
pub(super) use rondo_plan::Key;
use rondo_plan::{Exports, Forwarder};
use rondo_resolve::hir::{Block, Export, Item};
use rondo_typed::{Component, Shape};
use rustc_hash::FxHashMap;

use super::{Declaration, Head, ModuleId, Site};
use crate::lowering::Lowering;
use crate::values::{Entity, Value};

/// What is remembered about the components of modules.
#[derive(Default)]
pub(super) struct Components<'a> {
    found: FxHashMap<(ModuleId, Key), Option<Entity<'a>>>,
    /// By the address of a structure's source, which all of its instances share.
    exports: FxHashMap<*const Block, Rc<Exports>>,
    /// By the address of an outline.
    shapes: FxHashMap<*const [Component], FxHashMap<Key, &'a Shape>>,
}

impl<'a> Lowering<'a> {
    pub(crate) fn component(
        &mut self,
        module: ModuleId,
        namespace: Namespace,
        name: Name,
    ) -> Option<Entity<'a>> {
        let (module, head) = self.head(module);
        let key = (namespace, name);
        if let Some(&found) = self.modules.components.found.get(&(module, key)) {
            return found;
        }
        let found = with_stack(|| match head {
            Head::Structure(site, block) => self.export(module, site, block, key),
            Head::Declared(declaration) => self.declared_component(module, declaration, key),
            Head::Dynamic(record) => Some(self.dynamic_component(record, key)),
            Head::Functor(..) => None,
        });
        self.modules.components.found.insert((module, key), found);
        found
    }

    /// The components that the record of a structure, or of a declared module, must have.
    pub(super) fn component_keys(&mut self, head: Head<'a>) -> Vec<Key> {
        match head {
            Head::Structure(site, block) => self.exports(site, block).keys().to_vec(),
            Head::Declared(Declaration { components, .. }) => {
                components.iter().map(|component| (component.namespace, component.name)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn exports(&mut self, site: Site, block: &'a Block) -> Rc<Exports> {
        let unit = self.instances[site.instance].unit;
        let exports = self.modules.components.exports.entry(block);
        exports.or_insert_with(|| Rc::new(Exports::new(unit.source(), block))).clone()
    }

    fn export(
        &mut self,
        module: ModuleId,
        site: Site,
        block: &'a Block,
        key: Key,
    ) -> Option<Entity<'a>> {
        let unit = self.instances[site.instance].unit;
        match self.exports(site, block).get(key)? {
            Export::Binding(binding) => self.binding(site.instance, binding),
            Export::Include(item) => {
                let Item::Include { scope, .. } = unit.hir.items[item] else { return None };
                let included = self.opened(site.instance, scope)?;
                self.assume_undefined(module, key, unit.span(unit.hir.items.range(item)));
                self.component(included, key.0, key.1)
            }
        }
    }

    /// Answers for a component, should the search for it come back to it.
    fn assume_undefined(&mut self, module: ModuleId, key: Key, span: Span) {
        let undefined = self.dynamic_component(Value::Undefined(span), key);
        self.modules.components.found.insert((module, key), Some(undefined));
    }

    fn declared_component(
        &mut self,
        module: ModuleId,
        Declaration { region, module: inner, components, span }: Declaration<'a>,
        key: Key,
    ) -> Option<Entity<'a>> {
        self.assume_undefined(module, key, span);
        let shapes = self.modules.components.shapes.entry(components).or_insert_with(|| {
            components.iter().map(|part| ((part.namespace, part.name), &part.shape)).collect()
        });
        let shape = shapes.get(&key).copied();
        Some(match (self.component(inner, key.0, key.1)?, shape) {
            (Entity::Value(value), Some(&Shape::Value(kind))) => {
                Entity::Value(self.early(Forwarder::of(kind), value, span))
            }
            (Entity::Module(part), _) => {
                Entity::Module(self.declare_module(region, part, shape, span))
            }
            (entity, _) => entity,
        })
    }

    fn dynamic_component(&mut self, record: Value<'a>, key: Key) -> Entity<'a> {
        let value = match record {
            Value::Undefined(_) | Value::Absent(..) => record,
            _ => Value::Component(self.values.alloc(record), self.component_name(key)),
        };
        match key.0 {
            Namespace::Module => Entity::Module(self.dynamic_module(value)),
            _ => Entity::Value(value),
        }
    }
}
