//! Substitutions of paths for paths, as data. Composing two costs one node.

use crate::{Level, Path, PathKind, Root, SigId, Store, cost};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subst(pub(crate) u32);

impl Subst {
    pub const IDENTITY: Subst = Subst(0);
}

#[derive(Clone, Copy, Debug)]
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
pub(crate) struct SubstNode {
    pub(crate) kind: SubstKind,
    floor: Level,
    /// The youngest root under which it replaces anything.
    youngest: Option<Path>,
}

impl Store {
    pub fn subst_kind(&self, subst: Subst) -> SubstKind {
        self.substs[subst.0 as usize].kind
    }

    /// The level that an ungeneralised variable may keep when its type goes through `subst`. The
    /// variable is shared with the original, so it may never come to mention a replaced root.
    pub fn floor(&self, subst: Subst) -> Level {
        self.substs[subst.0 as usize].floor
    }

    /// Whether it is plain, without going through `subst`, that it leaves `path` as it is.
    pub fn spares(&self, subst: Subst, path: Path) -> bool {
        !self.has_application(path)
            && Some(self.root_of(path)) > self.substs[subst.0 as usize].youngest
    }

    pub fn subst(&mut self, kind: SubstKind) -> Subst {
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
        let youngest_of = |subst: Subst| self.substs[subst.0 as usize].youngest;
        let youngest = match kind {
            SubstKind::Identity => None,
            SubstKind::Bind { from, rest, .. } => Some(self.root_of(from)).max(youngest_of(rest)),
            SubstKind::Then(first, second) => youngest_of(first).max(youngest_of(second)),
            SubstKind::Splice { at: from, .. } | SubstKind::Visible { from, .. } => {
                Some(self.root_of(from))
            }
        };
        self.substs.push(SubstNode { kind, floor, youngest });
        Subst(self.substs.len() as u32 - 1)
    }

    pub fn bind(&mut self, from: Path, to: Path, rest: Subst) -> Subst {
        if from == to && rest == Subst::IDENTITY {
            return rest;
        }
        if let Some(&known) = self.memo.binds.get(&(from, to, rest)) {
            return known;
        }
        let subst = self.subst(SubstKind::Bind { from, to, rest });
        self.memo.binds.insert((from, to, rest), subst);
        subst
    }

    pub fn splice(&mut self, at: Path, sig: SigId, scope: Subst) -> Subst {
        if let Some(&known) = self.memo.splices.get(&(at, sig)) {
            return known;
        }
        let subst = self.subst(SubstKind::Splice { at, sig, scope });
        self.memo.splices.insert((at, sig), subst);
        subst
    }

    pub fn then(&mut self, first: Subst, second: Subst) -> Subst {
        if first == Subst::IDENTITY || second == Subst::IDENTITY {
            return Subst(first.0.max(second.0));
        }
        if let Some(&known) = self.memo.compositions.get(&(first, second)) {
            return known;
        }
        let subst = self.subst(SubstKind::Then(first, second));
        self.memo.compositions.insert((first, second), subst);
        subst
    }
}
