//! The names of dune's stanzas and fields. A misspelt one would otherwise be ignored, and show
//! only as errors in the sources.

use crate::Fault;
use crate::problem::nearest;
use crate::sexp::Sexp;

const WITH_MODULES: &str = "library executable executables test tests";

const OTHER_STANZAS: &str = "
    alias cinaps copy_files copy_files# coq.extraction coq.pp coq.theory cram data_only_dirs
    deprecated_library_name dirs documentation dynamic_include env external_variant files
    foreign_library generate_sites_module ignored_subdirs include include_subdirs install
    jbuild_version library_parameter mdx melange.emit menhir ocamllex ocamlyacc plugin
    rocq.extraction rocq.pp rocq.theory rule subdir toplevel vendored_dirs";

const FIELDS: &str = "
    action allow_overlapping_dependencies bootstrap_info build_if c_flags c_library_flags c_names
    ctypes cxx_flags cxx_names default_implementation deps embed_in_plugin_libraries
    empty_module_interface_if_absent enabled_if extra_objects flags forbidden_libraries
    foreign_archives foreign_stubs implements inline_tests inline_tests.backend install_c_headers
    instrumentation instrumentation.backend js_of_ocaml kind libraries library_flags link_deps
    link_executables link_flags lint locks modes modules modules_without_implementation name names
    no_dynlink no_keep_locs ocamlc_flags ocamlopt_flags optional package parameters ppx.driver
    ppx_runtime_libraries preprocess preprocessor_deps private_modules promote public_headers
    public_name public_names root_module self_build_stubs_archive special_builtin_support stdlib
    synopsis variant virtual_deps virtual_modules wasm_of_ocaml wrapped";

/// Fields that bring modules which only dune can write.
const UNFOLLOWED_FIELDS: [&str; 2] = ["ctypes", "parameters"];

pub(super) fn has_modules(stanza: &Sexp) -> bool {
    WITH_MODULES.split_ascii_whitespace().any(|name| stanza.head() == Some(name))
}

pub(super) fn check_stanza(stanza: &Sexp) -> Option<(&Sexp, Fault)> {
    let Some(name) = stanza.head() else {
        return Some((stanza, Fault::Expected("a stanza, such as `(library …)`")));
    };
    let known = WITH_MODULES.split_ascii_whitespace().chain(OTHER_STANZAS.split_ascii_whitespace());
    Some((&stanza.items()[0], unknown("stanza", name, known)?))
}

/// Checks the fields of a library or a program.
pub(super) fn check_fields(stanza: &Sexp) -> Vec<(&Sexp, Fault)> {
    let check = |field| {
        let Some(name) = Sexp::head(field) else {
            return Some((field, Fault::Expected("a field, such as `(libraries …)`")));
        };
        let may_repeat = matches!(name, "foreign_stubs" | "instrumentation");
        let fault =
            if !may_repeat && stanza.field(name).is_some_and(|first| first.range != field.range) {
                Fault::RepeatedField(name.to_owned())
            } else if UNFOLLOWED_FIELDS.contains(&name) {
                Fault::UnfollowedField(name.to_owned())
            } else if name.starts_with("melange.") {
                return None;
            } else {
                unknown("field", name, FIELDS.split_ascii_whitespace())?
            };
        Some((&field.items()[0], fault))
    };
    stanza.arguments().iter().filter_map(check).collect()
}

fn unknown(
    what: &'static str,
    name: &str,
    known: impl Iterator<Item = &'static str> + Clone,
) -> Option<Fault> {
    let is_known = known.clone().any(|known| known == name);
    (!is_known).then(|| Fault::UnknownName {
        what,
        name: name.to_owned(),
        near: nearest(name, known),
    })
}
