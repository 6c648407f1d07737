//! The module language, evaluated at compile time.
//!
//! A module is a node of a lazy graph: a module of the plan, in one instance of its source. Asking
//! for its *head* evaluates it as far as a structure, a functor, or a value that only the run will
//! know; this binds names and notes *steps*, but lowers no code. A node that needs its own head,
//! like a component that needs itself, is undefined, and raises when it is read. Running a module
//! is then a matter of lowering its steps, in order.

mod blocks;
mod compiled;
mod functor;
mod initialise;
mod local;
mod lookup;
mod package;
mod record;
mod session;
mod structure;
mod supplier;

use la_arena::Idx;
use rondo_diagnostics::{Span, with_stack};
use rondo_ir::{ComponentName, FunctionId};
use rondo_names::{Name, Namespace, UnitId};
use rondo_plan::{self as plan, Functor, Member, ModuleForm};
use rondo_resolve::hir::{BindingId, Block};
use rondo_typed::{Component, Outline};
use rustc_hash::FxHashMap;

pub(crate) use functor::ApplicationId;
pub(crate) use package::Packing;
pub use session::{LoweredTurn, Session, Turn};

use crate::lowering::Lowering;
use crate::table::Table;
use crate::values::{DefinitionId, Entity, InstanceId, RegionId, Value, Work};

pub(crate) type ModuleId = Idx<Module<'static>>;

#[derive(Default)]
pub(crate) struct Modules<'a> {
    nodes: Table<Module<'static>, Module<'a>>,
    units: FxHashMap<UnitId, ModuleId>,
    paths: Table<Path<'static>, Path<'a>>,
    components: lookup::Components<'a>,
    specialiser: functor::Specialiser,
    component_names: FxHashMap<(Namespace, Name), ComponentName>,
    /// By the module, and the address of the outline at which it is packed.
    packages: FxHashMap<(ModuleId, *const [Component]), Value<'a>>,
    imports: compiled::Imports,
    /// The modules whose records are being [transcribed](Value::Transcribed).
    transcribing: Vec<ModuleId>,
    pub(crate) cell_runner: Option<FunctionId>,
}

pub(crate) struct Module<'a> {
    state: State<'a>,
    steps: Vec<Step<'a>>,
    /// What stands for it at run time, once that has been asked for.
    value: Option<Value<'a>>,
}

#[derive(Clone, Copy)]
enum State<'a> {
    Source(Site, plan::Module),
    /// A library unit that has not been loaded, with a place that names it.
    Library(UnitId, Name, Span),
    Evaluating(Span),
    /// The same as a module whose head is known.
    Same(ModuleId),
    Head(Head<'a>),
}

