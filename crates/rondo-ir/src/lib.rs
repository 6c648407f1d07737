//! Rondo's untyped core IR.
