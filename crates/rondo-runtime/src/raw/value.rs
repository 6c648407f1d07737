//! Values, laid out as in OCaml.
//!
//! An odd word is a 63-bit integer. An even one points to the first field of a block, and the word
//! before that field is the block's header: its size in words, and its tag.

use rondo_ir::{BoxedInt, tag};

use crate::raw::{Address, WORD};

/// The greatest number of fields in a block.
pub(crate) const MAX_BLOCK_SIZE: usize = (1 << 54) - 1;

/// A word that may be a value. Nothing says that it is [valid](super).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Header(usize);

impl Header {
    /// Marks a young block that has been promoted. Its first field is its new address.
    pub(crate) const MOVED: Header = Header(0);

    #[inline(always)]
    pub const fn new(size: usize, tag: u8) -> Header {
        Header(size << 8 | tag as usize)
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        self.0 >> 8
    }

    #[inline(always)]
    pub fn tag(self) -> u8 {
        self.0 as u8
    }

    /// Whether the fields are values, and not raw data.
    #[inline(always)]
    pub fn holds_values(self) -> bool {
        self.tag() < tag::ABSTRACT
    }
}

/// The blocks without fields, one for each tag. So every block in the heap has a field.
static EMPTY_BLOCKS: [Header; 256] = {
    let mut headers = [Header::MOVED; 256];
    let mut tag = 0;
    while tag < headers.len() {
        headers[tag] = Header::new(0, tag as u8);
        tag += 1;
    }
    headers
};

/// A tag whose other blocks all have fields.
const UNINITIALISED_TAG: u8 = tag::CONTINUATION;

/// What a custom block holds. Its first word says which, and its second is the payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u32)]
pub enum Custom {
    Int32,
    Int64,
    Nativeint,
    /// The payload names an entry in the table of channels.
    Channel,
}

impl Custom {
    #[inline(always)]
    pub(crate) fn numbered(word: u64) -> Custom {
        match word {
            0 => Custom::Int32,
            1 => Custom::Int64,
            2 => Custom::Nativeint,
            _ => Custom::Channel,
        }
    }
}

impl From<BoxedInt> for Custom {
    #[inline]
    fn from(kind: BoxedInt) -> Custom {
        match kind {
            BoxedInt::Int32 => Custom::Int32,
            BoxedInt::Int64 => Custom::Int64,
            BoxedInt::Nativeint => Custom::Nativeint,
        }
    }
}

impl Value {
    pub const UNIT: Value = Value::int(0);

    #[inline(always)]
    pub const fn int(number: i64) -> Value {
        Value((number << 1 | 1) as usize)
    }

    #[inline(always)]
    pub fn bool(truth: bool) -> Value {
        Value::int(i64::from(truth))
    }

    #[inline(always)]
    pub fn empty(tag: u8) -> Value {
        Value::at(Address::of(EMPTY_BLOCKS.as_ptr()).plus(usize::from(tag)))
    }

    /// The mark of a slot whose definition has not run.
    #[inline(always)]
    pub fn uninitialised() -> Value {
        Value::empty(UNINITIALISED_TAG)
    }

    /// The block whose header is at this address.
    #[inline(always)]
    pub fn at(header: Address) -> Value {
        Value(header.plus(1).0)
    }

    /// Makes a block by writing its header. The caller fills in the fields.
    ///
    /// # Safety
    /// There is room for the block at the address.
    #[inline(always)]
    pub(crate) unsafe fn create(header: Address, size: usize, tag: u8) -> Value {
        header.write(Header::new(size, tag));
        Value::at(header)
    }

    #[inline(always)]
    pub fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    /// # Safety
    /// It is valid.
    #[inline(always)]
    pub unsafe fn has_tag(self, tag: u8) -> bool {
        !self.is_int() && self.tag() == tag
    }

    /// Whether this is a block without fields, such as the uninitialised mark.
    pub(crate) fn is_empty_block(self) -> bool {
        self.start().words_from(Address::of(EMPTY_BLOCKS.as_ptr())) < EMPTY_BLOCKS.len()
    }

