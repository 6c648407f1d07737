//! Patterns.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{Name, Namespace};
use rondo_syntax::ast::{self, AstNode, Pat};

use super::paths::Qualified;
use super::{Ident, Lowerer, literals};
use crate::error::{Feature, NotOcaml, Problem};
use crate::hir::{Literal, Pattern, PatternId, ReferenceId, TypeId};

impl<'a> Lowerer<'a> {
    pub(super) fn pattern(&mut self, pattern: Option<Pat<'a>>) -> PatternId {
        let Some(pattern) = pattern else { return self.missing_pattern(self.hole) };
        let lowered = match self.refuse_keyword_extension(pattern.node()) {
            true => None,
            false => with_stack(|| self.whole_pattern(pattern)),
        };
        lowered.unwrap_or_else(|| self.missing_pattern(pattern.range()))
    }

    fn missing_pattern(&mut self, range: Range) -> PatternId {
        self.hir.patterns.alloc(Pattern::Missing, range)
    }

    fn patterns(&mut self, patterns: impl Iterator<Item = Pat<'a>>) -> Box<[PatternId]> {
        patterns.map(|pattern| self.pattern(Some(pattern))).collect()
    }

    fn whole_pattern(&mut self, pattern: Pat<'a>) -> Option<PatternId> {
        let range = pattern.range();
        let lowered = match pattern {
            Pat::WildcardPat(_) => Pattern::Any,
            Pat::VarPat(it) => {
                let ident = self.variable_name(it)?;
                self.variable_pattern(ident)
            }
            Pat::LiteralPat(it) => self.literal_pattern(it)?,
            Pat::ConstructorPat(it) => self.constructor_pattern(it)?,
            Pat::TagPat(it) => {
                let name = self.name(it.tag()?.name()?.text());
                Pattern::Tag(name, it.pat().map(|argument| self.pattern(Some(argument))))
            }
            Pat::TagsOfTypePat(it) => Pattern::Tags(self.reference(it.path(), Namespace::Type)?),
            Pat::ParenPat(it) => {
                let inner = self.pattern(it.pat());
                let whole = self.annotated_pattern(inner, it.annotation());
                self.hir.patterns.set_range(whole, range);
                return Some(whole);
            }
            Pat::TuplePat(it) => match self.patterns(it.pats()) {
                parts if parts.len() < 2 => return parts.first().copied(),
                parts => Pattern::Tuple(parts),
            },
            Pat::ListPat(it) => return self.admits_list(it.node()).then(|| self.list_pattern(it)),
            Pat::ArrayPat(it) => Pattern::Array(self.patterns(it.pats())),
            Pat::RecordPat(it) => {
                let fields = it.record_pat_fields().filter_map(|field| self.field_pattern(field));
                let fields = Some(fields.collect::<Box<_>>()).filter(|it| !it.is_empty())?;
                let record = self.hir.patterns.alloc(Pattern::Record(fields), range);
                self.hir.open_records.extend(it.underscore_token().map(|_| record));
                return Some(record);
            }
            Pat::ConsPat(it) => {
                let cons = Ident { name: Name::CONS, range: it.colon2_token()?.range() };
                let parts = [self.pattern(it.head()), self.pattern(it.tail())];
                return Some(self.list_cell_pattern(cons, Some(parts), range));
            }
            Pat::OrPat(it) => Pattern::Or(self.alternatives(flatten(it).into_iter(), range)),
            Pat::AliasPat(it) => {
                let inner = self.pattern(it.inner());
                let Some(Pat::VarPat(alias)) = it.alias() else { return Some(inner) };
                let ident = self.variable_name(alias);
                match ident.and_then(|ident| self.variable(ident, Namespace::Value)) {
                    Some(binding) => Pattern::Alias(inner, binding),
                    None => return Some(inner),
                }
            }
            Pat::LazyPat(it) => Pattern::Lazy(self.pattern(it.pat())),
            Pat::ExceptionPat(it) => Pattern::Exception(self.pattern(it.pat())),
            Pat::UnpackPat(it) => {
                let ident = self.ident(it.name()?);
                let module = Pattern::Unpack(self.variable(ident, Namespace::Module)?);
                let Some(annotation) = it.annotation() else {
                    return Some(self.hir.patterns.alloc(module, range));
                };
                Pattern::Constraint(
                    self.hir.patterns.alloc(module, range),
                    self.ty(annotation.ty()),
                )
            }
            Pat::OpenPat(it) => self.keeping_opens(|this| {
                Pattern::Open(this.open_path(it.path()), this.pattern(it.pat()))
            }),
            Pat::AttributedPat(it) => return Some(self.pattern(it.pat())),
            Pat::EffectPat(_) => {
                self.report(range, Problem::MisplacedEffect);
                return None;
            }
            Pat::ExtensionPat(_) => {
                self.refuse(range, Feature::ExtensionNodes);
                return None;
            }
        };
        Some(self.hir.patterns.alloc(lowered, range))
    }

