//! Errors that come of using a function at two types, inside the cycle of values that it lies on.
//!
//! By the time of the error, the function's type is mixed with its uses. So a second check, the
//! *trial*, supposes that it has an annotation: each use from another definition may have any type.
//! If that removes the error, and the uses are instances of what the function then comes to, that
//! is the annotation to suggest. A trial decides nothing else.

use rondo_diagnostics::{Advice, Code, Diagnostic, Fix, Range, Span};
use rondo_infer::{is_closure, unify};
use rondo_print::Printer;
use rondo_resolve::hir::{BindingId, Hir, Item, ItemId, Pattern, Scope};
use rondo_types::{GENERIC, Scoped, Type, within_work_limit};

use crate::checker::Checker;
use crate::{Checked, Program, Source};

/// Each trial costs a whole check.
const MAX_TRIALS: usize = 3;
const MAX_ERRORS: usize = 20;
const SHOWN_MEMBERS: usize = 4;

#[derive(Default)]
pub(crate) struct ValueCycles {
    /// The items that have been generalised together, each with the position of its file.
    pub(crate) found: Vec<Vec<(usize, ItemId)>>,
    /// In a trial, the function, and the types of its uses so far.
    trial: Option<(Suspect, Vec<Type>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Suspect {
    cycle: usize,
    file: usize,
    item: ItemId,
    binding: BindingId,
}

impl Checker<'_> {
    /// The type of one use of a value, if this is its trial.
    pub(crate) fn supposed_type(&mut self, file: usize, binding: BindingId) -> Option<Type> {
        let (suspect, uses) = self.value_cycles.trial.as_mut()?;
        ((suspect.file, suspect.binding) == (file, binding)).then(|| {
            uses.push(self.store.var());
            uses[uses.len() - 1]
        })
    }

    pub(crate) fn is_on_trial(&self) -> bool {
        self.value_cycles.trial.is_some()
    }

    /// At the end of a trial, the annotation that would make all the uses right.
    fn freeing_annotation(&mut self) -> Option<String> {
        let (Suspect { file, item, binding, .. }, uses) = self.value_cycles.trial.take()?;
        let ty = *self.files[file].facts.variables.get(binding)?;
        let (site, variables) =
            (self.files[file].sites.get(&item)?.clone(), self.store.variables(&[ty]));
        let is_quantified =
            |&it: &Type| self.store.level_of(it) == GENERIC && self.store.row_of(it).is_none();
        if variables.is_empty() || !variables.iter().all(is_quantified) {
            return None;
        }
        self.at(&site, |this| {
            let hir = this.hir();
            this.file().last_open = hir
                .references
                .iter()
                .find_map(|(id, it)| match it.scope {
                    Scope::Lexical { open, .. }
                        if hir.items.range(item).contains(hir.references.range(id)) =>
                    {
                        Some(open)
                    }
                    _ => None,
                })
                .flatten();
            let mut printer = Printer::new(this.modules_in_scope());
            let body = printer.ty(this, ty);
            let mut names: Vec<String> = variables.iter().map(|&it| printer.ty(this, it)).collect();
            names.sort();
            let is_instance = |used| {
                let [ours, theirs] = [ty, used].map(|it| this.store.instantiate(it));
                unify(this, ours, theirs).is_ok()
            };
            uses.into_iter().all(is_instance).then(|| format!("{}. {body}", names.join(" ")))
        })
    }
}

/// Gives the errors of `checked` that an annotation would mend their true remedy. `check` is what a
/// new checker has to do, to check the same `sources` again.
pub(crate) fn explain_value_cycles<'p>(
    (program, sources): (&'p dyn Program, &[Source<'p>]),
    cycles: &[Vec<(usize, ItemId)>],
    checked: &mut Checked,
    check: impl Fn(&mut Checker<'p>),
) {
    let all = checked
        .files
        .iter()
        .enumerate()
        .flat_map(|(file, it)| it.diagnostics.iter().map(move |it| (file, it)));
    let mut errors: Vec<(usize, Span)> = all
        .filter(|(_, it)| it.code == Code::TypeMismatch)
        .map(|(file, it)| (file, it.span))
        .take(MAX_ERRORS)
        .collect();
    let mut tried = Vec::new();
    while !cycles.is_empty() && tried.len() < MAX_TRIALS {
        let mut suspects =
            errors.iter().flat_map(|&(file, span)| suspects(sources, cycles, file, span.range));
        let Some(suspect) = suspects.find(|it| !tried.contains(it)) else { return };
        tried.push(suspect);
        let mut trial = Checker::new(program, sources);
        trial.value_cycles.trial = Some((suspect, Vec::new()));
        check(&mut trial);
        let annotation = within_work_limit(|| trial.speculate(Checker::freeing_annotation).0);
        let Some(annotation) = annotation.flatten() else { continue };
        errors.retain(|&(file, span)| {
            let is_left = trial
                .store
                .diagnostics(span.file)
                .iter()
                .any(|it| it.is_error() && it.span == span);
            for error in &mut checked.files[file].diagnostics {
                if !is_left && (error.code, error.span) == (Code::TypeMismatch, span) {
                    *error = explained(
                        error.clone(),
                        (program, sources),
                        &cycles[suspect.cycle],
                        suspect,
                        &annotation,
                    );
                }
            }
            is_left
        });
    }
}

