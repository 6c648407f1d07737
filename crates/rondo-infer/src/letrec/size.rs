//! What the right side of a `let rec` ends in, if that is known before it is computed.
//!
//! This is decided here alone: lowering makes its placeholders from the answer.

use rondo_diagnostics::with_stack;
use rondo_resolve::hir::{
    BindingId, Expr, ExprId, Item, ModuleDefinition, ModuleExpr, ModuleExprId, ModulePath,
    ModuleSource, Pattern, PatternId, ReferenceId,
};
use rondo_typed::{Allocation, EarlyPackage, Resolution, Tag};
use rustc_hash::FxHashMap;

use super::Code;

#[derive(Clone, Copy)]
enum Known {
    Value(Allocation),
    /// It has no size until it is packed.
    Structure,
}

pub(super) struct Sizes<'a> {
    code: Code<'a>,
    /// The local variables and modules of which something is known.
    known: FxHashMap<BindingId, Known>,
    /// The packages on which an answer may rest.
    pub(super) packages: Vec<(ModuleExprId, EarlyPackage)>,
}

impl<'a> Sizes<'a> {
    pub(super) fn new(code: Code<'a>) -> Self {
        Sizes { code, known: FxHashMap::default(), packages: Vec::new() }
    }

    pub(super) fn allocation(&mut self, id: ExprId) -> Option<Allocation> {
        let allocation = with_stack(|| self.of_form(id));
        let is_wrapped = self.code.typed.dropped_optionals.contains_key(&id);
        if is_wrapped { Some(Allocation::Function(None)) } else { allocation }
    }

    fn of_form(&mut self, id: ExprId) -> Option<Allocation> {
        let code = self.code;
        match &code.hir.exprs[id] {
            Expr::Name(name) => match self.known(*name)? {
                Known::Value(allocation) => Some(allocation),
                Known::Structure => None,
            },
            // OCaml reads this as a `match`.
            Expr::Let(group, _)
                if group.definitions.len() == 1
                    && code.hir.has_constructor(group.definitions[0].pattern) =>
            {
                None
            }
            Expr::Let(group, body) => {
                // The members of a recursive group learn nothing from one another.
                let known: Vec<(BindingId, Known)> = (group.definitions.iter())
                    .filter_map(|it| {
                        Some((self.variable(it.pattern)?, Known::Value(self.allocation(it.value)?)))
                    })
                    .collect();
                self.known.extend(known);
                self.allocation(*body)
            }
            Expr::LetItem(item, body) => {
                if let Item::Module(ModuleDefinition {
                    binding,
                    source: ModuleSource::Expr(module),
                }) = code.hir.items[*item]
                    && let Some(known) = self.of_module(module)
                {
                    self.known.insert(binding, known);
                }
                self.allocation(*body)
            }
            Expr::Sequence(steps) => self.allocation(*steps.last()?),
            Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } => {
                self.allocation(*inner)
            }
            Expr::Construct(name, Some(inner)) => match code.typed.constructors.get(*name)? {
                // The value is the argument itself, which may have been made elsewhere.
                it if it.tag == Tag::Unboxed || it.is_inline_record => self.allocation(*inner),
                _ => Some(Allocation::Block(id)),
            },
            Expr::Record { fields, .. } => match **fields {
                [(field, inner)] if code.is_unboxed_field(field) => self.allocation(inner),
                _ => Some(Allocation::Block(id)),
            },
            Expr::Apply(..) if code.first_omitted(id).is_some() => Some(Allocation::Function(None)),
            Expr::Apply(function, arguments) => {
                let (function, _) = code.typed.call(id, *function, arguments);
                code.is_ref(function).then_some(Allocation::Block(id))
            }
            Expr::Pack(module) => {
                let (allocation, package) = match self.of_module(*module)? {
                    Known::Structure => (Allocation::Package(*module), EarlyPackage::Allocated),
                    Known::Value(allocation) => (allocation, EarlyPackage::Other),
                };
                self.packages.push((*module, package));
                Some(allocation)
            }
            Expr::Function(function) => match function.undelayed_body() {
                Some(body) => self.allocation(body),
                None => Some(Allocation::Function(Some(id))),
            },
            Expr::Lazy(_) => Some(Allocation::Suspension),
            Expr::Array(elements) if elements.is_empty() => Some(Allocation::Constant),
            Expr::Tuple(_) | Expr::Tag(_, Some(_)) | Expr::Array(_) => Some(Allocation::Block(id)),
            Expr::Missing
            | Expr::Literal(_)
            | Expr::Construct(_, None)
            | Expr::Tag(_, None)
            | Expr::SetField(..)
            | Expr::SetVariable(..)
            | Expr::While(..)
            | Expr::For { .. }
            | Expr::ExtensionConstructor(_)
            | Expr::Unreachable => Some(Allocation::Constant),
            Expr::LetOperator(_)
            | Expr::Match(..)
            | Expr::Try(..)
            | Expr::Handle(..)
            | Expr::If(..)
            | Expr::Field(..)
            | Expr::Object(_)
            | Expr::New(_)
            | Expr::Send(..)
            | Expr::Override(..)
            | Expr::Assert(_) => None,
        }
    }

    fn of_module(&mut self, id: ModuleExprId) -> Option<Known> {
        let hir = self.code.hir;
        with_stack(|| match hir.module_exprs[id] {
            ModuleExpr::Missing | ModuleExpr::Structure(_) => Some(Known::Structure),
            ModuleExpr::Functor { .. } => Some(Known::Value(Allocation::Function(None))),
            ModuleExpr::Path(path) => match hir.module_paths[path] {
                ModulePath::Name(name) => self.known(name),
                _ => None,
            },
            ModuleExpr::Ascribe { module, .. } => self.of_module(module),
            ModuleExpr::Unpack(value) => self.allocation(value).map(Known::Value),
            ModuleExpr::Apply { .. } | ModuleExpr::Recursive { .. } => None,
        })
    }

    fn known(&self, name: ReferenceId) -> Option<Known> {
        let Resolution::Binding(binding) = self.code.typed.resolutions.get(name)? else {
            return None;
        };
        self.known.get(binding).copied()
    }

    /// The variable that a pattern is no more than.
    fn variable(&self, mut pattern: PatternId) -> Option<BindingId> {
        loop {
            match self.code.hir.patterns[pattern] {
                Pattern::Var(binding) => return Some(binding),
                Pattern::Constraint(inner, _) => pattern = inner,
                _ => return None,
            }
        }
    }
}
