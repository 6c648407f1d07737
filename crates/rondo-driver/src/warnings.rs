//! What `[@warning "…"]` turns off, in OCaml's notation or by Rondo's own codes.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use rondo_diagnostics::{Code, Diagnostic, Range};
use rondo_resolve::hir::WarningScope;

/// The warnings of OCaml that Rondo has too: the number, the letters and the name of each.
const OCAML_WARNINGS: &[(u32, &str, &str, Code)] = &[
    (8, "p", "partial-match", Code::NonExhaustive),
    (11, "u", "redundant-case", Code::RedundantCase),
    (12, "u", "redundant-subpat", Code::RedundantCase),
    (26, "y", "unused-var", Code::UnusedVariable),
    (27, "z", "unused-var-strict", Code::UnusedVariable),
    (32, "k", "unused-value-declaration", Code::UnusedValue),
    (33, "k", "unused-open", Code::UnusedOpen),
    (56, "", "unreachable-case", Code::RedundantCase),
];

/// Sorts a file's diagnostics by position, and removes the warnings that are off where they start.
pub(crate) fn filter(diagnostics: &mut Vec<Diagnostic>, scopes: &[WarningScope]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.range.start);
    if diagnostics.is_empty() {
        return;
    }
    let mut scopes: Vec<&WarningScope> = scopes.iter().collect();
    scopes.sort_by_key(|scope| (scope.range.start, Reverse(scope.range.end)));
    let mut upcoming = scopes.into_iter().peekable();
    let mut enclosing = Enclosing::default();
    diagnostics.retain(|diagnostic| {
        let offset = diagnostic.span.range.start;
        while let Some(scope) = upcoming.next_if(|scope| scope.range.start <= offset) {
            let mut silenced = enclosing.silenced_at(scope.range.start).to_vec();
            apply(&scope.setting, &mut silenced);
            enclosing.0.push((scope.range, silenced));
        }
        diagnostic.is_error() || !enclosing.silenced_at(offset).contains(&diagnostic.code)
    });
}

/// The scopes around a position that only moves forward, with the codes that are off in each.
#[derive(Default)]
struct Enclosing(Vec<(Range, Vec<Code>)>);

impl Enclosing {
    fn silenced_at(&mut self, offset: u32) -> &[Code] {
        while self.0.pop_if(|(range, _)| range.end <= offset).is_some() {}
        self.0.last().map_or(&[], |(_, silenced)| silenced)
    }
}

/// Applies a setting such as `-8+26..27`, `-a` or `-unused-var`.
fn apply(setting: &str, silenced: &mut Vec<Code>) {
    let mut switch = |codes: Vec<Code>, is_on: bool| {
        silenced.retain(|code| !codes.contains(code));
        silenced.extend(codes.into_iter().filter(|_| !is_on));
    };
    let setting = setting.trim();
    let codes = named(setting.strip_prefix(['+', '-', '@']).unwrap_or(setting));
    if !codes.is_empty() {
        return switch(codes, !setting.starts_with('-'));
    }
    // Other names are of warnings that Rondo does not have, and must not be read as letters.
    if setting.as_bytes().windows(3).any(|letters| letters.iter().all(u8::is_ascii_lowercase)) {
        return;
    }
    let (mut rest, mut sign) = (setting, None);
    while let Some(first) = rest.chars().next() {
        let mut after = &rest[first.len_utf8()..];
        match first {
            '+' | '@' | '-' => sign = Some(first != '-'),
            '0'..='9' => {
                let numbers;
                (numbers, after) = split_numbers(rest);
                switch(numbered(numbers), sign.take().unwrap_or(true));
            }
            _ => switch(lettered(first), sign.take().unwrap_or(first.is_ascii_uppercase())),
        }
        rest = after;
    }
}

/// Reads `8` or `26..27` from the front of `text`.
fn split_numbers(text: &str) -> (RangeInclusive<u32>, &str) {
    fn split_number(text: &str) -> (u32, &str) {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        (text[..text.len() - rest.len()].parse().unwrap_or(u32::MAX), rest)
    }
    let (first, rest) = split_number(text);
    let (last, rest) = rest.strip_prefix("..").map_or((first, rest), split_number);
    (first..=last, rest)
}

fn named(name: &str) -> Vec<Code> {
    let known = OCAML_WARNINGS.iter().filter(|warning| warning.2 == name);
    known.map(|warning| warning.3).chain(Code::from_name(name)).collect()
}

fn numbered(numbers: RangeInclusive<u32>) -> Vec<Code> {
    let known = OCAML_WARNINGS.iter().filter(|warning| numbers.contains(&warning.0));
    known.map(|warning| warning.3).collect()
}

fn lettered(letter: char) -> Vec<Code> {
    let letter = letter.to_ascii_lowercase();
    if letter == 'a' {
        return Code::ALL.to_vec();
    }
    let known = OCAML_WARNINGS.iter().filter(|warning| warning.1.contains(letter));
    known.map(|warning| warning.3).collect()
}

#[cfg(test)]
mod tests {
    use rondo_diagnostics::{FileId, Span};

    use super::*;

    fn silences(setting: &str, code: Code) -> bool {
        let mut silenced = Vec::new();
        apply(setting, &mut silenced);
        silenced.contains(&code)
    }

    #[test]
    fn numbers_letters_and_names_silence_a_warning() {
        for setting in
            ["-8", "+a-4-8", "-1..10", "-a", "a", "Ap", "-partial-match", "-non-exhaustive"]
        {
            assert!(silences(setting, Code::NonExhaustive), "{setting}");
        }
    }

    #[test]
    fn other_settings_leave_it_on() {
        for setting in ["", "+8", "-80", "-9..99", "-a+8", "-a@8", "-8A", "-fragile-match", "-é.."]
        {
            assert!(!silences(setting, Code::NonExhaustive), "{setting}");
        }
    }

    #[test]
    fn the_innermost_scope_decides_and_errors_stay() {
        let scope = |start, end, setting: &str| WarningScope {
            range: Range { start, end },
            setting: setting.into(),
        };
        let at = |start, code| {
            let span = Span { file: FileId(0), range: Range { start, end: start + 1 } };
            Diagnostic::new(code, span, "")
        };
        let mut found = Vec::from([45, 35, 25, 15, 5].map(|start| at(start, Code::NonExhaustive)));
        found.push(at(16, Code::TypeMismatch));
        filter(&mut found, &[scope(10, 40, "-a"), scope(20, 30, "+8")]);
        let starts: Vec<u32> = found.iter().map(|it| it.span.range.start).collect();
        assert_eq!(starts, [5, 16, 25, 45]);
    }
}
