//! `#use`: the items of a file, entered one after another.
//!
//! A phrase costs as much as the session so far. So neighbours that can neither print nor raise are
//! entered as one phrase, and are parted again only if that is rejected.

use std::path::Path;

use rondo_syntax::SyntaxKind;
use rondo_syntax::ast::{self, AstNode};

use super::{Phrase, Replies, Reply, Status, Toplevel, reader, refuse};
use crate::PathError;

/// How deep the files of `#use` may be nested.
const MAX_NESTING: usize = 32;

impl Toplevel {
    /// Enters each item of a file, until one fails.
    pub(super) fn use_file(
        &mut self,
        path: &Path,
        nesting: usize,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        if nesting == MAX_NESTING {
            return Ok(refuse(format!("`#use` is nested more than {MAX_NESTING} deep"), reply));
        }
        let items = reader::items_of(path)?;
        let runs = items.chunk_by(|first, second| is_inert(first) && is_inert(second));
        Ok(self.enter_each(runs, nesting + 1, reply))
    }

    fn enter_each<'p>(
        &mut self,
        runs: impl Iterator<Item = &'p [Phrase]>,
        nesting: usize,
        reply: &mut Replies<'_>,
    ) -> Status {
        let mut statuses = runs.map(|items| self.enter_together(items, nesting, reply));
        statuses.find(|&status| status != Status::Done).unwrap_or(Status::Done)
    }

    fn enter_together(
        &mut self,
        items: &[Phrase],
        nesting: usize,
        reply: &mut Replies<'_>,
    ) -> Status {
        let text = items.iter().flat_map(|item| &item.text).copied().collect();
        let mut is_to_be_parted = false;
        let status =
            self.dispatch(&Phrase { text, ..items[0].clone() }, nesting, &mut |it| match it {
                Reply::Report(report) if report.has_errors() && items.len() > 1 => {
                    is_to_be_parted = true
                }
                it => reply(it),
            });
        if !is_to_be_parted {
            return status;
        }
        self.enter_each(items.chunks(items.len().div_ceil(2)), nesting, reply)
    }
}

/// Whether a phrase only declares something, or defines functions.
fn is_inert(phrase: &Phrase) -> bool {
    use SyntaxKind as K;
    let is_function = |binding: ast::LetBinding<'_>| {
        let body = binding.expr().map(|body| body.node().kind());
        binding.params().next().is_some() || matches!(body, Some(K::FunExpr | K::FunctionExpr))
    };
    let parse = phrase.parse();
    !parse.has_errors()
        && parse.root().child_nodes().all(|item| match item.kind() {
            K::TypeItem | K::ModuleTypeItem | K::ExceptionItem | K::ValItem => true,
            K::LetItem => item.children().all(is_function),
            _ => false,
        })
}
