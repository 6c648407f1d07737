//! The methods of the object at a place. They have no references, since only types tell them apart.

use std::rc::Rc;

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_normalize::row_in;
use rondo_print::Printer;
use rondo_types::{ClassType, Key, Scoped, Type};

use super::Finding;
use crate::checker::{Checker, Site};

/// A place where a method is called or defined.
pub(super) struct MethodSighting {
    name: Name,
    site: Rc<Site>,
    /// It lists the methods that the type of the object does not show.
    class: ClassType,
}

impl Checker<'_> {
    pub(crate) fn add_method_sighting(&mut self, name: Name, range: Range, class: ClassType) {
        let site = self.here();
        if let Some(sightings) = &mut self.file().sightings {
            sightings.methods.insert(range, MethodSighting { name, site, class });
        }
    }

    /// The method that is named at a place; or with `lists_others`, those that could be.
    pub(super) fn methods_at(
        &mut self,
        at: &MethodSighting,
        range: Range,
        lists_others: bool,
    ) -> Vec<Finding> {
        let list = |this: &mut Self| {
            let mut methods = this.methods_of(&at.class);
            methods.retain(|&(name, ..)| (name == at.name) != lists_others);
            let describe = |(name, ty, is_private): (Name, Type, bool)| {
                let ty = Printer::new(this.modules_in_scope()).ty(this, ty);
                let private = if is_private { "private " } else { "" };
                let description =
                    format!("method {private}{} : {ty}", this.store.names().text(name));
                Finding {
                    description,
                    ..Finding::new(Key::new(Namespace::Field, name), range, None)
                }
            };
            methods.into_iter().map(describe).collect()
        };
        self.at(&at.site, |this| this.speculate(list).0)
    }

    /// In the order of their names, each with whether it is private.
    fn methods_of(&mut self, class: &ClassType) -> Vec<(Name, Type, bool)> {
        let mut methods: Vec<_> =
            class.methods.iter().map(|it| (it.name, it.ty, it.is_private)).collect();
        if let Some(row) = row_in(self, class.self_type).filter(|row| row.is_object()) {
            let public =
                row.fields.iter().zip(row.types()).map(|(field, ty)| (field.tag, ty, false));
            methods.extend(public.filter(|it| class.methods.get(it.0).is_none()));
        }
        methods.sort_by_key(|it| self.store.names().text(it.0));
        methods
    }
}
