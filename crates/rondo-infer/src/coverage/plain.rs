//! The commonest matches, which are settled without a matrix.

use std::sync::Arc;

use rondo_diagnostics::with_stack;

use super::{Arm, Head, Pat, Patterns};
use crate::constructors::Chosen;

impl Patterns {
    /// Whether the arms plainly take every value, and each takes some. That is so if they take apart
    /// only tuples and records; or if each names another constructor of a small variant, whatever its
    /// arguments, and a last wildcard stands for any that are left.
    pub(super) fn is_plain_match(&self, arms: &[Arm]) -> bool {
        let (mut named, mut datatype) = (0_u64, None);
        for (position, arm) in arms.iter().enumerate() {
            let node = &self[arm.pat];
            match &node.head {
                _ if arm.is_guarded || arm.is_refutation => return false,
                Head::Constructor(Chosen::Variant { variants, index, .. }) => {
                    let is_new = variants.constructors.len() <= u64::BITS as usize
                        && Arc::ptr_eq(datatype.get_or_insert(variants), variants)
                        && named & 1 << index == 0;
                    if !is_new || !node.children.iter().all(|&child| self.takes_all(child)) {
                        return false;
                    }
                    named |= 1 << index;
                }
                Head::Any => {
                    let is_needed = datatype.is_none_or(|it| it.constructors.len() > position);
                    return is_needed && position + 1 == arms.len();
                }
                _ => return arms.len() == 1 && self.takes_all(arm.pat),
            }
        }
        datatype.is_some_and(|it| it.constructors.len() == arms.len())
    }

    fn takes_all(&self, pat: Pat) -> bool {
        match self[pat].head {
            Head::Any => true,
            Head::Tuple | Head::Record(_) => {
                with_stack(|| self[pat].children.iter().all(|&child| self.takes_all(child)))
            }
            _ => false,
        }
    }
}
