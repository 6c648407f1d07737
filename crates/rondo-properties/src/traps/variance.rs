//! A type `'a w` holds a payload, and its variance is inferred or claimed: through a constraint, a
//! functor's parameter, or a recursive signature. Then a value is coerced, or generalised.

use super::parts::{CLAIM, Context, Draft, Holder, INTEGER, NARROW, PAIR, Payload, WIDE, fill};

/// A definition of `w` that holds `$`, with the terms that make it from `x` and take `x` apart.
#[derive(Clone, Copy)]
struct Form {
    body: &'static str,
    make: &'static str,
    take: &'static str,
}

const TAKE: &str = "match x with W y -> y";
const EXTENSIBLE: Form =
    Form { body: "..", make: "W x", take: "match x with W y -> y | _ -> assert false" };

/// The last two cannot have a constraint.
const FORMS: &[Form] = &[
    Form { body: "W of $", make: "W x", take: TAKE },
    Form { body: "$", make: "x", take: "x" },
    Form { body: "{ w : $ }", make: "{ w = x }", take: "x.w" },
    Form { body: "W of { w : $ }", make: "W { w = x }", take: "match x with W r -> r.w" },
    Form { body: "W : $ -> 'a w", make: "W x", take: TAKE },
    EXTENSIBLE,
];

pub(super) fn write(draft: &mut Draft) {
    let holders =
        [Holder::Source, Holder::Sink, Holder::Cell, Holder::Cell, Holder::Key, Holder::Key];
    let payload = Payload::draw(draft, &holders);
    let (from, to) = draft.one_of(&[
        (INTEGER, PAIR),
        (INTEGER, PAIR),
        (INTEGER, PAIR),
        (NARROW, WIDE),
        (NARROW, WIDE),
        (WIDE, NARROW),
        (PAIR, PAIR),
    ]);
    let index = match draft.below(6) {
        0 if [from.ty, to.ty].contains(&WIDE.ty) => constrained_to_a_row(draft, &payload),
        0 | 1 => constrained(draft, &payload),
        2 | 3 => under_a_parameter(draft, &payload, [from.ty, to.ty]),
        _ => sealed(draft, &payload),
    };
    let [source, target] = [from, to].map(|sample| format!("{} M.w", fill(&index, sample.ty)));
    draft.add(&format!("let v = M.make {}", payload.make(from)));
    let coerced = format!("(v : {source} :> {target})");
    draft.add(&match draft.ruse {
        "parameter" => format!("let u = «M.coerce v¦M.coerce v¦{coerced}¦v»"),
        _ => format!("let u = «{coerced}¦{coerced}¦v»"),
    });
    let (old, new) = (payload.consume(from, "(M.take v)"), payload.consume(to, "(M.take u)"));
    draft.add(&format!("let a = {old}\nlet b = {new}\nlet main = {old}"));
}

/// The definition of `w`, whose parameter is `index`, and of `make` and `take`.
fn definition(form: Form, claim: &str, index: &str, content: &str, constraint: &str) -> String {
    let Form { body, make, take } = form;
    let extension = match body {
        ".." => format!("  type 'a w += W of {content}\n"),
        _ => String::new(),
    };
    format!(
        "  type {claim}'a w = {}{constraint}\n{extension}  \
         let make (x : {content}) : {index} w = {make}\n  \
         let take (x : {index} w) : {content} = {take}\n",
        fill(body, content),
    )
}

/// Each of these defines `M`, and gives the argument of `M.w` as a template of the sample's type.
fn constrained_to_a_row(draft: &mut Draft, payload: &Payload) -> String {
    draft.ruse = "row";
    let row = " constraint 'a = «[> `A of int ]¦[< `A of int | `B of int * int ]¦\
               [< `A of int | `B of int * int > `A ]¦[> ]»";
    let body = definition(draft.one_of(&FORMS[..4]), CLAIM, "'a", &payload.ty("'a"), row);
    draft.add(&format!("module M = struct\n{body}end"));
    "$".to_owned()
}

fn constrained(draft: &mut Draft, payload: &Payload) -> String {
    draft.ruse = "constraint";
    let form = draft.one_of(&FORMS[..4]);
    let (actual, context) = (Context::any(draft, 1), Context::any(draft, 1));
    let index = draft.choose(&format!("{}«¦ X.t¦ X.t»", context.ty("'b")));
    let constraint = format!(" constraint 'a = {index}");
    let body = definition(form, "«+¦+¦-¦»", &index, &payload.ty("'b"), &constraint);
    apply(draft, "«!¦!¦!¦+!¦-!¦»", &body, &actual.ty("'a"));
    index.replace("'b", "$")
}

fn under_a_parameter(draft: &mut Draft, payload: &Payload, [from, to]: [&str; 2]) -> String {
    draft.ruse = "parameter";
    let (form, content) = (draft.one_of(FORMS), format!("{} X.t", payload.context.ty("'a")));
    let body = definition(form, &format!("«¦{CLAIM}»"), "'a", &content, "");
    let body = format!("{body}  let coerce x = (x : {from} w :> «{to}¦{to}¦{from}» w)\n");
    apply(draft, &format!("«¦{CLAIM}»"), &body, &payload.holder_ty("'a"));
    "$".to_owned()
}

/// Checks `body` knowing only `claim` of `X.t`, which is then `actual`.
fn apply(draft: &mut Draft, claim: &str, body: &str, actual: &str) {
    draft.add(&format!(
        "module F (X : sig type {claim}'a t end) = struct\n{body}end\n\
         module X = struct type 'a t = {actual} end\nmodule M = F (X)"
    ));
}

/// The signature may define `w` by way of its own name, or of `u`, which repeats it.
fn sealed(draft: &mut Draft, payload: &Payload) -> String {
    draft.ruse = "signature";
    let form = draft.one_of(&[FORMS[0], FORMS[2], EXTENSIBLE, EXTENSIBLE]);
    let content = payload.ty("'a");
    let (body, shown) = (definition(form, "", "'a", &content, ""), fill(form.body, &content));
    let repeating = |other: &str| format!("= 'a M.{other} = {shown}");
    let (w, u) = match draft.below(6) {
        0..3 => (repeating("u"), repeating("w")),
        3 => (repeating("u"), format!("= {shown}")),
        4 => (format!("«= 'a M.u¦{}»", repeating("w")), "«= 'a M.w¦»".to_owned()),
        _ => (format!("«= «¦private »{shown}¦»"), "= 'a w".to_owned()),
    };
    let spec = |name: &str, definition: &str| format!("  type «¦¦{CLAIM}»'a {name} {definition}\n");
    draft.add(&format!(
        "module rec M : sig\n{}{}  val make : {content} -> 'a w\n  val take : 'a w -> {content}\n\
         end = struct\n{body}  type 'a u = 'a w = {shown}\nend",
        spec("w", &w),
        spec("u", &u),
    ));
    "$".to_owned()
}
