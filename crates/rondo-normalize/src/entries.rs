//! Listing the components of a module.

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_types::{
    Datatype, Entry, Key, ModType, ModTypeKind, Owners, Path, Query, Scoped, SigId, Subst, cost,
    fact,
};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::copies::{Original, original};
use crate::guard::{descend, guarded};
use crate::lookup::{included, open_at, removed_types};
use crate::modules::unfold;
use crate::{Cx, decl, module_type, substitute_path};

const SHORT_LISTING: usize = 64;

/// The module's components in order, without the hidden and the shadowed ones. The constructors
/// and fields of a type that was substituted away are still listed.
pub fn entries(cx: &mut Cx<'_>, module: Path) -> Vec<Entry> {
    let mut entries = listing(cx, module);
    entries.retain(|entry| !entry.key.name.is_hidden());
    entries
}

/// The same without the constructors of variants, and with the extension constructors that those
/// shadow, which still take room in OCaml. An extension constructor has its [`Key::extension`].
pub fn entries_as_laid_out(cx: &mut Cx<'_>, module: Path) -> Vec<Entry> {
    let mut entries = Vec::new();
    list_module(cx, module, &mut entries);
    cx.spend(entries.len() * cost::NODE);
    drop_shadowed(&mut entries, 0, own_key);
    entries.iter_mut().for_each(|entry| entry.key = own_key(entry));
    entries.retain(|it| !it.key.name.is_hidden() && it.key.namespace != Namespace::Constructor);
    entries
}

fn own_key(entry: &Entry) -> Key {
    if entry.is_extension { Key::extension(entry.key.name) } else { entry.key }
}

/// The types of a module, by their constructors and fields.
pub fn owners(cx: &mut Cx<'_>, module: Path) -> Arc<Owners> {
    if let Some(known) = cx.recall(fact::Owners(module)) {
        return known.clone();
    }
    let (watch, mut owners) = (cx.watch(), Owners::default());
    let types = entries(cx, module).into_iter().filter(|it| it.key.namespace == Namespace::Type);
    for entry in types.rev() {
        let owner = cx.dot(module, entry.key);
        let Some(id) = decl(cx, owner) else { continue };
        let mut add =
            |namespace, name| owners.entry(Key::new(namespace, name)).or_default().push(owner);
        match &cx.decl(id).datatype {
            Datatype::Variant(it) => {
                it.constructors.iter().for_each(|it| add(Namespace::Constructor, it.name))
            }
            Datatype::Record(it) => it.fields.iter().for_each(|it| add(Namespace::Field, it.name)),
            Datatype::None | Datatype::Extensible => {}
        }
    }
    let owners = Arc::new(owners);
    cx.remember(watch, fact::Owners(module), owners.clone());
    owners
}

/// Every hidden submodule that a path can lead to, apart from the includes of includes.
pub fn hidden_modules(cx: &mut Cx<'_>, module: Path) -> Vec<Key> {
    let mut keys: Vec<Key> = listing(cx, module).into_iter().map(|entry| entry.key).collect();
    keys.retain(|key| key.name.is_hidden());
    keys.extend(includes(cx, module));
    keys
}

/// The components that a program can name, and the hidden modules.
fn listing(cx: &mut Cx<'_>, module: Path) -> Vec<Entry> {
    let mut entries = Vec::new();
    list_module(cx, module, &mut entries);
    cx.spend(entries.len() * cost::NODE);
    drop_shadowed(&mut entries, 0, |entry| entry.key);
    entries
}

/// The hidden names of the includes that the module's own signature has.
pub fn includes(cx: &mut Cx<'_>, module: Path) -> Vec<Key> {
    let (mut next, mut subst) = (module_type(cx, module), Subst::IDENTITY);
    for _ in 0..cx.resolution_depth() {
        let Some(ty) = next else { break };
        (next, subst) = match cx.mod_kind(ty) {
            ModTypeKind::Sig(sig) => {
                let table = &cx.sig(sig).table;
                return table.includes.iter().map(|&at| table.entries[at as usize].key).collect();
            }
            ModTypeKind::Subst(ty, first) => (Some(ty), cx.then(first, subst)),
            ModTypeKind::Included { body, .. } => (Some(body), Subst::IDENTITY),
            ModTypeKind::Strengthen(ty, ..) | ModTypeKind::With { base: ty, .. } => {
                (Some(ty), subst)
            }
            ModTypeKind::Bound { own, body, .. } => (Some(body), open_at(cx, own, module, subst)),
            ModTypeKind::Named(name) => {
                let name = substitute_path(cx, subst, name);
                (unfold(cx, name, module, |_, ty| ty), Subst::IDENTITY)
            }
            ModTypeKind::TypeOf { source, declared } => match original(cx, source, declared, subst)
            {
                Original::Declared(ty) => (Some(ty), subst),
                Original::Module(_) => break,
            },
            ModTypeKind::Alias(_) | ModTypeKind::Functor(_) | ModTypeKind::Error(_) => break,
        };
    }
    Vec::new()
}

