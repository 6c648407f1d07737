//! Type declarations. Their parameters and their other variables are quantified.

use std::sync::{Arc, OnceLock};

use la_arena::Idx;
use rondo_diagnostics::Span;
use rondo_names::{Alerts, Name, Names};
use rustc_hash::FxHashMap;

use crate::{
    Class, Path, Reported, Store, Subst, Type, TypeKind, TypeList, Types, Variance, cost, fact,
};

pub type DeclId = Idx<Decl>;

#[derive(Clone, Debug)]
pub struct Decl {
    /// Variables, unless the declaration has constraints.
    pub params: TypeList,
    pub manifest: Option<Type>,
    /// Only meaningful under `pending`: a large datatype is not copied until it is needed.
    pub datatype: Datatype,
    pub pending: Subst,
    pub is_private: bool,
    /// What the annotations on the parameters claim; empty if there are none.
    pub claimed: Arc<[Variance]>,
    pub is_unboxed: bool,
    pub is_immediate: bool,
    /// Whether that is claimed only for 64 bits, which to Rondo is always.
    pub is_immediate64: bool,
    /// Whether the manifest is the step from a recursion variable to the module that it names,
    /// which counts as a path substitution rather than as a written equation.
    pub is_forward: bool,
    /// Whether the type is abstract because a structure says no more of it, rather than because
    /// a signature hides it.
    pub is_nominal: bool,
    pub definition: DefinitionId,
    pub span: Option<Span>,
}

/// Which written definition a declaration comes from. It stays the same under substitution,
/// strengthening and import.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DefinitionId(pub(crate) Name);

#[derive(Clone, Debug)]
pub enum Datatype {
    None,
    Variant(Arc<Variants>),
    Record(Arc<Record>),
    Extensible,
}

/// Where each constructor or field lies. The copies of a datatype share it.
type Positions = Arc<FxHashMap<Name, usize>>;

#[derive(Debug)]
pub struct Variants {
    pub constructors: Vec<Constructor>,
    /// The number of constructors without arguments.
    pub constants: u32,
    pub is_generalized: bool,
    /// For each constructor, its position among those with, or those without, arguments.
    pub tags: Arc<[u32]>,
    positions: Positions,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub arguments: Arguments,
    /// Given in GADT syntax. The constructor then has variables of its own.
    pub result: Option<Type>,
    pub span: Option<Span>,
    pub alerts: Option<Alerts>,
}

#[derive(Clone, Debug)]
pub enum Arguments {
    Tuple(TypeList),
    Record(Arc<Record>),
}

#[derive(Debug)]
pub struct Record {
    pub fields: Vec<Field>,
    pub mutability: Arc<[bool]>,
    /// Whether OCaml lays it out as a flat array of floats. That is decided where it is declared,
    /// unless that is in a recursive group; every copy shares the answer.
    pub is_flat: Arc<OnceLock<bool>>,
    positions: Positions,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub is_mutable: bool,
    /// It may be universal.
    pub ty: Type,
    pub span: Option<Span>,
    pub alerts: Option<Alerts>,
}

/// A constructor added to the extensible type at `extended`.
#[derive(Clone, Debug)]
pub struct Extension {
    pub extended: Path,
    pub params: TypeList,
    pub constructor: Constructor,
    pub is_private: bool,
}

impl DefinitionId {
    pub fn new(names: &Names) -> DefinitionId {
        DefinitionId(names.hidden())
    }
}

impl Decl {
    pub fn is_datatype(&self) -> bool {
        !matches!(self.datatype, Datatype::None)
    }

    /// Whether all its constructors or fields are listed, so that its variance follows from them.
    pub fn has_cases(&self) -> bool {
        matches!(self.datatype, Datatype::Variant(_) | Datatype::Record(_))
    }

    /// Whether it promises a variance, a supertype or immediacy.
    pub fn has_claims(&self) -> bool {
        !self.claimed.is_empty() || self.is_private || self.is_immediate
    }

    /// The type that this one equals. The manifest of a private abbreviation is only a supertype.
    pub fn equation(&self) -> Option<Type> {
        self.manifest.filter(|_| !self.is_private || self.is_datatype())
    }

    /// The manifest of a private abbreviation or a private row.
    pub fn private_manifest(&self) -> Option<Type> {
        self.manifest.filter(|_| self.is_private && !self.is_datatype())
    }

    pub fn claim(&self, param: usize) -> Variance {
        self.claimed.get(param).copied().unwrap_or(Variance::UNKNOWN)
    }
}

impl Variants {
    pub fn new(constructors: Vec<Constructor>) -> Variants {
        let mut counts = [0, 0];
        let mut next_tag = |constructor: &Constructor| {
            let count = &mut counts[usize::from(constructor.arity() > 0)];
            std::mem::replace(count, *count + 1)
        };
        let tags = constructors.iter().map(&mut next_tag).collect();
        let is_generalized = constructors.iter().any(|constructor| constructor.result.is_some());
        let positions =
            Arc::new(constructors.iter().enumerate().map(|(at, it)| (it.name, at)).collect());
        Variants { constructors, constants: counts[0], is_generalized, tags, positions }
    }

