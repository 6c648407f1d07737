//! The language that every system reads: Im's syntax (Figures 8 and 9) with base types, and with
//! the [`Form`]s that only other papers have.
//!
//! Every structure and signature has a variable for itself, so a bare `t` has become `X.t`. All
//! bound variables are distinct.

mod blame;
mod forms;
mod print;
mod read_core;
mod read_functions;
mod read_includes;
mod read_modules;
mod read_patterns;
mod read_signatures;
mod read_values;
mod reader;
mod rename;

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::Namespace;

pub(crate) use self::forms::Form;
pub(crate) use self::reader::{Program, read};
pub(crate) use self::rename::Rename;
use crate::base::{Base, Constant, Operator};

use crate::variable::{Name, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Path {
    pub root: Var,
    pub modules: Vec<Name>,
}

/// `p.t`, `p.l` or `p.c`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Component {
    pub owner: Path,
    pub name: Name,
}

/// A path that may apply functors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LongPath {
    Var(Var),
    Member(Rc<LongPath>, Name),
    Apply(Rc<LongPath>, Rc<LongPath>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Base(Base),
    Arrow(Rc<Type>, Rc<Type>),
    Pair(Rc<Type>, Rc<Type>),
    Named(Rc<Component>),
    /// `F(A).t`
    Applied(Rc<LongPath>, Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    First,
    Second,
}

#[derive(Debug)]
pub(crate) enum Expr {
    Var(Var),
    Constant(Constant),
    Operate(Operator, Rc<Expr>, Rc<Expr>),
    /// Without an `else`, the match that it comes from fails.
    If(Rc<Expr>, Rc<Expr>, Option<Rc<Expr>>),
    Function(Var, Type, Rc<Expr>),
    /// A function of this type, which calls itself by the variable.
    Fix(Var, Type, Rc<Expr>),
    Apply(Rc<Expr>, Rc<Expr>),
    /// Short for applying a function whose annotation is the type of the bound expression.
    Let(Var, Rc<Expr>, Rc<Expr>),
    Pair(Rc<Expr>, Rc<Expr>),
    Project(Side, Rc<Expr>),
    Construct(Component, Rc<Expr>),
    Case(Case),
    /// `(e : τ :> τ')`, which is Remonade's `(e : τ :: τ')`. Elsewhere the types must be equal.
    Convert(Rc<Expr>, Type, Type),
    /// Where the expression is written.
    At(Range, Rc<Expr>),
    Path(Component),
    /// A closed value, or `Fix`, that evaluation has substituted; nothing needs to look inside it again.
    Evaluated(Rc<Expr>),
}

/// `match subject with constructor var -> body | _ -> otherwise`
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub subject: Rc<Expr>,
    pub constructor: Component,
    pub var: Var,
    pub body: Rc<Expr>,
    pub otherwise: Option<Rc<Expr>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Datatype {
    /// The `q.t` of `datatype t = q.t = c of τ`.
    pub original: Option<Component>,
    /// Each with the type of its argument. There is at least one.
    pub constructors: Vec<(Name, Type)>,
}

#[derive(Clone, Debug)]
pub(crate) enum TypeSpec {
    Abstract,
    Manifest(Type),
    Datatype(Datatype),
}

#[derive(Clone, Debug)]
pub(crate) enum Spec {
    Module(Name, Rc<Signature>),
    Type(Name, TypeSpec),
    Value(Name, Type),
}

#[derive(Clone, Debug)]
pub(crate) enum Signature {
    /// `is_recursive` says that a specification names itself or a later one.
    Structure {
        this: Var,
        specs: Vec<Spec>,
        is_recursive: bool,
    },
    Functor(Arrow, Var, Rc<Signature>, Rc<Signature>),
    Link(Link),
}

/// `functor (X : S) defines X.M`
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub var: Var,
    pub parameter: Rc<Signature>,
    /// The submodules that lead from `X` to `X.M`.
    pub destination: Vec<Name>,
    /// With `defines X.M, X.N`, the destination is `X`, and the result has only these members of it.
    pub members: Vec<Name>,
}

/// Only DCH tells the two sorts of functor apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrow {
    /// `->`
    Total,
    /// `=>`
    Partial,
}

/// Only DCH tells the two sorts of sealing apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strength {
    Weak,
    Strong,
}

/// Tells apart the places that create abstract types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site(u32);

#[derive(Debug)]
pub(crate) enum Module {
    Path(Path),
    Structure(Var, Vec<Definition>),
    Recursive(Var, Rc<Signature>, Rc<Module>),
    Functor(Arrow, Var, Rc<Signature>, Rc<Module>),
    Link(Link, Rc<Module>),
    Apply(Site, Rc<Module>, Rc<Module>),
    Seal(Site, Strength, Rc<Module>, Rc<Signature>),
    /// Transparent ascription.
    Ascribe(Rc<Module>, Rc<Signature>),
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub kind: DefinitionKind,
    pub range: Range,
}

