//! The alerts that naming or exporting a component raises.

use rondo_diagnostics::Range;
use rondo_infer::{Alerted, raise_alerts};
use rondo_names::{Alerts, UnitId};
use rondo_normalize::locate;
use rondo_resolve::hir::ReferenceId;
use rondo_typed::Resolution;
use rondo_types::{Component, Key, ModTypeKind, Path, Root, Scoped, fact};
use rustc_hash::FxHashMap;

use crate::checker::Checker;

impl Checker<'_> {
    pub(crate) fn alert_at(&mut self, id: ReferenceId, alerts: Alerts) {
        let references = &self.hir().references;
        let span = self.span(references.range(id));
        raise_alerts(self, alerts, references[id].name, span, Alerted::Use);
    }

    /// `actual` is matched at `place` with the component `key` of the signature at `expected`.
    pub(crate) fn alert_of_export(
        &mut self,
        actual: &Component,
        expected: Path,
        key: Key,
        place: Range,
    ) {
        let Some(alerts) = actual.alerts else { return };
        let (Some(declared), None) = self.speculate(|this| locate(this, expected, key).found())
        else {
            return;
        };
        // A whole file is matched at no place, so the definition is a better one.
        let place = self.span(place);
        let own = actual.span.filter(|it| it.file == place.file && place.range == Range::default());
        raise_alerts(
            self,
            alerts,
            key.name,
            own.unwrap_or(place),
            Alerted::Export(declared.alerts),
        );
    }

    /// Raises the alerts of whole units where each file names them. A unit that has not been looked
    /// into is only the target of an alias, and is not read for this.
    pub(crate) fn alert_of_units(&mut self) {
        for file in 0..self.files.len() {
            self.context.file = file;
            let (source, uses) = (self.file().source, self.file().uses.clone());
            let others = uses.into_iter().filter(|&unit| unit != source.unit);
            let alerted: FxHashMap<UnitId, Alerts> =
                others.filter_map(|unit| Some((unit, self.alerts_of_unit(unit)?))).collect();
            if alerted.is_empty() {
                continue;
            }
            let resolutions = self.file().facts.typed.resolutions.iter();
            let mentions = resolutions.filter_map(|(id, resolution)| match resolution {
                Resolution::Unit(unit) => Some((id, *alerted.get(unit)?)),
                _ => None,
            });
            for (id, alerts) in mentions.collect::<Vec<_>>() {
                // OCaml reaches a sibling through an alias, which has no alerts.
                if !self.program.is_wrapped_sibling(source.file, source.hir.references[id].name) {
                    self.alert_at(id, alerts);
                }
            }
        }
    }

    fn alerts_of_unit(&mut self, unit: UnitId) -> Option<Alerts> {
        let root = self.store.root(Root::Unit(unit));
        let ty = *self.store.recall(fact::ModuleType(root))?;
        let ModTypeKind::Sig(sig) = self.store.mod_kind(ty) else { return None };
        self.store.sig(sig).table.alerts
    }
}
