//! The definition of a class or of an immediate object, and the cache of its table.

use rondo_diagnostics::Span;
use rondo_ir::{Closure, Expr, ExprId, Primitive};
use rondo_plan::shared_lets;
use rondo_resolve::hir::{ClassExpr, ClassExprId, Hir, ObjectField, ObjectId, ReferenceId};
use rondo_typed::ClassLayout;

use super::ADD_TO_TABLE;
use super::constructor::{Construction, Parent, Target};
use super::table::TableId;
use crate::emit::{Prefix, Variable};
use crate::lowering::Lowering;
use crate::values::Need;

/// The fields of what is cached for a definition.
const CACHED_ADD_TO_TABLE: u32 = 0;
const CACHED_PREPARE: u32 = 1;

/// The node of `CamlinternalOO.tables` that a cache starts as. Its first field is ours.
const CACHE_ROOT_SIZE: usize = 3;

/// A class that a definition names, as the definition has read it.
#[derive(Clone, Copy)]
struct Named {
    expr: ClassExprId,
    add_to_table: Variable,
    environment: Variable,
}

/// Leaves that stand for the parts of a definition.
struct Defined {
    cached: ExprId,
    environment: ExprId,
}

impl Lowering<'_> {
    /// The value of a class.
    pub(crate) fn class(&mut self, whole: ClassExprId) -> ExprId {
        let (hir, mut prefix) = (self.hir(), Prefix::default());
        let (mut lets, rest) = shared_lets(hir, whole);
        // As in OCaml, a class that only passes arguments to another runs these again for each heir.
        let for_each_heir =
            if is_rebinding(hir, rest) { std::mem::take(&mut lets) } else { Vec::new() };
        lets.into_iter().for_each(|group| self.let_group(&mut prefix, group));
        let (layout, span) =
            (&self.typed().objects.classes[whole], self.span(hir.class_exprs.range(whole)));
        let parents = parents(hir, vec![rest]);
        let Defined { cached, environment } =
            self.define_class(&mut prefix, layout, &parents, span, |this, construction| {
                let mut prefix = Prefix::default();
                for_each_heir.into_iter().for_each(|group| this.let_group(&mut prefix, group));
                let constructor = this.constructor(construction, rest);
                this.finish(prefix, constructor)
            });
        let prepare = self.ir.field(cached, CACHED_PREPARE);
        let constructor = self.apply_unknown(prepare, vec![environment], span);
        // OCaml 5.3 looks for the environment in the third field, and OCaml 4 in the fourth.
        let fields =
            vec![constructor, self.ir.field(cached, CACHED_ADD_TO_TABLE), environment, environment];
        let class = self.ir.add(Expr::Block { tag: 0, fields });
        self.finish(prefix, class)
    }

    /// `object … end` as an expression. It has no heirs, so its last two stages are one.
    pub(crate) fn immediate_object(&mut self, object: ObjectId, span: Span) -> ExprId {
        let (hir, mut prefix) = (self.hir(), Prefix::default());
        let layout = &self.typed().objects.bodies[object];
        let parents = parents(hir, inherited(hir, object).collect());
        let Defined { cached, environment } =
            self.define_class(&mut prefix, layout, &parents, span, |this, construction| {
                this.object_body(construction, Target::Fresh, object)
            });
        let prepare = self.ir.field(cached, CACHED_PREPARE);
        let object = self.apply_unknown(prepare, vec![environment], span);
        self.finish(prefix, object)
    }

    /// Appends the first stage to `prefix`. What `prepared` gives is the result of the third.
    fn define_class(
        &mut self,
        prefix: &mut Prefix,
        layout: &ClassLayout,
        parents: &[(ClassExprId, ReferenceId)],
        span: Span,
        prepared: impl FnOnce(&mut Self, &Construction) -> ExprId,
    ) -> Defined {
        let parents: Vec<_> =
            parents.iter().map(|&(expr, name)| self.read_parent(prefix, expr, name)).collect();
        let (add_to_table, needed) = self.add_to_table(&parents, span, prepared);
        let built = self.build_table(layout, add_to_table, span);
        let cached = self.cached(&parents, built, span);
        let cached = self.atom(prefix, cached);
        let fields: Vec<_> =
            needed.into_iter().map(|variable| self.read_variable(variable)).collect();
        let environment = self.ir.add(if fields.is_empty() {
            Expr::UNIT
        } else {
            Expr::Block { tag: 0, fields }
        });
        Defined { cached, environment: self.atom(prefix, environment) }
    }

    fn read_parent(&mut self, prefix: &mut Prefix, expr: ClassExprId, name: ReferenceId) -> Named {
        let class = self.value(name);
        let class = self.read(class, Need::Now);
        let class = self.atom(prefix, class);
        let size = self.ir.primitive(Primitive::ArrayLength, &[class]);
        let last = self.ir.primitive(Primitive::Offset(-1), &[size]);
        let parts = [
            self.ir.field(class, ADD_TO_TABLE),
            self.ir.primitive(Primitive::FieldAt, &[class, last]),
        ];
        let [add_to_table, environment] = parts.map(|part| self.hold(prefix, part));
        Named { expr, add_to_table, environment }
    }

    /// `fun table -> …; fun environment -> …`, and the variables that the environment must hold.
    fn add_to_table(
        &mut self,
        parents: &[Named],
        span: Span,
        prepared: impl FnOnce(&mut Self, &Construction) -> ExprId,
    ) -> (ExprId, Vec<Variable>) {
        let (function, mut needed) = (self.ir.declare_function("class", 1), Vec::new());
        let contents = |this: &mut Self, table: TableId| {
            this.define_function(function, |this| {
                let mut prefix = Prefix::default();
                let ready = |&Named { expr, add_to_table, environment }: &Named| {
                    let prepare = this.objects.tables[table].fresh();
                    let [callee, environment] =
                        [prepare, environment].map(|it| this.read_variable(it));
                    let constructor = this.apply_unknown(callee, vec![environment], span);
                    (
                        expr,
                        Parent {
                            add_to_table,
                            prepare,
                            constructor: this.hold(&mut prefix, constructor),
                        },
                    )
                };
                let construction =
                    Construction { table, parents: parents.iter().map(ready).collect() };
                let result = prepared(this, &construction);
                this.finish(prefix, result)
            })
        };
        let add_to_table = self.table_function(span, contents, |this, lowered| {
            let mut capture = |variable| {
                if this.frame.owns(variable) {
                    return (this.read_variable(variable), None);
                }
                needed.push(variable);
                (this.ir.unit(), Some(needed.len() as u32 - 1))
            };
            let (captures, fields): (_, Vec<_>) =
                lowered.captures.into_iter().map(&mut capture).unzip();
            this.ir.redirect_captures(function, |_, index, environment| {
                Some(Expr::Field(environment, fields[index as usize]?))
            });
            this.ir.add(Expr::Closure(Closure { function, captures }))
        });
        (add_to_table, needed)
    }

    /// Builds the class's own table, and gives what is to be cached.
    fn build_table(&mut self, layout: &ClassLayout, add_to_table: ExprId, span: Span) -> ExprId {
        let mut prefix = Prefix::default();
        let add_to_table = self.atom(&mut prefix, add_to_table);
        let table = self.create_table(layout, span);
        let table = self.atom(&mut prefix, table);
        let prepare = self.apply_unknown(add_to_table, vec![table], span);
        let prepare = self.atom(&mut prefix, prepare);
        prefix.effect(self.call_library("init_class", vec![table], span));
        let cached = self.ir.add(Expr::Block { tag: 0, fields: vec![add_to_table, prepare] });
        self.finish(prefix, cached)
    }

    /// What `built` gave when this definition first ran with the same parents.
    fn cached(&mut self, parents: &[Named], built: ExprId, span: Span) -> ExprId {
        if parents.is_empty() {
            return self.once(built);
        }
        let fields = vec![self.ir.unit(); CACHE_ROOT_SIZE];
        let root = self.ir.add(Expr::Block { tag: 0, fields });
        let fields = parents.iter().map(|parent| self.read_variable(parent.add_to_table)).collect();
        let args = vec![self.once(root), self.ir.add(Expr::Block { tag: 0, fields })];
        let (mut prefix, node) =
            (Prefix::default(), self.call_library("lookup_tables", args, span));
        let node = self.atom(&mut prefix, node);
        let [is_built, cached] = [(); 2].map(|()| self.ir.field(node, 0));
        let (nothing, store) = (self.ir.unit(), self.ir.add(Expr::SetField(node, 0, built)));
        prefix.effect(self.ir.branch(is_built, nothing, store));
        self.finish(prefix, cached)
    }

    /// The value that an expression had when it first ran.
    fn once(&mut self, value: ExprId) -> ExprId {
        let storage = self.new_storage(self.globals);
        let current = self.load(storage);
        self.demand(current, Need::Now, |this| {
            let steps = vec![this.store(storage, value), this.load(storage)];
            this.ir.sequence(steps)
        })
    }
}

