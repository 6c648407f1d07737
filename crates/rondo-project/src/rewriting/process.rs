//! Runs a program that may print without end, or never stop.

use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(60);
const MAX_OUTPUT_BYTES: u64 = 256 << 20;
const MAX_COMPLAINT_BYTES: u64 = 16 << 10;

/// What the program prints if it succeeds, or else what it complains of.
pub fn run(command: &mut Command, input: &[u8]) -> io::Result<Result<Vec<u8>, String>> {
    // With files at the other two ends, the one pipe cannot deadlock.
    let (mut stdin, mut stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input)?;
    stdin.rewind()?;
    let mut child =
        command.stdin(stdin).stdout(Stdio::piped()).stderr(stderr.try_clone()?).spawn()?;
    let (status, output) = finish(&mut child).inspect_err(|_| {
        _ = child.kill();
        _ = child.wait();
    })?;
    if status.success() {
        return Ok(Ok(output));
    }
    let mut complaint = Vec::new();
    stderr.rewind()?;
    stderr.take(MAX_COMPLAINT_BYTES).read_to_end(&mut complaint)?;
    let complaint = String::from_utf8_lossy(&complaint).trim().to_owned();
    Ok(Err(if complaint.is_empty() { format!("it ended with {status}") } else { complaint }))
}

fn finish(child: &mut Child) -> io::Result<(ExitStatus, Vec<u8>)> {
    let start = Instant::now();
    let overdue = || io::Error::other(format!("it took more than {} s", PATIENCE.as_secs()));
    let (stdout, (sender, receiver)) = (child.stdout.take(), mpsc::channel());
    thread::Builder::new().spawn(move || {
        let mut output = Vec::new();
        let read = stdout.map(|pipe| pipe.take(MAX_OUTPUT_BYTES).read_to_end(&mut output));
        _ = sender.send(read.transpose().map(|_| output));
    })?;
    let output = receiver.recv_timeout(PATIENCE).map_err(|_| overdue())??;
    if output.len() as u64 == MAX_OUTPUT_BYTES {
        return Err(io::Error::other(format!("it printed {} MB", MAX_OUTPUT_BYTES >> 20)));
    }
    loop {
        match child.try_wait()? {
            Some(status) => return Ok((status, output)),
            None if start.elapsed() > PATIENCE => return Err(overdue()),
            None => thread::sleep(Duration::from_micros(250)),
        }
    }
}
