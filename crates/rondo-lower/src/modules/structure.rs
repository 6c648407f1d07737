//! Structures: giving each name of the plan its meaning, and noting what must run.

use rondo_ir::Expr;
use rondo_plan::{self as plan, Computed, Defined, Member, Structure, Timing};
use rondo_resolve::hir::{BindingId, ItemId};
use rondo_typed::Operand;

use super::{Head, Path, Site, State, Step};
use crate::lowering::Lowering;
use crate::values::{ClosureLocation, Entity, Entry, External, Job, Value, Work};

impl<'a> Lowering<'a> {
    pub(super) fn structure(
        &mut self,
        site: Site,
        structure: Structure<'a>,
        steps: &mut Vec<Step<'a>>,
    ) -> State<'a> {
        self.within(site.instance, |this| {
            for planned in structure.steps(this.unit().source()) {
                this.define(site, planned, steps);
            }
        });
        State::Head(Head::Structure(site, structure.block))
    }

    /// The item of a `let module … in`, or of its kin.
    pub(super) fn item(&mut self, site: Site, item: ItemId, steps: &mut Vec<Step<'a>>) {
        for planned in plan::local_steps(self.unit().source(), item) {
            self.define(site, planned, steps);
        }
    }

    fn define(&mut self, site: Site, planned: plan::Step<'a>, steps: &mut Vec<Step<'a>>) {
        match planned {
            plan::Step::Function { binding, function } => {
                let callable =
                    self.named_function(binding, function, ClosureLocation::Region(site.region));
                self.bind_local(binding, Value::Function(callable));
            }
            plan::Step::Literal { binding, literal } => {
                let value = match self.literal(literal) {
                    Expr::Constant(constant) => Value::Constant(constant),
                    Expr::Int(value) => Value::Int(value),
                    _ => unreachable!("a literal is an integer or a constant"),
                };
                self.bind_local(binding, value);
            }
            plan::Step::External { binding, primitive, arity, range } => {
                let (operand, span) = (Operand::Unknown, self.span(range));
                let linkage = self.for_ocaml().and_then(|it| it.linkages.get(&binding));
                let linkage = linkage.map(|it| &**it);
                let external = External { primitive, arity, linkage, operand, span };
                self.bind_local(binding, Value::External(external));
            }
            plan::Step::Alias { name: Defined { binding, forwarder }, original, timing } => {
                let alias = Entry::Alias(original, forwarder);
                self.instances[site.instance].bindings.insert(binding, alias);
                // At the top level, whatever an earlier item can name has been initialised.
                if timing == Timing::OnDemand || site.region != self.globals {
                    steps.push(Step::Read(site.instance, binding));
                }
            }
            plan::Step::FreshConstructor(binding) => {
                let name = self.qualified_name(site, self.hir().bindings[binding].name);
                let storage = self.new_storage(site.region);
                self.regions[site.region].jobs.push_back(Job::StoreConstructor(name, storage));
                self.bind_local(binding, Value::Stored(storage));
            }
            plan::Step::ReboundConstructor { binding, original } => {
                let alias = Entry::Alias(original, None);
                self.instances[site.instance].bindings.insert(binding, alias);
            }
            plan::Step::Computed(computed) => self.computed(site, computed, steps),
            plan::Step::Module { binding, module } => {
                let inner = self.site_of(site, binding);
                let module = self.submodule(inner, module, steps);
                self.bind(site.instance, binding, Entity::Module(module));
            }
            plan::Step::Group { members, turns } => self.group(site, &members, &turns, steps),
            plan::Step::Open { scope, module } | plan::Step::Include { scope, module } => {
                let module = self.submodule(Site { path: None, ..site }, module, steps);
                self.instances[site.instance].opens.insert(scope, module);
            }
        }
    }

    fn site_of(&mut self, site: Site, module: BindingId) -> Site {
        let name = self.hir().bindings[module].name;
        self.extend_path(site, |parent| Path::Component(parent, name))
    }

    /// Gives storage to each name that the work defines.
    fn computed(&mut self, site: Site, computed: Computed<'a>, steps: &mut Vec<Step<'a>>) {
        let Computed { work, names, has_cell, range } = computed;
        let span = self.span(range);
        let definition = self.new_definition(site, Work::Planned(work), has_cell, span);
        steps.push(Step::Run(definition));
        for Defined { binding, forwarder } in names {
            let result = self.new_result(definition);
            let value = self.early(forwarder, result, span);
            self.bind_local(binding, value);
        }
    }

    fn group(
        &mut self,
        site: Site,
        members: &[Member<'a>],
        turns: &[usize],
        steps: &mut Vec<Step<'a>>,
    ) {
        let steps_of = |&member: &Member<'a>| {
            let (inner, mut own) = (self.site_of(site, member.binding), Vec::new());
            self.member(inner, member, &mut own);
            own
        };
        let members: Vec<_> = members.iter().map(steps_of).collect();
        steps.extend(turns.iter().flat_map(|&position| &members[position]));
    }
}
