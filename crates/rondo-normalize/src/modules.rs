//! The type of the module at a path.

use rondo_diagnostics::with_stack;
use rondo_names::Name;

use rondo_types::{
    Fault, Finding, Functor, FunctorKind, Item, Key, Lookup, ModType, ModTypeKind, Path, PathKind,
    Query, Question, Reported, Root, Scoped, Store, Strength, Subst, SubstKind, cost, fact,
};

use crate::copies::{Original, original};
use crate::guard::{admit_again, descend, guarded};
use crate::lookup::open_at;
use crate::{Cx, canonical, component, locate, substitute_path};

/// What a module is, once the names in its type are unfolded.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Structure,
    Functor(OpenFunctor),
    /// Its type is the abstract module type at this path.
    Abstract(Path),
    Broken(Reported),
}

/// A functor's type, with the work that is delayed on it.
#[derive(Clone, Copy, Debug)]
pub struct OpenFunctor {
    /// The module that has this type.
    module: Path,
    functor: Functor,
    subst: Subst,
    /// A functor that this one is known to be.
    original: Option<(Path, Strength)>,
}

/// The modules under its parameter that a functor defines.
pub fn destinations(cx: &mut Cx<'_>, functor: OpenFunctor) -> Vec<Path> {
    let FunctorKind::DefinesMembers(holder) = functor.kind() else {
        return Vec::from_iter(functor.kind().destination());
    };
    members_like(cx, holder, functor.functor.result)
}

/// The members of `holder` that have the names of those of a signature.
pub fn members_like(cx: &mut Cx<'_>, holder: Path, signature: ModType) -> Vec<Path> {
    let outline = cx.fresh_module(signature);
    crate::entries(cx, outline).into_iter().map(|entry| cx.dot(holder, entry.key)).collect()
}

impl OpenFunctor {
    pub fn kind(&self) -> FunctorKind {
        self.functor.kind
    }

    /// The root that names the parameter; none for `()`.
    pub fn parameter(&self) -> Option<Path> {
        self.functor.param.map(|(root, _)| root)
    }

    pub fn parameter_type(&self, store: &mut Store) -> Option<ModType> {
        self.functor.param.map(|(_, ty)| store.delay(ty, self.subst))
    }

    /// The same functor, for an application that has no path, so that its types are new.
    pub fn anonymous(self) -> OpenFunctor {
        OpenFunctor { original: None, ..self }
    }

    /// The type of the application to `argument`.
    pub fn result(&self, store: &mut Store, argument: Option<Path>) -> ModType {
        let (Some((from, declared)), Some(argument)) = (self.functor.param, argument) else {
            return store.delay(self.functor.result, self.subst);
        };
        let subst = if from == argument && self.subst == Subst::IDENTITY {
            self.subst
        } else {
            let application = store.apply(self.module, argument);
            let view = store.dot(application, Key::module(Name::ARGUMENT));
            store.subst(SubstKind::Match {
                from,
                to: argument,
                view,
                declared: Some(declared),
                rest: self.subst,
            })
        };
        let result = store.delay(self.functor.result, subst);
        match self.original {
            Some((functor, strength)) if self.kind() == FunctorKind::Applicative => {
                let application = store.apply(functor, argument);
                store.strengthen(result, application, strength)
            }
            _ => result,
        }
    }
}

/// The type of the module at `path`, not strengthened. None if the path names nothing.
pub fn module_type(cx: &mut Cx<'_>, path: Path) -> Option<ModType> {
    if let Some(&known) = cx.recall(fact::ModuleType(path)) {
        return Some(known);
    }
    let watch = cx.watch();
    let ty = with_stack(|| match cx.path_kind(path) {
        PathKind::Root(Root::Unit(unit)) => cx.unit_type(unit).or_else(|| {
            let reported = cx.expect_error("a file without a module type");
            Some(cx.error_module(reported))
        }),
        PathKind::Root(_) => None,
        PathKind::Dot(application, key) if key.name == Name::ARGUMENT => {
            argument_type(cx, application)
        }
        PathKind::Dot(module, key) => match component(cx, module, key) {
            Lookup::Broken(reported) => Some(cx.error_module(reported)),
            found => match found.item()? {
                Item::Module(ty) => Some(ty),
                _ => None,
            },
        },
        PathKind::Apply(functor, argument) => match shape(cx, functor) {
            Shape::Functor(functor) => Some(functor.result(cx, Some(argument))),
            Shape::Broken(reported) => Some(cx.error_module(reported)),
            Shape::Structure | Shape::Abstract(_) => None,
        },
    })?;
    cx.remember(watch, fact::ModuleType(path), ty);
    Some(ty)
}

