//! Two recursive types differ only deep inside a package. They are compared first where a failure
//! is no error, so that nothing which was concluded on the way may be kept, and then in earnest.

use super::parts::{Context, Draft, SAME, Sample};

/// Each compares the types `$` and `%`, and is accepted whether or not they are equal.
const TRIALS: &[&str] = &[
    "let trial (e : ($, %) same) = match e with Refl -> ()",
    "let trial (e : ($, %) same option) = match e with None -> ()",
    "let trial (e : ($, %) same option) = match e with None -> () | Some _ -> ()",
    "type _ side = Left : $ side | Right : % side\n\
     let trial (s : $ side) = match s with Left -> ()",
];

pub(super) fn write(draft: &mut Draft) {
    draft.need(SAME);
    let (from, to) = Sample::two(draft);
    let (back, forth) = (Context::any(draft, 1), Context::holding(draft, 1));
    // Only a comparison that takes long is worth remembering.
    let padding = vec!["(int * int)"; draft.one_of(&[1, 20, 70])].join(" * ");
    let is_link_first = !draft.percent(25);
    let mut specs = String::new();
    for (side, sample) in [(1, from), (2, to)] {
        let link = format!("val link : {} option", back.ty(&format!("R.t{side}")));
        let it = format!("val it : {}", sample.ty);
        let [first, second] = if is_link_first { [link, it] } else { [it, link] };
        specs += &format!(
            "  module type S{side} = sig {first} {second} end\n  \
             type t{side} = ({padding}) option * {}\n",
            forth.ty(&format!("(module S{side})")),
        );
    }
    draft.add(&format!("module rec R : sig\n{specs}end = R"));
    let [left, right] = draft.one_of(&[
        ["(module R.S1)", "(module R.S2)"],
        ["(module R.S2)", "(module R.S1)"],
        ["R.t1", "R.t2"],
    ]);
    let trial = draft.one_of(TRIALS);
    draft.add(&trial.replace('$', left).replace('%', right));
    let package = format!("(module struct let link = None let it = {} end : R.S1)", from.it);
    draft.add(&format!(
        "let cast (x : R.t1) : R.t2 = «x¦x¦(x :> R.t2)»\nlet _, out = cast (None, {})\n\
         let main = let module M = (val {} : R.S2) in {} M.it",
        forth.wrap(&package),
        forth.unwrap("out"),
        to.read,
    ));
}
