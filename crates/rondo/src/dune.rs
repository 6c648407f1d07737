//! `rondo adopt`, and `rondo pp`, which dune calls from then on.

use std::error::Error;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use clap::{Args, ValueHint};
use rondo_driver::{Format, Options};
use rondo_toolchain::{Change, Invocation, Plan, Request, Scope, Stored};

use crate::{ACCEPTED, REJECTED, complain, in_session, print, unusable};

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Args)]
pub(crate) struct Adopt {
    /// Folders with a library, an executable or a test
    #[arg(required = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    folders: Vec<PathBuf>,
    /// Have Rondo compile every file, and not only those that need it
    #[arg(long)]
    all: bool,
    /// Take out what `rondo adopt` has written
    #[arg(long, conflicts_with = "all")]
    undo: bool,
}

#[derive(Args)]
pub(crate) struct Pp {
    /// A source of a dune stanza. With --from, the stanza's own preprocessors may come before it
    #[arg(value_name = "FILE", required_unless_present = "plan", allow_hyphen_values = true, value_hint = ValueHint::FilePath)]
    words: Vec<OsString>,
    /// Look the file up in PLAN, and check nothing
    #[arg(long, value_name = "PLAN", conflicts_with_all = ["plan", "all"])]
    from: Option<PathBuf>,
    /// The profile of dune's build
    #[arg(long, requires = "plan")]
    profile: Option<String>,
    /// Write the OCaml for all of a stanza's files to PLAN
    #[arg(long, value_name = "PLAN", conflicts_with = "words")]
    plan: Option<PathBuf>,
    /// Compile every file, and not only those that need it
    #[arg(long)]
    all: bool,
}

fn scope(all: bool) -> Scope {
    if all { Scope::All } else { Scope::Needed }
}

impl Adopt {
    pub(crate) fn run(&self) -> i32 {
        let request = if self.undo { Request::Undo } else { Request::Adopt(scope(self.all)) };
        let changes = || -> Outcome<_> {
            Ok(rondo_toolchain::adopt(&env::current_dir()?, &self.folders, request)?)
        };
        let show = |Change { file, summary }| format!("{}:\n{summary}", file.display());
        match changes() {
            Ok(changes) if changes.is_empty() => print(b"nothing to change\n"),
            Ok(changes) => print(changes.into_iter().map(show).collect::<String>().as_bytes()),
            Err(error) => unusable(error),
        }
    }
}

impl Pp {
    pub(crate) fn run(&self) -> i32 {
        let outcome = match (&self.plan, &self.from, &self.words[..]) {
            (Some(plan), ..) => self.write_plan(plan),
            (None, Some(plan), [words @ .., file]) => look_up(plan, words, file.as_ref()),
            (None, None, [file]) => self.print_afresh(file.as_ref()),
            (None, ..) => Err(rondo_toolchain::Error::Handover.into()),
        };
        outcome.unwrap_or_else(unusable)
    }

    /// Dune runs this at the root of its build folder. The check runs at the root of the sources, so
    /// that files have the names by which dune knows them.
    fn write_plan(&self, name: &Path) -> Outcome<i32> {
        let build_folder = env::current_dir()?;
        let target = build_folder.join(name);
        env::set_current_dir(env::var_os("DUNE_SOURCEROOT").unwrap_or_else(|| "../..".into()))?;
        let (root, plan, profile) = (env::current_dir()?, name.to_owned(), self.profile.clone());
        let invocation = Invocation { root, plan, build_folder, profile };
        let Some(plan) = self.make_plan(name, Some(invocation))? else { return Ok(REJECTED) };
        plan.write(&target)?;
        Ok(ACCEPTED)
    }

    fn make_plan(&self, path: &Path, invocation: Option<Invocation>) -> Outcome<Option<Plan>> {
        let mut options = Options::default();
        options.targets_ocaml = true;
        let (report, plan) = in_session(options, |session| {
            invocation.into_iter().for_each(|it| session.enter_build(it));
            session.plan(path, scope(self.all))
        })?;
        complain(&report.render(Format::Ocaml));
        Ok(plan)
    }

    fn print_afresh(&self, file: &Path) -> Outcome<i32> {
        let Some(plan) = self.make_plan(file, None)? else { return Ok(REJECTED) };
        let text = plan.get(&rondo_toolchain::name_in_project(file)?);
        text.map_or_else(|| print_unchanged(file), |text| Ok(print(text)))
    }
}

fn look_up(plan: &Path, preprocessors: &[OsString], file: &Path) -> Outcome<i32> {
    let Stored { text, cache } = Stored::read(plan, file)?;
    let preprocess = || rondo_toolchain::preprocess(preprocessors, file, cache.as_ref());
    match text.map_or_else(preprocess, |text| Ok(Some(text))) {
        Ok(Some(text)) => Ok(print(&text)),
        Ok(None) => print_unchanged(file),
        Err(rondo_toolchain::Error::Preprocessor) => Ok(REJECTED),
        Err(error) => Err(error.into()),
    }
}

fn print_unchanged(file: &Path) -> Outcome<i32> {
    let text = fs::read(file).map_err(rondo_toolchain::Error::of("read", file))?;
    Ok(print(&rondo_ocaml::unchanged(&file.to_string_lossy(), &text)))
}
