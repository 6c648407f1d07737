//! Asks `rondo-bisim` for its evidence, and checks that against the equations themselves.

use rondo_bisim::{Evidence, Label, Trace};
use rondo_names::{ArgLabel, Name};
use rondo_types::{Decl, Definitions, Predefined, Store, Type};

use crate::Equations;
use crate::equations::Body;

pub(super) fn check(equations: &Equations, are_equal: bool) -> Result<(), &'static str> {
    let mut types = Types::new(equations);
    let (left, right) = (types.names[equations.left], types.names[equations.right]);
    match rondo_bisim::explain(&mut types, left, right) {
        Evidence::Bisimulation(pairs) if are_equal => {
            let pairs =
                pairs.iter().map(|&(left, right)| Some((types.id(left)?, types.id(right)?)));
            check_relation(equations, &pairs.collect::<Option<Vec<_>>>().ok_or("an unknown type")?)
        }
        Evidence::Distinguished(trace) if !are_equal => check_trace(equations, &trace),
        _ => Err("the wrong verdict"),
    }
}

/// With silent steps, the pairs must generate an equivalence that is a bisimulation.
fn check_relation(equations: &Equations, pairs: &[(usize, usize)]) -> Result<(), &'static str> {
    let ids = 0..equations.bodies.len();
    let integers: Vec<_> = ids.clone().filter(|&id| equations.bodies[id] == Body::Int).collect();
    let same_base = integers.windows(2).map(|pair| (pair[0], pair[1]));
    let silent = ids.clone().flat_map(|id| equations.silent(id).map(move |next| (id, next)));
    let mut class: Vec<_> = ids.clone().collect();
    for (left, right) in pairs.iter().copied().chain(same_base).chain(silent) {
        let (kept, merged) = (class[left], class[right]);
        class.iter_mut().filter(|it| **it == merged).for_each(|it| *it = kept);
    }
    let related = |left: usize, right: usize| class[left] == class[right];
    let is_answered = |left| {
        ids.clone().all(|right| !related(left, right) || equations.simulates(left, right, related))
    };
    if !related(equations.left, equations.right) {
        return Err("a relation without the goal");
    }
    if ids.clone().all(is_answered) { Ok(()) } else { Err("a relation that is no bisimulation") }
}

/// Both types must be able to follow the trace, and then differ at once. No shorter one may exist.
fn check_trace(equations: &Equations, trace: &Trace) -> Result<(), &'static str> {
    let follow = |id: usize, label: &Label| {
        equations.silent(id).find_map(|head| match (equations.bodies[head], label) {
            (Body::Pair(next, _), Label::Component(0))
            | (Body::Pair(_, next), Label::Component(1)) => Some(next),
            (Body::Arrow(next, _), Label::Parameter) | (Body::Arrow(_, next), Label::Result) => {
                Some(next)
            }
            _ => None,
        })
    };
    let follow_both = |(left, right), label: &Label| follow(left, label).zip(follow(right, label));
    let differ = |&(left, right): &(usize, usize)| !equations.simulates(left, right, |_, _| true);
    let start = (equations.left, equations.right);
    if !trace.steps.iter().try_fold(start, follow_both).as_ref().is_some_and(differ) {
        return Err("a trace that shows no difference");
    }
    let labels = [Label::Component(0), Label::Component(1), Label::Parameter, Label::Result];
    let mut reached = vec![start];
    for _ in &trace.steps {
        if reached.iter().any(differ) {
            return Err("a trace that is not the shortest");
        }
        let steps = reached.iter().flat_map(|&pair| labels.iter().map(move |label| (pair, label)));
        reached = steps.filter_map(|(pair, label)| follow_both(pair, label)).collect();
        reached.sort_unstable();
        reached.dedup();
    }
    Ok(())
}

/// The equations as the checker would hold them.
struct Types {
    store: Store,
    names: Vec<Type>,
    bodies: Vec<Option<Type>>,
}

impl Types {
    fn new(equations: &Equations) -> Types {
        let mut store = Store::new(Default::default());
        let paths: Vec<_> =
            (0..equations.bodies.len()).map(|_| store.fresh_root(Name::UNDERSCORE, 0)).collect();
        let names: Vec<_> = paths.iter().map(|&path| store.con(path, &[])).collect();
        let mut bodies = Vec::new();
        for (&path, body) in paths.iter().zip(&equations.bodies) {
            let manifest = match *body {
                Body::Int => Some(store.base(Predefined::Int)),
                Body::Datatype => None,
                Body::Alias(next) => Some(names[next]),
                Body::Pair(first, second) => Some(store.tuple(&[names[first], names[second]])),
                Body::Arrow(from, to) => Some(store.arrow(ArgLabel::None, names[from], names[to])),
            };
            let parameters = store.new_list(&[]);
            store.define_type(path, Decl { manifest, ..store.abstract_decl(parameters, None) });
            bodies.push(manifest);
        }
        Types { store, names, bodies }
    }

    /// The equation that a type is the name or the body of.
    fn id(&self, ty: Type) -> Option<usize> {
        let is_name = |&name: &Type| self.store.path_of(name) == self.store.path_of(ty);
        (self.names.iter().position(is_name))
            .or_else(|| self.bodies.iter().position(|&it| it == Some(ty)))
    }
}

impl AsRef<Store> for Types {
    fn as_ref(&self) -> &Store {
        &self.store
    }
}

impl AsMut<Store> for Types {
    fn as_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}

/// There are no modules, and nothing is left to work out.
impl Definitions for Types {
    fn allows_cycles(&self) -> bool {
        false
    }
}
