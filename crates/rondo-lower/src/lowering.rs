//! The state of one lowering, which every other module extends with its own methods.

use la_arena::Arena;
use rondo_diagnostics::{Diagnostic, Range, Span};
use rondo_ir::{ConstantId, FunctionId, Program};
use rondo_names::Names;
use rondo_resolve::hir::Hir;
use rondo_typed::Typed;

use crate::emit::{Builder, Frame};
use crate::error::{Problem, word_violation};
use crate::language::Scopes;
use crate::modules::Modules;
use crate::objects::Objects;
use crate::table::Table;
use crate::values::{Callable, Definition, Instance, Region, RegionId, Value};
use crate::{Group, Unit, Units};

pub(crate) struct Lowering<'a> {
    pub(crate) names: &'a Names,
    pub(crate) units: &'a dyn Units,
    pub(crate) ir: Builder,
    /// The function that is being lowered.
    pub(crate) frame: Frame,
    pub(crate) instances: Table<Instance<'static>, Instance<'a>>,
    pub(crate) regions: Arena<Region>,
    /// The region of the whole program.
    pub(crate) globals: RegionId,
    pub(crate) callables: Table<Callable<'static>, Callable<'a>>,
    pub(crate) definitions: Table<Definition<'static>, Definition<'a>>,
    /// The values that other values refer to.
    pub(crate) values: Table<Value<'static>, Value<'a>>,
    pub(crate) modules: Modules<'a>,
    pub(crate) objects: Objects,
    pub(crate) scopes: Scopes,
    problems: Vec<(Problem<'a>, Span)>,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(names: &'a Names, units: &'a dyn Units) -> Self {
        let mut regions = Arena::new();
        let globals = regions.alloc(Region::default());
        Lowering {
            names,
            units,
            ir: Builder::default(),
            frame: Frame::default(),
            instances: Table::default(),
            regions,
            globals,
            callables: Table::default(),
            definitions: Table::default(),
            values: Table::default(),
            modules: Modules::default(),
            objects: Objects::default(),
            scopes: Scopes::default(),
            problems: Vec::new(),
        }
    }

    pub(crate) fn program(mut self, groups: &[Group]) -> Result<Program, Vec<Diagnostic>> {
        let main = self.ir.declare_function("main", 0);
        self.define_function(main, |this| {
            let body = this.initialise_groups(groups);
            this.close_region(this.globals, body)
        });
        self.into_program(&[main])
    }

    /// The program, whose main function is the last of the `entries` from which it may be run.
    pub(crate) fn into_program(
        mut self,
        entries: &[FunctionId],
    ) -> Result<Program, Vec<Diagnostic>> {
        if self.problems.is_empty() {
            let program = Program { main: entries.last().copied(), ..self.ir.program };
            if cfg!(debug_assertions)
                && let Err(violation) = rondo_ir::verify_from(&program, entries)
                && let Some(first) = self.instances.first()
            {
                let start = first.unit.span(Range::default());
                return Err(vec![word_violation(&program, &violation, start)]);
            }
            return Ok(program);
        }
        self.problems.sort_by_key(|&(_, span)| span);
        Err(self.problems.iter().map(|&(problem, span)| problem.word(self.names, span)).collect())
    }

    /// Records a problem, unless it has been met elsewhere.
    pub(crate) fn report(&mut self, problem: Problem<'a>, span: Span) {
        if self.problems.iter().all(|&(known, _)| known != problem) {
            self.problems.push((problem, span));
        }
    }

    /// The file whose expressions are being lowered.
    pub(crate) fn unit(&self) -> Unit<'a> {
        self.instances[self.frame.instance()].unit
    }

    pub(crate) fn hir(&self) -> &'a Hir {
        self.unit().hir
    }

    pub(crate) fn typed(&self) -> &'a Typed {
        self.unit().typed
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        self.unit().span(range)
    }

    /// The argument of `Match_failure` and its kin: file, line and column.
    pub(crate) fn location(&mut self, span: Span) -> ConstantId {
        let position = self.units.position(span);
        self.ir.location(&position.file, &[position.line, position.column])
    }
}
