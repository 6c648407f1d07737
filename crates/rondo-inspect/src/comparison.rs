//! Two types at one place, and the steps that each can take there.

mod difference;
mod drawing;
mod prose;

use rondo_bisim::{Evidence, Label, explain};
use rondo_diagnostics::Span;
use rondo_normalize::{Cx, Step, decl, locate, step};
use rondo_print::Printer;
use rondo_types::{Path, Scoped, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many pairs, nodes, or silent steps in a row are shown.
const MAX_SHOWN: usize = 100;

pub struct Comparison<'a, 'c> {
    cx: &'a mut Cx<'c>,
    printer: Printer,
    sealings: FxHashMap<Path, Span>,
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
    /// components of `visible` can be named bare, `sealings` has the signature of each sealed
    /// module, and `position` words a place in the source.
    pub fn new(
        cx: &'a mut Cx<'c>,
        visible: Vec<Path>,
        sealings: FxHashMap<Path, Span>,
        position: &'a dyn Fn(Span) -> String,
        types: [Type; 2],
    ) -> Self {
        let (evidence, fault) = cx.speculate(|cx| explain(cx, types[0], types[1]));
        let verdict = match fault {
            Some(_) => Verdict::Unanswered,
            None if is_broken(cx, types, &evidence) => Verdict::Broken,
            None => Verdict::Decided(evidence),
        };
        Comparison { cx, printer: Printer::literal(visible), sealings, position, types, verdict }
    }

    /// Whether the checker could tell.
    pub fn is_decided(&self) -> bool {
        matches!(self.verdict, Verdict::Decided(_))
    }

    fn text(&mut self, ty: Type) -> String {
        self.printer.ty(self.cx, ty)
    }

    fn state(&mut self, ty: Type) -> State {
        (self.cx.path_of(ty), self.text(ty))
    }

    /// One silent step, with its reason in words.
    fn silent_step(&mut self, ty: Type) -> Option<(Type, String)> {
        let (next, step) = step(self.cx, ty)?;
        let reason = match step {
            Step::Alias => "a module alias".to_owned(),
            Step::Substitution(span) => format!("the sealing at {}", (self.position)(span)),
            Step::Equation(_) => "the equation of this case".to_owned(),
            Step::Manifest => {
                let reason = self.cx.path_of(ty).and_then(|path| self.definition(path, next));
                reason.unwrap_or_else(|| "its definition".to_owned())
            }
        };
        Some((next, reason))
    }

    /// What makes the type at `path` an abbreviation of `next`.
    fn definition(&mut self, path: Path, next: Type) -> Option<String> {
        let span = self.declared_at(path)?;
        let (id, place) = (decl(self.cx, path)?, (self.position)(span));
        if self.cx.decl(id).is_forward {
            return Some(format!("the recursion, from the declaration at {place} to the body"));
        } else if self.cx.path_of(next).and_then(|it| self.declared_at(it)) != Some(span) {
            return Some(format!("the definition at {place}"));
        }
        // Both come from one declaration, so the equation is that of a whole module.
        let (module, key) = (self.cx.parent(path)?, self.cx.last_key(path)?);
        Some(match locate(self.cx, module, key).found()?.via {
            Some(_) => "an include".to_owned(),
            None => format!("the definition of {}", self.printer.path(self.cx, module)),
        })
    }

    fn declared_at(&mut self, path: Path) -> Option<Span> {
        decl(self.cx, path).and_then(|id| self.cx.decl(id).span)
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
            Label::Method(name) => format!("method {}", self.cx.names().text(name)),
            Label::Body => "under the quantifier".to_owned(),
            Label::Tag(tag) => format!("tag `{}", self.cx.names().text(tag)),
        }
    }
}

/// Whether the verdict "equal" may rest on the error type, which equals every type.
fn is_broken(cx: &mut Cx<'_>, types: [Type; 2], evidence: &Evidence) -> bool {
    let Evidence::Bisimulation(pairs) = evidence else { return false };
    let heads = pairs.iter().flat_map(|&(left, right)| [left, right]);
    let parts: Vec<Type> = heads.flat_map(|head| cx.children(head)).chain(types).collect();
    parts.into_iter().any(|part| {
        let head = rondo_normalize::head(cx, part);
        cx.is_error(head)
    })
}
