//! From a program to its text.

use std::hash::Hash;

use rondo_diagnostics::with_stack;
use rustc_hash::FxHashMap;

use super::tree::Tree;
use super::{literal, primitives};
use crate::{
    Closure, Constant, ConstantId, Expr, ExprId, Function, FunctionId, Import, ImportKind, Label,
    Local, Program, RaiseKind, Selector, Size, Switch,
};

/// The text of a program, which [`read`](super::read()) accepts. Locals and labels are numbered in
/// the order in which they appear.
///
/// The program may break any invariant but two: its indices are in range, and no expression
/// contains itself.
pub fn print(program: &Program) -> String {
    let mut printer = Printer {
        program,
        blocks: FxHashMap::default(),
        locals: FxHashMap::default(),
        labels: FxHashMap::default(),
    };
    let mut text = String::new();
    let mut write = |tree: Tree| {
        tree.write(&mut text, 0);
        text.push('\n');
    };
    for (id, constant) in program.constants.iter() {
        if let Constant::Block { tag, fields } = constant {
            let mut parts = vec![printer.constant(id), Tree::atom(tag)];
            parts.extend(fields.iter().map(|&field| printer.constant(field)));
            write(form("data", parts));
        }
    }
    program.functions.iter().for_each(|(id, function)| write(printer.function(id, function)));
    if let Some(main) = program.main {
        write(form("main", [printer.function_name(main)]));
    }
    text
}

struct Printer<'a> {
    program: &'a Program,
    blocks: FxHashMap<ConstantId, usize>,
    locals: FxHashMap<Local, usize>,
    labels: FxHashMap<Label, usize>,
}

fn form(head: impl ToString, parts: impl IntoIterator<Item = Tree>) -> Tree {
    Tree::list([Tree::atom(head)].into_iter().chain(parts))
}

fn number<K: Eq + Hash>(numbers: &mut FxHashMap<K, usize>, key: K) -> usize {
    let next = numbers.len();
    *numbers.entry(key).or_insert(next)
}