/// The names of module types that the module's type is made of, each with whether it is included.
pub fn names_in_type(cx: &mut Cx<'_>, module: Path) -> Vec<(Path, bool)> {
    let start = module_type(cx, module).map(|ty| (ty, Subst::IDENTITY, module));
    let (mut pending, mut seen, mut names) =
        (Vec::from_iter(start), FxHashSet::default(), Vec::new());
    while let Some((ty, subst, at)) = pending.pop() {
        cx.spend(cost::ENTRY);
        match cx.mod_kind(ty) {
            _ if !seen.insert((ty, subst)) => {}
            ModTypeKind::Named(name) => {
                names.push((substitute_path(cx, subst, name), at != module))
            }
            ModTypeKind::Subst(ty, first) => pending.push((ty, cx.then(first, subst), at)),
            ModTypeKind::Included { body: ty, .. }
            | ModTypeKind::Strengthen(ty, ..)
            | ModTypeKind::With { base: ty, .. } => pending.push((ty, subst, at)),
            ModTypeKind::Bound { own, body, .. } => {
                pending.push((body, open_at(cx, own, at, subst), at))
            }
            ModTypeKind::TypeOf { source, declared } => {
                if let Original::Declared(ty) = original(cx, source, declared, subst) {
                    pending.push((ty, subst, at));
                }
            }
            ModTypeKind::Sig(id) => {
                let sig = cx.sig(id).clone();
                for &position in &sig.table.includes {
                    let key = sig.table.entries[position as usize].key;
                    if let Some(included) = cx.tentatively(|cx| included(cx, id, position, None)) {
                        pending.push((included, open_at(cx, sig.own, at, subst), cx.dot(at, key)));
                    }
                }
            }
            ModTypeKind::Alias(_) | ModTypeKind::Functor(_) | ModTypeKind::Error(_) => {}
        }
    }
    names
}

fn list_module(cx: &mut Cx<'_>, module: Path, out: &mut Vec<Entry>) {
    if let Some(ty) = module_type(cx, module) {
        _ = guarded(cx, module, Query::Entries, |cx| list(cx, ty, Subst::IDENTITY, module, out));
    }
}

fn list(cx: &mut Cx<'_>, ty: ModType, subst: Subst, at: Path, out: &mut Vec<Entry>) {
    cx.spend(cost::NODE);
    with_stack(|| match cx.mod_kind(ty) {
        ModTypeKind::Error(_) | ModTypeKind::Functor(_) => {}
        ModTypeKind::Sig(sig) => list_sig(cx, sig, subst, at, out),
        ModTypeKind::Subst(ty, inner) => {
            let subst = cx.then(inner, subst);
            list(cx, ty, subst, at, out);
        }
        ModTypeKind::Named(name) => {
            let name = substitute_path(cx, subst, name);
            unfold(cx, name, at, |cx, ty| ty.map(|ty| list(cx, ty, Subst::IDENTITY, at, out)));
        }
        ModTypeKind::Alias(target) => {
            let target = substitute_path(cx, subst, target);
            list_module(cx, target, out);
        }
        ModTypeKind::TypeOf { source, declared } => match original(cx, source, declared, subst) {
            Original::Module(module) => list_module(cx, module, out),
            Original::Declared(ty) => {
                _ = descend(cx, at, Query::Copy, |cx| list(cx, ty, subst, at, out))
            }
        },
        ModTypeKind::Strengthen(ty, ..) => list(cx, ty, subst, at, out),
        ModTypeKind::Included { body, .. } => list(cx, body, Subst::IDENTITY, at, out),
        ModTypeKind::Bound { own, hidden, body } => {
            out.extend(hidden.map(|(name, _)| Entry::new(Key::module(name))));
            let subst = open_at(cx, own, at, subst);
            list(cx, body, subst, at, out);
        }
        ModTypeKind::With { base, constraint, depth, .. } => {
            let start = out.len();
            if cx.constraint(constraint).removes_type() {
                let (removed, base) = removed_types(cx, ty, subst);
                list(cx, base, subst, at, out);
                return out
                    .extract_if(start.., |entry| removed.contains(&entry.key))
                    .for_each(drop);
            }
            list(cx, base, subst, at, out);
            let constraint = cx.constraint(constraint);
            if depth as usize != constraint.modules.len() {
                return;
            }
            out.extend(constraint.earlier.map(|name| Entry::new(Key::module(name))));
            if constraint.renamed.is_some() {
                out.extract_if(start.., |entry| entry.key == constraint.key).for_each(drop);
            }
        }
    });
}

fn list_sig(cx: &mut Cx<'_>, id: SigId, subst: Subst, at: Path, out: &mut Vec<Entry>) {
    if let Some(known) = cx.recall(fact::Listing(id)) {
        return out.extend_from_slice(known);
    }
    let (sig, start, watch) = (cx.sig(id).clone(), out.len(), cx.watch());
    for (position, &entry) in (0..).zip(&sig.table.entries) {
        if !entry.key.name.is_hidden()
            || entry.key.namespace == Namespace::Module && !entry.is_include
        {
            out.push(entry);
        }
        if entry.is_include
            && let Some(included) = included(cx, id, position, None)
        {
            let (subst, at) = (open_at(cx, sig.own, at, subst), cx.dot(at, entry.key));
            list(cx, included, subst, at, out);
        }
    }
    // Includes that meet again would otherwise be listed once for each way to them, and a chain of
    // them once for each link.
    let (includes, length) = (sig.table.includes.len(), out.len() - start);
    let is_worth_keeping = includes > 1 || includes == 1 && length <= SHORT_LISTING;
    if is_worth_keeping {
        cx.spend(length * cost::NODE);
        drop_shadowed(out, start, own_key);
        cx.remember(watch, fact::Listing(id), out[start..].into());
    }
}

fn drop_shadowed(entries: &mut Vec<Entry>, start: usize, key: fn(&Entry) -> Key) {
    let mut seen = FxHashSet::with_capacity_and_hasher(entries.len() - start, FxBuildHasher);
    let kept: Vec<Entry> = entries.drain(start..).rev().filter(|it| seen.insert(key(it))).collect();
    entries.extend(kept.into_iter().rev());
}
