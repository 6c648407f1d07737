//! Following a module path through aliases and opens, without types.

use rondo_diagnostics::{FileId, with_stack};
use rondo_names::{Name, UnitId};
use rondo_resolve::hir::{BindingId, ModulePath, ModulePathId, OpenId, ReferenceId, Scope};
use rondo_syntax::FileKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::OpenedNames;
use super::modules::{BlockId, Definition, ROOT, opened_path};
use super::shortcuts::{Route, Shortcuts};
use crate::workspace::Workspace;

/// What the checker has found in a file. Without it, an `open` is taken to bring only the modules
/// that are defined in plain sight, so a name may be taken for a file that it is not.
pub(crate) type Knowledge<'a> = &'a dyn Fn(FileId) -> Option<&'a OpenedNames>;

/// What a path is followed for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sight {
    Types,
    /// An alias in an interface is read from the implementation.
    Values,
}

/// Where a path leads.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Target {
    /// The unit that the module is, or lies in. None if the path never leaves its own file.
    pub(super) unit: Option<UnitId>,
    /// Its items, if they are in plain sight.
    pub(super) block: Option<(FileId, BlockId)>,
}

pub(crate) struct Resolver<'a> {
    pub(super) workspace: &'a Workspace,
    knowledge: Knowledge<'a>,
    sight: Sight,
    /// A path that is under way leads nowhere, which ends a cycle of aliases. Each target comes with
    /// whether it is in doubt.
    targets: FxHashMap<(FileId, ModulePathId), (Target, bool)>,
    /// How often an answer has rested on a path under way, or on a file that may yet be checked.
    doubts: usize,
    /// With whether `knowledge` ever knows anything.
    shortcuts: Option<(&'a Shortcuts, bool)>,
    /// Whether a shortcut has passed files that are not among the `consulted`.
    pub(super) has_skipped_files: bool,
    /// The files whose modules have been looked into.
    pub(super) consulted: FxHashSet<FileId>,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(workspace: &'a Workspace, knowledge: Knowledge<'a>, sight: Sight) -> Self {
        let (targets, consulted) = Default::default();
        Resolver {
            workspace,
            knowledge,
            sight,
            targets,
            doubts: 0,
            shortcuts: None,
            has_skipped_files: false,
            consulted,
        }
    }

    pub(super) fn sharing(self, shortcuts: &'a Shortcuts, is_informed: bool) -> Self {
        Resolver { shortcuts: Some((shortcuts, is_informed)), ..self }
    }

    pub(crate) fn for_values(workspace: &'a Workspace, knowledge: Knowledge<'a>) -> Self {
        Resolver::new(workspace, knowledge, Sight::Values)
    }

    /// The unit of the program that a path is another name for.
    pub(crate) fn unit_at(&mut self, file: FileId, path: ModulePathId) -> Option<UnitId> {
        let Target { unit, block } = self.path(file, path);
        unit.filter(|_| matches!(block, Some((_, ROOT))))
    }

    /// The other unit of the program that a path leads to, or into.
    pub(crate) fn unit_around(&mut self, file: FileId, path: ModulePathId) -> Option<UnitId> {
        self.path(file, path).unit.filter(|&unit| !self.workspace.is_library(unit))
    }

    pub(super) fn path(&mut self, file: FileId, path: ModulePathId) -> Target {
        let hir = &self.workspace.parsed(file).hir;
        // Both sides of an application are used whole.
        let ModulePath::Name(id) = hir.module_paths[path] else { return Target::default() };
        if let Some(&(known, is_doubtful)) = self.targets.get(&(file, path)) {
            self.doubts += usize::from(is_doubtful);
            return known;
        }
        let route = |(shortcuts, is_informed)| {
            (shortcuts, Route { file, path, sight: self.sight, is_informed })
        };
        let shared: Option<(&Shortcuts, Route)> = self.shortcuts.map(route);
        if let Some(known) = shared.and_then(|(shortcuts, route)| shortcuts.get(route)) {
            self.has_skipped_files = true;
            return known;
        }
        let (steps, doubts) = (self.targets.len(), self.doubts);
        self.targets.insert((file, path), (Target::default(), true));
        let target = with_stack(|| match hir.references[id].scope {
            Scope::Module(owner) => {
                let owner = self.path(file, owner);
                self.part(owner, hir.references[id].name)
            }
            Scope::Lexical { binding, open } => self.bare_name(file, id, binding, open),
        });
        self.targets.insert((file, path), (target, self.doubts > doubts));
        if let Some((shortcuts, route)) = shared
            && self.doubts == doubts
            && self.targets.len() - steps >= Shortcuts::FAR
        {
            shortcuts.add(route, target);
        }
        target
    }

    pub(super) fn opened(&mut self, file: FileId, open: OpenId) -> Target {
        let path = opened_path(&self.workspace.parsed(file).hir, open);
        path.map_or_else(Target::default, |path| self.path(file, path))
    }

    /// The submodules that a module defines in plain sight.
    pub(super) fn members(&mut self, owner: Target) -> Vec<Target> {
        let Some((file, block)) = owner.block else { return Vec::new() };
        self.consulted.insert(file);
        let names = self.workspace.modules(file).names(block);
        names.iter().filter_map(|&name| self.member(owner, name)).collect()
    }

    /// None unless the module defines that one in plain sight.
    pub(super) fn member(&mut self, owner: Target, name: Name) -> Option<Target> {
        let (mut file, block) = owner.block?;
        let workspace = self.workspace;
        self.consulted.insert(file);
        let mut definition = workspace.modules(file).member(block, name)?;
        if self.sight == Sight::Values
            && workspace[file].kind == FileKind::Interface
            && let Some(body) = workspace.file_of(workspace[file].unit, FileKind::Implementation)
        {
            (file, definition) = match (definition, workspace.modules(body).member(ROOT, name)) {
                (Definition::Alias(_), Some(alias @ Definition::Alias(_))) => (body, alias),
                _ => (file, Definition::Other),
            };
        }
        let member = self.defined(file, definition);
        Some(Target { unit: member.unit.or(owner.unit), ..member })
    }

    fn part(&mut self, owner: Target, name: Name) -> Target {
        self.member(owner, name).unwrap_or(Target { block: None, ..owner })
    }

    fn defined(&mut self, file: FileId, definition: Definition) -> Target {
        match definition {
            Definition::Alias(path) => self.path(file, path),
            Definition::Block(block) => Target { unit: None, block: Some((file, block)) },
            Definition::Other => Target::default(),
        }
    }

    fn bare_name(
        &mut self,
        file: FileId,
        id: ReferenceId,
        binding: Option<BindingId>,
        open: Option<OpenId>,
    ) -> Target {
        let workspace = self.workspace;
        let hir = &workspace.parsed(file).hir;
        let name = hir.references[id].name;
        let from_open = match (self.knowledge)(file) {
            Some(OpenedNames(opens)) => opens.get(&id).map(|&open| {
                let owner = self.opened(file, open);
                self.part(owner, name)
            }),
            None => {
                let is_informed = self.shortcuts.is_some_and(|(_, is_informed)| is_informed);
                self.doubts += usize::from(is_informed && open.is_some());
                let depth = match binding {
                    Some(binding) => hir.bindings[binding].open_depth,
                    None if workspace.is_wrapped_sibling(file, name) => hir.implied_opens,
                    None => 0,
                };
                let innermost = open.map(|open| workspace.modules(file).innermost_searched(open));
                let opens = std::iter::successors(innermost, |&open| hir.opens[open].parent);
                opens.take_while(|&open| hir.opens[open].depth > depth).find_map(|open| {
                    let owner = self.opened(file, open);
                    self.member(owner, name)
                })
            }
        };
        from_open.unwrap_or_else(|| match binding {
            Some(binding) => self.defined(file, workspace.modules(file).definition(binding)),
            None => {
                // The library is loaded on demand, and leads to no file of the program.
                let unit = workspace.find(file, name);
                let own = unit.filter(|&unit| !workspace.is_library(unit));
                Target { unit, block: own.map(|unit| (workspace.signature_file(unit), ROOT)) }
            }
        })
    }
}
