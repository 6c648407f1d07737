//! Which right sides a `let rec` may have (Reynaud, Scherer and Yallop, "A Practical Mode System
//! for Recursive Definitions").
//!
//! A value whose size is known in advance is allocated first and filled in later, so it may store
//! the group's variables, though not return or inspect them. Any other may not mention them.

mod size;
mod uses;

use rondo_resolve::hir::{
    BindingId, Definition, Expr, ExprId, Hir, LetGroup, Pattern, ReferenceId,
};
use rondo_typed::{Argument, EarlyPackage, RecordLayout, Tag, Typed};

use size::Sizes;
use uses::{Mode, Uses};

use crate::is_closure;

/// Whether the group is more than functions with names. If not, it is valid.
pub(crate) fn defines_data(hir: &Hir, group: &LetGroup) -> bool {
    !group.definitions.iter().all(|it| {
        is_closure(&hir.exprs[it.value]) && matches!(hir.patterns[it.pattern], Pattern::Var(_))
    })
}

/// Records what each right side allocates. Gives those that could read a variable of the group
/// before it has its value.
pub(crate) fn check_definitions(hir: &Hir, typed: &mut Typed, group: &LetGroup) -> Vec<ExprId> {
    let mut invalid = Vec::new();
    for &Definition { value, .. } in &group.definitions {
        let code = Code { hir, typed };
        let mut sizes = Sizes::new(code);
        let allocation = sizes.allocation(value);
        let allowed = if allocation.is_some() { Mode::Guard } else { Mode::Ignore };
        let uses = Uses::of(code, value, allowed);
        let mut variables = group.definitions.iter().flat_map(|it| &it.bindings);
        if variables.any(|&variable| uses.mode_of(variable) > allowed) {
            invalid.push(value);
        }
        let (Some(allocation), sized, stored) = (allocation, sizes.packages, uses.packages) else {
            continue;
        };
        typed.allocations.insert(value, allocation);
        typed.early_packages.extend(sized);
        for package in stored {
            typed.early_packages.entry(package).or_insert(EarlyPackage::Other);
        }
    }
    invalid
}

/// Whether the `let`s with which a class starts could use one of `classes` before it is defined.
pub(crate) fn reads_classes(
    hir: &Hir,
    typed: &Typed,
    leading: &[&LetGroup],
    mut classes: impl Iterator<Item = BindingId>,
) -> bool {
    let uses = Uses::of_leading(Code { hir, typed }, leading);
    classes.any(|class| uses.mode_of(class) > Mode::Guard)
}

/// An inferred file, and the questions that both analyses ask of it.
#[derive(Clone, Copy)]
struct Code<'a> {
    hir: &'a Hir,
    typed: &'a Typed,
}

impl Code<'_> {
    /// The expression without the annotations around it.
    fn bare(self, mut id: ExprId) -> ExprId {
        while let Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } = self.hir.exprs[id]
        {
            id = inner;
        }
        id
    }

    /// Whether applying `function` only allocates a reference.
    fn is_ref(self, function: ExprId) -> bool {
        let Expr::Name(name) = self.hir.exprs[self.bare(function)] else { return false };
        self.typed.externals.get(&name).is_some_and(|it| &*it.primitive == "%makemutable")
    }

    /// The position of the first parameter that an application leaves out.
    fn first_omitted(self, application: ExprId) -> Option<usize> {
        let arguments = self.typed.applications.get(&application)?;
        arguments.iter().position(|it| matches!(it, Argument::Omitted(_)))
    }

    fn is_unboxed_constructor(self, constructor: ReferenceId) -> bool {
        self.typed.constructors.get(constructor).is_some_and(|it| it.tag == Tag::Unboxed)
    }

    fn is_unboxed_field(self, field: ReferenceId) -> bool {
        self.typed.fields.get(&field).is_some_and(|it| it.record == RecordLayout::Unboxed)
    }
}
