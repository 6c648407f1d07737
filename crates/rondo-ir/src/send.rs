//! Calls of methods.

use crate::ExprId;

/// Applies a method to its object, and to any number of arguments besides.
///
/// An object is a block with [`tag::EXTENSION`](crate::tag::EXTENSION) of its table, a unique
/// integer, and its variables. The table is an array of methods, each a function of the object and
/// then of its own arguments. It starts with the number of public methods and a mask. Then come
/// those methods, each followed by the hash of its name, in the order of the hashes.
#[derive(Clone, Debug)]
pub struct Send {
    pub object: ExprId,
    pub method: Selector,
    pub args: Vec<ExprId>,
}

/// How a method is found in its object's table, which is sure to have it.
#[derive(Clone, Debug)]
pub enum Selector {
    /// By a search for the hash of its name. A back end should remember where it was last found.
    Public { name: String, hash: i32 },
    /// By its index. Evaluating this has no effect, and may happen at any point of the call.
    Index(ExprId),
}

impl Send {
    /// The index, if the method is found by one.
    pub fn index(&self) -> Option<ExprId> {
        match self.method {
            Selector::Public { .. } => None,
            Selector::Index(index) => Some(index),
        }
    }
}
