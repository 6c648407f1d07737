//! Module types.

use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_normalize::{
    Cx, OpenFunctor, Shape, alias_in_ocaml, alias_of, destinations, module_type, name_of, shape,
};
use rondo_types::{FunctorKind, Key, ModType, Path, PathKind, Root};

use crate::text::CUT;
use crate::{Printer, limits};

/// What a printed module type is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It describes a module, which it still does if an item is left out.
    Description,
    /// It is a module type's definition or a functor's parameter, and must be whole.
    Definition,
}

impl Printer {
    /// What follows the name of the module at `path` in its declaration.
    pub(crate) fn module_declaration(&mut self, cx: &mut Cx<'_>, path: Path, role: Role) -> String {
        match self.alias_target(cx, path) {
            Some(target) => format!("= {}", self.name(cx, target)),
            None => {
                // Written out, an alias would take room that it does not have.
                if self.ocaml.is_some() && alias_in_ocaml(cx, path).is_some() {
                    self.note_added_form();
                    return String::new();
                }
                format!(": {}", self.type_of_module(cx, path, role))
            }
        }
    }

    /// The module that the one at `path` is an alias of, if a signature can say so.
    pub(crate) fn alias_target(&mut self, cx: &mut Cx<'_>, path: Path) -> Option<Path> {
        let target = module_type(cx, path).and_then(|ty| alias_of(cx, ty))?;
        let is_kept = self.ocaml.is_none() || alias_in_ocaml(cx, path).is_some();
        let Some(public) = self.public(cx, target).filter(|_| is_kept) else {
            self.stand_ins.insert(rondo_normalize::canonical(cx, target), path);
            return None;
        };
        let is_parameter = self.scope.parameters.contains_key(&cx.root_of(public));
        let is_barred =
            is_parameter || self.passes_application(cx, public) || self.is_pending(cx, public);
        (public != path && !is_barred).then_some(public)
    }

    /// Whether a functor is applied on the way to `path`, from the signatures being printed.
    fn passes_application(&self, cx: &Cx<'_>, path: Path) -> bool {
        std::iter::successors(Some(path), |&path| cx.parent(path))
            .take_while(|&path| self.scope.frame_of(path).is_none())
            .any(|path| matches!(cx.path_kind(path), PathKind::Apply(..)))
    }

    pub(crate) fn module_type(&mut self, cx: &mut Cx<'_>, ty: ModType) -> String {
        let module = new_module(cx, None, ty);
        self.type_of_module(cx, module, Role::Definition)
    }

    fn type_of_module(&mut self, cx: &mut Cx<'_>, module: Path, role: Role) -> String {
        let depth = self.scope.frames.len() + self.scope.parameters.len();
        if !self.budget.node() || !self.budget.require(depth < limits::MODULE_DEPTH) {
            return CUT.to_owned();
        }
        let name = module_type(cx, module).and_then(|ty| name_of(cx, ty));
        if let Some(name) = name.and_then(|name| self.public(cx, name))
            && !self.is_pending(cx, name)
        {
            return self.name(cx, name);
        }
        with_stack(|| match shape(cx, module) {
            Shape::Structure => self.structure(cx, module, role),
            Shape::Functor(functor) => self.functor(cx, module, functor, role),
            Shape::Abstract(name) => {
                self.unnamed += usize::from(self.is_pending(cx, name));
                self.name(cx, name)
            }
            Shape::Broken(_) => "sig end".to_owned(),
        })
    }

    fn functor(
        &mut self,
        cx: &mut Cx<'_>,
        module: Path,
        functor: OpenFunctor,
        role: Role,
    ) -> String {
        let (Some(original), Some(ty)) = (functor.parameter(), functor.parameter_type(cx)) else {
            return format!("functor () -> {}", self.generative_result(cx, functor, None, role));
        };
        let name = self.parameter_name(cx, original);
        let parameter = new_module(cx, Some(name), ty);
        let ty = self.type_of_module(cx, parameter, Role::Definition);
        let mark = self.scope.mark();
        self.scope.define(Key::module(name), parameter);
        self.scope.parameters.insert(parameter, name);
        if functor.kind() != FunctorKind::Applicative {
            self.note_added_form();
        }
        let defined = destinations(cx, functor);
        let rest = match functor.kind() {
            FunctorKind::Applicative => {
                let result = cx.apply(module, parameter);
                format!("-> {}", self.type_of_module(cx, result, role))
            }
            FunctorKind::Generative => {
                format!("=> {}", self.generative_result(cx, functor, Some(parameter), role))
            }
            FunctorKind::Defines(_) | FunctorKind::DefinesMembers(_) => {
                let name = |defined| {
                    let defined = cx.rebase(defined, original, parameter).unwrap_or(defined);
                    self.name(cx, defined)
                };
                format!("defines {}", defined.into_iter().map(name).collect::<Vec<_>>().join(", "))
            }
        };
        self.scope.parameters.remove(&parameter);
        self.scope.restore(mark);
        format!("functor ({} : {ty}) {rest}", cx.names().text(name))
    }

    fn generative_result(
        &mut self,
        cx: &mut Cx<'_>,
        functor: OpenFunctor,
        argument: Option<Path>,
        role: Role,
    ) -> String {
        let ty = functor.result(cx, argument);
        let result = new_module(cx, None, ty);
        self.type_of_module(cx, result, role)
    }

    /// The name of a parameter. It is changed if it would hide a module that the same item brings
    /// into scope, since no item could come in between to keep a name for that one.
    fn parameter_name(&mut self, cx: &mut Cx<'_>, parameter: Path) -> Name {
        let name = match cx.path_kind(parameter) {
            PathKind::Root(Root::Local { name, .. })
                if !name.is_hidden() && name != Name::UNDERSCORE =>
            {
                name
            }
            _ => cx.names().intern("Arg"),
        };
        let place = self.scope.place();
        if self.scope.definitions(Key::module(name)).last().is_none_or(|it| it.place != place) {
            return name;
        }
        let stem = cx.names().text(name).to_owned();
        let fresh = self.invent(cx, Namespace::Module, &stem);
        cx.names().intern(&fresh)
    }
}

/// A module of the given type, by which to look into it.
fn new_module(cx: &mut Cx<'_>, name: Option<Name>, ty: ModType) -> Path {
    let name = name.unwrap_or_else(|| cx.names().hidden());
    let module = cx.fresh_root(name, 0);
    cx.define_module(module, ty);
    module
}
