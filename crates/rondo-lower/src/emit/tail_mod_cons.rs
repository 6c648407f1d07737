//! Tail calls modulo constructors, for the functions that are marked `[@tail_mod_cons]`.
//!
//! Each has a *destination-passing version*, which shares its closure and takes two more arguments:
//! a block and an index, where it stores its result. So `x :: f y` builds its cell first, and ends
//! with a tail call of that version of `f`. See Allain, Bour, Clément, Pottier and Scherer, *Tail
//! Modulo Cons, OCaml, and Relational Separation Logic*.

use rondo_diagnostics::{Span, with_stack};
use rondo_ir::{Access, Expr, ExprId, FunctionId, Local, Primitive, tag};
use rustc_hash::FxHashMap;

use super::tails::tail_positions;
use super::{Builder, Frame};
use crate::input::Target;

/// The number of parameters that a destination-passing version has more than its function.
pub(crate) const DESTINATION_ARITY: u32 = 2;

#[derive(Default)]
pub(crate) struct TailModCons {
    /// The destination-passing version of each function that has one.
    destination_passing: FxHashMap<FunctionId, FunctionId>,
    /// What `[@tailcall]` says of the call at a place.
    pub(crate) hints: FxHashMap<Span, bool>,
}

/// The best call that an expression may end with, under any number of constructors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    None,
    Possible,
    Demanded,
}

/// A block and an index, as leaves.
type Destination = [ExprId; DESTINATION_ARITY as usize];

impl Builder {
    pub(crate) fn declare_destination_passing(&mut self, function: FunctionId) {
        let original = self.program.functions[function].clone();
        let version = self.declare_function(&original.name, original.arity + DESTINATION_ARITY);
        self.tail_mod_cons.destination_passing.insert(function, version);
    }

    /// Rewrites a function that has a destination-passing version, and gives that its body. The
    /// function must have left the locals unused that follow its parameters.
    pub(super) fn define_destination_passing(&mut self, function: FunctionId, frame: &mut Frame) {
        let Some(&version) = self.tail_mod_cons.destination_passing.get(&function) else { return };
        let (arity, body) = {
            let function = &self.program.functions[function];
            (function.arity, function.body)
        };
        let destination = [arity, arity + 1].map(|number| self.local(Local(number)));
        let mut rewriter = Rewriter { ir: self, frame, candidates: FxHashMap::default() };
        let bodies = (rewriter.rewrite(body, None), rewriter.rewrite(body, Some(destination)));
        (self.program.functions[function].body, self.program.functions[version].body) = bodies;
    }
}

struct Rewriter<'b> {
    ir: &'b mut Builder,
    frame: &'b mut Frame,
    candidates: FxHashMap<ExprId, Candidate>,
}

