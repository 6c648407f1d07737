//! Rondo's standard library: ML sources, embedded in the binary.
//!
//! The crate maps the name of a file in `ml/` to its text, and knows nothing of any stage.
//!
//! The sources keep to these conventions:
//!
//! - Every module has both a `.ml` and a `.mli` file.
//! - `Stdlib` is opened in every file but itself and `CamlinternalFormatBasics`. It ends with an
//!   alias for each public module, and otherwise uses none.
//! - Primitives have OCaml 5.3's names and meanings, unless they start with `rondo_`. Values have
//!   OCaml's layout, but for records of floats, whose fields are boxed.
//! - At run time a format is its own text, which `CamlinternalFormat` parses.
//! - An exception of a public module prints as `Stdlib.Queue.Empty`, and one of a `Camlinternal…`
//!   module without the prefix.
//!
//! The programs in `test_data/library` exercise the library. Their expected output is OCaml 5.3's.

/// Pairs each module's two files with their contents.
macro_rules! embed {
    ($($module:literal)*) => {
        &[$(
            (concat!($module, ".ml"), include_str!(concat!("../ml/", $module, ".ml"))),
            (concat!($module, ".mli"), include_str!(concat!("../ml/", $module, ".mli"))),
        )*]
    };
}

static FILES: &[(&str, &str)] = embed! {
    "arg" "array" "arrayLabels" "atomic" "bigarray" "bool" "buffer" "bytes" "bytesLabels" "callback"
    "camlinternalBigarray" "camlinternalDirective" "camlinternalFormat" "camlinternalFormatBasics"
    "camlinternalLayout" "camlinternalLazy" "camlinternalOO" "camlinternalScanner" "camlinternalWeakTable" "char"
    "complex" "condition" "digest" "domain" "dynarray" "effect" "either" "ephemeron" "filename"
    "float" "format" "fun" "gc" "hashtbl" "in_channel" "int" "int32" "int64" "lazy" "lexing" "list"
    "listLabels" "map" "marshal" "moreLabels" "mutex" "nativeint" "obj" "oo" "option" "out_channel"
    "parsing" "printexc" "printf" "queue" "random" "result" "scanf" "semaphore" "seq" "set" "stack"
    "stdLabels" "stdlib" "string" "stringLabels" "sys" "type" "uchar" "unit" "weak"
};

/// The text of a library file, such as `list.mli`.
pub fn source(file_name: &str) -> Option<&'static str> {
    FILES.iter().find(|(name, _)| *name == file_name).map(|(_, text)| *text)
}

/// The names of all library files.
pub fn file_names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|(name, _)| *name)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{file_names, source};

    #[test]
    fn every_file_of_the_folder_is_embedded() {
        let on_disk: BTreeSet<String> =
            std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/ml"))
                .unwrap()
                .map(|entry| entry.unwrap().file_name().into_string().unwrap())
                .collect();
        assert_eq!(on_disk, file_names().map(String::from).collect());
    }

    #[test]
    fn stdlib_has_an_alias_for_exactly_the_public_modules() {
        let aliased: BTreeSet<String> = source("stdlib.mli")
            .unwrap()
            .lines()
            .filter_map(|line| line.strip_prefix("module ")?.split_once(" = "))
            .map(|(_, module)| format!("{}{}", module[..1].to_lowercase(), &module[1..]))
            .collect();
        let public: BTreeSet<String> = file_names()
            .filter_map(|name| name.strip_suffix(".mli"))
            .filter(|module| *module != "stdlib" && !module.starts_with("camlinternal"))
            .map(String::from)
            .collect();
        assert_eq!(aliased, public);
    }

    #[test]
    fn an_unknown_file_has_no_source() {
        assert_eq!(source("list"), None);
        assert_eq!(source("unix.ml"), None);
    }
}
