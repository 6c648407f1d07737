//! Class expressions. Each is code of a constructor, and adds its members to the table on the way.

use std::ops::Range;

use rondo_diagnostics::with_stack;
use rondo_ir::{Expr, ExprId};
use rondo_resolve::hir::{ClassExpr, ClassExprId};
use rustc_hash::FxHashMap;

use super::table::TableId;
use crate::emit::{Prefix, Variable};
use crate::language::variable_of;
use crate::lowering::Lowering;

/// What all the class expressions of one definition share.
pub(super) struct Construction {
    pub(super) table: TableId,
    pub(super) parents: FxHashMap<ClassExprId, Parent>,
}

/// The stages of a class that another is made of, each of which gives the next.
#[derive(Clone, Copy)]
pub(super) struct Parent {
    pub(super) add_to_table: Variable,
    pub(super) prepare: Variable,
    pub(super) constructor: Variable,
}

/// The object whose variables a class expression sets.
#[derive(Clone, Copy)]
pub(super) enum Target {
    /// A new one.
    Fresh,
    /// That of an heir, or a new one if the variable holds 0.
    Optional(Variable),
    Existing(Variable),
}

impl Lowering<'_> {
    /// `fun self parameters -> …`.
    pub(super) fn constructor(
        &mut self,
        construction: &Construction,
        class: ClassExprId,
    ) -> ExprId {
        let arity = 1 + self.joined_parameters(class);
        self.lambda(arity, |this| {
            let target = Target::Optional(this.frame.parameter(0));
            this.class_expr(construction, target, class, 1..arity)
        })
    }

    /// The number of parameters that can be taken at once, since nothing runs between them.
    fn joined_parameters(&self, mut class: ClassExprId) -> u32 {
        let mut count = 0;
        loop {
            class = match self.hir().class_exprs[class] {
                ClassExpr::Function { default: None, pattern, body, .. }
                    if variable_of(self.hir(), pattern).is_some() =>
                {
                    count += 1;
                    body
                }
                ClassExpr::Function { .. } => return count + 1,
                ClassExpr::Open(_, inner) | ClassExpr::Constraint(inner, _) => inner,
                _ => return count,
            };
        }
    }

    /// The object, or a function that leads to it. The first of the class's parameters may have been
    /// `taken` already, as those of the running function.
    pub(super) fn class_expr(
        &mut self,
        construction: &Construction,
        target: Target,
        class: ClassExprId,
        mut taken: Range<u32>,
    ) -> ExprId {
        let (hir, objects, mut prefix) = (self.hir(), &self.typed().objects, Prefix::default());
        let span = self.span(hir.class_exprs.range(class));
        let inner = |this: &mut Self, class, taken| {
            with_stack(|| this.class_expr(construction, target, class, taken))
        };
        let result = match hir.class_exprs[class] {
            ClassExpr::Missing => self.ir.hole(),
            ClassExpr::Name(..) => self.parent(construction, target, class),
            ClassExpr::Object(object) => self.object_body(construction, target, object),
            ClassExpr::Function { default, pattern, body, .. } => match taken.next() {
                Some(position) => {
                    self.bind_parameter(&mut prefix, position, pattern, default);
                    inner(self, body, taken)
                }
                None => {
                    let arity = self.joined_parameters(class);
                    self.lambda(arity, |this| inner(this, class, 0..arity))
                }
            },
            ClassExpr::Apply(head, ref written) => {
                let apply = |this: &mut Self, args| {
                    let callee = inner(this, head, 0..0);
                    if let Expr::Apply { args: earlier, .. } = &mut this.ir[callee] {
                        earlier.extend(args);
                        return callee;
                    }
                    this.apply_unknown(callee, args, span)
                };
                self.apply_in_order(&objects.applications[&class], written, span, apply)
            }
            ClassExpr::Let(ref group, body) => {
                self.let_group(&mut prefix, group);
                inner(self, body, taken)
            }
            ClassExpr::Open(_, body) => inner(self, body, taken),
            ClassExpr::Constraint(body, _) => {
                let layout = &objects.classes[class];
                self.narrowed(construction.table, layout, |this| inner(this, body, taken))
            }
        };
        self.finish(prefix, result)
    }

    /// A class that is named. Its type may hide members, so the table is narrowed to that.
    fn parent(
        &mut self,
        construction: &Construction,
        target: Target,
        class: ClassExprId,
    ) -> ExprId {
        let (table, parent) = (construction.table, construction.parents[&class]);
        let span = self.span(self.hir().class_exprs.range(class));
        self.narrowed(table, &self.typed().objects.classes[class], |this| {
            this.in_table(table, |this, code| {
                let [callee, argument] = [parent.add_to_table, this.objects.tables[table].variable]
                    .map(|variable| this.read_variable(variable));
                code.bind(parent.prepare, this.apply_unknown(callee, vec![argument], span));
            });
        });
        let (constructor, object) = (self.read_variable(parent.constructor), self.given(target));
        self.apply_unknown(constructor, vec![object], span)
    }

    /// The first argument of a constructor.
    pub(super) fn given(&mut self, target: Target) -> ExprId {
        match target {
            Target::Fresh => self.ir.unit(),
            Target::Optional(object) | Target::Existing(object) => self.read_variable(object),
        }
    }
}
