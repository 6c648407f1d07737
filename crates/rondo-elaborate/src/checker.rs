//! The state of the checker, and of the place that it is at.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use la_arena::ArenaMap;
use rondo_diagnostics::{Diagnostic, Range, Span};
use rondo_infer::{Facts, Infer, fault_diagnostic};
use rondo_names::UnitId;
use rondo_resolve::hir::{BindingId, Hir, ItemId, OpenId};
use rondo_types::{
    Equation, Extension, Fault, Key, Level, Limit, Path, PathSubstitutions, SlotId, Store, Type,
    within_work_limit,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inquiry::Sightings;
use crate::matching::Comparisons;
use crate::recursion::{GroupId, Recursion};
use crate::resolve::Predefinitions;
use crate::{CyclePolicy, Options, Program, Source};

pub(crate) struct Checker<'p> {
    pub(crate) store: Store,
    pub(crate) program: &'p dyn Program,
    pub(crate) options: Options,
    pub(crate) files: Vec<File<'p>>,
    pub(crate) context: Context,
    /// The file and the place of the latest item or obligation, where a check that runs out stops.
    pub(crate) latest: (usize, Range),
    pub(crate) recursion: Recursion,
    pub(crate) comparisons: Comparisons,
    pub(crate) predefined: Predefinitions,
    /// The roots that are functors' parameters, of which there can be no alias.
    pub(crate) parameters: FxHashSet<Path>,
    /// The homes of sealed modules, each with its signature and the whole sealing.
    pub(crate) sealings: FxHashMap<Path, (Span, Span)>,
    /// The applications in paths that have been checked, and under which substitutions.
    pub(crate) checked_applications: FxHashSet<(Path, PathSubstitutions)>,
    /// The uses of types whose own definitions were under way.
    pub(crate) unchecked_uses: Vec<(Type, Range)>,
    /// The types of definitions that the value restriction may have left open.
    pub(crate) weak_types: Vec<Type>,
}

pub(crate) struct File<'p> {
    pub(crate) source: Source<'p>,
    pub(crate) prelude: Option<Path>,
    pub(crate) facts: Facts,
    pub(crate) entities: ArenaMap<BindingId, Entity>,
    pub(crate) opens: ArenaMap<OpenId, Entity>,
    /// The innermost open at the last name that was resolved.
    pub(crate) last_open: Option<OpenId>,
    /// For a name, a long run of opens that lack it: the innermost, and the first one beyond it.
    pub(crate) skipped_opens: FxHashMap<Key, (OpenId, Option<OpenId>)>,
    /// Where the items of recursive groups are written.
    pub(crate) places: FxHashMap<ItemId, Rc<Place>>,
    pub(crate) uses: Vec<UnitId>,
    pub(crate) used: FxHashSet<UnitId>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) sightings: Option<Box<Sightings<'p>>>,
}

/// What a binding stands for. A variable's type is in the file's facts instead.
#[derive(Clone)]
pub(crate) enum Entity {
    /// A component of the structure or signature at `owner`.
    Component {
        owner: Path,
        slot: SlotId,
        key: rondo_types::Key,
    },
    Path(Path),
    Exception(std::sync::Arc<Extension>),
}

/// The part of a place that the store does not hold.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    pub(crate) file: usize,
    pub(crate) group: Option<GroupId>,
    /// The applicative functor whose body this is in, and which may therefore make no new types.
    pub(crate) applicative: Option<Range>,
    pub(crate) is_in_signature: bool,
}

/// All that checking needs to know of where something is written.
pub(crate) struct Place {
    pub(crate) context: Context,
    pub(crate) level: Level,
    substitutions: PathSubstitutions,
    equations: Vec<Equation>,
    enclosing: Vec<Path>,
}

