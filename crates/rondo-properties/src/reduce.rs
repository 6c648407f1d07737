//! Shrinks a failing program as text. Shrinking its choices leaves it well typed, and so leaves
//! in all the definitions that the fault does not need.

/// Deletes lines for as long as the program still fails.
pub(crate) fn reduce(text: &str, mut still_fails: impl FnMut(&str) -> bool) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    loop {
        let before = lines.len();
        for position in (0..before).rev() {
            if position >= lines.len() {
                continue;
            }
            let mut candidates = deletions(&lines, position).into_iter();
            if let Some(smaller) = candidates.find(|candidate| still_fails(&candidate.join("\n"))) {
                lines = smaller;
            }
        }
        if lines.len() == before {
            return lines.join("\n") + "\n";
        }
    }
}

/// The lines without the item that starts at `position`, or without every item of its name.
fn deletions<'a>(lines: &[&'a str], position: usize) -> [Vec<&'a str>; 2] {
    let name = item_name(lines[position]);
    let without = |is_doomed: &dyn Fn(usize) -> bool| {
        let (mut kept, mut next) = (Vec::new(), 0);
        while next < lines.len() {
            if is_doomed(next) {
                next = item_end(lines, next);
            } else {
                kept.push(lines[next]);
                next += 1;
            }
        }
        kept
    };
    [
        without(&|other| other == position || name.is_some() && item_name(lines[other]) == name),
        without(&|other| other == position),
    ]
}

fn item_name(line: &str) -> Option<&str> {
    let mut words = line.split_whitespace().filter(|word| !matches!(*word, "rec" | "'a"));
    words.next().filter(|it| matches!(*it, "let" | "val" | "type" | "and" | "module"))?;
    words.next()
}

/// An item goes on through the lines that are indented further, and its `end`s.
fn item_end(lines: &[&str], start: usize) -> usize {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let is_part = |line: &&&str| {
        let depth = indent(lines[start]);
        indent(line) > depth || indent(line) == depth && line.trim_start().starts_with("end")
    };
    start + 1 + lines[start + 1..].iter().take_while(is_part).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lines_that_matter_are_left() {
        let text =
            "module A = struct\n  let x = 1\nend\nmodule B = struct\n  let y = 2\n  let z = 3\nend";
        let is_failing = |text: &str| text.contains("let y") && text.ends_with("end");
        assert_eq!(reduce(text, is_failing), "module B = struct\n  let y = 2\nend\n");
    }
}
