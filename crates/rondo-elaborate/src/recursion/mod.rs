//! Recursive groups: types first, then values, then obligations (Dreyer, "A Type System for
//! Recursive Modules"), each on demand.

mod agenda;
mod assumptions;
mod cycles;
mod demand;
mod equations;
mod guarded;
mod injectivity;
mod obligations;
mod offers;
mod values;

use std::rc::Rc;

use rondo_diagnostics::{Range, Span};
use rondo_resolve::hir::{self, ItemId, ModuleDefinition, ModuleExprId, ModuleSource};
use rondo_types::{Key, ModType, Path, Reported, SlotId};
use rustc_hash::{FxHashMap, FxHashSet};

use self::agenda::{Agenda, Phase, Task};
use self::cycles::Finders;
use self::demand::Demand;
pub(crate) use self::demand::Job;
use self::injectivity::Sources;
pub(crate) use self::obligations::{Obligation, Policy, Record, Safety};
use self::offers::Beliefs;
use self::values::Values;
use crate::block::BlockKind;
use crate::checker::{Checker, Context, Site};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct GroupId(usize);

#[derive(Default)]
pub(crate) struct Recursion {
    /// One for each group that is being checked.
    groups: Vec<Agenda>,
    demands: FxHashMap<SlotId, Demand>,
    /// The slots being worked out, outermost first.
    active: Vec<SlotId>,
    /// For an include that is under way, the keys that it has been taken to lack.
    absences: FxHashMap<SlotId, Vec<(Path, Option<Key>)>>,
    kinds: FxHashMap<(usize, ItemId), BlockKind>,
    /// Outside a group, the obligations on a module that is not defined yet.
    waiting: Vec<(Path, Obligation, Range)>,
    /// The functors whose parameters define no type or module type.
    plain_functors: FxHashSet<Path>,
    /// The modules whose packages may be made by code that can name their types.
    undecided: Vec<Path>,
    values: Values,

    finders: Finders,
    sources: Sources,
    beliefs: Beliefs,
    /// Whether the outermost group has a cycle of modules, or paths that grow. Matching might then
    /// have no end.
    endless: Option<Reported>,
    /// Under the `guarded` policy, where each functor application stands.
    applications: FxHashMap<Path, Span>,
}

/// A body that is known outside by `outer`, with the type `expected`.
#[derive(Clone, Copy)]
pub(crate) struct Sealing {
    pub(crate) body: ModuleExprId,
    pub(crate) outer: Path,
    pub(crate) expected: ModType,
    pub(crate) signature: Span,
}