/// The argument of an application as the functor sees it: with the parameter's hidden components.
fn argument_type(cx: &mut Cx<'_>, application: Path) -> Option<ModType> {
    let PathKind::Apply(functor, argument) = cx.path_kind(application) else { return None };
    let Shape::Functor(functor) = shape(cx, functor) else { return None };
    let declared = functor.parameter_type(cx)?;
    Some(cx.strengthen(declared, argument, Strength::Visible))
}

/// Runs `work` on the definition of the module type `name`, as the type of the module at `at`.
/// An abstract one has none.
pub(crate) fn unfold<T>(
    cx: &mut Cx<'_>,
    name: Path,
    at: Path,
    work: impl FnOnce(&mut Cx<'_>, Option<ModType>) -> T,
) -> T {
    let ((mut name, mut found), mut names) = (last_synonym(cx, name), Vec::new());
    let definition = loop {
        let Some(ty) = definition_of(cx, name, found.take()) else { break None };
        let Some(next) = name_of(cx, ty) else { break Some(ty) };
        names.push(name);
        // A cycle repeats, so it is enough to look for one at each power of two.
        if names.len().is_power_of_two() && names.contains(&next)
            || names.len() > cx.resolution_depth()
        {
            let start = names.iter().rposition(|&it| it == next).unwrap_or(0);
            let links = names[start..].iter().filter_map(|&name| defined_at(cx, name)).collect();
            let reported = cx.fail(Fault::CyclicModule(links));
            break Some(cx.error_module(reported));
        }
        name = next;
    };
    // An include of itself goes on at ever longer paths, until it is too deep.
    let query = Query::Unfold(at);
    match admit_again(cx, name, query) {
        Ok(()) => cx.asking(name, query, |cx| with_stack(|| work(cx, definition))),
        Err(reported) => {
            let broken = cx.error_module(reported);
            work(cx, Some(broken))
        }
    }
}

/// Skips the module types that are written as no more than the name of the next. On a cycle it
/// skips nothing, so that the error has every link. Gives the last one's component too, if that was
/// looked up, since inside a sealing it is not remembered.
fn last_synonym(cx: &mut Cx<'_>, first: Path) -> (Path, Option<Lookup>) {
    let (watch, departure) = (cx.watch(), cx.departure());
    let (mut name, mut passed, mut found) = (first, Vec::new(), None);
    let last = loop {
        if let Some(&known) = cx.recall(fact::Synonym(name)) {
            break known;
        } else if let Some(Finding::Path(known)) = cx.inquire(name, Question::Synonym) {
            passed.push(name);
            break known;
        }
        let Some((module, key)) = cx.parent(name).zip(cx.last_key(name)) else { break name };
        let lookup = found.insert(component(cx, module, key)).clone();
        let Some(Item::ModuleType(Some(ty))) = lookup.item() else { break name };
        let Some(next) = name_of(cx, ty) else { break name };
        found = None;
        passed.push(name);
        if passed.len().is_power_of_two() && passed.contains(&next)
            || passed.len() > cx.resolution_depth()
        {
            return (first, None);
        }
        name = next;
    };
    for name in passed {
        cx.pass_on(departure, name, Question::Synonym, || Finding::Path(last));
        cx.remember(watch, fact::Synonym(name), last);
    }
    (last, found)
}

fn defined_at(cx: &mut Cx<'_>, path: Path) -> Option<rondo_diagnostics::Span> {
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return None };
    locate(cx, module, key).found()?.span
}

fn definition_of(cx: &mut Cx<'_>, name: Path, found: Option<Lookup>) -> Option<ModType> {
    cx.spend(cost::NODE);
    let PathKind::Dot(module, key) = cx.path_kind(name) else { return None };
    let declared = match found.unwrap_or_else(|| component(cx, module, key)) {
        Lookup::Broken(reported) => return Some(cx.error_module(reported)),
        found => found.item(),
    };
    match declared {
        Some(Item::ModuleType(Some(ty))) => Some(ty),
        _ => {
            let name = canonical(cx, name);
            let inner = crate::substitution_step(cx, name)?.0;

            Some(cx.mod_type(ModTypeKind::Named(inner)))
        }
    }
}

/// The module that a module of this type is an alias of.
pub fn alias_of(cx: &mut Cx<'_>, ty: ModType) -> Option<Path> {
    match cx.peel(ty) {
        (ModTypeKind::Alias(target), subst) => Some(substitute_path(cx, subst, target)),
        _ => None,
    }
}

/// The name that a module type is no more than.
pub fn name_of(cx: &mut Cx<'_>, ty: ModType) -> Option<Path> {
    match cx.peel(ty) {
        (ModTypeKind::Named(name), subst) => Some(substitute_path(cx, subst, name)),
        _ => None,
    }
}

