//! Module expressions, and whether the definitions in each may be needed before their turn.

use rondo_resolve::hir::{
    BindingId, ExprId, FunctorParam, Hir, Item, ModuleExpr, ModuleExprId, ModulePathId,
    ModuleSource,
};
use rondo_typed::Shape;

use crate::{File, Structure};

/// When the definitions of a module run.
///
/// A member of a `module rec`, and the body of a `rec (X) m`, is on demand. A module hands its
/// timing down to the modules in it, but not into an expression or the body of a functor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// In their order: nothing can read one earlier.
    InTurn,
    /// When they are first read, if that is before their turn.
    OnDemand,
}

impl Timing {
    /// Whether work that has results gets a *cell*, which records whether it has run, is running
    /// or has raised. Work without results cannot be read, and so never gets one.
    pub fn needs_cells(self) -> bool {
        self == Timing::OnDemand
    }
}

/// A module expression that has not been looked into.
#[derive(Clone, Copy)]
pub struct Module {
    /// Without the signatures around it.
    pub expr: ModuleExprId,
    pub timing: Timing,
}

pub enum ModuleForm<'a> {
    Missing,
    Path(ModulePathId),
    Structure(Structure<'a>),
    Functor(Functor),
    Apply {
        functor: Module,
        argument: Option<Module>,
    },
    /// `(val e)`: work whose result is the module.
    Unpack(ExprId),
    /// `rec (X) m`: a group of one.
    Recursive(Member<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Functor {
    pub expr: ModuleExprId,
    /// None for `()`.
    pub parameter: Option<BindingId>,
    body: ModuleExprId,
}

/// A module that may be read, by its name, while it is being initialised.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub binding: BindingId,
    pub module: Module,
    /// What its readers know of it, and so which forwarders they may make.
    pub outline: Option<&'a Shape>,
}

impl Module {
    pub(crate) fn new(hir: &Hir, expr: ModuleExprId, timing: Timing) -> Self {
        Module { expr: unsealed(hir, expr), timing }
    }

    /// A module inside an expression. It is made afresh each time, so nothing can read it early.
    pub fn local(hir: &Hir, expr: ModuleExprId) -> Self {
        Module::new(hir, expr, Timing::InTurn)
    }

    /// Whether this is another name for a module, and so has nothing of its own to run.
    pub fn is_alias(self, hir: &Hir) -> bool {
        matches!(hir.module_exprs[self.expr], ModuleExpr::Path(_))
    }

    pub fn form(self, file: File<'_>) -> ModuleForm<'_> {
        let Module { expr, timing } = self;
        let part = |expr| Module::new(file.hir, expr, timing);
        match file.hir.module_exprs[expr] {
            ModuleExpr::Missing => ModuleForm::Missing,
            ModuleExpr::Path(path) => ModuleForm::Path(path),
            ModuleExpr::Structure(ref block) => ModuleForm::Structure(Structure { block, timing }),
            ModuleExpr::Functor { ref param, body } => {
                let parameter = match *param {
                    FunctorParam::Unit => None,
                    FunctorParam::Named { binding, .. } => Some(binding),
                };
                ModuleForm::Functor(Functor { expr, parameter, body })
            }
            ModuleExpr::Apply { functor, argument } => {
                ModuleForm::Apply { functor: part(functor), argument: argument.map(part) }
            }
            ModuleExpr::Ascribe { module, .. } => part(module).form(file),
            ModuleExpr::Unpack(package) => ModuleForm::Unpack(package),
            ModuleExpr::Recursive { binding, body, .. } => {
                ModuleForm::Recursive(Member::new(file, binding, body))
            }
        }
    }
}

impl Functor {
    /// The body, which has the timing of the place where the functor is applied.
    pub fn body(self, hir: &Hir, timing: Timing) -> Module {
        Module::new(hir, self.body, timing)
    }
}

impl<'a> Member<'a> {
    pub(crate) fn new(file: File<'a>, binding: BindingId, body: ModuleExprId) -> Self {
        let module = Module::new(file.hir, body, Timing::OnDemand);
        Member { binding, module, outline: file.typed.recursive_shapes.get(&body) }
    }
}

/// Ascription does nothing at run time, since components are found by name.
pub fn unsealed(hir: &Hir, mut expr: ModuleExprId) -> ModuleExprId {
    while let ModuleExpr::Ascribe { module, .. } = hir.module_exprs[expr] {
        expr = module;
    }
    expr
}

/// The modules that an item of a structure defines, with their expressions.
pub fn defined_modules(item: &Item) -> impl Iterator<Item = (BindingId, ModuleExprId)> {
    let definitions = match item {
        Item::Module(definition) => std::slice::from_ref(definition),
        Item::RecursiveModules(definitions) => definitions,
        _ => &[],
    };
    definitions.iter().filter_map(|definition| match definition.source {
        ModuleSource::Expr(module) => Some((definition.binding, module)),
        ModuleSource::Type(_) => None,
    })
}
