//! A cursor over bytes.

use crate::Damage;

pub(crate) struct Input<'a>(pub(crate) &'a [u8]);

impl<'a> Input<'a> {
    pub(super) fn remaining(&self) -> usize {
        self.0.len()
    }

    pub(super) fn take(&mut self, count: u64) -> Result<&'a [u8], Damage> {
        let taken = usize::try_from(count).ok().and_then(|count| self.0.split_off(..count));
        taken.ok_or(Damage::Truncated)
    }

    pub(super) fn byte(&mut self) -> Result<u8, Damage> {
        self.0.split_off_first().copied().ok_or(Damage::Truncated)
    }

    /// A big-endian number of `WIDTH` bytes.
    pub(super) fn unsigned<const WIDTH: usize>(&mut self) -> Result<u64, Damage> {
        let (bytes, rest) = self.0.split_first_chunk::<WIDTH>().ok_or(Damage::Truncated)?;
        self.0 = rest;
        Ok(bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    pub(super) fn signed<const WIDTH: usize>(&mut self) -> Result<i64, Damage> {
        let unused = 64 - 8 * WIDTH;
        Ok((self.unsigned::<WIDTH>()? << unused).cast_signed() >> unused)
    }

    /// A big-endian number of seven bits a byte, whose last byte has its top bit clear.
    pub(super) fn variable_length(&mut self) -> Result<u64, Damage> {
        let mut number = 0u64;
        loop {
            let byte = self.byte()?;
            number = number.checked_mul(0x80).ok_or(Damage::TooLarge)? | u64::from(byte & 0x7f);
            if byte < 0x80 {
                return Ok(number);
            }
        }
    }
}
