//! Section 3: the conversion `(e : τ :: τ')`, between a sealed module's inner and outer types.

use super::Checker;
use super::index::{Member, Source};
use super::normal::{Arguments, Located, Normal};
use crate::refusal::Result;
use crate::variable::{Name, Var};

impl Checker<'_> {
    /// Whether the two are equal, once outer types of the enclosing sealings are replaced by inner
    /// ones. A hidden cycle would allow that without end, so a pair that comes back has failed.
    pub(super) fn converts(
        &mut self,
        from: &Normal,
        to: &Normal,
        pending: &mut Vec<[Normal; 2]>,
    ) -> Result<bool> {
        from.weigh(&mut self.budget)?;
        let pair = [from.clone(), to.clone()];
        if from == to || pending.contains(&pair) {
            return Ok(from == to);
        }
        pending.push(pair);
        let holds = match (from, to) {
            (Normal::Arrow(from_1, from_2), Normal::Arrow(to_1, to_2))
            | (Normal::Pair(from_1, from_2), Normal::Pair(to_1, to_2)) => {
                self.converts(from_1, to_1, pending)? && self.converts(from_2, to_2, pending)?
            }
            _ => match (self.inner_type(from)?, self.inner_type(to)?) {
                (Some(inner), _) if self.converts(&inner, to, pending)? => true,
                (_, Some(inner)) => self.converts(from, &inner, pending)?,
                _ => false,
            },
        };
        pending.pop();
        Ok(holds)
    }

    /// What an outer type is inside, if this place is within its sealing.
    fn inner_type(&mut self, ty: &Normal) -> Result<Option<Normal>> {
        let Normal::Named(Located::Block(this, arguments), name) = ty else { return Ok(None) };
        if *arguments != Arguments::default().of(&self.index.blocks[this].parameters) {
            return Ok(None);
        }
        let sealing =
            self.sealings.iter().find_map(|(outer, body)| Some((self.route(outer, this)?, *body)));
        let Some((route, body)) = sealing else { return Ok(None) };
        let body = self.locate(Source::Module(body))?;
        let owner = route.iter().try_fold(body, |owner, name| self.submodule(&owner, name))?;
        self.type_of(&owner, name).map(Some)
    }

    /// The submodules that lead from one signature to another inside it.
    fn route(&self, outer: &Var, inner: &Var) -> Option<Vec<Name>> {
        if outer == inner {
            return Some(Vec::new());
        }
        self.index.blocks[outer].members.iter().find_map(|&(_, name, member)| match member {
            Member::Module(Source::Signature(crate::fragment::Signature::Structure {
                this,
                ..
            })) => Some([vec![name.clone()], self.route(this, inner)?].concat()),
            _ => None,
        })
    }
}
