//! Types with a hole, with the terms that put a value in the hole and take it out again.

use super::{Draft, fill};

/// One type constructor. Its terms are atoms, and so must be what fills their holes.
#[derive(Clone, Copy)]
struct Layer {
    definition: &'static str,
    ty: &'static str,
    wrap: &'static str,
    /// Empty if its values hold nothing of the hole's type.
    unwrap: &'static str,
}

const fn layer(definition: &'static str, [ty, wrap, unwrap]: [&'static str; 3]) -> Layer {
    Layer { definition, ty, wrap, unwrap }
}

const HOLDING: &[Layer] = &[
    layer("", ["$ list", "[ $ ]", "(match $ with x :: _ -> x | [] -> assert false)"]),
    layer("", ["$ option", "(Some $)", "(match $ with Some x -> x | None -> assert false)"]),
    layer("", ["($ * unit)", "($, ())", "(match $ with x, () -> x)"]),
    layer("", ["(unit -> $)", "(let x = $ in fun () -> x)", "($ ())"]),
    layer("", ["$ ref", "(ref $)", "(!($))"]),
    layer("", ["$ array", "[| $ |]", "(match $ with [| x |] -> x | _ -> assert false)"]),
    layer("", ["$ lazy_t", "(lazy $)", "(match $ with lazy x -> x)"]),
    layer("", ["[ `In of $ ]", "(`In $)", "(match $ with `In x -> x)"]),
    layer("type 'a id = 'a", ["$ id", "$", "$"]),
    layer("type ('a, 'b) first = 'a", ["($, unit) first", "$", "$"]),
    layer("type 'a item = 'b constraint 'a = 'b list", ["$ list item", "$", "$"]),
    layer("type 'a tagged = 'b constraint 'a = [ `In of 'b ]", ["[ `In of $ ] tagged", "$", "$"]),
    layer("type 'a box = Box of 'a", ["$ box", "(Box $)", "(match $ with Box x -> x)"]),
    layer("type 'a field = { field : 'a }", ["$ field", "{ field = $ }", "($).field"]),
    layer(
        "type 'a thin = Thin of 'a [@@unboxed]",
        ["$ thin", "(Thin $)", "(match $ with Thin x -> x)"],
    ),
    layer(
        "type 'a bound = Bound of 'b constraint 'a = 'b option",
        ["$ option bound", "(Bound $)", "(match $ with Bound x -> x)"],
    ),
    layer(
        "type _ indexed = Indexed : 'a -> 'a indexed",
        ["$ indexed", "(Indexed $)", "(match $ with Indexed x -> x)"],
    ),
    layer(
        "type 'a growing = ..\ntype 'a growing += Grown of 'a",
        ["$ growing", "(Grown $)", "(match $ with Grown x -> x | _ -> assert false)"],
    ),
    layer(
        "module Sealed : sig type 'a t val wrap : 'a -> 'a t val unwrap : 'a t -> 'a end =\n  \
         struct type 'a t = 'a let wrap x = x let unwrap x = x end",
        ["$ Sealed.t", "(Sealed.wrap $)", "(Sealed.unwrap $)"],
    ),
    layer(
        "module Faithful : sig type +!'a t val wrap : 'a -> 'a t val unwrap : 'a t -> 'a end =\n  \
         struct type 'a t = 'a let wrap x = x let unwrap x = x end",
        ["$ Faithful.t", "(Faithful.wrap $)", "(Faithful.unwrap $)"],
    ),
    layer(
        "module Private : sig type 'a t = private 'a * int val wrap : 'a -> 'a t end =\n  \
         struct type 'a t = 'a * int let wrap x = (x, 0) end\n\
         let reveal (type a) x = match (x : a Private.t :> a * int) with x, _ -> x",
        ["$ Private.t", "(Private.wrap $)", "(reveal $)"],
    ),
    layer(
        "module rec Ahead : sig type 'a t = 'a Behind.t end = Ahead\n\
         and Behind : sig type 'a t = Behind of 'a end = Behind",
        ["$ Ahead.t", "(Behind.Behind $)", "(match $ with Behind.Behind x -> x)"],
    ),
    layer(
        "module type HELD = sig type t val held : t end\n\
         let pack (type a) x = (module struct type t = a let held = x end : HELD with type t = a)\n\
         let unpack (type a) (module H : HELD with type t = a) = H.held",
        ["(module HELD with type t = $)", "(pack $)", "(unpack $)"],
    ),
];

