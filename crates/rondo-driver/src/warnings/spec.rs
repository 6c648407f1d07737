//! OCaml's notation for turning warnings on and off, which also takes Rondo's own codes.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use rondo_diagnostics::{Code, Diagnostic, Severity};

/// The names of OCaml's warnings, from number 1 on. A `_` stands for a number that has none.
const OCAML_NAMES: &str = "comment-start comment-not-end _ fragile-match \
    ignored-partial-application labels-omitted method-override partial-match \
    missing-record-field-pattern non-unit-statement redundant-case redundant-subpat \
    instance-variable-override illegal-backslash implicit-public-methods \
    unerasable-optional-argument undeclared-virtual-method not-principal non-principal-labels \
    ignored-extra-argument nonreturning-statement preprocessor useless-record-with bad-module-name \
    _ unused-var unused-var-strict wildcard-arg-to-constant-constr eol-in-string \
    duplicate-definitions module-linked-twice unused-value-declaration unused-open \
    unused-type-declaration unused-for-index unused-ancestor unused-constructor unused-extension \
    unused-rec-flag name-out-of-scope ambiguous-name disambiguated-name nonoptional-label \
    open-shadow-identifier open-shadow-label-constructor bad-env-variable attribute-payload \
    eliminated-optional-arguments no-cmi-file unexpected-docstring wrong-tailcall-expectation \
    fragile-literal-pattern misplaced-attribute duplicated-attribute inlining-impossible \
    unreachable-case ambiguous-var-in-pattern-guard no-cmx-file \
    flambda-assignment-to-non-mutable-value unused-module unboxable-type-in-prim-decl \
    constraint-on-gadt erroneous-printed-signature unsafe-array-syntax-without-parsing \
    redefining-unit unused-open-bang unused-functor-parameter \
    match-on-mutable-state-prevent-uncurry unused-field missing-mli unused-tmc-attribute \
    tmc-breaks-tailcall generative-application-expects-unit degraded-to-partial-match";

/// The bits below this are OCaml's numbers. The rest are for the codes that have none.
const NUMBERS: u32 = 80;

/// A set of warnings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Set(pub(super) u128);

impl Set {
    pub(super) const ALL: Set = Set(u128::MAX);

    pub(super) fn of(diagnostic: &Diagnostic) -> Set {
        match diagnostic.number {
            Some(number) => Set(1 << number),
            None => Set::of_code(diagnostic.code),
        }
    }

    pub(super) fn of_code(code: Code) -> Set {
        if code.severity() != Severity::Warning || !code.numbers().is_empty() {
            return code.numbers().iter().map(|&number| Set(1 << number)).collect();
        }
        let is_own = |it: &&Code| it.severity() == Severity::Warning && it.numbers().is_empty();
        let earlier = Code::ALL.iter().take_while(|&&it| it != code).filter(is_own).count();
        Set(1 << (NUMBERS + earlier as u32))
    }

    pub(super) fn meets(self, other: Set) -> bool {
        self.0 & other.0 != 0
    }

    fn numbered(numbers: RangeInclusive<u32>) -> Set {
        (*numbers.start()..=(NUMBERS - 1).min(*numbers.end())).map(|it| Set(1 << it)).collect()
    }

    fn named(name: &str) -> Option<Set> {
        // Most texts are lists of numbers.
        if !name.starts_with(|c: char| c.is_ascii_lowercase()) {
            return None;
        }
        let number = (1..).zip(OCAML_NAMES.split(' ')).find(|&(_, it)| it == name && it != "_");
        let ocaml = number.map(|(number, _)| Set::numbered(number..=number));
        ocaml.or_else(|| Code::from_name(name).map(Set::of_code))
    }

    fn lettered(letter: char) -> Set {
        Set::numbered(match letter.to_ascii_lowercase() {
            'a' => return Set::ALL,
            'x' => return [14..=24, 30..=30].into_iter().map(Set::numbered).collect(),
            'c' => 1..=2,
            'd' => 3..=3,
            'e' => 4..=4,
            'f' => 5..=5,
            'k' => 32..=39,
            'l' => 6..=6,
            'm' => 7..=7,
            'p' => 8..=8,
            'r' => 9..=9,
            's' => 10..=10,
            'u' => 11..=12,
            'v' => 13..=13,
            'y' => 26..=26,
            'z' => 27..=27,
            _ => return Set::default(),
        })
    }
}

