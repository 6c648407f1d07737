//! `rondo build` and `rondo run --native`.

mod support;

use std::fs;
use std::process::Command;

use support::{entries, folder, has_tool, rondo};

#[test]
fn an_executable_is_made_whatever_the_names_of_its_files() {
    if !has_tool("ocamlopt") {
        return;
    }
    let program = "let () = print_string (__FILE__ ^ \"*)\\\"\\255\"); exit 3";
    let folder = folder(&[("a \"b' *)\n/main.ml", program)]);
    let answer = rondo(
        folder.path(),
        &["build", "a \"b' *)\n/main.ml", "-o", "my 'app\"", "--emit", "kept.ml"],
    );
    assert_eq!((answer.status, answer.text().as_str()), (Some(0), ""));
    let run = Command::new(folder.path().join("my 'app\"")).output().unwrap();
    assert_eq!(
        (run.status.code(), &run.stdout[..]),
        (Some(3), &b"a \"b' *)\n/main.ml*)\"\xff"[..])
    );

    rondo(folder.path(), &["build", "a \"b' *)\n/main.ml", "--emit", "again.ml"]);
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    assert_eq!(read("kept.ml"), read("again.ml"));
}

#[test]
fn a_function_that_is_never_inlined_keeps_its_frame() {
    if !has_tool("ocamlopt") {
        return;
    }
    let program = "let[@inline never] share total parts = 1 + total / parts
        let () = Printexc.record_backtrace true
        let () = print_int (share 1 (Array.length Sys.argv - 1))";
    let folder = folder(&[("main.ml", program)]);
    let answer = rondo(folder.path(), &["run", "--native", "main.ml"]);
    assert!(answer.stderr.contains("line 3"), "{}", answer.stderr);
    rondo(folder.path(), &["build", "main.ml", "--emit", "kept.ml"]);
    assert!(fs::read_to_string(folder.path().join("kept.ml")).unwrap().contains("[@inline never]"));
}

#[test]
fn a_failed_build_leaves_the_old_executable() {
    if !has_tool("ocamlopt") {
        return;
    }
    let unlinked = "external absent : unit -> unit = \"no_such_stub\" let () = absent ()";
    let folder =
        folder(&[("wrong.ml", "let n : int = ()"), ("unlinked.ml", unlinked), ("app", "old")]);
    for (file, status, cause) in
        [("wrong.ml", 1, "type-mismatch"), ("unlinked.ml", 2, "no_such_stub")]
    {
        let answer = rondo(folder.path(), &["build", file, "-o", "app"]);
        assert!(
            answer.status == Some(status) && answer.stderr.contains(cause),
            "{}",
            answer.stderr
        );
    }
    assert_eq!(fs::read(folder.path().join("app")).unwrap(), b"old");
    assert_eq!(entries(folder.path()).len(), 3);
}

#[test]
fn no_output_takes_the_place_of_a_source() {
    if !has_tool("ocamlopt") {
        return;
    }
    let folder = folder(&[("main.ml", "let () = Other.run ()"), ("other.ml", "let run () = ()")]);
    for output in [["-o", "./main.ml"], ["--emit", "other.ml"]] {
        let answer = rondo(folder.path(), &["build", "main.ml", output[0], output[1]]);
        assert!(answer.status == Some(2) && answer.stderr.contains("is a source"));
        assert!(fs::read(folder.path().join(output[1])).unwrap().starts_with(b"let "));
    }
}

#[test]
fn a_library_that_is_not_linked_is_asked_for() {
    if !has_tool("ocamlopt") {
        return;
    }
    let folder = folder(&[("main.ml", "let () = print_string (Str.quote \"a\")")]);
    let answer = rondo(folder.path(), &["run", "--native", "main.ml"]);
    assert!(answer.status != Some(0) && answer.stderr.contains("--package"), "{}", answer.stderr);
}

