//! Identifiers and layout.

use rondo_names::{Name, Names};

pub(crate) const CUT: &str = "...";

/// The length past which a list of cases or items takes a line for each.
const WIDTH: usize = 72;

/// The length past which the type of a value is broken into lines.
const LINE_WIDTH: usize = 82;

const INFIX_WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];

/// A name as it is written where it is defined.
pub(crate) fn identifier(names: &Names, name: Name) -> String {
    let text = names.text(name);
    let is_word =
        text.chars().all(|it| it.is_alphanumeric() || "_'".contains(it) || !it.is_ascii());
    match name {
        Name::UNIT | Name::NIL => text.to_owned(),
        _ if !is_word || INFIX_WORDS.contains(&text) => format!("( {text} )"),
        _ => word(names, name),
    }
}

/// A label, a tag, or the name of a type or a field, escaped if it is a keyword.
pub(crate) fn word(names: &Names, name: Name) -> String {
    match names.text(name) {
        "_" => "_".to_owned(),
        text if INFIX_WORDS.contains(&text) || rondo_syntax::is_reserved(text) => {
            format!("\\#{text}")
        }
        text => text.to_owned(),
    }
}

pub(crate) fn constructor(names: &Names, name: Name) -> String {
    match name {
        Name::TRUE | Name::FALSE => names.text(name).to_owned(),
        _ => identifier(names, name),
    }
}

/// `(a, b) name`.
pub(crate) fn applied(arguments: &[String], name: &str) -> String {
    match arguments {
        [] => name.to_owned(),
        [argument] => format!("{argument} {name}"),
        _ => format!("({}) {name}", arguments.join(", ")),
    }
}

/// Whether `parts` fit on one line, after `used` characters.
pub(crate) fn fits(used: usize, parts: &[String]) -> bool {
    used + parts.iter().map(|part| part.len() + 3).sum::<usize>() <= WIDTH
        && !parts.iter().any(|part| part.contains('\n'))
}

/// Each of `parts` on a new line, indented.
pub(crate) fn indented(parts: &[String]) -> String {
    parts.iter().flat_map(|part| part.lines()).flat_map(|line| ["\n  ", line]).collect()
}

/// `parts` between two delimiters, on one line if they are short.
pub(crate) fn block(opening: &str, parts: &[String], closing: &str) -> String {
    match parts {
        [] => format!("{opening} {closing}"),
        _ if fits(WIDTH / 4, parts) => format!("{opening} {} {closing}", parts.join(" ")),
        _ => format!("{opening}{}\n{closing}", indented(parts)),
    }
}

/// `start` and a type, in a text that will be indented by `margin`. A long type has lines of its
/// own, which break at its outermost arrows.
pub(crate) fn with_type(start: String, ty: &str, margin: usize) -> String {
    let room = LINE_WIDTH.saturating_sub(margin).max(LINE_WIDTH / 2);
    if start.len() + 1 + ty.len() <= room {
        return format!("{start} {ty}");
    }
    let (mut parts, mut depth) = (Vec::<String>::new(), 0);
    for piece in ty.split_inclusive("-> ") {
        match parts.last_mut() {
            Some(part) if depth > 0 => *part += piece,
            _ => parts.push(piece.to_owned()),
        }
        depth += piece.matches(['(', '[']).count() as isize;
        depth -= piece.matches([')', ']']).count() as isize;
    }
    let mut lines: Vec<String> = Vec::new();
    for part in parts.iter().map(|part| part.trim_end()) {
        match lines.last_mut() {
            Some(line) if line.len() + part.len() + 3 <= room => *line += &format!(" {part}"),
            _ => lines.push(part.to_owned()),
        }
    }
    start + &indented(&lines)
}

/// `stem`, or else the first of `stem2`, `stem3` and so on that is free.
pub(crate) fn first_free(stem: &str, mut is_taken: impl FnMut(&str) -> bool) -> String {
    let (mut candidate, mut number) = (stem.to_owned(), 1);
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{stem}{number}");
    }
    candidate
}
