//! Builds the green tree from the bottom up.
//!
//! Allocation is most of a parser's cost, so equal tokens are made once, and so are the nodes that
//! hold nothing but one token, such as each use of a variable.

use rondo_diagnostics::Range;
use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

use crate::SyntaxKind;
use crate::lexer::Trivia;
use crate::tree::Tree;

type Green = NodeOrToken<GreenNode, GreenToken>;

/// An index into `Builder::leaves`.
type LeafId = u32;

/// The deepest indentation that is found without hashing.
const MAX_INDENT: usize = 80;

/// A token, or a node whose only child is a leaf.
struct Leaf {
    green: Green,
    kind: SyntaxKind,
    /// The start of the list of nodes around this leaf, which is linked through `next`.
    wrapper: Option<LeafId>,
    next: Option<LeafId>,
}

enum Subtree {
    Leaf(LeafId),
    Node { green: GreenNode, height: u32 },
}

pub(super) struct Builder<'a> {
    text: &'a str,
    /// How much of the text the subtrees hold.
    text_length: u32,
    /// The finished subtrees that have no parent yet.
    stack: Vec<Subtree>,
    leaves: Vec<Leaf>,
    /// By kind: the keywords and punctuation marks.
    fixed: [Option<LeafId>; SyntaxKind::TOKEN_COUNT],
    space: Option<LeafId>,
    /// By the number of spaces that follow: the line ends.
    indents: [Option<LeafId>; MAX_INDENT + 1],
    by_text: FxHashMap<(SyntaxKind, &'a str), LeafId>,
    /// By kind: whether such a node has been built.
    built: Vec<bool>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, token_count: usize) -> Self {
        Builder {
            text,
            text_length: 0,
            stack: Vec::new(),
            leaves: Vec::with_capacity(token_count / 4),
            fixed: [None; SyntaxKind::TOKEN_COUNT],
            space: None,
            indents: [None; MAX_INDENT + 1],
            by_text: FxHashMap::with_capacity_and_hasher(token_count / 8, Default::default()),
            built: vec![false; SyntaxKind::ALL.len()],
        }
    }

    /// Where the next subtree will go.
    #[inline]
    pub(super) fn position(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub(super) fn text_length(&self) -> u32 {
        self.text_length
    }

    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, range: Range) {
        let leaf = self.fixed[kind as usize].unwrap_or_else(|| {
            let leaf = self.spelled(kind, range);
            self.fixed[kind as usize] = kind.text().map(|_| leaf);
            leaf
        });
        self.push_leaf(leaf, range);
    }

    #[inline]
    pub(super) fn trivia(&mut self, Trivia { kind, range }: Trivia) {
        let leaf =
            match (self.space, &self.text.as_bytes()[range.start as usize..range.end as usize]) {
                (Some(space), b" ") => space,
                _ => self.other_trivia(kind, range),
            };
        self.push_leaf(leaf, range);
    }

    fn other_trivia(&mut self, kind: SyntaxKind, range: Range) -> LeafId {
        match &self.text.as_bytes()[range.start as usize..range.end as usize] {
            b" " => {
                let leaf = self.spelled(kind, range);
                *self.space.insert(leaf)
            }
            [b'\n', indent @ ..] if [b' '; MAX_INDENT].starts_with(indent) => {
                let leaf = self.indents[indent.len()].unwrap_or_else(|| self.spelled(kind, range));
                *self.indents[indent.len()].insert(leaf)
            }
            _ => self.spelled(kind, range),
        }
    }

    /// The leaf of a token, found by its text.
    fn spelled(&mut self, kind: SyntaxKind, range: Range) -> LeafId {
        let text = &self.text[range.start as usize..range.end as usize];
        let mut make =
            || add_leaf(&mut self.leaves, GreenToken::new(kind.to_raw(), text).into(), kind);
        match kind {
            // Comments are long, and seldom repeat.
            SyntaxKind::Comment => make(),
            _ => *self.by_text.entry((kind, text)).or_insert_with(make),
        }
    }

    #[inline]
    fn push_leaf(&mut self, leaf: LeafId, range: Range) {
        self.stack.push(Subtree::Leaf(leaf));
        self.text_length = range.end;
    }

    /// Makes the subtrees from `first` on into one node, and returns its height above the leaves.
    #[inline]
    pub(super) fn node(&mut self, first: usize, kind: SyntaxKind) -> u32 {
        self.built[kind as usize] = true;
        if let [Subtree::Leaf(child)] = self.stack[first..] {
            self.stack[first] = Subtree::Leaf(self.wrap(child, kind));
            return 0;
        }
        let (green, height) = self.gather(first, kind);
        self.stack.push(Subtree::Node { green, height });
        height
    }

    fn wrap(&mut self, child: LeafId, kind: SyntaxKind) -> LeafId {
        let known = self.leaves[child as usize].wrapper;
        let mut wrappers = std::iter::successors(known, |&id| self.leaves[id as usize].next);
        wrappers.find(|&id| self.leaves[id as usize].kind == kind).unwrap_or_else(|| {
            let green = GreenNode::new(kind.to_raw(), [self.leaves[child as usize].green.clone()]);
            let wrapper = add_leaf(&mut self.leaves, green.into(), kind);
            self.leaves[wrapper as usize].next = known;
            self.leaves[child as usize].wrapper = Some(wrapper);
            wrapper
        })
    }

    fn gather(&mut self, first: usize, kind: SyntaxKind) -> (GreenNode, u32) {
        let mut tallest = 0;
        let children = self.stack.drain(first..).map(|subtree| match subtree {
            Subtree::Leaf(id) => self.leaves[id as usize].green.clone(),
            Subtree::Node { green, height } => {
                tallest = tallest.max(height);
                green.into()
            }
        });
        (GreenNode::new(kind.to_raw(), children), tallest + 1)
    }

    /// The kind of the last child of the last subtree.
    pub(super) fn last_child(&self) -> Option<SyntaxKind> {
        let node = match self.stack.last()? {
            Subtree::Leaf(id) => self.leaves[*id as usize].green.as_node()?,
            Subtree::Node { green, .. } => green,
        };
        Some(SyntaxKind::from_raw(node.children().next_back()?.kind()))
    }

    /// Drops the subtrees from `first` on, which starts at `offset` in the text.
    pub(super) fn discard(&mut self, first: usize, offset: u32) {
        self.text_length = offset;
        // Through a `Tree`, which can free any height.
        let (green, height) = self.gather(first, SyntaxKind::Error);
        drop(Tree::new(green, height, Vec::new()));
    }

    pub(super) fn into_tree(mut self) -> Tree {
        let (root, height) = self.gather(0, SyntaxKind::SourceFile);
        Tree::new(root, height, self.built)
    }
}

fn add_leaf(leaves: &mut Vec<Leaf>, green: Green, kind: SyntaxKind) -> LeafId {
    leaves.push(Leaf { green, kind, wrapper: None, next: None });
    leaves.len() as LeafId - 1
}
