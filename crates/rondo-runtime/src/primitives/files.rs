//! Files, folders and the process.

use std::ffi::OsString;
use std::fs::{self, DirBuilder};
use std::hash::{BuildHasher, RandomState};
#[cfg(unix)]
use std::os::unix::{ffi::OsStringExt, fs::DirBuilderExt};
use std::process::Command;
use std::{env, io};

use rondo_ir::{Predefined, Routine};

use super::io::system_error;

use super::{Answer, Arguments, Context, Failure, Primitive, Value, string_array, string_words};
use crate::system::{self, OpenMode};

/// The constructors of `open_flag` that mean something here.
#[derive(Clone, Copy)]
enum OpenFlag {
    Write = 1,
    Append,
    Create,
    Truncate,
    Exclusive,
    NonBlocking = 8,
}

/// What takes the place of a routine on an isolated host, if it reaches the system.
pub(super) fn refusal(routine: Routine) -> Option<Primitive> {
    use Routine::*;
    match routine {
        GetEnv => Some(|_, _| Err(Failure::Raise(Predefined::NotFound, None))),
        OpenFile | GetCwd | ChangeDirectory | FileExists | IsDirectory | IsRegularFile
        | MakeDirectory | RemoveDirectory | ReadDirectory | Remove | Rename | Command => {
            Some(|_, _| Err(io::Error::from(io::ErrorKind::PermissionDenied).into()))
        }
        _ => None,
    }
}

fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return OsString::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// Acts on the path that is the first argument, and names it in any error.
pub(super) fn at_path<T>(
    args: &Arguments,
    action: impl FnOnce(OsString) -> io::Result<T>,
) -> Result<T, Failure> {
    let name = args.string(0)?;
    action(path(name)?).map_err(|error| fault_of(name, &error))
}

/// The system would read a name only up to a null byte, so no file has such a one.
fn path(name: &[u8]) -> Result<OsString, Failure> {
    match name.contains(&0) {
        true => Err(fault_of(name, &io::Error::other("No such file or directory"))),
        false => Ok(os_string(name)),
    }
}

fn fault_of(name: &[u8], error: &io::Error) -> Failure {
    system_error(&[name, b": "].concat(), error)
}

pub(super) fn open<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let has = |flag: OpenFlag| args.get(1).elements().any(|given| given == Value::int(flag as i64));
    let mode = OpenMode {
        writes: has(OpenFlag::Write) || has(OpenFlag::Append),
        appends: has(OpenFlag::Append),
        creates: has(OpenFlag::Create),
        truncates: has(OpenFlag::Truncate),
        is_exclusive: has(OpenFlag::Exclusive),
        never_blocks: has(OpenFlag::NonBlocking),
        permissions: args.int(2)? as u32,
    };
    let file = at_path(args, |path| system::open(path, &mode))?;
    Ok(Value::int(rt.state.channels.add_file(file) as i64))
}

pub(super) fn make_directory<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    builder.mode(args.int(1)? as u32);
    at_path(args, |path| builder.create(path)).map(|()| Value::UNIT)
}

pub(super) fn read_directory<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let names: Vec<_> =
        at_path(args, |path| fs::read_dir(path)?.map(|entry| Ok(entry?.file_name())).collect())?;
    string_array(&mut rt.heap, &names)
}

pub(super) fn rename<'h>(_: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    fs::rename(path(args.string(0)?)?, path(args.string(1)?)?)?;
    Ok(Value::UNIT)
}

pub(super) fn variable<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    let value = env::var_os(os_string(args.string(0)?))
        .ok_or(Failure::Raise(Predefined::NotFound, None))?;
    Ok(rt.heap.string(value.as_encoded_bytes())?)
}

/// The command has the streams of the process, and not those of the [`Host`](crate::Host).
pub(super) fn command<'h>(rt: &mut Context<'h>, args: &mut Arguments<'h>) -> Answer<'h> {
    const KILLED: i32 = 255;
    let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
    let text = args.string(0)?;
    if text.contains(&0) {
        return Err(fault_of(text, &io::Error::other("Invalid argument")));
    }
    let status = at_path(args, |command| {
        let mut child = Command::new(shell).arg(flag).arg(command).spawn()?;
        if rt.state.owns_process { system::wait_in_background(&mut child) } else { child.wait() }
    })?;
    Ok(Value::int(status.code().unwrap_or(KILLED).into()))
}

/// The array is mutable, so it is made only once.
pub(super) fn argv<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    if let Some(root) = rt.state.argv {
        return Ok(rt.heap.root(root));
    }
    let array = string_array(&mut rt.heap, &rt.state.args)?;
    let root = *rt.state.argv.insert(rt.heap.add_root());
    rt.heap.set_root(root, array);
    Ok(array)
}

pub(super) fn executable_name<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    let name = rt.state.args.first().map_or(&[][..], |name| name.as_encoded_bytes());
    Ok(rt.heap.string(name)?)
}

/// The kind of system, the word size and whether it is big-endian. The library follows Unix's
/// conventions on every system, so that is the kind, here as in `Sys.os_type`.
pub(super) fn configuration<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    const SYSTEM: &[u8] = b"Unix";
    rt.heap.reserve(string_words(SYSTEM.len()) + 4)?;
    let system = rt.heap.reserved_string(SYSTEM);
    Ok(rt.heap.tuple([system, Value::int(64), Value::bool(cfg!(target_endian = "big"))])?)
}

pub(super) fn random_seed<'h>(rt: &mut Context<'h>, _: &mut Arguments<'h>) -> Answer<'h> {
    let keys = RandomState::new();
    Ok(rt.heap.tuple([0, 1, 2, 3].map(|index| Value::int(keys.hash_one(index) as i64)))?)
}
