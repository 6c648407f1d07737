//! The compilation units of a stanza: its modules, and the files of aliases that dune writes.

use std::collections::BTreeMap;

use crate::{LibraryId, Module, Stanza, StanzaId, Workspace};

pub struct Unit<'a> {
    /// As dune compiles it, such as `Shop__Cart`.
    pub name: String,
    /// How the stanza's own modules reach it: `Cart`, or `Cart` after its qualified folders.
    pub path: &'a [String],
    pub contents: Contents<'a>,
}

pub enum Contents<'a> {
    Module(&'a Module),
    /// The name of each alias, and that of its unit.
    Aliases(BTreeMap<&'a str, String>),
}

impl Workspace {
    /// Advice for a stanza in which `name` is unbound, if a library of the workspace has it.
    pub fn way_to_module(&self, from: StanzaId, name: &str) -> Option<String> {
        let is_seen = |id| {
            let mut closure = self.stanza(from).closure.iter();
            closure.any(|it| it.library == LibraryId::Workspace(id) && it.is_visible)
        };
        let way = |(id, stanza): (StanzaId, &Stanza)| {
            let library = stanza.library().filter(|_| id != from)?;
            let has_module = stanza.modules.iter().any(|it| it.path == [name] && !it.is_private);
            let add = library.public_name.as_ref().or(stanza.names.first());
            match &stanza.wrapper {
                Some(wrapper) if wrapper.name != name => {
                    (has_module && !wrapper.is_written && is_seen(id))
                        .then(|| format!("write `{0}.{name}`, or `open {0}` first", wrapper.name))
                }
                wrapper => add
                    .filter(|_| (has_module || wrapper.is_some()) && !is_seen(id))
                    .map(|library| format!("add `{library}` to the stanza's `libraries`")),
            }
        };
        (0..).map(StanzaId).zip(&self.stanzas).find_map(way)
    }
}

impl Stanza {
    /// Its modules, then its wrapper and its qualified folders where no module stands for them.
    pub fn units(&self) -> Vec<Unit<'_>> {
        let wrapper = self.wrapper.as_ref().map(|wrapper| &wrapper.name);
        let compiled = |path: &[String]| {
            let steps: Vec<&str> = wrapper.into_iter().chain(path).map(String::as_str).collect();
            steps.join("__")
        };
        let mut units = Vec::new();
        let mut groups: BTreeMap<&[String], BTreeMap<&str, String>> = BTreeMap::new();
        groups.entry(&[]).or_default();
        for module in &self.modules {
            let own = module.path.len();
            for depth in 0..own {
                let members = groups.entry(&module.path[..depth]).or_default();
                if depth + 1 < own {
                    members.insert(&module.path[depth], compiled(&module.path[..=depth]));
                } else if !module.is_private {
                    members.insert(module.name(), module.unit.clone());
                }
            }
            let path = &module.path[..own - usize::from(module.stands_for_group && own > 1)];
            units.push(Unit {
                name: module.unit.clone(),
                path,
                contents: Contents::Module(module),
            });
        }
        for module in self.modules.iter().filter(|module| module.stands_for_group) {
            groups.remove(&module.path[..module.path.len() - 1]);
        }
        // Nothing can name the wrapper of a program, and an implementation has that of its library.
        let is_named = self.library().is_some_and(|library| library.implements.is_none());
        for (group, members) in groups {
            let path = match wrapper {
                _ if !group.is_empty() => group,
                Some(wrapper) if is_named => std::slice::from_ref(wrapper),
                _ => continue,
            };
            units.push(Unit { name: compiled(group), path, contents: Contents::Aliases(members) });
        }
        units
    }

    /// The name that OCaml puts before the module's exceptions. It goes through the wrapper only if
    /// that has an alias of the module.
    pub fn run_time_name(&self, module: &Module) -> String {
        let wrapper = self.wrapper.as_ref().filter(|it| !it.is_written && self.library().is_some());
        match (wrapper, &module.path[..]) {
            (Some(wrapper), [name]) => format!("{}.{name}", wrapper.name),
            _ => module.unit.clone(),
        }
    }
}
