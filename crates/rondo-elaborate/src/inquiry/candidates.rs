//! The names that could stand in the place of a reference.

use rondo_names::Namespace;
use rondo_normalize::{datatype, decl, entries};
use rondo_print::Printer;
use rondo_resolve::hir::{BindingId, OpenId, ReferenceId, Scope};
use rondo_types::{Datatype, Key, Path};
use rustc_hash::FxHashSet;

use super::{Finding, Target};
use crate::checker::Checker;

/// Past this many candidates, the rest go without a description.
const MAX_DESCRIBED: usize = 2000;

impl Checker<'_> {
    /// Innermost first, and without those that are shadowed. `owner` is the datatype that a field or
    /// a constructor is known to belong to.
    pub(super) fn candidates(
        &mut self,
        id: ReferenceId,
        owner: Option<Path>,
        bindings: &[BindingId],
    ) -> Vec<Finding> {
        let (reference, range) = (self.hir().references[id], self.hir().references.range(id));
        let members = owner.map(|owner| self.cases_of(owner)).unwrap_or_default();
        let others = match reference.scope {
            _ if !members.is_empty() && reference.namespace == Namespace::Field => Vec::new(),
            Scope::Module(path) => self
                .resolve_module(path)
                .map(|module| self.components_of(module))
                .unwrap_or_default(),
            Scope::Lexical { open, .. } => {
                self.file().last_open = open;
                self.lexical_targets(open, bindings)
            }
        };
        let (visible, mut seen, mut found) =
            (self.modules_in_scope(), FxHashSet::default(), Vec::new());
        for target in members.into_iter().chain(others) {
            let Some(mut finding) = self.locate_target(target, range) else { continue };
            let key = Key::new(finding.namespace, finding.name);
            if !may_start(reference.namespace, key.namespace) || !seen.insert(key) {
                continue;
            }
            if found.len() < MAX_DESCRIBED
                && matches!(key.namespace, Namespace::Value | Namespace::Type | Namespace::Class)
            {
                finding.description = self.summary(&mut Printer::new(visible.clone()), target, key);
            }
            found.push(finding);
        }
        found
    }

    fn cases_of(&mut self, owner: Path) -> Vec<Target> {
        match decl(self, owner).map(|id| datatype(self, id)) {
            Some(Datatype::Record(record)) => {
                record.fields.iter().map(|field| Target::Member(owner, field.name)).collect()
            }
            Some(Datatype::Variant(variants)) => {
                variants.constructors.iter().map(|case| Target::Member(owner, case.name)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn components_of(&mut self, module: Path) -> Vec<Target> {
        entries(self, module)
            .into_iter()
            .map(|entry| Target::Component(module, entry.key))
            .collect()
    }

    /// `bindings` come innermost first, and each open goes before those that it shadows.
    fn lexical_targets(&mut self, open: Option<OpenId>, bindings: &[BindingId]) -> Vec<Target> {
        let hir = self.hir();
        let (mut targets, mut bindings) = (Vec::new(), bindings.iter().copied().peekable());
        for scope in std::iter::successors(open, |&scope| hir.opens[scope].parent) {
            let is_inner =
                |&binding: &BindingId| hir.bindings[binding].open_depth >= hir.opens[scope].depth;
            targets.extend(std::iter::from_fn(|| bindings.next_if(is_inner)).map(Target::Binding));
            targets.extend(self.opened(scope).map(|it| self.components_of(it)).unwrap_or_default());
        }
        targets.extend(bindings.map(Target::Binding));
        targets.extend(self.file().prelude.map(|it| self.components_of(it)).unwrap_or_default());
        let types = self.predefined.types.keys().map(|&name| Key::ty(name));
        let constructors = self.predefined.constructors.keys();
        let constructors = constructors.map(|&name| Key::new(Namespace::Constructor, name));
        let mut predefined: Vec<Key> = types.chain(constructors).collect();
        predefined.sort_by_key(|key| self.store.names().text(key.name));
        targets.extend(predefined.into_iter().map(Target::Predefined));
        targets
    }
}

/// Whether a name of the namespace `found` can start what is `wanted`.
fn may_start(wanted: Namespace, found: Namespace) -> bool {
    found == wanted
        || found == Namespace::Module
        || (wanted, found) == (Namespace::Value, Namespace::Constructor)
}
