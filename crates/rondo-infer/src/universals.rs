//! Checking a definition against `'a. t`.
//!
//! Its quantified variables live at the level of its own `let`. So they may reach the types of the
//! definitions beside it and the variables that its item names, which are generalised with them.
//! Whether they have stayed general is known only then.

use rondo_resolve::hir::ExprId;
use rondo_types::{GENERIC, Type, TypeKind, Types};

use crate::Infer;
use crate::errors::ExprProblem;

/// That a value has its scheme, as long as its `universals` can be generalised.
pub(crate) struct Promise {
    value: ExprId,
    scheme: Type,
    /// What stood for the quantified variables while the value was checked.
    pub(crate) universals: Types,
}

impl Infer<'_> {
    /// None if an error has been reported.
    pub(crate) fn check_against_scheme(&mut self, value: ExprId, scheme: Type) -> Option<Promise> {
        let (errors, mut quantified) = (self.errors, self.cx.variables(&[scheme]));
        quantified.retain(|&variable| self.cx.level_of(variable) == GENERIC);
        let mut instance = self.cx.instance().rigid();
        let (ty, universals) = (instance.of(scheme), instance.of_all(&quantified));
        self.check(value, ty);
        self.require_polymorphic(value, scheme);
        // A later definition may use the same variable for one of its own.
        for &universal in &universals {
            if let TypeKind::Rigid(_) = self.cx.kind(universal) {
                self.cx.set_rigid(universal, false);
            }
        }
        (self.errors == errors).then_some(Promise { value, scheme, universals })
    }

    /// The variables must differ, be deeper than this place, and be no part of the scheme itself.
    pub(crate) fn require_kept(&mut self, Promise { value, scheme, universals }: &Promise) {
        let mut taken = self.cx.variables(&[*scheme]);
        for &universal in universals {
            let universal = self.cx.repr(universal);
            let is_variable = matches!(self.cx.kind(universal), TypeKind::Var(_))
                || self.cx.row_of(universal).is_some_and(|row| row.is_rigid);
            // One that is quantified already belongs to a `let` around an inner group.
            let is_general = is_variable
                && (self.cx.level() + 1..GENERIC).contains(&self.cx.level_of(universal))
                && !taken.contains(&universal);
            if !is_general && !self.cx.is_error(universal) {
                let range = self.hir.exprs.range(*value);
                return self.report(range, ExprProblem::LessGeneral(*scheme));
            }
            taken.push(universal);
        }
    }
}
