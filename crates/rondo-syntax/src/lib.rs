//! Reads source files: bytes in, a lossless syntax tree and its errors out.
//!
//! [`Source::decode`] turns bytes into UTF-8 text, and [`parse`] turns that into a [`Parse`], whose
//! tree is read through [`Node`] or the typed views of [`ast`]. This crate knows nothing of names
//! or types.
//!
//! Invariants:
//!
//! - Parsing never fails, and takes time linear in the size of the file.
//! - The tokens of the tree, in order, are exactly the decoded text, which [`Source::encode`] turns
//!   back into the original bytes. All ranges are offsets into that text.
//! - A broken item gives one error, and has an [`ast::Error`] as a child, or a member that has one.
//! - Only such an item has nodes with required children missing.

#[macro_use]
mod kind;

pub mod ast;
mod error;
mod grammar;
mod lexer;
pub mod limits;
mod parser;
mod source;
mod tree;

use rondo_diagnostics::{Diagnostic, FileId, Range};

pub use kind::SyntaxKind;
pub use lexer::{LineDirective, identifier_name, is_module_name, is_reserved, line_directives};
pub use source::Source;
pub use tree::{Element, Node, Token};

use crate::ast::AstNode as _;
use crate::error::{Problem, SyntaxError};
use crate::tree::Tree;

/// Whether a file holds a structure (`.ml`) or a signature (`.mli`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileKind {
    Implementation,
    Interface,
}

/// Parses a whole file.
pub fn parse(source: &Source, kind: FileKind) -> Parse {
    let (tree, errors) = read(source, kind).unwrap_or_else(|problem| {
        (Tree::unreadable(source.text()), vec![SyntaxError { range: Range::default(), problem }])
    });
    Parse { source: source.clone(), kind, tree, errors }
}

/// The tree and its errors, or what is wrong with the file as a whole.
fn read(source: &Source, kind: FileKind) -> Result<(Tree, Vec<SyntaxError>), Problem> {
    source.check_decoding()?;
    let lexed = lexer::lex(source);
    if lexed.is_cut_short() {
        return Err(if source.looks_binary() {
            Problem::BinaryFile
        } else {
            Problem::TooManyTokens
        });
    }
    let mut parser = parser::Parser::new(source.text(), &lexed);
    grammar::source_file(&mut parser, kind);
    let (tree, errors) = parser.into_tree();
    // Control bytes are legal in strings and comments, so only a file that fails can be binary.
    if !errors.is_empty() && source.looks_binary() {
        return Err(Problem::BinaryFile);
    }
    Ok((tree, errors))
}

/// A file's syntax tree, with the errors met on the way.
pub struct Parse {
    source: Source,
    kind: FileKind,
    tree: Tree,
    errors: Vec<SyntaxError>,
}

impl Parse {
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The first identifier or label with a letter that was a single byte above 127.
    pub fn first_latin1_name(&self) -> Option<rondo_diagnostics::Range> {
        use SyntaxKind::{Label, Lident, OptionalLabel, Uident};
        let source = Some(self.source()).filter(|source| source.has_latin1())?;
        let mut names = self.root().descendants().filter_map(|(_, element)| match element {
            Element::Token(it) if matches!(it.kind(), Lident | Uident | Label | OptionalLabel) => {
                Some(it.range())
            }
            _ => None,
        });
        names.find(|range| (range.start..range.end).any(|at| source.is_latin1(at as usize)))
    }

    pub fn kind(&self) -> FileKind {
        self.kind
    }

    /// The node that covers the whole text.
    pub fn root(&self) -> Node<'_> {
        self.tree.root()
    }

    pub fn file(&self) -> ast::SourceFile<'_> {
        ast::SourceFile::cast(self.root()).expect("the root is always a source file")
    }

    /// False only if no node below the root has this kind: it spares the search for a rare one.
    #[inline]
    pub fn may_contain(&self, kind: SyntaxKind) -> bool {
        self.tree.may_contain(kind)
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// The `syntax` and `limit` errors in source order, up to [`limits::ERRORS`] of them.
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        self.errors.iter().map(|error| error.to_diagnostic(file, self.source.text())).collect()
    }

    /// The tree as text, with a line for each node and token.
    pub fn dump(&self) -> String {
        self.root().dump()
    }

    /// The file's original bytes, rebuilt from the tree.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.source.encode(&self.root().text())
    }

    /// The bytes that a string or character token of this tree stands for.
    pub fn literal_bytes(&self, token: Token<'_>) -> Vec<u8> {
        lexer::literal_bytes(&self.source, token.range())
    }
}
