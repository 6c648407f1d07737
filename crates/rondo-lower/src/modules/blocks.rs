//! Modules as OCaml lays them out: a structure is a block, and a functor a closure on such blocks.
//!
//! A module takes that form only where it is packed, exported, or given to a compiled functor. One
//! that comes in is looked into by its outline. A coercion is the two in a row.
//!
//! Compiled code reads a field without asking whether it is ready. So laying out a module that is
//! still being initialised reads all its fields: a function gets a forwarder, and a constant is run.
//!
//! Compiled code cannot look into a module of an abstract module type, so that may stay a record. But
//! it could pack one, and a client that knows the module type would then take the package for a block.

use rondo_diagnostics::{Range, Span, with_stack};
use rondo_ir::{Expr, ExprId};
use rondo_names::{Name, Namespace, UnitId};
use rondo_plan::Timing;
use rondo_resolve::hir::ModuleExprId;
use rondo_typed::{AliasTarget, Component, Operand, Outline, Start, ValueKind};

use super::lookup::Key;
use super::{Head, ModuleId, State};
use crate::error::{NoLayout, Problem};
use crate::input::Packages;
use crate::lowering::Lowering;
use crate::values::{Entity, External, InstanceId, Need, Value};

/// A module that is a block or a closure.
#[derive(Clone, Copy)]
pub(super) struct LaidOut<'a> {
    pub(super) value: Value<'a>,
    pub(super) outline: &'a Outline,
    /// The structure that it is a field of, from which its aliases may start.
    pub(super) parent: Option<ModuleId>,
    /// The compiled unit that it comes from, unless it comes out of a package.
    pub(super) origin: Option<UnitId>,
    pub(super) span: Span,
}

/// Whether one block will do for both outlines. Two abstract ones may hide different layouts.
fn are_alike(left: &Outline, right: &Outline) -> bool {
    let are_alike = |left, right| with_stack(|| are_alike(left, right));
    match (left, right) {
        _ if std::ptr::eq(left, right) => true,
        (Outline::Structure(left), Outline::Structure(right)) => {
            let [left, right] = [left, right].map(|it| fields_of(it).collect::<Vec<_>>());
            left.len() == right.len()
                && left.iter().zip(right).all(|(left, right)| {
                    (left.namespace, left.name) == (right.namespace, right.name)
                        && are_alike(&left.outline, &right.outline)
                })
        }
        (Outline::Functor(Some(left)), Outline::Functor(Some(right))) => {
            let parameters = left.parameter.iter().zip(&right.parameter);
            parameters
                .chain([(&left.result, &right.result)])
                .all(|(left, right)| are_alike(left, right))
        }
        (Outline::Value(_), Outline::Value(_))
        | (Outline::Linking, Outline::Linking)
        | (Outline::Class { .. }, Outline::Class { .. })
        | (Outline::Constructor { .. }, Outline::Constructor { .. }) => true,
        _ => false,
    }
}

fn fields_of(components: &[Component]) -> impl Iterator<Item = &Component> {
    components.iter().filter(|it| it.outline.has_field())
}

/// What is wrong with an outline that shows no components.
pub(super) fn lack(outline: &Outline) -> NoLayout {
    if *outline == Outline::Abstract { NoLayout::Abstract } else { NoLayout::Opaque }
}

/// Coming in.
impl<'a> Lowering<'a> {
    /// The module in a package: one that is laid out by `outline`, or with none, a record.
    pub(crate) fn unpacked(
        &mut self,
        value: Value<'a>,
        outline: Option<&'a Outline>,
        span: Span,
    ) -> ModuleId {
        let Some(outline) = outline else { return self.dynamic_module(value) };
        self.laid_out(LaidOut { value, outline, parent: None, origin: None, span })
    }

    pub(super) fn laid_out(&mut self, module: LaidOut<'a>) -> ModuleId {
        match self.is_record(module.outline) {
            true => self.dynamic_module(module.value),
            false => self.new_module(State::Head(Head::LaidOut(module))),
        }
    }

    /// Whether a module with this outline keeps the machine's form, since no code of OCaml's can use it.
    fn is_record(&self, outline: &Outline) -> bool {
        matches!(
            (outline, self.packages),
            (Outline::Linking, _) | (Outline::Abstract, Packages::Records)
        )
    }

    /// The module of the `(val e)` at `expr`.
    pub(super) fn unpacked_by(
        &mut self,
        instance: InstanceId,
        expr: ModuleExprId,
        package: Value<'a>,
    ) -> ModuleId {
        let unit = self.instances[instance].unit;
        let outline = unit.typed.ocaml.as_ref().and_then(|it| it.unpacked.get(&expr));
        let outline = outline.filter(|_| self.packages != Packages::Records);
        let span = unit.span(unit.hir.module_exprs.range(expr));
        self.unpacked(package, outline.map(|it| &**it), span)
    }

