//! A function's result is a function only by the equation of an earlier pattern. If it takes all
//! its arguments before it matches any, a partial application has that result without the equation.

use super::parts::{Draft, PAIR, SAME, fill};

/// A type around a witness, its pattern, and a value of it that holds no witness.
const DELAYS: &[[&str; 3]] = &[
    ["$ lazy_t", "(lazy $)", "(lazy (raise Not_found))"],
    ["$ option", "(Some $)", "None"],
    ["$ list", "[ $ ]", "[]"],
    ["$ array", "[| $ |]", "[||]"],
    ["[ `Yes of $ | `No ]", "(`Yes $)", "`No"],
];

/// A type around another, and both its pattern and its value.
const SHELLS: &[[&str; 2]] =
    &[["$", "$"], ["$", "$"], ["($ * unit)", "($, ())"], ["$ ref", "{ contents = $ }"]];

/// What follows the pattern: the rest of a function on integers, whose type is also called `$`.
const ENDINGS: &[&str] = &[
    "x -> x + 1",
    "(x : int) : int -> x + 1",
    "«¦: $ ¦: (int -> int) »-> function x -> x + 1",
    "«¦: $ »-> function 0 -> 1 | x -> x",
    "«¦: $ »-> fun «¦(type c) »x -> x + 1",
    "-> (function x -> x + 1«¦ : $¦ :> $»)",
    "-> fun (type c) -> function x -> x + 1",
];

pub(super) fn write(draft: &mut Draft) {
    draft.need(SAME);
    let ([delay, delayed, absent], [shell, shelled]) = (draft.one_of(DELAYS), draft.one_of(SHELLS));
    let (definition, result) = draft.one_of(&[
        ("", "a"),
        ("", "a"),
        ("type 'a id = 'a", "a id"),
        ("type 'a item = 'b constraint 'a = 'b list", "a list item"),
    ]);
    draft.need(definition);
    let equation = draft.choose("«(a, int -> int)¦(int -> int, a)» same");
    let (ty, pattern) =
        (fill(shell, &fill(delay, &equation)), fill(shelled, &fill(delayed, "Refl")));
    let (label, argument_label) =
        draft.one_of(&[("", ""), ("", ""), ("w:", "~w:"), ("?w:", "~w:")]);
    let (more_type, more) = draft.one_of(&[("", ""), ("", ""), ("unit -> ", "() ")]);
    let ending = fill(draft.one_of(ENDINGS), result);
    let function = |pattern: &str| {
        let parameter = match label {
            "?w:" => format!("?w:({pattern} = raise Not_found)"),
            _ => format!("{argument_label}{pattern}"),
        };
        format!("fun {parameter} «¦(type b) »{more}«¦¦(type d) »{ending}")
    };
    let whole = format!("{label}{ty} -> {more_type}{result}");
    let (plain, annotated) = (function(&pattern), function(&format!("({pattern} : {ty})")));
    let form = draft.below(5);
    draft.add(&match form {
        0 | 1 => format!("let «¦rec »f : type a. {whole} =\n  {plain}"),
        2 => format!("let f (type a) =\n  ({plain} : {whole})"),
        3 => format!("let f (type a) : {whole} =\n  {annotated}"),
        _ => format!("let f (type a) =\n  let g : {whole} = «¦let () = () in »{annotated} in g"),
    });
    let call = |witness: &str| format!("(f {argument_label}{} {more})", fill(shelled, witness));
    draft.add(&format!(
        "let honest = {} 1\nlet main = try {} {} with Not_found | Match_failure _ -> honest",
        call(&fill(delayed, "Refl")),
        PAIR.read,
        call(absent),
    ));
}
