//! Definitions one at a time, as an interactive session shows them.

use rondo_normalize::{Cx, canonical, component, decl, entries};
use rondo_types::{Item, Key, Path, Type};

use crate::items::{continues, stands_alone};
use crate::limits::Budget;
use crate::modules::Role;
use crate::spelling::bare;
use crate::{Printer, Purpose};

impl Printer {
    /// Gives these variables the names `'_weak1`, `'_weak2` and so on, solved ones included, but
    /// leaves out the first `skipped` numbers.
    pub fn number_weak(&mut self, cx: &Cx<'_>, skipped: usize, variables: &[Type]) {
        self.variables.skipped_weak = skipped;
        variables.iter().for_each(|&variable| self.variables.number_weak(cx, variable));
    }

    /// The items of a module that is in scope, uncut, each with the first name that it defines.
    pub fn definitions(&mut self, cx: &mut Cx<'_>, module: Path) -> Vec<(Key, String)> {
        self.copies.note(cx, module);
        let mut listed = entries(cx, module);
        listed.retain(|entry| stands_alone(cx, module, entry.key));
        let groups = listed.chunk_by(continues).filter_map(|group| {
            let text = self.uncut(cx, |this, cx| this.group(cx, module, group, Role::Description));
            Some((group[0].key, text?))
        });
        groups.collect()
    }

    /// Like [`Printer::component`], but uncut, and with the contents of a module that is an alias.
    pub fn whole_component(&mut self, cx: &mut Cx<'_>, module: Path, key: Key) -> String {
        let path = cx.dot(module, key);
        match component(cx, module, key).item() {
            Some(Item::Module(_)) => self.whole_module(cx, key, path),
            _ => self.uncut(cx, |this, cx| this.lone_item(cx, module, key)),
        }
    }

    /// The module at `path`, declared under the name `key`.
    pub fn whole_module(&mut self, cx: &mut Cx<'_>, key: Key, path: Path) -> String {
        self.uncut(cx, |this, cx| {
            let (name, path) = (bare(cx, key), canonical(cx, path));
            format!("module {name} {}", this.module_declaration(cx, path, Role::Description))
        })
    }

    /// The declaration of a type that the language defines, and that is called `key`.
    pub fn predefined_type(&mut self, cx: &mut Cx<'_>, key: Key, path: Path) -> Option<String> {
        let id = decl(cx, path)?;
        Some(self.uncut(cx, |this, cx| this.type_group(cx, path, &[(key, id)], Role::Description)))
    }

    fn uncut<T>(&mut self, cx: &mut Cx<'_>, work: impl FnOnce(&mut Self, &mut Cx<'_>) -> T) -> T {
        self.run(cx, |this, cx| {
            this.budget = Budget::new(Purpose::Signature);
            let mark = this.scope.mark();
            let result = work(this, cx);
            this.scope.restore(mark);
            result
        })
    }
}
