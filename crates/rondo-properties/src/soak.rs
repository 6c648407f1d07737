//! Draws programs, tests them, and shrinks those that fail.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner};

use crate::crossings::Crossing;
use crate::grown::Grown;
use crate::properties::{Bench, Extras};
use crate::reduce::reduce;
use crate::traps::Trap;
use crate::{Census, Equations, Family, Ocaml, Program, Violation};

/// One system of equations is tested for this many programs.
const PROGRAMS_PER_SYSTEM: u64 = 4;
/// Besides these, each program comes with a trap of the family whose turn it is.
const PROGRAMS_PER_DRAWN_TRAP: u64 = 2;
/// The others are checked under `all`, and under the policy of each calculus that accepts them.
const PROGRAMS_PER_NESTING: u64 = 4;
/// Starting `ocamlc` costs more than all the other tests of a program, so it sees only some.
const PROGRAMS_PER_OCAML_RUN: u64 = 20;
/// For this many programs there is a linked one, and one that is grown by each of two calculi.
const PROGRAMS_PER_ORACLE: u64 = 10;
/// A native build costs more still.
const PROGRAMS_PER_BUILD: u64 = 200;
/// The families that take turns seldom have a cycle of types, which is all that a policy is about.
const ROUNDS_PER_NESTING: u64 = 16;
/// For each way of shrinking. A violation may be that a check takes very long.
const SHRINKING_TIME: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Settings {
    pub seed: u64,
    pub programs: u64,
    /// The programs and their census do not depend on it.
    pub threads: usize,
    /// Goes on after a violation, and reports one of each kind.
    pub keeps_going: bool,
    /// Unless it is empty, only the traps of these families are tested. They keep their numbers.
    pub only: Vec<Family>,
    /// Only the two back ends are compared, under every number. It takes OCaml.
    pub only_back_ends: bool,
    /// Only the linked and the grown programs are tested, under every number.
    pub only_oracles: bool,
    pub ocaml: Option<Ocaml>,
}

impl Settings {
    fn includes(&self, family: Family) -> bool {
        self.only.is_empty() || self.only.contains(&family)
    }
}

pub struct Finding {
    pub violation: Violation,
    /// The smallest program that was found to show it.
    pub program: String,
    /// How many programs had been tried when it first showed, and how long that took.
    pub after: (u64, Duration),
    /// How many programs have shown it, or one like it.
    pub count: u64,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Finding { violation, program, after: (programs, time), .. } = self;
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
        loop {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            if index >= settings.programs || !settings.keeps_going && !self.findings().is_empty() {
                return bench.census;
            }
            let after = (index + 1, self.start.elapsed());
            Case { soak: self, bench: &mut bench, index, after }.run();
        }
    }

    fn findings(&self) -> MutexGuard<'_, Vec<Finding>> {
        self.findings.lock().expect("no test panics")
    }
}

/// All that is tested under one program's number.
struct Case<'a> {
    soak: &'a Soak<'a>,
    bench: &'a mut Bench,
    index: u64,
    after: (u64, Duration),
}

