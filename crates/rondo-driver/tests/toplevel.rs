//! Stopping a phrase, as Ctrl-C does.

use std::io::{self, Write};

use rondo_driver::toplevel::{Interrupter, Reader, Reply, Status, Toplevel};
use rondo_driver::{Capture, Host, Options};
use std::sync::{Arc, OnceLock};

/// An output that interrupts whoever writes to it, so that the test needs no clock.
struct Tripwire(Arc<OnceLock<Interrupter>>);

impl Write for Tripwire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.get().unwrap().interrupt();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn enter(toplevel: &mut Toplevel, text: &str) -> (Status, String) {
    let mut answers = String::new();
    let status = toplevel.enter(&Reader::default().read(text.as_bytes())[0], &mut |reply| {
        if let Reply::Answer(text) = reply {
            answers += &text;
        }
    });
    (status, answers)
}

#[test]
fn an_interrupted_phrase_loses_nothing() {
    let (wire, errors) = (Arc::new(OnceLock::new()), Capture::default());
    let host = Host::captured(Vec::new(), b"", &errors, &errors);
    let host = Host { stdout: Box::new(Tripwire(wire.clone())), ..host };
    let mut toplevel = Toplevel::new(Options::default(), host).unwrap();
    wire.get_or_init(|| toplevel.interrupter());

    enter(&mut toplevel, "let count = ref 0;;");
    let endless = [
        "while true do () done",
        "let rec f () = f () in f ()",
        "let rec ring = 1 :: ring in ring = ring",
        "try while true do () done with _ -> ()",
    ];
    for body in endless {
        let phrase = format!("let count = incr count; print_newline (); {body};;");
        assert_eq!(enter(&mut toplevel, &phrase), (Status::Failed, "Interrupted.\n".into()));
    }
    toplevel.interrupter().interrupt();
    assert_eq!(enter(&mut toplevel, "!count;;"), (Status::Done, "- : int = 4\n".into()));
}
