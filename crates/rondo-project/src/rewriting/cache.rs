//! What rewriters have printed in earlier builds. The rule of an adopted stanza runs in every build,
//! and would otherwise rewrite each file again.
//!
//! An entry is reused on dune's own terms: the same program, arguments and input. Each file has one
//! entry for each use, so the folder does not grow with edits.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder that dune leaves alone, and that `dune clean` removes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cache(pub PathBuf);

impl Cache {
    pub fn beside(build_folder: &Path) -> Cache {
        let context = build_folder.file_name().unwrap_or_default();
        Cache(build_folder.with_file_name(".rondo").join(context))
    }

    /// What `run` gives, unless it has succeeded before with this command and this input.
    pub fn remember<E>(
        &self,
        name: &Path,
        command: &mut Command,
        input: &[u8],
        run: impl FnOnce(&mut Command) -> Result<Vec<u8>, E>,
    ) -> Result<Vec<u8>, E> {
        let entry = format!("{:x}", md5::compute(name.as_os_str().as_encoded_bytes()));
        let (entry, key) = (self.0.join(entry), key(command, input));
        if let Some(output) = fs::read(&entry).ok().as_deref().and_then(|it| it.strip_prefix(&key))
        {
            return Ok(output.to_owned());
        }
        let output = run(command)?;
        // Without a cache, the build is only slower.
        _ = self.store(&entry, &[&key[..], &output].concat());
        Ok(output)
    }

    fn store(&self, entry: &Path, contents: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.0)?;
        let mut draft = tempfile::NamedTempFile::new_in(&self.0)?;
        draft.write_all(contents)?;
        draft.persist(entry).map(drop).map_err(|it| it.error)
    }
}

/// A word that names a file counts with that file's size and age.
fn key(command: &Command, input: &[u8]) -> [u8; 16] {
    let folder = command.get_current_dir().unwrap_or(Path::new(""));
    let describe = |word: &OsStr| {
        let file = fs::metadata(folder.join(word)).ok().filter(fs::Metadata::is_file);
        format!("{word:?} {:?}\n", file.map(|it| (it.len(), it.modified().ok())))
    };
    let words: String =
        [command.get_program()].into_iter().chain(command.get_args()).map(describe).collect();
    md5::compute([words.as_bytes(), b"\0", input].concat()).0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_lasts_while_the_program_and_the_input_do() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, program) = (Cache(folder.path().join("cache")), folder.path().join("ppx"));
        let answer = |input: &[u8], fresh: Result<u8, ()>| {
            let run = |_: &mut Command| fresh.map(|it| vec![it]);
            cache.remember("a.ml".as_ref(), &mut Command::new(&program), input, run).map(|it| it[0])
        };
        assert_eq!(answer(b"a", Err(())), Err(()));
        assert_eq!(answer(b"a", Ok(1)), Ok(1));
        assert_eq!(answer(b"a", Ok(2)), Ok(1));
        assert_eq!(answer(b"b", Ok(3)), Ok(3));
        fs::write(&program, "linked anew").unwrap();
        assert_eq!(answer(b"b", Ok(4)), Ok(4));
    }
}
