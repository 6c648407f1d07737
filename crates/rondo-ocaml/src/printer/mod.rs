//! From the schedule to text.

mod control;
mod data;
mod declarations;
mod functions;
mod operands;
mod primitives;

use std::fmt::Display;

use rondo_diagnostics::with_stack;
use rondo_ir::{Expr, ExprId, FunctionId, Global, Label, Local, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use self::declarations::Declarations;
use self::operands::Impact;
use crate::schedule::{Item, Schedule};
use crate::survey::{Facts, Survey};
use crate::text::Output;
use crate::{Lines, Purpose, Unprintable};

pub(crate) struct Printer<'a> {
    program: &'a Program,
    survey: &'a Survey,
    schedule: &'a Schedule,
    lines: Lines<'a>,
    out: Output,
    declarations: Declarations,
    frame: Frame<'a>,
    /// How many variables have been named. No name is used twice, so none hides another.
    variables: u32,
    /// The constants that have been given their names.
    named_constants: FxHashSet<rondo_ir::ConstantId>,
    /// The first thing that could not be printed.
    failure: Option<Unprintable>,
}

/// The function that is being printed.
#[derive(Default)]
struct Frame<'a> {
    facts: Option<&'a Facts>,
    locals: FxHashMap<Local, Variable>,
    labels: FxHashMap<Label, String>,
    /// The exceptions that stand for the escaping labels in scope.
    escapes: Vec<String>,
    /// The text of each capture.
    captures: Vec<String>,
    /// The names of the functions that share the closure. The first is the closure's own.
    family: Vec<(FunctionId, String)>,
    effects: FxHashMap<ExprId, Impact>,
}

