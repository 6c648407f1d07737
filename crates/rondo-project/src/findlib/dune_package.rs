//! The `dune-package` files that dune installs. They say more than the `META` beside them.

use std::path::Path;

use super::{Described, Description};
use crate::sexp::{self, Sexp};

/// The libraries of a package, or `None` if the file is damaged or defers to `META`.
pub(super) fn describe(bytes: &[u8], folder: &Path) -> Option<Vec<(String, Described)>> {
    let parsed = sexp::parse(bytes);
    let is_usable = parsed.errors.is_empty()
        && sexp::named(&parsed.forms, "lang").is_some()
        && sexp::named(&parsed.forms, "use_meta").is_none();
    let entry = |form: &Sexp| match form.head()? {
        "library" => library(form, folder),
        "deprecated_library_name" => {
            let renamed = Described::Renamed(form.value("new_public_name")?.to_owned());
            Some((form.value("old_public_name")?.to_owned(), renamed))
        }
        _ => None,
    };
    is_usable.then(|| parsed.forms.iter().filter_map(entry).collect())
}

fn archives(library: &Sexp) -> Vec<String> {
    let files = library.field("archives").map_or(&[][..], |archives| archives.values("byte"));
    files.iter().filter_map(|file| Some(file.text()?.rsplit('/').next()?.to_owned())).collect()
}

fn library(form: &Sexp, package_folder: &Path) -> Option<(String, Described)> {
    let name = form.value("name")?;
    let mut folder = package_folder.to_owned();
    folder.extend(name.split('.').skip(1));
    if name.contains(".__private__.") {
        folder.push(".public_cmi");
    }
    let names =
        |field| form.values(field).iter().filter_map(Sexp::text).map(str::to_owned).collect();
    let mut description = Description {
        folder,
        requires: names("implements"),
        re_exports: Vec::new(),
        ppx_runtime: names("ppx_runtime_deps"),
        main_module: form.value("main_module_name").map(str::to_owned),
        archives: archives(form),
        runs_inline_tests: form.field("inline_tests.backend").is_some(),
    };
    for requirement in form.values("requires") {
        let re_exported = requirement.arguments().first().and_then(Sexp::text);
        description.requires.extend(requirement.text().or(re_exported).map(str::to_owned));
        description.re_exports.extend(re_exported.map(str::to_owned));
    }
    Some((name.to_owned(), Described::Library(description)))
}
