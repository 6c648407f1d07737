//! First-class modules, as records. For compiled code to see them, they are [blocks](super::blocks).
//!
//! A package has the components of its signature, in that order, so that comparing and hashing see
//! nothing else. Aliases and externals have no field in OCaml, and here go in an annex. Packing runs
//! no definition: a module that is still being initialised is packed as the record that it is.

use rondo_diagnostics::with_stack;
use rondo_ir::{ComponentName, ExprId, Label, Size};
use rondo_plan::Module;
use rondo_resolve::hir::ModuleExprId;
use rondo_typed::{Component, EarlyPackage, Outline};

use super::{Declaration, Head, ModuleId, Site};
use crate::error::Problem;
use crate::input::Packages;
use crate::lowering::Lowering;
use crate::values::{Body, ClosureLocation, Entity, Need, RegionId, Storage, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    /// While a `let rec` is under way: see [`EarlyPackage`].
    Early(EarlyPackage),
    Late,
}

fn count_fields(components: &[Component]) -> u32 {
    components.iter().filter(|it| it.outline.has_field()).count() as u32
}

fn size_of_package(components: &[Component]) -> u32 {
    let fields = count_fields(components);
    fields + u32::from((fields as usize) < components.len())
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

    /// The size of a package of a structure.
    pub(crate) fn package_size(&self, expr: ModuleExprId) -> Option<Size> {
        self.packed_components(expr).map(|components| match self.packages {
            Packages::Records => Size::Module(size_of_package(components)),
            Packages::Blocks | Packages::SettledBlocks => Size::Block(count_fields(components)),
        })
    }

    fn pack(&mut self, own: RegionId, module: ModuleId, expr: ModuleExprId) -> ExprId {
        if self.packages != Packages::Records {
            return self.pack_as_block(module, expr);
        }
        let Some(components) = self.packed_components(expr) else { return self.whole(own, module) };
        let early = self.typed().early_packages.get(&expr);
        let packing = early.map_or(Packing::Late, |&early| Packing::Early(early));
        match self.head(module) {
            (
                module,
                Head::Structure(Site { region, .. }, _)
                | Head::Declared(Declaration { region, .. }),
            ) if region != own && packing == Packing::Late => {
                let package = self.shared_package(region, module, components);
                self.read(package, Need::Now)
            }
            _ => self.package_if_finished(module, components, packing, None),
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
        let mut package = self.lay_out(module, components, packing, unfinished);
        let may_fail = self.ir.exits_to(package, unfinished);
        if let Some(storage) = storage {
            let steps = vec![self.store(storage, package), self.load(storage)];
            package = self.ir.sequence(steps);
        }
        if !may_fail {
            return package;
        }
        let record = self.module_value(module);
        let mut record = self.read(record, Need::Now);
        if packing == Packing::Early(EarlyPackage::Allocated) {
            record = self.padded(record, size_of_package(components));
        }
        self.ir.catch(package, unfinished, record)
    }

    /// A record of `size` fields that has all the components of another.
    fn padded(&mut self, record: ExprId, size: u32) -> ExprId {
        let mut fields = vec![(ComponentName::ANNEX, self.annex(record))];
        fields.extend(
            (1..size).map(|it| (ComponentName(ComponentName::ANNEX.0 - it), self.ir.unit())),
        );
        self.record_of(fields)
    }

    fn lay_out(
        &mut self,
        module: ModuleId,
        components: &'a [Component],
        packing: Packing,
        unfinished: Label,
    ) -> ExprId {
        let need = Need::IfFinished(unfinished);
        if let (Packing::Early(_), (_, Head::Dynamic(package))) = (packing, self.head(module)) {
            return self.read(package, need);
        }
        let (mut fields, mut annexed) = (Vec::new(), Vec::new());
        for component @ &Component { namespace, name, .. } in components {
            let value = match self.component(module, namespace, name) {
                Some(Entity::Value(value)) => self.read(value, need),
                Some(Entity::Module(part)) => match &component.outline {
                    Outline::Structure(parts) => {
                        with_stack(|| self.lay_out(part, parts, packing, unfinished))
                    }
                    _ => {
                        let whole = self.submodule_value(part);
                        self.read(whole, need)
                    }
                },
                None => {
                    self.report(Problem::Unresolved(name), self.span(Default::default()));
                    continue;
                }
            };
            let list = if component.outline.has_field() { &mut fields } else { &mut annexed };
            list.push((self.component_name((namespace, name)), value));
        }
        if !annexed.is_empty() {
            let annexed = self.record_of(annexed);
            fields.push((ComponentName::ANNEX, self.annex(annexed)));
        }
        self.record_of(fields)
    }
}
