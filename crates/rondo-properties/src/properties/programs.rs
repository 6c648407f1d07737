//! The properties of generated programs.

use rondo_driver::CyclePolicy;

use super::observation::Observed;
use super::{Bench, Extras, Property, Violation};
use crate::{Cycle, Dialect, Mistake, Program};

impl Bench {
    pub(crate) fn test_program(
        &mut self,
        program: &Program,
        extras: Extras,
    ) -> Result<(), Violation> {
        // With a definition left out, a bare name may mean an outer one, which may call back.
        let mut observed = self.observe(&program.text, program.mistake == Some(Mistake::Omit))?;
        let liberal = self.verdict(&mut observed, CyclePolicy::All)?;
        self.count(program, liberal.is_accepted());
        if program.is_well_typed && !liberal.is_accepted() {
            return Err(Property::AcceptsWellTyped.broken(liberal.code(), &liberal));
        }
        if extras.every_policy {
            let accepted = self.test_policies_nest(&mut observed)?;
            self.census.add("programs checked under every policy", accepted);
        }
        if let Some(look_alikes) = &program.look_alikes {
            self.test_look_alikes(look_alikes)?;
        }
        match program.dialect {
            Dialect::Papers => self.test_against_calculi(program, &mut observed),
            Dialect::Ocaml if extras.ocaml => self.test_against_ocaml(&mut observed),
            _ => Ok(()),
        }
    }

    fn count(&mut self, program: &Program, is_accepted: bool) {
        let accepted = [("accepted, and run".to_owned(), is_accepted)];
        let cycles = Cycle::ALL.map(|it| (format!("cycle: {it:?}"), program.cycles.contains(&it)));
        self.census.add("programs", accepted.iter().chain(&cycles).cloned());
        if is_accepted {
            self.census.add("programs that are accepted", cycles);
        }
        if let Some(mistake) = program.mistake {
            let kinds = Mistake::ALL.map(|it| (format!("mistake: {it:?}"), it == mistake));
            self.census.add("programs that are near misses", kinds.into_iter().chain(accepted));
        }
    }

    fn test_look_alikes(&mut self, look_alikes: &[String; 2]) -> Result<(), Violation> {
        let [first, second] =
            look_alikes.each_ref().map(|text| self.rondo.check(CyclePolicy::All, text));
        self.census.add("programs with a look-alike", [("accepted", first.is_accepted())]);
        if first.is_accepted() == second.is_accepted() {
            return Ok(());
        }
        let kind = format!("{}, then {}", first.code(), second.code());
        let detail = format!("\n{}{first}\n\n{}{second}", look_alikes[0], look_alikes[1]);
        Err(Property::SealingHides.broken(kind, detail))
    }

    fn test_against_ocaml(&mut self, observed: &mut Observed) -> Result<(), Violation> {
        let Some(ocaml) = &self.ocaml else { return Ok(()) };
        let output = ocaml
            .output(&observed.text)
            .map_err(|it| Property::AgreesWithOcaml.broken("cannot run it", it))?;
        self.census.add("programs given to ocamlc", [("accepted, and run", output.is_some())]);
        let verdict = self.verdict(observed, CyclePolicy::Sealed)?;
        match output {
            Some(_) if !verdict.is_accepted() => {
                Err(Property::AgreesWithOcaml.broken(verdict.code(), &verdict))
            }
            Some(output) if observed.value.as_ref() != Some(&output) => {
                Err(Property::AgreesWithOcaml
                    .broken("output", format!("{output}, not {:?}", observed.value)))
            }
            _ => Ok(()),
        }
    }
}