/// The name that a module type is no more than, but for constraints that remove nothing; and the
/// components that these concern.
pub fn constrained_name(cx: &mut Cx<'_>, mut ty: ModType) -> Option<(Path, Vec<Key>)> {
    let (mut subst, mut keys) = (Subst::IDENTITY, Vec::new());
    loop {
        (ty, subst) = match cx.mod_kind(ty) {
            ModTypeKind::Named(name) => return Some((substitute_path(cx, subst, name), keys)),
            ModTypeKind::Subst(ty, first) => (ty, cx.then(first, subst)),
            ModTypeKind::With { base, constraint, depth, .. } => {
                let constraint = Some(cx.constraint(constraint)).filter(|it| it.is_equation())?;
                keys.push(constraint.changed_at(depth));
                (base, subst)
            }
            _ => return None,
        };
    }
}

/// The name of a module type that the module is declared to have, perhaps with more equations.
pub fn declared_name(cx: &mut Cx<'_>, module: Path) -> Option<Path> {
    let (mut ty, mut subst) = (module_type(cx, module)?, Subst::IDENTITY);
    for _ in 0..cx.resolution_depth() {
        (ty, subst) = match cx.mod_kind(ty) {
            ModTypeKind::Named(name) => return Some(substitute_path(cx, subst, name)),
            ModTypeKind::Subst(ty, first) => (ty, cx.then(first, subst)),
            ModTypeKind::Strengthen(ty, ..) => (ty, subst),
            ModTypeKind::With { base, constraint, .. }
                if cx.constraint(constraint).is_equation() =>
            {
                (base, subst)
            }
            ModTypeKind::Alias(target) => {
                let target = substitute_path(cx, subst, target);
                (module_type(cx, target)?, Subst::IDENTITY)
            }
            ModTypeKind::TypeOf { source, declared } => match original(cx, source, declared, subst)
            {
                Original::Module(module) => (module_type(cx, module)?, Subst::IDENTITY),
                Original::Declared(ty) => (ty, subst),
            },
            _ => break,
        };
    }
    None
}

pub fn shape(cx: &mut Cx<'_>, module: Path) -> Shape {
    let Some(ty) = module_type(cx, module) else { return Shape::Abstract(module) };
    guarded(cx, module, Query::Shape, |cx| shape_at(cx, ty, Subst::IDENTITY, module))
        .unwrap_or_else(Shape::Broken)
}

fn shape_at(cx: &mut Cx<'_>, ty: ModType, subst: Subst, at: Path) -> Shape {
    cx.spend(cost::VISIT);
    let known_as = |shape, path, strength| match shape {
        Shape::Functor(functor) if functor.original.is_none() => {
            Shape::Functor(OpenFunctor { original: Some((path, strength)), ..functor })
        }
        shape => shape,
    };
    with_stack(|| match cx.mod_kind(ty) {
        ModTypeKind::Error(reported) => Shape::Broken(reported),
        ModTypeKind::Sig(_) | ModTypeKind::With { .. } | ModTypeKind::Included { .. } => {
            Shape::Structure
        }
        ModTypeKind::Functor(functor) => {
            Shape::Functor(OpenFunctor { module: at, functor, subst, original: None })
        }
        ModTypeKind::Subst(ty, inner) => {
            let subst = cx.then(inner, subst);
            shape_at(cx, ty, subst, at)
        }
        ModTypeKind::Named(name) => {
            let name = substitute_path(cx, subst, name);
            unfold(cx, name, at, |cx, ty| match ty {
                Some(ty) => shape_at(cx, ty, Subst::IDENTITY, at),
                None => Shape::Abstract(last_name(cx, name)),
            })
        }
        ModTypeKind::Alias(target) => {
            let target = substitute_path(cx, subst, target);
            known_as(shape(cx, target), target, Strength::Types)
        }
        ModTypeKind::TypeOf { source, declared } => match original(cx, source, declared, subst) {
            Original::Module(module) => known_as(shape(cx, module), module, Strength::Types),
            Original::Declared(ty) => {
                descend(cx, at, Query::Copy, |cx| shape_at(cx, ty, subst, at))
                    .unwrap_or_else(Shape::Broken)
            }
        },
        ModTypeKind::Strengthen(ty, path, strength) => {
            let path = substitute_path(cx, subst, path);
            known_as(shape_at(cx, ty, subst, at), path, strength)
        }
        ModTypeKind::Bound { own, body, .. } => {
            let subst = open_at(cx, own, at, subst);
            shape_at(cx, body, subst, at)
        }
    })
}

/// The end of the chain of module types, each defined as the next, that starts at `name`.
pub fn last_name(cx: &mut Cx<'_>, mut name: Path) -> Path {
    for _ in 0..cx.resolution_depth() {
        match definition_of(cx, name, None).and_then(|ty| name_of(cx, ty)) {
            Some(next) => name = next,
            None => break,
        }
    }
    canonical(cx, name)
}
