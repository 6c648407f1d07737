//! What must be known of a program before any of it is printed.

use rondo_ir::{Constant, ConstantId, Expr, ExprId, FunctionId, Global, Label, Local, Program};
use rustc_hash::{FxHashMap, FxHashSet};

/// How deep the text of one constant may nest. OCaml's own passes recurse over it.
const MAX_CONSTANT_DEPTH: u32 = 200;

/// The code that the main function reaches.
#[derive(Default)]
pub(crate) struct Survey {
    pub(crate) functions: FxHashMap<FunctionId, Facts>,
    /// How many places make a closure of each function.
    closures: FxHashMap<FunctionId, u32>,
    /// How many places set each global.
    pub(crate) stores: FxHashMap<Global, u32>,
    /// The constants that get a name, to be one value or to keep the text shallow. Fields first.
    pub(crate) named_constants: Vec<ConstantId>,
}

/// What one function, or one step of the main function, does.
#[derive(Default)]
pub(crate) struct Facts {
    /// The functions that it calls or makes closures of, in the order of the text.
    pub(crate) reached: Vec<FunctionId>,
    pub(crate) reads: Vec<Global>,
    /// If it uses its closure, how many of the captures. It is then printed where that is made.
    pub(crate) captures: Option<u32>,
    /// The functions that it calls with its own closure.
    pub(crate) sharers: Vec<FunctionId>,
    pub(crate) assigned: FxHashSet<Local>,
    /// The labels to which something exits other than from a tail position of their `Catch`.
    pub(crate) escaping: FxHashSet<Label>,
    closures: Vec<FunctionId>,
    stores: Vec<Global>,
    constants: Vec<ConstantId>,
}

impl Survey {
    pub(crate) fn of(program: &Program) -> Survey {
        let (mut survey, mut constants) = (Survey::default(), FxHashMap::default());
        let mut pending = Vec::from_iter(program.main);
        while let Some(function) = pending.pop() {
            if survey.functions.contains_key(&function) {
                continue;
            }
            let facts = Facts::of(program, program.functions[function].body);
            pending.extend(&facts.reached);
            facts.closures.iter().for_each(|&it| *survey.closures.entry(it).or_default() += 1);
            facts.stores.iter().for_each(|&it| *survey.stores.entry(it).or_default() += 1);
            facts.constants.iter().for_each(|&it| *constants.entry(it).or_default() += 1);
            survey.functions.insert(function, facts);
        }
        survey.named_constants = named_constants(program, constants);
        survey
    }

    pub(crate) fn is_closed(&self, function: FunctionId) -> bool {
        self.functions[&function].captures.is_none()
    }

    /// Whether a function that is not closed has a *maker*, which gives its closure to many places.
    pub(crate) fn has_maker(&self, function: FunctionId) -> bool {
        !self.is_closed(function) && self.closures.get(&function).is_some_and(|&count| count > 1)
    }
}

fn named_constants(program: &Program, mut uses: FxHashMap<ConstantId, u32>) -> Vec<ConstantId> {
    let (mut named, mut depths) = (Vec::new(), FxHashMap::<ConstantId, u32>::default());
    for (id, constant) in program.constants.iter().rev() {
        let Some(&count) = uses.get(&id) else { continue };
        let depth = depths.get(&id).copied().unwrap_or(0);
        let has_identity =
            !matches!(constant, Constant::Int(_) | Constant::Float(_) | Constant::BoxedInt(..));
        let is_named = has_identity && (count > 1 || depth >= MAX_CONSTANT_DEPTH);
        named.extend(is_named.then_some(id));
        if let Constant::Block { fields, .. } = constant {
            for &field in fields {
                *uses.entry(field).or_default() += 1;
                depths.insert(field, if is_named { 1 } else { depth + 1 });
            }
        }
    }
    named.reverse();
    named
}

impl Facts {
    pub(crate) fn of(program: &Program, body: ExprId) -> Facts {
        let (mut facts, mut catches) = (Facts::default(), FxHashMap::default());
        // Each expression comes with the outermost one of which it is in tail position.
        let mut pending = vec![(body, body)];
        while let Some((id, root)) = pending.pop() {
            let expr = &program.exprs[id];
            facts.note(program, expr);
            match expr {
                Expr::Catch { handler, .. } => _ = catches.insert(handler.label, root),
                Expr::Exit(label, _) if catches.get(label) != Some(&root) => {
                    facts.escaping.insert(*label);
                }
                _ => {}
            }
            let (first, mut position) = (pending.len(), 0);
            expr.for_each_child(|child| {
                pending.push((child, if is_tail(program, expr, position) { root } else { child }));
                position += 1;
            });
            pending[first..].reverse();
        }
        facts
    }

    fn note(&mut self, program: &Program, expr: &Expr) {
        match *expr {
            Expr::Constant(constant) => self.constants.push(constant),
            Expr::Assign(local, _) => _ = self.assigned.insert(local),
            Expr::Global(global) => self.reads.push(global),
            Expr::SetGlobal(global, _) => self.stores.push(global),
            Expr::Captured(index) => self.captures = self.captures.max(Some(index + 1)),
            Expr::CurrentClosure => self.captures = self.captures.max(Some(0)),
            Expr::Closure(ref closure) => self.note_closure(closure.function),
            Expr::LetClosures { ref closures, .. } => {
                closures.iter().for_each(|(_, closure)| self.note_closure(closure.function));
            }
            Expr::Call { function, closure, .. } => {
                self.reached.push(function);
                if closure.is_some_and(|it| matches!(program.exprs[it], Expr::CurrentClosure)) {
                    self.sharers.push(function);
                }
            }
            _ => {}
        }
    }

    fn note_closure(&mut self, function: FunctionId) {
        self.reached.push(function);
        self.closures.push(function);
    }
}

/// Whether the child at `position` is printed where its value is that of the whole expression.
fn is_tail(program: &Program, expr: &Expr, position: usize) -> bool {
    match expr {
        Expr::Catch { .. } => true,
        Expr::Let { .. }
        | Expr::Demand { .. }
        | Expr::If { .. }
        | Expr::Switch(_)
        | Expr::StringSwitch { .. } => position > 0,
        // A body that is just an exit takes it once the handler is gone.
        Expr::Try { body, .. } => position > 0 || matches!(program.exprs[*body], Expr::Exit(..)),
        Expr::Sequence(steps) => position + 1 == steps.len(),
        Expr::LetClosures { closures, .. } => {
            position == closures.iter().map(|(_, it)| it.captures.len()).sum()
        }
        _ => false,
    }
}
