//! When two module types, or two arguments of a functor, are the same.

use rondo_names::Namespace;
use rondo_normalize::{
    OpenFunctor, Shape, alias_of, canonical, component, decl, entries, identity, last_name,
    same_path, shape,
};
use rondo_types::{Fault, FunctorKind, Item, Key, Limit, ModType, ModTypeKind, Path, Premise};

use super::Mode;
use crate::FunctorEquality;
use crate::checker::Checker;
use crate::mentions::Mention;

#[derive(Default)]
pub(crate) struct Comparisons {
    pub(super) depth: usize,
    pub(super) steps: usize,
    /// How many functors' parameters are being matched, one inside another.
    pub(super) parameters: usize,
    /// The named module types being compared. Packages can make them recursive, and since a package
    /// is no identity, such a pair may be assumed.
    pub(crate) assumed: Vec<(Path, Path)>,
    /// The arguments being compared, which may not be assumed equal.
    arguments: Vec<(Path, Path)>,
}

impl Checker<'_> {
    fn has_instance(&mut self, sub: ModType, sup: ModType, mode: Mode) -> bool {
        let module = self.store.fresh_module(sub);
        self.matches(module, sup, mode).is_ok()
    }

    pub(crate) fn is_subtype_in_place(&mut self, sub: ModType, sup: ModType) -> bool {
        let needs_proof = !self.trusts_declarations();
        self.has_instance(sub, sup, Mode { is_in_place: true, needs_proof, ..Mode::default() })
    }

    pub(crate) fn are_equivalent(&mut self, left: ModType, right: ModType) -> bool {
        left == right
            || self.is_subtype_in_place(left, right)
                && self.has_instance(right, left, Mode { is_converse: true, ..Mode::default() })
    }

    pub(crate) fn are_equivalent_names(&mut self, left: Path, right: Path) -> bool {
        if self
            .comparisons
            .assumed
            .iter()
            .any(|&pair| pair == (left, right) || pair == (right, left))
        {
            self.store.rely_on(Premise::Assumption);
            return true;
        }
        self.comparisons.assumed.push((left, right));
        let [left, right] = [left, right].map(|name| self.store.mod_type(ModTypeKind::Named(name)));
        let are_equivalent = self.are_equivalent(left, right);
        self.comparisons.assumed.pop();
        are_equivalent
    }

    pub(crate) fn has_same_layout(&mut self, left: Path, right: Path) -> bool {
        let [ours, theirs] = [left, right].map(|module| {
            let mut keys = self.run_time_keys(module);
            keys.retain(|&key| self.takes_room(module, key));
            keys
        });
        ours == theirs
    }

    fn takes_room(&mut self, module: Path, key: Key) -> bool {
        match component(self, module, key).item() {
            Some(Item::Value(value)) => value.primitive.is_none(),
            Some(Item::Module(ty)) => alias_of(self, ty).is_none(),
            _ => true,
        }
    }

    /// Whether the two modules agree on all the types that `functor` can see (Dreyer, Crary and
    /// Harper, "A Type System for Higher-Order Modules", §2.1.2).
    pub(crate) fn are_statically_equivalent(
        &mut self,
        functor: Path,
        left: Path,
        right: Path,
    ) -> bool {
        if self.options.functors == FunctorEquality::Nominal
            || self.comparisons.arguments.contains(&(left, right))
            || self.comparisons.arguments.len() > Limit::FUNCTOR_ORDER
        {
            return false;
        }
        let Shape::Functor(functor) = shape(self, functor) else { return false };
        let Some(parameter) = functor.parameter_type(&mut self.store) else { return false };
        let outline = self.store.fresh_module(parameter);
        self.comparisons.arguments.push((left, right));
        // What the parameter hides cannot be compared, and an alias tells more than types.
        let agree = self.agree(outline, left, right)
            && !self.has_hidden_types(outline)
            && !self.has_alias_into(functor, outline)
            && !self.has_inner_alias(outline);
        self.comparisons.arguments.pop();
        agree
    }

    /// Whether the functor's result, for `argument`, mentions an alias of a part of that.
    fn has_alias_into(&mut self, functor: OpenFunctor, argument: Path) -> bool {
        let result = functor.anonymous().result(&mut self.store, Some(argument));
        let result = self.store.fresh_module(result);
        !self.survey_mentions(result, &mut |this, mention| {
            let Mention::Alias { target, .. } = mention else { return true };
            let target = canonical(this, target);
            !this.store.starts_with(target, argument)
        })
    }

    /// Whether a functor or a module type of `outline` mentions an alias of a part of it. One generic
    /// argument could not stand for what that alias is on each side.
    fn has_inner_alias(&mut self, outline: Path) -> bool {
        !self.survey_mentions(outline, &mut |this, mention| {
            let Mention::Alias { alias, target } = mention else { return true };
            let target = canonical(this, target);
            this.store.starts_with(alias, outline) || !this.store.starts_with(target, outline)
        })
    }

    /// Whether two modules of the type that `outline` has are the same in their static parts.
    fn agree(&mut self, outline: Path, left: Path, right: Path) -> bool {
        let identities = (identity(self, left), identity(self, right));
        if identities.0 == identities.1 {
            return true;
        } else if self.comparisons.depth > Limit::FUNCTOR_ORDER {
            self.store.fail(Fault::Limit(Limit::Matching));
            return false;
        }
        self.comparisons.depth += 1;
        let agree = match shape(self, outline) {
            Shape::Broken(_) => true,
            Shape::Abstract(_) => same_path(self, identities.0, identities.1),
            Shape::Structure => entries(self, outline).into_iter().all(|entry| {
                let paths = [outline, left, right].map(|module| self.store.dot(module, entry.key));
                self.components_agree(entry.key, paths)
            }),
            Shape::Functor(functor) => self
                .generic_argument(functor)
                .filter(|_| functor.kind() == FunctorKind::Applicative)
                .is_none_or(|argument| {
                    let [outline, left, right] =
                        [outline, left, right].map(|it| self.store.apply(it, argument));
                    self.agree(outline, left, right)
                }),
        };
        self.comparisons.depth -= 1;
        agree
    }

    fn components_agree(&mut self, key: Key, [declared, ours, theirs]: [Path; 3]) -> bool {
        match key.namespace {
            Namespace::Type => decl(self, declared).is_some_and(|id| {
                let params = self.store.to_vec(self.store.decl(id).params);
                let [ours, theirs] = [ours, theirs].map(|path| self.store.con(path, &params));
                rondo_bisim::equal(self, ours, theirs)
            }),
            Namespace::ModuleType => {
                last_name(self, ours) == last_name(self, theirs)
                    || self.are_equivalent_names(ours, theirs)
            }
            Namespace::Module => self.agree(declared, ours, theirs),
            Namespace::Value
            | Namespace::Constructor
            | Namespace::Extension
            | Namespace::Field
            | Namespace::Class
            | Namespace::ClassType => true,
        }
    }
}