    #[inline(always)]
    pub fn as_int(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// Adds to an integer.
    #[inline(always)]
    pub fn plus(self, amount: isize) -> Value {
        Value(self.0.wrapping_add_signed(2 * amount))
    }

    /// The address of the header.
    #[inline(always)]
    pub fn start(self) -> Address {
        Address(self.0).minus(1)
    }

    /// # Safety
    /// It is a valid block.
    #[inline(always)]
    pub unsafe fn header(self) -> Header {
        self.start().read()
    }

    /// # Safety
    /// It is a valid block.
    #[inline(always)]
    pub unsafe fn tag(self) -> u8 {
        self.header().tag()
    }

    /// # Safety
    /// It is a valid block.
    #[inline(always)]
    pub unsafe fn size(self) -> usize {
        self.header().size()
    }

    /// # Safety
    /// It is a valid block of the heap, whose contents suit the new tag.
    #[inline(always)]
    pub unsafe fn set_tag(self, tag: u8) {
        self.start().write(Header::new(self.size(), tag));
    }

    #[inline(always)]
    pub fn slot(self, index: usize) -> Address {
        Address(self.0).plus(index)
    }

    /// # Safety
    /// It is a valid block that has this word.
    #[inline(always)]
    pub unsafe fn field(self, index: usize) -> Value {
        self.slot(index).read()
    }

    /// # Safety
    /// It is a valid block, for as long as the iterator is used.
    pub(crate) unsafe fn fields(self) -> impl DoubleEndedIterator<Item = Value> + Clone {
        (0..self.size()).map(move |index| self.field(index))
    }

    /// Fills in a field of a block that this instruction allocated, which needs no write barrier.
    ///
    /// # Safety
    /// It is a block that has this field.
    #[inline(always)]
    pub unsafe fn initialise(self, index: usize, value: Value) {
        self.slot(index).write(value);
    }

    /// A float of a flat block; at index 0, also the contents of a boxed float.
    ///
    /// # Safety
    /// It is a valid block that has this word.
    #[inline(always)]
    pub unsafe fn float(self, index: usize) -> f64 {
        self.slot(index).read()
    }

    /// The payload of a custom block. That of an `int32` is sign-extended.
    ///
    /// # Safety
    /// It is a valid custom block.
    #[inline(always)]
    pub unsafe fn payload(self) -> i64 {
        self.slot(1).read()
    }

    /// # Safety
    /// It is a new block of at least two words.
    #[inline(always)]
    pub(crate) unsafe fn initialise_custom(self, kind: Custom, payload: i64) {
        self.slot(0).write(kind as usize);
        self.slot(1).write(if kind == Custom::Int32 { i64::from(payload as i32) } else { payload });
    }

    /// Whether a continuation still holds its fibers.
    ///
    /// # Safety
    /// It is a valid continuation.
    #[inline(always)]
    pub unsafe fn is_resumable(self) -> bool {
        self.field(0) != Value::UNIT
    }

    /// # Safety
    /// It is a valid continuation.
    #[inline(always)]
    pub unsafe fn set_resumed(self) {
        self.initialise(0, Value::UNIT);
    }

    /// The number of fields of a string of this length.
    #[inline]
    pub(crate) fn string_size(length: usize) -> usize {
        length / WORD + 1
    }

    /// Pads a new string with zeros, and a last byte that counts the rest of the padding.
    ///
    /// # Safety
    /// It is a new block, of the [size](Value::string_size) for this length.
    #[inline]
    pub(crate) unsafe fn initialise_string(self, length: usize) {
        let mut last = [0; WORD];
        last[WORD - 1] = (WORD - 1 - length % WORD) as u8;
        self.slot(length / WORD).write(last);
    }

    /// # Safety
    /// It is a valid string.
    #[inline(always)]
    pub unsafe fn string_length(self) -> usize {
        let last = (self.size() * WORD).wrapping_sub(1);
        last.wrapping_sub(usize::from(self.byte(last).read::<u8>()))
    }

    #[inline(always)]
    pub fn byte(self, index: usize) -> Address {
        Address(self.0).offset(index as isize)
    }

    /// Fills in a string, and gives it.
    ///
    /// # Safety
    /// It is a new block, of the [size](Value::string_size) for so many bytes.
    #[inline]
    pub(crate) unsafe fn fill_string(self, bytes: &[u8]) -> Value {
        self.initialise_string(bytes.len());
        Address::of(bytes.as_ptr()).copy_to(self.byte(0), bytes.len());
        self
    }

    /// Compares two strings a word at a time, which their padding allows.
    ///
    /// # Safety
    /// Both are valid strings.
    #[inline(always)]
    pub unsafe fn same_string(self, other: Value) -> bool {
        self.header() == other.header()
            && (0..self.size()).all(|index| self.field(index) == other.field(index))
    }
}
