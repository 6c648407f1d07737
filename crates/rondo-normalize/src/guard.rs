//! Stops a query about a path that meets itself, or that leads ever deeper.

use rondo_diagnostics::{Span, with_stack};
use rondo_types::{
    Fault, Limit, Lookup, ModTypeKind, Path, PathKind, Premise, Query, Reported, Scoped, Store,
    cost, fact,
};

use crate::Cx;

/// Past this depth a query costs fresh stack, and is not worth asking after a fault.
const SHALLOW: usize = 500;

/// Answers a query by `work`; or records a fault, if it is already being answered.
pub(crate) fn guarded<'a, T>(
    cx: &mut Cx<'a>,
    path: Path,
    query: Query,
    work: impl FnOnce(&mut Cx<'a>) -> T,
) -> Result<T, Reported> {
    admit(cx, path, query)?;
    Ok(cx.asking(path, query, |cx| with_stack(|| work(cx))))
}

/// As [`guarded`], for a query that may rightly meet itself, and so is stopped only by its depth.
pub(crate) fn descend<'a, T>(
    cx: &mut Cx<'a>,
    path: Path,
    query: Query,
    work: impl FnOnce(&mut Cx<'a>) -> T,
) -> Result<T, Reported> {
    admit_again(cx, path, query)?;
    Ok(cx.asking(path, query, |cx| with_stack(|| work(cx))))
}

/// As [`admit`], for a query that may already be under way.
pub(crate) fn admit_again(store: &mut Store, path: Path, query: Query) -> Result<(), Reported> {
    let depth = store.queries().len();
    if depth <= SHALLOW {
        store.spend(cost::NODE);
        return Ok(());
    }
    let is_reentered = store.is_being_asked(path, query) && depth <= store.resolution_depth();
    if is_reentered { Ok(()) } else { admit(store, path, query) }
}

/// Pays for a query, unless it leads too deep or is already being answered.
fn admit(store: &mut Store, path: Path, query: Query) -> Result<(), Reported> {
    let depth = store.queries().len();
    store.spend(if depth > SHALLOW { cost::FRAME } else { cost::NODE });
    if let Some((_, reported)) = store.pending_fault().filter(|_| depth > SHALLOW) {
        store.rely_on(Premise::Unfinished);
        Err(reported)
    } else if depth > store.resolution_depth() {
        let links = repeated_definitions(store);
        Err(store.fail(links.map_or(Fault::Limit(Limit::Resolution), Fault::CyclicModule)))
    } else if store.is_being_asked(path, query) {
        let start = store.queries().iter().rposition(|&it| it == (path, query));
        let mut links: Vec<Span> = definitions(store, start.unwrap_or(0)).collect();
        links.dedup();
        Err(store.fail(Fault::CyclicModule(links)))
    } else {
        Ok(())
    }
}

/// Where the paths being resolved are defined, from the query at `start` on.
fn definitions(store: &Store, start: usize) -> impl Iterator<Item = Span> {
    let written = |module| match store.mod_kind(*store.recall(fact::ModuleType(module))?) {
        ModTypeKind::Sig(sig) => Some(store.sig(sig)),
        _ => None,
    };
    store.queries()[start..].iter().filter_map(move |&(path, query)| {
        // A search within a structure can go on only through an include.
        if matches!(query, Query::Locate(_) | Query::Fetch(_) | Query::Entries)
            && let Some(sig) = written(path)
            && let Some(&include) = sig.table.includes.last()
        {
            return Some(store.slot(sig.slot(include)).span);
        }
        let PathKind::Dot(module, key) = store.path_kind(path) else { return None };
        match store.recall(fact::Component(module, key)) {
            Some(Lookup::Found(component)) => component.span,
            _ => written(module)
                .and_then(|sig| Some(store.slot(sig.slot(sig.table.position(key)?)).span)),
        }
    })
}

/// A resolution that has gone too deep is a cycle, if it keeps selecting from the same few
/// definitions, or only follows copies, and applies no functor on the way.
fn repeated_definitions(store: &Store) -> Option<Vec<Span>> {
    const WINDOW: usize = 64;
    let start = store.queries().len().saturating_sub(WINDOW);
    if store.queries()[start..].iter().any(|&(path, _)| store.has_application(path)) {
        return None;
    }
    let mut links: Vec<Span> = definitions(store, start).collect();
    let is_copy = |&(_, query): &(Path, Query)| query == Query::Copy;
    let only_copies = store.queries()[start..].iter().all(is_copy);
    let seen = links.len();
    links.sort();
    links.dedup();
    (only_copies || !links.is_empty() && links.len() * 4 <= seen).then_some(links)
}
