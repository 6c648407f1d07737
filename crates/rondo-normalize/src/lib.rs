//! Path resolution, silent steps and normal forms (Im, Nakata, Garrigue and Park, "A Syntactic Type
//! System for Recursive Modules", §7).
//!
//! Given a path, this crate says what it names: a module's type, a component, a declaration. Given
//! a type, it gives its head normal form under the path substitutions and equations in force. It
//! also finds cycles among abbreviations, and computes variances. It knows no expressions.
//!
//! Invariants:
//! - Every function ends. A query that meets itself, or goes too deep, leaves a
//!   [`Fault`](rondo_types::Fault) in the store.
//! - A path that names nothing is an abstract type, equal only to itself.
//! - A step by a path substitution or an equation, and a definition that is still under way, are
//!   noted as [premises](rondo_types::Premise), so that what rests on them is not remembered.

mod chains;
mod copies;
mod cycles;
mod entries;
mod expand;
mod guard;
mod head;
mod identity;
mod lookup;
mod modules;
mod originals;
mod rows;
mod strengthen;
mod substitute;
mod vacuous;
mod variance;

pub use copies::declared_type;
pub use cycles::{Cycle, CycleFinder, CycleKind};
pub use entries::{entries, entries_as_laid_out, hidden_modules, includes, names_in_type, owners};
pub use expand::expand;
pub use head::{
    Step, decl, expand_under_binders, follow_long_chains, head, head_by_manifests,
    head_with_equation, manifest_step, step, substitution_step, supertype,
};
pub use identity::{alias_in_ocaml, canonical, identity, same_path, surface};
pub use lookup::{component, locate, passing_component};
pub use modules::{
    OpenFunctor, Shape, alias_of, constrained_name, declared_name, destinations, last_name,
    members_like, module_type, name_of, shape,
};
pub use originals::{first_original, originals};
pub use rondo_types::Guard;
pub use rows::{private_row, row_in};
pub use substitute::{datatype, substitute_item, substitute_path};
pub use vacuous::is_vacuous;
pub use variance::{
    Positions, child_variances, fixes_index, occurrences, positions, proven_variances,
    undetermined, variances,
};

/// The store, and whoever completes it on demand.
pub type Cx<'a> = dyn rondo_types::Definitions + 'a;