    /// The package that a pattern has taken a module from.
    pub(crate) fn package_of(&mut self, module: ModuleId) -> Value<'a> {
        match self.head(module) {
            (_, Head::LaidOut(laid_out)) => laid_out.value,
            _ => self.module_value(module),
        }
    }

    pub(super) fn laid_out_component(
        &mut self,
        module: ModuleId,
        whole @ LaidOut { span, .. }: LaidOut<'a>,
        key: Key,
    ) -> Option<Entity<'a>> {
        let Outline::Structure(components) = whole.outline else {
            let hidden = self.dynamic_module(Value::Unreachable(lack(whole.outline), span));
            return self.component(hidden, key.0, key.1);
        };
        let position = components.iter().position(|it| (it.namespace, it.name) == key)?;
        let outline = &components[position].outline;
        let value = Value::Field {
            block: self.values.alloc(whole.value),
            index: fields_of(&components[..position]).count() as u32,
            is_ready: whole.value.is_ready(),
        };
        Some(match outline {
            Outline::Primitive(declaration) => {
                let declaration = declaration.as_deref()?;
                Entity::Value(Value::External(External {
                    primitive: &declaration.primitive,
                    arity: declaration.arity,
                    linkage: declaration.linkage.as_deref(),
                    operand: Operand::Unknown,
                    span,
                }))
            }
            Outline::Alias(target) => {
                let found = target.as_ref().and_then(|it| self.follow(module, it, key.1, span));
                let unreachable = Value::Unreachable(NoLayout::LocalAlias, span);
                Entity::Module(found.unwrap_or_else(|| self.dynamic_module(unreachable)))
            }
            _ if key.0 == Namespace::Module => {
                let part = LaidOut { value, outline, parent: Some(module), ..whole };
                Entity::Module(self.laid_out(part))
            }
            _ => Entity::Value(value),
        })
    }

    /// The module that the alias `name` in `holder` leads to.
    fn follow(
        &mut self,
        holder: ModuleId,
        target: &AliasTarget,
        name: Name,
        span: Span,
    ) -> Option<ModuleId> {
        let start = match target.start {
            Start::Unit(unit) => self.unit_module(unit, name, span),
            Start::Enclosing(levels) => {
                (0..levels).try_fold(holder, |at, _| match self.head(at) {
                    (_, Head::LaidOut(laid_out)) => laid_out.parent,
                    _ => None,
                })?
            }
        };
        target.names.iter().try_fold(start, |at, &name| {
            match self.component(at, Namespace::Module, name)? {
                Entity::Module(module) => Some(module),
                Entity::Value(_) => None,
            }
        })
    }

    /// The record, or the function on records, for a module that is laid out.
    pub(crate) fn transcribe(&mut self, module: ModuleId) -> ExprId {
        let (_, Head::LaidOut(LaidOut { outline, span, .. })) = self.head(module) else {
            return self.ir.hole();
        };
        if self.modules.transcribing.contains(&module) {
            return self.refuse(NoLayout::AliasCycle, span);
        }
        self.modules.transcribing.push(module);
        let value = with_stack(|| match outline {
            Outline::Structure(_) => self.record(module),
            Outline::Functor(_) => self.lambda(1, |this| {
                let (site, mut steps) = (this.local_site(), Vec::new());
                let argument = Some(this.dynamic_module(Value::Variable(this.frame.parameter(0))));
                let result =
                    this.apply_functor(site, Timing::OnDemand, module, argument, span, &mut steps);
                this.unstarted(site.region, result, steps)
            }),
            _ => self.refuse(lack(outline), span),
        });
        self.modules.transcribing.pop();
        value
    }

    pub(crate) fn refuse(&mut self, reason: NoLayout, span: Span) -> ExprId {
        self.report(Problem::NoLayout(reason), span);
        self.ir.unit()
    }
}

