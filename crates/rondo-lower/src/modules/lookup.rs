//! Finding the components of a module by name.

use std::rc::Rc;

use rondo_diagnostics::{Span, with_stack};
use rondo_names::{Name, Namespace};
pub(super) use rondo_plan::Key;
use rondo_plan::{Exports, Forwarder};
use rondo_resolve::hir::{Block, Export, Item};
use rondo_typed::{Component, Outline};
use rustc_hash::{FxHashMap, FxHashSet};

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
    outlines: FxHashMap<*const [Component], FxHashMap<Key, &'a Outline>>,
}

fn keys_of(outline: &Outline) -> impl Iterator<Item = Key> {
    let components =
        if let Outline::Structure(components) = outline { &components[..] } else { &[] };
    components.iter().map(|it| (it.namespace, it.name))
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
            Head::Compiled(compiled) => self.compiled_component(compiled, key),
            Head::LaidOut(laid_out) => self.laid_out_component(module, laid_out, key),
            Head::Functor(..) => None,
        });
        self.modules.components.found.insert((module, key), found);
        found
    }

    /// The components that the record of a structure, or of a declared module, must have; and the
    /// record that has the rest, if the module is one that only the run will know.
    ///
    /// An alias can show more of a module than its declaration does, so none may be left out.
    pub(super) fn component_keys(&mut self, mut head: Head<'a>) -> (Vec<Key>, Option<Value<'a>>) {
        let (mut keys, mut passed) = (Vec::new(), FxHashSet::default());
        let rest = loop {
            match head {
                Head::Declared(Declaration { components, module, .. }) if passed.insert(module) => {
                    keys.extend(components.iter().map(|it| (it.namespace, it.name)));
                    head = self.head(module).1;
                }
                Head::Structure(site, block) => {
                    keys.extend(self.exports(site, block).keys());
                    break None;
                }
                Head::Compiled(compiled) => {
                    keys.extend(keys_of(self.compiled_outline(compiled)));
                    break None;
                }
                Head::LaidOut(laid_out) => {
                    keys.extend(keys_of(laid_out.outline));
                    break None;
                }
                Head::Dynamic(record) => break Some(record),
                Head::Declared(_) | Head::Functor(..) => break None,
            }
        };
        let mut listed = FxHashSet::default();
        keys.retain(|&key| listed.insert(key));
        (keys, rest)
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
        let outlines = self.modules.components.outlines.entry(components).or_insert_with(|| {
            components.iter().map(|part| ((part.namespace, part.name), &part.outline)).collect()
        });
        let outline = outlines.get(&key).copied();
        Some(match (self.component(inner, key.0, key.1)?, outline) {
            (Entity::Value(value), Some(&Outline::Value(kind))) => {
                Entity::Value(self.early(Forwarder::of(kind), value, span))
            }
            (Entity::Module(part), _) => {
                Entity::Module(self.declare_module(region, part, outline, span))
            }
            (entity, _) => entity,
        })
    }

    fn dynamic_component(&mut self, record: Value<'a>, key: Key) -> Entity<'a> {
        let value = match record {
            Value::Undefined(_) | Value::Absent(..) | Value::Unreachable(..) => record,
            _ => Value::Component(self.values.alloc(record), self.component_name(key)),
        };
        match key.0 {
            Namespace::Module => Entity::Module(self.dynamic_module(value)),
            _ => Entity::Value(value),
        }
    }
}
