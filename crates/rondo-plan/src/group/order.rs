//! The order in which the members of a recursive group take their turns.
//!
//! OCaml calls a member *safe* if its signature holds only functions and lazy values, for which
//! placeholders can stand. It runs the unsafe members first, each after those that it uses, and
//! then the safe ones. Where it has no such order, the members run as they are written.

use rondo_diagnostics::with_stack;
use rondo_typed::Outline;

use super::Group;
use crate::Forwarder;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    /// The positions of the members, in the order in which they run.
    pub turns: Vec<usize>,
    pub reason: Reason,
}

/// Why a group has its order. All but the first are reasons for the source order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It is OCaml's order.
    OCaml,
    /// There is nothing to choose.
    OneMember,
    /// This member has no signature.
    NoSignature(usize),
    /// This member lies on a cycle of unsafe members.
    UnsafeCycle(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Unlisted,
    Waiting,
    Listed,
}

impl Group<'_> {
    pub fn order(&self) -> Order {
        match self.ocaml_order() {
            Ok(turns) => Order { turns, reason: Reason::OCaml },
            Err(reason) => Order { turns: (0..self.members.len()).collect(), reason },
        }
    }

    fn ocaml_order(&self) -> Result<Vec<usize>, Reason> {
        let count = self.members.len();
        if count < 2 {
            return Err(Reason::OneMember);
        }
        let mut safe = Vec::with_capacity(count);
        for (position, member) in self.members.iter().enumerate() {
            let signature = member.signature.ok_or(Reason::NoSignature(position))?;
            safe.push(is_safe(signature) && !member.is_anonymous);
        }
        let awaited = |member: usize| if safe[member] { Vec::new() } else { self.uses(member) };
        let (mut statuses, mut turns) = (vec![Status::Unlisted; count], Vec::new());
        for member in 0..count {
            list(member, &awaited, &mut statuses, &mut turns)?;
        }
        turns.sort_by_key(|&member| safe[member]);
        Ok(turns)
    }
}

/// Lists a member after those that it waits for.
fn list(
    member: usize,
    awaited: &impl Fn(usize) -> Vec<usize>,
    statuses: &mut [Status],
    turns: &mut Vec<usize>,
) -> Result<(), Reason> {
    match statuses[member] {
        Status::Listed => return Ok(()),
        Status::Waiting => return Err(Reason::UnsafeCycle(member)),
        Status::Unlisted => statuses[member] = Status::Waiting,
    }
    for other in awaited(member) {
        with_stack(|| list(other, awaited, statuses, turns))?;
    }
    statuses[member] = Status::Listed;
    turns.push(member);
    Ok(())
}

fn is_safe(outline: &Outline) -> bool {
    match outline {
        Outline::Structure(components) => {
            with_stack(|| components.iter().all(|component| is_safe(&component.outline)))
        }
        Outline::Value(kind) => Forwarder::of(*kind).is_some(),
        Outline::Alias(_) | Outline::Primitive(_) | Outline::Class => true,
        Outline::Functor(_) | Outline::Abstract | Outline::Opaque | Outline::Constructor => false,
    }
}
