//! Compiled interfaces, damaged, as the one unit of a package that a program then uses in full.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

use fastrand::Rng;
use rondo_driver::{Options, Session};
use tempfile::TempDir;

use crate::mutate::pick;
use crate::program::{File, Program};

const UNIT: &str = "fuzzed";
const USER: &str = "\
module Copy : module type of Fuzzed = struct include Fuzzed end
include Fuzzed
";

/// What each marshalled value starts with, unless it is compressed.
const VALUE_START: &[u8] = b"\x84\x95\xa6\xbe";

pub(crate) struct Interface {
    bytes: Vec<u8>,
    /// Where the signature ends, and where its digest lies.
    signature_end: usize,
    digest_at: usize,
}

impl Interface {
    /// By the `ocamlc` on the path. None if that rejects the source.
    pub(crate) fn compile(source: &Path) -> io::Result<Option<Interface>> {
        let folder = tempfile::tempdir()?;
        let copy = folder.path().join(UNIT).with_extension(source.extension().unwrap_or_default());
        fs::copy(source, &copy)?;
        Command::new("ocamlc").arg("-c").arg(&copy).output()?;
        Ok(fs::read(copy.with_extension("cmi")).ok().and_then(Interface::new))
    }

    fn new(bytes: Vec<u8>) -> Option<Interface> {
        let mut ends = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(VALUE_START));
        let (signature_end, digest_at) = ends.find_map(|end| {
            let digest = md5::compute(&bytes[..end]).0;
            Some((end, end + bytes[end..].windows(digest.len()).position(|it| it == digest)?))
        })?;
        Some(Interface { bytes, signature_end, digest_at })
    }

    /// Most changes are small ones in place, under a new digest. They keep the marshalling whole,
    /// and so reach the conversion and the checker as another tag, name or shared node.
    pub(crate) fn damage(&self, rng: &mut Rng) -> Program {
        let mut bytes = self.bytes.clone();
        for _ in 0..*pick(&[1, 1, 1, 2, 3], rng) {
            bytes[rng.usize(..self.signature_end)] ^= rng.u8(1..8);
        }
        let digest = md5::compute(&bytes[..self.signature_end]).0;
        bytes[self.digest_at..][..digest.len()].copy_from_slice(&digest);
        let at = rng.usize(..bytes.len());
        match rng.u8(..32) {
            0 => bytes[at] = rng.u8(..),
            1 => bytes.insert(at, rng.u8(..)),
            2 => bytes.truncate(at),
            _ => {}
        }
        let mut program = Program::new(USER);
        program.files.push(File { name: format!("{UNIT}.cmi"), bytes });
        program
    }
}

/// A session that has the program's interface as a package, for as long as the folder lasts.
pub(crate) fn install(program: &Program) -> io::Result<(Session, TempDir)> {
    let folder = tempfile::tempdir()?;
    let package = folder.path().join(UNIT);
    program.save(&package)?;
    fs::write(package.join("META"), "")?;
    let mut options = Options::default();
    (options.packages, options.package_path) = (vec![UNIT.into()], vec![folder.path().into()]);
    let mut session = Session::in_memory(options);
    session.set_file(&program.files[0].name, program.files[0].bytes.clone());
    Ok((session, folder))
}