/// Going out.
impl<'a> Lowering<'a> {
    /// A block of the units' modules.
    pub(crate) fn exported_units(&mut self, exports: &[(UnitId, &'a Outline)]) -> ExprId {
        let export = |&(unit, outline): &(UnitId, &'a Outline)| {
            let module = self.modules.units.get(&unit).copied();
            let Some((module, instance)) = module.and_then(|it| Some((it, self.instance_of(it)?)))
            else {
                return self.types_only(outline);
            };
            let span = self.instances[instance].unit.span(Range::default());
            self.within(instance, |this| this.block(module, outline, span))
        };
        let fields = exports.iter().map(export).collect();
        self.ir.add(Expr::Block { tag: 0, fields })
    }

    /// The block of a unit that has no implementation, and so nothing but types and submodules.
    fn types_only(&mut self, outline: &Outline) -> ExprId {
        let Outline::Structure(components) = outline else { return self.ir.unit() };
        let fields =
            fields_of(components).map(|it| with_stack(|| self.types_only(&it.outline))).collect();
        self.ir.add(Expr::Block { tag: 0, fields })
    }

    fn instance_of(&mut self, file: ModuleId) -> Option<InstanceId> {
        match self.head(file).1 {
            Head::Structure(site, _) => Some(site.instance),
            Head::Declared(declaration) => self.instance_of(declaration.module),
            _ => None,
        }
    }

    pub(super) fn pack_as_block(&mut self, module: ModuleId, expr: ModuleExprId) -> ExprId {
        let span = self.span(self.hir().module_exprs.range(expr));
        let Some(outline) = self.typed().packages.get(&expr) else {
            return self.refuse(NoLayout::Opaque, span);
        };
        if self.typed().early_packages.contains_key(&expr) && self.repacks(module, outline) {
            return self.refuse(NoLayout::UnfinishedPackage, span);
        }
        if self.packages == Packages::SettledBlocks && !self.is_settled(module, outline) {
            return self.refuse(NoLayout::Unfinished, span);
        }
        self.block(module, outline, span)
    }

    /// Whether a module's block can be had without running anything. A functor's is never, since a
    /// closure runs its whole body.
    fn is_settled(&mut self, module: ModuleId, outline: &'a Outline) -> bool {
        let is_forwarded = |outline: &Outline| *outline == Outline::Value(ValueKind::Function);
        self.leaves(module, outline).into_iter().all(|(value, outline)| {
            value.is_some_and(|value| value.is_ready() || is_forwarded(outline))
        })
    }

    /// The fields of a module's block, and of its submodules'. A functor has no value here.
    pub(super) fn leaves(
        &mut self,
        module: ModuleId,
        outline: &'a Outline,
    ) -> Vec<(Option<Value<'a>>, &'a Outline)> {
        let (mut pending, mut leaves) = (vec![(module, outline)], Vec::new());
        while let Some((module, outline)) = pending.pop() {
            let Outline::Structure(components) = outline else {
                leaves.push((None, outline));
                continue;
            };
            for part in fields_of(components) {
                match self.component(module, part.namespace, part.name) {
                    Some(Entity::Module(inner)) => pending.push((inner, &part.outline)),
                    Some(Entity::Value(value)) => leaves.push((Some(value), &part.outline)),
                    None => {}
                }
            }
        }
        leaves
    }

    /// Whether laying a module out would look into a package, other than for what it names itself.
    fn repacks(&mut self, module: ModuleId, outline: &Outline) -> bool {
        match (self.head(module).1, outline) {
            (Head::LaidOut(it), _) => {
                matches!(it.value, Value::Variable(_) | Value::Stored(_))
                    && !are_alike(it.outline, outline)
            }
            (_, Outline::Structure(components)) => fields_of(components).any(|part| {
                match self.component(module, part.namespace, part.name) {
                    Some(Entity::Module(inner)) => {
                        with_stack(|| self.repacks(inner, &part.outline))
                    }
                    _ => false,
                }
            }),
            _ => false,
        }
    }

    /// Lays a module out.
    pub(super) fn block(&mut self, module: ModuleId, outline: &'a Outline, span: Span) -> ExprId {
        match (self.head(module).1, outline) {
            (Head::LaidOut(it), _) if are_alike(it.outline, outline) => {
                self.read(it.value, Need::Now)
            }
            (_, Outline::Structure(components)) => {
                let field = |part| with_stack(|| self.block_field(module, part, span));
                let fields = fields_of(components).map(field).collect();
                self.ir.add(Expr::Block { tag: 0, fields })
            }
            (_, Outline::Functor(Some(outline))) => {
                self.lambda(1, |this| this.closure_body(module, outline, span))
            }
            _ if self.is_record(outline) => {
                let whole = self.submodule_value(module);
                self.read(whole, Need::Now)
            }
            _ => self.refuse(lack(outline), span),
        }
    }

    fn block_field(&mut self, module: ModuleId, part: &'a Component, span: Span) -> ExprId {
        match (self.component(module, part.namespace, part.name), &part.outline) {
            (Some(Entity::Module(inner)), outline) => self.block(inner, outline, span),
            (Some(Entity::Value(value)), &Outline::Value(kind)) => {
                let value = self.early(rondo_plan::Forwarder::of(kind), value, span);
                self.read(value, Need::Eventually)
            }

            (Some(Entity::Value(value)), _) => self.read(value, Need::Now),
            (None, _) => {
                self.report(Problem::Unresolved(part.name), span);
                self.ir.unit()
            }
        }
    }
}
