//! The parser's machinery: a cursor over tokens, and the making of nodes.
//!
//! After an error the parser is *stuck*: it sees only the end of the file, so every rule returns at
//! once and reports nothing more, until [`recovery`] finds the next item.

mod builder;
mod recovery;

pub(crate) use recovery::starts_item;
use rondo_diagnostics::{Range, with_stack};

use self::builder::Builder;
use crate::error::{Expected, Problem, SyntaxError};
use crate::lexer::{Lexed, Lexeme};
use crate::tree::Tree;
use crate::{SyntaxKind, limits};

/// The place where a node starts. It may be finished many times, each node wrapping the last.
#[derive(Clone, Copy)]
pub(crate) struct Marker {
    subtree: usize,
    token: usize,
}

pub(crate) struct Parser<'a> {
    text: &'a str,
    lexed: &'a Lexed,
    position: usize,
    trivia_position: usize,
    /// The kind at `position`, or `Eof` when stuck.
    current: SyntaxKind,
    stuck: bool,
    builder: Builder<'a>,
    depth: u32,
    nesting: u32,
    errors: Vec<SyntaxError>,
    recovery: recovery::State,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, lexed: &'a Lexed) -> Self {
        Parser {
            text,
            lexed,
            position: 0,
            trivia_position: 0,
            current: lexed.tokens[0].kind,
            stuck: false,
            builder: Builder::new(text, lexed.tokens.len()),
            depth: 0,
            nesting: 0,
            errors: Vec::new(),
            recovery: recovery::State::default(),
        }
    }

    /// Makes all that was parsed into a source file.
    pub(crate) fn into_tree(mut self) -> (Tree, Vec<SyntaxError>) {
        self.push_trivia();
        (self.builder.into_tree(), self.errors)
    }

    #[inline]
    pub(crate) fn current(&self) -> SyntaxKind {
        self.current
    }

    #[inline]
    pub(crate) fn nth(&self, ahead: usize) -> SyntaxKind {
        match self.lexed.tokens.get(self.position + ahead) {
            Some(token) if !self.stuck => token.kind,
            _ => SyntaxKind::Eof,
        }
    }

    /// The kind of the token that was parsed last.
    pub(crate) fn previous(&self) -> SyntaxKind {
        self.position.checked_sub(1).map_or(SyntaxKind::Eof, |last| self.lexed.tokens[last].kind)
    }

    /// The kind of the last child of the node that was just finished.
    pub(crate) fn last_child(&self) -> Option<SyntaxKind> {
        self.builder.last_child()
    }

    #[inline]
    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.current == kind
    }

    /// Whether the next token is spelled `text`, whatever its kind.
    pub(crate) fn at_text(&self, text: &str) -> bool {
        !self.stuck && self.slice(self.lexeme().range) == text
    }

    #[inline]
    fn lexeme(&self) -> Lexeme {
        self.lexed.tokens[self.position]
    }

    #[inline]
    fn slice(&self, range: Range) -> &'a str {
        &self.text[range.start as usize..range.end as usize]
    }

    #[inline]
    pub(crate) fn bump(&mut self) {
        self.bump_as(self.current);
    }

    fn bump_as(&mut self, kind: SyntaxKind) {
        if self.at(SyntaxKind::Eof) {
            return;
        }
        self.push_trivia();
        self.builder.token(kind, self.lexeme().range);
        self.position += 1;
        self.current = self.lexeme().kind;
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Eats one of Rondo's own tokens, which OCaml, and so the lexer, takes for a name or an operator.
    pub(crate) fn eat_contextual(&mut self, kind: SyntaxKind) -> bool {
        let found = kind.text().is_some_and(|text| self.at_text(text));
        if found {
            self.bump_as(kind);
        }
        found
    }

    #[inline]
    pub(crate) fn expect(&mut self, kind: SyntaxKind) {
        if !self.eat(kind) {
            self.expected(match kind {
                SyntaxKind::Lident => Expected::LowercaseName,
                SyntaxKind::Uident => Expected::CapitalisedName,
                _ => Expected::Token(kind),
            });
        }
    }

    /// Reports that something is missing. The result stands for the node that was not built.
    pub(crate) fn expected(&mut self, what: Expected) -> SyntaxKind {
        self.fail(Problem::Expected(what));
        SyntaxKind::Error
    }

    /// Adds what lies between the last token and the next to the tree, unless it is there.
    #[inline]
    fn push_trivia(&mut self) {
        let end = self.lexeme().range.start;
        if self.builder.text_length() < end {
            self.push_trivia_until(end);
        }
    }

    fn push_trivia_until(&mut self, end: u32) {
        while self.builder.text_length() < end {
            self.builder.trivia(self.lexed.trivia[self.trivia_position]);
            self.trivia_position += 1;
        }
    }

    /// Starts a node at the next token. Whitespace before it stays outside.
    #[inline]
    pub(crate) fn start(&mut self) -> Marker {
        self.push_trivia();
        Marker { subtree: self.builder.position(), token: self.position }
    }

    /// Makes all that was parsed since `marker` into a node, and returns its kind.
    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) -> SyntaxKind {
        if self.builder.node(marker.subtree, kind) > limits::CHAIN {
            self.fail(Problem::ChainTooLong);
        }
        kind
    }

    #[inline]
    pub(crate) fn node(
        &mut self,
        kind: SyntaxKind,
        children: impl FnOnce(&mut Self),
    ) -> SyntaxKind {
        let marker = self.start();
        children(self);
        self.finish(marker, kind)
    }

    /// Runs a rule that may call itself. Every cycle in the grammar passes through here.
    #[inline]
    pub(crate) fn recurse<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        // Asking how much stack is left costs more than most rules do.
        const LEVELS_PER_STACK_CHECK: u32 = 16;
        self.depth += 1;
        if self.depth > limits::CHAIN {
            self.fail(Problem::ChainTooLong);
        }
        let result = match self.depth % LEVELS_PER_STACK_CHECK {
            1 => with_stack(|| rule(self)),
            _ => rule(self),
        };
        self.depth -= 1;
        result
    }

    /// Parses the bracket at the cursor, then `inside`, then `closer`.
    #[inline]
    pub(crate) fn bracketed<T>(
        &mut self,
        closer: SyntaxKind,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let opener = self.lexeme().range;
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            self.fail(Problem::NestedTooDeeply);
        }
        let is_block = closer == T!["end"] && !self.stuck;
        self.bump();
        let result = self.recurse(inside);
        self.nesting -= 1;
        if !self.eat(closer) {
            self.fail(Problem::Unclosed { closer, opener });
            self.recovery.unclosed_blocks += u32::from(is_block);
        }
        result
    }
}
