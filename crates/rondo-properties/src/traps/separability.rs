//! An unboxed type hides whether its value is a float, behind other unboxed types. An array then
//! mixes a float with something else.

use super::parts::{Context, Draft, SAME, fill};

/// Each defines `t#`, which is represented as `$`, a type in `'a`. With it goes its constructor.
const WRAPPERS: &[(&str, &str)] = &[
    ("type 'a t# = $", "$"),
    ("type 'a t# = C# of $ [@@unboxed]", "(C# $)"),
    ("type 'a t# = { f# : $ } [@@unboxed]", "{ f# = $ }"),
    ("type 'a t# = C# of { f# : $ } [@@unboxed]", "(C# { f# = $ })"),
    ("type _ t# = C# : $ -> 'a t# [@@unboxed]", "(C# $)"),
    ("type 'a t# = C# of $", "(C# $)"),
    (
        "module «¦rec »S# : sig type 'a t val make : $ -> 'a t end =\n  \
         struct type 'a t = $ let make x = x end\ntype 'a t# = 'a S#.t",
        "(S#.make $)",
    ),
    (
        "module rec S# : sig type 'a t = C of $ [@@unboxed] end = S#\ntype 'a t# = 'a S#.t",
        "(S#.C $)",
    ),
];

/// Each defines the constructor `Any`, which hides the `'a` of `$`.
const HIDINGS: &[&str] = &[
    "type any = Any : $ -> any «[@@unboxed]¦[@@unboxed]¦»",
    "type 'a last = $\nand any = Any : 'a last -> any [@@unboxed]",
    "type any = Any : $ -> any [@@unboxed]",
    "module rec S : sig type any = Any : $ -> any [@@unboxed] end = S\nopen S",
    "module F (X : sig type 'a t end) = struct type any = Any : 'a X.t -> any [@@unboxed] end\n\
     include F (struct type 'a t = $ end)",
];

/// A type in `'a`, and a term that makes it from a value of `'a`. Both are templates.
struct Carrier {
    ty: String,
    make: String,
}

pub(super) fn write(draft: &mut Draft) {
    let mut carrier = Carrier { ty: "$".to_owned(), make: "$".to_owned() };
    for _ in 0..draft.one_of(&[1, 1, 1, 2, 3]) {
        carrier = match draft.below(4) {
            0 => wrapper(draft, &carrier),
            1 => constrained(draft, &carrier),
            _ => indexed(draft, &carrier),
        };
    }
    let content = fill(&carrier.ty, "'a");
    let last = draft.one_of(HIDINGS);
    draft.add(&fill(last, &content));
    let [float, other] =
        ["1.5", "«1¦(2, 3)»"].map(|value| format!("Any {}", fill(&carrier.make, value)));
    draft.add(&format!(
        "let main = match [| {float}; {other} |] with [| Any _; Any _ |] -> 1 | _ -> assert false"
    ));
}

fn wrapper(draft: &mut Draft, inner: &Carrier) -> Carrier {
    let ((definition, make), number) = (draft.one_of(WRAPPERS), draft.fresh());
    draft.add(&fill(&definition.replace('#', &number), &fill(&inner.ty, "'a")));
    Carrier { ty: format!("$ t{number}"), make: fill(&make.replace('#', &number), &inner.make) }
}

fn constrained(draft: &mut Draft, inner: &Carrier) -> Carrier {
    let (context, number) = (Context::phantom(draft, 25), draft.fresh());
    draft.add(&format!(
        "type 'a t{number} = C{number} of {} constraint 'a = {} * 'b [@@unboxed]",
        fill(&inner.ty, "'b"),
        context.ty("'b"),
    ));
    let first = context.ty(draft.one_of(&["$", "int"]));
    Carrier { ty: format!("({first} * $) t{number}"), make: format!("(C{number} {})", inner.make) }
}

/// A GADT with two indices, one of which may seem to fix its variable.
fn indexed(draft: &mut Draft, inner: &Carrier) -> Carrier {
    let (seeming, real, number) =
        (Context::phantom(draft, 25), Context::holding(draft, 1), draft.fresh());
    let both = draft.one_of(&["(%, $)", "(%, $)", "($, %)"]);
    let both = |seeming: String, real: String| fill(both, &real).replace('%', &seeming);
    let mut index = seeming.ty("'a");
    if draft.percent(10) {
        draft.need(SAME);
        index = format!("({index}, {index}) same");
    }
    draft.add(&format!(
        "type (_, _) t{number} = C{number} : {} -> {} t{number} [@@unboxed]",
        fill(&inner.ty, "'a"),
        both(index.clone(), real.ty("'a")),
    ));
    let given = index.replace("'a", draft.one_of(&["int", "int", "$"]));
    Carrier {
        ty: format!("{} t{number}", both(given, real.ty("$"))),
        make: format!("(C{number} {})", inner.make),
    }
}
