//! Finding things in source text and in its tree.

use rondo_diagnostics::Range;
use rondo_syntax::{Node, Parse};

/// A range of a text, and what is to replace it.
pub(crate) type Splice = (Range, String);

/// The nodes that hold the character at an offset, outermost first.
pub(crate) fn ancestors(parse: &Parse, offset: u32) -> Vec<Node<'_>> {
    let holds = |node: &Node<'_>| (node.range().start..node.range().end).contains(&offset);
    std::iter::successors(Some(parse.root()), |node| node.child_nodes().find(holds)).collect()
}

pub(crate) fn slice(text: &str, range: Range) -> &str {
    text.get(range.start as usize..range.end as usize).unwrap_or_default()
}

pub(crate) fn empty_at(offset: u32) -> Range {
    Range { start: offset, end: offset }
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// Whether a name is no operator.
pub(crate) fn is_word(name: &str) -> bool {
    name != "_" && name.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// The places within a range where a word stands whole.
pub(crate) fn words(text: &str, range: Range, word: &str) -> Vec<Range> {
    let part = slice(text, range);
    let is_whole = |&at: &usize| {
        !part[..at].ends_with(is_in_word) && !part[at + word.len()..].starts_with(is_in_word)
    };
    let starts = part.match_indices(word).map(|(at, _)| at).filter(is_whole);
    let starts = starts.map(|at| range.start + at as u32);
    starts.map(|start| Range { start, end: start + word.len() as u32 }).collect()
}

/// The splices must be in order, and must not overlap.
pub(crate) fn spliced(text: &str, splices: &[Splice]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (range, new) in splices {
        result.extend([slice(text, Range { start: copied, end: range.start }), new]);
        copied = range.end;
    }
    result + &text[copied as usize..]
}

/// How a text ends its lines.
pub(crate) fn line_end(text: &str) -> &'static str {
    if text.contains("\r\n") { "\r\n" } else { "\n" }
}
