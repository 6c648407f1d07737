//! The places where an expression ends.

use rondo_ir::{Expr, ExprId, Primitive};

use super::Builder;

/// The children whose value is that of the whole expression, with nothing left to do.
pub(super) fn tail_positions(expr: &mut Expr) -> Vec<&mut ExprId> {
    match expr {
        Expr::Let { body: last, .. }
        | Expr::LetClosures { body: last, .. }
        | Expr::Try { handler: last, .. } => vec![last],
        Expr::Sequence(steps) | Expr::Primitive(Primitive::And | Primitive::Or, steps) => {
            steps.last_mut().into_iter().collect()
        }
        Expr::If { then, otherwise, .. } => vec![then, otherwise],
        Expr::Catch { body, handler } => vec![body, &mut handler.body],
        Expr::Switch(switch) => {
            let ints = switch.ints.iter_mut().map(|(_, arm)| arm);
            let tags = switch.tags.iter_mut().map(|(_, arm)| arm);
            ints.chain(tags).chain(&mut switch.default).collect()
        }
        Expr::StringSwitch { cases, default, .. } => {
            cases.iter_mut().map(|(_, arm)| arm).chain([default]).collect()
        }
        _ => Vec::new(),
    }
}

impl Builder {
    /// The expressions that may give the value of `expr`, and have no tail position themselves.
    pub(super) fn endings(&mut self, expr: ExprId) -> Vec<ExprId> {
        let (mut pending, mut endings) = (vec![expr], Vec::new());
        while let Some(id) = pending.pop() {
            match &mut self[id] {
                Expr::Exit(..) | Expr::Raise(..) | Expr::Unreachable => {}
                Expr::Try { body, handler, .. } => {
                    // What the body gives is no tail, so the `Try` itself stands for it.
                    let body = *body;
                    pending.push(*handler);
                    endings.extend((!matches!(self[body], Expr::Exit(..))).then_some(id));
                }
                other => match &tail_positions(other)[..] {
                    [] => endings.push(id),
                    tails => pending.extend(tails.iter().map(|tail| **tail)),
                },
            }
        }
        endings
    }
}
