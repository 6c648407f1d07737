//! The types of expressions.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{ArgLabel, Name};
use rondo_resolve::hir::{Expr, ExprId, LetOperator, Literal, Pattern, ReferenceId};
use rondo_typed::{External, Operand};
use rondo_types::{Predefined, Presence, Row, Scoped, Type, TypeKind, Types};

use crate::Infer;
use crate::cases::Matching;
use crate::context::Reading;
use crate::errors::{DataProblem, ExprProblem, PatternProblem, Subject};
use crate::format::format_type;
use crate::unify::as_declared;

impl<'h> Infer<'h> {
    /// Checks an expression that stands alone as an item.
    pub fn evaluation(&mut self, expr: ExprId) -> Type {
        self.reading = Reading::Expression;
        let ty = self.deeper(|this| this.infer(expr));
        self.finish();
        ty
    }

    /// The package type of the expression in `(val e)`, which is not generalised.
    pub fn unpacked(&mut self, expr: ExprId) -> Type {
        let ty = self.evaluation(expr);
        self.opened_package(ty, self.hir.exprs.range(expr))
    }

    /// The type of a package that is being opened. Its module's types may hold no variables.
    pub(crate) fn opened_package(&mut self, ty: Type, range: Range) -> Type {
        let package = self.known_package(ty, range);
        if self.cx.variables(&[package]).is_empty() {
            return package;
        }
        let reported = self.refuse(range, ExprProblem::OpenPackage(package));
        self.cx.error_type(reported)
    }

    /// The head of a type that must be known to be a package; or the error type.
    pub(crate) fn known_package(&mut self, ty: Type, range: Range) -> Type {
        let head = self.head(ty);
        let problem = match self.cx.kind(head) {
            TypeKind::Package(..) | TypeKind::Error(_) => return head,
            TypeKind::Var(_) => ExprProblem::UnknownPackage,
            _ => ExprProblem::NotAPackage(ty),
        };
        let reported = self.refuse(range, problem);
        self.cx.error_type(reported)
    }

    pub(crate) fn infer(&mut self, id: ExprId) -> Type {
        with_stack(|| self.own_type(id)).unwrap_or_else(|| {
            let ty = self.cx.var();
            self.check(id, ty);
            ty
        })
    }

    /// The type of an expression that has no use for the type that is expected of it.
    fn own_type(&mut self, id: ExprId) -> Option<Type> {
        let hir = self.hir;
        Some(match &hir.exprs[id] {
            Expr::Missing => self.missing_type(),
            Expr::Literal(literal) => self.literal_type(literal),
            &Expr::Name(reference) => {
                let ty = self.variable(reference);
                if self.is_inline_record(ty) {
                    let reported =
                        self.refuse(hir.exprs.range(id), DataProblem::InlineRecordEscapes);
                    return Some(self.cx.error_type(reported));
                }
                ty
            }
            Expr::Apply(function, arguments) => self.application(id, *function, arguments),
            &Expr::Field(record, label) => self.field(record, label),
            &Expr::SetField(record, label, value) => self.set_field(record, label, value),
            &Expr::While(condition, body) => {
                self.check_base(condition, Predefined::Bool);
                self.statement(body);
                if self.is_constructor(condition, Name::TRUE) {
                    self.cx.var()
                } else {
                    self.cx.base(Predefined::Unit)
                }
            }
            &Expr::For { index, from, to, body, .. } => {
                self.check_base(from, Predefined::Int);
                self.check_base(to, Predefined::Int);
                if !matches!(hir.patterns[index], Pattern::Var(_) | Pattern::Any | Pattern::Missing)
                {
                    self.report(hir.patterns.range(index), PatternProblem::NotAVariable);
                }
                let int = self.cx.base(Predefined::Int);
                self.single_case(index, int, |this| this.statement(body));
                self.cx.base(Predefined::Unit)
            }
            &Expr::Constraint(inner, written) => {
                let ty = self.annotation(written);
                self.argument(inner, ty);
                ty
            }
            &Expr::Coerce { expr, from, to } => {
                self.coercion(from, to, hir.exprs.range(id), |this, ty| this.argument(expr, ty))
            }
            &Expr::Assert(condition) => {
                self.check_base(condition, Predefined::Bool);
                if self.is_constructor(condition, Name::FALSE) {
                    self.cx.var()
                } else {
                    self.cx.base(Predefined::Unit)
                }
            }
            &Expr::Object(object) => self.immediate_object(object),
            &Expr::New(class) => self.new_object(class),
            &Expr::Send(object, name, range) => self.send(id, object, name, range),
            &Expr::SetVariable(variable, value) => self.set_variable(variable, value),
            Expr::Override(object, fields) => {
                self.copy_object(*object, fields, hir.exprs.range(id))
            }
            &Expr::ExtensionConstructor(reference) => self.extension_constructor(reference),
            Expr::Unreachable => {
                let reported =
                    self.refuse(hir.exprs.range(id), PatternProblem::MisplacedRefutation);
                self.cx.error_type(reported)
            }
            _ => return None,
        })
    }

