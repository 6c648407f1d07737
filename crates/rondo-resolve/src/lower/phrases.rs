//! The phrases of an interactive session: a block each, in one growing scope.

use rondo_names::Namespace;
use rondo_syntax::ast::{self, AstNode};

use super::items::Place;
use super::{Ident, Lowerer};
use crate::hir::{Block, Definition, Export, Item, LetGroup, Pattern};

/// The name, which no program can write, of the value of a phrase that is an expression.
pub const RESULT: &str = "the result";

/// Where a phrase ends in the text of its session.
#[derive(Clone, Copy, Debug)]
pub struct Phrase {
    pub end: u32,
    /// Whether later phrases see its names. They do not if it stopped while it ran.
    pub is_kept: bool,
}

impl Lowerer<'_> {
    pub(super) fn phrases(&mut self, phrases: &[Phrase]) -> Vec<Block> {
        let mut items = self.parse.root().children::<ast::Item<'_>>().peekable();
        let lower = |phrase: &Phrase| {
            let own = std::iter::from_fn(|| items.next_if(|it| it.range().start < phrase.end));
            let lower = |this: &mut Self| this.items(own, Place::Structure);
            let mut block = if phrase.is_kept { lower(self) } else { self.scoped(lower) };
            self.name_result(&mut block);
            block
        };
        phrases.iter().map(lower).collect()
    }

    /// Makes a phrase that is only `e`, or `let _ = e`, define [`RESULT`].
    fn name_result(&mut self, block: &mut Block) {
        let [item] = block.items[..] else { return };
        let value = match &self.hir.items[item] {
            &Item::Eval(value) => value,
            Item::Let(LetGroup { is_recursive: false, definitions }) => match definitions[..] {
                [Definition { pattern, annotation: None, value, .. }]
                    if matches!(self.hir.patterns[pattern], Pattern::Any) =>
                {
                    value
                }
                _ => return,
            },
            _ => return,
        };
        let ident = Ident { name: self.names.intern(RESULT), range: self.hir.items.range(item) };
        let binding = self.declare(ident, Namespace::Value, Some(item));
        let pattern = self.hir.patterns.alloc(Pattern::Var(binding), ident.range);
        let definition = Definition { pattern, annotation: None, value, bindings: vec![binding] };
        self.hir.items[item] =
            Item::Let(LetGroup { is_recursive: false, definitions: vec![definition] });
        block.exports.push(Export::Binding(binding));
    }
}
