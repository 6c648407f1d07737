//! The order of the structure's items.
//!
//! Each step of the main function is an item, and each function is defined just before the first
//! step that reaches it. So a global that is set once, before any code that reads it is defined, is
//! a plain `let`, whose value `ocamlopt` knows as it would in the source.

use rondo_diagnostics::with_stack;
use rondo_ir::{Expr, ExprId, FunctionId, Global, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::survey::{Facts, Survey};

#[derive(Default)]
pub(crate) struct Schedule {
    pub(crate) items: Vec<Item>,
    /// The globals that an [`Item::Constant`] defines. The others are cells.
    pub(crate) constants: FxHashSet<Global>,
}

pub(crate) enum Item {
    /// Closed functions and makers, each of which may lead to every other.
    Functions(Vec<FunctionId>),
    Constant(Global, ExprId),
    Step(ExprId),
}

impl Schedule {
    pub(crate) fn of(program: &Program, survey: &Survey) -> Schedule {
        let (schedule, numbers, unplaced, read) = Default::default();
        let mut search = Search { survey, schedule, numbers, unplaced, read };
        for step in steps(program) {
            let facts = Facts::of(program, step);
            search.read.extend(&facts.reads);
            facts.reached.iter().for_each(|&function| _ = search.visit(function));
            let item = match program.exprs[step] {
                Expr::SetGlobal(global, value)
                    if survey.stores[&global] == 1 && !search.read.contains(&global) =>
                {
                    search.schedule.constants.insert(global);
                    Item::Constant(global, value)
                }
                _ => Item::Step(step),
            };
            search.schedule.items.push(item);
        }
        search.schedule
    }
}

/// The main function's body, with its sequences flattened.
fn steps(program: &Program) -> Vec<ExprId> {
    let mut pending = Vec::from_iter(program.main.map(|main| program.functions[main].body));
    let mut steps = Vec::new();
    while let Some(expr) = pending.pop() {
        match &program.exprs[expr] {
            Expr::Sequence(parts) => pending.extend(parts.iter().rev()),
            _ => steps.push(expr),
        }
    }
    steps
}

/// Tarjan's search for strongly connected components, which goes on from step to step.
struct Search<'a> {
    survey: &'a Survey,
    schedule: Schedule,
    /// The position in `unplaced` of each function that has been met, or [`PLACED`].
    numbers: FxHashMap<FunctionId, usize>,
    unplaced: Vec<FunctionId>,
    /// The globals that the code so far reads.
    read: FxHashSet<Global>,
}

const PLACED: usize = usize::MAX;

impl Search<'_> {
    /// Gives the earliest unplaced function that this one leads to.
    fn visit(&mut self, function: FunctionId) -> usize {
        if let Some(&number) = self.numbers.get(&function) {
            return number;
        }
        let (survey, own) = (self.survey, self.unplaced.len());
        self.numbers.insert(function, own);
        self.unplaced.push(function);
        let facts = &survey.functions[&function];
        self.read.extend(&facts.reads);
        let reached = facts.reached.iter().map(|&next| with_stack(|| self.visit(next)));
        let earliest = reached.fold(own, usize::min);
        if earliest < own {
            return earliest;
        }
        let mut group = self.unplaced.split_off(own);
        self.numbers.extend(group.iter().map(|&member| (member, PLACED)));
        group.retain(|&member| survey.is_closed(member) || survey.has_maker(member));
        self.schedule.items.extend((!group.is_empty()).then_some(Item::Functions(group)));
        PLACED
    }
}
