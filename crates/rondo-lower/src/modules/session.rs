//! An interactive session: one program, which grows by a turn at a time.
//!
//! A turn that has errors may leave functions half made. So the lowering is then thrown away, and
//! the earlier turns are lowered again, which gives the same functions, constants and globals.

use rondo_diagnostics::Diagnostic;
use rondo_ir::{Expr, ExprId, FunctionId, Global, Program};
use rondo_names::{Name, Names, Namespace};
use rondo_plan::Timing;

use crate::input::{Packages, Target};
use crate::lowering::Lowering;
use crate::values::{Entity, Need, Value};
use crate::{Group, Unit, Units};

/// Verifying a turn reads the whole program, so only this many are verified.
const VERIFIED_TURNS: usize = 256;

pub struct Session<'a> {
    lowering: Lowering<'a>,
    turns: Vec<Turn<'a>>,
    /// Whether the lowering has seen more than those.
    is_spoilt: bool,
    extent: Extent,
}

/// One thing that a session runs.
#[derive(Clone)]
pub enum Turn<'a> {
    /// A unit without a name, which later ones may open.
    Phrase(Unit<'a>),
    /// Initialises files that a phrase needs. If they were loaded before, this starts afresh.
    Load(Group),
}

/// The code of a turn: run `setup` to its end, and then `body`.
pub struct LoweredTurn {
    /// Later turns rely on this, whatever becomes of `body`.
    pub setup: FunctionId,
    pub body: FunctionId,
    /// Where `body` leaves the values that a phrase defines. No code reads these.
    pub values: Vec<(Name, Global)>,
    /// Where the phrase's own definitions are kept for the code that uses them.
    pub storage: Vec<Global>,
}

/// The numbers of globals, functions and constants.
type Extent = [usize; 3];

impl<'a> Session<'a> {
    pub fn new(names: &'a Names, units: &'a dyn Units) -> Session<'a> {
        let lowering = Lowering::new(names, units, Target::Machine, Packages::Records);
        Session { lowering, turns: Vec::new(), is_spoilt: false, extent: Extent::default() }
    }

    /// Adds a turn, whose `setup` must then be run. One with errors leaves no trace.
    pub fn lower(&mut self, turn: Turn<'a>) -> Result<LoweredTurn, Vec<Diagnostic>> {
        if std::mem::replace(&mut self.is_spoilt, true) {
            self.lowering = Session::new(self.lowering.names, self.lowering.units).lowering;
            let extent =
                self.turns.iter().fold(Extent::default(), |_, it| self.lowering.turn(it).1);
            // Otherwise the turn would read the wrong globals.
            assert_eq!(extent, self.extent, "earlier phrases have moved");
        }
        let (lowered, extent) = self.lowering.turn(&turn);
        let entries = [lowered.setup, lowered.body];
        self.lowering.verdict(if self.turns.len() < VERIFIED_TURNS { &entries } else { &[] })?;
        self.turns.push(turn);
        (self.is_spoilt, self.extent) = (false, extent);
        Ok(lowered)
    }

    /// All the turns so far, as a program that runs `main`.
    pub fn program(&mut self, main: FunctionId) -> &Program {
        self.lowering.ir.program.main = Some(main);
        &self.lowering.ir.program
    }
}

impl<'a> Lowering<'a> {
    fn turn(&mut self, turn: &Turn<'a>) -> (LoweredTurn, Extent) {
        let [setup, body] = ["setup", "turn"].map(|name| self.ir.declare_function(name, 0));
        let mut lowered = LoweredTurn { setup, body, values: Vec::new(), storage: Vec::new() };
        self.define_function(body, |this| match turn {
            &Turn::Phrase(unit) => this.phrase(unit, &mut lowered),
            Turn::Load(group) => this.initialise_groups(std::slice::from_ref(group)),
        });
        self.define_function(setup, |this| {
            let nothing = this.ir.unit();
            this.close_region(this.globals, nothing)
        });
        let Program { functions, constants, .. } = &self.ir.program;
        (lowered, [self.global_count() as usize, functions.len(), constants.len()])
    }

    fn phrase(&mut self, unit: Unit<'a>, lowered: &mut LoweredTurn) -> ExprId {
        let (mut steps, first) = (Vec::new(), self.global_count());
        let state = self.file(unit, Timing::InTurn, &mut steps);
        lowered.storage = (first..self.global_count()).map(Global).collect();
        let module = self.new_module(state);
        self.modules.units.insert(unit.id, module);

        let mut code = vec![self.run_steps(steps)];
        let head = self.head(module).1;
        for (namespace, name) in self.component_keys(head).0 {
            if namespace == Namespace::Value
                && let Some(Entity::Value(value)) = self.component(module, namespace, name)
                && !matches!(value, Value::External(_))
            {
                let (global, value) = (self.new_global(), self.read(value, Need::Eventually));
                code.push(self.ir.add(Expr::SetGlobal(global, value)));
                lowered.values.push((name, global));
            }
        }
        self.ir.sequence(code)
    }
}
