//! Structures: giving each name its meaning, and noting what must run.

use rondo_ir::Expr;
use rondo_resolve::hir::{
    self, BindingId, Block, ExtensionConstructor, Item, ItemId, LetGroup, ModuleDefinition,
    ModuleSource,
};
use rondo_typed::Operand;

use super::order::member_order;
use super::{Head, Path, Site, State, Step};
use crate::language::{Form, variable_of};
use crate::lowering::Lowering;
use crate::values::{Entity, Entry, External, Home, Job, Value, Work};

impl<'a> Lowering<'a> {
    pub(super) fn structure(
        &mut self,
        site: Site,
        block: &'a Block,
        steps: &mut Vec<Step<'a>>,
    ) -> State<'a> {
        self.within(site.instance, |this| {
            block.items.iter().for_each(|&item| this.item(site, item, steps));
        });
        State::Head(Head::Structure(site, block))
    }

    pub(super) fn item(&mut self, site: Site, id: ItemId, steps: &mut Vec<Step<'a>>) {
        let hir = self.hir();
        let span = self.span(hir.items.range(id));
        match &hir.items[id] {
            &Item::Eval(expr) => {
                steps.push(Step::Run(self.new_definition(site, Work::Evaluate(expr), span)));
            }
            Item::Let(group) => self.let_item(site, group, steps),
            Item::Value { binding, primitive: Some(primitive), .. } => {
                let arity = self.typed().external_arities.get(binding).copied().unwrap_or(0);
                let external = External { primitive, arity, operand: Operand::Unknown, span };
                self.bind_local(*binding, Value::External(external));
            }
            Item::Extension(extension) => {
                for constructor in &extension.constructors {
                    self.extension_constructor(site, constructor);
                }
            }
            Item::Exception(constructor) => self.extension_constructor(site, constructor),
            &Item::Module(ModuleDefinition { binding, source: ModuleSource::Expr(expr) }) => {
                let inner = self.site_of(site, binding);
                let module = self.submodule(inner, expr, steps);
                self.bind(site.instance, binding, Entity::Module(module));
            }
            Item::RecursiveModules(members) => self.recursive_modules(site, members, steps),
            &Item::Open { module, scope }
            | &Item::Include { module: ModuleSource::Expr(module), scope } => {
                let module = self.submodule(Site { path: None, ..site }, module, steps);
                self.instances[site.instance].opens.insert(scope, module);
            }
            _ => {}
        }
    }

    fn site_of(&mut self, site: Site, module: BindingId) -> Site {
        let name = self.hir().bindings[module].name;
        self.extend_path(site, |parent| Path::Component(parent, name))
    }

    fn let_item(&mut self, site: Site, group: &'a LetGroup, steps: &mut Vec<Step<'a>>) {
        let is_function = |definition: &hir::Definition| {
            variable_of(self.hir(), definition.pattern).is_some()
                && matches!(self.form(definition.value), Form::Function(..))
        };
        if group.is_recursive && !group.definitions.iter().all(is_function) {
            return self.computed(site, Work::LetRec(group), &group.definitions, steps);
        }
        for definition in &group.definitions {
            let work = match variable_of(self.hir(), definition.pattern) {
                Some(binding) if self.bind_statically(site, binding, definition.value, steps) => {
                    continue;
                }
                Some(_) => Work::Evaluate(definition.value),
                None => Work::Let(definition),
            };
            self.computed(site, work, std::slice::from_ref(definition), steps);
        }
    }

    /// Binds a name whose value takes no computing, if this is one.
    fn bind_statically(
        &mut self,
        site: Site,
        binding: BindingId,
        expr: hir::ExprId,
        steps: &mut Vec<Step<'a>>,
    ) -> bool {
        let value = match self.form(expr) {
            Form::Function(function) => {
                Value::Function(self.named_function(binding, function, Home::Region(site.region)))
            }
            Form::Literal(literal) => match self.literal(literal) {
                Expr::Constant(constant) => Value::Constant(constant),
                Expr::Int(value) => Value::Int(value),
                _ => return false,
            },
            Form::Name(original) => {
                self.instances[site.instance].bindings.insert(binding, Entry::Alias(original));
                // At the top level, whatever an earlier item can name has been initialised.
                if site.is_on_demand || site.region != self.globals {
                    steps.push(Step::Read(site.instance, binding));
                }
                return true;
            }
            Form::Other => return false,
        };
        self.bind_local(binding, value);
        true
    }

    /// Gives a slot to each name that `work` defines.
    fn computed(
        &mut self,
        site: Site,
        work: Work<'a>,
        definitions: &'a [hir::Definition],
        steps: &mut Vec<Step<'a>>,
    ) {
        let Some(first) = definitions.first() else { return };
        let span = self.span(self.hir().patterns.range(first.pattern));
        let definition = self.new_definition(site, work, span);
        steps.push(Step::Run(definition));
        for &binding in definitions.iter().flat_map(|definition| &definition.bindings) {
            let result = self.new_result(definition);
            let value = self.early(self.instances[site.instance].kind_of(binding), result, span);
            self.bind_local(binding, value);
        }
    }

    fn extension_constructor(&mut self, site: Site, constructor: &ExtensionConstructor) {
        let binding = constructor.binding();
        let entry = match constructor {
            ExtensionConstructor::Rebind { original, .. } => Entry::Alias(*original),
            ExtensionConstructor::New(_) => {
                let name = self.qualified_name(site, self.hir().bindings[binding].name);
                let slot = self.new_slot(site.region);
                self.regions[site.region].jobs.push_back(Job::StoreConstructor(name, slot));
                Entry::Known(Entity::Value(Value::Slot(slot)))
            }
        };
        self.instances[site.instance].bindings.insert(binding, entry);
    }

    fn recursive_modules(
        &mut self,
        site: Site,
        definitions: &[ModuleDefinition],
        steps: &mut Vec<Step<'a>>,
    ) {
        let unit = self.unit();
        let mut members = Vec::new();
        for &ModuleDefinition { binding, source } in definitions {
            let ModuleSource::Expr(body) = source else { continue };
            let (inner, mut own_steps) = (self.site_of(site, binding), Vec::new());
            self.member(inner, binding, body, &mut own_steps);
            members.push(own_steps);
        }
        let order = member_order(unit, definitions);
        steps.extend(order.into_iter().flat_map(|position| &members[position]));
    }
}
