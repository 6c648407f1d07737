//! Whether a value, a type or an extension is what a signature asks for.

use rondo_bisim::Equality;
use rondo_names::Name;
use rondo_normalize::{Cx, datatype, head, row_in, supertype, variances};
use rondo_types::{
    Arguments, Constructor, Datatype, DeclId, Extension, GENERIC, Limit, Path, Record, Row, Scoped,
    Type, Value,
};

use crate::unify::unify;
use crate::well_formed::declares_immediate;

/// How a component falls short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Type,
    NotPrimitive,
    Arity,
    Constraints,
    Manifest,
    Kind,
    Privacy,
    Representation,
    /// OCaml would lay out only one of two records as a flat array of floats.
    Flatness,
    /// Two externals call their C functions differently.
    Linkage,
    /// `[@@immediate]` is claimed of a type that is only `[@@immediate64]`.
    Immediacy64,
    Immediacy,
    Variance,
    /// The constructor or field of this name is missing, out of order or of another type.
    Member(Name),
    /// The method or instance variable of this name is missing, or differs.
    Method(Name),
    /// The public or virtual member of this name is left out.
    Hidden(Name),
    Virtual,
}

pub(crate) type Outcome = Result<(), Difference>;

pub(crate) fn require(holds: bool, difference: Difference) -> Outcome {
    if holds { Ok(()) } else { Err(difference) }
}

/// Im's rule sub-val, with polymorphism: `actual` must be at least as general.
pub fn compare_values(cx: &mut Cx<'_>, actual: &Value, expected: &Value) -> Outcome {
    let is_declared = |theirs| actual.primitive.as_ref().is_some_and(|it| it.is_same_as(theirs));
    require(expected.primitive.as_ref().is_none_or(is_declared), Difference::NotPrimitive)?;
    if actual.ty == expected.ty {
        return Ok(());
    }
    cx.deeper(|cx| {
        let expected = cx.instance().rigid().of(expected.ty);
        let actual = cx.instantiate(actual.ty);
        let snapshot = cx.snapshot();
        let outcome = require(unify(cx, actual, expected).is_ok(), Difference::Type);
        match outcome {
            Ok(()) => cx.keep(snapshot),
            Err(_) => cx.undo(snapshot),
        }
        outcome
    })
}

/// Where the types of two values part, if they do so in more than a variable.
pub fn differing_parts(cx: &mut Cx<'_>, actual: &Value, expected: &Value) -> Option<[Type; 2]> {
    cx.deeper(|cx| {
        let (expected, actual) = (cx.instance().rigid().of(expected.ty), cx.instantiate(actual.ty));
        let snapshot = cx.snapshot();
        let mismatch = unify(cx, actual, expected).err();
        cx.undo(snapshot);
        let parts = mismatch.map(|it| [it.left, it.right].map(|ty| cx.repr(ty)))?;
        let is_flexible = |&ty: &Type| matches!(cx.kind(ty), rondo_types::TypeKind::Var(_));
        (!parts.iter().any(is_flexible) && parts[0] != cx.repr(actual)).then_some(parts)
    })
}

