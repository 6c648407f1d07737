//! From written types to types.

use std::sync::Arc;

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Name;
use rondo_normalize::decl;
use rondo_resolve::hir::{self, PackageType, PolyType, ReferenceId, RowBound, TypeId, VariantType};
use rondo_types::{
    Package, Path, Predefined, Premise, Presence, Reported, Row, RowField, Scoped, Type, TypeKind,
    TypeList, Types,
};

use crate::Infer;
use crate::context::Reading;
use crate::errors::{ExprProblem, Subject, TypeProblem};
use crate::unify::unify;

impl Infer<'_> {
    pub fn annotation(&mut self, id: TypeId) -> Type {
        let is_outermost = !std::mem::replace(&mut self.is_in_annotation, true);
        let ty = with_stack(|| self.translate(id));
        if is_outermost {
            self.is_in_annotation = false;
            self.end_aliases();
        }
        ty
    }

    fn translate(&mut self, id: TypeId) -> Type {
        let hir = self.hir;
        let range = hir.types.range(id);
        match &hir.types[id] {
            hir::Type::Missing => self.missing_type(),
            hir::Type::Unsupported => self.cx.unsupported_type(),
            hir::Type::Any => self.cx.var(),
            hir::Type::Var(name) => self.type_variable(*name, range),
            &hir::Type::Arrow(label, parameter, result) => {
                let mut parameter = self.annotation(parameter);
                if label.is_optional() {
                    parameter = self.applied(Predefined::Option, parameter);
                }
                let result = self.annotation(result);
                self.cx.arrow(label, parameter, result)
            }
            hir::Type::Tuple(parts) => {
                let parts = self.annotations(parts);
                self.cx.tuple(&parts)
            }
            hir::Type::Named(name, arguments) => {
                let ty = self.named_type(*name, arguments, range);
                self.or_error(ty)
            }
            &hir::Type::Alias(ty, name) => self.alias(ty, name, range),
            hir::Type::Variant(variant) => {
                let ty = self.variant_type(variant, range);
                self.or_error(ty)
            }
            hir::Type::Object { fields, is_open } => {
                let ty = self.object_annotation(fields, *is_open, range);
                self.or_error(ty)
            }
            hir::Type::Subclass(name, arguments) => {
                let ty = self.subclass_annotation(*name, arguments, range);
                self.or_error(ty)
            }
            hir::Type::Package(package) => {
                let ty = self.package_type(package, range);
                self.or_error(ty)
            }
            &hir::Type::Open(item, ty) => {
                self.cx.local_item(item);
                self.annotation(ty)
            }
        }
    }

    pub(crate) fn annotations(&mut self, ids: &[TypeId]) -> Types {
        ids.iter().map(|&id| self.annotation(id)).collect()
    }

    pub(crate) fn type_variable(&mut self, name: Name, range: Range) -> Type {
        debug_assert!(self.cx.level() >= self.variable_level, "an inner `let` would generalise it");
        if self.ended_aliases.contains(&name) {
            let reported = self.refuse(range, TypeProblem::EscapingAlias(name));
            return self.cx.error_type(reported);
        } else if let Some(&known) = self.type_variables.get(&name) {
            return known;
        }
        if self.cx.names().text(name).starts_with('_') {
            self.report(range, TypeProblem::ReservedVariable(name));
        }
        let variable = self.cx.node(TypeKind::Var(Some(name)), self.variable_level);
        self.type_variables.insert(name, variable);
        variable
    }

    fn named_type(
        &mut self,
        name: ReferenceId,
        written: &[TypeId],
        range: Range,
    ) -> Result<Type, Reported> {
        let found = self.cx.type_path(name);
        let mut arguments = self.annotations(written);
        let (path, arity) = found?;
        if let &[only] = written
            && arity > 1
            && matches!(self.hir.types[only], hir::Type::Any)
        {
            arguments = (0..arity).map(|_| self.cx.var()).collect();
        }
        if arguments.len() != arity {
            // In `list int`, the error about `list` says it all.
            arguments.iter().try_for_each(|&it| self.cx.as_error(it).map_or(Ok(()), Err))?;
            let problem = TypeProblem::TypeArity { path, expected: arity, found: arguments.len() };
            return Err(self.refuse(range, problem));
        }
        let ty = self.cx.con(path, &arguments);
        let is_hidden = self.cx.ends_hidden(path);
        if arity == 0 && !is_hidden {
            return Ok(ty);
        }
        if self.use_own_class(path, &arguments, range) {
            return Ok(ty);
        }
        // A class is inferred among the values, and so no declaration should have to wait for it.
        let waits = self.reading != Reading::Expression && self.cx.awaits_inference(path);
        let Some(id) = (!waits).then(|| decl(self.cx, path)).flatten() else {
            self.cx.defer_constraints(ty, range);
            return Ok(ty);
        };
        let params = self.cx.decl(id).params;
        let ty = if self.cx.is_constrained(params) {
            self.meet_constraints(path, ty, params, range)
        } else {
            ty
        };
        Ok(if is_hidden { rondo_normalize::manifest_step(self.cx, ty).unwrap_or(ty) } else { ty })
    }

    /// Makes the arguments of `ty` an instance of the constrained parameters of its declaration.
    /// If they are one only at this place, the type takes that instance, which fits everywhere.
    fn meet_constraints(&mut self, path: Path, ty: Type, params: TypeList, range: Range) -> Type {
        let (params, start) = (self.cx.to_vec(params), self.cx.watch());
        let params = self.cx.instance().of_all(&params);
        let mut outcome = Ok(());
        for (&param, argument) in params.iter().zip(self.cx.children(ty)) {
            let watch = self.cx.watch();
            match unify(self.cx, argument, param) {
                Ok(()) => {}
                Err(_) if self.cx.has_relied_on(Premise::Unfinished, watch) => {
                    self.cx.defer_constraints(ty, range);
                    return ty;
                }
                Err(mismatch) => {
                    outcome =
                        Err(self.report_mismatch(Subject::Type, range, [argument, param], mismatch))
                }
            }
        }
        let is_local = [Premise::Substitution, Premise::Equation]
            .into_iter()
            .any(|premise| self.cx.has_relied_on(premise, start));
        let ty = if is_local { self.cx.con(path, &params) } else { ty };
        self.or_error(outcome.map(|()| ty))
    }

    /// Checks a use of a type whose definition was under way when the use was read. Nothing in the
    /// use may have to change.
    pub fn check_constraints(&mut self, ty: Type, range: Range) {
        let Some(id) = self.cx.path_of(ty).and_then(|path| decl(self.cx, path)) else { return };
        let params = self.cx.decl(id).params;
        if !self.cx.is_constrained(params) {
            return;
        }
        let (params, arguments) = (self.cx.to_vec(params), self.cx.children(ty));
        self.for_all_instances(&arguments, |this, arguments| {
            let params = this.cx.instance().of_all(&params);
            if params
                .into_iter()
                .zip(arguments)
                .any(|(param, argument)| unify(this.cx, argument, param).is_err())
            {
                this.report(range, TypeProblem::UnmetConstraint(ty));
            }
        });
    }

    fn variant_type(&mut self, variant: &VariantType, range: Range) -> Result<Type, Reported> {
        let required = match &variant.bound {
            RowBound::AtMost(tags) => Some(tags),
            RowBound::Exact | RowBound::AtLeast => None,
        };
        let mut fields = Vec::new();
        for field in &variant.fields {
            self.row_fields(field, &mut fields)?;
        }
        for field in &mut fields {
            if required.is_some_and(|tags| !tags.contains(&field.tag)) {
                field.presence = Presence::Possible;
            } else if field.arguments.len() + usize::from(field.is_constant) > 1 {
                return Err(self.refuse(range, TypeProblem::PresentConjunction(field.tag)));
            }
        }
        if let Some(&tag) =
            required.into_iter().flatten().find(|&&tag| fields.iter().all(|it| it.tag != tag))
        {
            self.report(range, TypeProblem::UndeclaredTag(tag));
        }
        fields.sort_by_key(|field| field.hash);
        fields.dedup_by(|later, earlier| {
            later.hash == earlier.hash && self.merge_tags(earlier, later, range)
        });
        let is_closed = !matches!(variant.bound, RowBound::AtLeast);
        Ok(self.cx.row_type(Row { fields, is_closed, ..Row::default() }))
    }

    /// Checks that two fields with one hash say the same. The later is dropped in any case.
    fn merge_tags(&mut self, earlier: &RowField, later: &RowField, range: Range) -> bool {
        let same_form = (earlier.is_constant, earlier.arguments.len())
            == (later.is_constant, later.arguments.len());
        let mut pairs = earlier.arguments.iter().zip(&later.arguments);
        if earlier.tag != later.tag
            || !same_form
            || pairs.any(|(&first, &second)| unify(self.cx, first, second).is_err())
        {
            self.report(range, TypeProblem::ConflictingTags(earlier.tag, later.tag));
        }
        true
    }

    fn row_fields(
        &mut self,
        field: &hir::RowField,
        fields: &mut Vec<RowField>,
    ) -> Result<(), Reported> {
        match field {
            hir::RowField::Tag { name, is_constant, arguments, .. } => {
                let (arguments, is_constant) = (self.annotations(arguments), *is_constant);
                fields.push(RowField {
                    is_constant,
                    arguments,
                    ..self.cx.row_field(*name, Presence::Present, None)
                });
            }
            &hir::RowField::Inherit(id) => {
                let ty = match self.hir.types[id] {
                    // As in OCaml, what other annotations say of a variable is not known yet.
                    hir::Type::Var(name) if !self.aliases.contains(&name) => self.cx.var(),
                    _ => self.annotation(id),
                };
                let row = self.exact_row(ty, self.hir.types.range(id))?;
                fields.extend(row.fields.iter().cloned());
            }
        }
        Ok(())
    }

    /// The tags of a variant type that is written out in full.
    pub(crate) fn exact_row(&mut self, ty: Type, range: Range) -> Result<Arc<Row>, Reported> {
        let watch = self.cx.watch();
        let head = self.head(ty);
        if let Some(row) = self.cx.row_of(head).filter(|row| row.is_exact() && !row.is_object()) {
            return Ok(row);
        }
        if let Some(reported) = self.cx.as_error(head) {
            return Err(self.report_fault(range).unwrap_or(reported));
        }
        let is_pending = self.cx.has_relied_on(Premise::Unfinished, watch)
            && self.cx.path_of(head).is_some_and(|path| decl(self.cx, path).is_none());
        let problem =
            if is_pending { TypeProblem::InheritsUnfinished } else { TypeProblem::NotAVariant };
        Err(self.refuse(range, problem(ty)))
    }

    fn package_type(&mut self, written: &PackageType, range: Range) -> Result<Type, Reported> {
        let signature = self.cx.module_type_path(written.signature);
        let constraints = written.constraints.iter();
        let mut constraints: Vec<_> =
            constraints.map(|(name, ty)| (name.clone(), self.annotation(*ty))).collect();
        let signature = signature?;
        let names = self.cx.names().clone();
        constraints.sort_by_cached_key(|(path, _)| {
            path.iter().map(|&name| names.text(name)).collect::<Vec<_>>()
        });
        if constraints.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            self.report(range, ExprProblem::RepeatedPackageConstraint);
        }
        let (names, types): (Vec<_>, Vec<_>) = constraints.into_iter().unzip();
        let package = Package { signature, names: names.into() };
        let package = self.cx.new_package(package, &types);
        self.cx.check_package(package, range);
        Ok(package)
    }

    /// Runs `work` with new variables, at the current level, for the quantified `names`. Gives
    /// those variables, each of which must still be one, and differ from the others.
    pub(crate) fn with_universals<T>(
        &mut self,
        names: &[Name],
        range: Range,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Types) {
        let level = self.cx.level();
        let mut universals: Types =
            names.iter().map(|&name| self.cx.node(TypeKind::Var(Some(name)), level)).collect();
        let hidden: Vec<_> = names
            .iter()
            .zip(&universals)
            .map(|(&name, &ty)| (name, self.type_variables.insert(name, ty)))
            .collect();
        let outer = self.universals.len();
        self.universals.extend_from_slice(&universals);
        let result = work(self);
        self.end_quantifier(outer);
        for (name, outer) in hidden.into_iter().rev() {
            match outer {
                Some(outer) => self.type_variables.insert(name, outer),
                None => self.type_variables.remove(&name),
            };
        }
        universals.iter_mut().for_each(|universal| *universal = self.cx.repr(*universal));
        let is_general = |index: usize| {
            let universal = universals[index];
            self.cx.is_variable(universal)
                && self.cx.level_of(universal) >= level
                && !universals[..index].contains(&universal)
        };
        if let Some(index) = (0..names.len()).find(|&index| !is_general(index)) {
            self.report(range, TypeProblem::NotUniversal(names[index]));
            universals.clear();
        }
        (result, universals)
    }

    /// A type under `'a 'b.`, and those variables. They are one level deeper than its others.
    pub(crate) fn poly_annotation(&mut self, poly: &PolyType) -> (Type, Types) {
        if poly.universals.is_empty() {
            return (self.annotation(poly.body), Types::new());
        }
        let (level, range) = (self.cx.level(), self.hir.types.range(poly.body));
        // The variable of an alias around it is one level deeper already, and must not take these.
        let (ty, universals) = self.at_level(level + 2, |this| {
            this.with_universals(&poly.universals, range, |this| this.annotation(poly.body))
        });
        for variable in self.cx.variables(&[ty]) {
            if self.cx.level_of(variable) > level && !universals.contains(&variable) {
                let holds_universal = |it: &Type| universals.contains(it);
                if !self.cx.variables(&[variable]).iter().any(holds_universal) {
                    self.cx.set_level(variable, level);
                }
            }
        }
        (ty, universals)
    }
}
