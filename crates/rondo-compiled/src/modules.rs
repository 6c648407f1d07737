//! Module types. Each has the self path that it would have in a source file.

use std::sync::Arc;

use rondo_cmi::{Binding, Ident, ModuleType, Parameter};
use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_types::{Functor, FunctorKind, ModType, ModTypeKind, Root, Store};

use crate::error::Result;
use crate::import::Importer;
use crate::routes::{Binder, Route, Scope};
use crate::signature::Signature;

/// A module type that belongs to no store, down to the tables of its signatures.
#[derive(Clone)]
pub(crate) enum Outline {
    Named(Route),
    Alias(Route),
    Signature(Arc<Signature>),
    Functor { parameter: Option<(Root, Box<Outline>)>, result: Box<Outline> },
}

impl Importer {
    /// Reads `ty` as the type of the module at `home`.
    pub(crate) fn outline(
        &self,
        scope: &Arc<Scope>,
        ty: &ModuleType<'_>,
        home: Route,
    ) -> Result<Outline> {
        with_stack(|| {
            Ok(match ty {
                ModuleType::Named(path) => {
                    Outline::Named(self.route(scope, path, Namespace::ModuleType)?)
                }
                ModuleType::Alias(path) => {
                    Outline::Alias(self.route(scope, path, Namespace::Module)?)
                }
                &ModuleType::Signature(id) => {
                    Outline::Signature(self.lay_out(id, home, Some(scope.clone()))?)
                }
                ModuleType::Functor { parameter: None, result } => {
                    let result = self.outline(scope, result, Route::Root(self.new_root(None)))?;
                    Outline::Functor { parameter: None, result: Box::new(result) }
                }
                ModuleType::Functor { parameter: Some(parameter), result } => {
                    self.applicative(scope, parameter, result, home)?
                }
            })
        })
    }

    fn applicative(
        &self,
        scope: &Arc<Scope>,
        Parameter { ident, ty }: &Parameter<'_>,
        result: &ModuleType<'_>,
        home: Route,
    ) -> Result<Outline> {
        let root = self.new_root(Some(ident.map_or(Name::UNDERSCORE, |it| self.intern(it.name))));
        let parameter = self.outline(scope, ty, Route::Root(root))?;
        let inner = match *ident {
            Some(Ident { binding: Binding::Local { stamp }, .. }) => {
                let binder = Binder::Parameter { stamp, root };
                Arc::new(Scope { outer: Some(scope.clone()), binder })
            }
            _ => scope.clone(),
        };
        let body = Route::Apply(Arc::new(home), Arc::new(Route::Root(root)));
        let result = Box::new(self.outline(&inner, result, body)?);
        Ok(Outline::Functor { parameter: Some((root, Box::new(parameter))), result })
    }

    pub(crate) fn module_type(&self, store: &mut Store, outline: &Outline) -> ModType {
        let kind = match outline {
            Outline::Named(route) => ModTypeKind::Named(self.follow(store, route)),
            Outline::Alias(route) => ModTypeKind::Alias(self.follow(store, route)),
            Outline::Signature(signature) => return self.signature(store, signature),
            Outline::Functor { parameter, result } => with_stack(|| {
                let param = parameter
                    .as_ref()
                    .map(|(root, ty)| (store.root(*root), self.module_type(store, ty)));
                let kind = match param {
                    Some(_) => FunctorKind::Applicative,
                    None => FunctorKind::Generative,
                };
                ModTypeKind::Functor(Functor {
                    param,
                    result: self.module_type(store, result),
                    kind,
                })
            }),
        };
        store.mod_type(kind)
    }
}
