//! The bindings that are in scope at an offset.
//!
//! The HIR links each name to its binding and keeps no scopes. But each form around the offset
//! brings into scope exactly the bindings that are written in certain of its parts.

use std::cmp::Reverse;

use rondo_diagnostics::Range;
use rondo_resolve::hir::{
    BindingId, Block, Case, ClassExpr, Export, Expr, FunctionBody, FunctorParam, Hir, Item, ItemId,
    LetGroup, ModuleExpr, ModuleType, Param, Pattern, PatternId,
};

/// Innermost first, and shadowed ones included.
pub(super) fn bindings_at(hir: &Hir, offset: u32) -> Vec<BindingId> {
    let mut scope = Scope { hir, offset, found: Vec::new() };
    scope.block(&hir.root);
    for (id, module) in hir.module_exprs.iter() {
        match module {
            _ if !scope.is_in(hir.module_exprs.range(id)) => {}
            ModuleExpr::Structure(block) => scope.block(block),
            ModuleExpr::Functor { param, .. } => scope.parameter(param),
            ModuleExpr::Recursive { binding, .. } => scope.found.push(*binding),
            _ => {}
        }
    }
    for (id, ty) in hir.module_types.iter() {
        match ty {
            _ if !scope.is_in(hir.module_types.range(id)) => {}
            ModuleType::Signature(block) => scope.block(block),
            ModuleType::Functor { param, .. } => scope.parameter(param),
            ModuleType::Recursive { binding, .. } => scope.found.push(*binding),
            _ => {}
        }
    }
    for (id, expr) in hir.exprs.iter() {
        if scope.is_in(hir.exprs.range(id)) {
            scope.expression(expr);
        }
    }
    for (id, class) in hir.class_exprs.iter() {
        match class {
            _ if !scope.is_in(hir.class_exprs.range(id)) => {}
            ClassExpr::Function { pattern, .. } => scope.pattern(*pattern),
            ClassExpr::Let(group, body) => {
                scope.let_group(group, scope.is_in(hir.class_exprs.range(*body)))
            }
            _ => {}
        }
    }
    for (&binding, &(object, _)) in &hir.object_names {
        if scope.is_in(hir.objects.range(object)) && scope.is_after(hir.bindings.range(binding)) {
            scope.found.push(binding);
        }
    }
    scope.found.sort_by_key(|&binding| Reverse(hir.bindings.range(binding).start));
    scope.found
}

struct Scope<'a> {
    hir: &'a Hir,
    offset: u32,
    found: Vec<BindingId>,
}

impl Scope<'_> {
    fn is_in(&self, range: Range) -> bool {
        range.start <= self.offset && self.offset < range.end
    }

    fn is_after(&self, range: Range) -> bool {
        range.end <= self.offset
    }

    fn block(&mut self, block: &Block) {
        for export in &block.exports {
            if let Export::Binding(binding) = *export
                && self.hir.bindings[binding].item.is_some_and(|item| self.sees(item))
            {
                self.found.push(binding);
            }
        }
    }

    /// Whether what an item of an enclosing block defines is in scope.
    fn sees(&self, item: ItemId) -> bool {
        let is_recursive = match &self.hir.items[item] {
            Item::Let(group) => group.is_recursive,
            Item::Types { is_recursive, .. } => *is_recursive,
            other => matches!(other, Item::RecursiveModules(_) | Item::Classes(_)),
        };
        let range = self.hir.items.range(item);
        self.is_after(range) || (is_recursive && self.is_in(range))
    }

    fn parameter(&mut self, param: &FunctorParam) {
        if let FunctorParam::Named { binding, signature, .. } = *param
            && self.is_after(self.hir.module_types.range(signature))
        {
            self.found.push(binding);
        }
    }

    fn expression(&mut self, expr: &Expr) {
        let hir = self.hir;
        match expr {
            Expr::Let(group, body) => self.let_group(group, self.is_in(hir.exprs.range(*body))),
            Expr::LetItem(item, body) if self.is_in(hir.exprs.range(*body)) => {
                let defined = hir.bindings.iter().filter(|(_, it)| it.item == Some(*item));
                self.found.extend(defined.map(|(binding, _)| binding));
            }
            Expr::LetOperator(it) if self.is_in(hir.exprs.range(it.body)) => {
                it.operands.iter().for_each(|&(_, pattern, _)| self.pattern(pattern));
            }
            Expr::For { index, body, .. } if self.is_in(hir.exprs.range(*body)) => {
                self.pattern(*index)
            }
            Expr::Match(_, cases) | Expr::Try(_, cases) | Expr::Handle(_, cases) => {
                self.cases(cases)
            }
            Expr::Function(function) => {
                for param in &function.params {
                    match *param {
                        Param::Value { pattern, .. } => self.pattern(pattern),
                        Param::Type(binding) => self.found.push(binding),
                    }
                }
                if let FunctionBody::Cases(cases) = &function.body {
                    self.cases(cases);
                }
            }
            _ => {}
        }
    }

    fn let_group(&mut self, group: &LetGroup, is_in_body: bool) {
        if group.is_recursive || is_in_body {
            self.found.extend(group.definitions.iter().flat_map(|it| &it.bindings));
        }
    }

    fn cases(&mut self, cases: &[Case]) {
        for case in cases {
            if !self.is_after(self.hir.exprs.range(case.body)) {
                self.pattern(case.pattern);
            }
        }
    }

    /// Adds the variables of a pattern that lies before the offset.
    fn pattern(&mut self, id: PatternId) {
        let mut pending = Vec::from_iter(self.is_after(self.hir.patterns.range(id)).then_some(id));
        while let Some(id) = pending.pop() {
            match &self.hir.patterns[id] {
                &(Pattern::Var(binding) | Pattern::Unpack(binding)) => self.found.push(binding),
                &Pattern::Alias(inner, binding) => {
                    self.found.push(binding);
                    pending.push(inner);
                }
                Pattern::Construct { existentials, argument, .. } => {
                    self.found.extend(existentials.iter());
                    pending.extend(argument);
                }
                Pattern::Tuple(parts) | Pattern::Array(parts) | Pattern::Or(parts) => {
                    pending.extend(parts)
                }
                Pattern::Record(fields) => pending.extend(fields.iter().map(|field| field.1)),
                Pattern::Tag(_, argument) => pending.extend(argument),
                &(Pattern::Constraint(inner, _)
                | Pattern::Lazy(inner)
                | Pattern::Exception(inner)
                | Pattern::Open(_, inner)) => pending.push(inner),
                Pattern::Missing
                | Pattern::Any
                | Pattern::Literal(_)
                | Pattern::Interval(..)
                | Pattern::Tags(_) => {}
            }
        }
    }
}
