//! The values of `%{…}`, and the conditions that are built on them.

use std::cmp::Ordering;
use std::path::Path;

use super::Reader;
use super::flags::dune_warnings;
use super::tree::Form;
use crate::sexp::{Sexp, SexpKind, Word};
use crate::{Build, Fault, Freshness, Problem};

/// The release whose library Rondo has built in.
const DEFAULT_VERSION: &str = "5.3.0";

/// A variable that one rule binds, such as `%{targets}`, and its values.
pub(super) type Binding = (String, Vec<String>);

impl Reader<'_> {
    /// An atom that is one variable gives all its values. Any other word gives one.
    pub(super) fn expand(
        &mut self,
        form: &Form,
        word: &Word,
        bindings: &[Binding],
    ) -> Result<Vec<String>, Fault> {
        let mut text = String::new();
        let mut copied = 0;
        for (range, name) in word.variables.iter().zip(word.variable_names()) {
            let values = match bindings.iter().find(|(bound, _)| bound == name) {
                Some((_, values)) => values.clone(),
                None => self.variable(form, name)?,
            };
            if !word.is_quoted && range.len() == word.text.len() {
                return Ok(values);
            }
            text.push_str(&word.text[copied..range.start]);
            text.push_str(&values.join(" "));
            copied = range.end;
        }
        Ok(vec![text + &word.text[copied..]])
    }

    pub(super) fn expand_one(
        &mut self,
        form: &Form,
        sexp: &Sexp,
        bindings: &[Binding],
    ) -> Result<String, Fault> {
        let word = sexp.word().ok_or(Fault::Expected("a word, without parentheses"))?;
        Ok(self.expand(form, word, bindings)?.join(" "))
    }

    /// Whether the condition in a field such as `enabled_if` holds. An absent one does.
    pub(super) fn is_enabled_by(&mut self, form: &Form, field: &str) -> Result<bool, Problem> {
        form.sexp.values(field).first().map_or(Ok(true), |condition| self.holds(form, condition))
    }

    fn holds(&mut self, form: &Form, condition: &Sexp) -> Result<bool, Problem> {
        let malformed = || {
            let shape = "`true`, `false`, a comparison, or `and`, `or` or `not` of conditions";
            form.problem(condition, Fault::Expected(shape))
        };
        let mut text =
            |sexp| self.expand_one(form, sexp, &[]).map_err(|fault| form.problem(sexp, fault));
        if let SexpKind::Word(_) = condition.kind {
            return text(condition)?.trim().parse().map_err(|_| malformed());
        }
        match (condition.head().unwrap_or_default(), condition.arguments()) {
            ("not", [inner]) => Ok(!self.holds(form, inner)?),
            ("and", operands) => Ok(!self.any_is(false, form, operands)?),
            ("or", operands) => self.any_is(true, form, operands),
            // Dune compares versions, like all else, as strings.
            (operator @ ("=" | "<>" | "<" | "<=" | ">" | ">="), [left, right]) => {
                Ok(match text(left)?.cmp(&text(right)?) {
                    Ordering::Less => operator.contains('<'),
                    Ordering::Equal => operator.contains('='),
                    Ordering::Greater => operator.contains('>'),
                })
            }
            _ => Err(malformed()),
        }
    }

    /// One operand that decides makes up for others that cannot be worked out.
    fn any_is(&mut self, wanted: bool, form: &Form, operands: &[Sexp]) -> Result<bool, Problem> {
        let mut result = Ok(false);
        for operand in operands {
            match self.holds(form, operand) {
                Ok(value) if value == wanted => return Ok(true),
                Ok(_) => {}
                Err(problem) => result = result.and(Err(problem)),
            }
        }
        result
    }

    /// Reads a file that a form names, from the sources or else from the build folder.
    pub(super) fn read_for(&self, form: &Form, name: &str) -> Result<Vec<u8>, Fault> {
        let file = self.tree.path_from(form, name);
        self.files.read(&file).or_else(|_| self.files.read(&self.tree.built(&file))).map_err(|_| {
            let target = self.tree.relative(&file).display().to_string();
            Fault::NotBuilt(vec![Build { target, freshness: Freshness::Missing }])
        })
    }

    fn variable(&mut self, form: &Form, name: &str) -> Result<Vec<String>, Fault> {
        let read = |file| Ok(String::from_utf8_lossy(&self.read_for(form, file)?).into_owned());
        let value = match name.split_once(':') {
            Some(("read-lines" | "read-strings", file)) => {
                return read(file).map(|text: String| text.lines().map(str::to_owned).collect());
            }
            Some(("read", file)) => Some(read(file)?),
            Some(("dep" | "path" | "exe", file)) => Some(file.to_owned()),
            Some(("env", setting)) => {
                let setting = setting.split_once('=');
                setting.map(|(name, default)| {
                    self.environment.text(name).unwrap_or(default).to_owned()
                })
            }
            Some(("lib-available", library)) => Some(self.is_available(form, library).to_string()),
            Some(("file-available", file)) => {
                Some(self.files.is_file(&self.tree.path_from(form, file)).to_string())
            }
            Some(("bin-available", program)) => {
                let folders = self.environment.folders("PATH");
                Some(
                    folders
                        .iter()
                        .any(|folder| self.files.is_file(&folder.join(program)))
                        .to_string(),
                )
            }
            Some(("ocaml-config", setting)) => self.ocaml_setting(setting),
            Some(_) => None,
            None if name == "dune-warnings" => {
                return Ok(dune_warnings(self.tree.project_of(form).language, &self.tree.profile));
            }
            None => self.plain_variable(form, name),
        };
        value.map(|value| vec![value]).ok_or_else(|| Fault::UnknownVariable(format!("%{{{name}}}")))
    }

    fn plain_variable(&self, form: &Form, name: &str) -> Option<String> {
        let way_up = |outer: &Path| {
            let steps = self.tree.folder_of(form).path.strip_prefix(outer).ok()?.iter().count();
            Some(if steps == 0 { ".".to_owned() } else { vec![".."; steps].join("/") })
        };
        match name {
            "profile" => Some(self.tree.profile.clone()),
            "context_name" => Some("default".to_owned()),
            "project_root" => way_up(&self.tree.project_of(form).root),
            "workspace_root" => way_up(&self.tree.root),
            "inline_tests" => {
                Some(if self.tree.profile == "release" { "disabled" } else { "enabled" }.to_owned())
            }
            "ocaml_version" => self.ocaml_setting("version"),
            "ocaml_where" => self.ocaml_setting("standard_library"),
            "oxcaml_supported" => self.ocaml_setting("ox"),
            "arch_sixtyfour" => Some((self.ocaml_setting("word_size")? == "64").to_string()),
            "architecture" | "system" | "model" | "os_type" | "ext_exe" => self.ocaml_setting(name),
            _ => None,
        }
    }

    /// A line of `ocamlc -config`. With no OCaml at hand, those that the machine decides are known.
    fn ocaml_setting(&self, name: &str) -> Option<String> {
        let configured = |key| self.installation?.configuration.get(key).map(String::as_str);
        let version =
            self.installation.and_then(|found| found.version.as_deref()).unwrap_or(DEFAULT_VERSION);
        let value = match name {
            "version" => version,
            "standard_library" => self.installation?.library_folder.to_str()?,
            "ox" => &version.ends_with("+ox").to_string(),
            "architecture" => configured("ARCH").unwrap_or(match std::env::consts::ARCH {
                "x86_64" => "amd64",
                "aarch64" => "arm64",
                other => other,
            }),
            "system" => configured("SYSTEM").unwrap_or(match std::env::consts::OS {
                "macos" => "macosx",
                other => other,
            }),
            "model" => configured("MODEL").unwrap_or("default"),
            "os_type" if cfg!(windows) => "Win32",
            "os_type" => "Unix",
            "ext_exe" => std::env::consts::EXE_SUFFIX,
            "word_size" if configured("ARCH64") == Some("false") => "32",
            "word_size" => "64",
            "ccomp_type" => configured("CCOMPTYPE").unwrap_or("cc"),
            "flambda" => configured("FLAMBDA").unwrap_or("false"),
            "flat_float_array" => configured("FLAT_FLOAT_ARRAY").unwrap_or("true"),
            "natdynlink_supported" => configured("NATDYNLINK")?,
            _ => return None,
        };
        Some(value.to_owned())
    }
}
