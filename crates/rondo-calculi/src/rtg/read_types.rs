//! The state of the reader, and how it reads kinds and constructors.
//!
//! RMC's signatures are read as types: `[A]` is `A`, `[= A]` is `A -> A`, and `∃(ᾱ↓). A` is
//! `∀(ᾱ↑). unit -> A` (Figure 11). A quantifier that binds nothing takes `()`.

use std::rc::Rc;

use rondo_diagnostics::Range;

use super::lexer::{KEYWORDS, OCAML_KEYWORDS, Sort, Token, syntax_error};
use super::syntax::{Binder, Con, Former, Kind, Mode};
use crate::base::Base;
use crate::fragment::Side;
use crate::refusal::{Refusal, Result};
use crate::variable::{Name, Supply, Var};

/// Every binder gets a new variable, so no later stage meets two of one name.
pub(super) struct Reader<'a> {
    pub tokens: Vec<Token<'a>>,
    pub position: usize,
    /// What is in scope, innermost last.
    pub scope: Vec<Bound<'a>>,
    pub supply: Supply,
    pub depth: usize,
}

pub(super) struct Bound<'a> {
    pub sort: Sort,
    pub written: &'a str,
    pub var: Var,
    /// Whether each use means `fetch x`.
    pub is_fetched: bool,
}

impl<'a> Reader<'a> {
    /// The later stages recurse on what is read, so this bounds their stack too.
    const DEEPEST: usize = 5_000;

