//! An interactive session, of which only the last turn is to run.
//!
//! The earlier turns are lowered again, and give the same functions, constants and globals as they
//! did when they ran. So the last turn finds their values where they left them, and nothing needs
//! to outlive a lowering but the machine.

use rondo_diagnostics::Diagnostic;
use rondo_ir::{Expr, ExprId, FunctionId, Global, Program};
use rondo_names::{Name, Names, Namespace};
use rondo_plan::{Structure, Timing};
use rondo_resolve::hir::Block;

use super::{Path, Site};
use crate::input::{Packages, Target};
use crate::lowering::Lowering;
use crate::values::{Entity, Instance, Need, Value};
use crate::{Group, Unit, Units};

/// One thing that a session runs.
#[derive(Clone, Copy)]
pub enum Turn<'a> {
    Phrase(&'a Block),
    /// Initialises files that a phrase needs. If that failed, a later turn starts afresh.
    Load {
        group: &'a Group,
        has_failed: bool,
    },
}

/// The code of a session's last turn.
pub struct LastTurn {
    /// It has no main function: run `setup` to its end, and then `body`.
    pub program: Program,
    /// Later turns rely on this, whatever becomes of `body`.
    pub setup: FunctionId,
    pub body: FunctionId,
    /// Where `body` leaves the values that the phrase defines.
    pub values: Vec<(Name, Global)>,
    /// What each turn had made. It must not change from one lowering to the next.
    pub extents: Vec<Extent>,
}

/// The numbers of globals, functions, expressions and constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent([usize; 4]);

/// Lowers the `earlier` turns, and then the `last`. Their phrases are blocks of `session`.
pub fn lower_turns<'a>(
    names: &'a Names,
    units: &'a dyn Units,
    session: Unit<'a>,
    earlier: impl Iterator<Item = Turn<'a>>,
    last: Turn<'a>,
) -> Result<LastTurn, Vec<Diagnostic>> {
    let mut lowering = Lowering::new(names, units, Target::Machine, Packages::Records);
    let site = Site {
        instance: lowering.instances.alloc(Instance::new(session)),
        region: lowering.globals,
        path: Some(lowering.modules.paths.alloc(Path::Unit(""))),
    };
    let mut extents = Vec::new();
    earlier.for_each(|turn| _ = lowering.turn(site, turn, &mut extents));
    let (setup, body, values) = lowering.turn(site, last, &mut extents);
    let program = Program { main: None, ..lowering.into_program(&[setup, body])? };
    Ok(LastTurn { program, setup, body, values, extents })
}

impl<'a> Lowering<'a> {
    fn turn(
        &mut self,
        site: Site,
        turn: Turn<'a>,
        extents: &mut Vec<Extent>,
    ) -> (FunctionId, FunctionId, Vec<(Name, Global)>) {
        let [setup, body] = ["setup", "turn"].map(|name| self.ir.declare_function(name, 0));
        let mut values = Vec::new();
        self.define_function(body, |this| match turn {
            Turn::Phrase(block) => this.phrase(site, block, &mut values),
            Turn::Load { group, .. } => this.initialise_groups(std::slice::from_ref(group)),
        });
        self.define_function(setup, |this| {
            let nothing = this.ir.unit();
            this.close_region(this.globals, nothing)
        });
        if let Turn::Load { group, has_failed: true } = turn {
            self.modules.units.retain(|unit, _| !group.units.contains(unit));
        }
        let globals = self.new_global().0 as usize;
        let Program { functions, exprs, constants, .. } = &self.ir.program;
        extents.push(Extent([globals, functions.len(), exprs.len(), constants.len()]));
        (setup, body, values)
    }

    fn phrase(&mut self, site: Site, block: &'a Block, values: &mut Vec<(Name, Global)>) -> ExprId {
        let mut steps = Vec::new();
        let state = self.structure(site, Structure { block, timing: Timing::InTurn }, &mut steps);
        let module = self.new_module(state);
        let mut code = vec![self.run_steps(steps)];
        let head = self.head(module).1;
        for (namespace, name) in self.component_keys(head).0 {
            if namespace == Namespace::Value
                && let Some(Entity::Value(value)) = self.component(module, namespace, name)
                && !matches!(value, Value::External(_))
            {
                let (global, value) = (self.new_global(), self.read(value, Need::Eventually));
                code.push(self.ir.add(Expr::SetGlobal(global, value)));
                values.push((name, global));
            }
        }
        self.ir.sequence(code)
    }
}
