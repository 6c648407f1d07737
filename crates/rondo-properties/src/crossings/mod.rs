//! Programs in which one module crosses a chain of files, some compiled by Rondo and some by OCaml.
//!
//! The first file defines the module. Each of the others takes it by some route, at a signature with
//! another order, and reads it. All is OCaml, but for the cycles that some files close.

mod components;

use std::fmt;

use proptest::strategy::Strategy;

use self::components::{COMPONENTS, Component, SECRETS};
use crate::choices::{Choices, tape};
use crate::rondo::{MAIN_FILE, file_heading};
use crate::traps::Draft;

/// Makes the order of effects part of the result.
const LOG: &str = "let total = ref 0\nlet note n = total := (!total * 31 + n) land 0xFFFFFF; n";

/// Ways to define `M` from that of the file before, `$`. Each file has its own signature `S`.
const ROUTES: &[&str] = &[
    "module M = $.M",
    "module M : S = $.M",
    "module M = struct let first = 0 include $.M let last = 1 end",
    "module M = struct include ($.M : S) end",
    "module M = $.Pass ($.M)",
    "module M : S = $.Pass (struct include $.M end)",
    "module M = (val $.package)",
    "module M = (val $.repack (module $.M : $.S))",
    "module M : S = (val (let module X = (val $.package) in (module X : S)))",
    "module rec M : S = $.M",
    "module rec M : S = $.Pass (N) and N : $.S = $.M",
    "module Twice (F : functor (_ : S) -> S) = F (F ($.M))\nmodule M = Twice ($.Pass)",
];

/// What each file has for the routes of the next: a specification, and a definition.
const OFFERS: [[&str; 2]; 3] = [
    ["module Pass (_ : S) : S", "module Pass (X : S) = «X¦struct let first = 0 include X end»"],
    ["val package : (module S)", "let package = (module M : S)"],
    [
        "val repack : (module S) -> (module S)",
        "let repack (module X : S) = (module «X¦Pass (X)» : S)",
    ],
];

#[derive(Clone)]
pub(crate) struct Crossing {
    /// The files, each after its heading. The last defines `main`.
    pub text: String,
}

impl fmt::Debug for Crossing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Crossing {
    pub(crate) fn strategy() -> impl Strategy<Value = Crossing> {
        tape(256).prop_map(|tape| Chain::new(Choices::new(&tape)).write())
    }
}

struct Chain<'a> {
    draft: Draft<'a>,
    /// Each with its number.
    components: Vec<(&'static Component, String)>,
    /// The files before `main`'s, without `Log`.
    length: usize,
    text: String,
}

impl<'a> Chain<'a> {
    fn new(choices: Choices<'a>) -> Self {
        let mut draft = Draft::new(choices);
        let components = (0..1 + draft.below(5))
            .map(|_| (&COMPONENTS[draft.below(COMPONENTS.len())], draft.fresh()))
            .collect();
        Chain { length: 1 + draft.below(4), draft, components, text: String::new() }
    }

    fn write(mut self) -> Crossing {
        self.file("log.ml", LOG);
        (0..self.length).for_each(|position| self.link(position));
        let last = self.length - 1;
        self.file(
            MAIN_FILE,
            &format!("let main = let read = Link{last}.read () in read + !Log.total"),
        );
        Crossing { text: self.text }
    }

    fn link(&mut self, position: usize) {
        let specifications = self.items(|it| it.specification);
        let signature = format!("module type S = sig\n{}\nend", specifications.join("\n"));
        let (module, before) = match position.checked_sub(1) {
            None => (self.origin(), "0".to_owned()),
            Some(earlier) => {
                let route = self.draft.one_of(ROUTES).replace('$', &format!("Link{earlier}"));
                (route, format!("Link{earlier}.read ()"))
            }
        };
        let note = |reading| format!("  ignore (Log.note ({reading}));\n");
        let readings: String = self.items(|it| it.reading).into_iter().map(note).collect();
        let read = format!("let read () : int =\n  let module P = M in\n{readings}  {before}");
        // A later file, and so all those up to it, may be in a cycle with this one.
        let later = position + self.draft.below(3 * self.length);
        let back = match (position + 1..self.length).contains(&later) {
            true => format!("let back () : int = Link{later}.read ()"),
            false => String::new(),
        };
        let [specified, offered] = [0, 1].map(|side| OFFERS.map(|it| it[side]).join("\n"));
        let name = format!("link{position}.ml");
        self.file(&name, &format!("{signature}\n{module}\n{offered}\n{read}\n{back}"));
        if self.draft.percent(50) {
            let interface =
                format!("{signature}\nval read : unit -> int\nmodule M : S\n{specified}\n");
            self.text += &(file_heading(&(name + "i")) + &interface);
        }
    }

    fn origin(&mut self) -> String {
        let mut items = self.items(|it| it.definition);
        for _ in 0..self.draft.below(4) {
            items.push(self.draft.one_of(SECRETS).replace('#', &self.draft.fresh()));
        }
        self.draft.shuffle(&mut items);
        format!("module M = struct\n{}\nend", items.join("\n"))
    }

    /// One part of each component, in a new order.
    fn items(&mut self, part: impl Fn(&Component) -> &'static str) -> Vec<String> {
        let item = |(component, number): &(&Component, String)| {
            part(component).replace('#', number).replace('§', "#")
        };
        let mut items: Vec<String> = self.components.iter().map(item).collect();
        self.draft.shuffle(&mut items);
        items
    }

    fn file(&mut self, name: &str, template: &str) {
        let text = self.draft.choose(&format!("«¦[@@@rondo]\n»{template}\n"));
        self.text += &(file_heading(name) + &text);
    }
}
