//! Writes a plan as a program, which is well typed unless the writer is told to make a mistake.
//!
//! Every type `t` comes with `make_t`, which builds one from an integer, and `read_t`, which turns
//! one into an integer. `main` uses them all, so a type confusion shows when the program runs.
//! It always ends: `make` is called only on inhabited types, and `read` only calls earlier ones.

mod mistakes;
mod modules;
mod scope;
mod signatures;
mod terms;
mod types;

pub use self::mistakes::Mistake;
use self::mistakes::Saboteur;
use self::scope::Scope;
use crate::choices::Choices;
use crate::plan::{ModuleId, Plan, ROOT, TypeId};

#[derive(Clone, Copy)]
pub(crate) struct Instructions<'a> {
    pub choices: Choices<'a>,
    /// The mistake, and at which of the places where it is possible.
    pub mistake: Option<(Mistake, usize)>,
    /// Decides the details of the mistake, so that the rest of the program stays as it was.
    pub mistake_choices: Choices<'a>,
    pub stub: Option<Stub>,
}

/// Replaces the body of a sealed module by one that only has the right types.
#[derive(Clone, Copy)]
pub(crate) struct Stub {
    pub module: ModuleId,
    /// Whether the types that the sealing hides get other definitions.
    pub is_changed: bool,
}

pub(crate) struct Written {
    pub text: String,
    /// How often each mistake was possible, in the order of [`Mistake::ALL`].
    pub opportunities: [usize; Mistake::ALL.len()],
}

pub(crate) fn write(plan: &Plan, instructions: Instructions) -> Written {
    let mut writer = Writer {
        plan,
        choices: instructions.choices,
        saboteur: Saboteur::new(instructions.mistake, instructions.mistake_choices),
        stub: instructions.stub,
        scope: Scope::inside(ROOT),
        misdefined: None,
        preamble: Vec::new(),
        names_used: 0,
    };
    let text = writer.program();
    Written { text, opportunities: writer.saboteur.opportunities }
}

struct Writer<'a> {
    plan: &'a Plan,
    choices: Choices<'a>,
    saboteur: Saboteur<'a>,
    stub: Option<Stub>,
    scope: Scope,
    /// A type whose owner defines it otherwise than its signatures say.
    misdefined: Option<TypeId>,
    /// The definitions that come before the root.
    preamble: Vec<String>,
    names_used: usize,
}

impl Writer<'_> {
    fn fresh(&mut self, prefix: &str) -> String {
        self.names_used += 1;
        format!("{prefix}{}", self.names_used)
    }

    /// Runs `write` in another scope, and comes back to this one.
    fn within<T>(&mut self, scope: Scope, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = write(self);
        self.scope = outer;
        result
    }

    /// Runs `write` with the simplest choices and no mistake, leaving no trace on what follows.
    fn aside<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let choices = std::mem::take(&mut self.choices);
        let saboteur =
            std::mem::replace(&mut self.saboteur, Saboteur::new(None, Choices::default()));
        let result = write(self);
        (self.choices, self.saboteur) = (choices, saboteur);
        result
    }

    fn functor_arrow(&self) -> &'static str {
        if self.plan.is_generative { "=>" } else { "->" }
    }
}

/// Items between `opening` and `end`, one to a line.
fn block(opening: &str, items: &[String]) -> String {
    let lines = items.iter().flat_map(|item| item.lines()).flat_map(|line| ["  ", line, "\n"]);
    format!("{opening}\n{}end", lines.collect::<String>())
}
