//! Writing a file so that no one sees half of it.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::path::Path;

use crate::Error;

/// Gives a file these contents, or leaves it as it was. It keeps its permissions.
pub fn write_whole(path: &Path, contents: &[u8]) -> Result<(), Error> {
    replace(path, contents, fs::metadata(path).ok().map(|it| it.permissions()))
}

pub(crate) fn replace(
    path: &Path,
    contents: &[u8],
    permissions: Option<Permissions>,
) -> Result<(), Error> {
    let write = || -> io::Result<()> {
        // A link keeps leading where it did, and a device or a pipe is written to as it is.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if fs::metadata(&path).is_ok_and(|it| !it.is_file()) {
            return fs::write(path, contents);
        }
        let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        let create = |draft: &Path| fs::File::create_new(draft);
        let mut draft = tempfile::Builder::new().prefix(".rondo").make_in(folder, create)?;
        draft.write_all(contents)?;
        permissions.map_or(Ok(()), |it| draft.as_file().set_permissions(it))?;
        draft.persist(path).map(drop).map_err(|it| it.error)
    };
    write().map_err(Error::of("write", path))
}
