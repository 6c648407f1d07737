//! The bounds past which a file gets a `limit` error.

/// The size of a source file, in bytes.
pub const FILE_SIZE: usize = 32 << 20;

/// How deep brackets and blocks (`struct`, `sig`, `begin`, `object`, `do`) may nest.
pub const NESTING: u32 = 10_000;

/// The height of the syntax tree, to which each link of a chain (an operator, `let … in`,
/// `else if`) adds one.
pub const CHAIN: u32 = 400_000;
