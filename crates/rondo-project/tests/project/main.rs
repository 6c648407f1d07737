//! Each test gives a tree of files in memory, and expects what is read from it.

mod findlib;
mod flags;
mod generated;
mod libraries;
mod modules;
mod preprocess;
mod problems;
mod robustness;
mod sexp;
mod support;
mod tree;
