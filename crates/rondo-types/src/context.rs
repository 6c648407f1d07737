//! What is known about types at one place only: path substitutions, and the equations that
//! matching a GADT brings.

use la_arena::Idx;

use crate::{Level, Path, Store, Type};
use rondo_diagnostics::Span;

/// The path substitutions in force, innermost first: Im's Δ.
pub type PathSubstitutions = Option<Idx<PathSubstitution>>;

/// Inside a sealing, the components under `outer` are those of the body, `inner`.
#[derive(Clone, Copy, Debug)]
pub struct PathSubstitution {
    pub outer: Path,
    pub inner: Path,
    pub sealing: Span,
    pub rest: PathSubstitutions,
}

/// `path` equals `ty` in the match case whose level is `scope`.
#[derive(Clone, Copy, Debug)]
pub struct Equation {
    pub path: Path,
    pub ty: Type,
    pub scope: Level,
    /// The number of type nodes when the case began. Older nodes were known without it.
    pub first_node: usize,
}

impl Store {
    pub fn add_substitution(&mut self, substitution: PathSubstitution) -> PathSubstitutions {
        Some(self.path_substitutions.alloc(substitution))
    }

    pub fn substitution(&self, id: Idx<PathSubstitution>) -> PathSubstitution {
        self.path_substitutions[id]
    }

    /// The scope of the equation that a node depends on, or 0. Such a node is ambivalent (Garrigue
    /// and Rémy, "Ambivalent Types for Principal Type Inference with GADTs"), and may not leave it.
    pub fn ambivalence_of(&self, ty: Type) -> Level {
        self.ambivalence.get(&ty).copied().unwrap_or(0)
    }

    /// A generalised node can no longer become ambivalent, but stays so if it is.
    pub(crate) fn settle(&mut self, ty: Type) -> Level {
        let scope = self.ambivalence_of(ty);
        if scope == 0 {
            self.ambivalence.remove(&ty);
        }
        scope
    }
}
