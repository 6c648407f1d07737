//! `rondo explain`: the page of each diagnostic code.
//!
//! A page is `pages/CODE.md`. The test of the docs runs its examples.

use clap::Args;
use clap::builder::PossibleValuesParser;

macro_rules! pages {
    ($($code:literal,)*) => {
        &[$(($code, include_str!(concat!("../pages/", $code, ".md"))),)*]
    };
}

const PAGES: &[(&str, &str)] = pages![
    "alert",
    "compiled-interface",
    "cyclic-module",
    "cyclic-type",
    "deprecated",
    "discarded-value",
    "duplicate-name",
    "extra-argument",
    "generativity",
    "ignored-setting",
    "initialisation-cycle",
    "initialisation-order",
    "internal",
    "invalid-application",
    "invalid-constraint",
    "invalid-declaration",
    "invalid-format",
    "invalid-literal",
    "invalid-module",
    "invalid-object",
    "invalid-pattern",
    "invalid-record",
    "invalid-recursion",
    "invalid-type",
    "labels-omitted",
    "limit",
    "linking",
    "missing-fields",
    "missing-implementation",
    "needs-annotation",
    "never-returns",
    "non-exhaustive",
    "not-built",
    "not-derived",
    "not-ocaml",
    "not-refuted",
    "other-version",
    "partial-application",
    "preprocessor",
    "private-type",
    "project",
    "redundant-case",
    "signature-mismatch",
    "stale-source",
    "syntax",
    "type-mismatch",
    "unbound-name",
    "unerasable-optional",
    "unknown-primitive",
    "unsupported",
    "unused-constructor",
    "unused-extension",
    "unused-field",
    "unused-index",
    "unused-open",
    "unused-rec",
    "unused-type",
    "unused-value",
    "unused-variable",
    "variance",
    "weak-type",
    "weaker-interface",
    "wrong-arity",
];

#[derive(Args)]
pub(crate) struct Explain {
    /// The name in the brackets of `error[…]` or `warning[…]`. Without it, list the codes
    #[arg(value_parser = PossibleValuesParser::new(codes()), hide_possible_values = true)]
    code: Option<String>,
}

impl Explain {
    pub(crate) fn text(&self) -> String {
        match PAGES.iter().find(|(code, _)| Some(*code) == self.code.as_deref()) {
            Some((_, page)) => for_terminal(page),
            None => codes().flat_map(|code| [code, "\n"]).collect(),
        }
    }
}

fn codes() -> impl Iterator<Item = &'static str> {
    PAGES.iter().map(|&(code, _)| code)
}

/// A page with its examples indented, in place of their fences.
fn for_terminal(page: &str) -> String {
    let (mut text, mut is_example) = (String::new(), false);
    for line in page.lines() {
        if line.starts_with("```") {
            is_example = !is_example;
        } else {
            let indentation = if is_example && !line.is_empty() { "    " } else { "" };
            text.extend([indentation, line, "\n"]);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use rondo_diagnostics::{Code, Severity};

    use super::*;

    #[test]
    fn codes_and_pages_match() {
        let mut expected: Vec<&str> = Code::ALL.iter().map(|code| code.name()).collect();
        expected.sort_unstable();
        assert_eq!(codes().collect::<Vec<_>>(), expected);
        let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/pages")).unwrap();
        assert_eq!(files.count(), PAGES.len());
    }

    #[test]
    fn a_page_shows_its_fault_and_then_the_remedy() {
        // No text alone can show these.
        let exempt = [
            Code::Internal,
            Code::CompiledInterface,
            Code::OtherVersion,
            Code::Preprocessor,
            Code::StaleSource,
            Code::WeakerInterface,
        ]
        .map(Code::name);
        for &(name, page) in PAGES.iter().filter(|page| !exempt.contains(&page.0)) {
            assert!(page.starts_with(&format!("# {name}\n")), "{name}");
            let fence = match Code::from_name(name).unwrap().severity() {
                Severity::Error => format!("```ocaml error={name}"),
                Severity::Warning => format!("```ocaml warning={name}"),
            };
            let after_fault = page.split_once(&fence).map(|(_, rest)| rest);
            assert!(after_fault.is_some_and(|rest| rest.contains("```ocaml\n")), "{name}");
        }
    }

    #[test]
    fn examples_are_indented() {
        let page = "Text:\n\n```ocaml error=syntax\nlet\n\nend\n```\n\nMore.\n";
        assert_eq!(for_terminal(page), "Text:\n\n    let\n\n    end\n\nMore.\n");
    }
}
