//! `rondo repl`, on a pipe. A transcript is its own expectation: its phrases are entered again.

mod support;

use expect_test::{Expect, expect};
use support::{folder, rondo_reading, session};

const REPL: [&str; 3] = ["repl", "--format", "short"];

#[track_caller]
fn check_beside(files: &[(&str, &str)], transcript: Expect) {
    let lines = transcript.data().lines().skip(1);
    let margin = lines.clone().next().map_or(0, |first| first.len() - first.trim_start().len());
    let text: String = lines.flat_map(|it| [it.get(margin..).unwrap_or_default(), "\n"]).collect();
    transcript.assert_eq(&session(folder(files).path(), &REPL, &text));
}

#[track_caller]
fn check(transcript: Expect) {
    check_beside(&[], transcript);
}

fn piped(input: &str) -> (String, i32) {
    let answer = rondo_reading(tempfile::tempdir().unwrap().path(), &REPL, input);
    (answer.text(), answer.status.unwrap())
}

#[test]
fn a_phrase_ends_at_two_semicolons_outside_strings_and_comments() {
    check(expect![[r##"
        # let rec fact n = (* ;; *)
            if n = 0 then 1 else n * fact (n - 1);;
        val fact : int -> int = <fun>
        # "a;; b
          c";;
        - : string = "a;; b\nc"
        # let a, b = (fact 5, 'b') let () = ();; a + 1;;
        val a : int = 120
        val b : char = 'b'
        - : int = 121
    "##]]);
}

#[test]
fn classes_and_objects_outlive_their_phrase() {
    check(expect![[r##"
        # class counter step = object val mutable n = 0 method next = n <- n + step; n end;;
        class counter : int -> object val mutable n : int method next : int end
        # let make name = object inherit counter 2 method name : string = name end;;
        val make : string -> < name : string; next : int > = <fun>
        # let first = make "first";;
        val first : < name : string; next : int > = <obj>
        # first#next, [ first; make "second" ];;
        - : int * < name : string; next : int > list = (2, [<obj>; <obj>])
        # first#next + (new counter 10)#next;;
        - : int = 14
    "##]]);
}

#[test]
fn values_are_printed_as_they_would_be_written() {
    check(expect![[r##"
        # (-1, 2.5, 1e100, 3l, 4L, '\n', "é\t\255", Bytes.of_string "b", [| 1.; nan |], Some (-1));;
        - : int * float * float * int32 * int64 * char * string * bytes * float array * int option =
        (-1, 2.5, 1e+100, 3l, 4L, '\n', "é\t\255", Bytes.of_string "b", [|1.; nan|],
         Some (-1))
        # type 'a t = Leaf | Pair of 'a * 'a t | Box of { mutable size : int };;
        type 'a t = Leaf | Pair of 'a * 'a t | Box of { mutable size : int }
        # [ Leaf; Pair (`A 1, Pair (`B, Leaf)); Box { size = 2 } ];;
        - : [> `A of int | `B ] t list =
        [Leaf; Pair (`A 1, Pair (`B, Leaf)); Box {size = 2}]
        # module M = struct type r = { x : float; y : float } exception E of r end;;
        module M : sig
          type r = { x : float; y : float }
          exception E of r
        end
        # M.E { x = 1.; y = 2. };;
        - : exn = M.E {M.x = 1.; y = 2.}
        # let rec ring = 1 :: 2 :: ring and later = lazy (1 + 1);;
        val ring : int list = [1; 2; <cycle>]
        val later : int lazy_t = <lazy>
        # ignore (Lazy.force later); (later, succ, stdout);;
        - : int lazy_t * (int -> int) * out_channel = (lazy 2, <fun>, <abstr>)
        # List.init 40 (fun n -> n * n);;
        - : int list =
        [0; 1; 4; 9; 16; 25; 36; 49; 64; 81; 100; 121; 144; 169; 196; 225; 256; 289;
         324; 361; 400; 441; 484; 529; 576; 625; 676; 729; 784; 841; 900; 961; 1024;
         1089; 1156; 1225; 1296; 1369; 1444; 1521]
    "##]]);
}

#[test]
fn a_huge_value_is_cut() {
    let (text, _) = piped("List.init 1_000_000 Fun.id;; String.make 1_000_000 'x';;");
    assert!(
        text.len() < 2500 && text.contains("; ...]") && text.contains("1000000 bytes"),
        "{text}"
    );
}

#[test]
fn a_phrase_that_fails_loses_nothing_and_defines_nothing() {
    check(expect![[r##"
        # let count = ref 0;;
        val count : int ref = {contents = 0}
        # let count = 1 +;;
        <toplevel>:2:16: error[syntax]: expected an expression, found `;;`
        # let count = 1 + "one";;
        <toplevel>:3:17: error[type-mismatch]: this expression has type `string`, but `int` is expected
        # let () = incr count let count = failwith "stop";;
        Exception: Failure "stop".
        # module rec A = struct let a : int = List.hd [ A.a ] end;;
        Exception: Undefined_recursive_module ("<toplevel>", 5, 26).
        # external missing : int -> int = "missing" let count = missing 1;;
        <toplevel>:6:55: error[unknown-primitive]: the primitive "missing" is not available
        # count;;
        - : int ref = {contents = 1}
    "##]]);
}

#[test]
fn a_weak_variable_is_solved_once_even_by_a_phrase_that_raises() {
    check(expect![[r##"
        # let cell = ref [];;
        val cell : '_weak1 list ref = {contents = []}
        # cell := [ true ]; 1 + "one";;
        <toplevel>:2:23: error[type-mismatch]: this expression has type `string`, but `int` is expected
        # cell := [ 1 ]; raise Exit;;
        Exception: Stdlib.Exit.
        # cell := [ "one" ];;
        <toplevel>:4:11: error[type-mismatch]: this expression has type `string`, but `int` is expected
        # cell;;
        - : int list ref = {contents = [1]}
    "##]]);
}

#[test]
fn a_type_that_is_defined_again_is_another_type() {
    check(expect![[r#"
        # type t = A let old = A;;
        type t = A
        val old : t = A
        # type t = B of int;;
        type t = B of int
        # (old, B 1);;
        - : t/2 * t = (A, B 1)
        # (old : t);;
        <toplevel>:4:2: error[type-mismatch]: this expression has type `t/2`, but `t` is expected
    "#]]);
}

#[test]
fn a_warning_is_given_once() {
    check(expect![[r#"
        # let get (Some x) = x;;
        <toplevel>:1:9: warning[non-exhaustive]: this does not match `None`
        val get : 'a option -> 'a = <fun>
        # get (Some 1);;
        - : int = 1
    "#]]);
}

#[test]
fn types_go_by_the_names_of_the_session() {
    check(expect![[r#"
        # module Box (X : sig type t end) = struct type t = Box of X.t let box x = Box x end;;
        module Box : functor (X : sig type t end) -> sig type t = Box of X.t val box : X.t -> t end
        # module Ints = Box (Int);;
        module Ints : sig
          type t = Box(Int).t = Box of Int.t
          val box : Int.t -> t
        end
        # Ints.box 1;;
        - : Ints.t = Ints.Box 1
        # open Ints;;
        # box 2;;
        - : t = Box 2
    "#]]);
}

#[test]
fn show_prints_each_kind_of_declaration() {
    check(expect![[r##"
        # type size = { size : int } let size r = r.size;;
        type size = { size : int }
        val size : size -> int = <fun>
        # #show size;;
        val size : size -> int
        type size = { size : int }
        # #show List.map;;
        val map : ('a -> 'b) -> 'a list -> 'b list
        # #show ( + );;
        external ( + ) : int -> int -> int = "%addint"
        # #show Some;;
        type 'a option = None | Some of 'a
        # #show Not_found;;
        exception Not_found
        # #show Unit;;
        module Unit : sig
          type t = unit = ()
          val equal : t -> t -> bool
          val compare : t -> t -> int
          val to_string : t -> string
        end
        # #show Map.OrderedType;;
        module type OrderedType = sig type t val compare : t -> t -> int end
        # #show List.missing;;
        error: nothing is called `List.missing` here
        # #list;;
        error: `#list` is not a directive; `#help;;` lists them
    "##]]);
}

#[test]
fn use_enters_the_items_of_a_file_until_one_fails() {
    let files = [
        ("outer.ml", "#use \"inner.ml\";;\nlet b = a + 1\nlet c = b + \"\"\nlet d = 4\n"),
        ("inner.ml", "let a = 1\n"),
        ("loop.ml", "#use \"loop.ml\";;"),
    ];
    check_beside(
        &files,
        expect![[r##"
            # #use "outer.ml";;
            outer.ml:3:13: error[type-mismatch]: this expression has type `string`, but `int` is expected
            val a : int = 1
            val b : int = 2
            # b;;
            - : int = 2
            # d;;
            <toplevel>:3:1: error[unbound-name]: there is no value `d` here
            # #use "loop.ml";;
            error: `#use` is nested more than 32 deep
            # #use "missing.ml";;
            error: cannot read `missing.ml`: no such file or directory
        "##]],
    );
}

#[test]
fn use_keeps_the_functions_before_an_error_and_lets_a_type_be_defined_again() {
    let text =
        "type t = A\nlet a () = A\ntype t = B;;\nlet b () = B\nlet c () = B + 1\nlet d () = 4";
    let files = folder(&[("items.ml", text)]);
    let answer = rondo_reading(files.path(), &REPL, "#use \"items.ml\";; b ();; d;;");
    expect![[r#"
        type t = A
        val a : unit -> t = <fun>
        type t = B
        val b : unit -> t = <fun>
        - : t = B
        items.ml:5:12: error[type-mismatch]: this expression has type `t`, but `int` is expected
        <toplevel>:1:26: error[unbound-name]: there is no value `d` here
    "#]]
    .assert_eq(&answer.text());
}

#[test]
fn what_format_holds_comes_before_the_answer() {
    assert_eq!(piped("Format.printf \"@[hi@] \";; 1;;").0, "hi - : unit = ()\n- : int = 1\n");
}

#[test]
fn files_are_initialised_once_when_first_used() {
    let files = [
        ("even.ml", "let () = print_endline \"even\" let test n = n = 0 || Odd.test (n - 1)"),
        ("odd.ml", "let test n = n <> 0 && Even.test (n - 1)"),
        ("wrong.ml", "let x : int = \"one\""),
    ];
    check_beside(
        &files,
        expect![[r#"
            # Odd.test 3;;
            even
            - : bool = true
            # Wrong.x;;
            wrong.ml:1:15: error[type-mismatch]: this expression has type `string`, but `int` is expected
            # Even.test 3;;
            - : bool = false
        "#]],
    );
}

#[test]
fn a_phrase_reads_the_lines_that_follow_it() {
    let (text, _) = piped("read_line ();;\nnot a phrase\n1 + 1");
    assert_eq!(text, "- : string = \"not a phrase\"\n- : int = 2\n");
}

#[test]
fn a_session_ends_as_a_program_does() {
    let farewell = "let () = at_exit (fun () -> print_string \"bye\");;";
    assert_eq!(piped(farewell), ("bye".into(), 0));
    assert_eq!(piped(&format!("{farewell} #quit;; 1;;")), ("bye".into(), 0));
    assert_eq!(piped(&format!("{farewell} exit 3;; 1;;")), ("bye".into(), 3));
}
