//! The initialization options, which are those of the command line.

use std::path::{Path, PathBuf};

use rondo_driver::{CyclePolicy, FunctorEquality, Options};
use serde_json::Value;

use crate::uri;

pub(crate) struct Settings {
    pub(crate) options: Options,
    /// The folders of the editor's workspace.
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) formatter: PathBuf,
    /// A message for each option that makes no sense.
    pub(crate) mistakes: Vec<String>,
}

/// Reads the parameters of `initialize`.
pub(crate) fn read(parameters: &Value, mut options: Options) -> Settings {
    let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
    let uris = [&parameters["rootUri"]].into_iter().chain(folders.map(|folder| &folder["uri"]));
    let roots: Vec<PathBuf> = uris.filter_map(Value::as_str).map(uri::to_path).collect();
    let root = roots.first().cloned().or_else(|| std::env::current_dir().ok()).unwrap_or_default();
    let (mut formatter, mut mistakes) = (PathBuf::from("ocamlformat"), Vec::new());
    for (name, value) in parameters["initializationOptions"].as_object().into_iter().flatten() {
        if let ("ocamlformat", Some(program)) = (name.as_str(), value.as_str()) {
            formatter = program.into();
        } else if set(&mut options, name, value).is_none() {
            mistakes.push(format!(
                "cannot use the option `{name}: {value}`; the options are `ocamlformat`, and \
                 `include`, `noStdlib`, `noProject`, `noPreprocess`, `noLabels`, `cycles`, \
                 `functors`, `warnings` and `denyWarnings` with the values of `rondo check --help`"
            ));
        }
    }
    options.include = options.include.iter().map(|folder| root.join(folder)).collect();
    let missing = options.include.extract_if(.., |folder| !Path::is_dir(folder));
    mistakes.extend(missing.map(|folder| format!("`{}` is not a folder", folder.display())));
    Settings { options, roots, formatter, mistakes }
}

fn set(options: &mut Options, name: &str, value: &Value) -> Option<()> {
    match (name, value.as_str()) {
        ("include", _) => {
            let folders = value.as_array()?.iter().map(|it| it.as_str().map(PathBuf::from));
            options.include = folders.collect::<Option<_>>()?;
        }
        ("noStdlib", _) => options.no_stdlib = value.as_bool()?,
        ("noLabels", _) => options.no_labels = value.as_bool()?,
        ("noProject", _) => options.no_project = value.as_bool()?,
        ("noPreprocess", _) => options.no_preprocess = value.as_bool()?,
        ("warnings", _) => {
            let specs = value.as_array()?.iter().map(|it| it.as_str()?.parse().ok());
            options.warnings = specs.collect::<Option<_>>()?;
        }
        ("denyWarnings", _) => options.deny_warnings = value.as_bool()?,
        ("cycles", Some("guarded")) => options.cycles = CyclePolicy::Guarded,
        ("cycles", Some("opaque")) => options.cycles = CyclePolicy::Opaque,
        ("cycles", Some("sealed")) => options.cycles = CyclePolicy::Sealed,
        ("cycles", Some("all")) => options.cycles = CyclePolicy::All,
        ("functors", Some("nominal")) => options.functors = FunctorEquality::Nominal,
        ("functors", Some("static")) => options.functors = FunctorEquality::Static,
        _ => return None,
    }
    Some(())
}
