//! `#use` and `#mod_use`: the items of a file, entered one after another or as one module.

use std::path::Path;

use rondo_syntax::is_module_name;

use super::{Phrase, Replies, State, Status, refuse};
use crate::PathError;
use crate::syntax::line_directive;
use crate::workspace::module_name;

/// How deep the files of `#use` may be nested.
const MAX_NESTING: usize = 32;

impl State<'_> {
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
        let items = Phrase::of_file(path)?.into_items();
        let mut statuses = items.iter().map(|item| self.dispatch(item, nesting + 1, reply));
        Ok(statuses.find(|&status| status != Status::Done).unwrap_or(Status::Done))
    }

    pub(super) fn use_as_module(
        &mut self,
        path: &Path,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        let mut phrase = Phrase::of_file(path)?;
        let name = module_name(path.file_name().unwrap_or_default());
        if !is_module_name(&name) {
            return Ok(refuse(format!("`{name}` cannot be the name of a module"), reply));
        }
        // Its syntax errors must not be blamed on the `struct` around it.
        if !phrase.parse().has_errors() {
            let head = format!("module {name} = struct{}", line_directive(&phrase.file, 1, 1));
            phrase.text = [head.as_bytes(), &phrase.text, b"\nend"].concat();
        }
        self.run(&phrase, reply)
    }
}
