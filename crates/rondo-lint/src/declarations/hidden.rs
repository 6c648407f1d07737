//! The items that another file can reach only through a signature, or not at all.

use rondo_names::Name;
use rondo_plan::{File, Role};
use rondo_resolve::hir::{
    Ascription, Block, Expr, Hir, Item, ItemId, ModuleDefinition, ModuleExpr, ModuleSource,
    ModuleType,
};

pub(super) struct Hidden {
    pub(super) item: ItemId,
    pub(super) is_in_signature: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Exported,
    /// In an `open struct … end` of an exported structure, whose modules an alias may pass on.
    Opened,
    Hidden,
}

/// Those of structures, and of the signatures that are written where they seal one.
pub(super) fn hidden_items(File { hir, role, .. }: File<'_>) -> Vec<Hidden> {
    let mut walk = Walk { hir, modules: Vec::new(), found: Vec::new() };
    let is_sealed = role == Role::Implementation { has_interface: true };
    walk.block(&hir.root, if is_sealed { Reach::Hidden } else { Reach::Exported }, false);
    for (_, expr) in hir.exprs.iter() {
        match *expr {
            Expr::LetItem(item, _) => walk.item(item, Reach::Hidden, false),
            Expr::Pack(module) => walk.modules.push((ModuleSource::Expr(module), Reach::Hidden)),
            _ => {}
        }
    }
    while let Some((module, reach)) = walk.modules.pop() {
        walk.module(module, reach);
    }
    walk.found
}

struct Walk<'a> {
    hir: &'a Hir,
    /// Those that are still to be looked into.
    modules: Vec<(ModuleSource, Reach)>,
    found: Vec<Hidden>,
}

impl Walk<'_> {
    fn block(&mut self, block: &Block, reach: Reach, is_in_signature: bool) {
        block.items.iter().for_each(|&item| self.item(item, reach, is_in_signature));
    }

    fn item(&mut self, item: ItemId, reach: Reach, is_in_signature: bool) {
        let hir = self.hir;
        let member = |it: &ModuleDefinition| {
            let is_hidden =
                reach == Reach::Hidden || hir.bindings[it.binding].name == Name::UNDERSCORE;
            (it.source, if is_hidden { Reach::Hidden } else { Reach::Exported })
        };
        match &hir.items[item] {
            Item::Module(definition) => self.modules.push(member(definition)),
            Item::RecursiveModules(members) => self.modules.extend(members.iter().map(member)),
            &Item::Include { module, .. } => self.modules.push((module, reach)),
            &Item::Open { module, .. } => {
                let reach = if reach == Reach::Hidden { reach } else { Reach::Opened };
                self.modules.push((ModuleSource::Expr(module), reach));
            }
            Item::Let(_) | Item::Eval(_) => {}
            _ if reach == Reach::Exported => {}
            _ => self.found.push(Hidden { item, is_in_signature }),
        }
    }

    fn module(&mut self, source: ModuleSource, reach: Reach) {
        let (hir, written) = (self.hir, ModuleSource::Expr);
        let module = match source {
            ModuleSource::Expr(module) => &hir.module_exprs[module],
            ModuleSource::Type(ty) => {
                if let ModuleType::Signature(block) = &hir.module_types[ty] {
                    self.block(block, reach, true);
                }
                return;
            }
        };
        match *module {
            ModuleExpr::Structure(ref block) => self.block(block, reach, false),
            ModuleExpr::Functor { body, .. }
            | ModuleExpr::Recursive { body, .. }
            | ModuleExpr::Ascribe { module: body, kind: Ascription::Transparent, .. } => {
                self.modules.push((written(body), reach))
            }
            ModuleExpr::Apply { functor, argument } => {
                self.modules.push((written(functor), reach));
                self.modules.extend(argument.map(|it| (written(it), Reach::Hidden)));
            }
            ModuleExpr::Ascribe { module, signature, .. } => {
                self.modules.push((written(module), Reach::Hidden));
                self.modules.push((ModuleSource::Type(signature), reach));
            }
            ModuleExpr::Missing | ModuleExpr::Path(_) | ModuleExpr::Unpack(_) => {}
        }
    }
}
