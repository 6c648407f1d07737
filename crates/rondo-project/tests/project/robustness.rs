//! No tree makes the reader panic or loop, and what it gives back always hangs together.

use std::fmt::Write;

use fastrand::Rng;
use rondo_project::{Files, LibraryId, Status, Workspace};

use crate::support::{project, read};

const SAMPLES: &[(&str, &str)] = &[
    ("dune-project", "(lang dune 3.0)\n(implicit_transitive_deps false)"),
    (
        "dune",
        "(dirs :standard \\ x{a,b}[0-9]*)\n(env (_ (flags :standard (:include more))))\n(include more)",
    ),
    (
        "more",
        "(subdir c (library (name c) (optional) (implements b) (enabled_if %{lib-available:a})))",
    ),
    (
        "a/dune",
        "(library (name a) (libraries (re_export b) p (select s.ml from (c !b -> x.ml) (-> x.ml)))\n (preprocess (per_module ((pps p -- \"%{profile}\\n\") x))))\n(copy_files# ../b/*.ml)",
    ),
    (
        "b/dune",
        "(include_subdirs qualified)\n(library (name b) (modules :standard \\ z) (virtual_modules y))\n(ocamllex l)\n(rule (deps (:d l.ml)) (action (copy %{d} z.ml)))\n(rule (write-file w.ml \"\\| é\n))",
    ),
    (
        "/ocaml/lib/p/META",
        "requires(mt,-x) += \"p.q unix\" package \"q\" (directory = \"^\" ppx_runtime_deps = \"r\")",
    ),
    ("/ocaml/lib/r/dune-package", "(lang dune 3.0) (library (name r) (requires (re_export str)))"),
];

/// Swaps words for others of the samples, which mostly keeps the syntax, or else changes bytes.
fn damage(rng: &mut Rng, text: &str) -> Vec<u8> {
    let split =
        |text: &'static str| text.split([' ', '(', ')', '\n']).filter(|word| !word.is_empty());
    let mut text = text.to_owned();
    for _ in 0..rng.usize(0..4) {
        let [old, new] = [(); 2].map(|()| {
            let words: Vec<&str> = split(rng.choice(SAMPLES).unwrap().1).collect();
            rng.choice(words).unwrap()
        });
        text = text.replacen(old, new, 1);
    }
    let mut bytes = text.into_bytes();
    let at = rng.usize(..bytes.len());
    match rng.u8(..12) {
        0 => bytes.truncate(at),
        1 => _ = bytes.remove(at),
        2 => bytes[at] = rng.u8(..),
        3 => bytes.insert(at, *rng.choice(b"()\"\\%{};\n").unwrap()),
        _ => {}
    }
    bytes
}

fn assert_coherent(files: &dyn Files, workspace: &Workspace) {
    let of_stanzas = workspace.stanzas.iter().flat_map(|stanza| &stanza.problems);
    for problem in workspace.problems.iter().chain(of_stanzas) {
        let (range, length) = (problem.place.range, files.read(&problem.place.file).unwrap().len());
        assert!(range.start <= range.end && range.end as usize <= length, "{problem:?}");
        assert!(!problem.fault.message().is_empty() && !problem.fault.help().is_empty());
    }
    for stanza in &workspace.stanzas {
        match stanza.status {
            Status::Broken => assert!(!stanza.problems.is_empty()),
            Status::Blocked(id) => assert_eq!(workspace.stanza(id).status, Status::Broken),
            Status::Disabled => assert!(stanza.problems.is_empty()),
            Status::Ready => {
                for (index, dependency) in stanza.closure.iter().enumerate() {
                    let LibraryId::Workspace(id) = dependency.library else { continue };
                    let library = workspace.stanza(id);
                    assert_eq!(library.status, Status::Ready);
                    let is_earlier = |required: &LibraryId| {
                        stanza.closure[..index].iter().any(|earlier| earlier.library == *required)
                    };
                    assert!(library.requires.iter().all(is_earlier));
                }
            }
        }
    }
}

#[test]
fn damaged_projects() {
    let mut ready = 0;
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let mut files = project("a/x.ml b/y.mli b/l.mll b/in/in.ml _build/default/b/l.ml");
        for (file, text) in SAMPLES {
            files.set(std::path::Path::new("/p").join(file), damage(&mut rng, text));
        }
        let workspace = read(&files);
        assert_coherent(&files, &workspace);
        ready += workspace.stanzas.iter().filter(|stanza| stanza.status == Status::Ready).count();
    }
    assert!(ready > 100, "only {ready} stanzas were left whole, so little was tested");
}

/// Reads a tree that must give at least one problem.
fn assert_refused(text: &str) {
    let files = project(text);
    let workspace = read(&files);
    assert_coherent(&files, &workspace);
    assert!(
        !workspace.problems.is_empty()
            || workspace.stanzas.iter().any(|stanza| !stanza.problems.is_empty())
    );
}

#[test]
fn huge_nesting() {
    assert_refused(&format!("dune: {}", "(".repeat(100_000)));
    assert_refused(&format!("dune: {}", "(\n| ".repeat(20_000)));
    assert_refused(&format!("dune: (subdir {} (library (name a)))", "a/".repeat(10_000)));
    assert_refused(&format!(
        "dune: (library (name a) (libraries p))\n/ocaml/lib/p/META: {}",
        "package \"p\" (".repeat(10_000)
    ));
}

#[test]
fn sets_and_includes_that_double() {
    let mut includes = "dune: (include 0)\n".to_owned();
    let mut flags = format!("{}dune: (library (name a))\n", "a/".repeat(20));
    for depth in 0..20 {
        writeln!(includes, "{depth}: (include {0}) (include {0})", depth + 1).unwrap();
        writeln!(flags, "{}dune: (env (_ (flags :standard :standard)))", "a/".repeat(depth))
            .unwrap();
    }
    assert_refused(&format!("{includes}20"));
    assert_refused(&flags);
}

#[test]
fn copies_that_go_round() {
    assert_refused("dune: (library (name a)) (rule (copy a.ml b.ml)) (rule (copy b.ml a.ml))");
}

#[test]
fn a_glob_does_not_backtrack() {
    let (glob, name) = ("*{a,a}".repeat(50), "a".repeat(200));
    let files = project(&format!(
        "dune: (dirs {glob}b {})\n{name}/dune: (library (name a))",
        "{".repeat(10_000)
    ));
    assert_eq!(read(&files).stanzas, []);
}

#[cfg(unix)]
#[test]
fn symbolic_links_that_go_round() {
    use rondo_project::{Environment, Overlay};

    let root = tempfile::tempdir().unwrap();
    let path = |name| root.path().join(name);
    for folder in ["a", "b", "_real"] {
        std::fs::create_dir(path(folder)).unwrap();
    }
    for (target, link) in
        [("..", "a/up"), ("../b", "a/b"), ("../a", "b/a"), ("self", "self"), ("_real", "lib")]
    {
        std::os::unix::fs::symlink(target, path(link)).unwrap();
    }
    std::fs::write(path("_real/dune"), "(library (name lib))").unwrap();
    let mut files = Overlay::on_disk();
    files.set(path("lib/unsaved.ml"), "");

    let workspace = Workspace::read(&files, &Environment::default(), root.path());
    let [stanza] = &workspace.stanzas[..] else { panic!("{:?}", workspace.stanzas) };
    assert_eq!(stanza.modules[0].unit, "Lib__Unsaved");
}
