//! How much is printed. Past a limit a message is cut with `...`, and a signature is [`TooLarge`].

use std::fmt;

use crate::Purpose;

/// The nodes in one type or component of a message.
pub const MESSAGE_NODES: usize = 200;
/// How deep a type of a message is shown.
pub const MESSAGE_DEPTH: usize = 32;
/// The items and constructors shown of one component in a message.
pub const MESSAGE_ITEMS: usize = 12;
/// The nodes in one item of a signature.
pub const ITEM_NODES: usize = 1_000_000;
/// The bytes of names and of indentation in a signature.
pub const SIGNATURE_BYTES: usize = 16_000_000;
/// How deep types, and modules, may be nested.
pub const TYPE_DEPTH: usize = 10_000;
pub const MODULE_DEPTH: usize = 256;
/// The steps taken to find the name of one path.
pub const PATH_STEPS: usize = 5_000;

/// A signature is past one of the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the signature is past the limit of what is printed: {SIGNATURE_BYTES} bytes, \
             {ITEM_NODES} parts in one item, and modules {MODULE_DEPTH} deep"
        )
    }
}

impl std::error::Error for TooLarge {}

/// What may still be printed.
pub(crate) struct Budget {
    pub(crate) purpose: Purpose,
    pub(crate) nodes: usize,
    items: usize,
    bytes: usize,
    pub(crate) path_steps: usize,
    pub(crate) is_exceeded: bool,
}

impl Budget {
    pub(crate) fn new(purpose: Purpose) -> Budget {
        let (nodes, items) = match purpose {
            Purpose::Message => (MESSAGE_NODES, MESSAGE_ITEMS),
            Purpose::Signature => (ITEM_NODES, usize::MAX),
        };
        let (bytes, path_steps) = (SIGNATURE_BYTES, PATH_STEPS);
        Budget { purpose, nodes, items, bytes, path_steps, is_exceeded: false }
    }

    /// Pays for one item or constructor, and tells whether it may be printed.
    pub(crate) fn item(&mut self) -> bool {
        if self.purpose == Purpose::Signature {
            self.nodes = ITEM_NODES;
            return !self.is_exceeded;
        }
        pay(&mut self.items, 1)
    }

    pub(crate) fn node(&mut self) -> bool {
        let is_paid = pay(&mut self.nodes, 1) && pay(&mut self.bytes, 1);
        self.require(is_paid)
    }

    /// Tells whether a type may be printed inside `depth` others.
    pub(crate) fn depth(&mut self, depth: usize) -> bool {
        let limit = if self.purpose == Purpose::Message { MESSAGE_DEPTH } else { TYPE_DEPTH };
        self.require(depth < limit)
    }

    pub(crate) fn text(&mut self, length: usize) -> bool {
        let is_paid = pay(&mut self.bytes, length);
        self.require(is_paid)
    }

    pub(crate) fn path_step(&mut self) -> bool {
        let is_paid = pay(&mut self.path_steps, 1);
        self.require(is_paid)
    }

    /// Tells whether a limit is kept, and remembers if not.
    pub(crate) fn require(&mut self, is_within_limit: bool) -> bool {
        self.is_exceeded |= !is_within_limit;
        is_within_limit
    }
}

fn pay(left: &mut usize, cost: usize) -> bool {
    let is_enough = *left >= cost;
    *left = left.saturating_sub(cost);
    is_enough
}
