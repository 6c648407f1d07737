//! The lossless tree, and borrowed cursors into it.
//!
//! The tree is `rowan`'s green tree. Its red layer allocates for each node visited, so readers get
//! [`Node`] and [`Token`] instead: a reference and an offset, which cost nothing to make.

use std::fmt::Write as _;

use rondo_diagnostics::Range;
use rowan::{Children, GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken};

use crate::SyntaxKind;
use crate::ast::AstNode;

pub(crate) struct Tree {
    root: GreenNode,
    height: u32,
    /// By kind: whether the tree may hold such a node.
    kinds: Vec<bool>,
}

impl Tree {
    pub(crate) fn new(root: GreenNode, height: u32, kinds: Vec<bool>) -> Tree {
        Tree { root, height, kinds }
    }

    /// The tree of a file that holds no program.
    pub(crate) fn unreadable(text: &str) -> Tree {
        let token = GreenToken::new(SyntaxKind::BadToken.to_raw(), text);
        let error = GreenNode::new(SyntaxKind::Error.to_raw(), [token.into()]);
        let root = GreenNode::new(SyntaxKind::SourceFile.to_raw(), [error.into()]);
        Tree::new(root, 2, vec![true; SyntaxKind::ALL.len()])
    }

    pub(crate) fn may_contain(&self, kind: SyntaxKind) -> bool {
        self.kinds[kind as usize]
    }

    pub(crate) fn root(&self) -> Node<'_> {
        Node { green: &self.root, offset: 0 }
    }
}

/// `rowan` frees a tree by recursion, so a tall one is taken apart from the top instead.
impl Drop for Tree {
    fn drop(&mut self) {
        const SAFE_HEIGHT: u32 = 128;
        if self.height <= SAFE_HEIGHT {
            return;
        }
        let empty = GreenNode::new(SyntaxKind::Error.to_raw(), []);
        let mut pending = vec![std::mem::replace(&mut self.root, empty)];
        while let Some(node) = pending.pop() {
            pending.extend(node.children().filter_map(|it| it.into_node()).map(ToOwned::to_owned));
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Element<'a> {
    Node(Node<'a>),
    Token(Token<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    green: &'a GreenNodeData,
    offset: u32,
}

impl<'a> Node<'a> {
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    #[inline]
    pub fn range(self) -> Range {
        Range { start: self.offset, end: self.offset + u32::from(self.green.text_len()) }
    }

    /// All children, whitespace and comments among them.
    #[inline]
    pub fn elements(self) -> impl Iterator<Item = Element<'a>> + use<'a> {
        Elements { children: self.green.children(), offset: self.offset }
    }

    #[inline]
    pub fn child_nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.elements().filter_map(|element| match element {
            Element::Node(node) => Some(node),
            Element::Token(_) => None,
        })
    }

    /// The child nodes of type `N`.
    #[inline]
    pub fn children<N: AstNode<'a>>(self) -> impl Iterator<Item = N> {
        self.child_nodes().filter_map(N::cast)
    }

    /// The child tokens, without whitespace and comments.
    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        self.elements().filter_map(|element| match element {
            Element::Token(token) if !token.kind().is_trivia() => Some(token),
            _ => None,
        })
    }

    /// This node and all below it, parents first, each with its depth.
    pub fn descendants(self) -> impl Iterator<Item = (usize, Element<'a>)> {
        let mut open = vec![self.elements()];
        let below = std::iter::from_fn(move || {
            loop {
                let depth = open.len();
                let Some(element) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                if let Element::Node(node) = element {
                    open.push(node.elements());
                }
                return Some((depth, element));
            }
        });
        std::iter::once((0, Element::Node(self))).chain(below)
    }

    pub fn text(self) -> String {
        let texts = self.descendants().filter_map(|(_, element)| match element {
            Element::Token(token) => Some(token.text()),
            Element::Node(_) => None,
        });
        texts.collect()
    }

    pub(crate) fn dump(self) -> String {
        // Past this depth a number replaces the indentation, to keep the output linear.
        const MAX_INDENT: usize = 40;
        let mut out = String::new();
        for (depth, element) in self.descendants() {
            out.extend(std::iter::repeat_n("  ", depth.min(MAX_INDENT)));
            if depth > MAX_INDENT {
                _ = write!(out, "[{depth}] ");
            }
            let (kind, Range { start, end }, text) = match element {
                Element::Node(node) => (node.kind(), node.range(), None),
                Element::Token(token) => (token.kind(), token.range(), Some(token.text())),
            };
            _ = match text {
                Some(text) => writeln!(out, "{kind:?}@{start}..{end} {text:?}"),
                None => writeln!(out, "{kind:?}@{start}..{end}"),
            };
        }
        out
    }
}

struct Elements<'a> {
    children: Children<'a>,
    /// Where the next child starts.
    offset: u32,
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    // Every accessor of the typed views is a loop over this.
    #[inline(always)]
    fn next(&mut self) -> Option<Element<'a>> {
        let offset = self.offset;
        let (element, length) = match self.children.next()? {
            NodeOrToken::Node(green) => (Element::Node(Node { green, offset }), green.text_len()),
            NodeOrToken::Token(green) => {
                (Element::Token(Token { green, offset }), green.text_len())
            }
        };
        self.offset += u32::from(length);
        Some(element)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    green: &'a GreenTokenData,
    offset: u32,
}

impl<'a> Token<'a> {
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    #[inline]
    pub fn text(self) -> &'a str {
        self.green.text()
    }

    #[inline]
    pub fn range(self) -> Range {
        Range { start: self.offset, end: self.offset + u32::from(self.green.text_len()) }
    }
}
