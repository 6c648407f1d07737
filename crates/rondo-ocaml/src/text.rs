//! Text that comes from the user, and the lines that the output claims to be on.

use std::fmt::Write;

use crate::Unprintable;

const INFIX_WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];

/// Where a piece of the user's text is to stand.
#[derive(Clone, Copy)]
enum Context {
    String,
    /// The file name of a line directive, in which OCaml reads no escapes.
    Directive,
    /// The stem of an identifier that is made up here.
    Stem,
}

/// The one way in which arbitrary bytes get into the output.
fn escape(bytes: &[u8], context: Context) -> String {
    let mut text = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        match (context, byte) {
            (Context::String, b'"' | b'\\') => text.extend([b'\\', byte]),
            (Context::String, b' '..=b'~') => text.push(byte),
            (Context::String, _) => text.extend(format!("\\{byte:03}").bytes()),
            (Context::Directive, b'"' | ..b' ') => text.push(b'?'),
            (Context::Directive, _) => text.push(byte),
            (Context::Stem, _) if byte.is_ascii_alphanumeric() => {
                text.push(byte.to_ascii_lowercase())
            }
            (Context::Stem, _) => text.push(b'_'),
        }
    }
    String::from_utf8_lossy(&text).into_owned()
}

/// A string literal.
pub fn string(bytes: &[u8]) -> String {
    format!("\"{}\"", escape(bytes, Context::String))
}

/// An identifier that recalls `name`, and that its `number` tells from any other.
pub(crate) fn numbered(name: &str, number: usize) -> String {
    let stem = escape(name.as_bytes(), Context::Stem);
    let stem = stem.trim_start_matches(|it: char| !it.is_ascii_alphabetic());
    format!("{}_{number}", if stem.is_empty() { "op" } else { stem })
}

/// A line that makes the next one count as `line` of `file`.
pub(crate) fn line_directive(file: &str, line: u32) -> String {
    format!("# {line} \"{}\"\n", escape(file.as_bytes(), Context::Directive))
}

/// A path into a compiled unit. Its names cannot be changed, so one that is no name is refused.
pub(crate) fn path(names: &[String]) -> Result<String, Unprintable> {
    let spelled = names.iter().map(|it| name(it).ok_or_else(|| Unprintable::Name(it.clone())));
    Ok(spelled.collect::<Result<Vec<_>, _>>()?.join("."))
}

fn name(name: &str) -> Option<String> {
    let is_letter = |it: char| it.is_alphabetic() || it == '_';
    let is_word = name.starts_with(is_letter)
        && name.chars().all(|it| is_letter(it) || it.is_ascii_digit() || it == '\'');
    let symbols = name.strip_prefix("let").or(name.strip_prefix("and")).unwrap_or(name);
    // Only an indexing operator has brackets.
    let symbols = symbols.strip_suffix("<-").filter(|it| it.starts_with('.')).unwrap_or(symbols);
    let brackets = ["()", "[]", "{}", "(;..)", "[;..]", "{;..}"].iter();
    let symbols = brackets.filter_map(|it| symbols.strip_suffix(it)).next().unwrap_or(symbols);
    let is_operator =
        !symbols.is_empty() && symbols.chars().all(|it| "!$%&*+-./:<=>?@^|~#".contains(it));
    if INFIX_WORDS.contains(&name) || !is_word && is_operator {
        Some(format!("( {name} )"))
    } else if is_word && rondo_syntax::is_reserved(name) {
        Some(format!("\\#{name}"))
    } else {
        is_word.then(|| name.to_owned())
    }
}

/// Text, and the place that OCaml will take its last line for.
#[derive(Default)]
pub(crate) struct Output {
    pub(crate) text: String,
    place: Option<(String, u32)>,
}

impl Output {
    /// Adds text that holds no line break.
    pub(crate) fn push(&mut self, text: impl std::fmt::Display) {
        _ = write!(self.text, "{text}");
    }

    pub(crate) fn break_line(&mut self) {
        self.text.push('\n');
        self.place.iter_mut().for_each(|(_, line)| *line += 1);
    }

    /// Makes what follows count as written on a line of a file.
    pub(crate) fn move_to(&mut self, place: (String, u32)) {
        if self.place.as_ref() != Some(&place) {
            // To OCaml an expression starts with the parentheses around it.
            let opened = self.text.trim_end_matches('(').len();
            self.text.insert_str(opened, &format!("\n{}", line_directive(&place.0, place.1)));
            self.place = Some(place);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_ends_its_token() {
        assert_eq!(string(b"\"\\\n\xff(*"), r#""\"\\\010\255(*""#);
        assert_eq!(line_directive("a\"\n\rb \u{e9}.ml", 3), "# 3 \"a???b \u{e9}.ml\"\n");
        assert_eq!(
            [numbered("+ x", 1), numbered("*)", 2), numbered("Let'", 3)],
            ["x_1", "op_2", "let__3"]
        );
    }

    #[test]
    fn names_are_spelled_or_refused() {
        for (given, spelled) in [
            ("x'", "x'"),
            ("*", "( * )"),
            ("let*", "( let* )"),
            ("land", "( land )"),
            (".%{;..}<-", "( .%{;..}<- )"),
            ("object", "\\#object"),
        ] {
            assert_eq!(name(given).as_deref(), Some(spelled));
        }
        for given in ["", "a b", "x;;", "(*", "\"", "1x", "+)"] {
            assert_eq!(name(given), None, "{given}");
        }
    }
}
