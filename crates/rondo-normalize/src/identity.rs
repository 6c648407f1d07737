//! When two paths name one thing.

use rondo_diagnostics::with_stack;
use rondo_names::Namespace;
use rondo_types::{
    Finding, ModTypeKind, Path, PathKind, Premise, Query, Question, Scoped, Store, Strength, cost,
    fact,
};

use crate::guard::guarded;

use crate::{Cx, alias_of, locate, module_type, substitute_path};

/// The path with every alias in it replaced by what it stands for.
#[inline]
pub fn canonical(cx: &mut Cx<'_>, path: Path) -> Path {
    match cx.recall(fact::Canonical(path)) {
        Some(&known) => known,
        None => resolve(cx, path),
    }
}

fn resolve(cx: &mut Cx<'_>, path: Path) -> Path {
    let (watch, departure) = (cx.watch(), cx.departure());
    if let Some(Finding::Path(answer)) = cx.inquire(path, Question::Canonical) {
        cx.remember(watch, fact::Canonical(path), answer);
        return answer;
    }
    let step = with_stack(|| match cx.path_kind(path) {
        PathKind::Root(_) => {
            cx.recall(fact::ModuleType(path)).copied().and_then(|ty| alias_of(cx, ty))
        }
        PathKind::Apply(functor, argument) => {
            let (functor, argument) = (canonical(cx, functor), canonical(cx, argument));
            Some(cx.apply(functor, argument))
        }
        PathKind::Dot(module, key) => {
            let module = canonical(cx, module);
            let direct = cx.dot(module, key);
            match surface(cx, direct) {
                other if other != path => Some(other),
                _ if key.namespace != Namespace::Module => None,
                _ => module_type(cx, path).and_then(|ty| alias_of(cx, ty)),
            }
        }
    });
    let is_application = matches!(cx.path_kind(path), PathKind::Apply(..));
    let answer = match step {
        Some(next) if is_application => next,
        Some(next) => {
            guarded(cx, path, Query::Canonical, |cx| canonical(cx, next)).unwrap_or_else(|_| {
                give_up_on(cx, path);
                path
            })
        }
        None => path,
    };
    cx.remember(watch, fact::Canonical(path), answer);
    cx.pass_on(departure, path, Question::Canonical, || Finding::Path(answer));
    answer
}

/// Keeps a module on a cycle of aliases from causing a second error, once the first is sure.
fn give_up_on(store: &mut Store, module: Path) {
    if let Some(reported) = store.rejection() {
        let broken = store.error_module(reported);
        store.remember(store.watch(), fact::ModuleType(module), broken);
    }
}

/// A component that an `include` brought, by its name in the including module, if it is known to
/// have one there. Any other path is given back.
pub fn surface(cx: &mut Cx<'_>, path: Path) -> Path {
    let PathKind::Dot(include, key) = cx.path_kind(path) else { return path };
    let PathKind::Dot(module, hidden) = cx.path_kind(include) else { return path };
    if !hidden.name.is_include() || key.name.is_include() {
        return path;
    }
    if cx.is_being_asked(module, Query::Locate(key)) {
        cx.rely_on(Premise::Unfinished);
        return path;
    }
    let watch = cx.watch();
    let via = cx.tentatively(|cx| locate(cx, module, key)).found().and_then(|it| it.via);
    if via == Some(hidden.name) && cx.is_final(watch) {
        let path = cx.dot(module, key);
        with_stack(|| surface(cx, path))
    } else {
        path
    }
}

/// What the module at `module` is an alias of, unless that is hidden. OCaml then makes it a module
/// of its own, which takes room.
pub fn alias_in_ocaml(cx: &mut Cx<'_>, module: Path) -> Option<Path> {
    let target = module_type(cx, module).and_then(|ty| crate::alias_of(cx, ty))?;
    Some(surfaced(cx, target)).filter(|&it| !cx.passes_hidden(it))
}

/// [`surface`], at each step of a path.
fn surfaced(cx: &mut Cx<'_>, path: Path) -> Path {
    let path = surface(cx, path);
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return path };
    let module = with_stack(|| surfaced(cx, module));
    cx.dot(module, key)
}

/// The module that `module` is at this place: through aliases, recursion variables and the path
/// substitutions in force.
pub fn identity(cx: &mut Cx<'_>, module: Path) -> Path {
    let mut seen = vec![canonical(cx, module)];
    loop {
        let current = seen[seen.len() - 1];
        let forward =
            module_type(cx, current).filter(|_| cx.passes_hidden(current)).and_then(|ty| match cx
                .peel(ty)
            {
                (ModTypeKind::Strengthen(_, path, Strength::Forward), subst) => {
                    Some(substitute_path(cx, subst, path))
                }
                _ => None,
            });
        let Some(next) = forward.or_else(|| Some(crate::substitution_step(cx, current)?.0)) else {
            return current;
        };
        let next = canonical(cx, next);
        if let Some(start) = seen.iter().position(|&path| path == next) {
            return seen[start..].iter().copied().min().unwrap_or(next);
        } else if seen.len() > rondo_types::Limit::RESOLUTION_DEPTH {
            return seen[0];
        }
        seen.push(next);
    }
}

/// Whether two canonical paths name one thing, though their functors' arguments may be spelt apart.
#[inline]
pub fn same_path(cx: &mut Cx<'_>, left: Path, right: Path) -> bool {
    left == right
        || cx.has_application(left)
            && cx.has_application(right)
            && same_application(cx, left, right)
}

fn same_application(cx: &mut Cx<'_>, left: Path, right: Path) -> bool {
    cx.spend(cost::NODE);
    match (cx.path_kind(left), cx.path_kind(right)) {
        (PathKind::Dot(left, left_key), PathKind::Dot(right, right_key)) => {
            left_key == right_key && with_stack(|| same_path(cx, left, right))
        }
        (PathKind::Apply(functor, left), PathKind::Apply(other, right)) => with_stack(|| {
            same_path(cx, functor, other) && {
                let (first, second) = (identity(cx, left), identity(cx, right));
                same_path(cx, first, second) || cx.same_argument(functor, left, right)
            }
        }),
        _ => false,
    }
}