impl Case<'_> {
    fn run(&mut self) {
        let Settings { only, only_back_ends, only_oracles, ocaml, .. } = self.soak.settings;
        if *only_back_ends {
            return self.run_back_ends();
        }
        if *only_oracles {
            return self.run_oracles();
        }
        if only.is_empty() && self.index.is_multiple_of(PROGRAMS_PER_ORACLE) {
            self.run_oracles();
        }
        if ocaml.is_some() && self.index.is_multiple_of(PROGRAMS_PER_BUILD) {
            self.run_back_ends();
        }
        if only.is_empty() || Family::DRAWN.iter().any(|family| only.contains(family)) {
            self.run_drawn();
        }
        let turns = Family::IN_TURN.len() as u64;
        let (round, family) = (self.index / turns, Family::IN_TURN[(self.index % turns) as usize]);
        if self.soak.settings.includes(family) {
            let every_policy = round.is_multiple_of(ROUNDS_PER_NESTING);
            self.trap(
                &mut self.runner(1),
                &Trap::of(family),
                Extras { every_policy, ocaml: false },
            );
        }
    }

    /// Tests the program, and the trap and the equations that are drawn after it.
    fn run_drawn(&mut self) {
        let (index, runner) = (self.index, &mut self.runner(0));
        let is_due = |period| index.is_multiple_of(period);
        let extras = Extras {
            every_policy: is_due(PROGRAMS_PER_NESTING),
            ocaml: is_due(PROGRAMS_PER_OCAML_RUN),
        };
        let tests_all = self.soak.settings.only.is_empty();
        let program = draw(runner, &Program::strategy());
        if tests_all {
            self.program(program, extras);
        }
        if is_due(PROGRAMS_PER_DRAWN_TRAP) {
            self.trap(runner, &Trap::drawn(), extras);
        }
        if tests_all && is_due(PROGRAMS_PER_SYSTEM) {
            let equations = draw(runner, &Equations::strategy());
            if let Some((equations, violation)) = self.test(equations, Bench::test_equations) {
                self.record(equations.written(), violation);
            }
        }
    }

    /// Tests linking, inference across a group, and static equivalence against their calculi.
    fn run_oracles(&mut self) {
        let runner = &mut self.runner(3);
        self.program(
            draw(runner, &Program::linked()),
            Extras { every_policy: false, ocaml: false },
        );
        self.grown(draw(runner, &Grown::group()));
        self.grown(draw(runner, &Grown::functors()));
    }

    fn grown(&mut self, tree: impl ValueTree<Value = Grown>) {
        if let Some((grown, violation)) = self.test(tree, Bench::test_grown) {
            self.cut_and_record(&grown.text, violation, |bench, text| {
                bench.test_grown(&Grown { text, ..grown.clone() })
            });
        }
    }

    /// Builds a crossing, a program and a trap natively.
    fn run_back_ends(&mut self) {
        let runner = &mut self.runner(2);
        if let Some((crossing, violation)) =
            self.test(draw(runner, &Crossing::strategy()), Bench::test_crossing)
        {
            self.record(crossing.text, violation);
        }
        let family = Family::IN_TURN[draw(runner, &(0..Family::IN_TURN.len())).current()];
        let program = draw(runner, &Program::strategy().prop_map(|it| it.text));
        let trap = draw(runner, &Trap::of(family).prop_map(|it| it.text));
        self.natively(program);
        self.natively(trap);
    }

    fn natively(&mut self, tree: impl ValueTree<Value = String>) {
        if let Some((text, violation)) = self.test(tree, |bench, text| bench.test_natively(text)) {
            self.cut_and_record(&text, violation, |bench, text| bench.test_natively(&text));
        }
    }

    /// Each number has its own generators, so its programs depend on nothing that came before.
    fn runner(&self, stream: u64) -> TestRunner {
        let bytes = [self.soak.settings.seed, self.index, stream, 0].map(u64::to_le_bytes).concat();
        let config = Config {
            failure_persistence: None,
            max_shrink_iters: 1000,
            max_shrink_time: SHRINKING_TIME.as_millis() as u32,
            ..Config::default()
        };
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &bytes))
    }

    fn program(&mut self, tree: impl ValueTree<Value = Program>, extras: Extras) {
        let Some((program, violation)) = self.test(tree, |it, new| it.test_program(new, extras))
        else {
            return;
        };
        self.cut_and_record(&program.text, violation, |bench, text| {
            // What was known by construction is lost.
            let cut = Program { text, is_well_typed: false, look_alikes: None, ..program.clone() };
            bench.test_program(&cut, extras)
        });
    }

    fn trap(
        &mut self,
        runner: &mut TestRunner,
        strategy: &impl Strategy<Value = Trap>,
        extras: Extras,
    ) {
        let (tree, settings) = (draw(runner, strategy), self.soak.settings);
        let test = |bench: &mut Bench, trap: &Trap| match settings.includes(trap.family) {
            true => bench.test_trap(trap, extras),
            false => Ok(()),
        };
        if let Some((trap, violation)) = self.test(tree, test) {
            self.cut_and_record(&trap.text, violation, |bench, text| {
                test(bench, &Trap { text, ..trap })
            });
        }
    }

    /// Tests one value. If it fails in a new way, gives the simplest one that fails alike.
    fn test<T: Debug>(
        &mut self,
        tree: impl ValueTree<Value = T>,
        test: impl Fn(&mut Bench, &T) -> Result<(), Violation>,
    ) -> Option<(T, Violation)> {
        let original = tree.current();
        let first = test(self.bench, &original).err()?;
        if self.count_if_known(&mut self.soak.findings(), &first) {
            return None;
        }
        let (mut runner, census) = (self.runner(0), std::mem::take(&mut self.bench.census));
        let bench = RefCell::new(&mut *self.bench);
        let shrunk = runner.run_one(tree, |value| match test(&mut bench.borrow_mut(), &value) {
            Err(violation) if violation.is_like(&first) => Err(TestCaseError::fail("alike")),
            _ => Ok(()),
        });
        let smallest = if let Err(TestError::Fail(_, value)) = shrunk { value } else { original };
        let violation = test(self.bench, &smallest).err().unwrap_or(first);
        self.bench.census = census;
        Some((smallest, violation))
    }

    /// Records a violation, with those lines of its program that it needs.
    fn cut_and_record(
        &mut self,
        text: &str,
        mut violation: Violation,
        test: impl Fn(&mut Bench, String) -> Result<(), Violation>,
    ) {
        if violation.rests_on_construction() {
            return self.record(text.to_owned(), violation);
        }
        let (start, census) = (Instant::now(), std::mem::take(&mut self.bench.census));
        let text = reduce(text, |text| {
            start.elapsed() < SHRINKING_TIME && {
                let same =
                    test(self.bench, text.to_owned()).err().filter(|it| it.is_like(&violation));
                same.map(|same| violation = same).is_some()
            }
        });
        self.bench.census = census;
        self.record(text, violation);
    }

    fn record(&self, program: String, violation: Violation) {
        let mut findings = self.soak.findings();
        // Another thread may have been shrinking one like it.
        if !self.count_if_known(&mut findings, &violation) {
            let finding = Finding { violation, program, after: self.after, count: 1 };
            (self.soak.report)(&finding);
            findings.push(finding);
        }
    }

    fn count_if_known(&self, findings: &mut [Finding], violation: &Violation) -> bool {
        let known = findings.iter_mut().find(|old| old.violation.is_like(violation));
        known
            .map(|old| (old.count, old.after) = (old.count + 1, old.after.min(self.after)))
            .is_some()
    }
}

fn draw<S: Strategy>(runner: &mut TestRunner, strategy: &S) -> S::Tree {
    strategy.new_tree(runner).expect("the strategies reject nothing")
}
