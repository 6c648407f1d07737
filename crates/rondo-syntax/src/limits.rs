//! The bounds past which a file gets a `limit` error.

/// The size of a source file, in bytes.
pub const FILE_SIZE: usize = 32 << 20;

/// The number of tokens in a file, comments aside. It bounds memory more closely than size does.
pub const TOKENS: usize = 8_000_000;

/// How many syntax errors of one file are kept.
pub const ERRORS: usize = 10_000;

/// How deep brackets and blocks (`struct`, `sig`, `begin`, `object`, `do`) may nest.
pub const NESTING: u32 = 10_000;

/// The height of the syntax tree, to which each link of a chain (an operator, `let … in`,
/// `else if`) adds one. A list literal, which stands for a chain of `::`, may be as long.
pub const CHAIN: u32 = 400_000;
