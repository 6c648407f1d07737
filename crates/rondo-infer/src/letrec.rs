//! Which right sides a `let rec` may have (Reynaud, Scherer and Yallop, "A Practical Mode System
//! for Recursive Definitions").
//!
//! A value whose size is known in advance is allocated first and filled in later, so it may store
//! the group's variables, though not return or inspect them. Any other may not mention them.

mod size;
mod uses;

use rondo_resolve::hir::{Expr, ExprId, Hir, LetGroup, ReferenceId};
use rondo_typed::{Argument, RecordLayout, Tag, Typed};

use size::Sizes;
use uses::{Mode, Uses};

use crate::is_closure;

/// Whether some right side is no function. If all are, the group is valid.
pub(crate) fn defines_data(hir: &Hir, group: &LetGroup) -> bool {
    group.definitions.iter().any(|it| !is_closure(&hir.exprs[it.value]))
}

pub(crate) fn record_sizes(hir: &Hir, typed: &mut Typed, group: &LetGroup) {
    for definition in &group.definitions {
        if Sizes::new(Code { hir, typed }).is_static(definition.value) {
            typed.static_sizes.insert(definition.value);
        }
    }
}

/// The right sides that could read a variable of the group before it has its value. Their sizes
/// have been recorded.
pub(crate) fn invalid_definitions(hir: &Hir, typed: &Typed, group: &LetGroup) -> Vec<ExprId> {
    let code = Code { hir, typed };
    let is_invalid = |&value: &ExprId| {
        if is_closure(&hir.exprs[code.bare(value)]) {
            return false;
        }
        let allowed = if typed.static_sizes.contains(&value) { Mode::Guard } else { Mode::Ignore };
        let uses = Uses::of(code, value, allowed);
        let mut variables = group.definitions.iter().flat_map(|it| &it.bindings);
        variables.any(|&variable| uses.mode_of(variable) > allowed)
    };
    group.definitions.iter().map(|it| it.value).filter(is_invalid).collect()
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
