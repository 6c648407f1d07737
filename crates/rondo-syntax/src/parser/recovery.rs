//! Reporting an error, and finding the next item after it.
//!
//! Keywords alone cannot tell where an item starts, since `let`, `type` and `module` also occur
//! inside items. Layout can: the next item starts a line, no further right than the broken one.

use std::mem::{Discriminant, discriminant};

use rondo_diagnostics::Range;

use super::{Marker, Parser};
use crate::error::{Problem, SyntaxError};
use crate::{SyntaxKind, limits};

#[derive(Default)]
pub(super) struct State {
    item: ItemScope,
    /// How many blocks were still waiting for their `end` when the parser got stuck.
    pub(super) unclosed_blocks: u32,
    /// The token at which parsing last resumed.
    resumed_at: Option<usize>,
    /// The token at which the parser last got stuck.
    failed_at: Option<usize>,
    /// The furthest token from which the parser has backed up.
    rewound_from: usize,
    /// Faults of the editor, not of an item, which are reported once in a file.
    reported: Vec<Discriminant<Problem>>,
    past_limit: bool,
}

/// The item that is being parsed.
#[derive(Clone, Copy, Default)]
struct ItemScope {
    first_token: usize,
    /// The token that ends the enclosing list of items.
    closer: Option<SyntaxKind>,
    /// Whether recovery chose this item's first token, which may really be inside the last item.
    resumed: bool,
}

pub(crate) fn starts_item(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        T!["let"]
            | T!["val"]
            | T!["external"]
            | T!["type"]
            | T!["exception"]
            | T!["module"]
            | T!["open"]
            | T!["include"]
            | T!["class"]
            | T!["[%%"]
            | T!["[@@@"]
            | SyntaxKind::QuotedItemExtension
    )
}

/// Whether a keyword after this token cannot continue the same phrase.
fn ends_phrase(kind: SyntaxKind) -> bool {
    use SyntaxKind::{BadToken, Char, Float, Int, Lident, String, Uident};
    matches!(kind, Lident | Uident | Int | Float | Char | String | BadToken)
        || matches!(
            kind,
            T![")"]
                | T!["]"]
                | T!["}"]
                | T!["|]"]
                | T!["end"]
                | T!["done"]
                | T!["true"]
                | T!["false"]
        )
}

