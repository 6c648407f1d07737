//! The text that dune is to compile in the place of some files.
//!
//! Dune looks each source up in a process of its own, so that must not read the whole file. A line
//! that names the format is followed by parts, each a line with its length in bytes, and those
//! bytes. The first part has the folder of the cache, and then a name and an offset for each text.
//! The file lives in the build folder, and is made anew by each build.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use rondo_project::{Cache, Disk, find_root};

use crate::Error;

const HEADER: &[u8] = b"rondo plan 2\n";

#[derive(Debug, Default)]
pub struct Plan {
    /// By the file's name as dune gives it, with `/` between its parts.
    texts: BTreeMap<Vec<u8>, Vec<u8>>,
    /// For the stanza's rewriters.
    pub cache: Option<Cache>,
}

/// What a plan on disk has for one file.
#[derive(Debug, PartialEq, Eq)]
pub struct Stored {
    /// `None` for a file that is compiled as it is.
    pub text: Option<Vec<u8>>,
    pub cache: Option<Cache>,
}

fn key(name: &Path) -> Vec<u8> {
    let parts = name.iter().filter(|&part| part != ".").map(|part| part.as_encoded_bytes());
    parts.collect::<Vec<_>>().join(&b'/')
}

/// The name by which dune knows a source.
pub fn name_in_project(file: &Path) -> Result<PathBuf, Error> {
    let full = rondo_project::join(
        Path::new(""),
        std::path::absolute(file).map_err(Error::of("read", file))?,
    );
    let root = find_root(&Disk, &full).ok_or_else(|| Error::NoProject(file.to_owned()))?;
    Ok(crate::adoption::relative(&root, &full))
}

impl Plan {
    /// `name` is relative to the root of the workspace.
    pub fn insert(&mut self, name: &Path, text: Vec<u8>) {
        self.texts.insert(key(name), text);
    }

    /// `None` for a file that is compiled as it is.
    pub fn get(&self, name: &Path) -> Option<&[u8]> {
        self.texts.get(&key(name)).map(Vec::as_slice)
    }

    pub fn write(&self, path: &Path) -> Result<(), Error> {
        crate::write_whole(path, &self.encode())
    }

    fn encode(&self) -> Vec<u8> {
        let (mut index, mut texts) = (Vec::new(), Vec::new());
        put_part(
            &mut index,
            self.cache.as_ref().and_then(|it| it.0.to_str()).unwrap_or("").as_bytes(),
        );
        for (name, text) in &self.texts {
            put_part(&mut index, name);
            put_part(&mut index, texts.len().to_string().as_bytes());
            put_part(&mut texts, text);
        }
        let mut bytes = HEADER.to_vec();
        put_part(&mut bytes, &index);
        [bytes, texts].concat()
    }
}

impl Stored {
    pub fn read(plan: &Path, name: &Path) -> Result<Stored, Error> {
        let file = File::open(plan).map_err(Error::of("read", plan))?;
        Stored::decode(BufReader::new(file), name)
            .ok_or_else(|| Error::DamagedPlan(plan.to_owned()))
    }

    fn decode(mut plan: impl BufRead + Seek, name: &Path) -> Option<Stored> {
        let mut header = [0; HEADER.len()];
        plan.read_exact(&mut header).ok().filter(|()| header == HEADER)?;
        let (index, name) = (take_part(&mut plan)?, key(name));
        let mut index = &index[..];
        let folder = String::from_utf8(take_part(&mut index)?).ok()?;
        let cache = (!folder.is_empty()).then(|| Cache(folder.into()));
        while !index.is_empty() {
            let (listed, offset) = (take_part(&mut index)?, take_part(&mut index)?);
            if listed == name {
                plan.seek_relative(str::from_utf8(&offset).ok()?.parse().ok()?).ok()?;
                return Some(Stored { text: Some(take_part(&mut plan)?), cache });
            }
        }
        Some(Stored { text: None, cache })
    }
}

fn put_part(bytes: &mut Vec<u8>, part: &[u8]) {
    bytes.extend(format!("{}\n", part.len()).bytes());
    bytes.extend(part);
}

fn take_part(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut line, mut part) = (String::new(), Vec::new());
    input.read_line(&mut line).ok()?;
    let length: u64 = line.strip_suffix('\n')?.parse().ok()?;
    (input.take(length).read_to_end(&mut part).ok()? as u64 == length).then_some(part)
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    #[test]
    fn a_plan_is_read_back_and_a_cut_one_is_not() {
        let mut plan = Plan::default();
        plan.insert(Path::new("lib/a.ml"), b"first".to_vec());
        plan.insert(Path::new("lib/b\n.ml"), b"3\n\xff".to_vec());
        let bytes = plan.encode();
        let text = |end, name: &str| {
            Stored::decode(Cursor::new(&bytes[..end]), name.as_ref()).map(|it| it.text)
        };
        assert_eq!(text(bytes.len(), "./lib/b\n.ml"), Some(Some(b"3\n\xff".to_vec())));
        assert_eq!(text(bytes.len(), "lib/c.ml"), Some(None));
        assert!((0..bytes.len()).all(|end| text(end, "lib/b\n.ml").is_none()));
    }
}
