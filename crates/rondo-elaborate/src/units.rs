//! Whole files.

use std::sync::Arc;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_infer::fault_diagnostic;
use rondo_names::UnitId;
use rondo_normalize::{canonical, declared_type, entries, follow_long_chains, locate, module_type};
use rondo_types::{Fault, Limit, ModType, Path, Root, Scoped, within_work_limit};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::block::BlockKind;
use crate::checker::{Checker, Context, File};
use crate::errors::explain_value_cycles;
use crate::recursion::Policy;
use crate::{Checked, CheckedFile, Program, Source};

/// Checks the files that give a group of units their module types: for each unit its interface,
/// or its implementation if it has none. `is_cyclic` says whether they mention one another.
pub fn check_group(program: &dyn Program, sources: &[Source<'_>], is_cyclic: bool) -> Checked {
    check(program, sources, |checker| group(checker, sources, is_cyclic))
}

/// `work` gives the module types of the units.
fn check<'p>(
    program: &'p dyn Program,
    sources: &[Source<'p>],
    work: impl Fn(&mut Checker<'p>) -> FxHashMap<UnitId, ModType>,
) -> Checked {
    let mut checker = Checker::new(program, sources);
    let units = checker.metered(&work).unwrap_or_default();
    let cycles = std::mem::take(&mut checker.value_cycles.found);
    let mut checked = checker.finish(units);
    explain_value_cycles((program, sources), &cycles, &mut checked, |it| _ = it.metered(&work));
    checked
}

fn group(
    checker: &mut Checker<'_>,
    sources: &[Source<'_>],
    is_cyclic: bool,
) -> FxHashMap<UnitId, ModType> {
    checker.count_uses_across_files();
    let all =
        |checker: &mut Checker<'_>| (0..sources.len()).map(|file| checker.unit(file)).collect();
    let units = if is_cyclic { checker.in_group(all) } else { all(checker) };
    for (file, source) in sources.iter().enumerate().filter(|(_, source)| !source.is_interface) {
        checker.context.file = file;
        let home = checker.store.root(Root::Unit(source.unit));
        checker.oblige(Policy::Generalized(home), Range::default());
        checker.record_unit_outline(home, false);
    }
    checker.alert_of_units();
    checker.declare_copies();
    if checker.store.rejection().is_none() {
        follow_long_chains(checker);
    }
    units
}

/// Checks an implementation against its unit's interface, which has been checked.
pub fn check_implementation(program: &dyn Program, source: Source<'_>) -> Checked {
    check(program, &[source], |checker| {
        implementation(checker, source);
        FxHashMap::default()
    })
}

fn implementation(checker: &mut Checker<'_>, source: Source<'_>) {
    let program = checker.program;
    let outer = checker.store.root(Root::Unit(source.unit));
    let inner = checker.store.fresh_root(program.unit_name(source.unit), 0);
    let expected = module_type(checker, outer).unwrap_or_else(|| checker.missing_module());
    let check = |checker: &mut Checker<'_>| {
        checker.block(&source.hir.root, BlockKind::Structure, inner);
        checker.require_sealed([outer, inner], &[[outer, inner]], expected, None, Range::default());
    };
    if program.share_cycle(source.unit, source.unit) {
        let sealing = checker.span(Range::default());
        checker.in_group(|checker| {
            checker.note_member(inner);
            checker.substituting([outer, inner], sealing, check);
        });
    } else {
        check(checker);
    }
    checker.record_unit_outline(outer, true);
    checker.alert_of_units();
}

/// The signature of a checked unit, as the text of an interface.
pub fn signature_text(program: &dyn Program, unit: UnitId) -> Result<String, Box<Diagnostic>> {
    let mut checker = Checker::new(program, &[]);
    let module = checker.store.root(Root::Unit(unit));
    let spans = entries(&mut checker, module)
        .into_iter()
        .filter_map(|it| locate(&mut checker, module, it.key).found()?.span);
    let Some(span) = spans.max_by_key(|span: &Span| program.prelude(span.file).is_some()) else {
        return Ok(String::new());
    };
    let prelude = program.prelude(span.file).map(|unit| checker.store.root(Root::Unit(unit)));
    let text = || rondo_print::signature(&mut checker, module, prelude.into_iter().collect());
    (within_work_limit(text).unwrap_or(Err(rondo_print::TooLarge)))
        .map_err(|too_large| Box::new(Diagnostic::new(Code::Limit, span, too_large.to_string())))
}

/// The error for a file that there is no memory left to read.
pub fn lack_of_memory(file: FileId) -> Diagnostic {
    fault_diagnostic(Fault::Limit(Limit::Memory), Span { file, range: Range::default() })
}

/// A cycle may be met from each of its links. Two applications that close one each have an error.
fn repeats_a_cycle(diagnostic: &Diagnostic, reported: &mut FxHashSet<Span>) -> bool {
    let (links, place) = (diagnostic.labels.iter().map(|label| label.span), diagnostic.span);
    let is_at_link =
        || links.clone().any(|it| it.file == place.file && it.range.contains(place.range));
    let is_cycle = diagnostic.code == Code::CyclicModule
        || diagnostic.code == Code::CyclicType && is_at_link();
    let is_repeated = is_cycle && links.clone().any(|link| reported.contains(&link));
    reported.extend(links.filter(|_| is_cycle));
    is_repeated
}

impl Checker<'_> {
    fn unit(&mut self, file: usize) -> (UnitId, ModType) {
        let source = self.files[file].source;
        let kind = if source.is_interface { BlockKind::Signature } else { BlockKind::Structure };
        let home = self.store.root(Root::Unit(source.unit));
        self.note_member(home);
        (
            source.unit,
            self.within(
                Context { file, is_in_signature: source.is_interface, ..self.context },
                |this| this.block(&source.hir.root, kind, home),
            ),
        )
    }

    /// Only a file on a cycle can be read before it has run. The outline of an interface also
    /// decides the file's turn, of which there may be a warning.
    fn record_unit_outline(&mut self, module: Path, is_sealed: bool) {
        let unit = self.file().source.unit;
        if (is_sealed || self.program.may_run()) && self.program.share_cycle(unit, unit) {
            self.file().facts.typed.outline = Some(self.outline(module));
        }
        self.report_fault(Range::default());
    }

    /// Another group cannot look up a module that has no name outside this one.
    pub(crate) fn declare_copies(&mut self) {
        for (copy, source) in self.store.undeclared_copies() {
            let declared = declared_type(self, source);
            let original = canonical(self, source);
            let is_of_parameter = self.parameters.contains(&self.store.root_of(original));
            self.store.declare_copy(
                copy,
                if is_of_parameter { original } else { source },
                declared,
            );
        }
    }

    pub(crate) fn finish(mut self, units: FxHashMap<UnitId, ModType>) -> Checked {
        self.answer_inquiry();
        let blamed = Span { file: self.files[self.latest.0].source.file, range: self.latest.1 };
        let (interface, mut diagnostics) =
            self.store.freeze(units, |fault| (blamed.file, fault_diagnostic(fault, blamed)));
        let mut links = FxHashSet::<Span>::default();
        let file = |mut file: File<'_>| {
            if let Some(facts) = &mut file.facts.typed.ocaml {
                facts.has_compiled_packages = interface.has_compiled_packages();
                facts.has_exported_packages = interface.has_exported_packages();
            }
            let mut diagnostics = diagnostics.remove(&file.source.file).unwrap_or_default();
            diagnostics.retain(|it| !repeats_a_cycle(it, &mut links));
            // An annotation may be read twice.
            let mut seen = FxHashSet::default();
            diagnostics.retain(|it| seen.insert((it.code, it.span, it.message.clone())));
            CheckedFile { typed: file.facts.typed, claims: file.claims, diagnostics }
        };
        Checked {
            files: self.files.into_iter().map(file).collect(),
            interface: Arc::new(interface),
        }
    }
}
