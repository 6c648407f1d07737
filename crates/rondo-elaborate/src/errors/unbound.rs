//! The wording of a name that means nothing, and the search for what it was meant to be.

mod scope;

use rondo_diagnostics::{Advice, Code, Diagnostic, Range, Span};
use rondo_names::{Name, Namespace};
use rondo_normalize::{canonical, locate};
use rondo_resolve::hir::{Expr, Item, ModulePath, ReferenceId, Scope};
use rondo_types::{Key, Path, PathKind, Root};

use super::{MAX_SEARCHES, Words};

impl Words<'_, '_> {
    pub(super) fn unbound(&mut self, id: ReferenceId, module: Option<Path>) -> Diagnostic {
        let reference = self.checker.hir().references[id];
        let key = Key::new(reference.namespace, reference.name);
        if (key.namespace, module) == (Namespace::Module, None)
            && let Some(error) = Diagnostic::needs_package(self.span, self.text(key.name))
        {
            return error;
        }
        let message = match module {
            Some(module) => format!("{} has no {}", self.path(module), self.key(key)),
            None => format!("there is no {} here", self.key(key)),
        };
        let advice = match module {
            _ if self.checker.store.error_count() > MAX_SEARCHES => None,
            Some(module) => self.for_component(reference.scope, module, key),
            None => self.for_bare_name(id, key),
        };
        Diagnostic::new(Code::UnboundName, self.span, message).advise(advice)
    }

    /// The likeliest cause first: what has this very name, before what has one like it.
    fn for_bare_name(&mut self, id: ReferenceId, key: Key) -> Option<Advice> {
        (self.in_own_definition(key))
            .or_else(|| self.for_lowercase_module(id, key))
            .or_else(|| self.for_foreign_habit(key))
            .or_else(|| self.for_other_kind(key))
            .or_else(|| self.for_later_definition(key))
            .or_else(|| self.for_qualified(key, Words::own_modules))
            .or_else(|| self.for_near_name(key, Words::own_names))
            .or_else(|| self.for_qualified(key, Words::common_modules))
            .or_else(|| self.for_near_name(key, Words::other_names))
            .or_else(|| self.for_missing_file(key))
    }

    fn for_component(&mut self, scope: Scope, module: Path, key: Key) -> Option<Advice> {
        let hir = self.checker.hir();
        let Scope::Module(path) = scope else { return None };
        let written = match hir.module_paths[path] {
            ModulePath::Name(reference) => Some(hir.references[reference]),
            ModulePath::Apply(..) => None,
        };
        let is_file = |scope| matches!(scope, Scope::Lexical { binding: None, .. });
        if let Some(advice) =
            written.filter(|it| is_file(it.scope)).and_then(|it| self.in_own_module(it.name))
        {
            return Some(advice);
        }
        let members = self.names_in(module, key.namespace);
        if let Some(near) = self.checker.store.names().nearest(key.name, members) {
            return Some(self.did_you_mean(near));
        } else if let Some(&(signature, _)) = self.checker.sealings.get(&module) {
            let advice = Advice::new("add it to the signature");
            return Some(advice.label(signature, "only what this signature lists can be used"));
        }
        let (outer, name) = (written?.name, self.text(key.name).to_owned());
        let [make, namesake] = [self.intern("Make"), outer].map(Key::module);
        let (inner, outer) =
            (self.checker.store.dot(module, namesake), self.text(outer).to_owned());
        if self.has(module, namesake) && self.has(inner, key) {
            let advice = Advice::new(format!(
                "a file is a module by itself, so this is `{outer}.{outer}.{name}`"
            ));
            return Some(advice.inserting_before(self.span, &format!("{outer}.")));
        } else if self.has(module, make) && self.names_in(module, Namespace::Value).is_empty() {
            return Some(Advice::new(format!(
                "make a module with `{outer}.Make`, and use the `{name}` of that"
            )));
        }
        if self.checker.parameters.contains(&self.checker.store.root_of(module)) {
            return Some(Advice::new("add it to the signature of the functor's parameter"));
        }
        let module = canonical(self.checker, module);
        let PathKind::Root(Root::Unit(unit)) = self.checker.store.path_kind(module) else {
            return None;
        };
        (self.checker.program.has_interface(unit) && !self.checker.is_library_module(module))
            .then(|| Advice::new("only what its interface lists can be used"))
    }

