//! Declarations of types, extensions and values.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_normalize::decl;
use rondo_resolve::hir::{
    self, ConstructorArguments, ConstructorDecl, ExtensionConstructor, FieldDecl, ReferenceId,
    TypeDeclId, TypeId, TypeParam,
};
use rondo_typed::Uses;
use rondo_types::{
    Arguments, Constructor, Datatype, Decl, Extension, Field, Path, Predefined, Record, Reported,
    Scoped, Type, TypeKind, TypeList, Types, Variance, Variants,
};

use crate::errors::{DataProblem, DeclProblem, Subject, TypeProblem};
use crate::{Infer, Member};

impl Infer<'_> {
    /// The type of `val` or `external`, with all its variables quantified.
    pub fn scheme(&mut self, written: TypeId) -> Type {
        let ty = self.deeper(|this| this.annotation(written));
        self.check_quantified_value(written);
        self.cx.generalize(ty);
        ty
    }

    /// The declaration of the type at `path`.
    pub fn declare_type(&mut self, id: TypeDeclId, path: Path) -> Decl {
        let (written, range) = (&self.hir.type_decls[id], self.hir.type_decls.range(id));
        let decl = self.deeper(|this| {
            let params = this.parameters(&written.params);
            for &(left, right) in &written.constraints {
                let types = (this.annotation(left), this.annotation(right));
                this.require(Subject::Type, this.hir.types.range(left), types.0, types.1);
            }
            let datatype = this.datatype(&written.kind, path);
            let manifest = written.manifest.map(|ty| this.annotation(ty));
            let params = this.cx.new_list(&params);
            Decl {
                manifest,
                datatype,
                is_private: written.is_private,
                claimed: claims(&written.params),
                is_unboxed: written.is_unboxed,
                is_immediate: written.is_immediate,
                is_immediate64: written.is_immediate64,
                ..this.cx.abstract_decl(params, Some(this.span(range)))
            }
        });
        self.close_declaration(decl, written, range)
    }

    /// Quantifies the variables of a declaration, each of which must come from its parameters.
    fn close_declaration(&mut self, mut decl: Decl, written: &hir::TypeDecl, range: Range) -> Decl {
        let (params, mut bound, mut used) =
            (self.cx.to_vec(decl.params), Types::new(), Types::new());
        let mut own = Types::new();
        match &decl.datatype {
            Datatype::Record(record) => used.extend(record.types()),
            Datatype::Variant(variants) => {
                for constructor in &variants.constructors {
                    own.extend(constructor.result);
                    let types = if constructor.result.is_some() { &mut own } else { &mut used };
                    types.extend(self.cx.argument_types(constructor));
                }
            }
            Datatype::None | Datatype::Extensible => {}
        }
        let is_row = written.manifest.is_some_and(|ty| is_open_row(self.hir, ty));
        match decl.private_manifest() {
            Some(row) if is_row && self.cx.is_variable(row) => {
                bound.push(self.cx.node(TypeKind::Var(None), self.variable_level));
                used.extend(self.cx.children(row));
                own.push(row);
            }
            Some(row) if is_row && !self.cx.is_error(row) => {
                self.report(range, DeclProblem::PrivateRowWithoutVariable)
            }
            _ => used.extend(decl.manifest),
        }
        let row = decl.private_manifest().filter(|_| is_row).map(|row| self.cx.repr(row));
        bound.extend(row);
        self.require_bound(&params, &bound, &used, range);
        own.extend(decl.manifest);
        params.iter().chain(&bound).chain(&used).chain(&own).for_each(|&ty| self.cx.generalize(ty));
        if decl.is_private && decl.manifest.is_none() && !decl.is_datatype() {
            decl.is_private = false;
        }
        decl
    }

    /// A parameter binds the variables inside it. Any of the `others` binds itself alone.
    fn require_bound(&mut self, params: &[Type], others: &[Type], used: &[Type], range: Range) {
        let used = self.cx.variables(used);
        if used.is_empty() {
            return;
        }
        let bound: rustc_hash::FxHashSet<Type> = self
            .cx
            .variables(params)
            .into_iter()
            .chain(others.iter().map(|&it| self.cx.repr(it)))
            .collect();
        for variable in used {
            if self.cx.level_of(variable) > self.cx.level() && !bound.contains(&variable) {
                let earlier = self.cx.rejection().filter(|_| self.errors > 0);
                let reported = earlier
                    .unwrap_or_else(|| self.refuse(range, TypeProblem::UnboundVariable(variable)));
                self.cx.solve_as_error(variable, reported);
            }
        }
    }

    pub(crate) fn parameters(&mut self, params: &[TypeParam]) -> Types {
        let declare = |param: &TypeParam| {
            let variable = self.cx.node(TypeKind::Var(param.name), self.variable_level);
            if let Some(name) = param.name
                && self.type_variables.insert(name, variable).is_some()
            {
                self.report(param.range, DeclProblem::RepeatedParameter(name));
            }
            variable
        };
        params.iter().map(declare).collect()
    }

    fn datatype(&mut self, kind: &hir::TypeKind, path: Path) -> Datatype {
        match kind {
            hir::TypeKind::Abstract => Datatype::None,
            hir::TypeKind::Extensible => Datatype::Extensible,
            hir::TypeKind::Record(fields) => {
                Datatype::Record(self.record_type(fields.iter().map(|(_, field)| field)))
            }
            hir::TypeKind::Variant(constructors) => {
                let constructors = constructors.iter().map(|it| self.declare_constructor(it, path));
                Datatype::Variant(Arc::new(Variants::new(constructors.collect())))
            }
        }
    }

    fn record_type<'f>(&mut self, fields: impl Iterator<Item = &'f FieldDecl>) -> Arc<Record> {
        let declare = |field: &FieldDecl| {
            let (ty, span) = (self.declared_field_type(&field.ty), Some(self.span(field.range)));
            let alerts = self.hir.alerts_at(field.range);
            Field { name: field.name, is_mutable: field.is_mutable, ty, span, alerts }
        };
        Arc::new(Record::new(fields.map(declare).collect()))
    }

    fn constructor_arguments(&mut self, arguments: &ConstructorArguments) -> Arguments {
        match arguments {
            ConstructorArguments::Record(fields) => {
                Arguments::Record(self.record_type(fields.iter()))
            }
            ConstructorArguments::Tuple(types) => {
                let types = self.annotations(types);
                Arguments::Tuple(self.cx.new_list(&types))
            }
        }
    }

    fn declare_constructor(&mut self, written: &ConstructorDecl, owner: Path) -> Constructor {
        let (name, span) =
            (self.hir.bindings[written.binding].name, Some(self.span(written.range)));
        let alerts = self.hir.alerts_at(written.range);
        let Some(result) = written.result else {
            return Constructor {
                name,
                arguments: self.constructor_arguments(&written.arguments),
                result: None,
                span,
                alerts,
            };
        };
        let outer = std::mem::take(&mut self.type_variables);
        let ((arguments, mut ty), _) =
            self.with_universals(&written.universals, written.range, |this| {
                (this.constructor_arguments(&written.arguments), this.annotation(result))
            });
        let others = std::mem::replace(&mut self.type_variables, outer);
        if let Some(&variable) = others.values().min().filter(|_| !written.universals.is_empty()) {
            self.report(written.range, TypeProblem::UnboundVariable(variable));
        }
        if self.cx.path_of(ty).map(|path| rondo_normalize::canonical(self.cx, path))
            != Some(rondo_normalize::canonical(self.cx, owner))
            && !self.cx.is_error(ty)
        {
            let problem = DeclProblem::WrongResult { found: ty, owner };
            let reported = self.refuse(self.hir.types.range(result), problem);
            ty = self.cx.error_type(reported);
        }
        Constructor { name, arguments, result: Some(ty), span, alerts }
    }

    pub fn declare_exception(&mut self, constructor: &ExtensionConstructor) -> Extension {
        self.declare_extension_of(Predefined::Exn.path(), &[], constructor, false)
    }

    /// The type that `type t += …` extends, if it can be extended so.
    pub fn extended_type(
        &mut self,
        extension: &hir::Extension,
        is_definition: bool,
    ) -> Result<Path, Reported> {
        let range = self.hir.references.range(extension.extended);
        let (path, arity) = self.cx.type_path(extension.extended)?;
        if arity != extension.params.len() {
            let problem =
                TypeProblem::TypeArity { path, expected: arity, found: extension.params.len() };
            return Err(self.refuse(range, problem));
        }
        let id = decl(self.cx, path).ok_or_else(|| self.unfinished_owner(range))?;
        let inner = rondo_normalize::substitution_step(self.cx, path)
            .and_then(|(inner, _)| decl(self.cx, inner));
        let decl = self.cx.decl(inner.unwrap_or(id));
        let adds_cases =
            extension.constructors.iter().any(|it| matches!(it, ExtensionConstructor::New(_)));
        if !matches!(decl.datatype, Datatype::Extensible) {
            return Err(self.refuse(range, DeclProblem::NotExtensible(path)));
        } else if decl.is_private && adds_cases && is_definition {
            self.report(range, DataProblem::Private(path));
        }
        Ok(path)
    }

    pub fn declare_extension_of(
        &mut self,
        extended: Path,
        params: &[TypeParam],
        constructor: &ExtensionConstructor,
        is_private: bool,
    ) -> Extension {
        self.type_variables.clear();
        let range = self.hir.bindings.range(constructor.binding());
        let (params, constructor) = self.deeper(|this| {
            let params = this.parameters(params);
            if let Some(id) = decl(this.cx, extended) {
                let declared = this.cx.to_vec(this.cx.decl(id).params);
                for (declared, &param) in
                    this.cx.instance().of_all(&declared).into_iter().zip(&params)
                {
                    this.require(Subject::Type, range, param, declared);
                }
            }
            let constructor = match *constructor {
                ExtensionConstructor::New(ref written) => {
                    this.declare_constructor(written, extended)
                }
                ExtensionConstructor::Rebind { binding, original, range } => {
                    let name = this.hir.bindings[binding].name;
                    let original = this.rebound(original, extended, &params, is_private);
                    let (arguments, result) =
                        original.unwrap_or((Arguments::Tuple(TypeList::default()), None));
                    let (span, alerts) = (Some(this.span(range)), this.hir.alerts_at(range));
                    Constructor { name, arguments, result, span, alerts }
                }
            };
            (params, constructor)
        });
        let used = self.cx.argument_types(&constructor);
        if constructor.result.is_none() {
            self.require_bound(&params, &[], &used, range);
        }
        params
            .iter()
            .chain(&used)
            .chain(&constructor.result)
            .for_each(|&ty| self.cx.generalize(ty));
        Extension { extended, params: self.cx.new_list(&params), constructor, is_private }
    }

    /// The arguments and result of the extension that `A = B` gives another name.
    fn rebound(
        &mut self,
        original: ReferenceId,
        extended: Path,
        params: &[Type],
        is_private: bool,
    ) -> Result<(Arguments, Option<Type>), Reported> {
        let range = self.hir.references.range(original);
        let extension = match self.cx.members(original, false).pop() {
            Some(Member::Extension(extension, resolution)) => {
                self.record_extension(original, &extension, resolution);
                self.use_constructor(original, &extension.constructor, Uses::exported(is_private));
                extension
            }
            Some(Member::Of(owner)) => {
                return Err(self.refuse(range, DeclProblem::NotExtensible(owner)));
            }
            Some(Member::Broken(reported)) => return Err(reported),
            None => return Err(self.cx.report_unbound(original)),
        };
        if extension.is_private && !is_private {
            self.report(range, DataProblem::Private(extension.extended));
        }
        let own = self.cx.to_vec(extension.params);
        let own = self.cx.con(extension.extended, &own);
        let (constructor, result) =
            crate::constructors::instantiate_constructor(self.cx, &extension.constructor, own);
        let fresh: Types = params.iter().map(|_| self.cx.var()).collect();
        let expected =
            self.cx.con(extended, if constructor.result.is_some() { &fresh } else { params });
        self.try_require(Subject::Constructor, range, result, expected)?;
        // An abbreviation may not swap the parameters.
        let paths = [extension.extended, extended].map(|path| self.cx.con(path, params));
        if self.cx.list(extension.params).len() == params.len() {
            self.require(Subject::Constructor, range, paths[0], paths[1]);
        }
        Ok((constructor.arguments, constructor.result.map(|_| expected)))
    }
}

pub(crate) fn claims(params: &[TypeParam]) -> Arc<[Variance]> {
    let claim = |param: &TypeParam| {
        Variance::claimed(!param.is_contravariant, !param.is_covariant, param.is_injective)
    };
    if params.iter().all(|param| claim(param) == Variance::UNKNOWN) {
        Arc::default()
    } else {
        params.iter().map(claim).collect()
    }
}

/// Whether a type is written as a variant with a lower or an upper bound, or as an open object.
fn is_open_row(hir: &hir::Hir, mut ty: TypeId) -> bool {
    while let hir::Type::Alias(inner, _) = hir.types[ty] {
        ty = inner;
    }
    match &hir.types[ty] {
        hir::Type::Variant(variant) => !matches!(variant.bound, hir::RowBound::Exact),
        hir::Type::Object { is_open, .. } => *is_open,
        other => matches!(other, hir::Type::Subclass(..)),
    }
}
