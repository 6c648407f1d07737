//! Classes, class types and objects.
//!
//! Desugared on the way here: `class c x : t = e` becomes `class c = fun x -> (e : t)`, and
//! `method m x = e` becomes `method m = fun x -> e`.

use la_arena::Idx;
use rondo_diagnostics::Range;
use rondo_names::{ArgLabel, Name};

use super::{
    Annotation, BindingId, Expr, ExprId, Hir, ItemId, LetGroup, OpenId, PatternId, PolyType,
    ReferenceId, TypeId, TypeParam,
};

pub type ClassId = Idx<Class>;
pub type ClassExprId = Idx<ClassExpr>;
pub type ClassTypeId = Idx<ClassType>;
pub type ObjectId = Idx<Object>;

/// The definition or the description of a class, or the definition of a class type.
#[derive(Debug)]
pub struct Class {
    /// None for `class type`.
    pub class: Option<BindingId>,
    pub class_type: BindingId,
    /// The type of its objects.
    pub ty: BindingId,
    pub params: Vec<TypeParam>,
    pub is_virtual: bool,
    pub source: ClassSource,
}

impl Class {
    /// The components that it defines, all of one name.
    pub fn bindings(&self) -> impl Iterator<Item = BindingId> + use<> {
        self.class.into_iter().chain([self.class_type, self.ty])
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ClassSource {
    Expr(ClassExprId),
    Type(ClassTypeId),
}

#[derive(Debug)]
pub enum ClassExpr {
    Missing,
    /// `[types] c`
    Name(ReferenceId, Box<[TypeId]>),
    Object(ObjectId),
    Function {
        label: ArgLabel,
        default: Option<ExprId>,
        pattern: PatternId,
        body: ClassExprId,
    },
    Apply(ClassExprId, Box<[(ArgLabel, ExprId)]>),
    Let(Box<LetGroup>, ClassExprId),
    /// The item is an open of a path.
    Open(ItemId, ClassExprId),
    Constraint(ClassExprId, ClassTypeId),
}

/// `object (self) … end`, in a class or as an expression.
#[derive(Debug, Default)]
pub struct Object {
    pub self_pattern: Option<PatternId>,
    pub fields: Vec<(ObjectField, Range)>,
}

#[derive(Debug)]
pub enum ObjectField {
    /// The parent's instance variables come into `scope`, as if a module that has them were opened.
    Inherit {
        class: ClassExprId,
        ancestor: Option<BindingId>,
        scope: OpenId,
        is_override: bool,
    },
    /// A variable that is defined again has a new binding, and the same place in the object.
    Variable {
        binding: BindingId,
        is_mutable: bool,
        is_override: bool,
        source: VariableSource,
    },
    Method(Method),
    Constraint(TypeId, TypeId),
    Initializer(ExprId),
}

#[derive(Clone, Copy, Debug)]
pub enum VariableSource {
    Virtual(TypeId),
    Expr(ExprId),
}

#[derive(Debug)]
pub struct Method {
    pub name: Name,
    pub name_range: Range,
    pub is_private: bool,
    pub is_override: bool,
    pub annotation: Option<Annotation>,
    /// None if it is virtual.
    pub body: Option<ExprId>,
}

impl Hir {
    /// The name of each method that is called or defined, with its place.
    pub fn method_names(&self) -> impl Iterator<Item = (Name, Range)> {
        let calls = self.exprs.iter().filter_map(|(_, expr)| match *expr {
            Expr::Send(_, name, range) => Some((name, range)),
            _ => None,
        });
        let fields = self.objects.iter().flat_map(|(_, object)| &object.fields);
        calls.chain(fields.filter_map(|(field, _)| match field {
            ObjectField::Method(method) => Some((method.name, method.name_range)),
            _ => None,
        }))
    }
}

/// What a name that an object binds stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectName {
    /// A variable of its pattern.
    Itself,
    /// The `super` of `inherit c as super`.
    Ancestor,
    Variable,
}

#[derive(Debug)]
pub enum ClassType {
    Missing,
    /// `[types] c`
    Name(ReferenceId, Box<[TypeId]>),
    Object {
        self_type: Option<TypeId>,
        fields: Vec<(Specification, Range)>,
    },
    /// The parameter of `?l:t -> c` is `t`, as written.
    Arrow(ArgLabel, TypeId, ClassTypeId),
    /// The item is an open of a path.
    Open(ItemId, ClassTypeId),
}

/// A field of a class type.
#[derive(Debug)]
pub enum Specification {
    Inherit(ClassTypeId),
    Variable { name: Name, is_mutable: bool, is_virtual: bool, ty: TypeId },
    Method { name: Name, is_private: bool, is_virtual: bool, ty: PolyType },
    Constraint(TypeId, TypeId),
}
