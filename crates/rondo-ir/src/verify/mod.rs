//! Checks the invariants that need no types.

mod nodes;
mod violation;

use rondo_diagnostics::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use self::nodes::{check_call, check_node, check_tables, get, operands, require};
pub use self::violation::{Flaw, Violation};
use crate::{Closure, Expr, ExprId, FunctionId, Handler, Label, Local, Program};

/// Finds a broken invariant in the tables of a program, or in a function that `main` can reach.
///
/// The time is linear in what a back end compiles: an expression counts once for each parent.
pub fn verify(program: &Program) -> Result<(), Violation> {
    verify_from(program, program.main.as_slice())
}

/// The same, for a program in which each of `entries` is run as the main function.
pub fn verify_from(program: &Program, entries: &[FunctionId]) -> Result<(), Violation> {
    let nowhere = |flaw| Violation { site: None, flaw };
    check_tables(program).map_err(nowhere)?;
    let mut verifier = Verifier::new(program);
    for &entry in entries {
        check_call(program, entry, 0).map_err(nowhere)?;
        verifier.refer(entry, Offer::Nothing);
    }
    while let Some(function) = verifier.pending.pop() {
        verifier.function(function).map_err(|flaw| Violation { site: verifier.site, flaw })?;
    }
    verifier.uses.iter().try_for_each(|&(site, function, offer)| {
        verifier.needs[&function].check(function, offer).map_err(|flaw| Violation { site, flaw })
    })
}

type Site = Option<(FunctionId, ExprId)>;

/// What the body of a function asks of its closure.
#[derive(Clone, Copy, Default)]
struct Needs {
    closure: bool,
    last_capture: Option<u32>,
}

/// What a use of a function gives it for a closure.
#[derive(Clone, Copy)]
enum Offer {
    Nothing,
    Unknown,
    Captures(usize),
}

