//! A phrase of an interactive session, which is a small file of its own.

use rondo_diagnostics::Range;
use rondo_names::{Name, Namespace};

use super::items::Place;
use super::{Ident, Lowerer};
use crate::hir::{
    Block, Definition, Export, Item, ItemId, LetGroup, ModuleDefinition, ModuleExpr, ModulePath,
    ModulePathId, ModuleSource, Pattern, Reference, Scope,
};

/// The name, which no program can write, of the value of a phrase that is an expression.
pub const RESULT: &str = "the result";

impl Lowerer<'_> {
    pub(super) fn phrase(&mut self, opens: &[Vec<Name>]) -> Block {
        let mut items: Vec<ItemId> = opens.iter().map(|path| self.open_earlier(path)).collect();
        let mut block = self.block(self.parse.root(), Place::Structure);
        self.name_result(&mut block);
        for &item in &block.items {
            items.extend(self.name_opened(item, &mut block.exports));
            items.push(item);
        }
        Block { items, ..block }
    }

    fn open_earlier(&mut self, path: &[Name]) -> ItemId {
        let (range, outermost) = (Range::default(), Scope::Lexical { binding: None, open: None });
        let path = path.iter().fold(None, |parent: Option<ModulePathId>, &name| {
            Some(self.module_called(name, parent.map_or(outermost, Scope::Module), range))
        });
        let module = path.map_or(ModuleExpr::Missing, ModuleExpr::Path);
        let module = self.hir.module_exprs.alloc(module, range);
        self.new_item(range, |this, id| {
            Some(Item::Open { module, scope: this.enter_open(id, true) })
        })
    }

    /// Turns `open m` into `module H = m open H`, where `H` is a hidden name by which later phrases
    /// can open it again. Gives the new item.
    fn name_opened(&mut self, open: ItemId, exports: &mut Vec<Export>) -> Option<ItemId> {
        let Item::Open { module: opened, scope } = self.hir.items[open] else { return None };
        let (name, range) = (self.names.hidden(), self.hir.items.range(open));
        Some(self.new_item(range, |this, id| {
            let binding = this.declare(Ident { name, range }, Namespace::Module, Some(id));
            exports.push(Export::Binding(binding));
            let path = this.module_called(
                name,
                Scope::Lexical { binding: Some(binding), open: None },
                range,
            );
            let module = this.hir.module_exprs.alloc(ModuleExpr::Path(path), range);
            this.hir.items[open] = Item::Open { module, scope };
            Some(Item::Module(ModuleDefinition { binding, source: ModuleSource::Expr(opened) }))
        }))
    }

    fn module_called(&mut self, name: Name, scope: Scope, range: Range) -> ModulePathId {
        let reference = Reference { name, namespace: Namespace::Module, scope };
        let reference = self.hir.references.alloc(reference, range);
        self.hir.module_paths.alloc(ModulePath::Name(reference), range)
    }

    /// Makes a phrase that is only `e`, or `let _ = e`, define [`RESULT`].
    fn name_result(&mut self, block: &mut Block) {
        let [item] = block.items[..] else { return };
        let value = match &self.hir.items[item] {
            &Item::Eval(value) => value,
            Item::Let(LetGroup { is_recursive: false, definitions }) => match definitions[..] {
                [Definition { pattern, annotation: None, value, .. }]
                    if matches!(self.hir.patterns[pattern], Pattern::Any) =>
                {
                    value
                }
                _ => return,
            },
            _ => return,
        };
        let ident = Ident { name: self.names.intern(RESULT), range: self.hir.items.range(item) };
        let binding = self.declare(ident, Namespace::Value, Some(item));
        let pattern = self.hir.patterns.alloc(Pattern::Var(binding), ident.range);
        let definition = Definition { pattern, annotation: None, value, bindings: vec![binding] };
        self.hir.items[item] =
            Item::Let(LetGroup { is_recursive: false, definitions: vec![definition] });
        block.exports.push(Export::Binding(binding));
    }
}
