//! The row that satisfies two others.

use rondo_types::{Presence, Row, RowField, Type};
use smallvec::SmallVec;

use super::Reason;

/// Two types of one tag that must be equal, since the merged row keeps only one of them.
pub(super) struct Pair {
    pub(super) types: (Type, Type),
    /// Whether the one that is not kept comes from `theirs`.
    pub(super) drops_theirs: bool,
    /// Whether the merged row is sure to have the tag.
    pub(super) is_present: bool,
}

type Pairs = SmallVec<[Pair; 4]>;

/// The row that satisfies both, and the types that must be equal for that. Only `theirs` may be
/// fixed.
pub(super) fn merge(ours: &Row, theirs: &Row) -> Result<(Row, Pairs), Reason> {
    if ours.sort != theirs.sort {
        return Err(Reason::Different);
    }
    let (mut fields, mut pairs) = (Vec::new(), Pairs::new());
    let is_fixed = is_fixed(theirs);
    for field in &ours.fields {
        match theirs.field(field.hash) {
            Some(other) if other.tag != field.tag => {
                return Err(Reason::SameHash(field.tag, other.tag));
            }
            Some(other) => fields.push(merge_field(field, other, is_fixed, &mut pairs)?),
            None if theirs.is_closed
                && (field.presence == Presence::Possible || !is_fixed && !field.is_present()) => {}
            None if theirs.is_closed || is_fixed => return Err(lacking(ours, field)),
            None => fields.push(field.clone()),
        }
    }
    if is_fixed && !ours.is_closed {
        return Ok((Row::default(), pairs));
    }
    for field in theirs.fields.iter().filter(|field| ours.field(field.hash).is_none()) {
        if !ours.is_closed {
            fields.push(field.clone());
        } else if is_fixed || field.presence != Presence::Possible {
            return Err(lacking(ours, field));
        }
    }
    let has_nothing_in_common =
        fields.is_empty() && !ours.fields.is_empty() && !theirs.fields.is_empty();
    if is_fixed && !theirs.is_closed || has_nothing_in_common {
        return Err(Reason::Different);
    }
    fields.sort_by_key(|field| field.hash);
    Ok((
        Row {
            sort: ours.sort,
            fields,
            is_closed: ours.is_closed || theirs.is_closed,
            is_rigid: false,
        },
        pairs,
    ))
}

fn merge_field(
    ours: &RowField,
    theirs: &RowField,
    is_fixed: bool,
    pairs: &mut Pairs,
) -> Result<RowField, Reason> {
    let presence = match (ours.presence, theirs.presence) {
        (Presence::Present, other) if is_fixed && other != Presence::Present => {
            return Err(Reason::Tag(ours.tag));
        }
        (Presence::Present, _) | (_, Presence::Present) => Presence::Present,
        (Presence::Matched, _) | (_, Presence::Matched) => Presence::Matched,
        (Presence::Possible, Presence::Possible) => Presence::Possible,
    };
    let is_constant = ours.is_constant || theirs.is_constant;
    let mut arguments = theirs.arguments.clone();
    let is_present = presence == Presence::Present;
    let pair = |drops_theirs| move |types| Pair { types, drops_theirs, is_present };
    // A tag that is used both with and without an argument cannot occur, but may stay possible.
    let may_conflict = [ours, theirs]
        .iter()
        .any(|it| it.presence == Presence::Possible || it.is_constant && !it.arguments.is_empty());
    if presence == Presence::Matched
        && !is_fixed
        && (ours.is_constant == theirs.is_constant || may_conflict)
    {
        // The type that the patterns see comes first. Earlier uses only add to the conjunction.
        let (first, second) =
            if ours.presence == presence { (ours, theirs) } else { (theirs, ours) };
        let shared = usize::from(second.presence == presence && !first.arguments.is_empty());
        pairs.extend(
            ours.arguments
                .iter()
                .copied()
                .zip(theirs.arguments.iter().copied())
                .take(shared)
                .map(pair(true)),
        );
        arguments =
            first.arguments.iter().chain(second.arguments.iter().skip(shared)).copied().collect();
    } else if presence == Presence::Possible && !is_fixed {
        arguments
            .extend(ours.arguments.iter().copied().filter(|it| !theirs.arguments.contains(it)));
    } else if is_fixed
        && !theirs.is_present()
        && (ours.is_constant, ours.arguments.len()) == (theirs.is_constant, arguments.len())
    {
        pairs
            .extend(ours.arguments.iter().copied().zip(arguments.iter().copied()).map(pair(false)));
    } else if is_constant && !(ours.arguments.is_empty() && arguments.is_empty()) {
        return Err(Reason::TagArguments(ours.tag));
    } else if let Some(&kept) = arguments.first() {
        pairs.extend(ours.arguments.iter().map(|&ty| (ty, kept)).map(pair(false)));
        if !is_fixed {
            pairs.extend(arguments[1..].iter().map(|&ty| (ty, kept)).map(pair(true)));
        }
        arguments.truncate(1);
    }
    Ok(RowField { presence, is_constant, arguments, ..*ours })
}

/// Why two rows of the sort of `row` differ, if only one has `field`.
pub(super) fn lacking(row: &Row, field: &RowField) -> Reason {
    if row.is_object() { Reason::Method(field.tag) } else { Reason::Tag(field.tag) }
}

pub(super) fn is_fixed(row: &Row) -> bool {
    row.is_rigid || row.is_exact()
}
