//! The hidden function that gives a record the components that were not ready when it was built.
//!
//! A supplier takes the record, a component's name, and a [`Need`] as a number. It may pass the
//! request on to another record. No definition runs on that way, so no cell would notice if it led
//! back: the supplier itself notes which requests it has under way.

use rondo_diagnostics::Span;
use rondo_ir::{ComponentName, Expr, ExprId, Predefined, RaiseKind};

use crate::emit::{Prefix, Variable};
use crate::lowering::Lowering;
use crate::values::{Need, Value};

pub(super) const SUPPLIER: ComponentName = ComponentName(0);

const EVENTUALLY: i64 = 0;
const NOW: i64 = 1;
/// The answer may be uninitialised.
const IF_FINISHED: i64 = 2;

/// The requests that one supplier may pass on.
struct Relays {
    /// A block that says of each whether it is under way.
    flags: Variable,
    count: u32,
    span: Span,
}

impl<'a> Lowering<'a> {
    pub(super) fn supplier(
        &mut self,
        components: &[(ComponentName, Value<'a>)],
        has_annex: bool,
        span: Span,
    ) -> ExprId {
        let mut relays = Relays { flags: self.frame.fresh(), count: 0, span };
        let supplier = self.lambda(3, |this| {
            let arm = |&(name, value): &(ComponentName, _)| {
                (name.0.into(), this.supply(name, value, &mut relays))
            };
            let arms = components.iter().map(arm).collect();
            let others = has_annex.then(|| this.supply_from_annex(span));
            let wanted = this.read_variable(this.frame.parameter(1));
            this.ir.switch(wanted, arms, others)
        });
        let mut prefix = Prefix::default();
        if relays.count > 0 {
            let fields = vec![self.ir.int(false); relays.count as usize];
            prefix.bind(relays.flags, self.ir.add(Expr::Block { tag: 0, fields }));
        }
        self.finish(prefix, supplier)
    }

    /// What a supplier does when it is asked for one component.
    fn supply(&mut self, name: ComponentName, value: Value<'a>, relays: &mut Relays) -> ExprId {
        let [record, need] =
            [0, 2].map(|position| self.read_variable(self.frame.parameter(position)));
        let mut prefix = Prefix::default();
        let defined = self.answer(value, Need::Now, relays);
        let defined = self.atom(&mut prefix, defined);
        prefix.effect(self.ir.add(Expr::SetComponent(record, name, defined)));
        let defined = self.finish(prefix, defined);
        let finished = Need::IfFinished(self.frame.label());
        let mut arms = vec![(IF_FINISHED, self.answer(value, finished, relays))];
        if matches!(value, Value::Early(..) | Value::Component(..)) {
            arms.push((EVENTUALLY, self.answer(value, Need::Eventually, relays)));
        }
        self.ir.switch(need, arms, Some(defined))
    }

    /// An annex is older than its record, so no request comes back from it. A record that was built
    /// before its annex could be has only the components that were declared.
    fn supply_from_annex(&mut self, span: Span) -> ExprId {
        let [record, name, need] =
            [0, 1, 2].map(|position| self.read_variable(self.frame.parameter(position)));
        let slot = self.ir.add(Expr::Component(record, ComponentName::ANNEX));
        let force = self.raise_at(Predefined::UndefinedRecursiveModule, span);
        let annex = self.ir.add(Expr::Demand { slot, force });
        let (mut prefix, other) = (Prefix::default(), self.ir.field(annex, 0));
        let other = self.atom(&mut prefix, other);
        let answer = self.call_supplier(other, name, need);
        self.finish(prefix, answer)
    }

    /// Reads a value. If that asks another record, and the same request comes back, it is undefined.
    fn answer(&mut self, value: Value<'a>, need: Need, relays: &mut Relays) -> ExprId {
        let mut read = self.read(value, need);
        if let Need::IfFinished(missing) = need {
            let uninitialised = self.ir.add(Expr::Uninitialised);
            read = self.ir.catch(read, missing, uninitialised);
        }
        let source = match value {
            Value::Early(_, inner, _) if need != Need::Eventually => self.values[inner],
            other => other,
        };
        if !matches!(source, Value::Component(..)) {
            return read;
        }
        let (flags, index) = (self.read_variable(relays.flags), relays.count);
        relays.count += 1;
        let [open, close, abandon] = [true, false, false].map(|is_open| {
            let is_open = self.ir.int(is_open);
            self.ir.add(Expr::SetField(flags, index, is_open))
        });
        let exception = self.frame.fresh().local;
        let raised = self.ir.local(exception);
        let pass_on = self.ir.add(Expr::Raise(RaiseKind::Again, raised));
        let handler = self.ir.sequence(vec![abandon, pass_on]);
        let read = self.ir.add(Expr::Try { body: read, exception, handler });

        let mut prefix = Prefix::default();
        prefix.effect(open);
        let result = self.atom(&mut prefix, read);
        prefix.effect(close);
        let result = self.finish(prefix, result);
        let is_open = self.ir.field(flags, index);
        let cycle = match need {
            Need::IfFinished(_) => self.ir.add(Expr::Uninitialised),
            _ => self.raise_at(Predefined::UndefinedRecursiveModule, relays.span),
        };
        self.ir.branch(is_open, cycle, result)
    }

    /// Asks a record, given as a leaf, for a component that it does not hold yet.
    pub(crate) fn ask_record(&mut self, record: ExprId, name: ExprId, need: Need) -> ExprId {
        let need = self.ir.int(match need {
            Need::Eventually => EVENTUALLY,
            Need::Now => NOW,
            Need::IfReady(_) | Need::IfFinished(_) => IF_FINISHED,
        });
        self.call_supplier(record, name, need)
    }

    fn call_supplier(&mut self, record: ExprId, name: ExprId, need: ExprId) -> ExprId {
        let callee = self.ir.add(Expr::Component(record, SUPPLIER));
        self.ir.add(Expr::Apply { callee, args: vec![record, name, need] })
    }
}
