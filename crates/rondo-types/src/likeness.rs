//! Whether a group that has been checked again has the module types that it had before.
//!
//! The two are walked together, over all that an importer could copy. They may differ only in the
//! hidden names that each made for itself, and in the places of their own definitions. Each
//! structure is taken apart whole, so a new field does not compile until it is compared.

use std::hash::Hash;
use std::mem::discriminant;
use std::sync::Arc;

use rondo_diagnostics::{FileId, Span, with_stack};
use rondo_names::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::slots::{Lender, Run, RunId};
use crate::{
    Arguments, Class, ClassType, Constraint, Constructor, Datatype, Decl, Entry, Extension, Field,
    Frozen, Functor, FunctorKind, GENERIC, Item, Key, Member, Members, ModType, ModTypeKind, Path,
    PathKind, Record, Root, Row, RowField, Sig, SigId, Slot, SlotState, Stage, Store, Subst,
    SubstKind, Type, TypeKind, TypeList, Value,
};

/// Where the definitions of a group lie now, by where they lay.
pub type Moves = FxHashMap<Span, Span>;

/// A frozen group, and a hidden name that was made as its check began.
pub type Version<'a> = (&'a Frozen, Name);

/// How the definitions in `files` have moved, unless an importer could tell the versions apart by
/// anything else.
pub fn moves_between(old: Version<'_>, new: Version<'_>, files: &[FileId]) -> Option<Moves> {
    let ((old, old_start), (new, new_start)) = (old, new);
    let mut pairs = Pairs::default();
    let (starts, files) = ([old_start, new_start], files.iter().copied().collect());
    let mut walk = Walk { old: &old.store, new: &new.store, starts, files, pairs: &mut pairs };
    same(old.store.arenas.features, new.store.arenas.features)?;
    // Its readers have used those without reading the units that they are about.
    same(old.findings.is_empty(), true)?;
    same(old.units.len(), new.units.len())?;
    old.units.iter().try_for_each(|(unit, &ty)| walk.mod_type(ty, *new.units.get(unit)?))?;
    Some(pairs.spans.forward.into_iter().filter(|(from, to)| from != to).collect())
}

/// None as soon as a difference is found.
type Alike = Option<()>;

fn same<T: PartialEq>(old: T, new: T) -> Alike {
    (old == new).then_some(())
}

fn each<T>(old: &[T], new: &[T], mut compare: impl FnMut(&T, &T) -> Alike) -> Alike {
    same(old.len(), new.len())?;
    old.iter().zip(new).try_for_each(|(old, new)| compare(old, new))
}

fn both<T>(old: Option<T>, new: Option<T>, compare: impl FnOnce(T, T) -> Alike) -> Alike {
    same(old.is_some(), new.is_some())?;
    old.zip(new).map_or(Some(()), |(old, new)| compare(old, new))
}

/// A correspondence that is one to one.
struct Bijection<T> {
    forward: FxHashMap<T, T>,
    images: FxHashSet<T>,
}

impl<T> Default for Bijection<T> {
    fn default() -> Self {
        Bijection { forward: FxHashMap::default(), images: FxHashSet::default() }
    }
}

impl<T: Copy + Eq + Hash> Bijection<T> {
    /// Says whether the pair is new. None if either has another partner.
    fn pair(&mut self, old: T, new: T) -> Option<bool> {
        match self.forward.insert(old, new) {
            Some(partner) => (partner == new).then_some(false),
            None => self.images.insert(new).then_some(true),
        }
    }
}

/// What has been compared, or is being.
#[derive(Default)]
struct Pairs {
    names: Bijection<Name>,
    spans: Bijection<Span>,
    /// Sharing counts, since it is how a type names its variables.
    types: Bijection<Type>,
    paths: FxHashSet<(Path, Path)>,
    mod_types: Bijection<ModType>,
    sigs: Bijection<SigId>,
    substs: FxHashSet<(Subst, Subst)>,
}

struct Walk<'a> {
    old: &'a Store,
    new: &'a Store,
    starts: [Name; 2],
    files: FxHashSet<FileId>,
    pairs: &'a mut Pairs,
}

