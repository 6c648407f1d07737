//! Raising the alerts of a declaration.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::{Alerts, Name};

use crate::Modules;

/// What is done to a declaration that has alerts.
#[derive(Clone, Copy)]
pub enum Alerted {
    Use,
    /// Of a field. Only this raises `deprecated_mutable`.
    Assignment,
    /// It is matched with a declaration that has these alerts, and so loses the rest.
    Export(Option<Alerts>),
}

/// Warns at `span` of each of the alerts of `name` that the file wants.
#[cold]
pub fn raise_alerts(cx: &mut dyn Modules, alerts: Alerts, name: Name, span: Span, by: Alerted) {
    let names = cx.names().clone();
    for (category, message) in alerts.iter(&names) {
        let facts = cx.facts();
        let (code, claim) = match (category, by) {
            (_, Alerted::Export(Some(kept))) if kept.iter(&names).any(|it| it.0 == category) => {
                continue;
            }
            ("deprecated", _) => (Code::Deprecated, "is deprecated".to_owned()),
            ("deprecated_mutable", Alerted::Assignment) => {
                (Code::Deprecated, "should no longer be assigned".to_owned())
            }
            ("deprecated_mutable", _) => continue,
            _ if facts.alerts.has(category) => (Code::Alert, format!("has the alert `{category}`")),
            _ => continue,
        };
        if code == Code::Deprecated && !facts.typed.wanted.has(code) {
            continue;
        }
        let is_export = matches!(by, Alerted::Export(_));
        let ending = if is_export { ", and its signature does not say so" } else { "" };
        let mut warning =
            Diagnostic::new(code, span, format!("`{}` {claim}{ending}", names.text(name)));
        warning.category = (code == Code::Alert).then(|| category.into());
        warning.notes.extend(Some(message.trim().to_owned()).filter(|it| !it.is_empty()));
        cx.warn(span.file, warning);
    }
}
