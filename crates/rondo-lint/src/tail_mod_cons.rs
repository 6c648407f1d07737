//! Blocks with several calls that `[@tail_mod_cons]` could make last. Rondo picks one, and OCaml
//! refuses to.

use rondo_diagnostics::with_stack;
use rondo_plan::{File, Form};
use rondo_resolve::hir::{BindingId, Expr, ExprId, Function, FunctionBody, Param};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use crate::warning::Warning;

/// The best call that an expression may end with, under any number of constructors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    None,
    Possible,
    /// It is marked `[@tailcall]`.
    Demanded,
}

pub(crate) fn ambiguous_blocks(file: File<'_>, out: &mut Vec<Warning>) {
    if file.hir.tail_mod_cons.is_empty() {
        return;
    }
    let mut marked = FxHashMap::default();
    for definition in file.hir.let_groups().flat_map(|group| &group.definitions) {
        if let [binding] = definition.bindings[..]
            && file.hir.tail_mod_cons.contains(&binding)
            && let Form::Function(function) = Form::of(file, definition.value)
        {
            marked.insert(binding, function);
        }
    }
    let mut search = Search { file, marked: &marked, out };
    for function in marked.values() {
        match &function.body {
            FunctionBody::Expr(body) => search.candidate(*body),
            FunctionBody::Cases(cases) => search.best(cases.iter().map(|case| case.body)),
        };
    }
}

struct Search<'s, 'a> {
    file: File<'a>,
    marked: &'s FxHashMap<BindingId, &'a Function>,
    out: &'s mut Vec<Warning>,
}

impl Search<'_, '_> {
    fn candidate(&mut self, id: ExprId) -> Candidate {
        with_stack(|| match &self.file.hir.exprs[id] {
            Expr::Apply(callee, arguments) if !self.file.typed.applications.contains_key(&id) => {
                self.call(*callee, arguments.len())
            }
            Expr::Tuple(parts) => self.block(id, parts.iter().copied()),
            Expr::Record { base: None, fields } => self.block(id, fields.iter().map(|it| it.1)),
            Expr::Construct(_, argument) | Expr::Tag(_, argument) => self.best(*argument),
            &(Expr::Let(_, last) | Expr::Constraint(last, _)) => self.candidate(last),
            Expr::Sequence(parts) => self.best(parts.last().copied()),
            &Expr::If(_, yes, no) => self.best(no.into_iter().chain([yes])),
            Expr::Match(_, cases) | Expr::Try(_, cases) => {
                self.best(cases.iter().map(|case| case.body))
            }
            _ => Candidate::None,
        })
    }

    fn best(&mut self, exprs: impl IntoIterator<Item = ExprId>) -> Candidate {
        exprs.into_iter().map(|expr| self.candidate(expr)).max().unwrap_or(Candidate::None)
    }

    fn block(&mut self, id: ExprId, parts: impl Iterator<Item = ExprId>) -> Candidate {
        let candidates: Vec<Candidate> = parts.map(|part| self.candidate(part)).collect();
        let best = candidates.iter().copied().max().unwrap_or(Candidate::None);
        if best != Candidate::None && candidates.iter().filter(|&&it| it == best).count() > 1 {
            let span = self.file.span(self.file.hir.exprs.range(id));
            self.out.push(Warning::AmbiguousTailModCons(span));
        }
        best
    }

    fn call(&self, callee: ExprId, arguments: usize) -> Candidate {
        let File { hir, typed, .. } = self.file;
        let Expr::Name(name) = hir.exprs[callee] else { return Candidate::None };
        let function = match typed.resolutions.get(name) {
            Some(Resolution::Binding(binding)) => self.marked.get(binding),
            _ => None,
        };
        match hir.tail_calls.get(&callee) {
            _ if function.is_none_or(|function| arity(function) != arguments) => Candidate::None,
            Some(false) => Candidate::None,
            Some(true) => Candidate::Demanded,
            None => Candidate::Possible,
        }
    }
}

fn arity(function: &Function) -> usize {
    let values = function.params.iter().filter(|param| matches!(param, Param::Value { .. }));
    values.count() + usize::from(matches!(function.body, FunctionBody::Cases(_)))
}
