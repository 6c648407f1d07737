//! The records that stand for modules at run time.
//!
//! A component that was not ready when its record was built is left uninitialised. The record then
//! has a hidden component, its *supplier*: a function of the record, a component's name, and
//! whether a forwarder will not do.

use rondo_ir::{ComponentName, Expr, ExprId, Shape};

use super::lookup::Key;
use super::{Declaration, Head, ModuleId, Site};
use crate::emit::Prefix;
use crate::lowering::Lowering;
use crate::values::{Body, Entity, Home, Need, RegionId, Value};

const SUPPLIER: ComponentName = ComponentName(0);

impl<'a> Lowering<'a> {
    pub(super) fn component_name(&mut self, key: Key) -> ComponentName {
        let names = &mut self.modules.component_names;
        let next = ComponentName(SUPPLIER.0 + 1 + names.len() as u32);
        *names.entry(key).or_insert(next)
    }

    /// What stands for a module at run time.
    pub(crate) fn module_value(&mut self, module: ModuleId) -> Value<'a> {
        let (module, head) = self.head(module);
        if let Some(value) = self.modules.nodes[module].value {
            return value;
        }
        let value = match head {
            Head::Dynamic(value) => value,
            Head::Functor(site, _) => Value::Function(self.new_callable(
                None,
                1,
                Body::Functor(module),
                Home::Region(site.region),
            )),
            Head::Structure(Site { region, .. }, _)
            | Head::Declared(Declaration { region, .. }) => {
                let slot = self.new_slot(region);
                let body = Body::Record(module, slot);
                Value::Record(slot, self.new_callable(None, 1, body, Home::Region(region)))
            }
        };
        self.modules.nodes[module].value = Some(value);
        value
    }

    /// The value of the module for which `region` was opened. Nothing else can ask for its record,
    /// so that is built on the spot.
    pub(super) fn pack(&mut self, region: RegionId, module: ModuleId) -> ExprId {
        // A `let rec` has to see the size of the record.
        let is_fresh = self.frame.is_in_let_rec;
        if matches!(self.head(module), (_, Head::Structure(site, _)) if is_fresh || site.region == region)
        {
            return self.record(module);
        }
        let value = self.module_value(module);
        self.read(value, Need::Now)
    }

    /// Builds the record of a structure. No definition runs.
    pub(crate) fn record(&mut self, module: ModuleId) -> ExprId {
        let (module, head) = self.head(module);
        let (mut names, mut fields, mut unready) = (Vec::new(), Vec::new(), Vec::new());
        for key in self.component_keys(head) {
            let value = match self.component(module, key.0, key.1) {
                Some(Entity::Value(value)) => value,
                Some(Entity::Module(submodule)) => self.module_value(submodule),
                None => continue,
            };
            let name = self.component_name(key);
            names.push(name);
            if value.is_ready() {
                fields.push(self.read(value, Need::Now));
            } else {
                let missing = self.frame.label();
                let ready = self.read(value, Need::IfReady(missing));
                let uninitialised = self.ir.add(Expr::Uninitialised);
                fields.push(self.ir.catch(ready, missing, uninitialised));
                unready.push((name, value));
            }
        }
        if !unready.is_empty() {
            names.push(SUPPLIER);
            fields.push(self.lambda(3, |this| this.supplier_body(&unready)));
        }
        let shape = self.ir.program.shapes.alloc(Shape { names });
        self.ir.add(Expr::Module { shape, fields })
    }

    fn supplier_body(&mut self, components: &[(ComponentName, Value<'a>)]) -> ExprId {
        let [record, wanted, is_strict] =
            [0, 1, 2].map(|position| self.read_variable(self.frame.parameter(position)));
        let mut arms = Vec::new();
        for &(name, value) in components {
            let mut prefix = Prefix::default();
            let defined = self.read(value, Need::Now);
            let defined = self.atom(&mut prefix, defined);
            prefix.effect(self.ir.add(Expr::SetComponent(record, name, defined)));
            let mut arm = self.finish(prefix, defined);
            if let Value::Early(..) | Value::Component(..) = value {
                let forwarder = self.read(value, Need::Eventually);
                arm = self.ir.branch(is_strict, arm, forwarder);
            }
            arms.push((name.0.into(), arm));
        }
        self.ir.switch(wanted, arms, None)
    }

    /// Asks a record, given as a leaf, for a component that it does not hold yet.
    pub(crate) fn ask_record(&mut self, record: ExprId, name: ComponentName, need: Need) -> ExprId {
        let callee = self.ir.add(Expr::Component(record, SUPPLIER));
        let args = vec![record, self.ir.int(name.0), self.ir.int(need == Need::Now)];
        self.ir.add(Expr::Apply { callee, args })
    }
}
