//! Reads `include m`, which no paper has. It becomes a hidden member `Included = m`, and for each
//! component a definition such as `let x = Included.x`, unless a later one has that name.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_resolve::hir::{self, OpenId, ReferenceId, Scope};
use rustc_hash::{FxHashMap, FxHashSet};

use super::reader::{Reader, unsupported};
use super::{
    Definition, DefinitionKind, Expr, Form, INCLUDED, Link, Module, Path, Signature, Spec, Type,
    TypeSpec, ungrouped,
};
use crate::refusal::Result;
use crate::variable::{Name, Var};

type Key = (Namespace, Name);

#[derive(Default)]
pub(super) struct Includes {
    /// Each included module, and the names that it brings into scope.
    scopes: FxHashMap<OpenId, (Path, FxHashSet<Key>)>,
    /// The members and the parameters that have been read so far.
    pub modules: FxHashMap<Path, Written>,
}

/// What a module is written as, or declared with.
#[derive(Clone)]
pub(super) enum Written {
    Module(Rc<Module>),
    Signature(Rc<Signature>),
}

impl Reader<'_> {
    pub(super) fn include(
        &mut self,
        id: hir::ModuleExprId,
        scope: OpenId,
        this: &Var,
        range: Range,
    ) -> Result<Vec<DefinitionKind>> {
        self.forms.push((Form::Include, range));
        let module = self.module(id, this.name())?;
        if module.as_long_path().is_none() {
            return unsupported("an `include` of anything but a path or an application", range);
        }
        let written = Written::Module(module.clone());
        let Some(keys) = self.unfolded(&written)?.and_then(|it| it.keys()) else {
            let what =
                "an `include` of a datatype, a module type or a module that is not defined yet";
            return unsupported(what, range);
        };
        let name = Name::from(self.supply.fresh(&INCLUDED.into()).to_string());
        let hidden = Path::of(this).child(&name);
        let copies = keys.iter().map(|key| copy(&hidden, key));
        let definitions =
            [DefinitionKind::Module(name, module)].into_iter().chain(copies).collect();
        self.includes.modules.insert(hidden.clone(), written);
        self.includes.scopes.insert(scope, (hidden, keys.into_iter().collect()));
        Ok(definitions)
    }

    /// The included module whose component a bare name means.
    pub(super) fn include_behind(&self, reference: ReferenceId) -> Option<&Path> {
        let hir = self.hir;
        let hir::Reference { name, namespace, scope } = hir.references[reference];
        let Scope::Lexical { binding, open } = scope else { return None };
        let depth = binding.map_or(0, |binding| hir.bindings[binding].open_depth);
        std::iter::successors(open, |&open| hir.opens[open].parent)
            .take_while(|&open| hir.opens[open].depth > depth)
            .filter_map(|open| self.includes.scopes.get(&open))
            .find(|(_, keys)| keys.contains(&(namespace, self.names.text(name).into())))
            .map(|(module, _)| module)
    }

    /// Follows paths, sealings and applications to a structure, a functor, or the type of one.
    fn unfolded(&mut self, written: &Written) -> Result<Option<Written>> {
        self.budget.spend()?;
        let Written::Module(module) = written else { return Ok(Some(written.clone())) };
        let next = match &**module {
            Module::Path(path) => self.written_at(path)?,
            Module::Recursive(_, _, body) => Some(Written::Module(body.clone())),
            Module::Seal(.., signature) | Module::Ascribe(_, signature) => {
                Some(Written::Signature(signature.clone()))
            }
            Module::Apply(_, functor, _) => {
                self.unfolded(&Written::Module(functor.clone()))?.and_then(|it| it.result())
            }
            Module::Structure(..) | Module::Functor(..) | Module::Link(..) => {
                return Ok(Some(written.clone()));
            }
        };
        next.map_or(Ok(None), |next| self.unfolded(&next))
    }

    fn written_at(&mut self, path: &Path) -> Result<Option<Written>> {
        if let Some(known) = self.includes.modules.get(path) {
            return Ok(Some(known.clone()));
        }
        let mut owner = path.clone();
        let Some(name) = owner.modules.pop() else { return Ok(None) };
        let owner = self.unfolded(&Written::Module(Module::Path(owner).into()))?;
        Ok(owner.and_then(|owner| owner.submodule(&name)))
    }
}

