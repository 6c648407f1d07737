//! A `let rec` whose right sides have every form, and mention the group's names at every depth. If
//! it is accepted, each value must be complete when it is read.

use super::parts::{Draft, fill};

/// `Keep` holds a value of any sort with its reader. The fuel ends a cycle of values or calls.
const PRELUDE: &str = "\
type t = Nil | Keep : 'a * ('a -> int) -> t | Inline of { next : t }
let fuel = ref 0
let fuelled f = if !fuel = 30 then 0 else (fuel := !fuel + 1; f ())
let rec walk t = fuelled (fun () ->
  match t with Nil -> 0 | Keep (x, read) -> read x | Inline r -> walk r.next)";

/// A type, with its expressions and a function that reads its values. A hole is a `t`.
#[derive(Clone, Copy)]
struct Sort {
    definition: &'static str,
    forms: &'static [&'static str],
    read: &'static str,
}

const fn sort(
    definition: &'static str,
    forms: &'static [&'static str],
    read: &'static str,
) -> Sort {
    Sort { definition, forms, read }
}

const EXTENSION: &str = "type e = ..\ntype e += Constant | Holding of t | Fields of { held : t }";

/// The first is `t` itself.
const SORTS: &[Sort] = &[
    sort(
        "",
        &[
            "$",
            "(Inline { next = $ })",
            "(let Inline r = Inline { next = Nil } in Inline «r¦{ r with next = $ }»)",
        ],
        "walk",
    ),
    sort("", &["($, 1)"], "(fun (t, n) -> walk t + n)"),
    sort("", &["[]", "[ $ ]"], "(function [] -> 0 | t :: _ -> walk t)"),
    sort("", &["[||]", "[| $ |]"], "(function [| t |] -> walk t | _ -> 0)"),
    sort("", &["`No", "(`Yes $)"], "(function `No -> 0 | `Yes t -> walk t)"),
    sort(
        "",
        &["(ref $)", "{ contents = $ }", "{ (ref Nil) with contents = $ }"],
        "(fun r -> walk !r)",
    ),
    sort(
        "",
        &[
            "(fun () -> $)",
            "(function () -> $)",
            "(let t = $ in fun () -> t)",
            "((fun t () -> t) $)",
        ],
        "(fun f -> fuelled (fun () -> walk (f ())))",
    ),
    sort(
        "let labelled ~first t = let _ = walk t in match first with () -> t",
        &["(labelled $)", "(fun ~first:() -> $)"],
        "(fun f -> fuelled (fun () -> walk (f ~first:())))",
    ),
    // Forcing a value that is being forced raises an exception.
    sort("", &["(lazy $)"], "(fun l -> try match l with lazy t -> walk t with _ -> 0)"),
    sort(
        "",
        &[
            "()",
            "(while false do let _ = $ in () done)",
            "(for _ = 1 to 1 do let _ = $ in () done)",
            "((ref Nil).contents <- $)",
        ],
        "(fun u -> assert (u = ()); 0)",
    ),
    sort("", &["1.5", "(float_of_int (walk $))"], "int_of_float"),
    sort("", &["[| 1.5; 2.5 |]"], "(function [| x; _ |] -> int_of_float x | _ -> assert false)"),
    sort(
        "type floats = { low : float; high : float }",
        &["{ low = 1.5; high = 2.5 }", "{ { low = 1.5; high = 2.5 } with low = 0.5 }"],
        "(fun r -> int_of_float r.high)",
    ),
    sort("type thin = Thin of t [@@unboxed]", &["(Thin $)"], "(fun (Thin t) -> walk t)"),
    sort("type lone = { lone : t } [@@unboxed]", &["{ lone = $ }"], "(fun r -> walk r.lone)"),
    sort(
        EXTENSION,
        &[
            "Constant",
            "(Holding $)",
            "(Fields { held = $ })",
            "(let open struct type e += Again = Constant end in Again)",
        ],
        "(function Constant -> 0 | Holding t | Fields { held = t } -> walk t | _ -> assert false)",
    ),
    sort(
        "",
        &["Not_found", "(let exception Local in Local)"],
        "(function Failure _ -> assert false | _ -> 0)",
    ),
    sort(
        EXTENSION,
        &["[%extension_constructor Holding]"],
        "(fun c -> assert (c = [%extension_constructor Holding]); 0)",
    ),
    sort(
        "module type S = sig val t : t end\nmodule Outer = struct let extra = 0 let t = Nil end",
        &[
            "(module struct «¦let extra = 0 »let t = $ end : S)",
            "(module «Outer¦struct include Outer end» : S)",
            "(let module L = struct «¦let extra = 0 »let t = $ end in (module L : S))",
            "(module (val (module struct let t = $ end : S)) : S)",
        ],
        "(fun (module M : S) -> walk M.t)",
    ),
    sort(
        "module type F = functor (_ : sig end) -> sig val t : t end",
        &[
            "(module functor (_ : sig end) -> struct «¦let extra = 0 »let t = $ end : F)",
            "(let module L (_ : sig end) = struct let t = $ end in (module L : F))",
        ],
        "(fun (module F : F) -> fuelled (fun () -> let module M = F (struct end) in walk M.t))",
    ),
];

