//! Patterns of constructors and records.

use rondo_diagnostics::Range;
use rondo_resolve::hir::{BindingId, Pattern, PatternId, ReferenceId, TypeId};
use rondo_typed::Uses;
use rondo_types::{Decl, Level, Reported, Type, TypeList, Types};

use super::Bound;
use crate::Infer;
use crate::constructors::{Applied, Chosen};
use crate::coverage::{Head, Pat};
use crate::errors::{DataProblem, NotOcaml, PatternProblem, Subject};
use crate::unify::{existential, refine, unknown_row};

impl Infer<'_> {
    pub(super) fn constructor_pattern(
        &mut self,
        reference: ReferenceId,
        names: &[BindingId],
        argument: Option<PatternId>,
        expected: Type,
        bound: &mut Bound,
        range: Range,
    ) -> (Head, Vec<Pat>) {
        let chosen = self.choose_constructor(reference, expected).map(|chosen| {
            self.use_constructor(reference, chosen.constructor(), Uses::READ);
            self.original(chosen)
        });
        let scope = bound.refinement.map_or(self.cx.level(), |refinement| refinement.scope);
        let named: Types =
            names.iter().map(|&binding| self.declare_local_type(binding, scope)).collect();
        let chosen =
            chosen.and_then(|chosen| self.require_owner(&chosen, expected, range).map(|()| chosen));
        let chosen = match chosen {
            Ok(chosen) => chosen,
            Err(reported) => return self.broken_pattern(argument, expected, bound, reported),
        };
        let Applied { result, arguments } = self.instantiate(&chosen, expected);
        let Some((given, annotation)) =
            self.given_arguments(argument, arguments.len(), !names.is_empty())
        else {
            let found = argument.map_or(0, |it| {
                if let Pattern::Tuple(parts) = &self.hir.patterns[it] { parts.len() } else { 1 }
            });
            let name = chosen.constructor().name;
            let problem = DataProblem::ConstructorArity { name, expected: arguments.len(), found };
            let reported = self.refuse(range, problem);
            return self.broken_pattern(argument, expected, bound, reported);
        };
        if chosen.constructor().result.is_some() {
            let hidden = self.open_existentials(result, &arguments, scope);
            // The hidden types may depend on the visible ones, which must therefore be chosen once.
            self.cx.move_variables(result, scope, scope);
            if bound.refinement.is_none() && !hidden.is_empty() {
                self.report(range, PatternProblem::MisplacedExistential(chosen.constructor().name));
            } else if bound.has_attribute && !hidden.is_empty() {
                self.warn(range, NotOcaml::ExistentialUnderAttribute(chosen.constructor().name));
            }
        }
        match bound.refinement.filter(|_| chosen.constructor().result.is_some()) {
            Some(refinement) => {
                let (equations, name) = (self.cx.equations().len(), chosen.constructor().name);
                if let Err(mismatch) = refine(self.cx, result, expected, refinement) {
                    self.report_mismatch(Subject::Pattern, range, [result, expected], mismatch);
                } else if bound.has_attribute && self.cx.equations().len() > equations {
                    self.warn(range, NotOcaml::EquationUnderAttribute(name));
                }
            }
            None => self.require(Subject::Pattern, range, result, expected),
        }
        if !names.is_empty() && annotation.is_none() {
            self.report(range, PatternProblem::UnannotatedExistentials);
        }
        if let Some(written) = annotation {
            self.annotate_arguments(written, &named, &arguments, range);
        }
        let children = match given[..] {
            [only] if arguments.len() != 1 => {
                arguments.into_iter().map(|ty| self.pattern(only, ty, bound)).collect()
            }
            _ => given.iter().zip(arguments).map(|(&it, ty)| self.pattern(it, ty, bound)).collect(),
        };
        (Head::Constructor(chosen), children)
    }

    /// A GADT pattern may refine the arguments of what it matches, but not its head: the value is
    /// inspected as one of the constructor's own type.
    fn require_owner(
        &mut self,
        chosen: &Chosen,
        expected: Type,
        range: Range,
    ) -> Result<(), Reported> {
        if chosen.constructor().result.is_none() {
            return Ok(());
        }
        let known = self.known_datatype(expected);
        if known.is_some_and(|(path, _)| self.is_same_datatype(chosen.owner(), path)) {
            return Ok(());
        }
        let params = self.cx.to_vec(chosen.params(self.cx));
        let arguments = self.cx.instance().of_all(&params);
        let owner = self.cx.con(chosen.owner(), &arguments);
        self.try_require(Subject::Pattern, range, owner, expected)
    }

    /// The patterns of a constructor's arguments, or one `_` for them all; and an annotation on
    /// them all.
    fn given_arguments(
        &self,
        argument: Option<PatternId>,
        arity: usize,
        names_types: bool,
    ) -> Option<(Vec<PatternId>, Option<TypeId>)> {
        let Some(mut argument) = argument else { return (arity == 0).then(Default::default) };
        let mut annotation = None;
        if let Pattern::Constraint(inner, written) = self.hir.patterns[argument]
            && (names_types || arity > 1)
        {
            (argument, annotation) = (inner, Some(written));
        }
        match &self.hir.patterns[argument] {
            Pattern::Tuple(parts) if arity > 1 => {
                (parts.len() == arity).then(|| (parts.to_vec(), annotation))
            }
            Pattern::Any | Pattern::Missing => Some((vec![argument], annotation)),
            _ => (arity == 1).then(|| (vec![argument], annotation)),
        }
    }

    fn broken_pattern(
        &mut self,
        parts: impl IntoIterator<Item = PatternId>,
        expected: Type,
        bound: &mut Bound,
        reported: Reported,
    ) -> (Head, Vec<Pat>) {
        self.errors += 1;
        self.cx.solve_as_error(expected, reported);
        let error = self.cx.error_type(reported);
        parts.into_iter().for_each(|part| _ = self.pattern(part, error, bound));
        (Head::Any, Vec::new())
    }

    pub(crate) fn declare_local_type(&mut self, binding: BindingId, scope: Level) -> Type {
        let path = self.cx.fresh_type(self.hir.bindings[binding].name, scope);
        self.cx.bind_type(binding, path);
        self.cx.con(path, &[])
    }

    /// The variables that a constructor's result does not mention become new abstract types.
    pub(crate) fn open_existentials(
        &mut self,
        result: Type,
        arguments: &[Type],
        scope: Level,
    ) -> Types {
        let visible = self.cx.variables(&[result]);
        let mut hidden = self.cx.variables(arguments);
        hidden.retain(|variable| !visible.contains(variable));
        let open = |variable| {
            let unknown = match self.cx.row_of(variable) {
                Some(row) => unknown_row(self.cx, rondo_types::Row::clone(&row), scope),
                None => existential(self.cx, variable, scope),
            };
            self.cx.link(variable, unknown);
            unknown
        };
        hidden.into_iter().map(open).collect()
    }

    /// `C (type a) (p : t)`: each name must turn out to be a type that the pattern brings.
    fn annotate_arguments(
        &mut self,
        written: TypeId,
        named: &[Type],
        arguments: &[Type],
        range: Range,
    ) {
        let annotation = self.annotation(written);
        let actual = if let [only] = arguments { *only } else { self.cx.tuple(arguments) };
        let paths: Vec<_> = named.iter().filter_map(|&ty| self.cx.path_of(ty)).collect();
        let variables: Types = named.iter().map(|_| self.cx.var()).collect();
        let open = self.replace_local_types(annotation, &paths, &variables);
        self.require(Subject::Pattern, range, open, actual);
        for (index, (&path, &variable)) in paths.iter().zip(&variables).enumerate() {
            let meaning = self.cx.repr(variable);
            let is_new = self
                .cx
                .path_of(meaning)
                .is_some_and(|it| it > path && self.cx.parent(it).is_none());
            let is_new = is_new && !self.is_inline_record(meaning);
            let is_repeated =
                variables[..index].iter().any(|&other| self.cx.repr(other) == meaning);
            if (!is_new || is_repeated) && !self.cx.is_error(meaning) {
                self.report(range, PatternProblem::NotExistential(meaning));
            }
            let decl = self.cx.abstract_decl(TypeList::default(), None);
            self.cx.define_type(path, Decl { manifest: Some(meaning), ..decl });
        }
    }

    pub(super) fn record_pattern(
        &mut self,
        fields: &[(ReferenceId, PatternId)],
        expected: Type,
        bound: &mut Bound,
        range: Range,
    ) -> (Head, Vec<Pat>) {
        let labels: Vec<ReferenceId> = fields.iter().map(|&(label, _)| label).collect();
        let (chosen, positions) = match self.choose_record(&labels, expected, false) {
            Ok(chosen) => chosen,
            Err(reported) => {
                return self.broken_pattern(
                    fields.iter().map(|it| it.1),
                    expected,
                    bound,
                    reported,
                );
            }
        };
        self.use_fields(&labels, &chosen, &positions, Uses::READ);
        let (ty, arguments) = self.record_instance(&chosen, expected);
        self.require(Subject::Pattern, range, ty, expected);
        let mut given: Vec<(usize, PatternId)> =
            positions.into_iter().zip(fields.iter().map(|it| it.1)).collect();
        given.sort_by_key(|&(position, _)| position);
        let mut children = vec![Pat::ANY; chosen.record.fields.len()];
        for (position, pattern) in given {
            let ty = self.field_instance(&chosen, &arguments, &chosen.record.fields[position]);
            children[position] = self.pattern(pattern, ty, bound);
        }
        (Head::Record(chosen), children)
    }
}

impl Chosen {
    /// Whether an alias of a pattern with this constructor must keep the type of what it matches.
    pub(super) fn keeps_type(&self, store: &mut rondo_types::Store) -> bool {
        let is_private = match self {
            Chosen::Variant { decl, .. } => store.decl(*decl).is_private,
            Chosen::Extension(extension) => extension.is_private,
        };
        let has_existentials = self.constructor().result.is_some_and(|result| {
            let (visible, arguments) =
                (store.variables(&[result]), store.argument_types(self.constructor()));
            store.variables(&arguments).iter().any(|variable| !visible.contains(variable))
        });
        is_private || has_existentials
    }
}
