//! The text of programs, and the verifier.

mod text;
mod verify;
