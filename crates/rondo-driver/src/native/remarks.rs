//! The doc comments and attributes of declarations, for the signatures that are printed of them.
//!
//! A comment is given to OCaml as the attribute that it stands for, so its text can end no token.
//! It belongs to a declaration by OCaml's rule: no blank line lies between them.

use rondo_diagnostics::{FileId, Range};
use rondo_elaborate::{Anchor, Position};
use rondo_syntax::{Element, Node, SyntaxKind, Token};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::workspace::Workspace;

/// The attributes that bear on those who use a declaration. The checker knows those of layout.
const KEPT: [&str; 6] =
    ["deprecated", "deprecated_mutable", "alert", "warn_on_literal_pattern", "doc", "text"];

pub(super) struct Remarks<'a> {
    workspace: &'a Workspace,
    files: FxHashMap<FileId, FileRemarks>,
}

#[derive(Default)]
struct FileRemarks {
    heading: Vec<String>,
    /// By their starts. One that lies in another comes after it.
    declarations: Vec<Declaration>,
}

/// Its remarks are attributes without their brackets.
struct Declaration {
    range: Range,
    /// The comments that float before it.
    before: Vec<String>,
    own: Vec<String>,
}

impl<'a> Remarks<'a> {
    pub(super) fn new(workspace: &'a Workspace) -> Self {
        Remarks { workspace, files: FxHashMap::default() }
    }

    /// What a file says of itself.
    pub(super) fn heading(&mut self, file: FileId) -> String {
        self.of(file).heading.iter().map(|it| format!("[@@@{it}]\n")).collect()
    }

    pub(super) fn at(&mut self, Anchor { span, position }: Anchor) -> String {
        let all = &self.of(span.file).declarations;
        let earlier = &all[..all.partition_point(|it| it.range.start <= span.range.start)];
        let Some(found) = earlier.iter().rfind(|it| span.range.start < it.range.end) else {
            return String::new();
        };
        match position {
            Position::BeforeItem => found.before.iter().map(|it| format!("[@@@{it}] ")).collect(),
            Position::AfterItem => found.own.iter().map(|it| format!(" [@@{it}]")).collect(),
            Position::AfterCase => found.own.iter().map(|it| format!(" [@{it}]")).collect(),
        }
    }

    fn of(&mut self, file: FileId) -> &FileRemarks {
        let workspace = self.workspace;
        self.files.entry(file).or_insert_with(|| {
            let source = &workspace.parsed(file).text.source;
            // Each application of `Map.Make` would repeat its manual.
            let has_comments = !workspace.is_library(workspace[file].unit);
            let signs = ["deprecated", "alert", "warn_on", "ocaml.", "(**"];
            if !signs[..if has_comments { 5 } else { 3 }]
                .iter()
                .any(|it| source.text().contains(it))
            {
                return FileRemarks::default();
            }
            let parse = rondo_syntax::parse(source, workspace[file].kind);
            Reader::new(parse.root(), has_comments).read(parse.root())
        })
    }
}

struct Reader<'t> {
    tokens: Vec<Token<'t>>,
    has_comments: bool,
    /// The starts of the comments that constructors, fields and the heading have taken.
    taken: FxHashSet<u32>,
}

/// A doc comment among the blanks beside a declaration.
struct Comment<'t> {
    token: Token<'t>,
    /// Whether there is no blank line between it and the code on the near side, and on the far.
    touches: [bool; 2],
}

impl<'t> Reader<'t> {
    fn new(root: Node<'t>, has_comments: bool) -> Self {
        let tokens = root.descendants().filter_map(|(_, element)| as_token(element)).collect();
        Reader { tokens, has_comments, taken: FxHashSet::default() }
    }

