//! `rondo adopt`, and `rondo pp`, which dune calls from then on.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use clap::{Args, ValueHint};
use rondo_driver::{Format, Options};
use rondo_toolchain::{Change, Plan, Request, Scope};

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
    /// A source of a dune stanza
    #[arg(required_unless_present = "plan", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Look the file up in PLAN, and check nothing
    #[arg(long, value_name = "PLAN", conflicts_with_all = ["plan", "all"])]
    from: Option<PathBuf>,
    /// Send a file that is not in the plan through this driver of ppxlib
    #[arg(long, value_name = "EXE", requires = "from")]
    rewriter: Option<PathBuf>,
    /// An argument for that driver
    #[arg(long, value_name = "ARG", requires = "rewriter", allow_hyphen_values = true)]
    with: Vec<String>,
    /// Write the OCaml for all of a stanza's files to PLAN
    #[arg(long, value_name = "PLAN", conflicts_with = "file")]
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
        let outcome = match (&self.plan, &self.file) {
            (Some(plan), _) => self.write_plan(plan),
            (None, Some(file)) => self.print_file(file),
            (None, None) => Ok(ACCEPTED),
        };
        outcome.unwrap_or_else(unusable)
    }

    /// Dune runs this at the root of its build folder. The check runs at the root of the sources, so
    /// that files have the names by which dune knows them.
    fn write_plan(&self, name: &Path) -> Outcome<i32> {
        let target = std::path::absolute(name)?;
        env::set_current_dir(env::var_os("DUNE_SOURCEROOT").unwrap_or_else(|| "../..".into()))?;
        let Some(plan) = self.make_plan(name)? else { return Ok(REJECTED) };
        plan.write(&target)?;
        Ok(ACCEPTED)
    }

    fn make_plan(&self, path: &Path) -> Outcome<Option<Plan>> {
        let mut options = Options::default();
        options.targets_ocaml = true;
        let (report, plan) = in_session(options, |session| session.plan(path, scope(self.all)))?;
        complain(&report.render(Format::Ocaml));
        Ok(plan)
    }

    /// The driver prints a syntax tree, as it would for dune, so every position is kept.
    fn rewrite(&self, driver: &Path, file: &Path) -> Outcome<i32> {
        let kind = if file.extension().is_some_and(|it| it == "mli") { "--intf" } else { "--impl" };
        let mut command = Command::new(driver);
        command.args(&self.with).args(["-dump-ast", kind]).arg(file);
        let status = command.status().map_err(rondo_toolchain::Error::of("run", driver))?;
        Ok(if status.success() { ACCEPTED } else { REJECTED })
    }

    fn print_file(&self, file: &Path) -> Outcome<i32> {
        let (plan, name) = match &self.from {
            Some(plan) => (Plan::read(plan)?, file.to_owned()),
            None => {
                let Some(plan) = self.make_plan(file)? else { return Ok(REJECTED) };
                (plan, rondo_toolchain::name_in_project(file)?)
            }
        };
        let unchanged = || {
            if let Some(driver) = &self.rewriter {
                return self.rewrite(driver, file);
            }
            let text = fs::read(file).map_err(rondo_toolchain::Error::of("read", file))?;
            Ok(print(&rondo_ocaml::unchanged(&file.to_string_lossy(), &text)))
        };
        plan.get(&name).map_or_else(unchanged, |text| Ok(print(text)))
    }
}
