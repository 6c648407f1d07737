//! Checking and running any program, and the properties that hold whatever it is.

use rondo_driver::CyclePolicy;
use rondo_eval::Outcome;

use super::{Bench, Property, Violation};
use crate::{POLICIES, Verdict};

/// What Rondo makes of a program.
pub(super) struct Observed {
    /// The program, followed by a line that prints `main`.
    pub text: String,
    /// The value of `main`, if the program is accepted under `--cycles all` and runs to its end.
    pub value: Option<String>,
    /// Those that have been asked for so far.
    verdicts: Vec<(CyclePolicy, Verdict)>,
}

impl Bench {
    /// Runs the program, if it is accepted.
    pub(super) fn observe(&mut self, program: &str, may_loop: bool) -> Result<Observed, Violation> {
        let text = format!("{program}\nlet () = print_int main\n");
        let (verdict, run) = self.rondo.run(&text);
        let verdicts = vec![(CyclePolicy::All, unless_internal(verdict)?)];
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
        Ok(Observed { text, value, verdicts })
    }

    pub(super) fn verdict(
        &mut self,
        observed: &mut Observed,
        policy: CyclePolicy,
    ) -> Result<Verdict, Violation> {
        if let Some((_, known)) = observed.verdicts.iter().find(|it| it.0 == policy) {
            return Ok(known.clone());
        }
        let verdict = unless_internal(self.rondo.check(policy, &observed.text))?;
        observed.verdicts.push((policy, verdict.clone()));
        Ok(verdict)
    }

    /// Tells which of the [`POLICIES`] accept the program.
    pub(super) fn test_policies_nest(
        &mut self,
        observed: &mut Observed,
    ) -> Result<Vec<(String, bool)>, Violation> {
        let mut accepted: Vec<(String, bool)> = Vec::new();
        for (policy, name) in POLICIES {
            let verdict = self.verdict(observed, policy)?;
            if accepted.last().is_some_and(|stricter| stricter.1) && !verdict.is_accepted() {
                let kind = format!("{name}, {}", verdict.code());
                return Err(Property::PoliciesNest.broken(kind, verdict));
            }
            accepted.push((format!("accepted by {name}"), verdict.is_accepted()));
        }
        Ok(accepted)
    }
}

fn unless_internal(verdict: Verdict) -> Result<Verdict, Violation> {
    match verdict.code() {
        "internal" => Err(Property::NoInternalError.broken("", verdict)),
        _ => Ok(verdict),
    }
}
