//! The phrases of an interactive session.
//!
//! They are checked in order, like the items of one file, so a variable that one phrase leaves
//! weak is solved once for all the later ones. Each has a home of its own, so that it may define
//! a type or a module again without the two being confused.

use rondo_diagnostics::Diagnostic;
use rondo_names::UnitId;
use rondo_normalize::Cx;
use rondo_resolve::hir::{Block, Item};
use rondo_typed::Typed;
use rondo_types::{GENERIC, Path, Type};

use crate::block::BlockKind;
use crate::checker::Checker;
use crate::{Program, Source};

/// A checked session, which can still be asked about its types.
pub struct Phrases<'p> {
    checker: Checker<'p>,
    /// The modules whose components can be named bare, innermost last: the last phrase's home.
    pub visible: Vec<Path>,
    /// The variables that definitions have left weak, oldest first. Some have since been solved.
    pub weak_variables: Vec<Type>,
}

/// Checks the blocks of `source`. Each comes with whether later ones see its names.
pub fn check_phrases<'p, 'b>(
    program: &'p dyn Program,
    source: Source<'p>,
    blocks: impl Iterator<Item = (&'b Block, bool)>,
) -> Phrases<'p> {
    let mut checker = Checker::new(program, &[source]);
    let visible = checker.file().prelude.into_iter().collect();
    let mut phrases = Phrases { checker, visible, weak_variables: Vec::new() };
    let check = || blocks.for_each(|(block, is_kept)| phrases.check(block, is_kept));
    if rondo_types::within_work_limit(check).is_none() {
        phrases.checker.report_work_limit();
    }
    phrases
}

impl Phrases<'_> {
    fn check(&mut self, block: &Block, is_kept: bool) {
        let checker = &mut self.checker;
        // An earlier weak variable may not come to mention this phrase's types.
        checker.level += 1;
        let (home, earlier) = (checker.anonymous_root(), checker.weak_types.len());
        checker.block(block, BlockKind::Structure, home);
        if !is_kept {
            return;
        }
        for &item in &block.items {
            if let Item::Open { scope, .. } = checker.hir().items[item] {
                self.visible.extend(checker.opened(scope));
            }
        }
        self.visible.push(home);
        checker.enclosing.push(home);
        let types = checker.weak_types[earlier..].to_vec();
        for variable in checker.variables(&types) {
            let is_known = self.weak_variables.iter().any(|&it| checker.repr(it) == variable);
            if checker.level_of(variable) != GENERIC && !is_known {
                self.weak_variables.push(variable);
            }
        }
    }

    pub fn typed(&self) -> &Typed {
        &self.checker.files[0].facts.typed
    }

    /// The units that the phrases' names turned out to mean, in the order of first use.
    pub fn uses(&self) -> &[UnitId] {
        &self.checker.files[0].uses
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.checker.files[0].diagnostics
    }

    pub fn types(&mut self) -> &mut Cx<'_> {
        &mut self.checker
    }
}
