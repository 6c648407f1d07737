//! Substitutions of paths for paths, as data. Composing two costs one node.

use rustc_hash::FxHashMap;

use crate::{Level, Path, PathKind, Root, SigId, Store, cost};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subst(pub(crate) u32);

impl Subst {
    pub const IDENTITY: Subst = Subst(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SubstKind {
    Identity,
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
    /// Replaces `from` by `to`, except on the way to hidden components, which `to` need not have.
    Visible {
        from: Path,
        to: Path,
    },
}

#[derive(Clone, Copy, Debug)]
struct SubstNode {
    kind: SubstKind,
    floor: Level,
    /// The youngest root under which it replaces anything.
    youngest: Option<Path>,
}

/// The substitutions of a store. Those that are built alike are one.
pub(crate) struct Substs {
    nodes: Vec<SubstNode>,
    ids: FxHashMap<SubstKind, Subst>,
}

impl Default for Substs {
    fn default() -> Self {
        let identity = SubstNode { kind: SubstKind::Identity, floor: Level::MAX, youngest: None };
        Substs { nodes: vec![identity], ids: FxHashMap::default() }
    }
}

impl Substs {
    fn node(&self, subst: Subst) -> &SubstNode {
        &self.nodes[subst.0 as usize]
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
        let floor = match kind {
            SubstKind::Bind { from, rest, .. } => match self.path_kind(from) {
                PathKind::Root(Root::Local { .. }) => {
                    self.floor(rest).min(self.scope(from).max(2) - 1)
                }
                _ => self.floor(rest),
            },
            SubstKind::Then(first, second) => self.floor(first).min(self.floor(second)),
            _ => Level::MAX,
        };
        let youngest_of = |subst: Subst| self.arenas.substs.node(subst).youngest;
        let youngest = match kind {
            SubstKind::Identity => None,
            SubstKind::Bind { from, rest, .. } => Some(self.root_of(from)).max(youngest_of(rest)),
            SubstKind::Then(first, second) => youngest_of(first).max(youngest_of(second)),
            SubstKind::Splice { at: from, .. } | SubstKind::Visible { from, .. } => {
                Some(self.root_of(from))
            }
        };
        let Substs { nodes, ids } = &mut self.arenas.substs;
        nodes.push(SubstNode { kind, floor, youngest });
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
