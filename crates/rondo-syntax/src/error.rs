//! Syntax errors, and their wording.

mod advice;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};

use crate::{SyntaxKind, limits};

#[derive(Clone, Copy, Debug)]
pub(crate) struct SyntaxError {
    pub(crate) range: Range,
    pub(crate) problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    FileTooLarge,
    TooManyTokens,
    InvalidUtf16,
    BinaryFile,
    NestedTooDeeply,
    ChainTooLong,

    CurlyQuote(char),
    UnusualSpace(char),
    StrayCharacter(char),
    UnclosedComment,
    UnclosedString,
    UnclosedStringInComment,
    InvalidEscape,
    InvalidCharLiteral,
    InvalidNumber,
    CapitalisedLabel,

    Expected(Expected),
    /// The token at `opener` still waits for `closer`.
    Unclosed {
        closer: SyntaxKind,
        opener: Range,
    },
    /// A token that neither continues an item nor begins one.
    Unexpected,
    /// The same, in an item that ends with a type.
    UnexpectedInType,
    /// A `let` with no `in`, laid out as a new item, where the last item needs an expression.
    UnfinishedItem,
    LetInAsItem,
    ConstructorArguments,
    NotAssignable,
    OnlyInStructure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(SyntaxKind),
    Expression,
    Pattern,
    Type,
    TypeVariable,
    Module,
    ModuleType,
    Class,
    Constraint,
    Constructor,
    LowercaseName,
    CapitalisedName,
    Name,
    Parameter,
    Literal,
    PrimitiveName,
}

impl Expected {
    /// What is missing, and an example of it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Expected::Token(kind) => (kind.text().unwrap_or_default(), ""),
            Expected::Expression => ("an expression", "`f x` or `()`"),
            Expected::Pattern => ("a pattern", "`x`, `_` or `Some x`"),
            Expected::Type => ("a type", "`int` or `'a list`"),
            Expected::TypeVariable => ("a type variable", "`'a`"),
            Expected::Module => ("a module", "`M` or `struct ... end`"),
            Expected::ModuleType => ("a module type", "`S` or `sig ... end`"),
            Expected::Class => ("a class", "`c` or `object ... end`"),
            Expected::Constraint => ("a constraint", "`type t = int` or `module M = N`"),
            Expected::Constructor => ("a constructor", "`Leaf`, with a capital letter"),
            Expected::LowercaseName => ("a lowercase name", "`x`"),
            Expected::CapitalisedName => ("a capitalised name", "`M`"),
            Expected::Name => ("a name", "`x`"),
            Expected::Parameter => ("a functor parameter", "`(X : S)` or `()`"),
            Expected::Literal => ("a literal", "`1` or `'z'`"),
            Expected::PrimitiveName => ("the name of a primitive", "`\"%identity\"`"),
        }
    }
}

impl SyntaxError {
    pub(crate) fn to_diagnostic(self, file: FileId, text: &str) -> Diagnostic {
        let slice = |range: Range| &text[range.start as usize..range.end as usize];
        let code = if self.problem.is_limit() { Code::Limit } else { Code::Syntax };
        let (message, help) = self.problem.words(slice(self.range));
        let span = Span { file, range: self.range };
        let help = Some(help).filter(|help| !help.is_empty());
        let diagnostic = Diagnostic { help, ..Diagnostic::new(code, span, message) };
        let diagnostic = diagnostic.advise(advice::advice(self.problem, span, text));
        match self.problem {
            Problem::Unclosed { opener, .. } => {
                let label = format!("this `{}` is still open", slice(opener));
                diagnostic.label(Span { file, range: opener }, label)
            }
            _ => diagnostic,
        }
    }
}

impl Problem {
    pub(crate) fn is_limit(self) -> bool {
        matches!(
            self,
            Problem::FileTooLarge
                | Problem::TooManyTokens
                | Problem::NestedTooDeeply
                | Problem::ChainTooLong
        )
    }