/// Compares the declaration `actual` of the type at `path` with the one that a signature has.
pub fn compare_types(cx: &mut Cx<'_>, path: Path, actual: DeclId, expected: DeclId) -> Outcome {
    let (ours, theirs) = (cx.decl(actual).clone(), cx.decl(expected).clone());
    require(ours.params.len() == theirs.params.len(), Difference::Arity)?;
    let (params, expected_params) = (cx.to_vec(ours.params), cx.to_vec(theirs.params));
    let mut equality = Equality::up_to_renaming();
    require(equality.all_hold(cx, &params, &expected_params), Difference::Constraints)?;
    let own = cx.con(path, &params);
    if let Some(manifest) = theirs.equation() {
        require(equality.holds(cx, own, manifest), Difference::Manifest)?;
    } else if let Some(manifest) = theirs.private_manifest() {
        require(fits_private(cx, own, &params, manifest, &expected_params), Difference::Manifest)?;
    }
    if theirs.is_datatype() {
        compare_datatypes(cx, actual, expected)?;
    }
    let is_abstract = !theirs.is_datatype() && theirs.manifest.is_none();
    require(
        !is_abstract || !theirs.is_immediate || declares_immediate(cx, actual),
        Difference::Immediacy,
    )?;
    // A declaration's own claims are checked where it is written.
    let is_same = ours.definition == theirs.definition && theirs.is_datatype();
    if theirs.equation().is_none() && !params.is_empty() && !is_same {
        let actual = variances(cx, path);
        require(
            actual.iter().enumerate().all(|(index, it)| it.satisfies(theirs.claim(index))),
            Difference::Variance,
        )?;
        // A case that is added elsewhere may rely on the variance being just as declared.
        if matches!(theirs.datatype, Datatype::Extensible) && !theirs.is_private {
            let signs = |it: rondo_types::Variance| (it.may_be_positive, it.may_be_negative);
            require(
                actual
                    .iter()
                    .enumerate()
                    .all(|(index, &it)| signs(it) == signs(theirs.claim(index))),
                Difference::Variance,
            )?;
        }
    }
    Ok(())
}

/// Whether `own` can be shown as `private manifest`.
fn fits_private(
    cx: &mut Cx<'_>,
    own: Type,
    params: &[Type],
    manifest: Type,
    expected_params: &[Type],
) -> bool {
    let fresh = |cx: &mut Cx<'_>| {
        let mut equality = Equality::up_to_renaming();
        equality.all_hold(cx, params, expected_params);
        equality
    };
    let manifest = cx.repr(manifest);
    if let Some(bounds) = cx.row_of(manifest).filter(|row| !row.is_exact())
        && !cx.variables(expected_params).contains(&manifest)
    {
        let Some(row) = row_in(cx, own) else { return false };
        // Where the bounds mention themselves, they mean the type that meets them.
        let itself = cx.path_of(own).map_or(own, |path| cx.con(path, expected_params));
        let (variables, children) = (cx.variables(&[manifest]), cx.children(manifest));
        let children = cx.at_level(GENERIC, |cx| {
            let mut instance = cx.instance();
            variables.iter().for_each(|&variable| instance.choose(variable, variable));
            instance.choose(manifest, itself);
            instance.of_all(&children)
        });
        let mut equality = fresh(cx);
        return is_within(cx, &mut equality, &row, &bounds.with_types(&children));
    }
    let mut candidate = own;
    for _ in 0..Limit::RESOLUTION_DEPTH {
        if fresh(cx).holds(cx, candidate, manifest) {
            return true;
        }
        candidate = head(cx, candidate);
        let Some(next) = supertype(cx, candidate) else { break };
        candidate = next;
    }
    false
}

fn is_within(cx: &mut Cx<'_>, equality: &mut Equality, row: &Row, bounds: &Row) -> bool {
    let has_required = bounds.fields.iter().all(|bound| match row.field(bound.hash) {
        None => !bound.is_present(),
        Some(field) => {
            (field.is_present() || !bound.is_present())
                && (field.tag, field.is_constant) == (bound.tag, bound.is_constant)
                && equality.all_hold(cx, &field.arguments, &bound.arguments)
        }
    });
    has_required
        && row.sort == bounds.sort
        && (!bounds.is_closed
            || row.is_closed && row.fields.iter().all(|it| bounds.field(it.hash).is_some()))
}

