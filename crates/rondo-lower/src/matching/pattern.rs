//! Patterns, reduced to tests on the layout of values.

use la_arena::Idx;
use rondo_diagnostics::with_stack;
use rondo_ir::{Comparand, ConstantId, Expr};
use rondo_resolve::hir::{self, BindingId, Literal, ReferenceId};
use rondo_typed::{ConstructorLayout, Tag};

use super::Matcher;
use crate::language::{Discriminant, field_offset};

pub(super) type PatternId = Idx<Pattern<'static>>;

pub(super) enum Pattern<'a> {
    Any,
    Bind(BindingId, PatternId),
    Or(Vec<PatternId>),
    /// A test, and what parts of a value that passes it must match.
    Node(Head<'a>, Vec<(Part, PatternId)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head<'a> {
    /// Passed by every value: a tuple, a record, or a mutable part that is only to be read.
    Product,
    /// Passed by every suspension that has a value.
    Lazy,
    Int {
        value: i64,
        family: Family,
    },
    Block {
        discriminant: Discriminant,
        family: Family,
    },
    String(&'a [u8]),
    /// An array of that length.
    Length(u32),
    /// A float or a boxed integer.
    Number(ConstantId, Comparand),
    Extension {
        constructor: ReferenceId,
        is_constant: bool,
    },
}

/// How many constructors a type has, without and with arguments. Within one family, different heads
/// have different layouts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Family {
    constants: u32,
    blocks: u32,
}

impl Family {
    /// That of integers and of polymorphic variants. No set of heads is known to cover it.
    const UNKNOWN: Family = Family { constants: 0, blocks: 0 };
    const CHARACTERS: Family = Family { constants: 256, blocks: 0 };
    /// That of lists and options, whose values are either 0 or a block.
    pub(super) const OPTIONAL: Family = Family { constants: 1, blocks: 1 };
}

/// A way from a value to a part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// The value itself, seen as an inline record.
    Whole,
    Field(u32),
    /// A field of a record that is a flat array of floats.
    FlatField(u32),
    Element(u32),
    Forced,
}

impl Head<'_> {
    /// Whether one switch can choose between two heads, for a value that has the type of either.
    ///
    /// Two extension constructors may be the same under different names, so each is tested alone.
    pub(super) fn is_sibling(self, other: Self) -> bool {
        match (self, other) {
            (
                Head::Int { family, .. } | Head::Block { family, .. },
                Head::Int { family: other, .. } | Head::Block { family: other, .. },
            ) => family == other,
            (Head::Product, Head::Product)
            | (Head::Lazy, Head::Lazy)
            | (Head::String(_), Head::String(_))
            | (Head::Length(_), Head::Length(_)) => true,
            _ => false,
        }
    }

    /// Whether `count` different siblings of this head cover every value.
    pub(super) fn is_covered_by(self, count: usize) -> bool {
        match self {
            Head::Product | Head::Lazy => true,
            Head::Int { family, .. } | Head::Block { family, .. } => {
                (family.constants + family.blocks) as usize == count
            }
            _ => false,
        }
    }
}

/// What the patterns and guards of a match do, beyond looking at values that never change.
#[derive(Default)]
pub(super) struct Hazards {
    /// The wildcards under the variables that name a mutable part, and ask nothing of it.
    untested_reads: Vec<PatternId>,
    reads_mutable: bool,
    forces: bool,
    /// Whether a guard may run between two tests, or a definition in a recursive group, on which an
    /// extension constructor depends.
    pub(super) runs_code: bool,
}

impl Hazards {
    /// Whether the value may change between two tests.
    pub(super) fn may_change(&self) -> bool {
        self.reads_mutable && (self.runs_code || self.forces)
    }

    /// Whether a value may slip past cases that the checker found exhaustive.
    pub(super) fn may_defeat_coverage(&self) -> bool {
        self.forces || self.may_change()
    }
}

