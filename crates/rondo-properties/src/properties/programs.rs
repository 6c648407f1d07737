//! The properties of generated programs.

use rondo_calculi::{Ending, Reason, Source, System};
use rondo_driver::CyclePolicy;
use rondo_eval::Outcome;

use super::{Bench, Property, Violation};
use crate::{Cycle, Dialect, Mistake, POLICIES, Program, Verdict};

/// What Rondo makes of a program.
struct Observed {
    /// In the order of [`POLICIES`].
    verdicts: [Verdict; POLICIES.len()],
    /// The value of `main`, if the program ran to its end.
    value: Option<String>,
}

impl Observed {
    fn under(&self, policy: CyclePolicy) -> &Verdict {
        &self.verdicts[POLICIES.iter().position(|it| it.0 == policy).expect("all are listed")]
    }
}

impl Bench {
    pub(crate) fn test_program(
        &mut self,
        program: &Program,
        asks_ocaml: bool,
    ) -> Result<(), Violation> {
        let text = format!("{}\nlet () = print_int main\n", program.text);
        let observed = self.observe(program, &text)?;
        self.count(program, &observed);

        let liberal = observed.under(CyclePolicy::All);
        if program.is_well_typed && !liberal.is_accepted() {
            return Err(Property::AcceptsWellTyped.broken(liberal.code(), liberal));
        }
        for (pair, (_, policy)) in observed.verdicts.windows(2).zip(&POLICIES[1..]) {
            if pair[0].is_accepted() && !pair[1].is_accepted() {
                let kind = format!("{policy}, {}", pair[1].code());
                return Err(Property::PoliciesNest.broken(kind, &pair[1]));
            }
        }
        if let Some(twins) = &program.twins {
            self.test_twins(twins)?;
        }
        match program.dialect {
            Dialect::Papers => self.test_against_calculi(program, &observed),
            Dialect::Ocaml if asks_ocaml => self.test_against_ocaml(&text, &observed),
            _ => Ok(()),
        }
    }

    fn observe(&mut self, program: &Program, text: &str) -> Result<Observed, Violation> {
        let (liberal, run) = self.rondo.run(text);
        let verdicts = POLICIES.map(|(policy, _)| match policy {
            CyclePolicy::All => liberal.clone(),
            _ => self.rondo.check(policy, text),
        });
        if let Some(bug) = verdicts.iter().find(|verdict| verdict.code() == "internal") {
            return Err(Property::NoInternalError.broken("", bug));
        }
        // With a definition left out, a bare name may mean an outer one, which may call back.
        let may_loop = program.mistake == Some(Mistake::Omit);
        let value = match run {
            None => None,
            Some((Outcome::Finished, output)) => Some(output),
            Some((Outcome::OutOfSteps, _)) if may_loop => None,
            Some((Outcome::Fault { reason, .. }, _)) => {
                return Err(Property::NeverGoesWrong.broken("fault", reason));
            }
            Some((Outcome::Uncaught(uncaught), _)) => {
                let name = uncaught.exception.split('(').next().unwrap_or_default();
                return Err(Property::NeverGoesWrong.broken(name, &uncaught.exception));
            }
            Some((other, _)) => {
                return Err(Property::NeverGoesWrong.broken(format!("{other:?}"), ""));
            }
        };
        Ok(Observed { verdicts, value })
    }

    fn count(&mut self, program: &Program, observed: &Observed) {
        let accepted = POLICIES.map(|(policy, name)| {
            (format!("accepted by {name}"), observed.under(policy).is_accepted())
        });
        let cycles = Cycle::ALL.map(|it| (format!("cycle: {it:?}"), program.cycles.contains(&it)));
        let traits = accepted.into_iter().chain(cycles);
        self.census.add("programs", traits);
        if let Some(mistake) = program.mistake {
            let kinds = Mistake::ALL.map(|it| (format!("mistake: {it:?}"), it == mistake));
            let accepted = ("accepted, and run".to_owned(), observed.value.is_some());
            self.census.add("programs that are near misses", kinds.into_iter().chain([accepted]));
        }
    }

    fn test_twins(&mut self, twins: &[String; 2]) -> Result<(), Violation> {
        let [first, second] = twins.each_ref().map(|twin| self.rondo.check(CyclePolicy::All, twin));
        self.census.add("programs with a twin", [("accepted", first.is_accepted())]);
        if first.is_accepted() == second.is_accepted() {
            return Ok(());
        }
        let kind = format!("{}, then {}", first.code(), second.code());
        let detail = format!("\n{}{first}\n\n{}{second}", twins[0], twins[1]);
        Err(Property::SealingHides.broken(kind, detail))
    }

    fn test_against_calculi(
        &mut self,
        program: &Program,
        observed: &Observed,
    ) -> Result<(), Violation> {
        let source = Source::decode(program.text.as_str());
        let reports = rondo_calculi::judge_each(&source, System::ALL, &Default::default());
        let [im, im_normal, _] = &reports;
        let mut traits = vec![(
            "used a substitution, and im accepted".to_owned(),
            im.used_substitution && im.is_accepted(),
        )];
        if im_normal.is_accepted() && !im.is_accepted() {
            return Err(Property::CalculiAreSound.broken("im-normal", im.render("", &source)));
        }
        for (system, report) in System::ALL.into_iter().zip(&reports) {
            let (name, verdict) = (system.name(), observed.under(policy_of(system)));
            traits.push((format!("accepted by {name}"), report.is_accepted()));
            traits.push((format!("given a value by {name}"), report.value().is_some()));
            let is_stuck = report.evaluation.as_ref().is_some_and(|it| it.ending == Ending::Stuck);
            let is_mistranslated = report
                .refusal
                .as_ref()
                .is_some_and(|it| matches!(it.reason, Reason::Translation(_)));
            if is_stuck || is_mistranslated {
                return Err(Property::CalculiAreSound.broken(name, report.render("", &source)));
            }
            if report.is_accepted() && !verdict.is_accepted() {
                let kind = format!("{name}, {}", verdict.code());
                return Err(Property::ExtendsCalculus.broken(kind, verdict));
            }
            if let Some(value) = report.value().filter(|&it| observed.value.as_deref() != Some(it))
            {
                return Err(
                    Property::SameValue.broken(name, format!("{value}, not {:?}", observed.value))
                );
            }
        }
        self.census.add("programs in the papers' fragment", traits);
        Ok(())
    }

    fn test_against_ocaml(&mut self, text: &str, observed: &Observed) -> Result<(), Violation> {
        let Some(ocaml) = &self.ocaml else { return Ok(()) };
        let output = ocaml
            .output(text)
            .map_err(|it| Property::AgreesWithOcaml.broken("cannot run it", it))?;
        self.census.add("programs given to ocamlc", [("accepted, and run", output.is_some())]);
        let verdict = observed.under(CyclePolicy::Sealed);
        match output {
            Some(_) if !verdict.is_accepted() => {
                Err(Property::AgreesWithOcaml.broken(verdict.code(), verdict))
            }
            Some(output) if observed.value.as_ref() != Some(&output) => {
                Err(Property::AgreesWithOcaml
                    .broken("output", format!("{output}, not {:?}", observed.value)))
            }
            _ => Ok(()),
        }
    }
}

/// The policy that extends a calculus.
fn policy_of(system: System) -> CyclePolicy {
    match system {
        System::Im => CyclePolicy::All,
        System::ImNormal => CyclePolicy::Opaque,
        System::Rmc => CyclePolicy::Guarded,
    }
}
