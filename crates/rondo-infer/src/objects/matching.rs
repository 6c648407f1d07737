//! Whether a class has the type that a constraint or a signature gives it.

use rondo_normalize::Cx;
use rondo_types::{Class, ClassType, Members, Scoped, Type, Value};

use crate::inclusion::{Outcome, require};
use crate::{Difference, compare_values, unify};

/// `actual` must be at least as general.
pub fn compare_classes(cx: &mut Cx<'_>, actual: &Class, expected: &Class) -> Outcome {
    if cx.is_error(actual.ty.self_type) || cx.is_error(expected.ty.self_type) {
        return Ok(());
    }
    require(actual.params.len() == expected.params.len(), Difference::Arity)?;
    require(expected.is_virtual || !actual.is_virtual, Difference::Virtual)?;
    cx.deeper(|cx| {
        let [(params, ours), (expected_params, theirs)] =
            [(actual, false), (expected, true)].map(|(class, is_rigid)| {
                let params = cx.to_vec(class.params);
                let mut instance = if is_rigid { cx.instance().rigid() } else { cx.instance() };
                (instance.of_all(&params), class.ty.map(|ty| instance.of(ty)))
            });
        let mut pairs = params.into_iter().zip(expected_params);
        require(
            pairs.all(|(ours, theirs)| unify(cx, ours, theirs).is_ok()),
            Difference::Constraints,
        )?;
        match_class_types(cx, &ours, &theirs, false)
    })?;
    match (actual.constructor, expected.constructor) {
        (Some(ours), Some(theirs)) => compare_values(cx, &Value::new(ours), &Value::new(theirs)),
        (ours, theirs) => require(theirs.is_none() || ours.is_some(), Difference::Virtual),
    }
}

/// Unifies what `expected` shows. It may hide what no heir could need: the private methods and the
/// variables that are defined. With `may_publish`, it may also make a private method public.
pub(super) fn match_class_types(
    cx: &mut Cx<'_>,
    actual: &ClassType,
    expected: &ClassType,
    may_publish: bool,
) -> Outcome {
    let labels = |ty: &ClassType| ty.parameters.iter().map(|it| it.0).collect::<Vec<_>>();
    require(labels(actual) == labels(expected), Difference::Arity)?;
    let mut pairs = shown(&actual.variables, &expected.variables, false, may_publish)?;
    pairs.extend(shown(&actual.methods, &expected.methods, true, may_publish)?);
    let parameters =
        actual.parameters.iter().zip(&expected.parameters).map(|(ours, theirs)| (ours.1, theirs.1));
    let others = [(actual.self_type, expected.self_type)].into_iter().chain(parameters);
    pairs.extend(others.map(|types| (types, Difference::Type)));
    pairs.into_iter().try_for_each(|((ours, theirs), difference)| {
        require(unify(cx, ours, theirs).is_ok(), difference)
    })
}

/// Two types that must be equal, and what to say if they are not.
type Pair = ((Type, Type), Difference);

fn shown(
    actual: &Members,
    expected: &Members,
    are_methods: bool,
    may_publish: bool,
) -> Result<Vec<Pair>, Difference> {
    for ours in actual.iter().filter(|it| it.is_virtual || are_methods && !it.is_private) {
        require(expected.get(ours.name).is_some(), Difference::Hidden(ours.name))?;
    }
    let pair = |theirs: rondo_types::Member| {
        let difference = Difference::Method(theirs.name);
        let ours = actual.get(theirs.name).ok_or(difference)?;
        let agree = (ours.is_mutable || !theirs.is_mutable)
            && (theirs.is_virtual || !ours.is_virtual)
            && (ours.is_private == theirs.is_private || ours.is_private && may_publish);
        require(agree, difference).map(|()| ((ours.ty, theirs.ty), difference))
    };
    expected.iter().map(pair).collect()
}
