//! The rows of polymorphic variants.

use super::ty::tag;
use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Applied, Result, TypeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row<'a> {
    /// Sorted by name.
    pub tags: Vec<(&'a str, Presence)>,
    /// Whether there can be no other tags.
    pub is_closed: bool,
    pub fixed: Option<Fixed>,
    /// A variable, a universal, or the abstract type `t#row` of a private row. Two nodes with the
    /// same variable are the same type. A row that leaves nothing open may have a variable or not.
    pub rest: Option<TypeId>,
    /// The `t` of `[< t]` or `[> t]`.
    pub name: Option<Applied<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Presence {
    /// With its argument, if it has one.
    Present(Option<TypeId>),
    /// Allowed, but not required. To become present, it must have all these arguments at once, and
    /// also none if it `is_constant`.
    Either {
        is_constant: bool,
        arguments: Vec<TypeId>,
    },
    Absent,
}

/// Why unification may not change a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixed {
    Private,
    Rigid,
    Universal,
    /// Its variable became an abstract type, in a match on a GADT.
    Reified,
}

/// What the cell of a possible tag holds, in the layouts without options there.
const STILL_POSSIBLE: i64 = 1;

impl<'a> Decoder<'a> {
    /// Unification extends a row by making its variable another variant. The last one in that
    /// chain speaks for the whole.
    pub(super) fn row(&self, mut word: Word) -> Result<Row<'a>> {
        let mut tags = Vec::new();
        let last = loop {
            let [own_tags, more] = self.record(word)?;
            tags.extend(self.list(own_tags, |tag| {
                let [name, presence] = self.record(tag)?;
                Ok((self.text(name)?, self.presence(presence)?))
            })?);
            let more = self.type_id(more)?;
            match self.description(more)? {
                Block(tag::VARIANT, &[extension]) => word = extension,
                _ => break more,
            }
        };
        let Block(_, fields) = self.contents(word) else { return malformed("a row") };
        let Some(&[is_closed, fixed, name]) = fields.get(self.layout.row_closed_at..) else {
            return malformed("a row");
        };
        Ok(Row {
            tags: self.sorted(tags)?,
            is_closed: self.flag(is_closed)?,
            fixed: self.option(fixed, |reason| self.fixed(reason))?,
            rest: self.rest_of_row(last)?,
            name: self.abbreviation(name)?,
        })
    }

    /// A possible tag may have been decided since. It gathers arguments along that chain.
    fn presence(&self, mut word: Word) -> Result<Presence> {
        let mut arguments = Vec::new();
        loop {
            match self.contents(word) {
                Int(0) => return Ok(Presence::Absent),
                Block(0, &[argument]) => {
                    let argument = self.optional_type(argument)?;
                    return Ok(Presence::Present(
                        argument.map(|it| *arguments.first().unwrap_or(&it)),
                    ));
                }
                Block(1, &[is_constant, own_arguments, _is_matched, cell]) => {
                    arguments.extend(self.type_ids(own_arguments)?);
                    let [contents] = self.record(cell)?;
                    let Some(decided) = self.decision(contents, STILL_POSSIBLE)? else {
                        return Ok(Presence::Either {
                            is_constant: self.flag(is_constant)?,
                            arguments,
                        });
                    };
                    word = decided;
                }
                _ => return malformed("a tag"),
            }
        }
    }

    fn fixed(&self, word: Word) -> Result<Fixed> {
        match self.contents(word) {
            Block(0, _) => Ok(Fixed::Universal),
            Block(1, _) => Ok(Fixed::Reified),
            _ => self.one_of(word, &[Fixed::Private, Fixed::Rigid]),
        }
    }
}
