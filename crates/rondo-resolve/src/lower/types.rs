//! Type expressions.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{ArgLabel, Name, Namespace};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{FileKind, Node, SyntaxKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowerer;
use crate::error::{Feature, NotOcaml, Problem};
use crate::hir::{
    MethodField, PackageType, PolyType, RowBound, RowField, Type, TypeId, VariantType,
};

impl<'a> Lowerer<'a> {
    pub(super) fn ty(&mut self, ty: Option<ast::Type<'a>>) -> TypeId {
        let Some(ty) = ty else { return self.hir.types.alloc(Type::Missing, self.hole) };
        let lowered = match self.refuse_keyword_extension(ty.node()) {
            true => None,
            false => with_stack(|| self.whole_type(ty)),
        };
        lowered.unwrap_or_else(|| self.hir.types.alloc(Type::Missing, ty.range()))
    }

    pub(super) fn types(&mut self, types: impl Iterator<Item = ast::Type<'a>>) -> Vec<TypeId> {
        types.map(|ty| self.ty(Some(ty))).collect()
    }

    pub(super) fn poly_type(&mut self, ty: Option<ast::Type<'a>>) -> PolyType {
        let (variables, body) = match ty {
            Some(ast::Type::PolyType(poly)) => (poly.type_vars(), poly.ty()),
            _ => (None, ty),
        };
        PolyType { universals: self.universals(variables), body: self.ty(body) }
    }

    pub(super) fn universals(&mut self, variables: Option<ast::TypeVars<'a>>) -> Vec<Name> {
        let variables = variables.into_iter().flat_map(ast::TypeVars::var_types);
        variables.filter_map(|variable| Some(self.name(variable.name()?.text()))).collect()
    }

    pub(super) fn type_variable(&mut self, variable: ast::VarType<'a>) -> Option<Name> {
        let text = variable.name()?.text();
        let name = self.name(text);
        if text.starts_with('_') {
            self.report(variable.range(), Problem::ReservedTypeVariable(name));
        }
        Some(name)
    }

    fn whole_type(&mut self, ty: ast::Type<'a>) -> Option<TypeId> {
        use ast::Type as T;
        let range = ty.range();
        let lowered = match ty {
            T::VarType(it) => Type::Var(self.type_variable(it)?),
            T::WildcardType(_) => Type::Any,
            T::PathType(it) => {
                let arguments = self.types(it.args()).into();
                Type::Named(self.reference(it.path(), Namespace::Type)?, arguments)
            }
            T::ArrowType(it) => {
                let mut sides = it.node().children();
                Type::Arrow(
                    self.arrow_label(it.node()),
                    self.ty(sides.next()),
                    self.ty(sides.next()),
                )
            }
            T::TupleType(it) => {
                Type::Tuple(Some(self.types(it.types())).filter(|parts| parts.len() > 1)?.into())
            }
            T::AliasType(it) => {
                let T::VarType(alias) = it.alias()? else { return None };
                Type::Alias(self.ty(it.inner()), self.type_variable(alias)?)
            }
            T::ParenType(it) => return Some(self.ty(it.ty())),
            T::AttributedType(it) => return Some(self.ty(it.ty())),
            T::PolyType(_) => return Some(self.quantified_value_type(ty)),
            // Only a `let` may have one, and it takes it apart.
            T::LocallyAbstractType(_) => return None,
            T::VariantType(it) => Type::Variant(Box::new(self.variant_type(it)?)),
            T::PackageType(it) => Type::Package(Box::new(self.package_type(it.module_type()?)?)),
            T::OpenType(it) => {
                self.scoped(|this| Type::Open(this.open_path(it.path()), this.ty(it.ty())))
            }
            T::ObjectType(it) => self.object_type(it)?,
            T::ClassPathType(it) => {
                let arguments = self.types(it.args()).into();
                Type::Subclass(self.reference(it.path(), Namespace::ClassType)?, arguments)
            }
            T::ExtensionType(_) => self.extension_type(range),
        };
        Some(self.hir.types.alloc(lowered, range))
    }

    /// The `t` of `val x : 'a. t`. Its variables are quantified anyway, but must all be listed.
    fn quantified_value_type(&mut self, ty: ast::Type<'a>) -> TypeId {
        let earlier = self.hir.types.len();
        let PolyType { universals, body } = self.poly_type(Some(ty));
        let parts = || self.hir.types.iter().rev().take(self.hir.types.len() - earlier);
        let aliases = parts().filter_map(|(_, part)| match part {
            Type::Alias(_, name) => Some(*name),
            _ => None,
        });
        let bound: FxHashSet<Name> = universals.iter().copied().chain(aliases).collect();
        let unlisted = parts().find_map(|(id, part)| match part {
            Type::Var(name) if !bound.contains(name) => Some((id, *name)),
            _ => None,
        });
        if let Some((id, name)) = unlisted {
            self.report(self.hir.types.range(id), Problem::UnlistedTypeVariable(name));
        }
        self.forbid_wildcards(earlier);
        self.hir.value_universals.insert(body, universals);
        body
    }

