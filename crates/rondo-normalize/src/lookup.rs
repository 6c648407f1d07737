//! Looking up one component of a module: where the delayed work on a module type gets done.

mod constrained;
mod renamings;

use std::sync::Arc;

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_types::{
    Carried, Component, Fault, Finding, Item, Key, Lookup, ModType, ModTypeKind, Path, Premise,
    Query, Question, Reported, SigId, SlotId, Store, Strength, Subst, SubstKind, cost, fact,
};

use self::constrained::Constrained;
pub(crate) use self::renamings::removed_types;
use crate::chains::{constraint_link, nearer_constraint, nearer_module, nearer_signature};
use crate::copies::{Original, original};
use crate::guard::{descend, guarded};
use crate::modules::{module_type, unfold};
use crate::strengthen::strengthen_item;
use crate::{Cx, substitute_item, substitute_path};

/// The component of the module at `module`, with its definition.
pub fn component(cx: &mut Cx<'_>, module: Path, key: Key) -> Lookup {
    lookup(cx, module, key, true)
}

/// The same, for a value that is unlikely to be asked for again, and so is not worth remembering.
pub fn passing_component(cx: &mut Cx<'_>, module: Path, key: Key) -> Lookup {
    find(cx, module, key, true, key.namespace != Namespace::Value)
}

/// Whether the module has the component. Its definition is not worked out.
pub fn locate(cx: &mut Cx<'_>, module: Path, key: Key) -> Lookup {
    lookup(cx, module, key, false)
}

fn lookup(cx: &mut Cx<'_>, at: Path, key: Key, wants_item: bool) -> Lookup {
    find(cx, at, key, wants_item, true)
}

fn find(cx: &mut Cx<'_>, at: Path, key: Key, wants_item: bool, is_kept: bool) -> Lookup {
    cx.spend(cost::VISIT);
    match cx.recall(fact::Component(at, key)) {
        Some(Lookup::Found(Component { item: None, .. })) if wants_item => {}
        Some(known) => return known.clone(),
        None => {}
    }
    let (watch, departure) = (cx.watch(), cx.departure());
    cx.spend(cost::ENTRY);
    let question = Question::Component { key, wants_item };
    if let Some(Finding::Component(answer)) = cx.inquire(at, question) {
        cx.remember(watch, fact::Component(at, key), answer.clone());
        return answer;
    }
    let Some(ty) = module_type(cx, at) else { return Lookup::Missing };
    let search = Search { at, key, wants_item, is_probe: false, finally: Subst::IDENTITY };
    let query = if wants_item { Query::Fetch(key) } else { Query::Locate(key) };
    // A value or a type may be met again while it is worked out: whoever forces it sees to that.
    let may_recur =
        wants_item && !matches!(key.namespace, Namespace::Module | Namespace::ModuleType);
    let answer = if may_recur && cx.is_being_asked(at, query) && locate(cx, at, key).is_found() {
        with_stack(|| search.within(cx, ty, Subst::IDENTITY))
    } else {
        guarded(cx, at, query, |cx| search.within(cx, ty, Subst::IDENTITY))
            .unwrap_or_else(Lookup::Broken)
    };
    if is_kept {
        cx.remember(watch, fact::Component(at, key), answer.clone());
    }
    cx.pass_on(departure, at, question, || Finding::Component(answer.clone()));
    answer
}

#[derive(Clone, Copy)]
struct Search {
    at: Path,
    key: Key,
    wants_item: bool,
    /// Whether it is enough to know that there is such a component, and not where.
    is_probe: bool,
    /// Applies to whatever is found, after the self path has become `at`.
    finally: Subst,
}

