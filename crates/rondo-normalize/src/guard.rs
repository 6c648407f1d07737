//! Stops a question about a path that meets itself, or that leads ever deeper.

use rondo_diagnostics::{Span, with_stack};
use rondo_types::{Fault, Limit, Lookup, ModTypeKind, Path, PathKind, Question, Store, cost};

use crate::Cx;

/// Past this depth a question costs fresh stack, and is not worth asking after a fault.
const SHALLOW: usize = 500;

/// Answers a question by `work`; or records a fault, if it is already being answered.
pub(crate) fn guarded<T>(
    cx: &mut Cx<'_>,
    path: Path,
    question: Question,
    work: impl FnOnce(&mut Cx<'_>) -> T,
) -> Option<T> {
    let depth = cx.memo.resolving.len();
    cx.spend(if depth > SHALLOW { cost::FRAME } else { cost::NODE });
    if depth > SHALLOW && cx.fault.is_some() {
        cx.memo.unsettled += 1;
        return None;
    } else if depth > cx.resolution_depth() {
        let fault =
            repeated_definitions(cx).map_or(Fault::Limit(Limit::Resolution), Fault::CyclicModule);
        cx.abandoned = Some(fault.clone());
        cx.fail(fault);
        return None;
    }
    if !cx.memo.is_resolving.insert((path, question)) {
        let start = cx.memo.resolving.iter().rposition(|&it| it == (path, question));
        let mut links: Vec<Span> = definitions(cx, start.unwrap_or(0)).collect();
        links.dedup();
        cx.fail(Fault::CyclicModule(links));
        return None;
    }
    cx.memo.resolving.push((path, question));
    let answer = with_stack(|| work(cx));
    cx.memo.resolving.pop();
    cx.memo.is_resolving.remove(&(path, question));
    Some(answer)
}

/// Where the paths being resolved are defined, from the question at `start` on.
fn definitions(store: &Store, start: usize) -> impl Iterator<Item = Span> {
    let written = |module| match store.mod_kind(*store.memo.module_types.get(module)?) {
        ModTypeKind::Sig(sig) => Some(store.sig(sig)),
        _ => None,
    };
    store.memo.resolving[start..].iter().filter_map(move |&(path, question)| {
        // A search within a structure can go on only through an include.
        if matches!(question, Question::Locate(_) | Question::Fetch(_) | Question::Entries)
            && let Some(sig) = written(path)
            && let Some(&include) = sig.table.includes.last()
        {
            return Some(store.slot(sig.slot(include)).span);
        }
        let PathKind::Dot(module, key) = store.path_kind(path) else { return None };
        match store.memo.components.get(&(module, key)) {
            Some(Lookup::Found(component)) => component.span,
            _ => written(module)
                .and_then(|sig| Some(store.slot(sig.slot(sig.table.position(key)?)).span)),
        }
    })
}

/// A resolution that has gone too deep is a cycle, if it keeps selecting from the same few
/// definitions and applies no functor on the way.
fn repeated_definitions(store: &Store) -> Option<Vec<Span>> {
    const WINDOW: usize = 64;
    let start = store.memo.resolving.len().saturating_sub(WINDOW);
    if store.memo.resolving[start..].iter().any(|&(path, _)| store.has_application(path)) {
        return None;
    }
    let mut links: Vec<Span> = definitions(store, start).collect();
    let seen = links.len();
    links.sort();
    links.dedup();
    (!links.is_empty() && links.len() * 4 <= seen).then_some(links)
}
