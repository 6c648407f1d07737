//! All that differs between the versions of OCaml. To support another, add its [`Layout`].

use std::fmt;

use crate::{Damage, Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub major: u8,
    pub minor: u8,
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) version: Version,
    /// Whether the cell of an undecided tag or method holds an option, not a special constant.
    pub(crate) has_optional_cells: bool,
    /// The constants that mark an object's field as public, and as absent.
    pub(crate) public_field: i64,
    pub(crate) absent_field: i64,
    /// Where a row says whether it is closed. Whether it is fixed, and its name, follow.
    pub(crate) row_closed_at: usize,
    /// Whether a class has a table of its methods. Otherwise they are the fields of its self type.
    pub(crate) has_method_table: bool,
    /// Whether the declaration of `#c` is inside that of the class type, not an item after it.
    pub(crate) has_inner_open_type: bool,
    /// Whether the tags of a type's definition start with one for abstract types.
    pub(crate) has_abstract_origin: bool,
    /// The bits of a variance that together mean "invariant".
    pub(crate) invariant_bits: i64,
    /// Whether a constant in an attribute is wrapped with its location.
    pub(crate) has_located_constants: bool,
    /// The tag of an application in an attribute.
    pub(crate) application_tag: u8,
}

const OCAML_4_13: Layout = Layout {
    version: Version { major: 4, minor: 13 },
    has_optional_cells: true,
    public_field: 0,
    absent_field: 1,
    row_closed_at: 3,
    has_method_table: false,
    has_inner_open_type: false,
    has_abstract_origin: false,
    invariant_bits: 0b100_0000,
    has_located_constants: false,
    application_tag: 5,
};

const OCAML_4_14: Layout = Layout {
    version: Version { major: 4, minor: 14 },
    has_optional_cells: false,
    public_field: 1,
    absent_field: 2,
    row_closed_at: 2,
    has_method_table: true,
    ..OCAML_4_13
};

const OCAML_5_3: Layout = Layout {
    version: Version { major: 5, minor: 3 },
    has_inner_open_type: true,
    has_abstract_origin: true,
    invariant_bits: 0b11_1111,
    has_located_constants: true,
    application_tag: 4,
    ..OCAML_4_14
};

static LAYOUTS: [Layout; 3] = [OCAML_4_13, OCAML_4_14, OCAML_5_3];

impl Layout {
    /// The layout that a file's magic string stands for, and the bytes after that string.
    pub(crate) fn of_file(bytes: &[u8]) -> Result<(&'static Layout, &[u8])> {
        let (digits, rest) = bytes
            .strip_prefix(b"Caml1999I")
            .and_then(<[u8]>::split_first_chunk::<3>)
            .filter(|(digits, _)| digits.iter().all(u8::is_ascii_digit))
            .ok_or(Damage::NotAnInterface)?;
        let format = digits.iter().fold(0, |number, digit| number * 10 + u16::from(digit - b'0'));
        let version = Version::of_format(format);
        let layout = LAYOUTS.iter().find(|layout| Some(layout.version) == version);
        Ok((layout.ok_or(Error::UnsupportedVersion { format })?, rest))
    }
}

impl Version {
    /// From 4.08 on, each release has taken the next number.
    fn of_format(format: u16) -> Option<Version> {
        match u8::try_from(format).ok()? {
            format @ 25..=31 => Some(Version { major: 4, minor: format - 17 }),
            format @ 32..=36 => Some(Version { major: 5, minor: format - 32 }),
            _ => None,
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = if self.major < 5 { 2 } else { 1 };
        write!(f, "{}.{:0width$}", self.major, self.minor)
    }
}

/// Names the compiler that writes this format.
pub(crate) fn writer_of(format: u16) -> String {
    match Version::of_format(format) {
        Some(version) => format!("OCaml {version}"),
        None if format < 25 => format!("an OCaml older than 4.08 (format {format})"),
        None => format!("an OCaml newer than 5.4 (format {format})"),
    }
}

pub(crate) fn supported() -> String {
    let [earlier @ .., last] = LAYOUTS.each_ref().map(|layout| layout.version.to_string());
    format!("{} and {last}", earlier.join(", "))
}