impl Walk<'_> {
    fn name(&mut self, old: Name, new: Name) -> Alike {
        if !old.is_hidden() {
            return same(old, new);
        }
        let are_own = old.is_made_after(self.starts[0]) && new.is_made_after(self.starts[1]);
        (old == new || are_own && old.is_include() == new.is_include()).then_some(())?;
        self.pairs.names.pair(old, new).map(drop)
    }

    fn key(&mut self, old: Key, new: Key) -> Alike {
        same(old.namespace, new.namespace)?;
        self.name(old.name, new.name)
    }

    fn span(&mut self, old: Span, new: Span) -> Alike {
        if !self.files.contains(&old.file) {
            return same(old, new);
        }
        same(old.file, new.file)?;
        self.pairs.spans.pair(old, new).map(drop)
    }

    fn place(&mut self, old: Option<Span>, new: Option<Span>) -> Alike {
        both(old, new, |old, new| self.span(old, new))
    }

    fn path(&mut self, old: Path, new: Path) -> Alike {
        use PathKind::{Apply, Dot};
        if !self.pairs.paths.insert((old, new)) {
            return Some(());
        }
        with_stack(|| match (self.old.path_kind(old), self.new.path_kind(new)) {
            (
                PathKind::Root(Root::Local { id, name }),
                PathKind::Root(Root::Local { id: new_id, name: new_name }),
            ) => self.name(id, new_id).and_then(|()| self.name(name, new_name)),
            (PathKind::Root(old), PathKind::Root(new)) => same(old, new),
            (Dot(a, old), Dot(b, new)) => self.path(a, b).and_then(|()| self.key(old, new)),
            (Apply(f, old), Apply(g, new)) => self.path(f, g).and_then(|()| self.path(old, new)),
            _ => None,
        })
    }

    fn subst(&mut self, old: Subst, new: Subst) -> Alike {
        use SubstKind::*;
        if !self.pairs.substs.insert((old, new)) {
            return Some(());
        }
        with_stack(|| match (self.old.subst_kind(old), self.new.subst_kind(new)) {
            (Identity, Identity) | (Specification, Specification) => Some(()),
            (Bind { from, to, rest }, Bind { from: from2, to: to2, rest: rest2 }) => {
                self.paths(&[from, to], &[from2, to2])?;
                self.subst(rest, rest2)
            }
            (Then(a, old), Then(b, new)) => self.subst(a, b).and_then(|()| self.subst(old, new)),
            (Splice { at, sig, scope }, Splice { at: at2, sig: sig2, scope: scope2 }) => {
                self.path(at, at2)?;
                self.sig(sig, sig2)?;
                self.subst(scope, scope2)
            }
            (
                Match { from, to, view, declared, rest },
                Match { from: from2, to: to2, view: view2, declared: declared2, rest: rest2 },
            ) => {
                self.paths(&[from, to, view], &[from2, to2, view2])?;
                both(declared, declared2, |old, new| self.mod_type(old, new))?;
                self.subst(rest, rest2)
            }
            _ => None,
        })
    }

    fn paths(&mut self, old: &[Path], new: &[Path]) -> Alike {
        each(old, new, |&old, &new| self.path(old, new))
    }
}

