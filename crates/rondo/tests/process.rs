//! A program has the process's standard streams and signals. The expectations are OCaml 5.3's.
#![cfg(unix)]

mod support;

use std::process::Command;

use expect_test::{Expect, expect};
use support::folder;

/// Runs a shell script in which `run` runs the program, and `lines` is a file of three lines.
fn check(program: &str, script: &str, expected: Expect) {
    let files = folder(&[("main.ml", program), ("lines", "one\ntwo\nthree\n")]);
    let script = format!("run() {{ \"$0\" run main.ml; }}; exec 2>&1; {script}");
    let arguments = ["-c", &script, env!("CARGO_BIN_EXE_rondo")];
    let output = Command::new("sh").args(arguments).current_dir(&files).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    let lines = text.lines().filter(|line| !line.starts_with("  raised at"));
    expected.assert_eq(&lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn standard_channels_on_files_can_seek() {
    check(
        r#"let () =
             Printf.printf "?%d %d " (pos_in stdin) (in_channel_length stdin);
             seek_in stdin 0;
             print_string (input_line stdin);
             seek_out stdout 0;
             print_char '!';
             Printf.eprintf "%d " (out_channel_length stdout)"#,
        "{ read first; run > out; } < lines; cat out",
        expect!["9 !4 14 one"],
    );
}

#[test]
fn a_pipe_has_no_length() {
    check(
        "let () = print_int (pos_in stdin);
                  try ignore (in_channel_length stdin) with Sys_error reason -> print_string reason",
        "echo | run",
        expect!["-1Illegal seek"],
    );
}

#[test]
fn a_stream_that_starts_closed_cannot_be_used() {
    check(
        "let () = print_endline (read_line ())",
        "run < lines >&-; echo $?; run <&-; echo $?; run < lines 1< lines; echo $?",
        expect![[r#"
            Fatal error: exception Sys_error("Bad file descriptor")
            2
            Fatal error: exception Sys_error("Bad file descriptor")
            2
            Fatal error: exception Sys_error("Bad file descriptor")
            2"#]],
    );
}

#[test]
fn the_reader_sees_the_end_when_the_output_is_closed() {
    check(
        r#"let () = print_string "out "; close_out stdout; prerr_string (input_line (open_in "reply"))"#,
        r#"mkfifo reply; "$0" run main.ml | { cat; echo seen > reply; }"#,
        expect!["out seen"],
    );
}

#[test]
fn the_standard_error_is_flushed_first() {
    check(r#"let () = print_string "out"; prerr_string "error ""#, "run", expect!["error out"]);
}

#[test]
fn a_closed_pipe_is_an_error_once_its_signal_is_ignored() {
    check(
        r#"let () = Sys.set_signal Sys.sigpipe Signal_ignore;
                    try while true do print_endline "y" done with Sys_error e -> prerr_string e"#,
        "run | true",
        expect!["Broken pipe"],
    );
}

#[test]
fn a_signal_ends_a_wait_for_input() {
    check(
        r#"let () =
             Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> raise Exit));
             try ignore (Sys.command "(sleep 0.1; kill -USR1 $PPID) &"); print_string (read_line ())
             with Exit -> print_string "woken""#,
        "mkfifo silent; run <> silent",
        expect!["woken"],
    );
}

#[test]
#[cfg(target_os = "linux")]
fn what_a_flush_could_not_write_is_kept() {
    check(
        r#"let attempt f = try f stdout with Sys_error reason -> prerr_endline reason
           let () = print_string "data"; attempt flush; attempt close_out; prerr_int (pos_out stdout)"#,
        "run > /dev/full",
        expect![[r#"
            No space left on device
            No space left on device
            4"#]],
    );
}
