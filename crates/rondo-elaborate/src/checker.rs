//! The state of the checker, and the guards through which its context changes.

use std::mem::{replace, take};
use std::rc::Rc;
use std::sync::Arc;

use la_arena::ArenaMap;
use rondo_diagnostics::{Range, Span, with_stack};
use rondo_infer::{Facts, Infer};
use rondo_names::UnitId;
use rondo_resolve::hir::{BindingId, Hir, ItemId, ModuleExprId, OpenId};
use rondo_typed::Outline;
use rondo_types::{
    Extension, Key, Level, Path, PathSubstitutions, Place, Root, Scoped, SlotId, Store, Type,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Claims;
use crate::classes::Classes;
use crate::errors::ValueCycles;
use crate::inquiry::Sightings;
use crate::matching::Comparisons;
use crate::phrases::Earlier;
use crate::recursion::{GroupId, Recursion};
use crate::resolve::Predefinitions;
use crate::{Options, Program, Source};

pub(crate) struct Checker<'p> {
    pub(crate) store: Store,
    pub(crate) program: &'p dyn Program,
    pub(crate) options: Options,
    pub(crate) files: Vec<File<'p>>,
    pub(crate) units: FxHashSet<UnitId>,
    pub(crate) context: Context,
    /// The file and the place of the latest item or obligation, where a check that runs out stops.
    pub(crate) latest: (usize, Range),
    pub(crate) recursion: Recursion,
    pub(crate) value_cycles: ValueCycles,
    pub(crate) classes: Classes,
    pub(crate) comparisons: Comparisons,
    pub(crate) predefined: Predefinitions,
    /// The roots that are functors' parameters, of which there can be no alias.
    pub(crate) parameters: FxHashSet<Path>,
    /// The paths by which signatures name their own components.
    pub(crate) signatures: FxHashSet<Path>,
    /// The homes of sealed modules, each with its signature and the whole sealing.
    pub(crate) sealings: FxHashMap<Path, (Span, Span)>,
    /// The applications that have an obligation already, and under which substitutions.
    pub(crate) obliged_applications: FxHashSet<(Path, PathSubstitutions)>,
    /// The modules that are unpacked, each with the module type of its package.
    pub(crate) unpacked: FxHashMap<Path, Path>,
    pub(crate) package_outlines: FxHashMap<Path, Arc<Outline>>,
    /// The uses of types whose own definitions were under way.
    pub(crate) unchecked_uses: Vec<(Type, Range)>,
    /// The types of definitions that the value restriction may have left open.
    pub(crate) weak_types: Vec<Type>,
    /// The homes of the functors whose bodies have left some, each with the body's last level.
    pub(crate) weak_functors: FxHashMap<Path, Level>,
    /// What the earlier phrases of an interactive session have defined.
    pub(crate) earlier: Earlier,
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
    pub(crate) sites: FxHashMap<ItemId, Rc<Site>>,
    /// The modules that are packed, each with its path and its module type.
    pub(crate) packed: FxHashMap<ModuleExprId, (Path, Path)>,
    pub(crate) uses: Vec<UnitId>,
    pub(crate) used: FxHashSet<UnitId>,
    pub(crate) claims: Claims,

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
    Exception(Arc<Extension>),
}

/// What the module language knows of where it is, besides the store's [`Place`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    pub(crate) file: usize,
    pub(crate) group: Option<GroupId>,
    /// The applicative functor whose body this is in, and which may therefore make no new types.
    pub(crate) applicative: Option<Range>,
    /// The home of the innermost body of a generative functor that this is in.
    pub(crate) generating: Option<Path>,
    pub(crate) is_in_expression: bool,
    pub(crate) is_in_functor: bool,
    pub(crate) is_in_signature: bool,
}

/// All that checking needs to know of where something is written.
pub(crate) struct Site {
    pub(crate) context: Context,
    pub(crate) place: Place,
}

