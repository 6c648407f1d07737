//! Writes signatures, and the stubs that match them.

use super::scope::{Item, Part, Scope, module_name};
use super::{Mistake, Stub, Writer, block};
use crate::plan::{Dialect, ModuleId, Type, TypeId, ValueId, ValueKind};

impl Writer<'_> {
    /// The signature of `module` that shows what `viewer` may know.
    pub(super) fn signature(&mut self, module: ModuleId, viewer: ModuleId) -> String {
        let mut scope = self.scope_of(module);
        let mut opening = "sig".to_owned();
        if self.plan.dialect != Dialect::Ocaml
            && !scope.is_in_functor
            && !scope.prefers_bare
            && self.choices.percent(20)
        {
            let this = self.fresh("S");
            opening = format!("rec ({this}) sig");
            scope.add_route(module, this, viewer);
        }
        block(&opening, &self.within(scope, |writer| writer.specs(module, viewer)))
    }

    pub(super) fn specs(&mut self, module: ModuleId, viewer: ModuleId) -> Vec<String> {
        let plan = self.plan;
        let mut specs = self.type_declarations(module, |writer, id| {
            let is_shown =
                plan.is_known(id, viewer) != writer.saboteur.strikes(Mistake::Misdeclare);
            is_shown.then(|| plan.types[id].body.clone())
        });
        for child in plan.children(module) {
            specs.push(format!(
                "module {} : {}",
                module_name(child),
                self.signature(child, viewer)
            ));
            self.scope.add_route(child, module_name(child), viewer);
        }
        for item in self.value_items(module) {
            specs.push(format!("val {} : {}", self.label(item), self.item_type(item)));
        }
        specs
    }

    pub(super) fn value_items(&self, module: ModuleId) -> Vec<Item> {
        let plan = self.plan;
        let parts = |id: TypeId| {
            let witness = plan.types[id].has_witness.then_some(Part::Witness);
            [Part::Make, Part::Read].into_iter().chain(witness).map(move |part| Item::Of(id, part))
        };
        plan.types_of(module)
            .flat_map(parts)
            .chain(plan.values_of(module).map(Item::Value))
            .collect()
    }

    pub(super) fn item_type(&mut self, item: Item) -> String {
        let (id, part) = match item {
            Item::Of(id, part) => (id, part),
            Item::Value(id) => return self.value_type(id),
        };
        let definition = &self.plan.types[id];
        let (ty, a) = (self.ty(&self.generic(id)), self.scope.parameter);
        match (part, definition.has_parameter) {
            (Part::Make, false) => format!("int -> {ty}"),
            (Part::Make, true) => format!("{a} -> int -> {ty}"),
            (Part::Read, false) => format!("{ty} -> int"),
            (Part::Read, true) => format!("{a} -> ({a} -> int) -> {ty} -> int"),
            _ => format!("unit -> ({ty}, {}) same", self.ty(&definition.body)),
        }
    }

    fn value_type(&mut self, id: ValueId) -> String {
        match &self.plan.values[id].kind {
            ValueKind::Cast(from, to) => format!("{} -> {}", self.ty(from), self.ty(to)),
            ValueKind::RoundTrip(_) => "int -> int".to_owned(),
            ValueKind::Constant(ty) => self.ty(ty),
        }
    }

    /// A structure that matches the sealing of `stub.module`, and whose values do nothing.
    pub(super) fn stub_items(&mut self, module: ModuleId, stub: Stub) -> Vec<String> {
        let plan = self.plan;
        let outside = plan.modules[stub.module].parent.unwrap_or(stub.module);
        let scope = Scope { bare: Vec::new(), ..self.scope.clone() };
        let mut items = Vec::new();
        for id in plan.types_of(module) {
            let body = &plan.types[id].body;
            let is_changed = stub.is_changed && !plan.is_known(id, outside);
            let body: Type = if is_changed { body.unlike() } else { body.clone() };
            items.push(
                self.within(scope.clone(), |it| it.type_declaration("type", id, Some(&body))),
            );
        }
        for child in plan.children(module) {
            let body = block("struct", &self.stub_items(child, stub));
            items.push(format!("module {} = {body}", module_name(child)));
        }
        for item in self.value_items(module) {
            let is_function = !matches!(item, Item::Value(id) if matches!(plan.values[id].kind, ValueKind::Constant(_)));
            let parameter = if is_function { " _" } else { "" };
            items.push(format!("let {}{parameter} = assert false", self.label(item)));
        }
        items
    }
}
