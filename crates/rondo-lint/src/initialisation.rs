//! Constants of a recursive group that can never get a value, since each reads the next.

use rondo_diagnostics::with_stack;
use rondo_names::Name;
use rondo_plan::{Constant, File, In, Meanings, Read, constants};
use rondo_resolve::hir::{Hir, ModulePath, Reference, Scope};

use crate::warning::{Link, Warning};

pub(crate) fn cycles(meanings: &mut Meanings<'_>) -> Vec<Warning> {
    let constants = constants(meanings);
    let mut search = Search {
        files: meanings.files(),
        constants: &constants,
        states: vec![State::New; constants.len()],
        trail: Vec::new(),
        reported_depth: 0,
        cycles: Vec::new(),
    };
    (0..constants.len()).for_each(|constant| search.visit(constant));
    search.cycles
}

fn link(files: &[File<'_>], read: Read) -> Link {
    let In { file, id } = read.reference;
    let hir = files[file].hir;
    let (reference, span) = (hir.references[id], files[file].span(hir.references.range(id)));
    Link { module: qualifier(hir, reference), name: reference.name, span }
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
    files: &'a [File<'a>],
    constants: &'a [Constant<'a>],
    states: Vec<State>,
    trail: Vec<Read>,
    /// The definitions on the trail from this depth on are in no reported cycle.
    reported_depth: usize,
    cycles: Vec<Warning>,
}

impl Search<'_> {
    fn visit(&mut self, constant: usize) {
        match self.states[constant] {
            State::Open(depth) if depth >= self.reported_depth => {
                let links = self.trail[depth..].iter().map(|&read| link(self.files, read));
                self.cycles.push(Warning::InitialisationCycle(links.collect()));
                self.reported_depth = self.trail.len();
            }
            State::Open(_) | State::Done => {}
            State::New => {
                self.states[constant] = State::Open(self.trail.len());
                for &read in &self.constants[constant].reads {
                    self.trail.push(read);
                    with_stack(|| self.visit(read.constant));
                    self.trail.pop();
                }
                self.reported_depth = self.reported_depth.min(self.trail.len());
                self.states[constant] = State::Done;
            }
        }
    }
}
