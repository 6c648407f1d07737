//! Type inference for Rondo's core language.
