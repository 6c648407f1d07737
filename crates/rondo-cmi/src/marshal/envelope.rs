//! The header of a marshalled value, and the compression of what follows it.

use std::borrow::Cow;

use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::Input;
use crate::Damage;

const SMALL: u64 = 0x8495_a6be;
const BIG: u64 = 0x8495_a6bf;
const COMPRESSED: u64 = 0x8495_a6bd;

/// A payload may be so many times its compressed size. Each declaration and type has a number of
/// its own, so real interfaces shrink less than tenfold. The allowance on top is for odd ones,
/// such as a long attribute that repeats itself.
const MAX_EXPANSION: u64 = 256;
const ALLOWANCE: u64 = 4 << 20;

pub(super) struct Payload<'a> {
    pub(super) bytes: Cow<'a, [u8]>,
    pub(super) sharing: Sharing,
}

/// How a payload refers to an object that it has already given.
#[derive(Clone, Copy)]
pub(super) enum Sharing {
    ByDistance,
    ByNumber,
}

/// The header's counts of objects and words are skipped: nothing is allocated on a mere claim.
pub(super) fn open<'a>(input: &mut Input<'a>) -> Result<Payload<'a>, Damage> {
    let length = match input.unsigned::<4>()? {
        SMALL => Input(input.take(16)?).unsigned::<4>()?,
        BIG => Input(&input.take(28)?[4..]).unsigned::<8>()?,
        COMPRESSED => return open_compressed(input),
        _ => return Err(Damage::Marshalling),
    };
    Ok(Payload { bytes: input.take(length)?.into(), sharing: Sharing::ByDistance })
}

fn open_compressed<'a>(input: &mut Input<'a>) -> Result<Payload<'a>, Damage> {
    // The header's size includes the five bytes that are read by now.
    let rest_of_header = (input.byte()? & 0x3f).checked_sub(5).ok_or(Damage::Marshalling)?;
    let mut header = Input(input.take(rest_of_header.into())?);
    let (compressed_length, length) = (header.variable_length()?, header.variable_length()?);
    let compressed = input.take(compressed_length)?;
    if length.saturating_sub(ALLOWANCE) / MAX_EXPANSION > compressed_length {
        return Err(Damage::TooLarge);
    }
    let length = usize::try_from(length).map_err(|_| Damage::TooLarge)?;
    let bytes = decompress(compressed, length).ok_or(Damage::Compression)?;
    Ok(Payload { bytes: bytes.into(), sharing: Sharing::ByNumber })
}

/// Stops within one block of `length`, however much the data would give.
fn decompress(mut compressed: &[u8], length: usize) -> Option<Vec<u8>> {
    let mut decoder = FrameDecoder::new();
    decoder.init(&mut compressed).ok()?;
    let limit = BlockDecodingStrategy::UptoBytes(length.saturating_add(1));
    let is_finished = decoder.decode_blocks(&mut compressed, limit).ok()?;
    decoder.collect().filter(|bytes| is_finished && bytes.len() == length)
}
