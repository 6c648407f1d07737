//! The real checker and machine, kept warm from one program to the next.

use std::fmt;

use rondo_driver::{Capture, CyclePolicy, Format, FunctorEquality, Host, Options, Report, Session};
use rondo_eval::Outcome;

/// Strictest first.
pub const POLICIES: [(CyclePolicy, &str); 4] = [
    (CyclePolicy::Guarded, "guarded"),
    (CyclePolicy::Opaque, "opaque"),
    (CyclePolicy::Sealed, "sealed"),
    (CyclePolicy::All, "all"),
];

pub(crate) const MAIN_FILE: &str = "generated.ml";

/// A program of several files is one text, in which each starts with such a comment.
const HEADING: [&str; 2] = ["(* file ", " *)\n"];

pub(crate) fn file_heading(name: &str) -> String {
    HEADING.join(name)
}

/// The names and the texts of a program's files.
pub(crate) fn files(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut parts = text.split(HEADING[0]);
    let nameless = parts.next().filter(|it| !it.is_empty()).map(|text| (MAIN_FILE, text));
    nameless.into_iter().chain(parts.filter_map(|part| part.split_once(HEADING[1])))
}

/// All that generated programs use. Linking the real library would take most of the time.
const LIBRARY: &str = include_str!("library.ml");

/// The session after those of the policies has the default policy, and `--functors static`.
const STATIC: usize = POLICIES.len();

pub struct Rondo {
    /// One for each policy, so that the library is checked only once.
    sessions: [Session; STATIC + 1],
    /// The files that each was last given.
    files: [Vec<String>; STATIC + 1],
    machine: rondo_eval::Options,
}

/// The first error, if there is one.
#[derive(Clone)]
pub struct Verdict(Option<String>);

impl Default for Rondo {
    fn default() -> Self {
        let sessions = std::array::from_fn(|position| {
            let mut options = Options::default();
            match POLICIES.get(position) {
                Some(&(policy, _)) => options.cycles = policy,
                None => options.functors = FunctorEquality::Static,
            }
            options.no_stdlib = true;
            options.include = vec!["library".into()];
            let mut session = Session::in_memory(options);
            session.set_file("library/stdlib.ml", LIBRARY);
            session
        });
        let machine = rondo_eval::Options {
            checking: true,
            steps: Some(100_000),
            // Less than a heap starts with. Growing it would cost more than all the checks.
            max_heap_bytes: 1 << 20,
            ..Default::default()
        };
        Rondo { sessions, files: Default::default(), machine }
    }
}

impl Rondo {
    fn session(&mut self, policy: CyclePolicy, text: &str) -> &mut Session {
        let position = POLICIES.iter().position(|it| it.0 == policy).expect("all are listed");
        self.session_at(position, text)
    }

    fn session_at(&mut self, position: usize, text: &str) -> &mut Session {
        let (session, names) = (&mut self.sessions[position], &mut self.files[position]);
        names.drain(..).filter(|name| name != MAIN_FILE).for_each(|name| session.unset_file(name));
        for (name, text) in files(text) {
            session.set_file(name, text);
            names.push(name.to_owned());
        }
        session
    }

    pub fn check(&mut self, policy: CyclePolicy, text: &str) -> Verdict {
        Verdict::of(&self.session(policy, text).check(&[MAIN_FILE]).expect("the file is in memory"))
    }

    pub(crate) fn check_with_static_functors(&mut self, text: &str) -> Verdict {
        Verdict::of(
            &self.session_at(STATIC, text).check(&[MAIN_FILE]).expect("the file is in memory"),
        )
    }

    /// Checks the program under `--cycles all`. If it is accepted, runs it on the machine that
    /// tests every step, and gives the outcome and the output.
    pub(crate) fn run(&mut self, text: &str) -> (Verdict, Option<(Outcome, String)>) {
        let machine = self.machine.clone();
        Rondo::run_in(self.session(CyclePolicy::All, text), machine)
    }

    /// The same, under the default policy and `--functors static`.
    pub(crate) fn run_with_static_functors(
        &mut self,
        text: &str,
    ) -> (Verdict, Option<(Outcome, String)>) {
        let machine = self.machine.clone();
        Rondo::run_in(self.session_at(STATIC, text), machine)
    }

    fn run_in(
        session: &mut Session,
        machine: rondo_eval::Options,
    ) -> (Verdict, Option<(Outcome, String)>) {
        let (report, executable) = session.compile(&[MAIN_FILE]).expect("the file is in memory");
        let run = executable.map(|executable| {
            let output = Capture::default();
            let host = Host::captured(vec![MAIN_FILE.into()], b"", &output, &output);
            let outcome = executable.run_with(host, machine);
            (outcome, String::from_utf8_lossy(&output.take()).into_owned())
        });
        (Verdict::of(&report), run)
    }
}

impl Verdict {
    pub(crate) fn of(report: &Report) -> Verdict {
        Verdict(report.has_errors().then(|| {
            let text = report.render(Format::Short);
            let first = |kind| text.lines().find(|line| line.contains(kind));
            first("error[internal]").or(first("error[")).unwrap_or(&text).to_owned()
        }))
    }

    pub fn is_accepted(&self) -> bool {
        self.0.is_none()
    }

    /// The code of the error, or `accepted`.
    pub fn code(&self) -> &str {
        let Some(line) = &self.0 else { return "accepted" };
        line.split(['[', ']']).nth(1).unwrap_or(line)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.as_deref().unwrap_or("accepted"))
    }
}