#[derive(Clone, Debug)]
pub(crate) enum DefinitionKind {
    Module(Name, Rc<Module>),
    Abbreviation(Name, Type),
    Datatype(Site, Name, Datatype),
    Value(Name, Rc<Expr>),
    /// A module type. Its uses have been expanded, and it only needs to be well formed.
    Signature(Rc<Signature>),
    /// Types, or modules, that name one another.
    Group(Vec<Definition>),
}

/// The name by which a program knows itself.
pub(crate) const FILE: &str = "File";

/// The variables with this name stand for included modules, which have no name in the source.
pub(crate) const INCLUDED: &str = "Included";

/// The name of the value that a program computes.
pub(crate) const MAIN: &str = "main";

impl Path {
    pub(crate) fn of(root: &Var) -> Path {
        Path { root: root.clone(), modules: Vec::new() }
    }

    pub(crate) fn child(&self, name: &Name) -> Path {
        let mut child = self.clone();
        child.modules.push(name.clone());
        child
    }

    pub(crate) fn component(&self, name: &Name) -> Component {
        Component { owner: self.clone(), name: name.clone() }
    }

    /// This path with `to` in place of its prefix `from`, if it has that prefix.
    pub(crate) fn rebased(&self, from: &Path, to: &Path) -> Option<Path> {
        let rest =
            self.modules.strip_prefix(&from.modules[..]).filter(|_| self.root == from.root)?;
        Some(Path { root: to.root.clone(), modules: [&to.modules[..], rest].concat() })
    }
}

impl LongPath {
    pub(crate) fn of(path: &Path) -> LongPath {
        let root = LongPath::Var(path.root.clone());
        path.modules.iter().fold(root, |owner, name| LongPath::Member(owner.into(), name.clone()))
    }

    pub(crate) fn as_path(&self) -> Option<Path> {
        match self {
            LongPath::Var(var) => Some(Path::of(var)),
            LongPath::Member(owner, name) => Some(owner.as_path()?.child(name)),
            LongPath::Apply(..) => None,
        }
    }
}

impl Link {
    /// `P.M`, where the clause says `X.M`.
    pub(crate) fn destination_in(&self, argument: &Path) -> Path {
        self.destination.iter().fold(argument.clone(), |owner, name| owner.child(name))
    }
}

impl Module {
    /// The module as a path, if it is made of paths and applications alone.
    pub(crate) fn as_long_path(&self) -> Option<LongPath> {
        match self {
            Module::Path(path) => Some(LongPath::of(path)),
            Module::Apply(_, functor, argument) => Some(LongPath::Apply(
                functor.as_long_path()?.into(),
                argument.as_long_path()?.into(),
            )),
            _ => None,
        }
    }
}

impl Expr {
    pub(crate) fn unit() -> Rc<Expr> {
        Rc::new(Expr::Constant(Constant::Unit))
    }

    fn as_constant(&self) -> Option<&Constant> {
        match self {
            Expr::Constant(constant) => Some(constant),
            Expr::At(_, inner) => inner.as_constant(),
            _ => None,
        }
    }
}

impl Datatype {
    pub(crate) fn argument_of(&self, constructor: &Name) -> Option<&Type> {
        self.constructors.iter().find(|it| it.0 == *constructor).map(|it| &it.1)
    }

    /// Whether both have the same constructors, in the same order.
    pub(crate) fn has_same_names(&self, other: &Datatype) -> bool {
        self.constructors.iter().map(|it| &it.0).eq(other.constructors.iter().map(|it| &it.0))
    }
}

impl Type {
    pub(crate) fn named(component: Component) -> Type {
        Type::Named(Rc::new(component))
    }
}

impl Side {
    pub(crate) fn pick<T>(self, first: T, second: T) -> T {
        match self {
            Side::First => first,
            Side::Second => second,
        }
    }
}

impl Spec {
    pub(crate) fn key(&self) -> (Namespace, &Name) {
        match self {
            Spec::Module(name, _) => (Namespace::Module, name),
            Spec::Type(name, _) => (Namespace::Type, name),
            Spec::Value(name, _) => (Namespace::Value, name),
        }
    }

    /// Whether both specify the same component.
    pub(crate) fn has_same_name(&self, other: &Spec) -> bool {
        self.key() == other.key()
    }
}

/// The definitions of a structure, with the members of each group in its place.
pub(crate) fn ungrouped(definitions: &[Definition]) -> impl Iterator<Item = &Definition> {
    definitions.iter().flat_map(|definition| match &definition.kind {
        DefinitionKind::Group(members) => members,
        _ => std::slice::from_ref(definition),
    })
}

/// Whether a program has a value to compute.
pub(crate) fn defines_main(program: &Module) -> bool {
    let is_main =
        |it: &Definition| matches!(&it.kind, DefinitionKind::Value(name, _) if **name == *MAIN);
    matches!(program, Module::Structure(_, definitions) if definitions.iter().any(is_main))
}