impl Parser<'_> {
    /// Reports a problem at the next token, and gets stuck.
    #[cold]
    pub(crate) fn fail(&mut self, problem: Problem) {
        if self.stuck {
            return;
        }
        let error = self.locate(problem);
        if self.is_news(error.problem) && self.errors.len() < limits::ERRORS {
            self.errors.push(error);
        }
        self.recovery.past_limit |= error.problem.is_limit();
        self.get_stuck();
    }

    fn get_stuck(&mut self) {
        self.recovery.failed_at = Some(self.position);
        (self.stuck, self.current) = (true, SyntaxKind::Eof);
    }

    fn locate(&self, problem: Problem) -> SyntaxError {
        let errors = &self.lexed.errors;
        if let Ok(index) = errors.binary_search_by_key(&self.position, |(token, _)| *token)
            && !problem.is_limit()
        {
            return errors[index].1;
        }
        let range = match self.position.checked_sub(1) {
            Some(last) if self.at(SyntaxKind::Eof) => {
                let end = self.lexed.tokens[last].range.end;
                Range { start: end, end }
            }
            _ => self.lexeme().range,
        };
        SyntaxError { range, problem }
    }

    /// Whether a problem is more than an echo of one already reported.
    fn is_news(&mut self, problem: Problem) -> bool {
        let state = &mut self.recovery;
        if state.past_limit || problem.is_limit() {
            return !state.past_limit;
        }
        let guessed = state.item.resumed && !self.lexed.tokens[state.item.first_token].starts_line;
        let no_progress = [state.failed_at, state.resumed_at].contains(&Some(self.position));
        if guessed || no_progress || state.reported.contains(&discriminant(&problem)) {
            return false;
        }
        if matches!(problem, Problem::CurlyQuote(_) | Problem::UnusualSpace(_)) {
            state.reported.push(discriminant(&problem));
        }
        true
    }

    /// Parses one item of a list that ends at `closer`.
    pub(crate) fn in_item(&mut self, closer: SyntaxKind, item: impl FnOnce(&mut Self)) {
        let resumed = self.recovery.resumed_at == Some(self.position);
        let scope = ItemScope { first_token: self.position, closer: Some(closer), resumed };
        let outer = std::mem::replace(&mut self.recovery.item, scope);
        item(self);
        self.recovery.item = outer;
    }

    /// Fails at the `in` of a `let` that stands where only an item may.
    pub(crate) fn reject_let_in(&mut self) {
        match self.recovery.item.resumed {
            true => self.get_stuck(),
            false => self.fail(Problem::LetInAsItem),
        }
    }

    /// At the missing `in` of the `let` at `marker`: if that `let` is laid out as an item, it is the
    /// item before it that is unfinished. Then this backs up to the `let`, fails, and returns true.
    pub(crate) fn give_back_let(&mut self, marker: Marker) -> bool {
        let keyword = self.lexed.tokens[marker.token];
        let item = self.lexed.tokens[self.recovery.item.first_token];
        let is_item = keyword.starts_line && keyword.column <= item.column;
        // No token is given back twice, which keeps parsing linear.
        let is_fresh = marker.token >= self.recovery.rewound_from
            && marker.token > self.recovery.item.first_token
            && self.recovery.failed_at.is_none_or(|token| token < marker.token);
        if self.stuck || !is_item || !is_fresh || !self.at_item_boundary() {
            return false;
        }
        self.builder.discard(marker.subtree, keyword.range.start);
        self.recovery.rewound_from = self.position;
        self.position = marker.token;
        self.current = keyword.kind;
        self.trivia_position =
            self.lexed.trivia.partition_point(|trivia| trivia.range.start < keyword.range.start);
        self.fail(Problem::UnfinishedItem);
        true
    }

    fn at_item_boundary(&self) -> bool {
        starts_item(self.current)
            || matches!(self.current, T![";;"] | SyntaxKind::Eof)
            || Some(self.current) == self.recovery.item.closer
    }

    /// Ends an item, or a member of one. If it is broken, skips to the next and adds an `Error` node.
    pub(crate) fn end_item(&mut self) {
        if !self.at_item_boundary() && !self.at(T!["and"]) {
            let first = self.lexed.tokens[self.recovery.item.first_token].kind;
            let is_type = matches!(first, T!["type"] | T!["val"] | T!["exception"]);
            self.fail(if is_type { Problem::UnexpectedInType } else { Problem::Unexpected });
        }
        // An attribute's payload breaks the item that it is attached to.
        if self.stuck && self.recovery.item.closer != Some(T!["]"]) {
            self.skip_to_next_item();
        }
    }

    #[cold]
    fn skip_to_next_item(&mut self) {
        let target = self.next_item();
        (self.stuck, self.current) = (false, self.lexeme().kind);
        self.node(SyntaxKind::Error, |p| (p.position..target).for_each(|_| p.bump()));
        self.recovery.resumed_at = Some(target);
    }

    fn next_item(&mut self) -> usize {
        let tokens = &self.lexed.tokens;
        let eof = tokens.len() - 1;
        let ItemScope { first_token, closer, .. } = self.recovery.item;
        // A block opened before the error may be the very thing that was never closed. One opened
        // after it is taken to be whole.
        let mut opened_before = std::mem::take(&mut self.recovery.unclosed_blocks);
        let mut opened_after = 0_u32;
        if self.recovery.past_limit {
            return eof;
        }
        let column = tokens[first_token].column;
        let nested = closer == Some(T!["end"]);
        for index in self.position.max(first_token + 1)..eof {
            let token = tokens[index];
            let aligned = token.starts_line && token.column <= column;
            let outdented = aligned && token.column < column;
            let outside = opened_after == 0;
            let resumes = match token.kind {
                T!["struct"] | T!["sig"] | T!["begin"] | T!["object"] => {
                    opened_after += 1;
                    false
                }
                T!["end"] if !outside => {
                    opened_after -= 1;
                    false
                }
                T!["end"] if opened_before > 0 && !(nested && outdented) => {
                    opened_before -= 1;
                    false
                }
                T!["end"] => nested && (outdented || !token.starts_line || aligned),
                T![";;"] => outside,
                T!["and"] => outside && aligned,
                kind if !starts_item(kind) => false,
                _ if token.starts_line => outdented || (outside && aligned),
                kind => {
                    let misplaced_let = kind == T!["let"] && index == self.position;
                    outside
                        && opened_before == 0
                        && (misplaced_let || ends_phrase(tokens[index - 1].kind))
                }
            };
            if resumes {
                return index;
            }
        }
        eof
    }
}
