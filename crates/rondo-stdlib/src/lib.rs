//! Rondo's standard library, embedded.