impl Search {
    fn within(self, cx: &mut Cx<'_>, ty: ModType, subst: Subst) -> Lookup {
        cx.spend(cost::NODE);
        let ty = self.past_other_constraints(cx, ty, subst);
        with_stack(|| match cx.mod_kind(ty) {
            ModTypeKind::Error(reported) => Lookup::Broken(reported),
            ModTypeKind::Functor(_) => Lookup::Missing,
            ModTypeKind::Sig(sig) => self
                .further_down_chain(cx, sig, subst)
                .unwrap_or_else(|| self.within_sig(cx, sig, subst)),
            ModTypeKind::Subst(ty, inner) => {
                let subst = cx.then(inner, subst);
                self.within(cx, ty, subst)
            }
            ModTypeKind::Named(name) => {
                let name = substitute_path(cx, subst, name);
                unfold(cx, name, self.at, |cx, ty| match ty {
                    Some(ty) => self.within(cx, ty, Subst::IDENTITY),
                    None => Lookup::Missing,
                })
            }
            ModTypeKind::Alias(target) => self.through(cx, target, subst, Strength::Aliases),
            ModTypeKind::TypeOf { source, declared } => {
                self.within_copy(cx, source, declared, subst, Strength::Types)
            }
            ModTypeKind::Strengthen(ty, path, strength) => match cx.mod_kind(ty) {
                ModTypeKind::TypeOf { source, declared } if source == path => {
                    self.within_copy(cx, source, declared, subst, strength)
                }
                _ => {
                    let found = self.within(cx, ty, subst);
                    self.strengthened(cx, found, path, subst, strength)
                }
            },
            ModTypeKind::With { base, constraint, depth, subst: own } => {
                if let Some(found) = self.past_renamings(cx, ty, subst) {
                    return found;
                }
                let own = cx.then(own, subst);
                let own = cx.then(own, self.finally);
                self.within_constrained(cx, base, subst, Constrained { id: constraint, depth, own })
            }
            ModTypeKind::Bound { own, hidden, body } => {
                let subst = open_at(cx, own, self.at, subst);
                match hidden {
                    Some((name, ty)) if self.key == Key::module(name) => {
                        let subst = cx.then(subst, self.finally);
                        let item = Some(Item::Module(cx.delay(ty, subst)));
                        Lookup::Found(Component {
                            item,
                            span: None,
                            arity: 0,
                            via: None,
                            alerts: None,
                        })
                    }
                    _ => self.within(cx, body, subst),
                }
            }
            ModTypeKind::Included { body, redirect } => {
                let later = cx.then(subst, self.finally);
                Search { finally: cx.then(redirect, later), ..self }.within(
                    cx,
                    body,
                    Subst::IDENTITY,
                )
            }
        })
    }

    /// Skips the constraints that leave this component as it is.
    fn past_other_constraints(self, store: &mut Store, mut ty: ModType, subst: Subst) -> ModType {
        const SHORT_CHAIN: usize = 8;
        let mut landmark = ty;
        for steps in 1_usize.. {
            if steps > SHORT_CHAIN && subst == Subst::IDENTITY {
                ty = nearer_constraint(store, ty, self.key);
            }
            let link = constraint_link(store, ty, subst).filter(|&(key, _)| key != self.key);
            let Some((_, base)) = link else { break };
            store.spend(cost::VISIT);
            ty = base;
            // The caller reports a cycle when it unfolds a name, so it must be left at one.
            if ty == landmark {
                while let ModTypeKind::With { base, .. } = store.mod_kind(ty) {
                    ty = base;
                }
                break;
            } else if steps.is_power_of_two() {
                landmark = ty;
            }
        }
        ty
    }

    /// Looks into a signature that `id` includes by way of others, if those add nothing.
    fn further_down_chain(self, cx: &mut Cx<'_>, id: SigId, subst: Subst) -> Option<Lookup> {
        let table = &cx.sig(id).table;
        let [include] = table.includes[..] else { return None };
        let via = Some(table.entries[include as usize].key.name);
        // At home, what is included goes by the name of its `include`.
        if subst != Subst::IDENTITY || cx.sig(id).own == self.at || self.key.name.is_hidden() {
            return None;
        }
        let nearer = Some(nearer_signature(cx, id, self.key)).filter(|&nearer| nearer != id)?;
        Some(match self.within_sig(cx, nearer, subst) {
            Lookup::Found(found) => Lookup::Found(Component { via, ..found }),
            other => other,
        })
    }

