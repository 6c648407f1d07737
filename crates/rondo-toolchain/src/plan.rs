//! The text that dune is to compile in the place of some files.
//!
//! The file starts with a line that names its format. Then each name and each text is a line with
//! its length in bytes, and those bytes. It lives in the build folder, and is made anew by each build.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rondo_project::{Disk, find_root};

use crate::Error;

const HEADER: &[u8] = b"rondo plan 1\n";

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// By the file's name as dune gives it, with `/` between its parts.
    texts: BTreeMap<Vec<u8>, Vec<u8>>,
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

    pub fn read(path: &Path) -> Result<Plan, Error> {
        let bytes = std::fs::read(path).map_err(Error::of("read", path))?;
        Plan::decode(&bytes).ok_or_else(|| Error::DamagedPlan(path.to_owned()))
    }

    fn encode(&self) -> Vec<u8> {
        let mut bytes = HEADER.to_vec();
        for part in self.texts.iter().flat_map(|(name, text)| [name, text]) {
            bytes.extend(format!("{}\n", part.len()).bytes());
            bytes.extend(part);
        }
        bytes
    }

    fn decode(bytes: &[u8]) -> Option<Plan> {
        let (mut rest, mut plan) = (bytes.strip_prefix(HEADER)?, Plan::default());
        while !rest.is_empty() {
            plan.texts.insert(take_part(&mut rest)?, take_part(&mut rest)?);
        }
        Some(plan)
    }
}

fn take_part(rest: &mut &[u8]) -> Option<Vec<u8>> {
    let (length, after) = rest.split_at(rest.iter().position(|&it| it == b'\n')?);
    let part;
    (part, *rest) = after[1..].split_at_checked(str::from_utf8(length).ok()?.parse().ok()?)?;
    Some(part.to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plan_is_read_back_and_a_cut_one_is_not() {
        let mut plan = Plan::default();
        plan.insert(Path::new("lib/a\n.ml"), b"3\n\xff".to_vec());
        let bytes = plan.encode();
        assert_eq!(plan.get(Path::new("./lib/a\n.ml")), Some(&b"3\n\xff"[..]));
        assert_eq!(Plan::decode(&bytes), Some(plan));
        assert!((HEADER.len() + 1..bytes.len()).all(|end| Plan::decode(&bytes[..end]).is_none()));
    }
}
