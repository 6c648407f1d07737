//! The function that is being built, and closure conversion.
//!
//! A variable that belongs to another function becomes a capture when it is first read. A
//! function's body thus depends on nothing but its own frame, and can be lowered at any time.

use rondo_diagnostics::with_stack;
use rondo_ir::{Closure, Expr, ExprId, FunctionId, Label, Local};
use rustc_hash::FxHashMap;

use crate::lowering::Lowering;
use crate::values::{CallableId, InstanceId};

/// A local of some function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable {
    frame: u32,
    pub(crate) local: Local,
}

#[derive(Default)]
pub(crate) struct Frame {
    id: u32,
    /// The number of locals and labels so far.
    numbers: u32,
    captures: Vec<Variable>,
    capture_indices: FxHashMap<Variable, u32>,
    /// In which bindings are looked up. Between files there is none.
    pub(crate) instance: Option<InstanceId>,
    /// How many functions are waiting for this one to be lowered.
    pub(crate) depth: u32,
    pub(crate) callable: Option<CallableId>,
    /// The variable that holds this function's own closure.
    pub(crate) itself: Option<Variable>,
}

/// What is known of a function once it has a body.
#[derive(Clone, Debug)]
pub(crate) struct Lowered {
    pub(crate) captures: Vec<Variable>,
    /// The number of its locals and labels.
    pub(crate) numbers: u32,
}

impl Frame {
    pub(crate) fn instance(&self) -> InstanceId {
        self.instance.expect("expressions are only lowered inside a file")
    }

    /// The first of `count` unused numbers for locals or labels.
    pub(crate) fn reserve(&mut self, count: u32) -> u32 {
        self.numbers += count;
        self.numbers - count
    }

    pub(crate) fn fresh(&mut self) -> Variable {
        let local = Local(self.reserve(1));
        self.variable(local)
    }

    pub(crate) fn label(&mut self) -> Label {
        Label(self.reserve(1))
    }

    pub(crate) fn variable(&self, local: Local) -> Variable {
        Variable { frame: self.id, local }
    }

    pub(crate) fn owns(&self, variable: Variable) -> bool {
        variable.frame == self.id
    }

    /// Takes the frame away. What is left only serves to define other functions.
    pub(crate) fn put_aside(&mut self) -> Frame {
        std::mem::replace(
            self,
            Frame { instance: self.instance, depth: self.depth, ..Frame::default() },
        )
    }

    pub(crate) fn parameter(&self, position: u32) -> Variable {
        self.variable(Local(position))
    }
}

impl Lowering<'_> {
    pub(crate) fn read_variable(&mut self, variable: Variable) -> ExprId {
        let frame = &mut self.frame;
        self.ir.add(if variable.frame == frame.id {
            Expr::Local(variable.local)
        } else if frame.itself == Some(variable) {
            Expr::CurrentClosure
        } else {
            Expr::Captured(*frame.capture_indices.entry(variable).or_insert_with(|| {
                frame.captures.push(variable);
                frame.captures.len() as u32 - 1
            }))
        })
    }

    /// Builds the body of a declared function, in a frame of its own.
    pub(crate) fn define_function(
        &mut self,
        function: FunctionId,
        body: impl FnOnce(&mut Self) -> ExprId,
    ) -> Lowered {
        self.ir.frames += 1;
        let inner = Frame {
            id: self.ir.frames,
            numbers: self.ir.program.functions[function].arity,
            instance: self.frame.instance,
            depth: self.frame.depth + 1,
            ..Frame::default()
        };
        let outer = std::mem::replace(&mut self.frame, inner);
        let body = with_stack(|| body(self));
        self.ir.program.functions[function].body = body;
        let is_closed = self.frame.captures.is_empty();
        self.ir.tidy(function, is_closed, &mut self.frame);
        self.ir.define_destination_passing(function, &mut self.frame);
        let Frame { captures, numbers, .. } = std::mem::replace(&mut self.frame, outer);
        Lowered { captures, numbers }
    }

    /// Builds an anonymous function, and gives its value.
    pub(crate) fn lambda(&mut self, arity: u32, body: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let function = self.ir.declare_function("fun", arity);
        let lowered = self.define_function(function, body);
        let closure = self.closure(function, &lowered.captures);
        self.ir.add(Expr::Closure(closure))
    }

    pub(crate) fn closure(&mut self, function: FunctionId, captures: &[Variable]) -> Closure {
        let captures = captures.iter().map(|&variable| self.read_variable(variable)).collect();
        Closure { function, captures }
    }

    /// Does `work` with the bindings of another instance in scope.
    pub(crate) fn within<T>(
        &mut self,
        instance: InstanceId,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.frame.instance.replace(instance);
        let result = work(self);
        self.frame.instance = outer;
        result
    }
}
