//! The substitution `[X ↦ p]` of a path for a module variable.

use std::rc::Rc;

use super::{
    Component, Datatype, Definition, DefinitionKind, Expr, Module, Path, Signature, Spec, Type,
    TypeSpec,
};
use crate::variable::Var;

pub(crate) trait Rename {
    /// The root of `to` must not be bound inside `self`.
    fn rename(&self, from: &Var, to: &Path) -> Self;
}

impl<T: Rename> Rename for Rc<T> {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        Rc::new((**self).rename(from, to))
    }
}

impl<T: Rename> Rename for Vec<T> {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        self.iter().map(|item| item.rename(from, to)).collect()
    }
}

impl Rename for Path {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        self.rebased(&Path::of(from), to).unwrap_or_else(|| self.clone())
    }
}

impl Rename for Component {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        Component { owner: self.owner.rename(from, to), name: self.name.clone() }
    }
}

impl Rename for Type {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            Type::Arrow(left, right) => Type::Arrow(left.rename(from, to), right.rename(from, to)),
            Type::Pair(left, right) => Type::Pair(left.rename(from, to), right.rename(from, to)),
            Type::Named(name) if name.owner.root == *from => Type::Named(name.rename(from, to)),
            Type::Unit | Type::Int | Type::Named(_) => self.clone(),
        }
    }
}

impl Rename for Datatype {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        Datatype {
            original: self.original.as_ref().map(|original| original.rename(from, to)),
            constructor: self.constructor.clone(),
            argument: self.argument.rename(from, to),
        }
    }
}

impl Rename for TypeSpec {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            TypeSpec::Abstract => TypeSpec::Abstract,
            TypeSpec::Manifest(ty) => TypeSpec::Manifest(ty.rename(from, to)),
            TypeSpec::Datatype(datatype) => TypeSpec::Datatype(datatype.rename(from, to)),
        }
    }
}

impl Rename for Spec {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            Spec::Module(name, signature) => Spec::Module(name.clone(), signature.rename(from, to)),
            Spec::Type(name, spec) => Spec::Type(name.clone(), spec.rename(from, to)),
            Spec::Value(name, ty) => Spec::Value(name.clone(), ty.rename(from, to)),
        }
    }
}

impl Rename for Signature {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            // Typing copies signatures, so one can end up inside itself.
            Signature::Structure { this, .. } if this == from => self.clone(),
            Signature::Structure { this, specs, is_recursive } => Signature::Structure {
                this: this.clone(),
                specs: specs.rename(from, to),
                is_recursive: *is_recursive,
            },
            Signature::Functor(var, parameter, result) => {
                let result = if var == from { result.clone() } else { result.rename(from, to) };
                Signature::Functor(var.clone(), parameter.rename(from, to), result)
            }
        }
    }
}

impl Rename for Expr {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        let go = |expr: &Rc<Expr>| expr.rename(from, to);
        match self {
            Expr::Var(var) => Expr::Var(var.clone()),
            Expr::Unit => Expr::Unit,
            Expr::Int(number) => Expr::Int(*number),
            Expr::Add(left, right) => Expr::Add(go(left), go(right)),
            Expr::Function(var, ty, body) => {
                Expr::Function(var.clone(), ty.rename(from, to), go(body))
            }
            Expr::Apply(function, argument) => Expr::Apply(go(function), go(argument)),
            Expr::Let(var, bound, body) => Expr::Let(var.clone(), go(bound), go(body)),
            Expr::Pair(first, second) => Expr::Pair(go(first), go(second)),
            Expr::Project(side, pair) => Expr::Project(*side, go(pair)),
            Expr::Construct(constructor, argument) => {
                Expr::Construct(constructor.rename(from, to), go(argument))
            }
            Expr::Case { subject, constructor, var, body } => Expr::Case {
                subject: go(subject),
                constructor: constructor.rename(from, to),
                var: var.clone(),
                body: go(body),
            },
            Expr::Path(path) => Expr::Path(path.rename(from, to)),
            Expr::Evaluated(value) => Expr::Evaluated(value.clone()),
        }
    }
}

impl Rename for Definition {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        use DefinitionKind as Kind;
        let kind = match &self.kind {
            Kind::Module(name, module) => Kind::Module(name.clone(), module.rename(from, to)),
            Kind::Abbreviation(name, ty) => Kind::Abbreviation(name.clone(), ty.rename(from, to)),
            Kind::Datatype(site, name, datatype) => {
                Kind::Datatype(*site, name.clone(), datatype.rename(from, to))
            }
            Kind::Value(name, expr) => Kind::Value(name.clone(), expr.rename(from, to)),
            Kind::Signature(signature) => Kind::Signature(signature.rename(from, to)),
            Kind::Group(members) => Kind::Group(members.rename(from, to)),
        };
        Definition { kind, range: self.range }
    }
}

impl Rename for Module {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            Module::Path(path) => Module::Path(path.rename(from, to)),
            Module::Structure(this, definitions) => {
                Module::Structure(this.clone(), definitions.rename(from, to))
            }
            Module::Recursive(var, declared, body) => {
                Module::Recursive(var.clone(), declared.rename(from, to), body.rename(from, to))
            }
            Module::Functor(var, parameter, body) => {
                Module::Functor(var.clone(), parameter.rename(from, to), body.rename(from, to))
            }
            Module::Apply(site, functor, argument) => {
                Module::Apply(*site, functor.rename(from, to), argument.rename(from, to))
            }
            Module::Seal(site, body, signature) => {
                Module::Seal(*site, body.rename(from, to), signature.rename(from, to))
            }
            Module::Ascribe(body, signature) => {
                Module::Ascribe(body.rename(from, to), signature.rename(from, to))
            }
        }
    }
}
