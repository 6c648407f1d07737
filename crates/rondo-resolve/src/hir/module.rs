//! Module expressions and module types.

use la_arena::Idx;
use rondo_diagnostics::Range;
use rondo_names::Name;

use super::{BindingId, Block, ExprId, ModulePathId, ReferenceId, TypeDeclId};

pub type ModuleExprId = Idx<ModuleExpr>;
pub type ModuleTypeId = Idx<ModuleType>;

#[derive(Debug)]
pub enum ModuleExpr {
    Missing,
    Path(ModulePathId),
    Structure(Block),
    /// One parameter each. In `functor (X : S) (Y : T) => m` only the last is generative.
    Functor {
        param: FunctorParam,
        body: ModuleExprId,
    },
    /// `F (A)`, or with no argument `F ()`.
    Apply {
        functor: ModuleExprId,
        argument: Option<ModuleExprId>,
    },
    Ascribe {
        module: ModuleExprId,
        signature: ModuleTypeId,
        kind: Ascription,
    },
    /// `(val e)`. A package type written with it becomes a constraint or a coercion on `e`.
    Unpack(ExprId),
    /// `rec (X : S) m` or `rec (X) m`.
    Recursive {
        binding: BindingId,
        declared: Option<ModuleTypeId>,
        body: ModuleExprId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ascription {
    /// `(m : S)`
    Weak,
    /// `(m :> S)`
    Strong,
    /// `(m <: S)`
    Transparent,
}

#[derive(Debug)]
pub enum FunctorParam {
    /// `()`
    Unit,
    Named {
        binding: BindingId,
        signature: ModuleTypeId,
        kind: FunctorKind,
    },
}

#[derive(Debug)]
pub enum FunctorKind {
    /// `->`
    Applicative,
    /// `=>`
    Generative,
    /// `defines X.M.N`: the path starts at the parameter, or an error has been reported.
    Defines(ModulePathId),
    /// `defines X.M, X.N`: the module that holds them, and the signature that has just those.
    DefinesMembers(ModulePathId, ModuleTypeId),
}

#[derive(Debug)]
pub enum ModuleType {
    Missing,
    Name(ReferenceId),
    Signature(Block),
    /// With a `defines` clause there is no result to write, and `result` is `Missing`.
    Functor {
        param: FunctorParam,
        result: ModuleTypeId,
    },
    /// One constraint each: `S with a and b` is `(S with a) with b`.
    With {
        base: ModuleTypeId,
        constraint: Box<Constraint>,
    },
    TypeOf(ModuleExprId),
    /// The right side of `module M = P` in a signature.
    Alias(ModulePathId),
    /// The type that its declaration gives a module, for a member of a `defines` clause.
    Declared(ModulePathId),
    /// `rec (X) S`.
    Recursive {
        binding: BindingId,
        body: ModuleTypeId,
    },
}

#[derive(Debug)]
pub struct Constraint {
    /// The submodules that lead to the component.
    pub modules: Vec<Name>,
    pub name: Name,
    /// `:=` rather than `=`.
    pub is_destructive: bool,
    pub definition: ConstraintDefinition,
    pub range: Range,
}

#[derive(Clone, Copy, Debug)]
pub enum ConstraintDefinition {
    /// The declaration's binding is in no scope.
    Type(TypeDeclId),
    Module(ModulePathId),
    ModuleType(ModuleTypeId),
}