impl Rewriter<'_> {
    fn candidate(&mut self, id: ExprId) -> Candidate {
        if let Some(&known) = self.candidates.get(&id) {
            return known;
        }
        let TailModCons { destination_passing, hints } = &self.ir.tail_mod_cons;
        let candidate = match self.ir[id].clone() {
            // In OCaml the two versions are two closures, and only each knows the other.
            Expr::Call { closure: Some(closure), .. }
                if self.ir.target == Target::Ocaml
                    && !matches!(self.ir[closure], Expr::CurrentClosure) =>
            {
                Candidate::None
            }
            Expr::Block { tag: tag::FLOAT_ARRAY, .. } => Candidate::None,
            Expr::Call { function, .. } if destination_passing.contains_key(&function) => {
                match self.ir.program.places.get(id).and_then(|place| hints.get(place)) {
                    Some(true) => Candidate::Demanded,
                    Some(false) => Candidate::None,
                    None => Candidate::Possible,
                }
            }
            Expr::Block { fields, .. } => self.best(fields),
            mut other => self.best(tail_positions(&mut other).into_iter().map(|tail| *tail)),
        };
        self.candidates.insert(id, candidate);
        candidate
    }

    fn best(&mut self, exprs: impl IntoIterator<Item = ExprId>) -> Candidate {
        let candidates = exprs.into_iter().map(|expr| with_stack(|| self.candidate(expr)));
        candidates.max().unwrap_or(Candidate::None)
    }

    /// Code that gives the value of an expression or, given a destination, stores it there.
    fn rewrite(&mut self, id: ExprId, destination: Option<Destination>) -> ExprId {
        if self.candidate(id) == Candidate::None {
            return self.deliver(id, destination);
        }
        let mut expr = self.ir[id].clone();
        match (&mut expr, destination) {
            (Expr::Block { tag, fields }, _) => return self.block(*tag, fields, destination),
            (Expr::Call { function, args, .. }, Some(destination)) => {
                *function = self.ir.tail_mod_cons.destination_passing[function];
                args.extend(destination);
            }
            (Expr::Try { body, .. }, _) => *body = self.deliver(*body, destination),
            (Expr::Primitive(connective, args), Some(_)) => {
                let is_or = *connective == Primitive::Or;
                let (condition, decided) = (args[0], self.ir.int(is_or));
                let (then, otherwise) = if is_or { (decided, args[1]) } else { (args[1], decided) };
                expr = Expr::If { condition, then, otherwise };
            }
            _ => {}
        }
        for tail in tail_positions(&mut expr) {
            *tail = with_stack(|| self.rewrite(*tail, destination));
        }
        match self.ir.program.places.get(id) {
            Some(&place) => self.ir.add_at(expr, place),
            None => self.ir.add(expr),
        }
    }

    /// Builds a block with a gap for the leftmost of its best fields, and then fills the gap.
    fn block(&mut self, tag: u8, fields: &[ExprId], destination: Option<Destination>) -> ExprId {
        let best = self.best(fields.iter().copied());
        let gap = fields.iter().take_while(|&&field| self.candidate(field) != best).count();
        let (last, mut fields) = (fields[gap], fields.to_vec());
        if destination.is_none() && !self.ends_with_call(last) {
            // A constructor further in can give the call its destination.
            fields[gap] = with_stack(|| self.rewrite(last, None));
            return self.ir.add(Expr::Block { tag, fields });
        }
        // OCaml evaluates the other fields from the left given a destination, and else as usual.
        let mut earlier = Vec::new();
        fields[gap] = self.ir.unit();
        for field in fields.iter_mut().filter(|_| destination.is_some()) {
            if !self.ir.is_atom(*field) || matches!(self.ir[*field], Expr::Local(_)) {
                let local = self.frame.fresh().local;
                earlier.push((local, std::mem::replace(field, self.ir.local(local))));
            }
        }

        let local = self.frame.fresh().local;
        let (block, index) = (self.ir.local(local), self.ir.int(gap as i64));
        let fill = with_stack(|| self.rewrite(last, Some([block, index])));
        let steps = match destination {
            Some(_) => vec![self.deliver(block, destination), fill],
            None => vec![fill, block],
        };
        earlier.push((local, self.ir.add(Expr::Block { tag, fields })));
        let body = self.ir.sequence(steps);
        earlier
            .into_iter()
            .rfold(body, |body, (local, value)| self.ir.add(Expr::Let { local, value, body }))
    }

    fn ends_with_call(&mut self, expr: ExprId) -> bool {
        self.ir.endings(expr).into_iter().any(|ending| {
            matches!(self.ir[ending], Expr::Call { .. })
                && self.candidate(ending) != Candidate::None
        })
    }

    fn deliver(&mut self, value: ExprId, destination: Option<Destination>) -> ExprId {
        let gives_value = !matches!(self.ir[value], Expr::Exit(..));
        let Some([block, index]) = destination.filter(|_| gives_value) else { return value };
        self.ir.primitive(Primitive::ArraySet(Access::Unsafe), &[block, index, value])
    }
}
