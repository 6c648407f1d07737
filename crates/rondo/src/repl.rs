//! `rondo repl`: the terminal, or the pipe, in front of a [`Toplevel`].

mod streams;

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::PathBuf;

use rondo_driver::toplevel::{Phrase, Reader, Reply, Status, Toplevel};
use rondo_driver::{Host, PathError};
use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use self::streams::{LineByLine, Screen};
use crate::arguments::Settings;
use crate::{complain, print, unusable};

const BANNER: &str = concat!(
    "Rondo ",
    env!("CARGO_PKG_VERSION"),
    ". End a phrase with `;;`. `#help;;` lists the directives.\n\n"
);

/// How many phrases the history keeps.
const HISTORY_LENGTH: usize = 1000;

/// Runs a session to its end, and gives the exit status.
pub(crate) fn run(settings: &Settings) -> Result<i32, PathError> {
    let mut screen = Screen::default();
    let (stdin, stdout) = (Box::new(LineByLine), Box::new(screen.clone()));
    let host = Host { stdin, stdout, ..Host::process(vec!["rondo".into()]) };
    let mut toplevel = Toplevel::new(settings.options_to_run(), host)?;
    let (mut input, mut reader) = (Input::open(), Reader::default());
    if let Input::Terminal(..) = input {
        let interrupter = toplevel.interrupter();
        // Without the handler, Ctrl-C ends the session, as it does on a pipe.
        _ = ctrlc::set_handler(move || interrupter.interrupt());
        print(BANNER.as_bytes());
    }
    let mut answers = screen.clone();
    let mut reply = |reply| match reply {
        Reply::Answer(text) => _ = answers.write_all(text.as_bytes()),
        Reply::Report(report) => complain(&report.render(settings.output.format())),
        Reply::Refusal(reason) => _ = unusable(reason),
    };
    loop {
        if let Input::Terminal(..) = input {
            screen.end_line();
        }
        let (phrases, is_last) = match input.line(&reader) {
            Line::Text(line) => (reader.read(&line), false),
            Line::End => (reader.take_rest().into_iter().collect(), true),
            Line::Cancelled => {
                reader.take_rest();
                continue;
            }
        };
        for phrase in phrases {
            input.remember(&phrase);
            match toplevel.enter(&phrase, &mut reply) {
                Status::Done | Status::Failed => {}
                Status::Quit => return Ok(toplevel.finish()),
                Status::Exited(status) => return Ok(status),
            }
        }
        if is_last {
            return Ok(toplevel.finish());
        }
    }
}

enum Input {
    Terminal(Box<DefaultEditor>, Option<PathBuf>),
    Pipe,
}

enum Line {
    Text(Vec<u8>),
    Cancelled,
    End,
}

impl Input {
    fn open() -> Input {
        let editor = || {
            let config = Config::builder().max_history_size(HISTORY_LENGTH).ok()?.build();
            DefaultEditor::with_config(config).ok()
        };
        let Some(mut editor) = io::stdin().is_terminal().then(editor).flatten() else {
            return Input::Pipe;
        };
        let history = history_file();
        // A history that cannot be read or written is no reason to stop.
        history.iter().for_each(|file| _ = editor.load_history(file));
        Input::Terminal(Box::new(editor), history)
    }

    fn line(&mut self, reader: &Reader) -> Line {
        let Input::Terminal(editor, _) = self else {
            let mut line = Vec::new();
            return match io::stdin().lock().read_until(b'\n', &mut line) {
                Ok(1..) => Line::Text(line),
                Ok(0) | Err(_) => Line::End,
            };
        };
        match editor.readline(if reader.is_inside_phrase() { "  " } else { "# " }) {
            Ok(line) => Line::Text((line + "\n").into_bytes()),
            Err(ReadlineError::Interrupted) => Line::Cancelled,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Line::Cancelled
            }
            Err(_) => Line::End,
        }
    }

    fn remember(&mut self, phrase: &Phrase) {
        if let Input::Terminal(editor, history) = self {
            _ = editor.add_history_entry(phrase.text());
            history.iter().for_each(|file| _ = editor.append_history(file));
        }
    }
}

/// `RONDO_HISTORY`, which may be empty for none, or else `.rondo_history` in the home folder.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("RONDO_HISTORY") {
        Some(file) => (!file.is_empty()).then(|| file.into()),
        None => Some(std::env::home_dir()?.join(".rondo_history")),
    }
}
