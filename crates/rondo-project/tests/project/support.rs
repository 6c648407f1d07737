//! Trees of files from text, and workspaces as text.

use std::fmt::Write;
use std::path::Path;

use expect_test::Expect;
use rondo_project::{
    Environment, Files, LibraryId, Module, Origin, Overlay, Place, Problem, Source, Stanza, Status,
    Workspace,
};

/// OCaml 4.14 without findlib, as `/ocaml/bin` on the `PATH` finds it.
pub(crate) const OCAML: &str = r#"
    /ocaml/bin/ocamlc /ocaml/lib/ocaml/stdlib.cmi /ocaml/lib/ocaml/unix.cmi /ocaml/lib/ocaml/str.cmi
    /ocaml/lib/ocaml/threads/thread.cmi
    /ocaml/lib/ocaml/caml/version.h: #define OCAML_VERSION_STRING "4.14.2"
"#;

/// A line is `FILE: CONTENTS`, or `| MORE CONTENTS`, or some empty files. Relative paths are under
/// `/p`. Each file is newer than those above it.
pub(crate) fn tree(text: &str) -> Overlay {
    let mut files: Vec<(&str, String)> = Vec::new();
    for line in text.lines().map(str::trim) {
        if let Some(more) = line.strip_prefix("| ") {
            write!(files.last_mut().unwrap().1, "\n{more}").unwrap();
        } else if let Some((file, contents)) = line.split_once(": ") {
            files.push((file, contents.to_owned()));
        } else {
            files.extend(line.split_whitespace().map(|file| (file, String::new())));
        }
    }
    let mut overlay = Overlay::in_memory();
    for (file, contents) in files {
        overlay.set(Path::new("/p").join(file), contents);
    }
    overlay
}

/// Adds OCaml, and a `dune-project` unless the text has its own.
pub(crate) fn project(text: &str) -> Overlay {
    tree(&format!("{OCAML}\ndune-project: (lang dune 3.0)\n{text}"))
}

pub(crate) fn read(files: &dyn Files) -> Workspace {
    Workspace::read(files, &Environment::default().with("PATH", "/ocaml/bin"), Path::new("/p"))
}

/// Shows each stanza with what `details` says of it, and then every problem.
pub(crate) fn check(
    text: &str,
    details: impl Fn(&Workspace, &Stanza) -> Vec<String>,
    expected: Expect,
) {
    let files = project(text);
    let workspace = read(&files);
    let mut shown = String::new();
    for stanza in &workspace.stanzas {
        let status = match stanza.status {
            Status::Ready => String::new(),
            Status::Blocked(id) => format!(" blocked by {}", workspace.stanza(id).names.join(" ")),
            status => format!(" {status:?}").to_lowercase(),
        };
        writeln!(shown, "{} in /{}{status}", stanza.names.join(" "), short(&stanza.folder))
            .unwrap();
        if stanza.status == Status::Ready {
            details(&workspace, stanza)
                .iter()
                .for_each(|line| writeln!(shown, "  {line}").unwrap());
        }
        let unbuilt = stanza.unbuilt_sources();
        for problem in stanza.problems.iter().chain(&unbuilt) {
            writeln!(shown, "  {}", show_problem(&files, problem)).unwrap();
        }
    }
    for problem in &workspace.problems {
        writeln!(shown, "{}", show_problem(&files, problem)).unwrap();
    }
    expected.assert_eq(&shown);
}

pub(crate) fn check_outline(text: &str, expected: Expect) {
    check(text, |_, _| Vec::new(), expected);
}

pub(crate) fn check_modules(text: &str, expected: Expect) {
    check(text, |_, stanza| stanza.modules.iter().map(show_module).collect(), expected);
}

fn show_module(module: &Module) -> String {
    let marks = [
        (module.stands_for_group, "stands for its group"),
        (module.is_private, "private"),
        (module.is_virtual, "virtual"),
        (module.has_empty_interface, "empty interface"),
    ];
    let marks = marks.into_iter().filter(|(holds, _)| *holds).map(|(_, mark)| mark.to_owned());
    let parts: Vec<String> = module.sources().map(show_source).chain(marks).collect();
    format!("{} as {}: {}", module.path.join("."), module.unit, parts.join(", "))
}

fn show_source(source: &Source) -> String {
    let origin = match &source.origin {
        Origin::Written => return short(&source.path),
        Origin::Copied(_) => "copied".to_owned(),
        Origin::Selected(_) => "selected".to_owned(),
        Origin::Generated(generator, _) => format!("{generator:?}").to_lowercase(),
    };
    format!("{} ({origin})", short(&source.path))
}

fn show_problem(files: &dyn Files, Problem { place, fault }: &Problem) -> String {
    let place = format!("{} `{}`", short(&place.file), excerpt(files, place));
    format!("{:?} at {place}: {}\n    help: {}", fault.severity(), fault.message(), fault.help())
}

fn excerpt(files: &dyn Files, place: &Place) -> String {
    let bytes = files.read(&place.file).unwrap();
    String::from_utf8_lossy(&bytes[place.range.start as usize..place.range.end as usize])
        .into_owned()
}

pub(crate) fn short(path: &Path) -> String {
    path.strip_prefix("/p").unwrap_or(path).display().to_string()
}

pub(crate) fn library_name(workspace: &Workspace, library: LibraryId) -> String {
    match library {
        LibraryId::Workspace(id) => format!("/{}", short(&workspace.stanza(id).folder)),
        LibraryId::Installed(id) => workspace.package(id).name.clone(),
    }
}
