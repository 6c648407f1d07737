//! Structures, signatures and their items.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};
use rondo_syntax::Node;
use rondo_syntax::ast::{self, AstNode};

use super::scope::Defined;
use super::{Lowerer, type_decls};
use crate::error::{Feature, Problem};
use crate::hir::{
    BindingId, Block, Export, Hir, Item, ItemId, ModuleDefinition, ModuleExpr, ModuleExprId,
    ModuleSource,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Structure,
    Signature,
}

impl<'a> Lowerer<'a> {
    /// The items that are children of `node`.
    pub(super) fn block(&mut self, node: Node<'a>, place: Place) -> Block {
        let is_broken = self.parse.has_errors() && has_broken_item(node);
        let block = self.scoped(|this| this.items(node.children(), place));
        Block { is_broken: block.is_broken || is_broken, ..block }
    }

    /// A block whose names stay in scope.
    pub(super) fn items(
        &mut self,
        items: impl Iterator<Item = ast::Item<'a>>,
        place: Place,
    ) -> Block {
        let (mut block, mut defined) = (Block::default(), Defined::default());
        let outer_hole = self.hole;
        for item in items {
            if let ast::Item::AttributeItem(_) = item {
                continue;
            }
            let end = item.range().end;
            self.hole = Range { start: end, end };
            let id = self.new_item(item.range(), |this, id| this.item(item, id, place));
            block.items.push(id);
            self.export(id, &mut block, &mut defined);
        }
        self.hole = outer_hole;
        block
    }

    pub(super) fn export(&mut self, item: ItemId, block: &mut Block, defined: &mut Defined) {
        match self.hir.items[item] {
            Item::Missing => block.is_broken = true,
            Item::Include { .. } => block.exports.push(Export::Include(item)),
            _ => {}
        }
        let is_type_group = matches!(self.hir.items[item], Item::Types { .. });
        for binding in exported_bindings(&self.hir, item) {
            let (ident, namespace) = (self.ident_of(binding), self.hir.bindings[binding].namespace);
            if ident.name == Name::UNDERSCORE {
                continue;
            }
            block.exports.push(Export::Binding(binding));
            // Values, and the constructors and fields of different types, may hide each other.
            match namespace {
                Namespace::Value | Namespace::Field => {}
                // The type of the same name stands for these.
                Namespace::Class | Namespace::ClassType => {}
                Namespace::Constructor if is_type_group => {}
                _ => self.define_once(defined, ident, namespace),
            }
        }
    }

    /// Makes an item whose parts need its id.
    pub(super) fn new_item(
        &mut self,
        range: Range,
        lower: impl FnOnce(&mut Self, ItemId) -> Option<Item>,
    ) -> ItemId {
        let id = self.hir.items.alloc(Item::Missing, range);
        if let Some(item) = lower(self, id) {
            self.hir.items[id] = item;
        }
        id
    }

    /// Lowers an item, and brings what it defines into scope.
    fn item(&mut self, item: ast::Item<'a>, id: ItemId, place: Place) -> Option<Item> {
        use ast::Item as I;
        if self.refuse_keyword_extension(item.node()) {
            return None;
        }
        Some(match item {
            I::LetItem(it) => {
                let group = self.let_group(it.rec_token().is_some(), it.let_bindings(), Some(id));
                self.note_function_attributes(it.node(), &group);
                Item::Let(group)
            }
            I::ExprItem(it) if it.is_broken() => return None,
            I::ExprItem(it) => Item::Eval(self.expr(it.expr())),
            I::ValItem(it) => self.value_item(it, id, place)?,
            I::TypeItem(it) => self.type_item(it, id),
            I::TypeExtensionItem(it) => self.type_extension(it, id)?,
            I::ExceptionItem(it) => self.exception(it.constructor_decl(), id)?,
            I::ModuleItem(it) if it.rec_token().is_some() => self.recursive_modules(it, id, place),
            I::ModuleItem(it) => self.module_item(it.module_bindings().next()?, id, place),
            I::ModuleTypeItem(it) => {
                let ident = self.ident(it.name()?);
                let is_substitution = it.colon_equal_token().is_some();
                let is_defined = is_substitution || it.equal_token().is_some() || it.is_broken();
                let definition = is_defined.then(|| self.module_type(it.module_type()));
                let binding = self.declare(ident, Namespace::ModuleType, Some(id));
                self.enter(binding);
                Item::ModuleType { binding, definition, is_substitution }
            }
            I::OpenItem(it) => {
                let module = self.module_expr(it.module_expr());
                self.open(module, id, it.bang_token().is_some())
            }
            I::IncludeItem(it) => {
                let module = match place {
                    Place::Structure => ModuleSource::Expr(self.module_expr(it.module_expr())),
                    Place::Signature => ModuleSource::Type(self.module_type(it.module_type())),
                };
                Item::Include { module, scope: self.enter_open(id, false) }
            }
            I::ClassItem(it) => self.class_item(it, id, place),
            I::ExtensionItem(_) => {
                self.refuse(item.range(), Feature::ExtensionNodes);
                return None;
            }
            I::AttributeItem(_) => return None,
        })
    }

    fn value_item(&mut self, it: ast::ValItem<'a>, id: ItemId, place: Place) -> Option<Item> {
        let ident = self.variable_name(it.var_pat()?)?;
        let primitive = (it.literals().next().and_then(ast::Literal::value))
            .map(|name| String::from_utf8_lossy(&self.parse.literal_bytes(name)).into());
        if place == Place::Structure && primitive.is_none() {
            if !it.is_broken() {
                self.report(it.range(), Problem::ValueWithoutDefinition);
            }
            return None;
        }
        let ty = self.ty(it.ty().filter(|_| !it.is_broken()));
        let binding = self.declare(ident, Namespace::Value, Some(id));
        self.enter(binding);
        if primitive.is_some() {
            self.note_native_call(it, binding, place);
        }
        Some(Item::Value { binding, ty, primitive })
    }

