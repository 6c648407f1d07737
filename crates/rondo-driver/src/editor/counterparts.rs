//! Which definition a declaration describes.
//!
//! Behind a signature, the checker knows a component only by its declaration. Where that signature
//! is a file's interface, or is written at the structure that it seals, names pair the two up.

use rondo_diagnostics::{FileId, Range, Span, with_stack};
use rondo_elaborate::Origin;
use rondo_names::{Name, Namespace, UnitId};
use rondo_resolve::hir::{BindingId, Block, Export, Hir, Item, ModuleExpr, ModuleSource};
use rondo_syntax::FileKind;
use rustc_hash::FxHashMap;

use super::outline::inner_block;
use crate::workspace::Workspace;

pub(super) struct Counterparts<'a> {
    workspace: &'a Workspace,
    /// From declarations to definitions, for the units seen so far.
    pairs: FxHashMap<UnitId, FxHashMap<Span, Span>>,
    /// The names of a file's bindings, by their starts.
    names: FxHashMap<FileId, FxHashMap<u32, Range>>,
}

#[derive(Clone, Copy)]
struct Side<'a> {
    file: FileId,
    hir: &'a Hir,
    block: &'a Block,
}

impl<'a> Counterparts<'a> {
    pub(super) fn new(workspace: &'a Workspace) -> Counterparts<'a> {
        Counterparts { workspace, pairs: FxHashMap::default(), names: FxHashMap::default() }
    }

    /// The name in the definition that an origin is, or declares; for a unit, its start.
    pub(super) fn definition(&mut self, origin: Origin) -> Span {
        let span = match self.past_wrapper(origin) {
            Origin::Definition(span) => self.narrow(span),
            Origin::Unit(unit) if self.workspace.is_installed(unit) => {
                return Span { file: self.workspace.signature_file(unit), range: Range::default() };
            }
            Origin::Unit(unit) => {
                let file = self
                    .workspace
                    .files_of(unit)
                    .last()
                    .unwrap_or(self.workspace.signature_file(unit));
                return Span { file, range: Range::default() };
            }
        };
        self.pairs_around(span).get(&span).copied().unwrap_or(span)
    }

    /// A wrapper that dune would write has no file to go to, so its aliases lead on to their units.
    fn past_wrapper(&self, origin: Origin) -> Origin {
        let workspace = self.workspace;
        let Origin::Definition(Span { file, range }) = origin else { return origin };
        let target = || {
            let references = &workspace.parsed(file).hir.references;
            let mut later =
                references.iter().filter(|&(id, _)| references.range(id).start > range.start);
            workspace.find(file, later.next()?.1.name)
        };
        workspace
            .is_made_up(workspace[file].unit)
            .then(target)
            .flatten()
            .map_or(origin, Origin::Unit)
    }

    pub(super) fn declarations(&mut self, definition: Span) -> Vec<Span> {
        let pairs = self.pairs_around(definition).iter();
        pairs.filter(|(_, it)| **it == definition).map(|(declaration, _)| *declaration).collect()
    }

    /// From the whole declaration of a constructor or a field to its name.
    fn narrow(&mut self, Span { file, range }: Span) -> Span {
        let bindings = &self.workspace.parsed(file).hir.bindings;
        let ranges = bindings.iter().map(|(id, _)| (bindings.range(id).start, bindings.range(id)));
        let names = self.names.entry(file).or_insert_with(|| ranges.collect());
        let name = (range.start..range.end).find_map(|start| names.get(&start));
        Span { file, range: name.copied().unwrap_or(range) }
    }

    fn pairs_around(&mut self, span: Span) -> &FxHashMap<Span, Span> {
        let (workspace, unit) = (self.workspace, self.workspace[span.file].unit);
        self.pairs.entry(unit).or_insert_with(|| pairs_in(workspace, unit))
    }
}

fn pairs_in(workspace: &Workspace, unit: UnitId) -> FxHashMap<Span, Span> {
    let side = |kind| {
        let file = workspace.file_of(unit, kind)?;
        let hir = &workspace.parsed(file).hir;
        Some(Side { file, hir, block: &hir.root })
    };
    let mut pairs = FxHashMap::default();
    // Of an installed library, the interface is what its user wants to see.
    let code = (!workspace.is_installed(unit)).then(|| side(FileKind::Implementation));
    let Some(code) = code.flatten() else { return pairs };
    if let Some(interface) = side(FileKind::Interface) {
        pair(interface, code, &mut pairs);
    }
    for (_, module) in code.hir.module_exprs.iter() {
        if let ModuleExpr::Ascribe { module: body, signature, .. }
        | ModuleExpr::Recursive { body, declared: Some(signature), .. } = *module
            && let Some(signature) = code.inside(ModuleSource::Type(signature))
            && let Some(structure) = code.inside(ModuleSource::Expr(body))
        {
            pair(signature, structure, &mut pairs);
        }
    }
    pairs
}

fn pair(signature: Side<'_>, structure: Side<'_>, pairs: &mut FxHashMap<Span, Span>) {
    let definitions = structure.exports();
    for (key, declared) in signature.exports() {
        let Some(&defined) = definitions.get(&key) else { continue };
        pairs.insert(signature.span(declared), structure.span(defined));
        if let Some((signature, structure)) =
            signature.module(declared).zip(structure.module(defined))
        {
            with_stack(|| pair(signature, structure, pairs));
        }
    }
}

impl<'a> Side<'a> {
    fn inside(self, source: ModuleSource) -> Option<Side<'a>> {
        Some(Side { block: inner_block(self.hir, source)?, ..self })
    }

    fn span(self, binding: BindingId) -> Span {
        Span { file: self.file, range: self.hir.bindings.range(binding) }
    }

    /// The last binding of each name.
    fn exports(self) -> FxHashMap<(Namespace, Name), BindingId> {
        let keyed = |export: &Export| match *export {
            Export::Binding(id) => {
                Some(((self.hir.bindings[id].namespace, self.hir.bindings[id].name), id))
            }
            Export::Include(_) => None,
        };
        self.block.exports.iter().filter_map(keyed).collect()
    }

    fn module(self, binding: BindingId) -> Option<Side<'a>> {
        let members = match &self.hir.items[self.hir.bindings[binding].item?] {
            Item::Module(definition) => std::slice::from_ref(definition),
            Item::RecursiveModules(members) => members,
            _ => return None,
        };
        self.inside(members.iter().find(|member| member.binding == binding)?.source)
    }
}
