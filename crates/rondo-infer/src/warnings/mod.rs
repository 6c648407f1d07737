//! The warnings that need types, and the record of uses from which the lints find what is unused.
//!
//! Each looks at work that inference has done anyway, and only if the file wants the warning. None
//! may solve a variable or leave a fault, so no verdict and no type depends on what is wanted.

mod alerts;
mod calls;
mod discarded;
mod members;
mod wording;

use rondo_diagnostics::Range;
use rondo_normalize::head;
use rondo_types::{Scoped, Type, TypeKind};

pub use self::alerts::{Alerted, raise_alerts};
pub(crate) use self::discarded::Discarded;
pub use self::members::Counted;
use self::wording::Warning;
use crate::Infer;

impl Infer<'_> {
    /// After an error, a type may be only a guess.
    #[cold]
    fn advise(&mut self, range: Range, warning: Warning) {
        if self.errors == 0 {
            let warning = warning.diagnostic(self.cx.names(), self.span(range));
            self.cx.warn(self.file, warning);
        }
    }

    /// The head of a type, unless it cannot be had now. Looking at it is no use of it.
    fn peek(&mut self, ty: Type) -> Option<Type> {
        if let TypeKind::Arrow(..) = self.cx.kind(ty) {
            return Some(ty);
        }
        let (head, fault) = self.cx.speculate(|cx| head(cx, ty));
        fault.is_none().then_some(head)
    }
}
