//! Paths that belong to no store, and the scopes in which an interface's identifiers find them.

use std::sync::Arc;

use rondo_cmi::{self as cmi, Binding, Ident};
use rondo_diagnostics::with_stack;
use rondo_names::{Name, Namespace};
use rondo_types::{Key, Path, Predefined, Root, Store};
use rustc_hash::FxHashMap;

use crate::error::{Result, malformed};
use crate::import::Importer;

/// What the compiler appends to the name of a private row, to name the row's rest.
pub(crate) const ROW_SUFFIX: &str = "#row";

#[derive(Clone)]
pub(crate) enum Route {
    Root(Root),
    /// A unit by its name, which is looked for each time, since folders may be added.
    Unit(Name),
    Dot(Arc<Route>, Key),
    Apply(Arc<Route>, Arc<Route>),
}

/// What the identifiers of one signature, or one functor's parameter, stand for.
pub(crate) struct Scope {
    pub(crate) outer: Option<Arc<Scope>>,
    pub(crate) binder: Binder,
}

pub(crate) enum Binder {
    /// By their stamps, the components of the module at `own`.
    Signature {
        own: Arc<Route>,
        keys: FxHashMap<u32, Key>,
    },
    Parameter {
        stamp: u32,
        root: Root,
    },
}

impl Scope {
    fn find(&self, stamp: u32, namespace: Namespace) -> Option<Route> {
        let mut scopes = std::iter::successors(Some(self), |scope| scope.outer.as_deref());
        scopes.find_map(|scope| match &scope.binder {
            Binder::Signature { own, keys } => {
                let key = keys.get(&stamp).filter(|key| key.namespace == namespace)?;
                Some(Route::Dot(own.clone(), *key))
            }
            &Binder::Parameter { stamp: own, root } => {
                (own == stamp && namespace == Namespace::Module).then_some(Route::Root(root))
            }
        })
    }
}

impl Importer {
    /// The rest of a private row leads to the row's own type.
    pub(crate) fn route(
        &self,
        scope: &Scope,
        path: &cmi::Path<'_>,
        namespace: Namespace,
    ) -> Result<Route> {
        let module = |path| with_stack(|| self.route(scope, path, Namespace::Module)).map(Arc::new);
        Ok(match path {
            cmi::Path::Ident(ident) => self.ident(scope, *ident, namespace)?,
            cmi::Path::Dot(owner, name) => {
                let name = self.intern(name.strip_suffix(ROW_SUFFIX).unwrap_or(name));
                Route::Dot(module(owner)?, Key::new(namespace, name))
            }
            cmi::Path::Apply(functor, argument) if namespace == Namespace::Module => {
                Route::Apply(module(functor)?, module(argument)?)
            }
            _ => return malformed("a path"),
        })
    }

    fn ident(&self, scope: &Scope, ident: Ident<'_>, namespace: Namespace) -> Result<Route> {
        let route = match (ident.binding, namespace) {
            (Binding::Local { stamp }, _) => scope.find(stamp, namespace),
            (Binding::Persistent, Namespace::Module) => Some(Route::Unit(self.intern(ident.name))),
            (Binding::Predefined, Namespace::Type) => {
                let known = Predefined::ALL.iter().find(|it| it.name() == ident.name);
                known.map(|&it| Route::Root(Root::Predefined(it)))
            }
            _ => None,
        };
        route.map_or(malformed("an identifier"), Ok)
    }

    pub(crate) fn follow(&self, store: &mut Store, route: &Route) -> Path {
        match route {
            Route::Root(root) => store.root(*root),
            // The root of a missing unit is told from all others by its name.
            &Route::Unit(name) => store.root(match self.catalog.find(&self.unit, name) {
                Some(unit) => Root::Unit(unit),
                None => Root::Local { id: name, name },
            }),
            Route::Dot(module, key) => {
                let module = with_stack(|| self.follow(store, module));
                store.dot(module, *key)
            }
            Route::Apply(functor, argument) => {
                let [functor, argument] =
                    [functor, argument].map(|it| with_stack(|| self.follow(store, it)));
                store.apply(functor, argument)
            }
        }
    }

    /// A root that is the same in every store.
    pub(crate) fn new_root(&self, name: Option<Name>) -> Root {
        let id = self.catalog.names.hidden();
        Root::Local { id, name: name.unwrap_or(id) }
    }
}
