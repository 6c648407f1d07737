//! What the core language asks of the module language.

use crate::objects::OpenObject;
use rondo_names::Name;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use la_arena::ArenaMap;
use rondo_diagnostics::{Categories, Range, Span};
use rondo_resolve::hir::{BindingId, ExprId, ItemId, ModuleExprId, ObjectId, OpenId, ReferenceId};
use rondo_typed::{RecordLayout, Resolution, Typed};
use rondo_types::{
    Class, ClassType, Definitions, Extension, Members, Path, Record, Reported, Store, Type, Value,
};
use rustc_hash::FxHashMap;

/// Resolves names and checks modules, in the file being checked.
pub trait Modules: Definitions {
    fn facts(&mut self) -> &mut Facts;

    /// Whether a statement must have the type `unit`.
    fn has_strict_sequences(&self) -> bool;

    /// Whether the arguments of a functor are compared by their types.
    fn has_static_functors(&self) -> bool;

    fn value(&mut self, reference: ReferenceId) -> Result<Value, Reported>;

    /// The path of a type, and its number of parameters.
    fn type_path(&mut self, reference: ReferenceId) -> Result<(Path, usize), Reported>;

    fn module_type_path(&mut self, reference: ReferenceId) -> Result<Path, Reported>;

    /// A class or a class type. With `is_parent` its members are needed, so its body is inferred
    /// first, if that can be done now.
    fn class(&mut self, reference: ReferenceId, is_parent: bool) -> Result<Arc<Class>, Reported>;

    /// Whether the type at `path` is that of a class which is not generalised yet.
    fn awaits_inference(&mut self, path: Path) -> bool;

    /// Brings the instance variables of a parent into the scope of its `inherit`.
    fn bind_inherited(&mut self, scope: OpenId, variables: Result<&Members, Reported>);

    /// What a constructor or a field may mean, innermost first.
    fn members(&mut self, reference: ReferenceId, wanted: Meanings<'_>) -> Vec<Member>;

    /// Whether it takes no search to see that a qualified field, which the record at the canonical
    /// path `owner` has, may mean that one.
    fn is_plainly_of(&mut self, field: ReferenceId, owner: Path) -> bool;

    /// Says in which datatype a constructor or a field is looked for, in the end.
    fn choose_owner(&mut self, reference: ReferenceId, owner: Path);

    /// Whether an editor is asking about this file.
    fn is_observed(&mut self) -> bool;

    /// Says what the method that is named at `range` is one of.
    fn notice_method(&mut self, name: Name, range: Range, class: ClassType);

    fn report_unbound(&mut self, reference: ReferenceId) -> Reported;

    /// Says what a locally abstract type stands for.
    fn bind_type(&mut self, binding: BindingId, path: Path);

    /// Defines the module of a pattern `(module M)`, which has this package type.
    fn bind_package(&mut self, binding: BindingId, package: Type);

    /// Notes that the package of a module is defined where the module is in scope.
    fn note_recursive_package(&mut self, binding: BindingId);

    /// Checks the item of a `let module`, a `let exception` or a local `open`.
    fn local_item(&mut self, item: ItemId);

    /// Checks `(module m)` against a package type.
    fn pack(&mut self, module: ModuleExprId, package: Type);

    /// Whether OCaml would build a new block to pack this module, which has been checked.
    fn is_copied(&mut self, module: ModuleExprId) -> bool;

    /// Checks that the constraints of a written package type fit its module type.
    fn check_package(&mut self, package: Type, range: Range);

    fn is_sub_package(&mut self, sub: Type, sup: Type) -> bool;

    /// Checks the arguments of a type against its constraints, once its definition is known.
    fn defer_constraints(&mut self, ty: Type, range: Range);

    fn format6(&mut self) -> Option<Path>;

    /// The modules whose components can be named bare here, innermost last.
    fn visible_modules(&mut self) -> Vec<Path>;

    /// What keeps the abstract type at `path` abstract.
    fn secrecy_of(&mut self, path: Path) -> Option<Secrecy>;
}

impl Deref for dyn Modules + '_ {
    type Target = Store;

    #[inline]
    fn deref(&self) -> &Store {
        self.as_ref()
    }
}

impl DerefMut for dyn Modules + '_ {
    #[inline]
    fn deref_mut(&mut self) -> &mut Store {
        self.as_mut()
    }
}

/// Why the definition of a type cannot be seen.
pub enum Secrecy {
    /// The signature at this place hides it.
    Sealing(Span),
    /// Another file's interface declares it at this place.
    Interface(Span),
    Parameter,
}

/// What has been learnt about the file being checked.
#[derive(Default)]
pub struct Facts {
    pub typed: Typed,
    /// The alerts that may be shown of the file, besides `deprecated`.
    pub alerts: Categories,
    pub counted: crate::Counted,
    /// The type of each variable that a pattern binds.
    pub variables: ArenaMap<BindingId, Type>,
    /// The array and record expressions with their types, for the check of `let rec`.
    pub(crate) blocks: Vec<(ExprId, Type)>,
    /// The type of each inline record, by the address of its fields, which it keeps alive.
    pub(crate) inline_types: FxHashMap<usize, (Arc<Record>, Path)>,
    pub(crate) inline_layouts: FxHashMap<Path, RecordLayout>,
    /// The objects whose methods are being checked.
    pub(crate) objects: FxHashMap<ObjectId, OpenObject>,
    /// The methods of the class that each `as super` names.
    pub(crate) ancestors: FxHashMap<BindingId, Result<Members, Reported>>,
}

/// Which meanings of a constructor or a field are asked for.
#[derive(Clone, Copy)]
pub enum Meanings<'a> {
    Innermost,
    All,
    /// At least those in a record that has all these fields, which are written with it. Any other
    /// that is given lacks one of them.
    Beside(&'a [ReferenceId]),
}

/// One meaning of a constructor or a field.
#[derive(Clone, Debug)]
pub enum Member {
    /// It belongs to the datatype at this path.
    Of(Path),
    /// The resolution is none for a qualified name.
    Extension(Arc<Extension>, Option<Resolution>),
    /// An error has been reported that may have hidden it.
    Broken(Reported),
}