    pub(crate) fn check(&mut self, id: ExprId, expected: Type) {
        with_stack(|| {
            // A chain of `let`, `;` or `else if` takes no stack.
            let mut next = Some(id);
            while let Some(id) = next {
                next = self.check_head(id, expected);
            }
        });
    }

    /// Checks an expression, apart from a last part that has the same type, which it gives back.
    fn check_head(&mut self, id: ExprId, expected: Type) -> Option<ExprId> {
        let hir = self.hir;
        let range = hir.exprs.range(id);
        match &hir.exprs[id] {
            Expr::Literal(Literal::String(text)) if self.is_format(expected) => {
                if let Some(facts) = self.for_ocaml() {
                    facts.formats.insert(id);
                }
                self.format(text, expected, range)
            }
            Expr::Let(group, body) => return self.local_let(group, *body, expected),
            &Expr::LetItem(item, body) => self.deeper(|this| {
                this.cx.local_item(item);
                this.check(body, expected);
            }),
            Expr::LetOperator(operator) => self.let_operator(operator, expected, range),
            Expr::Function(function) => self.function(function, expected, range),
            Expr::Match(scrutinee, cases) => {
                let ty = self.scrutinee(*scrutinee);
                self.warn_of_scrutinee(*scrutinee, ty, cases);
                self.cases(cases, Matching::Expression, ty, expected, range);
            }
            Expr::Try(body, cases) => {
                self.check(*body, expected);
                let exn = self.cx.base(Predefined::Exn);
                self.cases(cases, Matching::Handler, exn, expected, range);
            }
            Expr::Handle(ordinary, cases) => self.handler(*ordinary, cases, expected, range),
            Expr::Tuple(parts) => {
                let types = self.tuple_parts(parts.len(), expected, Subject::Expression, range);
                parts.iter().zip(types).for_each(|(&part, ty)| self.check(part, ty));
            }
            &Expr::Construct(constructor, argument) => {
                self.construct(constructor, argument, expected, range)
            }
            &Expr::Tag(tag, argument) => self.tag(tag, argument, expected, range),
            Expr::Record { base, fields } => {
                self.cx.facts().blocks.push((id, expected));
                self.record(*base, fields, expected, range);
            }
            Expr::Array(elements) => {
                self.cx.facts().blocks.push((id, expected));
                let element = self.content(Predefined::Array, expected, Subject::Expression, range);
                elements.iter().for_each(|&it| self.check(it, element));
            }
            &Expr::If(condition, yes, no) => {
                self.check_base(condition, Predefined::Bool);
                if no.is_some() {
                    self.check(yes, expected);
                    return no;
                }
                let unit = self.check_base(yes, Predefined::Unit);
                self.require(Subject::Expression, range, unit, expected);
            }
            Expr::Sequence(parts) => {
                let (last, statements) = parts.split_last()?;
                statements.iter().for_each(|&statement| self.statement(statement));
                return Some(*last);
            }
            &Expr::Lazy(inner) => {
                let content = self.content(Predefined::Lazy, expected, Subject::Expression, range);
                self.check(inner, content);
            }
            &Expr::Pack(module) => {
                let package = self.known_package(expected, range);
                self.cx.pack(module, package);
            }
            _ => {
                let found = self.own_type(id)?;
                self.require(Subject::Expression, range, found, expected);
            }
        }
        None
    }

