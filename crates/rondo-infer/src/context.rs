//! The state of inference for one item.

use rondo_diagnostics::{FileId, Range, Span};
use rondo_names::Name;
use rondo_normalize::head;
use rondo_resolve::hir::{Hir, ReferenceId};
use rondo_typed::Typed;
use rondo_types::{Level, Predefined, Type};
use rustc_hash::FxHashMap;

use crate::Modules;
use crate::coverage::Patterns;
use crate::errors::Subject;
use crate::unify::unify;

pub struct Infer<'a> {
    pub(crate) cx: &'a mut dyn Modules,
    pub(crate) hir: &'a Hir,
    file: FileId,
    /// The type variables that the item names. They all live at `variable_level`.
    pub(crate) type_variables: FxHashMap<Name, Type>,
    pub(crate) variable_level: Level,
    pub(crate) is_in_annotation: bool,
    /// The variables that `as` has defined in the annotation being read.
    pub(crate) aliases: Vec<Name>,
    /// A use of a value that is still being inferred, together with this item.
    pub(crate) provisional_use: Option<Range>,
    pub(crate) patterns: Patterns,
    /// The uses of primitives with their types, which say more once the item is inferred.
    pub(crate) primitives: Vec<(ReferenceId, Type)>,
    /// The tags that patterns name, each group with its variant.
    pub(crate) matched_tags: Vec<(Vec<rondo_types::RowField>, Type, Range)>,
    /// The function that has a parameter only by an equation from an earlier one, if one has.
    pub(crate) doubtful_function: Option<Range>,
    pub(crate) errors: usize,
    pub(crate) has_met_limit: bool,
}

impl<'a> Infer<'a> {
    /// Starts on an item of the file, at the store's current level.
    pub fn new(cx: &'a mut dyn Modules, hir: &'a Hir, file: FileId) -> Infer<'a> {
        let variable_level = cx.level + 1;
        let (type_variables, patterns, primitives) = Default::default();
        Infer {
            cx,
            hir,
            file,
            type_variables,
            variable_level,
            patterns,
            primitives,
            matched_tags: Vec::new(),
            is_in_annotation: false,
            aliases: Vec::new(),
            provisional_use: None,
            doubtful_function: None,
            errors: 0,
            has_met_limit: false,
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

    /// Runs `work` one level deeper.
    #[inline]
    pub(crate) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let level = self.cx.level;
        self.cx.level = level + 1;
        let result = work(self);
        self.cx.level = level;
        result
    }

    pub(crate) fn applied(&mut self, ty: Predefined, argument: Type) -> Type {
        self.cx.con(ty.path(), &[argument])
    }

    /// Requires a type that the module at `range` defines to be `expected`.
    pub fn require_type(&mut self, found: Type, expected: Type, range: Range) {
        self.require(Subject::Type, range, found, expected);
    }

    /// Requires what stands at `range` to have the type `expected`, and tells whether it does.
    #[inline]
    pub(crate) fn require(
        &mut self,
        subject: Subject,
        range: Range,
        found: Type,
        expected: Type,
    ) -> bool {
        let outcome = unify(self.cx, found, expected);
        if let Err(mismatch) = outcome {
            self.report_mismatch(subject, range, [found, expected], mismatch);
        } else if self.cx.fault.is_some() {
            self.report_fault(range);
        }
        outcome.is_ok()
    }
}
