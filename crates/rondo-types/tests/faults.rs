//! A check in which a fault or a stand-in counted cannot end without an error.

mod support;

use expect_test::expect;
use rondo_diagnostics::Code;
use rondo_types::{Fault, Limit, Predefined, Scoped, Store, fact};
use support::{SPAN, diagnostic, freeze, store};

/// The messages of a check that does only `work`.
fn messages<T>(work: impl FnOnce(&mut Store) -> T) -> String {
    let mut store = store();
    work(&mut store);
    freeze(store, None).1
}

#[test]
fn the_first_fault_is_reported_at_the_latest_by_freeze() {
    expect!["Unsupported"].assert_eq(&messages(|store| {
        store.fail(Fault::Unsupported);
        store.fail(Fault::Limit(Limit::Unfolding));
    }));
}

#[test]
fn a_fault_that_is_taken_and_dropped_is_still_owed() {
    expect!["Unsupported"].assert_eq(&messages(|store| {
        store.fail(Fault::Unsupported);
        assert_eq!(store.take_fault(), Some(Fault::Unsupported));
        assert!(store.pending_fault().is_none());
    }));
}

#[test]
fn an_error_pays_for_a_fault() {
    expect!["worded"].assert_eq(&messages(|store| {
        store.fail(Fault::Unsupported);
        store.report(SPAN.file, diagnostic(Code::Unsupported, "worded"));
    }));
}

#[test]
fn a_warning_proves_no_rejection() {
    expect![[r#"unused; Unexplained("a warning in the place of an error")"#]].assert_eq(&messages(
        |store| {
            store.report(SPAN.file, diagnostic(Code::UnusedValue, "unused"));
        },
    ));
}

#[test]
fn a_fault_in_a_speculation_goes_to_its_caller_alone() {
    expect![""].assert_eq(&messages(|store| {
        let (_, fault) = store.speculate(|store| store.fail(Fault::Unsupported));
        assert_eq!(fault, Some(Fault::Unsupported));
        assert!(store.pending_fault().is_none() && store.rejection().is_none());
    }));
}

#[test]
fn nothing_found_under_a_speculative_fault_is_remembered() {
    let (mut store, shortcut) = (store(), fact::Shortcut(Predefined::Int.path()));
    store.speculate(|store| {
        let watch = store.watch();
        let reported = store.fail(Fault::Unsupported);
        let stand_in = store.error_type(reported);
        store.remember(watch, shortcut, stand_in);
    });
    assert_eq!(store.recall(shortcut), None);
}

#[test]
fn lasting_work_counts_though_a_speculation_asked_for_it() {
    expect!["Unsupported"].assert_eq(&messages(|store| {
        let place = store.place().clone();
        store.speculate(|store| store.at_place(&place, |store| store.fail(Fault::Unsupported)))
    }));
}

#[test]
fn an_unexplained_stand_in_becomes_an_error() {
    expect![[r#"Unexplained("a missing type")"#]].assert_eq(&messages(|store| {
        let reported = store.expect_error("a missing type");
        store.error_type(reported)
    }));
}

#[test]
fn an_error_of_an_earlier_stage_explains_a_stand_in() {
    expect![""].assert_eq(&messages(|store| {
        store.inherit_errors(&[diagnostic(Code::Syntax, "earlier")]);
        store.expect_error("a missing type")
    }));
}
