//! From a text to its program.

use rondo_diagnostics::{FileId, Range, Span, with_stack};
use rustc_hash::FxHashMap;

use super::primitives::Primitives;
use super::tree::{self, Tree};
use super::{ReadError, ReadProblem, literal};
use crate::{
    Closure, ComponentName, Constant, ConstantId, Expr, ExprId, External, Function, FunctionId,
    Global, Handler, Import, ImportKind, Label, Layout, Local, Predefined, Program, RaiseKind,
    Selector, Send, Size, Switch,
};

type Read<T> = Result<T, ReadError>;

/// Reads a program. It need not keep the invariants: that is for [`verify`](crate::verify()) to say.
pub fn read(source: &str) -> Result<Program, ReadError> {
    let trees = tree::parse(source)?;
    let mut reader = Reader::default();
    let (mut functions, mut mains, mut loose) = (Vec::new(), Vec::new(), Vec::new());
    for tree in &trees {
        match tree.form() {
            Some(("fn", [name, params, body @ ..])) => {
                let params = params.items()?;
                let id = reader.declare(name.word()?, params.len());
                define(&mut reader.functions, name, id)?;
                functions.push((id, params, body));
            }
            Some(("data", [name, tag, fields @ ..])) => reader.data(name, tag, fields)?,
            Some(("main", [name])) => mains.push(name),
            _ => loose.push(tree),
        }
    }
    for (id, params, body) in functions {
        reader.function(id, params, body)?;
    }
    reader.program.main = match (&mains[..], &loose[..]) {
        ([], []) => None,
        ([name], []) => Some(look_up(&reader.functions, name)?),
        ([], _) => {
            let main = reader.declare("main", 0);
            reader.function(main, &[], loose)?;
            Some(main)
        }
        ([.., name], _) => return Err(name.error(ReadProblem::DefinedTwice("main".into()))),
    };
    Ok(reader.program)
}

#[derive(Default)]
struct Reader<'a> {
    program: Program,
    functions: FxHashMap<&'a str, FunctionId>,
    blocks: FxHashMap<&'a str, ConstantId>,
    /// Within one function, a name is always the same local.
    locals: FxHashMap<&'a str, Local>,
    primitives: Primitives,
}

fn define<'a, T>(table: &mut FxHashMap<&'a str, T>, name: &'a Tree, meaning: T) -> Read<()> {
    match table.insert(name.word()?, meaning) {
        Some(_) => Err(name.error(ReadProblem::DefinedTwice(name.text().into()))),
        None => Ok(()),
    }
}

fn look_up<T: Copy>(table: &FxHashMap<&str, T>, name: &Tree) -> Read<T> {
    let meaning = table.get(name.word()?).copied();
    meaning.ok_or_else(|| name.error(ReadProblem::UnknownName(name.text().into())))
}

/// The key and the arm of a case.
fn case(tree: &Tree) -> Read<(&Tree, &Tree)> {
    match tree.items()? {
        [key, arm] => Ok((key, arm)),
        _ => Err(tree.expected("a key and an expression")),
    }
}

impl<'a> Reader<'a> {
    fn declare(&mut self, word: &str, arity: usize) -> FunctionId {
        let name = literal::name_of(word);
        let numbered = name.rsplit_once('/').filter(|(_, suffix)| suffix.parse::<u32>().is_ok());
        let name = numbered.map_or(&name[..], |(name, _)| name).to_owned();
        let body = self.program.exprs.alloc(Expr::Unreachable);
        self.program.functions.alloc(Function { name, arity: arity as u32, body })
    }

    fn function(
        &mut self,
        id: FunctionId,
        params: &'a [Tree],
        body: impl IntoIterator<Item = &'a Tree>,
    ) -> Read<()> {
        self.locals = FxHashMap::default();
        for (position, param) in (0..).zip(params) {
            define(&mut self.locals, param, Local(position))?;
        }
        self.program.functions[id].body = self.sequence(body)?;
        Ok(())
    }

