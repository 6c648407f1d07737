//! A stanza's own preprocessors, in their two spellings: dune's, and [`handover`]'s.
//!
//! Words are kept as they are written, so dune still expands their variables, and waits for the
//! files that those name.

use std::path::Path;

use rondo_project::handover::{self, CAT, FILE, FOR, KEYWORDS, REWRITER, RUN};
use rondo_project::sexp::{Sexp, quote};
use rondo_project::{Stanza, Workspace};

use crate::adoption::from_stanza;
use crate::rewriters::{self, Rewriters};
use crate::written::Written;

const INPUT: &str = "%{input-file}";

/// The variables whose values Rondo cannot work out, by how they start.
const UNKNOWN_VARIABLES: [&str; 6] = ["lib:", "lib-private:", "libexec", "version:", "cm", "cc"];

/// Why a stanza cannot be adopted, and what to do.
pub(crate) type Refusal = (String, &'static str);

#[derive(Default)]
pub(crate) struct Preprocessors(Vec<Case>);

struct Case {
    modules: Option<Vec<String>>,
    how: How,
}

enum How {
    Rewriters(Rewriters),
    /// Commands as they are handed over. An empty one prints the file.
    Action(Vec<Vec<String>>),
}

impl Preprocessors {
    /// Those of a stanza that has not been adopted.
    pub(crate) fn of_dune(
        project: &Workspace,
        stanza: &Stanza,
        written: &Written<'_>,
    ) -> Result<Preprocessors, Refusal> {
        let Some(whole) = written.field.and_then(|it| it.arguments().first()) else {
            return Ok(Preprocessors::default());
        };
        require_plain_words(whole)?;
        let specifications: Vec<(&Sexp, Option<&[Sexp]>)> = match whole.head() {
            Some("per_module") => {
                let cases = whole.arguments().iter().filter_map(|it| it.items().split_first());
                cases.map(|(specification, modules)| (specification, Some(modules))).collect()
            }
            _ => vec![(whole, None)],
        };
        let mut cases = Vec::new();
        for (specification, modules) in specifications {
            let how = match (specification.head(), specification.arguments()) {
                (Some("pps"), words) => How::Rewriters(Rewriters::of_pps(stanza, written, words)?),
                (Some("action"), [action]) => {
                    How::Action(commands(&project.root, stanza, written, action)?)
                }
                (Some(_), _) => {
                    let reason =
                        "`staged_pps` cannot be adopted, since they run inside the compiler";
                    let remedy = "use `pps` if they read no `.cmi` file, or move their modules to another library";
                    return Err((reason.into(), remedy));
                }
                (None, _) => continue,
            };
            cases.push(Case { modules: modules.map(|it| written.spellings(it)), how });
        }
        Ok(Preprocessors(cases))
    }

    /// Reads back what [`Self::handed_over`] has written.
    pub(crate) fn of_adopted(stanza: &Stanza, written: &Written<'_>) -> Option<Preprocessors> {
        let run = written.field?.field("action")?.field("run")?;
        let words = handover::in_command(run.arguments(), Sexp::text).unwrap_or_default();
        let mut cases = Vec::new();
        for handover::Case { modules, how } in handover::cases(words, Sexp::text)? {
            let how = match how {
                handover::How::Rewriter { driver, arguments } => {
                    How::Rewriters(Rewriters::of_adopted(stanza, written, driver, arguments)?)
                }
                handover::How::Action(commands) => {
                    How::Action(commands.into_iter().map(|it| written.spellings(it)).collect())
                }
            };
            cases.push(Case { modules: modules.map(|it| written.spellings(it)), how });
        }
        Some(Preprocessors(cases))
    }

    /// Each `pps`, with the folder of its driver.
    pub(crate) fn rewriters(&self, stanza: &Stanza) -> impl Iterator<Item = (&Rewriters, String)> {
        let all = self.0.iter().enumerate().filter_map(|(position, case)| match &case.how {
            How::Rewriters(rewriters) => Some((position, rewriters)),
            How::Action(_) => None,
        });
        all.map(|(position, rewriters)| (rewriters, rewriters::folder(stanza, position)))
    }

    /// The words for `rondo pp`, in lines.
    pub(crate) fn handed_over(&self, stanza: &Stanza) -> Vec<String> {
        let mut lines = Vec::new();
        for (position, Case { modules, how }) in self.0.iter().enumerate() {
            lines.extend(modules.iter().map(|names| phrase(FOR, names)));
            match how {
                How::Rewriters(rewriters) => {
                    lines.push(phrase(REWRITER, &rewriters.command(stanza, position)))
                }
                How::Action(commands) => lines.extend(
                    commands.iter().map(|it| phrase(if it.is_empty() { CAT } else { RUN }, it)),
                ),
            }
        }
        lines
    }

    /// What dune must have made or found before they can run, as entries of `deps`.
    pub(crate) fn programs(&self, stanza: &Stanza) -> Vec<String> {
        let entry = |rest: &str| match rest.split_once('}')?.0.split_once(':')? {
            ("bin", program) => Some(format!("%{{bin:{program}}}")),
            ("dep" | "exe", file) => Some(quote(file)),
            _ => None,
        };
        self.handed_over(stanza).join(" ").split("%{").skip(1).filter_map(entry).collect()
    }

    /// The `preprocess` field that they had.
    pub(crate) fn field(&self) -> Option<String> {
        let case = |Case { modules, how }: &Case| {
            let specification = specification(how).replace('\n', "\n   ");
            format!("\n  ({})", phrase(&specification, modules.as_deref().unwrap_or_default()))
        };
        let whole = match &self.0[..] {
            [] => return None,
            [Case { modules: None, how }] => specification(how).replace('\n', "\n "),
            cases => format!("(per_module{})", cases.iter().map(case).collect::<String>()),
        };
        Some(format!("(preprocess\n {whole})"))
    }
}

pub(crate) fn phrase(first: &str, rest: &[String]) -> String {
    [first].into_iter().chain(rest.iter().flat_map(|word| [" ", word])).collect()
}

fn specification(how: &How) -> String {
    let step = |command: &Vec<String>| match command.split_first() {
        None => format!("(cat {INPUT})"),
        Some((program, arguments)) => {
            let name = program.strip_prefix("\"%{bin:").and_then(|it| it.strip_suffix("}\""));
            format!("(run {})", phrase(name.unwrap_or(program), arguments).replace(FILE, INPUT))
        }
    };
    match how {
        How::Rewriters(rewriters) => rewriters.pps(),
        How::Action(commands) if commands.len() == 1 => {
            format!("(action\n {})", step(&commands[0]))
        }
        How::Action(commands) => {
            let steps: Vec<String> = commands.iter().map(step).collect();
            format!("(action\n (progn\n  {}))", steps.join("\n  "))
        }
    }
}

fn commands(
    root: &Path,
    stanza: &Stanza,
    written: &Written<'_>,
    action: &Sexp,
) -> Result<Vec<Vec<String>>, Refusal> {
    match (action.head(), action.arguments()) {
        (Some("progn"), steps @ [_, ..]) => {
            let steps = steps.iter().map(|step| commands(root, stanza, written, step));
            Ok(steps.collect::<Result<Vec<_>, _>>()?.concat())
        }
        (Some("cat"), [file]) if file.text() == Some(INPUT) => Ok(vec![Vec::new()]),
        (Some("run"), words @ [first, rest @ ..]) if words.iter().all(|it| it.word().is_some()) => {
            let program = program(root, stanza, first).unwrap_or_else(|| written.spelling(first));
            let arguments = rest.iter().map(|it| written.spelling(it).replace(INPUT, FILE));
            Ok(vec![[program].into_iter().chain(arguments).collect()])
        }
        (head, _) => Err((
            format!(
                "a preprocessing action with this `{}` cannot be adopted",
                head.unwrap_or("action")
            ),
            "write it with `run`, `progn` and `(cat %{input-file})`, or move it into a script",
        )),
    }
}

/// A variable for a program that `run` has without one, so that dune still finds and builds it.
/// The quotes tell it from a `%{bin:…}` that the user wrote.
fn program(root: &Path, stanza: &Stanza, word: &Sexp) -> Option<String> {
    let text = word.text()?;
    let file = match text.split_once('/') {
        Some(("%{workspace_root}", rest)) => root.join(rest),
        Some(("%{project_root}", rest)) => {
            stanza.folder.ancestors().find(|it| it.join("dune-project").is_file())?.join(rest)
        }
        _ if text.contains("%{") || text.starts_with('/') => return None,
        Some(_) => rondo_project::join(root, text),
        None => return Some(format!("\"%{{bin:{text}}}\"")),
    };
    Some(format!("%{{dep:{}}}", from_stanza(stanza, &file)))
}

fn require_plain_words(form: &Sexp) -> Result<(), Refusal> {
    let is_unknown = |name: &str| UNKNOWN_VARIABLES.iter().any(|start| name.starts_with(start));
    let is_taken = |text: &str| KEYWORDS.contains(&text) || text.contains(FILE);
    match form.word() {
        Some(word) if is_taken(&word.text) || word.variable_names().any(is_unknown) => Err((
            format!("`{}` cannot be handed to a preprocessor through `rondo pp`", word.text),
            "move it into a script, or into a file that a rule writes and `%{read:…}` reads",
        )),
        _ => form.items().iter().try_for_each(require_plain_words),
    }
}
