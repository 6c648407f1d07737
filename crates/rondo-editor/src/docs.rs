//! Documentation comments, and the definitions that they belong to.

mod markdown;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_elaborate::Finding;
use rondo_syntax::{Element, FileKind, Node, Parse, SyntaxKind, Token};
use rustc_hash::FxHashMap;

use crate::Host;
use crate::counterparts::Counterparts;
use crate::syntax::slice;

/// The text of a documentation comment, in ocamldoc's markup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Documentation(String);

impl Documentation {
    fn new(comment: &str) -> Documentation {
        let text = comment.trim_start_matches("(**").trim_end_matches("*)").trim();
        let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
        let margin =
            later.map(|line| line.len() - line.trim_start_matches([' ', '\t']).len()).min();
        let mut lines = text.lines();
        let first = lines.next().into_iter();
        let rest = lines.map(|line| line.get(margin.unwrap_or(0)..).unwrap_or_default());
        Documentation(first.chain(rest).collect::<Vec<_>>().join("\n"))
    }

    pub fn as_written(&self) -> &str {
        &self.0
    }

    pub fn to_markdown(&self) -> String {
        markdown::from_ocamldoc(&self.0)
    }
}

/// Finds the comments of one answer, and parses each file once.
pub(crate) struct Docs<'a> {
    host: &'a dyn Host,
    counterparts: Counterparts<'a>,
    /// By where the name of their definition starts. That of the file itself is at 0.
    comments: FxHashMap<FileId, FxHashMap<u32, Range>>,
}

impl<'a> Docs<'a> {
    pub(crate) fn new(host: &'a dyn Host) -> Docs<'a> {
        Docs { host, counterparts: Counterparts::new(host), comments: FxHashMap::default() }
    }

    /// The comment of the declaration, or else that of the definition.
    pub(crate) fn of(&mut self, finding: &Finding) -> Option<Documentation> {
        let declaration = self.counterparts.declaration(finding.origin?, finding.name);
        self.at(declaration).or_else(|| {
            let definition = self.counterparts.definition(finding.origin?, Some(finding.name));
            self.at(definition)
        })
    }

    fn at(&mut self, span: Span) -> Option<Documentation> {
        let file = self.host.file(span.file);
        let text = file.written.text();
        let find = || if text.contains("(**") { comments(&file.parse()) } else { <_>::default() };
        let comments = self.comments.entry(span.file).or_insert_with(find);
        if comments.is_empty() {
            return None;
        }
        let start =
            if span.range == Range::default() { 0 } else { self.host.as_written(span).start };
        Some(Documentation::new(slice(text, *comments.get(&start)?)))
    }
}

fn comments(parse: &Parse) -> FxHashMap<u32, Range> {
    let (mut tokens, mut definitions) = (Vec::new(), Vec::new());
    // The depths of the nodes around, each with whether it lies in a signature.
    let mut blocks = vec![(0, parse.kind() == FileKind::Interface)];
    for (depth, element) in parse.root().descendants().skip(1) {
        blocks.truncate(blocks.partition_point(|&(outer, _)| outer < depth));
        match element {
            Element::Token(token) => tokens.push(token),
            Element::Node(node) if node.kind() == SyntaxKind::SigModuleType => {
                blocks.push((depth, true))
            }
            Element::Node(node) if node.kind() == SyntaxKind::StructModule => {
                blocks.push((depth, false))
            }
            Element::Node(node) => {
                let is_in_signature = blocks.last().is_some_and(|it| it.1);
                definitions.extend(name_start(node).map(|start| (start, node, is_in_signature)));
            }
        }
    }
    let tokens = Tokens(tokens);
    let comment =
        |(start, node, is_in_signature)| Some((start, tokens.comment_of(node, is_in_signature)?));
    let mut found: FxHashMap<u32, Range> = definitions.into_iter().filter_map(comment).collect();
    let head = tokens.0.iter().take_while(|it| it.kind().is_trivia()).find(|it| is_doc(it));
    let head = head.map(|it| it.range()).filter(|head| !found.values().any(|it| it == head));
    found.extend(head.map(|head| (0, head)));
    found
}

/// Where the name starts that a node defines.
fn name_start(node: Node<'_>) -> Option<u32> {
    use SyntaxKind::*;
    let range = match node.kind() {
        LetBinding | ValItem => node.child_nodes().find(|it| it.kind() == VarPat)?.range(),
        ConstructorDecl => node.child_nodes().find(|it| it.kind() == Path)?.range(),
        TypeDecl | FieldDecl | ModuleBinding | ModuleTypeItem | ClassBinding => {
            node.tokens().find(|it| matches!(it.kind(), Lident | Uident))?.range()
        }
        _ => return None,
    };
    Some(range.start)
}

fn is_doc(token: &Token<'_>) -> bool {
    let rest = token.text().strip_prefix("(**").filter(|_| token.kind() == SyntaxKind::Comment);
    rest.is_some_and(|rest| !rest.starts_with(['*', ')']) && rest != "/**)")
}

struct Tokens<'a>(Vec<Token<'a>>);

