//! Laying a file out with `ocamlformat`.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use rondo_diagnostics::Range;

use crate::{Edit, Lines, Location};

/// The edit that `program` makes to a file with this text. There is none without an `.ocamlformat`
/// in a folder around the file, since the project has then not chosen a style.
pub fn format(program: &OsStr, path: &Path, text: &str) -> Result<Option<Edit>, String> {
    let mut folders = path.ancestors().skip(1);
    let Some(root) = folders.find(|folder| folder.join(".ocamlformat").is_file()) else {
        return Ok(None);
    };
    let mut command = Command::new(program);
    command.current_dir(root).arg("--name").arg(path).arg("-");
    let output = rondo_project::run_filter(&mut command, text.as_bytes())
        .map_err(|cause| format!("cannot run `{}`: {cause}", program.display()))??;
    let output = String::from_utf8(output).map_err(|_| "the formatted text is not UTF-8")?;
    Ok((output != text).then(|| difference(path, text, &output)))
}

/// Leaves out the lines at either end that stay, so that the cursor may too.
fn difference(path: &Path, old: &str, new: &str) -> Edit {
    fn shared<'a>(lines: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
        lines.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let start = shared(old.split_inclusive('\n').zip(new.split_inclusive('\n')));
    let [old_rest, new_rest] = [old, new].map(|text| text[start..].split_inclusive('\n').rev());
    let kept = shared(old_rest.zip(new_rest));
    let extent =
        Lines::new(old).extent(Range { start: start as u32, end: (old.len() - kept) as u32 });
    let location = Location { path: path.to_owned(), extent };
    Edit { location, text: new[start..new.len() - kept].to_owned() }
}
