//! The substitution `[X ↦ p]` of a path for a module variable.

use std::rc::Rc;

use super::{
    Case, Component, Datatype, Definition, DefinitionKind, Expr, Link, LongPath, Module, Path,
    Signature, Spec, Type, TypeSpec,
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

impl Rename for LongPath {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        match self {
            LongPath::Var(var) if var == from => LongPath::of(to),
            LongPath::Var(_) => self.clone(),
            LongPath::Member(owner, name) => LongPath::Member(owner.rename(from, to), name.clone()),
            LongPath::Apply(functor, argument) => {
                LongPath::Apply(functor.rename(from, to), argument.rename(from, to))
            }
        }
    }
}

impl Rename for Link {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        Link { parameter: self.parameter.rename(from, to), ..self.clone() }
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
            Type::Applied(owner, name) => Type::Applied(owner.rename(from, to), name.clone()),
            Type::Base(_) | Type::Named(_) => self.clone(),
        }
    }
}

impl Rename for Datatype {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        Datatype {
            original: self.original.as_ref().map(|original| original.rename(from, to)),
            constructors: (self.constructors.iter())
                .map(|(name, argument)| (name.clone(), argument.rename(from, to)))
                .collect(),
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
            Signature::Functor(arrow, var, parameter, result) => {
                let result = if var == from { result.clone() } else { result.rename(from, to) };
                Signature::Functor(*arrow, var.clone(), parameter.rename(from, to), result)
            }
            Signature::Link(link) => Signature::Link(link.rename(from, to)),
        }
    }
}

impl Rename for Expr {
    fn rename(&self, from: &Var, to: &Path) -> Self {
        let go = |expr: &Rc<Expr>| expr.rename(from, to);
        match self {
            Expr::Var(var) => Expr::Var(var.clone()),
            Expr::Constant(constant) => Expr::Constant(constant.clone()),
            Expr::Operate(operator, left, right) => Expr::Operate(*operator, go(left), go(right)),
            Expr::If(condition, yes, no) => Expr::If(go(condition), go(yes), no.as_ref().map(go)),
            Expr::Function(var, ty, body) => {
                Expr::Function(var.clone(), ty.rename(from, to), go(body))
            }
            Expr::Fix(var, ty, function) => {
                Expr::Fix(var.clone(), ty.rename(from, to), go(function))
            }
            Expr::Apply(function, argument) => Expr::Apply(go(function), go(argument)),
            Expr::Let(var, bound, body) => Expr::Let(var.clone(), go(bound), go(body)),
            Expr::Pair(first, second) => Expr::Pair(go(first), go(second)),
            Expr::Project(side, pair) => Expr::Project(*side, go(pair)),
            Expr::Construct(constructor, argument) => {
                Expr::Construct(constructor.rename(from, to), go(argument))
            }
            Expr::Case(case) => Expr::Case(Case {
                subject: go(&case.subject),
                constructor: case.constructor.rename(from, to),
                var: case.var.clone(),
                body: go(&case.body),
                otherwise: case.otherwise.as_ref().map(go),
            }),
            Expr::Convert(inner, before, after) => {
                Expr::Convert(go(inner), before.rename(from, to), after.rename(from, to))
            }
            Expr::At(range, inner) => Expr::At(*range, go(inner)),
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
            Module::Functor(arrow, var, parameter, body) => Module::Functor(
                *arrow,
                var.clone(),
                parameter.rename(from, to),
                body.rename(from, to),
            ),
            Module::Link(link, body) => Module::Link(link.rename(from, to), body.rename(from, to)),
            Module::Apply(site, functor, argument) => {
                Module::Apply(*site, functor.rename(from, to), argument.rename(from, to))
            }
            Module::Seal(site, strength, body, signature) => {
                Module::Seal(*site, *strength, body.rename(from, to), signature.rename(from, to))
            }
            Module::Ascribe(body, signature) => {
                Module::Ascribe(body.rename(from, to), signature.rename(from, to))
            }
        }
    }
}