    fn data(&mut self, name: &'a Tree, tag: &Tree, fields: &[Tree]) -> Read<()> {
        let fields = fields.iter().map(|field| self.constant(field)).collect::<Read<_>>()?;
        let block = self.program.constants.alloc(Constant::Block { tag: tag.number()?, fields });
        define(&mut self.blocks, name, block)
    }

    fn constant(&mut self, tree: &Tree) -> Read<ConstantId> {
        let constant = match tree.form() {
            Some(("float-bits", [bits])) => Constant::Float(f64::from_bits(bits.number()?)),
            _ if tree.text().starts_with('&') => return look_up(&self.blocks, tree),
            _ => literal::parse(tree.text()).ok_or_else(|| tree.expected("a constant"))?,
        };
        Ok(self.program.constants.alloc(constant))
    }

    fn binder(&mut self, name: &'a Tree) -> Read<Local> {
        let next = Local(self.locals.len() as u32);
        Ok(*self.locals.entry(name.word()?).or_insert(next))
    }

    fn all(&mut self, trees: impl IntoIterator<Item = &'a Tree>) -> Read<Vec<ExprId>> {
        trees.into_iter().map(|tree| self.expr(tree)).collect()
    }

    fn sequence(&mut self, trees: impl IntoIterator<Item = &'a Tree>) -> Read<ExprId> {
        let steps = self.all(trees)?;
        Ok(if let [only] = steps[..] {
            only
        } else {
            self.program.exprs.alloc(Expr::Sequence(steps))
        })
    }

    fn expr(&mut self, tree: &'a Tree) -> Read<ExprId> {
        if !tree.is_list() {
            let atom = self.atom(tree)?;
            return Ok(self.program.exprs.alloc(atom));
        }
        let (head, args) = tree.form().ok_or_else(|| tree.expected("an expression"))?;
        let form = with_stack(|| self.binding_form(tree, head, args))?;
        let id = self.program.exprs.alloc(form);
        let range = Range { start: tree.line, end: tree.line };
        self.program.places.insert(id, Span { file: FileId(0), range });
        Ok(id)
    }

    fn atom(&mut self, tree: &Tree) -> Read<Expr> {
        Ok(match tree.text() {
            "self" => Expr::CurrentClosure,
            "uninitialised" => Expr::Uninitialised,
            "unreachable" => Expr::Unreachable,
            text if text.starts_with('$') => Expr::Global(Global(tree.number_after("$")?)),
            text if text.starts_with('#') => Expr::Captured(tree.number_after("#")?),
            text if text.starts_with('&') => Expr::Constant(self.constant(tree)?),
            text => match (literal::parse(text), Predefined::from_name(text)) {
                (Some(Constant::Int(value)), _) => Expr::Int(value),
                (Some(constant), _) => Expr::Constant(self.program.constants.alloc(constant)),
                (_, Some(exception)) => Expr::Predefined(exception),
                _ => Expr::Local(look_up(&self.locals, tree)?),
            },
        })
    }

    /// Locals, closures and calls. Any other form is passed on.
    fn binding_form(&mut self, tree: &Tree, head: &str, args: &'a [Tree]) -> Read<Expr> {
        Ok(match (head, args) {
            ("let", [name, value, body @ ..]) => Expr::Let {
                local: self.binder(name)?,
                value: self.expr(value)?,
                body: self.sequence(body)?,
            },
            ("set", [name, value]) if name.text().starts_with('$') => {
                Expr::SetGlobal(Global(name.number_after("$")?), self.expr(value)?)
            }
            ("set", [name, value]) => Expr::Assign(look_up(&self.locals, name)?, self.expr(value)?),
            ("demand", [slot, force]) => {
                Expr::Demand { slot: self.expr(slot)?, force: self.expr(force)? }
            }
            ("closure", [function, captures @ ..]) => {
                Expr::Closure(self.closure(function, captures)?)
            }
            ("closures", [bindings, body]) => {
                Expr::LetClosures { closures: self.closures(bindings)?, body: self.expr(body)? }
            }
            ("call", [function, closure, args @ ..]) => Expr::Call {
                function: look_up(&self.functions, function)?,
                closure: Some(self.expr(closure)?),
                args: self.all(args)?,
            },
            ("@", [callee, args @ ..]) => {
                Expr::Apply { callee: self.expr(callee)?, args: self.all(args)? }
            }
            ("send", [name, hash, object, args @ ..]) => {
                let (name, hash) = (literal::name_of(name.word()?), hash.number()?);
                self.send(Selector::Public { name, hash }, object, args)?
            }
            ("send-at", [index, object, args @ ..]) => {
                let index = self.expr(index)?;
                self.send(Selector::Index(index), object, args)?
            }
            _ => return self.data_form(tree, head, args),
        })
    }

