//! Reads programs in the IR from S-expressions.
//!
//! `(fn name (parameters) body…)` defines a function, and the other forms make up `main`. `$0` is
//! a global, `#0` a capture and `self` the closure. A form that starts with the name of a primitive
//! or a function calls it, and `(@ callee arguments…)` applies a value. The place of a form is its
//! line.

use std::collections::HashMap;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_ir::*;

enum Tree {
    Atom(String),
    List(u32, Vec<Tree>),
}

impl Tree {
    fn text(&self) -> &str {
        match self {
            Tree::Atom(text) => text,
            Tree::List(..) => "",
        }
    }

    fn items(&self) -> &[Tree] {
        match self {
            Tree::Atom(text) => panic!("expected a list, found {text}"),
            Tree::List(_, items) => items,
        }
    }

    fn number<T: std::str::FromStr>(&self) -> T {
        let digits = self.text().trim_start_matches(['$', '#']);
        digits.parse().ok().unwrap_or_else(|| panic!("expected a number, found {digits}"))
    }

    fn string(&self) -> Vec<u8> {
        self.text().trim_matches('"').replace("\\n", "\n").into_bytes()
    }
}

fn parse(source: &str) -> Vec<Tree> {
    let mut open = vec![(0, Vec::new())];
    for (line, mut rest) in (1..).zip(source.lines().map(str::trim)) {
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '(' | ')' => 1,
                '"' => rest[1..].find('"').unwrap() + 2,
                _ => rest.find(['(', ')', ' ']).unwrap_or(rest.len()),
            };
            if first == '(' {
                open.push((line, Vec::new()));
            } else {
                let list =
                    open.pop_if(|_| first == ')').map(|(line, items)| Tree::List(line, items));
                let tree = list.unwrap_or_else(|| Tree::Atom(rest[..length].to_owned()));
                open.last_mut().unwrap().1.push(tree);
            }
            rest = rest[length..].trim_start();
        }
    }
    assert_eq!(open.len(), 1, "a bracket is not closed");
    open.remove(0).1
}

pub(crate) fn read(source: &str) -> Program {
    let is_function = |tree: &Tree| matches!(tree, Tree::List(_, items) if items[0].text() == "fn");
    let (functions, main): (Vec<_>, Vec<_>) = parse(source).into_iter().partition(is_function);
    let mut reader = Reader::default();
    for items in functions.iter().map(Tree::items) {
        let id = reader.function(items[1].text(), items[2].items().len(), &[]);
        reader.functions.insert(items[1].text().to_owned(), id);
    }
    for items in functions.iter().map(Tree::items) {
        reader.locals.clear();
        items[2].items().iter().for_each(|parameter| _ = reader.local(parameter));
        reader.program.functions[reader.functions[items[1].text()]].body =
            reader.sequence(&items[3..]);
    }
    reader.program.main = Some(reader.function("main", 0, &main));
    reader.program
}

#[derive(Default)]
struct Reader {
    program: Program,
    functions: HashMap<String, FunctionId>,
    locals: HashMap<String, Local>,
}

impl Reader {
    fn function(&mut self, name: &str, arity: usize, body: &[Tree]) -> FunctionId {
        let body = self.sequence(body);
        self.program.functions.alloc(Function { name: name.to_owned(), arity: arity as u32, body })
    }

    fn local(&mut self, name: &Tree) -> Local {
        let next = Local(self.locals.len() as u32);
        *self.locals.entry(name.text().to_owned()).or_insert(next)
    }

    fn all(&mut self, trees: &[Tree]) -> Vec<ExprId> {
        trees.iter().map(|tree| self.expr(tree)).collect()
    }

    fn sequence(&mut self, trees: &[Tree]) -> ExprId {
        match &self.all(trees)[..] {
            [only] => *only,
            steps => self.program.exprs.alloc(Expr::Sequence(steps.to_vec())),
        }
    }

