//! A functor's result mentions a type that it does not export. Its signature is copied and matched
//! with other modules, whose own hidden types must not take that one's place.

use super::parts::{Draft, SAMPLE, Sample, routes};

/// Bodies that export the `it` and `read` of `X`, at a type that has no name outside.
const HIDINGS: &[&str] = &[
    "struct open struct type h = X.t end let it : h = X.it let read : h -> int = X.read end",
    "struct open struct module H = «X¦struct include X end» end \
     let it = H.it let read = H.read end",
    "struct open «struct include X end¦(X : SAMPLE)» let it = it let read = read end",
    "struct include «X¦(X : SAMPLE)» type t = unit end",
    "struct include struct type h = X.t let it : h = X.it let read = X.read end type h = unit end",
    "(functor (Y : SAMPLE) -> struct let it = Y.it let read = Y.read end) (struct include X end)",
    "struct open struct type h = H of X.t end let it = H X.it let read (H x) = X.read x end",
];

pub(super) fn write(draft: &mut Draft) {
    let (first, second) = Sample::two(draft);
    let hiding = draft.one_of(HIDINGS);
    draft.add(&format!(
        "module type SAMPLE = {SAMPLE}\nmodule Hide (X : SAMPLE) = {hiding}\n\
         module First = {}\nmodule Second = {}\nmodule Model = Hide (First)",
        first.structure(),
        second.structure(),
    ));
    let model = routes::pass(draft, "Model", None, 1);
    let signature = routes::signature_of(draft, &model);
    let own = format!("let it = {} let read = {}", first.it, first.read);
    draft.add(&format!(
        "module type S = {signature}\nmodule Other = Hide (Second)\n\
         module Given = «struct include «Hide (Second)¦Other» {own} end¦\
         struct include Hide (Second) {own} end¦Other¦Hide (First)»"
    ));
    let plain =
        format!("sig type t = unit type h = unit val it : {0} val read : {0} -> int end", first.ty);
    let exported = ["type t = unit ", "type h = unit "].into_iter();
    let plain =
        exported.filter(|it| !hiding.contains(it)).fold(plain, |all, it| all.replace(it, ""));
    let (ruse, matching) = draft.one_of(&[
        ("argument", "module R = F (Given)"),
        (
            "narrowed argument",
            "module G (Z : %) = «F (Z)¦struct include F (Z) end»\nmodule R = G (Given)",
        ),
        ("narrowed argument", "module G (Z : %) = (Z «:¦<:» S)\nmodule R = G (Given)"),
        ("narrowed argument", "module G : functor (Z : %) -> S = F\nmodule R = G (Given)"),
        ("ascription", "module «¦rec »R : S = Given"),
        ("ascription", "module R = (val (module Given : S))"),
    ]);
    draft.ruse = ruse;
    draft.add(&format!(
        "module F (Y : S) = «struct let it = Y.it let read = Y.read end¦Y¦\
         struct include Y end»\n{}",
        matching.replace('%', &plain),
    ));
    let last = routes::pass(draft, "R", None, 1);
    draft.add(&format!(
        "let main = «{} {last}.it¦{last}.read {}¦Other.read {last}.it¦\
         {last}.read «{last}¦Model¦Other».it»",
        second.read, second.it,
    ));
}
