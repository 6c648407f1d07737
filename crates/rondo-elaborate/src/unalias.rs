//! `module type of M [@remove_aliases]`: each alias in the type becomes a copy of its target.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{Name, Namespace};
use rondo_normalize::{alias_of, canonical, entries, module_type};
use rondo_types::{Constraint, Fault, Item, Limit, ModType, ModTypeKind, Path, Slot, SlotState};

use crate::checker::Checker;
use crate::mentions::Mention;

struct Removal {
    range: Range,
    /// The modules that take part in applications. An alias of one is kept, since the signature may
    /// be well formed only if the two are the same.
    applied: Vec<Path>,
    /// How many submodules and copies have been entered, one inside another.
    depth: usize,
}

impl Checker<'_> {
    pub(crate) fn without_aliases(&mut self, ty: ModType, range: Range) -> ModType {
        self.unalias(ty, &mut Removal { range, applied: Vec::new(), depth: 0 })
    }

    fn unalias(&mut self, ty: ModType, removal: &mut Removal) -> ModType {
        let own = self.store.fresh_module(ty);
        self.survey_mentions(own, &mut |this, mention| {
            let applications = match mention {
                Mention::Types(types) => this.store.applications_in(types),
                Mention::ModuleType(path)
                | Mention::Included { name: path, .. }
                | Mention::Alias { target: path, .. } => this.store.applications_within(path),
            };
            for part in applications.into_iter().flat_map(<[Path; 2]>::from) {
                if this.store.root_of(part) >= own {
                    removal.applied.push(canonical(this, part));
                }
            }
            true
        });
        match self.replace_aliases(ty, own, &[], removal) {
            body if body == ty => ty,
            body => self.store.mod_type(ModTypeKind::Bound { own, hidden: None, body }),
        }
    }

    /// Constrains `ty` at each alias under `owner`, to which its submodules `trail` lead.
    fn replace_aliases(
        &mut self,
        mut ty: ModType,
        owner: Path,
        trail: &[Name],
        removal: &mut Removal,
    ) -> ModType {
        if removal.depth > Limit::SELF_NESTING {
            self.store.fail(Fault::Limit(Limit::Matching));
        }
        removal.depth += 1;
        for key in entries(self, owner).into_iter().map(|entry| entry.key) {
            if key.namespace != Namespace::Module || self.store.pending_fault().is_some() {
                continue;
            }
            let path = self.store.dot(owner, key);
            if module_type(self, path).and_then(|ty| alias_of(self, ty)).is_none() {
                let trail = [trail, &[key.name]].concat();
                ty = with_stack(|| self.replace_aliases(ty, path, &trail, removal));
            } else if let Some(copy) = self.copy_for_alias(path, removal) {
                let (state, span) =
                    (SlotState::Ready(Item::Module(copy)), self.span(removal.range));
                let definition = self.store.new_slot(Slot { state, span, arity: 0 });
                let constraint = Constraint {
                    modules: trail.into(),
                    key,
                    definition,
                    renamed: None,
                    earlier: None,
                };
                ty = self.store.constrain(ty, constraint);
            }
        }
        removal.depth -= 1;
        ty
    }

    fn copy_for_alias(&mut self, alias: Path, removal: &mut Removal) -> Option<ModType> {
        let target = canonical(self, alias);
        let overlaps = |&part: &Path| {
            self.store.starts_with(part, target) || self.store.starts_with(target, part)
        };
        if removal.applied.iter().any(overlaps) {
            return None;
        }
        let copy = self.type_as_declared(target);
        Some(with_stack(|| self.unalias(copy, removal)))
    }
}
