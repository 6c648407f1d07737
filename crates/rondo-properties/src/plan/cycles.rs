//! Which kinds of cycle the types of a plan have.

use super::{Plan, ROOT, Type, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycle {
    ThroughDatatype,
    /// Of abbreviations that no sealing hides.
    Public,
    /// Of abbreviations, and visible only inside some sealing.
    InsideSealing,
    /// Of abbreviations, and visible nowhere.
    AcrossSealings,
    /// Of abbreviations that are bare names.
    Vacuous,
    /// Through the parameter of a functor.
    Fixpoint,
    /// Of abbreviations, through a type with a parameter. It may be non-regular.
    Parameterised,
}

impl Cycle {
    pub const ALL: [Cycle; 7] = [
        Cycle::ThroughDatatype,
        Cycle::Public,
        Cycle::InsideSealing,
        Cycle::AcrossSealings,
        Cycle::Vacuous,
        Cycle::Fixpoint,
        Cycle::Parameterised,
    ];
}

impl Plan {
    pub(crate) fn has_cycle(&self, kind: Cycle) -> bool {
        let is_abbreviation = |id: TypeId| !self.types[id].is_datatype;
        let body_has = |id: TypeId, test: fn(&Type) -> bool| self.types[id].body.mentions(&test);
        let is_seen_from =
            |viewer| self.cycle(|_| true, |id| is_abbreviation(id) && self.is_known(id, viewer));
        let is_seen_anywhere = || (0..self.modules.len()).any(is_seen_from);
        match kind {
            Cycle::ThroughDatatype => self.cycle(|id| !is_abbreviation(id), |_| true),
            Cycle::Public => is_seen_from(ROOT),
            Cycle::InsideSealing => !is_seen_from(ROOT) && is_seen_anywhere(),
            Cycle::AcrossSealings => !is_seen_anywhere() && self.cycle(|_| true, is_abbreviation),
            Cycle::Vacuous => self.cycle(
                |_| true,
                |id| {
                    let is_bare =
                        matches!(self.types[id].body, Type::Named(_, None) | Type::Imported(_));
                    is_abbreviation(id) && is_bare
                },
            ),
            Cycle::Fixpoint => {
                self.cycle(|id| body_has(id, |ty| matches!(ty, Type::Imported(_))), |_| true)
            }
            Cycle::Parameterised => self.cycle(
                |id| body_has(id, |ty| matches!(ty, Type::Named(_, Some(_)))),
                is_abbreviation,
            ),
        }
    }

    /// Whether some type that passes `is_start` leads back to itself through members alone.
    fn cycle(&self, is_start: impl Fn(TypeId) -> bool, is_member: impl Fn(TypeId) -> bool) -> bool {
        let members: Vec<_> = (0..self.types.len()).filter(|&id| is_member(id)).collect();
        let mentions = |from: TypeId, to: TypeId| {
            let is_target =
                |ty: &Type| matches!(ty, Type::Named(id, _) | Type::Imported(id) if *id == to);
            self.types[from].body.mentions(&is_target)
        };
        members.iter().filter(|&&start| is_start(start)).any(|&start| {
            let (mut reached, mut pending) = (Vec::new(), vec![start]);
            while let Some(from) = pending.pop() {
                for &to in &members {
                    if !reached.contains(&to) && mentions(from, to) {
                        reached.push(to);
                        pending.push(to);
                    }
                }
            }
            reached.contains(&start)
        })
    }
}