/// Expressions that have the value of `$`. Each `%` is a `t`.
const SURROUNDINGS: &[&str] = &[
    "(let _ = % in $)",
    "(let y# = % in $)",
    "(let _ = Some % in $)",
    "(let _ = fun () -> % in $)",
    "(let «¦rec »y# = $ in y#)",
    "(let y# = $ and _ = % in y#)",
    "(let «y#, _¦(y#, _) as both#» = ($, %) in y#)",
    "(let «()¦(() | ())» = () in $)",
    "(«()¦%»; $)",
    "($ «:¦:>» _)",
    "(fun (type a#) -> $)",
    "(let exception E# in $)",
    "(let module L# = struct let y = % end in $)",
    "(let open struct let y# = $ end in y#)",
    "(let module L# = struct let y = $ end in L#.y)",
    "«(if true then $ else assert false)¦(match % with _ -> $)¦(try $ with e -> raise e)»",
];

pub(super) fn write(draft: &mut Draft) {
    draft.need(PRELUDE);
    let group: Vec<_> = (0..1 + draft.below(2)).map(|_| draw_sort(draft)).collect();
    let mut writer = Writer { draft, group: &group };
    let definitions: Vec<_> = (group.iter().enumerate())
        .map(|(position, &sort)| format!("x{position} = {}", writer.term(sort, 2)))
        .collect();
    let reads: Vec<_> = (group.iter().enumerate())
        .map(|(position, &sort)| format!("{} x{position}", SORTS[sort].read))
        .collect();
    let (definitions, reads) = (definitions.join("\n  and "), reads.join(" + "));
    let place = draft.below(4);
    draft.add(&match place {
        0 => format!("let rec {definitions}\nlet main = {reads}"),
        1 => format!("let main =\n  let rec {definitions} in\n  {reads}"),
        2 => {
            format!("let go () =\n  let rec {definitions} in\n  {reads}\nlet main = go () + go ()")
        }
        _ => format!(
            "module rec M = struct\n  let rec {definitions}\nend\nopen M\nlet main = {reads}"
        ),
    });
}

/// A position in [`SORTS`].
fn draw_sort(draft: &mut Draft) -> usize {
    let sort = if draft.percent(85) { draft.below(SORTS.len()) } else { 0 };
    draft.need(SORTS[sort].definition);
    sort
}

struct Writer<'a, 'tape> {
    draft: &'a mut Draft<'tape>,
    /// The sorts of `x0`, `x1` and so on.
    group: &'a [usize],
}

impl Writer<'_, '_> {
    fn term(&mut self, sort: usize, depth: usize) -> String {
        let form = self.draft.one_of(SORTS[sort].forms);
        let mut term = fill(&self.draft.choose(form), &self.tree(depth));
        for _ in 0..self.draft.below(depth + 1) {
            let template = self.draft.one_of(SURROUNDINGS).replace('#', &self.draft.fresh());
            let template = self.draft.choose(&template);
            // The other way round, the `%` of an extension node would be taken for a hole.
            term = fill(&template.replace('%', &self.tree(0)), &term);
        }
        term
    }

    /// An expression of type `t`.
    fn tree(&mut self, depth: usize) -> String {
        let position = self.draft.below(self.group.len());
        let (name, sort) = (format!("x{position}"), self.group[position]);
        match self.draft.below(12) {
            0 | 1 => "Nil".to_owned(),
            2 => format!("(let _ = {} {name} in Nil)", SORTS[sort].read),
            3 | 4 if sort == 0 => name,
            5..8 if depth > 0 => {
                let sort = draw_sort(self.draft);
                format!("(Keep ({}, {}))", self.term(sort, depth - 1), SORTS[sort].read)
            }
            _ => format!("(Keep ({name}, {}))", SORTS[sort].read),
        }
    }
}
