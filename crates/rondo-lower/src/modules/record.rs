//! The records that stand for modules at run time, and are read by name.
//!
//! A component that was not ready when its record was built is left uninitialised, and is had from
//! the record's [supplier](super::supplier).

use rondo_diagnostics::{Range, Span};
use rondo_ir::{ComponentName, Expr, ExprId, Label, Layout, tag};
use rondo_names::{Name, Namespace};
use rondo_typed::Outline;
use rustc_hash::FxHashSet;

use super::lookup::Key;
use super::supplier::SUPPLIER;
use super::{Declaration, Head, ModuleId, Site};
use crate::error::Problem;
use crate::input::Target;
use crate::lowering::Lowering;
use crate::values::{Body, ClosureLocation, Entity, Need, RegionId, Value};

/// FNV-1a, short of the greatest numbers, which are the annex and its padding. Libraries that one
/// release has built are used by the next, so it must never change.
fn hash(namespace: Namespace, name: &str) -> u32 {
    let mark = match namespace {
        Namespace::Module => b'm',
        Namespace::Class => b'c',
        _ => b'v',
    };
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    name.bytes().chain([mark]).fold(0x811c_9dc5, step) % 0xFF00_0000
}

impl<'a> Lowering<'a> {
    /// A record may pass between groups that OCaml compiles apart, so there a name is its hash.
    pub(super) fn component_name(&mut self, key: Key) -> ComponentName {
        let names = &mut self.modules.component_names;
        let number = match self.target {
            Target::Machine => names.len() as u32,
            Target::Ocaml => hash(key.0, self.names.text(key.1)),
        };
        *names.entry(key).or_insert(ComponentName(SUPPLIER.0 + 1 + number))
    }

    fn check_distinct(&mut self, names: &[ComponentName]) {
        let mut seen = FxHashSet::default();
        let Some(&repeated) = names.iter().find(|&&name| !seen.insert(name)) else { return };
        let keys = self.modules.component_names.iter().filter(|&(_, &name)| name == repeated);
        let mut pair: Vec<Name> = keys.map(|(key, _)| key.1).collect();
        pair.sort_by_key(|&name| self.names.text(name));
        if let ([first, second, ..], Some(instance)) = (&pair[..], self.instances.first()) {
            self.report(Problem::SameHash([*first, *second]), instance.unit.span(Range::default()));
        }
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
                ClosureLocation::Region(site.region),
            )),
            Head::Structure(Site { region, .. }, _)
            | Head::Declared(Declaration { region, .. }) => self.stored_record(module, region),
            Head::Compiled(compiled) => match self.compiled_outline(compiled) {
                Outline::Structure(_) => self.stored_record(module, self.globals),
                _ => {
                    let laid_out = self.imported_module(compiled);
                    self.module_value(laid_out)
                }
            },
            Head::LaidOut(_) => Value::Transcribed(module),
        };
        self.modules.nodes[module].value = Some(value);
        value
    }

    fn stored_record(&mut self, module: ModuleId, region: RegionId) -> Value<'a> {
        let storage = self.new_storage(region);
        let body = Body::Record(module, storage);
        let builder = self.new_callable(None, 1, body, ClosureLocation::Region(region));
        Value::Record(storage, builder)
    }

    /// What stands for a module in the record of another. A file without an implementation may be
    /// named for its types alone, so that is no error yet.
    pub(super) fn submodule_value(&mut self, module: ModuleId) -> Value<'a> {
        match self.module_value(module) {
            Value::Absent(_, span) => Value::Undefined(span),
            value => value,
        }
    }

    /// The value of the module for which `region` was opened, with all that it has. Nothing else can
    /// ask for its record, so that is built on the spot.
    pub(super) fn whole(&mut self, region: RegionId, module: ModuleId) -> ExprId {
        if matches!(self.head(module), (_, Head::Structure(site, _)) if site.region == region) {
            return self.record(module);
        }
        let value = self.module_value(module);
        self.read(value, Need::Now)
    }

    /// Builds the record of a structure. No definition runs.
    pub(crate) fn record(&mut self, module: ModuleId) -> ExprId {
        let (module, head) = self.head(module);
        let (keys, rest) = self.component_keys(head);
        let (mut fields, mut unready) = (Vec::new(), Vec::new());
        for key in keys {
            let value = match self.component(module, key.0, key.1) {
                Some(Entity::Value(value)) => value,
                Some(Entity::Module(submodule)) => self.submodule_value(submodule),
                None => continue,
            };
            let name = self.component_name(key);
            if value.is_ready() {
                fields.push((name, self.read(value, Need::Now)));
            } else {
                let ready =
                    self.or_uninitialised(|this, missing| this.read(value, Need::IfReady(missing)));
                fields.push((name, ready));
                unready.push((name, value));
            }
        }
        if let Some(rest) = rest {
            let annex = self.or_uninitialised(|this, missing| {
                let rest = this.read(rest, Need::IfReady(missing));
                this.annex(rest)
            });
            fields.push((ComponentName::ANNEX, annex));
        }
        if !unready.is_empty() || rest.is_some() {
            fields.push((SUPPLIER, self.supplier(&unready, rest.is_some(), self.place_of(head))));
        }
        self.record_of(fields)
    }

    pub(super) fn record_of(&mut self, fields: Vec<(ComponentName, ExprId)>) -> ExprId {
        let (names, fields): (Vec<_>, _) = fields.into_iter().unzip();
        if self.target == Target::Ocaml {
            self.check_distinct(&names);
        }
        let layout = self.ir.program.layouts.alloc(Layout { names });
        self.ir.add(Expr::Module { layout, fields })
    }

    /// The field by which one record has the components of another: see [`ComponentName::ANNEX`].
    pub(super) fn annex(&mut self, record: ExprId) -> ExprId {
        let fields = vec![record, self.ir.int(0)];
        self.ir.add(Expr::Block { tag: tag::EXTENSION, fields })
    }

    /// What `read` gives, unless it exits to the label.
    pub(super) fn or_uninitialised(
        &mut self,
        read: impl FnOnce(&mut Self, Label) -> ExprId,
    ) -> ExprId {
        let missing = self.frame.label();
        let (ready, uninitialised) = (read(self, missing), self.ir.add(Expr::Uninitialised));
        self.ir.catch(ready, missing, uninitialised)
    }

    /// The place that takes the blame for a component that is defined as itself.
    fn place_of(&self, head: Head<'a>) -> Span {
        match head {
            Head::Declared(declaration) => declaration.span,
            Head::Compiled(compiled) => compiled.span,
            Head::LaidOut(laid_out) => laid_out.span,
            Head::Structure(site, block) => {
                let unit = self.instances[site.instance].unit;
                unit.span(
                    block.items.first().map(|&it| unit.hir.items.range(it)).unwrap_or_default(),
                )
            }
            Head::Functor(..) | Head::Dynamic(_) => unreachable!("only a structure has components"),
        }
    }
}
