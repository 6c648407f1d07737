//! Declarations of types, constructors and fields.

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Node, Token};
use rustc_hash::FxHashMap;

use super::attributes::has_attribute;
use super::scope::Defined;
use super::{Ident, Lowerer};
use crate::error::{NotOcaml, Problem};
use crate::hir::{
    BindingId, ConstructorArguments, ConstructorDecl, Extension, ExtensionConstructor, FieldDecl,
    Hir, Item, ItemId, TypeDecl, TypeDeclId, TypeId, TypeKind, TypeParam,
};

impl<'a> Lowerer<'a> {
    pub(super) fn type_item(&mut self, group: ast::TypeItem<'a>, item: ItemId) -> Item {
        let substitutes =
            group.type_decls().next().is_some_and(|it| it.colon_equal_token().is_some());
        let is_recursive = !substitutes && group.nonrec_token().is_none();
        let declare = |decl: ast::TypeDecl<'a>| Some((decl, self.declare_type(decl.name()?, item)));
        let heads: Vec<_> = group.type_decls().filter_map(declare).collect();
        if is_recursive {
            heads.iter().for_each(|&(_, binding)| self.enter(binding));
        }
        let decls: Vec<_> =
            heads.iter().map(|&(decl, name)| self.type_decl(decl, name, item)).collect();
        if !is_recursive {
            heads.iter().for_each(|&(_, binding)| self.enter(binding));
        }
        for &decl in decls.iter().rev() {
            members(&self.hir, decl).into_iter().for_each(|member| self.enter(member));
        }
        if substitutes {
            Item::TypeSubstitutions(decls)
        } else {
            Item::Types { is_recursive, decls }
        }
    }

    fn declare_type(&mut self, name: Token<'a>, item: ItemId) -> BindingId {
        let ident = self.ident(name);
        self.declare(ident, Namespace::Type, Some(item))
    }

    fn type_decl(
        &mut self,
        decl: ast::TypeDecl<'a>,
        binding: BindingId,
        item: ItemId,
    ) -> TypeDeclId {
        let node = decl.node();
        let kind = self.type_kind(decl, item);
        let manifest = match kind {
            TypeKind::Abstract if decl.is_broken() => Some(self.ty(None)),
            _ => decl.manifest().map(|manifest| self.ty(Some(manifest))),
        };
        let is_definition = !matches!(kind, TypeKind::Abstract) || decl.private_token().is_some();
        if is_definition && decl.colon_equal_token().is_some() {
            self.warn(decl.range(), NotOcaml::SubstitutionOfADefinition);
        } else if has_attribute(node, "unboxed") && has_attribute(node, "boxed") {
            self.warn(decl.range(), NotOcaml::BoxedAndUnboxed);
        }
        let lowered = TypeDecl {
            kind,
            is_private: decl.private_token().is_some(),
            is_unboxed: has_attribute(node, "unboxed"),
            is_immediate: has_attribute(node, "immediate") || has_attribute(node, "immediate64"),
            is_immediate64: has_attribute(node, "immediate64") && !has_attribute(node, "immediate"),
            ..self.abbreviation(node, binding, manifest)
        };
        self.hir.type_decls.alloc(lowered, decl.range())
    }

    /// A declaration with no representation, and the parameters and constraints found in `node`.
    pub(super) fn abbreviation(
        &mut self,
        node: Node<'a>,
        binding: BindingId,
        manifest: Option<TypeId>,
    ) -> TypeDecl {
        let params = self.type_params(node.children());
        let constraints = node.children::<ast::TypeConstraint>();
        TypeDecl {
            binding,
            params,
            manifest,
            kind: TypeKind::Abstract,
            is_private: false,
            constraints: constraints.map(|it| (self.ty(it.left()), self.ty(it.right()))).collect(),
            is_unboxed: false,
            is_immediate: false,
            is_immediate64: false,
        }
    }

