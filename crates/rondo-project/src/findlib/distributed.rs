//! The libraries that come with the compiler. Before OCaml 5, only findlib has `META` files for
//! them, so this table stands in where it is not installed.

use std::path::Path;

use super::{Described, Description};
use crate::Files;

struct Distributed {
    name: &'static str,
    /// Its folder under the standard library's. Older releases keep some in that folder itself.
    folder: &'static str,
    /// A file that shows where it is, and that it is installed.
    witness: &'static str,
    requires: &'static [&'static str],
}

const fn library(
    name: &'static str,
    folder: &'static str,
    witness: &'static str,
    requires: &'static [&'static str],
) -> Distributed {
    Distributed { name, folder, witness, requires }
}

const LIBRARIES: &[Distributed] = &[
    library("stdlib", "", "stdlib.cmi", &[]),
    library("bytes", "", "stdlib.cmi", &[]),
    library("seq", "", "stdlib.cmi", &[]),
    library("uchar", "", "stdlib.cmi", &[]),
    library("bigarray", "", "stdlib.cmi", &[]),
    library("unix", "unix", "unix.cmi", &[]),
    library("str", "str", "str.cmi", &[]),
    library("dynlink", "dynlink", "dynlink.cmi", &[]),
    library("runtime_events", "runtime_events", "runtime_events.cmi", &[]),
    library("threads", "threads", "thread.cmi", &["unix"]),
    library("threads.posix", "threads", "thread.cmi", &["unix"]),
    library("ocamldoc", "ocamldoc", "odoc_info.cmi", &["compiler-libs"]),
    library("compiler-libs", "compiler-libs", "parsetree.cmi", &[]),
    library("compiler-libs.common", "compiler-libs", "parsetree.cmi", &["compiler-libs"]),
    library("compiler-libs.bytecomp", "compiler-libs", "parsetree.cmi", &["compiler-libs.common"]),
    library("compiler-libs.optcomp", "compiler-libs", "parsetree.cmi", &["compiler-libs.common"]),
    library(
        "compiler-libs.toplevel",
        "compiler-libs",
        "parsetree.cmi",
        &["compiler-libs.bytecomp"],
    ),
];

/// The file that has a library's code, if it has any.
fn archive(library: &str) -> Option<String> {
    match library.split_once('.') {
        None if library == "stdlib" => None,
        None => Some(format!("{library}.cma")),
        Some(("compiler-libs", part)) => Some(format!("ocaml{part}.cma")),
        Some((library, _)) => archive(library),
    }
}

/// The compiler's libraries under the top-level name `package`.
pub(super) fn describe(
    files: &dyn Files,
    library_folder: &Path,
    package: &str,
) -> Vec<(String, Described)> {
    let describe = |library: &Distributed| {
        let folders = [library_folder.join(library.folder), library_folder.to_owned()];
        let folder = folders.iter().find(|folder| files.is_file(&folder.join(library.witness)))?;
        let description = Description {
            folder: folder.components().collect(),
            requires: library.requires.iter().map(|&name| name.to_owned()).collect(),
            archives: archive(library.name)
                .filter(|it| files.is_file(&folder.join(it)))
                .into_iter()
                .collect(),
            ..Description::default()
        };
        Some((library.name.to_owned(), Described::Library(description)))
    };
    let own = LIBRARIES.iter().filter(|library| library.name.split('.').next() == Some(package));
    own.filter_map(describe).collect()
}
