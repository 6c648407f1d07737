//! Writes the program, its modules and their definitions.

use super::scope::{Item, Part, Scope, module_name};
use super::{Mistake, Writer, block};
use crate::plan::{Dialect, Form, ModuleId, ROOT, Type, TypeId};

const PRELUDE: &str = "\
type (_, _) same = Refl : ('a, 'a) same
let forth : type a b. (a, b) same -> a -> b = fun Refl x -> x
let back : type a b. (a, b) same -> b -> a = fun Refl x -> x
module type BOX = sig type p val it : p end";

impl Writer<'_> {
    pub(super) fn program(&mut self) -> String {
        if self.plan.dialect != Dialect::Papers {
            self.preamble.push(PRELUDE.to_owned());
        }
        let mut root = self.body(ROOT);
        if self.plan.is_wrapped {
            let arrow = self.functor_arrow();
            self.preamble.push(format!("module Whole = functor (_ : sig end) {arrow} {root}"));
            self.preamble.push("module Nothing = struct end".to_owned());
            root = "Whole (Nothing)".to_owned();
        }
        self.scope.add_route(ROOT, "Root".to_owned(), ROOT);
        let main = self.main();
        self.preamble.push(format!("module Root = {root}\n{main}\n"));
        self.preamble.join("\n")
    }

    /// `NAME : S = m`, or `NAME = m`.
    fn binding(&mut self, module: ModuleId) -> String {
        let (plan, name) = (self.plan, module_name(module));
        let description = &plan.modules[module];
        let mut body = self.body(module);
        if let Some(stub) = self.stub.filter(|stub| stub.module == module) {
            body = self.aside(|writer| block("struct", &writer.stub_items(module, stub)));
        }
        if !description.is_sealed || description.form == Form::Linked {
            return format!("{name} = {body}");
        }
        let prefers_bare = matches!(description.form, Form::Applied(_))
            && (plan.dialect != Dialect::Rondo || self.choices.percent(50));
        let (scope, viewer) = (Scope { prefers_bare, ..self.scope.clone() }, self.scope.here);
        let signature = self.within(scope, |writer| writer.signature(module, viewer));
        let is_member = plan.modules[viewer].has_group;
        match self.choices.below(5) {
            3 if plan.is_generative => format!("{name} :> {signature} = {body}"),
            4 if !is_member => format!("{name} = (({body}) : {signature})"),
            _ => format!("{name} : {signature} = {body}"),
        }
    }

    fn body(&mut self, module: ModuleId) -> String {
        let mut scope = Scope { here: module, ..self.scope_of(module) };
        let this = format!("X{module}");
        let opening = match self.plan.modules[module].form {
            Form::Applied(argument) => return self.application(module, argument),
            Form::Linked => return self.link(module),
            Form::Structure => String::new(),
            Form::Included => {
                let included = format!("include {}", self.within(scope, |it| it.structure(module)));
                return block("struct", &[included]);
            }
            Form::Inferred => {
                scope.add_route(module, this.clone(), module);
                format!("rec ({this}) ")
            }
            Form::Declared => {
                scope.add_route(module, this.clone(), module);
                format!(
                    "rec ({this} : {}) ",
                    self.within(scope.clone(), |it| it.declaration(module))
                )
            }
        };
        opening + &self.within(scope, |writer| writer.structure(module))
    }

    /// The root's declaration has a name if functors link against it.
    fn declaration(&mut self, module: ModuleId) -> String {
        let plan = self.plan;
        if module != ROOT || plan.modules.iter().all(|it| it.form != Form::Linked) {
            return self.signature(module, module);
        }
        let specs = self.specs(ROOT, ROOT);
        self.preamble.push(block("module type WHOLE = rec (X0) sig", &specs));
        "WHOLE".to_owned()
    }

    fn link(&mut self, module: ModuleId) -> String {
        let mut scope = Scope::inside(module);
        scope.add_route(ROOT, "X0".to_owned(), ROOT);
        let body = self.within(scope, |writer| writer.structure(module));
        self.preamble
            .push(format!("module Link{module} (X0 : WHOLE) defines X0.M{module} = {body}"));
        format!("Link{module} (X0)")
    }

    /// One functor defines two members of the root, which the result is to be an item of.
    fn link_both(&mut self, members: [ModuleId; 2]) -> String {
        let mut scope = Scope::inside(ROOT);
        scope.add_route(ROOT, "X0".to_owned(), ROOT);
        let items = members.map(|member| {
            let name = module_name(member);
            let body =
                self.within(Scope { here: member, ..scope.clone() }, |it| it.structure(member));
            for scope in [&mut scope, &mut self.scope] {
                scope.add_route(member, name.clone(), ROOT);
            }
            format!("module {name} = {body}")
        });
        let [first, second] = members;
        let opening =
            format!("module Link{first} (X0 : WHOLE) defines X0.M{first}, X0.M{second} = struct");
        self.preamble.push(block(&opening, &items));
        format!("include Link{first} (X0)")
    }

    /// Defines a functor before the root, and applies it.
    fn application(&mut self, module: ModuleId, argument: ModuleId) -> String {
        let (plan, arrow) = (self.plan, self.functor_arrow());
        let mut specs = Vec::new();
        for id in plan.types_of(argument).filter(|&id| !plan.types[id].has_parameter) {
            let t = plan.types[id].name;
            specs.push(format!("type {t}\nval make_{t} : int -> {t}\nval read_{t} : {t} -> int"));
        }
        let parameter = block("sig", &specs);
        let scope = Scope { is_in_functor: true, ..Scope::inside(module) };
        let mut body = self.within(scope.clone(), |writer| writer.structure(module));
        let mut functor = format!("F{module}");
        let (style, viewer) = (self.choices.below(4), self.scope.here);
        let result = self.within(scope, |writer| writer.signature(module, viewer));
        if style == 1 {
            body = format!("({body} : {result})");
        }
        self.preamble.push(format!("module {functor} = functor (P : {parameter}) {arrow} {body}"));
        // The same functor, passed through one of higher order.
        if style == 2 {
            let ty = format!("functor (P : {parameter}) {arrow} {result}");
            self.preamble.push(format!("module Pass{module} = functor (F : {ty}) {arrow} F"));
            self.preamble.push(format!("module G{module} = Pass{module} ({functor})"));
            functor = format!("G{module}");
        }
        let route =
            self.route(argument, |_| true).expect("the root's recursion reaches every module");
        format!("{functor} ({})", route.path)
    }

    fn structure(&mut self, module: ModuleId) -> String {
        let plan = self.plan;
        let mut items = Vec::from_iter(self.alias(module));
        // A substitution holds above a definition as well as below it.
        let (early_values, children_first) = (self.choices.below(3), self.choices.percent(40));
        let mut values = plan.values_of(module).map(Item::Value);
        items.extend(values.by_ref().take(early_values).map(|item| self.value_definition(item)));
        if children_first {
            items.extend(self.children(module));
        }
        items.extend(self.type_declarations(module, |writer, id| {
            let is_shown =
                plan.types[id].hidden_by != Some(module) && plan.modules[module].is_sealed;
            if is_shown && writer.saboteur.strikes(Mistake::Misdefine) {
                writer.misdefined = Some(id);
            }
            Some(writer.believed_body(id))
        }));
        let datatypes = plan.types_of(module).filter(|&id| plan.types[id].is_datatype);
        self.scope.bare.extend(datatypes.map(|id| Item::Of(id, Part::Constructor)));
        if !children_first {
            items.extend(self.children(module));
        }
        let parts =
            self.value_items(module).into_iter().filter(|item| matches!(item, Item::Of(..)));
        for item in parts.chain(values) {
            let definition = self.value_definition(item);
            if !self.saboteur.strikes(Mistake::Omit) {
                items.push(definition);
            }
        }
        self.add_impostor(module, &mut items);
        block("struct", &items)
    }

    /// The body of a type, as the code here takes it to be.
    pub(super) fn believed_body(&self, id: TypeId) -> Type {
        let definition = &self.plan.types[id];
        let is_misled = self.misdefined == Some(id) && self.scope.here == definition.owner;
        if is_misled { definition.body.unlike() } else { definition.body.clone() }
    }

    fn children(&mut self, parent: ModuleId) -> Vec<String> {
        let plan = self.plan;
        let has_group = plan.modules[parent].has_group;
        if has_group {
            for child in plan.children(parent) {
                self.scope.add_route(child, module_name(child), parent);
            }
        }
        let (mut bindings, mut children) = (Vec::new(), plan.children(parent).peekable());
        while let Some(child) = children.next() {
            let is_linked = |id: ModuleId| {
                plan.dialect == Dialect::Papers && plan.modules[id].form == Form::Linked
            };
            if let Some(next) = children
                .next_if(|&next| is_linked(child) && is_linked(next) && self.choices.percent(40))
            {
                bindings.push(self.link_both([child, next]));
                continue;
            }
            let keyword = match (has_group, bindings.is_empty()) {
                (false, _) => "module",
                (true, true) => "module rec",
                (true, false) => "and",
            };
            bindings.push(format!("{keyword} {}", self.binding(child)));
            if !has_group {
                self.scope.add_route(child, module_name(child), parent);
            }
        }
        bindings
    }

    /// Another name for some module. Only a sealed structure has one: Im would want it declared.
    fn alias(&mut self, owner: ModuleId) -> Option<String> {
        let (plan, arrow) = (self.plan, self.functor_arrow());
        let description = &plan.modules[owner];
        if description.form != Form::Structure
            || !description.is_sealed
            || !self.choices.percent(20)
        {
            return None;
        }
        let module = 1 + self.choices.below(plan.modules.len() - 1);
        let route = self.route(module, |_| true)?;
        let (name, path) = (self.fresh("A"), route.path);
        let (style, signature) = (self.choices.below(3), self.signature(module, route.viewer));
        self.scope.add_route(module, name.clone(), route.viewer);
        Some(match style {
            _ if self.saboteur.strikes(Mistake::Reseal) => {
                format!("module {name} : {signature} = {path}")
            }
            1 => format!(
                "module Id = functor (P : {signature}) {arrow} P\nmodule {name} = Id ({path})"
            ),
            2 if plan.dialect == Dialect::Rondo => {
                format!("module {name} = ({path} <: {signature})")
            }
            _ => format!("module {name} = {path}"),
        })
    }
}
