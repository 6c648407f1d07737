//! The command line: finding files, exit statuses, and the forms of diagnostics.

mod support;

use std::fs;

use expect_test::{Expect, expect};
use support::{Answer, folder, rondo};
use tempfile::TempDir;

fn ask(folder: &TempDir, command: &str) -> Answer {
    rondo(folder.path(), &command.split(' ').collect::<Vec<_>>())
}

#[track_caller]
fn check(folder: &TempDir, command: &str, expected: Expect) {
    let Answer { status, stdout, stderr } = ask(folder, command);
    let stdout = String::from_utf8_lossy(&stdout);
    expected.assert_eq(&format!("{stdout}{stderr}exit {}\n", status.unwrap()));
}

/// The place and code of each diagnostic.
fn places(folder: &TempDir, command: &str) -> Vec<String> {
    let stderr = ask(folder, &format!("{command} --format short")).stderr;
    stderr.lines().map(|line| line.split_inclusive(']').next().unwrap().to_owned()).collect()
}

const WRONG: &str = "let x : int = \"one\"\n";
const PARTIAL: &str = "let f = function Some x -> x\n";

#[test]
fn faults_of_paths_name_their_cause() {
    let files = folder(&[("empty/notes.txt", ""), ("a/main.ml", ""), ("b/main.ml", "")]);
    check(
        &files,
        "check gone.ml",
        expect![[r#"
        error: cannot read `gone.ml`: no such file or directory
        exit 2
    "#]],
    );
    check(
        &files,
        "run empty",
        expect![[r#"
        error: the folder `empty` has no `.ml` or `.mli` files
        exit 2
    "#]],
    );
    check(
        &files,
        "check a b",
        expect![[r#"
        error: `a/main.ml` and `b/main.ml` both define the module `Main`; rename one of them
        exit 2
    "#]],
    );
    check(
        &files,
        "check -I gone a",
        expect![[r#"
        error: cannot read `gone`: no such file or directory
        exit 2
    "#]],
    );
    check(
        &files,
        "check -I a/main.ml a",
        expect![[r#"
        error: cannot read `a/main.ml`: not a directory
        exit 2
    "#]],
    );
    check(
        &files,
        "sig a",
        expect![[r#"
        error: `a` is not a file
        exit 2
    "#]],
    );
    check(
        &files,
        "parse a a/main.ml",
        expect![[r#"
        error: cannot read `a`: is a directory
        exit 2
    "#]],
    );
    assert_eq!(ask(&files, "check").status, Some(2));
    assert_eq!(ask(&files, "check --cycles some a").status, Some(2));
}

#[test]
#[cfg(target_os = "linux")]
fn two_spellings_of_a_module_are_a_fault_only_when_it_is_used() {
    let files =
        folder(&[("util.ml", ""), ("Util.ml", ""), ("user.ml", "open! Util"), ("other.ml", "")]);
    check(
        &files,
        "check user.ml",
        expect![[r#"
        error: `Util.ml` and `util.ml` both define the module `Util`; rename one of them
        exit 2
    "#]],
    );
    assert_eq!(ask(&files, "check .").status, Some(2));
    assert_eq!(ask(&files, "check other.ml").status, Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_loop_of_links_is_a_fault_only_when_it_is_used() {
    let files = folder(&[("user.ml", "let x = Ring.x"), ("other.ml", "")]);
    std::os::unix::fs::symlink("ring.ml", files.path().join("ring.ml")).unwrap();
    check(
        &files,
        "check ring.ml",
        expect![[r#"
        error: cannot read `ring.ml`: too many levels of symbolic links
        exit 2
    "#]],
    );
    check(
        &files,
        "check user.ml",
        expect![[r#"
        error: cannot read `ring.ml`: too many levels of symbolic links
        exit 2
    "#]],
    );
    assert_eq!(ask(&files, "check other.ml").status, Some(0));
}

#[test]
fn odd_names_run_like_any_other() {
    let source = "let () = print_int (Été.x + List.length [])";
    let names = ["my dir/my-test.ml", "my dir/script", "my dir/1 ü.ml"];
    let files = folder(&[("my dir/été.ml", "let x = 7"), ("my dir/.#lock.ml", "(")]);
    for name in names {
        fs::write(files.path().join(name), source).unwrap();
        assert_eq!(rondo(files.path(), &["run", name]).stdout, b"7", "{name}");
    }
    assert_eq!(rondo(files.path(), &["run", "my dir"]).stdout, b"77");
}

#[test]
fn a_module_is_found_beside_the_file_then_in_each_included_folder_then_in_the_library() {
    let files = folder(&[
        ("src/main.ml", "let () = print_string (A.s ^ B.s ^ Stack.s ^ String.trim \" 4\")"),
        ("src/a.ml", "let s = \"1\""),
        ("one/a.ml", WRONG),
        ("one/b.ml", "let s = \"2\""),
        ("two/b.ml", WRONG),
        ("two/stack.ml", "let s = \"3\""),
    ]);
    assert_eq!(ask(&files, "run -I one -I two src/main.ml").stdout, b"1234");
    assert_eq!(places(&files, "check -I one src"), ["src/main.ml:1:42: error[unbound-name]"]);
}

#[test]
fn one_folder_under_two_names_has_one_set_of_modules() {
    let files = folder(&[("src/a.ml", "let () = print_int 1"), ("src/b.ml", "include A")]);
    assert_eq!(ask(&files, "run ./src src/../src/a.ml -I src").stdout, b"1");
}

#[test]
fn another_library_takes_the_place_of_the_built_in_one() {
    let files = folder(&[
        ("lib/stdlib.mli", "type number val zero : number module List = List"),
        ("lib/list.mli", "val length : 'a list -> number"),
        ("good.ml", "let numbers = [ zero; List.length []; Stdlib.List.length [] ]"),
        ("bad.ml", "let () = print_int 1"),
    ]);
    assert_eq!(places(&files, "check --no-stdlib -I lib good.ml"), [""; 0]);
    assert_eq!(
        places(&files, "check --no-stdlib -I lib bad.ml"),
        ["bad.ml:1:10: error[unbound-name]"]
    );
}

#[test]
fn an_installations_interface_that_forwards_to_itself_gives_way_to_the_implementation() {
    let files = folder(&[
        ("lib/stdlib.mli", "module Bigarray = Bigarray"),
        ("lib/bigarray.mli", "include module type of struct include Stdlib.Bigarray end"),
        ("lib/bigarray.ml", "let rank = 1"),
        ("main.ml", "let rank : int = Bigarray.rank"),
    ]);
    assert_eq!(places(&files, "check --no-stdlib -I lib main.ml"), [""; 0]);
}

#[test]
fn checking_needs_only_the_interfaces_of_other_files_and_running_needs_more() {
    let files = folder(&[
        ("main.ml", "let () = print_int Dep.x"),
        ("dep.mli", "val x : int"),
        ("dep.ml", WRONG),
    ]);
    assert_eq!(places(&files, "check main.ml dep.mli"), [""; 0]);
    assert_eq!(places(&files, "run main.ml"), ["dep.ml:1:15: error[type-mismatch]"]);
    fs::remove_file(files.path().join("dep.ml")).unwrap();
    assert!(places(&files, "run main.ml")[0].ends_with("error[missing-implementation]"));
}

#[test]
fn a_file_whose_name_an_open_hides_is_neither_reported_nor_run() {
    let files = folder(&[
        ("main.ml", "open Outer let () = print_int (Broken.x + Loud.x)"),
        ("outer.ml", "module Broken = struct let x = 1 end module Loud = Broken"),
        ("broken.ml", WRONG),
        ("loud.ml", "let () = print_string \"loud\""),
    ]);
    check(
        &files,
        "run main.ml",
        expect![[r#"
        2exit 0
    "#]],
    );
}

#[test]
fn dependencies_run_first_and_otherwise_files_keep_their_order() {
    let says =
        |name, more| (format!("{name}.ml"), format!("let () = print_string \"{name}\" {more}"));
    let files = folder(&[says("a", "include D"), says("b", ""), says("c", ""), says("d", "")]);
    assert_eq!(ask(&files, "run .").stdout, b"dabc");
    assert_eq!(ask(&files, "run c.ml a.ml b.ml").stdout, b"cdab");
}

#[test]
fn a_run_has_its_arguments_and_its_exit_status() {
    let files = folder(&[
        ("echo.ml", "let () = Array.iter print_endline Sys.argv; exit 7"),
        (
            "fail.ml",
            "let first l = 1 + List.hd l\nlet () = print_endline \"a\"; print_int (first [])",
        ),
    ]);
    check(
        &files,
        "run echo.ml -- --cycles x",
        expect![[r#"
        echo.ml
        --cycles
        x
        exit 7
    "#]],
    );
    check(
        &files,
        "run fail.ml",
        expect![[r#"
        a
        Fatal error: exception Failure("hd")
          raised at fail.ml:1:19
        exit 2
    "#]],
    );
}

#[test]
fn warnings_fail_only_when_denied() {
    let quiet = format!("[@@@warning \"-8\"]\n{PARTIAL}");
    let files = folder(&[("loud.ml", PARTIAL), ("quiet.ml", &quiet)]);
    assert_eq!(ask(&files, "check .").status, Some(0));
    assert_eq!(ask(&files, "check --deny-warnings .").status, Some(1));
    assert_eq!(places(&files, "check ."), ["loud.ml:1:9: warning[non-exhaustive]"]);
    assert_eq!(places(&files, "check --deny-warnings ."), ["loud.ml:1:9: error[non-exhaustive]"]);
}

#[test]
fn a_newer_warning_fails_only_where_it_is_asked_for() {
    let loud = "let _ = Printf.kprintf\nlet _ = List.map succ";
    let files = folder(&[("a.ml", loud), ("asked.ml", &format!("[@@@warning \"+5\"] {loud}"))]);
    let status = |command| ask(&files, command).status;
    assert_eq!(
        places(&files, "check --deny-warnings a.ml"),
        ["a.ml:1:16: warning[deprecated]", "a.ml:2:9: warning[partial-application]"]
    );
    assert_eq!(status("check --deny-warnings a.ml"), Some(0));
    assert_eq!(status("check asked.ml"), Some(0));
    assert_eq!(status("check --deny-warnings asked.ml"), Some(1));
    assert_eq!(status("check --deny-warnings -w +deprecated a.ml"), Some(1));
    assert_eq!(status("check -w @5 a.ml"), Some(1));
}

#[test]
fn a_hundred_errors_are_shown_and_the_rest_counted() {
    let stderr = ask(&folder(&[("a.ml", WRONG.repeat(250))]), "check --format short .").stderr;
    assert_eq!(stderr.lines().count(), 101);
    assert_eq!(
        stderr.lines().last(),
        Some("a.ml:101:15: error[limit]: too many errors: only the first 100 of 250 are shown")
    );
}

#[test]
fn places_follow_line_directives_and_count_characters() {
    let files = folder(&[("a.ml", "# 70 \"lexer.mll\"\r\n\r\n\t(* 漢字 *) let x = )\r\n")]);
    check(
        &files,
        "check --format short .",
        expect![[r#"
        lexer.mll:71:19: error[syntax]: expected an expression, found `)`
        exit 1
    "#]],
    );
    check(
        &files,
        "check .",
        expect![[r#"
        error[syntax]: expected an expression, found `)`
          --> lexer.mll:71:19
           |
        71 |     (* 漢字 *) let x = )
           |                        ^
           |
           = help: write an expression here, such as `f x` or `()`
        exit 1
    "#]],
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let files = folder(&[(
        "a.ml",
        "# 1 \"\x1b[2J\"\nlet x = \"\x1b[1m\x07\r\x7f\u{9b}\u{202e}\" + \x1b\n",
    )]);
    for format in ["human", "short", "json"] {
        let stderr = ask(&files, &format!("check --format {format} .")).stderr;
        let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
        assert!(stderr.contains("syntax") && !stderr.contains(is_raw), "{stderr:?}");
    }
    let stderr = ask(&files, "check --format json .").stderr;
    let first: serde_json::Value = serde_json::from_str(stderr.lines().next().unwrap()).unwrap();
    assert_eq!(first["place"]["file"], "\x1b[2J");
}

#[test]
fn an_error_in_a_very_long_line_takes_little_room() {
    for length in [2_000, 100_000] {
        let source = format!("let l = [{} \"x\"; {}]", "1; ".repeat(length), "1; ".repeat(length));
        let stderr = ask(&folder(&[("a.ml", source)]), "check .").stderr;
        assert!(
            stderr.contains(&format!("a.ml:1:{}", 11 + 3 * length)) && stderr.len() < 2000,
            "{stderr}"
        );
    }
}

#[test]
fn errors_come_in_one_order_however_the_threads_run() {
    let source = format!("{}{WRONG}", "let f x = x + 1\n".repeat(100));
    let names: Vec<String> = (10..70).map(|index| format!("m{index}.ml")).collect();
    let files = folder(&names.iter().map(|name| (name, &source)).collect::<Vec<_>>());
    let expected = names.iter().map(|name| format!("{name}:101:15: error[type-mismatch]"));
    assert_eq!(places(&files, "check ."), expected.collect::<Vec<_>>());
}

#[test]
fn a_thousand_files_in_one_cycle_run() {
    let link = |index: usize| {
        let body = format!("if n = 0 then {index} else M{}.go (n - 1)", (index + 1) % 1000);
        (format!("m{index}.ml"), format!("let go n = {body}"))
    };
    let main = ("main.ml".into(), "let () = print_int (M0.go 2345)".into());
    let files = folder(&(0..1000).map(link).chain([main]).collect::<Vec<_>>());
    check(
        &files,
        "run main.ml",
        expect![[r#"
        345exit 0
    "#]],
    );
}

#[test]
fn a_graph_boxes_cycles_and_numbers_the_turns() {
    let files = folder(&[
        ("a.ml", "let x () = B.y ()"),
        ("b.ml", "let y () = A.x ()"),
        ("main.mli", "val f : Types.t -> unit"),
        ("main.ml", "let f _ = A.x ()\nmodule rec P : sig end = Q and Q : sig end = struct end"),
        ("types.mli", "type t"),
    ]);
    check(
        &files,
        "graph main.ml",
        expect![[r#"
            digraph program {
              graph [fontname=Helvetica, fontsize=11, style=rounded, color=gray50];
              node [fontname=Helvetica, shape=box];
              subgraph cluster_0 {
                label="cycle of files";
                n0 [label="1. a.ml"];
                n1 [label="2. b.ml"];
              }
              n2 [label="3. main.ml"];
              n3 [label="types.mli"];
              subgraph cluster_4 {
                label="module rec at main.ml:2";
                n4 [label="1. P"];
                n5 [label="2. Q"];
              }
              n0 -> n1;
              n1 -> n0;
              n2 -> n0;
              n2 -> n3 [style=dashed];
              n2 -> n4 [style=dotted, arrowhead=none];
              n4 -> n5;
            }
            exit 0
        "#]],
    );
    check(
        &files,
        "graph --mermaid main.ml",
        expect![[r#"
            flowchart TD
              subgraph cluster0["cycle of files"]
                n0["1.#160;a.ml"]
                n1["2.#160;b.ml"]
              end
              n2["3.#160;main.ml"]
              n3["types.mli"]
              subgraph cluster4["module rec at main.ml:2"]
                n4["1.#160;P"]
                n5["2.#160;Q"]
              end
              n0 --> n1
              n1 --> n0
              n2 --> n0
              n2 -.-> n3
              n2 -.- n4
              n4 --> n5
            exit 0
        "#]],
    );
}

#[test]
fn the_graph_in_the_docs_has_the_labels_of_its_program() {
    let dot = rondo(support::repository(), &["graph", "test_data/files/calculator"]).stdout;
    let picture = fs::read_to_string(support::repository().join("docs/graph.svg")).unwrap();
    let dot = String::from_utf8(dot).unwrap().replace("test_data/files/calculator/", "");
    let labels: Vec<&str> =
        dot.split("label=\"").skip(1).flat_map(|it| it.split('"').next()).collect();
    assert!(
        labels.len() > 6 && labels.iter().all(|it| picture.contains(&format!(">{it}<"))),
        "{labels:?}"
    );
}

#[test]
fn parse_reads_syntax_alone() {
    let files = folder(&[("wrong.ml", WRONG), ("broken.mli", "val x ="), ("one.ml", "1")]);
    assert_eq!(ask(&files, "parse wrong.ml").status, Some(0));
    assert_eq!(places(&files, "parse wrong.ml broken.mli"), ["broken.mli:1:7: error[syntax]"]);
    check(
        &files,
        "parse --tree one.ml",
        expect![[r#"
        SourceFile@0..1
          ExprItem@0..1
            LiteralExpr@0..1
              Int@0..1 "1"
        exit 0
    "#]],
    );
}

#[test]
fn the_version_and_completions_are_printed() {
    let files = folder(&[("a.ml", "")]);
    let version = format!("rondo {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(ask(&files, "--version").stdout, version.as_bytes());
    for shell in ["bash", "zsh", "fish"] {
        let script =
            String::from_utf8(ask(&files, &format!("completions {shell}")).stdout).unwrap();
        assert!(script.contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn a_sealing_in_a_cycle_may_repeat_the_claims_of_a_generated_module() {
    let ids = "module type S = sig type !'a t end\n\
        module Make () : S = struct type 'a t = 'a list end\n\
        module Made = Make ()\n\
        module Repeated : S = Made\n\
        module Plain : S = struct type 'a t = 'a option end\n\
        let plain = (module Plain : S)\n\
        let count () = Main.count ()\n";
    let main = "let count () = 3\nlet () = print_int (Ids.count ())\n";
    let files = [("ids.ml", ids), ("main.ml", main), ("main.mli", "val count : unit -> int\n")];
    let answer = rondo(folder(&files).path(), &["run", "main.ml"]);
    assert_eq!((answer.status, &answer.stdout[..]), (Some(0), &b"3"[..]), "{}", answer.stderr);
}
