//! `rondo why`.

use std::num::NonZeroU32;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use rondo_driver::{PathError, Question};

use crate::arguments::Settings;
use crate::{REJECTED, conclude};

#[derive(Args)]
#[command(after_help = "Example:\n  rondo why tree.ml:12 Tree.t 'int * Forest.t'")]
pub(crate) struct Why {
    /// Where the types are read; add :COLUMN for a place inside the line
    #[arg(value_name = "FILE:LINE", value_parser = place, value_hint = ValueHint::FilePath)]
    place: Place,
    /// A type, as it would be written there
    #[arg(value_name = "TYPE")]
    first: String,
    /// Another
    #[arg(value_name = "TYPE")]
    second: String,
    /// Draw the two types' graphs, for Graphviz
    #[arg(long)]
    dot: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone)]
struct Place {
    file: PathBuf,
    line: u32,
    column: Option<u32>,
}

fn place(text: &str) -> Result<Place, &'static str> {
    fn numbered(text: &str) -> Option<(&str, u32)> {
        let (rest, number) = text.rsplit_once(':')?;
        Some((rest, number.parse::<NonZeroU32>().ok()?.get()))
    }
    let (rest, last) = numbered(text).ok_or("write a file and a line from 1, as in tree.ml:12")?;
    Ok(match numbered(rest) {
        Some((file, line)) => Place { file: file.into(), line, column: Some(last) },
        None => Place { file: rest.into(), line: last, column: None },
    })
}

impl Why {
    /// Prints the answer, and gives the exit status.
    pub(crate) fn run(self) -> Result<i32, PathError> {
        let Why { place: Place { file, line, column }, first, second, dot, settings } = self;
        let question = Question { file, line, column, types: [first, second], wants_drawing: dot };
        let (report, answer) = rondo_driver::why(settings.options(), &question)?;
        let is_decided = answer.as_ref().is_some_and(|answer| answer.is_decided);
        let status = conclude(&report, answer.map(|answer| answer.text), &settings.output);
        Ok(if is_decided { status } else { status.max(REJECTED) })
    }
}
