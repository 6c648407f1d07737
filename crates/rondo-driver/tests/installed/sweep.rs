//! The sweep: every compiled interface of some installed packages is matched against its own type,
//! and in both directions against the `.mli` beside it.
//!
//! ```text
//! cargo test -p rondo-driver --test installed -- --ignored --nocapture
//! ```
//!
//! sweeps those of [`PACKAGES`] that are installed, or the ones that `RONDO_PACKAGES` lists.
//! `RONDO_UNITS` may list the only units to look at.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use rondo_driver::{Format, Options, Session};
use rondo_project::{Disk, Installation, Packages};

use crate::support::installation;

const PACKAGES: &str = "stdlib unix str threads dynlink runtime_events ocamldoc compiler-libs \
    base batteries lwt ppxlib tyxml yojson zarith cmdliner re alcotest ocamlgraph";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    MatchesItself,
    MatchesItsSource,
    /// OCaml rejects the match too: the `.mli` needs a rewriter or a flag, or is another file's.
    SourceIsUnusable,
    Miss,
}

/// One folder of compiled units.
struct Library {
    name: String,
    folder: PathBuf,
    /// Its own folder, and those of all that it requires.
    includes: Vec<PathBuf>,
    units: Vec<String>,
}

#[test]
fn some_units_of_the_standard_library_match_their_sources() {
    let Some(installation) = installation() else { return };
    let mut library = libraries(&installation, "stdlib").remove(0);
    let wanted = ["Stdlib__Map", "Stdlib__Seq", "Stdlib__Bigarray", "CamlinternalFormatBasics"];
    library.units.retain(|unit| wanted.contains(&unit.as_str()));
    let expected = [(Outcome::MatchesItself, 4), (Outcome::MatchesItsSource, 4)];
    assert_eq!(library.sweep(), BTreeMap::from(expected));
}

#[test]
#[ignore = "it takes minutes"]
fn every_unit_matches_itself_and_its_source() {
    let Some(installation) = installation() else { return };
    let names = env::var("RONDO_PACKAGES").unwrap_or(PACKAGES.to_owned());
    let (mut total, mut folders) = (BTreeMap::new(), Vec::new());
    for library in names.split_whitespace().flat_map(|name| libraries(&installation, name)) {
        if !folders.contains(&library.folder) {
            let counts = library.sweep();
            println!("{}: {} units, {counts:?}", library.name, library.units.len());
            counts.into_iter().for_each(|(it, count)| *total.entry(it).or_insert(0) += count);
            folders.push(library.folder);
        }
    }
    println!("in all: {total:?}");
    assert!(total.contains_key(&Outcome::MatchesItself) && !total.contains_key(&Outcome::Miss));
}

/// The package, if it is installed, and those in the folders below it.
fn libraries(installation: &Installation, name: &str) -> Vec<Library> {
    let mut packages = Packages::new(&Disk, Some(installation));
    let Ok(id) = packages.find(name) else { return Vec::new() };
    let folder = packages.get(id).folder.clone();
    let includes = packages.closure(&[id]).into_iter().map(|it| packages.get(it).folder.clone());
    let files = fs::read_dir(&folder).unwrap().map(|it| it.unwrap().file_name());
    let mut files: Vec<String> = files.filter_map(|name| name.into_string().ok()).collect();
    files.sort();
    let wanted = env::var("RONDO_UNITS").ok();
    let units = files.iter().filter_map(|file| file.strip_suffix(".cmi")).map(capitalised);
    let units =
        units.filter(|unit| wanted.as_ref().is_none_or(|it| it.split(' ').any(|it| it == unit)));
    let inner = files.iter().filter(|file| folder.join(file).is_dir());
    let inner = inner.flat_map(|file| libraries(installation, &format!("{name}.{file}")));
    let (name, folder) = (name.to_owned(), folder.clone());
    let own = Library { name, folder, includes: includes.collect(), units: units.collect() };
    [own].into_iter().chain(inner).collect()
}

fn capitalised(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

fn uncapitalised(name: &str) -> String {
    name[..1].to_lowercase() + &name[1..]
}

impl Library {
    fn sweep(&self) -> BTreeMap<Outcome, usize> {
        let mut options = Options::default();
        // `ocamlc` finds these two unasked.
        options.packages = [&self.name, "str", "unix"].map(str::to_owned).into();
        let (mut session, mut counts) = (Session::in_memory(options), BTreeMap::new());
        for unit in &self.units {
            let own = format!("module Copy : module type of {unit} = struct include {unit} end");
            let programs = [
                (Some(own), Outcome::MatchesItself),
                (self.against_source(unit), Outcome::MatchesItsSource),
            ];
            for (program, success) in programs {
                let Some(program) = program else { continue };
                session.set_file("sweep.ml", program.clone());
                let report = session.check(&["sweep.ml"]).unwrap();
                let outcome = if !report.has_errors() {
                    success
                } else if success == Outcome::MatchesItsSource && !self.ocaml_accepts(&program) {
                    Outcome::SourceIsUnusable
                } else {
                    Outcome::Miss
                };
                if outcome != success {
                    let text = report.render(Format::Short);
                    let error = text.lines().find(|line| line.contains(": error["));
                    println!("  {outcome:?} {unit}: {}", error.unwrap_or_default());
                }
                *counts.entry(outcome).or_insert(0) += 1;
            }
        }
        counts
    }

    /// A program that matches the unit against its `.mli`, and that against the unit.
    fn against_source(&self, unit: &str) -> Option<String> {
        let (wrapper, member) = unit.split_once("__").unwrap_or(("", unit));
        let stem = (!member.is_empty()).then(|| uncapitalised(member))?;
        let names = [stem.as_str(), member].map(|stem| self.folder.join(format!("{stem}.mli")));
        let text = names.iter().find_map(|path| fs::read(path).ok())?;
        let aliases = [format!("{wrapper}__"), wrapper.to_owned(), format!("{unit}__")];
        let exists = |name: &&String| {
            !name.is_empty() && self.folder.join(format!("{}.cmi", uncapitalised(name))).exists()
        };
        let aliases = aliases.iter().find(exists);
        let open = aliases.map(|name| format!("open {name}")).unwrap_or_default();
        Some(format!(
            "module type Compiled = module type of {unit}\n\
             module type Written = sig {open}\n# 1 \"{stem}.mli\"\n{}\n# 1 \"sweep.ml\"\nend\n\
             module Forth : Written = {unit}\n\
             module Back (Source : Written) : Compiled = Source\n",
            String::from_utf8_lossy(&text)
        ))
    }

    fn ocaml_accepts(&self, program: &str) -> bool {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("sweep.ml"), program).unwrap();
        let mut ocamlc = Command::new("ocamlc");
        for include in self.includes.iter().filter(|it| !it.join("stdlib.cmi").exists()) {
            ocamlc.arg("-I").arg(include);
        }
        let ocamlc = ocamlc.args(["-stop-after", "typing", "-c", "sweep.ml"]).current_dir(&folder);
        ocamlc.output().unwrap().status.success()
    }
}