impl Needs {
    fn check(self, function: FunctionId, offer: Offer) -> Result<(), Flaw> {
        match (offer, self.last_capture) {
            (Offer::Nothing, _) => require(!self.closure, Flaw::MissingClosure(function)),
            (Offer::Captures(count), Some(index)) => {
                require((index as usize) < count, Flaw::MissingCapture { function, index })
            }
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Binder {
    Assignable,
    Constant,
}

struct Verifier<'a> {
    program: &'a Program,
    /// Has an entry for each function that was reached.
    needs: FxHashMap<FunctionId, Needs>,
    pending: Vec<FunctionId>,
    /// These are held against the needs once all are known.
    uses: Vec<(Site, FunctionId, Offer)>,
    /// The expression that is being checked. After a flaw, it stays where that was found.
    site: Site,
    ancestors: FxHashSet<ExprId>,
    /// The locals below this number are parameters, and are not listed.
    arity: u32,
    locals: FxHashMap<Local, Binder>,
    /// With the number of their parameters.
    labels: FxHashMap<Label, usize>,
    current_needs: Needs,
}

impl<'a> Verifier<'a> {
    fn new(program: &'a Program) -> Self {
        Verifier {
            program,
            needs: FxHashMap::default(),
            pending: Vec::new(),
            uses: Vec::new(),
            site: None,
            ancestors: FxHashSet::default(),
            arity: 0,
            locals: FxHashMap::default(),
            labels: FxHashMap::default(),
            current_needs: Needs::default(),
        }
    }

    fn refer(&mut self, function: FunctionId, offer: Offer) {
        self.uses.push((self.site, function, offer));
        self.needs.entry(function).or_insert_with(|| {
            self.pending.push(function);
            Needs::default()
        });
    }

    fn function(&mut self, id: FunctionId) -> Result<(), Flaw> {
        let function = &self.program.functions[id];
        (self.site, self.arity) = (Some((id, function.body)), function.arity);
        self.expr(function.body)?;
        self.needs.insert(id, std::mem::take(&mut self.current_needs));
        Ok(())
    }

    fn expr(&mut self, id: ExprId) -> Result<(), Flaw> {
        let expr = get(&self.program.exprs, id)?;
        require(self.ancestors.insert(id), Flaw::Cycle)?;
        let parent = self.site;
        self.site = parent.map(|(function, _)| (function, id));
        check_node(self.program, expr)?;
        with_stack(|| self.scopes(expr))?;
        self.site = parent;
        self.ancestors.remove(&id);
        Ok(())
    }

    /// Checks what an expression binds and what it refers to, and then its parts.
    fn scopes(&mut self, expr: &Expr) -> Result<(), Flaw> {
        match *expr {
            Expr::Let { local, value, body } => {
                self.expr(value)?;
                return self.under(&[local], Binder::Assignable, &[body]);
            }
            Expr::Try { body, exception, handler } => {
                self.expr(body)?;
                return self.under(&[exception], Binder::Constant, &[handler]);
            }
            Expr::For { counter, from, to, body, .. } => {
                self.expr(from)?;
                self.expr(to)?;
                return self.under(&[counter], Binder::Constant, &[body]);
            }
            Expr::LetClosures { ref closures, body } => return self.closures(closures, body),
            Expr::Catch { body, ref handler } => return self.catch(body, handler),

            Expr::Local(local) => _ = self.binder(local).ok_or(Flaw::UnboundLocal(local))?,
            Expr::Assign(local, _) => {
                let binder = self.binder(local).ok_or(Flaw::UnboundLocal(local))?;
                require(binder == Binder::Assignable, Flaw::ConstantLocal(local))?;
            }
            Expr::Exit(label, ref args) => {
                operands(*self.labels.get(&label).ok_or(Flaw::UnboundLabel(label))?, args.len())?;
            }
            Expr::CurrentClosure => self.current_needs.closure = true,
            Expr::Captured(index) => {
                let last_capture = self.current_needs.last_capture.max(Some(index));
                self.current_needs = Needs { closure: true, last_capture };
            }
            Expr::Closure(ref closure) => self.closure(closure)?,
            Expr::Call { function, closure, .. } => {
                self.refer(function, closure.map_or(Offer::Nothing, |_| Offer::Unknown));
            }
            _ => {}
        }
        let mut result = Ok(());
        expr.for_each_child(|child| result = result.and_then(|()| self.expr(child)));
        result
    }

    fn binder(&self, local: Local) -> Option<Binder> {
        if local.0 < self.arity {
            Some(Binder::Assignable)
        } else {
            self.locals.get(&local).copied()
        }
    }

    fn under(&mut self, locals: &[Local], binder: Binder, scope: &[ExprId]) -> Result<(), Flaw> {
        for &local in locals {
            require(self.binder(local).is_none(), Flaw::ShadowedLocal(local))?;
            self.locals.insert(local, binder);
        }
        scope.iter().try_for_each(|&expr| self.expr(expr))?;
        locals.iter().for_each(|local| _ = self.locals.remove(local));
        Ok(())
    }

    fn catch(&mut self, body: ExprId, handler: &Handler) -> Result<(), Flaw> {
        let shadowed = self.labels.insert(handler.label, handler.params.len());
        require(shadowed.is_none(), Flaw::ShadowedLabel(handler.label))?;
        self.expr(body)?;
        self.labels.remove(&handler.label);
        self.under(&handler.params, Binder::Assignable, &[handler.body])
    }

    fn closure(&mut self, &Closure { function, ref captures }: &Closure) -> Result<(), Flaw> {
        let arity = get(&self.program.functions, function)?.arity;
        require(arity > 0, Flaw::ClosureWithoutParameter(function))?;
        self.refer(function, Offer::Captures(captures.len()));
        Ok(())
    }

    /// The locals are in scope in the body, and in a capture that is nothing but a local.
    fn closures(&mut self, closures: &[(Local, Closure)], body: ExprId) -> Result<(), Flaw> {
        let mut scope = Vec::new();
        for (_, closure) in closures {
            self.closure(closure)?;
            for &capture in &closure.captures {
                match get(&self.program.exprs, capture)? {
                    Expr::Local(_) => scope.push(capture),
                    _ => self.expr(capture)?,
                }
            }
        }
        scope.push(body);
        let locals: Vec<_> = closures.iter().map(|&(local, _)| local).collect();
        self.under(&locals, Binder::Constant, &scope)
    }
}
