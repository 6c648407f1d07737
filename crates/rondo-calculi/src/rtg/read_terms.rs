//! Reads terms. These forms of RMC's internal language are abbreviations:
//!
//! | Form | Is read as |
//! | --- | --- |
//! | `[e]`, `val(e)` | `e` |
//! | `[A]` | `fun (x : A) -> x` |
//! | `def α := A in e : B` | `(α := A; e : B defines α)`, and likewise with `≈` |
//! | `rec (X : A) e` | `rec (x : A). e`, with `fetch x` for `X` |
//! | `Λ(ᾱ↑). e` and `f[ᾱ↑]` | `Λ(ᾱ↑). λ(_ : unit). e` and `f[ᾱ↑]()` |
//! | `Λ(). e` and `f[]` | `λ(_ : unit). e` and `f ()` |

use std::rc::Rc;

use rondo_diagnostics::Range;

use super::lexer::{Sort, Token, syntax_error, tokens};
use super::read_types::Reader;
use super::syntax::{Con, Definition, Form, Mode, Term};
use crate::base::{Base, Constant, Operator};
use crate::fragment::Side;
use crate::refusal::Result;
use crate::variable::{Supply, Var};

/// Loosest first.
const OPERATORS: [&[&str]; 4] =
    [&["=", "<>", "<", ">", "<=", ">="], &["^"], &["+", "-"], &["*", "/", "mod"]];

/// The supply has handed out all of the term's variables.
pub(super) fn read(text: &str) -> Result<(Rc<Term>, Supply)> {
    let supply = Supply::avoiding(super::KEYWORDS);
    let mut reader =
        Reader { tokens: tokens(text)?, position: 0, scope: Vec::new(), supply, depth: 0 };
    let term = reader.term()?;
    if reader.peek(0).sort != Sort::End {
        return Err(reader.expected("the end of the file"));
    }
    Ok((term, reader.supply))
}