    /// An expression whose value is dropped.
    fn statement(&mut self, id: ExprId) {
        // One level deeper, a variable that nothing outside mentions can be told from the rest.
        let found = self.deeper(|this| this.infer(id));
        self.warn_of_statement(id, found);
        if self.cx.has_strict_sequences() {
            let unit = self.cx.base(Predefined::Unit);
            self.require(Subject::Expression, self.hir.exprs.range(id), found, unit);
        }
    }

    fn check_base(&mut self, id: ExprId, ty: Predefined) -> Type {
        let ty = self.cx.base(ty);
        self.check(id, ty);
        ty
    }

    fn is_constructor(&self, id: ExprId, name: Name) -> bool {
        let Expr::Construct(constructor, None) = self.hir.exprs[id] else { return false };
        self.hir.references[constructor].name == name
    }

    pub(crate) fn literal_type(&mut self, literal: &Literal) -> Type {
        self.cx.base(match literal {
            Literal::Int(_) => Predefined::Int,
            Literal::Int32(_) => Predefined::Int32,
            Literal::Int64(_) => Predefined::Int64,
            Literal::Nativeint(_) => Predefined::Nativeint,
            Literal::Float(_) => Predefined::Float,
            Literal::Char(_) => Predefined::Char,
            Literal::String(_) => Predefined::String,
        })
    }

    pub(crate) fn variable(&mut self, reference: ReferenceId) -> Type {
        let value = match self
            .cx
            .value(reference)
            .and_then(|it| self.admit_object_name(reference).map(|_| it))
        {
            Ok(value) => value,
            Err(reported) => return self.cx.error_type(reported),
        };
        if self.cx.holds_unsupported(&[value.ty]) {
            let reported = self.cx.fail(rondo_types::Fault::Unsupported);
            self.report_fault(self.hir.references.range(reference));
            return self.cx.error_type(reported);
        }
        if value.is_provisional {
            self.provisional_use = Some(self.hir.references.range(reference));
        }
        self.unwatch_outer_variable(value.ty);
        self.latest_instance = self.cx.type_count();
        let ty = self.cx.instantiate(value.ty);
        let ty = as_declared(self.cx, ty);
        if let Some(primitive) = value.primitive {
            let external = External {
                primitive: primitive.name,
                arity: primitive.arity,
                operand: Operand::Unknown,
            };
            if self.cx.level_of(value.ty) == rondo_types::GENERIC {
                self.primitives.push((reference, ty));
            }
            self.typed().externals.insert(reference, external);
        } else if self.extremum(reference).is_some() {
            self.primitives.push((reference, ty));
        }
        ty
    }

    /// The type of what is matched, left open at the level of the patterns where that is sound.
    pub(crate) fn scrutinee(&mut self, id: ExprId) -> Type {
        let ty = self.deeper(|this| this.deeper(|this| this.infer(id)));
        self.restrict(id, ty);
        ty
    }

    /// The components of the tuple that is expected.
    pub(crate) fn tuple_parts(
        &mut self,
        count: usize,
        expected: Type,
        subject: Subject,
        range: Range,
    ) -> Types {
        if let TypeKind::Tuple(parts) = self.cx.kind(expected)
            && parts.len() == count
        {
            return self.cx.to_vec(parts);
        }
        let parts: Types = (0..count).map(|_| self.cx.var()).collect();
        let tuple = self.cx.tuple(&parts);
        let outcome =
            self.try_require(subject, range, tuple, expected).and_then(|()| self.intact(expected));
        parts.into_iter().map(|part| self.or_error(outcome.map(|()| part))).collect()
    }

    /// The argument of the predefined type that is expected.
    pub(crate) fn content(
        &mut self,
        container: Predefined,
        expected: Type,
        subject: Subject,
        range: Range,
    ) -> Type {
        let content = self.cx.var();
        let whole = self.applied(container, content);
        let outcome =
            self.try_require(subject, range, whole, expected).and_then(|()| self.intact(expected));
        self.or_error(outcome.map(|()| content))
    }

