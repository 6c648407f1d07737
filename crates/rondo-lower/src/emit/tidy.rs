//! What can only be decided once a function's whole body is known.
//!
//! A block that is only ever taken apart, such as a local `ref`, is replaced by one local for each
//! field. A recursive function that turns out to capture nothing stops passing its closure on.

use rondo_ir::{Closure, Expr, ExprId, FunctionId, Local, Primitive, tag};
use rustc_hash::FxHashMap;

use super::{Builder, Frame};

/// Larger blocks stay in the heap.
const MAX_FIELDS: usize = 8;

/// A `let`-bound block that has not been seen to escape.
struct Candidate {
    size: u32,
    /// Its `Let`, then its accesses.
    sites: Vec<ExprId>,
}

impl Builder {
    pub(super) fn tidy(&mut self, function: FunctionId, is_closed: bool, frame: &mut Frame) {
        let mut candidates: FxHashMap<Local, Candidate> = FxHashMap::default();
        let mut pending = vec![self.program.functions[function].body];
        while let Some(expr) = pending.pop() {
            if is_closed {
                self.forget_closure(expr, function);
            }
            if let Some((local, index, operand)) = self.as_access(expr)
                && let Some(candidate) = candidates.get_mut(&local)
                && index < candidate.size
            {
                candidate.sites.push(expr);
                pending.extend(operand);
                continue;
            }
            match self[expr] {
                Expr::Local(local) => drop(candidates.remove(&local)),
                Expr::Let { local, value, .. } => {
                    if let Expr::Block { tag: ..=tag::LAST_CONSTRUCTOR, fields } = &self[value]
                        && (1..=MAX_FIELDS).contains(&fields.len())
                    {
                        let size = fields.len() as u32;
                        candidates.insert(local, Candidate { size, sites: vec![expr] });
                    }
                }
                _ => {}
            }
            self[expr].for_each_child(|child| pending.push(child));
        }
        for Candidate { size, sites } in candidates.into_values() {
            let first = frame.reserve(size);
            sites.into_iter().for_each(|site| self.scatter(site, first));
        }
    }

    fn forget_closure(&mut self, expr: ExprId, itself: FunctionId) {
        if let Expr::Call { function, closure, .. } = &mut self[expr]
            && *function == itself
        {
            *closure = None;
        } else if let Expr::CurrentClosure = self[expr] {
            self[expr] = Expr::Closure(Closure { function: itself, captures: Vec::new() });
        }
    }

    /// The local and the field that an expression reads or writes, and what it writes.
    fn as_access(&self, expr: ExprId) -> Option<(Local, u32, Option<ExprId>)> {
        let (block, index, operand) = match &self[expr] {
            &Expr::Field(block, index) => (block, index, None),
            &Expr::SetField(block, index, value) => (block, index, Some(value)),
            Expr::Primitive(Primitive::OffsetRef(_), args) => (args[0], 0, None),
            _ => return None,
        };
        let Expr::Local(local) = self[block] else { return None };
        Some((local, index, operand))
    }

    /// Rewrites a site of a block whose fields are now the locals from `first` on.
    fn scatter(&mut self, site: ExprId, first: u32) {
        self[site] = match self[site] {
            Expr::Field(_, index) => Expr::Local(Local(first + index)),
            Expr::SetField(_, index, value) => Expr::Assign(Local(first + index), value),
            Expr::Primitive(Primitive::OffsetRef(step), _) => {
                let old = self.local(Local(first));
                Expr::Assign(Local(first), self.primitive(Primitive::Offset(step), &[old]))
            }
            Expr::Let { value, body, .. } => {
                let mut fields = Vec::new();
                self[value].for_each_child(|field| fields.push(field));
                // The last field is evaluated first, so its `Let` is the outermost.
                (first..).zip(fields).fold(Expr::Unreachable, |inner, (number, value)| {
                    let body = if number == first { body } else { self.add(inner) };
                    Expr::Let { local: Local(number), value, body }
                })
            }
            _ => return,
        };
    }
}
