//! The guess that `(e :> t)` makes: one type, of which every instance is a subtype of `t`.

use rondo_names::Namespace;
use rondo_normalize::{canonical, child_variances, locate, manifest_step};
use rondo_types::{Key, Limit, Presence, Row, Type, Types, Variance, cost};

use crate::Infer;

/// As in OCaml, this allows two layers of named rows.
const FUEL: u32 = 4;

/// A type that is being enlarged, as it is written and in head normal form.
struct Open {
    written: Type,
    head: Type,
    /// For the type of a class, what stands for the enlarged type where a method returns `self`.
    itself: Option<Type>,
}

impl Infer<'_> {
    pub(super) fn enlarged(&mut self, ty: Type) -> Type {
        self.enlarge(ty, true, FUEL, &mut Vec::new()).unwrap_or(ty)
    }

    /// The guess for `ty`; or unless `is_positive`, a type whose instances are supertypes of it.
    /// None if that is `ty` itself.
    fn enlarge(
        &mut self,
        written: Type,
        is_positive: bool,
        mut fuel: u32,
        open: &mut Vec<Open>,
    ) -> Option<Type> {
        let written = self.cx.repr(written);
        if let Some(again) =
            open.iter().find(|it| it.head == written || self.is_written_as(written, it.written))
        {
            return again.itself.filter(|_| is_positive && again.head == written);
        } else if open.len() > Limit::ENLARGED_VARIANTS || self.cx.is_poly(written) {
            return None;
        }
        let (mut ty, head) = (written, self.head(written));
        if head != ty && fuel > 0 {
            (ty, fuel) = (head, fuel - u32::from(fuel.is_multiple_of(2)));
        }
        let row = self.cx.row_of(ty);
        if let Some(row) = &row {
            if fuel == 0 && !row.is_object() || !row.is_exact() {
                return None;
            }
            fuel -= fuel % 2;
        }
        self.cx.spend(cost::NODE);
        let itself =
            (is_positive && row.is_some() && self.names_class(written)).then(|| self.cx.var());
        open.push(Open { written, head: ty, itself });
        let (old, variances) = (self.cx.children(ty), child_variances(self.cx, ty));
        let enlarge = |(&child, variance): (&Type, Variance)| match (
            variance.may_be_positive,
            variance.may_be_negative,
        ) {
            (true, true) => child,
            (false, false) => self.cx.var(),
            (is_covariant, _) => {
                self.enlarge(child, is_positive == is_covariant, fuel, open).unwrap_or(child)
            }
        };
        let children: Types = old.iter().zip(variances).map(enlarge).collect();
        open.pop();
        let Some(row) = row.filter(|row| is_positive || !row.is_object()) else {
            return (children != old).then(|| self.cx.rebuild(ty, &children, 0));
        };
        let enlarged = self.cx.row_type(loosened(row.with_types(&children), is_positive));
        itself.into_iter().for_each(|back_edge| self.cx.close_cycle(back_edge, enlarged));
        Some(enlarged)
    }

    fn is_written_as(&self, ty: Type, other: Type) -> bool {
        other == ty
            || self.cx.path_of(ty).is_some()
                && self.cx.path_of(ty) == self.cx.path_of(other)
                && self.cx.children(ty) == self.cx.children(other)
    }

    /// Whether the type is that of a class, or an abbreviation of one.
    fn names_class(&mut self, ty: Type) -> bool {
        let mut next = Some(ty);
        for _ in 0..Limit::UNBOXED_WRAPPERS {
            let Some((ty, path)) = next.and_then(|ty| Some((ty, self.cx.path_of(ty)?))) else {
                break;
            };
            let path = canonical(self.cx, path);
            if let Some((owner, key)) = self.cx.parent(path).zip(self.cx.last_key(path))
                && locate(self.cx, owner, Key::new(Namespace::ClassType, key.name)).is_found()
            {
                return true;
            }
            next = manifest_step(self.cx, ty);
        }
        false
    }
}

/// An object may have more methods. A variant may have fewer tags, or unless `is_positive`, more.
fn loosened(mut row: Row, is_positive: bool) -> Row {
    row.is_closed = is_positive && !row.is_object();
    if row.is_closed {
        row.fields.iter_mut().for_each(|field| field.presence = Presence::Possible);
    }
    row
}
