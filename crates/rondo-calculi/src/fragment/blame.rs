//! Finds the place in the source for a refusal that has none yet.

use rondo_names::Namespace;

use super::{Definition, DefinitionKind, Expr, Module, ungrouped};
use crate::refusal::Refusal;
use crate::variable::Name;

impl Expr {
    pub(crate) fn blame(&self, refusal: Refusal) -> Refusal {
        if let Expr::At(range, _) = self { refusal.at(*range) } else { refusal }
    }
}

impl Definition {
    /// A mismatch is placed at the innermost component that is written out in this definition.
    pub(crate) fn blame(&self, refusal: Refusal) -> Refusal {
        let mut components = refusal.components.iter().rev();
        let inner = std::iter::successors(Some(self), |outer| outer.component(components.next()?));
        let range = inner.last().unwrap_or(self).range;
        refusal.at(range)
    }

    fn component(&self, (namespace, name): &(Namespace, Name)) -> Option<&Definition> {
        let DefinitionKind::Module(_, module) = &self.kind else { return None };
        ungrouped(module.definitions()).find(|it| match (&it.kind, namespace) {
            (DefinitionKind::Module(own, _), Namespace::Module)
            | (DefinitionKind::Value(own, _), Namespace::Value)
            | (DefinitionKind::Abbreviation(own, _), Namespace::Type)
            | (DefinitionKind::Datatype(_, own, _), Namespace::Type) => own == name,
            (DefinitionKind::Datatype(.., datatype), Namespace::Constructor) => {
                datatype.argument_of(name).is_some()
            }
            _ => false,
        })
    }
}

impl Module {
    fn definitions(&self) -> &[Definition] {
        match self {
            Module::Structure(_, definitions) => definitions,
            Module::Recursive(.., body)
            | Module::Functor(.., body)
            | Module::Link(_, body)
            | Module::Seal(_, _, body, _)
            | Module::Ascribe(body, _) => body.definitions(),
            Module::Path(_) | Module::Apply(..) => &[],
        }
    }
}
