//! The names by which a component can be reached from one place in the program.

use super::Writer;
use crate::plan::{ModuleId, TypeId, ValueId};

#[derive(Clone)]
pub(super) struct Scope {
    /// The module whose code is being written.
    pub here: ModuleId,
    /// Outermost first.
    pub routes: Vec<Route>,
    /// The components that need no path.
    pub bare: Vec<Item>,
    /// In a functor, only its own components and those of its parameter `P` have names.
    pub is_in_functor: bool,
    /// Im gives a sealed application no substitution, so its signature must use bare names.
    pub prefers_bare: bool,
    /// How a type's parameter is written.
    pub parameter: &'static str,
}

/// A path to a module.
#[derive(Clone)]
pub(super) struct Route {
    pub module: ModuleId,
    pub path: String,
    /// The path's signature shows what this module may know.
    pub viewer: ModuleId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Of(TypeId, Part),
    Value(ValueId),
}

/// The components that come with a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Type,
    Constructor,
    Make,
    Read,
    Witness,
}

impl Scope {
    pub(super) fn inside(here: ModuleId) -> Scope {
        Scope {
            here,
            routes: Vec::new(),
            bare: Vec::new(),
            is_in_functor: false,
            prefers_bare: false,
            parameter: "'a",
        }
    }

    pub(super) fn add_route(&mut self, module: ModuleId, path: String, viewer: ModuleId) {
        self.routes.push(Route { module, path, viewer });
    }
}

pub(super) fn module_name(module: ModuleId) -> String {
    format!("M{module}")
}

impl Writer<'_> {
    /// The scope inside a structure or a signature of `module`, whose names hide the outer ones.
    pub(super) fn scope_of(&self, module: ModuleId) -> Scope {
        let plan = self.plan;
        let is_hidden = |outer: TypeId| {
            plan.types_of(module).any(|id| plan.types[id].name == plan.types[outer].name)
        };
        let mut scope = self.scope.clone();
        scope.bare.retain(|item| !matches!(*item, Item::Of(id, _) if is_hidden(id)));
        scope
    }

    pub(super) fn label(&self, item: Item) -> String {
        let (id, part) = match item {
            Item::Of(id, part) => (id, part),
            Item::Value(id) => return format!("v{id}"),
        };
        let prefix = match part {
            Part::Type => "",
            Part::Constructor => "Mk_",
            Part::Make => "make_",
            Part::Read => "read_",
            Part::Witness => "same_",
        };
        format!("{prefix}{}", self.plan.types[id].name)
    }

    /// One of the item's names. A constructor has none where its datatype is hidden.
    pub(super) fn try_name(&mut self, item: Item) -> Option<String> {
        let is_bare = self.scope.bare.contains(&item);
        if is_bare
            && (self.plan.prefers_bare || self.scope.prefers_bare || self.choices.percent(40))
        {
            return Some(self.label(item));
        }
        self.qualified_name(item).or_else(|| is_bare.then(|| self.label(item)))
    }

    pub(super) fn name(&mut self, item: Item) -> String {
        self.try_name(item).expect("the root's recursion reaches everything but constructors")
    }

    pub(super) fn qualified_name(&mut self, item: Item) -> Option<String> {
        let plan = self.plan;
        let route = match item {
            Item::Of(id, Part::Constructor) => {
                self.route(plan.types[id].owner, |viewer| plan.is_known(id, viewer))
            }
            Item::Of(id, _) => self.route(plan.types[id].owner, |_| true),
            Item::Value(id) => self.route(plan.values[id].owner, |_| true),
        };
        Some(format!("{}.{}", route?.path, self.label(item)))
    }

    /// One of the paths to `module`, among those whose viewer is suitable.
    pub(super) fn route(
        &mut self,
        module: ModuleId,
        is_suitable: impl Fn(ModuleId) -> bool,
    ) -> Option<Route> {
        let plan = self.plan;
        let leads_there = |route: &&Route| plan.ancestors(module).any(|it| it == route.module);
        let routes = self.scope.routes.iter().filter(leads_there);
        let start =
            self.choices.pick(&routes.filter(|it| is_suitable(it.viewer)).collect::<Vec<_>>())?;
        let rest: Vec<_> = plan.ancestors(module).take_while(|&it| it != start.module).collect();
        let path = rest.iter().rfold(start.path.clone(), |path, &it| path + "." + &module_name(it));
        Some(Route { module, path, viewer: start.viewer })
    }
}
