//! The names that an expression reads on every way to its value.

use rondo_resolve::hir::{Case, Expr, ExprId, Hir, Pattern, PatternId, ReferenceId};

use crate::File;

/// The names in `value` that are under no function, `lazy`, condition or handler.
pub(super) fn certain(file: File<'_>, value: ExprId) -> Vec<ReferenceId> {
    let (mut pending, mut reads) = (vec![value], Vec::new());
    while let Some(id) = pending.pop() {
        let first = pending.len();
        match &file.hir.exprs[id] {
            Expr::Name(name) => reads.push(*name),
            Expr::Let(group, body) => {
                pending.extend(group.definitions.iter().map(|it| it.value).chain([*body]));
            }
            Expr::LetOperator(binder) => pending.extend(binder.operands.iter().map(|it| it.2)),
            Expr::Apply(function, arguments) => {
                let evaluated = if short_circuits(file, *function) { 1 } else { arguments.len() };
                pending.push(*function);
                pending.extend(arguments.iter().take(evaluated).map(|it| it.1));
            }
            Expr::Match(scrutinee, cases) if !catches(file.hir, cases) => {
                pending.push(*scrutinee);
                if let [Case { guard: None, body, .. }] = **cases {
                    pending.push(body);
                }
            }
            Expr::Tuple(parts) | Expr::Array(parts) | Expr::Sequence(parts) => {
                pending.extend_from_slice(parts);
            }
            Expr::Construct(_, argument) | Expr::Tag(_, argument) => pending.extend(*argument),
            Expr::Record { base, fields } => {
                pending.extend(base.iter().copied().chain(fields.iter().map(|it| it.1)));
            }
            Expr::SetField(first, _, second) | Expr::For { from: first, to: second, .. } => {
                pending.extend([*first, *second]);
            }
            Expr::LetItem(_, inner)
            | Expr::Field(inner, _)
            | Expr::If(inner, ..)
            | Expr::While(inner, _)
            | Expr::Constraint(inner, _)
            | Expr::Coerce { expr: inner, .. }
            | Expr::Assert(inner) => pending.push(*inner),
            Expr::Missing
            | Expr::Literal(_)
            | Expr::Function(_)
            | Expr::Lazy(_)
            | Expr::Match(..)
            | Expr::Try(..)
            | Expr::Pack(_)
            | Expr::ExtensionConstructor(_)
            | Expr::Unreachable => {}
        }
        pending[first..].reverse();
    }
    reads
}

/// Whether `function` is `&&` or `||`.
fn short_circuits(file: File<'_>, mut function: ExprId) -> bool {
    while let Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } =
        file.hir.exprs[function]
    {
        function = inner;
    }
    let Expr::Name(name) = file.hir.exprs[function] else { return false };
    let external = file.typed.externals.get(&name);
    external.is_some_and(|it| matches!(&*it.primitive, "%sequand" | "%sequor"))
}

fn catches(hir: &Hir, cases: &[Case]) -> bool {
    let mut pending: Vec<PatternId> = cases.iter().map(|case| case.pattern).collect();
    while let Some(pattern) = pending.pop() {
        match &hir.patterns[pattern] {
            Pattern::Exception(_) => return true,
            Pattern::Or(choices) => pending.extend_from_slice(choices),
            Pattern::Constraint(inner, _) | Pattern::Open(_, inner) => pending.push(*inner),
            _ => {}
        }
    }
    false
}
