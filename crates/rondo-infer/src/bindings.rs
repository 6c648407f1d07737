//! `let` and `let rec`.

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_resolve::hir::{
    Annotation, BindingId, Definition, ExprId, LetGroup, Pattern, PatternId, TypeId,
};
use rondo_types::{GENERIC, Scoped, Type, TypeKind, Types};

use crate::Infer;
use crate::context::Reading;
use crate::coverage::Pat;
use crate::errors::{ExprProblem, PatternProblem};
use crate::letrec::{check_definitions, defines_data};
use crate::pattern::Bound;
use crate::subtype::Coercion;
use crate::unify::lower;
use crate::universals::Promise;

/// Definitions whose types are inferred, but not yet generalised.
pub struct Unfinished {
    /// Each value with its type.
    values: Vec<(ExprId, Type)>,
    variables: Types,
    promises: Vec<Promise>,
    /// Those whose targets are classes that are still being inferred.
    pub coercions: Vec<Coercion>,
}

/// What a definition's value is checked against.
#[derive(Clone, Copy)]
enum Expected {
    Plain(Type),
    /// `'a. t`, as a scheme.
    Scheme(Type),
    /// `type a. t`, and the same as a scheme.
    Abstract {
        local: Type,
        scheme: Type,
    },
}

impl<'h> Infer<'h> {
    /// Infers a `let` item. Its variables have their types in the facts from the start.
    pub fn definitions(&mut self, group: &'h LetGroup) -> Unfinished {
        self.reading = Reading::Expression;
        let unfinished = self.scopeless_group(group);
        self.finish();
        Unfinished { coercions: self.take_coercions(), ..unfinished }
    }

    /// Definitions whose patterns can give no scope to a module or a type.
    pub(crate) fn scopeless_group(&mut self, group: &'h LetGroup) -> Unfinished {
        let mut bound = Bound::default();
        let unfinished = self.group(group, &mut bound);
        self.refuse_unpacks(&bound);
        unfinished
    }

    pub(crate) fn refuse_unpacks(&mut self, bound: &Bound) {
        if let Some(&(binding, _)) = bound.modules.first() {
            let reported =
                self.refuse(self.hir.bindings.range(binding), PatternProblem::MisplacedUnpack);
            let error = self.cx.error_type(reported);
            bound.modules.iter().for_each(|&(binding, _)| self.cx.bind_package(binding, error));
        }
    }

    /// Keeps the variables that the value restriction does not allow to be generalised.
    pub fn restrict_all(&mut self, unfinished: &Unfinished) {
        unfinished.values.iter().for_each(|&(value, ty)| self.restrict(value, ty));
    }

    /// For definitions that were inferred together with others, which may lie inside a functor:
    /// refuses a type that has no meaning here.
    pub fn confine_all(&mut self, unfinished: &Unfinished) {
        unfinished
            .values
            .iter()
            .for_each(|&(value, ty)| self.confine(&[ty], self.hir.exprs.range(value)));
    }

    pub(crate) fn confine(&mut self, types: &[Type], range: Range) {
        let level = self.cx.level();
        for node in self.cx.reachable(types, |_, _| true) {
            if self.cx.path_of(node).is_some_and(|path| self.cx.scope(path) > level)
                && lower(self.cx, node, level).is_err()
            {
                return self.report(range, ExprProblem::ForeignType(node));
            }
        }
    }

    /// Requires that each definition is as polymorphic as its annotation says. It comes before any
    /// that was inferred with them is generalised.
    pub fn check_generality(&mut self, unfinished: &Unfinished) {
        unfinished.promises.iter().for_each(|promise| self.require_kept(promise));
    }

    pub fn generalize_all(&mut self, unfinished: &Unfinished) {
        let values = unfinished.values.iter().map(|&(_, ty)| ty);
        // A check that has been put off must find these quantified too.
        let promised = unfinished.promises.iter().flat_map(|it| &it.universals);
        let variables = unfinished.variables.iter().chain(promised).copied();
        variables.chain(values).for_each(|ty| self.cx.generalize(ty));
    }

    /// The type of a definition whose annotation leaves nothing to infer.
    pub fn declared_type(&mut self, definition: &Definition) -> Option<Type> {
        let (annotation, Pattern::Var(_)) =
            (definition.annotation.as_ref()?, &self.hir.patterns[definition.pattern])
        else {
            return None;
        };
        self.reading = Reading::Expression;
        let (Expected::Plain(ty) | Expected::Scheme(ty) | Expected::Abstract { scheme: ty, .. }) =
            self.deeper(|this| this.annotated(annotation, false));
        let variables = self.cx.variables(&[ty]);
        variables.into_iter().all(|variable| self.cx.level_of(variable) == GENERIC).then_some(ty)
    }

