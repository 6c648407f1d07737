//! How a function uses its locals and its closure.

use rondo_ir::{Comparand, Expr, ExprId, Local, Primitive, Program};
use rustc_hash::FxHashMap;

use super::floats::computes_float;

#[derive(Default)]
pub(super) struct Usage {
    pub(super) closure: bool,
    locals: FxHashMap<Local, LocalUsage>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct LocalUsage {
    pub(super) assigned: bool,
    /// Whether it is somewhere assigned a float that has just been computed.
    pub(super) assigned_float: bool,
    /// Whether it is compared physically, so that boxing it twice would show.
    pub(super) has_identity: bool,
}

impl Usage {
    pub(super) fn of(program: &Program, body: ExprId) -> Usage {
        let mut usage = Usage::default();
        let mut pending = vec![body];
        while let Some(id) = pending.pop() {
            let expr = &program.exprs[id];
            match expr {
                Expr::Captured(_) | Expr::CurrentClosure => usage.closure = true,
                Expr::Local(local) => _ = usage.entry(*local),
                Expr::Assign(local, value) => {
                    let local = usage.entry(*local);
                    local.assigned = true;
                    local.assigned_float |= computes_float(&program.exprs[*value]);
                }
                Expr::Primitive(Primitive::Test(_, Comparand::Int), operands) => {
                    for &operand in operands {
                        if let Expr::Local(local) = program.exprs[operand] {
                            usage.entry(local).has_identity = true;
                        }
                    }
                }
                _ => {}
            }
            expr.for_each_child(|child| pending.push(child));
        }
        usage
    }

    fn entry(&mut self, local: Local) -> &mut LocalUsage {
        self.locals.entry(local).or_default()
    }

    pub(super) fn mentions(&self, local: Local) -> bool {
        self.locals.contains_key(&local)
    }

    pub(super) fn local(&self, local: Local) -> LocalUsage {
        self.locals.get(&local).copied().unwrap_or_default()
    }
}