impl Written {
    /// None for a functor, and for a module with a component that no definition can copy.
    fn keys(&self) -> Option<Vec<Key>> {
        match self {
            Written::Module(module) => {
                let Module::Structure(_, definitions) = &**module else { return None };
                let copied = ungrouped(definitions).map(|it| match it.kind {
                    DefinitionKind::Datatype(..) => None,
                    _ => key(&it.kind),
                });
                copied.collect()
            }
            Written::Signature(signature) => {
                let Signature::Structure { specs, .. } = &**signature else { return None };
                let copied = specs.iter().map(|spec| match spec {
                    Spec::Type(_, TypeSpec::Datatype(_)) => None,
                    _ => Some(spec.key()).map(|(namespace, name)| (namespace, name.clone())),
                });
                copied.collect()
            }
        }
    }

    fn submodule(&self, wanted: &Name) -> Option<Written> {
        match self {
            Written::Module(module) => {
                let Module::Structure(_, definitions) = &**module else { return None };
                ungrouped(definitions).find_map(|definition| match &definition.kind {
                    DefinitionKind::Module(name, it) if name == wanted => {
                        Some(Written::Module(it.clone()))
                    }
                    _ => None,
                })
            }
            Written::Signature(signature) => submodule(signature, wanted).map(Written::Signature),
        }
    }

    fn result(&self) -> Option<Written> {
        match self {
            Written::Module(module) => match &**module {
                Module::Functor(.., body) => Some(Written::Module(body.clone())),
                Module::Link(link, _) => linked(link).map(Written::Signature),
                _ => None,
            },
            Written::Signature(signature) => match &**signature {
                Signature::Functor(.., result) => Some(Written::Signature(result.clone())),
                Signature::Link(link) => linked(link).map(Written::Signature),
                Signature::Structure { .. } => None,
            },
        }
    }
}

fn submodule(signature: &Signature, wanted: &Name) -> Option<Rc<Signature>> {
    let Signature::Structure { specs, .. } = signature else { return None };
    specs.iter().find_map(|spec| match spec {
        Spec::Module(name, inner) if name == wanted => Some(inner.clone()),
        _ => None,
    })
}

/// A signature with the components of a `defines` functor's result.
fn linked(link: &Link) -> Option<Rc<Signature>> {
    let start = link.parameter.clone();
    let mut result = link.destination.iter().try_fold(start, |it, name| submodule(&it, name))?;
    if let (Signature::Structure { specs, .. }, [_, ..]) =
        (Rc::make_mut(&mut result), &link.members[..])
    {
        specs.retain(|spec| matches!(spec, Spec::Module(name, _) if link.members.contains(name)));
    }
    Some(result)
}

fn key(definition: &DefinitionKind) -> Option<Key> {
    let (namespace, name) = match definition {
        DefinitionKind::Module(name, _) => (Namespace::Module, name),
        DefinitionKind::Value(name, _) => (Namespace::Value, name),
        DefinitionKind::Abbreviation(name, _) | DefinitionKind::Datatype(_, name, _) => {
            (Namespace::Type, name)
        }
        DefinitionKind::Signature(_) | DefinitionKind::Group(_) => return None,
    };
    Some((namespace, name.clone()))
}

fn copy(module: &Path, (namespace, name): &Key) -> DefinitionKind {
    let (name, component) = (name.clone(), module.component(name));
    match namespace {
        Namespace::Type => DefinitionKind::Abbreviation(name, Type::named(component)),
        Namespace::Value => DefinitionKind::Value(name, Expr::Path(component).into()),
        _ => DefinitionKind::Module(name, Module::Path(module.child(&component.name)).into()),
    }
}

/// Drops the copies that a later definition shadows. Each definition says whether it is a copy.
pub(super) fn without_shadowed(definitions: Vec<(Definition, bool)>) -> Result<Vec<Definition>> {
    let (mut later, mut kept) = (FxHashMap::default(), Vec::new());
    for (definition, is_copy) in definitions.into_iter().rev() {
        let mut keys = ungrouped(std::slice::from_ref(&definition)).filter_map(|it| key(&it.kind));
        let shadowed =
            keys.find_map(|key| Some((later.insert(key.clone(), definition.range)?, key.1)));
        drop(keys);
        match shadowed {
            None => kept.push(definition),
            Some(_) if is_copy => {}
            Some((range, name)) => {
                return unsupported(format!("a second definition of `{name}`"), range);
            }
        }
    }
    kept.reverse();
    Ok(kept)
}
