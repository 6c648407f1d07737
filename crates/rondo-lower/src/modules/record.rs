//! The records that stand for modules at run time.
//!
//! A component that was not ready when its record was built is left uninitialised. The record then
//! has a hidden component, its *supplier*: a function of the record, a component's name, and
//! whether a forwarder will not do.
//!
//! A supplier may pass the question on to another record. No definition runs on that way, so no cell
//! would notice if it led back: the supplier itself notes which questions it has under way.

use rondo_diagnostics::Span;
use rondo_ir::{ComponentName, Expr, ExprId, Layout, Predefined, RaiseKind};

use super::lookup::Key;
use super::{Declaration, Head, ModuleId, Site};
use crate::emit::{Prefix, Variable};
use crate::lowering::Lowering;
use crate::values::{Body, ClosureLocation, Entity, Need, RegionId, Value};

const SUPPLIER: ComponentName = ComponentName(0);

/// The questions that one supplier may pass on.
struct Questions {
    /// A block that says of each whether it is under way.
    flags: Variable,
    count: u32,
    span: Span,
}

impl<'a> Lowering<'a> {
    pub(super) fn component_name(&mut self, key: Key) -> ComponentName {
        let names = &mut self.modules.component_names;
        let next = ComponentName(SUPPLIER.0 + 1 + names.len() as u32);
        *names.entry(key).or_insert(next)
    }

    /// What stands for a module at run time.
    pub(crate) fn module_value(&mut self, module: ModuleId) -> Value<'a> {
        let (module, head) = self.head(module);
        if let Some(value) = self.modules.nodes[module].value {
            return value;
        }
        let value = match head {
            Head::Dynamic(value) => value,
            Head::Functor(site, _) => Value::Function(self.new_callable(
                None,
                1,
                Body::Functor(module),
                ClosureLocation::Region(site.region),
            )),
            Head::Structure(Site { region, .. }, _)
            | Head::Declared(Declaration { region, .. }) => {
                let storage = self.new_storage(region);
                let body = Body::Record(module, storage);
                let builder = self.new_callable(None, 1, body, ClosureLocation::Region(region));
                Value::Record(storage, builder)
            }
        };
        self.modules.nodes[module].value = Some(value);
        value
    }

    /// The value of the module for which `region` was opened. Nothing else can ask for its record,
    /// so that is built on the spot.
    pub(super) fn pack(&mut self, region: RegionId, module: ModuleId) -> ExprId {
        // A `let rec` has to see the size of the record.
        let is_fresh = self.frame.is_in_let_rec;
        if matches!(self.head(module), (_, Head::Structure(site, _)) if is_fresh || site.region == region)
        {
            return self.record(module);
        }
        let value = self.module_value(module);
        self.read(value, Need::Now)
    }

    /// Builds the record of a structure. No definition runs.
    pub(crate) fn record(&mut self, module: ModuleId) -> ExprId {
        let (module, head) = self.head(module);
        let (mut names, mut fields, mut unready) = (Vec::new(), Vec::new(), Vec::new());
        for key in self.component_keys(head) {
            let value = match self.component(module, key.0, key.1) {
                Some(Entity::Value(value)) => value,
                Some(Entity::Module(submodule)) => self.module_value(submodule),
                None => continue,
            };
            let name = self.component_name(key);
            names.push(name);
            if value.is_ready() {
                fields.push(self.read(value, Need::Now));
            } else {
                let missing = self.frame.label();
                let ready = self.read(value, Need::IfReady(missing));
                let uninitialised = self.ir.add(Expr::Uninitialised);
                fields.push(self.ir.catch(ready, missing, uninitialised));
                unready.push((name, value));
            }
        }
        if !unready.is_empty() {
            names.push(SUPPLIER);
            fields.push(self.supplier(&unready, self.place_of(head)));
        }
        let layout = self.ir.program.layouts.alloc(Layout { names });
        self.ir.add(Expr::Module { layout, fields })
    }

    /// The place that takes the blame for a component that is defined as itself.
    fn place_of(&self, head: Head<'a>) -> Span {
        match head {
            Head::Declared(declaration) => declaration.span,
            Head::Structure(site, block) => {
                let unit = self.instances[site.instance].unit;
                unit.span(
                    block.items.first().map(|&it| unit.hir.items.range(it)).unwrap_or_default(),
                )
            }
            Head::Functor(..) | Head::Dynamic(_) => unreachable!("only a structure has components"),
        }
    }

    fn supplier(&mut self, components: &[(ComponentName, Value<'a>)], span: Span) -> ExprId {
        let mut questions = Questions { flags: self.frame.fresh(), count: 0, span };
        let supplier = self.lambda(3, |this| {
            let arm = |&(name, value): &(ComponentName, _)| {
                (name.0.into(), this.supply(name, value, &mut questions))
            };
            let arms = components.iter().map(arm).collect();
            let wanted = this.read_variable(this.frame.parameter(1));
            this.ir.switch(wanted, arms, None)
        });
        let mut prefix = Prefix::default();
        if questions.count > 0 {
            let fields = vec![self.ir.int(false); questions.count as usize];
            prefix.bind(questions.flags, self.ir.add(Expr::Block { tag: 0, fields }));
        }
        self.finish(prefix, supplier)
    }

    /// What a supplier does when it is asked for one component.
    fn supply(
        &mut self,
        name: ComponentName,
        value: Value<'a>,
        questions: &mut Questions,
    ) -> ExprId {
        let [record, is_strict] =
            [0, 2].map(|position| self.read_variable(self.frame.parameter(position)));
        let mut prefix = Prefix::default();
        let defined = self.answer(value, Need::Now, questions);
        let defined = self.atom(&mut prefix, defined);
        prefix.effect(self.ir.add(Expr::SetComponent(record, name, defined)));
        let defined = self.finish(prefix, defined);
        if !matches!(value, Value::Early(..) | Value::Component(..)) {
            return defined;
        }
        let forwarder = self.answer(value, Need::Eventually, questions);
        self.ir.branch(is_strict, defined, forwarder)
    }

    /// Reads a value. If that asks another record, and the same question comes back, it raises.
    fn answer(&mut self, value: Value<'a>, need: Need, questions: &mut Questions) -> ExprId {
        let read = self.read(value, need);
        let source = match value {
            Value::Early(_, inner, _) if need == Need::Now => self.values[inner],
            other => other,
        };
        if !matches!(source, Value::Component(..)) {
            return read;
        }
        let (flags, index) = (self.read_variable(questions.flags), questions.count);
        questions.count += 1;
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
        let cycle = self.raise_at(Predefined::UndefinedRecursiveModule, questions.span);
        self.ir.branch(is_open, cycle, result)
    }

    /// Asks a record, given as a leaf, for a component that it does not hold yet.
    pub(crate) fn ask_record(&mut self, record: ExprId, name: ComponentName, need: Need) -> ExprId {
        let callee = self.ir.add(Expr::Component(record, SUPPLIER));
        let args = vec![record, self.ir.int(name.0), self.ir.int(need == Need::Now)];
        self.ir.add(Expr::Apply { callee, args })
    }
}
