//! What Rondo must do on any input.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use rondo_diagnostics::FileId;
use rondo_driver::{
    Capture, CyclePolicy, Executable, Format, FunctorEquality, Host, Options, Report, Session,
};
use rondo_eval::Outcome;
use rondo_syntax::{FileKind, Source};

use crate::{Program, Target, compiled};

/// The calls and turns of loops that an accepted program may make.
const STEPS: u64 = 5_000;
const MEMORY_BYTES: usize = 16 << 20;

/// A session keeps every name that it has met, so it is replaced after this many inputs.
const SESSION_INPUTS: usize = 2_000;

/// With these, even a well-typed program may go wrong.
const LOOPHOLES: [&str; 3] = ["Obj", "external", "unsafe_"];

/// A proper answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
}

/// Tries inputs. It keeps its sessions, so that the library is not checked for each input anew.
pub struct Judge {
    target: Target,
    sessions: Vec<((CyclePolicy, FunctorEquality), Session)>,
    inputs: usize,
}

impl Judge {
    pub fn new(target: Target) -> Judge {
        Judge { target, sessions: Vec::new(), inputs: 0 }
    }

    /// Rondo's answer, or one line on what went wrong.
    pub fn judge(&mut self, program: &Program) -> Result<Verdict, String> {
        let answer = catch_unwind(AssertUnwindSafe(|| match self.target {
            Target::Syntax => parse(&program.files[0].bytes),
            Target::Checker | Target::Cuts => self.check(program),
            Target::Projects => crate::projects::read(program),
            Target::Compiled => import(program),
        }));
        answer.unwrap_or_else(|_| {
            self.sessions.clear();
            Err("a panic that nothing caught".to_owned())
        })
    }

    fn check(&mut self, program: &Program) -> Result<Verdict, String> {
        // Another set of files would empty a kept session.
        let is_usual = matches!(&program.files[..], [only] if only.name == "main.ml");
        let session = if is_usual { self.session(program) } else { &mut new_session(program) };
        for file in &program.files {
            session.set_file(&file.name, file.bytes.clone());
        }
        let paths: Vec<&Path> = program.files.iter().map(|file| Path::new(&file.name)).collect();
        let Ok((report, executable)) = session.compile(&paths) else {
            return Ok(Verdict::Rejected);
        };
        inspect(&report)?;
        let Some(executable) = executable else { return Ok(Verdict::Rejected) };
        for path in paths {
            inspect(&session.signature(path).map_err(|error| error.to_string())?.0)?;
        }
        run(program, &executable).map(|()| Verdict::Accepted)
    }

    fn session(&mut self, program: &Program) -> &mut Session {
        self.inputs += 1;
        if self.inputs.is_multiple_of(SESSION_INPUTS) {
            self.sessions.clear();
        }
        let key = (program.cycles, program.functors);
        let index =
            self.sessions.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
                self.sessions.push((key, new_session(program)));
                self.sessions.len() - 1
            });
        &mut self.sessions[index].1
    }
}

fn new_session(program: &Program) -> Session {
    let mut options = Options::default();
    (options.cycles, options.functors) = (program.cycles, program.functors);
    Session::in_memory(options)
}

/// Printing the program's signature converts every component of the interface.
fn import(program: &Program) -> Result<Verdict, String> {
    let (mut session, _folder) = compiled::install(program).map_err(|error| error.to_string())?;
    let main = Path::new(&program.files[0].name);
    let (report, signature) = session.signature(main).map_err(|error| error.to_string())?;
    inspect(&report)?;
    Ok(if signature.is_some() { Verdict::Accepted } else { Verdict::Rejected })
}

fn parse(bytes: &[u8]) -> Result<Verdict, String> {
    let mut verdict = Verdict::Rejected;
    for kind in [FileKind::Implementation, FileKind::Interface] {
        let parse = rondo_syntax::parse(&Source::decode(bytes), kind);
        if parse.to_bytes() != bytes {
            return Err("the tree does not give back its input".to_owned());
        }
        let errors = parse.diagnostics(FileId(0));
        errors.iter().try_for_each(|error| ensure_printable(&error.message))?;
        if errors.is_empty() {
            verdict = Verdict::Accepted;
        }
    }
    Ok(verdict)
}

fn inspect(report: &Report) -> Result<(), String> {
    let short = report.render(Format::Short);
    if let Some((_, rest)) = short.split_once("error[internal]: ") {
        return Err(rest.lines().next().unwrap_or_default().to_owned());
    }
    let texts = [short, report.render(Format::Human), report.render(Format::Json)];
    texts.iter().try_for_each(|text| ensure_printable(text))
}

fn ensure_printable(text: &str) -> Result<(), String> {
    match text.contains(|c: char| c.is_control() && c != '\n') {
        true => Err("a message has a raw control character".to_owned()),
        false => Ok(()),
    }
}

fn run(program: &Program, executable: &Executable) -> Result<(), String> {
    let mentions =
        |word| program.files.iter().any(|file| String::from_utf8_lossy(&file.bytes).contains(word));
    let is_safe = !LOOPHOLES.into_iter().any(mentions);
    let options = rondo_eval::Options {
        checking: true,
        steps: Some(if is_safe { STEPS } else { 0 }),
        max_stack_bytes: MEMORY_BYTES,
        max_heap_bytes: MEMORY_BYTES,
        ..rondo_eval::Options::default()
    };
    let output = Capture::default();
    let host = Host::captured(vec!["main".into()], b"", &output, &output);
    match executable.run_with(Host { is_isolated: true, ..host }, options) {
        Outcome::Fault { reason, .. } if is_safe => Err(format!("the run went wrong: {reason}")),
        _ => Ok(()),
    }
}
