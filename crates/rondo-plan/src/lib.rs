//! The plan: how a checked file is initialised, said as data before any IR exists.
//!
//! The input is the HIR of each [`File`] with the checker's side tables. Lowering turns the output
//! into IR, the lints search it, `rondo graph` draws it, and [`print()`] writes it as text.
//!
//! | Question | Answer |
//! | --- | --- |
//! | What does a structure do, and which definitions get a cell? | [`Structure::steps`] |
//! | Which names does it have at run time? | [`Exports`] |
//! | What does a module expression come to? | [`Module::form`] |
//! | In which order does a recursive group run, and why? | [`Group::order`] |
//! | Which definition does a name lead to? | [`Meanings`] |
//! | What does code name, and what may it call? | [`code_names`], [`reached`] |
//! | What is each constant of a group sure to read? | [`constants`] |
//!
//! # Invariants
//!
//! - **Nothing is planned before it is asked for.** A step names its submodule, and does not hold
//!   that module's steps. So a library unit or a functor that nothing reaches costs nothing.
//! - **A plan is about source, not about copies of it.** It applies no functor, and knows neither
//!   types nor where a value is stored. The one thing that depends on how a piece of source is
//!   used is its [`Timing`], which the caller gives for a file and for a functor's body.
//! - [`Meanings`] and [`constants`] give the same answers whether or not the files were checked in
//!   order to run. The rest needs the tables that only such a check fills.

mod class;
mod exports;
mod expression;
mod group;
mod meaning;
mod module;
mod names;
mod print;
mod reads;
mod structure;
mod walk;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_names::UnitId;
use rondo_resolve::hir::Hir;
use rondo_typed::Typed;

pub use class::shared_lets;
pub use exports::{Exports, Key};
pub use expression::{Form, variable_of, view};
pub use group::{Group, ModuleRec, Order, Reason, module_recs};
pub use meaning::{In, Meaning, Meanings, StructureId, UnitAt};
pub use module::{Functor, Member, Module, ModuleForm, Timing, defined_modules, unsealed};
pub use names::{CodeName, Reached, code_names, reached};
pub use print::print;
pub use reads::{Constant, Read, constants};
pub use structure::{Computed, Defined, Forwarder, Step, Structure, Work, local_steps};

/// A file that was checked without errors.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub id: FileId,
    pub unit: UnitId,
    pub role: Role,
    pub hir: &'a Hir,
    pub typed: &'a Typed,
}

/// What a file is to its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Interface,
    Implementation { has_interface: bool },
}

impl File<'_> {
    pub fn span(&self, range: Range) -> Span {
        Span { file: self.id, range }
    }
}