impl<'p> Checker<'p> {
    pub(crate) fn new(program: &'p dyn Program, sources: &[Source<'p>]) -> Checker<'p> {
        let mut store = Store::new(program.names().clone());
        for Source { hir, earlier, is_interface, .. } in sources {
            let bytes = hir.root.items.last().map_or(0, |&last| hir.items.range(last).end);
            store.allow_work_for(bytes as usize);
            store.inherit_errors(earlier);
            // An interface looks little up.
            store.reserve_for(if *is_interface { 0 } else { bytes as usize });
        }
        Checker {
            files: sources.iter().map(|&source| File::new(&mut store, program, source)).collect(),
            units: sources.iter().map(|source| source.unit).collect(),
            predefined: Predefinitions::new(&mut store),
            store,
            program,
            options: program.options(),
            context: Context::default(),
            latest: (0, Range::default()),
            recursion: Recursion::default(),
            value_cycles: ValueCycles::default(),
            classes: Classes::default(),
            comparisons: Comparisons::default(),
            parameters: FxHashSet::default(),
            signatures: FxHashSet::default(),
            sealings: FxHashMap::default(),
            obliged_applications: FxHashSet::default(),
            unpacked: FxHashMap::default(),
            package_outlines: FxHashMap::default(),
            unchecked_uses: Vec::new(),
            weak_types: Vec::new(),
            weak_functors: FxHashMap::default(),
            earlier: Earlier::default(),
        }
    }

    pub(crate) fn file(&mut self) -> &mut File<'p> {
        &mut self.files[self.context.file]
    }

    /// Whether there is no file, and all the modules in sight have been checked already.
    pub(crate) fn only_prints(&self) -> bool {
        self.files.is_empty()
    }

    pub(crate) fn hir(&self) -> &'p Hir {
        self.files[self.context.file].source.hir
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span { file: self.files[self.context.file].source.file, range }
    }

    /// Notes that the work on an item or an obligation begins.
    pub(crate) fn reach(&mut self, range: Range) {
        self.latest = (self.context.file, range);
        self.store.top_up_work();
    }

    pub(crate) fn infer(&mut self) -> Infer<'_> {
        let source = self.file().source;
        Infer::new(self, source.hir, source.file)
    }

    pub(crate) fn here(&self) -> Rc<Site> {
        Rc::new(Site { context: self.context, place: self.store.place().clone() })
    }

    /// Runs `work` at `site`. What it does is to last, whatever becomes of the work that asked, so
    /// it shares none of that work's assumptions.
    pub(crate) fn at<T>(&mut self, site: &Site, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (take(&mut self.unchecked_uses), take(&mut self.comparisons.assumed));
        let result = self.at_place(&site.place, |this| this.within(site.context, work));
        (self.unchecked_uses, self.comparisons.assumed) = outer;
        result
    }

    /// Runs `work` in another context, at the same place.
    pub(crate) fn within<T>(&mut self, context: Context, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = replace(&mut self.context, context);
        let result = with_stack(|| work(self));
        self.context = outer;
        result
    }
}

impl<'p> File<'p> {
    pub(crate) fn new(store: &mut Store, program: &'p dyn Program, source: Source<'p>) -> File<'p> {
        let mut facts = Facts::default();
        facts.typed.ocaml = program.targets_ocaml().then(Box::default);
        crate::usage::choose_warnings(&mut facts, program, &source);
        File {
            source,
            prelude: program.prelude(source.file).map(|unit| store.root(Root::Unit(unit))),
            facts,
            entities: ArenaMap::default(),
            opens: ArenaMap::default(),
            last_open: None,
            skipped_opens: FxHashMap::default(),
            sites: FxHashMap::default(),
            packed: FxHashMap::default(),
            uses: Vec::new(),
            used: FxHashSet::default(),
            claims: Claims::default(),
            sightings: Sightings::wanted(program.inquiry(), source.file),
        }
    }
}

impl AsRef<Store> for Checker<'_> {
    fn as_ref(&self) -> &Store {
        &self.store
    }
}

impl AsMut<Store> for Checker<'_> {
    fn as_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}
