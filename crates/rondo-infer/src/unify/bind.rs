//! Solving a variable: the occurs check, levels, and the scopes of local types.

use rondo_bisim::is_contractive;
use rondo_diagnostics::with_stack;
use rondo_normalize::{
    Cx, canonical, expand_under_binders, head, head_by_manifests, last_name, manifest_step,
};
use rondo_types::{Fault, Level, Limit, Package, Path, Pending, Type, TypeKind, Types};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Mismatch, Outcome, Reason, Unifier};

impl Unifier<'_, '_> {
    /// The older variable stays, so that chains of links stay short.
    pub(super) fn merge_variables(&mut self, left: Type, right: Type) {
        let store = &mut **self.cx;
        let age = |ty| (store.level_of(ty), ty);
        let (kept, linked) = if age(left) < age(right) { (left, right) } else { (right, left) };
        if let (TypeKind::Var(None), named @ TypeKind::Var(Some(_))) =
            (store.kind(kept), store.kind(linked))
        {
            store.set_kind(kept, named);
        }
        store.link(linked, kept);
    }

    pub(super) fn bind(&mut self, variable: Type, ty: Type) -> Outcome {
        let fail = |reason| Mismatch { left: variable, right: ty, reason };
        let level = self.cx.level_of(variable);
        if self.cx.level_of(ty) >= level && occurs(self.cx, variable, ty) {
            if head(self.cx, ty) == variable {
                return Ok(());
            }
            Cycles { cx: self.cx, variable, safe: FxHashSet::default() }
                .remove(ty)
                .ok_or(fail(Reason::Occurs))?;
        }

        lower(self.cx, ty, level).map_err(fail)?;
        let ty = if self.cx.equations().is_empty() || self.refinement.is_some() {
            ty
        } else {
            self.private_copy(ty, level)
        };
        // An expansion may have inferred a class, and that may have solved the variable.
        if self.cx.repr(variable) != variable {
            return self.unify(variable, ty);
        } else if self.cx.repr(ty) != variable {
            self.cx.link(variable, ty);
        }
        Ok(())
    }
}

/// Whether `variable` occurs in `ty`, outside any polymorphic variant or object type.
fn occurs(cx: &mut Cx<'_>, variable: Type, ty: Type) -> bool {
    let store = &mut **cx;
    let (level, visit) = (store.level_of(variable), store.next_visit());
    let mut pending = Pending::new();
    pending.push(ty);
    while let Some(ty) = pending.pop() {
        let ty = store.repr(ty);
        if ty == variable {
            return true;
        }
        let may_hold = store.level_of(ty) >= level && !matches!(store.kind(ty), TypeKind::Row(_));
        if may_hold && store.first_visit(ty, visit) {
            store.push_children(ty, &mut pending);
        }
    }
    false
}

/// Looks for a way in which the occurrences of a variable make no forbidden cycle.
struct Cycles<'a, 'cx> {
    cx: &'a mut Cx<'cx>,
    variable: Type,
    safe: FxHashSet<Type>,
}

impl Cycles<'_, '_> {
    /// Expands the abbreviations that drop or guard the variable.
    fn remove(&mut self, ty: Type) -> Option<()> {
        let ty = self.cx.repr(ty);
        if ty == self.variable || self.safe.len() > Limit::RESOLUTION_DEPTH {
            return None;
        }
        if !self.safe.insert(ty) || !occurs(self.cx, self.variable, ty) {
            return Some(());
        }
        let expand = |cx: &mut Cx<'_>, ty| Some(head_by_manifests(cx, ty)).filter(|&it| it != ty);
        if let Some(expansion) = expand_under_binders(self.cx, ty, expand) {
            with_stack(|| self.remove(expansion))?;
            self.cx.replace(ty, expansion);
            return Some(());
        }
        if self.cx.allows_cycles() && is_contractive(self.cx, ty) {
            return Some(());
        }
        self.cx.children(ty).into_iter().try_for_each(|child| with_stack(|| self.remove(child)))
    }
}

/// Makes `ty` fit for a variable of `level`. Local abbreviations in it are expanded.
pub(crate) fn lower(cx: &mut Cx<'_>, ty: Type, level: Level) -> Result<(), Reason> {
    if cx.level_of(ty) <= level {
        return Ok(());
    }
    Lowering { cx, level, expansions: FxHashMap::default() }.lower(ty)
}

struct Lowering<'a, 'cx> {
    cx: &'a mut Cx<'cx>,
    level: Level,
    expansions: FxHashMap<(Path, Types), Type>,
}

impl Lowering<'_, '_> {
    fn lower(&mut self, ty: Type) -> Result<(), Reason> {
        let ty = self.cx.repr(ty);
        let old = self.cx.level_of(ty);
        if old <= self.level {
            return Ok(());
        }
        if self.cx.is_rigid(ty) {
            return Err(Reason::Escapes(ty));
        } else if self.cx.ambivalence_of(ty) > self.level {
            return Err(Reason::Ambiguous(ty));
        } else if self.cx.path_of(ty).is_some_and(|path| self.cx.scope(path) > self.level) {
            return self.lower_expansion(ty, Reason::Escapes(ty));
        }
        self.cx.set_level(ty, self.level);
        let children = self.cx.children(ty);
        with_stack(|| children.into_iter().try_for_each(|child| self.lower(child))).or_else(
            |reason| {
                self.cx.set_level(ty, old);
                self.lower_expansion(ty, reason)
            },
        )
    }

    fn lower_expansion(&mut self, ty: Type, reason: Reason) -> Result<(), Reason> {
        let (Some(path), arguments) = (self.cx.path_of(ty), self.cx.children(ty)) else {
            return Err(reason);
        };
        if self.expansions.len() > Limit::ESCAPING_EXPANSIONS {
            self.cx.fail(Fault::Limit(Limit::TypeSize));
            return Err(reason);
        }
        let key = (path, arguments.iter().map(|&argument| self.cx.repr(argument)).collect());
        let expansion = match self.expansions.get(&key) {
            Some(&known) => known,
            None => self.expansion(ty, path, &arguments).ok_or(reason)?,
        };
        if self.cx.repr(expansion) == ty {
            return Err(reason);
        }
        self.expansions.insert(key, expansion);
        let kind = self.cx.kind(ty);
        self.cx.replace(ty, expansion);
        with_stack(|| self.lower(expansion)).inspect_err(|_| self.cx.set_kind(ty, kind))
    }

    fn expansion(&mut self, ty: Type, path: Path, arguments: &[Type]) -> Option<Type> {
        if let TypeKind::Package(id, _) = self.cx.kind(ty) {
            let package =
                Package { signature: last_name(self.cx, path), ..self.cx.package(id).clone() };
            return (package.signature != path).then(|| self.cx.new_package(package, arguments));
        }
        match canonical(self.cx, path) {
            other if other != path => Some(self.cx.con(other, arguments)),
            _ => expand_under_binders(self.cx, ty, manifest_step),
        }
    }
}