    fn holds_no_types(&self) -> bool {
        self.constants as usize == self.constructors.len() && !self.is_generalized
    }

    pub fn position(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }
}

impl Record {
    pub fn new(fields: Vec<Field>) -> Record {
        let mutability = fields.iter().map(|field| field.is_mutable).collect();
        let positions =
            Arc::new(fields.iter().enumerate().map(|(at, field)| (field.name, at)).collect());
        Record { fields, mutability, is_flat: Arc::default(), positions }
    }

    pub fn position(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    pub fn types(&self) -> Types {
        self.fields.iter().map(|field| field.ty).collect()
    }
}

impl Constructor {
    pub fn arity(&self) -> usize {
        match self.arguments {
            Arguments::Tuple(types) => types.len(),
            Arguments::Record(_) => 1,
        }
    }
}

/// Rewrites the types in a declaration: the common part of substituting and importing.
pub trait MapTypes {
    fn ty(&mut self, ty: Type) -> Type;
    fn list(&mut self, list: TypeList) -> TypeList;

    fn datatype(&mut self, datatype: &Datatype) -> Datatype {
        match datatype {
            Datatype::Variant(variants) if variants.holds_no_types() => datatype.clone(),
            Datatype::Variant(variants) => {
                let constructors = variants.constructors.iter().map(|it| self.constructor(it));
                Datatype::Variant(Arc::new(Variants {
                    constructors: constructors.collect(),
                    tags: variants.tags.clone(),
                    positions: variants.positions.clone(),
                    ..**variants
                }))
            }
            Datatype::Record(record) => Datatype::Record(self.record(record)),
            Datatype::None | Datatype::Extensible => datatype.clone(),
        }
    }

    fn constructor(&mut self, constructor: &Constructor) -> Constructor {
        let arguments = match &constructor.arguments {
            &Arguments::Tuple(types) if types.is_empty() => Arguments::Tuple(types),
            Arguments::Tuple(types) => Arguments::Tuple(self.list(*types)),
            Arguments::Record(record) => Arguments::Record(self.record(record)),
        };
        Constructor { arguments, result: constructor.result.map(|ty| self.ty(ty)), ..*constructor }
    }

    fn class(&mut self, class: &Class) -> Class {
        let (params, ty) = (self.list(class.params), class.ty.map(|ty| self.ty(ty)));
        Class { params, ty, constructor: class.constructor.map(|ty| self.ty(ty)), ..*class }
    }

    fn record(&mut self, record: &Record) -> Arc<Record> {
        let fields = record.fields.iter().map(|field| Field { ty: self.ty(field.ty), ..*field });
        Arc::new(Record {
            fields: fields.collect(),
            mutability: record.mutability.clone(),
            is_flat: record.is_flat.clone(),
            positions: record.positions.clone(),
        })
    }
}

impl Store {
    pub fn decl(&self, id: DeclId) -> &Decl {
        &self.arenas.decls[id]
    }

    /// Replaces the pending substitution of a datatype by its result.
    pub fn set_datatype(&mut self, id: DeclId, datatype: Datatype) {
        let decl = &mut self.arenas.decls[id];
        (decl.datatype, decl.pending) = (datatype, Subst::IDENTITY);
    }

    /// Makes the abbreviation at `path` stand for the error type, so that it causes no second error.
    pub fn discard_manifest(&mut self, path: Path, id: DeclId, reported: Reported) {
        let error = self.error_type(reported);
        self.arenas.decls[id].manifest = Some(error);
        self.establish(fact::Shortcut(path), error);
    }

    pub fn new_decl(&mut self, decl: Decl) -> DeclId {
        self.spend(cost::ENTRY);
        self.arenas.decls.alloc(decl)
    }

    /// A new definition, of which nothing is known but its parameters.
    pub fn abstract_decl(&self, params: TypeList, span: Option<Span>) -> Decl {
        Decl {
            params,
            manifest: None,
            datatype: Datatype::None,
            pending: Subst::IDENTITY,
            is_private: false,
            claimed: Arc::default(),
            is_unboxed: false,
            is_immediate: false,
            is_immediate64: false,
            is_forward: false,
            is_nominal: false,
            definition: DefinitionId::new(self.names()),
            span,
        }
    }

    /// The types of a constructor's arguments, or of the fields of its inline record.
    pub fn argument_types(&self, constructor: &Constructor) -> Types {
        match &constructor.arguments {
            Arguments::Tuple(types) => self.to_vec(*types),
            Arguments::Record(record) => record.types(),
        }
    }

    /// Whether the parameters are anything but distinct variables.
    pub fn is_constrained(&self, params: TypeList) -> bool {
        let params = self.list(params);
        params.iter().enumerate().any(|(index, &param)| {
            !matches!(self.kind(param), TypeKind::Var(_))
                || params[..index].iter().any(|&other| self.repr(other) == self.repr(param))
        })
    }
}
