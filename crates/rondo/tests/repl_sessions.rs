//! `rondo repl` over many phrases and many files, and scripts.

mod support;

use expect_test::expect;
use support::{folder, rondo, rondo_reading};

fn answers(files: &[(&str, &str)], below: &str, input: &str) -> String {
    rondo_reading(&folder(files).path().join(below), &["repl", "--format", "short"], input).text()
}

/// The checker freezes its phrases in batches, and checks a batch again after an error.
#[test]
fn the_length_of_a_session_changes_no_answer() {
    let phrases = [
        "type zero type one;;",
        "type _ count = Zero : zero count | One : one count;;",
        "module Box (X : sig type t end) = struct type t = X.t list option end;;",
        "module Ints = Box (Int) let table : Box(Int).t = None;;",
        "type point = { x : int; y : int } exception Far of point;;",
        "type line = { x : int; length : int };;",
        "module Secret : sig type t val it : t end = struct type t = int let it = 1 end;;",
        "class counter = object val mutable n = 0 method next = n <- n + 1; n end;;",
        "let cell = ref [];;",
        "cell := [ 1 ]; 1 + true;;",
        "cell := [ 'c' ]; raise Exit;;",
        "open struct type shy = Shy let length = 2 end open Set.Make (Int);;",
        "[@@@warning \"-8\"];;",
        "let only (Some x) = x;;",
        "let f : zero count -> int = function Zero -> 0 | _ -> .;;",
        "table, cell, ref [], Shy, length, (new counter)#next, cardinal empty;;",
        "raise (Far { x = 1; y = 2 });;",
        "Secret.it + 1;;",
        "type point = Point let p = { x = 1; y = 2 };;",
        "tabel;;",
        "#show Secret;;",
    ];
    let session = |gap: &str| {
        let input: String = phrases.iter().flat_map(|it| [gap, "\n", it, "\n"]).collect();
        answers(&[("unused.txt", "")], "", &input)
    };
    let short = session("");
    expect![[r#"
        type zero
        type one
        type _ count = Zero : zero count | One : one count
        module Box : functor (X : sig type t end) -> sig type t = X.t list option end
        module Ints : sig type t = Int.t list option end
        val table : Ints.t = None
        type point = { x : int; y : int }
        exception Far of point
        type line = { x : int; length : int }
        module Secret : sig type t val it : t end
        class counter : object val mutable n : int method next : int end
        val cell : '_weak1 list ref = {contents = []}
        Exception: Stdlib.Exit.
        val only : 'a option -> 'a = <fun>
        val f : zero count -> int = <fun>
        - : Ints.t * char list ref * '_weak2 list ref * shy * int * int * int =
        (None, {contents = ['c']}, {contents = []}, Shy, 2, 1, 0)
        Exception: Far {x = 1; y = 2}.
        type point = Point
        val p : point/2 = {x = 1; y = 2}
        module Secret : sig type t val it : t end
        <toplevel>:20:20: error[type-mismatch]: this expression has type `bool`, but `int` is expected
        <toplevel>:36:1: error[type-mismatch]: this expression has type `Secret.t`, but `int` is expected
        <toplevel>:40:1: error[unbound-name]: there is no value `tabel` here
    "#]].assert_eq(&short);
    assert_eq!(session(&"let () = ();;".repeat(50)), short);
}

#[test]
fn a_weak_variable_stays_one_variable_through_a_long_session() {
    let gap = "let () = ();;".repeat(120);
    let input = format!(
        "let a = ref [];; {gap} type t = A;;\na := [ A ];;\nlet b = (a, ref None);; {gap}
        fst b := [ 1 ];;\na := [ true ];;\n{gap} snd b := Some ();; {gap} b, ref [];;"
    );
    expect![[r#"
        val a : '_weak1 list ref = {contents = []}
        type t = A
        val b : '_weak1 list ref * '_weak2 option ref =
          ({contents = []}, {contents = None})
        - : unit = ()
        - : unit = ()
        - : (int list ref * unit option ref) * '_weak3 list ref =
        (({contents = [1]}, {contents = Some ()}), {contents = []})
        <toplevel>:2:8: error[type-mismatch]: this expression has type `t`, but `'a` is expected
        <toplevel>:5:8: error[type-mismatch]: this expression has type `bool`, but `int` is expected
    "#]]
    .assert_eq(&answers(&[("unused.txt", "")], "", &input));
}

#[test]
fn an_open_hides_what_is_before_it_and_nothing_after() {
    let input = "module M = struct let a = 'm' let b = 'm' end;; let c = 0;;
        let a = 1 open M let b = 2;; a;; b;; open List;; let map = 3;; map, length [ c ];;";
    expect![[r#"
        module M : sig val a : char val b : char end
        val c : int = 0
        val a : int = 1
        val b : int = 2
        - : char = 'm'
        - : int = 2
        val map : int = 3
        - : int * int = (3, 1)
    "#]]
    .assert_eq(&answers(&[("unused.txt", "")], "", input));
}

#[test]
fn a_result_without_a_name_is_freed() {
    let input = "let seen : int ref Weak.t = Weak.create 2;;
        let watch at = let it = ref at in Weak.set seen at (Some it); it;;
        watch 0;; let kept = watch 1;; kept;;
        Gc.full_major (); Weak.check seen 0, Weak.check seen 1, kept;;";
    let text = answers(&[("unused.txt", "")], "", input);
    assert!(text.ends_with("= (false, true, {contents = 1})\n"), "{text}");
}

#[test]
fn a_phrase_that_cannot_be_lowered_leaves_the_others_in_place() {
    let input =
        "let n = ref 1 module M = struct external no : int -> int = \"no\" let f x = no x end;;
        M.f 1;;\nList.map succ [ !n ];;\nM.f 2;;\nincr n; !n;;";
    expect![[r#"
        val n : int ref = {contents = 1}
        module M : sig
          external no : int -> int = "no"
          val f : int -> int
        end
        - : int list = [2]
        - : int = 2
        <toplevel>:1:75: error[unknown-primitive]: the primitive "no" is not available
        <toplevel>:1:75: error[unknown-primitive]: the primitive "no" is not available
    "#]]
    .assert_eq(&answers(&[("unused.txt", "")], "", input));
}

#[test]
fn mod_use_enters_a_file_as_a_module() {
    let files = [
        ("lib/pair.ml", "#!/usr/bin/env rondo\nlet swap (a, b) = (b, a);;\nlet where = __LINE__"),
        ("lib/wrong.ml", "let a = 1\nlet b = a ^ \"\""),
        ("lib/open.ml", "let a = 1 end"),
        ("lib/no-name.ml", ""),
    ];
    let input = "#mod_use \"lib/pair.ml\";; Pair.swap (Pair.where, ());;
        #mod_use \"lib/wrong.ml\";; #mod_use \"lib/open.ml\";; #mod_use \"lib/no-name.ml\";; #mod_use;;";
    expect![[r#"
        module Pair : sig val swap : 'a * 'b -> 'b * 'a val where : int end
        - : unit * int = ((), 3)
        lib/wrong.ml:2:9: error[type-mismatch]: this expression has type `int`, but `string` is expected
        lib/open.ml:1:11: error[syntax]: this `end` closes nothing
        error: `No-name` cannot be the name of a module
        error: `#mod_use` takes a file's name in quotes: `#mod_use "tree.ml";;`
    "#]].assert_eq(&answers(&files, "", input));
}

#[test]
fn the_libraries_of_the_project_can_be_named() {
    let files = [
        ("dune-project", "(lang dune 2.9)"),
        ("shop/dune", "(library (name shop) (libraries money))"),
        ("shop/cart.ml", "type t = Cents.t list let total = List.fold_left Cents.add (Cents.C 0)"),
        ("money/dune", "(library (name money) (wrapped false))"),
        (
            "money/cents.ml",
            "type t = C of int let add (C a) (C b) = C (a + b) let () = print_endline \"money\"",
        ),
        ("bin/dune", "(executable (name main) (libraries shop))"),
        ("bin/main.ml", "let here = true"),
    ];
    let input = "Shop.Cart.total [ C 1; C 2 ];; Cents.C 4;; Main.here;; Cart.total;;";
    expect![[r#"
        money
        - : Cents.t = Cents.C 3
        - : Cents.t = Cents.C 4
        - : bool = true
        <toplevel>:1:56: error[unbound-name]: there is no module `Cart` here
    "#]]
    .assert_eq(&answers(&files, "bin", input));
}

#[test]
fn printing_an_answer_solves_no_variable() {
    let input =
        "type first = { count : int; name : string } type second = { name : string; count : int };;
        let cell = ref None;;
        module F (X : sig type t end) = struct
          let fix = function `A (_ : first) -> () | `B (_ : X.t) -> ()
          let store = function `A it -> cell := Some it | `B _ -> ()
          let both = ref (fun it -> fix it; store it)
        end;;
        let get () = match !cell with Some it -> it.name | None -> \"\";;
        1 + true;;
        cell := Some { name = \"kept\"; count = 12345 };;
        get ();;";
    let said = answers(&[("unused.txt", "")], "", input);
    assert!(said.contains("- : string = \"kept\""), "{said}");
}

#[test]
fn an_open_holds_after_its_phrase() {
    let modules = "module M = struct let x = 1 end module N = struct let x = 2 end;;";
    for phrases in ["include M open N;; (x, 0);;", "let x = 3 open N let y = 0;; (x, y);;"] {
        let said = answers(&[("unused.txt", "")], "", &format!("{modules} {phrases}"));
        assert!(said.contains("- : int * int = (2, 0)"), "{said}");
    }
}

#[test]
fn a_script_gets_the_arguments_after_it() {
    let script = |line| format!("#!{line}\nlet () = Array.iter (Printf.printf \"%s \") Sys.argv");
    let files = folder(&[
        ("bare", script("/usr/bin/env rondo")),
        ("run.ml", script("/usr/bin/env -S rondo run --cycles all")),
        ("other.ml", script("/usr/bin/env ocaml")),
        ("plain.ml", String::new()),
    ]);
    for (command, expected) in [
        ("./bare --help plain.ml -- a", "./bare --help plain.ml -- a "),
        ("run --cycles all ./run.ml -I plain.ml", "./run.ml -I plain.ml "),
        ("run run.ml -- a", "run.ml a "),
        ("run other.ml a -b", "other.ml a -b "),
        ("run other.ml plain.ml --cycles all -- a", "plain.ml a "),
    ] {
        assert_eq!(rondo(files.path(), &support::words(command)).text(), expected, "{command}");
    }
}
