//! Installed libraries. These tests need the OCaml on the path, and say so if they are skipped.

mod alerts;
mod components;
mod faults;
mod places;
mod support;
mod sweep;
