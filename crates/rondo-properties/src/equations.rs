//! Systems of type equations, with a question about them, and a naive way to answer it.

use proptest::prelude::Strategy;

use crate::choices::{Choices, tape};

/// Types `t0`, `t1`, …, and two of them to compare.
#[derive(Clone)]
pub struct Equations {
    pub(crate) bodies: Vec<Body>,
    pub(crate) left: usize,
    pub(crate) right: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Body {
    Int,
    Datatype,
    Alias(usize),
    Pair(usize, usize),
    Arrow(usize, usize),
}

impl std::fmt::Debug for Equations {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.written())
    }
}

impl Equations {
    pub fn strategy() -> impl Strategy<Value = Equations> {
        tape(64).prop_map(|tape| Equations::generate(Choices::new(&tape)))
    }

    /// A system and a copy of it, tangled together and perhaps changed in one place. Two types
    /// drawn at random would hardly ever be equal.
    fn generate(mut choices: Choices) -> Equations {
        let (size, is_cyclic) = (1 + choices.below(5), choices.percent(70));
        let draw = |choices: &mut Choices, id: usize| {
            let bound = if is_cyclic { size } else { id };
            match (choices.below(10), choices.below(bound), choices.below(bound)) {
                (1, ..) => Body::Datatype,
                (2..5, next, _) if bound > 0 => Body::Alias(next),
                (5..8, first, second) if bound > 0 => Body::Pair(first, second),
                (8.., from, to) if bound > 0 => Body::Arrow(from, to),
                _ => Body::Int,
            }
        };
        let mut bodies: Vec<_> = (0..size).map(|id| draw(&mut choices, id)).collect();
        for id in 0..size {
            let body = if choices.percent(15) { draw(&mut choices, id) } else { bodies[id] };
            let mut either = |id: usize| if choices.percent(70) { id + size } else { id };
            bodies.push(match body {
                Body::Int => Body::Int,
                Body::Datatype => Body::Alias(id),
                Body::Alias(next) => Body::Alias(either(next)),
                Body::Pair(first, second) => Body::Pair(either(first), either(second)),
                Body::Arrow(from, to) => Body::Arrow(either(from), either(to)),
            });
        }
        let left = size - 1 - choices.below(size);
        let right = if choices.percent(25) { choices.below(2 * size) } else { left + size };
        Equations { bodies, left, right }
    }

    fn declarations(&self) -> String {
        let declaration = |(id, body): (usize, &Body)| match *body {
            Body::Int => format!("  type t{id} = int\n"),
            Body::Datatype => format!("  type t{id} = C{id} of int\n"),
            Body::Alias(next) => format!("  type t{id} = M.t{next}\n"),
            Body::Pair(first, second) => format!("  type t{id} = M.t{first} * M.t{second}\n"),
            Body::Arrow(from, to) => format!("  type t{id} = M.t{from} -> M.t{to}\n"),
        };
        self.bodies.iter().enumerate().map(declaration).collect()
    }

    fn question(&self) -> String {
        format!("  let cast (x : M.t{}) : M.t{} = x\n", self.left, self.right)
    }

    /// A program that is well typed if the two types are equal. Any cycle in it is written out.
    pub(crate) fn written(&self) -> String {
        let (declarations, question) = (self.declarations(), self.question());
        format!("module F (M : rec (M) sig\n{declarations}end) = struct\n{question}end\n")
    }

    /// The same, but any cycle appears only through a path substitution.
    pub(crate) fn hidden(&self) -> String {
        let specs: String = (0..self.bodies.len()).map(|id| format!(" type t{id}")).collect();
        format!(
            "module rec M : sig{specs} end = struct\n{}{}end\n",
            self.declarations(),
            self.question()
        )
    }

    /// The types that `id` reaches by silent steps, itself included.
    pub(crate) fn silent(&self, id: usize) -> impl Iterator<Item = usize> {
        let step =
            |&id: &usize| if let Body::Alias(next) = self.bodies[id] { Some(next) } else { None };
        std::iter::successors(Some(id), step).take(self.bodies.len() + 1)
    }

    /// Whether no abbreviation reaches itself.
    pub(crate) fn normalizes(&self) -> bool {
        let mut is_finite = vec![false; self.bodies.len()];
        for (id, body) in self.bodies.iter().enumerate().cycle().take(self.bodies.len().pow(2)) {
            is_finite[id] = match *body {
                Body::Int | Body::Datatype => true,
                Body::Alias(next) => is_finite[next],
                Body::Pair(left, right) | Body::Arrow(left, right) => {
                    is_finite[left] && is_finite[right]
                }
            };
        }
        is_finite.into_iter().all(|is_finite| is_finite)
    }

    /// Whether `right` can answer every labelled step of `left`, and stay in `relation`.
    pub(crate) fn simulates(
        &self,
        left: usize,
        right: usize,
        relation: impl Fn(usize, usize) -> bool,
    ) -> bool {
        self.silent(left).all(|from| {
            let mut answers = self.silent(right);
            match self.bodies[from] {
                Body::Int => answers.any(|to| self.bodies[to] == Body::Int),
                Body::Alias(next) if self.silent(next).all(|it| it != from) => true,
                // A datatype's label is its name, as is that of each member of a silent cycle.
                Body::Datatype | Body::Alias(_) => answers.any(|to| to == from),
                Body::Pair(a, b) => answers
                    .any(|to| matches!(self.bodies[to], Body::Pair(c, d) if relation(a, c) && relation(b, d))),
                Body::Arrow(a, b) => answers
                    .any(|to| matches!(self.bodies[to], Body::Arrow(c, d) if relation(a, c) && relation(b, d))),
            }
        })
    }

    /// Weak bisimilarity as a greatest fixpoint: start from all pairs, and strike out those that
    /// fail until none does.
    pub(crate) fn are_bisimilar(&self) -> bool {
        let size = self.bodies.len();
        let mut related = vec![vec![true; size]; size];
        loop {
            let holds = |a, b| self.simulates(a, b, |c, d| related[c][d]);
            let row = |a| (0..size).map(|b| holds(a, b) && holds(b, a)).collect();
            let next: Vec<Vec<bool>> = (0..size).map(row).collect();
            if next == related {
                return related[self.left][self.right];
            }
            related = next;
        }
    }
}
