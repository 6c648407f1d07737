//! The block tags that have a fixed meaning. They are OCaml's, so `Obj.tag` and hashing agree.

/// The greatest tag of a constructor.
pub const LAST_CONSTRUCTOR: u8 = 243;
/// A lazy value that is being computed.
pub const FORCING: u8 = 244;
/// The rest of a computation that performed an effect. Only the run time reads its fields.
pub const CONTINUATION: u8 = 245;
/// A suspension. `lazy e` is a block with this tag, whose one field is `fun () -> e`.
pub const LAZY: u8 = 246;
pub const CLOSURE: u8 = 247;
/// An extension constructor or an [object](crate::Send). The second field is a unique integer, by
/// which they are compared.
pub const EXTENSION: u8 = 248;
/// Data, and then the keys that it depends on. A collection may replace a key that nothing else
/// reaches with the empty block of this tag, and then does the same to the data. OCaml keeps this
/// tag for pointers into a closure, and its ephemerons are [`ABSTRACT`], as `Obj.tag` says of these.
pub const EPHEMERON: u8 = 249;
/// A forced lazy value, whose one field is the result.
pub const FORWARD: u8 = 250;
/// Opaque bytes. Blocks with this tag or a greater one hold no values.
pub const ABSTRACT: u8 = 251;
pub const STRING: u8 = 252;
pub const FLOAT: u8 = 253;
/// A flat array of floats.
pub const FLOAT_ARRAY: u8 = 254;
/// A boxed integer or a channel.
pub const CUSTOM: u8 = 255;
