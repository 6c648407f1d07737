//! Programs that a calculus helps to write, for the two that a plan does not suit.
//!
//! Every module has a type `t`, with `make` and `read`. Which of these types are equal is the
//! question, so the generator does not know. It offers *casts*, each of which makes a value in one
//! module and reads it in another, and keeps those that the calculus accepts. The rest are
//! *misuses*, which Rondo must refuse too.

mod functors;
mod group;

use std::fmt;

use proptest::prelude::Strategy;
use rondo_calculi::{Options, Source, System};

use crate::choices::{Choices, tape};

const SIGNATURE: &str = "module type S = sig
  type t
  val make : int -> t
  val read : t -> int
  val offset : int
end\n";

const CASTS: usize = 8;

#[derive(Clone)]
pub(crate) struct Grown {
    pub system: System,
    /// It defines an integer `main`.
    pub text: String,
    /// Whether it kept a cast between two modules.
    pub has_cast: bool,
    /// Expressions that the calculus refuses at the end of the text.
    pub misuses: Vec<String>,
}

impl fmt::Debug for Grown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Grown {
    /// Higher-order functors and both sealings, for DCH.
    pub(crate) fn functors() -> impl Strategy<Value = Grown> {
        tape(256).prop_map(|tape| functors::grow(Choices::new(&tape)))
    }

    /// A recursive group without signatures, for Remonade.
    pub(crate) fn group() -> impl Strategy<Value = Grown> {
        tape(160).prop_map(|tape| group::grow(Choices::new(&tape)))
    }
}

/// The program, followed by a definition whose value is `expression`.
pub(crate) fn with_use(text: &str, expression: &str) -> String {
    format!("{text}\nlet offered = {expression}\n")
}

fn accepts(system: System, text: &str) -> bool {
    // Without a `main`, nothing is run.
    rondo_calculi::judge(&Source::decode(text), system, &Options::default()).is_accepted()
}

/// Ends a program with a `main` that uses every module, and the casts that the calculus allows.
fn finish(system: System, text: String, modules: &[String], mut choices: Choices) -> Grown {
    let cast = |from: usize, to: usize| {
        format!("{}.read ({1}.make {1}.offset)", modules[to], modules[from])
    };
    let mut terms: Vec<_> = (0..modules.len()).map(|id| cast(id, id)).collect();
    let mut misuses = Vec::new();
    for _ in 0..CASTS {
        // The later modules are made from the earlier ones, and have the more doubtful types.
        let [from, to] =
            [(); 2].map(|()| choices.below(modules.len()).max(choices.below(modules.len())));
        let cast = cast(from, to);
        if !terms.contains(&cast) && !misuses.contains(&cast) {
            let is_accepted = accepts(system, &with_use(&text, &cast));
            if is_accepted { &mut terms } else { &mut misuses }.push(cast);
        }
    }
    let main: String = terms.iter().map(|term| format!("  + {term}\n")).collect();
    Grown {
        system,
        text: format!("{text}let main = 0\n{main}"),
        has_cast: terms.len() > modules.len(),
        misuses,
    }
}

/// The definitions of a structure of signature `S`, which may build on the module `base`. No
/// function's result is annotated.
fn components(choices: &mut Choices, base: Option<&str>) -> String {
    let step = 1 + choices.below(9);
    let (ty, make, read, offset) = match base {
        Some(base) => (
            format!("{base}.t"),
            format!("{base}.make n"),
            format!("{base}.read x"),
            format!("{base}.offset + 1"),
        ),
        None => ("int".to_owned(), "n".to_owned(), "x".to_owned(), step.to_string()),
    };
    let (ty, make, read) = match choices.below(6) {
        0..3 => (ty, make, read),
        3 => {
            (format!("{ty} * int"), format!("({make}, n)"), format!("let (x, n) = x in {read} + n"))
        }
        4 => (
            format!("unit -> {ty}"),
            format!("fun () -> {make}"),
            format!("let x = x () in {read}"),
        ),
        _ => (
            format!("Zero | Tag of {ty}"),
            format!("if n = 0 then Zero else Tag ({make})"),
            format!("match x with Zero -> 0 | Tag x -> {read}"),
        ),
    };
    format!(
        "  type t = {ty}\n  let make (n : int) = {make}\n  let read (x : t) = {step} + ({read})\n  \
         let offset = {offset}\n"
    )
}
