//! The C library's mathematics and number formats. OCaml uses them too, so the last digits agree.

use std::ffi::{CString, c_char, c_int, c_long};

// SAFETY: these are the functions' declarations in standard C, and those marked `safe` are defined
// for all arguments.
unsafe extern "C" {
    pub(crate) safe fn acosh(x: f64) -> f64;
    pub(crate) safe fn asinh(x: f64) -> f64;
    pub(crate) safe fn atanh(x: f64) -> f64;
    pub(crate) safe fn erf(x: f64) -> f64;
    pub(crate) safe fn erfc(x: f64) -> f64;
    pub(crate) safe fn ldexp(x: f64, exponent: c_int) -> f64;
    pub(crate) safe fn nextafter(x: f64, towards: f64) -> f64;
    pub(crate) safe fn frexp(x: f64, exponent: &mut c_int) -> f64;
    pub(crate) safe fn modf(x: f64, integral: &mut f64) -> f64;
    safe fn clock() -> c_long;
    fn snprintf(buffer: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
    fn strtod(text: *const c_char, end: *mut *const c_char) -> f64;
}

/// The processor time used so far, in seconds.
pub(crate) fn processor_time() -> f64 {
    const TICKS_PER_SECOND: f64 = if cfg!(windows) { 1e3 } else { 1e6 };
    clock() as f64 / TICKS_PER_SECOND
}

/// Reads a float that takes up the whole text.
pub(crate) fn parse_float(text: Vec<u8>) -> Option<f64> {
    let text = CString::new(text).ok().filter(|text| !text.is_empty())?;
    let mut end = text.as_ptr();
    // SAFETY: the text ends with a null byte, and `end` can be written.
    let number = unsafe { strtod(text.as_ptr(), &mut end) };
    (end.addr() - text.as_ptr().addr() == text.count_bytes()).then_some(number)
}

#[derive(Clone, Copy)]
pub(crate) enum Number {
    Int(i64),
    Float(f64),
}

/// Prints a number. `options` are the flags, width and precision. Gives `None` if they or the
/// conversion do not suit the number, or if memory runs out.
pub(crate) fn format(options: &[u8], conversion: u8, number: Number) -> Option<Vec<u8>> {
    let (size, conversions): (&[u8], &[u8]) = match number {
        Number::Int(_) => (b"ll", b"diuxXo"),
        Number::Float(_) => (b"", b"eEfFgGaA"),
    };
    if !conversions.contains(&conversion) || !are_options(options) {
        return None;
    }
    let format = [b"%", options, size, &[conversion, 0]].concat();
    let mut text = vec![0_u8; 64];
    loop {
        let (buffer, format) = (text.as_mut_ptr().cast(), format.as_ptr().cast());
        // SAFETY: the format ends with a null byte, and has one well-formed conversion, which takes
        // one argument of the type given. No more than the buffer's length is written.
        let length = unsafe {
            match number {
                Number::Int(number) => snprintf(buffer, text.len(), format, number),
                Number::Float(number) => snprintf(buffer, text.len(), format, number),
            }
        };
        let length = usize::try_from(length).ok()?;
        if length < text.len() {
            text.truncate(length);
            return Some(text);
        }
        text.try_reserve_exact(length + 1).ok()?;
        text.resize(length + 1, 0);
    }
}

fn are_options(options: &[u8]) -> bool {
    let flags = options.iter().take_while(|byte| b"-+ #0".contains(byte)).count();
    let mut numbers = options[flags..].splitn(2, |&byte| byte == b'.');
    numbers.all(|digits| digits.iter().all(u8::is_ascii_digit))
}
