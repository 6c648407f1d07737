//! Builds the green tree from the bottom up.
//!
//! Allocation is most of a parser's cost, so equal tokens are made once, and so are the nodes that
//! hold nothing but one token, such as each use of a variable.

use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

use crate::SyntaxKind;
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
    /// The finished subtrees that have no parent yet.
    stack: Vec<Subtree>,
    leaves: Vec<Leaf>,
    /// The tokens that have a place of their own: see [`fixed_slot`].
    fixed: Vec<Option<LeafId>>,
    by_text: FxHashMap<(SyntaxKind, &'a str), LeafId>,
    /// By kind: whether such a node has been built.
    built: Vec<bool>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(token_count: usize) -> Self {
        Builder {
            stack: Vec::new(),
            leaves: Vec::with_capacity(token_count / 4),
            fixed: vec![None; SyntaxKind::TOKEN_COUNT + MAX_INDENT + 1],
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
    pub(super) fn token(&mut self, kind: SyntaxKind, text: &'a str) {
        let mut make =
            || add_leaf(&mut self.leaves, GreenToken::new(kind.to_raw(), text).into(), kind);
        let leaf = match fixed_slot(kind, text) {
            Some(slot) => *self.fixed[slot].get_or_insert_with(make),
            None if kind == SyntaxKind::Comment => make(),
            None => *self.by_text.entry((kind, text)).or_insert_with(make),
        };
        self.stack.push(Subtree::Leaf(leaf));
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

    /// Drops the subtrees from `first` on.
    pub(super) fn discard(&mut self, first: usize) {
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

/// A number for each keyword and punctuation mark, for a space, and for each indented new line.
#[inline]
fn fixed_slot(kind: SyntaxKind, text: &str) -> Option<usize> {
    match (kind, text.as_bytes()) {
        (SyntaxKind::Whitespace, b" ") => Some(kind as usize),
        (SyntaxKind::Whitespace, [b'\n', indent @ ..]) => {
            let is_plain = [b' '; MAX_INDENT].starts_with(indent);
            is_plain.then_some(SyntaxKind::TOKEN_COUNT + indent.len())
        }
        _ => kind.text().map(|_| kind as usize),
    }
}
