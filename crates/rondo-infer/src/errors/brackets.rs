//! A match that ends the last case of another, without brackets, takes all the cases after it.

use rondo_diagnostics::{Advice, Range};
use rondo_resolve::hir::{Case, Expr, ExprId, FunctionBody, Hir};

use crate::Infer;

/// Such an inner match, while the outer one is being checked.
pub(crate) struct Trailing {
    inner: ExprId,
    /// Whether one of its cases has turned out not to fit.
    has_stray: bool,
}

impl Trailing {
    pub(crate) fn of(hir: &Hir, outer: &[Case]) -> Option<Trailing> {
        let mut inner = outer.last()?.body;
        let end = hir.exprs.range(inner).end;
        loop {
            inner = match &hir.exprs[inner] {
                &(Expr::Let(_, last) | Expr::LetItem(_, last) | Expr::If(_, _, Some(last))) => last,
                Expr::Sequence(parts) => *parts.last()?,
                _ => break,
            };
        }
        // A closing bracket would come after its last case.
        let is_bare = hir.exprs.range(cases_of(hir, inner).last()?.body).end == end;
        is_bare.then_some(Trailing { inner, has_stray: false })
    }
}

fn cases_of(hir: &Hir, expr: ExprId) -> &[Case] {
    match &hir.exprs[expr] {
        Expr::Match(_, cases) | Expr::Try(_, cases) => cases,
        Expr::Function(function) => match &function.body {
            FunctionBody::Cases(cases) => cases,
            FunctionBody::Expr(_) => &[],
        },
        _ => &[],
    }
}

impl Infer<'_> {
    /// If the pattern that starts at `range` may have been meant for the outer match, what to do.
    pub(super) fn stray_case(&mut self, range: Range) -> Option<Advice> {
        let (hir, index) = (self.hir, self.trailing.len().checked_sub(1)?);
        let around = |trailing: &Trailing| {
            let later = cases_of(hir, trailing.inner).get(1..).unwrap_or_default();
            let at =
                later.partition_point(|case| hir.patterns.range(case.pattern).start < range.start);
            later.get(at).is_some_and(|case| hir.patterns.range(case.pattern).start == range.start)
        };
        // The inner match may end with a third.
        let trailing =
            self.trailing[index.saturating_sub(1)..].iter_mut().rfind(|it| around(it))?;
        trailing.has_stray = true;
        let inner = trailing.inner;
        Some(self.brackets(
            inner,
            "if this case is meant for the outer match, put the inner one in parentheses",
        ))
    }

    /// What to do about the cases that the outer match lacks, if the inner one seems to have them.
    pub(crate) fn lost_cases(&self, outer: Range) -> Option<Advice> {
        let is_own =
            |it: &&Trailing| it.has_stray && outer.contains(self.hir.exprs.range(it.inner));
        let inner = self.trailing.last().filter(is_own)?.inner;
        Some(self.brackets(inner, "put the inner match in parentheses"))
    }

    fn brackets(&self, inner: ExprId, help: &str) -> Advice {
        let start = self.hir.exprs.range(inner).start;
        let keyword = match self.hir.exprs[inner] {
            Expr::Match(..) => "match",
            Expr::Try(..) => "try",
            _ => "function",
        };
        let keyword = self.span(Range { start, end: start + keyword.len() as u32 });
        Advice::new(help).label(keyword, "this takes all the cases after it")
    }
}
