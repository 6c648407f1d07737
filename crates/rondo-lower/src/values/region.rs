//! Where the components of modules are stored.

use std::collections::VecDeque;

use la_arena::Idx;
use rondo_ir::{Expr, ExprId, Global};

use super::{CallableId, DefinitionId};
use crate::emit::{Prefix, Variable};
use crate::lowering::Lowering;
use crate::modules::ModuleId;

pub(crate) type RegionId = Idx<Region>;

/// Storage with one lifetime: the program's globals, or the block that is made each time a
/// module inside an expression is evaluated.
///
/// What a region's code turns out to need is set up in its prologue, which is written last.
#[derive(Default)]
pub(crate) struct Region {
    /// The variable that holds the block; none for the globals.
    block: Option<Variable>,
    size: u32,
    /// Allocations, which have no effect and may come in any order.
    prologue: Vec<ExprId>,
    /// The effects of library units, which follow the prologue.
    effects: Vec<ExprId>,
    pub(crate) jobs: VecDeque<Job>,
}

/// Room for one value in a region.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Storage {
    region: RegionId,
    index: u32,
}

/// Work that must be done before a region is closed.
pub(crate) enum Job {
    Lower(CallableId),
    StoreClosure(CallableId, Storage),
    StoreCell(DefinitionId, Storage),
    StoreConstructor(String, Storage),
    StartLibrary(ModuleId),
}

impl Lowering<'_> {
    pub(crate) fn open_region(&mut self) -> RegionId {
        self.regions.alloc(Region { block: Some(self.frame.fresh()), ..Region::default() })
    }

    pub(crate) fn new_storage(&mut self, region: RegionId) -> Storage {
        let index = self.regions[region].size;
        self.regions[region].size += 1;
        Storage { region, index }
    }

    pub(crate) fn new_global(&mut self) -> Global {
        Global(self.new_storage(self.globals).index)
    }

    pub(crate) fn global_count(&self) -> u32 {
        self.regions[self.globals].size
    }

    pub(crate) fn load(&mut self, Storage { region, index }: Storage) -> ExprId {
        let expr = match self.regions[region].block {
            Some(block) => Expr::Field(self.read_variable(block), index),
            None => Expr::Global(Global(index)),
        };
        self.ir.add(expr)
    }

    pub(crate) fn store(&mut self, Storage { region, index }: Storage, value: ExprId) -> ExprId {
        let expr = match self.regions[region].block {
            Some(block) => Expr::SetField(self.read_variable(block), index, value),
            None => Expr::SetGlobal(Global(index), value),
        };
        self.ir.add(expr)
    }

    fn store_in_prologue(&mut self, storage: Storage, value: ExprId) {
        let store = self.store(storage, value);
        self.regions[storage.region].prologue.push(store);
    }

    /// Puts before `body` all that it needs of the region, in the function that opened it.
    pub(crate) fn close_region(&mut self, region: RegionId, body: ExprId) -> ExprId {
        while let Some(job) = self.regions[region].jobs.pop_front() {
            self.do_job(region, job);
        }
        let Region { block, size, prologue, effects, .. } = &mut self.regions[region];
        let mut prefix = Prefix::default();
        if let Some(block) = block.filter(|_| *size > 0) {
            let fields = vec![self.ir.add(Expr::Uninitialised); *size as usize];
            prefix.bind(block, self.ir.add(Expr::Block { tag: 0, fields }));
        }
        prologue.drain(..).chain(effects.drain(..)).for_each(|step| prefix.effect(step));
        self.finish(prefix, body)
    }

    fn do_job(&mut self, region: RegionId, job: Job) {
        match job {
            Job::Lower(callable) => self.lower_callable(callable),
            Job::StoreClosure(callable, storage) => {
                let closure = Expr::Closure(self.new_closure(callable));
                let closure = self.ir.add(closure);
                self.store_in_prologue(storage, closure);
            }
            Job::StoreCell(definition, storage) => {
                let cell = self.new_cell(definition);
                self.store_in_prologue(storage, cell);
            }
            Job::StoreConstructor(name, storage) => {
                let constructor = self.ir.add(Expr::NewExtension(name));
                self.store_in_prologue(storage, constructor);
            }
            Job::StartLibrary(unit) => {
                let effects = self.run_module(unit);
                self.regions[region].effects.push(effects);
            }
        }
    }
}
