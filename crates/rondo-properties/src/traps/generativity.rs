//! A functor whose type is an integer at one application and a pair at the next. It is wrapped a
//! few times, each of which may pass it off as applicative, and then two results are mixed.

use super::parts::{INTEGER, PAIR, SAMPLE};
use crate::choices::Choices;

/// Each defines the signature `S`, and `next`, which gives a package of it.
const PLAIN: &str = "module type S = SAMPLE\nlet next = sample";
/// Here no component of `S` names the type.
const HIDDEN: &str = "\
module Fresh () = struct open (val sample ()) let it = it let read = read end
module type S = module type of Fresh ()
let next () = (module Fresh () : S)";

pub(super) fn write(mut choices: Choices) -> String {
    let spec = if choices.percent(10) { "type t = t" } else { "type t" };
    let mut text = format!(
        "module type SAMPLE = {}\nmodule type NONE = sig end\nmodule Nothing = struct end\n\
         let turn = ref true\n\
         let sample () : (module SAMPLE) =\n  \
           if !turn then (turn := false; (module {})) else (module {})\n\
         {}\nmodule F0 = {}\n",
        SAMPLE.replace("type t", spec),
        INTEGER.structure(),
        PAIR.structure(),
        choices.one_of(&[PLAIN, PLAIN, PLAIN, HIDDEN]),
        functor(&mut choices, "(val next ())"),
    );
    let last = choices.below(3);
    for id in 1..=last {
        text += &wrapper(&mut choices, id);
    }
    let result = format!("F{last} (Nothing)");
    text += &match choices.below(3) {
        0 => format!("module A = {result}\nmodule B = {result}\n"),
        1 => format!("module rec A = {result}\nand B = {result}\n"),
        _ => format!("module A = {result}\nmodule B = ({result} <: S)\n"),
    };
    text + choices.one_of(&["let main = B.read A.it\n", "let main = B.read B.it\n"])
}

fn arrow(choices: &mut Choices) -> &'static str {
    choices.one_of(&["=>", "=>", "->"])
}

/// A functor whose result is that of the module expression `inner`.
fn functor(choices: &mut Choices, inner: &str) -> String {
    let body = match choices.below(8) {
        0 => inner.to_owned(),
        1 => format!("({inner} : S)"),
        2 => format!("({inner} <: S)"),
        3 => format!("struct include {inner} end"),
        4 => format!("struct open {inner} let it = it let read = read end"),
        5 => format!("rec (X : S) {inner}"),
        6 => format!("struct module rec M : S = {inner} include M end"),
        _ => format!("(functor (Y : S) -> Y) ({inner})"),
    };
    format!("functor (_ : NONE) {} {body}", arrow(choices))
}

/// Defines the functor `id` from the one before it.
fn wrapper(choices: &mut Choices, id: usize) -> String {
    let (inner, ty) = (format!("F{}", id - 1), format!("functor (_ : NONE) {} S", arrow(choices)));
    match choices.below(6) {
        0 => format!("module F{id} = {}\n", functor(choices, &format!("{inner} (Nothing)"))),
        1 => format!("module F{id} : {ty} = {inner}\n"),
        2 => format!("module rec F{id} : {ty} = {inner}\n"),
        3 => format!("module F{id} = rec (Self : {ty}) {inner}\n"),
        4 => format!("module F{id} = (functor (G : {ty}) -> G) ({inner})\n"),
        _ => format!("module type T{id} = {ty}\nmodule F{id} = (val (module {inner} : T{id}))\n"),
    }
}
