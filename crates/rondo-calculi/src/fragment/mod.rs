//! The language that every system reads: Im's syntax (Figures 8 and 9) with integers, and with
//! the few forms that only RMC has.
//!
//! Every structure and signature has a variable for itself, so a bare `t` has become `X.t`. All
//! bound variables are distinct.

mod print;
mod read_core;
mod read_modules;
mod read_signatures;
mod reader;
mod rename;

use std::rc::Rc;

use rondo_diagnostics::Range;

pub(crate) use self::reader::read;
pub(crate) use self::rename::Rename;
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

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Unit,
    Int,
    Arrow(Rc<Type>, Rc<Type>),
    Pair(Rc<Type>, Rc<Type>),
    Named(Rc<Component>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    First,
    Second,
}

#[derive(Debug)]
pub(crate) enum Expr {
    Var(Var),
    Unit,
    Int(i64),
    Add(Rc<Expr>, Rc<Expr>),
    Function(Var, Type, Rc<Expr>),
    Apply(Rc<Expr>, Rc<Expr>),
    /// Short for applying a function whose annotation is the type of the bound expression.
    Let(Var, Rc<Expr>, Rc<Expr>),
    Pair(Rc<Expr>, Rc<Expr>),
    Project(Side, Rc<Expr>),
    Construct(Component, Rc<Expr>),
    Case {
        subject: Rc<Expr>,
        constructor: Component,
        var: Var,
        body: Rc<Expr>,
    },
    Path(Component),
    /// A closed value that evaluation has substituted; nothing needs to look inside it again.
    Evaluated(Rc<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) struct Datatype {
    /// The `q.t` of `datatype t = q.t = c of τ`.
    pub original: Option<Component>,
    pub constructor: Name,
    pub argument: Type,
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
    Functor(Var, Rc<Signature>, Rc<Signature>),
}

/// Tells apart the places that create abstract types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site(u32);

#[derive(Debug)]
pub(crate) enum Module {
    Path(Path),
    Structure(Var, Vec<Definition>),
    Recursive(Var, Rc<Signature>, Rc<Module>),
    Functor(Var, Rc<Signature>, Rc<Module>),
    Apply(Site, Path, Path),
    Seal(Site, Rc<Module>, Rc<Signature>),
    /// Transparent ascription, which only RMC has.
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
    /// Types, or sealed modules, that name one another.
    Group(Vec<Definition>),
}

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
    /// Whether both specify the same component.
    pub(crate) fn has_same_name(&self, other: &Spec) -> bool {
        match (self, other) {
            (Spec::Module(left, _), Spec::Module(right, _))
            | (Spec::Type(left, _), Spec::Type(right, _))
            | (Spec::Value(left, _), Spec::Value(right, _)) => left == right,
            _ => false,
        }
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
