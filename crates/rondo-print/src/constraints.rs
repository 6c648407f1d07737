//! Types with constraints, in a `module rec` that OCaml is to read.
//!
//! OCaml checks a type's arguments against its constraints at once. Within a member `B` it then
//! tells `t` from `B.t`, and in its first reading it knows no abbreviation of another member. A type
//! that is named through a member has no constraints in that reading, and so is checked only in the
//! second. So constraints, and the types that must meet them, are spelled in that *roundabout* way.

use rondo_normalize::{Cx, canonical, decl, manifest_step};
use rondo_types::{Type, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knots::parts;
use crate::{Printer, limits};

impl Printer {
    /// Whether an applied constructor can meet its constraints only in the roundabout way. If it cannot
    /// in either, it counts as unnamed.
    pub(crate) fn needs_roundabout(&mut self, cx: &mut Cx<'_>, ty: Type) -> bool {
        let Some(path) = cx.path_of(ty).filter(|_| self.has_pending()) else { return false };
        let params = decl(cx, path).map(|id| cx.decl(id).params);
        let Some(params) = params.filter(|&it| cx.is_constrained(it)) else { return false };
        let (bounds, arguments) = (cx.to_vec(params), cx.children(ty));
        if self.is_pending(cx, path) {
            return !self.is_roundabout();
        }
        let is_bound_to_member = self.mentions_member(cx, &bounds);
        if !is_bound_to_member
            && (!self.mentions_member(cx, &arguments)
                || self.are_seen_to_fit(cx, &bounds, &arguments))
        {
            return false;
        }
        let has_way = self.roundabout(|this| match this.is_pending(cx, path) {
            // The cases of a pending type cannot be repeated.
            true => this.scope.repeated != Some(canonical(cx, path)),
            // It lies in a module type or a functor, and its arguments can be spelled as its bounds are.
            false => is_bound_to_member && this.are_seen_to_fit(cx, &bounds, &arguments),
        });
        self.unnamed += usize::from(!has_way);
        has_way && !self.is_roundabout()
    }

    fn mentions_member(&mut self, cx: &Cx<'_>, types: &[Type]) -> bool {
        let mut paths = parts(cx, types, |_| true).into_iter().filter_map(|it| cx.path_of(it));
        self.roundabout(|this| paths.any(|path| this.is_pending(cx, path)))
    }

    /// Whether arguments, which do meet these bounds, do so with the pending types left abstract.
    fn are_seen_to_fit(&mut self, cx: &mut Cx<'_>, bounds: &[Type], arguments: &[Type]) -> bool {
        let mut pairs: Vec<_> = bounds.iter().copied().zip(arguments.iter().copied()).collect();
        let (mut seen, mut instances) = (FxHashSet::default(), FxHashMap::default());
        while let Some((bound, given)) = pairs.pop() {
            let (bound, given) = (cx.repr(bound), cx.repr(given));
            if bound == given || !seen.insert((bound, given)) {
                continue;
            } else if seen.len() > limits::PATH_STEPS {
                return false;
            }
            let heads = [bound, given].map(|it| cx.path_of(it).map(|path| canonical(cx, path)));
            match (cx.kind(bound), cx.kind(given)) {
                (TypeKind::Var(_) | TypeKind::Rigid(_), _) => {
                    pairs.extend(instances.insert(bound, given).map(|earlier| (earlier, given)));
                }
                (TypeKind::Row(left), TypeKind::Row(right)) => {
                    for field in &cx.row(left).fields {
                        let same = cx.row(right).fields.iter().filter(|it| it.tag == field.tag);
                        let theirs = same.flat_map(|it| it.arguments.iter().copied());
                        pairs.extend(field.arguments.iter().copied().zip(theirs));
                    }
                }
                _ if heads[0] == heads[1] => {
                    pairs.extend(cx.children(bound).into_iter().zip(cx.children(given)));
                }
                _ => match (self.known_expansion(cx, bound), self.known_expansion(cx, given)) {
                    (None, None) => return false,
                    (left, right) => pairs.push((left.unwrap_or(bound), right.unwrap_or(given))),
                },
            }
        }
        true
    }

    fn known_expansion(&mut self, cx: &mut Cx<'_>, ty: Type) -> Option<Type> {
        cx.path_of(ty).filter(|&path| !self.is_pending(cx, path))?;
        manifest_step(cx, ty)
    }
}
