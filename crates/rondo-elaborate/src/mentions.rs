//! All that the type of a module mentions: types, module types, and the targets of aliases.

use rondo_normalize::{alias_of, component, datatype, declared_name};
use rondo_types::{Constructor, Datatype, Item, Path, Type};

use crate::checker::Checker;
use crate::survey::{Reach, Stop};

pub(crate) enum Mention<'a> {
    Types(&'a [Type]),
    ModuleType(Path),
    Alias { alias: Path, target: Path },
}

impl<'p> Checker<'p> {
    /// Visits them for as long as `visit` says to go on, and tells whether it came to the end.
    pub(crate) fn survey_mentions(
        &mut self,
        module: Path,
        visit: &mut dyn FnMut(&mut Checker<'p>, Mention<'_>) -> bool,
    ) -> bool {
        self.survey_stops(module, Reach::Signatures, &mut |this, stop| {
            this.mentions_at(stop, visit)
        })
    }

    pub(crate) fn mentions_at(
        &mut self,
        Stop { module, key, .. }: Stop,
        visit: &mut dyn FnMut(&mut Checker<'p>, Mention<'_>) -> bool,
    ) -> bool {
        let Some(key) = key else {
            return declared_name(self, module)
                .is_none_or(|it| visit(self, Mention::ModuleType(it)));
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
            Item::Member(_) | Item::Module(_) | Item::ModuleType(_) => {}
        }
        types
    }
}
