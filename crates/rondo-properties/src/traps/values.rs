//! Members without signatures, whose values share cells and mention one another in cycles.

use super::parts::{INTEGER, PAIR, SAMPLE, Sample};
use crate::choices::Choices;

const PARAMETER: Sample = Sample { ty: "P.t", it: "P.it", read: "P.read" };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// `'a option ref`
    Cell,
    /// `unit -> 'a option ref`
    Maker,
    /// `'a -> 'a`. It may give back what an earlier call was given.
    Echo,
    /// `unit -> int`
    Visitor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    First,
    Second,
    /// The body of `F`, which is applied to two samples as `I` and `J`.
    Functor,
}

#[derive(Clone, Copy)]
struct Value {
    kind: Kind,
    owner: Owner,
}

struct Writer<'a> {
    choices: Choices<'a>,
    values: Vec<Value>,
    /// The value being written. It evaluates only earlier ones, so initialisation always ends.
    current: usize,
}

pub(super) fn write(mut choices: Choices) -> String {
    let owners = [Owner::First, Owner::Second, Owner::Functor, Owner::Functor];
    let owners = &owners[..if choices.percent(50) { 4 } else { 2 }];
    let kinds = [Kind::Cell, Kind::Cell, Kind::Maker, Kind::Echo, Kind::Visitor];
    let values = (0..2 + choices.below(3))
        .map(|_| Value { kind: choices.one_of(&kinds), owner: choices.one_of(owners) })
        .collect();
    Writer { choices, values, current: 0 }.program()
}

impl Writer<'_> {
    fn program(&mut self) -> String {
        let arrow = self.choices.one_of(&["->", "=>"]);
        let mut members = vec![
            format!("A = {}", self.structure(Owner::First)),
            format!("B = {}", self.structure(Owner::Second)),
        ];
        if self.values.iter().any(|value| value.owner == Owner::Functor) {
            let body = self.structure(Owner::Functor);
            members.push(format!("F = functor (P : {SAMPLE}) {arrow} rec (Self) {body}"));
            members.push(format!("I = F ({})", INTEGER.structure()));
            members.push(format!("J = F ({})", PAIR.structure()));
        }
        let start = self.choices.below(members.len());
        members.rotate_left(start);
        self.current = self.values.len();
        format!("module rec {}\nlet main = {}\n", members.join("\nand "), self.main())
    }

    fn structure(&mut self, owner: Owner) -> String {
        let mut ids: Vec<_> =
            (0..self.values.len()).filter(|&id| self.values[id].owner == owner).collect();
        if self.choices.percent(50) {
            ids.reverse();
        }
        let items: String = ids.into_iter().map(|id| self.definition(id)).collect();
        format!("struct\n{items}end")
    }

    fn definition(&mut self, id: usize) -> String {
        self.current = id;
        let kind = self.values[id].kind;
        let annotation = match kind {
            _ if !self.choices.percent(12) => "",
            Kind::Cell => " : 'a. 'a option ref",
            Kind::Maker => " : 'a. unit -> 'a option ref",
            Kind::Echo => " : 'a. 'a -> 'a",
            Kind::Visitor => " : unit -> int",
        };
        let (before, term, after) = (self.mention(), self.term(kind), self.mention());
        // It looks like a function, and delays nothing.
        let binder = if self.choices.percent(8) { "fun (type a) -> " } else { "" };
        format!("  let v{id}{annotation} = {binder}{before}let v = {term} in {after}v\n")
    }

    /// Perhaps makes inference depend on some value, without evaluating it.
    fn mention(&mut self) -> String {
        if !self.choices.percent(45) {
            return String::new();
        }
        let id = self.choices.below(self.values.len());
        format!("let _ = fun () -> {} in ", self.name(id))
    }

    fn is_in_functor(&self) -> bool {
        self.values.get(self.current).is_some_and(|value| value.owner == Owner::Functor)
    }

    fn name(&mut self, id: usize) -> String {
        let module = match self.values[id].owner {
            Owner::First => "A",
            Owner::Second => "B",
            Owner::Functor if self.is_in_functor() => "Self",
            Owner::Functor => self.choices.one_of(&["I", "J"]),
        };
        format!("{module}.v{id}")
    }

    fn earlier(&mut self, kind: Kind) -> Option<String> {
        let ids: Vec<_> = (0..self.current).filter(|&id| self.values[id].kind == kind).collect();
        self.choices.pick(&ids).map(|id| self.name(id))
    }

    fn term(&mut self, kind: Kind) -> String {
        const SWAP: &str = "let old = !c in c := Some x; match old with Some y -> y | None -> x";
        let term = match (kind, self.choices.below(3)) {
            (Kind::Cell, _) => self.cell(),
            (Kind::Maker, 0 | 1) => format!("(fun () -> {})", self.cell()),
            (Kind::Maker, _) => format!("(let c = {} in fun () -> c)", self.cell()),
            (Kind::Echo, 0) => "(fun x -> x)".to_owned(),
            (Kind::Echo, 1) => format!("(fun x -> let c = {} in {SWAP})", self.cell()),
            (Kind::Echo, _) => format!("(let c = {} in fun x -> {SWAP})", self.cell()),
            (Kind::Visitor, _) => {
                let sample = if self.is_in_functor() { PARAMETER } else { INTEGER };
                format!("(fun () -> {})", sample.visit(&self.cell()))
            }
        };
        match self.earlier(Kind::Echo).filter(|_| self.choices.percent(30)) {
            Some(echo) => format!("({echo} {term})"),
            None => term,
        }
    }

    fn cell(&mut self) -> String {
        let made = self.earlier(Kind::Maker).map(|maker| format!("({maker} ())"));
        let shared: Vec<_> = self.earlier(Kind::Cell).into_iter().chain(made).collect();
        let shared = self.choices.pick(&shared).filter(|_| self.choices.percent(85));
        shared.unwrap_or_else(|| "(ref None)".to_owned())
    }

    /// Uses a value at both samples, or two values at one each.
    fn main(&mut self) -> String {
        let first = self.choices.below(self.values.len());
        let other = self.choices.below(self.values.len());
        let second = if self.choices.percent(30) { other } else { first };
        format!("let n = {} in n + {}", self.usage(first, INTEGER), self.usage(second, PAIR))
    }

    fn usage(&mut self, id: usize, sample: Sample) -> String {
        let name = self.name(id);
        match self.values[id].kind {
            Kind::Cell => sample.visit(&name),
            Kind::Maker => sample.visit(&format!("{name} ()")),
            Kind::Echo => format!("{} ({name} {})", sample.read, sample.it),
            Kind::Visitor => format!("{name} ()"),
        }
    }
}
