//! Which units a file depends on, told from its module paths.
//!
//! An alias is by itself no use of its target. So paths are followed through aliases, in any file,
//! and the unit that a path ends in is used only by a file that looks into it, or uses it whole.
//!
//! Invariant: if the checker can reach a unit from a file, a chain of these dependencies leads
//! there. The schedule rests on that, and so does the distrust of claims that go round a cycle. It
//! holds because an alias that is lost from sight counts as a use at that point: a module that is
//! included, sealed, packed or given to a functor uses the targets of all its aliases.

mod modules;
mod resolver;
mod shortcuts;

use std::sync::{Arc, Weak};

use rondo_diagnostics::FileId;
use rondo_names::{Namespace, UnitId};
use rondo_plan::{CodeName, File, code_names};
use rondo_resolve::hir::{Hir, OpenId, ReferenceId, Scope};
use rondo_typed::{Resolution, Typed};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::modules::Modules;
use self::modules::{Definition, ROOT, Use};
pub(crate) use self::resolver::{Knowledge, Resolver};
use self::resolver::{Sight, Target};
pub(crate) use self::shortcuts::Shortcuts;
use crate::workspace::{Parsed, Workspace};

/// The module names of a file that the checker found in an `open` or an `include`.
#[derive(Default)]
pub(crate) struct OpenedNames(FxHashMap<ReferenceId, OpenId>);

impl OpenedNames {
    pub(crate) fn new(hir: &Hir, typed: &Typed) -> OpenedNames {
        let opened = typed.resolutions.iter().filter_map(|(id, resolution)| match *resolution {
            Resolution::Opened(open) if hir.references[id].namespace == Namespace::Module => {
                Some((id, open))
            }
            _ => None,
        });
        OpenedNames(opened.collect())
    }
}

/// The units whose types or values a file names. Without `knowledge` there may be more than that.
pub(crate) fn uses<'a>(
    workspace: &'a Workspace,
    file: FileId,
    knowledge: Knowledge<'a>,
) -> Vec<UnitId> {
    Used::by(Resolver::new(workspace, knowledge, Sight::Types), file).units
}

/// The same with all that a check has found, which only grows.
pub(crate) fn checked_uses<'a>(
    workspace: &'a Workspace,
    file: FileId,
    knowledge: Knowledge<'a>,
    shortcuts: &'a Shortcuts,
) -> Vec<UnitId> {
    Used::by(Resolver::new(workspace, knowledge, Sight::Types).sharing(shortcuts, true), file).units
}

/// A file as it was at some time.
type Text = (FileId, Weak<Parsed>);

/// The units that a file may turn out to use. It takes long enough to tell that it is kept from one
/// check to the next.
pub(crate) struct Needs {
    pub(crate) units: Vec<UnitId>,
    /// The texts that it was told from. None if they are too many to list.
    sources: Option<Box<[Text]>>,
}

impl Needs {
    /// The library has no aliases that need following.
    pub(crate) fn of(workspace: &Workspace, file: FileId, shortcuts: &Shortcuts) -> Needs {
        let source = |file| (file, Arc::downgrade(workspace.parsed(file)));
        if workspace.is_library(workspace[file].unit) {
            let units = workspace.mentions(file).collect();
            return Needs { units, sources: Some([source(file)].into()) };
        }
        let resolver = Resolver::new(workspace, &|_| None, Sight::Types).sharing(shortcuts, false);
        let Used { units, mut resolver, .. } = Used::by(resolver, file);
        resolver.consulted.insert(file);
        let sources = resolver.consulted.into_iter().map(source);
        Needs { units, sources: (!resolver.has_skipped_files).then(|| sources.collect()) }
    }

    /// Whether it is sure to be still right, given that module names mean what they did.
    pub(crate) fn holds(&self, workspace: &Workspace) -> bool {
        let is_unchanged = |(file, then): &Text| {
            workspace[*file].is_parsed() && Arc::as_ptr(workspace.parsed(*file)) == then.as_ptr()
        };
        self.sources.as_ref().is_some_and(|sources| sources.iter().all(is_unchanged))
    }
}

/// The units whose values an implementation names. A type is no value, and neither is an alias.
pub(crate) fn value_uses<'a>(
    workspace: &'a Workspace,
    source: File<'_>,
    knowledge: Knowledge<'a>,
    shortcuts: &'a Shortcuts,
) -> Vec<UnitId> {
    let (file, modules) = (source.id, workspace.modules(source.id));
    let mut used = Used::new(Resolver::for_values(workspace, knowledge).sharing(shortcuts, true));
    for name in code_names(source, None) {
        let (target, how) = match name {
            CodeName::Module(path) if modules.aliased.contains(&path) => continue,
            CodeName::Module(path) => (used.resolver.path(file, path), Use::Whole),
            CodeName::Component(id) => {
                let owner =
                    match (source.hir.references[id].scope, source.typed.resolutions.get(id)) {
                        (Scope::Module(path), _) => used.resolver.path(file, path),
                        (_, Some(&Resolution::Opened(open))) => used.resolver.opened(file, open),
                        _ => continue,
                    };
                (owner, Use::Part)
            }
        };
        used.add(target, how);
    }
    used.add_sealed_modules(file);
    used.units
}

/// The targets of the aliases in these files, and those of theirs.
pub(crate) fn aliased(workspace: &Workspace, files: impl Iterator<Item = FileId>) -> Vec<UnitId> {
    let mut used = Used::new(Resolver::new(workspace, &|_| None, Sight::Types));
    files.for_each(|file| used.add(Target { unit: None, block: Some((file, ROOT)) }, Use::Whole));
    used.units
}

/// The units that have been found so far, each once.
struct Used<'a> {
    resolver: Resolver<'a>,
    units: Vec<UnitId>,
    listed: FxHashSet<UnitId>,
    used_whole: FxHashSet<Target>,
}

impl<'a> Used<'a> {
    fn new(resolver: Resolver<'a>) -> Used<'a> {
        let (units, listed, used_whole) = Default::default();
        Used { resolver, units, listed, used_whole }
    }

    fn by(resolver: Resolver<'a>, file: FileId) -> Used<'a> {
        let (workspace, mut used) = (resolver.workspace, Used::new(resolver));
        for &(path, how) in &workspace.modules(file).uses {
            let target = used.resolver.path(file, path);
            used.add(target, how);
        }
        used.add_sealed_modules(file);
        used
    }

    fn add(&mut self, target: Target, how: Use) {
        let mut pending = vec![target];
        while let Some(target) = pending.pop() {
            self.units.extend(target.unit.filter(|&unit| self.listed.insert(unit)));
            if how == Use::Whole && target.block.is_some() && self.used_whole.insert(target) {
                pending.extend(self.resolver.members(target).into_iter().rev());
            }
        }
    }

    /// An interface that gives a submodule a signature of its own uses it whole.
    fn add_sealed_modules(&mut self, file: FileId) {
        let workspace = self.resolver.workspace;
        let interface = workspace.signature_file(workspace[file].unit);
        if interface == file {
            return;
        }
        self.resolver.consulted.insert(interface);
        let interface = workspace.modules(interface);
        for &name in workspace.modules(file).names(ROOT) {
            let is_sealed = match interface.member(ROOT, name) {
                Some(Definition::Alias(_)) => false,
                Some(Definition::Block(_) | Definition::Other) => true,
                None => interface.has_includes,
            };
            let own = Target { unit: None, block: Some((file, ROOT)) };
            if is_sealed && let Some(member) = self.resolver.member(own, name) {
                self.add(member, Use::Whole);
            }
        }
    }
}
