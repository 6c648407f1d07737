//! Putting arguments in the place of a declaration's parameters.

use rondo_diagnostics::with_stack;
use rondo_types::{Fault, GENERIC, Limit, Query, Scoped, Type, TypeKind, TypeList};
use rustc_hash::FxHashSet;

use crate::{Cx, head, supertype};

/// `body`, with `arguments` for the parameters of its declaration.
pub fn expand(cx: &mut Cx<'_>, params: TypeList, body: Type, arguments: &[Type]) -> Type {
    if cx.level_of(body) != GENERIC {
        return body;
    }
    let mut choices: Vec<(Type, Type)> =
        cx.list(params).iter().copied().zip(arguments.iter().copied()).collect();
    if cx.is_constrained(params) {
        // Matching unfolds the arguments, which may come back to this very expansion.
        if cx.parameter_queries() > Limit::CONSTRAINT_DEPTH
            || matches!(cx.pending_fault(), Some((Fault::Limit(Limit::Unfolding), _)))
        {
            let reported = cx.fail(Fault::Limit(Limit::Unfolding));
            return cx.error_type(reported);
        }
        choices = cx.asking(rondo_types::Predefined::Unit.path(), Query::Parameters, |cx| {
            with_stack(|| match_parameters(cx, choices))
        });
    }
    let mut instance = cx.instance();
    choices.into_iter().rev().for_each(|(param, argument)| instance.choose(param, argument));
    instance.of(body)
}

/// Finds what the variables inside constrained parameters stand for. The arguments are known to
/// fit, so nothing is unified.
fn match_parameters(cx: &mut Cx<'_>, mut choices: Vec<(Type, Type)>) -> Vec<(Type, Type)> {
    let (mut seen, mut next) = (FxHashSet::default(), 0);
    while let Some(&(param, argument)) = choices.get(next) {
        next += 1;
        let param = cx.repr(param);
        if cx.level_of(param) != GENERIC
            || matches!(cx.kind(param), TypeKind::Var(_))
            || !seen.insert(param)
            || seen.len() > Limit::RESOLUTION_DEPTH
        {
            continue;
        }
        let (mut param, mut argument) = (param, argument);
        if cx.path_of(param) != cx.path_of(argument) {
            let original = param;
            (param, argument) = (head(cx, param), head(cx, argument));
            if param != original && cx.is_variable(param) {
                choices.push((param, argument));
            }
        }
        if let Some(pattern) = cx.row_of(param) {
            let argument = supertype(cx, argument).unwrap_or(argument);
            let Some(row) = cx.row_of(argument) else { continue };
            for field in &pattern.fields {
                let given = row.field(field.hash).and_then(|given| given.arguments.first());
                choices.extend(
                    given
                        .into_iter()
                        .flat_map(|&given| field.arguments.iter().map(move |&it| (it, given))),
                );
            }
        } else if std::mem::discriminant(&cx.kind(param))
            == std::mem::discriminant(&cx.kind(argument))
        {
            choices.extend(cx.children(param).into_iter().zip(cx.children(argument)));
        }
    }
    choices.retain(|&(param, _)| cx.level_of(param) == GENERIC);
    choices
}
