//! The modules of units that are only compiled. A component is known by its path, and OCaml finds
//! it. So only a functor or a class, which has to be a value here, needs a layout.

use rondo_diagnostics::Span;
use rondo_ir::{Import, ImportId, ImportKind};
use rondo_names::{Name, Namespace, UnitId};
use rondo_typed::Outline;
use rustc_hash::FxHashMap;

use super::blocks::LaidOut;
use super::lookup::Key;
use super::{Head, ModuleId, State};
use crate::error::NoLayout;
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
pub(super) struct Imports<'a> {
    /// Each a unit, and the submodules that lead on from it.
    paths: Vec<(UnitId, Vec<Name>)>,
    /// The modules that are imported whole, by their paths.
    modules: FxHashMap<usize, ModuleId>,
    outlines: FxHashMap<usize, &'a Outline>,
}

impl Imports<'_> {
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
            Namespace::Class => match self.compiled_part(module, key)? {
                &Outline::Class { parameters } => ImportKind::Class(parameters),
                _ => return None,
            },
            Namespace::Value => ImportKind::Value,
            _ if self.compiled_part(module, key)
                == Some(&Outline::Constructor { is_shadowed: true }) =>
            {
                return Some(Entity::Value(self.by_position(module, key)));
            }
            _ => ImportKind::Constructor,
        };
        Some(Entity::Value(Value::Import(self.import(module, Some(name), kind))))
    }

    /// An extension constructor that has lost its name is read from its module's block.
    fn by_position(&mut self, module: Compiled, key: Key) -> Value<'a> {
        let (unit, names) = &self.modules.imports.paths[module.path];
        let has_layout = !names.is_empty() || self.units.is_installed(*unit);
        let whole = self.imported_module(module);
        match self.component(whole, key.0, key.1) {
            Some(Entity::Value(field)) if has_layout => field,
            _ => Value::Unreachable(NoLayout::Shadowed, module.span),
        }
    }

    fn compiled_part(&mut self, module: Compiled, key: Key) -> Option<&'a Outline> {
        let Outline::Structure(components) = self.compiled_outline(module) else { return None };
        components.iter().find(|it| (it.namespace, it.name) == key).map(|it| &it.outline)
    }

    pub(super) fn compiled_outline(&mut self, module: Compiled) -> &'a Outline {
        let Imports { paths, outlines, .. } = &mut self.modules.imports;
        let (unit, names) = &paths[module.path];
        outlines.entry(module.path).or_insert_with(|| self.units.compiled_outline(*unit, names))
    }

    /// The same module, as the block or the closure that it is.
    pub(super) fn imported_module(&mut self, module: Compiled) -> ModuleId {
        if let Some(&known) = self.modules.imports.modules.get(&module.path) {
            return known;
        }
        let value = Value::Import(self.import(module, None, ImportKind::Module));
        let (outline, origin) =
            (self.compiled_outline(module), Some(self.modules.imports.paths[module.path].0));
        let imported =
            self.laid_out(LaidOut { value, outline, parent: None, origin, span: module.span });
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
