//! What a name stands for at compile time, and the code that reads it.

mod callable;
mod definition;
mod instance;
mod region;

use la_arena::Idx;
use rondo_diagnostics::{Span, with_stack};
use rondo_ir::{ComponentName, ConstantId, Expr, ExprId, ImportId, Label, Predefined, Primitive};
use rondo_names::{Linkage, Name};
use rondo_plan::Forwarder;
use rondo_typed::Operand;

pub(crate) use callable::{Body, Callable, CallableId, ClosureLocation};
pub(crate) use definition::{Definition, DefinitionId, Work};
pub(crate) use instance::{Entity, Entry, Instance, InstanceId};
pub(crate) use region::{Job, Region, RegionId, Storage};

use crate::emit::{Prefix, Variable};
use crate::error::{NoLayout, Problem};
use crate::lowering::Lowering;
use crate::modules::ModuleId;

pub(crate) type ValueId = Idx<Value<'static>>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value<'a> {
    Int(i64),
    Constant(ConstantId),
    Predefined(Predefined),
    Variable(Variable),
    /// A function whose code is known.
    Function(CallableId),
    External(External<'a>),
    /// Storage that is set before anything can read it.
    Stored(Storage),
    /// Storage that stays uninitialised until the definition has run.
    Demanded(Storage, DefinitionId),
    /// The record of a known module, kept in the storage once the function has built it.
    Record(Storage, CallableId),
    /// A component of a module that is only known at run time.
    Component(ValueId, ComponentName),
    /// A component of a unit that is only compiled.
    Import(ImportId),
    /// A component of a module that is laid out for OCaml. It is ready if that is.
    Field {
        block: ValueId,
        index: u32,
        is_ready: bool,
    },
    /// The record of such a module, which is built wherever it is read.
    Transcribed(ModuleId),
    /// A module that OCaml's layout gives no way to, or a component of one.
    Unreachable(NoLayout, Span),
    /// A function or a lazy value, for which a forwarder can stand in until it is defined. The
    /// place takes the blame if it is defined as that forwarder.
    Early(Forwarder, ValueId, Span),
    /// Something that is defined as itself.
    Undefined(Span),
    /// A unit that has only an interface, or a component of one.
    Absent(Name, Span),
}

/// A value that is declared `external`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct External<'a> {
    pub(crate) primitive: &'a str,
    pub(crate) arity: u32,
    pub(crate) linkage: Option<&'a Linkage>,
    pub(crate) operand: Operand,
    pub(crate) span: Span,
}

/// What to do about a value whose definition has not run yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// Run the definition.
    Now,
    /// Make a forwarder if the value allows one, and otherwise run the definition.
    Eventually,
    /// Run nothing, and exit to the label.
    IfReady(Label),
    /// Exit to the label too, but only if one of the program's own definitions would have to run.
    IfFinished(Label),
}

impl Value<'_> {
    /// Whether the value is there whenever it is in scope, so that reading it has no effect.
    pub(crate) fn is_ready(self) -> bool {
        !matches!(
            self,
            Value::Demanded(..)
                | Value::Record(..)
                | Value::Component(..)
                | Value::Field { is_ready: false, .. }
                | Value::Early(..)
                | Value::Undefined(_)
        )
    }
}

