//! Rondo against the calculi: what one accepts, Rondo accepts under its options, with the same value.

use rondo_calculi::{Ending, Options, Reason, Report, Source, System};
use rondo_driver::CyclePolicy;
use rondo_eval::Outcome;

use super::observation::Observed;
use super::{Bench, Property, Violation};
use crate::Program;
use crate::grown::{Grown, with_use};

/// Those whose fragment has forward declarations, as most plans do.
const PLANNED: [System; 4] = [System::Im, System::ImNormal, System::Rmc, System::Rtg];

impl Bench {
    pub(super) fn test_against_calculi(
        &mut self,
        program: &Program,
        observed: &mut Observed,
    ) -> Result<(), Violation> {
        let (source, is_linked) =
            (Source::decode(program.text.as_str()), program.text.contains(" defines "));
        let reports = rondo_calculi::judge_each(&source, PLANNED, &Options::default());
        let [im, im_normal, rmc, rtg] = &reports;
        if im_normal.is_accepted() && !im.is_accepted() {
            return Err(Property::CalculiAreSound.broken("im-normal", im.render("", &source)));
        }
        if !is_linked && rmc.is_accepted() != rtg.is_accepted() {
            return Err(Property::CalculiAreSound.broken("rmc and rtg", rtg.render("", &source)));
        }
        let used = im.used_substitution && im.is_accepted();
        let mut traits = vec![("used a substitution, and im accepted".to_owned(), used)];
        for (system, report) in PLANNED.into_iter().zip(&reports) {
            if is_linked && system == System::Rmc {
                continue;
            }
            let name = system.name();
            traits.push((format!("accepted by {name}"), report.is_accepted()));
            traits.push((format!("given a value by {name}"), report.value().is_some()));
            check_soundness(system, report, &source)?;
            if report.is_accepted() {
                let verdict = self.verdict(observed, policy_of(system))?;
                check_extension(system, report, &verdict, observed.value.as_deref())?;
            }
        }
        if is_linked {
            traits.push((
                "with several destinations".to_owned(),
                program.text.contains("include Link"),
            ));
        }
        let group = if is_linked {
            "linked programs in the papers' fragment"
        } else {
            "programs in the papers' fragment"
        };
        self.census.add(group, traits);
        Ok(())
    }

    /// Both calculi equate more applications than OCaml, so Rondo is given `--functors static`.
    pub(crate) fn test_grown(&mut self, grown: &Grown) -> Result<(), Violation> {
        let (system, source) = (grown.system, Source::decode(grown.text.as_str()));
        let report = rondo_calculi::judge(
            &source,
            system,
            &Options { max_steps: 20_000, ..Options::default() },
        );
        let group = if system == System::Dch {
            "programs grown by dch"
        } else {
            "programs grown by remonade"
        };
        let mut traits = vec![
            ("given a value", report.value().is_some()),
            ("with a cast", grown.has_cast),
            ("with a misuse", !grown.misuses.is_empty()),
        ];
        if system == System::Dch {
            let needs_it =
                grown.has_cast && !self.rondo.check(CyclePolicy::Sealed, &grown.text).is_accepted();
            traits.push(("that need static equivalence", needs_it));
        }
        self.census.add(group, traits);
        check_soundness(system, &report, &source)?;
        let (verdict, run) = self
            .rondo
            .run_with_static_functors(&format!("{}let () = print_int main\n", grown.text));
        let value = match run {
            Some((Outcome::Fault { reason, .. }, _)) => {
                return Err(Property::NeverGoesWrong.broken("fault", reason));
            }
            Some((Outcome::Finished, output)) => Some(output),
            _ => None,
        };
        if verdict.code() == "internal" {
            return Err(Property::NoInternalError.broken("", verdict));
        }
        if !report.is_accepted() {
            return Ok(());
        }
        check_extension(system, &report, &verdict, value.as_deref())?;
        grown.misuses.iter().try_for_each(|misuse| self.test_misuse(grown, misuse))
    }

    /// Remonade tells two arguments apart by their names, and DCH by their types.
    fn test_misuse(&mut self, grown: &Grown, misuse: &str) -> Result<(), Violation> {
        let text = with_use(&grown.text, misuse);
        let verdict = match grown.system {
            System::Dch => self.rondo.check_with_static_functors(&text),
            _ => self.rondo.check(CyclePolicy::Sealed, &text),
        };
        if !verdict.is_accepted() {
            return Ok(());
        }
        // Shrinking may have changed the text since the calculus was asked.
        let report = rondo_calculi::judge(&Source::decode(text), grown.system, &Options::default());
        match report.refusal.map(|refusal| refusal.reason) {
            Some(reason @ Reason::Rule(..)) => Err(Property::RefusesAlike
                .broken(grown.system.name(), format!("for `{misuse}`, {reason}"))),
            _ => Ok(()),
        }
    }
}

fn check_soundness(system: System, report: &Report, source: &Source) -> Result<(), Violation> {
    let is_stuck = report.evaluation.as_ref().is_some_and(|it| it.ending == Ending::Stuck);
    let is_misreported = report.refusal.as_ref().is_some_and(|refusal| match refusal.reason {
        Reason::Translation(_) => true,
        Reason::Rule(..) | Reason::Encoding(_) => refusal.range.is_none(),
        _ => false,
    });
    if is_stuck || is_misreported {
        return Err(Property::CalculiAreSound.broken(system.name(), report.render("", source)));
    }
    Ok(())
}

/// Holds Rondo's verdict and value against a calculus that accepts the program.
fn check_extension(
    system: System,
    report: &Report,
    verdict: &crate::Verdict,
    value: Option<&str>,
) -> Result<(), Violation> {
    let name = system.name();
    if !verdict.is_accepted() {
        return Err(
            Property::ExtendsCalculus.broken(format!("{name}, {}", verdict.code()), verdict)
        );
    }
    match report.value() {
        Some(wanted) if value != Some(wanted) => {
            Err(Property::SameValue.broken(name, format!("{wanted}, not {value:?}")))
        }
        _ => Ok(()),
    }
}

/// The policy that extends a calculus.
fn policy_of(system: System) -> CyclePolicy {
    match system {
        System::Im => CyclePolicy::All,
        System::ImNormal => CyclePolicy::Opaque,

        System::Rmc | System::Rtg => CyclePolicy::Guarded,
        System::Remonade | System::Dch => CyclePolicy::Sealed,
    }
}