/// The functions on cycles that the item around an error names, the nearest first; and then its own.
fn suspects(
    sources: &[Source<'_>],
    cycles: &[Vec<(usize, ItemId)>],
    file: usize,
    error: Range,
) -> Vec<Suspect> {
    let hir = sources[file].hir;
    let around = hir.items.iter().filter(|&(id, it)| {
        matches!(it, Item::Let(_) | Item::Eval(_)) && hir.items.range(id).contains(error)
    });
    let Some(around) = around.map(|(id, _)| hir.items.range(id)).min() else { return Vec::new() };
    let named: Vec<_> = hir
        .references
        .iter()
        .map(|(id, it)| (it.name, hir.references.range(id)))
        .filter(|it| around.contains(it.1))
        .collect();
    let mut suspects = Vec::new();
    for (cycle, members) in cycles.iter().enumerate() {
        for &(own_file, item) in members {
            let own = sources[own_file].hir;
            for binding in functions(own, item) {
                let uses = named.iter().filter(|it| it.0 == own.bindings[binding].name);
                let distance =
                    uses.map(|it| (it.1.start > error.end, it.1.start.abs_diff(error.start))).min();
                let is_around = own_file == file && own.items.range(item) == around;
                let distance = distance.or(is_around.then_some((true, u32::MAX)));
                suspects.extend(
                    distance.map(|it| (it, Suspect { cycle, file: own_file, item, binding })),
                );
            }
        }
    }
    suspects.sort_by_key(|&(distance, _)| distance);
    suspects.into_iter().map(|(_, suspect)| suspect).collect()
}

/// The functions that an item defines without an annotation.
fn functions(hir: &Hir, item: ItemId) -> impl Iterator<Item = BindingId> {
    let definitions =
        if let Item::Let(group) = &hir.items[item] { &group.definitions[..] } else { &[] };
    definitions.iter().filter_map(|it| match hir.patterns[it.pattern] {
        Pattern::Var(binding) if it.annotation.is_none() && is_closure(&hir.exprs[it.value]) => {
            Some(binding)
        }
        _ => None,
    })
}

fn explained(
    mut error: Diagnostic,
    (program, sources): (&dyn Program, &[Source<'_>]),
    cycle: &[(usize, ItemId)],
    suspect: Suspect,
    annotation: &str,
) -> Diagnostic {
    let (names, here) = (program.names(), error.span);
    let bare = |file: usize, binding| names.text(sources[file].hir.bindings[binding].name);
    let name = |file: usize, binding| match sources[file] {
        source if source.file == here.file => format!("`{}`", bare(file, binding)),
        source => {
            format!("`{}.{}`", names.text(program.unit_name(source.unit)), bare(file, binding))
        }
    };
    let first_binding = |&(file, item): &(usize, ItemId)| match &sources[file].hir.items[item] {
        Item::Let(group) => group.definitions[0].bindings.first().map(|&it| name(file, it)),
        _ => None,
    };
    let Suspect { file, item, binding, .. } = suspect;
    let mut others: Vec<String> =
        cycle.iter().filter(|&&it| it != (file, item)).filter_map(first_binding).collect();
    if others.len() > SHOWN_MEMBERS || others.is_empty() {
        others.truncate(SHOWN_MEMBERS);
        others.push("others".to_owned());
    }
    let (own, place) = (name(file, binding), sources[file].hir.bindings.range(binding));
    let place = Span { file: sources[file].file, range: place };
    error.labels.retain(|label| label.span == here);
    let help = format!(
        "give its whole type, to use it at several: `let {} : {annotation} = fun …`",
        bare(file, binding)
    );
    let note = format!(
        "{own} is on a cycle with {}, and is inferred together with its uses there",
        others.join(", ")
    );
    let advice =
        Advice::new(help).label(place, format!("within its cycle, {own} has only one type"));
    error
        .note(note)
        .advise(Some(advice))
        .fix(Fix::Annotate { name: place, ty: annotation.to_owned() })
}
