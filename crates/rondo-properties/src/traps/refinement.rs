//! A GADT is matched in a functor that knows only part of its index. The match may conclude no
//! equation, and rule out no case, that fails for the functor's argument.

use super::parts::{CLAIM, Context, Draft, SAME, Sample, fill};

/// Rows whose tag `Num` carries the hole.
const OPEN_ROWS: &[&str] = &[
    "[< `Num of $ | `Nil ]",
    "[< `Num of $ | `Nil ]",
    "[< `Num of $ | `Nil > `Nil ]",
    "[< `Num of $ | `Nil > `Num ]",
    "[< `Num of $ | `Nil | `More ]",
    "[> `Num of $ ]",
    "[> `Nil ]",
];
const CLOSED_ROWS: &[&str] = &["[ `Nil ]", "[ `Nil ]", "[ `Num of $ | `Nil ]", "[ `Num of $ ]"];

pub(super) fn write(draft: &mut Draft) {
    let (from, to) = Sample::two(draft);
    if draft.percent(45) { rows(draft, from, to) } else { arguments(draft, from, to) }
}

/// A function of `w : witness` that claims that the constructor `impossible` cannot occur.
fn refutation(witness: &str, impossible: &str) -> String {
    format!(
        "let refute (w : {witness} option) = \
         match w with None -> 0«¦ | Some _ -> .¦ | Some {impossible} -> .»"
    )
}

/// If the refutation is accepted, it must be a partial match, which fails.
fn call_refutation(argument: &str) -> String {
    format!("let main = try assert (M.refute (Some {argument}) = 1); 0 with Match_failure _ -> 0")
}

/// Two applications of a context are equal. That says nothing of their arguments, unless every
/// layer is injective.
fn arguments(draft: &mut Draft, from: Sample, to: Sample) {
    let (inner, actual) = (Context::any(draft, 1), Context::phantom(draft, 25));
    let outer = Context::holding(draft, 1);
    let index = outer.ty(&draft.choose(&format!("{}«¦ X.t¦ X.t¦ X.t»", inner.ty("$"))));
    let at = |hole| fill(&index, hole);
    let (body, main) = match draft.below(4) {
        0 | 1 => {
            draft.ruse = "existential";
            let pair = draft.one_of(&["(% * $)", "(% * $)", "($ * %)", "(% -> $)"]);
            let pair = |left: &str, right| fill(pair, right).replace('%', left);
            let body = format!(
                "type _ holder = Hold : 'a -> {} holder\n  \
                 let forge (type b) (h : {} holder) : b = match h with Hold «_¦x» -> {}",
                pair(&at("'a"), "'a"),
                pair(&at(from.ty), "b"),
                from.it,
            );
            (body, format!("let main = {} (M.forge (M.Hold {}))", to.read, to.it))
        }
        2 => {
            draft.ruse = "injectivity";
            draft.need(SAME);
            let body = format!(
                "let cast (type a b) (w : ({}, {}) same) (x : a) : b = match w with Refl -> x",
                at("a"),
                at("b"),
            );
            (body, format!("let main = {} (M.cast Refl {})", to.read, from.it))
        }
        _ => {
            draft.ruse = "refutation";
            draft.need(SAME);
            let witness = format!("({}, {}) same", at(from.ty), at(to.ty));
            (refutation(&witness, "Refl"), call_refutation("Refl"))
        }
    };
    draft.add(&format!(
        "module F (X : sig type «¦{CLAIM}»'a t end) = struct\n  {body}\nend\n\
         module M = F (struct type 'a t = {} end)\n{main}",
        actual.ty("'a"),
    ));
}

/// Two rows are equal. That says nothing of the argument of a tag that both may lack.
fn rows(draft: &mut Draft, from: Sample, to: Sample) {
    let context = Context::holding(draft, 1);
    let mut row = |rows, hole| fill(draft.one_of(rows), &context.ty(hole));
    let (index, known) = (row(OPEN_ROWS, from.ty), row(OPEN_ROWS, "u"));
    let (other, actual) = (row(OPEN_ROWS, to.ty), row(CLOSED_ROWS, to.ty));
    draft.add(&format!("type _ shape = Shape : {index} shape"));
    let forged = format!("match w with Shape -> {}", from.it);
    let read = format!("let main = {} (M.forge Shape)", to.read);
    let (ruse, known, body, main) = match draft.below(4) {
        0 | 1 => {
            ("private row", known, format!("let forge (w : X.t shape) : X.u = {forged}"), read)
        }
        2 => {
            let body = format!("let forge (type u) (w : {known} shape) : u = {forged}");
            ("open row", other, body, read)
        }
        _ => ("refuted row", other, refutation("X.t shape", "Shape"), call_refutation("Shape")),
    };
    draft.ruse = ruse;
    draft.add(&format!(
        "module F (X : sig type u type t = private {known} end) = struct\n  {body}\nend\n\
         module M = F (struct type u = {} type t = {actual} end)\n{main}",
        to.ty,
    ));
}
