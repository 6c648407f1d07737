//! What a name stands for, in the words of its place.

use rondo_names::Namespace;
use rondo_normalize::{Step, canonical, component, decl, entries, head, step};
use rondo_print::Printer;
use rondo_types::{Item, Key, Path, Type, TypeKind};
use rustc_hash::FxHashSet;

use super::{Finding, Target};
use crate::checker::{Checker, Entity};

/// How many components of a module are listed, and how many of a type's parts are looked into.
const MAX_COMPONENTS: usize = 40;
const MAX_PARTS: usize = 200;

impl Checker<'_> {
    pub(super) fn describe(&mut self, target: Target, finding: Finding) -> Finding {
        let mut printer = Printer::new(self.modules_in_scope());
        let key = Key::new(finding.namespace, finding.name);
        let description = match self.path_of_target(target) {
            Some(module)
                if key.namespace == Namespace::Module && self.store.parent(module).is_none() =>
            {
                self.list_module(&mut printer, module, key)
            }
            _ => self.summary(&mut printer, target, key),
        };
        let ty = self.type_of_target(target, key);
        let equations = ty.map(|ty| self.local_equations(&mut printer, ty)).unwrap_or_default();
        let value = ty.filter(|_| key.namespace == Namespace::Value);
        let typing = value.map(|ty| self.typing(&mut printer, ty));
        let type_definitions = self.type_definitions(target, key);
        Finding { description, equations, typing, type_definitions, ..finding }
    }

    pub(super) fn summary(&mut self, printer: &mut Printer, target: Target, key: Key) -> String {
        let name = self.store.names().text(key.name).to_owned();
        if key.namespace == Namespace::Value
            && let Some(ty) = self.type_of_target(target, key)
        {
            let is_operator = !name.starts_with(|c: char| c.is_alphabetic() || c == '_');
            let name = if is_operator { format!("( {name} )") } else { name };
            return format!("val {name} : {}", printer.ty(self, ty));
        }
        let path = self.path_of_target(target);
        match (path.and_then(|path| self.store.parent(path).zip(self.store.last_key(path))), target)
        {
            (Some((module, key)), _) if !key.name.is_hidden() => {
                printer.component(self, module, key)
            }
            (_, Target::Member(owner, _)) => {
                format!("{name} (* of {} *)", printer.path(self, owner))
            }
            _ if key.namespace == Namespace::Constructor => format!("exception {name}"),
            _ => format!("{} {name}", key.namespace.noun()),
        }
    }

    /// A module that is a component of no other, such as a file or a functor's parameter.
    fn list_module(&mut self, printer: &mut Printer, module: Path, key: Key) -> String {
        let mut keys: Vec<Key> = entries(self, module).into_iter().map(|entry| entry.key).collect();
        keys.retain(|&key| !matches!(component(self, module, key).item(), Some(Item::Member(_))));
        let mut text = format!("module {}", self.store.names().text(key.name));
        if keys.is_empty() {
            return text;
        }
        text += " : sig\n";
        for &key in keys.iter().take(MAX_COMPONENTS) {
            printer
                .component(self, module, key)
                .lines()
                .for_each(|it| text += &format!("  {it}\n"));
        }
        text + if keys.len() > MAX_COMPONENTS { "  ...\nend" } else { "end" }
    }

    /// For a constructor or a field of a datatype, the path is that of the datatype.
    pub(super) fn path_of_target(&mut self, target: Target) -> Option<Path> {
        match target {
            Target::Binding(binding) => match *self.file().entities.get(binding)? {
                Entity::Component { owner, key, .. } => Some(self.store.dot(owner, key)),
                Entity::Path(path) => Some(path),
                Entity::Exception(_) => None,
            },
            Target::Component(module, key) => Some(self.store.dot(module, key)),
            Target::Member(path, _) | Target::Unit(path) => Some(path),
            Target::Predefined(_) => None,
        }
    }

    /// The type of a value, or a type constructor applied to its own parameters.
    pub(super) fn type_of_target(&mut self, target: Target, key: Key) -> Option<Type> {
        let item = match (key.namespace, target) {
            (Namespace::Type, _) => {
                let path = self.path_of_target(target)?;
                let params =
                    decl(self, path).map(|id| self.store.to_vec(self.store.decl(id).params))?;
                return Some(self.store.con(path, &params));
            }
            (Namespace::Value, Target::Binding(binding)) => match self.location(binding) {
                Some((slot, _)) => self.slot_item(slot)?,
                None => return self.file().facts.variables.get(binding).copied(),
            },
            (Namespace::Value, Target::Component(module, key)) => {
                component(self, module, key).item()?
            }
            _ => return None,
        };
        if let Item::Value(value) = item { Some(value.ty) } else { None }
    }

    /// The parts of `ty` that a path substitution or a match on a GADT gives a definition here.
    fn local_equations(&mut self, printer: &mut Printer, ty: Type) -> Vec<(String, String)> {
        let (mut seen, mut equations) = (FxHashSet::default(), Vec::new());
        for part in self.store.reachable(&[ty], |_, _| true).into_iter().take(MAX_PARTS) {
            let TypeKind::Con(path, _) = self.store.kind(part) else { continue };
            if !seen.insert(canonical(self, path)) || !self.takes_local_step(part) {
                continue;
            }
            let known = head(self, part);
            let (outer, mut inner) = (printer.ty(self, part), printer.ty(self, known));
            // The name of a datatype says little that the outer name did not.
            if let Some(path) = self.store.path_of(known)
                && self.store.root_of(path) != path
                && decl(self, path).is_some_and(|id| self.store.decl(id).is_datatype())
                && let Some((module, key)) = self.store.parent(path).zip(self.store.last_key(path))
            {
                inner = printer.component(self, module, key);
            }
            equations.push((outer, inner));
        }
        equations
    }

    fn takes_local_step(&mut self, mut ty: Type) -> bool {
        for _ in 0..MAX_PARTS {
            match step(self, ty) {
                Some((_, Step::Substitution(_) | Step::Equation(_))) => return true,
                Some((next, Step::Alias | Step::Manifest)) => ty = next,
                None => break,
            }
        }
        false
    }
}