    fn declare_module(&mut self, member: ast::ModuleBinding<'a>, id: ItemId) -> BindingId {
        let ident = self.binder(member.name());
        self.declare(ident, Namespace::Module, Some(id))
    }

    fn module_source(&mut self, member: ast::ModuleBinding<'a>, place: Place) -> ModuleSource {
        match place {
            Place::Structure => ModuleSource::Expr(self.module_definition(member)),
            Place::Signature => ModuleSource::Type(self.module_declaration(member)),
        }
    }

    fn module_item(&mut self, member: ast::ModuleBinding<'a>, id: ItemId, place: Place) -> Item {
        let binding = self.declare_module(member, id);
        let item = match member.colon_equal_token() {
            Some(_) => {
                Item::ModuleSubstitution { binding, module: self.module_expr(member.module_expr()) }
            }
            None => Item::Module(ModuleDefinition {
                binding,
                source: self.module_source(member, place),
            }),
        };
        self.enter(binding);
        item
    }

    fn recursive_modules(&mut self, group: ast::ModuleItem<'a>, id: ItemId, place: Place) -> Item {
        let bindings: Vec<_> =
            group.module_bindings().map(|it| self.declare_module(it, id)).collect();
        bindings.iter().for_each(|&binding| self.enter(binding));
        let define = |(binding, member)| ModuleDefinition {
            binding,
            source: self.module_source(member, place),
        };
        Item::RecursiveModules(
            bindings.into_iter().zip(group.module_bindings()).map(define).collect(),
        )
    }

    fn open(&mut self, module: ModuleExprId, id: ItemId, is_forced: bool) -> Item {
        Item::Open { module, scope: self.enter_open(id, is_forced) }
    }

    /// The open of `M.(…)`.
    pub(super) fn open_path(&mut self, path: Option<ast::Path<'a>>) -> ItemId {
        let module = self.path_module(path);
        let range = self.hir.module_exprs.range(module);
        self.new_item(range, |this, id| Some(this.open(module, id, false)))
    }

    /// An open that the file does not spell out.
    pub(super) fn implied_open(&mut self, path: &'a str) -> ItemId {
        let (names, range) = (Vec::from_iter(path.split('.')), Range::default());
        let module = self.implied_path(&names, range).map_or(ModuleExpr::Missing, ModuleExpr::Path);
        let module = self.hir.module_exprs.alloc(module, range);
        self.new_item(range, |this, id| Some(this.open(module, id, true)))
    }

    pub(super) fn local_open(&mut self, it: ast::LetOpenExpr<'a>) -> Option<ItemId> {
        let module = self.module_expr(Some(it.module_expr()?));
        let range = it.open_token()?.range().cover(self.hir.module_exprs.range(module));
        Some(
            self.new_item(range, |this, id| Some(this.open(module, id, it.bang_token().is_some()))),
        )
    }

    pub(super) fn local_module(&mut self, it: ast::LetModuleExpr<'a>) -> Option<ItemId> {
        let member = it.module_binding()?;
        Some(self.new_item(member.range(), |this, id| {
            Some(this.module_item(member, id, Place::Structure))
        }))
    }

    pub(super) fn local_exception(&mut self, it: ast::LetExceptionExpr<'a>) -> Option<ItemId> {
        let decl = it.constructor_decl()?;
        Some(self.new_item(decl.range(), |this, id| this.exception(Some(decl), id)))
    }
}

/// The bindings that an item adds to its block, in source order.
fn exported_bindings(hir: &Hir, item: ItemId) -> Vec<BindingId> {
    match &hir.items[item] {
        Item::Let(group) => group.definitions.iter().flat_map(|it| &it.bindings).copied().collect(),
        Item::Value { binding, .. }
        | Item::Module(ModuleDefinition { binding, .. })
        | Item::ModuleType { binding, is_substitution: false, .. } => vec![*binding],
        Item::Types { decls, .. } => {
            let with_members = |&decl| {
                std::iter::once(hir.type_decls[decl].binding).chain(type_decls::members(hir, decl))
            };
            decls.iter().flat_map(with_members).collect()
        }
        Item::Classes(classes) => {
            classes.iter().flat_map(|&it| hir.classes[it].bindings()).collect()
        }
        Item::Extension(it) => it.constructors.iter().map(|it| it.binding()).collect(),
        Item::Exception(constructor) => vec![constructor.binding()],
        Item::RecursiveModules(members) => members.iter().map(|member| member.binding).collect(),
        Item::Missing
        | Item::Eval(_)
        | Item::Inherited(_)
        | Item::TypeSubstitutions(_)
        | Item::ModuleSubstitution { .. }
        | Item::ModuleType { is_substitution: true, .. }
        | Item::Open { .. }
        | Item::Include { .. } => Vec::new(),
    }
}

/// Whether recovery skipped anything among the items of `block`, their members included.
fn has_broken_item(block: Node) -> bool {
    let is_broken = |node: Node| node.children::<ast::Error>().next().is_some();
    let has_broken_member = |item: Node| item.child_nodes().any(is_broken);
    is_broken(block) || block.child_nodes().any(|item| is_broken(item) || has_broken_member(item))
}
