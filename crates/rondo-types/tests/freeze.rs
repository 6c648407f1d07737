//! What other groups can reach of a frozen one.

mod support;

use std::sync::Arc;

use expect_test::expect;
use rondo_diagnostics::Code;
use rondo_names::Namespace;
use rondo_types::{
    Entry, Fault, Functor, FunctorKind, Item, Key, ModType, ModTypeKind, Predefined, Reported,
    Scoped, Slot, SlotState, Store, Table, Type, TypeKind, Value,
};
use support::{SPAN, UNIT, diagnostic, freeze, store};

/// A signature with one component.
fn signature(store: &mut Store, namespace: Namespace, state: SlotState) -> ModType {
    let (own, mut table) = (store.anonymous_root(), Table::default());
    table.push(Entry::new(Key::new(namespace, store.names().intern("it"))));
    let sig = store.new_sig(own, Arc::new(table), vec![Slot { state, span: SPAN, arity: 0 }]);
    store.mod_type(ModTypeKind::Sig(sig))
}

fn with_value(store: &mut Store, ty: Type) -> ModType {
    signature(store, Namespace::Value, SlotState::Ready(Item::Value(Value::new(ty))))
}

/// A proof that should not have left its speculation.
fn leaked_proof(store: &mut Store) -> Reported {
    store.speculate(|store| store.fail(Fault::Unsupported)).0
}

/// The messages of a group whose unit has the type that `build` gives.
fn messages(build: impl FnOnce(&mut Store) -> ModType) -> String {
    let mut store = store();
    let unit = build(&mut store);
    freeze(store, Some(unit)).1
}

/// Exports a value of type `ty`, and gives another group with its copy of that type.
fn exported(mut store: Store, ty: Type) -> (Store, Type) {
    let (mut importer, unit) = (Store::new(store.names().clone()), with_value(&mut store, ty));
    let (frozen, messages) = freeze(store, Some(unit));
    assert_eq!(messages, "");
    let unit = importer.import_unit(&frozen, UNIT).unwrap();
    let ModTypeKind::Sig(sig) = importer.mod_kind(unit) else { panic!("no signature") };
    let Some(Item::Value(value)) = importer.ready_item(importer.sig(sig).slot(0)) else {
        panic!("no value")
    };
    (importer, value.ty)
}

#[test]
fn a_pending_component_is_an_error() {
    expect![[r#"Unexplained("a component without a definition")"#]]
        .assert_eq(&messages(|store| signature(store, Namespace::Value, SlotState::Pending)));
}

#[test]
fn a_stand_in_is_found_inside_a_type_in_the_result_of_a_functor() {
    expect![[r#"Unexplained("the error type in an interface")"#]].assert_eq(&messages(|store| {
        let reported = leaked_proof(store);
        let stand_in = store.error_type(reported);
        let list = store.con(Predefined::List.path(), &[stand_in]);
        let result = with_value(store, list);
        let functor = Functor { param: None, result, kind: FunctorKind::Generative };
        store.mod_type(ModTypeKind::Functor(functor))
    }));
}

#[test]
fn a_broken_submodule_is_an_error() {
    expect![[r#"Unexplained("a broken module in an interface")"#]].assert_eq(&messages(|store| {
        let reported = leaked_proof(store);
        let broken = store.error_module(reported);
        signature(store, Namespace::Module, SlotState::Ready(Item::Module(broken)))
    }));
}

#[test]
fn a_stand_in_for_a_reported_error_causes_no_second() {
    expect!["first"].assert_eq(&messages(|store| {
        let reported = store.report(SPAN.file, diagnostic(Code::TypeMismatch, "first"));
        let stand_in = store.error_type(reported);
        with_value(store, stand_in)
    }));
}

#[test]
fn what_is_out_of_reach_may_be_unfinished() {
    expect![""].assert_eq(&messages(|store| {
        signature(store, Namespace::Value, SlotState::Pending);
        let int = store.base(Predefined::Int);
        with_value(store, int)
    }));
}

#[test]
fn a_weak_variable_becomes_a_type_of_its_own() {
    let mut store = store();
    let weak = store.var();
    let (importer, ty) = exported(store, weak);
    assert!(importer.path_of(ty).is_some_and(|path| Predefined::of(path).is_none()));
}

#[test]
fn a_quantified_variable_stays_one() {
    let mut store = store();
    let variable = store.deeper(Store::var);
    store.generalize(variable);
    let (mut importer, ty) = exported(store, variable);
    assert!(matches!(importer.kind(ty), TypeKind::Var(_)));
    assert_ne!(importer.instantiate(ty), importer.instantiate(ty));
}
