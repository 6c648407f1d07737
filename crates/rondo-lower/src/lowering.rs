//! The state of one lowering, which every other module extends with its own methods.

use la_arena::Arena;
use rondo_diagnostics::{Diagnostic, Range, Span};
use rondo_ir::{ConstantId, FunctionId, Program};
use rondo_names::{Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_typed::{ForOcaml, Outline, Typed};

use crate::emit::{Builder, Frame};
use crate::error::{Problem, word_violation};
use crate::input::{Packages, Target};
use crate::language::Scopes;
use crate::modules::Modules;
use crate::objects::Objects;
use crate::table::Table;
use crate::values::{Callable, Definition, Instance, Region, RegionId, Value};
use crate::{Group, Unit, Units};

pub(crate) struct Lowering<'a> {
    pub(crate) names: &'a Names,
    pub(crate) units: &'a dyn Units,
    pub(crate) target: Target,
    pub(crate) packages: Packages,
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
    pub(crate) fn new(
        names: &'a Names,
        units: &'a dyn Units,
        target: Target,
        packages: Packages,
    ) -> Self {
        let mut regions = Arena::new();
        let globals = regions.alloc(Region::default());
        Lowering {
            names,
            units,
            target,
            packages,
            ir: Builder::new(target),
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

    pub(crate) fn program(
        mut self,
        groups: &[Group],
        exports: &[(UnitId, &'a Outline)],
    ) -> Result<Program, Vec<Diagnostic>> {
        let main = self.ir.declare_function("main", 0);
        self.define_function(main, |this| {
            let mut body = this.initialise_groups(groups);
            if !exports.is_empty() {
                let steps = vec![body, this.exported_units(exports)];
                body = this.ir.sequence(steps);
            }
            this.close_region(this.globals, body)
        });
        self.ir.program.main = Some(main);
        self.verdict(&[main]).map(|()| self.ir.program)
    }

    /// The errors so far. With debug assertions, the program is verified as run from `entries`.
    pub(crate) fn verdict(&mut self, entries: &[FunctionId]) -> Result<(), Vec<Diagnostic>> {
        if self.problems.is_empty() {
            let program = &self.ir.program;
            if cfg!(debug_assertions)
                && !entries.is_empty()
                && let Err(violation) = rondo_ir::verify_from(program, entries)
                && let Some(first) = self.instances.first()
            {
                let start = first.unit.span(Range::default());
                return Err(vec![word_violation(program, &violation, start)]);
            }
            return Ok(());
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

    /// The decisions that OCaml's layouts need, if it is the target.
    pub(crate) fn for_ocaml(&self) -> Option<&'a ForOcaml> {
        self.typed().ocaml.as_deref()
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
