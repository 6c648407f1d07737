//! The phrases of an interactive session.
//!
//! Each is a unit, which opens just those earlier ones whose names it uses. So it may define a type
//! again without the two being confused, and its cost does not grow with the session.
//!
//! The latest phrases, the *batch*, share a store, so that a variable which one leaves weak is solved
//! once for all the later ones. A batch is frozen when it is full and has no such variable left. A
//! phrase that is rejected may leave anything in the store, stand-ins included. So nothing is undone:
//! the store is thrown away, and the batch is checked again.

mod earlier;

use std::mem::{replace, take};

use rondo_diagnostics::Diagnostic;
use rondo_names::{Name, Namespace, UnitId};
use rondo_normalize::{Cx, decl, entries, locate, module_type};
use rondo_resolve::hir::{Hir, Item};
use rondo_typed::Typed;
use rondo_types::{GENERIC, Key, ModType, Path, Root, Scoped, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::earlier::Earlier;
use self::earlier::Holder;
use crate::block::BlockKind;
use crate::checker::{Checker, File};
use crate::{Program, Source};

/// How many phrases make a full batch. An error costs half of that, and each batch costs a store.
const BATCH: usize = 48;
/// How many of the latest modules lend their names to the types that are printed.
const NAMING_MODULES: usize = 32;

/// A session, as far as its types go.
pub struct Phrases<'p> {
    checker: Checker<'p>,
    batch: Vec<Accepted<'p>>,
    /// The module types of the phrases that the checker has seen.
    units: FxHashMap<UnitId, ModType>,
    /// Whether the checker has seen more than the batch.
    is_spoilt: bool,
    /// The variables that the batch has left weak, oldest first. Some have since been solved.
    weak_variables: Vec<Type>,
    /// How many there were in the batches before.
    frozen_variables: usize,
    /// How many of the checker's weak types come from before its last phrase.
    earlier_weak_types: usize,
}

#[derive(Clone, Copy)]
struct Accepted<'p> {
    source: Source<'p>,
    has_names: bool,
}

pub struct CheckedPhrase {
    pub typed: Typed,
    /// The files that its names turned out to mean, in the order of first use.
    pub uses: Vec<UnitId>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether there is an error, in the phrase or in a file that it has looked into.
    pub is_rejected: bool,
}

impl<'p> Phrases<'p> {
    pub fn new(program: &'p dyn Program) -> Phrases<'p> {
        Phrases {
            checker: Checker::new(program, &[]),
            batch: Vec::new(),
            units: FxHashMap::default(),
            is_spoilt: false,
            weak_variables: Vec::new(),
            frozen_variables: 0,
            earlier_weak_types: 0,
        }
    }

    /// The paths of the modules that a phrase with these names must open, outermost first.
    pub fn opens_for(&self, hir: &Hir) -> Vec<Vec<Name>> {
        let path = |Holder { unit, opened }| {
            [self.checker.program.unit_name(unit)].into_iter().chain(opened).collect()
        };
        self.checker.earlier.needed_by(hir).map(path).collect()
    }

    /// Checks one more phrase. It leaves no trace, unless it is then [accepted](Phrases::accept).
    pub fn check(&mut self, source: Source<'p>) -> CheckedPhrase {
        self.settle();
        self.is_spoilt = true;
        self.check_next(source);
        let checker = &mut self.checker;
        let mut uses = take(&mut checker.file().uses);
        uses.retain(|unit| !checker.earlier.units.contains(unit));
        CheckedPhrase {
            typed: take(&mut checker.file().facts.typed),
            uses,
            diagnostics: checker.diagnostics().to_vec(),
            is_rejected: checker.store.rejection().is_some(),
        }
    }

    /// Keeps the last phrase, which is about to run. Even if it then stops, it may have solved a
    /// weak variable, and stored a value of that type.
    pub fn accept(&mut self) {
        assert!(self.checker.store.rejection().is_none(), "a rejected phrase is kept");
        self.batch.push(Accepted { source: self.checker.file().source, has_names: false });
        self.is_spoilt = false;
    }

    /// Lets later phrases see the names of the one that was last accepted.
    pub fn publish(&mut self) {
        let Some(Accepted { source, has_names }) = self.batch.last_mut() else { return };
        *has_names = true;
        let (checker, own) = (&mut self.checker, Holder { unit: source.unit, opened: None });
        let (home, mut names) = (own.path(&mut checker.store), Vec::new());
        for (start, name) in opened_by(source.hir) {
            let holder = Holder { opened: Some(name), ..own };
            let module = holder.path(&mut checker.store);
            names.extend(entries(checker, module).into_iter().map(|it| (start, holder, it.key)));
        }
        let opened: FxHashSet<Key> = names.iter().map(|&(.., key)| key).collect();
        for key in entries(checker, home).into_iter().map(|entry| entry.key) {
            let via = locate(checker, home, key).found().and_then(|it| it.via);
            let item = locate(checker, home, via.map_or(key, Key::module)).found();
            let span = item.and_then(|it| it.span).filter(|it| it.file == source.file);
            // Opening the phrase for a name that hides nothing must not undo its `open`.
            let start = opened.contains(&key).then(|| span.map_or(u32::MAX, |it| it.range.start));
            names.push((start.unwrap_or(0), own, key));
            let path = checker.store.dot(home, key);
            let id = (key.namespace == Namespace::Type).then(|| decl(checker, path)).flatten();
            if id.is_some_and(|id| checker.store.decl(id).is_nominal) {
                checker.earlier.new_types.insert((own.unit, key));
            }
        }
        names.sort_by_key(|&(start, ..)| start);
        names.into_iter().for_each(|(_, holder, key)| checker.earlier.add(holder, key));
    }

    /// The prelude, and the phrase that was last checked.
    pub fn visible(&mut self) -> Vec<Path> {
        let &mut File { prelude, source, .. } = self.checker.file();
        prelude.into_iter().chain([self.checker.store.root(Root::Unit(source.unit))]).collect()
    }

    /// How many weak variables the session is done with, and the later ones.
    pub fn weak_variables(&self) -> (usize, Vec<Type>) {
        (self.frozen_variables, self.weak_variables.clone())
    }

    pub fn types(&mut self) -> &mut Cx<'_> {
        &mut self.checker
    }

