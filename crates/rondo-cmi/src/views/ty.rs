//! The nodes of types.

use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::{Contents, Word};
use crate::{Object, Path, Result, Row};

/// A node of a type, with links followed: two ids are equal if they are the same node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(Word);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type<'a> {
    /// Quantified by the declaration that it is in. Its name is a hint: its id is its identity.
    Variable(Option<&'a str>),
    /// Quantified by a [`Type::Polymorphic`].
    Universal(Option<&'a str>),
    /// The type of an optional parameter includes its `option`.
    Arrow {
        label: Label<'a>,
        parameter: TypeId,
        result: TypeId,
    },
    Tuple(Vec<TypeId>),
    Constructor(Applied<'a>),
    Object(Object<'a>),
    Variant(Row<'a>),
    /// The type of a field or a method. It has one variable at least.
    Polymorphic {
        variables: Vec<TypeId>,
        body: TypeId,
    },
    /// `(module S with type M.t = …)`. A constrained type is its submodules, and then its name.
    Package {
        signature: Path<'a>,
        constraints: Vec<(Vec<&'a str>, TypeId)>,
    },
}

/// A named type or class type, with its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Applied<'a> {
    pub path: Path<'a>,
    pub arguments: Vec<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label<'a> {
    None,
    Labelled(&'a str),
    Optional(&'a str),
}

/// The constructors of a node's description.
pub(super) mod tag {
    use super::Contents;

    pub(crate) const END_OF_ROW: Contents<'_> = Contents::Int(0);
    pub(crate) const VARIABLE: u8 = 0;
    pub(crate) const ARROW: u8 = 1;
    pub(crate) const TUPLE: u8 = 2;
    pub(crate) const CONSTRUCTOR: u8 = 3;
    pub(crate) const OBJECT: u8 = 4;
    pub(crate) const FIELD: u8 = 5;
    pub(crate) const LINK: u8 = 6;
    pub(crate) const VARIANT: u8 = 8;
    pub(crate) const UNIVERSAL: u8 = 9;
    pub(crate) const POLYMORPHIC: u8 = 10;
    pub(crate) const PACKAGE: u8 = 11;
}

impl<'a> Decoder<'a> {
    /// Follows links. A quantifier without variables, which every method has, counts as one.
    pub(crate) fn type_id(&self, mut word: Word) -> Result<TypeId> {
        loop {
            self.spend(1)?;
            word = match self.description(TypeId(word))? {
                Block(tag::LINK, &[next]) => next,
                Block(tag::POLYMORPHIC, &[body, variables])
                    if self.contents(variables) == Int(0) =>
                {
                    body
                }
                _ => return Ok(TypeId(word)),
            };
        }
    }

    pub(crate) fn type_ids(&self, list: Word) -> Result<Vec<TypeId>> {
        self.list(list, |ty| self.type_id(ty))
    }

    pub(crate) fn optional_type(&self, option: Word) -> Result<Option<TypeId>> {
        self.option(option, |ty| self.type_id(ty))
    }

    pub(super) fn description(&self, TypeId(node): TypeId) -> Result<Contents<'a>> {
        let [description, _level, _scope, _id] = self.record(node)?;
        Ok(self.contents(description))
    }

    pub(crate) fn ty(&self, id: TypeId) -> Result<Type<'a>> {
        let hint = |name| self.option(name, |name| self.text(name));
        Ok(match self.description(id)? {
            Block(tag::VARIABLE, &[name]) => Type::Variable(hint(name)?),
            Block(tag::UNIVERSAL, &[name]) => Type::Universal(hint(name)?),
            Block(tag::ARROW, &[label, parameter, result, _commutes]) => Type::Arrow {
                label: self.label(label)?,
                parameter: self.type_id(parameter)?,
                result: self.type_id(result)?,
            },
            Block(tag::TUPLE, &[components]) => Type::Tuple(self.type_ids(components)?),
            Block(tag::CONSTRUCTOR, &[path, arguments, _expansions]) => {
                Type::Constructor(self.applied(path, arguments)?)
            }
            Block(tag::OBJECT, &[fields, name]) => Type::Object(self.object(fields, name)?),
            Block(tag::VARIANT, &[row]) => Type::Variant(self.row(row)?),
            Block(tag::POLYMORPHIC, &[body, variables]) => Type::Polymorphic {
                variables: self.type_ids(variables)?,
                body: self.type_id(body)?,
            },
            Block(tag::PACKAGE, &[signature, constraints]) => Type::Package {
                signature: self.path(signature)?,
                constraints: self.list(constraints, |constraint| {
                    let [name, ty] = self.record(constraint)?;
                    Ok((self.long_name(name)?, self.type_id(ty)?))
                })?,
            },
            _ => return malformed("a type"),
        })
    }

    pub(super) fn applied(&self, path: Word, arguments: Word) -> Result<Applied<'a>> {
        Ok(Applied { path: self.path(path)?, arguments: self.type_ids(arguments)? })
    }

    /// The name by which the compiler would print an object or a variant.
    pub(super) fn abbreviation(&self, option: Word) -> Result<Option<Applied<'a>>> {
        self.option(option, |name| {
            let [path, arguments] = self.record(name)?;
            self.applied(path, arguments)
        })
    }

    /// The node in which the row of an object or a variant ends, unless it simply stops.
    pub(super) fn rest_of_row(&self, last: TypeId) -> Result<Option<TypeId>> {
        match self.description(last)? {
            tag::END_OF_ROW => Ok(None),
            Block(tag::VARIABLE | tag::UNIVERSAL | tag::CONSTRUCTOR, _) => Ok(Some(last)),
            _ => malformed("a row"),
        }
    }

    /// What an undecided tag or method has since become, if anything, given what its cell holds.
    pub(super) fn decision(&self, contents: Word, undecided: i64) -> Result<Option<Word>> {
        if self.layout.has_optional_cells {
            self.option(contents, Ok)
        } else {
            Ok((self.contents(contents) != Int(undecided)).then_some(contents))
        }
    }

    pub(super) fn label(&self, word: Word) -> Result<Label<'a>> {
        match self.contents(word) {
            Int(0) => Ok(Label::None),
            Block(0, &[name]) => self.text(name).map(Label::Labelled),
            Block(1, &[name]) => self.text(name).map(Label::Optional),
            _ => malformed("a label"),
        }
    }
}
