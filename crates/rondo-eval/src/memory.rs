//! Raw memory: the only code that dereferences an address.
//!
//! The accessors are not marked `unsafe`, because all their callers would give the same argument.
//! It is given here once, as *the address invariant*: an [`Address`] that is read or written lies
//! in memory that the machine owns, and no Rust reference to that memory is in use. Addresses come
//! from three sources:
//!
//! - the fields of a value, within its size, since the program keeps the IR's invariants and the
//!   collector updates every value that it can reach;
//! - the registers of a frame, since every call tests that a small frame fits on the stack, a
//!   function with a larger one tests for the rest, and a stack is freed only when nothing can
//!   resume it;
//! - code, since the assembler resolves every jump and no function runs off its end.
#![allow(unsafe_code)]

use std::alloc::{self, GlobalAlloc, Layout, System};
use std::ptr;

/// The size of a word in bytes.
pub(crate) const WORD: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub(crate) struct Address(pub(crate) usize);

impl Address {
    pub(crate) const NULL: Address = Address(0);

    #[inline(always)]
    pub(crate) fn of<T>(pointer: *const T) -> Address {
        Address(pointer.expose_provenance())
    }

    #[inline(always)]
    pub(crate) fn plus(self, words: usize) -> Address {
        Address(self.0.wrapping_add(words.wrapping_mul(WORD)))
    }

    #[inline(always)]
    pub(crate) fn minus(self, words: usize) -> Address {
        Address(self.0.wrapping_sub(words.wrapping_mul(WORD)))
    }

    #[inline(always)]
    pub(crate) fn offset(self, bytes: isize) -> Address {
        Address(self.0.wrapping_add_signed(bytes))
    }

    /// The distance from `base` up to here. It is huge if `base` is the higher one.
    #[inline(always)]
    pub(crate) fn words_from(self, base: Address) -> usize {
        self.0.wrapping_sub(base.0) / WORD
    }

    #[inline(always)]
    fn pointer<T>(self) -> *mut T {
        ptr::with_exposed_provenance_mut(self.0)
    }

    /// Reads plain data, for which any bits are valid, or a `T` that was written here.
    #[inline(always)]
    pub(crate) fn read<T: Copy>(self) -> T {
        // SAFETY: the address invariant. No alignment is assumed.
        unsafe { self.pointer::<T>().read_unaligned() }
    }

    #[inline(always)]
    pub(crate) fn write<T: Copy>(self, value: T) {
        // SAFETY: the address invariant. No alignment is assumed.
        unsafe { self.pointer::<T>().write_unaligned(value) }
    }

    /// Starts to fetch what is here into the cache, where the processor can be told to.
    #[inline(always)]
    pub(crate) fn prefetch(self) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has the instruction, which accepts any address.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(self.pointer());
        }
    }

    /// Copies bytes to a range that may overlap.
    #[inline(always)]
    pub(crate) fn copy_to(self, target: Address, bytes: usize) {
        // SAFETY: the address invariant, for both ranges.
        unsafe { ptr::copy(self.pointer::<u8>(), target.pointer(), bytes) }
    }

    /// The caller drops the slice before the memory is written or collected.
    #[inline(always)]
    pub(crate) fn bytes<'a>(self, length: usize) -> &'a [u8] {
        // SAFETY: the address invariant; the slice lasts no longer than one instruction.
        unsafe { std::slice::from_raw_parts(self.pointer(), length) }
    }

    /// The caller touches the memory in no other way while it holds the slice.
    #[inline(always)]
    pub(crate) fn bytes_mut<'a>(self, length: usize) -> &'a mut [u8] {
        // SAFETY: the address invariant; the slice lasts no longer than one instruction.
        unsafe { std::slice::from_raw_parts_mut(self.pointer(), length) }
    }
}

/// Gives the system the pages that the process has freed. Glibc would keep them for small
/// allocations, and a [`Region`] could not use them.
pub(crate) fn release_free_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes the allocator's locks, and touches no memory that is in use.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// An owned run of words. They start out undefined, and cost nothing until they are touched.
/// They come from the system's allocator, which can grow a large block without copying it.
pub(crate) struct Region {
    start: Address,
    layout: Layout,
}

impl Region {
    /// A region that the machine cannot start without. Failure ends the process, as for a `Vec`.
    pub(crate) fn new(words: usize) -> Region {
        Region::try_new(words).unwrap_or_else(|| alloc::handle_alloc_error(Layout::new::<usize>()))
    }

    pub(crate) fn try_new(words: usize) -> Option<Region> {
        let layout = Layout::array::<usize>(words.max(1)).ok()?;
        // SAFETY: the layout is not empty.
        let start = unsafe { System.alloc(layout) };
        (!start.is_null()).then(|| Region { start: Address::of(start), layout })
    }

    /// Changes the size and keeps the contents, perhaps at another address. On failure, which gives
    /// `false`, nothing changes.
    pub(crate) fn resize(&mut self, words: usize) -> bool {
        let Ok(layout) = Layout::array::<usize>(words.max(1)) else { return false };
        // SAFETY: the region was allocated with `self.layout`, and the new size is that of a valid
        // layout that is not empty.
        let start = unsafe { System.realloc(self.start.pointer(), self.layout, layout.size()) };
        if !start.is_null() {
            (self.start, self.layout) = (Address::of(start), layout);
            #[cfg(target_os = "linux")]
            self.ask_for_huge_pages();
        }
        !start.is_null()
    }

    /// With small pages, a large heap spends much of its time on faults and on translating addresses.
    #[cfg(target_os = "linux")]
    fn ask_for_huge_pages(&self) {
        use std::ffi::{c_int, c_void};
        const LEAST_BYTES: usize = 16 << 20;
        const PAGE_BYTES: usize = 4096;
        const MADV_HUGEPAGE: c_int = 14;
        unsafe extern "C" {
            fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
        }
        if self.layout.size() >= LEAST_BYTES {
            // Advice for only a part of the mapping would split it, and growing it would then copy.
            let start = Address(self.start.0 / PAGE_BYTES * PAGE_BYTES);
            // SAFETY: this advice changes no contents and no permissions. It may be refused.
            unsafe { madvise(start.pointer(), self.end().0 - start.0 + WORD, MADV_HUGEPAGE) };
        }
    }

    /// Doubles the size. Failure ends the process, as for a `Vec`.
    pub(crate) fn double(&mut self) {
        if !self.resize(2 * self.words()) {
            alloc::handle_alloc_error(self.layout);
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> Address {
        self.start
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> Address {
        self.start.plus(self.words())
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> usize {
        self.layout.size() / WORD
    }

    pub(crate) fn contains(&self, address: Address) -> bool {
        address.words_from(self.start) < self.words()
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        // SAFETY: the region was allocated with this layout, and is freed only here.
        unsafe { System.dealloc(self.start.pointer(), self.layout) }
    }
}
