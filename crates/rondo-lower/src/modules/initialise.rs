//! Running modules: the files of the program in their order, and the library as it is reached.

use rondo_diagnostics::{Range, Span, with_stack};
use rondo_ir::{Expr, ExprId};
use rondo_names::{Name, UnitId};
use rondo_plan::{self as plan, Structure, Timing};

use super::{Head, ModuleId, Path, Site, State, Step};
use crate::input::Target;
use crate::lowering::Lowering;
use crate::values::{Entity, Instance, Job, Need, Value};
use crate::{Group, Unit};

impl<'a> Lowering<'a> {
    /// The code that runs the program's own files.
    pub(crate) fn initialise_groups(&mut self, groups: &[Group]) -> ExprId {
        let steps = groups.iter().flat_map(|group| self.load_group(group)).collect();
        self.run_steps(steps)
    }

    fn load_group(&mut self, group: &Group) -> Vec<Step<'a>> {
        let timing = if group.is_recursive { Timing::OnDemand } else { Timing::InTurn };
        let (mut members, mut modules) = (Vec::new(), Vec::new());
        for &id in &group.units {
            let Some(unit) = self.units.implementation(id) else { continue };
            if self.target == Target::Machine {
                self.check_externals(unit);
            }
            let mut steps = Vec::new();
            let state = self.file(unit, timing, &mut steps);
            let module = self.new_module(state);
            self.modules.nodes[module].steps = steps;
            let outline = unit.typed.outline.as_ref().filter(|_| group.is_recursive);
            let declared =
                self.declare_module(self.globals, module, outline, unit.span(Range::default()));
            self.modules.units.insert(id, declared);
            members.push(unit.source());
            modules.push(module);
        }
        let turns = plan::Group::of_files(members).order().turns;
        turns.into_iter().map(|position| Step::Enter(modules[position])).collect()
    }

    pub(super) fn file(
        &mut self,
        unit: Unit<'a>,
        timing: Timing,
        steps: &mut Vec<Step<'a>>,
    ) -> State<'a> {
        let site = Site {
            instance: self.instances.alloc(Instance::new(unit)),
            region: self.globals,
            path: Some(self.modules.paths.alloc(Path::Unit(unit.name))),
        };
        self.structure(site, Structure { block: &unit.hir.root, timing }, steps)
    }

    /// The module of a unit, which is called `name` at `span`.
    pub(crate) fn unit_module(&mut self, unit: UnitId, name: Name, span: Span) -> ModuleId {
        if let Some(&module) = self.modules.units.get(&unit) {
            return module;
        }
        let module = self.new_module(State::Library(unit, name, span));
        self.modules.units.insert(unit, module);
        module
    }

    /// A library's definitions only run on demand, so its units need no order among themselves.
    pub(super) fn load_library(
        &mut self,
        module: ModuleId,
        unit: UnitId,
        name: Name,
        span: Span,
    ) -> State<'a> {
        if self.units.compiled_name(unit).is_some() && self.units.source_of(unit, &[]).is_none() {
            return State::Head(Head::Compiled(self.compiled_unit(unit, span)));
        }
        let Some(unit) = self.units.implementation(unit) else {
            return State::Same(self.dynamic_module(Value::Absent(name, span)));
        };
        let mut steps = Vec::new();
        let state = self.file(unit, Timing::OnDemand, &mut steps);
        if let State::Head(Head::Structure(site, _)) = state {
            self.instances[site.instance].is_library = true;
        }
        // What binds nothing is there for its effect, and runs before the program starts.
        steps.retain(|step| matches!(*step, Step::Run(id) if !self.definitions[id].has_cell));
        self.modules.nodes[module].steps = steps;
        self.regions[self.globals].jobs.push_back(Job::StartLibrary(module));
        state
    }

    /// The code that runs a module.
    pub(crate) fn run_module(&mut self, module: ModuleId) -> ExprId {
        self.run_steps(vec![Step::Enter(module)])
    }

    pub(super) fn run_steps(&mut self, mut steps: Vec<Step<'a>>) -> ExprId {
        let mut code = Vec::new();
        steps.reverse();
        while let Some(step) = steps.pop() {
            match step {
                Step::Run(definition) => code.push(with_stack(|| self.run_in_turn(definition))),
                Step::Enter(module) => {
                    self.head(module);
                    steps.extend(
                        std::mem::take(&mut self.modules.nodes[module].steps).into_iter().rev(),
                    );
                }
                Step::Read(instance, binding) => {
                    if let Some(Entity::Value(value)) = self.binding(instance, binding)
                        && !value.is_ready()
                        && !matches!(value, Value::Early(..))
                    {
                        code.push(self.read(value, Need::Eventually));
                    }
                }
                Step::Start(start) => {
                    let (callee, args) = (self.read(start, Need::Now), vec![self.ir.unit()]);
                    code.push(self.ir.add(Expr::Apply { callee, args }));
                }
            }
        }
        self.ir.sequence(code)
    }
}
