//! Reads dune projects and installed findlib packages, without running dune or `ocamlfind`.
//!
//! The input is a tree of [`Files`] and an [`Environment`]. The output is a [`Workspace`]: each
//! library, executable and test, with its modules, libraries, flags and preprocessors. Outside a
//! project, [`Packages`] finds what an [`Installation`] of OCaml holds. [`sexp`] gives the syntax
//! of a `dune` file, for those who edit one. A [`Selection`] is what a path stands for, a
//! [`Preprocessor`] gives the text that the compiler would see, and an [`Alignment`] leads from
//! that text back to the user's.
//!
//! ```
//! use rondo_project::{Environment, Overlay, Workspace, find_root};
//!
//! let mut files = Overlay::in_memory();
//! files.set("/shop/dune-project", "(lang dune 3.0)");
//! files.set("/shop/lib/dune", "(library (name shop) (flags :standard -open Prelude))");
//! files.set("/shop/lib/cart.ml", "");
//!
//! let root = find_root(&files, "/shop/lib/cart.ml".as_ref()).expect("it lies in a project");
//! let workspace = Workspace::read(&files, &Environment::default(), &root);
//! let shop = &workspace.stanzas[0];
//! assert_eq!(shop.modules[0].unit, "Shop__Cart");
//! assert_eq!(shop.flags.opens, ["Prelude"]);
//! ```
//!
//! Invariants:
//!
//! - It knows no types and no OCaml syntax, and writes nothing into the project. In a build, it
//!   keeps a [`Cache`] in the build folder.
//! - Only [`Preprocessor::run`] runs code of the project.
//! - Paths are absolute, going in and coming out. Symbolic links in them are left as they are.
//! - The result depends only on the environment and on what [`Workspace::inputs`] lists.
//! - A fault is one [`Problem`]. It stops its own stanza and those that use it, and no other.
//! - No input makes it panic or loop: nesting, inclusion and symbolic links are all bounded.

pub mod handover;
pub mod sexp;

mod dune;
mod environment;
mod files;
mod findlib;
mod problem;
mod rewriting;
mod selection;
mod units;
mod workspace;

pub use dune::{find_root, find_roots};
pub use environment::Environment;
pub use files::{Disk, Entry, Files, Inputs, Overlay, join};
pub use findlib::{Installation, Package, PackageId, Packages};
pub use problem::{Fault, Place, Problem};
pub use rewriting::{Alignment, Cache, Complaint, Failure, Preprocessor, Word, run_filter};
pub use selection::Selection;
pub use units::{Contents, Unit};
pub use workspace::{
    Action, Build, Dependency, Flags, Freshness, Generator, Grammar, Kind, Library, LibraryId,
    Module, Origin, Preprocess, Rewriters, Source, Stanza, StanzaId, Status, Step, WarningFlag,
    Workspace, Wrapper,
};