impl<'p> Checker<'p> {
    pub(crate) fn new(program: &'p dyn Program, sources: &[Source<'p>]) -> Checker<'p> {
        let (mut store, options) = (Store::new(program.names().clone()), program.options());
        store.allows_cycles = options.cycles == CyclePolicy::All;
        let file = |&source: &Source<'p>| {
            let prelude =
                program.prelude(source.file).map(|unit| store.root(rondo_types::Root::Unit(unit)));
            let (facts, entities, opens, places, uses, used, diagnostics) = Default::default();
            File {
                source,
                prelude,
                facts,
                entities,
                opens,
                last_open: None,
                skipped_opens: FxHashMap::default(),
                sightings: Sightings::wanted(program.inquiry(), source.file),
                places,
                uses,
                used,
                diagnostics,
            }
        };
        let files = sources.iter().map(file).collect();
        for Source { hir, .. } in sources {
            let bytes = hir.root.items.last().map_or(0, |&last| hir.items.range(last).end);
            store.allow_more_work(bytes as usize * Limit::WORK_STEPS_PER_BYTE);
        }
        let predefined = Predefinitions::new(&mut store);
        let (
            context,
            recursion,
            comparisons,
            parameters,
            sealings,
            checked_applications,
            unchecked_uses,
            weak_types,
        ) = Default::default();
        Checker {
            latest: (0, Range::default()),
            store,
            program,
            options,
            files,
            context,
            recursion,
            comparisons,
            predefined,
            parameters,
            sealings,
            checked_applications,
            unchecked_uses,
            weak_types,
        }
    }

    pub(crate) fn file(&mut self) -> &mut File<'p> {
        &mut self.files[self.context.file]
    }

    pub(crate) fn hir(&self) -> &'p Hir {
        self.files[self.context.file].source.hir
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span { file: self.files[self.context.file].source.file, range }
    }

    pub(crate) fn infer(&mut self) -> Infer<'_> {
        let source = self.file().source;
        Infer::new(self, source.hir, source.file)
    }

    pub(crate) fn here(&self) -> Rc<Place> {
        let Store { level, substitutions, .. } = self.store;
        Rc::new(Place {
            context: self.context,
            level,
            substitutions,
            equations: self.equations.clone(),
            enclosing: self.enclosing.clone(),
        })
    }

    /// Runs `work` at `place`. What it does is to last, whatever becomes of the work that asked.
    pub(crate) fn at<T>(&mut self, place: &Place, work: impl FnOnce(&mut Self) -> T) -> T {
        use std::mem::{replace, take};
        let resume = self.suspend_snapshots();
        let outer = (
            replace(&mut self.context, place.context),
            replace(&mut self.store.level, place.level),
            replace(&mut self.store.substitutions, place.substitutions),
            replace(&mut self.store.enclosing, place.enclosing.clone()),
            replace(&mut self.store.equations, place.equations.clone()),
            take(&mut self.store.fault),
            take(&mut self.unchecked_uses),
        );
        let result = rondo_diagnostics::with_stack(|| work(self));
        let store = &mut self.store;
        let fault;
        (
            self.context,
            store.level,
            store.substitutions,
            store.enclosing,
            store.equations,
            fault,
            self.unchecked_uses,
        ) = outer;
        store.fault = fault.or(store.fault.take());
        resume(&mut self.store);
        result
    }

    /// Runs `work` in another context, at the same place.
    pub(crate) fn within<T>(&mut self, context: Context, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::replace(&mut self.context, context), self.substitutions);
        let result = rondo_diagnostics::with_stack(|| work(self));
        (self.context, self.store.substitutions) = outer;
        result
    }

    /// Runs `work`, or else reports that the steps ran out. Then only the diagnostics are of use.
    pub(crate) fn metered<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let result = within_work_limit(|| work(self));
        if result.is_none() {
            self.report_work_limit();
        } else if self.abandoned.is_some()
            && !self.files.iter().flat_map(|it| &it.diagnostics).any(Diagnostic::is_error)
        {
            self.fault = self.abandoned.take();
            self.report_fault_at_latest();
        }
        result
    }

    pub(crate) fn report_work_limit(&mut self) {
        self.fault = Some(Fault::Limit(Limit::Work));
        self.report_fault_at_latest();
    }

    fn report_fault_at_latest(&mut self) {
        let range;
        (self.context.file, range) = self.latest;
        self.report_fault(range);
    }

    /// Reports the question that had no answer while `range` was being checked, if there was one.
    pub(crate) fn report_fault(&mut self, range: Range) -> bool {
        let Some(fault) = self.fault.take() else { return false };
        if let Fault::CyclicModule(_) = fault {
            self.note_endless();
        }
        let diagnostic = fault_diagnostic(fault, self.span(range));
        self.file().diagnostics.push(diagnostic);
        true
    }
}

impl Deref for Checker<'_> {
    type Target = Store;

    fn deref(&self) -> &Store {
        &self.store
    }
}

impl DerefMut for Checker<'_> {
    fn deref_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}
