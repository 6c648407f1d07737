//! Constants of a recursive group that can never get a value, since each reads the next.
//!
//! Reading a function or a `Lazy.t` early only makes a forwarder, so neither is part of a cycle.

mod reads;

use rondo_diagnostics::with_stack;
use rondo_names::Name;
use rondo_resolve::hir::{BindingId, Definition, Hir, Item, ItemId, ModulePath, Reference, Scope};
use rondo_typed::Resolution;
use rustc_hash::FxHashMap;

use crate::members::{In, Members};
use crate::warning::{Read, Warning};

/// For each definition, what it is sure to read: the place, and the definition that is read.
type Graph = Vec<Vec<(Read, usize)>>;

pub(crate) fn cycles(members: &mut Members<'_>) -> Vec<Warning> {
    if members.files.iter().all(|file| file.typed.constants.is_empty()) {
        return Vec::new();
    }
    let graph = graph(members);
    let mut search = Search {
        graph: &graph,
        states: vec![State::New; graph.len()],
        trail: Vec::new(),
        reported_depth: 0,
        cycles: Vec::new(),
    };
    (0..graph.len()).for_each(|node| search.visit(node));
    search.cycles
}

fn graph(members: &mut Members<'_>) -> Graph {
    let mut definitions: Vec<(In<ItemId>, &Definition)> = Vec::new();
    let mut constants: FxHashMap<In<BindingId>, usize> = FxHashMap::default();
    for (file, source) in members.files.iter().enumerate() {
        for (id, item) in source.hir.items.iter() {
            let Item::Let(group) = item else { continue };
            for definition in &group.definitions {
                let bindings = definition.bindings.iter();
                let own = bindings.filter(|it| source.typed.constants.contains(it));
                let before = constants.len();
                constants.extend(own.map(|&id| (In { file, id }, definitions.len())));
                definitions
                    .extend((constants.len() > before).then_some((In { file, id }, definition)));
            }
        }
    }
    let edges = |&(item, definition): &(In<ItemId>, &Definition)| {
        let source = members.files[item.file];
        let edge = |id| {
            let (reference, target) = (source.hir.references[id], members.target(item.file, id)?);
            let node = *constants.get(&target)?;
            // Within a `let rec`, a variable is stored and not read.
            let is_certain = match source.typed.resolutions.get(id) {
                Some(Resolution::Binding(_)) => definitions[node].0 != item,
                _ => !members.may_be_shadowed(target),
            };
            let span = source.span(source.hir.references.range(id));
            is_certain.then_some((
                Read { module: qualifier(source.hir, reference), name: reference.name, span },
                node,
            ))
        };
        reads::certain(source, definition.value).into_iter().filter_map(edge).collect()
    };
    definitions.iter().map(edges).collect()
}

fn qualifier(hir: &Hir, reference: Reference) -> Option<Name> {
    let Scope::Module(path) = reference.scope else { return None };
    let ModulePath::Name(module) = hir.module_paths[path] else { return None };
    Some(hir.references[module].name)
}

#[derive(Clone, Copy)]
enum State {
    New,
    /// The definition is on the trail, at this depth.
    Open(usize),
    Done,
}

/// A depth-first search for cycles that share no definition.
struct Search<'a> {
    graph: &'a Graph,
    states: Vec<State>,
    trail: Vec<Read>,
    /// The definitions on the trail from this depth on are in no reported cycle.
    reported_depth: usize,
    cycles: Vec<Warning>,
}

impl Search<'_> {
    fn visit(&mut self, node: usize) {
        match self.states[node] {
            State::Open(depth) if depth >= self.reported_depth => {
                self.cycles.push(Warning::InitialisationCycle(self.trail[depth..].to_vec()));
                self.reported_depth = self.trail.len();
            }
            State::Open(_) | State::Done => {}
            State::New => {
                self.states[node] = State::Open(self.trail.len());
                for &(read, next) in &self.graph[node] {
                    self.trail.push(read);
                    with_stack(|| self.visit(next));
                    self.trail.pop();
                }
                self.reported_depth = self.reported_depth.min(self.trail.len());
                self.states[node] = State::Done;
            }
        }
    }
}
