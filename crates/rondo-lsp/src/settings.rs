//! The initialization options, which are those of the command line.

use std::path::{Path, PathBuf};

use rondo_driver::{CyclePolicy, FunctorEquality, Options};
use serde_json::Value;

use crate::uri;

/// The options for the parameters of `initialize`, and a message for each that makes no sense.
pub(crate) fn read(parameters: &Value, mut options: Options) -> (Options, Vec<String>) {
    let root = parameters["rootUri"].as_str().or(parameters["workspaceFolders"][0]["uri"].as_str());
    let root = root.map(uri::to_path).or_else(|| std::env::current_dir().ok()).unwrap_or_default();
    let mut mistakes = Vec::new();
    for (name, value) in parameters["initializationOptions"].as_object().into_iter().flatten() {
        if set(&mut options, name, value).is_none() {
            mistakes.push(format!(
                "cannot use the option `{name}: {value}`; the options are `include`, `noStdlib`, \
                 `noProject`, `noPreprocess`, `noLabels`, `cycles`, `functors`, `warnings` and \
                 `denyWarnings`, with the values of `rondo check --help`"
            ));
        }
    }
    options.include = options.include.iter().map(|folder| root.join(folder)).collect();
    let missing = options.include.extract_if(.., |folder| !Path::is_dir(folder));
    mistakes.extend(missing.map(|folder| format!("`{}` is not a folder", folder.display())));
    (options, mistakes)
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
