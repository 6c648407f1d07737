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

use crate::outline::inner_block;
use crate::syntax::{slice, words};
use crate::{Host, Standing};

pub(crate) struct Counterparts<'a> {
    host: &'a dyn Host,
    /// For the units seen so far.
    pairs: FxHashMap<UnitId, Pairs>,
}

#[derive(Default)]
struct Pairs {
    definitions: FxHashMap<Span, Span>,
    /// An interface comes first.
    declarations: FxHashMap<Span, Vec<Span>>,
}

#[derive(Clone, Copy)]
struct Side<'a> {
    file: FileId,
    hir: &'a Hir,
    block: &'a Block,
}

impl<'a> Counterparts<'a> {
    pub(crate) fn new(host: &'a dyn Host) -> Counterparts<'a> {
        Counterparts { host, pairs: FxHashMap::default() }
    }

    /// The name in the definition that an origin is, or declares; for a unit, its start.
    pub(crate) fn definition(&mut self, origin: Origin, name: Option<Name>) -> Span {
        let span = self.place(origin, name, FileKind::Implementation);
        self.pairs_around(span).definitions.get(&span).copied().unwrap_or(span)
    }

    /// The name in the declaration that an origin is, or has; or else in its definition.
    pub(crate) fn declaration(&mut self, origin: Origin, name: Name) -> Span {
        let span = self.place(origin, Some(name), FileKind::Interface);
        if self.host.file(span.file).kind == FileKind::Interface {
            return span;
        }
        self.declarations(span).first().copied().unwrap_or(span)
    }

    pub(crate) fn declarations(&mut self, definition: Span) -> &[Span] {
        self.pairs_around(definition).declarations.get(&definition).map_or(&[], Vec::as_slice)
    }

    /// The name at an origin; for a unit, the start of its file of this kind, if it has one to show.
    pub(crate) fn place(&self, origin: Origin, name: Option<Name>, kind: FileKind) -> Span {
        let host = self.host;
        let unit = match self.past_wrapper(origin) {
            Origin::Definition(span) => return name.map_or(span, |name| narrow(host, span, name)),
            Origin::Unit(unit) => unit,
        };
        let kinds = [FileKind::Interface, FileKind::Implementation];
        let files = kinds.into_iter().filter_map(|it| Some((it, host.file_of(unit, it)?)));
        let fitness = |&(found, file): &(FileKind, FileId)| match host.standing(file) {
            Standing::Installed => (true, found == FileKind::Interface),
            standing => (standing.is_on_disk(), found == kind),
        };
        let (_, file) = files.max_by_key(fitness).expect("a unit without files is never found");
        Span { file, range: Range::default() }
    }

    /// A wrapper that dune would write has no file to go to, so its aliases lead on to their units.
    fn past_wrapper(&self, origin: Origin) -> Origin {
        let Origin::Definition(Span { file, range }) = origin else { return origin };
        let target = || {
            let references = &self.host.file(file).hir.references;
            let mut later =
                references.iter().filter(|&(id, _)| references.range(id).start > range.start);
            self.host.find(file, later.next()?.1.name)
        };
        let is_wrapper = self.host.standing(file) == Standing::Wrapper;
        is_wrapper.then(target).flatten().map_or(origin, Origin::Unit)
    }

    fn pairs_around(&mut self, span: Span) -> &Pairs {
        let (host, unit) = (self.host, self.host.file(span.file).unit);
        self.pairs.entry(unit).or_insert_with(|| pairs_in(host, unit))
    }
}

/// From the whole of a declaration, such as a constructor's or a constraint, to its name.
pub(crate) fn narrow(host: &dyn Host, Span { file, range }: Span, name: Name) -> Span {
    let text = host.file(file).text;
    let is_operator = slice(text, range).starts_with('(');
    let found = words(text, range, host.names().text(name));
    Span { file, range: found.first().copied().filter(|_| !is_operator).unwrap_or(range) }
}

fn pairs_in(host: &dyn Host, unit: UnitId) -> Pairs {
    let side = |kind| {
        // Of a library, the interface is what its user wants to see.
        let is_ours =
            |&file: &FileId| matches!(host.standing(file), Standing::Own | Standing::Built);
        let file = host.file_of(unit, kind).filter(is_ours)?;
        let hir = host.file(file).hir;
        Some(Side { file, hir, block: &hir.root })
    };
    let mut pairs = Pairs::default();
    let Some(code) = side(FileKind::Implementation) else { return pairs };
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

fn pair(signature: Side<'_>, structure: Side<'_>, pairs: &mut Pairs) {
    let definitions = structure.exports();
    for (key, declared) in signature.exports() {
        let Some(&defined) = definitions.get(&key) else { continue };
        let (declaration, definition) = (signature.span(declared), structure.span(defined));
        pairs.definitions.insert(declaration, definition);
        pairs.declarations.entry(definition).or_default().push(declaration);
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
