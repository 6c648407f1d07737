//! What can only be decided once a function's whole body is known.
//!
//! A block that is only ever taken apart, such as a local `ref`, is replaced by one local for each
//! field. So is a choice between such blocks, as in `let a, b = if c then (x, y) else (y, x)`. A
//! closure whose calls were all inlined is never made. A recursive function that turns out to
//! capture nothing stops passing its closure on.

use std::ops::Range;

use rondo_ir::{
    Closure, Constant, Expr, ExprId, FunctionId, Handler, Label, Local, Primitive, tag,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tails::tail_positions;
use super::{Builder, Frame};

/// Larger blocks stay in the heap.
const MAX_FIELDS: usize = 8;

/// A `let`-bound block that has not been seen to escape.
struct Candidate {
    size: u32,
    /// Its `Let`, then its accesses.
    sites: Vec<ExprId>,
}

enum Visit {
    Expr(ExprId),
    /// A `let`-bound closure, after the whole scope of its local.
    Closure(Local, ExprId),
}

impl Builder {
    pub(super) fn tidy(&mut self, function: FunctionId, is_closed: bool, frame: &mut Frame) {
        let mut candidates: FxHashMap<Local, Candidate> = FxHashMap::default();
        let mut unused_closures = FxHashSet::default();
        let mut pending = vec![Visit::Expr(self.program.functions[function].body)];
        while let Some(visit) = pending.pop() {
            let expr = match visit {
                Visit::Closure(local, closure) if unused_closures.remove(&local) => {
                    self[closure] = Expr::UNIT;
                    continue;
                }
                Visit::Expr(expr) | Visit::Closure(_, expr) => expr,
            };
            if is_closed {
                self.forget_closure(expr, function);
            }
            if let Some((local, index, operand)) = self.as_access(expr)
                && let Some(candidate) = candidates.get_mut(&local)
                && index < candidate.size
            {
                candidate.sites.push(expr);
                pending.extend(operand.map(Visit::Expr));
                continue;
            }
            match self[expr] {
                Expr::Local(local) => {
                    candidates.remove(&local);
                    unused_closures.remove(&local);
                }
                Expr::Let { local, value, body } if matches!(&self[value], Expr::Closure(it) if !it.captures.is_empty()) =>
                {
                    unused_closures.insert(local);
                    pending.extend([Visit::Closure(local, value), Visit::Expr(body)]);
                    continue;
                }
                Expr::Let { local, value, .. } => {
                    if let Some(size) = self.fresh_size(value) {
                        candidates.insert(local, Candidate { size, sites: vec![expr] });
                    }
                }
                _ => {}
            }
            self[expr].for_each_child(|child| pending.push(Visit::Expr(child)));
        }
        for Candidate { size, sites } in candidates.into_values() {
            let locals = frame.reserve(size);
            self.scatter_definition(sites[0], locals..locals + size, frame);
            sites[1..].iter().for_each(|&site| self.scatter_access(site, locals));
        }
    }

    /// The size of the small block that an expression builds, whichever way it ends.
    fn fresh_size(&mut self, value: ExprId) -> Option<u32> {
        let endings = self.endings(value);
        let mut sizes = endings.iter().map(|&ending| match &self[ending] {
            Expr::Block { tag: ..=tag::LAST_CONSTRUCTOR, fields } => Some(fields.len()),
            &Expr::Constant(constant) => match &self.program.constants[constant] {
                Constant::Block { fields, .. } if ending != value => Some(fields.len()),
                _ => None,
            },
            _ => None,
        });
        let size = sizes.next()?.filter(|size| (1..=MAX_FIELDS).contains(size))?;
        sizes.all(|other| other == Some(size)).then_some(size as u32)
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
            &Expr::Primitive(Primitive::SetImmediate(index), ref args) => {
                (args[0], index.into(), Some(args[1]))
            }
            Expr::Primitive(Primitive::OffsetRef(_), args) => (args[0], 0, None),
            _ => return None,
        };
        let Expr::Local(local) = self[block] else { return None };
        Some((local, index, operand))
    }

    /// Rewrites an access to a block whose fields are now the locals from `first` on.
    fn scatter_access(&mut self, site: ExprId, first: u32) {
        self[site] = match self[site] {
            Expr::Field(_, index) => Expr::Local(Local(first + index)),
            Expr::SetField(_, index, value) => Expr::Assign(Local(first + index), value),
            Expr::Primitive(Primitive::SetImmediate(index), ref args) => {
                Expr::Assign(Local(first + u32::from(index)), args[1])
            }
            Expr::Primitive(Primitive::OffsetRef(step), _) => {
                let old = self.local(Local(first));
                Expr::Assign(Local(first), self.primitive(Primitive::Offset(step), &[old]))
            }
            _ => return,
        };
    }

    /// Rewrites the `Let` of a block, so that it binds a local to each field.
    fn scatter_definition(&mut self, site: ExprId, locals: Range<u32>, frame: &mut Frame) {
        let Expr::Let { value, body, .. } = self[site] else { return };
        let locals = locals.map(Local);
        let rewritten = if let Some(fields) = self.fields_of(value) {
            // The last field is evaluated first, so its `Let` is the outermost.
            locals
                .zip(fields)
                .fold(body, |body, (local, value)| self.add(Expr::Let { local, value, body }))
        } else {
            let handler = Handler { label: frame.label(), params: locals.collect(), body };
            self.exit_with_fields(value, handler.label);
            self.add(Expr::Catch { body: value, handler })
        };
        self.fill(site, rewritten);
    }

    /// Makes each block that an expression ends with an exit with its fields.
    fn exit_with_fields(&mut self, value: ExprId, label: Label) {
        let mut pending = vec![value];
        while let Some(id) = pending.pop() {
            let mut expr = std::mem::replace(&mut self[id], Expr::Unreachable);
            for tail in tail_positions(&mut expr) {
                match self.fields_of(*tail) {
                    Some(fields) => *tail = self.add(Expr::Exit(label, fields)),
                    None => pending.push(*tail),
                }
            }
            self[id] = expr;
        }
    }

    fn fields_of(&mut self, block: ExprId) -> Option<Vec<ExprId>> {
        let constant = match &self[block] {
            Expr::Block { fields, .. } => return Some(fields.clone()),
            &Expr::Constant(constant) => self.program.constants[constant].clone(),
            _ => return None,
        };
        let Constant::Block { fields, .. } = constant else { return None };
        Some(fields.into_iter().map(|field| self.add(Expr::Constant(field))).collect())
    }
}