    /// The name is that of a definition which has not ended yet.
    fn in_own_definition(&mut self, key: Key) -> Option<Advice> {
        let (hir, here) = (self.checker.hir(), self.span.range);
        match key.namespace {
            Namespace::Value => {}
            Namespace::Module => return self.in_own_module(key.name),
            _ => return None,
        }
        let (group, binding) = hir.let_groups().find_map(|group| {
            group.definitions.iter().find(|it| hir.exprs.range(it.value).contains(here))?;
            let mut bindings = group.definitions.iter().flat_map(|it| &it.bindings);
            Some((group, *bindings.find(|&&it| hir.bindings[it].name == key.name)?))
        })?;
        let is_around = |start: u32, end: u32| {
            start > hir.bindings.range(binding).start && Range { start, end }.contains(here)
        };
        if let Some(run_on) = hir.run_ons.iter().find(|it| is_around(it.argument.start, it.end)) {
            return Some(Advice::for_run_on(self.at(run_on.argument), run_on.is_item));
        }
        let definitions = &group.definitions;
        let advice = if definitions
            .iter()
            .all(|it| matches!(hir.exprs[it.value], Expr::Function(_)))
        {
            let first = self.at(hir.patterns.range(definitions[0].pattern));
            Advice::new("a definition that uses itself needs `let rec`")
                .inserting_before(first, "rec ")
        } else if definitions.len() > 1 {
            Advice::new(
                "definitions that `and` joins do not see one another: give each its own `let`",
            )
        } else {
            Advice::new("a name is in scope only after its definition, unless that is a `let rec`")
        };
        Some(advice.label(self.at(hir.bindings.range(binding)), "it is being defined here"))
    }

    fn in_own_module(&mut self, name: Name) -> Option<Advice> {
        let hir = self.checker.hir();
        let binding = hir.items.iter().find_map(|(id, item)| match item {
            Item::Module(it) if hir.bindings[it.binding].name == name => {
                hir.items.range(id).contains(self.span.range).then_some(it.binding)
            }
            _ => None,
        })?;
        let help = format!(
            "inside {}, name its components without it, or make it a `module rec`",
            self.name(name)
        );
        Some(
            Advice::new(help)
                .label(self.at(hir.bindings.range(binding)), "it is being defined here"),
        )
    }

    /// `list.length`
    fn for_lowercase_module(&mut self, id: ReferenceId, key: Key) -> Option<Advice> {
        let exprs = &self.checker.hir().exprs;
        let is_record = |expr: &Expr| matches!(*expr, Expr::Field(record, _) if matches!(exprs[record], Expr::Name(it) if it == id));
        let module = Key::module(self.with_other_case(key.name));
        (exprs.iter().any(|(_, expr)| is_record(expr)) && self.is_in_scope(module))
            .then(|| self.did_you_mean(module.name))
    }

    fn for_foreign_habit(&mut self, key: Key) -> Option<Advice> {
        let write = |text: &str| Some(Advice::did_you_mean(self.span, text));
        Some(Advice::new(match self.text(key.name) {
            _ if key.namespace != Namespace::Value => return None,
            "%" => return write("mod"),
            "===" => return write("="),
            "!==" | "/=" => return write("<>"),
            "//" => "a comment is written `(* like this *)`",
            "return" => "a function gives the value of its body, and needs no `return`",
            "null" | "nil" => "a value that may be absent is an option: `None`, or `Some x`",
            "+=" | "-=" | "++" => "a reference is changed with `:=`, as in `r := !r + 1`",
            name @ ("self" | "this") if self.object_around().is_some() => {
                return Some(Advice::new(format!("give the object that name: `object ({name})`")));
            }
            _ => return None,
        }))
    }

