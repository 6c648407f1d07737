//! Building the IR, with no knowledge of the source.

mod builder;
mod frame;
mod inline;
mod prefix;
mod redirect;
mod tail_mod_cons;
mod tails;
mod tidy;

pub(crate) use builder::Builder;
pub(crate) use frame::{Frame, Lowered, Variable};
pub(crate) use prefix::Prefix;
pub(crate) use tail_mod_cons::DESTINATION_ARITY;
