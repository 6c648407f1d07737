//! Finds the installation of OCaml that dune would use, from the layout of its files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::meta::Meta;
use crate::files::{join, read_text};
use crate::{Environment, Files};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Installation {
    /// The standard library's folder, as `ocamlc -where` prints it.
    pub library_folder: PathBuf,
    /// Such as `5.3.0`. `None` if the installation lacks the files that state it.
    pub version: Option<String>,
    /// The folder of `ocamlc` and `ocamlopt`, if it was found.
    pub program_folder: Option<PathBuf>,
    /// Where packages are looked for, in order.
    pub search_path: Vec<PathBuf>,
    /// The settings in `Makefile.config`.
    pub(crate) configuration: BTreeMap<String, String>,
}

impl Installation {
    /// Takes the compiler on the `PATH`, with the library that `OCAMLLIB` names if it is set. With
    /// neither, as in an editor that was started outside a shell, it takes the switch that opam
    /// would choose in the folder `near`.
    pub fn find(files: &dyn Files, environment: &Environment, near: &Path) -> Option<Installation> {
        let on_path =
            environment.folders("PATH").iter().find_map(|folder| compiler_in(files, folder));
        let switch = match on_path {
            Some(_) => environment.path("OPAM_SWITCH_PREFIX"),
            None => opam_switch(files, environment, near),
        };
        let compiler =
            on_path.clone().or_else(|| compiler_in(files, &switch.as_ref()?.join("bin")));
        let resolved = compiler.as_ref().map(|compiler| files.resolve(compiler));
        let prefix = resolved.as_deref().and_then(|compiler| compiler.parent()?.parent());

        let named = environment.path("OCAMLLIB").or_else(|| environment.path("CAMLLIB"));
        let library_folder = named
            .filter(|folder| holds_library(files, folder))
            .or_else(|| library_under(files, prefix?))
            .or_else(|| files.ask_library_folder(on_path.as_ref()?))?;

        // A findlib of another prefix would bring packages that another compiler has built.
        let own_prefix = prefix.filter(|prefix| files.resolve(&library_folder).starts_with(prefix));
        let prefixes: Vec<&Path> = switch.as_deref().into_iter().chain(own_prefix).collect();
        Some(Installation {
            version: version(files, &library_folder),
            program_folder: compiler.as_deref().and_then(Path::parent).map(Path::to_owned),
            search_path: search_path(files, environment, &prefixes, &library_folder),
            configuration: configuration(files, &library_folder),
            library_folder,
        })
    }

    /// The libraries that the compiler finds unasked. Before OCaml 5 they lie in its own folder.
    pub fn implied_folders(&self, files: &dyn Files) -> Vec<PathBuf> {
        let folder = |name: &str| {
            let folder = self.library_folder.join(name);
            files.is_file(&folder.join(format!("{name}.cmi"))).then_some(folder)
        };
        ["dynlink", "str", "unix"].into_iter().filter_map(folder).collect()
    }

    /// The first two numbers of the version.
    pub fn release(&self) -> Option<(u32, u32)> {
        let mut numbers = self.version.as_ref()?.split(|c: char| !c.is_ascii_digit());
        Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
    }
}

fn compiler_in(files: &dyn Files, folder: &Path) -> Option<PathBuf> {
    let compiler = folder.join(format!("ocamlc{}", std::env::consts::EXE_SUFFIX));
    files.is_file(&compiler).then_some(compiler)
}

fn holds_library(files: &dyn Files, folder: &Path) -> bool {
    files.is_file(&folder.join("stdlib.cmi"))
}

fn library_under(files: &dyn Files, prefix: &Path) -> Option<PathBuf> {
    let usual = ["lib/ocaml", "lib64/ocaml"].map(|folder| prefix.join(folder));
    // Debian has `lib/TRIPLE/ocaml/VERSION` from OCaml 5 on.
    let multiarch = || {
        let folder = prefix.join(format!("lib/{}-linux-gnu/ocaml", std::env::consts::ARCH));
        let versions = files.list(&folder).into_iter().map(|entry| folder.join(entry.name));
        versions.filter(|folder| holds_library(files, folder)).max()
    };
    usual.into_iter().find(|folder| holds_library(files, folder)).or_else(multiarch)
}

fn opam_switch(files: &dyn Files, environment: &Environment, near: &Path) -> Option<PathBuf> {
    let local = || {
        let mut switches = near.ancestors().map(|folder| folder.join("_opam"));
        switches.find(|switch| compiler_in(files, &switch.join("bin")).is_some())
    };
    let root =
        environment.path("OPAMROOT").or_else(|| Some(environment.path("HOME")?.join(".opam")));
    let named = |name: &str| match Path::new(name).has_root() {
        true => Some(Path::new(name).join("_opam")),
        false => Some(root.as_ref()?.join(name)),
    };
    let default = || {
        let settings = read_text(files, &root.as_ref()?.join("config"))?;
        let name = settings.lines().find_map(|line| line.strip_prefix("switch:"))?;
        named(name.trim().trim_matches('"'))
    };
    environment
        .path("OPAM_SWITCH_PREFIX")
        .or_else(|| named(environment.text("OPAMSWITCH")?))
        .or_else(local)
        .or_else(default)
}

fn version(files: &dyn Files, library: &Path) -> Option<String> {
    let in_header = || {
        let header = read_text(files, &library.join("caml/version.h"))?;
        let line = header.lines().find(|line| line.contains("OCAML_VERSION_STRING"))?;
        Some(line.split('"').nth(1)?.to_owned())
    };
    let in_file = || Some(read_text(files, &library.join("VERSION"))?.lines().next()?.to_owned());
    in_header().or_else(in_file)
}

fn configuration(files: &dyn Files, library: &Path) -> BTreeMap<String, String> {
    let text = read_text(files, &library.join("Makefile.config")).unwrap_or_default();
    let settings =
        text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('='));
    settings.map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned())).collect()
}

fn search_path(
    files: &dyn Files,
    environment: &Environment,
    prefixes: &[&Path],
    library: &Path,
) -> Vec<PathBuf> {
    let usual = prefixes.iter().flat_map(|prefix| {
        let settings =
            if *prefix == Path::new("/usr") { "/etc".into() } else { prefix.join("etc") };
        [
            prefix.join("lib/findlib.conf"),
            settings.join("findlib.conf"),
            settings.join("ocamlfind.conf"),
        ]
    });
    let mut candidates = environment.path("OCAMLFIND_CONF").into_iter().chain(usual);
    let configured = candidates.find_map(|file| configured_path(files, &file));
    // Without findlib, dune looks beside the standard library.
    let unconfigured = || {
        let switch = prefixes.first().map(|prefix| prefix.join("lib"));
        switch.into_iter().chain(library.parent().map(Path::to_owned)).collect()
    };

    let mut folders = Vec::new();
    let listed =
        environment.folders("OCAMLPATH").into_iter().chain(configured.unwrap_or_else(unconfigured));
    for folder in listed.chain([library.to_owned(), library.join("METAS")]) {
        if !folders.contains(&folder) {
            folders.push(folder);
        }
    }
    folders
}

/// The `path` of a `findlib.conf`, which has the syntax of `META`.
fn configured_path(files: &dyn Files, file: &Path) -> Option<Vec<PathBuf>> {
    let path = Meta::parse(&read_text(files, file)?)?.value("path")?;
    let beside = file.parent()?;
    Some(std::env::split_paths(&path).map(|folder| join(beside, folder)).collect())
}
