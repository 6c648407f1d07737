//! How the algorithms on types reach definitions that may not be worked out yet.

use std::ops::{Deref, DerefMut};

use rondo_names::{Name, UnitId};

use crate::{Item, Key, ModType, Path, SlotId, Store, Type};

/// A store, together with whoever can complete it on demand. The defaults suit one that is complete
/// and has no modules.
pub trait Definitions: AsRef<Store> + AsMut<Store> {
    /// Whether types may be cyclic other than through a datatype or a row.
    fn allows_cycles(&self) -> bool;

    /// Whether only the labels of optional parameters are part of a function's type, at this place.
    fn ignores_labels(&self) -> bool {
        false
    }

    /// Works out a pending slot. None if its definition is under way, or may not be asked for yet.
    fn force(&mut self, _slot: SlotId) -> Option<Item> {
        None
    }

    /// An answer has rested on the include in `slot`, which is under way, not having `key`; or with
    /// none, on its having nothing. Once it is finished, it is the module at `included`.
    fn assume_absent(&mut self, _slot: SlotId, _included: Path, _key: Option<Key>) {}

    /// What the type of a class that is still being inferred stands for, at these arguments. Until
    /// it is generalised it has only one instance, so they are made equal to its parameters.
    fn provisional_type(&mut self, _path: Path, _arguments: &[Type]) -> Option<Type> {
        None
    }

    /// Whether the root is a functor's parameter.
    fn is_parameter(&self, _root: Path) -> bool {
        false
    }

    /// The module type of a file.
    fn unit_type(&mut self, _unit: UnitId) -> Option<ModType> {
        None
    }

    fn unit_name(&self, _unit: UnitId) -> Name {
        Name::UNDERSCORE
    }

    /// The unit that is likely to have an alias of this one, and the name of that alias.
    fn wrapper_of(&self, _unit: UnitId) -> Option<(UnitId, Name)> {
        None
    }

    /// In an interactive session, the modules in which earlier phrases have brought `key` into
    /// scope: the latest, and then one that it hides.
    fn earlier_holders(&mut self, _key: Key) -> Vec<Path> {
        Vec::new()
    }

    /// Whether the module is a phrase of an interactive session, and so has no name.
    fn is_phrase(&self, _module: Path) -> bool {
        false
    }

    /// Whether an earlier phrase has defined the type at `path` as a new one.
    fn is_new_in_phrase(&self, _path: Path) -> bool {
        false
    }

    /// Whether two module types are equivalent, so that their packages are the same type.
    fn same_module_type(&mut self, _left: Path, _right: Path) -> bool {
        false
    }

    /// For two package types that constrain different types: the pairs that must be equal for
    /// their module types to be equivalent. None if that would not be enough.
    fn match_packages(&mut self, _left: Type, _right: Type) -> Option<Vec<(Type, Type)>> {
        None
    }

    /// What the parts of constrained parameters stand for, if the arguments are an instance of them.
    fn match_parameters(
        &mut self,
        _params: &[Type],
        _arguments: &[Type],
    ) -> Option<Vec<(Type, Type)>> {
        None
    }

    /// Makes two types equal by solving their variables, if that can be done.
    fn unify(&mut self, _left: Type, _right: Type) -> bool {
        false
    }

    /// Whether `functor` cannot tell two different modules apart.
    fn same_argument(&mut self, _functor: Path, _left: Path, _right: Path) -> bool {
        false
    }

    /// What the claims of injectivity on the abstract type at `path` rest on.
    fn injectivity_basis(&mut self, _path: Path) -> InjectivityBasis {
        InjectivityBasis::default()
    }
}

/// Why an abstract type may be taken as injective. By default, its claims have been checked.
#[derive(Default)]
pub struct InjectivityBasis {
    /// The type that a sealing hides, which then counts in place of the claims.
    pub definition: Option<Path>,
    /// The parameters of other types that must be injective too: those of a functor's argument.
    pub premises: Vec<(Path, usize)>,
    /// Whether the claims were made within the recursive group, and so prove nothing.
    pub is_self_made: bool,
}

impl Deref for dyn Definitions + '_ {
    type Target = Store;

    #[inline]
    fn deref(&self) -> &Store {
        self.as_ref()
    }
}

impl DerefMut for dyn Definitions + '_ {
    #[inline]
    fn deref_mut(&mut self) -> &mut Store {
        self.as_mut()
    }
}
