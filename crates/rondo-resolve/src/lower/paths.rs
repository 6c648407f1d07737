//! References and module paths, and the other files that they may mention.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::{Name, Namespace};
use rondo_syntax::ast::{self, AstNode};
use rondo_syntax::{Element, Node, SyntaxKind};
use rustc_hash::FxHashMap;

use super::{Ident, Lowerer};
use crate::hir::{Mention, ModulePath, ModulePathId, Reference, ReferenceId, Scope};

/// The unbound module names, each with the offset of its first use.
#[derive(Default)]
pub(super) struct Mentions(FxHashMap<Name, (u32, Mention)>);

impl Mentions {
    fn add(&mut self, Ident { name, range }: Ident, only_aliased: bool) {
        let new = (range.start, Mention { name, only_aliased });
        let (first, mention) = self.0.entry(name).or_insert(new);
        *first = range.start.min(*first);
        mention.only_aliased &= only_aliased;
    }

    pub(super) fn in_source_order(self) -> Vec<Mention> {
        let mut mentions: Vec<_> = self.0.into_values().collect();
        mentions.sort_by_key(|(first, _)| *first);
        mentions.into_iter().map(|(_, mention)| mention).collect()
    }
}

/// `M.N.last`. A path that ends in an application, or is cut short, has no last name.
#[derive(Default)]
pub(super) struct Qualified {
    pub(super) module: Option<ModulePathId>,
    pub(super) last: Option<Ident>,
}

impl<'a> Lowerer<'a> {
    /// A use of the name that `path` spells.
    pub(super) fn reference(
        &mut self,
        path: Option<impl AstNode<'a>>,
        namespace: Namespace,
    ) -> Option<ReferenceId> {
        let Qualified { module, last } = self.qualified(path?.node(), namespace);
        Some(self.refer(module, last?, namespace))
    }

    /// A use of `module.ident`, or of `ident` alone.
    pub(super) fn refer(
        &mut self,
        module: Option<ModulePathId>,
        ident: Ident,
        namespace: Namespace,
    ) -> ReferenceId {
        let scope = module.map_or_else(|| self.scope.resolve(ident.name, namespace), Scope::Module);
        self.hir.references.alloc(Reference { name: ident.name, namespace, scope }, ident.range)
    }

    pub(super) fn module_path(&mut self, path: Option<ast::Path<'a>>) -> Option<ModulePathId> {
        let mut path = self.qualified(path?.node(), Namespace::Module);
        self.take_last_as_module(&mut path);
        path.module
    }

    /// The right side of `module M = P` in a signature.
    pub(super) fn alias_path(&mut self, path: Option<ast::Path<'a>>) -> Option<ModulePathId> {
        let Qualified { module, last } = self.qualified(path?.node(), Namespace::Module);
        Some(self.submodule(module, last?, true))
    }

    /// The path `A.B`, as if it were written at `range`.
    pub(super) fn implied_path(&mut self, names: &[&'a str], range: Range) -> Option<ModulePathId> {
        names.iter().fold(None, |parent, text| {
            let name = self.name(text);
            Some(self.submodule(parent, Ident { name, range }, false))
        })
    }

    fn submodule(
        &mut self,
        parent: Option<ModulePathId>,
        ident: Ident,
        is_alias: bool,
    ) -> ModulePathId {
        let reference = self.refer(parent, ident, Namespace::Module);
        if let Scope::Lexical { binding: None, .. } = self.hir.references[reference].scope {
            self.mentions.add(ident, is_alias);
        }
        let whole = parent.map_or(ident.range, |parent| self.hir.module_paths.range(parent));
        self.hir.module_paths.alloc(ModulePath::Name(reference), whole.cover(ident.range))
    }

    fn take_last_as_module(&mut self, path: &mut Qualified) {
        if let Some(last) = path.last.take() {
            path.module = Some(self.submodule(path.module, last, false));
        }
    }

    /// Resolves the modules of a path whose last name is in `namespace`.
    pub(super) fn qualified(&mut self, node: Node<'a>, namespace: Namespace) -> Qualified {
        let mut path = Qualified::default();
        for element in node.elements() {
            match element {
                Element::Token(token) => match token.kind() {
                    SyntaxKind::Lident | SyntaxKind::Uident => path.last = Some(self.ident(token)),
                    SyntaxKind::Dot => self.take_last_as_module(&mut path),
                    SyntaxKind::RParen if namespace != Namespace::Constructor => {
                        if let Some(applied) = path.module {
                            let range = self.hir.module_paths.range(applied).cover(token.range());
                            self.hir.module_paths.set_range(applied, range);
                        }
                    }
                    kind if namespace == Namespace::Constructor => {
                        if let Some(name) = special_constructor(kind) {
                            let start = path.last.map_or(token.range(), |last| last.range).start;
                            let range = Range { start, end: node.range().end };
                            path.last = Some(Ident { name, range });
                        }
                    }
                    _ => {}
                },
                Element::Node(child) => match ast::OperatorName::cast(child) {
                    Some(operator) => path.last = Some(self.operator_name(operator)),
                    None => self.apply_path(&mut path, child),
                },
            }
        }
        path
    }

    fn apply_path(&mut self, path: &mut Qualified, argument: Node<'a>) {
        self.take_last_as_module(path);
        let lowered = with_stack(|| self.module_path(ast::Path::cast(argument)));
        if let (Some(functor), Some(lowered)) = (path.module, lowered) {
            let range = self.hir.module_paths.range(functor).cover(argument.range());
            path.module =
                Some(self.hir.module_paths.alloc(ModulePath::Apply(functor, lowered), range));
        }
    }

    /// The name between the brackets of `( op )`, without its spaces.
    pub(super) fn operator_name(&mut self, operator: ast::OperatorName<'a>) -> Ident {
        let text: String = operator.node().tokens().skip(1).map(|token| token.text()).collect();
        let name = self.names.intern(text.strip_suffix(')').unwrap_or(&text));
        Ident { name, range: operator.range() }
    }

    /// The names of a path that is looked up inside a signature, not in scope.
    pub(super) fn components(&mut self, path: Option<ast::Path<'a>>) -> Option<(Vec<Name>, Name)> {
        let is_name = |kind| matches!(kind, SyntaxKind::Lident | SyntaxKind::Uident);
        let tokens = path?.node().tokens().filter(|token| is_name(token.kind()));
        let mut names: Vec<Name> = tokens.map(|token| self.name(token.text())).collect();
        names.pop().map(|last| (names, last))
    }
}

/// The constructor that a token starts or, for `::`, turns out to be.
fn special_constructor(kind: SyntaxKind) -> Option<Name> {
    match kind {
        SyntaxKind::LParen => Some(Name::UNIT),
        SyntaxKind::LBracket => Some(Name::NIL),
        SyntaxKind::Colon2 => Some(Name::CONS),
        SyntaxKind::TrueKw => Some(Name::TRUE),
        SyntaxKind::FalseKw => Some(Name::FALSE),
        _ => None,
    }
}
