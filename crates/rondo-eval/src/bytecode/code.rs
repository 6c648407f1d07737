//! Assembled code, and what the machine knows about each place in it.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::iter;
use std::ops::Range;

use rondo_diagnostics::Span;
use rondo_ir::{ComponentName, Layout};
use rondo_runtime::raw::{Address, Region, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Register;
use super::cpu::stride;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SiteId(pub(super) u32);

/// The registers that hold values: a list in [`Code`], which shares its tail with others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LiveSet(Option<u32>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CatcherId(pub(super) u32);

/// What holds when an instruction starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Context {
    pub(crate) live: LiveSet,
    /// The innermost handler in the same function.
    pub(crate) catcher: Option<CatcherId>,
    pub(crate) place: Option<Span>,
}

/// A run of instructions with one context.
pub(super) struct Stretch {
    pub(super) offset: usize,
    pub(super) context: Context,
}

/// The handler of a `try`.
#[derive(Clone, Copy)]
pub(crate) struct Catcher {
    pub(crate) code: Address,
    pub(crate) exception: Register,
}

/// Describes a call under way. It lies just before the return address.
#[derive(Clone, Copy)]
pub(crate) struct ReturnPoint {
    /// The distance in words from the caller's frame to the callee's.
    pub(crate) frame: u32,
    pub(crate) result: Register,
    pub(crate) site: SiteId,
}

impl ReturnPoint {
    /// Set in a frame's return address once the collector has seen all the frames below.
    pub(crate) const SCANNED: usize = 1;

    /// A frame's return address, and the description before it.
    ///
    /// # Safety
    /// The frame is that of a call under way.
    #[inline(always)]
    pub(crate) unsafe fn of(frame: Address) -> (Address, ReturnPoint) {
        let address = Address(frame.read::<usize>() & !Self::SCANNED);
        (address, address.offset(-(stride::<ReturnPoint>() as isize)).read())
    }

    #[inline(always)]
    pub(crate) fn caller(self, frame: Address) -> Address {
        frame.minus(self.frame as usize)
    }
}

/// All the code of a machine. It only grows.
#[derive(Default)]
pub(crate) struct Code {
    /// The code of each program by its start, with its sites in order.
    pub(super) chunks: BTreeMap<Address, (Region, Range<usize>)>,
    pub(super) sites: Vec<Stretch>,
    /// The sites of instructions that have trapped, for a loop in which a primitive keeps raising.
    recent_sites: [Cell<(Address, SiteId)>; 31],
    pub(super) catchers: Vec<Catcher>,
    live: Vec<(Register, LiveSet)>,
    /// The code that [`Core::make_detour`](super::Core::make_detour) has made.
    pub(super) detours: FxHashMap<[usize; 4], Address>,
    layouts: FxHashMap<Layout, Value>,
    positions: FxHashMap<(usize, ComponentName), usize>,
    /// The most registers that any function uses.
    pub(crate) largest_frame: u32,
    /// The entries of the functions that do nothing but raise their argument.
    pub(crate) raisers: FxHashSet<Address>,
}

impl Code {
    pub(crate) fn site_at(&self, pc: Address) -> SiteId {
        let recent = &self.recent_sites[pc.0 / 4 % self.recent_sites.len()];
        if recent.get().0 != pc {
            recent.set((pc, self.search_site(pc)));
        }
        recent.get().1
    }

    fn search_site(&self, pc: Address) -> SiteId {
        let chunk = self.chunks.range(..=pc).next_back().filter(|(_, it)| it.0.contains(pc));
        let (_, (region, sites)) = chunk.expect("the machine runs only its own code");
        let offset = pc.0 - region.start().0;
        let earlier = self.sites[sites.clone()].partition_point(|site| site.offset <= offset);
        SiteId((sites.start + earlier - 1) as u32)
    }

    pub(crate) fn place(&self, site: SiteId) -> Option<Span> {
        self.sites[site.0 as usize].context.place
    }

    #[inline]
    pub(super) fn catcher(&self, site: SiteId) -> Option<Catcher> {
        let catcher = self.sites[site.0 as usize].context.catcher?;
        Some(self.catchers[catcher.0 as usize])
    }

    #[inline(never)]
    pub(super) fn raises_its_argument(&self, entry: Address) -> bool {
        self.raisers.contains(&entry)
    }

    pub(crate) fn live_registers(&self, site: SiteId) -> impl Iterator<Item = Register> {
        let mut rest = self.sites[site.0 as usize].context.live;
        iter::from_fn(move || {
            let register;
            (register, rest) = self.live[rest.0? as usize];
            Some(register)
        })
    }

    pub(super) fn with_live(&mut self, rest: LiveSet, register: Register) -> LiveSet {
        self.live.push((register, rest));
        LiveSet(Some(self.live.len() as u32 - 1))
    }

    /// The number of a layout, which is the same for equal ones.
    pub(crate) fn layout(&mut self, layout: &Layout) -> Value {
        if let Some(&number) = self.layouts.get(layout) {
            return number;
        }
        let number = Value::int(self.layouts.len() as i64);
        self.layouts.insert(layout.clone(), number);
        let positions = layout.names.iter().enumerate();
        self.positions.extend(positions.map(|(position, &name)| ((number.0, name), position)));
        number
    }

    pub(super) fn position(&self, layout: Value, name: ComponentName) -> Option<usize> {
        self.positions.get(&(layout.0, name)).copied()
    }
}
