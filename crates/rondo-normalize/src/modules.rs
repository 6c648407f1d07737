//! The type of the module at a path.

use rondo_diagnostics::with_stack;

use rondo_types::{
    Functor, FunctorKind, Item, Key, Lookup, ModType, ModTypeKind, Path, PathKind, Question, Root,
    Store, Strength, Subst, cost,
};

use crate::guard::guarded;
use crate::lookup::open_at;
use crate::{Cx, canonical, component, locate, substitute_path};

/// What a module is, once the names in its type are unfolded.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Structure,
    Functor(OpenFunctor),
    /// Its type is the abstract module type at this path.
    Abstract(Path),
    Broken,
}

/// A functor's type, with the work that is delayed on it.
#[derive(Clone, Copy, Debug)]
pub struct OpenFunctor {
    functor: Functor,
    subst: Subst,
    /// A functor that this one is known to be.
    original: Option<(Path, Strength)>,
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
        let (Some(parameter), Some(argument)) = (self.parameter(), argument) else {
            return store.delay(self.functor.result, self.subst);
        };
        let subst = store.bind(parameter, argument, self.subst);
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
    if let Some(&known) = cx.memo.module_types.get(path) {
        return Some(known);
    }
    let unsettled = cx.memo.unsettled;
    let ty = with_stack(|| match cx.path_kind(path) {
        PathKind::Root(Root::Unit(unit)) => Some(cx.unit_type(unit)),
        PathKind::Root(_) => None,
        PathKind::Dot(module, key) => match component(cx, module, key) {
            Lookup::Broken => Some(Store::ERROR_MODULE),
            found => match found.item()? {
                Item::Module(ty) => Some(ty),
                _ => None,
            },
        },
        PathKind::Apply(functor, argument) => match shape(cx, functor) {
            Shape::Functor(functor) => Some(functor.result(cx, Some(argument))),
            Shape::Broken => Some(Store::ERROR_MODULE),
            Shape::Structure | Shape::Abstract(_) => None,
        },
    })?;
    if cx.memo.unsettled == unsettled {
        cx.memo.module_types.insert(path, ty);
    }
    Some(ty)
}

/// Runs `work` on the definition of the module type `name`, as the type of the module at `at`.
/// An abstract one has none.
pub(crate) fn unfold<T>(
    cx: &mut Cx<'_>,
    name: Path,
    at: Path,
    work: impl FnOnce(&mut Cx<'_>, Option<ModType>) -> T,
) -> T {
    let (mut name, mut names) = (name, Vec::new());
    let definition = loop {
        let Some(ty) = definition_of(cx, name) else { break None };
        let Some(next) = name_of(cx, ty) else { break Some(ty) };
        names.push(name);
        // A cycle repeats, so it is enough to look for one at each power of two.
        if names.len().is_power_of_two() && names.contains(&next)
            || names.len() > cx.resolution_depth()
        {
            let start = names.iter().rposition(|&it| it == next).unwrap_or(0);
            let links = names[start..].iter().filter_map(|&name| defined_at(cx, name)).collect();
            cx.fail(rondo_types::Fault::CyclicModule(links));
            break Some(Store::ERROR_MODULE);
        }
        name = next;
    };
    // An include of itself goes on at ever longer paths, until it is too deep.
    let is_reentered = cx.memo.is_resolving.contains(&(name, Question::Unfold(at)));
    let mut work = Some(work);
    let mut run = |cx: &mut Cx<'_>, ty| work.take().map(|work| work(cx, ty));
    let answer = if is_reentered && cx.memo.resolving.len() <= cx.resolution_depth() {
        cx.memo.resolving.push((name, Question::Unfold(at)));
        let answer = run(cx, definition);
        cx.memo.resolving.pop();
        answer
    } else {
        guarded(cx, name, Question::Unfold(at), |cx| run(cx, definition)).flatten()
    };
    answer.or_else(|| run(cx, Some(Store::ERROR_MODULE))).expect("the work runs exactly once")
}

fn defined_at(cx: &mut Cx<'_>, path: Path) -> Option<rondo_diagnostics::Span> {
    let PathKind::Dot(module, key) = cx.path_kind(path) else { return None };
    locate(cx, module, key).found()?.span
}

fn definition_of(cx: &mut Cx<'_>, name: Path) -> Option<ModType> {
    cx.spend(cost::NODE);
    let PathKind::Dot(module, key) = cx.path_kind(name) else { return None };
    let declared = match component(cx, module, key) {
        Lookup::Broken => return Some(Store::ERROR_MODULE),
        found => found.item(),
    };
    match declared {
        Some(Item::ModuleType(Some(ty))) => Some(ty),
        _ => {
            let name = canonical(cx, name);
            let inner = crate::substitution_step(cx, name)?.0;
            cx.memo.unsettled += 1;
            Some(cx.mod_type(ModTypeKind::Named(inner)))
        }
    }
}

/// The head of a module type, below its delayed substitutions.
pub(crate) fn peel(store: &mut Store, mut ty: ModType) -> (ModTypeKind, Subst) {
    let mut subst = Subst::IDENTITY;
    while let ModTypeKind::Subst(inner, first) = store.mod_kind(ty) {
        (ty, subst) = (inner, store.then(first, subst));
    }
    (store.mod_kind(ty), subst)
}

/// The module that a module of this type is an alias of.
pub fn alias_of(cx: &mut Cx<'_>, ty: ModType) -> Option<Path> {
    match peel(cx, ty) {
        (ModTypeKind::Alias(target), subst) => Some(substitute_path(cx, subst, target)),
        _ => None,
    }
}

/// The name that a module type is no more than.
pub fn name_of(cx: &mut Cx<'_>, ty: ModType) -> Option<Path> {
    match peel(cx, ty) {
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
            _ => break,
        };
    }
    None
}

pub fn shape(cx: &mut Cx<'_>, module: Path) -> Shape {
    let Some(ty) = module_type(cx, module) else { return Shape::Abstract(module) };
    guarded(cx, module, Question::Shape, |cx| shape_at(cx, ty, Subst::IDENTITY, module))
        .unwrap_or(Shape::Broken)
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
        ModTypeKind::Error => Shape::Broken,
        ModTypeKind::Sig(_) | ModTypeKind::With { .. } | ModTypeKind::Included { .. } => {
            Shape::Structure
        }
        ModTypeKind::Functor(functor) => {
            Shape::Functor(OpenFunctor { functor, subst, original: None })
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
        match definition_of(cx, name).and_then(|ty| name_of(cx, ty)) {
            Some(next) => name = next,
            None => break,
        }
    }
    canonical(cx, name)
}
