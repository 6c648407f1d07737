//! Putting arguments in the place of a declaration's parameters.
//!
//! Arguments that met a constraint where they were written need not meet it wherever the type has
//! gone since. Such an application does not expand: it is a type of its own, like an abstract one.

use rondo_diagnostics::with_stack;
use rondo_types::{Fault, GENERIC, Limit, Premise, Scoped, Type, TypeList, Types};

use crate::Cx;

/// `body`, with `arguments` for the parameters of its declaration, if they fit at this place.
pub fn expand(cx: &mut Cx<'_>, params: TypeList, body: Type, arguments: &[Type]) -> Option<Type> {
    expand_everywhere(cx, params, body, arguments).or_else(|| {
        let knows_more = cx.substitutions().is_some() || !cx.equations().is_empty();
        knows_more.then(|| expand_constrained(cx, params, body, arguments))?
    })
}

/// The same, if they fit without any path substitution or equation.
#[inline]
pub(crate) fn expand_everywhere(
    cx: &mut Cx<'_>,
    params: TypeList,
    body: Type,
    arguments: &[Type],
) -> Option<Type> {
    if cx.level_of(body) != GENERIC {
        Some(body)
    } else if cx.is_constrained(params) {
        cx.everywhere(|cx| expand_constrained(cx, params, body, arguments))
    } else {
        let params = cx.to_vec(params);
        Some(instantiate(cx, params.into_iter().zip(arguments.iter().copied()), body))
    }
}

fn expand_constrained(
    cx: &mut Cx<'_>,
    params: TypeList,
    body: Type,
    arguments: &[Type],
) -> Option<Type> {
    // Matching unfolds the arguments, which may come back to this very expansion.
    if cx.expansions().len() > Limit::CONSTRAINT_DEPTH
        || matches!(cx.pending_fault(), Some((Fault::Limit(Limit::Unfolding), _)))
    {
        let reported = cx.fail(Fault::Limit(Limit::Unfolding));
        return Some(cx.error_type(reported));
    }
    let params = cx.to_vec(params);
    let nodes: Types = arguments.iter().map(|&argument| cx.repr(argument)).collect();
    // A cyclic argument may fit only because it fits. The outer match decides whether it does.
    if cx.expansions().contains(&(body, nodes.clone())) && needs_only_whole(cx, &params, body) {
        cx.rely_on(Premise::Assumption);
        return Some(instantiate(cx, params.into_iter().zip(nodes), body));
    }
    let mut choices =
        cx.expanding(body, nodes, |cx| with_stack(|| cx.match_parameters(&params, arguments)))?;
    forget_own_body(cx, &mut choices, &params, body);
    Some(instantiate(cx, choices, body))
}

/// A parameter may hold the body, as that of a class does `self`. What stands there may be the very
/// type that is being expanded, so the body is built anew from the whole arguments.
fn forget_own_body(cx: &mut Cx<'_>, choices: &mut Vec<(Type, Type)>, params: &[Type], body: Type) {
    if choices.iter().any(|it| it.0 == cx.repr(body)) && needs_only_whole(cx, params, body) {
        choices.retain(|&(part, _)| params.iter().any(|&param| cx.repr(param) == part));
    }
}

/// Whether `body` is a row of its own, with no variable but inside a parameter.
fn needs_only_whole(cx: &mut Cx<'_>, params: &[Type], body: Type) -> bool {
    let params: Types = params.iter().map(|&param| cx.repr(param)).collect();
    let parts = cx.reachable(&[body], |_, ty| !params.contains(&ty));
    cx.row_of(body).is_some()
        && !parts.is_empty()
        && parts.into_iter().all(|it| !cx.is_variable(it))
}

/// A variable without a choice is made afresh. Either the declaration quantifies it, or the check
/// of the declaration has shown that the body does not depend on it.
fn instantiate(
    cx: &mut Cx<'_>,
    choices: impl IntoIterator<Item = (Type, Type)>,
    body: Type,
) -> Type {
    let mut instance = cx.instance();
    choices.into_iter().for_each(|(param, argument)| instance.choose(param, argument));
    instance.of(body)
}
