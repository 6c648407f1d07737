//! Two types at one place, and the steps that each can take there.

mod drawing;
mod prose;

use rondo_bisim::{Evidence, Label, explain};
use rondo_diagnostics::Span;
use rondo_normalize::{Cx, decl, step};
use rondo_print::Printer;
use rondo_types::{Path, Type};
use rustc_hash::FxHashSet;

/// How many pairs, nodes, or silent steps in a row are shown.
const MAX_SHOWN: usize = 100;

pub struct Comparison<'a, 'c> {
    cx: &'a mut Cx<'c>,
    printer: Printer,
    position: &'a dyn Fn(Span) -> String,
    types: [Type; 2],
    verdict: Verdict,
}

enum Verdict {
    Decided(Evidence),
    /// An error in the program has left a part of a type undefined.
    Broken,
    /// The checker met a limit, or a definition that needs itself.
    Unanswered,
}

/// A type as it is shown. Two that have the same path at the top and read alike are one.
type State = (Option<Path>, String);

impl<'a, 'c> Comparison<'a, 'c> {
    /// Compares `types` under the substitutions and equations that are in force in `cx`. The
    /// components of `visible` can be named bare, and `position` words a place in the source.
    pub fn new(
        cx: &'a mut Cx<'c>,
        visible: Vec<Path>,
        position: &'a dyn Fn(Span) -> String,
        types: [Type; 2],
    ) -> Self {
        let evidence = explain(cx, types[0], types[1]);
        let verdict = match cx.fault.take() {
            Some(_) => Verdict::Unanswered,
            None if is_broken(cx, types, &evidence) => Verdict::Broken,
            None => Verdict::Decided(evidence),
        };
        Comparison { cx, printer: Printer::new(visible), position, types, verdict }
    }

    /// Whether the checker could tell.
    pub fn is_decided(&self) -> bool {
        matches!(self.verdict, Verdict::Decided(_))
    }

    fn text(&mut self, ty: Type) -> String {
        self.printer.ty(self.cx, ty).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn state(&mut self, ty: Type) -> State {
        (self.cx.path_of(ty), self.text(ty))
    }

    /// One silent step, with its reason in words.
    fn silent_step(&mut self, ty: Type) -> Option<(Type, String)> {
        use rondo_normalize::Step;
        let (next, step) = step(self.cx, ty)?;
        let reason = match step {
            Step::Alias => "a module alias".to_owned(),
            Step::Substitution(span) => format!("the sealing at {}", (self.position)(span)),
            Step::Equation(_) => "the equation of this case".to_owned(),
            Step::Manifest => {
                let id = self.cx.path_of(ty).and_then(|path| decl(self.cx, path));
                match id.map(|id| (self.cx.decl(id).is_forward, self.cx.decl(id).span)) {
                    Some((true, _)) => "the recursion variable".to_owned(),
                    Some((_, Some(span))) => format!("the definition at {}", (self.position)(span)),
                    _ => "its definition".to_owned(),
                }
            }
        };
        Some((next, reason))
    }

    /// The silent steps from `ty`, until there is none, or one comes back to an earlier type.
    fn silent_steps(&mut self, mut ty: Type) -> Vec<(Type, String)> {
        let (mut steps, mut seen) = (Vec::new(), FxHashSet::default());
        while steps.len() < MAX_SHOWN
            && seen.insert(self.state(ty))
            && let Some(step) = self.silent_step(ty)
        {
            ty = step.0;
            steps.push(step);
        }
        steps
    }

    fn label(&mut self, label: Label) -> String {
        match label {
            Label::Parameter => "parameter".to_owned(),
            Label::Result => "result".to_owned(),
            Label::Component(index) => format!("component {}", index + 1),
            Label::Argument(path, index) => {
                format!("argument {} of {}", index + 1, self.printer.path(self.cx, path))
            }
            Label::Tag(tag) => format!("tag `{}", self.cx.names.text(tag)),
        }
    }
}

/// Whether the verdict "equal" may rest on the error type, which equals every type.
fn is_broken(cx: &mut Cx<'_>, types: [Type; 2], evidence: &Evidence) -> bool {
    let Evidence::Bisimulation(pairs) = evidence else { return false };
    let heads = pairs.iter().flat_map(|&(left, right)| [left, right]);
    let parts: Vec<Type> = heads.flat_map(|head| cx.children(head)).chain(types).collect();
    parts.into_iter().any(|part| rondo_normalize::head(cx, part) == cx.error)
}
