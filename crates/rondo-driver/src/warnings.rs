//! Which warnings are shown, and which of those reject the program.
//!
//! Each source has its say over the one before: the defaults, a stanza's flags, `-w`, and the
//! attributes from the outermost in.

mod alerts;
mod spec;

use std::cmp::Reverse;

use rondo_diagnostics::{Categories, Code, Diagnostic, Range, Wanted};
use rondo_project::WarningFlag;
use rondo_resolve::hir::WarningScope;

use self::spec::{Set, Sign};
pub use self::spec::{SpecError, WarningSpec};
use crate::Options;

/// What OCaml turns off unless it is told otherwise.
const OFF_IN_OCAML: &str = "-4-7-9-27-29-30-32..42-44-45-48-50-60-66..70-74";

/// Those of them that Rondo has on outside a project.
const ON_OUTSIDE_PROJECTS: [Code; 3] = [Code::UnusedVariable, Code::UnusedValue, Code::UnusedOpen];

/// The alerts that OCaml's own library raises only on request.
const ALERTS_OFF: [&str; 2] = ["unstable", "unsynchronized_access"];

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
#[derive(Clone)]
pub(crate) struct Warnings {
    off: Set,
    /// Those that `--deny-warnings` is about.
    deniable: Set,
    /// Those that `-w` has marked with `@`.
    fatal: Set,
    denies: bool,
    /// The categories that are shown while the code `alert` is on. `deprecated` is warning 3.
    alerts: Categories,
    deniable_alerts: Categories,
}

impl Warnings {
    /// The state at the start of a file. One that dune builds has `flags`, and starts from OCaml's
    /// defaults.
    pub(crate) fn new(options: &Options, flags: Option<&[WarningFlag]>) -> Warnings {
        let mut warnings = Warnings {
            off: Set::default(),
            deniable: DENIED_UNASKED.into_iter().map(Set::of_code).collect(),
            fatal: Set::default(),
            denies: options.deny_warnings,
            alerts: Categories::all(),
            deniable_alerts: Categories::default(),
        };
        warnings.apply(&WarningSpec::lenient(OFF_IN_OCAML));
        ALERTS_OFF.into_iter().for_each(|category| warnings.alerts.set(Some(category), false));
        if flags.is_none() {
            ON_OUTSIDE_PROJECTS.into_iter().for_each(|it| warnings.turn(Set::of_code(it), true));
        }
        for flag in flags.into_iter().flatten() {
            match flag {
                WarningFlag::W(setting) => warnings.apply(&WarningSpec::lenient(setting)),
                WarningFlag::Alert(setting) => warnings.apply_to_alerts(setting),
            }
        }
        for spec in &options.warnings {
            warnings.apply(spec);
            let fatal = spec.0.iter().filter(|(sign, _)| *sign == Sign::Fatal).map(|&(_, set)| set);
            warnings.fatal = fatal.chain([warnings.fatal]).collect();
        }
        warnings
    }

    fn turn(&mut self, Set(bits): Set, is_on: bool) {
        if is_on {
            self.off.0 &= !bits;
            self.deniable.0 |= bits;
        } else {
            self.off.0 |= bits;
        }
    }

    fn turn_alert(&mut self, category: Option<&str>, is_on: bool) {
        if category.is_none_or(|it| it == "deprecated") {
            self.turn(Set::of_code(Code::Deprecated), is_on);
        }
        self.alerts.set(category, is_on);
        if is_on && category != Some("deprecated") {
            self.off.0 &= !Set::of_code(Code::Alert).0;
            self.deniable_alerts.set(category, true);
        }
    }

    fn apply(&mut self, spec: &WarningSpec) {
        spec.0.iter().for_each(|&(sign, set)| self.turn(set, sign != Sign::Off));
    }

    fn apply_to_alerts(&mut self, setting: &str) {
        alerts::steps(setting).for_each(|(category, is_on)| self.turn_alert(category, is_on));
    }

    /// All that is on at the start of a file, or that one of its attributes turns on.
    pub(crate) fn wanted(mut self, scopes: &[WarningScope]) -> (Wanted, Categories) {
        for WarningScope { setting, is_for_alerts, .. } in scopes {
            if *is_for_alerts {
                let steps = alerts::steps(setting).filter(|&(_, is_on)| is_on);
                steps.for_each(|(category, _)| self.turn_alert(category, true));
            } else {
                let steps = WarningSpec::lenient(setting).0.into_iter();
                steps.filter(|it| it.0 != Sign::Off).for_each(|(_, set)| self.turn(set, true));
            }
        }
        let has_alerts = !self.off.meets(Set::of_code(Code::Alert));
        (Wanted(!self.off.0), if has_alerts { self.alerts } else { Categories::default() })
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
                enclosing.enter(scope);
            }
            enclosing.at(offset).judge(diagnostic)
        });
    }

    /// Notes whether a diagnostic is denied, and tells whether it is shown.
    fn judge(&self, diagnostic: &mut Diagnostic) -> bool {
        let (own, category) = (Set::of(diagnostic), diagnostic.category.as_deref());
        let is_asked_for =
            self.deniable.meets(own) || category.is_some_and(|it| self.deniable_alerts.has(it));
        diagnostic.is_denied = self.fatal.meets(own) || self.denies && is_asked_for;
        !self.off.meets(own) && category.is_none_or(|it| self.alerts.has(it))
    }
}

/// The scopes around a position that only moves forward, with the state in each.
struct Enclosing {
    file: Warnings,
    scopes: Vec<(Range, Warnings)>,
}

impl Enclosing {
    fn at(&mut self, offset: u32) -> &Warnings {
        while self.scopes.pop_if(|(range, _)| range.end <= offset).is_some() {}
        self.scopes.last().map_or(&self.file, |(_, warnings)| warnings)
    }

    fn enter(&mut self, scope: &WarningScope) {
        // One that ends with this scope is never in force again, so its state need not be copied.
        let ended = self.scopes.pop_if(|(range, _)| range.end == scope.range.end);
        let mut inside = ended.map_or_else(|| self.at(scope.range.start).clone(), |it| it.1);
        match scope.is_for_alerts {
            true => inside.apply_to_alerts(&scope.setting),
            false => inside.apply(&WarningSpec::lenient(&scope.setting)),
        }
        self.scopes.push((scope.range, inside));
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
        WarningScope { range: Range { start, end }, setting: setting.into(), is_for_alerts: false }
    }

    /// None if the warning is not shown, and otherwise whether it is denied.
    fn fate(warnings: Warnings, attribute: &str, warning: Diagnostic) -> Option<bool> {
        let mut found = vec![warning];
        warnings.filter(&mut found, &[scope(0, 9, attribute)]);
        found.pop().map(|warning| warning.is_denied)
    }

    fn given(specs: &[&str], deny_warnings: bool, flags: Option<&[WarningFlag]>) -> Warnings {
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
        let (open, flags) = (|| at(0, Code::UnusedOpen), [WarningFlag::W("@30..39".into())]);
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
    fn only_what_some_place_turns_on_is_wanted() {
        let wanted = |specs: &[&str], attribute| {
            given(specs, false, None).wanted(&[scope(0, 9, attribute)]).0
        };
        assert!(wanted(&[], "-5").has(Code::PartialApplication));
        assert!(!wanted(&[], "").has(Code::UnusedRec) && wanted(&[], "+39").has(Code::UnusedRec));
        assert_eq!(wanted(&["-a"], "-8"), Wanted::default());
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
