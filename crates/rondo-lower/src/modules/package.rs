//! First-class modules.
//!
//! A package has the components of its signature, in that order, so that comparing and hashing see
//! nothing else. Aliases and externals have no field in OCaml, and here go in an annex. Packing runs
//! no definition: a module that is still being initialised is packed as the record that it is.

use rondo_diagnostics::with_stack;
use rondo_ir::{ComponentName, ExprId};
use rondo_plan::Module;
use rondo_resolve::hir::ModuleExprId;
use rondo_typed::{Component, EarlyPackage, Outline};

use super::{Declaration, Head, ModuleId, Site};
use crate::error::Problem;
use crate::lowering::Lowering;
use crate::values::{Body, ClosureLocation, Entity, Need, RegionId, Storage, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    /// While a `let rec` is under way: see [`EarlyPackage`].
    Early,
    Late,
}

fn has_field(component: &Component) -> bool {
    !matches!(component.outline, Outline::Alias | Outline::Primitive)
}

impl<'a> Lowering<'a> {
    /// `(module m)`.
    pub(crate) fn package(&mut self, expr: ModuleExprId) -> ExprId {
        let (site, mut steps) = (self.local_site(), Vec::new());
        let module = self.submodule(site, Module::local(self.hir(), expr), &mut steps);
        let code = vec![self.run_steps(steps), self.pack(site.region, module, expr)];
        let code = self.ir.sequence(code);
        self.close_region(site.region, code)
    }

    fn packed_components(&self, expr: ModuleExprId) -> Option<&'a [Component]> {
        match &**self.typed().packages.get(&expr)? {
            Outline::Structure(components) => Some(components),
            _ => None,
        }
    }

    /// The number of fields in a package of a structure.
    pub(crate) fn package_size(&self, expr: ModuleExprId) -> Option<u32> {
        let components = self.packed_components(expr)?;
        let fields = components.iter().filter(|it| has_field(it)).count();
        Some(fields as u32 + u32::from(fields < components.len()))
    }

    fn pack(&mut self, own: RegionId, module: ModuleId, expr: ModuleExprId) -> ExprId {
        let Some(components) = self.packed_components(expr) else { return self.whole(own, module) };
        match (self.typed().early_packages.get(&expr), self.head(module)) {
            (Some(EarlyPackage::Allocated), _) => {
                self.lay_out(module, components, Packing::Early, Need::Eventually)
            }
            (Some(EarlyPackage::Other), _) => {
                self.package_if_finished(module, components, Packing::Early, None)
            }
            (
                None,
                (
                    module,
                    Head::Structure(Site { region, .. }, _)
                    | Head::Declared(Declaration { region, .. }),
                ),
            ) if region != own => {
                let package = self.shared_package(region, module, components);
                self.read(package, Need::Now)
            }
            (None, _) => self.package_if_finished(module, components, Packing::Late, None),
        }
    }

    /// One package for all the places that pack a module of `region` at one signature.
    fn shared_package(
        &mut self,
        region: RegionId,
        module: ModuleId,
        components: &'a [Component],
    ) -> Value<'a> {
        let key = (module, std::ptr::from_ref(components));
        if let Some(&package) = self.modules.packages.get(&key) {
            return package;
        }
        let storage = self.new_storage(region);
        let body = Body::Package(module, components, storage);
        let builder = self.new_callable(None, 1, body, ClosureLocation::Region(region));
        *self.modules.packages.entry(key).or_insert(Value::Record(storage, builder))
    }

    /// The package of a module, which is also put in `storage`; or else the module's own record.
    pub(crate) fn package_if_finished(
        &mut self,
        module: ModuleId,
        components: &'a [Component],
        packing: Packing,
        storage: Option<Storage>,
    ) -> ExprId {
        let unfinished = self.frame.label();
        let mut package = self.lay_out(module, components, packing, Need::IfFinished(unfinished));
        let may_fail = self.ir.exits_to(package, unfinished);
        if let Some(storage) = storage {
            let steps = vec![self.store(storage, package), self.load(storage)];
            package = self.ir.sequence(steps);
        }
        if !may_fail {
            return package;
        }
        let record = self.module_value(module);
        let record = self.read(record, Need::Now);
        self.ir.catch(package, unfinished, record)
    }

    fn lay_out(
        &mut self,
        module: ModuleId,
        components: &'a [Component],
        packing: Packing,
        need: Need,
    ) -> ExprId {
        if let (Packing::Early, (_, Head::Dynamic(package))) = (packing, self.head(module)) {
            return self.read(package, need);
        }
        let (mut fields, mut annexed) = (Vec::new(), Vec::new());
        for component @ &Component { namespace, name, .. } in components {
            let value = match self.component(module, namespace, name) {
                Some(Entity::Value(value)) => self.read(value, need),
                Some(Entity::Module(part)) => {
                    with_stack(|| self.packed_part(part, &component.outline, packing, need))
                }
                None => {
                    self.report(Problem::Unresolved(name), self.span(Default::default()));
                    continue;
                }
            };
            let list = if has_field(component) { &mut fields } else { &mut annexed };
            list.push((self.component_name((namespace, name)), value));
        }
        if !annexed.is_empty() {
            let annexed = self.record_of(annexed);
            fields.push((ComponentName::ANNEX, self.annex(annexed)));
        }
        self.record_of(fields)
    }

    fn packed_part(
        &mut self,
        part: ModuleId,
        outline: &'a Outline,
        packing: Packing,
        need: Need,
    ) -> ExprId {
        match (outline, need) {
            (Outline::Structure(components), Need::IfFinished(_)) => {
                self.lay_out(part, components, packing, need)
            }
            (Outline::Structure(components), _) => {
                self.package_if_finished(part, components, packing, None)
            }
            _ => {
                let whole = self.module_value(part);
                self.read(whole, need)
            }
        }
    }
}
