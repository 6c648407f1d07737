//! The meanings of a constructor or a field, among which types will choose.

use rondo_infer::{Meanings, Member};
use rondo_names::Namespace;
use rondo_normalize::{canonical, component, locate, owners};
use rondo_resolve::hir::{BindingId, Hir, ReferenceId, Scope};
use rondo_typed::Resolution;
use rondo_types::{Item, Key, Lookup, Path, Reported, cost};

use crate::checker::{Checker, Entity};

impl Checker<'_> {
    /// Innermost first.
    pub(crate) fn resolve_members(&mut self, id: ReferenceId, wanted: Meanings<'_>) -> Vec<Member> {
        let all = !matches!(wanted, Meanings::Innermost);
        self.notice(id, None);
        let (hir, mut found) = (self.hir(), Vec::new());
        let reference = hir.references[id];
        let key = Key::new(reference.namespace, reference.name);
        let (mut binding, mut open) = match reference.scope {
            Scope::Lexical { binding, open } => (binding, open),
            Scope::Module(path) => {
                let module = self.resolve_module(path);
                self.members_of(module, key, None, wanted, &mut found);
                return found;
            }
        };
        self.file().last_open = open;
        if let Meanings::Beside(labels) = wanted {
            binding = rarest_binding(hir, labels).unwrap_or(binding);
        }
        let is_enough =
            |found: &[Member]| !all && found.iter().any(|it| !matches!(it, Member::Broken(_)));
        while !is_enough(&found) {
            let depth = binding.map_or(0, |binding| hir.bindings[binding].open_depth);
            if let Some(scope) = self.next_open(key, &mut open, depth) {
                let (module, before) = (self.opened(scope), found.len());
                self.members_of(module, key, Some(Resolution::Opened(scope)), wanted, &mut found);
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
                    self.members_of(
                        Ok(prelude),
                        key,
                        Some(Resolution::Prelude),
                        wanted,
                        &mut found,
                    );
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
        wanted: Meanings<'_>,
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
        let labels = match wanted {
            Meanings::Innermost => return,
            Meanings::All => &[],
            Meanings::Beside(labels) => labels,
        };
        if key.namespace == Namespace::Constructor && matches!(found.last(), Some(Member::Of(_))) {
            let shadowed = component(self, module, Key::extension(key.name)).item();
            found.extend(shadowed.and_then(|item| member(item, resolution)));
        }
        let (hir, owners) = (self.hir(), owners(self, module));
        let keys = labels.iter().map(|&label| Key { name: hir.references[label].name, ..key });
        let lists = keys.chain([key]).map(|key| owners.get(&key).map_or(&[][..], Vec::as_slice));
        let fewest = lists.min_by_key(|list| list.len()).unwrap_or_default();
        self.store.spend(fewest.len() * cost::VISIT);
        found.extend(fewest.iter().copied().map(Member::Of));
    }

    /// Whether the module that qualifies a field has the record at `owner`, with that field, under
    /// the same name.
    pub(crate) fn qualifies_member_of(&mut self, id: ReferenceId, owner: Path) -> bool {
        let reference = self.hir().references[id];
        let (Scope::Module(path), Some(name)) = (reference.scope, self.store.last_key(owner))
        else {
            return false;
        };
        let Ok(module) = self.resolve_module(path) else { return false };
        let (key, own) =
            (Key::new(reference.namespace, reference.name), self.store.dot(module, name));
        !name.name.is_hidden()
            && locate(self, module, key).is_found()
            && canonical(self, own) == owner
    }
}

/// The innermost binding of the label that has the fewest. None unless all of them are bare.
fn rarest_binding(hir: &Hir, labels: &[ReferenceId]) -> Option<Option<BindingId>> {
    let innermost = |&label: &ReferenceId| match hir.references[label].scope {
        Scope::Lexical { binding, .. } => Some((binding, binding)),
        Scope::Module(_) => None,
    };
    let mut chains: Vec<_> = labels.iter().map(innermost).collect::<Option<_>>()?;
    // All the chains are walked in step, so a long one costs no more than the shortest.
    while !chains.is_empty() {
        for (first, next) in &mut chains {
            let Some(binding) = *next else { return Some(*first) };
            *next = hir.bindings[binding].shadows;
        }
    }
    None
}

fn member(item: Item, resolution: Option<Resolution>) -> Option<Member> {
    match item {
        Item::Member(owner) => Some(Member::Of(owner)),
        Item::Extension(extension) => Some(Member::Extension(extension, resolution)),
        _ => None,
    }
}
