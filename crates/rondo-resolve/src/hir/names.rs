//! Where names are bound, and where they are used.

use la_arena::Idx;
use rondo_names::{Name, Namespace};

use super::ItemId;

pub type BindingId = Idx<Binding>;
pub type ReferenceId = Idx<Reference>;
pub type OpenId = Idx<Open>;
pub type ModulePathId = Idx<ModulePath>;

/// The introduction of a name. The branches of an or-pattern share their bindings. A module or
/// parameter written `_` has a binding named `Name::UNDERSCORE`, which is never in scope or exported.
#[derive(Debug)]
pub struct Binding {
    pub name: Name,
    pub namespace: Namespace,
    /// The item that defines the name; none for parameters, local variables and the like.
    pub item: Option<ItemId>,
    /// The [`Open::depth`] of the innermost open in force where the name comes into scope, or 0.
    pub open_depth: u32,
    /// The binding of the same name and namespace that this one hides. Within one group of type
    /// declarations, an earlier declaration's constructors and fields hide a later one's.
    pub shadows: Option<BindingId>,
}

/// A use of a name.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub name: Name,
    pub namespace: Namespace,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug)]
pub enum Scope {
    /// A bare name. `open` is the innermost open in force, and `binding` the innermost binding.
    /// The opens that are deeper than the binding's `open_depth` are searched first; with no
    /// binding, the name is predefined, or another file, or from the standard library.
    Lexical { binding: Option<BindingId>, open: Option<OpenId> },
    /// `M.name`.
    Module(ModulePathId),
}

/// The scope that follows an `open`, an `include` or an `inherit`.
#[derive(Debug)]
pub struct Open {
    pub parent: Option<OpenId>,
    /// One more than the parent's; 1 for an outermost open.
    pub depth: u32,
    /// An [`Item::Open`](super::Item::Open), an include, or what is inherited.
    pub item: ItemId,
    /// Written `open!`.
    pub is_forced: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum ModulePath {
    Name(ReferenceId),
    /// `F(A)`, inside the name of a type or a module type.
    Apply(ModulePathId, ModulePathId),
}