impl<'a> Matcher<'_, 'a> {
    pub(super) fn pattern(&mut self, source: hir::PatternId) -> PatternId {
        let pattern = self.reduce(source);
        self.patterns.alloc(pattern)
    }

    /// The pattern of a mutable field or of an element.
    fn mutable_part(&mut self, source: hir::PatternId) -> PatternId {
        self.hazards.reads_mutable = true;
        let pattern = self.pattern(source);
        let mut inner = pattern;
        while let Pattern::Bind(_, next) = self.patterns[inner] {
            inner = next;
        }
        if inner != pattern && matches!(self.patterns[inner], Pattern::Any) {
            self.hazards.untested_reads.push(inner);
        }
        pattern
    }

    /// Variables are bound after the last test. If a test may change what one of them names, that
    /// is read in its turn instead, as in OCaml.
    pub(super) fn order_reads(&mut self) {
        if self.hazards.forces {
            for wildcard in self.hazards.untested_reads.drain(..) {
                self.patterns[wildcard] = Pattern::Node(Head::Product, Vec::new());
            }
        }
    }

    fn reduce(&mut self, source: hir::PatternId) -> Pattern<'a> {
        with_stack(|| self.reduce_here(source))
    }

    fn reduce_here(&mut self, source: hir::PatternId) -> Pattern<'a> {
        let typed = self.lowering.typed();
        match self.lowering.hir().patterns[source] {
            hir::Pattern::Missing | hir::Pattern::Any => Pattern::Any,
            hir::Pattern::Var(binding) | hir::Pattern::Unpack(binding) => {
                Pattern::Bind(binding, self.any())
            }
            hir::Pattern::Alias(inner, binding) => Pattern::Bind(binding, self.pattern(inner)),
            hir::Pattern::Literal(ref literal) => self.literal(literal),
            hir::Pattern::Interval(first, last) => Pattern::Or(
                (first..=last).map(|code| self.patterns.alloc(character(code))).collect(),
            ),
            hir::Pattern::Tuple(ref fields) => Pattern::Node(Head::Product, self.fields(fields, 0)),
            hir::Pattern::Construct { constructor, argument, .. } => {
                self.constructor(constructor, typed.constructors[constructor], argument)
            }
            hir::Pattern::Tag(name, argument) => {
                let argument = argument.map(|argument| self.pattern(argument));
                polymorphic_variant(self.lowering.names.tag_hash(name), argument)
            }
            hir::Pattern::Tags(_) => {
                let alternative = |&(name, has_argument): &(_, bool)| {
                    let argument = has_argument.then(|| self.any());
                    self.patterns
                        .alloc(polymorphic_variant(self.lowering.names.tag_hash(name), argument))
                };
                Pattern::Or(typed.tag_patterns[&source].iter().map(alternative).collect())
            }
            hir::Pattern::Record(ref fields) => self.record(fields),
            hir::Pattern::Array(ref elements) => {
                let part = |(index, &source)| (Part::Element(index), self.mutable_part(source));
                let parts = (0..).zip(elements).map(part).collect();
                Pattern::Node(Head::Length(elements.len() as u32), parts)
            }
            hir::Pattern::Or(ref alternatives) => Pattern::Or(
                alternatives.iter().map(|&alternative| self.pattern(alternative)).collect(),
            ),
            hir::Pattern::Lazy(inner) => {
                self.hazards.forces = true;
                Pattern::Node(Head::Lazy, vec![(Part::Forced, self.pattern(inner))])
            }
            hir::Pattern::Constraint(inner, _)
            | hir::Pattern::Exception(inner)
            | hir::Pattern::Open(_, inner) => self.reduce(inner),
        }
    }

    fn any(&mut self) -> PatternId {
        self.patterns.alloc(Pattern::Any)
    }

    fn fields(&mut self, sources: &[hir::PatternId], offset: u32) -> Vec<(Part, PatternId)> {
        (offset..)
            .zip(sources)
            .map(|(index, &source)| (Part::Field(index), self.pattern(source)))
            .collect()
    }

    fn literal(&mut self, literal: &'a Literal) -> Pattern<'a> {
        let head = match *literal {
            Literal::Char(code) => return character(code),
            Literal::String(ref bytes) => Head::String(bytes),
            _ => match self.lowering.literal(literal) {
                Expr::Constant(number) if matches!(literal, Literal::Float(_)) => {
                    Head::Number(number, Comparand::Float)
                }
                Expr::Constant(number) => Head::Number(number, Comparand::Any),
                Expr::Int(value) => Head::Int { value, family: Family::UNKNOWN },
                _ => return Pattern::Any,
            },
        };
        Pattern::Node(head, Vec::new())
    }

    fn record(&mut self, fields: &[(ReferenceId, hir::PatternId)]) -> Pattern<'a> {
        let mut parts = Vec::new();
        for (field, source) in fields {
            let layout = &self.lowering.typed().fields[field];
            let Some(offset) = field_offset(layout, self.lowering.target) else {
                return self.reduce(*source);
            };
            let is_mutable = layout.mutability[layout.index as usize];
            let part = if is_mutable { self.mutable_part(*source) } else { self.pattern(*source) };
            parts.push((offset, part));
        }
        // The checker refines types in the order of the declaration, so the tests must follow it.
        parts.sort_by_key(|&(offset, _)| offset);
        let is_flat = fields.first().is_some_and(|&(field, _)| self.lowering.is_flat(field));
        let part = if is_flat { Part::FlatField } else { Part::Field };
        let parts = parts.into_iter().map(|(offset, pattern)| (part(offset), pattern));
        Pattern::Node(Head::Product, parts.collect())
    }

    fn constructor(
        &mut self,
        constructor: ReferenceId,
        layout: ConstructorLayout,
        argument: Option<hir::PatternId>,
    ) -> Pattern<'a> {
        self.hazards.runs_code |= layout.tag == Tag::Extension;
        let family = Family { constants: layout.constants, blocks: layout.blocks };
        let (head, offset) = match layout.tag {
            Tag::Constant(position) => {
                return Pattern::Node(Head::Int { value: position.into(), family }, Vec::new());
            }
            Tag::Unboxed => return argument.map_or(Pattern::Any, |argument| self.reduce(argument)),
            Tag::Block(position) => {
                let discriminant = Discriminant::of_constructor(position, self.lowering.target);
                (Head::Block { discriminant, family }, discriminant.offset())
            }
            Tag::Extension => (Head::Extension { constructor, is_constant: layout.arity == 0 }, 1),
        };
        let parts = match argument.filter(|_| layout.arity > 0) {
            None => Vec::new(),
            Some(record) if layout.is_inline_record => vec![(Part::Whole, self.pattern(record))],
            Some(only) if layout.arity == 1 => self.fields(&[only], offset),
            Some(several) => self.fields(self.arguments(several), offset),
        };
        Pattern::Node(head, parts)
    }

    /// The arguments of a constructor that has several: a tuple, or `_` for all of them.
    fn arguments(&self, mut source: hir::PatternId) -> &'a [hir::PatternId] {
        loop {
            match &self.lowering.hir().patterns[source] {
                hir::Pattern::Tuple(arguments) => return arguments,
                hir::Pattern::Constraint(inner, _) | hir::Pattern::Open(_, inner) => {
                    source = *inner
                }
                _ => return &[],
            }
        }
    }
}

fn character(code: u8) -> Pattern<'static> {
    Pattern::Node(Head::Int { value: code.into(), family: Family::CHARACTERS }, Vec::new())
}

fn polymorphic_variant(hash: i32, argument: Option<PatternId>) -> Pattern<'static> {
    let Some(argument) = argument else {
        return Pattern::Node(
            Head::Int { value: hash.into(), family: Family::UNKNOWN },
            Vec::new(),
        );
    };
    let discriminant = Discriminant::of_polymorphic_variant(hash);
    Pattern::Node(
        Head::Block { discriminant, family: Family::UNKNOWN },
        vec![(Part::Field(1), argument)],
    )
}
