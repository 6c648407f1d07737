//! Draws a plan.

use super::{
    Dialect, Form, Module, ModuleId, Plan, ROOT, Type, TypeDefinition, TypeId, Value, ValueKind,
    Wrapper,
};
use crate::choices::Choices;

const MOST_MODULES: usize = 6;
const DEEPEST: usize = 3;

impl Plan {
    /// With `links`, the root declares its members so that `defines` functors can make them.
    pub(crate) fn draw(dialect: Dialect, links: bool, mut choices: Choices) -> Plan {
        let plan = Plan {
            dialect,
            is_generative: links || dialect != Dialect::Ocaml && choices.percent(50),
            is_wrapped: choices.percent(15),
            prefers_bare: dialect == Dialect::Ocaml && choices.percent(60),
            modules: Vec::new(),
            types: Vec::new(),
            values: Vec::new(),
        };
        let freedom = match choices.below(10) {
            0..4 => Freedom::Backwards,
            4..6 => Freedom::Crosswise,
            _ => Freedom::Any,
        };
        let mut builder = Builder { plan, choices, freedom, links };
        builder.modules();
        builder.types();
        builder.drop_blind_includes();
        builder.values();
        builder.plan
    }
}

struct Builder<'a> {
    plan: Plan,
    choices: Choices<'a>,
    freedom: Freedom,
    links: bool,
}

/// Which types an abbreviation may mention. If it were always any, nearly every program would
/// have a cycle that only the most liberal system accepts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Freedom {
    Backwards,
    /// Those of unrelated modules, and then every type is hidden.
    Crosswise,
    Any,
}

/// What a type may be made of.
#[derive(Clone)]
struct Palette {
    named: Vec<TypeId>,
    imported: Vec<TypeId>,
    has_parameter: bool,
    /// Whether an argument may be larger than the parameter.
    may_grow: bool,
}