    fn expr(&mut self, tree: &Tree) -> ExprId {
        let Tree::List(line, items) = tree else {
            let atom = self.atom(tree);
            return self.program.exprs.alloc(atom);
        };
        let form = self.form(items[0].text(), &items[1..]);
        let id = self.program.exprs.alloc(form);
        let range = Range { start: *line, end: *line };
        self.program.places.insert(id, Span { file: FileId(0), range });
        id
    }

    fn atom(&mut self, tree: &Tree) -> Expr {
        let constant = match tree.text() {
            "self" => return Expr::CurrentClosure,
            "uninitialised" => return Expr::Uninitialised,
            text if text.starts_with('$') => return Expr::Global(Global(tree.number())),
            text if text.starts_with('#') => return Expr::Captured(tree.number()),
            text if text.starts_with('"') => Constant::String(tree.string()),
            text if text.parse::<i64>().is_ok() => return Expr::Int(tree.number()),
            text if text.parse::<f64>().is_ok() => Constant::Float(tree.number()),
            text => {
                return Predefined::from_name(text)
                    .map_or_else(|| Expr::Local(self.locals[text]), Expr::Predefined);
            }
        };
        Expr::Constant(self.program.constants.alloc(constant))
    }

    fn closure(&mut self, items: &[Tree]) -> Closure {
        Closure { function: self.functions[items[0].text()], captures: self.all(&items[1..]) }
    }

