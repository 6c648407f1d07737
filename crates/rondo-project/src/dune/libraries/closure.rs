//! All the libraries below a stanza, and which of them it sees.

use rustc_hash::FxHashSet;

use crate::dune::Reader;
use crate::dune::tree::Form;
use crate::{Dependency, LibraryId};

#[derive(Clone, Copy, PartialEq)]
enum Edges {
    Requirements,
    ReExports,
}

impl Reader<'_> {
    pub(in crate::dune) fn closure(&self, form: &Form, requires: &[LibraryId]) -> Vec<Dependency> {
        let hides = self.tree.project_of(form).hides_transitive_libraries(self.installation);
        let visible = hides.then(|| self.reachable(requires, Edges::ReExports));
        let dependency = |library| Dependency {
            library,
            is_visible: visible.as_ref().is_none_or(|visible| visible.contains(&library)),
        };
        self.reach(requires).into_iter().map(dependency).collect()
    }

    /// These linked libraries and all that they require, each after its own requirements.
    pub(in crate::dune) fn reach(&self, roots: &[LibraryId]) -> Vec<LibraryId> {
        let mut reached: Vec<LibraryId> =
            self.reachable(roots, Edges::Requirements).into_iter().collect();
        reached.sort_by_cached_key(|library| match library {
            LibraryId::Installed(id) => (0, id.0),
            LibraryId::Workspace(id) => (1, self.libraries.links[id].rank),
        });
        reached
    }

    fn reachable(&self, roots: &[LibraryId], edges: Edges) -> FxHashSet<LibraryId> {
        let mut reached = FxHashSet::default();
        let mut pending = roots.to_vec();
        while let Some(library) = pending.pop() {
            if !reached.insert(library) {
                continue;
            }
            match library {
                LibraryId::Workspace(id) => {
                    let links = &self.libraries.links[&id];
                    pending.extend(if edges == Edges::ReExports {
                        &links.re_exports
                    } else {
                        &links.requires
                    });
                }
                LibraryId::Installed(id) => {
                    let package = self.packages.get(id);
                    let next = if edges == Edges::ReExports {
                        &package.re_exports
                    } else {
                        &package.requires
                    };
                    pending.extend(next.iter().copied().map(LibraryId::Installed));
                }
            }
        }
        reached
    }
}