    fn read(mut self, root: Node<'t>) -> FileRemarks {
        let nodes = || root.descendants().filter_map(|(_, element)| as_node(element));
        let (heading, mut declarations) = (self.heading(root), Vec::new());
        for node in nodes() {
            // The remarks of an exception are those of its item.
            let is_case = |it: &Node<'_>| {
                node.kind() != SyntaxKind::ExceptionItem
                    && matches!(it.kind(), SyntaxKind::ConstructorDecl | SyntaxKind::FieldDecl)
            };
            declarations.extend(node.child_nodes().filter(is_case).map(|it| self.case(it)));
        }
        for item in nodes().filter(|it| declares(it.kind())) {
            let elements: Vec<Element<'t>> =
                item.elements().filter(|&it| as_token(it).is_none_or(is_code)).collect();
            let is_and =
                |it: Element<'_>| as_token(it).is_some_and(|it| it.kind() == SyntaxKind::AndKw);
            declarations
                .extend(elements.chunk_by(|_, &next| !is_and(next)).map(|it| self.item(it)));
        }
        declarations.sort_by_key(|it| it.range.start);
        FileRemarks { heading, declarations }
    }

    fn heading(&mut self, root: Node<'t>) -> Vec<String> {
        let start = self
            .tokens
            .iter()
            .find(|it| !it.kind().is_trivia())
            .map_or(u32::MAX, |it| it.range().start);
        let floating: Vec<Token<'t>> = self
            .before(start)
            .into_iter()
            .rev()
            .filter(|it| !it.touches[0])
            .map(|it| it.token)
            .collect();
        self.taken.extend(floating.iter().map(|it| it.range().start));
        let leading = root.child_nodes().take_while(|it| it.kind() == SyntaxKind::AttributeItem);
        let mut heading: Vec<String> = leading.flat_map(attributes).collect();
        heading.extend(floating.into_iter().map(|it| as_attribute("text", it)));
        heading
    }

    fn case(&mut self, node: Node<'t>) -> Declaration {
        let (range, mut own) = (node.range(), attributes(node));
        let next = self.tokens[self.position(range.end)..].iter().find(|it| !it.kind().is_trivia());
        let semicolon = next.filter(|it| it.kind() == SyntaxKind::Semi).map(|it| it.range().end);
        let comments = [range.end].into_iter().chain(semicolon).flat_map(|end| self.after(end));
        if let Some(Comment { token, .. }) = { comments }.find(|it| it.touches[0]) {
            self.taken.insert(token.range().start);
            own.push(as_attribute("doc", token));
        }
        Declaration { range, before: Vec::new(), own }
    }

    /// One of the definitions that `and` joins.
    fn item(&self, elements: &[Element<'t>]) -> Declaration {
        let [start, end] = [elements[0], elements[elements.len() - 1]].map(|it| match it {
            Element::Node(node) => node.range(),
            Element::Token(token) => token.range(),
        });
        let (range, mut own, mut before) =
            (Range { start: start.start, end: end.end }, Vec::new(), Vec::new());
        for node in elements.iter().filter_map(|&it| as_node(it)) {
            own.extend(if node.kind() == SyntaxKind::Attribute {
                kept(node).into_iter().collect()
            } else {
                attributes(node)
            });
        }
        for Comment { token, touches } in self.before(range.start).into_iter().rev() {
            match touches {
                [true, _] => own.push(as_attribute("doc", token)),
                [false, false] => before.push(as_attribute("text", token)),
                [false, true] => {}
            }
        }
        let after = self.after(range.end).into_iter().filter(|it| it.touches[0]);
        own.extend(after.map(|it| as_attribute("doc", it.token)));
        Declaration { range, before, own }
    }

    fn position(&self, offset: u32) -> usize {
        self.tokens.partition_point(|it| it.range().start < offset)
    }

    fn before(&self, offset: u32) -> Vec<Comment<'t>> {
        self.comments(self.tokens[..self.position(offset)].iter().rev())
    }

    fn after(&self, offset: u32) -> Vec<Comment<'t>> {
        self.comments(self.tokens[self.position(offset)..].iter())
    }

    /// The free doc comments among the blanks with which `tokens` start, the nearest first.
    fn comments<'s>(&self, tokens: impl Iterator<Item = &'s Token<'t>>) -> Vec<Comment<'t>>
    where
        't: 's,
    {
        let (mut comments, mut is_near, mut is_parted) = (Vec::<Comment<'t>>::new(), true, false);
        for &token in tokens {
            if !token.kind().is_trivia() {
                let is_item_before =
                    !matches!(token.kind(), SyntaxKind::SigKw | SyntaxKind::StructKw);
                comments
                    .last_mut()
                    .into_iter()
                    .for_each(|it| it.touches[1] = !is_parted && is_item_before);
                break;
            } else if is_doc(token) {
                comments.push(Comment { token, touches: [is_near, false] });
                (is_near, is_parted) = (false, false);
            } else if token.kind() == SyntaxKind::Whitespace
                && token.text().matches('\n').count() > 1
            {
                (is_near, is_parted) = (false, true);
            }
        }
        comments.retain(|it| self.has_comments && !self.taken.contains(&it.token.range().start));
        comments
    }
}

fn declares(kind: SyntaxKind) -> bool {
    use SyntaxKind::*;
    matches!(
        kind,
        LetItem | ValItem | TypeItem | ExceptionItem | ModuleItem | ModuleTypeItem | ClassItem
    )
}

fn as_token(element: Element<'_>) -> Option<Token<'_>> {
    if let Element::Token(token) = element { Some(token) } else { None }
}

fn as_node(element: Element<'_>) -> Option<Node<'_>> {
    if let Element::Node(node) = element { Some(node) } else { None }
}

fn is_code(token: Token<'_>) -> bool {
    !token.kind().is_trivia() && token.text() != ";;"
}

fn is_doc(token: Token<'_>) -> bool {
    let rest = token.text().strip_prefix("(**").filter(|_| token.kind() == SyntaxKind::Comment);
    rest.is_some_and(|it| it != ")" && !it.starts_with('*'))
}

fn as_attribute(name: &str, comment: Token<'_>) -> String {
    let text = comment.text().trim_start_matches("(**").strip_suffix("*)").unwrap_or_default();
    format!("ocaml.{name} {}", rondo_ocaml::string(text.as_bytes()))
}

fn attributes(node: Node<'_>) -> Vec<String> {
    node.child_nodes().filter(|it| it.kind() == SyntaxKind::Attribute).filter_map(kept).collect()
}

/// An attribute that is kept, as it is written between its brackets.
fn kept(attribute: Node<'_>) -> Option<String> {
    let mut parts = attribute.child_nodes();
    let (name, payload) = (parts.next()?.text(), parts.next().map(Node::text).unwrap_or_default());
    // With only a string, `alert` turns alerts on or off, and declares none.
    let is_kept = KEPT.contains(&name.trim_start_matches("ocaml."))
        && !(name.ends_with("alert") && payload.starts_with(['"', '{']));
    is_kept.then(|| format!("{name} {payload}"))
}
