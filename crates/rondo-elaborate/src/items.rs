//! The items of structures and signatures, one at a time.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_infer::{Unfinished, is_closure};
use rondo_resolve::hir::{
    self, BindingId, ItemId, LetGroup, ModuleDefinition, ModuleExpr, ModuleExprId, ModuleSource,
    OpenId, TypeDeclId, TypeId,
};
use rondo_types::{
    DeclId, Fault, Item, ModType, ModTypeKind, Path, Predefined, Primitive, Reported, Scoped,
    SlotId, Type, Value,
};

use crate::block::BlockKind;
use crate::checker::{Checker, Context, Entity};
use crate::errors::Problem;
use crate::module_exprs::Role;
use crate::recursion::{Record, Safety};

impl Checker<'_> {
    /// Checks an item outside any recursive group.
    pub(crate) fn check_item(&mut self, id: ItemId, kind: BlockKind) {
        let hir = self.hir();
        self.reach(hir.items.range(id));
        match &hir.items[id] {
            hir::Item::Let(group) => {
                let unfinished =
                    self.within(self.in_expression(), |this| this.infer().definitions(group));
                self.infer().restrict_all(&unfinished);
                self.infer().check_generality(&unfinished);
                self.finish_definitions(group, &unfinished);
            }
            hir::Item::Types { decls, .. } | hir::Item::TypeSubstitutions(decls) => {
                self.begin_scope(decls.iter().map(|&decl| hir.type_decls[decl].binding), kind);
                let declared: Vec<DeclId> =
                    decls.iter().map(|&decl| self.declare_type(decl, kind)).collect();
                decls.iter().zip(&declared).for_each(|(&decl, &id)| {
                    self.fill_binding(hir.type_decls[decl].binding, Item::Type(id))
                });
                let is_recursive =
                    matches!(hir.items[id], hir::Item::Types { is_recursive: true, .. });
                let errors = self.store.error_count();
                decls.iter().filter(|_| is_recursive).for_each(|&decl| self.require_acyclic(decl));
                if is_recursive && self.store.error_count() == errors {
                    self.check_arguments_in_group(decls);
                }
                self.decide_flatness(decls, &declared);
                decls
                    .iter()
                    .zip(declared)
                    .for_each(|(&decl, id)| self.require_well_formed(decl, id));
            }
            hir::Item::Classes(classes) => {
                self.begin_scope(classes.iter().map(|&class| hir.classes[class].ty), kind);
                self.check_classes(id);
            }
            hir::Item::Module(definition) => {
                self.begin_scope([definition.binding].into_iter(), kind);
                self.define(*definition);
                self.narrow_scopes(*definition);
            }
            hir::Item::RecursiveModules(members) => {
                self.begin_scope(members.iter().map(|member| member.binding), kind);
                self.recursive_modules(id, members, kind);
            }
            hir::Item::ModuleType { binding, .. } => {
                self.begin_scope([*binding].into_iter(), kind);
                self.plain_item(id, kind);
            }
            &(hir::Item::Open { scope, .. } | hir::Item::Include { scope, .. }) => {
                self.begin_scope(std::iter::empty(), kind);
                if let Some(&Entity::Component { owner, key, .. }) = self.file().opens.get(scope)
                    && kind == BlockKind::Structure
                    && !self.weak_types.is_empty()
                {
                    let hidden = self.store.dot(owner, key);
                    self.store.set_scope(hidden, self.store.level());
                }
                self.plain_item(id, kind);
            }
            _ => self.plain_item(id, kind),
        }
        self.report_fault(hir.items.range(id));
    }

    /// A variable that is still open when these names are defined can never come to mention them.
    fn begin_scope(&mut self, bindings: impl Iterator<Item = BindingId>, kind: BlockKind) {
        if kind == BlockKind::Structure && !self.weak_types.is_empty() {
            self.store.deepen();
            for binding in bindings {
                if let Some((_, path)) = self.location(binding) {
                    self.store.set_scope(path, self.store.level());
                }
            }
        }
    }

    /// As in OCaml, a variable that a structure leaves open is older than the structure's name.
    fn narrow_scopes(&mut self, definition: ModuleDefinition) {
        let ModuleSource::Expr(body) = definition.source else { return };
        let is_structure = matches!(self.hir().module_exprs[body], ModuleExpr::Structure(_));
        let Some((_, home)) = self
            .location(definition.binding)
            .filter(|_| is_structure && !self.weak_types.is_empty())
        else {
            return;
        };
        self.store.deepen();
        for entry in
            rondo_normalize::entries(self, home).into_iter().filter(|entry| entry.key.is_static())
        {
            let path = self.store.dot(home, entry.key);
            self.store.set_scope(path, self.store.level());
        }
    }

    /// The slot and the path of a binding that a structure or a signature defines.
    pub(crate) fn location(&mut self, binding: BindingId) -> Option<(SlotId, Path)> {
        let Entity::Component { owner, slot, key } = *self.file().entities.get(binding)? else {
            return None;
        };
        Some((slot, self.store.dot(owner, key)))
    }

    pub(crate) fn fill_binding(&mut self, binding: BindingId, item: Item) {
        if let Some(&Entity::Component { slot, .. }) = self.file().entities.get(binding) {
            self.store.fill(slot, item);
        }
    }

    /// Checks an item that is worked out whole, inside a recursive group as outside.
    pub(crate) fn plain_item(&mut self, id: ItemId, kind: BlockKind) {
        let (hir, range) = (self.hir(), self.hir().items.range(id));
        match &hir.items[id] {
            &hir::Item::Eval(expr) => {
                _ = self.within(self.in_expression(), |this| this.infer().evaluation(expr))
            }
            hir::Item::Value { binding, ty, primitive } => {
                self.declare_value(*binding, *ty, primitive.as_deref(), kind, range)
            }
            hir::Item::Exception(constructor) => {
                let exception = Arc::new(self.infer().declare_exception(constructor));
                self.fill_binding(constructor.binding(), Item::Extension(exception));
            }
            hir::Item::Extension(extension) => self.extend_type(id, extension, kind),
            &hir::Item::ModuleSubstitution { binding, module } => {
                let path = self.path_of_module(module).unwrap_or_else(|| {
                    Err(self.store.expect_error("a substitution without a path"))
                });
                let ty = path.map(|path| self.store.mod_type(ModTypeKind::Alias(path)));
                let ty = self.or_error(ty);
                self.fill_binding(binding, Item::Module(ty));
            }
            &hir::Item::ModuleType { binding, definition, .. } => {
                let home = self.store.signature_root();
                let ty = definition.map(|definition| self.module_type(definition, home));
                self.fill_binding(binding, Item::ModuleType(ty));
            }
            &hir::Item::Open { module, scope } => self.open(module, scope, range),
            &hir::Item::Include { module, scope } => self.include(id, module, scope, range),
            _ => {}
        }
        self.require_constraints();
    }

    /// The context of the modules inside an expression, which are checked at once.
    pub(crate) fn in_expression(&self) -> Context {
        Context { group: None, applicative: None, is_in_expression: true, ..self.context }
    }

    pub(crate) fn check_local_item(&mut self, id: ItemId) {
        let (hir, range) = (self.hir(), self.hir().items.range(id));
        self.within(self.in_expression(), |this| match &hir.items[id] {
            hir::Item::Exception(constructor) => {
                let exception = Arc::new(this.infer().declare_exception(constructor));
                this.file().entities.insert(constructor.binding(), Entity::Exception(exception));
            }
            &hir::Item::Module(ModuleDefinition {
                binding,
                source: ModuleSource::Expr(module),
            }) => {
                let home = this.store.fresh_root(hir.bindings[binding].name, this.store.level());
                this.module_expr(module, home, Role::Definition);
                this.file().entities.insert(binding, Entity::Path(home));
            }
            &hir::Item::Open { module, scope } => this.open(module, scope, range),
            _ => {}
        });
        self.report_fault(range);
    }

    pub(crate) fn finish_definitions(&mut self, group: &LetGroup, unfinished: &Unfinished) {
        self.infer().generalize_all(unfinished);
        for definition in &group.definitions {
            let may_be_weak = !is_closure(&self.hir().exprs[definition.value]);
            for &binding in &definition.bindings {
                let ty = self.file().facts.variables.get(binding).copied().unwrap_or_else(|| {
                    let reported = self.store.expect_error("a variable without a type");
                    self.store.error_type(reported)
                });
                self.fill_binding(binding, Item::Value(Value::new(ty)));
                self.record_value_kind(binding, ty);
                self.record_constant(binding, ty);
                if may_be_weak && self.has_weak_variables(ty) {
                    self.weak_types.push(ty);
                }
            }
        }
    }

    pub(crate) fn has_weak_variables(&mut self, ty: Type) -> bool {
        !self.store.weak_variables(ty).is_empty()
    }

    fn declare_value(
        &mut self,
        binding: BindingId,
        written: TypeId,
        primitive: Option<&str>,
        kind: BlockKind,
        range: Range,
    ) {
        let hir = self.hir();
        let result = |&ty: &TypeId| {
            if let hir::Type::Arrow(_, _, result) = hir.types[ty] { Some(result) } else { None }
        };
        let arity = std::iter::successors(Some(written), result).count() as u32 - 1;
        match primitive {
            Some(crate::PROBE) => self.probe(written),
            Some(name) if arity == 0 && !name.starts_with('%') => {
                self.report(range, Problem::ExternalConstant)
            }
            Some(_) => _ = self.file().facts.typed.external_arities.insert(binding, arity),
            None if kind == BlockKind::Structure => self.report(range, Problem::ValueWithoutBody),
            None => {}
        }
        let ty = self.infer().scheme(written);
        let linkage = primitive.and_then(|_| self.record_linkage(binding, ty));
        let primitive = primitive.map(|name| Primitive { name: name.into(), arity, linkage });
        self.fill_binding(binding, Item::Value(Value { primitive, ..Value::new(ty) }));
    }

    pub(crate) fn declare_type(&mut self, id: TypeDeclId, kind: BlockKind) -> DeclId {
        let path = self
            .location(self.hir().type_decls[id].binding)
            .map_or(Predefined::Unit.path(), |(_, path)| path);
        let mut decl = self.infer().declare_type(id, path);
        if self.store.ends_hidden(path) && self.store.is_constrained(decl.params) {
            self.report(self.hir().type_decls.range(id), Problem::ConstrainedSubstitution);
        }
        decl.is_nominal = kind == BlockKind::Structure && decl.manifest.is_none();
        self.store.new_decl(decl)
    }

    pub(crate) fn require_acyclic(&mut self, id: TypeDeclId) {
        let decl = &self.hir().type_decls[id];
        if let Some((_, path)) = self.location(decl.binding).filter(|_| decl.manifest.is_some()) {
            self.oblige(Safety::Acyclic(path), self.hir().type_decls.range(id));
        }
    }

    pub(crate) fn require_well_formed(&mut self, written: TypeDeclId, decl: DeclId) {
        self.require_constraints();
        let range = self.hir().type_decls.range(written);
        self.oblige(Safety::Declaration(decl), range);
        if self.program.targets_ocaml() {
            self.oblige(Record::Flatness(written, decl), range);
        }
    }

    pub(crate) fn require_constraints(&mut self) {
        for (ty, range) in std::mem::take(&mut self.unchecked_uses) {
            self.oblige(Safety::Constraints(ty), range);
        }
    }

    fn extend_type(&mut self, item: ItemId, extension: &hir::Extension, kind: BlockKind) {
        let extended = self.infer().extended_type(extension, kind == BlockKind::Structure);
        for constructor in &extension.constructors {
            let Ok(extended) = extended else {
                self.fill_binding(constructor.binding(), Item::ModuleType(None));
                continue;
            };
            let declared = Arc::new(self.infer().declare_extension_of(
                extended,
                &extension.params,
                constructor,
                extension.is_private,
            ));
            self.fill_binding(constructor.binding(), Item::Extension(declared.clone()));
            self.oblige(
                Safety::Extension(item, declared),
                self.hir().bindings.range(constructor.binding()),
            );
        }
    }

    pub(crate) fn define(&mut self, definition: ModuleDefinition) {
        let Some((slot, home)) = self.location(definition.binding) else { return };
        let ty = self.module_source(definition.source, home, Role::Definition);
        self.store.fill(slot, Item::Module(ty));
    }

    fn module_source(&mut self, source: ModuleSource, home: Path, role: Role) -> ModType {
        match source {
            ModuleSource::Expr(module) => self.module_expr(module, home, role),
            ModuleSource::Type(ty) => self.module_type(ty, home),
        }
    }

    /// If the module is written as a path, that path.
    pub(crate) fn path_of_module(
        &mut self,
        module: ModuleExprId,
    ) -> Option<Result<Path, Reported>> {
        match self.hir().module_exprs[module] {
            ModuleExpr::Path(path) => Some(self.resolve_module(path)),
            _ => None,
        }
    }

    fn open(&mut self, module: ModuleExprId, scope: OpenId, range: Range) {
        let component = match self.file().opens.get(scope) {
            Some(&Entity::Component { owner, slot, key }) => {
                Some((slot, self.store.dot(owner, key)))
            }
            _ => None,
        };
        let (opened, ty) = match self.path_of_module(module).and_then(Result::ok) {
            Some(path) => (path, self.store.mod_type(ModTypeKind::Alias(path))),
            None => {
                let home = component.map_or_else(|| self.store.anonymous_root(), |(_, home)| home);
                (home, self.module_expr(module, home, Role::Body))
            }
        };
        component.into_iter().for_each(|(slot, _)| self.store.fill(slot, Item::Module(ty)));
        self.file().opens.insert(scope, Entity::Path(opened));
        self.oblige(Safety::Structure(opened), range);
    }

    fn include(&mut self, item: ItemId, source: ModuleSource, scope: OpenId, range: Range) {
        let Some(&Entity::Component { owner, slot, key }) = self.file().opens.get(scope) else {
            return;
        };
        // An include has no context path: what it brings is named by the including module.
        // A variable from outside may not mention its root, which no application would replace.
        let is_apart = self.context.group.is_none() || self.context.is_in_functor;
        let (level, included) =
            (self.store.level() + u32::from(is_apart), self.store.dot(owner, key));
        let (home, mut ty) = self.at_level(level, |this| {
            let home = this.store.anonymous_root();
            (home, this.module_source(source, home, Role::Body))
        });
        if self.context.group.is_some() && self.spells_out(ty, slot) {
            let reported = self.store.fail(Fault::CyclicModule(vec![self.span(range)]));
            ty = self.store.error_module(reported);
            self.store.define_module(home, ty);
        }
        self.store.fill(slot, Item::Module(ty));
        self.store.define_module(included, ty);
        if let ModuleSource::Expr(_) = source {
            self.note_include(included, home);
        }
        self.file().opens.insert(scope, Entity::Path(included));
        self.oblige(Safety::Structure(home), range);
        if self.context.group.is_some() {
            self.oblige(Safety::Finite(included), range);
        }
        if matches!(source, ModuleSource::Expr(_)) && self.program.may_run() {
            self.oblige(Record::Included(item, included), range);
        }
    }
}