    fn send(&mut self, method: Selector, object: &'a Tree, args: &'a [Tree]) -> Read<Expr> {
        Ok(Expr::Send(Box::new(Send { method, object: self.expr(object)?, args: self.all(args)? })))
    }

    fn closure(&mut self, function: &Tree, captures: &'a [Tree]) -> Read<Closure> {
        Ok(Closure { function: look_up(&self.functions, function)?, captures: self.all(captures)? })
    }

    fn closures(&mut self, bindings: &'a Tree) -> Read<Vec<(Local, Closure)>> {
        let mut bound = Vec::new();
        for binding in bindings.items()? {
            let [name, function, captures @ ..] = binding.items()? else {
                return Err(binding.expected("a local, a function and its captures"));
            };
            bound.push((self.binder(name)?, function, captures));
        }
        let closure = |(local, function, captures)| Ok((local, self.closure(function, captures)?));
        bound.into_iter().map(closure).collect()
    }

    fn data_form(&mut self, tree: &Tree, head: &str, args: &'a [Tree]) -> Read<Expr> {
        Ok(match (head, args) {
            ("constant", [constant]) => Expr::Constant(self.constant(constant)?),
            ("float-bits", [_]) => Expr::Constant(self.constant(tree)?),
            ("exception", [name]) => Expr::NewExtension(literal::name_of(name.word()?)),
            ("tuple", _) => Expr::Block { tag: 0, fields: self.all(args)? },
            ("block", [tag, fields @ ..]) => {
                Expr::Block { tag: tag.number()?, fields: self.all(fields)? }
            }
            ("array", _) => Expr::Array(self.all(args)?),
            (".", [block, index]) => Expr::Field(self.expr(block)?, index.number()?),
            (".", [block, index, value]) => {
                Expr::SetField(self.expr(block)?, index.number()?, self.expr(value)?)
            }
            ("hole", [size]) => Expr::Preallocate(Size::Block(size.number()?)),
            ("closure-hole", [size]) => Expr::Preallocate(Size::Closure(size.number()?)),
            ("module-hole", [size]) => Expr::Preallocate(Size::Module(size.number()?)),
            ("patch", [hole, value]) => {
                Expr::Patch { placeholder: self.expr(hole)?, value: self.expr(value)? }
            }
            ("module", [names, fields @ ..]) => {
                let names = names.items()?.iter().map(|name| name.number().map(ComponentName));
                let layout = Layout { names: names.collect::<Read<_>>()? };
                Expr::Module {
                    layout: self.program.layouts.alloc(layout),
                    fields: self.all(fields)?,
                }
            }
            (".m", [module, name]) => {
                Expr::Component(self.expr(module)?, ComponentName(name.number()?))
            }
            (".m", [module, name, value]) => {
                let name = ComponentName(name.number()?);
                Expr::SetComponent(self.expr(module)?, name, self.expr(value)?)
            }
            _ => return self.linked_form(tree, head, args),
        })
    }

    fn linked_form(&mut self, tree: &Tree, head: &str, args: &'a [Tree]) -> Read<Expr> {
        let kind = match (head, args) {
            ("format", [text]) => {
                let Some(Constant::String(text)) = literal::parse(text.text()) else {
                    return Err(text.expected("a string"));
                };
                return Ok(Expr::Constant(self.program.constants.alloc(Constant::Format(text))));
            }
            ("external", [name, args @ ..]) => {
                let (name, arity) = (literal::name_of(name.word()?), args.len() as u32);
                let external = External { name, arity, linkage: <_>::default(), operand: None };
                return Ok(Expr::External(self.program.externals.alloc(external), self.all(args)?));
            }
            ("import", _) => ImportKind::Value,
            ("import-constructor", _) => ImportKind::Constructor,
            ("import-class", [parameters, path @ ..]) => {
                let parameters = parameters.number()?;
                return self.import(path, ImportKind::Class(parameters));
            }
            ("import-module", _) => ImportKind::Module,
            _ => return self.control_form(tree, head, args),
        };
        self.import(args, kind)
    }

