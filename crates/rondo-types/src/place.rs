//! The place being checked, and what is known about types there only: path substitutions, and the
//! equations that matching a GADT brings.

use la_arena::Idx;
use rondo_diagnostics::Span;

use crate::{Level, Path, Premise, Store, Type};

/// All that the algorithms on types know of where they are.
#[derive(Clone)]
pub struct Place {
    pub(crate) level: Level,
    pub(crate) substitutions: PathSubstitutions,
    pub(crate) equations: Vec<Equation>,
    pub(crate) enclosing: Vec<Path>,
}

/// The path substitutions in force, as a list that shares its tail: Im's Δ.
pub type PathSubstitutions = Option<Idx<PathSubstitution>>;

/// Inside a sealing, the components under `outer` are those of the body, `inner`.
#[derive(Clone, Copy, Debug)]
pub struct PathSubstitution {
    pub outer: Path,
    pub inner: Path,
    pub sealing: Span,
    /// Those of the sealings around this one.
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

impl Equation {
    /// Whether the node was made while this equation held.
    pub fn precedes(&self, node: Type) -> bool {
        node.into_raw().into_u32() as usize >= self.first_node
    }
}

impl Place {
    pub(crate) const OUTERMOST: Place =
        Place { level: 1, substitutions: None, equations: Vec::new(), enclosing: Vec::new() };

    pub fn level(&self) -> Level {
        self.level
    }
}

impl Store {
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The level of new variables.
    #[inline]
    pub fn level(&self) -> Level {
        self.place.level
    }

    pub fn substitutions(&self) -> PathSubstitutions {
        self.place.substitutions
    }

    pub fn substitution(&self, id: Idx<PathSubstitution>) -> PathSubstitution {
        self.arenas.path_substitutions[id]
    }

    /// Oldest first. To take a step by one, ask [`Store::equation_for`].
    pub fn equations(&self) -> &[Equation] {
        &self.place.equations
    }

    /// The youngest equation of the type at `path`, on which the work under way then rests.
    pub fn equation_for(&mut self, path: Path) -> Option<Equation> {
        let equation = *self.equations().iter().rev().find(|equation| equation.path == path)?;
        self.rely_on(Premise::Equation);
        Some(equation)
    }

    /// The structures that surround the place, innermost last.
    pub fn enclosing(&self) -> &[Path] {
        &self.place.enclosing
    }

    /// Goes one level deeper, until the nearest [`Scoped::at_level`](crate::Scoped::at_level) ends.
    pub fn deepen(&mut self) {
        self.place.level += 1;
    }

    /// Holds until the nearest [`Scoped::with_equations`](crate::Scoped::with_equations) ends, or
    /// a snapshot is undone.
    pub fn add_equation(&mut self, equation: Equation) {
        self.place.equations.push(equation);
    }
}
