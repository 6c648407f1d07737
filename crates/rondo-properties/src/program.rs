//! A generated program, with what is known about it by construction.

use proptest::prelude::Strategy;

use crate::choices::{Choices, tape};
use crate::plan::{Cycle, Dialect, Form, Plan};
use crate::writer::{Instructions, Mistake, Stub, write};

#[derive(Clone)]
pub struct Program {
    /// It defines an integer `main`.
    pub text: String,
    pub dialect: Dialect,
    pub mistake: Option<Mistake>,
    /// Whether `--cycles all` must accept it.
    pub is_well_typed: bool,
    pub cycles: Vec<Cycle>,
    /// Two programs that differ only in the definitions that one sealing hides.
    pub look_alikes: Option<[String; 2]>,
}

impl std::fmt::Debug for Program {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "(* {:?}, mistake: {:?} *)\n{}", self.dialect, self.mistake, self.text)
    }
}

impl Program {
    /// Programs of every dialect; about half are near misses.
    pub fn strategy() -> impl Strategy<Value = Program> {
        (tape(14), tape(192), tape(640))
            .prop_map(|(kind, plan, text)| Program::generate(false, &kind, &plan, &text))
    }

    /// Programs in the papers' fragment, most of which link `defines` functors.
    pub(crate) fn linked() -> impl Strategy<Value = Program> {
        (tape(14), tape(192), tape(640))
            .prop_map(|(kind, plan, text)| Program::generate(true, &kind, &plan, &text))
    }

    fn generate(links: bool, kind: &[u8], plan: &[u8], text: &[u8]) -> Program {
        let mut kind = Choices::new(kind);
        let dialect = match kind.below(10) {
            _ if links => Dialect::Papers,
            0..5 => Dialect::Papers,
            5..7 => Dialect::Ocaml,
            _ => Dialect::Rondo,
        };
        let plan = Plan::draw(dialect, links, Choices::new(plan));
        let choices = Choices::new(text);
        let honest = Instructions { choices, mistake: None, mistake_choices: choices, stub: None };
        let mut written = write(&plan, honest);

        let count = |mistake: Mistake| written.opportunities[mistake as usize];
        let possible: Vec<_> = Mistake::ALL.into_iter().filter(|&it| count(it) > 0).collect();
        // The last mistakes are possible in the fewest programs, so they get a second chance.
        let mut choice = kind.below(possible.len()).max(kind.below(possible.len()));
        if possible.last() == Some(&Mistake::DefineTwice) && kind.percent(50) {
            choice = possible.len() - 1;
        }
        let mistake = possible.get(choice).copied().filter(|_| kind.percent(50));
        let target = mistake.map(|mistake| (mistake, kind.below(count(mistake))));
        let is_stubbable =
            |&id: &usize| plan.modules[id].is_sealed && plan.modules[id].form != Form::Linked;
        let sealed = kind.pick(&(0..plan.modules.len()).filter(is_stubbable).collect::<Vec<_>>());
        let instructions = Instructions { mistake: target, mistake_choices: kind, ..honest };
        if mistake.is_some() {
            written = write(&plan, instructions);
        }

        // Without a mistake, both are simply well typed, which shows little.
        let has_look_alikes = mistake.is_some_and(|mistake| !mistake.may_change_a_signature());
        let cycles: Vec<_> = Cycle::ALL.into_iter().filter(|&it| plan.has_cycle(it)).collect();
        // Two copies of a vacuous cycle differ, and a non-regular one is refused outright.
        let is_tame = !cycles.iter().any(|it| matches!(it, Cycle::Vacuous | Cycle::Parameterised));
        let is_well_typed = is_tame && mistake.is_none();
        let sealed = sealed.filter(|_| has_look_alikes && is_tame);
        let look_alikes = sealed.map(|module| {
            let stub = |is_changed| Some(Stub { module, is_changed });
            [false, true]
                .map(|it| write(&plan, Instructions { stub: stub(it), ..instructions }).text)
        });
        Program { text: written.text, dialect, mistake, is_well_typed, cycles, look_alikes }
    }
}