/// The first [`FORGETFUL`] are not injective.
const PHANTOM: &[Layer] = &[
    layer("type 'a gone = int", ["$ gone", "0", ""]),
    layer("type ('a, 'b) second = 'b", ["($, unit) second", "()", ""]),
    layer(
        "module Blind : sig type 'a t val it : 'a t end = struct type 'a t = int let it = 0 end",
        ["$ Blind.t", "Blind.it", ""],
    ),
    layer("type 'a mark = Mark", ["$ mark", "Mark", ""]),
    layer("type 'a note = { note : int }", ["$ note", "{ note = 0 }", ""]),
    layer("type 'a loop = Loop of 'a loop option", ["$ loop", "(Loop None)", ""]),
    layer("", ["($ -> unit)", "(fun _ -> ())", ""]),
    layer(
        "module type NAMED = sig type t end\n\
         let named (type a) () = (module struct type t = a end : NAMED with type t = a)",
        ["(module NAMED with type t = $)", "(named ())", ""],
    ),
];

const FORGETFUL: usize = 3;

/// Layers, from the hole outwards.
#[derive(Clone, Default)]
pub(crate) struct Context(Vec<Layer>);

impl Context {
    /// Of up to `depth` layers.
    pub(crate) fn any(draft: &mut Draft, depth: usize) -> Context {
        Context::draw(draft, depth, 45)
    }

    /// One whose values hold a value of the hole's type.
    pub(crate) fn holding(draft: &mut Draft, depth: usize) -> Context {
        Context::draw(draft, depth, 0)
    }

    /// Most often, one whose values hold nothing. Its phantom layer is injective with this chance.
    pub(crate) fn phantom(draft: &mut Draft, injective_percent: usize) -> Context {
        if draft.percent(25) {
            return Context::any(draft, 2);
        }
        let (forgetful, injective) = PHANTOM.split_at(FORGETFUL);
        let layers = if draft.percent(injective_percent) { injective } else { forgetful };
        let layer = draft.one_of(layers);
        draft.need(layer.definition);
        let mut context =
            if draft.percent(30) { Context::any(draft, 1) } else { Context::default() };
        context.0.insert(draft.below(context.0.len() + 1), layer);
        context
    }

    fn draw(draft: &mut Draft, depth: usize, phantoms_percent: usize) -> Context {
        let layers = (0..draft.below(2 * depth + 1).div_ceil(2)).map(|_| {
            let layers = if draft.percent(phantoms_percent) { PHANTOM } else { HOLDING };
            let layer = draft.one_of(layers);
            draft.need(layer.definition);
            layer
        });
        Context(layers.collect())
    }

    pub(crate) fn ty(&self, hole: &str) -> String {
        self.0.iter().fold(hole.to_owned(), |inner, layer| fill(layer.ty, &inner))
    }

    pub(crate) fn wrap(&self, term: &str) -> String {
        self.0.iter().fold(term.to_owned(), |inner, layer| fill(layer.wrap, &inner))
    }

    /// The context must be [`Context::holding`].
    pub(crate) fn unwrap(&self, term: &str) -> String {
        self.0.iter().rev().fold(term.to_owned(), |outer, layer| fill(layer.unwrap, &outer))
    }

    /// An integer: what the function `read` makes of the value in the hole, if there is one.
    pub(crate) fn read(&self, read: &str, term: &str) -> String {
        match self.0.iter().all(|layer| !layer.unwrap.is_empty()) {
            true => format!("({read} {})", self.unwrap(term)),
            false => format!("(let _ = {term} in 0)"),
        }
    }
}
