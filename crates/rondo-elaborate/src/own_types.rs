//! Whether a module has types that nothing outside it determines.

use rondo_diagnostics::with_stack;
use rondo_normalize::{Shape, canonical, component, head_by_manifests, is_vacuous, shape};
use rondo_types::{Arguments, Item, Path, Type, cost};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::mentions::Mention;
use crate::survey::{Reach, Stop};

/// A search in the type of one module.
struct Search {
    /// The module, and the roots at which the results of its functors have been entered.
    insides: Vec<Path>,
    /// Whether a type that a program can name counts too.
    counts_visible: bool,
    /// The hidden modules that aliases have led to.
    followed: FxHashSet<Path>,
}

impl Checker<'_> {
    /// Whether each evaluation of a module of this type could give its types other meanings.
    pub(crate) fn has_own_types(&mut self, module: Path) -> bool {
        self.finds_own_type(module, &mut Search::new(module, true))
    }

    /// Whether its components mention such a type that no program can name.
    pub(crate) fn has_hidden_types(&mut self, module: Path) -> bool {
        self.finds_own_type(module, &mut Search::new(module, false))
    }

    fn finds_own_type(&mut self, module: Path, search: &mut Search) -> bool {
        let counts = search.counts_visible || module != search.insides[0];
        !self.survey_stops(module, Reach::Signatures, &mut |this, stop| {
            if stop.key.is_none()
                && !stop.is_described
                && !this.store.starts_with(stop.module, module)
            {
                search.insides.push(this.store.root_of(stop.module));
            }
            !(counts && !stop.is_described && this.defines_type(stop))
                && this.mentions_at(stop, &mut |this, mention| !this.leads_inside(mention, search))
        })
    }

    fn defines_type(&mut self, Stop { module, key, .. }: Stop) -> bool {
        let Some(key) = key else { return matches!(shape(self, module), Shape::Abstract(_)) };
        match component(self, module, key).item() {
            Some(Item::Type(id)) => {
                let path = self.store.dot(module, key);
                self.store.decl(id).equation().is_none() || is_vacuous(self, path)
            }
            Some(Item::ModuleType(_)) => true,
            Some(Item::Extension(it)) => matches!(it.constructor.arguments, Arguments::Record(_)),
            Some(Item::Value(_) | Item::Class(_) | Item::Member(_) | Item::Module(_)) | None => {
                false
            }
        }
    }

    /// Whether what is mentioned comes down to a component that has no equation.
    fn leads_inside(&mut self, mention: Mention<'_>, search: &mut Search) -> bool {
        match mention {
            Mention::Types(types) => self.holds_inner_type(types.to_vec(), search),
            Mention::Included { .. } => false,
            Mention::ModuleType(name) => {
                let instance = self.instance_of(name);
                matches!(shape(self, instance), Shape::Abstract(name) if self.is_inside(name, search))
            }
            Mention::Alias { target, .. } => {
                let target = canonical(self, target);
                self.store.passes_hidden(target)
                    && self.is_inside(target, search)
                    && search.followed.insert(target)
                    && with_stack(|| self.finds_own_type(target, search))
            }
        }
    }

    fn holds_inner_type(&mut self, mut pending: Vec<Type>, search: &Search) -> bool {
        let mut seen = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            let ty = self.store.repr(ty);
            if !seen.insert(ty) {
                continue;
            }
            self.store.spend(cost::NODE);
            pending.extend(self.store.children(ty));
            let Some(path) = self.store.path_of(ty) else { continue };
            if search.insides.iter().any(|&module| self.store.mentions(path, module)) {
                match head_by_manifests(self, ty) {
                    head if head != ty => pending.push(head),
                    _ if self.is_inside(path, search) => return true,
                    _ => {}
                }
            }
        }
        false
    }

    fn is_inside(&mut self, path: Path, search: &Search) -> bool {
        let counts = search.counts_visible
            || self.store.passes_hidden(path)
            || self
                .store
                .applications_on(path)
                .any(|(_, argument)| self.store.passes_hidden(argument));
        counts && search.insides.iter().any(|&module| self.store.mentions(path, module))
    }
}

impl Search {
    fn new(module: Path, counts_visible: bool) -> Search {
        Search { insides: vec![module], counts_visible, followed: FxHashSet::default() }
    }
}
