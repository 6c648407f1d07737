//! What a preprocessor says when it fails, which is mostly in the compiler's format.

use std::path::Path;

use rondo_diagnostics::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complaint {
    /// The line from 1, and two offsets from its start. `None` unless it names the file.
    position: Option<[usize; 3]>,
    /// One or more lines.
    pub message: String,
}

impl Complaint {
    pub(super) fn read(printed: &str, file: &Path) -> Complaint {
        let after_error = printed.find("Error").map(|at| &printed[at + "Error".len()..]);
        let message = after_error.and_then(|rest| rest.strip_prefix(':')).unwrap_or(printed);
        let position = printed.lines().find_map(|line| position(line, file));
        Complaint { position, message: message.trim().to_owned() }
    }

    /// Its place in the text that the preprocessor was given.
    pub fn range(&self, text: &str) -> Range {
        let Some([line, start, end]) = self.position else { return Range::default() };
        let before: usize =
            text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
        let offset = |column: usize| before.saturating_add(column).min(text.len()) as u32;
        Range { start: offset(start), end: offset(end.max(start)) }
    }
}

/// Reads `File "lib/a.ml", line 3, characters 4-9:`, or `lines 3-5` in the place of `line 3`.
fn position(line: &str, file: &Path) -> Option<[usize; 3]> {
    let (named, rest) = line.split_once("File \"")?.1.split_once("\", line")?;
    let (lines, columns) = rest.split_once("characters").unwrap_or((rest, ""));
    let numbers = |text: &str| -> Vec<usize> {
        text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
    };
    let position = match (&numbers(lines)[..], &numbers(columns)[..]) {
        (&[line], &[start, end, ..]) => [line, start, end],
        (&[line, ..], &[start, ..]) => [line, start, start],
        (&[line, ..], []) => [line, 0, 0],
        ([], _) => return None,
    };
    (Path::new(named).file_name() == file.file_name()).then_some(position)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(printed: &str) -> (&'static str, String) {
        let text = "let a = 1\nlet b = [%oops]\n";
        let complaint = Complaint::read(printed, Path::new("lib/a.ml"));
        let Range { start, end } = complaint.range(text);
        (&text[start as usize..end as usize], complaint.message)
    }

    #[test]
    fn the_compilers_format_gives_a_place() {
        let printed = "File \"lib/a.ml\", line 2, characters 10-14:\nError: No such thing";
        assert_eq!(read(printed), ("oops", "No such thing".into()));
    }

    #[test]
    fn other_files_and_other_formats_give_none() {
        assert_eq!(read("File \"b.h\", line 2, characters 0-3:\nError: no"), ("", "no".into()));
        assert_eq!(read("out of luck"), ("", "out of luck".into()));
        assert_eq!(read("File \"a.ml\", line 99, characters 7-2").0, "");
    }
}
