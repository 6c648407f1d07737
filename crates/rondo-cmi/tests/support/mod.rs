//! Interfaces for the tests: compiled by OCaml, or put together here.

#![allow(dead_code, reason = "each test file uses a part")]

pub(crate) mod built;
pub(crate) mod compiled;
