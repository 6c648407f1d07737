//! The code for one test, which tells the heads of patterns apart.

use rondo_ir::{Comparison, Expr, ExprId, Primitive, Switch};

use super::pattern::{Family, Head};
use crate::language::Discriminant;
use crate::lowering::Lowering;

impl Lowering<'_> {
    /// Chooses between sibling heads. The scrutinee is a leaf; without a default, some arm fits.
    pub(super) fn switch_on_heads(
        &mut self,
        scrutinee: ExprId,
        mut arms: Vec<(Head<'_>, ExprId)>,
        default: Option<ExprId>,
    ) -> ExprId {
        let (first, passed) = arms[0];
        let test = match first {
            Head::Product | Head::Lazy => return passed,
            Head::Int { .. } | Head::Block { .. } => {
                return self.switch_on_constructors(scrutinee, &arms, default);
            }
            Head::String(_) => {
                let default = default.or_else(|| arms.pop().map(|(_, arm)| arm)).unwrap_or(passed);
                let case = |(head, arm)| {
                    if let Head::String(text) = head { Some((text.to_vec(), arm)) } else { None }
                };
                let cases = arms.into_iter().filter_map(case).collect();
                return self.ir.add(Expr::StringSwitch { scrutinee, cases, default });
            }
            Head::Length(_) => {
                let case = |(head, arm)| {
                    if let Head::Length(length) = head { Some((length.into(), arm)) } else { None }
                };
                let length = self.ir.primitive(Primitive::ArrayLength, &[scrutinee]);
                return self.ir.switch(
                    length,
                    arms.into_iter().filter_map(case).collect(),
                    default,
                );
            }
            Head::Number(number, comparand) => {
                let number = self.ir.add(Expr::Constant(number));
                self.ir
                    .primitive(Primitive::Test(Comparison::Equal, comparand), &[scrutinee, number])
            }
            Head::Extension { constructor, is_constant } => {
                // The first field of a constant constructor is its name, which is no constructor.
                let found = if is_constant { scrutinee } else { self.ir.field(scrutinee, 0) };
                let wanted = self.name(constructor);
                self.ir.is_same(found, wanted)
            }
        };
        default.map_or(passed, |failed| self.ir.branch(test, passed, failed))
    }

    fn switch_on_constructors(
        &mut self,
        scrutinee: ExprId,
        arms: &[(Head<'_>, ExprId)],
        default: Option<ExprId>,
    ) -> ExprId {
        let (mut ints, mut tags, mut keyed) = (Vec::new(), Vec::new(), Vec::new());
        let mut keyed_tag = None;
        for &(head, arm) in arms {
            match head {
                Head::Int { value, .. } => ints.push((value, arm)),
                Head::Block { discriminant: Discriminant { tag, key: None }, .. } => {
                    tags.push((tag, arm))
                }
                Head::Block { discriminant: Discriminant { tag, key: Some(key) }, .. } => {
                    keyed_tag = Some(tag);
                    keyed.push((key, arm));
                }
                _ => {}
            }
        }
        let Some(tag) = keyed_tag else {
            return self.switch_on_tags(Switch { scrutinee, ints, tags, default }, arms[0].0);
        };
        // Both switches fall back on the default.
        let label = self.frame.label();
        let [inner_default, outer_default] = [(); 2].map(|()| default.map(|_| self.ir.exit(label)));
        let key = self.ir.field(scrutinee, 0);
        tags.push((tag, self.ir.switch(key, keyed, inner_default)));
        let switch = self
            .switch_on_tags(Switch { scrutinee, ints, tags, default: outer_default }, arms[0].0);
        default.map_or(switch, |default| self.ir.catch(switch, label, default))
    }

    /// Uses a plain test where a switch comes down to one.
    fn switch_on_tags(&mut self, switch: Switch, head: Head<'_>) -> ExprId {
        let Switch { scrutinee, ref ints, ref tags, default } = switch;
        match (&ints[..], &tags[..], default) {
            ([], &[(_, only)], None) => only,
            (&[(0, zero)], &[(_, block)], None) => self.ir.branch(scrutinee, block, zero),
            ([_], [], _) | ([_, _], [], None) => self.ir.switch(scrutinee, switch.ints, default),
            ([], &[(_, block)], Some(other))
                if matches!(head, Head::Block { family: Family::OPTIONAL, .. }) =>
            {
                self.ir.branch(scrutinee, block, other)
            }
            _ => self.ir.add(Expr::Switch(Box::new(switch))),
        }
    }
}