impl Reader<'_> {
    fn node(&self, start: Range, form: Form) -> Rc<Term> {
        Rc::new(Term { form, range: self.since(start) })
    }

    fn unit(&self, start: Range) -> Rc<Term> {
        self.node(start, Form::Constant(Constant::Unit))
    }

    fn unused(&mut self) -> Var {
        self.supply.fresh(&"_".into())
    }

    fn term(&mut self) -> Result<Rc<Term>> {
        self.scoped(|reader| {
            let start = reader.peek(0).range;
            let starts = ["let", "new", "def", "rec", "fun", "Fun", "if", "match", "inject"];
            let form = match starts.into_iter().find(|it| reader.eat(it)) {
                Some("let") => reader.binding()?,
                Some("new") => return reader.new_types(start),
                Some("def") => reader.definition_in(start)?,
                Some("rec") => reader.recursive()?,
                Some("fun") => {
                    reader.function().map(|(var, ty, body)| Form::Function(var, ty, body))?
                }
                Some("Fun") => return reader.abstraction(start),
                Some("if") => Form::If(reader.term()?, reader.after("then")?, reader.otherwise()?),
                Some("match") => reader.case()?,
                Some(_) => {
                    Form::Inject(reader.label()?, reader.postfixed()?, reader.con_after("as")?)
                }
                None => {
                    let first = match reader.peek(0).sort {
                        Sort::TypeVar => reader.definition([":=", ":~"])?.1,
                        _ => reader.operation(0)?,
                    };
                    if !reader.eat(";") {
                        return Ok(first);
                    }
                    Form::Let(reader.unused(), first, reader.term()?)
                }
            };
            Ok(reader.node(start, form))
        })
    }

    fn after(&mut self, word: &str) -> Result<Rc<Term>> {
        self.expect(word).and_then(|()| self.term())
    }

    fn con_after(&mut self, word: &str) -> Result<Rc<Con>> {
        self.expect(word).and_then(|()| self.con())
    }

    fn otherwise(&mut self) -> Result<Option<Rc<Term>>> {
        self.eat("else").then(|| self.term()).transpose()
    }

    fn binding(&mut self) -> Result<Form> {
        if self.peek(0).sort == Sort::TypeVar {
            let (name, con) = (self.next(), self.con_after("=")?);
            return Ok(Form::LetType(self.bind(name), con, self.after("in")?));
        }
        let (name, bound) = (self.name(Sort::Word)?, self.after("=")?);
        Ok(Form::Let(self.bind(name), bound, self.after("in")?))
    }

    fn new_types(&mut self, start: Range) -> Result<Rc<Term>> {
        let binders = self.list("in", Self::binder)?;
        if binders.iter().any(|it| it.0 != Mode::Writable) {
            return Err(syntax_error("a new type is writable, and needs `↑`", self.since(start)));
        }
        let body = self.term()?;
        Ok(binders.into_iter().rfold(body, |body, (_, it)| self.node(start, Form::New(it, body))))
    }

    /// `α := A`, or the same for a datatype.
    fn definition(&mut self, [transparent, datatype]: [&str; 2]) -> Result<(Var, Rc<Term>)> {
        let (start, var) = (self.peek(0).range, self.type_variable()?);
        let (how, con) = match self.eat(datatype) {
            true => (Definition::Datatype, self.con()?),
            false => (Definition::Transparent, self.con_after(transparent)?),
        };
        Ok((var.clone(), self.node(start, Form::Define(var, how, con))))
    }

    fn definition_in(&mut self, start: Range) -> Result<Form> {
        let (var, definition) = self.definition([":=", "~"])?;
        let both = Form::Let(self.unused(), definition, self.after("in")?);
        Ok(Form::Seal(self.node(start, both), self.con_after(":")?, var))
    }

    /// `(x : A)`
    fn parameter(&mut self) -> Result<(Var, Rc<Con>)> {
        self.expect("(")?;
        let (name, con) = (self.name(Sort::Word)?, self.con_after(":")?);
        self.expect(")").map(|()| (self.bind(name), con))
    }

    fn function(&mut self) -> Result<(Var, Rc<Con>, Rc<Term>)> {
        let (var, con) = self.parameter()?;
        Ok((var, con, if self.eat(".") { self.term()? } else { self.after("->")? }))
    }

    fn recursive(&mut self) -> Result<Form> {
        let (var, con) = self.parameter()?;
        let is_fetched = !self.eat(".");
        self.scope.last_mut().into_iter().for_each(|bound| bound.is_fetched = is_fetched);
        Ok(Form::Recursive(var, con, self.term()?))
    }

    fn abstraction(&mut self, start: Range) -> Result<Rc<Term>> {
        let (mode, binders) = self.binders()?;
        if mode != Mode::Writable && !binders.is_empty() {
            let body = self.term()?;
            return Ok(binders
                .into_iter()
                .rfold(body, |body, it| self.node(start, Form::Abstract(mode, it, body))));
        }
        let (var, con, body) = match mode == Mode::Writable && self.eat("fun") {
            true => self.function()?,
            false => (self.unused(), Con::base(Base::Unit), self.term()?),
        };
        Ok(match mode {
            Mode::Writable => self.node(start, Form::Definer(binders, var, con, body)),
            _ => self.node(start, Form::Function(var, con, body)),
        })
    }

    fn case(&mut self) -> Result<Form> {
        let subject = self.term()?;
        let (tag, name) =
            (self.expect("with").and_then(|()| self.label())?, self.name(Sort::Word)?);
        let (var, body) = self.scoped(|reader| Ok((reader.bind(name), reader.after("->")?)))?;
        Ok(Form::Match { subject, tag, var, body, otherwise: self.otherwise()? })
    }

    fn operation(&mut self, level: usize) -> Result<Rc<Term>> {
        let Some(symbols) = OPERATORS.get(level) else { return self.application() };
        let mut left = self.operation(level + 1)?;
        while let Some(symbol) = symbols.iter().find(|it| self.eat(it)) {
            self.deepen()?;
            let right = self.operation(level + 1)?;
            let literal = [&left, &right].into_iter().find_map(|it| match &it.form {
                Form::Constant(constant) => Some(constant),
                _ => None,
            });
            let operator = Operator::named(symbol, literal).expect("the table lists operators");
            left = self.node(left.range, Form::Operate(operator, left, right));
        }
        Ok(left)
    }

    fn application(&mut self) -> Result<Rc<Term>> {
        let start = self.peek(0).range;
        let form =
            match ["fst", "snd", "fetch", "fold", "unfold"].into_iter().find(|it| self.eat(it)) {
                Some("fst") => Some(Form::Project(Side::First, self.postfixed()?)),
                Some("snd") => Some(Form::Project(Side::Second, self.postfixed()?)),
                Some("fetch") => Some(Form::Fetch(self.postfixed()?)),
                Some("fold") => Some(Form::Fold(self.con_atom()?)),
                Some(_) => Some(Form::Unfold(self.con_atom()?)),
                None => None,
            };
        let mut term = match form {
            Some(form) => self.node(start, form),
            None => self.postfixed()?,
        };
        while self.is_at_variable()
            || matches!(self.peek(0).sort, Sort::Literal(_))
            || ["(", "[", "val", "true", "false"].iter().any(|it| self.is_at(0, it))
        {
            self.deepen()?;
            let form = Form::Apply(term, self.postfixed()?);
            term = self.node(start, form);
        }
        Ok(term)
    }

    /// An atom, and the `.ℓ`, `[…]` and `(…)` that follow it without a space.
    fn postfixed(&mut self) -> Result<Rc<Term>> {
        let (start, mut term) = (self.peek(0).range, self.atom()?);
        while self.peek(0).is_glued {
            self.deepen()?;
            let form = if self.eat(".") {
                Form::Field(term, self.label()?)
            } else if self.is_at(0, "(") {
                Form::Apply(term, self.atom()?)
            } else if self.eat("[") {
                term = self.type_arguments(start, term)?;
                continue;
            } else {
                break;
            };
            term = self.node(start, form);
        }
        Ok(term)
    }

    fn type_arguments(&mut self, start: Range, function: Rc<Term>) -> Result<Rc<Term>> {
        if self.peek(0).sort == Sort::TypeVar && self.is_at(1, "^") {
            let names = self
                .list("]", |it| it.type_variable().and_then(|var| it.expect("^").map(|()| var)))?;
            let is_applied = self.peek(0).is_glued && self.is_at(0, "(");
            let argument = if is_applied { self.atom()? } else { self.unit(start) };
            return Ok(self.node(start, Form::Pass(function, names, argument)));
        }
        let cons = self.list("]", |it| it.deepen().and_then(|()| it.con()))?;
        if cons.is_empty() {
            return Ok(self.node(start, Form::Apply(function, self.unit(start))));
        }
        Ok(cons
            .into_iter()
            .fold(function, |function, it| self.node(start, Form::Instantiate(function, it))))
    }

    fn atom(&mut self) -> Result<Rc<Term>> {
        let Token { sort, text, range: start, .. } = self.peek(0).clone();
        let integer = |number: i64| Constant::Int((number << 1) >> 1);
        let constant = match (sort, text, self.peek(1).sort.clone()) {
            (Sort::Literal(Constant::Int(number)), ..) => integer(number),
            (Sort::Literal(constant), ..) => constant,
            (Sort::Word, "true" | "false", _) => Constant::Bool(text == "true"),
            (_, _, Sort::Literal(Constant::Int(number))) if self.eat("-") => integer(-number),
            _ if self.is_at(1, ")") && self.eat("(") => Constant::Unit,
            _ if self.is_at(1, "(") && self.eat("val") || self.is_at(0, "(") => {
                return self.parenthesised();
            }
            _ if self.eat("[") => return self.scoped(|reader| reader.bracketed(start)),
            _ if !self.is_at_variable() => return Err(self.expected("a term")),
            _ => {
                let bound = self.bound(Sort::Word)?;
                let (var, is_fetched) = (Form::Var(bound.var.clone()), bound.is_fetched);
                let var = self.node(start, var);
                return Ok(if is_fetched { self.node(start, Form::Fetch(var)) } else { var });
            }
        };
        self.next();
        Ok(self.node(start, Form::Constant(constant)))
    }

    fn parenthesised(&mut self) -> Result<Rc<Term>> {
        let (start, mut term) = (self.peek(0).range, self.after("(")?);
        if self.eat(",") {
            let form = Form::Pair(term, self.term()?);
            term = self.node(start, form);
        } else if self.eat(":") {
            let con = self.con()?;
            if self.eat("defines") {
                let vars = self.list(")", |it| it.deepen().and_then(|()| it.type_variable()))?;
                let converted = self.node(start, Form::Convert(term, con.clone()));
                let seal = |term, var| self.node(start, Form::Seal(term, con.clone(), var));
                return Ok(vars.into_iter().fold(converted, seal));
            }
            term = self.node(start, Form::Convert(term, con));
        }
        self.expect(")").map(|()| term)
    }

    /// A record, `[A]` or `[e]`.
    fn bracketed(&mut self, start: Range) -> Result<Rc<Term>> {
        let is_field = self.is_at(1, "|>") || self.is_at(1, "=") && self.peek(0).sort == Sort::Word;
        if self.is_at(0, "]") || is_field && !self.is_at(0, "true") && !self.is_at(0, "false") {
            let fields = self.list("]", |reader| {
                let label = reader.label()?;
                let name = reader.eat("|>").then(|| reader.name(Sort::Word)).transpose()?;
                let term = reader.after("=")?;
                Ok((
                    label,
                    if let Some(name) = name { reader.bind(name) } else { reader.unused() },
                    term,
                ))
            })?;
            self.distinct(fields.iter().map(|it| it.0.clone()).collect(), start)?;
            return Ok(self.node(start, Form::Record(fields)));
        }
        let term =
            if (0..).find(|&ahead| !self.is_at(ahead, "(")).is_some_and(|it| self.is_at_type(it)) {
                let (con, var) = (self.con()?, self.supply.fresh(&"x".into()));
                self.node(start, Form::Function(var.clone(), con, self.node(start, Form::Var(var))))
            } else {
                self.term()?
            };
        self.expect("]").map(|()| term)
    }
}
