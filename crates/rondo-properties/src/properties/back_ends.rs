//! The machine, against the code that is printed for OCaml.

use rondo_driver::{Capture, CyclePolicy, Host, Options, Session};

use super::{Bench, Property, Violation};
use crate::Verdict;
use crate::crossings::Crossing;
use crate::native::{self, Failure, Native};
use crate::rondo::{MAIN_FILE, file_heading, files};

const PRINT: &str = "let () = print_int main\n";

/// Has Rondo compile a file, and gives it the one name that only the small library has.
const REQUEST: &str =
    "[@@@rondo] open struct external length : string -> int = \"%string_length\" end ";

impl Bench {
    pub(crate) fn test_crossing(&mut self, Crossing { text }: &Crossing) -> Result<(), Violation> {
        let text = format!("{text}{PRINT}");
        let expected = run_with_library(&text)?;
        match agrees(&text, &[], &expected)? {
            None => self.census.add("crossings", [("have a cycle", text.contains("let back"))]),
            Some(verdict) => return Err(Property::BackEndsAgree.broken(verdict.code(), &verdict)),
        }
        Ok(())
    }

    /// Rondo compiles all the files of any program, and OCaml a client that prints `main`.
    pub(crate) fn test_natively(&mut self, program: &str) -> Result<(), Violation> {
        let mut observed = self.observe(program, true)?;
        let Some(expected) = observed.value.take() else { return Ok(()) };
        let is_plain = self.verdict(&mut observed, CyclePolicy::Sealed)?.is_accepted();
        let compiled = |(name, text): (&str, &str)| match name.ends_with(".ml") {
            true => format!("{}{REQUEST}{text}", file_heading(name)),
            false => format!("{}{text}", file_heading(name)),
        };
        let client = format!("\n{}let () = print_int Generated.main\n", file_heading("client.ml"));
        let text: String = files(program).map(compiled).chain([client]).collect();
        let refusal = agrees(&text, if is_plain { &[] } else { &["-rectypes"] }, &expected)?;
        self.census.add("programs given to ocamlopt", [("built, and run", refusal.is_none())]);
        match refusal.filter(|it| !EXCUSES.iter().any(|excuse| it.to_string().contains(excuse))) {
            Some(verdict) => Err(Property::BackEndsAgree.broken(verdict.code(), &verdict)),
            None => Ok(()),
        }
    }
}

/// Words of the refusals that the manual lists.
const EXCUSES: [&str; 2] = ["cannot be compiled with OCaml yet", "flat array"];

/// Builds and runs a program. Gives Rondo's reason, if it will not print that.
fn agrees(text: &str, flags: &[&str], expected: &str) -> Result<Option<Verdict>, Violation> {
    match native::run(text, flags) {
        Ok(Native::Refused(verdict)) => Ok(Some(verdict)),
        Ok(Native::Printed(found)) if found == expected => Ok(None),
        Ok(Native::Printed(found)) => {
            Err(Property::BackEndsAgree.broken("output", format!("{found}, not {expected}")))
        }
        Err(Failure(step, message)) => Err(Property::BackEndsAgree.broken(step, message)),
    }
}

/// What a program that is well typed prints on the machine, with the whole standard library.
fn run_with_library(text: &str) -> Result<String, Violation> {
    let mut session = Session::in_memory(Options::default());
    files(text).for_each(|(name, text)| session.set_file(name, text));
    let (report, executable) = session.compile(&[MAIN_FILE]).expect("the files are in memory");
    let Some(executable) = executable else {
        let verdict = Verdict::of(&report);
        return Err(Property::AcceptsWellTyped.broken(verdict.code(), &verdict));
    };
    let output = Capture::default();
    let ending = executable.run(Host::captured(vec![MAIN_FILE.into()], b"", &output, &output));
    match ending.status {
        0 => Ok(String::from_utf8_lossy(&output.take()).into_owned()),
        _ => Err(Property::NeverGoesWrong.broken("a crossing", ending.message)),
    }
}
