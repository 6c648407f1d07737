//! Adopted stanzas with preprocessors and generators of their own.

use super::PROGRAM;
use crate::{Project, has_dune_and};

#[test]
fn an_action_still_runs_first_on_the_modules_that_had_it() {
    let Some(project) = Project::adopted(
        "tools/dune: (executable (name head))
         tools/head.ml: let () = Printf.printf \"let name = %S \" (String.concat \",\" (List.tl (Array.to_list Sys.argv)))
         lib/dune: (library (name shop) (libraries util) (preprocess (per_module
         | ((action (progn (run tools/head.exe %{context_name}) (cat %{input-file}))) a plain))))
         util/dune: (library (name util) (preprocess (action (run sed s/ONE/1/ %{input-file}))))
         util/util.ml: let one = ONE
         lib/a.ml: let show () = name ^ B.name ^ string_of_int Util.one
         lib/b.ml: let name = \" b \" let show () = A.show ()
         lib/plain.ml: let shown = name
         bin/main.ml: let () = print_string (Shop.B.show () ^ Shop.Plain.shown)",
    ) else {
        return;
    };
    project.prints(&[], "default b 1default");
    project.accepts("check");
    project.write("tools/head.ml: let () = print_string \"let name = {|new|} \"");
    project.prints(&[], "new b 1new");
    project.write("lib/a.ml: let show () = B.name\n| let wrong = name + 1");
    project.fails_with("File \"lib/a.ml\", line 2");
}

#[test]
fn rewriters_run_on_both_kinds_of_file_and_follow_edits() {
    if !has_dune_and(&["ppx_deriving.show", "ppxlib"]) {
        return;
    }
    let project = Project::new(&format!(
        "util/dune: (library (name util) (preprocess (pps ppx_deriving.show)))
         util/util.ml: type t = int [@@deriving show]
         lib/dune: (library (name shop) (libraries util) (preprocess (pps ppx_deriving.show)))\n{PROGRAM}
         lib/a.ml: type t = Stop of Plain.t | Next of B.t [@@deriving show {{ with_path = false }}]
         lib/b.ml: type t = A.t list [@@deriving show]
         lib/plain.ml: type t = Util.t [@@deriving show]
         bin/main.ml: let () = print_string (Shop.B.show [ Next [ Stop 1 ] ])"
    ));
    project.adopt(&["lib"]);
    project.prints(&[], "[(Next [(Stop 1)])]");
    project.write("lib/plain.ml: type t = Util.t [@printer fun out _ -> Format.pp_print_char out '?'] [@@deriving show]");
    project.prints(&[], "[(Next [(Stop ?)])]");
    project.accepts("check");
}

#[test]
fn a_parser_with_inferred_types_works_outside_a_cycle() {
    if !has_dune_and(&["menhirLib"]) {
        return;
    }
    let grammar = |action: &str| {
        format!(
            "lib/parser.mly: %token <int> INT %token PLUS EOF %start <Tree.t> main %%
             | main: it = sum EOF {{ it }}
             | sum: n = INT {{ Tree.Leaf n }} | n = INT PLUS rest = sum {{ Tree.Plus ({action}, rest) }}"
        )
    };
    let project = Project::new(&format!(
        "dune-project: (lang dune 2.9)\n| (using menhir 2.0)
         lib/dune: (library (name shop)) (menhir (modules parser) (flags --exn-carries-state))\n{PROGRAM}\n{}
         lib/tree.ml: type t = Leaf of int | Plus of int * t
         lib/reader.ml: let read tokens = let rest = ref tokens in
         | Eval.value (Parser.main (fun _ -> let it = List.hd !rest in rest := List.tl !rest; it) (Lexing.from_string \"\"))
         | let state = function Parser.Error state -> state | _ -> 0
         lib/eval.ml: let rec value : Tree.t -> int = function
         | Leaf 0 -> Reader.read Parser.[ INT 5; EOF ] | Leaf n -> n | Plus (n, rest) -> n + value rest
         bin/main.ml: let () = print_int Shop.(Reader.read Parser.[ INT 1; PLUS; INT 0; EOF ])",
        grammar("n")
    ));
    project.adopt(&["lib"]);
    project.prints(&[], "6");
    project.accepts("check");
    project.write(&grammar("Eval.value (Leaf n)"));
    project.fails_with("add `(infer false)`");
}
