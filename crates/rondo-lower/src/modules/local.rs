//! Modules inside expressions. Each evaluation of one has a region of its own.

use rondo_ir::{Expr, ExprId};
use rondo_plan::unsealed;
use rondo_resolve::hir::{
    self, ExtensionConstructor, Item, ItemId, ModuleDefinition, ModuleExpr, ModuleExprId,
    ModuleSource,
};

use super::{ModuleId, Site};
use crate::emit::Prefix;
use crate::lowering::Lowering;
use crate::values::{Entity, Value};

impl Lowering<'_> {
    pub(super) fn local_site(&mut self) -> Site {
        Site { instance: self.frame.instance(), region: self.open_region(), path: None }
    }

    /// Adds a local item to `prefix` if it needs no region, and says whether it did.
    pub(crate) fn simple_local_item(&mut self, prefix: &mut Prefix, item: ItemId) -> bool {
        let instance = self.frame.instance();
        match self.hir().items[item] {
            Item::Module(ModuleDefinition { binding, source: ModuleSource::Expr(expr) }) => {
                let Some(module) = self.simple_module(prefix, expr) else { return false };
                self.bind(instance, binding, Entity::Module(module));
            }
            Item::Open { module, scope } => {
                let Some(module) = self.simple_module(prefix, module) else { return false };
                self.instances[instance].opens.insert(scope, module);
            }
            Item::Exception(ref constructor) => {
                let ExtensionConstructor::New(decl) = &**constructor else { return false };
                let name = self.names.text(self.hir().bindings[decl.binding].name);
                let fresh = self.ir.add(Expr::NewExtension(name.to_owned()));
                let variable = self.hold(prefix, fresh);
                self.bind_local(decl.binding, Value::Variable(variable));
            }
            _ => return false,
        }
        true
    }

    fn simple_module(&mut self, prefix: &mut Prefix, expr: ModuleExprId) -> Option<ModuleId> {
        let expr = unsealed(self.hir(), expr);
        match self.hir().module_exprs[expr] {
            ModuleExpr::Path(path) => Some(self.module_path(self.frame.instance(), path)),
            ModuleExpr::Unpack(package) => {
                let record = self.expr(package);
                let record = self.hold(prefix, record);
                Some(self.unpacked_by(self.frame.instance(), expr, Value::Variable(record)))
            }
            _ => None,
        }
    }

    /// `let module … in body`, and its kin.
    pub(crate) fn local_item(&mut self, item: ItemId, body: hir::ExprId) -> ExprId {
        let (site, mut steps) = (self.local_site(), Vec::new());
        self.item(site, item, &mut steps);
        let code = vec![self.run_steps(steps), self.expr(body)];
        let code = self.ir.sequence(code);
        self.close_region(site.region, code)
    }
}
