//! Writes types and type declarations.

use super::scope::{Item, Part};
use super::{Mistake, Writer};
use crate::plan::{ModuleId, Type, TypeId, Wrapper};

impl Writer<'_> {
    pub(super) fn ty(&mut self, ty: &Type) -> String {
        match ty {
            Type::Int => "int".to_owned(),
            Type::Unit => "unit".to_owned(),
            Type::Float => "float".to_owned(),
            Type::Parameter => self.scope.parameter.to_owned(),
            Type::Named(id, argument) => {
                let id = self.misnamed(*id);
                let name = self.name(Item::Of(id, Part::Type));
                argument.as_ref().map_or(String::new(), |it| self.ty(it) + " ") + &name
            }
            Type::Imported(id) => self.imported(*id, Part::Type),
            Type::Pair(first, second) => format!("({} * {})", self.ty(first), self.ty(second)),
            Type::Arrow(from, to) => format!("({} -> {})", self.ty(from), self.ty(to)),
            Type::Wrapped(Wrapper::Reference, inner) => format!("{} ref", self.ty(inner)),
            Type::Wrapped(Wrapper::Variant, inner) => format!("[ `A of {} | `B ]", self.ty(inner)),
            Type::Wrapped(Wrapper::Package, inner) => {
                format!("(module BOX with type p = {})", self.ty(inner))
            }
        }
    }

    /// A component of a functor's argument: through `P` inside the functor, and else by its path.
    pub(super) fn imported(&mut self, id: TypeId, part: Part) -> String {
        let item = Item::Of(id, part);
        if self.scope.is_in_functor {
            return format!("P.{}", self.label(item));
        }
        self.qualified_name(item).expect("the root's recursion reaches every type")
    }

    fn misnamed(&mut self, id: TypeId) -> TypeId {
        let types = &self.plan.types;
        let is_alike =
            |&other: &TypeId| other != id && types[other].has_parameter == types[id].has_parameter;
        let others: Vec<_> = (0..types.len()).filter(is_alike).collect();
        if self.scope.is_in_functor || others.is_empty() || !self.saboteur.strikes(Mistake::Misname)
        {
            return id;
        }
        self.saboteur.choices.pick(&others).unwrap_or(id)
    }

    /// The type applied to its own parameter.
    pub(super) fn generic(&self, id: TypeId) -> Type {
        Type::Named(id, self.plan.types[id].has_parameter.then(|| Box::new(Type::Parameter)))
    }

    /// The types of `module`, one after the other or joined by `and`. `body` gives the definition
    /// of each, or None for an abstract one.
    pub(super) fn type_declarations(
        &mut self,
        module: ModuleId,
        mut body: impl FnMut(&mut Self, TypeId) -> Option<Type>,
    ) -> Vec<String> {
        let plan = self.plan;
        let is_joined = self.choices.percent(30);
        if is_joined {
            self.scope.bare.extend(plan.types_of(module).map(|id| Item::Of(id, Part::Type)));
        }
        let mut declarations = Vec::new();
        for id in plan.types_of(module) {
            self.scope.bare.push(Item::Of(id, Part::Type));
            let keyword = if is_joined && !declarations.is_empty() { "and" } else { "type" };
            let body = body(self, id);
            declarations.push(self.type_declaration(keyword, id, body.as_ref()));
        }
        declarations
    }

    pub(super) fn type_declaration(
        &mut self,
        keyword: &str,
        id: TypeId,
        body: Option<&Type>,
    ) -> String {
        let definition = &self.plan.types[id];
        let parameter = if definition.has_parameter { "'a " } else { "" };
        let head = format!("{keyword} {parameter}{}", definition.name);
        match body {
            None => head,
            Some(body) if definition.is_datatype => {
                format!(
                    "{head} = {} of {}",
                    self.label(Item::Of(id, Part::Constructor)),
                    self.ty(body)
                )
            }
            Some(body) => format!("{head} = {}", self.ty(body)),
        }
    }
}