impl Checker<'_> {
    /// Runs `work` in a recursive group: the one around it, or a new one that is then completed.
    pub(crate) fn in_group<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        if self.context.group.is_some() {
            return work(self);
        }
        self.store.note_recursive_signature();
        if self.recursion.groups.is_empty() {
            self.recursion.sources = Sources::default();
            self.recursion.sources.first_root = Some(self.store.anonymous_root());
        }
        let group = GroupId(self.recursion.groups.len());
        self.recursion.groups.push(Default::default());
        let result = self.within(Context { group: Some(group), ..self.context }, work);
        while let Some((site, task)) = self.recursion.groups[group.0].next() {
            self.at(&site, |this| this.run(task));
        }
        self.recursion.groups.pop();
        if self.recursion.groups.is_empty() {
            self.recursion.endless = None;
            self.settle_beliefs();
        }
        result
    }

    pub(crate) fn note_endless(&mut self, reported: Reported) {
        if !self.recursion.groups.is_empty() {
            self.recursion.endless = Some(reported);
        }
    }

    fn run(&mut self, task: Task) {
        match task {
            Task::Force(slot) => {
                self.slot_item(slot);
                self.report_fault(self.store.slot(slot).span.range);
            }
            Task::Sealing(sealing) => {
                self.check_sealing(sealing);
                self.report_fault(self.hir().module_exprs.range(sealing.body));
            }
            Task::Item(item, _) => self.demand_item(item),
            Task::Check(obligation, _)
                if self.recursion.endless.is_some() && obligation.compares_modules() => {}
            Task::Check(obligation, range) => self.discharge(obligation, range),
        }
    }

    fn schedule(&mut self, phase: Phase, site: Rc<Site>, task: Task) {
        // An item that is generalised with one of an outer group outlives its own.
        let groups = &mut self.recursion.groups;
        let last = groups.len().saturating_sub(1);
        if let Some(group) = site.context.group.and_then(|it| groups.get_mut(it.0.min(last))) {
            group.add(phase, site, task);
        }
    }

    /// Makes sure that the items of a block in a group are checked, if nothing demands them first.
    pub(crate) fn postpone_items(&mut self, items: &[ItemId], kind: BlockKind) {
        let (hir, site) = (self.hir(), self.here());
        for &item in items {
            self.file().sites.insert(item, site.clone());
            if kind == BlockKind::Signature {
                self.recursion.kinds.insert((self.context.file, item), kind);
            }
            let phase = match hir.items[item] {
                hir::Item::Let(_)
                | hir::Item::Classes(_)
                | hir::Item::Eval(_)
                | hir::Item::Value { .. }
                | hir::Item::Exception(_)
                | hir::Item::Extension(_) => Phase::Values,
                _ => Phase::Types,
            };
            self.schedule(phase, site.clone(), Task::Item(item, hir.items.range(item).start));
        }
    }

    /// `module rec`, outside any group. Its members are components of the enclosing structure,
    /// which therefore serves as the recursion variable.
    pub(crate) fn recursive_modules(
        &mut self,
        item: ItemId,
        members: &[ModuleDefinition],
        kind: BlockKind,
    ) {
        self.in_group(|this| {
            for &member in members {
                if let Some((slot, home)) = this.location(member.binding) {
                    this.offer(slot, item, Job::Module(member));
                    this.note_member(home);
                }
            }
            this.postpone_items(&[item], kind);
        });
    }

    /// Nothing outside a sealing can need its body, so in a group the body waits its turn.
    pub(crate) fn seal(&mut self, sealing: Sealing) {
        match self.context.group {
            Some(_) => self.schedule(Phase::Types, self.here(), Task::Sealing(sealing)),
            None => self.check_sealing(sealing),
        }
    }

    /// The body of a functor that `defines` a module can mention that module, so it is recursive.
    pub(crate) fn link_body(&mut self, sealing: Sealing) {
        self.in_group(|this| {
            this.note_member(this.store.root_of(sealing.outer));
            this.seal(sealing);
        });
    }

    /// Checks something now, or in a group once all its definitions are known.
    pub(crate) fn oblige(&mut self, obligation: impl Into<Obligation>, range: Range) {
        let obligation = obligation.into();
        if self.context.group.is_none() {
            return self.discharge(obligation, range);
        }

        let is_early = obligation.is_about_cycles() || obligation.is_about_layout();
        self.schedule(
            if is_early { Phase::Cycles } else { Phase::Obligations },
            self.here(),
            Task::Check(obligation, range),
        );
    }

    pub(crate) fn oblige_once_defined(
        &mut self,
        module: Path,
        obligation: impl Into<Obligation>,
        range: Range,
    ) {
        match self.context.group {
            Some(_) => self.oblige(obligation, range),
            None => self.recursion.waiting.push((module, obligation.into(), range)),
        }
    }

    pub(crate) fn release_obligations(&mut self, module: Path) {
        while let Some((_, obligation, range)) =
            self.recursion.waiting.pop_if(|(owner, ..)| *owner == module)
        {
            self.discharge(obligation, range);
        }
    }

    pub(crate) fn require_outline(&mut self, module: ModuleExprId, home: Path) {
        if self.program.may_run() {
            self.oblige(Record::Outline(module, home), self.hir().module_exprs.range(module));
        }
    }

    fn require_outlines(&mut self, members: &[ModuleDefinition]) {
        for member in members {
            if let (ModuleSource::Expr(module), Some((_, home))) =
                (member.source, self.location(member.binding))
            {
                self.require_outline(module, home);
            }
        }
    }
}