#[derive(Clone, Copy)]
enum Head<'a> {
    Structure(Site, &'a Block),
    Functor(Site, Functor),
    Declared(Declaration<'a>),
    Dynamic(Value<'a>),
    /// A unit that is only compiled, or a module in one.
    Compiled(compiled::Compiled),
    LaidOut(blocks::LaidOut<'a>),
}

/// A member of a recursive group, or a part of one, with the outline that the checker gave it.
#[derive(Clone, Copy)]
struct Declaration<'a> {
    region: RegionId,
    module: ModuleId,
    components: &'a [Component],
    span: Span,
}

/// The circumstances in which a module expression is evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) instance: InstanceId,
    pub(crate) region: RegionId,
    path: Option<PathId>,
}

/// One thing that running a module does.
#[derive(Clone, Copy)]
enum Step<'a> {
    Run(DefinitionId),
    Enter(ModuleId),
    /// Reads a name that is defined as another, whose definition may thereby run.
    Read(InstanceId, BindingId),
    /// Calls the function that initialises the result of a functor.
    Start(Value<'a>),
}

type PathId = Idx<Path<'static>>;

/// The name of a module, as it is printed before the exceptions that it defines.
#[derive(Clone, Copy)]
enum Path<'a> {
    Unit(&'a str),
    Component(PathId, Name),
    Apply(PathId, Name),
}

impl<'a> Lowering<'a> {
    fn new_module(&mut self, state: State<'a>) -> ModuleId {
        self.modules.nodes.alloc(Module { state, steps: Vec::new(), value: None })
    }

    pub(crate) fn dynamic_module(&mut self, value: Value<'a>) -> ModuleId {
        self.new_module(State::Head(Head::Dynamic(value)))
    }

    /// A module that runs as one of `steps`.
    fn submodule(
        &mut self,
        site: Site,
        source: plan::Module,
        steps: &mut Vec<Step<'a>>,
    ) -> ModuleId {
        let module = self.new_module(State::Source(site, source));
        if !source.is_alias(self.instances[site.instance].unit.hir) {
            steps.push(Step::Enter(module));
        }
        module
    }

    /// Evaluates a module, and gives the node that it comes to, with that node's head.
    fn head(&mut self, module: ModuleId) -> (ModuleId, Head<'a>) {
        let state = match self.modules.nodes[module].state {
            State::Head(head) => return (module, head),
            State::Same(other) => return self.head(other),
            State::Evaluating(span) => {
                let undefined = Value::Undefined(span);
                return (self.dynamic_module(undefined), Head::Dynamic(undefined));
            }
            State::Library(unit, name, span) => self.load_library(module, unit, name, span),
            State::Source(site, source) => with_stack(|| {
                let span = self.module_span(site, source);
                self.modules.nodes[module].state = State::Evaluating(span);
                let mut steps = Vec::new();
                let state = self.evaluate(site, source, span, &mut steps);
                self.modules.nodes[module].steps = steps;
                match state {
                    State::Same(other) => State::Same(self.head(other).0),
                    head => head,
                }
            }),
        };
        self.modules.nodes[module].state = state;
        self.head(module)
    }

    fn module_span(&self, site: Site, source: plan::Module) -> Span {
        let unit = self.instances[site.instance].unit;
        unit.span(unit.hir.module_exprs.range(source.expr))
    }

    fn evaluate(
        &mut self,
        site: Site,
        source: plan::Module,
        span: Span,
        steps: &mut Vec<Step<'a>>,
    ) -> State<'a> {
        match source.form(self.instances[site.instance].unit.source()) {
            ModuleForm::Missing => State::Head(Head::Dynamic(Value::Undefined(span))),
            ModuleForm::Path(path) => State::Same(self.module_path(site.instance, path)),
            ModuleForm::Structure(structure) => self.structure(site, structure, steps),
            ModuleForm::Functor(functor) => State::Head(Head::Functor(site, functor)),
            ModuleForm::Apply { functor, argument } => {
                let unnamed = Site { path: None, ..site };
                let argument = argument.map(|argument| self.submodule(unnamed, argument, steps));
                let functor = self.submodule(unnamed, functor, steps);
                State::Same(self.apply_functor(site, source.timing, functor, argument, span, steps))
            }
            ModuleForm::Unpack(package) => {
                let work = Work::Planned(plan::Work::Evaluate(package));
                let definition = self.new_definition(site, work, source.timing.needs_cells(), span);
                steps.push(Step::Run(definition));
                let package = self.new_result(definition);
                State::Same(self.unpacked_by(site.instance, source.expr, package))
            }
            ModuleForm::Recursive(member) => State::Same(self.member(site, member, steps)),
        }
    }

    /// Binds the name by which a module is known inside itself, and gives the module.
    fn member(&mut self, site: Site, member: Member<'a>, steps: &mut Vec<Step<'a>>) -> ModuleId {
        let module = self.submodule(site, member.module, steps);
        let span = self.module_span(site, member.module);
        let declared = self.declare_module(site.region, module, member.outline, span);
        self.bind(site.instance, member.binding, Entity::Module(declared));
        module
    }

    fn declare_module(
        &mut self,
        region: RegionId,
        module: ModuleId,
        outline: Option<&'a Outline>,
        span: Span,
    ) -> ModuleId {
        match outline {
            Some(Outline::Structure(components)) => {
                let declaration = Declaration { region, module, components, span };
                self.new_module(State::Head(Head::Declared(declaration)))
            }
            _ => module,
        }
    }

    fn extend_path(&mut self, site: Site, segment: impl FnOnce(PathId) -> Path<'a>) -> Site {
        Site { path: site.path.map(|path| self.modules.paths.alloc(segment(path))), ..site }
    }

    /// The printed name of an extension constructor that is defined at `site`.
    fn qualified_name(&self, site: Site, name: Name) -> String {
        let mut pieces = vec![self.names.text(name)];
        pieces.extend(site.path.map(|_| "."));
        let mut next = site.path;
        while let Some(path) = next.take() {
            match self.modules.paths[path] {
                // The phrases of a session are in no module.
                Path::Unit("") => _ = pieces.pop(),
                Path::Unit(unit) => pieces.push(unit),
                Path::Component(parent, name) => {
                    pieces.extend([self.names.text(name), "."]);
                    next = Some(parent);
                }
                Path::Apply(functor, parameter) => {
                    pieces.extend([")", self.names.text(parameter), "("]);
                    next = Some(functor);
                }
            }
        }
        pieces.into_iter().rev().collect()
    }
}
