//! Makes a failing input small enough to read.

use std::cmp::Reverse;

use crate::Program;
use crate::corpus::Sample;

/// How many smaller programs are tried.
const TRIES: usize = 3_000;

/// Drops phrases, the largest first, for as long as the program `still_fails`.
pub fn shrink(mut program: Program, mut still_fails: impl FnMut(&Program) -> bool) -> Program {
    let mut tries = 0..TRIES;
    for file in 0..program.files.len() {
        if program.files[file].name.ends_with(".cmi") {
            continue;
        }
        // After a success, the phrases that were tried in vain still come first.
        let mut tried = 0;
        'smaller: loop {
            let Sample { text, mut phrases, .. } = Sample::new(0, file, &program.files[file]);
            phrases.retain(|phrase| !phrase.range.is_empty());
            phrases.sort_by_key(|phrase| Reverse(phrase.range.len()));
            for (phrase, _) in phrases.iter().skip(tried).zip(&mut tries) {
                let rest = [text[..phrase.range.start].trim_end(), &text[phrase.range.end..]];
                let smaller = program.with_file(file, rest.join(" "));
                if still_fails(&smaller) {
                    program = smaller;
                    continue 'smaller;
                }
                tried += 1;
            }
            break;
        }
    }
    program
}
