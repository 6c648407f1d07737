//! Functors as OCaml has them: closures from a block to a block.
//!
//! Such a functor runs as a whole, on an argument whose constants have all run. A recursive group may
//! need less than that, so the caller is told of the units whose sources would serve it better.

use rondo_diagnostics::Span;
use rondo_ir::{Expr, ExprId};
use rondo_plan::{Forwarder, Timing};
use rondo_typed::{FunctorOutline, Outline};

use super::blocks::{LaidOut, lack};
use super::{Head, ModuleId, Site, Step};
use crate::error::NoLayout;
use crate::lowering::Lowering;
use crate::values::{DefinitionId, Need, Value, Work};

/// An application of a closure to a module, with the outline of its parameter.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    functor: LaidOut<'a>,
    argument: Option<(ModuleId, &'a Outline)>,
}

impl<'a> Lowering<'a> {
    /// A functor that is a closure, or can be had as one.
    pub(super) fn as_closure(&mut self, functor: ModuleId) -> Option<LaidOut<'a>> {
        match self.head(functor).1 {
            Head::Compiled(compiled) => {
                let imported = self.imported_module(compiled);
                self.as_closure(imported)
            }
            Head::LaidOut(closure) => Some(closure),
            Head::Structure(..) | Head::Functor(..) | Head::Declared(_) | Head::Dynamic(_) => None,
        }
    }

    /// The result of a closure, which is called as one of `steps`.
    pub(super) fn closure_result(
        &mut self,
        (site, timing): (Site, Timing),
        functor: LaidOut<'a>,
        argument: Option<ModuleId>,
        span: Span,
        steps: &mut Vec<Step<'a>>,
    ) -> ModuleId {
        let Outline::Functor(Some(outline)) = functor.outline else {
            return self.dynamic_module(Value::Unreachable(lack(functor.outline), span));
        };
        let call = Call { functor, argument: argument.zip(outline.parameter.as_ref()) };
        let definition =
            self.new_definition(site, Work::ApplyClosure(call), timing.needs_cells(), span);
        steps.push(Step::Run(definition));
        let value = self.new_result(definition);
        self.laid_out(LaidOut { value, outline: &outline.result, parent: None, span, ..functor })
    }

    /// The code of the `definition` that makes a call.
    pub(crate) fn call_closure(
        &mut self,
        Call { functor, argument }: Call<'a>,
        definition: DefinitionId,
    ) -> ExprId {
        let span = self.definitions[definition].span;
        let argument = match argument {
            Some(argument) if self.needs_own_result(functor, argument, definition) => {
                self.refuse(NoLayout::Fixpoint, span)
            }
            Some((argument, outline)) => self.block(argument, outline, span),
            None => self.ir.unit(),
        };
        let callee = self.read(functor.value, Need::Now);
        self.ir.add_at(Expr::Apply { callee, args: vec![argument] }, span)
    }

    /// Whether the argument has a constant that only this very call can give. Notes the functor's unit
    /// if the argument may be unfinished at all.
    fn needs_own_result(
        &mut self,
        functor: LaidOut<'a>,
        (argument, outline): (ModuleId, &'a Outline),
        call: DefinitionId,
    ) -> bool {
        let (span, mut is_needed) = (self.definitions[call].span, false);
        if !self.definitions[call].has_cell {
            return false;
        }
        for (value, outline) in self.leaves(argument, outline) {
            let Some(value) = value.filter(|it| !it.is_ready()) else { continue };
            let source = self.definition_behind(value);
            let is_forwarded =
                matches!(*outline, Outline::Value(kind) if Forwarder::of(kind).is_some());
            is_needed |= source == Some(call) && !is_forwarded;
            // What an unnamed argument defines would have run just before the call anyway.
            let place = source.filter(|&it| it != call).map(|it| self.definitions[it].span);
            let is_written_here =
                place.is_some_and(|it| it.file == span.file && span.range.contains(it.range));
            if !is_written_here || !self.typed().recursive_outlines.is_empty() {
                self.modules.applied_early.extend(functor.origin);
            }
        }
        is_needed
    }

    fn definition_behind(&self, mut value: Value<'a>) -> Option<DefinitionId> {
        loop {
            value = match value {
                Value::Demanded(_, definition) => return Some(definition),
                Value::Field { block: inner, .. } | Value::Early(_, inner, _) => self.values[inner],
                _ => return None,
            };
        }
    }

    /// The body of the closure for a functor, which is specialised there if it is known.
    pub(super) fn closure_body(
        &mut self,
        functor: ModuleId,
        outline: &'a FunctorOutline,
        span: Span,
    ) -> ExprId {
        let (site, mut steps) = (self.local_site(), Vec::new());
        let given = Value::Variable(self.frame.parameter(0));
        let argument = outline.parameter.as_ref().map(|it| self.unpacked(given, Some(it), span));
        let result = self.apply_functor(site, Timing::InTurn, functor, argument, span, &mut steps);
        let code = vec![self.run_steps(steps), self.block(result, &outline.result, span)];
        let code = self.ir.sequence(code);
        self.close_region(site.region, code)
    }
}
