//! S-expressions: parsing them, and breaking them into lines.

use std::str::FromStr;

use rondo_diagnostics::with_stack;

use super::{ReadError, ReadProblem, literal};

const LINE_WIDTH: usize = 80;
/// Deeper lists are indented no further, so that the text stays linear in the tree.
const MAX_INDENT: usize = 48;

/// An atom, or else a list.
#[derive(Default)]
pub(super) struct Tree {
    /// Empty in a list. A string keeps its quotes and escapes.
    text: String,
    items: Vec<Tree>,
    /// Where it was read.
    pub(super) line: u32,
    /// Its width on one line.
    width: usize,
}

impl Drop for Tree {
    fn drop(&mut self) {
        while let Some(mut item) = self.items.pop() {
            self.items.append(&mut item.items);
        }
    }
}

impl Tree {
    pub(super) fn atom(text: impl ToString) -> Tree {
        let text = text.to_string();
        Tree { width: text.len(), text, items: Vec::new(), line: 0 }
    }

    pub(super) fn list(items: impl IntoIterator<Item = Tree>) -> Tree {
        let items: Vec<_> = items.into_iter().collect();
        let width = 1 + items.iter().map(|item| item.width + 1).sum::<usize>();
        Tree { text: String::new(), items, line: 0, width }
    }

    fn at(mut self, line: u32) -> Tree {
        self.line = line;
        self
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn is_list(&self) -> bool {
        self.text.is_empty()
    }

    /// The first atom of a list, and the rest.
    pub(super) fn form(&self) -> Option<(&str, &[Tree])> {
        let (head, rest) = self.items.split_first().filter(|(head, _)| !head.is_list())?;
        Some((head.text(), rest))
    }

    pub(super) fn error(&self, problem: ReadProblem) -> ReadError {
        ReadError { line: self.line, problem }
    }

    pub(super) fn expected(&self, what: &'static str) -> ReadError {
        self.error(ReadProblem::Expected(what))
    }

    pub(super) fn items(&self) -> Result<&[Tree], ReadError> {
        if self.is_list() { Ok(&self.items) } else { Err(self.expected("a list")) }
    }

    pub(super) fn word(&self) -> Result<&str, ReadError> {
        if self.is_list() { Err(self.expected("a name")) } else { Ok(&self.text) }
    }

    pub(super) fn number<T: FromStr>(&self) -> Result<T, ReadError> {
        self.number_after("")
    }

    pub(super) fn number_after<T: FromStr>(&self, sigil: &str) -> Result<T, ReadError> {
        let number = self.text.strip_prefix(sigil).and_then(|digits| digits.parse().ok());
        number.ok_or_else(|| self.expected("a number in range"))
    }

    pub(super) fn write(&self, out: &mut String, indent: usize) {
        if !self.is_list() {
            return out.push_str(&self.text);
        }
        let is_let = matches!(self.form(), Some(("let", _)));
        let mut room = LINE_WIDTH - indent;
        let is_flat = self.width <= room;
        out.push('(');
        for (position, item) in self.items.iter().enumerate() {
            // A chain of `let`s reads as a sequence.
            let is_body = is_let && position + 1 == self.items.len();
            let inner = if is_body { indent } else { MAX_INDENT.min(indent + 2) };
            let is_heading = item.items.iter().all(|part| !part.is_list()) && position < 3;
            if position == 0 || is_flat || is_heading && !is_body && item.width + 2 < room {
                out.push_str(if position == 0 { "" } else { " " });
                let is_broken = !is_flat && item.is_list();
                room = if is_broken { 0 } else { room.saturating_sub(item.width + 1) };
            } else {
                out.push('\n');
                out.extend(std::iter::repeat_n(' ', inner));
                room = 0;
            }
            with_stack(|| item.write(out, if is_flat { indent } else { inner }));
        }
        out.push(')');
    }
}

pub(super) fn parse(source: &str) -> Result<Vec<Tree>, ReadError> {
    // The lists that are open, each with its line and with the items of the list around it.
    let mut open = Vec::new();
    let mut items = Vec::new();
    for (line, mut rest) in (1..).zip(source.lines().map(str::trim)) {
        let error = |problem| ReadError { line, problem };
        while let Some(first) = rest.chars().next() {
            let length = token_length(first, rest).ok_or(error(ReadProblem::BadString))?;
            match first {
                '(' => open.push((line, std::mem::take(&mut items))),
                ')' => {
                    let (start, outer) = open.pop().ok_or(error(ReadProblem::UnopenedBracket))?;
                    let list = Tree::list(std::mem::replace(&mut items, outer));
                    items.push(list.at(start));
                }
                _ => items.push(Tree::atom(&rest[..length]).at(line)),
            }
            rest = rest[length..].trim_start();
        }
    }
    match open.pop() {
        Some((line, _)) => Err(ReadError { line, problem: ReadProblem::UnclosedBracket }),
        None => Ok(items),
    }
}

fn token_length(first: char, text: &str) -> Option<usize> {
    match first {
        '(' | ')' => Some(1),
        '"' => {
            let mut end = 1;
            while *text.as_bytes().get(end)? != b'"' {
                end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
            }
            literal::unquote(&text[..=end]).map(|_| end + 1)
        }
        _ => {
            let ends = |next: char| next.is_whitespace() || "()\"".contains(next);
            Some(text.find(ends).unwrap_or(text.len()))
        }
    }
}