    /// The message and the usual remedy, if there is one, given the text at the error.
    fn words(self, text: &str) -> (String, String) {
        let found = quote(text);
        let (message, help): (String, &str) = match self {
            Problem::Expected(expected) => return expected_words(expected, text),
            Problem::Unclosed { closer, .. } => {
                return expected_words(Expected::Token(closer), text);
            }
            Problem::FileTooLarge => (
                format!("this file is over the size limit of {} MiB", limits::FILE_SIZE >> 20),
                "split it into several files",
            ),
            Problem::TooManyTokens => (
                format!("this file is over the size limit of {} tokens", limits::TOKENS),
                "split it into several files",
            ),
            Problem::InvalidUtf16 => (
                "this file starts with a UTF-16 byte-order mark, but is binary or damaged".into(),
                "save it as UTF-8 text",
            ),
            Problem::BinaryFile => (
                "this is a binary file, not source text".into(),
                "check the path; if the file is UTF-16 with no byte-order mark, save it as UTF-8",
            ),
            Problem::NestedTooDeeply => (
                format!("this is past the nesting limit of {} levels", limits::NESTING),
                "give the inner parts names of their own",
            ),
            Problem::ChainTooLong => (
                format!("this is past the nesting limit of {} links in one chain", limits::CHAIN),
                "split it into several definitions",
            ),
            Problem::CurlyQuote(c) => (
                format!("the curly quote `{c}` ({}) cannot be used in code", code_point(c)),
                "use straight quotes: `\"` around a string, `'` around a character",
            ),
            Problem::UnusualSpace(c) => {
                let name = match c {
                    '\u{A0}' | '\u{2007}' | '\u{202F}' => "a no-break space",
                    '\u{200B}'..='\u{200D}' | '\u{2060}' => "a zero-width space",
                    '\u{FEFF}' => "a byte-order mark",
                    _ => "a special space",
                };
                let message = format!("{name} ({}) cannot be used in code", code_point(c));
                (message, "replace each one with an ordinary space")
            }
            Problem::StrayCharacter(c) => (
                match c.escape_debug().len() == 1 || c == '\\' {
                    true => format!("the character `{c}` ({}) cannot be used here", code_point(c)),
                    false => format!("the control character {} cannot be used here", code_point(c)),
                },
                "remove it, or move it into a string or a comment",
            ),
            Problem::UnclosedComment => (
                "this comment is never closed".into(),
                "end it with `*)`; to name an operator that starts with `*`, put a space after the `(`",
            ),
            Problem::UnclosedString => {
                ("this string is never closed".into(), "add its closing quote")
            }
            Problem::UnclosedStringInComment => (
                "this string, inside a comment, is never closed".into(),
                "quotes must pair up in comments too: add another, or remove this one",
            ),
            Problem::InvalidEscape => (
                format!("{found} is not a valid escape"),
                "a byte is at most `\\255`, and `\\u{...}` needs a Unicode scalar value",
            ),
            Problem::InvalidCharLiteral => (
                "a character literal must hold exactly one byte".into(),
                "write one ASCII character or an escape such as `'\\n'`, or use a string",
            ),
            Problem::InvalidNumber => {
                (format!("{found} is not a number"), "put a space between the number and the name")
            }
            Problem::CapitalisedLabel => {
                (format!("the label {found} is capitalised"), "start it with a lowercase letter")
            }
            Problem::Unexpected | Problem::UnexpectedInType
                if matches!(text, ")" | "]" | "}" | "|]" | "end" | "done") =>
            {
                (format!("this {found} closes nothing"), "remove it, or add what it should close")
            }
            Problem::Unexpected if text == "else" => (
                "this `else` belongs to no `if`".into(),
                "a `;` ends an `if`: put the `then` branch between `begin` and `end`",
            ),
            Problem::Unexpected | Problem::UnexpectedInType => (format!("unexpected {found}"), ""),
            Problem::UnfinishedItem => (
                "expected an expression, found a `let` that has no `in`".into(),
                "finish the definition before it (is there a stray `;`?), or add `in` and a body",
            ),
            Problem::LetInAsItem => (
                "a top-level `let` cannot have an `in`".into(),
                "write `let () =` or `;;` before the `let`",
            ),
            Problem::ConstructorArguments => (
                format!("unexpected {found}: a constructor takes one argument"),
                "put several in a tuple, as in `C (a, b)`, and an application in brackets",
            ),
            Problem::NotAssignable => (
                "`<-` needs a field or an element on its left".into(),
                "write `r.field <- v` or `a.(i) <- v`; for a reference, use `:=`",
            ),
            Problem::OnlyInStructure => (
                format!("{found} cannot be used in a signature"),
                "declare a value with `val name : type`",
            ),
        };
        (message, help.into())
    }
}

fn expected_words(expected: Expected, text: &str) -> (String, String) {
    let found = quote(text);
    let (what, example) = expected.words();
    if let Expected::Token(kind) = expected {
        // What lacks one of these swallows whatever follows it, so the gap may lie far back.
        let help = match kind {
            T!["then"] => "end the condition with `then`".to_owned(),
            T!["in"] => {
                "end the local definition with `in`, before the code that uses it".to_owned()
            }
            T!["with"] => "put `with` before the first case".to_owned(),
            T!["do"] => "put `do` before the body of the loop".to_owned(),
            _ => format!("add `{what}` before this"),
        };
        return (format!("expected `{what}`, found {found}"), help);
    }
    let wants_name = matches!(expected, Expected::LowercaseName | Expected::Pattern);
    let help = match SyntaxKind::from_keyword(text) {
        Some(_) if wants_name && advice::is_like_a_name(text) => advice::is_a_keyword(text),
        _ => format!("write {what} here, such as {example}"),
    };
    (format!("expected {what}, found {found}"), help)
}

/// How a message shows a token.
fn quote(text: &str) -> String {
    const MAX_SHOWN: usize = 40;
    let shown: String = text.chars().take_while(|c| !c.is_control()).take(MAX_SHOWN).collect();
    match text {
        "" => "the end of the file".into(),
        _ if shown.len() < text.len() => format!("`{shown}...`"),
        _ => format!("`{text}`"),
    }
}

fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}