fn inherited(hir: &Hir, object: ObjectId) -> impl Iterator<Item = ClassExprId> {
    hir.objects[object].fields.iter().filter_map(|(field, _)| match *field {
        ObjectField::Inherit { class, .. } => Some(class),
        _ => None,
    })
}

/// The classes that some class expressions are made of, as they are written.
fn parents(hir: &Hir, mut pending: Vec<ClassExprId>) -> Vec<(ClassExprId, ReferenceId)> {
    let mut found = Vec::new();
    while let Some(expr) = pending.pop() {
        match hir.class_exprs[expr] {
            ClassExpr::Missing => {}
            ClassExpr::Name(name, _) => found.push((expr, name)),
            ClassExpr::Object(object) => pending.extend(inherited(hir, object)),
            ClassExpr::Function { body: inner, .. }
            | ClassExpr::Apply(inner, _)
            | ClassExpr::Let(_, inner)
            | ClassExpr::Open(_, inner)
            | ClassExpr::Constraint(inner, _) => pending.push(inner),
        }
    }
    found.reverse();
    found
}

fn is_rebinding(hir: &Hir, mut expr: ClassExprId) -> bool {
    loop {
        expr = match hir.class_exprs[expr] {
            ClassExpr::Name(..) => return true,
            ClassExpr::Missing | ClassExpr::Object(_) | ClassExpr::Constraint(..) => return false,
            ClassExpr::Function { body: inner, .. }
            | ClassExpr::Apply(inner, _)
            | ClassExpr::Let(_, inner)
            | ClassExpr::Open(_, inner) => inner,
        };
    }
}
