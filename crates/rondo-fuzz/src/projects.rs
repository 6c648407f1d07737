//! Damaged `dune` and `META` files, for the reader of projects.

use std::ops::Range;
use std::path::Path;

use fastrand::Rng;
use rondo_project::{Environment, Files, Module, Overlay, Problem, Workspace};

use crate::judge::Verdict;
use crate::mutate::pick;
use crate::program::{File, Program};

/// A project, and an installation of OCaml. A line `--- NAME` starts each file.
const SAMPLE: &str = include_str!("projects.txt");

/// The sample, with a few words or forms dropped or put in the place of others, or bytes changed.
pub(crate) fn damaged(rng: &mut Rng) -> Program {
    let file = |part: &str| {
        let (name, text) = part.split_once('\n')?;
        Some(File { name: name.to_owned(), bytes: text.into() })
    };
    let mut files: Vec<File> = SAMPLE.split("--- ").filter_map(file).collect();
    let written: Vec<usize> = (0..files.len()).filter(|&it| !files[it].bytes.is_empty()).collect();
    for _ in 0..*pick(&[1, 1, 2, 3, 8], rng) {
        let donor = &files[*pick(&written, rng)].bytes;
        let replacement = match rng.u8(..8) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => vec![*pick(b"()\"\\%{};\n", rng)],
            _ => donor[piece(donor, rng)].to_vec(),
        };
        let bytes = &mut files[*pick(&written, rng)].bytes;
        bytes.splice(piece(bytes, rng), replacement);
    }
    Program { files, ..Program::default() }
}

/// The word or the form in parentheses that lies at a random place.
fn piece(text: &[u8], rng: &mut Rng) -> Range<usize> {
    let (at, ends_word) = (rng.usize(..=text.len()), |byte: &u8| b" \n()".contains(byte));
    if text.get(at) != Some(&b'(') {
        let start = text[..at].iter().rposition(ends_word).map_or(0, |before| before + 1);
        return start..text[at..].iter().position(ends_word).map_or(text.len(), |it| at + it);
    }
    let mut depth = 0;
    let closes = |&byte: &u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    at..text[at..].iter().position(closes).map_or(text.len(), |it| at + it + 1)
}

/// Reads the project in memory, and asks of it what the driver would.
pub(crate) fn read(program: &Program) -> Result<Verdict, String> {
    let (mut files, root) = (Overlay::in_memory(), Path::new("/project"));
    for file in &program.files {
        files.set(Path::new("/").join(&file.name), file.bytes.clone());
    }
    let workspace =
        Workspace::read(&files, &Environment::default().with("PATH", "/ocaml/bin"), root);
    let mut problems = workspace.problems.clone();
    for stanza in &workspace.stanzas {
        problems.extend(stanza.problems.iter().cloned().chain(stanza.unbuilt_sources()));
        if stanza.units().len() < stanza.modules.len() {
            return Err("a module has no unit".to_owned());
        }
        workspace.programs_in(&stanza.folder);
        for source in stanza.modules.iter().flat_map(Module::sources) {
            workspace.select_file(&source.path);
        }
    }
    problems.iter().try_for_each(|problem| inspect(&files, problem))?;
    let is_whole = workspace.select_folder(&files, root).is_some_and(|it| it.problems.is_empty());
    Ok(if is_whole { Verdict::Accepted } else { Verdict::Rejected })
}

fn inspect(files: &Overlay, Problem { place, fault }: &Problem) -> Result<(), String> {
    let length = files.read(&place.file).map_or(0, |bytes| bytes.len());
    if place.range.start > place.range.end || place.range.end as usize > length {
        return Err(format!("a problem lies outside its file: {}", fault.message()));
    }
    if fault.help().is_empty() { Err("a problem has no remedy".to_owned()) } else { Ok(()) }
}