    fn tag(&mut self, tag: Name, argument: Option<ExprId>, expected: Type, range: Range) {
        let (hash, head) = (self.cx.names().tag_hash(tag), self.head(expected));

        let known =
            self.cx.row_of(head).filter(|row| !row.is_object()).and_then(|row| {
                row.field(hash).filter(|it| it.tag == tag && it.is_present()).cloned()
            });
        match (known.as_ref().map(|field| &field.arguments[..]), argument) {
            (Some([]), None) => {}
            (Some(&[ty]), Some(argument)) => self.argument(argument, ty),
            _ => {
                let argument = argument.map(|argument| self.infer(argument));
                let argument = argument.map(|ty| self.watched(ty));
                let fields = vec![self.cx.row_field(tag, Presence::Present, argument)];
                let found = self.cx.row_type(Row { fields, ..Row::default() });
                self.require(Subject::Expression, range, found, expected);
            }
        }
    }

    fn is_format(&mut self, expected: Type) -> bool {
        let head = self.head(expected);
        let TypeKind::Con(path, arguments) = self.cx.kind(head) else { return false };
        arguments.len() == 6 && self.cx.format6() == Some(path)
    }

    fn format(&mut self, text: &[u8], expected: Type, range: Range) {
        let Some(format6) = self.cx.format6() else { return };
        match format_type(self.cx, format6, text) {
            Ok(found) => self.require(Subject::Expression, range, found, expected),
            Err(error) => {
                let reported = self.refuse(range, ExprProblem::Format(error));
                for variable in self.cx.variables(&[expected]) {
                    self.cx.solve_as_error(variable, reported);
                }
            }
        }
    }

    /// `let* p = a and* q = b in e` is `( let* ) (( and* ) a b) (fun (p, q) -> e)`.
    fn let_operator(&mut self, operator: &'h LetOperator, expected: Type, range: Range) {
        let Some((&(bind, _, _), others)) = operator.operands.split_first() else { return };
        let parts: Types = operator.operands.iter().map(|_| self.cx.var()).collect();
        let parameter =
            parts[1..].iter().fold(parts[0], |left, &right| self.cx.tuple(&[left, right]));
        let [mut operand, body, result] = [(); 3].map(|()| self.cx.var());
        let continuation = self.cx.arrow(ArgLabel::None, parameter, body);
        self.binary_operator(bind, operand, continuation, result);
        let mut operands = Types::new();
        for &(and, _, _) in others.iter().rev() {
            let (left, right) = (self.cx.var(), self.cx.var());
            self.binary_operator(and, left, right, operand);
            operands.push(right);
            operand = left;
        }
        operands.push(operand);
        operator
            .operands
            .iter()
            .zip(operands.into_iter().rev())
            .for_each(|(&(_, _, value), ty)| self.check(value, ty));
        self.operand_patterns(operator, &parts, body);
        self.require(Subject::Expression, range, result, expected);
    }

    fn binary_operator(&mut self, operator: ReferenceId, left: Type, right: Type, result: Type) {
        let partial = self.cx.arrow(ArgLabel::None, right, result);
        let (expected, found) =
            (self.cx.arrow(ArgLabel::None, left, partial), self.variable(operator));
        if let Some(reported) = self.cx.as_error(found) {
            [left, right, result].into_iter().for_each(|ty| self.cx.solve_as_error(ty, reported));
        }
        self.require(Subject::Expression, self.hir.references.range(operator), found, expected);
    }

    /// Checks the patterns that `parts` are left for, and then the body.
    fn operand_patterns(&mut self, operator: &'h LetOperator, parts: &[Type], body: Type) {
        let Some((&ty, rest)) = parts.split_first() else { return self.check(operator.body, body) };
        let (_, pattern, _) = operator.operands[operator.operands.len() - parts.len()];
        self.single_case(pattern, ty, |this| {
            with_stack(|| this.operand_patterns(operator, rest, body))
        });
    }
}
