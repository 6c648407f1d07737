//! The definitions of a structure that have to be run, and running one on demand.
//!
//! The plan says which definitions get a *cell*. At run time that is a status, then the closure
//! that runs the definition or the exception that it raised, then its position.

use la_arena::Idx;
use rondo_diagnostics::Span;
use rondo_ir::{Expr, ExprId, FunctionId, Predefined, RaiseKind};
use rondo_plan as plan;
use rondo_resolve::hir::BindingId;

use super::{Entity, Job, Need, Storage, Value};
use crate::emit::Prefix;
use crate::lowering::Lowering;
use crate::modules::{Call, ModuleId, Site};

const STATUS: u32 = 0;
const PAYLOAD: u32 = 1;
const POSITION: u32 = 2;

const PENDING: i64 = 0;
const RUNNING: i64 = 1;
const DONE: i64 = 2;
const FAILED: i64 = 3;

pub(crate) type DefinitionId = Idx<Definition<'static>>;

pub(crate) struct Definition<'a> {
    site: Site,
    work: Work<'a>,
    /// Where its results go, in the order that [`Work`] gives.
    results: Vec<Storage>,
    pub(crate) span: Span,
    pub(crate) has_cell: bool,
    /// Where the cell is, once some code has needed it.
    cell: Option<Storage>,
}