    pub(super) fn variable_name(&mut self, variable: ast::VarPat<'a>) -> Option<Ident> {
        match variable.lident() {
            Some(token) => Some(self.ident(token)),
            None => {
                let operator = self.operator_name(variable.operator_name()?);
                if self.names.text(operator.name).chars().skip(1).any(|c| c == '#') {
                    self.warn(operator.range, NotOcaml::HashInOperator(operator.name));
                }
                Some(operator)
            }
        }
    }

    fn variable_pattern(&mut self, ident: Ident) -> Pattern {
        self.variable(ident, Namespace::Value).map_or(Pattern::Any, Pattern::Var)
    }

    pub(super) fn annotated_pattern(
        &mut self,
        pattern: PatternId,
        annotation: Option<ast::Annotation<'a>>,
    ) -> PatternId {
        let Some(annotation) = annotation else { return pattern };
        let ty = self.ty(annotation.ty());
        self.constrain_pattern(pattern, ty)
    }

    pub(super) fn constrain_pattern(&mut self, pattern: PatternId, ty: TypeId) -> PatternId {
        let range = self.hir.patterns.range(pattern).cover(self.hir.types.range(ty));
        self.hir.patterns.alloc(Pattern::Constraint(pattern, ty), range)
    }

    fn literal_pattern(&mut self, pattern: ast::LiteralPat<'a>) -> Option<Pattern> {
        let first = self.signed_literal(pattern.first()?)?;
        let Some(last) = pattern.last() else { return Some(Pattern::Literal(first)) };
        if let (Literal::Char(first), Literal::Char(last)) = (first, self.signed_literal(last)?) {
            return Some(Pattern::Interval(first.min(last), first.max(last)));
        }
        self.report(pattern.range(), Problem::IntervalOfNonCharacters);
        None
    }

    fn signed_literal(&mut self, literal: ast::Literal<'a>) -> Option<Literal> {
        let value = self.literal(literal.value())?;
        match literal.sign() {
            Some(sign) => literals::signed(sign.kind(), &value),
            None => Some(value),
        }
    }

    fn constructor_pattern(&mut self, pattern: ast::ConstructorPat<'a>) -> Option<Pattern> {
        let constructor = self.reference(pattern.path(), Namespace::Constructor)?;
        let Some(argument) = pattern.pat() else {
            return Some(Pattern::Construct {
                constructor,
                existentials: <_>::default(),
                argument: None,
            });
        };
        let names = pattern.new_types().into_iter().flat_map(ast::NewTypes::names);
        let existentials = names.map(|name| {
            let ident = self.ident(name);
            self.existential(ident)
        });
        let existentials = Vec::from_iter(existentials).into();
        let argument = Some(self.pattern(Some(argument)));
        Some(Pattern::Construct { constructor, existentials, argument })
    }

    fn list_pattern(&mut self, list: ast::ListPat<'a>) -> PatternId {
        let whole = list.range();
        let elements = self.patterns(list.pats());
        let closer = list.r_bracket_token().map_or(whole, |token| token.range());
        let nil = self.list_cell_pattern(Ident { name: Name::NIL, range: closer }, None, closer);
        let first = elements.iter().rfold(nil, |tail, &head| {
            let range = self.hir.patterns.range(head).cover(closer);
            self.list_cell_pattern(Ident { name: Name::CONS, range }, Some([head, tail]), range)
        });
        self.hir.patterns.set_range(first, whole);
        first
    }

    /// `[]`, or `head :: tail`.
    fn list_cell_pattern(
        &mut self,
        constructor: Ident,
        parts: Option<[PatternId; 2]>,
        range: Range,
    ) -> PatternId {
        let constructor = self.refer(None, constructor, Namespace::Constructor);
        let argument =
            parts.map(|parts| self.hir.patterns.alloc(Pattern::Tuple(parts.into()), range));
        let pattern = Pattern::Construct { constructor, existentials: <_>::default(), argument };
        self.hir.patterns.alloc(pattern, range)
    }

    fn field_pattern(
        &mut self,
        field: ast::RecordPatField<'a>,
    ) -> Option<(ReferenceId, PatternId)> {
        let Qualified { module, last } = self.qualified(field.path()?.node(), Namespace::Field);
        let ident = last?;
        let reference = self.refer(module, ident, Namespace::Field);
        let pattern = if field.equal_token().is_some() {
            self.pattern(field.pat())
        } else {
            let variable = self.variable_pattern(ident);
            self.hir.patterns.alloc(variable, ident.range)
        };
        Some((reference, self.annotated_pattern(pattern, field.annotation())))
    }
}

/// The alternatives of `a | b | c`, which groups to the left.
fn flatten(mut pattern: ast::OrPat<'_>) -> Vec<Option<Pat<'_>>> {
    let mut alternatives = vec![pattern.right()];
    while let Some(Pat::OrPat(left)) = pattern.left() {
        alternatives.push(left.right());
        pattern = left;
    }
    alternatives.push(pattern.left());
    alternatives.reverse();
    alternatives
}
