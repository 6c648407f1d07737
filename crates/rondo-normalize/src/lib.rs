//! Path resolution and type normalization for Rondo.
