//! Compiles the sources in `test_data` with the `ocamlc` on the path.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub(crate) fn test_data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("test_data")
}

/// The bytes of the source's interface, or None if there is no OCaml. A first line such as
/// `(* flags: -opaque *)` gives options.
pub(crate) fn compile(name: &str) -> Option<Vec<u8>> {
    let source = fs::read_to_string(test_data().join(name)).unwrap();
    let flags = source.strip_prefix("(* flags:").and_then(|rest| rest.split("*)").next());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, &source).unwrap();

    let mut ocamlc = Command::new("ocamlc");
    ocamlc.current_dir(&folder).args(flags.unwrap_or("").split_whitespace()).args(["-c", name]);
    let output = match ocamlc.output() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            assert!(env::var_os("RONDO_REQUIRE_OCAML").is_none(), "there is no `ocamlc`");
            // The test harness would swallow what `eprintln!` prints.
            writeln!(io::stderr().lock(), "skipped {name}: there is no `ocamlc`").unwrap();
            return None;
        }
        output => output.unwrap(),
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(fs::read(path.with_extension("cmi")).unwrap())
}
