//! Draws programs, tests them, and shrinks those that fail.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::time::{Duration, Instant};

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner};

use crate::properties::{Bench, Extras};
use crate::reduce::reduce;
use crate::traps::Trap;
use crate::{Census, Equations, Ocaml, Program, Violation};

/// One system of equations is tested for this many programs.
const PROGRAMS_PER_SYSTEM: u64 = 4;
const PROGRAMS_PER_TRAP: u64 = 2;
/// The others are checked under `all`, and under the policy of each calculus that accepts them.
const PROGRAMS_PER_NESTING: u64 = 4;
/// Starting `ocamlc` costs more than all the other tests of a program, so it sees only some.
const PROGRAMS_PER_OCAML_RUN: u64 = 20;

#[derive(Default)]
pub struct Settings {
    pub seed: u64,
    pub programs: u64,
    /// Goes on after a violation, and reports one of each kind.
    pub keeps_going: bool,
    pub ocaml: Option<Ocaml>,
}

pub struct Finding {
    pub violation: Violation,
    /// The smallest program that was found to show it.
    pub program: String,
    /// How many programs had been tried when it first showed, and how long that took.
    pub after: (u64, Duration),
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Finding { violation, program, after: (programs, time) } = self;
        write!(f, "after {programs} programs and {time:.1?}: {violation}\n\n{program}")
    }
}

/// Tests every property. `report` is told of each finding as soon as it is shrunk.
pub fn soak(settings: Settings, report: impl FnMut(&Finding)) -> (Census, Vec<Finding>) {
    // Each checker asks for a large stack, and would otherwise map a new one for every program.
    stacker::grow(512 << 20, || test_all(settings, report))
}

fn test_all(settings: Settings, mut report: impl FnMut(&Finding)) -> (Census, Vec<Finding>) {
    let mut bench = Bench { ocaml: settings.ocaml, ..Bench::default() };
    let (programs, traps) = (Program::strategy(), Trap::strategy());
    let equations = Equations::strategy();
    let (mut findings, start) = (Vec::<Finding>::new(), Instant::now());
    for index in 0..settings.programs {
        let is_new = |new: &Violation| !findings.iter().any(|old| old.violation.is_like(new));
        let mut case =
            Case { runner: runner(settings.seed, index), bench: &mut bench, is_new: &is_new };
        let after = (index + 1, start.elapsed());
        let extras = Extras {
            every_policy: index % PROGRAMS_PER_NESTING == 0,
            ocaml: index % PROGRAMS_PER_OCAML_RUN == 0,
        };
        let mut found = case.program(&programs, extras);
        if found.is_none() && index % PROGRAMS_PER_TRAP == 0 {
            let failure = case.test(&traps, |it, trap| it.test_trap(trap, extras));
            found = failure.map(|(trap, violation)| (trap.text, violation));
        }
        if found.is_none() && index % PROGRAMS_PER_SYSTEM == 0 {
            let failure = case.test(&equations, Bench::test_equations);
            found = failure.map(|(equations, violation)| (equations.written(), violation));
        }
        let Some((program, violation)) = found else { continue };
        findings.push(Finding { violation, program, after });
        findings.last().into_iter().for_each(&mut report);
        if !settings.keeps_going {
            break;
        }
    }
    (bench.census, findings)
}

/// Each program has its own generator, so it does not depend on what was shrunk before it.
fn runner(seed: u64, index: u64) -> TestRunner {
    let bytes = [seed, index, 0, 0].map(u64::to_le_bytes).concat();
    let config = Config { failure_persistence: None, max_shrink_iters: 1000, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &bytes))
}

struct Case<'a> {
    runner: TestRunner,
    bench: &'a mut Bench,
    is_new: &'a dyn Fn(&Violation) -> bool,
}

impl Case<'_> {
    fn program(
        &mut self,
        programs: &impl Strategy<Value = Program>,
        extras: Extras,
    ) -> Option<(String, Violation)> {
        let (program, mut violation) =
            self.test(programs, |it, program| it.test_program(program, extras))?;
        let census = std::mem::take(&mut self.bench.census);
        let text = reduce(&program.text, |text| {
            // What was known by construction is lost.
            let cut = Program {
                text: text.to_owned(),
                is_well_typed: false,
                twins: None,
                ..program.clone()
            };
            let same =
                self.bench.test_program(&cut, extras).err().filter(|it| it.is_like(&violation));
            same.map(|same| violation = same).is_some()
        });
        self.bench.census = census;
        Some((text, violation))
    }

    /// Tests one value. If it fails in a new way, gives the simplest one that fails alike.
    fn test<T: Debug>(
        &mut self,
        strategy: &impl Strategy<Value = T>,
        test: impl Fn(&mut Bench, &T) -> Result<(), Violation>,
    ) -> Option<(T, Violation)> {
        let tree = strategy.new_tree(&mut self.runner).expect("the strategies reject nothing");
        let original = tree.current();
        let first = test(self.bench, &original).err().filter(self.is_new)?;
        let census = std::mem::take(&mut self.bench.census);
        let bench = RefCell::new(&mut *self.bench);
        let shrunk =
            self.runner.run_one(tree, |value| match test(&mut bench.borrow_mut(), &value) {
                Err(violation) if violation.is_like(&first) => Err(TestCaseError::fail("alike")),
                _ => Ok(()),
            });
        let smallest = if let Err(TestError::Fail(_, value)) = shrunk { value } else { original };
        let violation = test(self.bench, &smallest).err().unwrap_or(first);
        self.bench.census = census;
        Some((smallest, violation))
    }
}
