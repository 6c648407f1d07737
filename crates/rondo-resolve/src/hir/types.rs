//! Type expressions and type declarations.

use la_arena::Idx;
use rondo_diagnostics::Range;
use rondo_names::{ArgLabel, Name};

use super::{BindingId, ItemId, ReferenceId};

pub type TypeId = Idx<Type>;
pub type TypeDeclId = Idx<TypeDecl>;

#[derive(Debug)]
pub enum Type {
    Missing,
    /// An extension node in an interface: an error once it is used.
    Unsupported,
    /// `_`
    Any,
    /// `'a`, named without its quote.
    Var(Name),
    /// The parameter of `?l:t -> u` is `t`, as written.
    Arrow(ArgLabel, TypeId, TypeId),
    Tuple(Box<[TypeId]>),
    Named(ReferenceId, Box<[TypeId]>),
    /// `t as 'a`
    Alias(TypeId, Name),
    Variant(Box<VariantType>),
    /// `< … >`, which is open if it ends in `..`.
    Object {
        fields: Box<[MethodField]>,
        is_open: bool,
    },
    /// `types #c`
    Subclass(ReferenceId, Box<[TypeId]>),
    Package(Box<PackageType>),
    /// `M.(t)`; the item is an open.
    Open(ItemId, TypeId),
}

/// A type that may start with `'a 'b.`.
#[derive(Debug)]
pub struct PolyType {
    pub universals: Vec<Name>,
    pub body: TypeId,
}

#[derive(Debug)]
pub struct VariantType {
    pub fields: Vec<RowField>,
    pub bound: RowBound,
}

#[derive(Debug)]
pub enum RowBound {
    /// `[ … ]`
    Exact,
    /// `[> … ]`
    AtLeast,
    /// `[< … > tags]`, with the tags that are sure to be present.
    AtMost(Vec<Name>),
}

#[derive(Debug)]
pub enum RowField {
    /// `` `A ``, `` `A of t & u `` or `` `A of & t ``: constant in the first and last form.
    Tag {
        name: Name,
        is_constant: bool,
        arguments: Vec<TypeId>,
        range: Range,
    },
    Inherit(TypeId),
}

#[derive(Debug)]
pub enum MethodField {
    Method(Name, PolyType),
    Inherit(TypeId),
}

/// `(module S with type M.t = u and …)`.
#[derive(Debug)]
pub struct PackageType {
    pub signature: ReferenceId,
    /// Each name is a list of submodules and then a type.
    pub constraints: Vec<(Vec<Name>, TypeId)>,
}

#[derive(Debug)]
pub struct TypeDecl {
    pub binding: BindingId,
    pub params: Vec<TypeParam>,
    pub manifest: Option<TypeId>,
    pub kind: TypeKind,
    pub is_private: bool,
    pub constraints: Vec<(TypeId, TypeId)>,
    /// `[@@unboxed]`
    pub is_unboxed: bool,
    /// `[@@immediate]` or `[@@immediate64]`
    pub is_immediate: bool,
    /// Only the second of those.
    pub is_immediate64: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeParam {
    /// None for `_`.
    pub name: Option<Name>,
    pub is_covariant: bool,
    pub is_contravariant: bool,
    pub is_injective: bool,
    pub range: Range,
}

#[derive(Debug)]
pub enum TypeKind {
    Abstract,
    Variant(Vec<ConstructorDecl>),
    /// Each field comes with its binding.
    Record(Vec<(BindingId, FieldDecl)>),
    /// `..`
    Extensible,
}

#[derive(Debug)]
pub struct ConstructorDecl {
    pub binding: BindingId,
    /// The `'a 'b.` of `C : 'a 'b. …`.
    pub universals: Vec<Name>,
    pub arguments: ConstructorArguments,
    /// Given in GADT syntax.
    pub result: Option<TypeId>,
    pub range: Range,
}

#[derive(Debug)]
pub enum ConstructorArguments {
    Tuple(Vec<TypeId>),
    Record(Vec<FieldDecl>),
}

#[derive(Debug)]
pub struct FieldDecl {
    pub name: Name,
    pub is_mutable: bool,
    pub ty: PolyType,
    pub range: Range,
}
