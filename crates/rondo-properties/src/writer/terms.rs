//! Writes values: the terms that build and read each type.

use super::scope::{Item, Part, Scope};
use super::{Mistake, Writer};
use crate::plan::{Type, TypeId, ValueId, ValueKind, Wrapper};

/// How many definitions one term may unfold on any branch.
const DEPTH: usize = 2;

/// What a reading term may still do.
#[derive(Clone, Copy)]
struct Reach {
    depth: usize,
    /// It may call the `read` of the types before this one.
    before: TypeId,
}

/// How a term gets between a named type and its body.
enum Opening {
    Abbreviation,
    Constructor(String),
    Witness(String),
}

impl Writer<'_> {
    pub(super) fn main(&mut self) -> String {
        let plan = self.plan;
        let mut terms = vec!["0".to_owned()];
        for id in 0..plan.types.len() {
            let ty = self.generic(id).instantiate(Some(&Type::Int));
            if plan.is_inhabited(&ty) {
                terms.push(self.round_trip(&ty, "1"));
            }
        }
        terms.extend((0..plan.values.len()).map(|id| self.use_value(id)));
        format!("let main = {}", terms.join("\n  + "))
    }

    fn everything(&self) -> Reach {
        Reach { depth: DEPTH, before: self.plan.types.len() }
    }

    fn round_trip(&mut self, ty: &Type, seed: &str) -> String {
        let made = self.make(ty, seed, DEPTH);
        self.read(ty, &made, self.everything())
    }

    /// An integer that depends on the value.
    fn use_value(&mut self, id: ValueId) -> String {
        let name = self.name(Item::Value(id));
        match &self.plan.values[id].kind {
            ValueKind::Cast(from, to) if self.plan.can_cast(from, to) => {
                let cast = format!("({name} {})", self.make(from, "2", DEPTH));
                self.read(to, &cast, self.everything())
            }
            ValueKind::Cast(..) => "0".to_owned(),
            ValueKind::RoundTrip(_) => format!("({name} 3)"),
            ValueKind::Constant(ty) => self.read(ty, &name, self.everything()),
        }
    }

    pub(super) fn value_definition(&mut self, item: Item) -> String {
        let definition = match item {
            Item::Of(id, part) => {
                let scope = Scope { parameter: "a", ..self.scope.clone() };
                self.within(scope, |writer| writer.part(id, part))
            }
            Item::Value(id) => self.value(id),
        };
        self.scope.bare.push(item);
        format!("let {}{definition}", self.label(item))
    }

    /// A polymorphic `make` is given a value `v` of the parameter; `read` also a reader `r`.
    fn part(&mut self, id: TypeId, part: Part) -> String {
        let (ty, body) = (self.generic(id), self.believed_body(id));
        let opening = match self.try_name(Item::Of(id, Part::Constructor)) {
            Some(constructor) if self.plan.types[id].is_datatype => {
                Opening::Constructor(constructor)
            }
            _ => Opening::Abbreviation,
        };
        let (parameters, term) = match part {
            Part::Make => ("v n", self.fold(&ty, &body, opening, "n", 1)),
            Part::Read => {
                ("v r x", self.unfold(&ty, &body, opening, "x", Reach { depth: 1, before: id }))
            }
            _ => return format!(" : {} = fun () -> Refl", self.item_type(Item::Of(id, part))),
        };
        if self.plan.types[id].has_parameter {
            let scheme = self.item_type(Item::Of(id, part));
            format!(" : type a. {scheme} = fun {parameters} -> {term}")
        } else if part == Part::Make {
            format!(" (n : int) : {} = {term}", self.ty(&ty))
        } else {
            format!(" (x : {}) : int = {term}", self.ty(&ty))
        }
    }

    fn value(&mut self, id: ValueId) -> String {
        let earlier = self.choices.below(id + 1).checked_sub(1);
        match &self.plan.values[id].kind {
            ValueKind::Cast(from, to) => format!(" (x : {}) : {} = x", self.ty(from), self.ty(to)),
            ValueKind::RoundTrip(ty) => {
                let seed = earlier.map_or("0".to_owned(), |it| self.use_value(it));
                format!(" (m : int) : int = let n = m + {seed} in {}", self.round_trip(ty, "n"))
            }
            ValueKind::Constant(ty) => {
                let seed = earlier.map_or("4".to_owned(), |it| self.use_value(it));
                format!(" : {} = let n = {seed} in {}", self.ty(ty), self.make(ty, "n", DEPTH))
            }
        }
    }

    /// Decides whether to use the definition of a type here, and how.
    fn opening(&mut self, id: TypeId, depth: usize) -> Option<Opening> {
        let definition = &self.plan.types[id];
        let is_known = self.plan.is_known(id, self.scope.here);
        if !is_known && !definition.is_datatype && self.saboteur.strikes(Mistake::Peek) {
            return Some(Opening::Abbreviation);
        }
        if depth == 0 || !self.choices.percent(55) {
            return None;
        }
        if definition.is_datatype {
            self.try_name(Item::Of(id, Part::Constructor)).map(Opening::Constructor)
        } else if is_known {
            Some(Opening::Abbreviation)
        } else {
            definition.has_witness.then(|| Opening::Witness(self.name(Item::Of(id, Part::Witness))))
        }
    }

    /// A term of the type, made from the integer `seed`.
    fn make(&mut self, ty: &Type, seed: &str, depth: usize) -> String {
        if self.saboteur.strikes(Mistake::Mistype) {
            return self.aside(|writer| writer.make(&ty.unlike(), seed, 0));
        }
        match ty {
            Type::Int => match self.choices.below(4) {
                0 => seed.to_owned(),
                offset => format!("({seed} + {offset})"),
            },
            Type::Unit => "()".to_owned(),
            Type::Float => format!("(float_of_int {seed})"),
            Type::Parameter => "v".to_owned(),
            Type::Imported(id) => format!("({} {seed})", self.imported(*id, Part::Make)),
            Type::Named(id, argument) => match self.opening(*id, depth) {
                Some(opening) => {
                    let body = self.believed_body(*id).instantiate(argument.as_deref());
                    self.fold(ty, &body, opening, seed, depth.saturating_sub(1))
                }
                None => {
                    let make = self.name(Item::Of(*id, Part::Make));
                    let element = argument.as_ref().map(|it| self.make(it, seed, depth) + " ");
                    format!("({make} {}{seed})", element.unwrap_or_default())
                }
            },
            Type::Pair(first, second) => {
                format!("({}, {})", self.make(first, seed, depth), self.make(second, seed, depth))
            }
            Type::Arrow(from, to) => {
                let var = self.fresh("x");
                let seed = if **from == Type::Int { &var } else { seed };
                format!("(fun ({var} : {}) -> {})", self.ty(from), self.make(to, seed, depth))
            }
            Type::Wrapped(wrapper, inner) => {
                let content = self.make(inner, seed, depth);
                match wrapper {
                    Wrapper::Reference => format!("(ref {content})"),
                    Wrapper::Variant => format!("(`A {content} : {})", self.ty(ty)),
                    Wrapper::Package => {
                        let p = self.ty(inner);
                        format!(
                            "(module struct type p = {p} let it = {content} end : BOX with type p = {p})"
                        )
                    }
                }
            }
        }
    }

    /// A term of a named type, made from one of its body.
    fn fold(
        &mut self,
        ty: &Type,
        body: &Type,
        opening: Opening,
        seed: &str,
        depth: usize,
    ) -> String {
        let content = self.make(body, seed, depth);
        match opening {
            Opening::Abbreviation => format!("({content} : {})", self.ty(ty)),
            Opening::Constructor(constructor) => format!("({constructor} {content})"),
            Opening::Witness(witness) => format!("(back ({witness} ()) {content})"),
        }
    }

    /// An integer, read from `term`.
    fn read(&mut self, ty: &Type, term: &str, reach: Reach) -> String {
        let plan = self.plan;
        match ty {
            Type::Int => term.to_owned(),
            Type::Unit => format!("(let () = {term} in 1)"),
            Type::Float => format!("(int_of_float {term})"),
            Type::Parameter => format!("(r {term})"),
            Type::Imported(id) if *id < reach.before => {
                format!("({} {term})", self.imported(*id, Part::Read))
            }
            Type::Named(id, argument) => self.read_named(*id, argument.as_deref(), term, reach),
            Type::Pair(first, second) => {
                let (left, right) = (self.fresh("x"), self.fresh("x"));
                let (first, second) =
                    (self.read(first, &left, reach), self.read(second, &right, reach));
                format!("(let ({left}, {right}) = {term} in {first} + {second})")
            }
            Type::Arrow(from, to) if plan.is_inhabited(from) && plan.is_inhabited(to) => {
                let call = format!("({term} {})", self.make(from, "5", 0));
                self.read(to, &call, reach)
            }
            Type::Wrapped(wrapper, inner) => self.read_wrapped(*wrapper, inner, term, reach),
            Type::Imported(_) | Type::Arrow(..) => self.ignore(ty, term),
        }
    }

    fn ignore(&mut self, ty: &Type, term: &str) -> String {
        format!("(let _ : {} = {term} in 6)", self.ty(ty))
    }

    fn read_named(
        &mut self,
        id: TypeId,
        argument: Option<&Type>,
        term: &str,
        reach: Reach,
    ) -> String {
        let ty = Type::Named(id, argument.cloned().map(Box::new));
        if let Some(opening) = self.opening(id, reach.depth) {
            let body = self.believed_body(id).instantiate(argument);
            let reach = Reach { depth: reach.depth.saturating_sub(1), ..reach };
            return self.unfold(&ty, &body, opening, term, reach);
        }
        if id >= reach.before || argument.is_some_and(|it| !self.plan.is_inhabited(it)) {
            return self.ignore(&ty, term);
        }
        let read = self.name(Item::Of(id, Part::Read));
        let Some(argument) = argument else { return format!("({read} {term})") };
        let (element, var) = (self.make(argument, "7", 0), self.fresh("x"));
        let (annotation, reader) = (self.ty(argument), self.read(argument, &var, reach));
        format!("({read} {element} (fun ({var} : {annotation}) -> {reader}) {term})")
    }

    /// Reads a term of a named type as one of its body.
    fn unfold(
        &mut self,
        ty: &Type,
        body: &Type,
        opening: Opening,
        term: &str,
        reach: Reach,
    ) -> String {
        match opening {
            Opening::Abbreviation => {
                let annotated = format!("({term} : {})", self.ty(ty));
                self.read(body, &annotated, reach)
            }
            Opening::Constructor(constructor) => {
                let var = self.fresh("x");
                format!(
                    "(match {term} with {constructor} {var} -> {})",
                    self.read(body, &var, reach)
                )
            }
            Opening::Witness(witness) if self.saboteur.strikes(Mistake::Refute) => {
                format!("(match {witness} () with _ -> .)")
            }
            Opening::Witness(witness) if self.saboteur.strikes(Mistake::Refine) => {
                let (var, ty) = (self.fresh("x"), self.ty(ty));
                let read = self.read(body, &var, reach);
                format!(
                    "(let {var} : {ty} = {term} in (match {witness} () with Refl -> ({read} : int) : int))"
                )
            }
            Opening::Witness(witness) => {
                self.read(body, &format!("(forth ({witness} ()) {term})"), reach)
            }
        }
    }

    fn read_wrapped(&mut self, wrapper: Wrapper, inner: &Type, term: &str, reach: Reach) -> String {
        let var = self.fresh("x");
        match wrapper {
            Wrapper::Reference => {
                // Storing what was there keeps the result free of the order of evaluation.
                let content = self.read(inner, &format!("(!{var})"), reach);
                format!("(let {var} = {term} in {var} := !{var}; {content})")
            }
            Wrapper::Variant => {
                format!(
                    "(match {term} with `A {var} -> {} | `B -> 8)",
                    self.read(inner, &var, reach)
                )
            }
            Wrapper::Package => {
                let (p, content) = (self.ty(inner), self.read(inner, &format!("U{var}.it"), reach));
                format!("(let module U{var} = (val {term} : BOX with type p = {p}) in {content})")
            }
        }
    }
}