#[test]
fn a_package_is_linked_and_arguments_are_passed_on() {
    if !has_tool("ocamlopt") {
        return;
    }
    let program = "let () = List.iter print_endline (Sys.argv.(0) :: Str.split (Str.regexp \",\") Sys.argv.(1))";
    let folder = folder(&[("main.ml", program)]);
    let answer =
        rondo(folder.path(), &["run", "--native", "--package", "str", "main.ml", "--", "a,b c"]);
    assert_eq!(answer.text(), "main.ml\na\nb c\n");
}

#[test]
fn a_backtrace_is_on_the_lines_of_a_cycle() {
    if !has_tool("ocamlopt") {
        return;
    }
    let folder = folder(&[
        (
            "even.ml",
            "\nlet rec test n =\n  if n = 0 then raise Exit\n  else 1 + Odd.test (test (n - 1))",
        ),
        ("odd.ml", "let test n = Even.test n"),
        ("main.ml", "let () = Printexc.record_backtrace true; print_int (Odd.test 1)"),
    ]);
    let answer = rondo(folder.path(), &["run", "--native", "main.ml"]);
    assert_eq!(answer.status, Some(2));
    for place in ["\"even.ml\", line 3", "\"even.ml\", line 4", "\"main.ml\", line 1"] {
        assert!(answer.stderr.contains(place), "{}", answer.stderr);
    }
}

#[test]
fn an_uncaught_exception_is_named_even_where_printexc_words_it() {
    if !has_tool("ocamlopt") {
        return;
    }
    let folder = folder(&[("main.ml", "let () = Printexc.record_backtrace false; assert false")]);
    let answer = rondo(folder.path(), &["run", "--native", "main.ml"]);
    assert_eq!(answer.status, Some(2));
    assert!(answer.stderr.contains("Assert_failure(\"main.ml\", 1, 42)"), "{}", answer.stderr);
}

#[test]
fn a_record_of_floats_is_flat_and_no_signature_may_hide_that() {
    if !has_tool("ocamlopt") {
        return;
    }
    let hidden = "module M : sig type t type r = { x : t } end = struct type t = float type r = { x : t } end";
    let shown = "type r = { x : float } let () = print_int (Obj.tag (Obj.repr { x = 1. }))";
    let folder = folder(&[("hidden.ml", hidden), ("shown.ml", shown)]);
    assert_eq!(rondo(folder.path(), &["run", "--native", "shown.ml"]).stdout, b"254");
    assert_eq!(rondo(folder.path(), &["check", "hidden.ml"]).status, Some(0));
    let answer = rondo(folder.path(), &["run", "--native", "hidden.ml"]);
    assert!(answer.status == Some(1) && answer.stderr.contains("flat array"), "{}", answer.stderr);
}

#[test]
fn a_module_of_an_abstract_type_is_packed_beside_a_library_without_packages() {
    if !has_tool("ocamlopt") {
        return;
    }
    let program = "module Pack (X : sig module type T module M : T end) = struct let it = (module X.M : X.T) end
        module type T = sig val n : int end
        module P = Pack (struct module type T = T module M = struct let other = 0 let n = 7 + other end end)
        let () = let (module M) = P.it in print_int M.n";
    let folder = folder(&[
        ("alone.ml", program.to_owned()),
        ("linked.ml", format!("{program} let _ = Str.quote")),
    ]);
    assert_eq!(rondo(folder.path(), &["run", "--native", "alone.ml"]).stdout, b"7");
    let answer = rondo(folder.path(), &["run", "--native", "--package", "str", "linked.ml"]);
    assert_eq!(answer.stdout, b"7", "{}", answer.stderr);
}

#[test]
fn without_ocaml_the_message_says_what_to_do() {
    let folder = folder(&[("main.ml", "")]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_rondo"));
    let output = command
        .current_dir(&folder)
        .env_clear()
        .args(["build", "main.ml", "-o", "app"])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no OCaml was found; put `ocamlc`"));
}
