//! All that a session has run.
//!
//! Each new phrase is checked and lowered together with these, as the end of one file. A phrase
//! that was rejected therefore leaves no trace. One that stopped while it ran stays, without its
//! names: it may have solved a weak type variable, and stored a value of that type.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_lower::{Extent, Group, Turn};
use rondo_names::Names;
use rondo_resolve::hir::{Block, Hir};
use rondo_syntax::{FileKind, Source};

use super::Phrase;
use crate::syntax::line_directive;

#[derive(Default)]
pub(super) struct Transcript {
    text: Vec<u8>,
    phrases: Vec<rondo_resolve::Phrase>,
    turns: Vec<Past>,
    /// One for each turn.
    pub(super) extents: Vec<Extent>,
}

enum Past {
    Phrase(usize),
    Load { group: Group, has_failed: bool },
}

/// The transcript with one more phrase.
pub(super) struct Draft {
    pub(super) text: Vec<u8>,
    phrases: Vec<rondo_resolve::Phrase>,
    pub(super) hir: Hir,
    blocks: Vec<Block>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Transcript {
    pub(super) fn draft(&self, names: &Names, file: FileId, phrase: Option<&Phrase>) -> Draft {
        let mut text = self.text.clone();
        if let Some(Phrase { file, line, indent, text: own }) = phrase {
            text.extend(line_directive(file, *line, indent + 1).bytes());
            text.extend(own);
            text.extend(if own.ends_with(b";;") { &b"\n"[..] } else { b"\n;;\n" });
        }
        let parse = rondo_syntax::parse(&Source::decode(text.clone()), FileKind::Implementation);
        let last = rondo_resolve::Phrase { end: parse.source().text().len() as u32, is_kept: true };
        let phrases = [&self.phrases[..], &[last]].concat();
        let (hir, blocks, diagnostics) =
            rondo_resolve::lower_phrases(names, file, &parse, &phrases);
        // The checker would only add noise to a syntax error.
        let diagnostics = if parse.has_errors() { parse.diagnostics(file) } else { diagnostics };
        Draft { text, phrases, hir, blocks, diagnostics }
    }

    /// The offset at which the next phrase starts.
    pub(super) fn end(&self) -> u32 {
        self.phrases.last().map_or(0, |phrase| phrase.end)
    }

    pub(super) fn turns<'a>(&'a self, draft: &'a Draft) -> impl Iterator<Item = Turn<'a>> {
        self.turns.iter().map(|turn| match *turn {
            Past::Phrase(index) => Turn::Phrase(&draft.blocks[index]),
            Past::Load { ref group, has_failed } => Turn::Load { group, has_failed },
        })
    }

    pub(super) fn has_loaded(&self, group: &Group) -> bool {
        self.turns.iter().any(
            |turn| matches!(turn, Past::Load { group: it, has_failed: false } if it.units == group.units),
        )
    }

    /// Notes a turn that has run, with its end or without.
    pub(super) fn record(&mut self, draft: &Draft, turn: Turn<'_>, has_failed: bool) {
        self.turns.push(match turn {
            Turn::Load { group, .. } => Past::Load { group: group.clone(), has_failed },
            Turn::Phrase(_) => {
                let last = draft.phrases[self.phrases.len()];
                self.phrases.push(rondo_resolve::Phrase { is_kept: !has_failed, ..last });
                self.text.clone_from(&draft.text);
                Past::Phrase(self.phrases.len() - 1)
            }
        });
    }
}

impl Draft {
    /// The phrases, each with whether later ones see its names.
    pub(super) fn blocks(&self) -> impl Iterator<Item = (&Block, bool)> {
        self.blocks.iter().zip(self.phrases.iter().map(|phrase| phrase.is_kept))
    }

    pub(super) fn last(&self) -> &Block {
        &self.blocks[self.phrases.len() - 1]
    }
}
