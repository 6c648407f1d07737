//! The abbreviations that OCaml refuses, since it reads a `type … and …` without expanding its members.
//!
//! So it finds a cycle in `type 'a t = int and u = u t`, and no regular type in
//! ``type 'a t = [ `A of 'a t t ] as 'a``.

use rondo_normalize::{Cx, decl};
use rondo_types::{Path, Type, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The manifests of a group's abbreviations.
struct Group(FxHashMap<Path, Type>);

/// Whether the type at `path` leads back to itself by giving one abbreviation of its `group` to another.
pub(crate) fn is_knot(cx: &mut Cx<'_>, path: Path, group: &[Path]) -> bool {
    let Some(manifest) = manifest_of(cx, path) else { return false };
    let mut applications = parts(cx, &[manifest], |_| true);
    applications.retain(|&ty| {
        !cx.children(ty).is_empty() && cx.path_of(ty).is_some_and(|it| group.contains(&it))
    });
    let Some(id) = decl(cx, path).filter(|_| !applications.is_empty()) else { return false };
    let params: Vec<Type> = cx.to_vec(cx.decl(id).params).iter().map(|&it| cx.repr(it)).collect();
    let group = Group(group.iter().filter_map(|&it| Some((it, manifest_of(cx, it)?))).collect());
    let is_no_row = |ty| !matches!(cx.kind(ty), TypeKind::Row(_));
    let unguarded = parts(cx, &[manifest], is_no_row);
    applications.into_iter().any(|ty| {
        let mut arguments = cx.children(ty);
        arguments.retain(|it| !params.contains(&cx.repr(*it)));
        let Some(applied) = group.manifest(cx, ty) else { return false };
        parts(cx, &arguments, |_| true).iter().any(|&it| group.manifest(cx, it).is_some())
            && (group.leads_to(cx, &[applied], path, |_| true)
                || unguarded.contains(&ty) && group.leads_to(cx, &arguments, path, is_no_row))
    })
}

fn manifest_of(cx: &mut Cx<'_>, path: Path) -> Option<Type> {
    let id = decl(cx, path)?;
    cx.decl(id).manifest.filter(|_| !cx.decl(id).is_datatype())
}

impl Group {
    fn manifest(&self, cx: &Cx<'_>, ty: Type) -> Option<Type> {
        self.0.get(&cx.path_of(ty)?).copied()
    }

    fn leads_to(
        &self,
        cx: &Cx<'_>,
        from: &[Type],
        to: Path,
        enters: impl Fn(Type) -> bool,
    ) -> bool {
        let (mut pending, mut seen) = (parts(cx, from, &enters), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            if cx.path_of(ty) == Some(to) {
                return true;
            }
            let manifest = self.manifest(cx, ty).filter(|&it| seen.insert(it));
            pending.extend(parts(cx, manifest.as_slice(), &enters));
        }
        false
    }
}

/// Some types, and all that lies within those that the walk `enters`.
pub(crate) fn parts(cx: &Cx<'_>, roots: &[Type], enters: impl Fn(Type) -> bool) -> Vec<Type> {
    let (mut pending, mut seen, mut parts) = (roots.to_vec(), FxHashSet::default(), Vec::new());
    while let Some(ty) = pending.pop().map(|it| cx.repr(it)) {
        if seen.insert(ty) {
            parts.push(ty);
            pending.extend(cx.children(ty).into_iter().filter(|_| enters(ty)));
        }
    }
    parts
}