impl Builder<'_> {
    fn modules(&mut self) {
        let dialect = self.plan.dialect;
        let form = match dialect {
            _ if self.links => Form::Declared,
            Dialect::Ocaml => Form::Structure,
            Dialect::Rondo if self.choices.percent(15) => Form::Inferred,
            _ if self.choices.percent(45) => Form::Declared,
            _ => Form::Structure,
        };
        let has_group = form == Form::Structure || !self.links && self.choices.percent(20);
        self.plan.modules.push(Module { parent: None, form, is_sealed: false, has_group });
        for _ in 0..=self.choices.below(3) {
            self.module(ROOT, 1);
        }
        for id in 1..self.plan.modules.len() {
            if self.plan.children(id).next().is_none() && self.choices.percent(20) {
                let is_fixpoint = self.freedom != Freedom::Backwards && self.choices.percent(50);
                let other = 1 + self.choices.below(self.plan.modules.len() - 1);
                self.plan.modules[id].form = Form::Applied(if is_fixpoint { id } else { other });
            }
        }
    }

    fn module(&mut self, parent: ModuleId, depth: usize) {
        let (id, dialect) = (self.plan.modules.len(), self.plan.dialect);
        if id > MOST_MODULES {
            return;
        }
        let Module { has_group: is_member, form: parent_form, .. } = self.plan.modules[parent];
        let is_sealed = (is_member && dialect != Dialect::Rondo)
            || self.freedom == Freedom::Crosswise
            || !self.choices.percent(30);
        let may_link =
            (self.links || dialect == Dialect::Rondo) && self.plan.is_generative && is_sealed;
        let form = match self.choices.below(10) {
            _ if may_link && parent == ROOT && parent_form == Form::Declared && !is_member => {
                if self.choices.percent(70) {
                    Form::Linked
                } else {
                    Form::Structure
                }
            }
            6 | 7 if dialect != Dialect::Ocaml => Form::Declared,
            8 if dialect != Dialect::Papers => Form::Included,
            9 if dialect == Dialect::Rondo => Form::Inferred,
            _ => Form::Structure,
        };
        let has_group = self.choices.percent(40);
        self.plan.modules.push(Module { parent: Some(parent), form, is_sealed, has_group });
        if depth < DEEPEST && self.choices.percent(35) {
            for _ in 0..=self.choices.below(2) {
                self.module(id, depth + 1);
            }
        }
    }

    fn types(&mut self) {
        for owner in 1..self.plan.modules.len() {
            for name in ["t", "u"].into_iter().take(1 + usize::from(self.choices.percent(35))) {
                self.declare(owner, name);
            }
        }
        for id in 0..self.plan.types.len() {
            // A cycle that grows can use up the checker's whole budget, so it must be rare.
            let may_grow = self.plan.types[id].is_datatype
                || self.freedom == Freedom::Backwards
                || self.choices.percent(3);
            let palette = self.palette(id, may_grow);
            // A bare name, often enough for cycles without any constructor to arise.
            let depth = if self.choices.percent(25) { 0 } else { 2 };
            self.plan.types[id].body = self.ty(&palette, depth);
        }
        for _ in 0..self.plan.types.len() {
            for id in 0..self.plan.types.len() {
                self.plan.types[id].is_inhabited =
                    self.plan.is_inhabited(&self.plan.types[id].body);
            }
        }
    }

    /// An `include` has no context path, so the types that it creates do not see their outer names.
    /// Without a signature, its values cannot be inferred through them either.
    fn drop_blind_includes(&mut self) {
        for id in 0..self.plan.modules.len() {
            let plan = &self.plan;
            let is_inside = |module| plan.ancestors(module).any(|it| it == id);
            let is_created = |ty: &TypeDefinition| {
                is_inside(ty.owner) && ty.is_datatype
                    || ty.hidden_by.is_some_and(|sealing| sealing != id && is_inside(sealing))
            };
            let is_blind = !plan.modules[id].is_sealed || plan.types.iter().any(is_created);
            if plan.modules[id].form == Form::Included && is_blind {
                self.plan.modules[id].form = Form::Structure;
            }
        }
    }

    fn declare(&mut self, owner: ModuleId, name: &'static str) {
        let plan = &self.plan;
        let is_rich = plan.dialect != Dialect::Papers;
        let sealings: Vec<_> =
            plan.ancestors(owner).filter(|&it| plan.modules[it].is_sealed).collect();
        let hidden_by = match self.freedom {
            Freedom::Crosswise => sealings.first().copied(),
            _ => self.choices.pick(&sealings).filter(|_| !self.choices.percent(25)),
        };
        // OCaml sees through an outer name only for a datatype.
        let is_datatype =
            self.choices.percent(if plan.dialect == Dialect::Ocaml { 65 } else { 30 });
        let has_parameter = is_rich && self.choices.percent(20);
        let is_applied = matches!(plan.modules[owner].form, Form::Applied(_));
        let has_witness =
            is_rich && !is_datatype && !has_parameter && !is_applied && self.choices.percent(40);
        self.plan.types.push(TypeDefinition {
            owner,
            name,
            has_parameter,
            is_datatype,
            body: Type::Int,
            hidden_by,
            has_witness,
            is_inhabited: false,
        });
    }

    fn palette(&self, id: TypeId, may_grow: bool) -> Palette {
        let plan = &self.plan;
        let TypeDefinition { owner, has_parameter, is_datatype, .. } = plan.types[id];
        let is_allowed = |&other: &TypeId| match self.freedom {
            Freedom::Backwards => is_datatype || other < id,
            Freedom::Crosswise => is_datatype || !plan.is_known(other, owner),
            Freedom::Any => true,
        };
        let (named, imported) = match plan.modules[owner].form {
            Form::Applied(argument) => (
                plan.types_of(owner).filter(|&other| other < id).collect(),
                plan.types_of(argument)
                    .filter(|&it| !plan.types[it].has_parameter)
                    .filter(is_allowed)
                    .collect(),
            ),
            _ => ((0..plan.types.len()).filter(is_allowed).collect(), Vec::new()),
        };
        Palette { named, imported, has_parameter, may_grow }
    }

    fn ty(&mut self, palette: &Palette, depth: usize) -> Type {
        let shapes = if self.plan.dialect == Dialect::Papers { 6 } else { 9 };
        let shape = if depth == 0 { 0 } else { self.choices.below(shapes) };
        let mut part = || {
            let depth = self.choices.below(depth);
            Box::new(self.ty(palette, depth))
        };
        match shape {
            0 => self.leaf(palette),
            1..=3 => Type::Pair(part(), part()),
            4 | 5 => Type::Arrow(part(), part()),
            6 => Type::Wrapped(Wrapper::Reference, part()),
            7 => Type::Wrapped(Wrapper::Package, part()),
            _ => Type::Wrapped(Wrapper::Variant, part()),
        }
    }

    fn leaf(&mut self, palette: &Palette) -> Type {
        let choice = match self.choices.below(10) {
            0..=2 if palette.has_parameter => Some(Type::Parameter),
            0..=2 => None,
            3 if self.plan.dialect == Dialect::Papers => Some(Type::Unit),
            3 => Some(Type::Float),
            _ if !palette.imported.is_empty() && self.choices.percent(70) => {
                self.choices.pick(&palette.imported).map(Type::Imported)
            }
            _ => self.choices.pick(&palette.named).map(|id| self.named(id, palette)),
        };
        choice.unwrap_or(Type::Int)
    }

    fn named(&mut self, id: TypeId, palette: &Palette) -> Type {
        let inner =
            Palette { has_parameter: palette.has_parameter && palette.may_grow, ..palette.clone() };
        let argument = self.plan.types[id].has_parameter.then(|| match self.choices.below(4) {
            0 | 1 if palette.has_parameter => Type::Parameter,
            0 | 1 => Type::Int,
            2 => self.leaf(&inner),
            _ => Type::Pair(Box::new(self.leaf(&inner)), Box::new(Type::Int)),
        });
        Type::Named(id, argument.map(Box::new))
    }

    fn values(&mut self) {
        let plan = &self.plan;
        let is_open = |&id: &ModuleId| !matches!(plan.modules[id].form, Form::Applied(_));
        let owners: Vec<_> = (1..plan.modules.len()).filter(is_open).collect();
        let named = (0..plan.types.len()).collect();
        let palette =
            Palette { named, imported: Vec::new(), has_parameter: false, may_grow: false };
        let has_constants =
            self.choices.percent(if plan.dialect == Dialect::Ocaml { 15 } else { 50 });
        for _ in 0..self.choices.below(5) {
            let Some(owner) = self.choices.pick(&owners) else { return };
            let ty = self.ty(&palette, 1);
            let kind = match self.choices.below(4) {
                2 if self.plan.is_inhabited(&ty) => ValueKind::RoundTrip(ty),
                3 if self.plan.is_inhabited(&ty) && has_constants => ValueKind::Constant(ty),
                _ => ValueKind::Cast(self.unfolded(&ty, owner, 2), self.unfolded(&ty, owner, 2)),
            };
            self.plan.values.push(Value { owner, kind });
        }
    }

    /// The same type, with some of the abbreviations that `viewer` knows replaced by their bodies.
    fn unfolded(&mut self, ty: &Type, viewer: ModuleId, depth: usize) -> Type {
        let (id, argument) = match ty {
            Type::Named(id, argument) => (*id, argument.as_deref()),
            Type::Imported(id) => (*id, None),
            _ => return ty.map(|part| self.unfolded(part, viewer, depth)),
        };
        let definition = &self.plan.types[id];
        let is_known = !definition.is_datatype && self.plan.is_known(id, viewer);
        if depth == 0 || !is_known || self.choices.percent(45) {
            return ty.clone();
        }
        self.unfolded(&definition.body.instantiate(argument), viewer, depth - 1)
    }
}
