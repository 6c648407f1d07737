//! Runs that go wrong.

use std::io::Read;
use std::process::{Command, Stdio};

use expect_test::expect;

use crate::{ask, output, saved};

#[test]
fn endless_recursion_raises_stack_overflow() {
    // Large frames fill the stack in few calls.
    let source = format!(
        "let wide {} = 0
         let rec deep x = wide (deep x) {}
         let () = try print_int (deep 0) with Stack_overflow -> print_string \"caught\"",
        "_ ".repeat(61),
        "(x + 1) ".repeat(60),
    );
    assert_eq!(output("run", source), "caught");
}

#[test]
fn a_call_under_a_constructor_takes_no_stack_if_its_function_is_marked() {
    let counting = |attribute: &str| {
        let source = format!(
            "let{attribute} rec upto n {0} = if n = 0 then [] else n :: upto (n - 1) {0}
             let () = try print_int (List.length (upto 2_000_000 {1})) with Stack_overflow -> ()",
            (0..100).map(|index| format!("x{index} ")).collect::<String>(),
            "0 ".repeat(100),
        );
        output("run", source)
    };
    assert_eq!([counting("[@tail_mod_cons]"), counting("")], ["2000000", ""]);
}

#[test]
fn a_block_that_no_memory_holds_raises_out_of_memory() {
    let source = "let () = try ignore (Bytes.create (1 lsl 55)) with Out_of_memory -> print_int 1";
    assert_eq!(output("run", source), "1");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_raises_out_of_memory() {
    let folder = saved(
        "let rec hoard kept = hoard (Bytes.create 10_000_000 :: kept)
         let () = try hoard [] with Out_of_memory -> print_int (List.length (List.init 9 succ))",
    );
    let script = "ulimit -v 600000 && exec \"$0\" run main.ml";
    let arguments = ["-c", script, env!("CARGO_BIN_EXE_rondo")];
    let answer = Command::new("sh").args(arguments).current_dir(&folder).output().unwrap();
    assert_eq!((answer.status.code(), &answer.stdout[..]), (Some(0), &b"9"[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_source_that_there_is_no_memory_to_read_is_a_limit() {
    let folder = saved("let _ = (1, [ 2 ])\n".repeat(500_000));
    let script = "ulimit -v 400000 && exec \"$0\" check --format short main.ml";
    let arguments = ["-c", script, env!("CARGO_BIN_EXE_rondo")];
    let answer = Command::new("sh").args(arguments).current_dir(&folder).output().unwrap();
    let report = String::from_utf8_lossy(&answer.stderr);
    assert!(answer.status.code() == Some(1) && report.contains("limit of memory"), "{report}");
}

#[test]
fn a_recursive_module_that_is_too_large_to_lay_out_is_a_limit() {
    let level =
        |n: usize| format!("module type S{} = sig module A : S{n} module B : S{n} end\n", n + 1);
    let levels: String = (0..17).map(level).collect();
    let functor = "module F (X : S17) = struct module rec M : S17 = X end";
    let folder = saved(format!("module type S0 = sig end\n{levels}{functor}"));
    let mut rondo = Command::new(env!("CARGO_BIN_EXE_rondo"));
    let answer = rondo.args(["run", "main.ml"]).current_dir(&folder).output().unwrap();
    let report = String::from_utf8_lossy(&answer.stderr);
    assert!(answer.status.code() == Some(1) && report.contains("100000 submodules"), "{report}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = saved("let () = while true do try print_endline \"y\" with _ -> () done");
    let mut child = Command::new(env!("CARGO_BIN_EXE_rondo"))
        .args(["run", "main.ml"])
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let answer = child.wait_with_output().unwrap();
    assert_eq!((answer.status.code(), answer.stderr), (Some(141), Vec::new()));
}

#[test]
fn output_is_flushed_on_every_way_out() {
    let endings =
        [("()", 0), ("exit 3", 3), ("raise Exit", 2), ("at_exit (fun () -> raise Exit)", 2)];
    for (ending, status) in endings {
        let answer = ask("run", format!("let () = print_int 1; {ending}"));
        assert_eq!((answer.status, &answer.stdout[..]), (Some(status), &b"1"[..]), "{ending}");
    }
}

#[test]
fn an_uncaught_exception_prints_its_value_and_its_place() {
    let source = "exception Odd of int * string\nlet f n =\n  raise (Odd (n, \"x\"))\nlet () = f 3";
    expect![[r#"
        Fatal error: exception Main.Odd(3, "x")
          raised at main.ml:3:3
    "#]]
    .assert_eq(&ask("run", source).stderr);
}
