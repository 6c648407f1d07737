//! The slots of a compiled signature.

use std::sync::Arc;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_names::Name;
use rondo_types::{CompiledSignature, Entry, Fault, Item, Key, Scoped, Store, Table, Unusable};

struct Damaged;

impl CompiledSignature for Damaged {
    fn item(&self, store: &mut Store, _position: u32) -> Item {
        let unusable = Unusable { file: "lib.cmi".into(), cause: "damaged".into(), remedy: "" };
        let reported = store.fail(Fault::Unusable(Arc::new(unusable)));
        Item::Module(store.error_module(reported))
    }

    fn span_and_arity(&self, _position: u32) -> (Span, u32) {
        (Span { file: FileId(0), range: Range::default() }, 0)
    }

    fn is_recursive(&self) -> bool {
        false
    }
}

#[test]
fn a_conversion_that_fails_in_a_speculation_fails_again_where_it_counts() {
    let (mut store, mut table) = (Store::new(Arc::default()), Table::default());
    table.push(Entry::new(Key::module(Name::SOME)));
    let own = store.signature_root();
    let sig = store.import_compiled(own, table.into(), Arc::new(Damaged));
    let slot = store.sig(sig).slot(0);
    assert!(store.speculate(|store| store.ready_item(slot)).1.is_some());
    assert!(store.rejection().is_none());
    store.ready_item(slot);
    assert!(matches!(store.owed_fault(), Some(Fault::Unusable(_))));
}
