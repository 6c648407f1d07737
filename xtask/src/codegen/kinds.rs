//! Generates `SyntaxKind` and the `T!` macro.

use ungrammar::Grammar;

use super::nodes::variants;
use super::tokens::{is_class, is_keyword, variant};

/// Tokens that no rule of the grammar mentions.
const IMPLICIT: [&str; 4] = ["Whitespace", "Comment", "LineDirective", "Eof"];

pub(super) fn generate(grammar: &Grammar) -> String {
    let mut tokens: Vec<&str> = grammar.tokens().map(|token| &*grammar[token].name).collect();
    tokens.sort_unstable();
    let nodes = grammar.iter().filter(|&node| variants(grammar, node).is_none());
    let kinds: Vec<String> = (IMPLICIT.map(String::from).into_iter())
        .chain(tokens.iter().map(|token| variant(token)))
        .chain(nodes.map(|node| grammar[node].name.clone()))
        .collect();
    let token_count = IMPLICIT.len() + tokens.len();

    let fixed = |line: fn(&str, String) -> String| -> String {
        let fixed = tokens.iter().filter(|token| !is_class(token));
        fixed.map(|token| line(token, variant(token))).collect()
    };
    let texts = fixed(|text, kind| format!("Self::{kind} => {text:?},\n"));
    let arms = fixed(|text, kind| format!("({text:?}) => {{ $crate::SyntaxKind::{kind} }};\n"));
    let keywords = fixed(|text, kind| match is_keyword(text) {
        true => format!("{text:?} => Self::{kind},\n"),
        false => String::new(),
    });
    let all: String = kinds.iter().map(|kind| format!("Self::{kind},")).collect();
    let kinds = kinds.join(",");
    format!(
        "/// The kind of a token or of a node.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum SyntaxKind {{ {kinds} }}

        impl SyntaxKind {{
            /// Every kind, in the order of its number. Tokens come first.
            pub const ALL: &[Self] = &[{all}];
            pub(crate) const TOKEN_COUNT: usize = {token_count};

            /// The spelling of a keyword or a punctuation mark.
            #[inline]
            pub fn text(self) -> Option<&'static str> {{
                Some(match self {{ {texts} _ => return None, }})
            }}

            pub(crate) fn from_keyword(text: &str) -> Option<Self> {{
                Some(match text {{ {keywords} _ => return None, }})
            }}
        }}

        /// The kind of the keyword or punctuation mark with this spelling.
        #[macro_export]
        macro_rules! T {{ {arms} }}"
    )
}