/// Compares the constructors or fields of two declarations whose parameters agree.
pub(crate) fn compare_datatypes(cx: &mut Cx<'_>, actual: DeclId, expected: DeclId) -> Outcome {
    let (ours, theirs) = (cx.decl(actual).clone(), cx.decl(expected).clone());
    let datatypes = (datatype(cx, actual), datatype(cx, expected));
    let params = [cx.to_vec(cx.decl(actual).params), cx.to_vec(cx.decl(expected).params)];
    let mut equality = Equality::up_to_renaming();
    equality.all_hold(cx, &params[0], &params[1]);
    match datatypes {
        (Datatype::Extensible, Datatype::Extensible) => {}
        (Datatype::Record(ours), Datatype::Record(theirs)) => {
            compare_records(cx, &mut equality, &ours, &theirs)?
        }
        (Datatype::Variant(ours), Datatype::Variant(theirs)) => {
            for (ours, theirs) in ours.constructors.iter().zip(&theirs.constructors) {
                compare_constructors(cx, &mut equality, ours, theirs)?;
            }
            let common = ours.constructors.len().min(theirs.constructors.len());
            if let Some(extra) = ours.constructors.get(common).or(theirs.constructors.get(common)) {
                return Err(Difference::Member(extra.name));
            }
        }
        _ => return Err(Difference::Kind),
    }
    require(theirs.is_private || !ours.is_private, Difference::Privacy)?;
    require(ours.is_unboxed == theirs.is_unboxed, Difference::Representation)
}

fn compare_constructors(
    cx: &mut Cx<'_>,
    shared: &mut Equality,
    ours: &Constructor,
    theirs: &Constructor,
) -> Outcome {
    let difference = Difference::Member(theirs.name);
    require(
        ours.name == theirs.name && ours.result.is_some() == theirs.result.is_some(),
        difference,
    )?;
    let mut own = Equality::up_to_renaming();
    let equality = if ours.result.is_some() { &mut own } else { shared };
    require(equality.all_hold(cx, ours.result.as_slice(), theirs.result.as_slice()), difference)?;
    compare_arguments(cx, equality, &ours.arguments, &theirs.arguments).map_err(|_| difference)
}

fn compare_arguments(
    cx: &mut Cx<'_>,
    equality: &mut Equality,
    ours: &Arguments,
    theirs: &Arguments,
) -> Outcome {
    match (ours, theirs) {
        (Arguments::Record(ours), Arguments::Record(theirs)) => {
            compare_records(cx, equality, ours, theirs)
        }
        (&Arguments::Tuple(ours), &Arguments::Tuple(theirs)) => {
            let (ours, theirs) = (cx.to_vec(ours), cx.to_vec(theirs));
            require(equality.all_hold(cx, &ours, &theirs), Difference::Type)
        }
        _ => Err(Difference::Type),
    }
}

fn compare_records(
    cx: &mut Cx<'_>,
    equality: &mut Equality,
    ours: &Record,
    theirs: &Record,
) -> Outcome {
    for (ours, theirs) in ours.fields.iter().zip(&theirs.fields) {
        let agree = (ours.name, ours.is_mutable) == (theirs.name, theirs.is_mutable)
            && equality.holds(cx, ours.ty, theirs.ty);
        require(agree, Difference::Member(theirs.name))?;
    }
    let common = ours.fields.len().min(theirs.fields.len());
    ours.fields
        .get(common)
        .or(theirs.fields.get(common))
        .map_or(Ok(()), |extra| Err(Difference::Member(extra.name)))
}

pub fn compare_extensions(cx: &mut Cx<'_>, actual: &Extension, expected: &Extension) -> Outcome {
    let [ours, theirs] = [actual, expected].map(|extension| {
        let params = cx.to_vec(extension.params);
        let own = cx.con(extension.extended, &params);
        params.into_iter().chain([own]).collect::<Vec<_>>()
    });
    let mut equality = Equality::up_to_renaming();
    require(equality.all_hold(cx, &ours, &theirs), Difference::Type)?;
    compare_constructors(cx, &mut equality, &actual.constructor, &expected.constructor)
        .map_err(|_| Difference::Type)?;
    require(expected.is_private || !actual.is_private, Difference::Privacy)
}
