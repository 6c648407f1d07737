//! Applying functors: by specialising the body where that is possible, and at run time elsewhere.
//!
//! At run time a functor is a function from a record to a pair: the record of its result, of which
//! nothing has run yet, and the function that runs it all. A recursive group can therefore read
//! into the result of a functor that it knows nothing of.

use la_arena::{Arena, Idx};
use rondo_diagnostics::{FileId, Span};
use rondo_ir::{Expr, ExprId};
use rondo_plan::{Functor, Timing};

use super::{Head, ModuleId, Path, Site, Step};
use crate::lowering::Lowering;
use crate::values::{Entity, Need, RegionId, Value, Work};

/// How many bytes of functor bodies may be specialised in one program.
const BUDGET: u64 = 24 << 20;
/// What a specialisation is charged besides, so that tiny bodies are not free.
const OVERHEAD: u64 = 512;
/// How many specialisations may be nested in one another.
const MAX_DEPTH: usize = 32;

pub(crate) type ApplicationId = Idx<Application>;

/// A functor whose body is being specialised, because `caller`'s is.
pub(crate) struct Application {
    file: FileId,
    functor: Functor,
    caller: Option<ApplicationId>,
}

#[derive(Default)]
pub(super) struct Specialiser {
    applications: Arena<Application>,
    spent: u64,
}

impl Specialiser {
    /// Pays for specialising a body of `size` bytes, unless it is recursive or costs too much.
    fn admits(&mut self, application: &Application, size: u32) -> bool {
        let callers = std::iter::successors(application.caller, |&id| self.applications[id].caller);
        let is_barred = |(depth, id): (usize, ApplicationId)| {
            let Application { file, functor, .. } = self.applications[id];
            depth >= MAX_DEPTH || (file, functor) == (application.file, application.functor)
        };
        if self.spent >= BUDGET || callers.enumerate().any(is_barred) {
            return false;
        }
        self.spent += OVERHEAD + u64::from(size);
        true
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn apply_functor(
        &mut self,
        site: Site,
        timing: Timing,
        functor: ModuleId,
        argument: Option<ModuleId>,
        span: Span,
        steps: &mut Vec<Step<'a>>,
    ) -> ModuleId {
        if let (_, Head::Functor(origin, source)) = self.head(functor) {
            let unit = self.instances[origin.instance].unit;
            let caller = self.instances[site.instance].application;
            let application = Application { file: unit.file, functor: source, caller };
            let range = unit.hir.module_exprs.range(source.expr);
            if self.modules.specialiser.admits(&application, range.end - range.start) {
                let site = Site { instance: origin.instance, path: origin.path, ..site };
                return self.instantiate(site, timing, application, argument, steps);
            }
        }
        if let Some(closure) = self.as_closure(functor) {
            return self.closure_result((site, timing), closure, argument, span, steps);
        }
        let work = Work::Apply { functor, argument };
        let definition = self.new_definition(site, work, timing.needs_cells(), span);
        let (record, start) = (self.new_result(definition), self.new_result(definition));
        steps.extend([Step::Run(definition), Step::Start(start)]);
        self.dynamic_module(record)
    }

    /// A fresh copy of a functor's body. The instance and path of `site` are the functor's own.
    fn instantiate(
        &mut self,
        site: Site,
        timing: Timing,
        application: Application,
        argument: Option<ModuleId>,
        steps: &mut Vec<Step<'a>>,
    ) -> ModuleId {
        let hir = self.instances[site.instance].unit.hir;
        let functor = application.functor;
        let mut site = Site { instance: self.nested_instance(site.instance), ..site };
        let application = self.modules.specialiser.applications.alloc(application);
        self.instances[site.instance].application = Some(application);
        if let (Some(binding), Some(argument)) = (functor.parameter, argument) {
            self.bind(site.instance, binding, Entity::Module(argument));
            site = self.extend_path(site, |path| Path::Apply(path, hir.bindings[binding].name));
        }
        self.submodule(site, functor.body(hir, timing), steps)
    }

    /// The body of the function that stands for a functor at run time.
    pub(crate) fn functor_body(&mut self, functor: ModuleId) -> ExprId {
        let (_, Head::Functor(origin, source)) = self.head(functor) else { return self.ir.hole() };
        let instance = &self.instances[origin.instance];
        let application =
            Application { file: instance.unit.file, functor: source, caller: instance.application };
        let site = Site { region: self.open_region(), ..origin };
        let argument = self.dynamic_module(Value::Variable(self.frame.parameter(0)));
        let mut steps = Vec::new();
        // Any caller may read into the result before it has started it.
        let result =
            self.instantiate(site, Timing::OnDemand, application, Some(argument), &mut steps);
        self.unstarted(site.region, result, steps)
    }

    /// What the function for a functor gives: the result's record, and what runs its `steps`.
    pub(super) fn unstarted(
        &mut self,
        region: RegionId,
        result: ModuleId,
        steps: Vec<Step<'a>>,
    ) -> ExprId {
        let start = self.lambda(1, |this| this.run_steps(steps));
        let fields = vec![self.whole(region, result), start];
        let pair = self.ir.add(Expr::Block { tag: 0, fields });
        self.close_region(region, pair)
    }

    pub(crate) fn apply_functor_value(
        &mut self,
        functor: ModuleId,
        argument: Option<ModuleId>,
        span: Span,
    ) -> ExprId {
        let argument = argument.map_or(Value::Int(0), |argument| self.module_value(argument));
        let functor = self.module_value(functor);
        let (args, callee) = (vec![self.read(argument, Need::Now)], self.read(functor, Need::Now));
        self.ir.add_at(Expr::Apply { callee, args }, span)
    }
}