    fn import(&mut self, path: &[Tree], kind: ImportKind) -> Read<Expr> {
        let path =
            path.iter().map(|name| name.word().map(literal::name_of)).collect::<Read<_>>()?;
        Ok(Expr::Import(self.program.imports.alloc(Import { path, kind })))
    }

    fn control_form(&mut self, tree: &Tree, head: &str, args: &'a [Tree]) -> Read<Expr> {
        Ok(match (head, args) {
            ("do", _) => Expr::Sequence(self.all(args)?),
            ("if", [condition, then, otherwise]) => Expr::If {
                condition: self.expr(condition)?,
                then: self.expr(then)?,
                otherwise: self.expr(otherwise)?,
            },
            ("switch", [scrutinee, cases @ ..]) => self.switch(scrutinee, cases)?,
            ("strings", [scrutinee, cases @ .., default]) => Expr::StringSwitch {
                scrutinee: self.expr(scrutinee)?,
                cases: cases.iter().map(|case| self.string_case(case)).collect::<Read<_>>()?,
                default: self.expr(default)?,
            },
            ("catch", [body, label, params, handler]) => {
                let (body, label) = (self.expr(body)?, Label(label.number()?));
                let params =
                    params.items()?.iter().map(|it| self.binder(it)).collect::<Read<_>>()?;
                Expr::Catch { body, handler: Handler { label, params, body: self.expr(handler)? } }
            }
            ("exit", [label, args @ ..]) => Expr::Exit(Label(label.number()?), self.all(args)?),
            ("try", [body, name, handler]) => Expr::Try {
                body: self.expr(body)?,
                exception: self.binder(name)?,
                handler: self.expr(handler)?,
            },
            ("raise", [exception]) => Expr::Raise(RaiseKind::Fresh, self.expr(exception)?),
            ("reraise", [exception]) => Expr::Raise(RaiseKind::Again, self.expr(exception)?),
            ("while", [condition, body @ ..]) => {
                Expr::While { condition: self.expr(condition)?, body: self.sequence(body)? }
            }
            ("for" | "down", [counter, from, to, body @ ..]) => Expr::For {
                counter: self.binder(counter)?,
                from: self.expr(from)?,
                to: self.expr(to)?,
                upward: head == "for",
                body: self.sequence(body)?,
            },
            _ => match self.functions.get(head) {
                Some(&function) => Expr::Call { function, closure: None, args: self.all(args)? },
                None => {
                    let unknown = || tree.error(ReadProblem::UnknownForm(head.into()));
                    Expr::Primitive(
                        self.primitives.find(head).ok_or_else(unknown)?,
                        self.all(args)?,
                    )
                }
            },
        })
    }

    fn switch(&mut self, scrutinee: &'a Tree, cases: &'a [Tree]) -> Read<Expr> {
        let scrutinee = self.expr(scrutinee)?;
        let mut switch = Switch { scrutinee, ints: Vec::new(), tags: Vec::new(), default: None };
        for tree in cases {
            let (key, arm) = case(tree)?;
            let arm = self.expr(arm)?;
            match key.text() {
                "_" if switch.default.is_none() => switch.default = Some(arm),
                "_" => return Err(key.error(ReadProblem::DefinedTwice("_".into()))),
                text if text.starts_with('#') => switch.tags.push((key.number_after("#")?, arm)),
                _ => switch.ints.push((key.number()?, arm)),
            }
        }
        Ok(Expr::Switch(Box::new(switch)))
    }

    fn string_case(&mut self, tree: &'a Tree) -> Read<(Vec<u8>, ExprId)> {
        let (key, arm) = case(tree)?;
        Ok((literal::unquote(key.text()).ok_or_else(|| key.expected("a string"))?, self.expr(arm)?))
    }
}
