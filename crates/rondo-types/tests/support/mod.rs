//! An empty store, and the end of its check.

use std::sync::Arc;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_names::UnitId;
use rondo_types::{Frozen, ModType, Store};

pub(crate) const SPAN: Span = Span { file: FileId(0), range: Range { start: 0, end: 0 } };
pub(crate) const UNIT: UnitId = UnitId(0);

pub(crate) fn store() -> Store {
    Store::new(Arc::default())
}

pub(crate) fn diagnostic(code: Code, message: &str) -> Diagnostic {
    Diagnostic::new(code, SPAN, message)
}

/// Gives the frozen group and its messages, in which a fault is in its `Debug` form.
pub(crate) fn freeze(store: Store, unit: Option<ModType>) -> (Arc<Frozen>, String) {
    let units = unit.map(|ty| (UNIT, ty)).into_iter().collect();
    let (frozen, diagnostics) =
        store.freeze(units, |fault| (SPAN.file, diagnostic(Code::Internal, &format!("{fault:?}"))));
    let messages: Vec<String> = diagnostics.into_values().flatten().map(|it| it.message).collect();
    (Arc::new(frozen), messages.join("; "))
}
