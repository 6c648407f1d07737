//! Which warnings are shown, and which of those reject the program.
//!
//! Each source has its say over the one before: the defaults, a stanza's flags, `-w`, and the
//! attributes from the outermost in.

mod spec;

use std::cmp::Reverse;

use rondo_diagnostics::{Code, Diagnostic, Range};
use rondo_resolve::hir::WarningScope;

use self::spec::{Set, Sign};
pub use self::spec::{SpecError, WarningSpec};
use crate::Options;

/// What OCaml turns off unless it is told otherwise.
const OFF_IN_OCAML: &str = "-4-7-9-27-29-30-32..42-44-45-48-50-60-66..70-74";

/// What `--deny-warnings` denies unasked. This list never grows, so that a program which passes
/// goes on passing when Rondo learns a new warning.
const DENIED_UNASKED: [Code; 6] = [
    Code::NonExhaustive,
    Code::RedundantCase,
    Code::UnusedVariable,
    Code::UnusedValue,
    Code::UnusedOpen,
    Code::InitialisationCycle,
];

/// The state of every warning at some place.
#[derive(Clone, Copy)]
pub(crate) struct Warnings {
    off: Set,
    /// Those that `--deny-warnings` is about.
    deniable: Set,
    /// Those that `-w` has marked with `@`.
    fatal: Set,
    denies: bool,
}

impl Warnings {
    /// The state at the start of a file. One that dune builds has `flags`, each the argument of a
    /// `-w`, and starts from OCaml's defaults.
    pub(crate) fn new(options: &Options, flags: Option<&[String]>) -> Warnings {
        let deniable = DENIED_UNASKED.into_iter().map(Set::of_code).collect();
        let (off, fatal, denies) = (Set::default(), Set::default(), options.deny_warnings);
        let mut warnings = Warnings { off, deniable, fatal, denies };
        if let Some(flags) = flags {
            for flag in [OFF_IN_OCAML].into_iter().chain(flags.iter().map(String::as_str)) {
                warnings.apply(&WarningSpec::lenient(flag));
            }
        }
        for spec in &options.warnings {
            warnings.apply(spec);
            let fatal = spec.0.iter().filter(|(sign, _)| *sign == Sign::Fatal).map(|&(_, set)| set);
            warnings.fatal = fatal.chain([warnings.fatal]).collect();
        }
        warnings
    }

    fn apply(&mut self, spec: &WarningSpec) {
        for &(sign, Set(bits)) in &spec.0 {
            match sign {
                Sign::Off => self.off.0 |= bits,
                Sign::On | Sign::Fatal => {
                    self.off.0 &= !bits;
                    self.deniable.0 |= bits;
                }
            }
        }
    }

    /// Sorts a file's diagnostics by position. Each warning is removed or denied as the attributes
    /// say where it starts.
    pub(crate) fn filter(self, diagnostics: &mut Vec<Diagnostic>, scopes: &[WarningScope]) {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.range.start);
        if diagnostics.is_empty() {
            return;
        }
        let mut scopes: Vec<&WarningScope> = scopes.iter().collect();
        scopes.sort_by_key(|scope| (scope.range.start, Reverse(scope.range.end)));
        let mut upcoming = scopes.into_iter().peekable();
        let mut enclosing = Enclosing { file: self, scopes: Vec::new() };
        diagnostics.retain_mut(|diagnostic| {
            let offset = diagnostic.span.range.start;
            while let Some(scope) = upcoming.next_if(|scope| scope.range.start <= offset) {
                let mut inside = enclosing.at(scope.range.start);
                inside.apply(&WarningSpec::lenient(&scope.setting));
                enclosing.scopes.push((scope.range, inside));
            }
            let (here, own) = (enclosing.at(offset), Set::of(diagnostic));
            diagnostic.is_denied = here.fatal.meets(own) || here.denies && here.deniable.meets(own);
            !here.off.meets(own)
        });
    }
}

/// The scopes around a position that only moves forward, with the state in each.
struct Enclosing {
    file: Warnings,
    scopes: Vec<(Range, Warnings)>,
}

impl Enclosing {
    fn at(&mut self, offset: u32) -> Warnings {
        while self.scopes.pop_if(|(range, _)| range.end <= offset).is_some() {}
        self.scopes.last().map_or(self.file, |&(_, warnings)| warnings)
    }
}

