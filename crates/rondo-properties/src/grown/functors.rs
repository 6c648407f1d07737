//! Total and partial functors of the first and second order, applied to modules of every purity.

use rondo_calculi::System;

use super::{Grown, SIGNATURE, accepts, components, finish};
use crate::choices::Choices;

const FUNCTOR_TYPES: &str = "\
module type TOTAL = functor (X : S) -> S
module type PARTIAL = functor (X : S) => S\n";

/// Some module, functor or higher-order functor.
#[derive(Clone)]
struct Written {
    text: String,
    /// Whether every argument within it is a structure that has a name.
    is_plain: bool,
}

/// What is in scope, by its order.
#[derive(Clone, Default)]
struct Scope([Vec<Written>; 3]);

struct Grower<'a> {
    choices: Choices<'a>,
    scope: Scope,
}

pub(super) fn grow(choices: Choices) -> Grown {
    let mut grower = Grower { choices, scope: Scope::default() };
    let mut text = format!("{SIGNATURE}{FUNCTOR_TYPES}");
    for (number, order) in [0, 0, 1, 1, 2, 1, 0, 0, 0, 0, 0].into_iter().enumerate() {
        let (name, written) =
            (format!("{}{number}", ["M", "F", "H"][order]), grower.of_order(order));
        let longer = format!("{text}module {name} = {}\n", written.text);
        if accepts(System::Dch, &longer) {
            text = longer;
            grower.scope.0[order].push(Written { text: name, ..written });
        }
    }
    let [modules, ..] = grower.scope.0;
    let names: Vec<_> = modules.iter().map(|it| it.text.clone()).collect();
    finish(System::Dch, text, &names, grower.choices, |ends, text| {
        // An exclusion: Rondo equates two arguments only if both are named structures. So any other
        // cast must also hold if every functor is partial, and no application equals another.
        let is_plain = ends.iter().all(|&end| modules[end].is_plain);
        accepts(System::Dch, text)
            && (is_plain || accepts(System::Dch, &text.replace("S) ->", "S) =>")))
    })
}

impl Written {
    fn plain(text: &str) -> Written {
        Written { text: text.to_owned(), is_plain: true }
    }

    fn is_name(&self) -> bool {
        self.text.chars().all(char::is_alphanumeric)
    }

    fn ascribed(self, symbol: &str, signature: &str) -> Written {
        Written { text: format!("(({}) {symbol} {signature})", self.text), ..self }
    }
}

impl Grower<'_> {
    fn of_order(&mut self, order: usize) -> Written {
        match order {
            0 => self.module(2),
            1 => self.functor(2),
            _ => {
                let parameter = self.choices.one_of(&["TOTAL", "TOTAL", "PARTIAL"]);
                let body = self.within(1, "G", |grower| grower.abstraction(2));
                Written { text: format!("functor (G : {parameter}) -> {}", body.text), ..body }
            }
        }
    }

    /// Writes with a parameter in scope, which is then the likeliest choice.
    fn within(
        &mut self,
        order: usize,
        name: &str,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let outer = self.scope.clone();
        let names = &mut self.scope.0[order];
        names.extend(vec![Written::plain(name); 2 * names.len() + 1]);
        let written = write(self);
        self.scope = outer;
        written
    }

    fn name(&mut self, order: usize) -> Option<Written> {
        self.choices.pick(&self.scope.0[order])
    }

    fn module(&mut self, depth: usize) -> Written {
        let Some(named) = self.name(0) else { return self.structure(None) };
        let is_shallow = depth == 0 || self.scope.0[1].is_empty();
        match self.choices.below(if is_shallow { 3 } else { 12 }) {
            0 => named,
            1 => self.structure(None),
            2 => self.structure(Some(named)),
            3 => self.module(depth - 1).ascribed(":", "S"),
            4 => self.module(depth - 1).ascribed(self.choices.one_of(&[":>", "<:"]), "S"),
            choice => {
                let functor = self.functor(depth - 1);
                let argument = if choice < 7 { self.module(depth - 1) } else { named };
                let is_plain = [&functor, &argument].iter().all(|it| it.is_plain && it.is_name());
                Written { text: format!("({}) ({})", functor.text, argument.text), is_plain }
            }
        }
    }

    fn structure(&mut self, base: Option<Written>) -> Written {
        let body = components(&mut self.choices, base.as_ref().map(|it| &*it.text));
        Written { text: format!("struct\n{body}end"), is_plain: base.is_none_or(|it| it.is_plain) }
    }

    /// With less than the whole depth it is an operand, and mostly a name.
    fn functor(&mut self, depth: usize) -> Written {
        let Some(named) = self.name(1) else { return self.abstraction(depth) };
        match (self.choices.below(if depth == 2 { 5 } else { 14 }), self.name(2)) {
            (0, _) => named.ascribed(":", self.choices.one_of(&["TOTAL", "PARTIAL"])),
            (1, Some(higher)) => {
                Written { text: format!("{} ({})", higher.text, named.text), is_plain: false }
            }
            (2..4, _) if depth > 0 => self.abstraction(depth),
            _ => named,
        }
    }

    fn abstraction(&mut self, depth: usize) -> Written {
        let arrow = self.choices.one_of(&["->", "->", "->", "=>"]);
        let mut body = self.within(0, "X", |grower| grower.module(depth.saturating_sub(1)));
        if self.choices.percent(60) {
            body = body.ascribed(":", "S");
        }
        Written { text: format!("functor (X : S) {arrow} {}", body.text), ..body }
    }
}