    pub(super) fn peek(&self, ahead: usize) -> &Token<'a> {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn is_at(&self, ahead: usize, text: &str) -> bool {
        let token = self.peek(ahead);
        matches!(token.sort, Sort::Word | Sort::Symbol) && token.text == text
    }

    pub(super) fn next(&mut self) -> Token<'a> {
        let token = self.peek(0).clone();
        self.position += usize::from(token.sort != Sort::End);
        token
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_here = self.is_at(0, text);
        self.position += usize::from(is_here);
        is_here
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub(super) fn expected(&self, wanted: &str) -> Refusal {
        let Token { sort, text, range, .. } = self.peek(0);
        let found = match sort {
            Sort::End => (*text).to_owned(),
            Sort::TypeVar => format!("`'{text}`"),
            _ => format!("`{text}`"),
        };
        syntax_error(format!("expected {wanted}, found {found}"), *range)
    }

    /// From `start` to the last token that was read.
    pub(super) fn since(&self, start: Range) -> Range {
        start.cover(self.tokens[self.position.saturating_sub(1)].range)
    }

    /// Goes one level down the tree, until the enclosing [`Reader::scoped`] ends.
    pub(super) fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > Self::DEEPEST { Err(Refusal::limit()) } else { Ok(()) }
    }

    /// What `read` binds is in scope until it ends.
    pub(super) fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (scope, depth) = (self.scope.len(), self.depth);
        let result = self.deepen().and_then(|()| read(self));
        self.scope.truncate(scope);
        self.depth = depth;
        result
    }

    /// Items between commas, up to `close`.
    pub(super) fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn is_at_variable(&self) -> bool {
        let Token { sort, text, .. } = self.peek(0);
        *sort == Sort::Word && !KEYWORDS.contains(text) && !OCAML_KEYWORDS.contains(text)
    }

    /// The name of a variable that is about to be bound.
    pub(super) fn name(&mut self, sort: Sort) -> Result<Token<'a>> {
        match sort {
            Sort::Word if !self.is_at_variable() => Err(self.expected("a variable")),
            _ if self.peek(0).sort != sort => Err(self.expected("a type variable")),
            _ => Ok(self.next()),
        }
    }

    pub(super) fn bind(&mut self, name: Token<'a>) -> Var {
        let var = self.supply.fresh(&name.text.split('/').next().unwrap_or_default().into());
        self.scope.push(Bound {
            sort: name.sort,
            written: name.text,
            var: var.clone(),
            is_fetched: false,
        });
        var
    }

    pub(super) fn bound(&mut self, sort: Sort) -> Result<&Bound<'a>> {
        let name = self.name(sort)?;
        let quote = if name.sort == Sort::TypeVar { "'" } else { "" };
        (self.scope.iter().rfind(|it| (&it.sort, it.written) == (&name.sort, name.text)))
            .ok_or_else(|| {
                syntax_error(format!("nothing binds `{quote}{}`", name.text), name.range)
            })
    }

    pub(super) fn type_variable(&mut self) -> Result<Var> {
        Ok(self.bound(Sort::TypeVar)?.var.clone())
    }

    pub(super) fn label(&mut self) -> Result<Name> {
        match self.peek(0).sort {
            Sort::Word | Sort::Literal(crate::base::Constant::Int(_)) => {
                Ok(self.next().text.into())
            }
            _ => Err(self.expected("a label")),
        }
    }

    /// The labels of one record or sum, which must be distinct.
    pub(super) fn distinct(&self, labels: Vec<Name>, start: Range) -> Result<Rc<[Name]>> {
        let mut seen = rustc_hash::FxHashSet::default();
        match labels.iter().find(|label| !seen.insert(*label)) {
            Some(label) => {
                Err(syntax_error(format!("the label `{label}` is used twice"), self.since(start)))
            }
            None => Ok(labels.into()),
        }
    }

    fn kind(&mut self) -> Result<Kind> {
        self.scoped(|reader| {
            let mut kind = reader.kind_atom()?;
            while reader.eat("*") {
                reader.deepen()?;
                kind = Kind::Product(kind.into(), reader.kind_atom()?.into());
            }
            Ok(if reader.eat("->") {
                Kind::Arrow(kind.into(), reader.kind()?.into())
            } else {
                kind
            })
        })
    }

    fn kind_atom(&mut self) -> Result<Kind> {
        if self.eat("(") {
            let kind = self.kind()?;
            return self.expect(")").map(|()| kind);
        }
        let kind = match self.peek(0).text {
            "T" => Kind::Type,
            "1" => Kind::Unit,
            _ => return Err(self.expected("a kind")),
        };
        self.next();
        Ok(kind)
    }

    /// `'a`, `'a↓` or `'a↑`, and then `: K` unless the kind is **T**.
    pub(super) fn binder(&mut self) -> Result<(Mode, Binder)> {
        self.deepen()?;
        let name = self.name(Sort::TypeVar)?;
        let marked =
            [("!", Mode::Stable), ("^", Mode::Writable)].into_iter().find(|it| self.eat(it.0));
        let kind = if self.eat(":") { self.kind()? } else { Kind::Type };
        Ok((marked.map_or(Mode::Any, |it| it.1), (self.bind(name), kind)))
    }

    /// `('a, 'b).`, all in one mode.
    pub(super) fn binders(&mut self) -> Result<(Mode, Vec<Binder>)> {
        let start = self.peek(0).range;
        self.expect("(")?;
        let (modes, binders): (Vec<_>, _) = self.list(")", Self::binder)?.into_iter().unzip();
        if modes.iter().any(|mode| *mode != modes[0]) {
            return Err(syntax_error(
                "these variables must have the same arrow",
                self.since(start),
            ));
        }
        self.expect(".").map(|()| (modes.first().copied().unwrap_or(Mode::Any), binders))
    }

    pub(super) fn con(&mut self) -> Result<Rc<Con>> {
        self.scoped(|reader| {
            if let Some(quantifier) =
                ["forall", "exists", "fun"].into_iter().find(|it| reader.eat(it))
            {
                return reader.quantified(quantifier);
            }
            let mut con = reader.con_application()?;
            while reader.eat("*") {
                reader.deepen()?;
                con = Con::formed(Former::Product, [&con, &reader.con_application()?]);
            }
            Ok(if reader.eat("->") { Con::arrow(&con, &reader.con()?) } else { con })
        })
    }

    fn quantified(&mut self, quantifier: &str) -> Result<Rc<Con>> {
        let ((mode, binders), start) = (self.binders()?, self.peek(0).range);
        let body = self.con()?;
        let delayed = Con::arrow(&Con::base(Base::Unit), &body);
        Ok(match (quantifier, mode) {
            ("fun", _) => binders.into_iter().rfold(body, |body, it| Con::Lambda(it, body).into()),
            _ if binders.is_empty() => delayed,
            ("exists", _) => Con::Forall(Mode::Writable, binders, delayed).into(),
            (_, Mode::Writable) if matches!(*body, Con::Formed(Former::Arrow, _)) => {
                Con::Forall(mode, binders, body).into()
            }
            (_, Mode::Writable) => {
                return Err(syntax_error("a function type must follow `↑`", self.since(start)));
            }
            _ => {
                binders.into_iter().rfold(body, |body, it| Con::Forall(mode, vec![it], body).into())
            }
        })
    }

    fn con_application(&mut self) -> Result<Rc<Con>> {
        let mut con = match ["fst", "snd", "rec"].into_iter().find(|it| self.eat(it)) {
            Some("rec") => Con::formed(Former::Location, [&self.con_atom()?]),
            Some(word) => Con::Project(
                if word == "fst" { Side::First } else { Side::Second },
                self.con_atom()?,
            )
            .into(),
            None => self.con_atom()?,
        };
        while self.is_at_type(0) || ["(", "["].iter().any(|it| self.is_at(0, it)) {
            self.deepen()?;
            con = Con::Apply(con, self.con_atom()?).into();
        }
        Ok(con)
    }

    /// Whether a token can start a constructor, and no term.
    pub(super) fn is_at_type(&self, ahead: usize) -> bool {
        let Token { sort, text, .. } = self.peek(ahead);
        match sort {
            Sort::TypeVar => !self.is_at(ahead + 1, ":=") && !self.is_at(ahead + 1, ":~"),
            Sort::Word => Base::named(text).is_some(),
            _ => self.is_at(ahead, "<") || self.is_at(ahead, "<>"),
        }
    }

    pub(super) fn con_atom(&mut self) -> Result<Rc<Con>> {
        let Token { sort, text, range, .. } = self.peek(0).clone();
        if sort == Sort::TypeVar {
            return Ok(Con::var(&self.type_variable()?));
        } else if let Some(base) = Base::named(text).filter(|_| self.eat(text)) {
            return Ok(Con::base(base));
        }
        let is_labelled = self.is_at(2, ":");
        let (con, close) = match ["<>", "<", "[", "("].into_iter().find(|it| self.eat(it)) {
            Some("<>") => return Ok(Con::Unit.into()),
            Some("<") if is_labelled => (self.labelled(Former::Sum, "|", range)?, ">"),
            Some("<") => {
                let first = self.con()?;
                (
                    self.expect(",")
                        .and_then(|()| self.con())
                        .map(|it| Con::Pair(first, it))?
                        .into(),
                    ">",
                )
            }
            Some("[") if self.is_at(0, "]") => (Con::formed(Former::Record([].into()), []), "]"),
            Some("[") if is_labelled => (self.labelled(Former::Record, ",", range)?, "]"),
            Some("[") if self.eat("=") => (self.con().map(|it| Con::arrow(&it, &it))?, "]"),
            Some("[") => (self.con()?, "]"),
            Some(_) => (self.con()?, ")"),
            None => return Err(self.expected("a type")),
        };
        self.expect(close).map(|()| con)
    }

    fn labelled(
        &mut self,
        former: fn(Rc<[Name]>) -> Former,
        separator: &str,
        start: Range,
    ) -> Result<Rc<Con>> {
        let (mut labels, mut parts) = (Vec::new(), Vec::new());
        while labels.is_empty() || self.eat(separator) {
            labels.push(self.label()?);
            parts.push(self.expect(":").and_then(|()| self.con())?);
        }
        Ok(Con::Formed(former(self.distinct(labels, start)?), parts).into())
    }
}
