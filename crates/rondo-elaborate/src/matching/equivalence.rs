//! When two module types, or two arguments of a functor, are the same.

use rondo_names::Namespace;
use rondo_normalize::{Shape, alias_of, component, decl, identity, last_name, same_path, shape};
use rondo_types::{Item, Key, ModType, ModTypeKind, Path};

use super::Mode;
use crate::FunctorEquality;
use crate::checker::Checker;

#[derive(Default)]
pub(crate) struct Comparisons {
    pub(super) depth: usize,
    pub(super) steps: usize,
    /// The named module types being compared. Packages can make them recursive, and since a package
    /// is no identity, such a pair may be assumed.
    assumed: Vec<(Path, Path)>,
    /// The arguments being compared, which may not be assumed equal.
    arguments: Vec<(Path, Path)>,
}

impl Checker<'_> {
    fn has_instance(&mut self, sub: ModType, sup: ModType, mode: Mode) -> bool {
        let module = self.anonymous_root();
        self.define_module(module, sub);
        self.matches(module, sup, mode).is_ok()
    }

    pub(crate) fn is_subtype_in_place(&mut self, sub: ModType, sup: ModType) -> bool {
        self.has_instance(sub, sup, Mode { is_in_place: true, ..Mode::default() })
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
            return true;
        }
        self.comparisons.assumed.push((left, right));
        let [left, right] = [left, right].map(|name| self.mod_type(ModTypeKind::Named(name)));
        let are_equivalent = self.are_equivalent(left, right);
        self.comparisons.assumed.pop();
        are_equivalent
    }

    pub(super) fn has_same_layout(&mut self, left: Path, right: Path) -> bool {
        let [ours, theirs] = [left, right].map(|module| {
            let mut keys = self.run_time_keys(module);
            // What either side has as a primitive or an alias takes no room.
            keys.retain(|&key| {
                [left, right].into_iter().all(|module| self.takes_room(module, key))
            });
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
            || self.comparisons.arguments.len() > 200
        {
            return false;
        }
        let Shape::Functor(functor) = shape(self, functor) else { return false };
        let Some(parameter) = functor.parameter_type(self) else { return false };
        let outline = self.anonymous_root();
        self.define_module(outline, parameter);
        self.comparisons.arguments.push((left, right));
        let agree = self.agree_as_modules(outline, left, right)
            && self.survey(outline, false, &mut |this, owner, key| {
                let declared = this.dot(owner, key);
                let (Some(ours), Some(theirs)) =
                    (this.rebase(declared, outline, left), this.rebase(declared, outline, right))
                else {
                    return false;
                };
                match key.namespace {
                    Namespace::Type => decl(this, declared).is_some_and(|id| {
                        let params = this.to_vec(this.decl(id).params);
                        let [ours, theirs] = [ours, theirs].map(|path| this.con(path, &params));
                        rondo_bisim::equal(this, ours, theirs)
                    }),
                    Namespace::ModuleType => {
                        last_name(this, ours) == last_name(this, theirs)
                            || this.are_equivalent_names(ours, theirs)
                    }
                    Namespace::Module => this.agree_as_modules(declared, ours, theirs),
                    Namespace::Value | Namespace::Constructor | Namespace::Field => true,
                }
            });
        self.comparisons.arguments.pop();
        agree
    }

    /// Structures are compared by their components. Any other module that has types must be the same.
    fn agree_as_modules(&mut self, outline: Path, left: Path, right: Path) -> bool {
        match shape(self, outline) {
            Shape::Structure | Shape::Broken => true,
            Shape::Functor(functor) if functor.kind() != rondo_types::FunctorKind::Applicative => {
                true
            }
            Shape::Functor(_) | Shape::Abstract(_) => {
                let (left, right) = (identity(self, left), identity(self, right));
                same_path(self, left, right) || !self.has_own_types(outline)
            }
        }
    }
}
