//! The answers of an interactive session.

mod layout;
mod literals;
mod values;

use rondo_eval::ValueRef;
use rondo_names::{Name, Namespace};
use rondo_normalize::{Cx, component, datatype, decl, locate};
use rondo_print::{Printer, holder};
use rondo_types::{Datatype, Item, Key, Path, Predefined, Root, Type};

/// The scope that a session has reached.
pub struct Inspector<'a, 'c> {
    cx: &'a mut Cx<'c>,
    printer: Printer,
    /// The modules whose components can be named bare, innermost last.
    visible: Vec<Path>,
    /// How many more parts of the value at hand may be shown.
    parts_left: usize,
}

impl<'a, 'c> Inspector<'a, 'c> {
    /// `weak` lists the session's weak type variables in the order of their numbers, which
    /// start after `skipped`.
    pub fn new(cx: &'a mut Cx<'c>, visible: Vec<Path>, skipped: usize, weak: &[Type]) -> Self {
        let mut printer = Printer::new(visible.clone());
        printer.number_weak(cx, skipped, weak);
        Inspector { cx, printer, visible, parts_left: 0 }
    }

    /// What the innermost module defines, with its values. The one called `result` has no name.
    pub fn definitions<'m>(
        &mut self,
        result: Name,
        value_of: impl Fn(Name) -> Option<ValueRef<'m>>,
    ) -> String {
        let Some(&home) = self.visible.last() else { return String::new() };
        let mut answer = String::new();
        for (key, mut text) in self.printer.definitions(self.cx, home) {
            if let Some(Item::Value(declared)) = component(self.cx, home, key).item()
                && let Some(value) = value_of(key.name)
            {
                if key.name == result {
                    text = format!("- : {}", self.printer.scheme(self.cx, declared.ty));
                }
                let indent = if key.name == result { 0 } else { 2 };
                text = layout::after(text + " =", indent, &self.whole_value(declared.ty, value));
            }
            answer += &(text + "\n");
        }
        answer
    }

    /// The answer to a phrase that raised `exception`.
    pub fn exception(&mut self, exception: ValueRef<'_>) -> String {
        let ty = self.cx.base(Predefined::Exn);
        layout::after("Exception:".to_owned(), 0, &self.whole_value(ty, exception)) + ".\n"
    }

    /// The declaration of everything that is called `name` in the module at `modules`, or with no
    /// modules, in scope. `unit` is the file, if there is one, that the first name may mean.
    pub fn declarations(&mut self, modules: &[Name], name: Name, unit: Option<Root>) -> String {
        use Namespace::{Constructor, Field, Module, ModuleType, Type, Value};
        let mut texts = Vec::new();
        for namespace in [Value, Type, Field, Constructor, Module, ModuleType] {
            let key = Key::new(namespace, name);
            let text = match self.owner(modules, key, unit) {
                _ if modules.is_empty() && namespace == Module => (self.first_module(name, unit))
                    .map(|path| self.printer.whole_module(self.cx, key, path)),
                Some(owner) => Some(self.printer.whole_component(self.cx, owner, key)),
                None if modules.is_empty() => self.predefined(key),
                None => None,
            };
            texts.extend(text.filter(|text| !texts.contains(text)));
        }
        texts.into_iter().map(|text| text + "\n").collect()
    }

    /// The predefined type that is called `key`, or that has it for a constructor.
    fn predefined(&mut self, key: Key) -> Option<String> {
        let owner = Predefined::ALL.iter().find(|ty| match key.namespace {
            Namespace::Type => ty.name() == self.cx.names().text(key.name),
            Namespace::Constructor => decl(self.cx, ty.path()).is_some_and(|id| {
                matches!(datatype(self.cx, id), Datatype::Variant(it) if it.position(key.name).is_some())
            }),
            _ => false,
        })?;
        let key = Key::ty(self.cx.names().intern(owner.name()));
        self.printer.predefined_type(self.cx, key, owner.path())
    }

    /// The module in which `key` is found, when it is written after `modules`.
    fn owner(&mut self, modules: &[Name], key: Key, unit: Option<Root>) -> Option<Path> {
        let Some((&first, rest)) = modules.split_first() else {
            return holder(self.cx, &self.visible, key);
        };
        let first = self.first_module(first, unit)?;
        let module = rest.iter().fold(first, |outer, &name| self.cx.dot(outer, Key::module(name)));
        locate(self.cx, module, key).is_found().then_some(module)
    }

    /// A file hides a module of the prelude, which is the outermost, but no other.
    fn first_module(&mut self, name: Name, unit: Option<Root>) -> Option<Path> {
        let key = Key::module(name);
        match (self.owner(&[], key, None), unit) {
            (Some(owner), None) => Some(self.cx.dot(owner, key)),
            (Some(owner), _) if self.visible.first() != Some(&owner) => {
                Some(self.cx.dot(owner, key))
            }
            (_, unit) => Some(self.cx.root(unit?)),
        }
    }
}
