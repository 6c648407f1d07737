//! The types of patterns.

mod alias;
mod data;

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Name;
use rondo_normalize::row_in;
use rondo_resolve::hir::{BindingId, Literal, Pattern, PatternId, ReferenceId};
use rondo_types::{
    Level, Predefined, Presence, Reported, Row, RowField, Scoped, Type, TypeKind, Types,
};

use crate::Infer;
use crate::coverage::{Head, Pat};
use crate::errors::{DataProblem, PatternProblem, Subject};
use crate::unify::Refinement;

/// What checking the patterns of one `match` or `let` gathers.
#[derive(Default)]
pub(crate) struct Bound {
    /// None where a pattern may bring no local type and no equation.
    pub(crate) refinement: Option<Refinement>,
    /// Whether this is the pattern of a `let` that has an attribute.
    pub(crate) has_attribute: bool,
    pub(crate) variables: Types,
    pub(crate) modules: Vec<(BindingId, Type)>,
    pub(crate) exceptions: Vec<Pat>,
    /// The variants that have a tag which a pattern names.
    pub(crate) variants: Vec<Type>,
    /// The patterns of tags that cannot occur, each with its variant.
    impossible_tags: Vec<(RowField, Type)>,
    /// The level of the variables, in an or-pattern, whose branches are deeper.
    shared_level: Option<Level>,
}

