//! Values in the format of OCaml's `Marshal`.
//!
//! A header is followed by the value in preorder, each part with a code of one byte. A block that
//! has been written before is given by how many blocks ago that was. Numbers are big-endian.
//!
//! The header has five numbers of four bytes: a mark, the length of the rest, the number of blocks
//! that may be shared, and the words that they take in OCaml's heap with 32 and with 64 bits.

mod read;
mod write;

pub(super) use read::{from_bytes, from_channel};
pub(super) use write::{Scratch, to_channel, to_string};

const MAGIC: usize = 0x8495_A6BE;
const HEADER_BYTES: usize = 20;

/// The codes. The `SMALL_` ones are added to what they stand for; the others are followed by it.
mod code {
    pub(super) const INT_8: u8 = 0x00;
    pub(super) const INT_16: u8 = 0x01;
    pub(super) const INT_32: u8 = 0x02;
    pub(super) const INT_64: u8 = 0x03;
    pub(super) const SHARED_8: u8 = 0x04;
    pub(super) const SHARED_16: u8 = 0x05;
    pub(super) const SHARED_32: u8 = 0x06;
    pub(super) const FLOATS_32: u8 = 0x07;
    pub(super) const BLOCK_32: u8 = 0x08;
    pub(super) const STRING_8: u8 = 0x09;
    pub(super) const STRING_32: u8 = 0x0A;
    pub(super) const BIG_ENDIAN_FLOAT: u8 = 0x0B;
    pub(super) const FLOAT: u8 = 0x0C;
    pub(super) const BIG_ENDIAN_FLOATS_8: u8 = 0x0D;
    pub(super) const FLOATS_8: u8 = 0x0E;
    pub(super) const BIG_ENDIAN_FLOATS_32: u8 = 0x0F;
    pub(super) const BLOCK_64: u8 = 0x13;
    pub(super) const SIZED_CUSTOM: u8 = 0x18;
    pub(super) const CUSTOM: u8 = 0x19;
    pub(super) const SMALL_STRING: u8 = 0x20;
    pub(super) const SMALL_INT: u8 = 0x40;
    pub(super) const SMALL_BLOCK: u8 = 0x80;
}