/// Module types.
impl Walk<'_> {
    fn mod_type(&mut self, old: ModType, new: ModType) -> Alike {
        if !self.pairs.mod_types.pair(old, new)? {
            return Some(());
        }
        with_stack(|| self.mod_kind(self.old.mod_kind(old), self.new.mod_kind(new)))
    }

    fn mod_kind(&mut self, old: ModTypeKind, new: ModTypeKind) -> Alike {
        use ModTypeKind::*;
        match (old, new) {
            (Error(_), Error(_)) => Some(()),
            (Sig(old), Sig(new)) => self.sig(old, new),
            (Functor(old), Functor(new)) => self.functor(old, new),
            (Named(old), Named(new)) | (Alias(old), Alias(new)) => self.path(old, new),
            (TypeOf { source, declared }, TypeOf { source: source2, declared: declared2 }) => {
                self.path(source, source2)?;
                both(declared, declared2, |old, new| self.mod_type(old, new))
            }
            (Subst(body, old), Subst(body2, new))
            | (Included { body, redirect: old }, Included { body: body2, redirect: new }) => {
                self.mod_type(body, body2)?;
                self.subst(old, new)
            }
            (Strengthen(body, old, how), Strengthen(body2, new, how2)) => {
                same(how, how2)?;
                self.mod_type(body, body2)?;
                self.path(old, new)
            }
            (
                With { base, constraint: old, depth, subst },
                With { base: base2, constraint: new, depth: depth2, subst: subst2 },
            ) => {
                same(depth, depth2)?;
                self.mod_type(base, base2)?;
                self.constraint(self.old.constraint(old), self.new.constraint(new))?;
                self.subst(subst, subst2)
            }
            (Bound { own, hidden, body }, Bound { own: own2, hidden: hidden2, body: body2 }) => {
                self.path(own, own2)?;
                both(hidden, hidden2, |old, new| {
                    self.name(old.0, new.0).and_then(|()| self.mod_type(old.1, new.1))
                })?;
                self.mod_type(body, body2)
            }
            _ => None,
        }
    }

    fn functor(&mut self, Functor { param, result, kind }: Functor, new: Functor) -> Alike {
        both(param, new.param, |old, new| {
            self.path(old.0, new.0).and_then(|()| self.mod_type(old.1, new.1))
        })?;
        match (kind, new.kind) {
            (FunctorKind::Defines(old), FunctorKind::Defines(new))
            | (FunctorKind::DefinesMembers(old), FunctorKind::DefinesMembers(new)) => {
                self.path(old, new)?
            }
            (old, new) => same(old, new)?,
        }
        self.mod_type(result, new.result)
    }

    fn constraint(&mut self, old: &Constraint, new: &Constraint) -> Alike {
        let Constraint { modules, key, definition, renamed, earlier } = old;
        each(modules, &new.modules, |&old, &new| self.name(old, new))?;
        self.key(*key, new.key)?;
        both(*renamed, new.renamed, |old, new| self.name(old, new))?;
        both(*earlier, new.earlier, |old, new| self.name(old, new))?;
        self.slots(definition.run, new.definition.run, false)
    }

    fn sig(&mut self, old: SigId, new: SigId) -> Alike {
        if !self.pairs.sigs.pair(old, new)? {
            return Some(());
        }
        let (Sig { own, table, run }, new) = (self.old.sig(old), self.new.sig(new));
        self.path(*own, new.own)?;
        let is_one_table = Arc::ptr_eq(table, &new.table);
        if !is_one_table {
            same((table.broken, table.alerts), (new.table.broken, new.table.alerts))?;
            each(&table.entries, &new.table.entries, |old, new| {
                self.key(old.key, new.key)?;
                same(old, &Entry { key: old.key, ..*new })
            })?;
        }
        self.slots(*run, new.run, is_one_table)
    }

    /// Which of the borrowed slots have been looked up makes no difference.
    fn slots(&mut self, old: RunId, new: RunId, is_one_table: bool) -> Alike {
        match (&self.old.arenas.slots.runs[old], &self.new.arenas.slots.runs[new]) {
            (Run::Own(old), Run::Own(new)) => each(old, new, |old, new| self.slot(old, new)),
            (Run::Borrowed { lender: old, .. }, Run::Borrowed { lender: new, .. }) => {
                match (old, new) {
                    (Lender::Frozen(old, run), Lender::Frozen(new, run2)) => {
                        same((Arc::as_ptr(old), run), (Arc::as_ptr(new), run2))
                    }
                    (Lender::Compiled(_), Lender::Compiled(_)) => same(is_one_table, true),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn slot(&mut self, Slot { state, span, arity }: &Slot, new: &Slot) -> Alike {
        same(*arity, new.arity)?;
        self.span(*span, new.span)?;
        match (state, &new.state) {
            (SlotState::Ready(old), SlotState::Ready(new)) => self.item(old, new),
            (SlotState::Pending, SlotState::Pending) => Some(()),
            _ => None,
        }
    }

    fn item(&mut self, old: &Item, new: &Item) -> Alike {
        match (old, new) {
            (Item::Value(Value { ty, primitive, is_provisional }), Item::Value(new)) => {
                same((primitive, is_provisional), (&new.primitive, &new.is_provisional))?;
                self.ty(*ty, new.ty)
            }
            (&Item::Type(old), &Item::Type(new)) => {
                self.decl(self.old.decl(old), self.new.decl(new))
            }
            (&Item::Member(old), &Item::Member(new)) => self.path(old, new),
            (Item::Extension(old), Item::Extension(new)) => {
                let Extension { extended, params, constructor, is_private } = &**old;
                same(*is_private, new.is_private)?;
                self.path(*extended, new.extended)?;
                self.list(*params, new.params)?;
                self.constructor(constructor, &new.constructor)
            }
            (Item::Class(old), Item::Class(new)) => self.class(old, new),
            (&Item::Module(old), &Item::Module(new)) => self.mod_type(old, new),
            (&Item::ModuleType(old), &Item::ModuleType(new)) => {
                both(old, new, |old, new| self.mod_type(old, new))
            }
            _ => None,
        }
    }
}

/// The core language.
impl Walk<'_> {
    fn ty(&mut self, old: Type, new: Type) -> Alike {
        use TypeKind::*;
        let (old, new) = (self.old.repr(old), self.new.repr(new));
        let kinds = (self.old.kind(old), self.new.kind(new));
        same(discriminant(&kinds.0), discriminant(&kinds.1))?;
        // An importer has one node for each such type, however many there are here.
        let is_atom = matches!(kinds.0, Con(_, arguments) if arguments.is_empty());
        if !is_atom && !self.pairs.types.pair(old, new)? {
            return Some(());
        }
        if self.old.is_variable(old) {
            same(self.old.level_of(old) == GENERIC, self.new.level_of(new) == GENERIC)?;
        }
        match kinds {
            (Con(old, _), Con(new, _)) => self.path(old, new)?,
            (Row(old), Row(new)) => row(self.old.row(old), self.new.row(new))?,
            (Universal(name, old), Universal(name2, new)) => {
                same(name, name2)?;
                both(old, new, |old, new| row(self.old.row(old), self.new.row(new)))?;
            }
            (Package(old, _), Package(new, _)) => {
                let (old, new) = (self.old.package(old), self.new.package(new));
                same(&old.names, &new.names)?;
                self.path(old.signature, new.signature)?;
            }
            (Arrow(old, ..), Arrow(new, ..)) => same(old, new)?,
            (Tuple(_) | Poly(_), _) => {}
            (old, new) => same(old, new)?,
        }
        with_stack(|| self.types(&self.old.children(old), &self.new.children(new)))
    }

    fn types(&mut self, old: &[Type], new: &[Type]) -> Alike {
        each(old, new, |&old, &new| self.ty(old, new))
    }

    fn list(&mut self, old: TypeList, new: TypeList) -> Alike {
        self.types(self.old.list(old), self.new.list(new))
    }

    fn decl(&mut self, old: &Decl, new: &Decl) -> Alike {
        let Decl {
            params,
            manifest,
            datatype,
            pending,
            is_private,
            claimed,
            is_unboxed,
            is_immediate,
            is_immediate64,
            is_forward,
            is_nominal: _,
            definition,
            span,
        } = old;
        same(
            [*is_private, *is_unboxed, *is_immediate, *is_immediate64, *is_forward],
            [new.is_private, new.is_unboxed, new.is_immediate, new.is_immediate64, new.is_forward],
        )?;
        same(claimed, &new.claimed)?;
        self.name(definition.0, new.definition.0)?;
        self.place(*span, new.span)?;
        self.list(*params, new.params)?;
        both(*manifest, new.manifest, |old, new| self.ty(old, new))?;
        self.subst(*pending, new.pending)?;
        match (datatype, &new.datatype) {
            (Datatype::Variant(old), Datatype::Variant(new)) => {
                each(&old.constructors, &new.constructors, |old, new| self.constructor(old, new))
            }
            (Datatype::Record(old), Datatype::Record(new)) => self.record(old, new),
            (old, new) => same(discriminant(old), discriminant(new)),
        }
    }

    fn constructor(&mut self, old: &Constructor, new: &Constructor) -> Alike {
        let Constructor { name, arguments, result, span, alerts } = old;
        same((*name, *alerts), (new.name, new.alerts))?;
        self.place(*span, new.span)?;
        both(*result, new.result, |old, new| self.ty(old, new))?;
        match (arguments, &new.arguments) {
            (&Arguments::Tuple(old), &Arguments::Tuple(new)) => self.list(old, new),
            (Arguments::Record(old), Arguments::Record(new)) => self.record(old, new),
            _ => None,
        }
    }

    fn record(&mut self, old: &Record, new: &Record) -> Alike {
        same(old.is_flat.get(), new.is_flat.get())?;
        each(&old.fields, &new.fields, |Field { name, is_mutable, ty, span, alerts }, new| {
            same((*name, *is_mutable, *alerts), (new.name, new.is_mutable, new.alerts))?;
            self.place(*span, new.span)?;
            self.ty(*ty, new.ty)
        })
    }

    fn class(&mut self, old: &Class, new: &Class) -> Alike {
        let Class { params, ty, constructor, is_virtual, stage } = old;
        let ClassType { parameters, self_type, variables, methods } = ty;
        same((*is_virtual, *stage, *stage), (new.is_virtual, new.stage, Stage::Final))?;
        self.list(*params, new.params)?;
        both(*constructor, new.constructor, |old, new| self.ty(old, new))?;
        each(parameters, &new.ty.parameters, |old, new| {
            same(old.0, new.0).and_then(|()| self.ty(old.1, new.1))
        })?;
        self.ty(*self_type, new.ty.self_type)?;
        self.members(variables, &new.ty.variables)?;
        self.members(methods, &new.ty.methods)
    }

    fn members(&mut self, old: &Members, new: &Members) -> Alike {
        let [old, new] = [old, new].map(|members| Vec::from_iter(members.iter()));
        each(&old, &new, |&Member { name, ty, is_virtual, is_mutable, is_private }, new| {
            same(
                (name, is_virtual, is_mutable, is_private),
                (new.name, new.is_virtual, new.is_mutable, new.is_private),
            )?;
            self.ty(ty, new.ty)
        })
    }
}

/// The types in a row are the children of its node.
fn row(Row { sort, fields, is_closed, is_rigid }: &Row, new: &Row) -> Alike {
    same((*sort, *is_closed, *is_rigid), (new.sort, new.is_closed, new.is_rigid))?;
    each(fields, &new.fields, |RowField { tag, hash: _, presence, is_constant, arguments }, new| {
        same(
            (*tag, *presence, *is_constant, arguments.len()),
            (new.tag, new.presence, new.is_constant, new.arguments.len()),
        )
    })
}
