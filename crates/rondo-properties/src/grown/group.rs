//! A recursive group whose members mostly have no signatures, and use one another in any direction.

use rondo_calculi::System;

use super::{Grown, SIGNATURE, components, finish};
use crate::choices::Choices;

/// The members are written in this order, each on those before it, and then shuffled. So nothing
/// but the order of the text is cyclic, unless a member is told to reach ahead.
const MEMBERS: [&str; 8] = ["M0", "M1", "F0", "M2", "F1", "M3", "M4", "M5"];

struct Grower<'a> {
    choices: Choices<'a>,
    modules: Vec<String>,
    functors: Vec<&'static str>,
    /// The members that have a function `count`. Each calls `NEXT`, which is picked last.
    counters: Vec<&'static str>,
}

pub(super) fn grow(choices: Choices) -> Grown {
    let mut grower =
        Grower { choices, modules: Vec::new(), functors: Vec::new(), counters: Vec::new() };
    let mut members = Vec::new();
    for name in MEMBERS {
        let member = if name.starts_with('F') { grower.functor(name) } else { grower.module(name) };
        members.insert(grower.choices.below(members.len() + 1), format!("{name} = {member}"));
    }
    let mut text = format!("{SIGNATURE}module rec {}\n", members.join("\nand "));
    while text.contains("NEXT") {
        text = text.replacen("NEXT", grower.choices.one_of(&grower.counters), 1);
    }
    if let Some(first) = grower.counters.first() {
        text += &format!(
            "module Total = struct\n  type t = int\n  let make (n : int) = n\n  let read (x : t) = x\n  \
             let offset = {first}.count 5\nend\n"
        );
        grower.modules.push("Total".to_owned());
    }
    let mut grown = finish(System::Remonade, text, &grower.modules, grower.choices);
    grown.misuses.extend(grower.counters.iter().map(|name| format!("{name}.again 1 ()")));
    grown
}

impl Grower<'_> {
    fn earlier(&mut self) -> Option<String> {
        match self.choices.percent(2) {
            true => Some("M5".to_owned()),
            false => self.choices.pick(&self.modules),
        }
    }

    /// A module, under up to two functors.
    fn path(&mut self, base: String) -> String {
        (0..self.choices.below(3)).fold(base, |path, _| match self.choices.pick(&self.functors) {
            Some(functor) => format!("{functor} ({path})"),
            None => path,
        })
    }

    fn functor(&mut self, name: &'static str) -> String {
        let body = match self.choices.below(4) {
            0 => self.path("X".to_owned()),
            1 => {
                let inner = self.path("X".to_owned());
                format!(
                    "struct\n  module Inner = {inner}\n{}end",
                    components(&mut self.choices, Some("Inner"))
                )
            }
            _ => format!("struct\n{}end", components(&mut self.choices, Some("X"))),
        };
        self.functors.push(name);
        format!(
            "functor (X : S) -> {}",
            if self.choices.percent(50) { format!("({body} : S)") } else { body }
        )
    }

    fn module(&mut self, name: &'static str) -> String {
        let (base, is_sealed) = (self.earlier(), self.choices.percent(20));
        let body = match base {
            Some(base) if self.choices.percent(55) => self.path(base),
            base => self.structure(name, base, is_sealed),
        };
        self.modules.push(name.to_owned());
        if is_sealed { format!("({body} : S)") } else { body }
    }

    fn structure(&mut self, name: &'static str, base: Option<String>, is_sealed: bool) -> String {
        let base = base.filter(|_| self.choices.percent(70));
        let own = components(&mut self.choices, base.as_deref());
        if is_sealed {
            return format!(
                "struct\n{own}  let outer (x : {name}.t) = read (x : {name}.t :> t)\nend"
            );
        }
        // Functions that call one another around the group, and one that reaches ahead by `Z`. The
        // result of `again` is known only once the cycle has been inferred.
        self.counters.push(name);
        let step = self.choices.below(9);
        let count = format!(
            "let count (n : int) = if n > 0 then NEXT.again (n - 1) + Z.early n else {step}"
        );
        let mut values = [count, "let again (n : int) = Z.count n".to_owned()];
        values.rotate_left(self.choices.below(2));
        let values = values.join("\n  ");
        format!("rec (Z) struct\n  let early (n : int) = Z.read (Z.make n)\n{own}  {values}\nend")
    }
}
