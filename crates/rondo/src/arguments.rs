//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use rondo_driver::{CyclePolicy, Format, FunctorEquality, Options, PathError, Session};

const EXAMPLES: &str = "\
Examples:
  rondo check                       Check the dune project around the current folder
  rondo run main.ml                 Check main.ml and the files it uses, then run it
  rondo run src -- input.txt        Run the files of a folder, with one argument
  rondo build src -o app            Make a native executable, with OCaml's compiler
  rondo adopt lib                   Let dune build a folder whose files form cycles
  rondo check -I lib src            Check a folder that uses the modules of another
  rondo check --cycles all tree.ml  Allow cyclic types, like OCaml's -rectypes
  rondo sig tree.ml                 Print what tree.ml defines
  rondo why tree.ml:12 t Tree.t     Say why two types are equal at line 12, or are not
  rondo repl                        Try phrases at a prompt
  rondo explain cyclic-type         Say what an error means, and how to mend it

Exit status:
  0 accepted, 1 errors in the program, 2 wrong usage or an unreadable path.
  After a clean check, `run` exits as the program does.";

/// Checks and runs OCaml programs, in which recursive modules just work
#[derive(Parser)]
#[command(name = "rondo", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Check files, and report their errors and warnings
    Check {
        #[command(flatten)]
        program: Program,
    },
    /// Check a program, then run it
    Run {
        #[command(flatten)]
        program: Program,
        /// Compile it with ocamlopt, and run that
        #[arg(long)]
        native: bool,
        /// The program's own arguments
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Make a native executable of a program, with ocamlopt
    Build(crate::native::Build),
    /// Let the files of a dune project's folders depend on one another
    Adopt(crate::dune::Adopt),
    /// Print the OCaml that dune is to compile in the place of a file
    Pp(crate::dune::Pp),
    /// Print the signature of a file
    Sig {
        /// A .ml or .mli file
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        #[command(flatten)]
        settings: Settings,
    },
    /// Print the dependencies of a program's files and recursive groups, for Graphviz
    Graph {
        #[command(flatten)]
        program: Program,
        /// Print them for Mermaid instead
        #[arg(long)]
        mermaid: bool,
    },
    /// Check the syntax of files, and nothing else
    Parse {
        /// .ml or .mli files
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
        /// Print the syntax tree
        #[arg(long)]
        tree: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Check and run phrases as they are typed
    Repl {
        #[command(flatten)]
        settings: Settings,
    },
    /// Say whether two types are equal at a place in a file, and why
    Why(crate::why::Why),
    /// Explain the code of an error or a warning, an idea, or a rule of a calculus
    Explain(crate::explain::Explain),
    /// Check and run a file by the rules of a published calculus
    Calculus(crate::calculus::Calculus),
    /// Serve an editor, over standard input and output
    Lsp {
        #[command(flatten)]
        rules: Rules,
        /// Some editors pass this; it changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes rondo's arguments in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct Program {
    /// A file, or a folder; without any, the dune project around the current folder
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) settings: Settings,
}

#[derive(Args)]
pub(crate) struct Settings {
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Rules {
    /// Look for modules in DIR too
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    include: Vec<PathBuf>,
    /// Use an installed findlib package, with OCaml's own standard library
    #[arg(long = "package", value_name = "NAME", value_delimiter = ',')]
    packages: Vec<String>,
    /// Leave out the built-in library; a stdlib.mli found through -I takes its place
    #[arg(long)]
    no_stdlib: bool,
    /// Take arguments in order, and let only optional labels count in types
    #[arg(long)]
    no_labels: bool,
    /// Read folders as plain ones, even in a dune project; -I and --no-stdlib imply this
    #[arg(long)]
    no_project: bool,
    /// Run none of a project's preprocessors
    #[arg(long)]
    no_preprocess: bool,
    /// Which cycles of type abbreviations are allowed
    #[arg(long, value_name = "POLICY", default_value = "sealed")]
    cycles: Cycles,
    /// When two applications of a functor have the same types
    #[arg(long, value_name = "RULE", default_value = "nominal")]
    functors: Functors,
    /// Turn warnings on (+), off (-) or into errors (@), as in `+a-27` or `-unused-open`
    #[arg(short = 'w', value_name = "SPEC", allow_hyphen_values = true)]
    warnings: Vec<rondo_driver::WarningSpec>,
    /// Make warnings errors
    #[arg(long)]
    deny_warnings: bool,
}

#[derive(Args)]
pub(crate) struct Output {
    /// How errors and warnings are written
    #[arg(long, default_value = "human")]
    format: Style,
}

#[derive(Clone, Copy, ValueEnum)]
enum Cycles {
    /// None, even hidden by a sealing
    Guarded,
    /// Those where each abbreviation has a normal form at the place where it is written
    Opaque,
    /// Also those that appear only inside a sealing
    Sealed,
    /// Also written cycles, and cyclic inferred types
    All,
}

#[derive(Clone, Copy, ValueEnum)]
enum Functors {
    /// When the arguments are the same module, as in OCaml
    Nominal,
    /// When the arguments agree on the types that the functor asks for
    Static,
}

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    /// With excerpts of the source
    Human,
    /// `FILE:LINE:COLUMN: error[code]: message`
    Short,
    /// One object a line
    Json,
}

impl Program {
    pub(crate) fn paths(&self, session: &Session) -> Result<Vec<PathBuf>, PathError> {
        if self.paths.is_empty() {
            Ok(vec![session.project_root()?])
        } else {
            Ok(self.paths.clone())
        }
    }

    /// What the running program is told that it is called.
    pub(crate) fn name(&self) -> OsString {
        self.paths.last().map_or_else(|| ".".into(), Into::into)
    }
}

impl Settings {
    pub(crate) fn options(&self) -> Options {
        self.rules.options()
    }

    /// The options of a program that Rondo's machine is to run.
    pub(crate) fn options_to_run(&self) -> Options {
        let mut options = self.options();
        options.built_in_stdlib = true;
        options
    }
}

impl Rules {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.include = self.include.clone();
        options.packages = self.packages.clone();
        options.no_stdlib = self.no_stdlib;
        options.no_labels = self.no_labels;
        options.no_project = self.no_project;
        options.no_preprocess = self.no_preprocess;
        options.warnings = self.warnings.clone();
        options.deny_warnings = self.deny_warnings;
        options.cycles = match self.cycles {
            Cycles::Guarded => CyclePolicy::Guarded,
            Cycles::Opaque => CyclePolicy::Opaque,
            Cycles::Sealed => CyclePolicy::Sealed,
            Cycles::All => CyclePolicy::All,
        };
        options.functors = match self.functors {
            Functors::Nominal => FunctorEquality::Nominal,
            Functors::Static => FunctorEquality::Static,
        };
        options
    }
}

impl Output {
    pub(crate) fn format(&self) -> Format {
        let wants_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        match self.format {
            Style::Human if wants_colour && is_smart_terminal() => Format::Coloured,
            Style::Human => Format::Human,
            Style::Short => Format::Short,
            Style::Json => Format::Json,
        }
    }
}

/// Whether standard error is a terminal that understands escape sequences.
pub(crate) fn is_smart_terminal() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_example_in_the_help_is_a_valid_command() {
        Arguments::command().debug_assert();
        for line in EXAMPLES.lines().filter(|line| line.starts_with("  rondo")) {
            let command = line.trim_start().split("  ").next().unwrap();
            assert!(Arguments::try_parse_from(command.split(' ')).is_ok(), "{command}");
        }
    }
}
