//! Draws programs, tests them, and shrinks those that fail.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::thread;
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
    /// The programs and their census do not depend on it.
    pub threads: usize,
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
pub fn soak(settings: &Settings, report: impl Fn(&Finding) + Sync) -> (Census, Vec<Finding>) {
    let (next, findings) = Default::default();
    let soak = Soak { settings, report: &report, start: Instant::now(), next, findings };
    let mut census = Census::default();
    thread::scope(|scope| {
        // Each checker asks for a large stack, and would otherwise map a new one for every program.
        let spawn =
            |_| thread::Builder::new().stack_size(512 << 20).spawn_scoped(scope, || soak.work());
        let workers: Vec<_> = (0..settings.threads.max(1)).map(spawn).collect();
        for worker in workers {
            census.merge(worker.expect("a thread starts").join().expect("no test panics"));
        }
    });
    (census, soak.findings.into_inner().expect("no test panics"))
}

/// What the threads share.
struct Soak<'a> {
    settings: &'a Settings,
    report: &'a (dyn Fn(&Finding) + Sync),
    start: Instant,
    /// The number of the first program that no thread has taken.
    next: AtomicU64,
    findings: Mutex<Vec<Finding>>,
}

impl Soak<'_> {
    fn work(&self) -> Census {
        let settings = self.settings;
        let mut bench = Bench { ocaml: settings.ocaml.clone(), ..Bench::default() };
        let is_new =
            |new: &Violation| !self.findings().iter().any(|old| old.violation.is_like(new));
        loop {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= settings.programs || !settings.keeps_going && !self.findings().is_empty() {
                return bench.census;
            }
            let after = (index + 1, self.start.elapsed());
            let runner = runner(settings.seed, index);
            if let Some((program, violation)) =
                (Case { runner, bench: &mut bench, is_new: &is_new }).run(index)
            {
                let finding = Finding { violation, program, after };
                (self.report)(&finding);
                self.findings().push(finding);
            }
        }
    }

    fn findings(&self) -> MutexGuard<'_, Vec<Finding>> {
        self.findings.lock().expect("no test panics")
    }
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
    /// Tests the program with this number, and the trap and the equations that go with it.
    fn run(&mut self, index: u64) -> Option<(String, Violation)> {
        let is_due = |period| index.is_multiple_of(period);
        let extras = Extras {
            every_policy: is_due(PROGRAMS_PER_NESTING),
            ocaml: is_due(PROGRAMS_PER_OCAML_RUN),
        };
        let mut found = self.program(extras);
        if found.is_none() && is_due(PROGRAMS_PER_TRAP) {
            let failure = self.test(&Trap::strategy(), |it, trap| it.test_trap(trap, extras));
            found = failure.map(|(trap, violation)| (trap.text, violation));
        }
        if found.is_none() && is_due(PROGRAMS_PER_SYSTEM) {
            let failure = self.test(&Equations::strategy(), Bench::test_equations);
            found = failure.map(|(equations, violation)| (equations.written(), violation));
        }
        found
    }

    fn program(&mut self, extras: Extras) -> Option<(String, Violation)> {
        let (program, mut violation) =
            self.test(&Program::strategy(), |it, program| it.test_program(program, extras))?;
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