    /// For a type that lists its variables, and whose nodes are all but the `earlier` ones.
    pub(super) fn forbid_wildcards(&mut self, earlier: usize) {
        let parts = self.hir.types.iter().rev().take(self.hir.types.len() - earlier);
        let wildcard = { parts }.find(|(_, part)| matches!(part, Type::Any)).map(|(id, _)| id);
        if let Some(id) = wildcard {
            self.warn(self.hir.types.range(id), NotOcaml::WildcardUnderQuantifier);
        }
    }

    /// An interface may have an extension node, so that the rest of a library can be used.
    fn extension_type(&mut self, range: Range) -> Type {
        if self.parse.kind() == FileKind::Interface {
            return Type::Unsupported;
        }
        self.refuse(range, Feature::ExtensionNodes);
        Type::Missing
    }

    fn object_type(&mut self, object: ast::ObjectType<'a>) -> Option<Type> {
        let mut fields = Vec::new();
        for child in object.node().child_nodes() {
            if let Some(method) = ast::MethodType::cast(child) {
                let name = self.name(method.lident()?.text());
                fields.push(MethodField::Method(name, self.poly_type(method.ty())));
            } else if let Some(parent) = ast::Type::cast(child) {
                fields.push(MethodField::Inherit(self.ty(Some(parent))));
            }
        }
        Some(Type::Object { fields: fields.into(), is_open: object.dot2_token().is_some() })
    }

    pub(super) fn arrow_label(&mut self, arrow: Node<'a>) -> ArgLabel {
        let mut tokens = arrow.tokens();
        let Some(first) = tokens.next() else { return ArgLabel::None };
        match first.kind() {
            SyntaxKind::Lident => ArgLabel::Labelled(self.name(first.text())),
            SyntaxKind::Arrow => ArgLabel::None,
            _ => self.label(first, tokens.next()).unwrap_or(ArgLabel::None),
        }
    }

    fn variant_type(&mut self, variant: ast::VariantType<'a>) -> Option<VariantType> {
        let fields = variant.row_fields().map(|field| self.row_field(field));
        let fields = fields.collect::<Option<_>>()?;
        let bound = match variant.opener()?.kind() {
            SyntaxKind::LBracket => RowBound::Exact,
            SyntaxKind::LBracketGreater => RowBound::AtLeast,
            _ => {
                let present = variant.present().filter_map(ast::Tag::name);
                RowBound::AtMost(present.map(|name| self.name(name.text())).collect())
            }
        };
        Some(VariantType { fields, bound })
    }

    fn row_field(&mut self, field: ast::RowField<'a>) -> Option<RowField> {
        Some(match field {
            ast::RowField::Type(ty) => RowField::Inherit(self.ty(Some(ty))),
            ast::RowField::TagField(tag) => RowField::Tag {
                name: self.name(tag.tag()?.name()?.text()),
                is_constant: tag.of_token().is_none() || tag.constant_mark().is_some(),
                arguments: self.types(tag.types()),
                range: tag.range(),
            },
        })
    }

    fn package_type(&mut self, written: ast::ModuleType<'a>) -> Option<PackageType> {
        let (base, with) = match bare(written)? {
            ast::ModuleType::WithModuleType(with) => (bare(with.module_type()?)?, Some(with)),
            base => (base, None),
        };
        let ast::ModuleType::PathModuleType(base) = base else {
            self.report(written.range(), Problem::NotAPackageType);
            return None;
        };
        let signature = self.reference(base.path(), Namespace::ModuleType)?;
        let (mut constraints, mut seen) = (Vec::new(), FxHashMap::default());
        for constraint in with.into_iter().flat_map(ast::WithModuleType::with_constraints) {
            let range = constraint.range();
            let Some(equation) = plain_equation(constraint) else {
                self.report(range, Problem::NotAPackageType);
                return None;
            };
            let (mut path, name) = self.components(equation.path())?;
            path.push(name);
            if let Some(first) = seen.insert(path.clone(), range) {
                self.report(range, Problem::ConstrainedTwice { name, first });
                return None;
            }
            constraints.push((path, self.ty(equation.ty())));
        }
        Some(PackageType { signature, constraints })
    }
}

/// A module type without the brackets and attributes around it.
fn bare(mut written: ast::ModuleType<'_>) -> Option<ast::ModuleType<'_>> {
    loop {
        written = match written {
            ast::ModuleType::ParenModuleType(it) => it.module_type()?,
            ast::ModuleType::AttributedModuleType(it) => it.module_type()?,
            _ => return Some(written),
        };
    }
}

/// The constraint, if it is `type t = u` and no more.
fn plain_equation(constraint: ast::WithConstraint<'_>) -> Option<ast::WithType<'_>> {
    let ast::WithConstraint::WithType(it) = constraint else { return None };
    let is_plain = it.type_params().next().is_none()
        && it.colon_equal_token().is_none()
        && it.private_token().is_none()
        && it.type_constraints().next().is_none();
    is_plain.then_some(it)
}