impl Printer<'_> {
    fn function(&mut self, id: FunctionId, function: &Function) -> Tree {
        (self.locals, self.labels) = Default::default();
        let params = Tree::list((0..function.arity).map(|position| self.local(Local(position))));
        form("fn", [self.function_name(id), params, self.expr(function.body)])
    }

    fn function_name(&self, id: FunctionId) -> Tree {
        let name = &self.program.functions[id].name;
        Tree::atom(literal::word(&format!("{name}/{}", id.into_raw().into_u32())))
    }

    fn local(&mut self, local: Local) -> Tree {
        Tree::atom(format!("v{}", number(&mut self.locals, local)))
    }

    fn label(&mut self, label: Label) -> Tree {
        Tree::atom(number(&mut self.labels, label))
    }

    fn constant(&mut self, id: ConstantId) -> Tree {
        Tree::atom(match self.program.constants[id] {
            Constant::Int(value) => value.to_string(),
            Constant::Float(value) if value.is_nan() => {
                return form("float-bits", [Tree::atom(value.to_bits())]);
            }
            Constant::Float(value) => format!("{value:?}"),
            Constant::BoxedInt(kind, value) => format!("{value}{}", literal::suffix(kind)),
            Constant::String(ref bytes) => literal::quote(bytes),
            Constant::Format(ref bytes) => {
                return form("format", [Tree::atom(literal::quote(bytes))]);
            }
            Constant::Block { .. } => format!("&{}", number(&mut self.blocks, id)),
        })
    }

    /// A list of some words, and then some expressions.
    fn with(&mut self, words: impl IntoIterator<Item = Tree>, operands: &[ExprId]) -> Tree {
        Tree::list(words.into_iter().chain(operands.iter().map(|&operand| self.expr(operand))))
    }

    fn plain(&mut self, head: &str, operands: &[ExprId]) -> Tree {
        self.with([Tree::atom(head)], operands)
    }

    fn expr(&mut self, id: ExprId) -> Tree {
        with_stack(|| self.expr_here(id))
    }

    fn expr_here(&mut self, id: ExprId) -> Tree {
        let program = self.program;
        match program.exprs[id] {
            Expr::Int(value) => Tree::atom(value),
            Expr::Constant(id) => match program.constants[id] {
                Constant::Int(_) => form("constant", [self.constant(id)]),
                _ => self.constant(id),
            },
            Expr::Predefined(exception) => Tree::atom(exception.name()),
            Expr::NewExtension(ref name) => form("exception", [Tree::atom(literal::word(name))]),

            Expr::Local(local) => self.local(local),
            Expr::Assign(local, value) => form("set", [self.local(local), self.expr(value)]),
            Expr::Let { local, value, body } => {
                form("let", [self.local(local), self.expr(value), self.expr(body)])
            }
            Expr::Global(global) => Tree::atom(format!("${}", global.0)),
            Expr::SetGlobal(global, value) => {
                form("set", [Tree::atom(format!("${}", global.0)), self.expr(value)])
            }
            Expr::Uninitialised => Tree::atom("uninitialised"),
            Expr::Demand { slot, force } => self.plain("demand", &[slot, force]),

            Expr::Closure(ref closure) => self.closure(Tree::atom("closure"), closure),
            Expr::LetClosures { ref closures, body } => {
                let bindings = Tree::list(closures.iter().map(|(local, closure)| {
                    let local = self.local(*local);
                    self.closure(local, closure)
                }));
                form("closures", [bindings, self.expr(body)])
            }
            Expr::Captured(index) => Tree::atom(format!("#{index}")),
            Expr::CurrentClosure => Tree::atom("self"),
            Expr::Call { function, closure: None, ref args } => {
                self.with([self.function_name(function)], args)
            }
            Expr::Call { function, closure: Some(closure), ref args } => {
                let words = [Tree::atom("call"), self.function_name(function), self.expr(closure)];
                self.with(words, args)
            }
            Expr::Apply { callee, ref args } => self.plain("@", &[&[callee], &args[..]].concat()),
            Expr::Send(ref send) => {
                let words = match send.method {
                    Selector::Public { ref name, hash } => {
                        vec![Tree::atom("send"), Tree::atom(literal::word(name)), Tree::atom(hash)]
                    }
                    Selector::Index(index) => vec![Tree::atom("send-at"), self.expr(index)],
                };
                self.with(words, &[&[send.object], &send.args[..]].concat())
            }
            Expr::Primitive(primitive, ref args) => self.plain(&primitives::name(primitive), args),

            Expr::Import(import) => {
                let Import { ref path, kind } = program.imports[import];
                let head = match kind {
                    ImportKind::Value => "import",
                    ImportKind::Constructor => "import-constructor",
                    ImportKind::Class(_) => "import-class",
                    ImportKind::Module => "import-module",
                };
                let parameters = if let ImportKind::Class(count) = kind {
                    Some(Tree::atom(count.to_string()))
                } else {
                    None
                };
                form(
                    head,
                    parameters
                        .into_iter()
                        .chain(path.iter().map(|name| Tree::atom(literal::word(name)))),
                )
            }
            Expr::External(external, ref args) => {
                let name = literal::word(&program.externals[external].name);
                self.with([Tree::atom("external"), Tree::atom(name)], args)
            }
            Expr::Block { tag: 0, ref fields } => self.plain("tuple", fields),
            Expr::Block { tag, ref fields } => {
                self.with([Tree::atom("block"), Tree::atom(tag)], fields)
            }
            Expr::Array(ref elements) => self.plain("array", elements),
            Expr::Field(block, index) => self.access(".", block, index, None),
            Expr::SetField(block, index, value) => self.access(".", block, index, Some(value)),
            Expr::Preallocate(Size::Block(size)) => form("hole", [Tree::atom(size)]),
            Expr::Preallocate(Size::Closure(size)) => form("closure-hole", [Tree::atom(size)]),
            Expr::Preallocate(Size::Module(size)) => form("module-hole", [Tree::atom(size)]),
            Expr::Patch { placeholder, value } => self.plain("patch", &[placeholder, value]),
            Expr::Module { layout, ref fields } => {
                let names = program.layouts[layout].names.iter().map(|name| Tree::atom(name.0));
                self.with([Tree::atom("module"), Tree::list(names)], fields)
            }
            Expr::Component(module, name) => self.access(".m", module, name.0, None),
            Expr::SetComponent(module, name, value) => {
                self.access(".m", module, name.0, Some(value))
            }

            Expr::Sequence(ref steps) => self.plain("do", steps),
            Expr::If { condition, then, otherwise } => {
                self.plain("if", &[condition, then, otherwise])
            }
            Expr::Switch(ref switch) => self.switch(switch),
            Expr::StringSwitch { scrutinee, ref cases, default } => {
                let mut parts = vec![self.expr(scrutinee)];
                parts.extend(
                    cases.iter().map(|(key, arm)| self.plain(&literal::quote(key), &[*arm])),
                );
                parts.push(self.expr(default));
                form("strings", parts)
            }
            Expr::Catch { body, ref handler } => {
                let (body, label) = (self.expr(body), self.label(handler.label));
                let params = Tree::list(handler.params.iter().map(|&param| self.local(param)));
                form("catch", [body, label, params, self.expr(handler.body)])
            }
            Expr::Exit(label, ref args) => {
                let label = self.label(label);
                self.with([Tree::atom("exit"), label], args)
            }
            Expr::Try { body, exception, handler } => {
                form("try", [self.expr(body), self.local(exception), self.expr(handler)])
            }
            Expr::Raise(RaiseKind::Fresh, exception) => self.plain("raise", &[exception]),
            Expr::Raise(RaiseKind::Again, exception) => self.plain("reraise", &[exception]),
            Expr::While { condition, body } => self.plain("while", &[condition, body]),
            Expr::For { counter, from, to, upward, body } => {
                let words = [Tree::atom(if upward { "for" } else { "down" }), self.local(counter)];
                self.with(words, &[from, to, body])
            }
            Expr::Unreachable => Tree::atom("unreachable"),
        }
    }

    fn closure(&mut self, head: Tree, closure: &Closure) -> Tree {
        self.with([head, self.function_name(closure.function)], &closure.captures)
    }

    fn access(&mut self, head: &str, whole: ExprId, part: u32, value: Option<ExprId>) -> Tree {
        let words = [Tree::atom(head), self.expr(whole), Tree::atom(part)];
        self.with(words, value.as_slice())
    }

    fn switch(&mut self, switch: &Switch) -> Tree {
        let ints = switch.ints.iter().map(|&(key, arm)| (key.to_string(), arm));
        let tags = switch.tags.iter().map(|&(tag, arm)| (format!("#{tag}"), arm));
        let cases = ints.chain(tags).chain(switch.default.map(|arm| ("_".into(), arm)));
        let mut parts = vec![self.expr(switch.scrutinee)];
        parts.extend(cases.map(|(key, arm)| self.plain(&key, &[arm])));
        form("switch", parts)
    }
}
