//! The `defines` clause of a functor.

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_syntax::ast::{self, AstNode};

use super::Lowerer;
use super::paths::Qualified;
use super::scope::Defined;
use crate::error::Problem;
use crate::hir::{
    BindingId, Block, FunctorKind, Item, ModuleDefinition, ModulePath, ModuleSource, ModuleType,
};

impl<'a> Lowerer<'a> {
    pub(super) fn defines(
        &mut self,
        param: BindingId,
        clause: ast::Defines<'a>,
    ) -> Option<FunctorKind> {
        let paths: Vec<_> = clause.paths().collect();
        let root = words(*paths.first()?).next()?;
        if self.name(root) != self.hir.bindings[param].name {
            self.report(clause.range(), Problem::DefinesOutsideParameter);
            return None;
        }
        match paths[..] {
            [only] => self.module_path(Some(only)).map(FunctorKind::Defines),
            _ => self.defined_members(&paths, clause.range()),
        }
    }

    /// The result is `sig module M : … module N : … end`, each member with its declared type.
    fn defined_members(&mut self, paths: &[ast::Path<'a>], range: Range) -> Option<FunctorKind> {
        let holder =
            |&path: &ast::Path<'a>| words(path).take(words(path).count().saturating_sub(1));
        if paths
            .iter()
            .any(|path| holder(path).next().is_none() || !holder(path).eq(holder(&paths[0])))
        {
            self.report(range, Problem::DefinesNoSiblings);
            return None;
        }
        let (mut block, mut defined, mut holder) = (Block::default(), Defined::default(), None);
        for path in paths {
            let Qualified { module, last } = self.qualified(path.node(), Namespace::Module);
            let (ident, range) = (last?, path.range());
            let member = self.refer(module, ident, Namespace::Module);
            let member = self.hir.module_paths.alloc(ModulePath::Name(member), range);
            let declared = self.hir.module_types.alloc(ModuleType::Declared(member), range);
            let item = self.new_item(range, |this, id| {
                let binding = this.declare(ident, Namespace::Module, Some(id));
                Some(Item::Module(ModuleDefinition {
                    binding,
                    source: ModuleSource::Type(declared),
                }))
            });
            block.items.push(item);
            self.export(item, &mut block, &mut defined);
            holder = module;
        }
        let members = self.hir.module_types.alloc(ModuleType::Signature(block), range);
        Some(FunctorKind::DefinesMembers(holder?, members))
    }
}

/// The names and the dots of a path.
fn words(path: ast::Path<'_>) -> impl Iterator<Item = &str> {
    path.node().tokens().filter(|token| !token.kind().is_trivia()).map(|token| token.text())
}
