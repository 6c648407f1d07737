//! The phrases of an interactive session.
//!
//! They are checked in order, like the items of one file, so a variable that one phrase leaves
//! weak is solved once for all the later ones. Each has a home of its own, so that it may define
//! a type or a module again without the two being confused.

use rondo_diagnostics::{Diagnostic, with_stack};
use rondo_names::UnitId;
use rondo_normalize::Cx;
use rondo_resolve::hir::{Block, Item};
use rondo_typed::Typed;
use rondo_types::{GENERIC, Path, Scoped, Type};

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
    let mut session = Session {
        visible: checker.file().prelude.into_iter().collect(),
        weak_variables: Vec::new(),
    };
    checker.metered(|checker| session.check_all(checker, &mut { blocks }));
    Phrases { checker, visible: session.visible, weak_variables: session.weak_variables }
}

/// What the phrases so far leave to the next.
struct Session {
    visible: Vec<Path>,
    weak_variables: Vec<Type>,
}

impl Session {
    /// Each phrase that is kept surrounds all the later ones.
    fn check_all<'b>(
        &mut self,
        checker: &mut Checker<'_>,
        blocks: &mut impl Iterator<Item = (&'b Block, bool)>,
    ) {
        while let Some((block, is_kept)) = blocks.next() {
            // An earlier weak variable may not come to mention this phrase's types.
            checker.store.deepen();
            let (home, earlier) = (checker.store.anonymous_root(), checker.weak_types.len());
            checker.block(block, BlockKind::Structure, home);
            if is_kept {
                self.keep(checker, block, home, earlier);
                return checker
                    .inside(home, |checker| with_stack(|| self.check_all(checker, blocks)));
            }
        }
    }

    /// `earlier` is the number of weak types before the phrase.
    fn keep(&mut self, checker: &mut Checker<'_>, block: &Block, home: Path, earlier: usize) {
        for &item in &block.items {
            if let Item::Open { scope, .. } = checker.hir().items[item] {
                self.visible.extend(checker.opened(scope).ok());
            }
        }
        self.visible.push(home);

        let types = checker.weak_types[earlier..].to_vec();
        for variable in checker.store.variables(&types) {
            let is_known = self.weak_variables.iter().any(|&it| checker.store.repr(it) == variable);
            if checker.store.level_of(variable) != GENERIC && !is_known {
                self.weak_variables.push(variable);
            }
        }
    }
}

impl Phrases<'_> {
    pub fn typed(&self) -> &Typed {
        &self.checker.files[0].facts.typed
    }

    /// The units that the phrases' names turned out to mean, in the order of first use.
    pub fn uses(&self) -> &[UnitId] {
        &self.checker.files[0].uses
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.checker.diagnostics()
    }

    pub fn types(&mut self) -> &mut Cx<'_> {
        &mut self.checker
    }
}
