//! `rondo sig` prints an interface that parses, and that seals the file it came from.
//!
//! Each accepted program of `test_data/` is copied, and each of its files is given the interface
//! that is printed for it. The program must still be accepted.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{entries, flags, repository, rondo};

fn main() {
    let root = repository().join("test_data");
    let programs = entries(&root).into_iter().flat_map(|topic| entries(&topic));
    let trials = programs.filter(|path| is_accepted_program(path)).map(|path| {
        let name = path.strip_prefix(&root).unwrap().with_extension("");
        Trial::test(name.display().to_string(), move || round_trip(&path))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn is_implementation(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ml")
}

fn is_accepted_program(path: &Path) -> bool {
    let messages = fs::read_to_string(path.with_extension("stderr")).unwrap_or_default();
    let is_plain_folder = path.is_dir() && !path.join("dune-project").exists();
    (is_plain_folder || is_implementation(path)) && !messages.contains("error[")
}

fn round_trip(program: &Path) -> Result<(), Failed> {
    let (folder, name) = (tempfile::tempdir()?, Path::new(program.file_name().unwrap()));
    copy(program, &folder.path().join(name))?;
    let flags = flags(program);
    let ask = |command, path: &Path| {
        let mut arguments = vec![command, path.to_str().unwrap()];
        // An interface can make a value unused.
        arguments.extend(flags.split_whitespace().filter(|&flag| flag != "--deny-warnings"));
        let answer = rondo(folder.path(), &arguments);
        if answer.status == Some(0) { Ok(answer.stdout) } else { Err(answer.stderr) }
    };

    let mut files: Vec<PathBuf> = entries(&folder.path().join(name));
    files.push(folder.path().join(name));
    files.retain(|file| is_implementation(file));
    let interfaces = files.iter().map(|file| ask("sig", file)).collect::<Result<Vec<_>, _>>()?;
    for (file, interface) in files.iter().zip(&interfaces) {
        fs::write(file.with_extension("mli"), interface)?;
    }
    ask("check", name).map(drop).map_err(|errors| {
        format!("{}\n{errors}", String::from_utf8_lossy(&interfaces.join(&b'\n'))).into()
    })
}

fn copy(from: &Path, to: &Path) -> std::io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir(to)?;
    entries(from).iter().try_for_each(|entry| copy(entry, &to.join(entry.file_name().unwrap())))
}