impl<'a> Lowering<'a> {
    /// Lets a forwarder stand in for a value, if there is one for it.
    pub(crate) fn early(
        &mut self,
        forwarder: Option<Forwarder>,
        value: Value<'a>,
        span: Span,
    ) -> Value<'a> {
        match forwarder {
            Some(kind) if !value.is_ready() && !matches!(value, Value::Early(..)) => {
                Value::Early(kind, self.values.alloc(value), span)
            }
            _ => value,
        }
    }

    pub(crate) fn read(&mut self, value: Value<'a>, need: Need) -> ExprId {
        match value {
            Value::Int(value) => self.ir.int(value),
            Value::Constant(constant) => self.ir.add(Expr::Constant(constant)),
            Value::Predefined(exception) => self.ir.add(Expr::Predefined(exception)),
            Value::Variable(variable) => self.read_variable(variable),
            Value::Function(callable) => self.function_value(callable),
            Value::External(external) => self.external_value(external),
            Value::Stored(storage) => self.load(storage),
            Value::Demanded(storage, definition) => {
                let is_free = matches!(need, Need::IfFinished(_)) && self.is_of_library(definition);
                let (current, need) = (self.load(storage), if is_free { Need::Now } else { need });
                self.demand(current, need, |this| {
                    let steps = vec![this.run_once(definition), this.load(storage)];
                    this.ir.sequence(steps)
                })
            }
            Value::Record(storage, builder) => {
                let is_free = matches!(need, Need::IfFinished(_));
                let (current, need) = (self.load(storage), if is_free { Need::Now } else { need });
                self.demand(current, need, |this| {
                    let args = vec![this.ir.unit()];
                    let call = this.direct_call(builder, args);
                    this.ir.add(call)
                })
            }
            Value::Component(module, name) => self.read_component(self.values[module], name, need),
            Value::Import(import) => self.ir.add(Expr::Import(import)),
            Value::Field { block, index, .. } => {
                let need = if need == Need::Eventually { Need::Now } else { need };
                let block = with_stack(|| self.read(self.values[block], need));
                self.ir.field(block, index)
            }
            Value::Transcribed(module) => self.transcribe(module),
            Value::Unreachable(reason, span) => self.refuse(reason, span),
            Value::Early(kind, value, span) if need == Need::Eventually => {
                let (value, missing) = (self.values[value], self.frame.label());
                let ready = self.read(value, Need::IfReady(missing));
                let forwarder = self.forwarder(kind, value, span);
                self.ir.catch(ready, missing, forwarder)
            }
            Value::Early(_, value, _) => self.read(self.values[value], need),
            Value::Undefined(span) => match need {
                Need::IfReady(missing) | Need::IfFinished(missing) => self.ir.exit(missing),
                _ => self.raise_at(Predefined::UndefinedRecursiveModule, span),
            },
            Value::Absent(module, span) => {
                self.report(Problem::MissingImplementation(module), span);
                self.ir.unit()
            }
        }
    }

    /// The value of `current`, which `force` defines if need be.
    pub(crate) fn demand(
        &mut self,
        current: ExprId,
        need: Need,
        force: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let force = match need {
            Need::IfReady(missing) | Need::IfFinished(missing) => self.ir.exit(missing),
            Need::Now | Need::Eventually => force(self),
        };
        self.ir.add(Expr::Demand { slot: current, force })
    }

    fn read_component(&mut self, module: Value<'a>, name: ComponentName, need: Need) -> ExprId {
        let mut prefix = Prefix::default();
        let module_need = if need == Need::Eventually { Need::Now } else { need };
        let record = with_stack(|| self.read(module, module_need));
        let record = self.atom(&mut prefix, record);
        let current = self.ir.add(Expr::Component(record, name));
        let ask = |this: &mut Self| {
            let name = this.ir.int(name.0);
            this.ask_record(record, name, need)
        };
        let value = match need {
            Need::IfFinished(missing) => {
                let (slot, force) = (ask(self), self.ir.exit(missing));
                let force = self.ir.add(Expr::Demand { slot, force });
                self.ir.add(Expr::Demand { slot: current, force })
            }
            _ => self.demand(current, need, ask),
        };
        self.finish(prefix, value)
    }

    /// A function or a suspension that defines `value` when it is used, and then behaves like it.
    fn forwarder(&mut self, kind: Forwarder, value: Value<'a>, span: Span) -> ExprId {
        if kind == Forwarder::Lazy {
            return self.suspend(|this| {
                let target = this.read(value, Need::Now);
                this.ir.primitive(Primitive::Force, &[target])
            });
        }
        self.lambda(1, |this| {
            let mut prefix = Prefix::default();
            let callee = this.read(value, Need::Now);
            let callee = this.atom(&mut prefix, callee);
            let args = vec![this.read_variable(this.frame.parameter(0))];
            let call = this.ir.add(Expr::Apply { callee, args });
            // The definition may have come to nothing but this forwarder.
            let itself = this.ir.add(Expr::CurrentClosure);
            let is_itself = this.ir.is_same(callee, itself);
            let undefined = this.raise_at(Predefined::UndefinedRecursiveModule, span);
            let body = this.ir.branch(is_itself, undefined, call);
            this.finish(prefix, body)
        })
    }

    /// Raises an exception whose argument is the place that raises it.
    pub(crate) fn raise_at(&mut self, exception: Predefined, span: Span) -> ExprId {
        let location = Expr::Constant(self.location(span));
        self.ir.raise(exception, location, span)
    }
}
