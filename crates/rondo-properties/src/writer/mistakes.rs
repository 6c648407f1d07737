//! The mistakes that turn a well-typed program into a near miss.

use super::scope::{Item, Part, module_name};
use super::{Stub, Writer, block};
use crate::choices::Choices;
use crate::plan::{Dialect, Form, ModuleId, ROOT, Type, TypeId};

/// Most make the program ill typed, and many make it go wrong if it is run all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// Builds a value of another shape.
    Mistype,
    /// Leaves out a value.
    Omit,
    /// Writes the name of another type.
    Misname,
    /// A sealed structure and its values use another definition than its signature gives.
    Misdefine,
    /// Hides a definition in one signature, or shows a hidden one.
    Misdeclare,
    /// Seals an alias, and goes on using it as one.
    Reseal,
    /// Uses the definition of a type where a sealing hides it.
    Peek,
    /// A structure that is not the component defines its type anew, and uses the outer name for it.
    Impostor,
    /// Matches on a witness to learn a hidden definition. This one is often well typed.
    Refine,
    /// Claims that a GADT witness cannot exist.
    Refute,
    /// Applies a second functor that `defines` the same module.
    DefineTwice,
}

impl Mistake {
    pub const ALL: [Mistake; 11] = [
        Mistake::Mistype,
        Mistake::Omit,
        Mistake::Misname,
        Mistake::Misdefine,
        Mistake::Misdeclare,
        Mistake::Reseal,
        Mistake::Peek,
        Mistake::Impostor,
        Mistake::Refine,
        Mistake::Refute,
        Mistake::DefineTwice,
    ];

    pub(crate) fn may_change_a_signature(self) -> bool {
        matches!(self, Mistake::Misname | Mistake::Misdeclare)
    }
}

/// Counts the places where each mistake is possible, and strikes at the chosen one.
pub(super) struct Saboteur<'a> {
    target: Option<(Mistake, usize)>,
    pub opportunities: [usize; Mistake::ALL.len()],
    pub choices: Choices<'a>,
}

impl<'a> Saboteur<'a> {
    pub(super) fn new(target: Option<(Mistake, usize)>, choices: Choices<'a>) -> Self {
        Saboteur { target, opportunities: Default::default(), choices }
    }

    pub(super) fn strikes(&mut self, mistake: Mistake) -> bool {
        let seen = &mut self.opportunities[mistake as usize];
        *seen += 1;
        self.target == Some((mistake, *seen - 1))
    }
}

impl Writer<'_> {
    /// Perhaps adds an impostor for `module`, or for one of its children, to its items.
    pub(super) fn add_impostor(&mut self, module: ModuleId, items: &mut Vec<String>) {
        let plan = self.plan;
        for child in plan.children(module).filter(|&it| plan.modules[it].form == Form::Linked) {
            if self.saboteur.strikes(Mistake::DefineTwice) {
                items.push(self.aside(|writer| writer.second_definition(child)));
            }
        }
        for victim in std::iter::once(module).chain(plan.children(module)) {
            let Some(id) = self.first_plain_type(victim) else { continue };
            if self.scope.is_in_functor || !self.saboteur.strikes(Mistake::Impostor) {
                continue;
            }
            let (name, t) = (module_name(victim), plan.types[id].name);
            let definition =
                format!("type {t} = {}", self.aside(|it| it.ty(&plan.types[id].body.unlike())));
            let mut body = format!("struct {definition} {} end", self.aside(|it| it.exploit(id)));
            if self.saboteur.choices.percent(60) {
                body = format!("({body} : sig type {t} val it : int end)");
            }
            let styles = if plan.dialect == Dialect::Papers { 2 } else { 7 };
            let arrow = self.functor_arrow();
            match self.saboteur.choices.below(styles) {
                0 => items.push(format!("module Spare = {body}")),
                1 => items.push(format!("module Spare = struct module {name} = {body} end")),
                2 => items.push(format!("let _ = let module {name} = {body} in {name}.it")),
                3 => items.push(format!("open {body}")),
                4 => items.push(format!(
                    "module Spare = (functor (_ : sig end) {arrow} struct end) ({body})"
                )),
                5 => items.push(format!(
                    "module Spare = (functor (_ : sig end) {arrow} {body}) (struct end)"
                )),
                _ => items.insert(0, format!("include {body}")),
            }
        }
    }

    fn first_plain_type(&self, module: ModuleId) -> Option<TypeId> {
        self.plan.types_of(module).find(|&id| !self.plan.types[id].has_parameter)
    }

    /// Hands the real `read` of a type a value of the definition that an impostor gives it.
    fn exploit(&mut self, id: TypeId) -> String {
        let read = self.qualified_name(Item::Of(id, Part::Read)).unwrap_or_default();
        let value = if self.plan.types[id].body.unlike() == Type::Int { "9" } else { "(9, 9)" };
        format!("let it : int = {read} {value}")
    }

    fn second_definition(&mut self, module: ModuleId) -> String {
        let mut scope = super::Scope::inside(module);
        scope.add_route(ROOT, "X0".to_owned(), ROOT);
        let items = self.within(scope, |writer| {
            let mut items = writer.stub_items(module, Stub { module, is_changed: true });
            items.splice(0..0, writer.first_plain_type(module).map(|id| writer.exploit(id)));
            items
        });
        let opening = format!("module Second (X0 : WHOLE) defines X0.M{module} = struct");
        self.preamble.push(block(&opening, &items));
        "module Spare = Second (X0)".to_owned()
    }
}