    /// Im's rule mem-spec.
    fn within_sig(self, cx: &mut Cx<'_>, id: SigId, subst: Subst) -> Lookup {
        let sig = cx.sig(id);
        let (own, absent) = (sig.own, sig.table.broken.map_or(Lookup::Missing, Lookup::Broken));
        let has_includes = !sig.table.includes.is_empty();
        let direct = sig.table.position(self.key);
        if direct.is_none() && !has_includes {
            return absent;
        }
        let subst = open_at(cx, own, self.at, subst);
        if !has_includes {
            let subst = cx.then(subst, self.finally);
            return direct
                .map_or(Lookup::Missing, |position| self.read_entry(cx, id, position, subst));
        }
        let position = match provider(cx, id, self.at, subst, self.key) {
            Provider::Entry(position) => position,
            Provider::None => return absent,
            Provider::Broken(reported) => return Lookup::Broken(reported),
        };
        if self.is_probe && !self.wants_item {
            return Lookup::Found(Component {
                item: None,
                span: None,
                arity: 0,
                via: None,
                alerts: None,
            });
        }
        // At home nothing is rewritten, and `canonical` tells that the two names mean one thing.
        let redirect = if subst == Subst::IDENTITY {
            subst
        } else {
            cx.subst(SubstKind::Splice { at: self.at, sig: id, scope: subst })
        };
        let (slot, entry) =
            (cx.sig(id).slot(position), cx.sig(id).table.entries[position as usize]);
        let finally = cx.then(redirect, self.finally);
        if !entry.is_include {
            let subst = cx.then(subst, finally);
            return self.read_entry(cx, id, position, subst);
        }
        let span = Some(cx.slot(slot).span);
        let Some(Item::Module(included)) = slot_item(cx, slot) else { return Lookup::Missing };
        if entry.key == self.key {
            let mut ty = cx.delay(included, subst);
            if finally != Subst::IDENTITY {
                ty = cx.mod_type(ModTypeKind::Included { body: ty, redirect: finally });
            }
            return Lookup::Found(Component {
                item: Some(Item::Module(ty)),
                span,
                arity: 0,
                via: None,
                alerts: None,
            });
        }
        let at = cx.dot(self.at, entry.key);
        match (Search { at, finally, ..self }).within(cx, included, subst) {
            Lookup::Found(found) => Lookup::Found(Component { via: Some(entry.key.name), ..found }),
            other => other,
        }
    }

    fn read_entry(self, cx: &mut Cx<'_>, id: SigId, position: u32, subst: Subst) -> Lookup {
        let sig = cx.sig(id);
        let (slot, alerts) = (sig.slot(position), sig.table.entries[position as usize].alerts);
        match self.read(cx, slot, subst) {
            Lookup::Found(found) => Lookup::Found(Component { alerts, ..found }),
            other => other,
        }
    }

    fn read(self, cx: &mut Cx<'_>, slot: SlotId, subst: Subst) -> Lookup {
        let (span, arity) = (cx.slot(slot).span, cx.slot(slot).arity);
        let item = if self.wants_item { slot_item(cx, slot) } else { None };
        if item.as_ref().is_some_and(Item::is_provisional) {
            cx.rely_on(Premise::Unfinished);
            if subst != Subst::IDENTITY {
                return Lookup::Broken(cx.fail(Fault::NeedsAnnotation(span)));
            }
        }
        if matches!(item, Some(Item::Value(_))) {
            cx.rely_on_solutions();
        }
        let original = match &item {
            Some(Item::Value(value)) if cx.is_specification(subst) => Some(value.ty),
            _ => None,
        };
        let item = item.map(|item| substitute_item(cx, subst, item));
        if let (Some(original), Some(Item::Value(copy))) = (original, &item)
            && !cx.weak_variables(original).is_empty()
        {
            cx.note_carried(Carried { original, copy: copy.ty, subst, definition: span });
        }
        match item {
            // The constructors and fields of a type go when it is substituted away.
            Some(Item::Member(owner)) if cx.ends_hidden(owner) => Lookup::Missing,
            item => {
                Lookup::Found(Component { item, span: Some(span), arity, via: None, alerts: None })
            }
        }
    }

    fn within_copy(
        self,
        cx: &mut Cx<'_>,
        source: Path,
        declared: Option<ModType>,
        subst: Subst,
        strength: Strength,
    ) -> Lookup {
        let Original::Declared(ty) = original(cx, source, declared, subst) else {
            return self.through(cx, source, subst, strength);
        };
        let found = descend(cx, self.at, Query::Copy, |cx| self.within(cx, ty, subst));
        self.strengthened(cx, found.unwrap_or_else(Lookup::Broken), source, subst, strength)
    }

