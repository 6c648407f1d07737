//! The items of structures and signatures.

use la_arena::Idx;
use rondo_diagnostics::Range;
use rondo_names::Alerts;

use super::{
    BindingId, ClassId, ConstructorDecl, ExprId, Hir, LetGroup, ModuleExprId, ModuleTypeId,
    ObjectId, OpenId, ReferenceId, TypeDeclId, TypeId, TypeParam,
};

pub type ItemId = Idx<Item>;

/// The body of a structure, a signature or a file.
#[derive(Debug, Default)]
pub struct Block {
    pub items: Vec<ItemId>,
    /// What the items define, in source order, shadowed definitions included. A type comes before
    /// its constructors and fields; those of an inline record are not bound at all.
    pub exports: Vec<Export>,
    /// Whether a syntax error may have swallowed a definition.
    pub is_broken: bool,
    /// Those of a whole file.
    pub alerts: Option<Alerts>,
}

/// What an `external` says of its C function, besides the first name.
#[derive(Debug, Default)]
pub struct NativeCall {
    pub name: Option<Box<str>>,
    pub is_noalloc: bool,
    /// For each parameter, and then for the result: how it is marked, and where it is written.
    pub raw: Vec<Option<(Raw, Range)>>,
}

/// A mark by which a value is passed to C without its box or tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raw {
    Unboxed,
    Untagged,
    /// The word `"float"` among the names, which is older than the attributes.
    Float,
}

#[derive(Clone, Copy, Debug)]
pub enum Export {
    Binding(BindingId),
    Include(ItemId),
}

#[derive(Debug)]
pub enum Item {
    Missing,
    Eval(ExprId),
    Let(LetGroup),
    /// `val name : ty`, or with a primitive, `external name : ty = "primitive"`.
    Value {
        binding: BindingId,
        ty: TypeId,
        primitive: Option<Box<str>>,
    },

    Types {
        is_recursive: bool,
        decls: Vec<TypeDeclId>,
    },
    /// `type t := …` in a signature: not recursive, and not exported.
    TypeSubstitutions(Vec<TypeDeclId>),
    /// `class … and …` or `class type … and …`. Every member is in scope in every member.
    Classes(Vec<ClassId>),
    /// What an `inherit` in this object opens. It is in no block.
    Inherited(ObjectId),
    Extension(Box<Extension>),
    Exception(Box<ExtensionConstructor>),
    Module(ModuleDefinition),
    /// `module rec`. Every member is in scope in every member.
    RecursiveModules(Vec<ModuleDefinition>),
    /// `module M := P` in a signature: not exported. `module` is a path.
    ModuleSubstitution {
        binding: BindingId,
        module: ModuleExprId,
    },
    /// `module type S`, `module type S = …`, or, not exported, `module type S := …`.
    ModuleType {
        binding: BindingId,
        definition: Option<ModuleTypeId>,
        is_substitution: bool,
    },
    /// In a signature, a pattern or a type, `module` is a path.
    Open {
        module: ModuleExprId,
        scope: OpenId,
    },
    Include {
        module: ModuleSource,
        scope: OpenId,
    },
}

/// `module F (X : S) : R = m` is `module F = functor (X : S) -> (m : R)`, also in a `module rec`.
/// With `:>` the last parameter is generative and the sealing strong.
#[derive(Clone, Copy, Debug)]
pub struct ModuleDefinition {
    pub binding: BindingId,
    pub source: ModuleSource,
}

/// A module as a structure gives it, or as a signature does.
#[derive(Clone, Copy, Debug)]
pub enum ModuleSource {
    Expr(ModuleExprId),
    Type(ModuleTypeId),
}

impl ModuleSource {
    pub fn range(self, hir: &Hir) -> Range {
        match self {
            ModuleSource::Expr(module) => hir.module_exprs.range(module),
            ModuleSource::Type(ty) => hir.module_types.range(ty),
        }
    }
}

/// `type params extended += private constructors`.
#[derive(Debug)]
pub struct Extension {
    pub params: Vec<TypeParam>,
    pub extended: ReferenceId,
    pub is_private: bool,
    pub constructors: Vec<ExtensionConstructor>,
}

#[derive(Debug)]
pub enum ExtensionConstructor {
    New(ConstructorDecl),
    /// `exception Name = Original`.
    Rebind {
        binding: BindingId,
        original: ReferenceId,
        range: Range,
    },
}

impl ExtensionConstructor {
    pub fn binding(&self) -> BindingId {
        match self {
            ExtensionConstructor::New(decl) => decl.binding,
            ExtensionConstructor::Rebind { binding, .. } => *binding,
        }
    }
}
