//! Type declarations, and the constructors that extend a type.

use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Attributes, Location, Path, Result, Separability, TypeId, Variance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeDeclId(pub(super) Word);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionId(pub(super) Word);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDecl<'a> {
    /// Variables, unless the declaration has constraints.
    pub params: Vec<TypeId>,
    /// One for each parameter.
    pub variances: Vec<Variance>,
    /// One for each parameter.
    pub separabilities: Vec<Separability>,
    pub manifest: Option<TypeId>,
    pub definition: Definition<'a>,
    pub is_private: bool,
    /// Declared, or worked out by the compiler.
    pub immediacy: Immediacy,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition<'a> {
    /// Also an abbreviation.
    Abstract,
    Record {
        fields: Vec<Field<'a>>,
        layout: RecordLayout,
    },
    Variant {
        constructors: Vec<Constructor<'a>>,
        is_unboxed: bool,
    },
    Extensible,
}

/// The names that a type brings into scope beside its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Members<'a> {
    None,
    Fields(Vec<&'a str>),
    Constructors(Vec<&'a str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordLayout {
    Block,
    /// Flat, as an array of floats is.
    Floats,
    Unboxed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Immediacy {
    Unknown,
    Always,
    On64Bits,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    pub name: &'a str,
    pub is_mutable: bool,
    pub ty: TypeId,
    pub location: Option<Location<'a>>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructor<'a> {
    pub name: &'a str,
    pub arguments: Arguments<'a>,
    /// Given in GADT syntax. The constructor then has variables of its own.
    pub result: Option<TypeId>,
    pub location: Option<Location<'a>>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Arguments<'a> {
    Tuple(Vec<TypeId>),
    Record(Vec<Field<'a>>),
}

/// A constructor added to the type at `extended`. An exception extends the predefined `exn`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension<'a> {
    pub extended: Path<'a>,
    pub params: Vec<TypeId>,
    pub arguments: Arguments<'a>,
    pub result: Option<TypeId>,
    pub is_private: bool,
    pub attributes: Attributes<'a>,
}

/// A definition whose lists are not yet decoded.
enum Undecoded {
    Abstract,
    Record { fields: Word, layout: Word },
    Variant { constructors: Word, is_unboxed: Word },
    Extensible,
}

impl<'a> Decoder<'a> {
    pub(crate) fn type_decl(&self, TypeDeclId(word): TypeDeclId) -> Result<TypeDecl<'a>> {
        let [params, arity, definition, privacy, manifest, variances, separabilities, rest @ ..] =
            self.record::<12>(word)?;
        let [_is_local, _scope, _location, attributes, immediacy] = rest;
        let immediacies = [Immediacy::Unknown, Immediacy::Always, Immediacy::On64Bits];
        let decl = TypeDecl {
            params: self.type_ids(params)?,
            variances: self.variances(variances)?,
            separabilities: self.separabilities(separabilities)?,
            manifest: self.optional_type(manifest)?,
            definition: self.definition(definition)?,
            is_private: self.inverted_flag(privacy)?,
            immediacy: self.one_of(immediacy, &immediacies)?,
            attributes: self.attributes(attributes)?,
        };
        let lengths = [decl.params.len(), decl.variances.len(), decl.separabilities.len()];
        if lengths == [self.number(arity)?; 3] { Ok(decl) } else { malformed("a type's arity") }
    }

    pub(super) fn arity_and_members(&self, decl: Word) -> Result<(u32, Members<'a>)> {
        let [params, _arity, definition] = self.record(decl)?;
        let name = |member| self.record(member).and_then(|[ident]| Ok(self.ident(ident)?.name));
        let members = match self.undecoded(definition)? {
            Undecoded::Record { fields, .. } => Members::Fields(self.list(fields, name)?),
            Undecoded::Variant { constructors, .. } => {
                Members::Constructors(self.list(constructors, name)?)
            }
            Undecoded::Abstract | Undecoded::Extensible => Members::None,
        };
        Ok((self.arity(params)?, members))
    }

    /// Counted, so that a damaged file cannot claim more parameters than it has.
    pub(super) fn arity(&self, params: Word) -> Result<u32> {
        Ok(self.list(params, |_| Ok(()))?.len() as u32)
    }

    fn undecoded(&self, word: Word) -> Result<Undecoded> {
        Ok(match (self.layout.has_abstract_origin, self.contents(word)) {
            (false, Int(0)) | (true, Block(0, [_])) => Undecoded::Abstract,
            (false, Int(1)) | (true, Int(0)) => Undecoded::Extensible,
            (false, Block(0, &[fields, layout])) | (true, Block(1, &[fields, layout])) => {
                Undecoded::Record { fields, layout }
            }
            (false, Block(1, &[constructors, is_unboxed]))
            | (true, Block(2, &[constructors, is_unboxed])) => {
                Undecoded::Variant { constructors, is_unboxed }
            }
            _ => return malformed("a type's definition"),
        })
    }

    fn definition(&self, word: Word) -> Result<Definition<'a>> {
        Ok(match self.undecoded(word)? {
            Undecoded::Abstract => Definition::Abstract,
            Undecoded::Extensible => Definition::Extensible,
            Undecoded::Record { fields, layout } => Definition::Record {
                fields: self.fields(fields)?,
                layout: self.record_layout(layout)?,
            },
            Undecoded::Variant { constructors, is_unboxed } => Definition::Variant {
                constructors: self.list(constructors, |it| self.constructor(it))?,
                is_unboxed: self.flag(is_unboxed)?,
            },
        })
    }

    fn record_layout(&self, word: Word) -> Result<RecordLayout> {
        match self.contents(word) {
            Block(0, [_is_inline]) => Ok(RecordLayout::Unboxed),
            _ => self.one_of(word, &[RecordLayout::Block, RecordLayout::Floats]),
        }
    }

    fn fields(&self, list: Word) -> Result<Vec<Field<'a>>> {
        self.list(list, |field| {
            let [ident, is_mutable, ty, location, attributes] = self.record(field)?;
            Ok(Field {
                name: self.ident(ident)?.name,
                is_mutable: self.flag(is_mutable)?,
                ty: self.type_id(ty)?,
                location: self.location(location)?,
                attributes: self.attributes(attributes)?,
            })
        })
    }

    fn constructor(&self, word: Word) -> Result<Constructor<'a>> {
        let [ident, arguments, result, location, attributes] = self.record(word)?;
        Ok(Constructor {
            name: self.ident(ident)?.name,
            arguments: self.arguments(arguments)?,
            result: self.optional_type(result)?,
            location: self.location(location)?,
            attributes: self.attributes(attributes)?,
        })
    }

    fn arguments(&self, word: Word) -> Result<Arguments<'a>> {
        match self.contents(word) {
            Block(0, &[types]) => self.type_ids(types).map(Arguments::Tuple),
            Block(1, &[fields]) => self.fields(fields).map(Arguments::Record),
            _ => malformed("a constructor"),
        }
    }

    pub(crate) fn extension(&self, ExtensionId(word): ExtensionId) -> Result<Extension<'a>> {
        let [extended, params, arguments, result, privacy, _location, attributes] =
            self.record(word)?;
        Ok(Extension {
            extended: self.path(extended)?,
            params: self.type_ids(params)?,
            arguments: self.arguments(arguments)?,
            result: self.optional_type(result)?,
            is_private: self.inverted_flag(privacy)?,
            attributes: self.attributes(attributes)?,
        })
    }
}
