//! All that the type of a module mentions: types, module types, and the targets of aliases.

use rondo_names::Namespace;
use rondo_normalize::{alias_of, canonical, component, datatype, decl, names_in_type};
use rondo_types::{Constructor, Datatype, Item, Path, Type};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::survey::{Reach, Stop};

pub(crate) enum Mention<'a> {
    Types(&'a [Type]),
    /// The name of a module's type.
    ModuleType(Path),
    /// The name of a signature that the module's own includes.
    Included {
        name: Path,
        module: Path,
    },
    Alias {
        alias: Path,
        target: Path,
    },
}

impl<'p> Checker<'p> {
    /// Visits them for as long as `visit` says to go on, and tells whether it came to the end. The
    /// module's hidden components count as far as they are mentioned.
    pub(crate) fn survey_mentions(
        &mut self,
        module: Path,
        visit: &mut dyn FnMut(&mut Checker<'p>, Mention<'_>) -> bool,
    ) -> bool {
        let (mut pending, mut seen) = (vec![module], FxHashSet::default());
        while let Some(next) = pending.pop() {
            let mut visit = |this: &mut Self, mention: Mention<'_>| {
                let paths = this.paths_in(&mention).into_iter();
                pending.extend(
                    paths.filter(|&it| this.is_hidden_under(it, module) && seen.insert(it)),
                );
                visit(this, mention)
            };
            let is_complete = match self.store.last_key(next).filter(|_| next != module) {
                Some(key) if key.namespace == Namespace::ModuleType => {
                    let instance = self.instance_of(next);
                    self.survey_stops(instance, Reach::Signatures, &mut |this, stop| {
                        this.mentions_at(stop, &mut visit)
                    })
                }
                Some(key) if key.namespace == Namespace::Type => {
                    decl(self, next).is_none_or(|id| {
                        let types = self.types_in(&Item::Type(id));
                        visit(self, Mention::Types(&types))
                    })
                }
                _ => self.survey_stops(next, Reach::Signatures, &mut |this, stop| {
                    this.mentions_at(stop, &mut visit)
                }),
            };
            if !is_complete {
                return false;
            }
        }
        true
    }

    /// Under the module, or under one of the roots at which a survey of it enters functors.
    pub(crate) fn is_hidden_under(&self, path: Path, module: Path) -> bool {
        self.store.passes_hidden(path)
            && (self.store.starts_with(path, module) || self.store.root_of(path) > module)
    }

    /// The paths that are mentioned, without their aliases.
    pub(crate) fn paths_in(&mut self, mention: &Mention<'_>) -> Vec<Path> {
        let paths = match *mention {
            Mention::Types(types) => {
                let nodes = self.store.reachable(types, |_, _| true).into_iter();
                nodes.filter_map(|ty| self.store.path_of(ty)).collect()
            }
            Mention::ModuleType(path)
            | Mention::Included { name: path, .. }
            | Mention::Alias { target: path, .. } => vec![path],
        };
        paths.into_iter().map(|path| canonical(self, path)).collect()
    }

    /// Each functor and its argument, in what is mentioned.
    pub(crate) fn applications_in(&mut self, mention: &Mention<'_>) -> Vec<(Path, Path)> {
        self.paths_in(mention)
            .into_iter()
            .flat_map(|path| self.store.applications_within(path))
            .collect()
    }

    pub(crate) fn mentions_at(
        &mut self,
        Stop { module, key, .. }: Stop,
        visit: &mut dyn FnMut(&mut Checker<'p>, Mention<'_>) -> bool,
    ) -> bool {
        let Some(key) = key else {
            return names_in_type(self, module).into_iter().all(|(name, is_included)| {
                visit(
                    self,
                    if is_included {
                        Mention::Included { name, module }
                    } else {
                        Mention::ModuleType(name)
                    },
                )
            });
        };
        match component(self, module, key).item() {
            Some(Item::Module(ty)) => alias_of(self, ty).is_none_or(|target| {
                let alias = self.store.dot(module, key);
                visit(self, Mention::Alias { alias, target })
            }),
            Some(item) => {
                let types = self.types_in(&item);
                visit(self, Mention::Types(&types))
            }
            None => true,
        }
    }

    /// The types that a component's own declaration holds.
    fn types_in(&mut self, item: &Item) -> Vec<Type> {
        let mut types = Vec::new();
        let mut add_constructor = |this: &Self, constructor: &Constructor| {
            types.extend(
                this.store.argument_types(constructor).into_iter().chain(constructor.result),
            );
        };
        match item {
            Item::Value(value) => types.push(value.ty),
            &Item::Type(id) => {
                match datatype(self, id) {
                    Datatype::Variant(variants) => {
                        variants.constructors.iter().for_each(|it| add_constructor(self, it));
                    }
                    Datatype::Record(record) => types.extend(record.fields.iter().map(|it| it.ty)),
                    Datatype::None | Datatype::Extensible => {}
                }
                let decl = self.store.decl(id);
                types.extend(self.store.list(decl.params).iter().chain(&decl.manifest));
            }
            Item::Extension(extension) => {
                add_constructor(self, &extension.constructor);
                let params = self.store.to_vec(extension.params);
                types.push(self.store.con(extension.extended, &params));
            }
            Item::Class(class) => types.extend(class.types(&self.store)),
            Item::Member(_) | Item::Module(_) | Item::ModuleType(_) => {}
        }
        types
    }
}
