//! Copying from finished groups and from compiled signatures, on demand.
//!
//! Importing a signature copies none of its components: each is copied when it is first looked up.

use std::sync::Arc;

use rondo_names::UnitId;
use rustc_hash::FxHashMap;

use crate::copy::{Copier, Copies, Purpose};
use crate::slots::{Lender, Run, Source};
use crate::{
    CompiledSignature, Frozen, Item, ModType, Path, Sig, SigId, SlotId, SlotState, Store, Table,
};

/// The finished groups that a store has imported from, by their addresses, each with what has been
/// copied from it so far.
#[derive(Default)]
pub(crate) struct Origins(FxHashMap<usize, (Arc<Frozen>, Box<Copies>)>);

impl Store {
    /// The module type of a unit; none if the check of its group was abandoned.
    pub fn import_unit(&mut self, frozen: &Arc<Frozen>, unit: UnitId) -> Option<ModType> {
        self.import(frozen, |copier| Some(copier.mod_type(*frozen.units.get(&unit)?)))
    }

    /// A signature whose components come from `source`.
    pub fn import_compiled(
        &mut self,
        own: Path,
        table: Arc<Table>,
        source: Arc<dyn CompiledSignature>,
    ) -> SigId {
        if source.is_recursive() {
            self.note_recursive_signature();
        }
        let run = Run::borrowed(Lender::Compiled(source), table.entries.len());
        let run = self.arenas.slots.add(run);
        self.arenas.sigs.alloc(Sig { own, table, run })
    }

    /// The item in a slot, unless it is pending.
    pub fn ready_item(&mut self, id: SlotId) -> Option<Item> {
        let lender = match self.arenas.slots.runs[id.run].get(id.position) {
            Ok(slot) => return ready(&slot.state).cloned(),
            Err(lender) => lender.clone(),
        };
        let watch = self.watch();
        let item = match lender.source(id.position) {
            Source::Frozen(frozen, slot) => {
                let item = ready(&slot.state)?;
                self.import(frozen, |copier| copier.item(item))
            }
            Source::Compiled(signature) => self.for_good(|this| signature.item(this, id.position)),
        };
        // A conversion that failed in a speculation must fail again where that counts.
        if self.is_final(watch) {
            self.fill(id, item.clone());
        }
        Some(item)
    }

    pub(crate) fn import<T>(
        &mut self,
        frozen: &Arc<Frozen>,
        work: impl FnOnce(&mut Copier<'_>) -> T,
    ) -> T {
        let address = Arc::as_ptr(frozen).addr();
        let copies = self.origins.0.remove(&address).map(|(_, copies)| copies);
        let copies = copies.unwrap_or_else(|| {
            self.inherit_from(&frozen.store);
            self.hearsay.add_witness(frozen);
            Box::default()
        });
        self.for_good(|to| {
            let mut copier =
                Copier { from: &frozen.store, to, copies, purpose: Purpose::Import(frozen) };
            let result = work(&mut copier);
            let copies = copier.copies;
            to.origins.0.insert(address, (frozen.clone(), copies));
            result
        })
    }

    /// Takes on the errors of another store, and whatever in it calls for more checks.
    pub(crate) fn inherit_from(&mut self, other: &Store) {
        let (ours, theirs) = (&mut self.arenas.features, other.arenas.features);
        ours.recursive_signatures |= theirs.recursive_signatures;
        ours.local_applications |= theirs.local_applications;
        ours.unsupported_types |= theirs.unsupported_types;
        ours.compiled_packages |= theirs.compiled_packages;
        ours.exported_packages |= theirs.exported_packages;
        self.reports.inherit(other.rejection());
    }

    /// Copies are kept, so no snapshot may undo what is done to make them.
    fn for_good<T>(&mut self, work: impl FnOnce(&mut Store) -> T) -> T {
        let trail = std::mem::take(&mut self.trail);
        let result = work(self);
        self.trail = trail;
        result
    }
}

fn ready(state: &SlotState) -> Option<&Item> {
    if let SlotState::Ready(item) = state { Some(item) } else { None }
}