    /// Something else has this name, or has it but for its first letter.
    fn for_other_kind(&mut self, Key { namespace, name }: Key) -> Option<Advice> {
        use Namespace::{Class, Constructor, Module, ModuleType, Value};
        let (text, other) = (self.text(name).to_owned(), self.with_other_case(name));
        let mut is = |namespace, name| self.is_in_scope(Key::new(namespace, name));
        Some(Advice::new(match namespace {
            Module if is(ModuleType, name) => {
                format!("`{text}` is a module type, which is not a module")
            }
            ModuleType if is(Module, name) => {
                format!("`{text}` is a module: its type is `module type of {text}`")
            }
            Constructor if is(Constructor, other) || is(Value, other) => {
                return Some(self.did_you_mean(other));
            }
            Constructor if is(Module, name) => {
                format!("`{text}` is a module: name something in it, as in `{text}.x`")
            }
            Value if is(Constructor, other) => return Some(self.did_you_mean(other)),
            Value if is(Class, name) => {
                let advice =
                    Advice::new(format!("`{text}` is a class: make an object with `new {text}`"));
                return Some(advice.inserting_before(self.span, "new "));
            }
            Value if self.is_own_method(name) => {
                format!("`{text}` is a method: name the object `self`, and call `self#{text}`")
            }
            _ => return None,
        }))
    }

    fn for_later_definition(&mut self, key: Key) -> Option<Advice> {
        let (bindings, here) = (&self.checker.hir().bindings, self.span.range);
        let (later, _) = bindings.iter().find(|&(id, it)| {
            Key::new(it.namespace, it.name) == key
                && it.item.is_some()
                && bindings.range(id).start > here.end
                && self.is_in_sight(id)
        })?;
        let joined = match key.namespace {
            Namespace::Value => ", or join the two with `let rec … and`",
            Namespace::Type => ", or join the two with `and`",
            Namespace::Module => ", or join the two with `module rec … and`",
            _ => "",
        };
        let advice = Advice::new(format!("move its definition before this one{joined}"));
        Some(advice.label(self.at(bindings.range(later)), "it is defined only here"))
    }

    /// One of these modules has the name.
    fn for_qualified(
        &mut self,
        key: Key,
        modules: fn(&mut Self) -> Vec<(Name, Path)>,
    ) -> Option<Advice> {
        let mut modules = modules(self);
        modules.retain(|&(_, module)| self.has(module, key));
        let name = self.text(key.name);
        let names =
            modules.iter().take(3).map(|&(module, _)| format!("{}.{name}", self.text(module)));
        let names: Vec<String> = names.filter(|_| name.starts_with(char::is_alphabetic)).collect();
        names.first()?;
        let advice = Advice::new(format!("did you mean `{}`?", names.join("` or `")));
        Some(names.into_iter().fold(advice, |advice, name| advice.replacing(self.span, name)))
    }

    fn for_near_name(
        &mut self,
        key: Key,
        names: fn(&mut Self, Key) -> Vec<Name>,
    ) -> Option<Advice> {
        let candidates = names(self, key);
        Some(self.did_you_mean(self.checker.store.names().nearest(key.name, candidates)?))
    }

    fn for_missing_file(&mut self, key: Key) -> Option<Advice> {
        let help = "if it is a file in another folder, give that with `-I`; if it is in a library, name that with `--package`, or in the `dune` file";
        (key.namespace == Namespace::Module).then(|| Advice::new(help))
    }

    fn did_you_mean(&self, name: Name) -> Advice {
        Advice::did_you_mean(self.span, self.text(name))
    }

    fn has(&mut self, module: Path, key: Key) -> bool {
        locate(self.checker, module, key).is_found()
    }

    fn with_other_case(&self, name: Name) -> Name {
        let mut letters = self.text(name).chars();
        let first = letters.next().map(|it| {
            if it.is_uppercase() { it.to_ascii_lowercase() } else { it.to_ascii_uppercase() }
        });
        self.intern(&first.into_iter().chain(letters).collect::<String>())
    }

    fn at(&self, range: Range) -> Span {
        Span { range, ..self.span }
    }

    fn text(&self, name: Name) -> &str {
        self.checker.store.names().text(name)
    }

    fn intern(&self, text: &str) -> Name {
        self.checker.store.names().intern(text)
    }
}