/// A comment beside a definition.
struct Beside {
    range: Range,
    /// Whether a line ends between the two.
    is_apart: bool,
    /// How many lines end between it and whatever is on its other side.
    other_side: usize,
}

impl Tokens<'_> {
    /// A comment between two definitions goes with the first in a signature or a type, and with the
    /// second in a structure.
    fn comment_of(&self, node: Node<'_>, is_in_signature: bool) -> Option<Range> {
        use SyntaxKind::*;
        let index = |offset| self.0.partition_point(|it| it.range().start < offset);
        let (start, end) = (index(node.range().start), index(node.range().end));
        let starts_item = |kind| {
            matches!(
                kind,
                LetKw | RecKw | AndKw | TypeKw | NonrecKw | ModuleKw | ExceptionKw | ClassKw | Bar
            )
        };
        let before = beside(self.0[..start].iter().rev(), starts_item);
        let after = beside(self.0[end..].iter(), |kind| kind == Semi);
        let is_member = matches!(node.kind(), ConstructorDecl | FieldDecl);
        let prefers_after = is_member || is_in_signature;
        let before = before.filter(|it| it.other_side > 0);
        // That one is its last constructor's.
        let has_cases = node.child_nodes().any(|it| it.kind() == VariantDecl);
        let after = after.filter(|it| !has_cases || it.is_apart);
        let is_sure = |it: &&Beside| it.other_side > 1 || !it.is_apart;
        let (sure_before, sure_after) =
            (before.as_ref().filter(is_sure), after.as_ref().filter(is_sure));
        let found = match prefers_after {
            true => sure_before.or(after.as_ref()).or(before.as_ref()),
            false => before.as_ref().or(sure_after),
        };
        found.map(|it| it.range)
    }
}

/// The comment that `tokens` start with, past those to be skipped, unless a blank line comes first.
fn beside<'a>(
    mut tokens: impl Iterator<Item = &'a Token<'a>>,
    is_skipped: impl Fn(SyntaxKind) -> bool,
) -> Option<Beside> {
    let line_ends = |token: &Token<'_>| token.text().matches('\n').count();
    let mut is_apart = false;
    let comment = tokens.find(|token| match token.kind() {
        SyntaxKind::Whitespace => {
            is_apart |= line_ends(token) > 0;
            line_ends(token) > 1
        }
        kind => !is_skipped(kind),
    })?;
    let (space, next) = match tokens.next() {
        Some(space) if space.kind() == SyntaxKind::Whitespace => (line_ends(space), tokens.next()),
        next => (0, next),
    };
    use SyntaxKind::{EndKw, Equal, LBrace, SigKw, StructKw};
    let has_rival =
        next.is_some_and(|it| !matches!(it.kind(), SigKw | StructKw | EndKw | LBrace | Equal));
    let other_side = if has_rival { space } else { usize::MAX };
    is_doc(comment).then_some(Beside { range: comment.range(), is_apart, other_side })
}
