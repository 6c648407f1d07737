//! The order in which the members of a recursive group take their turns.
//!
//! OCaml calls a member *safe* if its signature holds only functions and lazy values, for which
//! placeholders can stand. It runs the unsafe members first, each after those that it mentions, and
//! then the safe ones. Where it has no such order, the members run as they are written.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, UnitId};
use rondo_resolve::hir::{ModuleDefinition, ModuleExpr, ModuleSource};
use rondo_typed::{Resolution, Shape, ValueKind};
use rustc_hash::FxHashMap;

use super::mentions;
use crate::Unit;

struct Member<'a, Body> {
    /// What a mention of the member resolves to.
    name: Resolution,
    /// The outline of its written signature.
    signature: Option<&'a Shape>,
    is_anonymous: bool,
    body: Body,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Unlisted,
    Waiting,
    Listed,
}

/// The positions of the members of a structure's `module rec`, in the order in which they run.
pub fn member_order(unit: Unit<'_>, definitions: &[ModuleDefinition]) -> Vec<usize> {
    let member = |&ModuleDefinition { binding, source }| {
        let ModuleSource::Expr(body) = source else { return None };
        let is_sealed = matches!(unit.hir.module_exprs[body], ModuleExpr::Ascribe { .. });
        Some(Member {
            name: Resolution::Binding(binding),
            signature: unit.typed.recursive_shapes.get(&body).filter(|_| is_sealed),
            is_anonymous: unit.hir.bindings[binding].name == Name::UNDERSCORE,
            body,
        })
    };
    let members: Vec<_> = definitions.iter().filter_map(member).collect();
    initialisation_order(&members, |&body| mentions::of_module(unit, body))
}

/// The positions of the files of a group, in the order in which they run.
pub fn file_order<'a>(files: &[(UnitId, Unit<'a>)]) -> Vec<usize> {
    let member = |&(id, unit): &(UnitId, Unit<'a>)| Member {
        name: Resolution::Unit(id),
        signature: unit.typed.shape.as_ref().filter(|_| unit.has_interface),
        is_anonymous: false,
        body: unit,
    };
    let members: Vec<_> = files.iter().map(member).collect();
    initialisation_order(&members, |&unit| mentions::of_file(unit))
}

fn initialisation_order<Body>(
    members: &[Member<'_, Body>],
    mentions: impl Fn(&Body) -> Vec<Resolution>,
) -> Vec<usize> {
    ocaml_order(members, mentions).unwrap_or_else(|| (0..members.len()).collect())
}

fn ocaml_order<Body>(
    members: &[Member<'_, Body>],
    mentions: impl Fn(&Body) -> Vec<Resolution>,
) -> Option<Vec<usize>> {
    if members.len() < 2 {
        return None;
    }
    let safety =
        |member: &Member<'_, Body>| Some(is_safe(member.signature?) && !member.is_anonymous);
    let safe: Vec<bool> = members.iter().map(safety).collect::<Option<_>>()?;
    let positions: FxHashMap<_, _> = members.iter().map(|member| member.name).zip(0..).collect();
    let awaited = |position: usize| {
        let names = if safe[position] { Vec::new() } else { mentions(&members[position].body) };
        let mut awaited: Vec<usize> =
            names.iter().filter_map(|name| positions.get(name).copied()).collect();
        awaited.sort_unstable();
        awaited
    };
    let (mut statuses, mut order) = (vec![Status::Unlisted; members.len()], Vec::new());
    for position in 0..members.len() {
        list(position, &awaited, &mut statuses, &mut order)?;
    }
    order.sort_by_key(|&position| safe[position]);
    Some(order)
}

/// Lists a member after those that it waits for. Fails on a cycle.
fn list(
    position: usize,
    awaited: &impl Fn(usize) -> Vec<usize>,
    statuses: &mut [Status],
    order: &mut Vec<usize>,
) -> Option<()> {
    if statuses[position] != Status::Unlisted {
        return (statuses[position] == Status::Listed).then_some(());
    }
    statuses[position] = Status::Waiting;
    for other in awaited(position) {
        with_stack(|| list(other, awaited, statuses, order))?;
    }
    statuses[position] = Status::Listed;
    order.push(position);
    Some(())
}

fn is_safe(shape: &Shape) -> bool {
    match shape {
        Shape::Structure(components) => {
            with_stack(|| components.iter().all(|component| is_safe(&component.shape)))
        }
        Shape::Value(kind) => *kind != ValueKind::Plain,
        Shape::Alias | Shape::Primitive => true,
        Shape::Functor | Shape::Opaque | Shape::Constructor => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAFE: Option<&Shape> = Some(&Shape::Value(ValueKind::Function));
    const UNSAFE: Option<&Shape> = Some(&Shape::Value(ValueKind::Plain));

    /// Each member is a signature, and the positions of the members that it mentions.
    fn order(group: &[(Option<&Shape>, &[u32])]) -> Vec<usize> {
        let name = |position| Resolution::Unit(UnitId(position));
        let member = |(&(signature, body), position)| Member {
            name: name(position),
            signature,
            is_anonymous: false,
            body,
        };
        let members: Vec<Member<'_, &[u32]>> = group.iter().zip(0..).map(member).collect();
        initialisation_order(&members, |mentions| mentions.iter().copied().map(name).collect())
    }

    #[test]
    fn unsafe_members_run_first_and_pull_what_they_mention_forward() {
        let group = [(SAFE, &[2][..]), (UNSAFE, &[4, 3]), (SAFE, &[]), (UNSAFE, &[]), (SAFE, &[])];
        assert_eq!(order(&group), [3, 1, 0, 4, 2]);
    }

    #[test]
    fn a_cycle_of_unsafe_members_leaves_the_source_order() {
        assert_eq!(order(&[(SAFE, &[]), (UNSAFE, &[2]), (UNSAFE, &[1])]), [0, 1, 2]);
    }

    #[test]
    fn a_member_without_a_signature_leaves_the_source_order() {
        assert_eq!(order(&[(SAFE, &[]), (UNSAFE, &[]), (None, &[])]), [0, 1, 2]);
    }
}
