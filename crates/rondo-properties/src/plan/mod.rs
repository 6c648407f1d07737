//! The plan of a program: a tree of modules, their types and values, and who may see what.
//!
//! A plan has no names and no signatures. Each type has one identity, and the sealing that hides
//! it decides where its definition is known. The writer then picks among the paths that reach it.

mod build;
mod cycles;

pub use self::cycles::Cycle;

pub(crate) type ModuleId = usize;
pub(crate) type TypeId = usize;
pub(crate) type ValueId = usize;

/// The outermost module. It is recursive, so that everything can name everything else.
pub(crate) const ROOT: ModuleId = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The fragment that the calculi read.
    Papers,
    /// OCaml's syntax, with type parameters, references, packages, variants and GADT witnesses.
    Ocaml,
    /// Also `defines`, members without signatures, and Rondo's other forms.
    Rondo,
}

pub(crate) struct Plan {
    pub dialect: Dialect,
    /// Whether functors are written `=>`. Only then may a sealing be strong.
    pub is_generative: bool,
    /// Whether the root is the body of a functor.
    pub is_wrapped: bool,
    /// Whether a module always calls its own components by their bare names, as OCaml needs.
    pub prefers_bare: bool,
    pub modules: Vec<Module>,
    pub types: Vec<TypeDefinition>,
    pub values: Vec<Value>,
}

pub(crate) struct Module {
    pub parent: Option<ModuleId>,
    pub form: Form,
    pub is_sealed: bool,
    /// Whether the children are a `module rec`.
    pub has_group: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Structure,
    /// `rec (X : S) struct … end`
    Declared,
    /// `rec (X) struct … end`
    Inferred,
    /// `struct include struct … end end`
    Included,
    /// A functor applied to this module, which may be the result itself.
    Applied(ModuleId),
    /// A functor that `defines` it, applied to the root.
    Linked,
}

pub(crate) struct TypeDefinition {
    pub owner: ModuleId,
    pub name: &'static str,
    pub has_parameter: bool,
    pub is_datatype: bool,
    pub body: Type,
    /// The innermost sealing that makes it abstract.
    pub hidden_by: Option<ModuleId>,
    /// Whether the owner exports a GADT witness that it equals its body.
    pub has_witness: bool,
    /// Whether building a value of it ends. `int * t` has no finite values.
    pub is_inhabited: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Type {
    Int,
    Unit,
    Float,
    Parameter,
    Named(TypeId, Option<Box<Type>>),
    /// The same type as `Named`, reached through a functor's parameter.
    Imported(TypeId),
    Pair(Box<Type>, Box<Type>),
    Arrow(Box<Type>, Box<Type>),
    Wrapped(Wrapper, Box<Type>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wrapper {
    Reference,
    Package,
    Variant,
}

/// A value beside the `make` and `read` that each type has. It uses only values before it.
pub(crate) struct Value {
    pub owner: ModuleId,
    pub kind: ValueKind,
}

pub(crate) enum ValueKind {
    /// The identity, between two ways to write a type that only its owner may know to be equal.
    Cast(Type, Type),
    /// Builds a value of the type from an integer, and reads it back.
    RoundTrip(Type),
    /// Computed while the modules are initialised.
    Constant(Type),
}

impl Plan {
    /// The module and those around it, innermost first.
    pub(crate) fn ancestors(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        std::iter::successors(Some(module), |&inner| self.modules[inner].parent)
    }

    pub(crate) fn children(&self, parent: ModuleId) -> impl Iterator<Item = ModuleId> {
        (0..self.modules.len()).filter(move |&child| self.modules[child].parent == Some(parent))
    }

    pub(crate) fn types_of(&self, owner: ModuleId) -> impl Iterator<Item = TypeId> {
        (0..self.types.len()).filter(move |&id| self.types[id].owner == owner)
    }

    pub(crate) fn values_of(&self, owner: ModuleId) -> impl Iterator<Item = ValueId> {
        (0..self.values.len()).filter(move |&id| self.values[id].owner == owner)
    }

    /// Whether code in `viewer` may use the definition of the type.
    pub(crate) fn is_known(&self, id: TypeId, viewer: ModuleId) -> bool {
        self.types[id]
            .hidden_by
            .is_none_or(|sealing| self.ancestors(viewer).any(|it| it == sealing))
    }

    /// Whether making a value at `from` and reading it at `to` ends. One of them may have dropped
    /// an argument that has no values, and would then call a function that the other cannot write.
    pub(crate) fn can_cast(&self, from: &Type, to: &Type) -> bool {
        let is_empty = |ty: &Type| matches!(ty, Type::Named(_, Some(it)) if !self.is_inhabited(it));
        self.is_inhabited(from) && !from.mentions(&is_empty) && !to.mentions(&is_empty)
    }

    pub(crate) fn is_inhabited(&self, ty: &Type) -> bool {
        match ty {
            Type::Int | Type::Unit | Type::Float | Type::Parameter | Type::Arrow(..) => true,
            Type::Named(id, argument) => {
                self.types[*id].is_inhabited && argument.iter().all(|it| self.is_inhabited(it))
            }
            Type::Imported(id) => self.types[*id].is_inhabited,
            Type::Pair(first, second) => self.is_inhabited(first) && self.is_inhabited(second),
            Type::Wrapped(_, inner) => self.is_inhabited(inner),
        }
    }
}

impl Type {
    pub(crate) fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Type {
        let mut boxed = |part: &Type| Box::new(change(part));
        match self {
            Type::Named(id, argument) => Type::Named(*id, argument.as_deref().map(boxed)),
            Type::Pair(first, second) => Type::Pair(boxed(first), boxed(second)),
            Type::Arrow(from, to) => Type::Arrow(boxed(from), boxed(to)),
            Type::Wrapped(wrapper, inner) => Type::Wrapped(*wrapper, boxed(inner)),
            leaf => leaf.clone(),
        }
    }

    pub(crate) fn instantiate(&self, argument: Option<&Type>) -> Type {
        match (self, argument) {
            (Type::Parameter, Some(argument)) => argument.clone(),
            _ => self.map(|part| part.instantiate(argument)),
        }
    }

    pub(crate) fn mentions(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::Pair(left, right) | Type::Arrow(left, right) => {
                    left.mentions(test) || right.mentions(test)
                }
                Type::Named(_, Some(inner)) | Type::Wrapped(_, inner) => inner.mentions(test),
                _ => false,
            }
    }

    /// A closed type whose values look different at run time.
    pub(crate) fn unlike(&self) -> Type {
        match self {
            Type::Int | Type::Unit => Type::Pair(Box::new(Type::Int), Box::new(Type::Int)),
            _ => Type::Int,
        }
    }
}