    /// The keys and arms of the cases whose key is accepted.
    fn cases<'a>(
        &mut self,
        cases: &'a [Tree],
        is_key: impl Fn(&str) -> bool,
    ) -> Vec<(&'a Tree, ExprId)> {
        let cases = cases.iter().map(Tree::items).filter(|case| is_key(case[0].text()));
        cases.map(|case| (&case[0], self.expr(&case[1]))).collect()
    }

    fn form(&mut self, head: &str, args: &[Tree]) -> Expr {
        match (head, args) {
            ("do", _) => Expr::Sequence(self.all(args)),
            ("let", [name, value, body @ ..]) => Expr::Let {
                local: self.local(name),
                value: self.expr(value),
                body: self.sequence(body),
            },
            ("set", [name, value]) if name.text().starts_with('$') => {
                Expr::SetGlobal(Global(name.number()), self.expr(value))
            }
            ("set", [name, value]) => Expr::Assign(self.local(name), self.expr(value)),
            ("demand", [slot, force]) => {
                Expr::Demand { slot: self.expr(slot), force: self.expr(force) }
            }
            ("closure", _) => Expr::Closure(self.closure(args)),
            ("closures", [bindings, body]) => {
                let bindings = bindings.items().iter().map(Tree::items);
                let locals: Vec<_> = bindings.clone().map(|items| self.local(&items[0])).collect();
                let closures =
                    locals.into_iter().zip(bindings.map(|items| self.closure(&items[1..])));
                Expr::LetClosures { closures: closures.collect(), body: self.expr(body) }
            }
            ("call", [function, closure, args @ ..]) => Expr::Call {
                function: self.functions[function.text()],
                closure: Some(self.expr(closure)),
                args: self.all(args),
            },
            ("@", [callee, args @ ..]) => {
                Expr::Apply { callee: self.expr(callee), args: self.all(args) }
            }
            ("exception", [name]) => Expr::NewExtension(name.text().to_owned()),
            _ => self.data(head, args),
        }
    }

    fn data(&mut self, head: &str, args: &[Tree]) -> Expr {
        match (head, args) {
            ("tuple", _) => Expr::Block { tag: 0, fields: self.all(args) },
            ("block", [tag, fields @ ..]) => {
                Expr::Block { tag: tag.number(), fields: self.all(fields) }
            }
            ("array", _) => Expr::Array(self.all(args)),
            (".", [block, index]) => Expr::Field(self.expr(block), index.number()),
            (".", [block, index, value]) => {
                Expr::SetField(self.expr(block), index.number(), self.expr(value))
            }
            ("hole", [size]) => Expr::Preallocate(Size::Block(size.number())),
            ("closure-hole", [size]) => Expr::Preallocate(Size::Closure(size.number())),
            ("patch", [hole, value]) => {
                Expr::Patch { placeholder: self.expr(hole), value: self.expr(value) }
            }
            ("module", [names, fields @ ..]) => {
                let names = names.items().iter().map(|name| ComponentName(name.number())).collect();
                Expr::Module {
                    shape: self.program.shapes.alloc(Shape { names }),
                    fields: self.all(fields),
                }
            }
            (".m", [module, name]) => {
                Expr::Component(self.expr(module), ComponentName(name.number()))
            }
            (".m", [module, name, value]) => Expr::SetComponent(
                self.expr(module),
                ComponentName(name.number()),
                self.expr(value),
            ),
            _ => self.control(head, args),
        }
    }

    fn control(&mut self, head: &str, args: &[Tree]) -> Expr {
        match (head, args) {
            ("if", [condition, then, otherwise]) => Expr::If {
                condition: self.expr(condition),
                then: self.expr(then),
                otherwise: self.expr(otherwise),
            },
            ("switch", [scrutinee, cases @ ..]) => {
                let ints = self.cases(cases, |key| key.parse::<i64>().is_ok());
                let tags = self.cases(cases, |key| key.starts_with('#'));
                Expr::Switch(Box::new(Switch {
                    scrutinee: self.expr(scrutinee),
                    ints: ints.into_iter().map(|(key, arm)| (key.number(), arm)).collect(),
                    tags: tags.into_iter().map(|(key, arm)| (key.number(), arm)).collect(),
                    default: self.cases(cases, |key| key == "_").pop().map(|(_, arm)| arm),
                }))
            }
            ("strings", [scrutinee, cases @ .., default]) => Expr::StringSwitch {
                scrutinee: self.expr(scrutinee),
                cases: self
                    .cases(cases, |_| true)
                    .into_iter()
                    .map(|(key, arm)| (key.string(), arm))
                    .collect(),
                default: self.expr(default),
            },
            ("catch", [body, label, params, handler]) => {
                let params = params.items().iter().map(|param| self.local(param)).collect();
                let handler =
                    Handler { label: Label(label.number()), params, body: self.expr(handler) };
                Expr::Catch { body: self.expr(body), handler }
            }
            ("exit", [label, args @ ..]) => Expr::Exit(Label(label.number()), self.all(args)),
            ("try", [body, name, handler]) => Expr::Try {
                body: self.expr(body),
                exception: self.local(name),
                handler: self.expr(handler),
            },
            ("raise", [exception]) => Expr::Raise(RaiseKind::Fresh, self.expr(exception)),
            ("reraise", [exception]) => Expr::Raise(RaiseKind::Again, self.expr(exception)),
            ("while", [condition, body @ ..]) => {
                Expr::While { condition: self.expr(condition), body: self.sequence(body) }
            }
            ("for" | "down", [counter, from, to, body @ ..]) => Expr::For {
                counter: self.local(counter),
                from: self.expr(from),
                to: self.expr(to),
                upward: head == "for",
                body: self.sequence(body),
            },
            _ => match self.functions.get(head) {
                Some(&function) => Expr::Call { function, closure: None, args: self.all(args) },
                None => Expr::Primitive(primitive(head, args.len()), self.all(args)),
            },
        }
    }
}

fn primitive(name: &str, arity: usize) -> Primitive {
    let name = match name {
        "<" => return Primitive::Test(Comparison::Less, Comparand::Int),
        "<." => return Primitive::Test(Comparison::Less, Comparand::Float),
        "==" => "%eq",
        "+" => "%addint",
        "-" => "%subint",
        "*" => "%mulint",
        "+." => "%addfloat",
        "*." => "%mulfloat",
        "get" => "%array_safe_get",
        "put" => "%array_safe_set",
        other => other,
    };
    let primitive = Primitive::from_name(name).unwrap_or_else(|| panic!("unknown form {name}"));
    assert_eq!(primitive.arity(), arity, "{name}");
    primitive
}