impl Infer<'_> {
    pub(crate) fn pattern(&mut self, id: PatternId, expected: Type, bound: &mut Bound) -> Pat {
        with_stack(|| self.pattern_here(id, expected, bound))
    }

    fn pattern_here(&mut self, id: PatternId, expected: Type, bound: &mut Bound) -> Pat {
        let hir = self.hir;
        let range = hir.patterns.range(id);
        let (head, children) = match &hir.patterns[id] {
            Pattern::Missing => {
                self.errors += 1;
                let missing = self.missing_type();
                self.require(Subject::Pattern, range, missing, expected);
                (Head::Any, Vec::new())
            }
            Pattern::Any => (Head::Any, Vec::new()),
            &Pattern::Var(binding) => {
                self.bind_variable(binding, expected, bound);
                (Head::Any, Vec::new())
            }
            &Pattern::Alias(inner, binding) => {
                let pat = self.pattern(inner, expected, bound);
                let ty = self.alias_type(pat, range);
                self.bind_variable(binding, ty, bound);
                return pat;
            }
            Pattern::Literal(literal) => {
                let ty = self.literal_type(literal);
                self.require(Subject::Pattern, range, ty, expected);
                (Head::Literal(literal.clone()), Vec::new())
            }
            &Pattern::Interval(low, high) => {
                let ty = self.cx.base(Predefined::Char);
                self.require(Subject::Pattern, range, ty, expected);
                (
                    Head::Or,
                    (low..=high)
                        .map(|it| {
                            self.patterns.add(Head::Literal(Literal::Char(it)), Vec::new(), ty)
                        })
                        .collect(),
                )
            }
            Pattern::Tuple(parts) => {
                let types = self.tuple_parts(parts.len(), expected, Subject::Pattern, range);
                (
                    Head::Tuple,
                    parts
                        .iter()
                        .zip(types)
                        .map(|(&part, ty)| self.pattern(part, ty, bound))
                        .collect(),
                )
            }
            Pattern::Construct { constructor, existentials, argument } => self.constructor_pattern(
                *constructor,
                existentials,
                *argument,
                expected,
                bound,
                range,
            ),
            &Pattern::Tag(tag, argument) => self.tag_pattern(tag, argument, expected, bound, range),
            &Pattern::Tags(name) => {
                let alternatives = self.tags_pattern(id, name, expected, bound);
                self.errors += usize::from(alternatives.is_err());
                (Head::Or, alternatives.unwrap_or_default())
            }
            Pattern::Record(fields) => {
                let checked = self.record_pattern(fields, expected, bound, range);
                self.warn_of_missing_fields(id, &checked);
                checked
            }
            Pattern::Array(elements) => {
                let element = self.content(Predefined::Array, expected, Subject::Pattern, range);
                (Head::Array, elements.iter().map(|&it| self.pattern(it, element, bound)).collect())
            }
            Pattern::Or(branches) => (Head::Or, self.or_pattern(branches, expected, bound)),
            &Pattern::Constraint(inner, written) => {
                let ty = self.annotation(written);
                if self.is_inline_record(expected) {
                    self.report(range, DataProblem::InlineRecordEscapes);
                }
                self.require(Subject::Pattern, range, ty, expected);
                let pat = self.pattern(inner, ty, bound);
                self.patterns[pat].annotation = Some(ty);
                return pat;
            }
            &Pattern::Lazy(inner) => {
                let content = self.content(Predefined::Lazy, expected, Subject::Pattern, range);
                (Head::Lazy, vec![self.pattern(inner, content, bound)])
            }
            &Pattern::Unpack(binding) => {
                let package = self.bind_variable(binding, expected, bound);
                bound.modules.retain(|&(other, _)| other != binding);
                bound.modules.push((binding, package));
                (Head::Any, Vec::new())
            }
            &Pattern::Exception(inner) => {
                let reported = self.refuse(range, PatternProblem::MisplacedException);
                let error = self.cx.error_type(reported);
                return self.pattern(inner, error, bound);
            }
            &Pattern::Open(item, inner) => {
                self.cx.local_item(item);
                return self.pattern(inner, expected, bound);
            }
        };
        self.patterns.add(head, children, expected)
    }

    /// Gives the variable's type, which in an or-pattern is the one that all branches share.
    fn bind_variable(&mut self, binding: BindingId, ty: Type, bound: &mut Bound) -> Type {
        let Some(level) = bound.shared_level else {
            self.cx.facts().variables.insert(binding, ty);
            bound.variables.push(ty);
            return ty;
        };
        let earlier = self.cx.facts().variables.get(binding).copied();
        // An inline record's type would otherwise reach an ordinary variable, and leave its match.
        if earlier
            .is_some_and(|earlier| self.is_inline_record(earlier) != self.is_inline_record(ty))
        {
            self.report(self.hir.bindings.range(binding), DataProblem::InlineRecordEscapes);
            return ty;
        }
        let shared = earlier.unwrap_or_else(|| {
            let variable = self.cx.node(TypeKind::Var(None), level);
            self.cx.facts().variables.insert(binding, variable);
            bound.variables.push(variable);
            variable
        });
        // A polymorphic field's variable is not polymorphic in an or-pattern.
        let ty = self.cx.instantiate(ty);
        self.require(Subject::Pattern, self.hir.bindings.range(binding), ty, shared);
        shared
    }

    /// Runs `work` on one branch of an or-pattern, whose local types and equations end with it.
    pub(crate) fn branch<T>(
        &mut self,
        bound: &mut Bound,
        work: impl FnOnce(&mut Self, &mut Bound) -> T,
    ) -> T {
        let level = self.cx.level();
        let outer = (bound.refinement, bound.shared_level);
        bound.shared_level.get_or_insert(level);
        bound.refinement = bound.refinement.map(|it| Refinement { scope: level + 1, ..it });
        let (result, _) = self.with_equations(|this| this.deeper(|this| work(this, bound)));
        (bound.refinement, bound.shared_level) = outer;
        result
    }

    fn or_pattern(
        &mut self,
        branches: &[PatternId],
        expected: Type,
        bound: &mut Bound,
    ) -> Vec<Pat> {
        branches
            .iter()
            .map(|&it| self.branch(bound, |this, bound| this.pattern(it, expected, bound)))
            .collect()
    }

    fn tag_pattern(
        &mut self,
        tag: Name,
        argument: Option<PatternId>,
        expected: Type,
        bound: &mut Bound,
        range: Range,
    ) -> (Head, Vec<Pat>) {
        let ty = argument.map(|_| self.cx.var());
        let field = self.cx.row_field(tag, Presence::Matched, ty);
        self.match_tags(vec![field], expected, bound, range);
        let children = argument.zip(ty).map(|(argument, ty)| self.pattern(argument, ty, bound));
        (Head::Tag(tag), children.into_iter().collect())
    }

    fn match_tags(
        &mut self,
        fields: Vec<RowField>,
        expected: Type,
        bound: &mut Bound,
        range: Range,
    ) {
        let variant = self.cx.row_type(Row { fields: fields.clone(), ..Row::default() });
        if self.try_require(Subject::Pattern, range, variant, expected).is_ok() {
            fields.iter().for_each(|field| self.require_one_form(field, variant, bound, range));
            self.matched_tags.push((fields, variant, range));
        }
        bound.variants.push(variant);
    }

    /// The patterns of one match must agree on whether a tag has an argument, even where other uses
    /// do not.
    fn require_one_form(
        &mut self,
        field: &RowField,
        variant: Type,
        bound: &mut Bound,
        range: Range,
    ) {
        let is_impossible = |it: &RowField| it.is_constant && !it.arguments.is_empty();
        if !self
            .cx
            .row_of(variant)
            .is_some_and(|row| row.field(field.hash).is_some_and(is_impossible))
        {
            return;
        }
        let earlier = bound.impossible_tags.iter().find(|(other, its)| {
            other.tag == field.tag && self.cx.repr(*its) == self.cx.repr(variant)
        });
        let Some((earlier, _)) = earlier else {
            return bound.impossible_tags.push((field.clone(), variant));
        };
        let [found, expected] = [field, earlier]
            .map(|it| self.cx.row_type(Row { fields: vec![it.clone()], ..Row::default() }));
        self.require(Subject::Pattern, range, found, expected);
    }

    /// A variant may lose a tag after a pattern has named it. If that leaves nothing open, the
    /// pattern could not have been written.
    pub(crate) fn check_matched_tags(&mut self) {
        for (fields, variant, range) in std::mem::take(&mut self.matched_tags) {
            let Some(row) = row_in(self.cx, variant).filter(|row| row.is_exact()) else { continue };
            if fields.iter().any(|field| row.field(field.hash).is_none()) {
                let found = self.cx.row_type(Row { fields, ..Row::default() });
                self.require(Subject::Pattern, range, found, variant);
            }
        }
    }

    /// `#t` is the or-pattern of the tags of `t`.
    fn tags_pattern(
        &mut self,
        id: PatternId,
        name: ReferenceId,
        expected: Type,
        bound: &mut Bound,
    ) -> Result<Vec<Pat>, Reported> {
        let range = self.hir.patterns.range(id);
        let (path, _) = self.cx.type_path(name)?;
        let decl =
            rondo_normalize::decl(self.cx, path).ok_or_else(|| self.unfinished_owner(range))?;
        let params = self.cx.to_vec(self.cx.decl(decl).params);
        let arguments = self.cx.instance().of_all(&params);
        let ty = self.cx.con(path, &arguments);
        let row = self.exact_row(ty, range)?;

        let fields = row
            .fields
            .iter()
            .map(|field| RowField { presence: Presence::Matched, ..field.clone() });
        self.match_tags(fields.collect(), expected, bound, range);
        self.typed()
            .tag_patterns
            .insert(id, row.fields.iter().map(|it| (it.tag, !it.is_constant)).collect());
        let alternative = |field: &RowField| {
            let arguments = field
                .arguments
                .iter()
                .map(|&ty| self.patterns.add(Head::Any, Vec::new(), ty))
                .collect();
            self.patterns.add(Head::Tag(field.tag), arguments, expected)
        };
        Ok(row.fields.iter().map(alternative).collect())
    }
}
