//! Stand-ins for the parsers whose types Menhir infers.
//!
//! To infer them, dune compiles the parser's siblings, which need the plan. So the plan cannot wait
//! for the parser. Menhir's table back end needs no types, and its output has the same interface and
//! mentions the same siblings. That is all that the plan asks of a file that OCaml compiles.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use rondo_project::{Cache, Fault, Freshness, Grammar, Module, Preprocess, Problem};

/// The flags that bear on the interface, and how many words each takes.
const KEPT_FLAGS: [(&str, usize); 3] =
    [("--external-tokens", 1), ("--stdlib", 1), ("--no-stdlib", 0)];

/// What the table back end adds to an interface starts with this.
const INCREMENTAL_PART: &str = "\nmodule MenhirInterpreter";

/// Has an inferred parser read from its stand-in, unless its grammar is not built.
pub(crate) fn stand_in(module: &mut Module, cache: &Cache) -> Result<(), Problem> {
    let Module {
        grammar: Some(grammar),
        implementation: Some(code),
        interface: Some(interface),
        ..
    } = module
    else {
        return Ok(());
    };
    if grammar.inputs.iter().flat_map(|it| &it.build).any(|it| it.freshness != Freshness::Fresh) {
        return Ok(());
    }
    let mut write = || -> io::Result<()> {
        let texts = generate(grammar, &code.name, cache)?;
        for (source, text) in
            [&mut *interface, &mut *code].into_iter().zip(texts.splitn(2, |&it| it == 0))
        {
            (source.path, source.build) = (cache.0.join(&source.name), None);
            source.path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(&source.path, text)?;
        }
        Ok(())
    };
    write().map_err(|cause| {
        let fault = Fault::CannotPreprocess { program: "menhir".into(), reason: cause.to_string() };
        fault.at(grammar.place.clone())
    })?;
    module.preprocess = Preprocess::None;
    Ok(())
}

/// The interface, a zero byte, and the implementation.
fn generate(grammar: &Grammar, name: &Path, cache: &Cache) -> io::Result<Vec<u8>> {
    let mut command = Command::new(find_menhir());
    for (at, flag) in grammar.flags.iter().enumerate() {
        let words = KEPT_FLAGS.iter().find(|it| it.0 == flag).map_or(0, |it| 1 + it.1);
        command.args(grammar.flags[at..].iter().take(words));
    }
    command.args(["--table", "--base", "parser"]).args(grammar.inputs.iter().map(|it| &it.path));
    let inputs: Vec<Vec<u8>> =
        grammar.inputs.iter().map(|it| fs::read(&it.path)).collect::<io::Result<_>>()?;
    let texts =
        cache.remember(&name.join("parser"), &mut command, &inputs.concat(), |command| {
            let folder = tempfile::tempdir()?;
            let ended = command.current_dir(&folder).stdin(Stdio::null()).output()?;
            if !ended.status.success() {
                return Err(io::Error::other(
                    String::from_utf8_lossy(&ended.stderr).trim().to_owned(),
                ));
            }
            let read = |name| fs::read(folder.path().join(name));
            Ok([read("parser.mli")?, vec![0], read("parser.ml")?].concat())
        })?;
    let end = texts.iter().position(|&it| it == 0).unwrap_or(0);
    let interface = as_asked(&String::from_utf8_lossy(&texts[..end]), &grammar.flags);
    Ok([interface.as_bytes(), &texts[end..]].concat())
}

/// The interface that the parser's own back end would give.
fn as_asked(interface: &str, flags: &[String]) -> String {
    let has = |flag| flags.iter().any(|it| it == flag);
    let cut = interface.split_once(INCREMENTAL_PART).filter(|_| !has("--table"));
    let interface = cut.map_or(interface, |it| it.0);
    match has("--exn-carries-state") {
        true => interface.replacen("\nexception Error", "\nexception Error of int", 1),
        false => interface.to_owned(),
    }
}

/// With its full path, the cache can tell when the program changes.
fn find_menhir() -> PathBuf {
    let name = format!("menhir{}", env::consts::EXE_SUFFIX);
    let folders = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&folders)
        .map(|it| it.join(&name))
        .find(|it| it.is_file())
        .unwrap_or(name.into())
}
