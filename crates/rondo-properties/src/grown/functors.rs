//! Total and partial functors of the first and second order, applied to modules of every purity.

use rondo_calculi::System;

use super::{Grown, SIGNATURE, accepts, components, finish};
use crate::choices::Choices;

const FUNCTOR_TYPES: &str = "\
module type TOTAL = functor (X : S) -> S
module type PARTIAL = functor (X : S) => S\n";

/// The order of each definition: a module, a functor, or a functor on functors.
const ORDERS: [usize; 11] = [0, 0, 1, 1, 2, 1, 0, 0, 0, 0, 0];

/// The names that are in scope, by their order.
#[derive(Clone, Default)]
struct Scope([Vec<String>; 3]);

struct Grower<'a> {
    choices: Choices<'a>,
    scope: Scope,
    /// The functors that have made a module outside any other functor.
    applied: Vec<String>,
    has_sealed_argument: bool,
}

pub(super) fn grow(choices: Choices) -> Grown {
    let mut grower = Grower {
        choices,
        scope: Scope::default(),
        applied: Vec::new(),
        has_sealed_argument: false,
    };
    let mut text = format!("{SIGNATURE}{FUNCTOR_TYPES}");
    for (number, order) in ORDERS.into_iter().enumerate() {
        let name = format!("{}{number}", ["M", "F", "H"][order]);
        let longer = format!("{text}module {name} = {}\n", grower.of_order(order));
        if accepts(System::Dch, &longer) {
            text = longer;
            grower.scope.0[order].push(name);
        }
    }
    let mut grown = finish(System::Dch, text, &grower.scope.0[0], grower.choices);
    // As in OCaml, Rondo takes `F ((A : S))` for `F (A)`, and so has more equations than DCH.
    if grower.has_sealed_argument {
        grown.misuses.clear();
    }
    grown
}

fn ascribed(module: &str, symbol: &str, signature: &str) -> String {
    format!("(({module}) {symbol} {signature})")
}

fn is_sealed_weakly(module: &str) -> bool {
    module.rsplit(' ').nth(1) == Some(":")
}

impl Grower<'_> {
    fn of_order(&mut self, order: usize) -> String {
        match order {
            // Only two applications of one functor ask whether their arguments are equivalent.
            0 if !self.scope.0[2].is_empty() && self.choices.percent(35) => {
                let (higher, first) = (self.scope.0[2][0].clone(), self.scope.0[0][0].clone());
                let functor = self.functor_argument(1);
                let functor = self.application(&higher, &functor);
                self.application(&functor, &first)
            }
            0 if !self.scope.0[1].is_empty() && self.choices.percent(70) => {
                let again = self.choices.pick(&self.applied).filter(|_| self.choices.percent(75));
                let (functor, argument) =
                    (again.unwrap_or_else(|| self.functor(1)), self.module(1));
                self.applied.push(functor.clone());
                self.application(&functor, &argument)
            }
            0 => self.module(2),
            1 => self.functor(2),
            _ => {
                let parameter = self.choices.one_of(&["TOTAL", "TOTAL", "PARTIAL"]);
                let body = self.within(1, "G", |grower| grower.abstraction(2));
                format!("functor (G : {parameter}) -> {body}")
            }
        }
    }

    /// Writes with a parameter in scope, which is then the likeliest choice.
    fn within(
        &mut self,
        order: usize,
        name: &str,
        write: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let outer = self.scope.clone();
        let names = &mut self.scope.0[order];
        names.extend(vec![name.to_owned(); 2 * names.len() + 1]);
        let written = write(self);
        self.scope = outer;
        written
    }

    fn name(&mut self, order: usize) -> Option<String> {
        self.choices.pick(&self.scope.0[order])
    }

    fn application(&mut self, functor: &str, argument: &str) -> String {
        self.has_sealed_argument |= is_sealed_weakly(argument) && !argument.starts_with("((struct");
        format!("({functor}) ({argument})")
    }

    fn module(&mut self, depth: usize) -> String {
        let Some(named) = self.name(0) else { return self.structure(None) };
        let is_shallow = depth == 0 || self.scope.0[1].is_empty();
        match self.choices.below(if is_shallow { 6 } else { 14 }) {
            0 | 1 => named,
            2 | 3 => self.structure(None),
            4 | 5 => self.structure(Some(&named)),
            choice @ 6..9 => {
                let symbol = if choice == 6 { self.choices.one_of(&[":", ":>"]) } else { "<:" };
                ascribed(&self.module(depth - 1), symbol, "S")
            }
            choice => {
                let functor = self.functor(depth - 1);
                let argument = if choice < 12 { self.module(depth - 1) } else { named };
                self.application(&functor, &argument)
            }
        }
    }

    fn structure(&mut self, base: Option<&str>) -> String {
        format!("struct\n{}end", components(&mut self.choices, base))
    }

    /// With less than the whole depth it is an operand, and mostly a name.
    fn functor(&mut self, depth: usize) -> String {
        let Some(named) = self.name(1) else { return self.abstraction(depth) };
        match (self.choices.below(if depth == 2 { 6 } else { 12 }), self.name(2)) {
            (0, _) => {
                let symbol = self.choices.one_of(&[":", "<:"]);
                ascribed(&named, symbol, self.choices.one_of(&["TOTAL", "PARTIAL"]))
            }
            (1 | 2, Some(higher)) => {
                let argument = self.functor_argument(depth.saturating_sub(1));
                self.application(&higher, &argument)
            }
            (3..5, _) if depth > 0 => self.abstraction(depth),
            _ => named,
        }
    }

    fn functor_argument(&mut self, depth: usize) -> String {
        match (self.choices.below(4), self.name(1)) {
            (0 | 1, Some(named)) => named,
            (2, Some(named)) => format!("functor (X : S) -> {named} (X)"),
            _ => self.functor(depth),
        }
    }

    fn abstraction(&mut self, depth: usize) -> String {
        let arrow = self.choices.one_of(&["->", "->", "->", "->", "=>"]);
        let body = self.within(0, "X", |grower| grower.module(depth.saturating_sub(1)));
        let body = if self.choices.percent(70) { ascribed(&body, ":", "S") } else { body };
        format!("functor (X : S) {arrow} {body}")
    }
}
