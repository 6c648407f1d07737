//! Remedies for syntax errors that the text around them gives away, such as habits from other languages.

use rondo_diagnostics::{Advice, Span};

use super::{Expected, Problem};
use crate::SyntaxKind;

/// The text at an error, and on its line before and after that, without the spaces between them.
struct Line<'t> {
    before: &'t str,
    found: &'t str,
    after: &'t str,
}

pub(super) fn advice(problem: Problem, span: Span, text: &str) -> Option<Advice> {
    let (start, end) = (span.range.start as usize, span.range.end as usize);
    let line = Line {
        before: text[..start].rsplit('\n').next()?.trim(),
        found: &text[start..end],
        after: text[end..].split('\n').next()?.trim(),
    };
    let expected = match problem {
        Problem::Expected(expected) => Some(expected),
        Problem::Unclosed { closer, .. } => Some(Expected::Token(closer)),
        Problem::Unexpected | Problem::UnexpectedInType => None,
        Problem::UnfinishedItem if last_word(text[..start].trim_end()) == "in" => {
            return Some(Advice::new("remove the `in` before it: a top-level `let` has none"));
        }
        _ => return None,
    };
    if line.has_keyword_for_name(expected) {
        return Some(Advice::new(is_a_keyword(line.found)));
    }
    match expected {
        Some(expected) => line.instead_of(expected, span),
        None => line.after_item(problem == Problem::UnexpectedInType, span),
    }
}

pub(super) fn is_a_keyword(word: &str) -> String {
    format!("`{word}` is a keyword: choose another name, such as `{word}_`")
}

/// Whether someone may pick this keyword as a name. The others are more likely to be misplaced.
pub(super) fn is_like_a_name(word: &str) -> bool {
    const STRUCTURAL: [&str; 9] = ["let", "in", "and", "if", "then", "else", "with", "do", "rec"];
    SyntaxKind::from_keyword(word).is_some() && !STRUCTURAL.contains(&word)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

fn last_word(text: &str) -> &str {
    text.rsplit(|c| !is_in_word(c)).next().unwrap_or_default()
}

fn with_first_letter(word: &str, change: fn(&str) -> String) -> String {
    let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
    change(first) + rest
}

impl Line<'_> {
    /// It stands in the middle of a line, and is followed by what could follow a name there.
    fn has_keyword_for_name(&self, expected: Option<Expected>) -> bool {
        const OPENERS: [&str; 7] = ["match", "try", "fun", "function", "while", "for", "begin"];
        let is_parameter = matches!(expected, Some(Expected::Token(T!["="] | T!["->"])));
        let is_operand = expected == Some(Expected::Expression);
        let mut rest = self.after;
        if is_parameter && !OPENERS.contains(&self.found) {
            rest = rest
                .trim_start_matches(|c| is_in_word(c) || matches!(c, ' ' | '(' | ')' | '~' | '?'));
        }
        let is_closer = matches!(self.found, "end" | "done");
        let is_followed = rest.starts_with(['=', ':', ',', '+', '-', '*', '^', '.', '@'])
            || !is_closer && (rest.starts_with([')', ';']) || is_operand && rest.is_empty());
        is_like_a_name(self.found) && !self.before.is_empty() && is_followed
    }

    fn instead_of(&self, expected: Expected, span: Span) -> Option<Advice> {
        let Line { found, before, after } = *self;
        let write =
            |text: &str| Advice::new(format!("write `{text}` in its place")).replacing(span, text);
        let is_capitalised = |word: &str| word.starts_with(char::is_uppercase);
        let is_name =
            found.starts_with(char::is_lowercase) && SyntaxKind::from_keyword(found).is_none();
        Some(match (expected, found) {
            (Expected::Token(T!["->"]), "=>" | "=") => write("->"),
            (Expected::Token(T!["="]), "==" | ":=" | "->" | "<-") => write("="),
            (Expected::Token(T!["}"]), ",") => {
                Advice::new("fields are separated by `;`").replacing(span, ";")
            }
            (Expected::Token(T![")"]), ",") if after.contains(':') => {
                Advice::new("give each annotation brackets of its own, as in `(x : int) (y : int)`")
            }
            (Expected::Token(T!["."]), _) if is_capitalised(last_word(before)) => Advice::new(
                "the name of a type starts with a lowercase letter, as in `int` or `M.t`",
            ),
            (Expected::Type, _)
                if before.ends_with(':')
                    && found.starts_with(|c: char| c.is_ascii_digit() || c == '"') =>
            {
                Advice::new("a value is given with `=`, and `:` comes only before a type")
            }
            (Expected::Expression | Expected::Pattern, "'") => {
                Advice::new("a string needs double quotes: single ones hold one character")
            }
            (Expected::LowercaseName, _) if is_capitalised(found) => {
                Advice::did_you_mean(span, &with_first_letter(found, str::to_lowercase))
            }
            (Expected::CapitalisedName | Expected::Module | Expected::Constructor, _)
                if is_name =>
            {
                Advice::did_you_mean(span, &with_first_letter(found, str::to_uppercase))
            }
            _ => return None,
        })
    }

    /// For a token that can neither continue an item nor start one.
    fn after_item(&self, is_type: bool, span: Span) -> Option<Advice> {
        let has_word = |word| self.before.split(|c| !is_in_word(c)).any(|it| it == word);
        Some(match self.found {
            "|" if is_type => Advice::new("each constructor starts with a capital letter"),
            "," if is_type => {
                Advice::new("the parts of a tuple's type are joined by `*`").replacing(span, " *")
            }
            "<" if is_type => {
                Advice::new("the argument of a type comes before it, as in `int list`")
            }
            "then" if has_word("elif") || has_word("elsif") => Advice::new("write `else if`"),
            "#" if self.before.is_empty() => Advice::new(
                "a directive works only at the prompt: a file uses another by its name, as in `Other.f`",
            ),
            found
                if self.before.is_empty()
                    && found.starts_with(is_in_word)
                    && !matches!(found, "else" | "end" | "done" | "in" | "then" | "with") =>
            {
                Advice::new("start a new item with `let () =`, or end the one before with `;;`")
            }
            _ => return None,
        })
    }
}
