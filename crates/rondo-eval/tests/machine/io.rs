use std::io::{self, ErrorKind, Write};
use std::path::Path;

use rondo_eval::{Capture, Host, Options, Outcome};

use crate::{Session, check, checking, read};

#[test]
fn input_comes_from_the_host() {
    let mut session = Session::with_input(checking(), "ab\ncd");
    let source = "(let c (caml_ml_open_descriptor_in 0) (let b (caml_create_bytes 3)
                    (let line (caml_ml_input_scan_line c) (caml_ml_input c b 0 line)
                    (let rest (caml_ml_input_scan_line c) (caml_ml_input_char c) (caml_ml_input_char c)
                      (tuple b rest (try (caml_ml_input_char c) e e) (%sys_argv))))))";
    assert_eq!(session.evaluate(source), r"('ab\n' -2 End_of_file ('test' 'first'))");
}

#[test]
fn files_are_written_and_read_back() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("written and read back");
    let source = format!(
        r#"(let o (caml_ml_open_descriptor_out (caml_sys_open "{0}" (tuple 1 (tuple 3 (tuple 4 0))) 420))
             (caml_ml_output o (caml_create_bytes 70000) 0 70000) (caml_ml_output_int o -2)
             (caml_ml_flush o) (caml_ml_close_channel o)
             (let i (caml_ml_open_descriptor_in (caml_sys_open "{0}" (tuple 0 0) 0))
               (caml_sys_remove "{0}") (caml_ml_seek_in i 70000)
               (tuple (caml_ml_pos_in i) (caml_ml_input_int i) (caml_ml_channel_size i)
                      (caml_sys_file_exists "{0}") (try (caml_ml_output_char o 0) e e))))"#,
        path.display()
    );
    check(&source, "(70004 -2 70004 0 (Sys_error 'Bad file descriptor'))");
}

#[test]
fn a_system_error_names_the_path() {
    check(
        r#"(caml_sys_open "no such file" 0 0)"#,
        r#"uncaught Sys_error("no such file: No such file or directory")"#,
    );
}

#[test]
fn a_closed_pipe_ends_the_program() {
    struct ClosedPipe;
    impl Write for ClosedPipe {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(ErrorKind::BrokenPipe.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let unused = Capture::default();
    let host =
        Host { stdout: Box::new(ClosedPipe), ..Host::captured(Vec::new(), b"", &unused, &unused) };
    let program = read(
        "(let c (caml_ml_open_descriptor_out 1) (while 1 (try (caml_ml_output_char c 0) e 0)))",
    );
    assert_eq!(rondo_eval::run(&program, host, Options::default()), Outcome::ClosedPipe);
}
