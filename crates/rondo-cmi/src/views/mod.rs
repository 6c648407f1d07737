//! What an interface says, in the same terms for every version. Each file has some views, and the
//! code that decodes them from the records and constructors of the compiler's `Types`.

pub(crate) mod attributes;
pub(crate) mod class;
pub(crate) mod decl;
pub(crate) mod location;
pub(crate) mod module;
pub(crate) mod object;
pub(crate) mod path;
pub(crate) mod row;
pub(crate) mod signature;
pub(crate) mod ty;
pub(crate) mod unit;
pub(crate) mod value;
pub(crate) mod variance;
