//! The types of class expressions.

use rondo_diagnostics::with_stack;
use rondo_names::ArgLabel;
use rondo_resolve::hir::{
    ClassExpr, ClassExprId, ClassTypeId, ExprId, PatternId, ReferenceId, TypeId,
};
use rondo_typed::Argument;
use rondo_types::{ClassType, Predefined, Reported, Stage, Type};

use super::matching::match_class_types;
use crate::application::{Given, Plan};
use crate::errors::ObjectProblem;
use crate::inclusion::require;
use crate::pattern::Bound;
use crate::{Difference, Infer};

impl Infer<'_> {
    /// `is_virtual` says whether it may leave members undefined.
    pub(super) fn class_expr(
        &mut self,
        id: ClassExprId,
        is_virtual: bool,
    ) -> Result<ClassType, Reported> {
        let hir = self.hir;
        let ty = with_stack(|| match hir.class_exprs[id] {
            ClassExpr::Missing => Err(self.cx.expect_error("missing syntax")),
            ClassExpr::Name(name, ref arguments) => self.named_class(name, arguments),
            ClassExpr::Object(object) => self.class_body(object, is_virtual),
            ClassExpr::Function { label, default, pattern, body } => {
                let parameter = self.class_parameter(label, default, pattern);
                let mut ty = self.class_expr(body, is_virtual)?;
                self.warn_of_optional(label, pattern, &ty.parameters);
                ty.parameters.insert(0, (label, parameter));
                Ok(ty)
            }
            ClassExpr::Apply(class, ref arguments) => {
                let ty = self.class_expr(class, is_virtual);
                let ty =
                    ty.inspect_err(|&it| self.check_orphans(arguments.iter().map(|it| it.1), it))?;
                self.class_application(id, ty, arguments)
            }
            ClassExpr::Let(ref group, body) => {
                let unfinished = self.scopeless_group(group);
                self.restrict_all(&unfinished);
                self.check_generality(&unfinished);
                self.generalize_all(&unfinished);
                self.class_expr(body, is_virtual)
            }
            ClassExpr::Open(item, body) => {
                self.cx.local_item(item);
                self.class_expr(body, is_virtual)
            }
            ClassExpr::Constraint(class, written) => {
                self.constrained_class(class, written, is_virtual)
            }
        })?;
        self.record_class(id, &ty);
        Ok(ty)
    }

    pub(super) fn record_class(&mut self, id: ClassExprId, ty: &ClassType) {
        let layout = self.layout(ty);
        self.typed().objects.classes.insert(id, layout);
    }

    /// A class or a class type whose members are needed.
    pub(super) fn named_class(
        &mut self,
        name: ReferenceId,
        arguments: &[TypeId],
    ) -> Result<ClassType, Reported> {
        let class = self.cx.class(name, true)?;
        if let Stage::Declared(_) = class.stage {
            let problem = ObjectProblem::UnfinishedParent(self.hir.references[name].name);
            return Err(self.refuse(self.hir.references.range(name), problem));
        }
        self.class_instance(&class, name, Some(arguments))
    }

    fn class_parameter(
        &mut self,
        label: ArgLabel,
        default: Option<ExprId>,
        pattern: PatternId,
    ) -> Type {
        let (content, mut bound) = (self.cx.var(), Bound::default());
        let parameter =
            if label.is_optional() { self.applied(Predefined::Option, content) } else { content };
        let (matched, errors) = (if default.is_some() { content } else { parameter }, self.errors);
        let pat = self.pattern(pattern, matched, &mut bound);
        self.close_variants(&[pat], &bound.variants);
        self.refuse_unpacks(&bound);
        if self.errors == errors {
            self.check_irrefutable(pat, pattern, matched);
        }
        default.into_iter().for_each(|default| self.check(default, content));
        parameter
    }

    fn class_application(
        &mut self,
        id: ClassExprId,
        mut class: ClassType,
        arguments: &[(ArgLabel, ExprId)],
    ) -> Result<ClassType, Reported> {
        let function = self.curried(&class.parameters, class.self_type);
        let (mut given, mut plan): (Given, _) =
            (arguments.iter().rev().copied().collect(), Plan::new());
        let mut has_labels = arguments.iter().any(|(label, _)| *label != ArgLabel::None);
        self.known_parameters(function, &mut given, &mut plan, &mut has_labels);
        self.warn_of_omitted_labels(self.hir.class_exprs.range(id), function, arguments, &plan);
        self.check_plan(&plan);
        if let Some(&(label, extra)) = given.last() {
            let reported =
                self.refuse(self.hir.exprs.range(extra), ObjectProblem::ExtraArgument(label));
            self.check_orphans(given.iter().map(|it| it.1), reported);
            return Err(reported);
        }
        let mut taken = plan.iter().map(|(argument, _)| !matches!(argument, Argument::Omitted(_)));
        class.parameters.retain(|_| taken.next() != Some(true));
        self.typed().objects.applications.insert(id, plan.iter().map(|it| it.0).collect());
        Ok(class)
    }

    pub(super) fn curried(&mut self, parameters: &[(ArgLabel, Type)], result: Type) -> Type {
        parameters.iter().rfold(result, |result, &(label, ty)| self.cx.arrow(label, ty, result))
    }

    fn constrained_class(
        &mut self,
        class: ClassExprId,
        written: ClassTypeId,
        is_virtual: bool,
    ) -> Result<ClassType, Reported> {
        let range = self.hir.class_types.range(written);
        let (actual, expected) = (self.class_expr(class, is_virtual), self.class_type(written));
        let mut expected = expected?;
        if let Ok(mut actual) = actual {
            self.settle(&mut actual, range);
            self.settle(&mut expected, range);
            self.record_class(class, &actual);
            // As in OCaml, the class may be an instance of the type only by its own variables.
            let [own, mut written] =
                [&actual, &expected].map(|it| self.cx.variables(&it.types().collect::<Vec<_>>()));
            written.retain(|it| !own.contains(it) && self.cx.row_of(*it).is_none());
            let outcome = match_class_types(self.cx, &actual, &expected, true).and_then(|()| {
                require(written.iter().all(|&it| self.cx.is_variable(it)), Difference::Type)
            });
            if let Err(difference) = outcome {
                self.report(range, ObjectProblem::Constraint(difference));
            }
        }
        Ok(expected)
    }
}