    /// Reading a value out of a functor may solve variables, which checking the batch again would not.
    pub fn without_trace<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_spoilt = replace(&mut self.is_spoilt, true);
        let snapshot = self.checker.store.snapshot();
        let result = work(self);
        self.checker.store.undo(snapshot);
        self.is_spoilt = was_spoilt;
        result
    }

    /// Readies the checker for another phrase.
    fn settle(&mut self) {
        if self.is_spoilt || self.checker.store.rejection().is_some() {
            self.is_spoilt = true;
            self.restart();
            for accepted in self.batch.clone() {
                self.check_next(accepted.source);
                self.prune_weak_types(accepted);
            }
            assert!(self.checker.store.rejection().is_none(), "an accepted phrase is now rejected");
            self.is_spoilt = false;
        } else if let Some(&last) = self.batch.last() {
            self.prune_weak_types(last);
        }
        if self.batch.len() >= BATCH && self.checker.weak_types.is_empty() {
            self.freeze();
        }
    }

    fn check_next(&mut self, source: Source<'p>) {
        let checker = &mut self.checker;
        checker.store.renew_work();
        checker.files.push(File::new(&mut checker.store, checker.program, source));
        checker.context.file = checker.files.len() - 1;
        checker.latest = (checker.context.file, <_>::default());
        checker.units.insert(source.unit);
        checker.earlier.units.insert(source.unit);
        // An earlier weak variable may not come to mention this phrase's types.
        checker.store.deepen();
        let home = checker.store.root(Root::Unit(source.unit));
        checker.store.set_scope(home, checker.store.level());

        self.earlier_weak_types = checker.weak_types.len();
        let ty = checker.metered(|it| it.block(&source.hir.root, BlockKind::Structure, home));
        let Some(ty) = ty else { return };
        self.units.insert(source.unit, ty);
        for variable in checker.store.variables(&checker.weak_types[self.earlier_weak_types..]) {
            let is_known = self.weak_variables.iter().any(|&it| checker.store.repr(it) == variable);
            if checker.store.level_of(variable) != GENERIC && !is_known {
                self.weak_variables.push(variable);
            }
        }
    }

    /// Forgets the latest weak types that are solved, or that no later phrase can reach.
    fn prune_weak_types(&mut self, last: Accepted<'_>) {
        let checker = &mut self.checker;
        if !last.has_names {
            checker.weak_types.truncate(self.earlier_weak_types);
        }
        while checker.weak_types.last().copied().is_some_and(|ty| !checker.has_weak_variables(ty)) {
            checker.weak_types.pop();
        }
    }

    fn freeze(&mut self) {
        self.is_spoilt = true;
        self.checker.metered(Checker::declare_copies);
        let (units, variables) = (take(&mut self.units), self.weak_variables.len());
        let frozen = self.replace_checker().finish(units).interface;
        let batch = self.batch.drain(..);
        self.checker.earlier.frozen.extend(batch.map(|it| (it.source.unit, frozen.clone())));
        self.frozen_variables += variables;
        self.meet_latest_modules();
        self.is_spoilt = false;
    }

    fn restart(&mut self) {
        self.replace_checker();
        self.meet_latest_modules();
    }

    /// Gives the old checker.
    fn replace_checker(&mut self) -> Checker<'p> {
        let earlier = take(&mut self.checker.earlier);
        let fresh = Checker { earlier, ..Checker::new(self.checker.program, &[]) };
        self.units.clear();
        self.weak_variables.clear();
        replace(&mut self.checker, fresh)
    }

    /// `Map.Make(Int).t` is printed as `Ints.t` only by a checker that has met that module.
    fn meet_latest_modules(&mut self) {
        let checker = &mut self.checker;
        let names = checker.earlier.latest_names(Namespace::Module).take(NAMING_MODULES);
        for key in Vec::from_iter(names.map(Key::module)) {
            let holder = checker.earlier.holders_of(&mut checker.store, key)[0];
            let unit = checker.earlier.phrase_at(&checker.store, holder);
            if unit.is_some_and(|unit| checker.earlier.frozen.contains_key(&unit)) {
                let module = checker.store.dot(holder, key);
                checker.speculate(|checker| module_type(checker, module));
            }
        }
    }
}

/// The hidden names of the modules that a phrase opens, each with the place of its `open`.
fn opened_by(hir: &Hir) -> impl Iterator<Item = (u32, Name)> {
    hir.root.items.iter().filter_map(|&item| {
        let Item::Module(definition) = hir.items[item] else { return None };
        let name = hir.bindings[definition.binding].name;
        name.is_hidden().then_some((hir.items.range(item).start, name))
    })
}