#[derive(Clone, Copy)]
pub(crate) enum Work<'a> {
    /// The work of a definition, or the expression of a `(val e)`.
    Planned(plan::Work<'a>),
    /// Applies a functor at run time. Gives the result's record, and the function that
    /// initialises it.
    Apply { functor: ModuleId, argument: Option<ModuleId> },
    /// Applies a functor that is laid out for OCaml.
    ApplyClosure(Call<'a>),
}

impl<'a> Lowering<'a> {
    pub(crate) fn new_definition(
        &mut self,
        site: Site,
        work: Work<'a>,
        has_cell: bool,
        span: Span,
    ) -> DefinitionId {
        let (results, cell) = (Vec::new(), None);
        self.definitions.alloc(Definition { site, work, results, span, has_cell, cell })
    }

    /// The next result of a definition.
    pub(crate) fn new_result(&mut self, definition: DefinitionId) -> Value<'a> {
        let Definition { site, has_cell, .. } = self.definitions[definition];
        let storage = self.new_storage(site.region);
        self.definitions[definition].results.push(storage);
        if has_cell { Value::Demanded(storage, definition) } else { Value::Stored(storage) }
    }

    pub(super) fn is_of_library(&self, id: DefinitionId) -> bool {
        self.instances[self.definitions[id].site.instance].is_library
    }

    /// Runs a definition in its turn.
    pub(crate) fn run_in_turn(&mut self, id: DefinitionId) -> ExprId {
        if self.definitions[id].has_cell { self.run_once(id) } else { self.perform(id) }
    }

    /// Runs a definition, unless it has been run.
    pub(super) fn run_once(&mut self, id: DefinitionId) -> ExprId {
        let Definition { site, span, cell, .. } = self.definitions[id];
        let cell = cell.unwrap_or_else(|| {
            let cell = self.new_storage(site.region);
            self.definitions[id].cell = Some(cell);
            self.regions[site.region].jobs.push_back(Job::StoreCell(id, cell));
            cell
        });
        let (function, args) = (self.cell_runner(), vec![self.load(cell)]);
        self.ir.add_at(Expr::Call { function, closure: None, args }, span)
    }

    pub(super) fn new_cell(&mut self, id: DefinitionId) -> ExprId {
        let position = Expr::Constant(self.location(self.definitions[id].span));
        let run = self.lambda(1, |this| this.perform(id));
        let fields = vec![self.ir.int(PENDING), run, self.ir.add(position)];
        self.ir.add(Expr::Block { tag: 0, fields })
    }

    fn perform(&mut self, id: DefinitionId) -> ExprId {
        let Definition { site, work, span, .. } = self.definitions[id];
        let mut prefix = Prefix::default();
        let results = self.within(site.instance, |this| match work {
            Work::Planned(plan::Work::Evaluate(expr)) => vec![this.expr(expr)],
            Work::Planned(plan::Work::Class(class)) => vec![this.class(class)],
            Work::Planned(plan::Work::Let(definition)) => {
                this.as_local(&definition.bindings, |this| {
                    this.let_definition(&mut prefix, definition);
                })
            }
            Work::Planned(plan::Work::LetRec(group)) => {
                let bindings = group.definitions.iter().flat_map(|definition| &definition.bindings);
                this.as_local(bindings, |this| this.let_rec(&mut prefix, group))
            }
            Work::ApplyClosure(call) => vec![this.call_closure(call, id)],
            Work::Apply { functor, argument } => {
                let pair = this.apply_functor_value(functor, argument, span);
                let pair = this.atom(&mut prefix, pair);
                vec![this.ir.field(pair, 0), this.ir.field(pair, 1)]
            }
        });
        let mut places = self.definitions[id].results.clone().into_iter();
        let store = |result| places.next().map_or(result, |storage| self.store(storage, result));
        let stores = results.into_iter().map(store).collect();
        let stores = self.ir.sequence(stores);
        self.finish(prefix, stores)
    }

    /// Lets `define` bind a structure's names as local variables, and reads them.
    fn as_local(
        &mut self,
        bindings: impl IntoIterator<Item = &'a BindingId>,
        define: impl FnOnce(&mut Self),
    ) -> Vec<ExprId> {
        let instance = self.nested_instance(self.frame.instance());
        self.within(instance, |this| {
            define(this);
            let read = |&binding| {
                let value = match this.binding(instance, binding) {
                    Some(Entity::Value(value)) => value,
                    Some(Entity::Module(module)) => this.package_of(module),
                    None => Value::Int(0),
                };
                this.read(value, Need::Eventually)
            };
            bindings.into_iter().map(read).collect()
        })
    }

    /// The function that takes a cell through its states.
    fn cell_runner(&mut self) -> FunctionId {
        if let Some(function) = self.modules.cell_runner {
            return function;
        }
        let function = self.ir.declare_function("initialise", 1);
        self.modules.cell_runner = Some(function);
        self.define_function(function, |this| {
            let cell = this.read_variable(this.frame.parameter(0));
            let start = this.start_cell(cell);
            let ir = &mut this.ir;
            let cycle =
                ir.exception(Predefined::UndefinedRecursiveModule, Expr::Field(cell, POSITION));
            let failure = ir.field(cell, PAYLOAD);
            let arms = vec![
                (PENDING, start),
                (RUNNING, ir.add(Expr::Raise(RaiseKind::Fresh, cycle))),
                (DONE, ir.unit()),
                (FAILED, ir.add(Expr::Raise(RaiseKind::Fresh, failure))),
            ];
            let status = ir.field(cell, STATUS);
            ir.switch(status, arms, None)
        });
        function
    }

    fn start_cell(&mut self, cell: ExprId) -> ExprId {
        let exception = self.frame.fresh().local;
        let ir = &mut self.ir;
        let [running, done, failed] = [RUNNING, DONE, FAILED].map(|status| {
            let status = ir.int(status);
            ir.add(Expr::SetField(cell, STATUS, status))
        });
        let (callee, args) = (ir.field(cell, PAYLOAD), vec![ir.unit()]);
        let body = ir.add(Expr::Apply { callee, args });
        let raised = ir.local(exception);
        let keep = ir.add(Expr::SetField(cell, PAYLOAD, raised));
        let pass_on = ir.add(Expr::Raise(RaiseKind::Again, raised));
        let handler = ir.sequence(vec![failed, keep, pass_on]);
        let run = ir.add(Expr::Try { body, exception, handler });
        ir.sequence(vec![running, run, done])
    }
}
