//! Functions whose code is known, and is lowered when something first reaches it.

use la_arena::Idx;
use rondo_diagnostics::Span;
use rondo_ir::{Closure, Expr, ExprId, FunctionId};
use rondo_names::Name;
use rondo_resolve::hir;
use rondo_typed::Component;

use super::{InstanceId, Job, RegionId, Storage};
use crate::emit::{DESTINATION_ARITY, Lowered, Variable};
use crate::lowering::Lowering;
use crate::modules::{ModuleId, Packing};

/// A callee is lowered before its caller, so that it can be inlined, while fewer functions than
/// this are waiting. Past that it is queued, and a long chain of calls takes no stack.
const MAX_WAITING: u32 = 32;

pub(crate) type CallableId = Idx<Callable<'static>>;

pub(crate) struct Callable<'a> {
    name: Option<Name>,
    arity: u32,
    body: Body<'a>,
    location: ClosureLocation,
    pub(crate) is_tail_mod_cons: bool,
    pub(crate) is_never_inlined: bool,
    function: Option<FunctionId>,
    progress: Progress,
}

#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Source(InstanceId, &'a hir::Function),
    /// A functor, for arguments that are only known at run time.
    Functor(ModuleId),
    /// Builds the record of a module, and keeps it in the storage.
    Record(ModuleId, Storage),
    /// Packs a module with these components, and keeps the package once the module is finished.
    Package(ModuleId, &'a [Component], Storage),
}

/// Where a function's closure is, should it capture anything.
#[derive(Clone, Copy)]
pub(crate) enum ClosureLocation {
    Variable(Variable),
    /// In a region, which has not been asked for it yet.
    Region(RegionId),
    Stored(Storage),
}

enum Progress {
    Waiting,
    Lowering,
    Done { lowered: Lowered, is_inlinable: bool },
}

impl<'a> Lowering<'a> {
    pub(crate) fn new_callable(
        &mut self,
        name: Option<Name>,
        arity: u32,
        body: Body<'a>,
        location: ClosureLocation,
    ) -> CallableId {
        let (is_tail_mod_cons, function, progress) = (false, None, Progress::Waiting);
        self.callables.alloc(Callable {
            name,
            arity,
            body,
            location,
            is_tail_mod_cons,
            is_never_inlined: false,
            function,
            progress,
        })
    }

    fn declare(&mut self, id: CallableId) -> FunctionId {
        let Callable { name, arity, is_tail_mod_cons, function, .. } = &mut self.callables[id];
        let name = name.map_or("module", |name| self.names.text(name));
        *function.get_or_insert_with(|| {
            let function = self.ir.declare_function(name, *arity);
            if *is_tail_mod_cons {
                self.ir.declare_destination_passing(function);
            }
            function
        })
    }

    /// The number of a function, whose body is sure to be lowered from now on.
    fn reach(&mut self, id: CallableId) -> FunctionId {
        if self.frame.depth < MAX_WAITING {
            self.lower_callable(id);
        } else if self.callables[id].function.is_none()
            && let ClosureLocation::Region(region) = self.callables[id].location
        {
            self.regions[region].jobs.push_back(Job::Lower(id));
        }
        self.declare(id)
    }

    pub(crate) fn lower_callable(&mut self, id: CallableId) {
        let Callable { body, location, is_tail_mod_cons, progress: Progress::Waiting, .. } =
            self.callables[id]
        else {
            return;
        };
        self.callables[id].progress = Progress::Lowering;
        let function = self.declare(id);
        let lowered = self.define_function(function, |this| {
            this.frame.callable = Some(id);
            if is_tail_mod_cons {
                this.frame.reserve(DESTINATION_ARITY);
            }
            if let ClosureLocation::Variable(variable) = location {
                this.frame.itself = Some(variable);
            }
            match body {
                Body::Source(instance, source) => {
                    this.within(instance, |this| this.function_body(source, 0))
                }
                Body::Functor(functor) => this.functor_body(functor),
                Body::Record(module, storage) => {
                    let record = this.record(module);
                    let steps = vec![this.store(storage, record), this.load(storage)];
                    this.ir.sequence(steps)
                }
                Body::Package(module, components, storage) => {
                    this.package_if_finished(module, components, Packing::Late, Some(storage))
                }
            }
        });
        let is_never_inlined = self.callables[id].is_never_inlined;
        self.ir.program.never_inlined.extend(is_never_inlined.then_some(function));
        let is_inlinable = !is_tail_mod_cons && !is_never_inlined && self.ir.is_inlinable(function);
        self.callables[id].progress = Progress::Done { lowered, is_inlinable };
    }

    /// Allocates the closure of a function, where the function is defined.
    pub(crate) fn new_closure(&mut self, id: CallableId) -> Closure {
        self.lower_callable(id);
        let captures = match &self.callables[id].progress {
            Progress::Done { lowered, .. } => lowered.captures.clone(),
            Progress::Waiting | Progress::Lowering => Vec::new(),
        };
        let function = self.declare(id);
        self.closure(function, &captures)
    }

    /// Finds the closure of a function, unless it is known to capture nothing.
    fn find_closure(&mut self, id: CallableId) -> Option<ExprId> {
        let callable = &self.callables[id];
        if matches!(&callable.progress, Progress::Done { lowered, .. } if lowered.captures.is_empty())
        {
            return None;
        }
        Some(match callable.location {
            ClosureLocation::Region(region) if region == self.globals => return None,
            _ if self.frame.callable == Some(id) => self.ir.add(Expr::CurrentClosure),
            ClosureLocation::Variable(variable) => self.read_variable(variable),
            ClosureLocation::Stored(storage) => self.load(storage),
            ClosureLocation::Region(region) => {
                let storage = self.new_storage(region);
                self.callables[id].location = ClosureLocation::Stored(storage);
                self.regions[region].jobs.push_back(Job::StoreClosure(id, storage));
                self.load(storage)
            }
        })
    }

    pub(crate) fn function_value(&mut self, id: CallableId) -> ExprId {
        let function = self.reach(id);
        self.find_closure(id).unwrap_or_else(|| self.ir.static_closure(function))
    }

    pub(crate) fn arity(&self, id: CallableId) -> usize {
        self.callables[id].arity as usize
    }

    /// Calls a function with exactly its arguments, or inlines it.
    pub(crate) fn call(&mut self, id: CallableId, args: Vec<ExprId>, span: Span) -> ExprId {
        let function = self.reach(id);
        if let Progress::Done { lowered, is_inlinable: true } = &self.callables[id].progress {
            return self.inline(function, &lowered.clone(), args, span);
        }
        let call = self.direct_call(id, args);
        self.ir.add_at(call, span)
    }

    pub(super) fn direct_call(&mut self, id: CallableId, args: Vec<ExprId>) -> Expr {
        let function = self.reach(id);
        Expr::Call { function, closure: self.find_closure(id), args }
    }
}
