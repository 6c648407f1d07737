//! Values, laid out as in OCaml.
//!
//! An odd word is a 63-bit integer. An even one points to the first field of a block, and the word
//! before that field is the block's header: its size in words, and its tag.

use std::cmp::Ordering;

use rondo_ir::{BoxedInt, tag};

use crate::memory::{Address, WORD};

/// The greatest number of fields in a block.
pub(crate) const MAX_BLOCK_SIZE: usize = (1 << 54) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Value(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Header(usize);

impl Header {
    /// Marks a young block that has been promoted. Its first field is its new address.
    pub(crate) const MOVED: Header = Header(0);

    #[inline(always)]
    pub(crate) const fn new(size: usize, tag: u8) -> Header {
        Header(size << 8 | tag as usize)
    }

    #[inline(always)]
    pub(crate) fn size(self) -> usize {
        self.0 >> 8
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> u8 {
        self.0 as u8
    }

    /// Whether the fields are values, and not raw data.
    #[inline(always)]
    pub(crate) fn holds_values(self) -> bool {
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
pub(crate) enum Custom {
    Int32,
    Int64,
    Nativeint,
    /// The payload names an entry in the table of channels.
    Channel,
}

impl From<BoxedInt> for Custom {
    fn from(kind: BoxedInt) -> Custom {
        match kind {
            BoxedInt::Int32 => Custom::Int32,
            BoxedInt::Int64 => Custom::Int64,
            BoxedInt::Nativeint => Custom::Nativeint,
        }
    }
}

impl Value {
    pub(crate) const UNIT: Value = Value::int(0);

    #[inline(always)]
    pub(crate) const fn int(number: i64) -> Value {
        Value((number << 1 | 1) as usize)
    }

    #[inline(always)]
    pub(crate) fn bool(truth: bool) -> Value {
        Value::int(i64::from(truth))
    }

    #[inline(always)]
    pub(crate) fn empty(tag: u8) -> Value {
        Value::at(Address::of(EMPTY_BLOCKS.as_ptr()).plus(usize::from(tag)))
    }

    /// The mark of a slot whose definition has not run.
    #[inline(always)]
    pub(crate) fn uninitialised() -> Value {
        Value::empty(UNINITIALISED_TAG)
    }

    /// The block whose header is at this address.
    #[inline(always)]
    pub(crate) fn at(header: Address) -> Value {
        Value(header.plus(1).0)
    }

    /// Makes a block by writing its header. The caller fills in the fields.
    #[inline(always)]
    pub(crate) fn create(header: Address, size: usize, tag: u8) -> Value {
        header.write(Header::new(size, tag));
        Value::at(header)
    }

    #[inline(always)]
    pub(crate) fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn has_tag(self, tag: u8) -> bool {
        !self.is_int() && self.tag() == tag
    }

    /// Whether this is a block without fields, such as the uninitialised mark.
    pub(crate) fn is_empty_block(self) -> bool {
        self.start().words_from(Address::of(EMPTY_BLOCKS.as_ptr())) < EMPTY_BLOCKS.len()
    }

    #[inline(always)]
    pub(crate) fn as_int(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// Adds to an integer.
    #[inline(always)]
    pub(crate) fn plus(self, amount: isize) -> Value {
        Value(self.0.wrapping_add_signed(2 * amount))
    }

    /// The address of the header.
    #[inline(always)]
    pub(crate) fn start(self) -> Address {
        Address(self.0).minus(1)
    }

    #[inline(always)]
    pub(crate) fn header(self) -> Header {
        self.start().read()
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> u8 {
        self.header().tag()
    }

    #[inline(always)]
    pub(crate) fn size(self) -> usize {
        self.header().size()
    }

    #[inline(always)]
    pub(crate) fn set_tag(self, tag: u8) {
        self.start().write(Header::new(self.size(), tag));
    }

    #[inline(always)]
    pub(crate) fn slot(self, index: usize) -> Address {
        Address(self.0).plus(index)
    }

    #[inline(always)]
    pub(crate) fn field(self, index: usize) -> Value {
        self.slot(index).read()
    }

    /// The elements of a list.
    pub(crate) fn elements(self) -> impl Iterator<Item = Value> + Clone {
        let cell = |list: Value| (!list.is_int()).then_some(list);
        std::iter::successors(cell(self), move |list| cell(list.field(1))).map(|list| list.field(0))
    }

    pub(crate) fn fields(self) -> impl DoubleEndedIterator<Item = Value> + Clone {
        (0..self.size()).map(move |index| self.field(index))
    }

    /// Fills in a field of a block that this instruction allocated, which needs no write barrier.
    #[inline(always)]
    pub(crate) fn initialise(self, index: usize, value: Value) {
        self.slot(index).write(value);
    }

    /// A float of a flat block; at index 0, also the contents of a boxed float.
    #[inline(always)]
    pub(crate) fn float(self, index: usize) -> f64 {
        self.slot(index).read()
    }

    #[inline(always)]
    pub(crate) fn custom_kind(self) -> Custom {
        match self.slot(0).read::<usize>() {
            0 => Custom::Int32,
            1 => Custom::Int64,
            2 => Custom::Nativeint,
            _ => Custom::Channel,
        }
    }

    /// The payload of a custom block. That of an `int32` is sign-extended.
    #[inline(always)]
    pub(crate) fn payload(self) -> i64 {
        self.slot(1).read()
    }

    #[inline(always)]
    pub(crate) fn initialise_custom(self, kind: Custom, payload: i64) {
        self.slot(0).write(kind as usize);
        self.slot(1).write(if kind == Custom::Int32 { i64::from(payload as i32) } else { payload });
    }

    /// Whether a continuation still holds its fibers.
    #[inline(always)]
    pub(crate) fn is_resumable(self) -> bool {
        self.field(0) != Value::UNIT
    }

    #[inline(always)]
    pub(crate) fn set_resumed(self) {
        self.initialise(0, Value::UNIT);
    }

    /// The number of fields of a string of this length.
    pub(crate) fn string_size(length: usize) -> usize {
        length / WORD + 1
    }

    /// Pads a new string with zeros, and a last byte that counts the rest of the padding.
    pub(crate) fn initialise_string(self, length: usize) {
        let mut last = [0; WORD];
        last[WORD - 1] = (WORD - 1 - length % WORD) as u8;
        self.slot(length / WORD).write(last);
    }

    #[inline(always)]
    pub(crate) fn string_length(self) -> usize {
        let last = (self.size() * WORD).wrapping_sub(1);
        last.wrapping_sub(usize::from(self.byte(last).read::<u8>()))
    }

    #[inline(always)]
    pub(crate) fn byte(self, index: usize) -> Address {
        Address(self.0).offset(index as isize)
    }

    #[inline(always)]
    pub(crate) fn bytes<'a>(self) -> &'a [u8] {
        self.byte(0).bytes(self.string_length())
    }

    pub(crate) fn bytes_mut<'a>(self) -> &'a mut [u8] {
        self.byte(0).bytes_mut(self.string_length())
    }

    /// Orders two strings. Most are equal or differ in their first word, which spares the call of `memcmp`.
    #[inline(always)]
    pub(crate) fn compare_strings(self, other: Value) -> Ordering {
        // Padding is zeros, but for the last byte of a word.
        let start = |string: Value| u64::from_be(string.slot(0).read()) >> 8;
        start(self).cmp(&start(other)).then_with(|| match self.same_string(other) {
            true => Ordering::Equal,
            false => self.bytes().cmp(other.bytes()),
        })
    }

    /// Compares two strings a word at a time, which their padding allows.
    #[inline(always)]
    pub(crate) fn same_string(self, other: Value) -> bool {
        self.header() == other.header()
            && (0..self.size()).all(|index| self.field(index) == other.field(index))
    }
}