    /// Checks a local `let`. Gives the body back, unless the patterns give it a scope of its own.
    pub(crate) fn local_let(
        &mut self,
        group: &'h LetGroup,
        body: ExprId,
        expected: Type,
    ) -> Option<ExprId> {
        if let [only] = &group.definitions[..]
            && !group.is_recursive
            && self.hir.has_constructor(only.pattern)
            && !matches!(only.annotation, Some(Annotation::LocallyAbstract(..)))
        {
            // A constructor may bring equations, so this is a `match`.
            let ty = self.deeper(|this| {
                this.deeper(|this| match &only.annotation {
                    Some(Annotation::Type(poly)) => {
                        let ty = this.annotation(poly.body);
                        this.argument(only.value, ty);
                        ty
                    }
                    _ => this.infer(only.value),
                })
            });
            self.restrict(only.value, ty);
            self.single_case(only.pattern, ty, |this| this.check(body, expected));
            return None;
        }
        if group.is_recursive && group.definitions.iter().any(|it| self.unpacks(it)) {
            // The modules are in scope in the whole group, and so one level outside it.
            self.deeper(|this| {
                this.local_group(group);
                this.check(body, expected);
            });
            return None;
        }
        let bound = self.local_group(group);
        if bound.modules.is_empty() {
            return Some(body);
        }
        self.deeper(|this| this.with_modules(&bound.modules, |this| this.check(body, expected)));
        None
    }

    fn local_group(&mut self, group: &'h LetGroup) -> Bound {
        let mut bound = Bound::default();
        let unfinished = self.group(group, &mut bound);
        self.restrict_all(&unfinished);
        self.check_generality(&unfinished);
        self.generalize_all(&unfinished);
        bound
    }

    fn unpacks(&self, definition: &Definition) -> bool {
        definition.bindings.iter().any(|&it| self.hir.bindings[it].namespace == Namespace::Module)
    }

    fn group(&mut self, group: &'h LetGroup, bound: &mut Bound) -> Unfinished {
        let (first_block, mut promises) = (self.cx.facts().blocks.len(), Vec::new());
        let values = self.deeper(|this| {
            let errors = this.errors;
            let declared = this.declare_all(group, bound);
            let has_sound_patterns = this.errors == errors;
            let define =
                |(definition, (expected, pat, ty)): (&Definition, (Expected, Pat, Type))| {
                    promises.extend(this.define(definition, expected));
                    this.warn_of_definition(definition, ty);
                    if has_sound_patterns
                        && !matches!(this.hir.patterns[definition.pattern], Pattern::Var(_))
                    {
                        this.check_irrefutable(pat, definition.pattern, ty);
                    }
                    (definition.value, ty)
                };
            group.definitions.iter().zip(declared).map(define).collect()
        });
        if group.is_recursive && self.errors == 0 && defines_data(self.hir, group) {
            self.classify_blocks(first_block);
            for value in check_definitions(self.hir, self.typed(), group) {
                self.report(self.hir.exprs.range(value), ExprProblem::InvalidRecursion);
            }
            if self.errors == 0 {
                self.check_early_packages(group);
            }
        }
        Unfinished {
            values,
            variables: std::mem::take(&mut bound.variables),
            promises,
            coercions: Vec::new(),
        }
    }

    /// In a `let rec`, the packages come first, since the others' types may mention their modules.
    fn declare_all(&mut self, group: &LetGroup, bound: &mut Bound) -> Vec<(Expected, Pat, Type)> {
        let mut packages = Vec::new();
        if group.is_recursive {
            for definition in &group.definitions {
                packages
                    .push(self.unpacks(definition).then(|| self.declare(definition, true, bound)));
            }
            self.at_level(self.cx.level() - 1, |this| this.with_modules(&bound.modules, |_| ()));
            bound.modules.iter().for_each(|&(binding, _)| self.cx.note_recursive_package(binding));
        }
        let declare = |(index, definition)| {
            let package = packages.get(index).copied().flatten();
            package.unwrap_or_else(|| self.declare(definition, group.is_recursive, bound))
        };
        group.definitions.iter().enumerate().map(declare).collect()
    }