    pub(super) fn type_params(
        &mut self,
        params: impl Iterator<Item = ast::TypeParam<'a>>,
    ) -> Vec<TypeParam> {
        let mut seen: FxHashMap<_, Range> = FxHashMap::default();
        let lower = |param: ast::TypeParam<'a>| {
            let range = param.range();
            let mut name = match param.ty() {
                Some(ast::Type::VarType(variable)) => self.type_variable(variable),
                _ => None,
            };
            if let Some(repeated) = name
                && let Some(first) = seen.insert(repeated, range)
            {
                self.report(range, Problem::RepeatedTypeParam { name: repeated, first });
                name = None;
            }
            let has = |mark| param.node().tokens().any(|token| token.text().contains(mark));
            let (is_covariant, is_contravariant, is_injective) = (has('+'), has('-'), has('!'));
            TypeParam { name, is_covariant, is_contravariant, is_injective, range }
        };
        params.map(lower).collect()
    }

    fn type_kind(&mut self, decl: ast::TypeDecl<'a>, item: ItemId) -> TypeKind {
        if let Some(variant) = decl.variant_decl() {
            let mut defined = Defined::default();
            let constructors = variant.constructor_decls().filter_map(|constructor| {
                let binding = self.declare_constructor(constructor, item)?;
                self.define_once(&mut defined, self.ident_of(binding), Namespace::Constructor);
                Some(self.constructor_decl(constructor, binding))
            });
            TypeKind::Variant(constructors.collect())
        } else if let Some(record) = decl.record_decl() {
            let fields = self.fields(record).into_iter();
            let bind = |(ident, field)| (self.declare(ident, Namespace::Field, Some(item)), field);
            TypeKind::Record(fields.map(bind).collect())
        } else if decl.dot2_token().is_some() {
            TypeKind::Extensible
        } else {
            TypeKind::Abstract
        }
    }

    fn fields(&mut self, record: ast::RecordDecl<'a>) -> Vec<(Ident, FieldDecl)> {
        let mut defined = Defined::default();
        let lower = |field: ast::FieldDecl<'a>| {
            let ident = self.ident(field.name()?);
            self.define_once(&mut defined, ident, Namespace::Field);
            let (is_mutable, ty) = (field.mutable_token().is_some(), self.poly_type(field.ty()));
            Some((ident, FieldDecl { name: ident.name, is_mutable, ty, range: field.range() }))
        };
        record.field_decls().filter_map(lower).collect()
    }

    fn declare_constructor(
        &mut self,
        decl: ast::ConstructorDecl<'a>,
        item: ItemId,
    ) -> Option<BindingId> {
        let ident = self.qualified(decl.name()?.node(), Namespace::Constructor).last?;
        Some(self.declare(ident, Namespace::Constructor, Some(item)))
    }

    fn constructor_decl(
        &mut self,
        decl: ast::ConstructorDecl<'a>,
        binding: BindingId,
    ) -> ConstructorDecl {
        let earlier = self.hir.types.len();
        let arguments = match decl.record_decl() {
            Some(record) => {
                let fields = self.fields(record).into_iter();
                ConstructorArguments::Record(fields.map(|(_, field)| field).collect())
            }
            None => match self.types(decl.args()) {
                none if none.is_empty() && decl.of_token().is_some() => {
                    ConstructorArguments::Tuple(vec![self.ty(None)])
                }
                arguments => ConstructorArguments::Tuple(arguments),
            },
        };
        let universals = self.universals(decl.type_vars());
        let result = decl.constructor_result().map(|result| self.ty(result.ty()));
        if !universals.is_empty() {
            self.forbid_wildcards(earlier);
        }
        ConstructorDecl { binding, universals, arguments, result, range: decl.range() }
    }

    pub(super) fn type_extension(
        &mut self,
        it: ast::TypeExtensionItem<'a>,
        item: ItemId,
    ) -> Option<Item> {
        let params = self.type_params(it.type_params());
        let extended = self.reference(it.path(), Namespace::Type)?;
        let constructors =
            it.constructor_decls().filter_map(|it| self.extension_constructor(it, item));
        let constructors: Vec<_> = constructors.collect();
        constructors.iter().for_each(|constructor| self.enter(constructor.binding()));
        let is_private = it.private_token().is_some();
        Some(Item::Extension(Box::new(Extension { params, extended, is_private, constructors })))
    }

    pub(super) fn exception(
        &mut self,
        decl: Option<ast::ConstructorDecl<'a>>,
        item: ItemId,
    ) -> Option<Item> {
        let constructor = self.extension_constructor(decl?, item)?;
        self.enter(constructor.binding());
        Some(Item::Exception(Box::new(constructor)))
    }

    fn extension_constructor(
        &mut self,
        decl: ast::ConstructorDecl<'a>,
        item: ItemId,
    ) -> Option<ExtensionConstructor> {
        let binding = self.declare_constructor(decl, item)?;
        Some(match self.reference(decl.original(), Namespace::Constructor) {
            Some(original) => {
                ExtensionConstructor::Rebind { binding, original, range: decl.range() }
            }
            None => ExtensionConstructor::New(self.constructor_decl(decl, binding)),
        })
    }
}

/// The constructors or the fields that a declaration binds.
pub(super) fn members(hir: &Hir, decl: TypeDeclId) -> Vec<BindingId> {
    match &hir.type_decls[decl].kind {
        TypeKind::Variant(constructors) => constructors.iter().map(|it| it.binding).collect(),
        TypeKind::Record(fields) => fields.iter().map(|(binding, _)| *binding).collect(),
        TypeKind::Abstract | TypeKind::Extensible => Vec::new(),
    }
}
