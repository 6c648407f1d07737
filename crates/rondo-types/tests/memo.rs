//! An answer is remembered only for as long, and as widely, as it holds.

use rondo_diagnostics::{FileId, Range, Span};
use rondo_types::{Equation, Predefined, Premise, Scoped, Store, fact};

const PREMISES: [Premise; 5] = [
    Premise::Substitution,
    Premise::Equation,
    Premise::Assumption,
    Premise::Unfinished,
    Premise::Speculation,
];

fn store() -> Store {
    Store::new(Default::default())
}

/// Whether an answer that `work` finds is remembered for every place.
fn is_remembered<T>(store: &mut Store, work: impl FnOnce(&mut Store) -> T) -> bool {
    let (path, watch) = (store.anonymous_root(), store.watch());
    work(store);
    store.remember(watch, fact::Canonical(path), path);
    store.recall(fact::Canonical(path)).is_some()
}

fn equality() -> fact::Equal {
    fact::Equal(Predefined::Int.path(), Predefined::Char.path())
}

fn in_a_sealing<T>(store: &mut Store, work: impl FnOnce(&mut Store) -> T) -> T {
    let paths = [store.anonymous_root(), store.anonymous_root()];
    store.substituting(paths, Span { file: FileId(0), range: Range::default() }, work)
}

#[test]
fn each_premise_keeps_an_answer_from_being_remembered() {
    assert!(is_remembered(&mut store(), |_| ()));
    for premise in PREMISES {
        assert!(!is_remembered(&mut store(), |store| store.rely_on(premise)), "{premise:?}");
    }
}

#[test]
fn a_premise_of_earlier_work_does_not_count() {
    let mut store = store();
    store.rely_on(Premise::Assumption);
    assert!(is_remembered(&mut store, |_| ()));
}

#[test]
fn an_equation_counts_only_if_it_is_used() {
    let mut store = store();
    let [path, other] = [(); 2].map(|()| store.anonymous_root());
    let ty = store.base(Predefined::Int);
    store.add_equation(Equation { path, ty, scope: 1, first_node: 0 });
    assert!(is_remembered(&mut store, |store| store.equation_for(other)));
    assert!(!is_remembered(&mut store, |store| store.equation_for(path)));
}

#[test]
fn a_local_answer_may_rest_on_substitutions_and_on_nothing_else() {
    for premise in PREMISES {
        let recalled = in_a_sealing(&mut store(), |store| {
            let watch = store.watch();
            store.rely_on(premise);
            store.remember_here(watch, equality(), ());
            store.recall_here(equality())
        });
        assert_eq!(recalled.is_some(), premise == Premise::Substitution, "{premise:?}");
    }
}

#[test]
fn a_local_answer_stays_in_its_sealing_and_so_does_what_follows_from_it() {
    let mut store = store();
    in_a_sealing(&mut store, |store| {
        store.remember_here(store.watch(), equality(), ());
        assert!(!is_remembered(store, |store| store.recall_here(equality()).unwrap()));
    });
    assert_eq!(store.recall_here(equality()), None);
    assert_eq!(in_a_sealing(&mut store, |store| store.recall_here(equality())), None);
}

#[test]
fn work_at_another_place_passes_on_only_the_premises_that_time_may_change() {
    for premise in PREMISES {
        let mut store = store();
        let place = store.place().clone();
        let work = |store: &mut Store| store.at_place(&place, |store| store.rely_on(premise));
        let is_passed_on = matches!(premise, Premise::Unfinished | Premise::Speculation);
        assert_eq!(is_remembered(&mut store, work), !is_passed_on, "{premise:?}");
    }
}

#[test]
fn a_search_that_is_thrown_away_leaves_no_premise() {
    assert!(is_remembered(&mut store(), |store| {
        assert_eq!(store.if_final(|store| store.rely_on(Premise::Unfinished)), None);
    }));
}
