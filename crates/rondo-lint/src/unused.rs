//! Unused variables, values and opens: OCaml's warnings 26, 27, 32, 33, 35 and 36.

mod exposure;
mod strictness;
mod usage;

use std::cell::LazyCell;

use rondo_diagnostics::Code;
use rondo_names::{Names, Namespace};
use rondo_plan::{Meanings, Role};
use rondo_resolve::hir::{Expr, Item, ObjectName, Pattern};
use rustc_hash::FxHashSet;

use crate::warning::Warning;
use usage::{Usage, usages};

pub(crate) fn find(
    names: &Names,
    meanings: &mut Meanings<'_>,
    file: usize,
    out: &mut Vec<Warning>,
) {
    let source = meanings.files()[file];
    let (hir, wanted) = (source.hir, source.typed.wanted);
    for (_, item) in hir.items.iter().take_while(|_| wanted.has(Code::UnusedOpen)) {
        if let Item::Open { module, scope } = *item
            && !hir.opens[scope].is_forced
            && !source.typed.used_opens.contains(&scope)
            && exposure::written_structure(hir, module).is_none()
        {
            out.push(Warning::UnusedOpen(source.span(hir.module_exprs.range(module))));
        }
    }
    let codes = [Code::UnusedVariable, Code::UnusedValue, Code::UnusedIndex];
    if source.role == Role::Interface || !wanted.has_any(&codes) {
        return;
    }
    let private = match wanted.has(Code::UnusedValue) {
        true => exposure::private_values(meanings, file),
        false => Default::default(),
    };
    let usages = usages(meanings, file, &private.keys().copied().collect());
    let indices: FxHashSet<_> = (hir.exprs.iter())
        .filter_map(|(_, expr)| match *expr {
            Expr::For { index, .. } => match hir.patterns[index] {
                Pattern::Var(binding) => Some(binding),
                _ => None,
            },
            _ => None,
        })
        .collect();
    let suspicious = LazyCell::new(|| strictness::suspicious_variables(hir, &usages));
    for (id, binding) in hir.bindings.iter() {
        let (name, usage) = (binding.name, usages.of(id));
        let is_for_heirs = matches!(hir.object_names.get(&id), Some((_, ObjectName::Variable)));
        if usage == Usage::Used
            || binding.namespace != Namespace::Value
            || names.text(name).starts_with('_')
            || is_for_heirs
        {
            continue;
        }
        let (span, only_by_itself) =
            (source.span(hir.bindings.range(id)), usage == Usage::Recursive);
        if indices.contains(&id) {
            out.extend(wanted.has(Code::UnusedIndex).then_some(Warning::UnusedIndex(name, span)));
        } else if binding.item.is_none() {
            let number = match hir.object_names.get(&id) {
                Some((_, ObjectName::Ancestor)) => 36,
                _ if suspicious.contains(&id) => 26,
                _ => 27,
            };
            out.push(Warning::UnusedVariable { name, span, only_by_itself, number });
        } else if let Some(shadowing) = private.get(&id) {
            let shadowed_by = shadowing.map(|range| source.span(range));
            out.push(Warning::UnusedValue { name, span, only_by_itself, shadowed_by });
        }
    }
}
