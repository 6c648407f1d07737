//! Addresses, and the runs of memory that they point into.

use std::alloc::{self, GlobalAlloc, Layout, System};
use std::ptr;

/// The size of a word in bytes.
pub const WORD: usize = 8;

/// The address of a byte. Computing with one is safe, and wraps around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Address(pub usize);

impl Address {
    pub const NULL: Address = Address(0);

    #[inline(always)]
    pub fn of<T>(pointer: *const T) -> Address {
        Address(pointer.expose_provenance())
    }

    #[inline(always)]
    pub fn plus(self, words: usize) -> Address {
        Address(self.0.wrapping_add(words.wrapping_mul(WORD)))
    }

    #[inline(always)]
    pub fn minus(self, words: usize) -> Address {
        Address(self.0.wrapping_sub(words.wrapping_mul(WORD)))
    }

    #[inline(always)]
    pub fn offset(self, bytes: isize) -> Address {
        Address(self.0.wrapping_add_signed(bytes))
    }

    /// The distance from `base` up to here. It is huge if `base` is the higher one.
    #[inline(always)]
    pub fn words_from(self, base: Address) -> usize {
        self.0.wrapping_sub(base.0) / WORD
    }

    #[inline(always)]
    pub(crate) fn pointer<T>(self) -> *mut T {
        ptr::with_exposed_provenance_mut(self.0)
    }

    /// No alignment is assumed.
    ///
    /// # Safety
    /// A valid `T` lies here, in memory that is allocated and not borrowed mutably.
    #[inline(always)]
    pub unsafe fn read<T: Copy>(self) -> T {
        self.pointer::<T>().read_unaligned()
    }

    /// # Safety
    /// There is room for a `T` here, in memory that is allocated and borrowed at most as cells.
    #[inline(always)]
    pub unsafe fn write<T: Copy>(self, value: T) {
        self.pointer::<T>().write_unaligned(value)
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
    ///
    /// # Safety
    /// As for [`read`](Address::read) on the source, and [`write`](Address::write) on the target.
    #[inline(always)]
    pub unsafe fn copy_to(self, target: Address, bytes: usize) {
        ptr::copy(self.pointer::<u8>(), target.pointer(), bytes)
    }
}

/// Gives the system the pages that the process has freed. Glibc would keep them for small
/// allocations, and a [`Region`] could not use them.
pub fn release_free_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes the allocator's locks, and touches no memory that is in use.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// An owned run of words. They start out undefined, and cost nothing until they are touched.
/// They come from the system's allocator, which can grow a large block without copying it.
pub struct Region {
    start: Address,
    layout: Layout,
}

impl Region {
    /// A region that the machine cannot start without. Failure ends the process, as for a `Vec`.
    pub fn new(words: usize) -> Region {
        Region::try_new(words).unwrap_or_else(|| alloc::handle_alloc_error(Layout::new::<usize>()))
    }

    pub fn try_new(words: usize) -> Option<Region> {
        let layout = Layout::array::<usize>(words.max(1)).ok()?;
        // SAFETY: the layout is not empty.
        let start = unsafe { System.alloc(layout) };
        (!start.is_null()).then(|| Region { start: Address::of(start), layout })
    }

    /// Changes the size and keeps the contents, perhaps at another address. On failure, which gives
    /// `false`, nothing changes.
    pub fn resize(&mut self, words: usize) -> bool {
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
    pub fn double(&mut self) {
        if !self.resize(2 * self.words()) {
            alloc::handle_alloc_error(self.layout);
        }
    }

    #[inline(always)]
    pub fn start(&self) -> Address {
        self.start
    }

    #[inline(always)]
    pub fn end(&self) -> Address {
        self.start.plus(self.words())
    }

    #[inline(always)]
    pub fn words(&self) -> usize {
        self.layout.size() / WORD
    }

    /// Writes at an offset in bytes. Panics if that is outside.
    pub fn write<T: Copy>(&mut self, offset: usize, value: T) {
        assert!(offset <= self.layout.size() && size_of::<T>() <= self.layout.size() - offset);
        // SAFETY: the range lies in the region, which lends no references.
        unsafe { self.start.offset(offset as isize).write(value) }
    }

    #[inline]
    pub fn contains(&self, address: Address) -> bool {
        address.words_from(self.start) < self.words()
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        // SAFETY: the region was allocated with this layout, and is freed only here.
        unsafe { System.dealloc(self.start.pointer(), self.layout) }
    }
}
