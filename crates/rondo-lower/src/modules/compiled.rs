//! The modules of units that are only compiled. A component is known by its path, and OCaml finds
//! it. So only a functor or a class, which has to be a value here, needs a layout.

use rondo_diagnostics::Span;
use rondo_ir::{Import, ImportId, ImportKind};
use rondo_names::{Name, Namespace, UnitId};
use rondo_typed::Outline;
use rustc_hash::FxHashMap;

use super::lookup::Key;
use super::{Head, ModuleId, State};
use crate::lowering::Lowering;
use crate::values::{Entity, Value};

#[derive(Clone, Copy)]
pub(super) struct Compiled {
    /// An index into [`Imports::paths`].
    path: usize,
    /// The first place that named its unit.
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct Imports {
    /// Each a unit, and the submodules that lead on from it.
    paths: Vec<(UnitId, Vec<Name>)>,
    /// The modules that are imported whole, by their paths.
    modules: FxHashMap<usize, ModuleId>,
    /// The extension constructors that are imported, each with its module.
    constructors: FxHashMap<ImportId, (Compiled, Name)>,
}

impl Imports {
    fn add(&mut self, unit: UnitId, names: Vec<Name>, span: Span) -> Compiled {
        self.paths.push((unit, names));
        Compiled { path: self.paths.len() - 1, span }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn compiled_unit(&mut self, unit: UnitId, span: Span) -> Compiled {
        self.modules.imports.add(unit, Vec::new(), span)
    }

    pub(super) fn compiled_component(&mut self, module: Compiled, key: Key) -> Option<Entity<'a>> {
        let (namespace, name) = key;
        let kind = match namespace {
            Namespace::Module => {
                let (unit, names) = &self.modules.imports.paths[module.path];
                let (unit, names) = (*unit, [&names[..], &[name]].concat());
                if let Some(source) = self.units.source_of(unit, &names) {
                    return Some(Entity::Module(self.unit_module(source, name, module.span)));
                }
                let inner = self.modules.imports.add(unit, names, module.span);
                return Some(Entity::Module(self.new_module(State::Head(Head::Compiled(inner)))));
            }
            // No expression names a class, so it is read from its module's block.
            Namespace::Class => {
                let whole = self.imported_module(module);
                return self.component(whole, namespace, name);
            }
            Namespace::Value => ImportKind::Value,
            _ => ImportKind::Constructor,
        };
        let import = self.import(module, Some(name), kind);
        if kind == ImportKind::Constructor {
            self.modules.imports.constructors.insert(import, (module, name));
        }
        Some(Entity::Value(Value::Import(import)))
    }

    /// The same value, but an imported constructor is read from its module's block. One that is only
    /// passed on may have lost its name to a variant's constructor.
    pub(super) fn by_position(&mut self, value: Value<'a>) -> Value<'a> {
        let Value::Import(import) = value else { return value };
        let Some(&(module, name)) = self.modules.imports.constructors.get(&import) else {
            return value;
        };
        let whole = self.imported_module(module);
        match self.component(whole, Namespace::Constructor, name) {
            Some(Entity::Value(field)) => field,
            _ => value,
        }
    }

    pub(super) fn compiled_outline(&self, module: Compiled) -> &'a Outline {
        let (unit, names) = &self.modules.imports.paths[module.path];
        self.units.compiled_outline(*unit, names)
    }

    /// The same module, as the block or the closure that it is.
    pub(super) fn imported_module(&mut self, module: Compiled) -> ModuleId {
        if let Some(&known) = self.modules.imports.modules.get(&module.path) {
            return known;
        }
        let value = Value::Import(self.import(module, None, ImportKind::Module));
        let imported = self.unpacked(value, Some(self.compiled_outline(module)), module.span);
        self.modules.imports.modules.insert(module.path, imported);
        imported
    }

    fn import(&mut self, module: Compiled, component: Option<Name>, kind: ImportKind) -> ImportId {
        let (unit, names) = &self.modules.imports.paths[module.path];
        let names = names.iter().chain(&component).map(|&name| self.names.text(name));
        let path = self.units.compiled_name(*unit).into_iter().chain(names);
        self.ir.program.imports.alloc(Import { path: path.map(str::to_owned).collect(), kind })
    }
}
