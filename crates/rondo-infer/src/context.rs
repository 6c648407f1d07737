//! The state of inference for one item.

use rondo_diagnostics::{FileId, Range, Span, Wanted};
use rondo_names::Name;
use rondo_normalize::head;
use rondo_resolve::hir::{Hir, ReferenceId};
use rondo_typed::Typed;
use rondo_types::{Level, Predefined, Reported, Store, Type, Types};
use rustc_hash::FxHashMap;

use crate::Modules;
use crate::coverage::Patterns;
use crate::errors::{NotOcaml, Subject};
use crate::objects::OwnClass;
use crate::subtype::Deferral;
use crate::unify::unify;
use crate::warnings::Discarded;

pub struct Infer<'a> {
    pub(crate) cx: &'a mut dyn Modules,
    pub(crate) hir: &'a Hir,
    pub(crate) file: FileId,
    /// The type variables that the item names. They all live at `variable_level`.
    pub(crate) type_variables: FxHashMap<Name, Type>,
    pub(crate) variable_level: Level,
    pub(crate) reading: Reading,
    /// The types that the class item being checked defines, which are not generalised inside it.
    pub(crate) own_classes: Vec<OwnClass>,
    /// In a group, the type that others see for the objects of this class, and its parameters.
    pub(crate) provisional: Option<(Type, Types)>,
    pub(crate) deferral: Option<Deferral>,
    pub(crate) is_in_annotation: bool,
    /// The variables that `as` has defined in the annotation being read.
    pub(crate) aliases: Vec<Name>,
    /// Those of them that mean nothing outside it, each with what its name meant before.
    pub(crate) local_aliases: Vec<(Name, Option<Type>)>,
    /// Those of them that hold a variable whose quantifier has ended.
    pub(crate) ended_aliases: Vec<Name>,
    /// The variables of the quantifiers around the type being read.
    pub(crate) universals: Vec<Type>,
    /// A use of a value that is still being inferred, together with this item.
    pub(crate) provisional_use: Option<Range>,
    /// The record that was last given to a constructor as its inline record.
    pub(crate) inline_argument: Option<Range>,
    pub(crate) patterns: Patterns,
    /// The uses of primitives with their types, which say more once the item is inferred.
    pub(crate) primitives: Vec<(ReferenceId, Type)>,
    /// The tags that patterns name, each group with its variant.
    pub(crate) matched_tags: Vec<(Vec<rondo_types::RowField>, Type, Range)>,

    pub(crate) wanted: Wanted,
    /// The values that were thrown away before their types were known.
    pub(crate) discarded: Vec<Discarded>,
    /// The first node of the instance that was last taken of a value's type.
    pub(crate) latest_instance: usize,
    pub(crate) errors: usize,
    /// Whether the item has passed a limit.
    pub(crate) limit: Option<Reported>,
}

/// What the written types at hand are a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// That of a type or a value, whose variables are all its own.
    Declaration,
    ClassType,
    Expression,
}

impl<'a> Infer<'a> {
    /// Starts on an item of the file, at the store's current level.
    pub fn new(cx: &'a mut dyn Modules, hir: &'a Hir, file: FileId) -> Infer<'a> {
        let variable_level = cx.level() + 1;
        let (type_variables, patterns, primitives) = Default::default();
        Infer {
            wanted: cx.facts().typed.wanted,
            discarded: Vec::new(),
            latest_instance: 0,
            cx,
            hir,
            file,
            type_variables,
            variable_level,
            patterns,
            primitives,
            matched_tags: Vec::new(),
            reading: Reading::Declaration,
            own_classes: Vec::new(),
            provisional: None,

            deferral: None,
            is_in_annotation: false,
            aliases: Vec::new(),
            local_aliases: Vec::new(),
            ended_aliases: Vec::new(),
            universals: Vec::new(),
            provisional_use: None,
            inline_argument: None,

            errors: 0,
            limit: None,
        }
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span { file: self.file, range }
    }

    pub(crate) fn typed(&mut self) -> &mut Typed {
        &mut self.cx.facts().typed
    }

    pub(crate) fn head(&mut self, ty: Type) -> Type {
        head(self.cx, ty)
    }

    /// The type of a part of the program that an earlier stage has refused.
    pub(crate) fn missing_type(&mut self) -> Type {
        let reported = self.cx.expect_error("missing syntax");
        self.cx.error_type(reported)
    }

    /// The type, or else the error type.
    pub(crate) fn or_error(&mut self, ty: Result<Type, Reported>) -> Type {
        ty.unwrap_or_else(|reported| self.cx.error_type(reported))
    }

    /// Fails if an earlier error has left the type unknown.
    pub(crate) fn intact(&mut self, ty: Type) -> Result<(), Reported> {
        let head = self.head(ty);
        self.cx.as_error(head).map_or(Ok(()), Err)
    }

    pub(crate) fn applied(&mut self, ty: Predefined, argument: Type) -> Type {
        self.cx.con(ty.path(), &[argument])
    }

    /// Requires a type that the module at `range` defines to be `expected`.
    pub fn require_type(&mut self, found: Type, expected: Type, range: Range) {
        self.require(Subject::Type, range, found, expected);
    }

    /// Requires what stands at `range` to have the type `expected`.
    #[inline]
    pub(crate) fn require(&mut self, subject: Subject, range: Range, found: Type, expected: Type) {
        _ = self.try_require(subject, range, found, expected);
    }

    /// As [`Infer::require`], for a caller that cannot go on otherwise.
    #[inline]
    pub(crate) fn try_require(
        &mut self,
        subject: Subject,
        range: Range,
        found: Type,
        expected: Type,
    ) -> Result<(), Reported> {
        let outcome = unify(self.cx, found, expected)
            .map_err(|mismatch| self.report_mismatch(subject, range, [found, expected], mismatch));
        if self.cx.replace_leak(false) && outcome.is_ok() {
            self.warn(range, NotOcaml::AmbiguousResult);
        }
        self.report_fault(range);
        outcome
    }
}

impl AsMut<Store> for Infer<'_> {
    #[inline]
    fn as_mut(&mut self) -> &mut Store {
        self.cx
    }
}