#[derive(Clone)]
enum Variable {
    /// The text of its value.
    Fixed(String),
    /// The name of its cell, which `ocamlopt` keeps in a register.
    Assigned(String),
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        program: &'a Program,
        survey: &'a Survey,
        schedule: &'a Schedule,
        lines: Lines<'a>,
    ) -> Self {
        let (out, declarations, frame, named_constants) = Default::default();
        let (variables, failure) = (0, None);
        Printer {
            program,
            survey,
            schedule,
            lines,
            out,
            declarations,
            frame,
            variables,
            named_constants,
            failure,
        }
    }

    pub(crate) fn structure(mut self, purpose: Purpose) -> Result<String, Unprintable> {
        self.define_constants();
        self.frame.facts = self.program.main.map(|main| &self.survey.functions[&main]);
        let items = &self.schedule.items;
        for (position, item) in items.iter().enumerate() {
            match *item {
                Item::Functions(ref group) => self.define_functions(group),
                Item::Constant(Global(number), value) => {
                    self.push(format_args!("let g{number} : v = "));
                    self.body(value);
                }
                Item::Step(step) if purpose == Purpose::Library && position + 1 == items.len() => {
                    self.define_exports(step);
                }
                Item::Step(step) => {
                    self.push("let _ = ");
                    self.body(step);
                }
            }
            self.out.break_line();
        }
        let start = match purpose {
            Purpose::Executable => include_str!("../../ml/uncaught.ml"),
            Purpose::Library => "",
        };
        let text = [start, &self.declarations.text(), &self.out.text].concat();
        self.failure.map_or(Ok(text), Err)
    }

    fn push(&mut self, text: impl Display) {
        self.out.push(text);
    }

    fn fail(&mut self, failure: Unprintable) {
        self.failure.get_or_insert(failure);
    }

    fn fresh(&mut self) -> String {
        self.variables += 1;
        format!("x{}", self.variables)
    }

    /// Puts what follows on the line where an expression was written, if that is known.
    fn locate(&mut self, id: ExprId) {
        if let Some(&span) = self.program.places.get(id) {
            self.out.move_to((self.lines)(span));
        }
    }

    /// An expression where nothing follows that it could swallow. A chain of `let`s takes no stack.
    fn body(&mut self, mut id: ExprId) {
        loop {
            id = match self.program.exprs[id] {
                Expr::Let { local, value, body } => {
                    self.bind(local, value);
                    body
                }
                Expr::LetClosures { ref closures, body } => {
                    self.bind_closures(closures);
                    body
                }
                Expr::Catch { body, ref handler } if !self.is_escaping(handler.label) => {
                    self.bind_handler(handler);
                    body
                }
                Expr::Sequence(ref steps) => {
                    let Some((&last, effects)) = steps.split_last() else {
                        return self.push("(m 0)");
                    };
                    for &effect in effects {
                        self.push("let _ = ");
                        self.expr(effect);
                        self.push(" in ");
                    }
                    last
                }
                _ => return self.expr(id),
            }
        }
    }

    /// An expression that can stand as an argument.
    fn expr(&mut self, id: ExprId) {
        with_stack(|| self.expr_here(id));
    }

    fn expr_here(&mut self, id: ExprId) {
        match self.program.exprs[id] {
            Expr::Int(value) => self.integer(value),
            Expr::Constant(constant) => self.constant(constant),
            Expr::Predefined(exception) => self.predefined(exception),
            Expr::NewExtension(ref name) => self.new_extension(name),
            Expr::Uninitialised => self.push("(m uninitialised)"),
            Expr::Import(import) => self.import(import),
            Expr::Local(_) | Expr::Captured(_) | Expr::CurrentClosure | Expr::Global(_) => {
                let text = self.variable_text(id);
                self.push(text.unwrap_or_default());
            }
            Expr::Assign(local, value) => {
                let (Variable::Assigned(cell) | Variable::Fixed(cell)) =
                    self.frame.locals[&local].clone();
                self.assign(&cell, value);
            }
            Expr::SetGlobal(global, value) => {
                let cell = self.declarations.cell(global);
                self.assign(&cell, value);
            }
            Expr::Catch { body, ref handler } if self.is_escaping(handler.label) => {
                self.escaping_catch(body, handler);
            }
            Expr::Let { .. }
            | Expr::LetClosures { .. }
            | Expr::Sequence(_)
            | Expr::Catch { .. } => {
                self.push("(");
                self.body(id);
                self.push(")");
            }
            Expr::Closure(ref closure) => self.closure(closure),
            Expr::Call { function, closure, ref args } => self.call(id, function, closure, args),
            Expr::Apply { callee, ref args } => self.apply(id, callee, args),
            Expr::Send(ref send) => self.send(id, send),
            Expr::Primitive(primitive, ref args) => self.primitive(id, primitive, args),
            Expr::External(external, ref args) => {
                self.external(id, &self.program.externals[external], args);
            }
            Expr::Block { tag, ref fields } => self.block(tag, fields),
            Expr::Array(ref elements) => self.array(elements, "v"),
            Expr::Field(block, index) => self.field(block, index),
            Expr::SetField(block, index, value) => self.set_field(block, index, value),
            Expr::Preallocate(size) => self.placeholder(size),
            Expr::Patch { placeholder, value } => self.helper(id, "patch", &[placeholder, value]),
            Expr::Module { layout, ref fields } => self.record(layout, fields),
            Expr::Component(record, name) => self.component(record, name, None),
            Expr::SetComponent(record, name, value) => self.component(record, name, Some(value)),
            Expr::Demand { slot, force } => self.demand(slot, force),
            Expr::If { condition, then, otherwise } => self.conditional(condition, then, otherwise),
            Expr::Switch(ref switch) => self.switch(switch),
            Expr::StringSwitch { scrutinee, ref cases, default } => {
                self.string_switch(scrutinee, cases, default);
            }
            Expr::Exit(label, ref args) => self.exit(label, args),
            Expr::Try { body, exception, handler } => self.try_with(body, exception, handler),
            Expr::Raise(kind, exception) => self.raise(id, kind, exception),
            Expr::While { condition, body } => self.while_loop(condition, body),
            Expr::For { counter, from, to, upward, body } => {
                self.for_loop(counter, [from, to], upward, body);
            }
            Expr::Unreachable => self.push("(assert false)"),
        }
    }

    /// The text that reads a variable of any kind.
    fn variable_text(&mut self, id: ExprId) -> Option<String> {
        Some(match self.program.exprs[id] {
            Expr::Local(local) => match &self.frame.locals[&local] {
                Variable::Fixed(text) => text.clone(),
                Variable::Assigned(cell) => format!("(m (get {cell}))"),
            },
            Expr::Captured(index) => self.frame.captures[index as usize].clone(),
            Expr::CurrentClosure => format!("(m {})", self.frame.family[0].1),
            Expr::Global(global) if self.schedule.constants.contains(&global) => {
                format!("g{}", global.0)
            }
            Expr::Global(global) => format!("(get {})", self.declarations.cell(global)),
            _ => return None,
        })
    }

    fn is_assigned(&self, local: Local) -> bool {
        self.frame.facts.is_some_and(|it| it.assigned.contains(&local))
    }

    /// `let local = value in`.
    fn bind(&mut self, local: Local, value: ExprId) {
        let name = self.fresh();
        self.push(format_args!("let {name} = "));
        let variable = if self.is_assigned(local) {
            self.push("cell ");
            self.cast(&self.lasting_type(value), |this| this.expr(value));
            Variable::Assigned(name)
        } else {
            self.expr(value);
            Variable::Fixed(name)
        };
        self.push(" in ");
        self.frame.locals.insert(local, variable);
    }

    /// Names the parameters of a function or a handler, and goes on to its body.
    fn parameters(&mut self, parameters: impl Iterator<Item = Local>, separator: &str) {
        let named: Vec<(Local, String)> = parameters.map(|it| (it, self.fresh())).collect();
        let names: Vec<&str> = named.iter().map(|(_, name)| name.as_str()).collect();
        let names = if names.is_empty() { "_".to_owned() } else { names.join(" ") };
        self.push(format_args!("{names} {separator} "));
        named.into_iter().for_each(|(local, name)| self.receive(local, name));
    }

    /// Gives a local the value that OCaml's variable `name` has.
    fn receive(&mut self, local: Local, name: String) {
        let variable = if self.is_assigned(local) {
            let cell = self.fresh();
            self.push(format_args!("let {cell} = cell ({name} : v) in "));
            Variable::Assigned(cell)
        } else {
            Variable::Fixed(name)
        };
        self.frame.locals.insert(local, variable);
    }

    fn assign(&mut self, cell: &str, value: ExprId) {
        self.push(format_args!("(set {cell} (m "));
        self.expr(value);
        self.push("))");
    }

    /// Gives a value the type `ty`, which it must really have.
    fn cast(&mut self, ty: &str, value: impl FnOnce(&mut Self)) {
        self.push("(m ");
        value(self);
        self.push(format_args!(" : {ty})"));
    }
}
