//! An abbreviation `'a part` takes its meaning from a constraint on its parameter. It is applied to
//! an argument that fits only in some place, or in more than one way, and is then read elsewhere.

use super::parts::{Context, Draft, SAME, Sample, fill, routes};

/// Each is an expression that has the value `$`, which is checked under the equation of `w : %`.
const UNDER_AN_EQUATION: &[&str] = &[
    "match w with Refl -> $",
    "(fun (Refl : %) -> $) w",
    "let Refl = w in $",
    "match Some w with Some Refl -> $ | None -> assert false",
    "let r = ref None in (match w with Refl -> r := Some $); \
     match !r with Some y -> y | None -> assert false",
];

/// Each gives the value `$` the type `%`.
const ANNOTATIONS: &[&str] = &[
    "($ : %)",
    "($ : %)",
    "($ :> %)",
    "((fun (x : %) -> x) $)",
    "(let module L = struct type nonrec t = % let v : t = $ end in L.v)",
    "(let module L : sig val v : % end = struct let v = $ end in L.v)",
];

pub(super) fn write(draft: &mut Draft) {
    let (from, to) = Sample::two(draft);
    let mut contexts = vec![Context::holding(draft, 1)];
    contexts.extend(draft.percent(60).then(|| Context::phantom(draft, 25)));
    draft.shuffle(&mut contexts);
    let index = |hole: &mut dyn FnMut() -> &'static str| {
        let parts: Vec<_> = contexts.iter().map(|context| context.ty(hole())).collect();
        format!("({})", parts.join(" * "))
    };
    let result = Context::holding(draft, 1);
    let definition = format!("{} constraint 'a = {}", result.ty("'b"), index(&mut || "'b"));
    draft.add(&format!(
        "«type 'a part = {definition}¦type 'a whole = {definition}\ntype 'a part = 'a whole»"
    ));
    let (fitting, value) = (index(&mut || from.ty), result.wrap(from.it));
    let annotation = fill(draft.one_of(ANNOTATIONS), &value);
    let annotated = |argument: &str| annotation.replace('%', &format!("{argument} part"));
    match draft.below(4) {
        0 => {
            draft.ruse = "ambiguity";
            let mut holes = [to.ty, from.ty];
            draft.shuffle(&mut holes);
            let mut holes = holes.into_iter();
            let other = index(&mut || holes.next().unwrap_or(from.ty));
            draft.add(&format!("let v = {}\nlet out : {other} part = v", annotated(&fitting)));
        }
        1 => past_an_equation(draft, &fitting, &annotated("a"), &result.ty(to.ty)),
        2 => past_a_substitution(draft, &fitting, &annotated("A.t")),
        _ => past_a_signature(draft, &fitting, &index(&mut || to.ty), &value),
    }
    draft.add(&format!("let main = {}", result.read(to.read, "out")));
}

/// Each of these defines `out`.
fn past_an_equation(draft: &mut Draft, fitting: &str, value: &str, wanted: &str) {
    draft.ruse = "equation";
    draft.need(SAME);
    let witness = format!("(a, {fitting}) same");
    let inner = fill(draft.one_of(UNDER_AN_EQUATION), value).replace('%', &witness);
    draft.add(&format!(
        "let f (type a) (w : {witness}) «: {wanted} ¦»=\n  let y = {inner} in y\nlet out = f Refl"
    ));
}

fn past_a_substitution(draft: &mut Draft, fitting: &str, value: &str) {
    draft.ruse = "substitution";
    let mut members = [
        format!(
            "A : sig type t«¦¦ = private {fitting}¦ = {fitting}» \
             val fill : unit -> unit end = struct\n  \
             type t = {fitting}\n  let fill () = B.r := Some {value}\nend"
        ),
        "B = struct let r = ref None end".to_owned(),
    ];
    draft.shuffle(&mut members);
    draft.add(&format!(
        "module rec {}\nlet out = A.fill (); match !B.r with Some y -> y | None -> assert false",
        members.join("\nand "),
    ));
}

/// A signature applies the abbreviation to its own `t`, and then `t` is hidden or replaced.
fn past_a_signature(draft: &mut Draft, fitting: &str, other: &str, value: &str) {
    draft.ruse = "signature";
    let spec = format!("type t«¦ = private {fitting}¦ = {fitting}¦ = {fitting}»");
    let body = format!("struct type t = {fitting} let v = {value} end");
    let with = format!("with type t «=¦:=» «{fitting}¦{other}»");
    draft.add(&format!(
        "«module rec A : sig {spec} val v : A.t part end = {body}¦\
         module type S = sig {spec} val v : t part end\nmodule A : S «¦{with} »= {body}¦\
         module F (X : sig {spec} val v : t part end) = struct let v = X.v end\n\
         module A = F ({body})»"
    ));
    let last = routes::pass(draft, "A", None, 1);
    draft.add(&format!("let out = {last}.v"));
}
