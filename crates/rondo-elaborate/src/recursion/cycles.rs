//! The policies on cycles of abbreviations.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_normalize::{Cycle, CycleFinder, CycleKind, Guard, canonical, decl, locate, shape};
use rondo_types::{
    Item, Key, ModType, ModTypeKind, Path, PathKind, PathSubstitutions, Reported, Root, SlotId,
    SlotState,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::CyclePolicy;
use crate::checker::Checker;
use crate::errors::Problem;
use crate::survey::Reach;

/// For a policy and the substitutions that count, a finder of forbidden cycles and one of all.
pub(super) type Finders = FxHashMap<(CyclePolicy, PathSubstitutions), [CycleFinder; 2]>;

impl Checker<'_> {
    /// Checks an abbreviation that is written here.
    pub(super) fn check_acyclic(&mut self, path: Path, range: Range) {
        self.forbid_cycles(path, self.options.cycles, range);
    }

    fn forbid_cycles(&mut self, path: Path, policy: CyclePolicy, range: Range) {
        let Err(cycle) = self.find_cycle(path, policy) else { return };
        // A substitution may show a variant on the cycle, and no policy rejects what a stricter accepts.
        if policy > CyclePolicy::Opaque
            && self.store.substitutions().is_some()
            && self.find_cycle(path, CyclePolicy::Opaque).is_ok()
        {
            return;
        }
        let is_endless = cycle.kind == CycleKind::Growing;
        // A cycle that no policy allows is reported as such, so that none is suggested.
        let links = cycle.links.clone();
        let worse = self.find_cycle(path, CyclePolicy::All);
        let reported = self.report_cycle(worse.err().unwrap_or(cycle), range);
        if is_endless {
            self.note_endless(reported);
        }
        // The cycle has been reported, and must cause no other error.
        for link in links {
            if let Some(id) = decl(self, link) {
                self.store.discard_manifest(link, id, reported);
            }
        }
    }

    fn find_cycle(&mut self, path: Path, policy: CyclePolicy) -> Result<(), Cycle> {
        let guard = match policy {
            CyclePolicy::Guarded => Guard::Nothing,
            CyclePolicy::Opaque | CyclePolicy::Sealed => Guard::Row,
            CyclePolicy::All => Guard::Constructor,
        };
        let follows_substitutions = policy <= CyclePolicy::Opaque;
        let key = (policy, self.store.substitutions().filter(|_| follows_substitutions));
        let new =
            || [guard, Guard::Nothing].map(|guard| CycleFinder::new(guard, follows_substitutions));
        let [mut forbidden, mut any] = self.recursion.finders.remove(&key).unwrap_or_else(new);
        let outcome = forbidden
            .check(self, path)
            .and_then(|()| any.check_regularity(self, path, &mut rondo_bisim::equal));
        self.recursion.finders.insert(key, [forbidden, any]);
        outcome
    }

    /// Reports a cycle at its first link that is written within `range`, if one is.
    fn report_cycle(&mut self, cycle: Cycle, range: Range) -> Reported {
        let whole = self.span(range);
        let spans: Vec<_> = cycle
            .links
            .iter()
            .map(|&link| decl(self, link).and_then(|id| self.store.decl(id).span))
            .collect();
        let own = spans
            .iter()
            .flatten()
            .filter(|span| span.file == whole.file && range.contains(span.range))
            .min();
        self.refuse(
            own.map_or(range, |span| span.range),
            Problem::Cycle { cycle, spans, policy: self.options.cycles },
        )
    }

    pub(super) fn check_finite(&mut self, module: Path, range: Range) {
        // Asking for a name that nothing has goes through every alias and include.
        let target = canonical(self, module);
        let is_alias = target != module
            && self.store.last_key(module).is_some_and(|key| !key.name.is_hidden());
        // An alias is no use of another file, whose own check finds the cycles in it.
        if !(is_alias && self.is_in_other_group(target)) {
            shape(self, module);
            locate(self, module, Key::ty(Name::UNDERSCORE));
        }
        if self.report_fault(range).is_some() || is_alias {
            return;
        }
        // These abbreviations are written elsewhere, so no substitution here counts (Im §7).
        let policy = match self.options.cycles {
            CyclePolicy::Opaque => CyclePolicy::Sealed,
            policy => policy,
        };
        let errors = self.store.error_count();
        self.survey(module, Reach::Structures, &mut |this, owner, key| {
            if key.namespace == Namespace::Type {
                let path = this.store.dot(owner, key);
                this.forbid_cycles(path, policy, range);
                // An application that is really made has a definition to stand on.
                if this.context.is_in_signature && this.recursion.endless.is_none() {
                    this.forbid_circular_applications(path, range);
                }
            }
            this.store.error_count() == errors
        });
    }

    fn is_in_other_group(&self, module: Path) -> bool {
        matches!(self.store.path_kind(self.store.root_of(module)), PathKind::Root(Root::Unit(unit))
            if !self.units.contains(&unit))
    }

    /// Whether `ty` has the include in `slot` among its own, with no name on the way. Only `module
    /// type of` can tie such a knot, and a search through it would never come to a path twice.
    pub(crate) fn spells_out(&self, ty: ModType, slot: SlotId) -> bool {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            match self.store.mod_kind(ty) {
                _ if !seen.insert(ty) => {}
                ModTypeKind::Sig(sig) => {
                    let sig = self.store.sig(sig);
                    for include in sig.table.includes.iter().map(|&position| sig.slot(position)) {
                        match self.store.slot(include).state {
                            _ if include == slot => return true,
                            SlotState::Ready(Item::Module(included)) => pending.push(included),
                            _ => {}
                        }
                    }
                }
                ModTypeKind::Subst(body, _)
                | ModTypeKind::Strengthen(body, ..)
                | ModTypeKind::With { base: body, .. }
                | ModTypeKind::Bound { body, .. }
                | ModTypeKind::Included { body, .. } => pending.push(body),
                ModTypeKind::Error(_)
                | ModTypeKind::Functor(_)
                | ModTypeKind::Named(_)
                | ModTypeKind::Alias(_)
                | ModTypeKind::TypeOf { .. } => {}
            }
        }
        false
    }
}