#[cfg(test)]
mod tests {
    use rondo_diagnostics::{FileId, Span};

    use super::*;

    fn at(start: u32, code: Code) -> Diagnostic {
        let span = Span { file: FileId(0), range: Range { start, end: start + 1 } };
        Diagnostic::new(code, span, "")
    }

    fn scope(start: u32, end: u32, setting: &str) -> WarningScope {
        WarningScope { range: Range { start, end }, setting: setting.into() }
    }

    /// None if the warning is not shown, and otherwise whether it is denied.
    fn fate(warnings: Warnings, attribute: &str, warning: Diagnostic) -> Option<bool> {
        let mut found = vec![warning];
        warnings.filter(&mut found, &[scope(0, 9, attribute)]);
        found.pop().map(|warning| warning.is_denied)
    }

    fn given(specs: &[&str], deny_warnings: bool, flags: Option<&[String]>) -> Warnings {
        let warnings = specs.iter().map(|spec| spec.parse().unwrap()).collect();
        Warnings::new(&Options { warnings, deny_warnings, ..Options::default() }, flags)
    }

    fn silences(attribute: &str, warning: Diagnostic) -> bool {
        fate(given(&[], false, None), attribute, warning).is_none()
    }

    #[test]
    fn numbers_letters_and_names_silence_a_warning() {
        for setting in
            ["-8", "+a-4-8", "-1..10", "-a", "a", "Ap", "-partial-match", "-non-exhaustive"]
        {
            assert!(silences(setting, at(0, Code::NonExhaustive)), "{setting}");
        }
    }

    #[test]
    fn other_settings_leave_it_on() {
        for setting in ["", "+8", "-80", "-9..99", "-a+8", "-a@8", "-8A", "-fragile-match", "-é.."]
        {
            assert!(!silences(setting, at(0, Code::NonExhaustive)), "{setting}");
        }
    }

    #[test]
    fn each_warning_has_its_own_number() {
        let variable = |number| at(0, Code::UnusedVariable).numbered(number);
        assert!(silences("-27", variable(27)) && !silences("-27", variable(26)));
        assert!(silences("-unused-variable", variable(26)));
        assert!(!silences("-12", at(0, Code::RedundantCase)));
        assert!(!silences("-1..200", at(0, Code::NotOcaml)));
    }

    #[test]
    fn a_stanza_starts_from_ocamls_defaults_and_makes_no_errors() {
        let (open, flags) = (|| at(0, Code::UnusedOpen), ["@30..39".to_owned()]);
        assert_eq!(fate(given(&[], false, Some(&[])), "", open()), None);
        assert_eq!(fate(given(&[], false, Some(&flags)), "", open()), Some(false));
        assert_eq!(fate(given(&["-33"], false, Some(&flags)), "", open()), None);
        assert_eq!(fate(given(&["-33"], false, Some(&flags)), "@33", open()), Some(false));
        assert_eq!(fate(given(&["@33"], false, None), "", open()), Some(true));
    }

    #[test]
    fn a_new_warning_is_denied_only_where_it_is_asked_for() {
        let new = || at(0, Code::NotOcaml);
        assert_eq!(fate(given(&[], true, None), "", at(0, Code::NonExhaustive)), Some(true));
        assert_eq!(fate(given(&[], true, None), "", new()), Some(false));
        assert_eq!(fate(given(&[], true, Some(&[])), "", new()), Some(false));
        assert_eq!(fate(given(&[], true, None), "+not-ocaml", new()), Some(true));
        assert_eq!(fate(given(&["+a"], true, None), "", new()), Some(true));
    }

    #[test]
    fn the_innermost_scope_decides_and_errors_stay() {
        let mut found = Vec::from([45, 35, 25, 15, 5].map(|start| at(start, Code::NonExhaustive)));
        found.push(at(16, Code::TypeMismatch));
        given(&[], false, None).filter(&mut found, &[scope(10, 40, "-a"), scope(20, 30, "+8")]);
        let starts: Vec<u32> = found.iter().map(|it| it.span.range.start).collect();
        assert_eq!(starts, [5, 16, 25, 45]);
    }
}
