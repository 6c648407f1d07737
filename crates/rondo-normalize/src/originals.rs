//! The modules that a module of an abstract module type is said to be.
//!
//! Strengthening is lazy, so on such a module it waits, and gives equations between types once the
//! module type is known. Until then it is a claim about the module as a whole.

use rondo_types::{ModTypeKind, Path, Subst};

use crate::copies::{Original, original};
use crate::lookup::open_at;
use crate::modules::unfold;
use crate::{Cx, identity, module_type, substitute_path};

/// Each module by which the type of `module` is strengthened, outermost first.
pub fn originals(cx: &mut Cx<'_>, module: Path) -> Vec<Path> {
    let (mut next, mut subst, mut found) = (module_type(cx, module), Subst::IDENTITY, Vec::new());
    for _ in 0..cx.resolution_depth() {
        let Some(ty) = next else { break };
        (next, subst) = match cx.mod_kind(ty) {
            ModTypeKind::Subst(ty, first) => (Some(ty), cx.then(first, subst)),
            ModTypeKind::Bound { own, body, .. } => (Some(body), open_at(cx, own, module, subst)),
            ModTypeKind::Named(name) => {
                let name = substitute_path(cx, subst, name);
                (unfold(cx, name, module, |_, ty| ty), Subst::IDENTITY)
            }
            ModTypeKind::Strengthen(ty, path, _) => {
                found.push(substitute_path(cx, subst, path));
                (Some(ty), subst)
            }
            ModTypeKind::Alias(target) => {
                found.push(substitute_path(cx, subst, target));
                break;
            }
            ModTypeKind::TypeOf { source, declared } => {
                found.push(substitute_path(cx, subst, source));
                let Original::Declared(ty) = original(cx, source, declared, subst) else { break };
                (Some(ty), subst)
            }
            ModTypeKind::Sig(_)
            | ModTypeKind::Functor(_)
            | ModTypeKind::With { .. }
            | ModTypeKind::Included { .. }
            | ModTypeKind::Error(_) => break,
        };
    }
    found
}

/// The end of the chain of modules, each of which has the types of the next, that starts at `module`.
pub fn first_original(cx: &mut Cx<'_>, module: Path) -> Path {
    let mut chain = vec![identity(cx, module)];
    while chain.len() < cx.resolution_depth() {
        let originals = originals(cx, chain[chain.len() - 1]).into_iter();
        cx.spend(chain.len());
        let next = originals.map(|it| identity(cx, it)).find(|it| !chain.contains(it));
        let Some(next) = next else { break };
        chain.push(next);
    }
    chain[chain.len() - 1]
}