    /// Gives the pattern its type, before any value of the group is looked at.
    fn declare(
        &mut self,
        definition: &Definition,
        is_recursive: bool,
        bound: &mut Bound,
    ) -> (Expected, Pat, Type) {
        let expected = match &definition.annotation {
            Some(annotation) => self.annotated(annotation, is_recursive),
            None if is_recursive => Expected::Plain(self.outline(definition.value)),
            None => Expected::Plain(self.cx.var()),
        };
        if is_recursive && !self.is_variable_pattern(definition.pattern) {
            self.report(self.hir.patterns.range(definition.pattern), PatternProblem::NotAVariable);
        }
        let (Expected::Plain(ty) | Expected::Scheme(ty) | Expected::Abstract { scheme: ty, .. }) =
            expected;
        let is_variable = matches!(self.hir.patterns[definition.pattern], Pattern::Var(_));
        let matched = if is_variable { ty } else { self.cx.instantiate(ty) };
        let pat = self.pattern(definition.pattern, matched, bound);
        if !bound.variants.is_empty() {
            self.close_variants(&[pat], &std::mem::take(&mut bound.variants));
        }
        (expected, pat, matched)
    }

    fn annotated(&mut self, annotation: &Annotation, is_recursive: bool) -> Expected {
        match annotation {
            Annotation::Type(poly) if poly.universals.is_empty() => {
                Expected::Plain(self.annotation(poly.body))
            }
            Annotation::Type(poly) => {
                let (scheme, universals) = self.poly_annotation(poly);
                let mut rows = self.cx.variables(&[scheme]);
                rows.retain(|it| {
                    self.cx.level_of(*it) > self.cx.level()
                        && !universals.contains(it)
                        && self.cx.row_of(*it).is_some_and(|row| row.is_object())
                });
                if !is_recursive && !rows.is_empty() {
                    // As in OCaml, the row of an object that is not listed may grow.
                    let level = self.cx.level();
                    self.cx.move_variables(scheme, level, level);
                    universals.iter().for_each(|&it| self.cx.set_rigid(it, true));
                    return Expected::Plain(scheme);
                }
                self.cx.generalize(scheme);
                Expected::Scheme(scheme)
            }
            Annotation::LocallyAbstract(names, written) => {
                let (local, scheme) = self.locally_abstract(names, *written);
                Expected::Abstract { local, scheme }
            }
        }
    }

    /// `type a. t`, with local types one level deeper, and the same as a scheme.
    pub(crate) fn locally_abstract(
        &mut self,
        names: &[BindingId],
        written: TypeId,
    ) -> (Type, Type) {
        let scope = self.cx.level() + 1;
        let locals: Types =
            names.iter().map(|&name| self.declare_local_type(name, scope)).collect();
        let paths: Vec<_> = locals.into_iter().filter_map(|ty| self.cx.path_of(ty)).collect();
        let named = |&name| TypeKind::Var(Some(self.hir.bindings[name].name));
        let variables: Types =
            names.iter().map(named).map(|kind| self.cx.node(kind, GENERIC)).collect();
        // A `_` in it may come to hold a local type.
        let local = self.deeper(|this| this.annotation(written));
        for variable in self.cx.variables(&[local]) {
            let parts = self.cx.reachable(&[variable], |_, _| true).into_iter();
            if !parts.filter_map(|it| self.cx.path_of(it)).any(|it| paths.contains(&it)) {
                _ = lower(self.cx, variable, scope - 1);
            }
        }
        let scheme = self.replace_local_types(local, &paths, &variables);
        // A row that holds a local type is quantified with it.
        for row in self.cx.variables(&[local]) {
            if self.cx.row_of(row).is_some() && self.cx.level_of(row) >= scope {
                self.cx.set_rigid(row, true);
            }
        }
        (local, scheme)
    }

    fn define(&mut self, definition: &Definition, expected: Expected) -> Option<Promise> {
        let value = definition.value;
        match expected {
            Expected::Plain(ty) if definition.annotation.is_some() => self.argument(value, ty),
            Expected::Plain(ty) => self.check(value, ty),
            Expected::Scheme(scheme) => return self.check_against_scheme(value, scheme),
            Expected::Abstract { local, scheme } => {
                self.deeper(|this| this.argument(value, local));
                self.require_polymorphic(value, scheme);
            }
        }
        None
    }

    fn is_variable_pattern(&self, mut pattern: PatternId) -> bool {
        loop {
            pattern = match self.hir.patterns[pattern] {
                Pattern::Var(_) | Pattern::Missing | Pattern::Unpack(_) => return true,
                Pattern::Alias(inner, _) => {
                    return matches!(self.hir.patterns[inner], Pattern::Any);
                }
                Pattern::Constraint(inner, _) | Pattern::Open(_, inner) => inner,
                _ => return false,
            }
        }
    }
}
