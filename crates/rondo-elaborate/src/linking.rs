//! Where a functor with `defines` may be applied: only where the modules are that it defines. Im §8.1
//! asks less, which would let two applications give one type two definitions.

use rondo_diagnostics::Range;
use rondo_normalize::{OpenFunctor, destinations, identity};
use rondo_types::{FunctorKind, Path};

use crate::checker::Checker;
use crate::errors::Problem;
use crate::recursion::Safety;

impl Checker<'_> {
    /// For an application whose result is at `home`.
    pub(crate) fn require_links(
        &mut self,
        functor: OpenFunctor,
        argument: Path,
        home: Path,
        range: Range,
    ) {
        let Some(parameter) = functor.parameter() else { return };
        for clause in destinations(self, functor) {
            let defined = self.store.rebase(clause, parameter, argument).unwrap_or(clause);
            let link = match functor.kind() {
                FunctorKind::DefinesMembers(_) => Safety::LinksMember { defined, home },
                _ => Safety::Links { defined, home },
            };
            self.oblige_once_defined(home, link, range);
        }
    }

    pub(crate) fn check_link(&mut self, defined: Path, home: Path, range: Range) {
        if identity(self, defined) != home {
            self.report(range, Problem::Linking { defined });
        }
    }

    /// A later definition of the member's name would take its place, so it must still be this one's.
    pub(crate) fn check_member_link(&mut self, defined: Path, home: Path, range: Range) {
        let Some((holder, key)) = self.store.parent(defined).zip(self.store.last_key(defined))
        else {
            return;
        };
        let holder = identity(self, holder);
        let member = self.store.dot(holder, key);
        if self.include_behind(member, holder) != Some(home) {
            self.report(range, Problem::MemberLinking { defined });
        }
    }
}