impl FromIterator<Set> for Set {
    fn from_iter<I: IntoIterator<Item = Set>>(sets: I) -> Set {
        Set(sets.into_iter().fold(0, |bits, set| bits | set.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Off,
    On,
    /// On, and an error.
    Fatal,
}

/// The argument of `-w`, such as `+a-8-26..27` or `-unused-open`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WarningSpec(pub(super) Vec<(Sign, Set)>);

/// What is wrong with the text of a [`WarningSpec`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpecError {
    UnknownName(String),
    /// The text from the first place that makes no sense.
    Malformed(String),
}

impl WarningSpec {
    /// As much of a text as makes sense. A mistake in an attribute is no reason to stop.
    pub(crate) fn lenient(text: &str) -> WarningSpec {
        let mut spec = WarningSpec::default();
        _ = spec.read(text);
        spec
    }

    fn read(&mut self, text: &str) -> Result<(), SpecError> {
        let mut rest = text.trim();
        let (sign, name) = split_sign(rest);
        if let Some(set) = Set::named(name) {
            self.0.push((sign.unwrap_or(Sign::On), set));
            return Ok(());
        } else if name.as_bytes().windows(3).any(|it| it.iter().all(u8::is_ascii_lowercase)) {
            return Err(SpecError::UnknownName(name.to_owned()));
        }
        while !rest.is_empty() {
            let malformed = || SpecError::Malformed(rest.to_owned());
            let (sign, after) = split_sign(rest);
            let (step, after) = match after.chars().next().ok_or_else(malformed)? {
                letter @ ('a'..='z' | 'A'..='Z') => {
                    let by_case = if letter.is_ascii_uppercase() { Sign::On } else { Sign::Off };
                    ((sign.unwrap_or(by_case), Set::lettered(letter)), &after[1..])
                }
                _ => {
                    let (numbers, after) = split_numbers(after).ok_or_else(malformed)?;
                    ((sign.unwrap_or(Sign::On), Set::numbered(numbers)), after)
                }
            };
            self.0.push(step);
            rest = after.trim_start_matches([' ', ',']);
        }
        Ok(())
    }
}

fn split_sign(text: &str) -> (Option<Sign>, &str) {
    match text.as_bytes().first() {
        Some(b'-') => (Some(Sign::Off), &text[1..]),
        Some(b'+') => (Some(Sign::On), &text[1..]),
        Some(b'@') => (Some(Sign::Fatal), &text[1..]),
        _ => (None, text),
    }
}

/// Reads `8` or `26..27` from the front of `text`.
fn split_numbers(text: &str) -> Option<(RangeInclusive<u32>, &str)> {
    fn split_number(text: &str) -> Option<(u32, &str)> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &text[..text.len() - rest.len()];
        (!digits.is_empty()).then(|| (digits.parse().unwrap_or(u32::MAX), rest))
    }
    let (first, rest) = split_number(text)?;
    let (last, rest) = rest.strip_prefix("..").map_or(Some((first, rest)), split_number)?;
    (first <= last).then_some((first..=last, rest))
}

impl FromStr for WarningSpec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<WarningSpec, SpecError> {
        let mut spec = WarningSpec::default();
        spec.read(text).map(|()| spec)
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SpecError::UnknownName(name) => {
                write!(f, "no warning is called `{name}`; a name must be the whole setting")
            }
            SpecError::Malformed(rest) => {
                write!(f, "cannot read `{rest}`; write a setting as in `+a-8-26..27`")
            }
        }
    }
}

impl std::error::Error for SpecError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_have_ocamls_numbers() {
        for (name, number) in
            [("partial-match", 8), ("unused-var", 26), ("degraded-to-partial-match", 74)]
        {
            assert_eq!(Set::named(name), Some(Set(1 << number)), "{name}");
        }
    }

    #[test]
    fn no_two_codes_share_a_bit() {
        let warnings = Code::ALL.iter().filter(|code| code.severity() == Severity::Warning);
        warnings.map(|&code| Set::of_code(code)).fold(Set::default(), |seen, set| {
            assert!(set != Set::default() && !seen.meets(set));
            Set(seen.0 | set.0)
        });
    }

    #[test]
    fn mistakes_are_named() {
        let error = |text: &str| text.parse::<WarningSpec>().unwrap_err();
        assert_eq!(error("-unused"), SpecError::UnknownName("unused".into()));
        assert_eq!(error("-8+"), SpecError::Malformed("+".into()));
        assert_eq!(error("+a-9..8"), SpecError::Malformed("-9..8".into()));
        assert_eq!(error("-é.."), SpecError::Malformed("-é..".into()));
    }
}
