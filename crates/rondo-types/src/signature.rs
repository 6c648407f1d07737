//! Module types and signatures, as lazy descriptions.
//!
//! Every signature and structure has a *self path*, by which its components name one another.
//! Looking into a module at the path `p` replaces the self path by `p` (Im's rule mem-spec). We
//! choose the module's context path as its self path wherever that is sound, so that usually there
//! is nothing to replace.

use std::sync::Arc;

use la_arena::Idx;
use rondo_diagnostics::Span;
use rondo_names::{Alerts, Linkage, Name, Namespace};
use rustc_hash::FxHashMap;

use crate::slots::{Run, RunId};
use crate::{
    Class, Decl, DeclId, Extension, Key, Level, Path, Reported, Slot, SlotId, Stage, Store, Subst,
    Type, TypeList, cost, fact,
};

pub type ModType = Idx<ModTypeKind>;
pub type SigId = Idx<Sig>;
pub type ConstraintId = Idx<Constraint>;

#[derive(Clone, Copy, Debug)]
pub enum ModTypeKind {
    /// Stands in after an error has been reported: it has every component.
    Error(Reported),
    Sig(SigId),
    Functor(Functor),
    Named(Path),
    Alias(Path),
    /// The type of the module at `source`, as it was declared. It is read off that module for as
    /// long as no other can have taken its place; `declared` is noted before the group is frozen.
    TypeOf {
        source: Path,
        declared: Option<ModType>,
    },
    Subst(ModType, Subst),
    /// Im's `S/p`: every abstract component equals that of the module at the path.
    Strengthen(ModType, Path, Strength),
    /// `base` under a constraint, of whose submodules the first `depth` are already passed.
    /// `subst` applies to the constraint alone.
    With {
        base: ModType,
        constraint: ConstraintId,
        depth: u32,
        subst: Subst,
    },
    /// In `body` and `hidden`, `own` is the path of the module being described. `hidden` is a
    /// component that keeps an unnamed module's types alive (DCH §4).
    Bound {
        own: Path,
        hidden: Option<(Name, ModType)>,
        body: ModType,
    },
    /// What an `include` brought. `redirect` applies last, even to the components' references to
    /// one another.
    Included {
        body: ModType,
        redirect: Subst,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    /// Submodules are strengthened in turn.
    Types,
    /// As `Types`, to a module whose hidden components are not known to be these.
    Visible,
    /// Submodules become aliases.
    Aliases,
    /// As `Types`, from a recursion variable to the module that it names.
    Forward,
}

#[derive(Clone, Copy, Debug)]
pub struct Functor {
    /// None for `()`.
    pub param: Option<(Path, ModType)>,
    pub result: ModType,
    pub kind: FunctorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctorKind {
    Applicative,
    Generative,
    /// Generative, and its result is the module at this path under the parameter.
    Defines(Path),
    /// The same, but only for those members of that module which its result has.
    DefinesMembers(Path),
}

impl FunctorKind {
    /// The module that such a functor defines, or defines members of.
    pub fn destination(self) -> Option<Path> {
        match self {
            FunctorKind::Defines(path) | FunctorKind::DefinesMembers(path) => Some(path),
            FunctorKind::Applicative | FunctorKind::Generative => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub modules: Arc<[Name]>,
    pub key: Key,
    pub definition: SlotId,
    /// A destructive constraint renames the component to this hidden name.
    pub renamed: Option<Name>,
    /// A constraint on a module keeps the module's earlier type under this hidden name.
    pub earlier: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Sig {
    pub own: Path,
    pub table: Arc<Table>,
    /// The slots of the table's entries.
    pub(crate) run: RunId,
}

/// The names in a signature, in order. An include is an entry with a hidden module's name.
#[derive(Debug, Default)]
pub struct Table {
    pub entries: Vec<Entry>,
    /// The positions of the includes.
    pub includes: Vec<u32>,
    /// Whether a syntax error may have swallowed an entry.
    pub broken: Option<Reported>,
    /// Those of a whole unit.
    pub alerts: Option<Alerts>,
    last: FxHashMap<Key, u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub key: Key,
    /// The earlier entry that this one shadows.
    pub shadows: Option<u32>,
    pub is_include: bool,
    /// Whether this is an exception or another extension constructor.
    pub is_extension: bool,
    /// Whether this is a member of a `module rec`.
    pub is_recursive: bool,
    /// Whether it is defined together with the previous type or recursive module, by `and`.
    pub continues_group: bool,
    pub alerts: Option<Alerts>,
}

#[derive(Clone, Debug)]
pub enum Item {
    Value(Value),
    Type(DeclId),
    /// A constructor or a field of the type at this path.
    Member(Path),
    Extension(Arc<Extension>),
    /// A class or a class type, as its key says.
    Class(Arc<Class>),
    Module(ModType),
    ModuleType(Option<ModType>),
}

/// The answer to looking for a name in a module.
#[derive(Clone, Debug)]
pub enum Lookup {
    Found(Component),
    Missing,
    /// An error that has been reported may have hidden the component.
    Broken(Reported),
}

#[derive(Clone, Debug)]
pub struct Component {
    /// None if it was not asked for, or if its definition is under way.
    pub item: Option<Item>,
    pub span: Option<Span>,
    pub arity: u32,
    /// The hidden name of the `include` that brought it.
    pub via: Option<Name>,
    pub alerts: Option<Alerts>,
}

impl Lookup {
    pub fn is_found(&self) -> bool {
        matches!(self, Lookup::Found(_))
    }

    pub fn found(self) -> Option<Component> {
        match self {
            Lookup::Found(component) => Some(component),
            Lookup::Missing | Lookup::Broken(_) => None,
        }
    }

    pub fn item(self) -> Option<Item> {
        self.found()?.item
    }
}

#[derive(Clone, Debug)]
pub struct Value {
    pub ty: Type,
    pub primitive: Option<Primitive>,
    /// Whether the definition is still being inferred, so that `ty` is not yet generalised.
    pub is_provisional: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primitive {
    pub name: Arc<str>,
    pub arity: u32,
    /// None in the built-in library, whose C functions need not be OCaml's.
    pub linkage: Option<Arc<Linkage>>,
}

impl Primitive {
    pub fn is_same_as(&self, other: &Primitive) -> bool {
        (&self.name, self.arity) == (&other.name, other.arity)
    }

    /// Whether native code calls the two alike, as far as is known.
    pub fn is_linked_like(&self, other: &Primitive) -> bool {
        self.linkage.as_deref().zip(other.linkage.as_deref()).is_none_or(|(ours, theirs)| {
            let mut positions = 0..=self.arity as usize;
            (&ours.native_name, ours.is_noalloc) == (&theirs.native_name, theirs.is_noalloc)
                && positions.all(|at| ours.passing_at(at) == theirs.passing_at(at))
        })
    }
}

impl Item {
    /// Whether it is still being inferred, so that its types are not yet generalised.
    pub fn is_provisional(&self) -> bool {
        match self {
            Item::Value(value) => value.is_provisional,
            Item::Class(class) => class.stage != Stage::Final,
            Item::Type(_)
            | Item::Member(_)
            | Item::Extension(_)
            | Item::Module(_)
            | Item::ModuleType(_) => false,
        }
    }
}

impl Value {
    pub fn new(ty: Type) -> Value {
        Value { ty, primitive: None, is_provisional: false }
    }
}

impl Constraint {
    /// Whether it only adds an equation to a type, and leaves every other component as it was.
    pub fn is_equation(&self) -> bool {
        self.key.namespace == Namespace::Type && self.renamed.is_none()
    }

    /// Whether it takes a type out of the signature itself, and not out of a submodule.
    pub fn removes_type(&self) -> bool {
        self.key.namespace == Namespace::Type && self.renamed.is_some() && self.modules.is_empty()
    }

    /// Whether the other components read the same with it as without.
    pub fn changes_only_its_own(&self) -> bool {
        self.renamed.is_none() && self.earlier.is_none()
    }

    /// The component that it changes in the signature that lies `depth` submodules down.
    pub fn changed_at(&self, depth: u32) -> Key {
        self.modules.get(depth as usize).map_or(self.key, |&name| Key::module(name))
    }
}

impl Entry {
    pub fn new(key: Key) -> Entry {
        Entry {
            key,
            shadows: None,
            is_include: false,
            is_extension: false,
            is_recursive: false,
            continues_group: false,
            alerts: None,
        }
    }
}

impl Table {
    pub fn push(&mut self, mut entry: Entry) {
        let position = self.entries.len() as u32;
        entry.shadows = self.last.insert(entry.key, position);
        if entry.is_include {
            self.includes.push(position);
        }
        self.entries.push(entry);
    }

    /// Lets [`Key::extension`] find the last entry.
    pub fn mark_extension(&mut self) {
        if let Some(entry) = self.entries.last_mut() {
            entry.is_extension = true;
            self.last.insert(Key::extension(entry.key.name), self.entries.len() as u32 - 1);
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.last.keys().copied()
    }

    /// The position of the last entry with this key.
    pub fn position(&self, key: Key) -> Option<u32> {
        self.last.get(&key).copied()
    }
}

impl Sig {
    pub fn slot(&self, position: u32) -> SlotId {
        SlotId { run: self.run, position }
    }
}

impl Store {
    pub fn mod_kind(&self, id: ModType) -> ModTypeKind {
        self.arenas.mod_types[id]
    }

    pub fn mod_type(&mut self, kind: ModTypeKind) -> ModType {
        self.spend(cost::NODE);
        self.arenas.mod_types.alloc(kind)
    }

    /// `ty` under `subst`.
    pub fn delay(&mut self, ty: ModType, subst: Subst) -> ModType {
        if subst == Subst::IDENTITY { ty } else { self.mod_type(ModTypeKind::Subst(ty, subst)) }
    }

    pub fn strengthen(&mut self, ty: ModType, path: Path, strength: Strength) -> ModType {
        self.mod_type(ModTypeKind::Strengthen(ty, path, strength))
    }

    /// The type of the module at `path`, which does not say that the two are the same module.
    pub fn type_of(&mut self, path: Path, strength: Strength) -> ModType {
        let ty = self.mod_type(ModTypeKind::TypeOf { source: path, declared: None });
        self.strengthen(ty, path, strength)
    }

    /// The nodes of kind [`ModTypeKind::TypeOf`] that lack their declared type, with their sources.
    pub fn undeclared_copies(&self) -> Vec<(ModType, Path)> {
        let nodes = self.arenas.mod_types.iter();
        nodes
            .filter_map(|(id, kind)| match *kind {
                ModTypeKind::TypeOf { source, declared: None } => Some((id, source)),
                _ => None,
            })
            .collect()
    }

    /// Notes the declared type of a copy, and the name by which other groups are to know its source.
    pub fn declare_copy(&mut self, copy: ModType, source: Path, ty: ModType) {
        self.arenas.mod_types[copy] = ModTypeKind::TypeOf { source, declared: Some(ty) };
    }

    pub fn sig(&self, id: SigId) -> &Sig {
        &self.arenas.sigs[id]
    }

    /// A signature with one slot for each entry of `table`.
    pub fn new_sig(&mut self, own: Path, table: Arc<Table>, slots: Vec<Slot>) -> SigId {
        let run = self.arenas.slots.add(Run::Own(slots.into()));
        self.arenas.sigs.alloc(Sig { own, table, run })
    }

    pub fn constraint(&self, id: ConstraintId) -> &Constraint {
        &self.arenas.constraints[id]
    }

    pub fn constrain(&mut self, base: ModType, constraint: Constraint) -> ModType {
        let constraint = self.arenas.constraints.alloc(constraint);
        self.mod_type(ModTypeKind::With { base, constraint, depth: 0, subst: Subst::IDENTITY })
    }

    /// Records the type of the module at `path`, which can then be looked into while whatever
    /// surrounds it is still being worked out.
    pub fn define_module(&mut self, path: Path, ty: ModType) {
        self.establish(fact::ModuleType(path), ty);
        if !matches!(self.mod_kind(ty), ModTypeKind::Alias(_)) {
            self.establish(fact::Canonical(path), path);
        }
    }

    /// A new module of type `ty`, of which nothing else is known.
    pub fn fresh_module(&mut self, ty: ModType) -> Path {
        let module = self.signature_root();
        self.define_module(module, ty);
        module
    }

    /// Declares a type that is a component of no module.
    pub fn define_type(&mut self, path: Path, decl: Decl) {
        let decl = self.new_decl(decl);
        self.establish(fact::Declaration(path), decl);
    }

    /// A new abstract type without parameters, which lives at `scope`.
    pub fn fresh_type(&mut self, name: Name, scope: Level) -> Path {
        let path = self.fresh_root(name, scope);
        self.define_type(path, self.abstract_decl(TypeList::default(), None));
        path
    }

    /// The definition of the module type that `ty` names, if it has been looked up before.
    pub fn known_definition(&self, ty: ModType) -> Option<ModType> {
        let ModTypeKind::Named(name) = self.mod_kind(ty) else { return None };
        match self.recall(fact::Component(self.parent(name)?, self.last_key(name)?))? {
            Lookup::Found(Component { item: Some(Item::ModuleType(definition)), .. }) => {
                *definition
            }
            _ => None,
        }
    }

    /// The head of a module type, below its delayed substitutions.
    pub fn peel(&mut self, mut ty: ModType) -> (ModTypeKind, Subst) {
        let mut subst = Subst::IDENTITY;
        while let ModTypeKind::Subst(inner, first) = self.mod_kind(ty) {
            (ty, subst) = (inner, self.then(first, subst));
        }
        (self.mod_kind(ty), subst)
    }
}
