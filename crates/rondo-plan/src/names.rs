//! The names in code, as against those in types.

use rondo_resolve::hir::{Expr, ExprId, ModuleExprId, ModulePathId, ReferenceId};

use crate::File;
use crate::walk::{Node, Parts};

#[derive(Clone, Copy)]
pub enum CodeName {
    /// A value, a class or an extension constructor.
    Component(ReferenceId),
    /// A module as a whole.
    Module(ModulePathId),
}

/// The names in the code of a module or, with none, of the file.
pub fn code_names(file: File<'_>, module: Option<ModuleExprId>) -> Vec<CodeName> {
    let (mut parts, mut names) = (Parts::new(file), Vec::new());
    match module {
        Some(module) => parts.add(Node::Module(module)),
        None => parts.add_block(&file.hir.root),
    }
    while let Some(node) = parts.take() {
        match node {
            Node::Name(name) => names.push(CodeName::Component(name)),
            Node::Path(path) => names.push(CodeName::Module(path)),
            _ => parts.add(node),
        }
    }
    names
}

/// A value that is read, and perhaps called too.
#[derive(Clone, Copy)]
pub struct Reached {
    pub reference: ReferenceId,
    pub is_called: bool,
}

/// The values that evaluating an expression may read or call, and with `is_called`, those that
/// calling its value may. A function that is stored or passed on is not taken to be called, unless
/// it is passed to one for which `calls_arguments` holds.
pub fn reached(
    file: File<'_>,
    expr: ExprId,
    is_called: bool,
    calls_arguments: impl Fn(ReferenceId) -> bool,
) -> Vec<Reached> {
    let (exprs, mut parts, mut found) = (&file.hir.exprs, Parts::new(file), Vec::new());
    let mut pending = vec![(Node::Expr(expr), is_called)];
    while let Some((node, is_called)) = pending.pop() {
        let Node::Expr(expr) = node else {
            parts.add(node);
            pending.extend(std::iter::from_fn(|| parts.take()).map(|part| (part, false)));
            continue;
        };
        let calls_parts = match exprs[expr] {
            Expr::Name(reference) => {
                found.push(Reached { reference, is_called });
                continue;
            }
            Expr::Apply(callee, ref arguments) => {
                let calls = matches!(exprs[callee], Expr::Name(name) if calls_arguments(name));
                pending.extend(arguments.iter().map(|&(_, it)| (Node::Expr(it), calls)));
                pending.push((Node::Expr(callee), true));
                continue;
            }
            Expr::Let(ref group, body) => {
                pending.push((Node::Expr(body), is_called));
                let values = group.definitions.iter().map(|definition| definition.value);
                let is_function = |value| matches!(exprs[value], Expr::Function(_));
                pending.extend(values.map(|value| (Node::Expr(value), is_function(value))));
                continue;
            }
            Expr::Function(_) | Expr::Lazy(_) | Expr::Object(_) if !is_called => continue,
            Expr::Constraint(..) | Expr::Coerce { .. } => is_called,
            Expr::Send(..) => true,
            _ => false,
        };
        parts.add(node);
        pending.extend(std::iter::from_fn(|| parts.take()).map(|part| (part, calls_parts)));
    }
    found
}