    /// Looks into another module, of which this one has the very components.
    fn through(self, cx: &mut Cx<'_>, target: Path, subst: Subst, strength: Strength) -> Lookup {
        let source = substitute_path(cx, subst, target);
        let nearer = nearer_module(cx, source, self.key);
        let mut found = lookup(cx, nearer, self.key, self.wants_item);
        if let Lookup::Found(found) = &mut found {
            found.via = None;
            // What lies outside the module being searched cannot mention it.
            let finally = if cx.mentions(source, self.at) { self.finally } else { Subst::IDENTITY };
            let item = found.item.take().filter(|_| self.wants_item);
            found.item = item.map(|item| match substitute_item(cx, finally, item) {
                // Patterns tell exceptions apart by address, and each application makes its own.
                Item::Extension(it) if strength != Strength::Aliases => {
                    Item::Extension(Arc::new((*it).clone()))
                }
                item => item,
            });
        }
        self.strengthened(cx, found, target, subst, strength)
    }

    fn strengthened(
        self,
        cx: &mut Cx<'_>,
        mut found: Lookup,
        path: Path,
        subst: Subst,
        strength: Strength,
    ) -> Lookup {
        if self.key.is_static()
            && let Lookup::Found(Component { item: Some(item), .. }) = &mut found
        {
            let module = substitute_path(cx, subst, path);
            let own = cx.dot(module, self.key);
            let own_at_last = substitute_path(cx, self.finally, own);
            // A hidden component is the other module's only if no module has been matched against that one since.
            let is_shared = !self.key.name.is_hidden() || {
                let (written, module_at_last) =
                    (cx.dot(path, self.key), substitute_path(cx, self.finally, module));
                strength != Strength::Visible
                    && locate(cx, module, self.key).is_found()
                    && substitute_path(cx, subst, written) == own
                    && own_at_last == cx.dot(module_at_last, self.key)
            };
            if is_shared {
                *item = strengthen_item(cx, item.clone(), own_at_last, strength);
            }
        }
        found
    }
}

/// Adds to `subst` that the self path `own` is `at`.
pub(crate) fn open_at(cx: &mut Cx<'_>, own: Path, at: Path, subst: Subst) -> Subst {
    if substitute_path(cx, subst, own) == at { subst } else { cx.bind(own, at, subst) }
}

pub(crate) fn slot_item(cx: &mut Cx<'_>, slot: SlotId) -> Option<Item> {
    let item = cx.ready_item(slot).or_else(|| cx.force(slot));
    if item.is_none() {
        cx.rely_on(Premise::Unfinished);
    }
    item
}

/// The type of the include at `position`, in which `key` is sought, or with none, every key. While
/// it is under way it is taken to lack them, which is checked later.
pub(crate) fn included(
    cx: &mut Cx<'_>,
    id: SigId,
    position: u32,
    key: Option<Key>,
) -> Option<ModType> {
    let slot = cx.sig(id).slot(position);
    if let Some(Item::Module(included)) = slot_item(cx, slot) {
        return Some(included);
    }
    if !cx.is_tentative() {
        let (own, entry) = (cx.sig(id).own, cx.sig(id).table.entries[position as usize]);
        let module = cx.dot(own, entry.key);
        cx.assume_absent(slot, module, key);
    }
    None
}

#[derive(PartialEq, Eq)]
pub(crate) enum Provider {
    Entry(u32),
    None,
    Broken(Reported),
}

/// The entry that gives `key` its meaning in a signature with includes, which is open at `at`.
pub(crate) fn provider(cx: &mut Cx<'_>, id: SigId, at: Path, subst: Subst, key: Key) -> Provider {
    let table = cx.sig(id).table.clone();
    let direct = table.position(key);
    // No include may shadow a type or a module that is written out, so none need be looked into.
    if let Some(position) = direct
        && (key.is_static() || table.includes.last().is_some_and(|&last| last < position))
    {
        return Provider::Entry(position);
    }
    if let Some(&known) = cx.recall(fact::Provider(id, key)) {
        return known.map_or(Provider::None, Provider::Entry);
    }
    let (watch, mut answer) = (cx.watch(), direct);
    for &position in table.includes.iter().rev().take_while(|&&position| Some(position) > direct) {
        let Some(included) = included(cx, id, position, Some(key)) else { continue };
        let at = cx.dot(at, table.entries[position as usize].key);
        match (Search { at, key, wants_item: false, is_probe: true, finally: Subst::IDENTITY })
            .within(cx, included, subst)
        {
            Lookup::Found(_) => {
                answer = Some(position);
                break;
            }
            Lookup::Missing => {}
            Lookup::Broken(reported) => {
                return direct.map_or(Provider::Broken(reported), Provider::Entry);
            }
        }
    }
    cx.remember(watch, fact::Provider(id, key), answer);
    answer.map_or(Provider::None, Provider::Entry)
}
