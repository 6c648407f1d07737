//! Substitutions of paths for paths, as data. Composing two costs one node.

use rustc_hash::FxHashMap;

use crate::{Level, ModType, Path, PathKind, Root, SigId, Store, cost};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subst(pub(crate) u32);

impl Subst {
    pub const IDENTITY: Subst = Subst(0);
    pub const SPECIFICATION: Subst = Subst(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SubstKind {
    Identity,
    /// Replaces nothing. It marks the type of a module that serves as a signature, so that its
    /// submodules stand for any that match them.
    Specification,
    /// Replaces `from` by `to`, and at the same time does `rest` to everything else.
    Bind {
        from: Path,
        to: Path,
        rest: Subst,
    },
    /// One after the other.
    Then(Subst, Subst),
    /// `sig` is seen at `at`, under `scope`. What its includes brought is named as a component of
    /// `at` itself, unless it is shadowed.
    Splice {
        at: Path,
        sig: SigId,
        scope: Subst,
    },
    /// As `Bind`, where `to` is only known to match `from`. It may lack the hidden components of
    /// `from`, or have others of the same names, so those are put under `view` instead: unless
    /// `to` has the very type that `from` was `declared` with.
    Match {
        from: Path,
        to: Path,
        view: Path,
        declared: Option<ModType>,
        rest: Subst,
    },
}

#[derive(Clone, Copy, Debug)]
struct SubstNode {
    kind: SubstKind,
    floor: Level,
    /// The youngest root under which it replaces anything.
    youngest: Option<Path>,
    is_specification: bool,
    has_match: bool,
}

/// The substitutions of a store. Those that are built alike are one.
pub(crate) struct Substs {
    nodes: Vec<SubstNode>,
    ids: FxHashMap<SubstKind, Subst>,
}

impl Default for Substs {
    fn default() -> Self {
        let identity = SubstNode {
            kind: SubstKind::Identity,
            floor: Level::MAX,
            youngest: None,
            is_specification: false,
            has_match: false,
        };
        let specification =
            SubstNode { kind: SubstKind::Specification, is_specification: true, ..identity };
        Substs { nodes: vec![identity, specification], ids: FxHashMap::default() }
    }
}

impl Substs {
    fn node(&self, subst: Subst) -> &SubstNode {
        &self.nodes[subst.0 as usize]
    }

    pub(crate) fn reserve(&mut self, count: usize) {
        self.ids.reserve(count);
    }

    /// Drops what only building more would need.
    pub(crate) fn shrink(&mut self) {
        self.ids = FxHashMap::default();
    }
}

impl Store {
    pub fn subst_kind(&self, subst: Subst) -> SubstKind {
        self.arenas.substs.node(subst).kind
    }

    /// The level that an ungeneralised variable may keep when its type goes through `subst`. The
    /// variable is shared with the original, so it may never come to mention a replaced root.
    pub fn floor(&self, subst: Subst) -> Level {
        self.arenas.substs.node(subst).floor
    }

    /// Whether [`Subst::SPECIFICATION`] is a part of it.
    pub fn is_specification(&self, subst: Subst) -> bool {
        self.arenas.substs.node(subst).is_specification
    }

    /// Whether a [`SubstKind::Match`] is a part of it.
    pub fn has_match(&self, subst: Subst) -> bool {
        self.arenas.substs.node(subst).has_match
    }

    /// Whether it is plain, without going through `subst`, that it leaves `path` as it is.
    pub fn spares(&self, subst: Subst, path: Path) -> bool {
        !self.has_application(path)
            && Some(self.root_of(path)) > self.arenas.substs.node(subst).youngest
    }

    pub fn subst(&mut self, kind: SubstKind) -> Subst {
        // A signature has one splice at each path, whichever scope it was first seen in.
        let key = match kind {
            SubstKind::Splice { at, sig, .. } => {
                SubstKind::Splice { at, sig, scope: Subst::IDENTITY }
            }
            _ => kind,
        };
        if let Some(&known) = self.arenas.substs.ids.get(&key) {
            return known;
        }
        self.spend(cost::ENTRY);
        let substs = &self.arenas.substs;
        let node = match kind {
            SubstKind::Identity => return Subst::IDENTITY,
            SubstKind::Specification => return Subst::SPECIFICATION,
            SubstKind::Bind { from, rest, .. } | SubstKind::Match { from, rest, .. } => {
                let (rest, is_local) = (
                    *substs.node(rest),
                    matches!(self.path_kind(from), PathKind::Root(Root::Local { .. })),
                );
                let floor =
                    if is_local { rest.floor.min(self.scope(from).max(2) - 1) } else { rest.floor };
                SubstNode {
                    kind,
                    floor,
                    youngest: rest.youngest.max(Some(self.root_of(from))),
                    has_match: rest.has_match || matches!(kind, SubstKind::Match { .. }),
                    ..rest
                }
            }
            SubstKind::Then(first, second) => {
                let (first, second) = (substs.node(first), substs.node(second));
                SubstNode {
                    kind,
                    floor: first.floor.min(second.floor),
                    youngest: first.youngest.max(second.youngest),
                    is_specification: first.is_specification || second.is_specification,
                    has_match: first.has_match || second.has_match,
                }
            }
            SubstKind::Splice { at, .. } => SubstNode {
                kind,
                youngest: Some(self.root_of(at)),
                ..*substs.node(Subst::IDENTITY)
            },
        };
        let Substs { nodes, ids } = &mut self.arenas.substs;
        nodes.push(node);
        *ids.entry(key).or_insert(Subst(nodes.len() as u32 - 1))
    }

    pub fn bind(&mut self, from: Path, to: Path, rest: Subst) -> Subst {
        if from == to && rest == Subst::IDENTITY {
            return rest;
        }
        self.subst(SubstKind::Bind { from, to, rest })
    }

    pub fn then(&mut self, first: Subst, second: Subst) -> Subst {
        if first == Subst::IDENTITY || second == Subst::IDENTITY {
            return Subst(first.0.max(second.0));
        }
        self.subst(SubstKind::Then(first, second))
    }
}
