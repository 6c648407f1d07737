//! The bisimulation that one comparison builds.

use rondo_normalize::{Cx, head_with_equation};
use rondo_types::{Equation, Fault, Limit, Path, Type, TypeKind, Types, cost};
use rustc_hash::FxHashMap;

use crate::sharing::Sharing;

/// Most comparisons end within this many steps, by normalization alone, and remember nothing.
const UNWATCHED_STEPS: usize = 48;

#[derive(Default)]
pub struct Relation {
    steps: usize,
    depth: usize,
    /// How many of the pairs being compared have a contractive head.
    guards: usize,
    /// Whether a node on the left differs from the same node on the right.
    is_sided: bool,
    tables: Option<Box<Tables>>,
}

/// A type, and whether it is one of the right side's own.
type State = (Type, bool);

#[derive(Default)]
struct Tables {
    parents: FxHashMap<State, State>,
    sharing: Sharing,
    /// Expanding a type twice gives the same nodes, so that a regular type has finitely many.
    heads: FxHashMap<(Path, Types), (Type, Option<Equation>)>,
    /// The pairs being compared under abstract heads, with the count of guards at the time.
    open: FxHashMap<(Type, Type), usize>,
}

#[must_use]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The pair is in the relation already.
    Related,
    /// The pair has come back with nothing gained, or the steps have run out.
    Stuck,
    /// Compare the parts, and then call [`Relation::leave`].
    Entered,
}

impl Relation {
    /// The head normal form of `ty`, and the youngest equation that it rests on.
    #[inline]
    pub fn head(&mut self, cx: &mut Cx<'_>, ty: Type) -> (Type, Option<Equation>) {
        let (Some(tables), TypeKind::Con(path, arguments)) = (&mut self.tables, cx.kind(ty)) else {
            return head_with_equation(cx, ty);
        };
        let key = (
            path,
            cx.to_vec(arguments).into_iter().map(|it| tables.sharing.first(cx, it)).collect(),
        );
        let (head, equation) =
            *tables.heads.entry(key).or_insert_with(|| head_with_equation(cx, ty));
        // A variable among the arguments may have been solved since, or an equation added.
        let (head, later) = head_with_equation(cx, head);
        (head, later.or(equation))
    }

    /// Starts to remember from the first step on.
    pub fn watched() -> Relation {
        Relation { steps: UNWATCHED_STEPS, tables: Some(Box::default()), ..Relation::default() }
    }

    /// For types whose variables are renamed, so that a node means something else on each side.
    pub(crate) fn sided() -> Relation {
        Relation { is_sided: true, ..Relation::default() }
    }

    /// Starts on a pair of types with the same head.
    #[inline]
    pub fn enter(
        &mut self,
        cx: &mut Cx<'_>,
        left: Type,
        right: Type,
        is_contractive: bool,
    ) -> Progress {
        self.steps += 1;
        cx.spend(cost::NODE);
        let progress = if self.steps > UNWATCHED_STEPS {
            self.watch(cx, left, right, is_contractive)
        } else {
            Progress::Entered
        };
        if progress == Progress::Entered {
            self.depth += 1;
            self.guards += usize::from(is_contractive);
        }
        progress
    }

    fn watch(
        &mut self,
        cx: &mut Cx<'_>,
        left: Type,
        right: Type,
        is_contractive: bool,
    ) -> Progress {
        if self.steps > Limit::UNFOLDING_STEPS || self.depth > Limit::UNFOLDING_DEPTH {
            cx.fail(Fault::Limit(Limit::Unfolding));
            return Progress::Stuck;
        }
        let tables = self.tables.get_or_insert_default();
        let states = ((left, false), (right, self.is_sided));
        if tables.find(states.0) == tables.find(states.1) {
            Progress::Related
        } else if is_contractive {
            tables.merge(states.0, states.1);
            Progress::Entered
        } else if tables.open.insert((left, right), self.guards) == Some(self.guards) {
            Progress::Stuck
        } else {
            Progress::Entered
        }
    }

    /// Whether the comparison has gone on for long enough to be worth remembering.
    pub fn is_long(&self) -> bool {
        self.steps > UNWATCHED_STEPS
    }

    /// Whether the pair is being compared, with no contractive head passed since.
    pub fn is_open(&self, left: Type, right: Type) -> bool {
        self.tables
            .as_ref()
            .is_some_and(|tables| tables.open.get(&(left, right)) == Some(&self.guards))
    }

    /// Ends a pair whose parts have been found equal.
    #[inline]
    pub fn leave(&mut self, left: Type, right: Type, is_contractive: bool) {
        self.depth -= 1;
        self.guards -= usize::from(is_contractive);
        if !is_contractive && let Some(tables) = &mut self.tables {
            tables.open.remove(&(left, right));
            tables.merge((left, false), (right, self.is_sided));
        }
    }
}

impl Tables {
    fn find(&mut self, mut ty: State) -> State {
        while let Some(&parent) = self.parents.get(&ty) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(ty, grandparent);
            ty = grandparent;
        }
        ty
    }

    fn merge(&mut self, left: State, right: State) {
        let (left, right) = (self.find(left), self.find(right));
        if left != right {
            self.parents.insert(left, right);
        }
    }
}
