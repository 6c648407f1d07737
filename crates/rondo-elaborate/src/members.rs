//! The meanings of a constructor or a field, among which types will choose.

use rondo_infer::Member;
use rondo_names::Namespace;
use rondo_normalize::{component, decl, entries};
use rondo_resolve::hir::{BindingId, ReferenceId, Scope};
use rondo_typed::Resolution;
use rondo_types::{Datatype, Item, Key, Lookup, Path, Reported};

use crate::checker::{Checker, Entity};

impl Checker<'_> {
    /// Innermost first; unless `all`, only that one.
    pub(crate) fn resolve_members(&mut self, id: ReferenceId, all: bool) -> Vec<Member> {
        self.notice(id, None);
        let (hir, mut found) = (self.hir(), Vec::new());
        let reference = hir.references[id];
        let key = Key::new(reference.namespace, reference.name);
        let (mut binding, mut open) = match reference.scope {
            Scope::Lexical { binding, open } => (binding, open),
            Scope::Module(path) => {
                let module = self.resolve_module(path);
                self.members_of(module, key, None, all, &mut found);
                return found;
            }
        };
        self.file().last_open = open;
        let is_enough =
            |found: &[Member]| !all && found.iter().any(|it| !matches!(it, Member::Broken(_)));
        while !is_enough(&found) {
            let depth = binding.map_or(0, |binding| hir.bindings[binding].open_depth);
            if let Some(scope) = self.next_open(key, &mut open, depth) {
                let (module, before) = (self.opened(scope), found.len());
                self.members_of(module, key, Some(Resolution::Opened(scope)), all, &mut found);
                self.file().facts.typed.used_opens.extend((found.len() > before).then_some(scope));
                open = hir.opens[scope].parent;
                if is_enough(&found) {
                    self.file().facts.typed.resolutions.insert(id, Resolution::Opened(scope));
                }
            } else if let Some(current) = binding {
                let member = self.bound_member(current);
                found.push(member.unwrap_or_else(|| self.broken_member()));
                binding = hir.bindings[current].shadows;
            } else {
                if let Some(prelude) = self.file().prelude {
                    self.members_of(Ok(prelude), key, Some(Resolution::Prelude), all, &mut found);
                }
                let predefined = self
                    .predefined
                    .constructors
                    .get(&key.name)
                    .filter(|_| key.namespace == Namespace::Constructor);
                found.extend(predefined.filter(|_| !is_enough(&found)).cloned());
                break;
            }
        }
        if !all {
            found.drain(..found.len().saturating_sub(1));
        }
        found
    }

    fn bound_member(&mut self, binding: BindingId) -> Option<Member> {
        let resolution = Some(Resolution::Binding(binding));
        match self.file().entities.get(binding)?.clone() {
            Entity::Exception(extension) => Some(Member::Extension(extension, resolution)),
            Entity::Component { slot, .. } => member(self.slot_item(slot)?, resolution),
            Entity::Path(_) => None,
        }
    }

    fn broken_member(&mut self) -> Member {
        Member::Broken(self.store.expect_error("a constructor without a definition"))
    }

    fn members_of(
        &mut self,
        module: Result<Path, Reported>,
        key: Key,
        resolution: Option<Resolution>,
        all: bool,
        found: &mut Vec<Member>,
    ) {
        let module = match module {
            Ok(module) => module,
            Err(reported) => return found.push(Member::Broken(reported)),
        };
        match component(self, module, key) {
            Lookup::Missing => return,
            Lookup::Broken(reported) => found.push(Member::Broken(reported)),
            Lookup::Found(component) => found.push(
                component
                    .item
                    .and_then(|item| member(item, resolution))
                    .unwrap_or_else(|| self.broken_member()),
            ),
        }
        if !all {
            return;
        }
        for entry in
            entries(self, module).into_iter().rev().filter(|it| it.key.namespace == Namespace::Type)
        {
            let owner = self.store.dot(module, entry.key);
            let has_member =
                decl(self, owner).is_some_and(|id| match &self.store.decl(id).datatype {
                    Datatype::Variant(variants) => {
                        key.namespace == Namespace::Constructor
                            && variants.position(key.name).is_some()
                    }
                    Datatype::Record(record) => {
                        key.namespace == Namespace::Field && record.position(key.name).is_some()
                    }
                    Datatype::None | Datatype::Extensible => false,
                });
            found.extend(has_member.then_some(Member::Of(owner)));
        }
    }
}

fn member(item: Item, resolution: Option<Resolution>) -> Option<Member> {
    match item {
        Item::Member(owner) => Some(Member::Of(owner)),
        Item::Extension(extension) => Some(Member::Extension(extension, resolution)),
        _ => None,
    }
}
