//! A store is made once, wrapped and disguised, and then used at two samples. Its variable must
//! stay weak wherever in the type of its contents that lies.

use super::parts::{Context, Draft, Holder, Payload, Sample, fill};

/// It holds an optional value of the type in its hole. `put` stores `x` in `s`, and `get` reads
/// `s`.
#[derive(Clone, Copy)]
struct Store {
    definition: &'static str,
    ty: &'static str,
    empty: &'static str,
    put: &'static str,
    get: &'static str,
}

const STORES: &[Store] = &[
    Store { definition: "", ty: "$ option ref", empty: "(ref None)", put: "s := x", get: "!s" },
    Store {
        definition: "type 'a slot = { mutable slot : 'a option }",
        ty: "$ slot",
        empty: "{ slot = None }",
        put: "s.slot <- x",
        get: "s.slot",
    },
    Store {
        definition: "type 'a inline = Inline of { mutable inline : 'a option }",
        ty: "$ inline",
        empty: "(Inline { inline = None })",
        put: "(match s with Inline r -> r.inline <- x)",
        get: "(match s with Inline r -> r.inline)",
    },
    Store {
        definition: "",
        ty: "(($ option -> unit) * (unit -> $ option))",
        empty: "(let c = ref None in ((fun x -> c := x), fun () -> !c))",
        put: "(match s with put, _ -> put x)",
        get: "(match s with _, get -> get ())",
    },
    // This one keeps nothing, so it may be polymorphic.
    Store { definition: "", ty: "$ option", empty: "((fun x -> x) None)", put: "()", get: "s" },
];

/// Expressions that have the value of their hole, and may look as if they computed nothing.
const DISGUISES: &[&str] = &[
    "(let «¦rec »c = $ in c)",
    "(fun (type t#) -> $)",
    "(if true then $ else «assert false¦raise Not_found»)",
    "(match $ with c -> c)",
    "(match lazy $ with lazy c -> c)",
    "(let module L = struct let c = $ end in L.c)",
    "(let open struct let c = $ end in c)",
    "(«()¦assert true»; $)",
    "(let exception E in $)",
    "(try $ with e -> raise e)",
    "((fun ?(c = $) () -> c) ())",
    "({ contents = $ }.contents)",
];

/// Each binds `store` to `$`, at the type `%`, for the rest of the program.
const BINDERS: &[&str] = &[
    "let «¦rec »store : % = $",
    "let store, _ = (($ : %), 0)",
    "let store : 'a. % = $",
    "let (lazy store) = lazy ($ : %)",
    "module «¦rec »L = struct let store : % = $ end\nlet store = L.store",
    "module «¦rec »L : sig val store : % end = struct let store = $ end\nlet store = L.store",
    "open struct let store : % = $ end",
];

pub(super) fn write(draft: &mut Draft) {
    let (first, second) = Sample::two(draft);
    let payload = Payload::draw(draft, &[Holder::Source, Holder::Key, Holder::Key, Holder::Sink]);
    let (store, outer) = (draft.one_of(STORES), Context::holding(draft, 1));
    draft.need(store.definition);
    let ty = |hole| outer.ty(&fill(store.ty, &payload.ty(hole)));
    let inner = draft.nest(DISGUISES, 1, store.empty);
    let value = draft.nest(DISGUISES, 1, &outer.wrap(&inner));
    let start = if draft.percent(25) {
        // A named variable would belong to the whole of `main`.
        let value = format!("({value} : {})", ty("_"));
        format!("«let store = {value} in¦match {value} with store ->»")
    } else {
        let binder = draft.one_of(BINDERS);
        draft.add(&fill(binder, &value).replace('%', &ty("'a")));
        String::new()
    };
    let (Store { put, get, .. }, opened) = (store, outer.unwrap("store"));
    draft.add(&format!(
        "let main = {start}\n  (let s = {opened} and x = Some {} in {put});\n  \
         let s = {opened} in match {get} with Some p -> {} | None -> 0",
        payload.make(first),
        payload.consume(second, "p"),
    ));
}
